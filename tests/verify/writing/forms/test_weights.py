from fractions import Fraction

import numpy as np
import pytest

from causalspec.symbolic import number, sqrt
from causalspec.symbolic.numbers.algebraic import I, root_of_unity
from causalspec.verify.writing.forms.weights import closed_weight, is_plain_fraction, rounded_weight

WEIGHTS = {
    "fraction": lambda: number(Fraction(-3, 7)),
    "two radicals": lambda: sqrt(2) - I * sqrt(3),
    "nested root": lambda: sqrt(2 - sqrt(2)) / 4,
    "large negative nested root": lambda: -sqrt(101 + sqrt(2)),
    "imaginary nested root": lambda: 1 + I * sqrt(2 + sqrt(2)),
    "phase": lambda: root_of_unity(1, 16),
    "size and phase": lambda: Fraction(3, 2) * root_of_unity(-5, 48),
}


@pytest.mark.parametrize("name", WEIGHTS)
def test_a_weight_is_recognised_within_its_error_and_not_beyond(name):
    exact = WEIGHTS[name]()
    assert closed_weight(complex(exact) + 0.8e-12, 1e-12) == exact
    assert closed_weight(complex(exact) + 1.2e-12 * (1 + 1j), 1e-12) is None


@pytest.mark.parametrize(
    ("value", "error"),
    [
        (np.pi / 4, 1e-12),
        (1 + 1j * np.pi, 1e-12),
        (np.pi + 1j, 1e-12),
        (np.exp(1j), 1e-12),
        (np.pi * np.exp(1j * np.pi / 8), 1e-12),
        (np.cos(np.pi / 8), 1e-8),  # With so few digits these two would fit by chance.
        (np.exp(1j * np.pi / 24), 2e-6),
    ],
)
def test_no_closed_form_is_made_up(value, error):
    assert closed_weight(complex(value), error) is None


def test_a_plain_fraction():
    values = [5 / 6, -7 / 16 + 2j / 9, 5 / 6 + 0.9e-9, 5 / 6 + 1.1e-9, 1j * 2**0.5]
    assert [is_plain_fraction(value, 1e-9) for value in values] == [True, True, True, False, False]


@pytest.mark.parametrize(
    ("value", "real", "imag"),
    [(np.pi - 1e-3j * np.e, "3.14159", "-0.00271828"), (-2e-9 + 1e-9j, "-2e-9", "0"), (0.5e-9 + 1j, "0", "1")],
)
def test_rounding_keeps_six_digits_of_each_part_that_is_above_the_error(value, real, imag):
    assert rounded_weight(value, 1e-9) == number(Fraction(real)) + I * Fraction(imag)
