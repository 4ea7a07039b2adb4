"""Real number fields ℚ(θ) with a fixed embedding: the one that a root generates, and the one that holds two others."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import count

import numpy as np
from flint import fmpq_mat, fmpq_mpoly_ctx, fmpq_poly, fmpz, fmpz_mat

from ...core import limits
from .. import sympy_types
from .roots import ZERO, RealRoot, identify

GENERATOR = fmpq_poly([0, 1])
"""An element of a field is a polynomial in its generator θ, and this is θ itself."""
_SCALES_TRIED = 4096


@dataclass(frozen=True)
class Field:
    """θ is one named real algebraic integer, so √2 is never confused with −√2."""

    generator: RealRoot
    spelling: "sympy_types.Expr | None" = None
    """Given for a degree above 2. Otherwise θ is 0 or the square root of an integer, and SymPy is not needed."""

    def __post_init__(self) -> None:
        limits.FIELD_DEGREE.check(self.degree)
        if self.generator.coefficients[-1] != 1:
            raise ValueError("A field's generator must be an algebraic integer.")

    def __reduce__(self) -> "str | tuple[type, tuple[RealRoot, sympy_types.Expr | None]]":
        # ℚ is recognised by identity, which a copy must keep.
        return "RATIONALS" if self.degree == 1 else (Field, (self.generator, self.spelling))

    @property
    def degree(self) -> int:
        return self.generator.degree

    @cached_property
    def modulus(self) -> fmpq_poly:
        return self.generator.polynomial

    @property
    def radicand(self) -> int:
        """θ², for a degree of 1 or 2."""
        return -self.generator.coefficients[0]

    @cached_property
    def expression(self) -> "sympy_types.Expr":
        """θ as it is printed. No verdict depends on it."""
        import sympy

        return sympy.Pow(self.radicand, sympy.S.Half) if self.spelling is None else self.spelling

    @cached_property
    def printed_powers(self) -> "list[sympy_types.Expr]":
        import sympy

        powers: list[sympy.Expr] = [sympy.Integer(1)]
        for _ in range(1, self.degree):
            powers.append(sympy.expand(powers[-1] * self.expression))
        return powers

    def substitute(self, element: fmpq_poly, image: fmpq_poly) -> fmpq_poly:
        """An element of a subfield whose generator is ``image`` here."""
        value = fmpq_poly([])
        for coefficient in reversed(element.coeffs()):
            value = (value * image + coefficient) % self.modulus
        return value

    def norm(self, coefficients: list[fmpq_poly]) -> fmpq_poly:
        """The product of all conjugates of a polynomial over this field: rational, with the same roots and more."""
        ring = fmpq_mpoly_ctx.get(("x", "t"), "lex")
        terms = {(k, j): c for k, element in enumerate(coefficients) for j, c in enumerate(element.coeffs())}
        modulus = {(0, j): c for j, c in enumerate(self.modulus.coeffs())}
        product = ring.from_dict(modulus).resultant(ring.from_dict(terms), "t").to_dict()
        return fmpq_poly([product.get((k, 0), 0) for k in range(max(k for k, _ in product) + 1)])


RATIONALS = Field(ZERO)


def generated_by(root: RealRoot, expression: "sympy_types.Expr") -> tuple[Field, fmpq_poly]:
    """The field of a root that is printed as this expression, and the root written in it."""
    limits.FIELD_DEGREE.check(root.degree)
    lead = root.coefficients[-1]

    def scaled(scale: int) -> Iterator[int]:
        """A polynomial for scale · root. If ``lead`` divides it, that number is an algebraic integer."""
        return (c * scale ** (root.degree - k) for k, c in enumerate(root.coefficients))

    # A small scale keeps the field's integers small; the leading coefficient always works.
    small = range(1, min(lead, _SCALES_TRIED))
    scale = next((scale for scale in small if all(c % lead == 0 for c in scaled(scale))), lead)
    monic = tuple(c // lead for c in scaled(scale))
    return Field(RealRoot(monic, root.index), scale * expression), GENERATOR / scale


def split_square(square: fmpz) -> tuple[int, int]:
    """(k, n) with k²n the integer, and n free of the squares of small primes."""
    outside, radicand = 1, 1
    for prime, power in square.factor_smooth(16):
        outside *= int(prime) ** (power // 2)
        radicand *= int(prime) ** (power % 2)
    return outside, radicand


def square_root_of(integer: int) -> tuple[Field, fmpq_poly]:
    """For a positive integer that is not a square: the field of its square root, and that root written in it."""
    outside, radicand = split_square(fmpz(integer))
    return _quadratic_field(radicand), GENERATOR * outside


@lru_cache(maxsize=1024)
def _quadratic_field(radicand: int) -> Field:
    return Field(RealRoot((-radicand, 0, 1), 1))


@lru_cache(maxsize=1024)
def join(first: Field, second: Field) -> tuple[Field, fmpq_poly, fmpq_poly]:
    """A field that holds both, and the two generators written in it."""
    if first.generator == second.generator or second.degree == 1:
        return first, GENERATOR, GENERATOR
    if _sort_key(first) < _sort_key(second):
        field, of_second, of_first = join(second, first)
        return field, of_first, of_second
    limits.FIELD_PAIR.check(first.degree * second.degree)
    step, polynomial, of_second = _primitive_element(first, second)
    root = identify(polynomial, lambda bits: first.generator.ball(bits) + step * second.generator.ball(bits))
    field = Field(root, first.expression + step * second.expression)
    of_second %= field.modulus
    of_first = GENERATOR - step * of_second
    if field.degree > first.degree:
        return field, of_first, of_second
    # The first field already holds the second, and keeps its generator.
    return first, GENERATOR, _in_powers_of(of_first, of_second, field)


@lru_cache(maxsize=1024)
def embedding(subfield: Field, field: Field) -> fmpq_poly:
    """The generator of a subfield, written in the field."""
    joined, of_field, of_subfield = join(field, subfield)
    if joined.degree != field.degree:
        raise ValueError(f"{subfield.expression} is not in the field generated by {field.expression}.")
    return of_subfield if joined.generator == field.generator else _in_powers_of(of_field, of_subfield, joined)


def _sort_key(field: Field) -> tuple[int, tuple[int, ...], int]:
    return field.degree, field.generator.coefficients, field.generator.index


def _primitive_element(first: Field, second: Field) -> tuple[int, fmpq_poly, fmpq_poly]:
    """For θ = x + step·y generating ℚ[x, y]/(both moduli): step, θ's polynomial, and y in powers of θ."""
    size = first.degree * second.degree
    one, y = np.zeros((2, first.degree, second.degree), dtype=object)  # Entry (i, j) is the coefficient of xⁱyʲ.
    one[0, 0] = y[0, 1] = 1
    for step in count(1):
        powers = [one]
        for _ in range(size):
            powers.append(_times_generator(powers[-1], first) + step * _times_generator(powers[-1].T, second).T)
        try:
            solution = _as_columns(powers[:size]).solve(_as_columns([powers[size], y])).entries()
        except ZeroDivisionError:
            continue  # The powers of this θ are dependent, so it does not generate.
        return step, GENERATOR**size - fmpq_poly(solution[0::2]), fmpq_poly(solution[1::2])
    raise AssertionError("unreachable")


def _times_generator(table: np.ndarray, field: Field) -> np.ndarray:
    """Row i holds the coefficients of the generator's power i. The top row wraps around by the modulus."""
    product = -np.outer(np.array(field.generator.coefficients[:-1], dtype=object), table[-1])
    product[1:] += table[:-1]
    return product


def _as_columns(tables: list[np.ndarray]) -> fmpz_mat:
    return fmpz_mat([table.ravel().tolist() for table in tables]).transpose()


def _in_powers_of(base: fmpq_poly, element: fmpq_poly, field: Field) -> fmpq_poly:
    """The element as a polynomial in ``base``, which is another generator of the field."""
    powers = [fmpq_poly([1])]
    for _ in range(1, field.degree):
        powers.append(powers[-1] * base % field.modulus)
    system = fmpq_mat([[power[k] for power in powers] for k in range(field.degree)])
    return fmpq_poly(system.solve(fmpq_mat([[element[k]] for k in range(field.degree)])).entries())
