"""Sources of a size above 256. The figures are those of the same processes without the large future."""

import numpy as np
import pytest
import tasks

from causalspec.numeric.linear_algebra.pauli import from_terms
from causalspec.verify import InputError, classify, load
from causalspec.verify.process import backend_of
from causalspec.verify.questions.classes import large_future


def answers(found):
    return [str(each.answer) for each in found.classes.values()]


@pytest.mark.parametrize("numeric", [False, True])
def test_the_grenoble_process_is_decided_in_every_class(numeric):
    w = load(tasks.grenoble_with_future(), numeric=numeric)
    found = classify(w)
    assert answers(found) == ["no", "no", "no", "no", "yes", "yes"]
    assert {each.proved for each in found.classes.values()} == {not numeric}
    assert found["qc-cc"].robustness.lower == pytest.approx(0.515076, abs=5e-6)
    assert found["qc-cc"].robustness.upper is None
    assert np.vdot(found["qc-cc"].witness.to_numpy(), w.to_numpy()).real == pytest.approx(-0.515076, abs=5e-6)


def with_a_spectator(w, state):
    """The future also gets this state."""
    *dims, future, _ = w.layout.dims
    return {"source": np.kron(load(w).to_numpy(), state), "dims": [*dims, future * len(state), 1]}


@pytest.mark.parametrize(("state", "in_qc_cc"), [(np.diag([1.0, 0]), "no"), (np.eye(2) / 2, "unknown")])
def test_only_purity_tells_the_switch_from_a_mixture(state, in_qc_cc):
    found = classify(**with_a_spectator(tasks.open_switch(), state))
    assert answers(found) == ["no", "no", in_qc_cc, in_qc_cc, "yes", "yes"]


def test_the_robustness_against_qc_qc_does_not_depend_on_the_future():
    ocb = np.kron(load("ocb").to_numpy(), np.eye(17) / 17)
    found = classify(ocb, dims=[2, 2, 2, 2, 17, 1], classes="qc-qc")["qc-qc"]
    assert str(found.answer) == "no" and found.robustness.approx == pytest.approx(2**0.5 - 1, abs=1e-6)
    assert np.vdot(found.witness.to_numpy(), ocb).real == pytest.approx(1 - 2**0.5, abs=1e-6)


def test_a_pure_process_with_another_order_than_the_given_one_is_in_qc_cc():
    wire = np.eye(2).ravel()
    vector = np.kron(np.kron(np.kron([1, 0], wire), wire), np.eye(9)[0])  # A ≺ B ≺ F
    found = classify(np.outer(vector, vector), dims=[2, 2, 2, 2, 18, 1], order="B,A,C", classes="fixed-order,qc-cc")
    assert answers(found) == ["no", "yes"]


def test_large_slots_are_still_refused_and_no_certificate_is_made():
    with pytest.raises(InputError, match="semidefinite"):
        classify(np.kron(load("ocb").to_numpy(), np.eye(18) / 9), dims=[2, 2, 2, 2, 9, 2])
    with pytest.raises(InputError, match="certificate"):
        classify(tasks.grenoble_with_future(), classes="qc-qc").certificate()


@pytest.mark.parametrize(("visibility", "answer"), [(0.72, "no"), (0.70, "yes")])
def test_printed_digits_excuse_no_more_than_their_error(visibility, answer):
    """OCB is separable up to the visibility 1/√2."""
    noisy = visibility * load("ocb").to_numpy().real + (1 - visibility) * np.eye(16) / 4
    text = "\n".join(",".join(f"{entry:.5f}" for entry in row) for row in np.kron(noisy, np.eye(17) / 17))
    assert str(classify(text.encode(), dims=[2, 2, 2, 2, 17, 1], classes="qc-qc")["qc-qc"].answer) == answer


def test_with_no_time_the_answer_is_unknown():
    found = classify(np.kron(load("ocb").to_numpy(), np.eye(17) / 17), dims=[2, 2, 2, 2, 17, 1], time_limit=1e-9)
    assert answers(found)[2:5] == ["unknown"] * 3


def test_a_short_sum_with_a_huge_future_gets_its_answer_without_a_witness():
    idle = "I" * 12
    text = f"(IIII{idle} + (IZZI{idle} + ZIXZ{idle})/sqrt(2))/{2**14}"
    found = classify(text, dims=[2, 2, 2, 2, 2**12, 1], classes="qc-qc")["qc-qc"]
    assert (str(found.answer), found.robustness.value, found.witness) == ("no", "-1 + sqrt(2)", None)


def test_the_error_of_a_traced_operator_is_that_of_the_whole():
    part = from_terms({"IY": 1, "ZI": 2})
    whole = load(np.kron(part, np.eye(9) / 9), dims=(2, 2, 9, 1), tolerance=1e-3)
    reduced = large_future._without_the_future(whole, [2])
    accuracy = backend_of(reduced).measured.accuracy
    assert reduced.layout.dims == (2, 2, 1, 1) and np.allclose(reduced.to_numpy(), part)
    assert (accuracy.floor.explained, accuracy.along(np.eye(4)).explained) == pytest.approx((9e-3, 6e-3))
    assert np.allclose(large_future._witness_for(whole, reduced, [2]).to_numpy(), 9 * whole.to_numpy())


def test_each_outcome_is_a_last_block():
    w = load(np.eye(4) / 2)
    assert list(large_future._last_blocks(w)) == ["all"]
    assert list(large_future._last_blocks(load([w, w], sum=True))) == ["all, outcome 1", "all, outcome 2"]


@pytest.mark.parametrize(
    ("swapped", "noise", "is_one"),
    [(0.5, 0, True), (0.5, 1e-10, True), (0.5, 1e-6, False), (0, 0, False), (1e-7, 0, False), (0.1, 0, True)],
)
def test_a_pure_process_must_be_further_from_an_order_than_its_impurity_allows(swapped, noise, is_one):
    """The switch, with this weight on the second order."""
    wire, (zero, one) = np.eye(2), np.eye(2)
    branches = np.einsum("bc,dt,k->bcdkt", wire, wire, zero), np.einsum("c,bt,k->bckt", zero, wire, one)
    first = np.einsum("a,bcdkt->abcdkt", zero, branches[0])
    second = np.einsum("da,bckt->abcdkt", wire, branches[1])
    vector = ((1 - swapped) ** 0.5 * first + swapped**0.5 * second).ravel()
    w = (1 - noise) * np.outer(vector, vector) + noise * np.eye(64) / 16
    assert large_future._is_pure_without_an_order(load(w, dims=(2, 2, 2, 2, 4, 1), tolerance=1e-8)) == is_one


@pytest.mark.parametrize(
    ("source", "dims", "is_one"),
    [
        (tasks.open_switch, None, True),
        (lambda: "ocb", None, False),
        (lambda: "(II + XX - YY + ZZ)/2", (1, 2, 2, 1), False),
    ],
    ids=["pure with no order", "mixed with no order", "pure with an order"],
)
def test_an_exact_process_must_be_both_pure_and_without_an_order(source, dims, is_one):
    assert large_future._is_pure_without_an_order(load(source(), dims=dims)) == is_one
