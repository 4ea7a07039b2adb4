"""The steps of ``order``, on exact and on floating-point input."""

from dataclasses import replace

import numpy as np
import pytest

from causalspec import numeric
from causalspec.core import limits
from causalspec.verify import Layout, load, order
from causalspec.verify.questions.order import exact, question
from causalspec.verify.questions.order.question import Question


def diagonal(*values):
    return (
        "["
        + ",".join(
            "[" + ",".join(str(x) if j == k else "0" for j in range(len(values))) + "]" for k, x in enumerate(values)
        )
        + "]"
    )


@pytest.mark.parametrize("is_exact", [True, False])
@pytest.mark.parametrize(
    ("values", "dims", "answer", "ground", "nearest", "distance"),
    [
        (["1/4", "1", "0", "3/4"], (2, 2), "no", "multiplicity", [(7 / 8, 2), (1 / 8, 2)], 1 / 64),
        ([2, 1, 1, 0], (1, 2, 1, 2), "no", "multiplicity", None, None),
        ([2, 1, -1, 0], (2, 2), "no", "positivity", None, None),
        (["i", 1, 1, 0], (2, 2), "no", "hermiticity", None, None),
        ([1, 1, 0, 0], (2, 2), "yes", "exhibited", None, None),
        (["2/3", "1/3", "2/3", "1/3"], (2, 2), "yes", "multiplicity", None, None),
        (["3/2", "1/2", 1, 0, 0, 0], (1, 3, 2, 1), "yes", "exhibited", None, None),
    ],
)
def test_a_no_gives_the_nearest_spectrum_and_a_yes_the_twin(is_exact, values, dims, answer, ground, nearest, distance):
    found = order(diagonal(*values), dims=dims, numeric=not is_exact)
    assert (found.orderable, found.ground, found.exact) == (answer, ground, is_exact)
    assert (found.nearest_spectrum and [(each.approx, each.multiplicity) for each in found.nearest_spectrum]) == nearest
    assert not (is_exact and nearest) or [each.value for each in found.nearest_spectrum] == ["7/8", "1/8"]
    assert (found.distance_squared and found.distance_squared.approx) == distance
    assert ("δ² to it" in str(found)) == ("Nearest spectrum" in str(found)) == bool(nearest)
    assert ("Exactly ordered, and within" in str(found)) == bool(found.twin_error)
    if answer == "yes":
        u, twin = found.unitary.to_numpy(), found.twin.to_numpy()
        assert np.linalg.norm(u @ found.process.to_numpy() @ u.conj().T - twin) == pytest.approx(
            found.twin_error, abs=1e-13
        )
        assert found.twin_error <= (found.process.tolerance or 0) and numeric.is_ordered(twin, Layout(dims))


@pytest.mark.parametrize(("largest", "has_twin"), [(6, True), (5, False)])
def test_a_rounded_twin_has_the_exact_trace_unless_it_is_too_large(monkeypatch, largest, has_twin):
    """Three eigenvalues of 1/3 do not round to a sum of 1."""
    monkeypatch.setattr(limits, "EXACT_BLOCK", limits.Limit("The size", largest))
    found = order(np.diag([1, 1, 1, 1, 1, 1]) / 3 + 1e-4 * np.diag([1, -1, 0, 0, -1, 1]), dims=(3, 2), tolerance=1e-9)
    u = found.unitary.to_numpy()
    assert numeric.is_ordered(u @ found.process.to_numpy() @ u.conj().T, found.process.layout, tolerance=1e-8)
    assert (found.twin is not None) == has_twin and (
        not has_twin or (found.twin.operator.trace() == 2 and found.twin_error < 1e-9)
    )
    assert (Question(found.process, (0,), "global", 0).nearby(np.eye(6) / 3) is not None) == has_twin


@pytest.mark.parametrize(("largest", "has_unitary"), [(4, True), (3, False)])
def test_a_proof_without_an_exact_twin_stays_a_proof(monkeypatch, largest, has_unitary):
    monkeypatch.setattr(exact.twins, "global_twin", lambda *_: None)
    monkeypatch.setattr(exact, "LARGEST_SEARCH", largest)
    found = order("(II + IZ)/2")
    assert (found.orderable, found.exact, found.unitary is not None) == ("yes", True, has_unitary)
    assert found.reason.endswith("too large to write.")


@pytest.mark.parametrize(
    ("largest", "group", "answer", "words"),
    [
        (3, "global", "unknown", "too large"),
        (4, "global", "yes", "within the tolerance"),
        (4, "same-time", "unknown", "norm 1 from 8 starts"),
    ],
)
def test_a_search_proves_nothing(monkeypatch, largest, group, answer, words):
    monkeypatch.setattr(question, "LARGEST_SEARCH", largest)
    found = Question(load("(II + IZ)/2"), (0,), group, 0).search("Before.")
    assert (found.orderable, found.ground, found.exact) == (answer, "search", False) and words in found.reason


def test_a_nearest_spectrum_without_closed_forms_is_given_in_floats(monkeypatch):
    monkeypatch.setattr(exact, "have_closed_forms", lambda _: False)
    found = order(diagonal("1/2", "1/2", "1/2", "1/4", "1/4", 0), dims=(3, 2)).nearest_spectrum
    assert [(each.value, each.multiplicity) for each in found] == [("0.5", 2), ("0.375", 2), ("0.125", 2)]


@pytest.mark.parametrize(
    ("dims", "group", "has_test"),
    [
        ((4,) * 4, "same-time", True),
        ((4, 4, 4, 8), "same-time", False),
        ((2,) * 6, "same-time", False),
        ((2,) * 4, "tied", False),
    ],
)
def test_where_the_same_time_test_applies(dims, group, has_test):
    assert Question(load("white-noise", dims=dims), (), group, 0).has_same_time_test == has_test


@pytest.mark.parametrize(
    ("changes", "as_formulas"),
    [
        ({}, True),
        ({"exact": False}, False),
        ({"unitary": None}, False),
        ({"twin_error": 1e-9}, False),
        ({"hints": ["Try."]}, False),
    ],
)
def test_a_notebook_gets_formulas_only_for_a_plain_exact_answer(changes, as_formulas):
    assert ("Question" not in replace(order("(II + ZI)/2"), **changes)._repr_latex_()) == as_formulas


def test_rounding_is_mended_in_the_largest_eigenvalue_and_never_makes_one_negative():
    thirds = order(np.diag([1, 0, 1, 0, 1, 1, 1, 1]) / 3, dims=(4, 2))
    assert np.linalg.matrix_rank(thirds.twin.to_numpy(), 1e-13) == 6 and thirds.twin.operator.trace() == 2
    assert np.ptp(np.linalg.eigvalsh(thirds.twin.to_numpy())[2:6]) < 1e-13


def test_floats_meet_the_same_time_obstruction_without_a_proof():
    found = order("ocb", unitary="same-time", numeric=True)
    assert (found.orderable, found.ground, found.exact) == ("no", "same-time", False)
    assert "holds 2 independent" in found.reason and "at most 1 " in found.reason
