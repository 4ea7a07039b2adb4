import pytest

from causalspec import symbolic
from causalspec.symbolic import WeylSum, processes
from causalspec.symbolic.causality import allowed_terms, validity
from causalspec.symbolic.causality.validity import support_orders, violations
from causalspec.symbolic.numbers.algebraic import I


@pytest.mark.parametrize(
    ("terms", "kinds"),
    [
        ({"IIII": 1, "ZIII": I}, ["hermiticity"]),
        ({"IIII": 1, "ZIII": 2}, ["positivity"]),
        ({"IIII": 2}, ["trace"]),
        ({"IIII": 1, "ZZII": 1}, ["forbidden_term"]),
        ({"IIII": 1, "IZZI": 1}, []),
    ],
)
def test_each_violation_is_found_alone(terms, kinds):
    w = WeylSum.paulis(terms) / 4
    for form in (w, w.to_dense()):
        assert [violation.kind for violation in violations(form)] == kinds
        assert symbolic.is_valid(form) == symbolic.is_ordered(form) == (not kinds)


def test_orders_and_signalling():
    channel = WeylSum.paulis({"IIIIII": 1, "ZIIIIZ": 1}) / 8
    assert support_orders(channel, 720) == [(1, 2, 0), (2, 0, 1), (2, 1, 0)]
    assert allowed_terms.signalling(channel.patterns()) == [(2, (0,))]
    assert allowed_terms.signalling(WeylSum.paulis({"IZZIZI": 1}).patterns()) == [(0, (1, 2))]
    assert allowed_terms.signalling(processes.ocb().patterns()) == [(0, (1,)), (1, (0,))]


def test_the_messages_name_the_term_and_the_lowest_eigenvalue():
    (skew,) = violations(WeylSum.paulis({"II": 1, "ZI": I, "XI": 3 * I}) / 2)
    assert skew.message.endswith("holds XI with coefficient 3*i.")
    found = violations(WeylSum.paulis({"II": 1, "ZI": 2, "IZ": 4}))
    assert [violation.message.split(":")[0] for violation in found] == [
        "The eigenvalue -5 is negative.",
        "The trace is 4; it must be D_O = 2.",
        "IZ (coefficient 4) acts on A_O",
    ]
    (negative,) = violations(WeylSum.paulis({"II": 1, "ZI": 2}) / 2)
    assert negative.message == "The eigenvalue -1/2 ≈ -0.5 is negative."


LOOPS = WeylSum.paulis({"I" * 10: 8, "IZIIIIIIZZ": 1, "IIIIIIIIIZ": 1, "IIIZIIIIII": 1, "ZIIIIIIIII": 1}) / 256


@pytest.mark.parametrize(
    ("most", "rest"), [(3, []), (2, ["1 more term is forbidden."]), (1, ["2 more terms are forbidden."])]
)
def test_forbidden_terms_are_listed_in_order_up_to_a_number(monkeypatch, most, rest):
    monkeypatch.setattr(validity, "_TERMS_LISTED", most)
    found = violations(LOOPS)
    wanted = [("IIIIIIIIIZ", "E_O"), ("IIIZIIIIII", "B_O"), ("IZIIIIIIZZ", "A_O E_I E_O")][:most]
    assert [(v.term, v.message.split(":")[0].split(" acts on ")[1]) for v in found[:most]] == wanted
    assert [violation.message for violation in found[most:]] == rest


def test_a_large_matrix_gets_the_wires_of_its_forbidden_terms(monkeypatch):
    w = (WeylSum.paulis({"IIII": 8, "IIIZ": 1, "ZZII": 1, "IZIZ": 1, "IZZI": 1}) / 32).to_dense()
    monkeypatch.setattr(validity, "_EXPANDED_UP_TO", 16)
    assert [violation.term for violation in violations(w)] == ["IIIZ", "IZIZ", "ZZII"]
    monkeypatch.setattr(validity, "_EXPANDED_UP_TO", 15)
    wanted = [f"A term acts on {wires}" for wires in ("A_I A_O", "A_O B_O", "B_O")]
    assert [violation.message.split(":")[0] for violation in violations(w)] == wanted


def test_a_valid_process_of_another_order_is_not_ordered():
    w = WeylSum.paulis({"IIII": 1, "ZIIZ": 1}) / 4
    assert symbolic.is_ordered(w, "B,A") and not symbolic.is_ordered(w)
