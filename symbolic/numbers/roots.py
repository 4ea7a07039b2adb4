"""Real algebraic numbers, each named by its minimal polynomial and its rank among the real roots."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache, total_ordering
from typing import Any

from flint import acb, arb, fmpq, fmpq_poly, fmpz_poly

from . import bisection
from .precision import working_precision


def precisions(start: int = 64) -> Iterator[int]:
    """Working precisions for a question that is known to be settled at some finite one."""
    bits = start
    while bits <= 1 << 22:
        yield bits
        bits *= 2
    raise ArithmeticError("Ball arithmetic did not separate two distinct numbers within 4 million bits.")


def to_fraction(value: fmpq) -> Fraction:
    return Fraction(int(value.p), int(value.q))


def to_fmpq(value: Fraction) -> fmpq:
    return fmpq(value.numerator, value.denominator)


def endpoints(ball: arb) -> tuple[Fraction, Fraction]:
    """The exact ends of a ball."""
    middle, radius = (_dyadic(part) for part in (ball.mid(), ball.rad()))
    return middle - radius, middle + radius


def _dyadic(point: arb) -> Fraction:
    mantissa, exponent = point.man_exp()
    return int(mantissa) * Fraction(2) ** int(exponent)


def complex_roots(coefficients: tuple[int, ...]) -> list[acb]:
    """FLINT isolates the distinct roots in disjoint balls, and gives real ones an exactly zero imaginary part."""
    with_multiplicities: Any = fmpz_poly(list(coefficients)).complex_roots()
    return [root for root, _ in with_multiplicities]


@lru_cache(maxsize=4096)
def _real_balls(coefficients: tuple[int, ...], bits: int, all_real: bool = False) -> list[arb]:
    if len(coefficients) > 2:
        return bisection.real_balls(coefficients, bits, all_real)
    constant, slope = list(coefficients)
    with working_precision(bits):
        return [arb(fmpq(-constant, slope))]


@total_ordering
@dataclass(frozen=True)
class RealRoot:
    """The polynomial and the rank are unique, so equal numbers compare equal however they were spelled."""

    coefficients: tuple[int, ...]
    """Of the primitive minimal polynomial: constant first, leading one positive."""
    index: int
    """0 for the smallest real root."""
    all_real: bool = field(default=False, compare=False, repr=False)
    """The polynomial is known to have only real roots, so they can be enclosed without being told apart."""

    @property
    def degree(self) -> int:
        return len(self.coefficients) - 1

    @property
    def bits(self) -> int:
        return max(coefficient.bit_length() for coefficient in self.coefficients)

    @property
    def polynomial(self) -> fmpq_poly:
        return fmpq_poly(list(self.coefficients))

    @property
    def mean_of_conjugates(self) -> Fraction:
        return Fraction(-self.coefficients[-2], self.degree * self.coefficients[-1])

    def ball(self, bits: int) -> arb:
        return _real_balls(self.coefficients, bits, self.all_real)[self.index]

    def __lt__(self, other: "RealRoot") -> bool:
        if self.coefficients == other.coefficients:
            return self.index < other.index
        bits = next(bits for bits in precisions() if not self.ball(bits).overlaps(other.ball(bits)))
        return self.ball(bits) < other.ball(bits)

    def __float__(self) -> float:
        return float(self.ball(64))


ZERO = RealRoot((0, 1), 0)


def real_roots(polynomial: fmpq_poly, all_real: bool = False) -> list[tuple[RealRoot, int]]:
    """Each real root with its multiplicity."""
    found = []
    for factor, multiplicity in polynomial.numer().factor()[1]:
        sign = 1 if factor.leading_coefficient() > 0 else -1
        coefficients = tuple(sign * int(c) for c in factor.coeffs())
        count = factor.degree() if all_real else len(_real_balls(coefficients, 64))
        found += [(RealRoot(coefficients, index, all_real), int(multiplicity)) for index in range(count)]
    return found


def identify(polynomial: fmpq_poly, enclosure: Callable[[int], arb]) -> RealRoot:
    """Name a number that is known to be a root of the polynomial, from its enclosures."""
    candidates = [root for root, _ in real_roots(polynomial)]
    for bits in precisions():
        with working_precision(bits):
            ball = enclosure(bits)
        if ball.is_finite():
            candidates = [root for root in candidates if root.ball(bits).overlaps(ball)]
        if len(candidates) <= 1:
            break
    (root,) = candidates
    return root
