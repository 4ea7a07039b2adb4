from itertools import product

import pytest
import sympy
from flint import fmpq_poly, fmpz

from causalspec.symbolic import Number, number, sqrt
from causalspec.symbolic.numbers.fields import GENERATOR, RATIONALS, Field, embedding, generated_by, join, split_square
from causalspec.symbolic.numbers.roots import RealRoot


def value(field, element):
    return float(Number(field, element))


@pytest.mark.parametrize(
    ("first", "second", "degree"),
    [
        (lambda: sqrt(2), lambda: sqrt(3), 4),
        (lambda: sqrt(2), lambda: sqrt(8), 2),
        (lambda: sqrt(2), lambda: number(2).root(3), 6),
        (lambda: sqrt(6), lambda: sqrt(2) + sqrt(3), 4),
        (lambda: (2 + sqrt(2)).sqrt(), lambda: (2 - sqrt(2)).sqrt(), 4),
        (lambda: sqrt(2) + sqrt(3), lambda: sqrt(2) + sqrt(5), 8),
    ],
)
def test_a_join_is_the_smallest_field_that_holds_both(first, second, degree):
    for fields in [(first().field, second().field), (second().field, first().field)]:
        joined, *images = join(*fields)
        wanted = pytest.approx([float(field.generator) for field in fields])
        assert joined.degree == degree and float(joined.expression) == pytest.approx(float(joined.generator))
        assert [value(joined, image) for image in images] == wanted
        assert [value(joined, embedding(field, joined)) for field in fields] == wanted
        assert joined in fields or degree > max(field.degree for field in fields)
        assert joined == join(*fields[::-1])[0] and join(joined, RATIONALS)[0] is join(RATIONALS, joined)[0]


def test_either_of_two_generators_of_one_field_is_written_in_the_other():
    fields = [(2 + sqrt(2)).sqrt().field, (2 - sqrt(2)).sqrt().field]
    for inner, outer in product(fields, fields):
        assert value(outer, embedding(inner, outer)) == pytest.approx(float(inner.generator))


def test_what_is_no_field_or_no_subfield():
    with pytest.raises(ValueError, match="not in the field"):
        embedding(sqrt(3).field, sqrt(2).field)
    with pytest.raises(ValueError, match="algebraic integer"):
        Field(RealRoot((-1, 0, 2), 1))


@pytest.mark.parametrize(("lead", "scale"), [(1, 1), (2, 2), (8, 2), (54, 6), (5003, 5003)])
def test_a_root_is_scaled_to_the_smallest_algebraic_integer(lead, scale):
    """(scale · x)³ = 5 · scale³ / lead."""
    field, element = generated_by(RealRoot((-5, 0, 0, lead), 0), sympy.cbrt(sympy.Rational(5, lead)))
    assert field.generator == RealRoot((-5 * scale**3 // lead, 0, 0, 1), 0) and element == GENERATOR / scale
    assert float(field.expression) == pytest.approx(float(field.generator))


def test_squares_are_split_off():
    assert [split_square(fmpz(n)) for n in (1, 7, 8, 36, 2**5 * 3**4 * 5)] == [(1, 1), (1, 7), (2, 2), (6, 1), (36, 10)]


def test_the_norm_multiplies_by_the_conjugate():
    """(x² + √2 x + 1 + √2)(x² − √2 x + 1 − √2) = x⁴ − 4x − 1."""
    assert sqrt(2).field.norm([1 + GENERATOR, GENERATOR, fmpq_poly([1])]) == fmpq_poly([-1, -4, 0, 0, 1])
