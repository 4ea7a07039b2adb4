from fractions import Fraction

import pytest

from causalspec.symbolic import number, sqrt
from causalspec.symbolic.numbers.algebraic import I, cos_pi, root_of_unity, total
from causalspec.symbolic.numbers.radicals import cosine_multiple, polar, square_roots


@pytest.mark.parametrize(
    "terms",
    [
        {2: 1, 3: -1},
        {1: Fraction(-1, 2), 2: Fraction(-1, 3), 3: 2, 6: Fraction(3, 5)},
        {1: 1, 2: 1, 3: Fraction(1, 2), 5: -1},
        {2: -1, 3: 1, 7: 2, 42: 1},
    ],
)
def test_a_sum_of_square_roots_is_recovered_in_rising_order(terms):
    assert list(square_roots(total(sqrt(n) * q for n, q in terms.items())).items()) == list(terms.items())


def test_what_is_no_short_sum_of_square_roots():
    nested = [(2 + sqrt(2)).sqrt(), (1 + sqrt(2)).sqrt()]
    assert [square_roots(value) for value in (sqrt(2), number(2).root(3), *nested, sqrt(2) + 2**70 * sqrt(3))] == [
        None
    ] * 5


@pytest.mark.parametrize(
    "form",
    [
        ("0", "1", "1/7"),
        ("0", "-3/2", "3/7"),
        ("1/3", "2", "4/9"),
        ("0", "1/5", "3/8"),
        ("0", "1", "1/5"),
        ("0", "1", "15/32"),
    ],
)
def test_a_cosine_is_recovered(form):
    offset, factor, angle = map(Fraction, form)
    assert cosine_multiple(offset + factor * cos_pi(angle)) == (offset, factor, angle)


def test_what_is_no_simple_cosine():
    cosine = cos_pi(Fraction(1, 7))
    for value in (number(2).root(3), cosine * 5001, cosine * (1 + Fraction(1, 10**15)), cosine * 2**80):
        assert cosine_multiple(value) is None


@pytest.mark.parametrize(
    ("size", "angle"), [(1, "1/2"), (sqrt(2), "1/4"), (Fraction(1, 3), "-2/3"), (2, "1"), (2, "0"), (1, "5/6")]
)
def test_a_polar_form_is_recovered(size, angle):
    angle = Fraction(angle)
    assert polar(root_of_unity(angle.numerator, 2 * angle.denominator) * size) == (size, angle)


def test_an_angle_that_is_not_simple_or_only_nearly_so():
    assert polar(3 + 4 * I) is None and polar(1 + I * (1 + Fraction(1, 10**20))) is None
