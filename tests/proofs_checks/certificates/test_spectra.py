from fractions import Fraction
from itertools import pairwise

import pytest
import sympy
from flint import arb

from causalspec.core.layout import Layout
from causalspec.proofs_checks.certificates import spectra
from causalspec.symbolic import Dense, Matrix, Spectrum, number

x = sympy.Symbol("x")


def coefficients(expression):
    return [number(int(c)) for c in sympy.Poly(expression, x).all_coeffs()[::-1]]


@pytest.mark.parametrize(("ball", "ends"), [(arb(0.75), (5, 7)), (arb(-0.3, 0.125), (-5, 0))])
def test_an_interval_is_one_step_wider_than_the_ball(ball, ends):
    assert spectra.dyadic_interval(ball, 3) == tuple(Fraction(end, 8) for end in ends)


@pytest.mark.parametrize("gap", [1, Fraction(2, 2**32), Fraction(1, 2**100)])
def test_intervals_do_not_even_touch(gap):
    values = [7, 1 + gap, 1]
    found = spectra.isolating_intervals(Spectrum.of_values(values))
    assert all(low < value < high for value, (low, high) in zip(values, found, strict=True))
    assert all(above[0] > below[1] for above, below in pairwise(found))


def test_products_quotients_and_square_free_factors():
    first, second, third = x**2 - 2 * x + 3, x**3 + 5 * x - 1, x - 4
    assert spectra._product(coefficients(first), coefficients(second)) == coefficients(first * second)
    assert spectra._quotient(coefficients(first * second), coefficients(first)) == coefficients(second)
    found = spectra._square_free_factors(coefficients(first * second**3 * third**3))
    assert list(found) == [(1, coefficients(first)), (2, [1]), (3, coefficients(second * third))]


def test_roots_without_a_closed_form_are_grouped_by_multiplicity():
    block = sympy.Matrix([[9, 1, 0, 0, 0], [1, 8, 1, 0, 0], [0, 1, 8, 2, 0], [0, 0, 2, 5, 1], [0, 0, 0, 1, 6]])
    w = Dense(
        Layout((14, 1)), Matrix.of([list(map(int, row)) for row in sympy.diag(block, 0, block, 1, 0, 2).tolist()])
    )
    found = [(each["polynomial"], each["multiplicity"], len(each["intervals"])) for each in spectra.eigenvalues(w)]
    assert found == [([0, 1], 2, 1), ([2, -3, 1], 1, 2), (coefficients(block.charpoly(x).as_expr()), 2, 5)]
