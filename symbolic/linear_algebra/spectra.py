"""Exact spectra: positivity and multiplicities from polynomials, eigenvalues as named roots."""

from collections import Counter
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from math import gcd

import sympy
from flint import fmpq_poly, fmpz

from ...core import limits
from ...core.errors import InputError, LimitError
from ...core.options import listed, natural
from ..numbers.algebraic import ONE, ZERO, Number, Scalar, common_field, from_root, number
from ..numbers.fields import RATIONALS, join
from ..numbers.precision import working_precision
from ..numbers.roots import RealRoot, horner, precisions, real_roots
from ..operators.pure import Pure
from ..operators.representations import Operator
from .block_reduction import blocks, connected_blocks
from .characteristic_polynomial import Polynomial, charpoly, is_surely_squarefree
from .matrices import Matrix

_READABLE_DEGREE = 8
_READABLE_BITS = 64


@dataclass(frozen=True)
class Level:
    """A distinct eigenvalue and its multiplicity."""

    root: RealRoot
    multiplicity: int
    source: Polynomial = field(compare=False, repr=False)
    """A polynomial over the operator's own field that has this root."""

    @cached_property
    def value(self) -> Number:
        """The eigenvalue as a number. Raises ``LimitError`` if its degree is past the limit."""
        limits.FIELD_DEGREE.check(self.root.degree)
        if len(self.source) == 2:
            return -self.source[0]
        base = common_field(self.source)
        if 2 < self.root.degree <= 2 * base.degree:
            # Radicals over the operator's field read better than a root of the rational polynomial.
            with suppress(LimitError):
                factor = polynomial_gcd(self.source, [number(c) for c in self.root.coefficients])
                for candidate in _small_roots(factor):
                    if candidate.as_root() == self.root:
                        return candidate
        return from_root(self.root)


class Spectrum:
    """The spectrum of a Hermitian operator, held as characteristic polynomials of blocks with their counts."""

    def __init__(self, polynomials: Iterable[tuple[Polynomial, int]]) -> None:
        merged: dict[object, tuple[Polynomial, int]] = {}
        for polynomial, repeats in polynomials:
            key = tuple(coefficient.key for coefficient in polynomial)
            merged[key] = polynomial, repeats + (merged[key][1] if key in merged else 0)
        self.polynomials = list(merged.values())

    @classmethod
    def of_values(cls, multiplicities: Mapping[Scalar, int] | Iterable[Scalar]) -> "Spectrum":
        """From a list of real eigenvalues, or a map from eigenvalue to multiplicity."""
        if isinstance(multiplicities, Mapping):
            counted = Counter({value: natural("multiplicity", count) for value, count in multiplicities.items()})
        else:
            counted = Counter(map(number, listed("values", multiplicities)))
        if not counted or min(counted.values()) < 1 or not all(number(value).is_real for value in counted):
            raise InputError("A spectrum needs real eigenvalues, each with multiplicity at least 1.")
        return cls(([-number(value), ONE], repeats) for value, repeats in counted.items())

    @property
    def dimension(self) -> int:
        return sum((len(polynomial) - 1) * repeats for polynomial, repeats in self.polynomials)

    @property
    def trace(self) -> Number:
        return -sum((polynomial[-2] * repeats for polynomial, repeats in self.polynomials), number(0))

    @property
    def rank(self) -> int:
        zeros = (next(k for k, c in enumerate(p) if c) * repeats for p, repeats in self.polynomials)
        return self.dimension - sum(zeros)

    def is_positive(self) -> bool:
        """All roots are real, so none is negative exactly when the coefficients alternate in sign."""
        return all(
            coefficient.sign() * (-1) ** k >= 0
            for polynomial, _ in self.polynomials
            for k, coefficient in enumerate(reversed(polynomial))
        )

    @cached_property
    def multiplicities(self) -> list[int]:
        """One entry per distinct eigenvalue, in ascending order of multiplicity. Avoids finding roots."""
        if len(self.polynomials) == 1:
            ((polynomial, repeats),) = self.polynomials
            if is_surely_squarefree(polynomial):
                return [repeats] * (len(polynomial) - 1)
            if common_field(polynomial) is RATIONALS:
                factors = _rational(polynomial).factor_squarefree()[1]
                return sorted(int(power) * repeats for factor, power in factors for _ in range(factor.degree()))
        return sorted(level.multiplicity for level in self._unsorted_levels)

    @property
    def multiplicity_gcd(self) -> int:
        """g(W)."""
        return gcd(*self.multiplicities)

    def depth(self, base: int) -> int:
        """ℓ_d(W): the largest ℓ for which d^ℓ divides g(W)."""
        if base < 2:
            raise InputError(f"ℓ_d needs d ≥ 2; got {base}.")
        depth, rest = 0, self.multiplicity_gcd
        while rest % base == 0:
            depth, rest = depth + 1, rest // base
        return depth

    @cached_property
    def levels(self) -> list[Level]:
        """The distinct eigenvalues, largest first."""
        nearly_sorted = sorted(self._unsorted_levels, key=lambda level: float(level.root), reverse=True)
        return sorted(nearly_sorted, key=lambda level: level.root, reverse=True)

    @cached_property
    def _unsorted_levels(self) -> list[Level]:
        """Sorting may have to tell nearly equal eigenvalues apart; naming them does not."""
        counts: Counter[RealRoot] = Counter()
        sources: dict[RealRoot, Polynomial] = {}
        for polynomial, repeats in self.polynomials:
            for root, multiplicity in _roots(polynomial):
                counts[root] += multiplicity * repeats
                sources.setdefault(root, polynomial)
        return [Level(root, count, sources[root]) for root, count in counts.items()]

    def __eq__(self, other: object) -> bool:
        return self.levels == other.levels if isinstance(other, Spectrum) else NotImplemented

    def _repr_latex_(self) -> str | None:
        if len(self.levels) > 16 or not have_closed_forms(self.levels):
            return None
        members = (rf"{sympy.latex(level.value.to_sympy())}\ (\times {level.multiplicity})" for level in self.levels)
        return "$" + r",\ ".join(members) + "$"

    def __repr__(self) -> str:
        return ", ".join(f"{describe_level(level)} ×{level.multiplicity}" for level in self.levels)


