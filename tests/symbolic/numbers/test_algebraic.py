import cmath
import copy
import math
import operator
import pickle
from fractions import Fraction

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from causalspec.symbolic import Matrix, number, sqrt
from causalspec.symbolic.numbers import algebraic
from causalspec.symbolic.numbers.algebraic import I, cos_pi, is_sympy, real_root, root_of_unity, sin_pi
from causalspec.symbolic.numbers.printing import LONGEST_LATEX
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


RISING = [-sqrt(3), number(-1), 1 - sqrt(2), number(0), number(Fraction(1, 3)), sqrt(2) / 2, number(1), sqrt(2)]


@pytest.mark.parametrize("compare", [operator.lt, operator.le, operator.eq, operator.ne, operator.ge, operator.gt])
def test_comparisons_follow_the_rank(compare):
    assert all(compare(a, b) == compare(j, k) for j, a in enumerate(RISING) for k, b in enumerate(RISING))


def test_signs_and_sizes():
    assert [value.sign() for value in RISING] == [-1, -1, -1, 0, 1, 1, 1, 1]
    assert (abs(1 - sqrt(2)), abs(3 - 4 * I), abs(sqrt(2) + I)) == (sqrt(2) - 1, 5, sqrt(3))


@pytest.mark.parametrize("other", [3, Fraction(-2, 7)])
@pytest.mark.parametrize("combine", [operator.add, operator.sub, operator.mul, operator.truediv])
def test_plain_numbers_mix_in_on_either_side(combine, other):
    exact, rough = sqrt(2) - I * sqrt(3), 2**0.5 - 1j * 3**0.5
    assert complex(combine(exact, other)) == pytest.approx(combine(rough, float(other)))
    assert complex(combine(other, exact)) == pytest.approx(combine(float(other), rough))


def test_powers():
    assert [complex((sqrt(2) + I) ** k) for k in range(-3, 7)] == pytest.approx(
        [(2**0.5 + 1j) ** k for k in range(-3, 7)]
    )
    assert number(0) ** 0 == 1 and number(0) ** 2 == 0


@pytest.mark.parametrize(
    ("value", "degree", "rough"),
    [
        (I, 1, 1j),
        (number(0), 5, 0),
        (number(Fraction(1, 4)), 2, 0.5),
        (number(Fraction(-1, 2)), 3, -(0.5 ** (1 / 3))),
        (number(-32), 5, -2),
        (number(4), 4, 2**0.5),
        (1 - sqrt(2), 2, 1j * (2**0.5 - 1) ** 0.5),
        (7 + 5 * sqrt(2), 3, 1 + 2**0.5),
    ],
)
def test_roots_are_real_where_they_can_be(value, degree, rough):
    root = value.root(degree)
    assert root**degree == value and complex(root) == pytest.approx(rough) == complex(root.to_sympy())


@pytest.mark.parametrize(
    ("coefficients", "in_radicals"),
    [
        ([3, -7], True),
        ([-1, -3, 5], True),
        ([1, -3, 0, 1], False),
        ([1, 0, -10, 0, 1], True),
        ([-1, 4, 2, -4, 1], True),  # 1 ± √(2 ± √2)
        ([-1, -1, 0, 0, 2], False),
        ([6, -2, -3, 1], True),  # (x − 3)(x² − 2)
    ],
)
def test_real_roots_are_counted_from_the_smallest(coefficients, in_radicals):
    wanted = sorted(root.real for root in np.roots(coefficients[::-1]) if abs(root.imag) < 1e-9)
    found = [real_root(map(Fraction, coefficients), k) for k in range(len(wanted))]
    assert [float(root) for root in found] == pytest.approx(wanted)
    assert ("root" not in repr(found[0])) == in_radicals and number(found[0].to_sympy()) == found[0]
    for index in (-1, len(wanted)):
        with pytest.raises(InputError, match=f"has {len(wanted)} real roots"):
            real_root(map(Fraction, coefficients), index)


def test_angles_of_either_sign_and_past_a_turn():
    for angle in map(Fraction, ["0", "1", "-1/3", "5/4", "13/6", "-7/2", "3/7", "9/5"]):
        assert complex(cos_pi(angle) + I * sin_pi(angle)) == pytest.approx(cmath.exp(1j * math.pi * angle))
    assert all("cos" not in repr(cos_pi(Fraction(1, n))) for n in (1, 3, 5, 8, 16))
    assert root_of_unity(-2, 3) == root_of_unity(1, 3) == (I * sqrt(3) - 1) / 2


