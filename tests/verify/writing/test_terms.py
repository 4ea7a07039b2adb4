from fractions import Fraction

import numpy as np
import pytest

from causalspec import Layout
from causalspec.symbolic import Dense, Family, Matrix, WeylSum, number, sqrt
from causalspec.symbolic.numbers.algebraic import I
from causalspec.verify.writing.renderer import as_text
from causalspec.verify.writing.terms import as_divisor, as_family, sum_of_strings

QUBIT, HALF = Layout([2, 1]), Fraction(1, 2)


def text(terms, **options):
    family = Family({tuple(names): WeylSum.paulis(each, QUBIT) for names, each in terms.items()})
    return as_text(sum_of_strings(family, QUBIT, **options))


@pytest.mark.parametrize(
    ("terms", "expected"),
    [
        ({}, "0*I"),
        ({"": {"I": HALF}}, "I/2"),
        ({"": {"Z": 1, "Y": -1, "X": 1, "I": 1}}, "I + X - Y + Z"),
        ({"": {"I": -HALF, "Z": 1}}, "(-I + 2*Z)/2"),
        ({"": {"X": HALF, "Z": 1}}, "X/2 + Z"),
        ({"": {"I": sqrt(2), "Z": 1}}, "sqrt(2)*I + Z"),
        ({"": {"X": -3, "Y": 2, "Z": 3}}, "-3*(X - Z) + 2*Y"),
        ({"": {"X": 1 / sqrt(8), "Y": Fraction(2, 3)}}, "X/(2*sqrt(2)) + (2/3)*Y"),
        ({"": {"X": sqrt(2) * sqrt(3) / sqrt(3), "Z": sqrt(2)}}, "sqrt(2)*(X + Z)"),
        ({"p": {"X": 1, "Z": -1}, "": {"I": 1, "Y": 1}}, "I + Y + p*(X - Z)"),
        ({"p": {"I": HALF, "Z": 1}}, "p*I/2 + p*Z"),
    ],
)
def test_terms_share_their_factors(terms, expected):
    assert text(terms) == expected


def test_decimals_have_no_common_factor():
    assert text({"": {"I": 2, "X": 6, "Z": -6}}, decimal=True) == "2*I + 6*(X - Z)"


def test_divisors():
    assert [as_divisor(value) for value in (number(HALF), sqrt(2) / 6)] == [2, 3 * sqrt(2)]
    others = [number(1), number(0), number(-HALF), I / 2, number(Fraction(2, 3)), sqrt(2) - 1, sqrt(sqrt(HALF))]
    assert [as_divisor(value) for value in others] == [None] * len(others)


def test_floats_are_rounded_to_six_decimals():
    third, sixth = Fraction("0.333333"), Fraction("0.166667")
    paulis = as_family(np.array([[1 / 3, -1j / 6], [1j / 6, 1 / 3]]), QUBIT)
    assert paulis == Family.constant(WeylSum.paulis({"I": third, "Y": sixth}, QUBIT))
    assert as_family(np.diag([1j / 3, -1j / 3]), QUBIT) == Family.constant(WeylSum.paulis({"Z": I * third}, QUBIT))
    for entries in ([1 / 3, 1 / 6, 1 / 3], [1 / 3]):
        layout = Layout([len(entries), 1])
        expected = Dense(layout, Matrix.diagonal([third, sixth, third][: len(entries)]))
        assert as_family(np.diag(entries), layout) == Family.constant(expected)
