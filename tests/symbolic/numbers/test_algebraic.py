import copy
import math
from fractions import Fraction

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from causalspec.symbolic import Matrix, number, sqrt
from causalspec.symbolic.numbers.algebraic import I, cos_pi, real_root, root_of_unity, sin_pi
from causalspec.verify import InputError, LimitError

ATOMS = [
    (number(1), 1),
    (I, 1j),
    (sqrt(2), 2**0.5),
    (sqrt(3), 3**0.5),
    (sqrt(6), 6**0.5),
    ((2 + sqrt(2)).sqrt(), (2 + 2**0.5) ** 0.5),
    ((2 - sqrt(2)).sqrt(), (2 - 2**0.5) ** 0.5),
]


@st.composite
def numbers(draw):
    terms = draw(st.lists(st.tuples(st.fractions(-5, 5, max_denominator=6), st.sampled_from(ATOMS)), max_size=3))
    return sum((exact * c for c, (exact, _) in terms), number(0)), sum(float(c) * rough for c, (_, rough) in terms)


@given(numbers(), numbers())
def test_arithmetic_agrees_with_floats(first, second):
    (a, x), (b, y) = first, second
    assert complex(a * b - a.conjugate()) == pytest.approx(x * y - x.conjugate(), abs=1e-12)
    assert not b or a / b * b == a
    assert number(a.to_sympy()) == a
    if a.is_real and abs(x) > 1e-9:
        assert a.sign() == math.copysign(1, x.real)
        assert abs(a) == (a * a).sqrt()


@given(st.lists(numbers(), min_size=8, max_size=8))
def test_matrix_products_agree_with_sums_of_numbers(entries):
    a, b, c, d, e, f, g, h = (exact for exact, _ in entries)
    left, right = Matrix.of([[a, b], [c, d]]), Matrix.of([[e, f], [g, h]])
    assert (left @ right).rows() == [[a * e + b * g, a * f + b * h], [c * e + d * g, c * f + d * h]]
    assert left.trace_with(right) == (left @ right).trace()
    assert left.kron(right)[1, 2] == b * g
    assert left.dagger()[0, 1] == c.conjugate()
    assert Matrix.side_by_side([left, right]).rows()[1] == [c, d, g, h]


def test_one_number_however_it_is_spelled():
    assert (3 + 2 * sqrt(2)).sqrt() == 1 + sqrt(2) != 1 - sqrt(2)
    assert (5 + 2 * sqrt(6)).sqrt() == sqrt(2) + sqrt(3)
    assert len({sqrt(8), 2 * sqrt(2), (sqrt(2) + sqrt(3)) * 2 - sqrt(12)}) == 1
    assert number(2).root(3) ** 3 == 2 and number(-8).root(3) == -2 and sqrt(-4) == 2 * I
    assert copy.deepcopy(number(3)).is_rational and hash(number(Fraction(1, 2))) == hash(Fraction(1, 2))


def test_sign_of_a_tiny_difference():
    below = Fraction(math.isqrt(2 * 10**200), 10**100)
    assert (sqrt(2) - below).sign() == 1 and (sqrt(2) - below - Fraction(1, 10**100)).sign() == -1
    low, high = (sqrt(2) - below).enclosure()
    assert (low + below) ** 2 < 2 < (high + below) ** 2


@pytest.mark.parametrize("order", range(1, 13))
def test_roots_of_unity(order):
    omega = root_of_unity(1, order)
    assert omega**order == 1
    assert complex(omega) == pytest.approx(complex(math.cos(2 * math.pi / order), math.sin(2 * math.pi / order)))


def test_special_values():
    assert cos_pi(Fraction(1, 5)) == (1 + sqrt(5)) / 4 and sin_pi(Fraction(-1, 6)) == Fraction(-1, 2)
    assert number(sympy.Integer(-1) ** sympy.Rational(1, 3)) == (1 + I * sqrt(3)) / 2
    assert number(sympy.exp(sympy.I * sympy.pi / 4)) == (1 + I) / sqrt(2)
    quintic = real_root(map(Fraction, [-1, -1, 0, 0, 0, 1]), 0)
    assert quintic**5 == quintic + 1 and number(quintic.to_sympy()) == quintic


@pytest.mark.parametrize("value", [0.5, "1/2", sympy.Float(0.5), sympy.pi, sympy.Symbol("x"), None])
def test_inexact_values_are_refused(value):
    with pytest.raises(InputError, match="exact"):
        number(value)


def test_refusals():
    with pytest.raises(InputError, match="complex"):
        I.sign()
    with pytest.raises(TypeError, match="float"):
        assert number(1) == 1.0
    with pytest.raises(LimitError, match="degree"):
        sum(map(sqrt, [2, 3, 5, 7, 11, 13]))
    with pytest.raises(InputError, match="equal length"):
        Matrix.of([[1, 2], [3]])
    with pytest.raises(InputError, match="shapes"):
        Matrix.identity(2) @ Matrix.identity(3)


def test_a_rational_result_leaves_its_field():
    two = sqrt(2) * sqrt(2)
    assert two.is_rational and two.fraction() == 2 and hash(two) == hash(2) and not sqrt(2).is_rational
