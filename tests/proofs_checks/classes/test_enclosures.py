from fractions import Fraction

import pytest

from causalspec.core.budget import Budget
from causalspec.core.cones import Network, Roles
from causalspec.core.errors import LimitError
from causalspec.numeric.sdp.classes import usual_gap
from causalspec.proofs_checks import printed
from causalspec.proofs_checks.classes import enclosures
from causalspec.proofs_checks.classes.separability import decide
from causalspec.symbolic import number, sqrt


def worth(candidate):
    if candidate == "too large":
        raise LimitError("It is too large.")
    return None if candidate == "wrong" else number(Fraction(candidate))


@pytest.mark.parametrize(
    ("closed", "sign", "chosen"),
    [
        (["wrong", "too large", "3", "4"], 1, "3"),
        (["2.9999999999995"], 1, "2.9999999999995"),
        (["2.999999999998", "3.5"], 1, "3.5"),
        (["3.000000000002", "2.5"], -1, "2.5"),
        (["0"], -1, "0"),
        (["2"], 1, "7"),
    ],
)
def test_a_closed_form_is_taken_if_it_is_as_good_as_the_solvers_figure(closed, sign, chosen):
    assert enclosures._as_good(closed, lambda: "7", worth, 3.0, sign) == (worth(chosen), chosen)
    assert enclosures._as_good([], lambda: "wrong", worth, 3.0, sign) is None


LONG = number(Fraction(2, 3) + Fraction(1, 10**30))


@pytest.mark.parametrize(
    ("bounds", "shown"),
    [
        ((LONG, LONG), (LONG, LONG)),
        ((number(0), sqrt(2)), (0, sqrt(2))),
        ((LONG, None), (Fraction("0.6666666666666"), None)),
        ((-LONG / 100, 1000 * LONG), (Fraction("-0.006666666666667"), Fraction("666.6666666667"))),
    ],
)
def test_long_bounds_are_rounded_outward(bounds, shown):
    assert enclosures._readable(*bounds) == shown


@pytest.mark.parametrize(("name", "value"), [("parallel", 0), ("fixed-order", 3), ("qc-cc", 4), ("general", 5)])
def test_an_optimum_is_met_from_both_sides(name, value):
    """The two strings anticommute, so their coefficients in a process lie in a disc, and in a mixture in a square."""
    objective = printed.exact({"IZZI": Fraction(3, 4), "ZIXZ": 1})
    network, layout = Network(name, Roles.of(objective.layout)), objective.layout
    matrices = [objective.to_dense().matrix]
    found = enclosures.optimum(network, matrices, usual_gap(layout), Budget())
    assert found.lower == found.upper == found.strategy.score(matrices) == found.bound.ceiling == value


@pytest.mark.parametrize(("a", "b", "robustness"), [("3/5", "4/5", "2/5"), ("3/7", "4/7", "0"), ("1/3", "1/2", "0")])
def test_a_robustness_is_how_far_the_two_signals_exceed_one(a, b, robustness):
    w = printed.exact({"IIII": 1, "IZZI": Fraction(a), "ZIXZ": Fraction(b)}) / 4
    decision = decide(w, ["random"])
    found, is_member = decision.robustness["random"], robustness == "0"
    assert found.lower == found.upper == Fraction(robustness) and decision.answer == is_member == found.is_zero
    assert (decision.decomposition is not None, found.bound is None) == (is_member, is_member)


def test_why_it_is_undecided():
    budget = Budget()
    assert "near the boundary" in enclosures.undecided("", budget)
    budget.stopped = "time-limit"
    assert "time ran out" in enclosures.undecided("", budget) and enclosures.undecided("Failed.", budget) == "Failed."
