"""For which real values of its parameters a family is a valid process."""

from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import groupby, pairwise
from math import gcd, lcm
from typing import Any

import sympy
from flint import fmpq_mpoly_ctx, fmpq_poly

from ...core import limits
from ...core.errors import LimitError
from ...core.layout import Layout
from ..linear_algebra.block_reduction import reduced_terms, sector_terms
from ..linear_algebra.matrices import Matrix
from ..numbers.algebraic import ONE, ZERO, Number, common_field, from_root, number
from ..numbers.roots import real_roots
from ..operators.families import Family
from ..operators.representations import Operator, WeylSum, sum_matrix
from .validity import forbidden_part

Polynomial = Family[Number]


@dataclass(frozen=True)
class Condition:
    """``polynomial = 0`` or ``polynomial ≥ 0``, with the kind of violation that it prevents."""

    kind: str = field(compare=False)
    polynomial: Polynomial
    is_equation: bool = False

    @classmethod
    def of(cls, polynomial: Polynomial, is_equation: bool, kind: str = "positivity") -> "Condition":
        """Scaled so that equal conditions compare equal."""
        if polynomial:
            polynomial = _primitive(polynomial * (polynomial.terms[_leading(polynomial)].sign() if is_equation else 1))
        return cls(kind, polynomial, is_equation)

    def holds(self, values: dict[str, Any]) -> bool:
        value = self.polynomial.at(values, ZERO)
        return not value if self.is_equation else value >= 0

    def sides(self) -> tuple[sympy.Expr, str, sympy.Expr]:
        """With the parameters on the left, and their leading term positive."""
        constant = self.polynomial.terms.get((), ZERO)
        rest = self.polynomial - Family.constant(constant)
        sign = rest.terms[_leading(rest)].sign() if rest else 1
        relation = "=" if self.is_equation else ">=" if sign > 0 else "<="
        return to_sympy(rest * sign), relation, (-constant * sign).to_sympy()


def to_sympy(polynomial: Polynomial) -> sympy.Expr:
    return sympy.Add(*(sympy.Mul(c.to_sympy(), *map(sympy.Symbol, m)) for m, c in polynomial.terms.items()))


def _leading(polynomial: Polynomial) -> tuple[str, ...]:
    return min(polynomial.terms, key=lambda monomial: (-len(monomial), monomial))


def _primitive(polynomial: Polynomial) -> Polynomial:
    """The positive multiple that reads best."""
    scaled = polynomial * abs(polynomial.terms[_leading(polynomial)]).inverse()
    if not all(value.is_rational for value in scaled.terms.values()):
        return scaled
    fractions = [value.fraction() for value in scaled.terms.values()]
    return scaled * Fraction(lcm(*(f.denominator for f in fractions)), gcd(*(f.numerator for f in fractions)))


def _vanishing(kind: str, family: Family[WeylSum]) -> list[Condition]:
    strings = sorted({string for operator in family.terms.values() for string in operator.terms})
    coefficients = [family.map(lambda operator, s=string: operator.terms.get(s, ZERO)) for string in strings]
    parts = [c.map(part) for c in coefficients for part in (lambda z: z.real, lambda z: z.imag)]
    return [Condition.of(p, True, kind) for p in parts if p]


