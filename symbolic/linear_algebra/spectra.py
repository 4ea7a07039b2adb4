"""Exact spectra: positivity and multiplicities from polynomials, eigenvalues as named roots."""

from collections import Counter
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from math import gcd

from ...core import limits
from ...core.errors import InputError, LimitError
from ...core.options import listed, natural
from ..numbers.algebraic import ONE, ZERO, Number, Scalar, common_field, from_root, number, total
from ..numbers.fields import RATIONALS, join
from ..numbers.polynomials import Polynomial, as_rational, polynomial_gcd, roots_by_formula, roots_with_multiplicities
from ..numbers.printing import spell_polynomial
from ..numbers.roots import RealRoot
from ..operators.pure import Pure
from ..operators.representations import Operator
from .block_reduction import blocks, connected_blocks
from .characteristic_polynomial import charpoly, is_surely_squarefree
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
                for candidate in roots_by_formula(factor):
                    if candidate.as_root() == self.root:
                        return candidate
        return from_root(self.root)


class Spectrum:
    """The spectrum of a Hermitian operator, held as characteristic polynomials of blocks with their counts."""

    def __init__(self, polynomials: Iterable[tuple[Polynomial, int]]) -> None:
        merged: dict[object, tuple[Polynomial, int]] = {}
        for polynomial, repeats in polynomials:
            key = tuple(coefficient.key for coefficient in polynomial)
            _, earlier = merged.get(key, (polynomial, 0))
            merged[key] = polynomial, earlier + repeats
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
        return -total(polynomial[-2] * repeats for polynomial, repeats in self.polynomials)

    @property
    def rank(self) -> int:
        return self.dimension - sum(_lowest_power(polynomial) * repeats for polynomial, repeats in self.polynomials)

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
                factors = as_rational(polynomial).factor_squarefree()[1]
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
        # Floats go first, so that the exact sort has few comparisons to make.
        nearly_sorted = sorted(self._unsorted_levels, key=lambda level: float(level.root), reverse=True)
        return sorted(nearly_sorted, key=lambda level: level.root, reverse=True)

    @cached_property
    def _unsorted_levels(self) -> list[Level]:
        """Enough for multiplicities, and cheaper than ``levels``, which must tell nearly equal eigenvalues apart."""
        counts: Counter[RealRoot] = Counter()
        sources: dict[RealRoot, Polynomial] = {}
        for polynomial, repeats in self.polynomials:
            for root, multiplicity in roots_with_multiplicities(polynomial):
                counts[root] += multiplicity * repeats
                sources.setdefault(root, polynomial)
        return [Level(root, count, sources[root]) for root, count in counts.items()]

    def __eq__(self, other: object) -> bool:
        return self.levels == other.levels if isinstance(other, Spectrum) else NotImplemented

    def _repr_latex_(self) -> str | None:
        import sympy

        if len(self.levels) > 16 or not have_closed_forms(self.levels):
            return None
        members = (rf"{sympy.latex(level.value.to_sympy())}\ (\times {level.multiplicity})" for level in self.levels)
        return "$" + r",\ ".join(members) + "$"

    def __repr__(self) -> str:
        return ", ".join(f"{describe_level(level)} ×{level.multiplicity}" for level in self.levels)


def _lowest_power(polynomial: Polynomial) -> int:
    """The multiplicity of the root 0."""
    return next(power for power, coefficient in enumerate(polynomial) if coefficient)


def spectrum(operator: Operator | Matrix) -> Spectrum:
    """The exact spectrum of a Hermitian operator.

    >>> from causalspec.symbolic import processes
    >>> spectrum(processes.ocb())
    1/2 ×8, 0 ×8
    """
    if not operator.is_hermitian():
        raise InputError("The operator is not Hermitian, so it has no real spectrum.")
    if isinstance(operator, Pure):
        zeros = operator.layout.dimension - 1
        kernel = [([ZERO, ONE], zeros)] if zeros else []
        return Spectrum([([-operator.trace(), ONE], 1), *kernel])
    pieces, repeats = (connected_blocks(operator), 1) if isinstance(operator, Matrix) else blocks(operator)
    return Spectrum((charpoly(piece), repeats) for piece in pieces)


def have_closed_forms(levels: Iterable[Level]) -> bool:
    """Whether the eigenvalues lie in one field small enough to read and to compute in."""
    shared = RATIONALS
    with suppress(LimitError):
        for level in levels:
            if level.root.degree > _READABLE_DEGREE or (level.root.degree > 2 and level.root.bits > _READABLE_BITS):
                return False
            shared = join(shared, level.value.field)[0]
            if shared.degree > _READABLE_DEGREE:
                return False
        return True
    return False


def in_radicals(level: Level) -> str | None:
    """``None`` unless that is short."""
    if have_closed_forms([level]):
        with suppress(LimitError):
            text = repr(level.value)
            if level.root.degree <= 2 or ("root" not in text and len(text) <= 100):
                return text
    return None


def describe_level(level: Level) -> str:
    """A radical where that is short, else ``root(p, k)``: real root k of p, counted from 0 upwards."""
    return in_radicals(level) or f"root({spell_polynomial(level.root.coefficients)}, {level.root.index})"