def spectrum(operator: Operator | Matrix) -> Spectrum:
    """The exact spectrum of a Hermitian operator.

    >>> from causalspec.symbolic import processes
    >>> spectrum(processes.ocb())
    1/2 ×8, 0 ×8
    """
    if not operator.is_hermitian():
        raise InputError("The operator is not Hermitian, so it has no real spectrum.")
    if isinstance(operator, Pure):
        kernel = [([ZERO, ONE], operator.layout.dimension - 1)] * (operator.layout.dimension > 1)
        return Spectrum([([-operator.trace(), ONE], 1), *kernel])
    pieces, repeats = (connected_blocks(operator), 1) if isinstance(operator, Matrix) else blocks(operator)
    return Spectrum((charpoly(piece), repeats) for piece in pieces)


def have_closed_forms(levels: Iterable[Level]) -> bool:
    """They lie in one field small enough to read and to compute in."""
    shared = RATIONALS
    with suppress(LimitError):
        for level in levels:
            if level.root.degree > _READABLE_DEGREE or (level.root.degree > 2 and level.root.bits > _READABLE_BITS):
                return False
            if (shared := join(shared, level.value.field)[0]).degree > _READABLE_DEGREE:
                return False
        return True
    return False


def describe_level(level: Level) -> str:
    """A radical where that is short, else ``root(p, k)``: real root k of p, counted from 0 upwards."""
    if have_closed_forms([level]):
        with suppress(LimitError):
            text = repr(level.value)
            if level.root.degree <= 2 or ("root" not in text and len(text) <= 100):
                return text
    return f"root({spell_polynomial(level.root.coefficients)}, {level.root.index})"


@lru_cache(maxsize=64)
def spell_polynomial(coefficients: tuple[int, ...]) -> str:
    terms = [(fmpz(c), k) for k, c in enumerate(coefficients) if c][::-1]
    spelled = " + ".join(f"{c}{'*x' * (k > 0)}{f'^{k}' * (k > 1)}" for c, k in terms)
    return spelled.replace("+ -", "- ").replace(" 1*", " ").removeprefix("1*")


def polynomial_gcd(first: Polynomial, second: Polynomial) -> Polynomial:
    """The monic greatest common divisor."""
    while second:
        scale = second[-1].inverse()
        second = [coefficient * scale for coefficient in second]
        rest = list(first)
        while rest and (len(rest) >= len(second) or not rest[-1]):
            top = rest.pop()
            for k, coefficient in enumerate(second[:-1] if top else (), len(rest) - len(second) + 1):
                rest[k] -= top * coefficient
        first, second = second, rest
    return first


def _small_roots(monic: Polynomial) -> list[Number]:
    if len(monic) == 2:
        return [-monic[0]]
    if len(monic) == 3:
        centre = -monic[1] / 2
        radius = (centre * centre - monic[0]).sqrt()
        return [centre + radius, centre - radius]
    return []


def _rational(polynomial: Polynomial) -> fmpq_poly:
    return fmpq_poly([coefficient.re[0] for coefficient in polynomial])


def _roots(polynomial: Polynomial) -> list[tuple[RealRoot, int]]:
    """The roots of a monic polynomial that is known to have only real ones."""
    if len(polynomial) == 2:
        return [((-polynomial[0]).as_root(), 1)]
    base = common_field(polynomial)
    limits.EIGENVALUE_DEGREE.check(base.degree * (len(polynomial) - 1))
    if base is RATIONALS:
        return real_roots(_rational(polynomial), all_real=True)
    candidates = real_roots(base.norm([coefficient.coordinates(base)[0] for coefficient in polynomial]))
    # The norm also has the conjugates' roots. A derivative that is surely not zero caps a multiplicity,
    # and once the caps add up to the degree they are the multiplicities.
    for bits in precisions():
        with working_precision(bits):
            balls = [coefficient.ball(bits) for coefficient in polynomial]
            capped = []
            for root, cap in candidates:
                derivative, order = balls, 0
                while order < cap and horner(derivative, root.ball(bits)).contains(0):
                    derivative, order = [k * c for k, c in enumerate(derivative)][1:], order + 1
                if order:
                    capped.append((root, order))
        candidates = capped
        if sum(cap for _, cap in candidates) == len(polynomial) - 1:
            break
    return candidates
