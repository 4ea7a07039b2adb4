from fractions import Fraction
from math import e, pi

import numpy as np
import pytest

from causalspec.symbolic import Matrix, number, sqrt
from causalspec.symbolic.numbers import recognition
from causalspec.symbolic.numbers.algebraic import I
from causalspec.symbolic.numbers.recognition import closed_form, closed_forms, closed_matrix, rounded

RATIONAL = [number(Fraction(text)) for text in ("0", "1", "-1/2", "22/7", "-355/113", "1/1024", "999999")]
ROOTS = [sqrt(2), -sqrt(3) / 7, sqrt(37) / 5, sqrt(11) / 40, -5 * sqrt(13)]
SUMS = [3 - 2 * sqrt(2), (1 + sqrt(5)) / 2, (sqrt(10) - 7) / 12, (2 + 9 * sqrt(3)) / 16, (5 - 11 * sqrt(7)) / 3]


@pytest.mark.parametrize("value", RATIONAL + ROOTS + SUMS, ids=repr)
def test_a_short_number_is_found_within_the_error_and_not_outside(value):
    assert all(closed_form(float(value) + shift, 1e-9) == value for shift in (-0.7e-9, 0, 0.7e-9))
    assert all(closed_form(float(value) + shift, 1e-9) != value for shift in (-1.4e-9, 1.4e-9))


def test_coarse_data_gets_only_the_plainest_forms():
    assert [closed_form(value, 0.01) for value in (0.505, -2.004, 0.01, 0.37)] == [Fraction(1, 2), -2, 0, None]


def test_chance_matches_are_rare():
    assert [closed_form(value, 1e-12) for value in (pi, -e, 2 ** (1 / 3), 41**0.5, 2e6)] == [None] * 5
    assert sum(closed_form(value, 1e-9) is not None for value in np.random.default_rng(0).random(25)) <= 5


def test_all_are_found_or_none():
    assert closed_forms([0.5 - 2**0.5 * 1j + 0.9e-9, 3j], 1e-9) == [Fraction(1, 2) - sqrt(2) * I, 3 * I]
    assert closed_forms([0.5, pi], 1e-12) is closed_forms([0.5, pi * 1j], 1e-12) is None
    assert closed_forms([0.5 + 2e-12], 1e-12) is None


def test_many_radicals_are_taken_for_chance():
    roots = [n**0.5 for n in (2, 3, 5, 7, 11, 13, 17, 19)]
    most = recognition._MOST_FIELDS - 1  # The rationals count too.
    assert closed_forms(roots[:most], 1e-12) and closed_forms(roots[: most + 1], 1e-12) is None


def test_a_matrix_is_found_entry_by_entry():
    array = np.array([[1e-10, 0.5j, 1], [-(2**0.5), 0, 1 / 3]])
    assert closed_matrix(array, 1e-9) == Matrix.of([[0, I / 2, 1], [-sqrt(2), 0, Fraction(1, 3)]])
    assert closed_matrix(array * pi, 1e-12) is None


def test_rounding_keeps_the_hermitian_part():
    array = np.array([[0.26 + 5j, 1 + 0.44j], [0.2 - 1j, -0.74]])
    assert rounded(array, 10) == Matrix.of([[3, 6 + 7 * I], [6 - 7 * I, -7]]) / 10
