from fractions import Fraction
from math import nextafter

import pytest

from causalspec.symbolic import number, sqrt
from causalspec.verify.questions.classes.bounds import Bounds


@pytest.mark.parametrize("value", [Fraction(1, 3), Fraction(1, 10), Fraction(-1, 3), Fraction(-1, 10)])
def test_a_fraction_lies_between_neighbouring_doubles(value):
    found = Bounds.of_exact(number(value), number(value))
    assert found.lower < value < found.upper == nextafter(found.lower, 9) and found.approx == float(value)
    assert Bounds.of_exact(number(value), None) == Bounds(found.lower, exact=[str(value), None])


@pytest.mark.parametrize(
    ("bounds", "approx", "text"),
    [
        (Bounds.of_exact(number(2), number(2)), 2, "2"),
        (Bounds.of_exact(sqrt(2), sqrt(2)), 2**0.5, "sqrt(2) ≈ 1.41421356"),
        (Bounds.of_exact(sqrt(2), sqrt(3)), None, "from 1.41421356 to 1.73205081"),
        (Bounds.of_exact(number(4000), number(4001)), 4000.5, "from 4000 to 4001"),
        (Bounds.of_exact(sqrt(3), None), None, "at least 1.73205080"),
        (Bounds.of_floats(0, 0), 0, "0"),
        (Bounds.of_floats(1, 1), 1, "from 1 to 1"),
        (Bounds.of_floats(2**-10, 0), 2**-11, "from 0 to 0.0009765625"),
        (Bounds.of_floats(-(2**-9), 0), None, "from -0.001953125 to 0"),
        (Bounds.of_floats(-4001, -4000), -4000.5, "from -4001 to -4000"),
    ],
)
def test_bounds_are_printed_outward_and_have_a_middle_only_if_they_are_close(bounds, approx, text):
    assert (bounds.approx, str(bounds)) == (approx, text)
