"""Numbers with one square root are printed without SymPy, in the text that SymPy would give."""

from fractions import Fraction
from itertools import product

import pytest
import sympy

from causalspec.symbolic import sqrt
from causalspec.symbolic.numbers.algebraic import I
from causalspec.symbolic.numbers.printing import spell_polynomial
from causalspec.symbolic.numbers.sympy_printing import to_text


def test_every_pattern_of_signs_and_sizes():
    for a, b, c, d in product([0, 1, -1, Fraction(7, 2), Fraction(-7, 3)], repeat=4):
        value = a + b * sqrt(6) + I * (c + d * sqrt(6))
        assert repr(value) == to_text(value.to_sympy())


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (1 - sqrt(2), "1 - sqrt(2)"),
        (1 - I, "1 - i"),
        (sqrt(-8) / 3, "2*sqrt(2)*i/3"),
        # 665857² − 2 · 470832² = 1 and 275807² − 2 · 195025² = −1: the terms agree to eleven digits.
        (665857 + 470832 * sqrt(2), "470832*sqrt(2) + 665857"),
        (275807 + 195025 * sqrt(2), "275807 + 195025*sqrt(2)"),
        (10**400 + sqrt(2), f"sqrt(2) + {10**400}"),
    ],
)
def test_the_smaller_term_is_first(value, text):
    assert repr(value) == to_text(value.to_sympy()) == text


@pytest.mark.parametrize(
    ("coefficients", "text"),
    [
        ((-1, 1), "x - 1"),
        ((0, -2, -1, 0, 1), "x^4 - x^2 - 2*x"),
        ((2, 0, -1), "-x^2 + 2"),
        ((1, 2, 3), "3*x^2 + 2*x + 1"),
    ],
)
def test_polynomials(coefficients, text):
    assert spell_polynomial(coefficients) == text


def test_what_only_sympy_prints():
    y = sympy.Symbol("y")
    assert to_text(sympy.CRootOf(y**3 - 3 * y + 1, 2)) == "root(x^3 - 3*x + 1, 2)"
    assert to_text(1 - y + y**2) == "y^2 - y + 1"
    assert repr(1 - sqrt(2) - sqrt(3)) == "-sqrt(3) - sqrt(2) + 1"
    assert len(to_text(sympy.Rational(10**5000, 3))) == 5003