@pytest.mark.parametrize(
    "expression",
    [
        sympy.cos(2 * sympy.pi / 7),
        sympy.sin(3 * sympy.pi / 14),
        sympy.exp(-2 * sympy.I * sympy.pi / 3),
        sympy.Pow(-8, sympy.Rational(2, 3), evaluate=False),
        sympy.Pow(1 - sympy.sqrt(2), sympy.S.Half, evaluate=False),
        sympy.Pow(sympy.Rational(1, 8), sympy.Rational(-2, 3), evaluate=False),
        sympy.Pow(1 + sympy.I, -3, evaluate=False),
        sympy.Pow(1 - sympy.sqrt(2), 3, evaluate=False),
    ],
    ids=str,
)
def test_an_expression_has_the_value_that_sympy_gives_it(expression):
    assert complex(number(expression)) == pytest.approx(complex(expression))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: number(sympy.cos(1)), "not an exact"),
        (lambda: number(sympy.sin(1)), "not an exact"),
        (lambda: number(sympy.exp(sympy.pi)), "not an exact"),
        (lambda: number(sympy.tan(sympy.pi / 7)), "not an exact"),
        (lambda: number(2 ** sympy.sqrt(2)), "not an exact"),
        (lambda: number(sympy.CRootOf(sympy.Symbol("x") ** 2 + 1, 0)), "not an exact"),
        (lambda: number(-1).root(4), "ambiguous"),
        (lambda: sqrt(2) ** Fraction(1, 2), "whole number"),
        (lambda: 1 / (sqrt(2) - sqrt(2)), "division by zero"),
        (lambda: sqrt(2).fraction(), "rational number is needed"),
        (lambda: I.fraction(), "rational number is needed"),
        (lambda: I.enclosure(), "real number is needed"),
        (lambda: I.as_root(), "real number is needed"),
        (lambda: real_root([Fraction(1)], 0), "has 0 real roots"),
        (lambda: cos_pi(Fraction(1, 10**9)), "degree of the number field"),
        (lambda: real_root([], 0), "has 0 real roots"),
    ],
)
def test_each_refusal_gives_its_cause(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_what_is_no_number_is_left_to_the_other_operand():
    assert number(1) != "1" and sqrt(2) * Matrix.identity(1) == Matrix.of([[sqrt(2)]])
    with pytest.raises(TypeError):
        sqrt(2) + 0.5
    assert is_sympy(sympy.pi) and not is_sympy(3) and not is_sympy(sympy.pi, "Integer") and number(np.int8(3)) == 3


@pytest.mark.parametrize("bits", [2, 64, 200])
def test_an_enclosure_has_the_bits_asked_for(bits):
    low, high = (sqrt(2) * 10**30).enclosure(bits)
    assert low**2 < 2 * 10**60 < high**2 and (high - low) * 2 ** (bits - 2) < low
    assert number(Fraction(1, 3)).enclosure(bits) == (Fraction(1, 3),) * 2


def test_numbers_past_the_range_of_doubles():
    assert [float(sqrt(2) * scale) for scale in (10**400, -(10**400), Fraction(1, 10**400))] == [math.inf, -math.inf, 0]


def test_copies_keys_and_hashes():
    values = [
        number(0),
        number(2),
        number(Fraction(2, 3)),
        2 * I,
        2 + I,
        sqrt(2),
        sqrt(3),
        I * sqrt(2) / 5,
        sqrt(2) + sqrt(3),
    ]
    copies = pickle.loads(pickle.dumps(values))  # noqa: S301
    assert copies == values and [hash(value) for value in copies] == [hash(value) for value in values]
    assert [value.key for value in copies] == [value.key for value in values]
    assert (
        len({value.key for value in values}) == len(values)
        and len({hash(k + j * I) for k in (1, 2) for j in (1, 2)}) == 4
    )


def test_bits_are_those_of_the_largest_integer():
    assert [value.bits for value in (number(255), number(Fraction(1, 256)), 1 + 1024 * I, 31 * sqrt(2))] == [
        8,
        9,
        11,
        5,
    ]


def test_a_number_is_printed_in_its_own_field():
    assert repr((sqrt(2) + sqrt(3)) - sqrt(3)) == "sqrt(2)" and repr(number(2).root(3) / 2) == "2^(1/3)/2"
    assert repr((2 + sqrt(2)).sqrt() ** 2) == "sqrt(2) + 2"
    assert (sqrt(2) / 2)._repr_latex_() == r"$\frac{\sqrt{2}}{2}$"
    assert [number(2 ** (LONGEST_LATEX - k))._repr_latex_() is None for k in (2, 1)] == [False, True]


def test_a_polynomial_too_large_to_factor_is_never_built(monkeypatch):
    value = number(2).root(17)
    monkeypatch.setattr(algebraic, "GENERATOR", None)
    with pytest.raises(LimitError, match="is 272"):
        value.root(16)
