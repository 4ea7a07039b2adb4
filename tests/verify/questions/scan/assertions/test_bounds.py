"""A written range as comparisons. Which points it holds is checked against the same condition in Python."""

from fractions import Fraction
from itertools import product

import pytest

from causalspec.symbolic.numbers.algebraic import number
from causalspec.verify.questions.scan.assertions.bounds import Bound, bounds_in, declared_bounds, ends_of, readable
from causalspec.verify.questions.scan.assertions.regions import Region
from causalspec.verify.reading.manuscripts.manuscript import Manuscript
from causalspec.verify.reading.options import Options

GRID = list(product([Fraction(-1), Fraction(-1, 2), 0, Fraction(1, 2), 1, 2], [-1, 0, Fraction(1, 2), 1]))


def points_in(bounds):
    region = Region(bounds)
    return [(x, y) for x, y in GRID if {"x": number(x), "y": number(y)} in region]


@pytest.mark.parametrize(
    ("text", "holds"),
    [
        ("0 ≤ x < 1", lambda x, y: 0 <= x < 1),
        ("1 ≥ x > y", lambda x, y: 1 >= x > y),
        ("x = 2 y", lambda x, y: x == 2 * y),
        ("(0 ≤ x, y ≤ 1/2)", lambda x, y: 0 <= x <= 0.5 and 0 <= y <= 0.5),
        ("(1 - y) ≤ (x)", lambda x, y: 1 - y <= x),
        ("x ≤ 0, y > 0", lambda x, y: x <= 0 < y),
        ("x ∈ (-1, 1]", lambda x, y: -1 < x <= 1),
        ("(x, y) ∈ [0, 1)^2", lambda x, y: 0 <= x < 1 and 0 <= y < 1),
        ("x ∈ [1/2, ∞)", lambda x, y: x >= 0.5),
        ("x ∈ (-∞, 0]; y ∈ ℝ", lambda x, y: x <= 0),
        ("|x| < 1", lambda x, y: abs(x) < 1),
        ("|x| + 2|y| ≤ 3/2", lambda x, y: abs(x) + 2 * abs(y) <= 1.5),
        (r"\abs{x - y} + 1/2 < 3/2", lambda x, y: abs(x - y) < 1),
        ("{{x^2 + y^2}^{1/{2}}} < 1", lambda x, y: x * x + y * y < 1),
        ("{{x^2}^{1/{2}}} ≤ y", lambda x, y: abs(x) <= y),
        ("{{x^2}^{1/{2}}} ≤ 2", lambda x, y: abs(x) <= 2),
        ("{{2}^{1/{2}}} ≤ x", lambda x, y: x >= 2**0.5),
    ],
)
def test_the_points_of_a_range(text, holds):
    assert points_in(bounds_in(text)) == [point for point in GRID if holds(*point)]


@pytest.mark.parametrize("text", ["", "x", "≤ 1", "x ∈ [0, 1, 2]", "x ≤ 1; y"])
def test_what_is_no_range(text):
    assert bounds_in(text) is None


def test_a_modulus_after_a_minus_is_not_split():
    assert bounds_in("1 - |x| ≤ 0") == [Bound("1 - |x|", "0")]


@pytest.mark.parametrize(
    ("text", "ends"),
    [
        ("|x| ≤ 2; y ≤ 1", ("-(2)", "2")),
        ("x ∈ [0, 1]", ("0", "1")),
        ("x ≤ 1", None),
        ("x ≤ 1; x ≤ 2", None),
        ("0 ≤ x ≤ 1; x + y ≤ 1", None),
        ("0 ≤ x; x + y ≤ 1", None),
    ],
)
def test_the_ends_of_an_interval(text, ends):
    found = ends_of("x", bounds_in(text))
    assert (found and (found[0].less, found[1].more)) == ends


@pytest.mark.parametrize("text", ["0 ≤ x < 1", "0 < x ≤ 1", "x ≥ 0", "x < 1"])
def test_a_declared_range_has_the_same_points(text):
    declared = Manuscript(f"Let ${text}$.", Options()).declarations.ranges_at(0)["x"]
    assert points_in(declared_bounds(declared)) == points_in(bounds_in(text))


def test_a_range_for_a_person():
    assert readable("{{1}/{{{2}^{1/{2}}}}}⟨x≤{{1 - y}^{1/{2}}}") == "1/√2 < x ≤ √(1 - y)"