def _blocks(family: Family[WeylSum], layout: Layout) -> tuple[list[Family[Matrix]], int]:
    if not layout.all_qubits:
        limits.FAMILY_BLOCK.check(layout.dimension // 4)
        return [family.map(lambda operator: operator.to_dense().matrix)], layout.dimension
    basis, reduced = reduced_terms(list(family.terms.values()))
    pairs = len(basis.pairs)
    limits.FAMILY_BLOCK.check(2**pairs)
    sectors = zip(*(sector_terms(terms, pairs, len(basis.central)) for terms in reduced), strict=True)
    matrices = ([sum_matrix(terms, (2,) * pairs) for terms in sector] for sector in sectors)
    return [Family(dict(zip(family.terms, each, strict=True))) for each in matrices], 2**pairs


def _symmetric_functions(block: Family[Matrix], size: int, work: list[int]) -> list[Polynomial]:
    """The coefficients of det(t + M), leading one first, by the recursion of Faddeev and LeVerrier."""
    identity, found, power = Matrix.identity(size), [Family.constant(ONE)], block
    degree = max((m.field.degree for m in block.terms.values()), default=1)
    for k in range(1, size + 1):
        found.append(power.map(Matrix.trace) * Fraction(1, k))
        work[0] += len(power.terms) * len(block.terms) * (30 + size**2 // 4) * degree**2
        limits.FAMILY_WORK.check(work[0])
        power = block @ (found[-1].map(lambda value: identity * value) - power)
    return found


def _factor_coefficients(coefficients: list[Polynomial], names: list[str]) -> list[Polynomial]:
    """Each factor has real roots, so none is negative exactly when its coefficients are not.

    The field's generator is treated as a variable, which may miss a factor and loses nothing but brevity.
    """
    base = common_field(value for polynomial in coefficients for value in polynomial.terms.values())
    ring = fmpq_mpoly_ctx.get(("v", len(names) + 2), "lex")
    terms = {
        (degree, power, *map(monomial.count, names)): c
        for degree, polynomial in enumerate(reversed(coefficients))
        for monomial, value in polynomial.terms.items()
        for power, c in enumerate(value.coordinates(base)[0].coeffs())
    }
    found: list[Polynomial] = []
    for factor, _ in ring.from_dict(terms).factor()[1]:
        for _, group in groupby(factor.terms(), lambda term: term[0][0]):
            found.append(Family({}))
            for (_, power, *powers), c in group:
                monomial = tuple(name for name, p in zip(names, powers, strict=True) for _ in range(p))
                value = Number(base, fmpq_poly([0] * power + [c / factor.leading_coefficient()]))
                found[-1] += Family({monomial: value})
    return found


def _is_sum_of_squares(polynomial: Polynomial) -> bool:
    return all(value > 0 and m[0::2] == m[1::2] for m, value in polynomial.terms.items())


def validity_conditions(family: Family[Operator], layout: Layout) -> list[Condition]:
    """The family's member is a process exactly where all of these hold."""
    sums = family.map(lambda operator: operator.to_sum())
    hermitian = sums.map(lambda operator: (operator + operator.dagger()) / 2)
    traced = hermitian.replace(layout.wires) - Family.constant(WeylSum.identity(layout) / layout.input_dimension)
    forbidden = hermitian.map(forbidden_part)
    found = _vanishing("hermiticity", sums - hermitian) + _vanishing("trace", traced)
    found += _vanishing("forbidden_term", forbidden)
    # Where the equations hold, the member equals this one.
    allowed = hermitian - forbidden - traced
    (blocks, size), work = _blocks(allowed, layout), [0]
    for block in blocks:
        signs = _factor_coefficients(_symmetric_functions(block, size, work), family.parameters)
        found += [Condition.of(p, False) for p in signs if not _is_sum_of_squares(p)]
    keys = ((c.is_equation, frozenset((m, v.key) for m, v in c.polynomial.terms.items())) for c in found)
    return list(dict(zip(keys, found, strict=True)).values())


def valid_intervals(conditions: list[Condition], name: str) -> list[tuple[Number | None, Number | None]] | None:
    """For one parameter: closed intervals, with ``None`` for no end. ``None`` if an end has too high a degree."""
    roots = set()
    with suppress(LimitError):
        for condition in conditions:
            terms = condition.polynomial.terms
            base = common_field(terms.values())
            coefficients = [terms.get((name,) * k, ZERO) for k in range(condition.polynomial.degree + 1)]
            limits.FIELD_DEGREE.check(base.degree * condition.polynomial.degree // 4)
            roots.update(root for root, _ in real_roots(base.norm([c.coordinates(base)[0] for c in coefficients])))
        points = [from_root(root) for root in sorted(roots)]
        ends = [None, *(point for point in points for _ in range(2)), None]
        pieces = [(all(c.holds({name: _inside(a, b)}) for c in conditions), a, b) for a, b in pairwise(ends)]
        runs = [list(run) for valid, run in groupby(pieces, lambda piece: piece[0]) if valid]
        return [(run[0][1], run[-1][2]) for run in runs]
    return None


def _inside(low: Number | None, high: Number | None) -> Number:
    if low is None or high is None:
        return ZERO if low is high else (high - 1 if high is not None else (low or ZERO) + 1)
    if low is high:
        return low
    bits = 64
    while low.enclosure(bits)[1] >= high.enclosure(bits)[0]:
        bits *= 2
    return number((low.enclosure(bits)[1] + high.enclosure(bits)[0]) / 2)
