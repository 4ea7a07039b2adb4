from fractions import Fraction
from itertools import product

import pytest

from causalspec import Layout, numeric
from causalspec.symbolic import Dense, Family, Matrix, WeylSum, number, processes, sqrt
from causalspec.symbolic.causality.validity_region import (
    Condition,
    _inside,
    sample_points,
    valid_intervals,
    validity_conditions,
)
from causalspec.symbolic.numbers.algebraic import I

R = sqrt(2)


def family(**terms):
    """(1 + …)/4 on two agents. The keys are the monomials, and ``c`` is the constant."""
    parts = {tuple(name.strip("c")): WeylSum.paulis(strings) / 4 for name, strings in terms.items()}
    return Family(parts) + Family.constant(processes.white_noise())


def polynomial(**terms):
    return Family({tuple(name.strip("c")): number(value) for name, value in terms.items()})


def spelled(condition):
    return " ".join(map(str, condition.sides()))


@pytest.mark.parametrize(
    ("terms", "wanted"),
    [
        ({"x": {"IZZI": 1}, "y": {"ZIXZ": 2}}, {("positivity", "x**2 + 4*y**2 <= 1")}),
        ({"x": {"ZIII": 3}}, {("positivity", "3*x >= -1"), ("positivity", "3*x <= 1")}),
        ({"x": {"ZIII": I}, "y": {"ZIII": -2 * I}}, {("hermiticity", "x - 2*y = 0")}),
        ({"x": {"IIII": -2}, "c": {"IIII": 3}}, {("trace", "2*x = 3")}),
        ({"xy": {"IZII": 1, "IIIZ": -3}}, {("forbidden_term", "x*y = 0")}),
        ({"x": {"IZZI": R, "ZIXZ": 1}}, {("positivity", "3*x**2 <= 1")}),
    ],
)
def test_conditions_are_short_and_said_once(terms, wanted):
    found = validity_conditions(family(**terms), Layout.qubits(2))
    assert sorted((condition.kind, spelled(condition)) for condition in found) == sorted(wanted)


def qutrit():
    layout, coupling = Layout((3, 1)), Matrix.of([[0, I, 1], [-I, 0, R], [1, R, 0]])
    parts = {(): Matrix.identity(3), ("x",): coupling, ("y", "y"): Matrix.diagonal([1, 1, -2])}
    return Family({monomial: Dense(layout, part / 3) for monomial, part in parts.items()})


@pytest.mark.parametrize(
    "build",
    [
        lambda: family(x={"XIII": 1, "IIXI": 1}, y={"ZIZI": 1}, xy={"ZIII": R, "IIYI": -1}),
        lambda: family(x={"ZIII": 1 + R}, y={"IIZI": 1}, xx={"ZIZI": -R}),
        lambda: family(x={"IZII": 1, "XIII": 2}, y={"IZII": -1, "ZIZI": 1}),
        qutrit,
    ],
)
def test_the_conditions_hold_exactly_where_numpy_finds_a_process(build):
    given, seen = build(), set()
    layout = given.terms[()].layout
    conditions, arrays = validity_conditions(given, layout), {m: part.to_numpy() for m, part in given.terms.items()}
    for x, y in product([Fraction(k, 7) for k in (-5, -2, 1, 3, 8)], repeat=2):
        member = sum(array * float(x ** m.count("x") * y ** m.count("y")) for m, array in arrays.items())
        seen.add(is_valid := numeric.is_valid(member, layout))
        assert all(condition.holds({"x": x, "y": y}) for condition in conditions) == is_valid
    assert seen == {True, False}


@pytest.mark.parametrize(
    ("terms", "is_equation", "text"),
    [
        ({"y": Fraction(2, 3), "x": Fraction(-4, 9), "c": 2}, False, "2*x - 3*y <= 9"),
        ({"x": 6, "yy": -4}, True, "-3*x + 2*y**2 = 0"),
        ({"x": -R, "c": 2}, False, "x <= sqrt(2)"),
        ({"c": -5}, False, "0 >= 1"),
        ({}, True, "0 = 0"),
    ],
)
def test_a_condition_is_scaled_to_read_well(terms, is_equation, text):
    condition = Condition.of(polynomial(**terms), is_equation)
    assert spelled(condition) == text
    assert condition == Condition.of(polynomial(**terms) * (-R if is_equation else R), is_equation, "trace")


TINY = Fraction(1, 10**40)


@pytest.mark.parametrize(
    ("inequalities", "equations", "wanted"),
    [
        ([], [], [(None, None)]),
        ([{"c": -1}], [], []),
        ([{"xx": 1, "c": -2}], [], [(None, -R), (R, None)]),
        ([{"xx": -1, "x": 2, "c": -1}], [], [(1, 1)]),
        ([{"xxx": 1, "x": -1}, {"x": -1, "c": R}], [], [(-1, 0), (1, R)]),
        ([{"x": 1}], [{"xx": 1, "c": -2}], [(R, R)]),
        ([{"xx": 1, "x": -2 * R - TINY, "c": 2 + R * TINY}], [], [(None, R), (R + TINY, None)]),
        ([{"x" * 33: 1, "c": -2}], [], None),
    ],
)
def test_the_intervals_of_one_parameter(inequalities, equations, wanted):
    conditions = [Condition.of(polynomial(**terms), terms in equations) for terms in inequalities + equations]
    assert valid_intervals(conditions, "x") == wanted


def test_there_is_a_sample_at_each_root_and_in_each_gap():
    points = sample_points([Condition.of(polynomial(xx=1, x=-7, c=12), False)], "x")
    assert len(points) == 5 and points[0] < points[1] == 3 < points[2] < points[3] == 4 < points[4]


@pytest.mark.parametrize("end", [R, -R, sqrt(3), -sqrt(3)], ids=repr)
def test_a_sample_lies_strictly_inside_a_gap_that_enclosures_barely_show(end):
    below, above = end.enclosure()
    for low, high in [(number(below - TINY), end), (end, number(above + TINY))]:
        assert low < _inside(low, high) < high
