import pytest

from causalspec import symbolic
from causalspec.symbolic import WeylSum, processes
from causalspec.symbolic.causality import allowed_terms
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
