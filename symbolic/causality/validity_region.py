"""For which real values of its parameters a family is a valid process."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import groupby, pairwise
from math import gcd, lcm
from typing import Any

from flint import fmpq_mpoly_ctx, fmpq_poly

from ...core import limits
from ...core.errors import LimitError
from ...core.layout import Layout
from .. import sympy_types
from ..linear_algebra.block_reduction import reduced_terms, sector_terms
from ..linear_algebra.matrices import Matrix
from ..numbers.algebraic import ONE, ZERO, Number, common_field, from_root, number
from ..numbers.polynomials import norm
from ..numbers.roots import real_roots
from ..operators.expansion import sum_matrix
from ..operators.families import Family
from ..operators.representations import Operator, WeylSum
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
            sign = _leading_coefficient(polynomial).sign() if is_equation else 1  # An inequality keeps its sign.
            polynomial = _primitive(polynomial * sign)
        return cls(kind, polynomial, is_equation)

    def holds(self, values: dict[str, Any]) -> bool:
        value = self.polynomial.at(values, ZERO)
        return not value if self.is_equation else value >= 0

    def sides(self) -> "tuple[sympy_types.Expr, str, sympy_types.Expr]":
        """With the parameters on the left, and their leading term positive."""
        constant = self.polynomial.terms.get((), ZERO)
        rest = self.polynomial - Family.constant(constant)
        sign = _leading_coefficient(rest).sign() if rest else 1
        inequality = ">=" if sign > 0 else "<="
        relation = "=" if self.is_equation else inequality
        return to_sympy(rest * sign), relation, (-constant * sign).to_sympy()


def to_sympy(polynomial: Polynomial) -> "sympy_types.Expr":
    import sympy

    return sympy.Add(*(sympy.Mul(c.to_sympy(), *map(sympy.Symbol, m)) for m, c in polynomial.terms.items()))


def _leading_coefficient(polynomial: Polynomial) -> Number:
    """Of the alphabetically first monomial of the highest degree."""
    return polynomial.terms[min(polynomial.terms, key=lambda monomial: (-len(monomial), monomial))]


def _primitive(polynomial: Polynomial) -> Polynomial:
    """The positive multiple that reads best."""
    scaled = polynomial * abs(_leading_coefficient(polynomial)).inverse()
    if not all(value.is_rational for value in scaled.terms.values()):
        return scaled
    fractions = [value.fraction() for value in scaled.terms.values()]
    return scaled * Fraction(lcm(*(f.denominator for f in fractions)), gcd(*(f.numerator for f in fractions)))


def _vanishing(kind: str, family: Family[WeylSum]) -> list[Condition]:
    """The equations that make the family zero: the real and the imaginary part of each string's coefficient."""
    found = []
    for string in sorted({string for operator in family.terms.values() for string in operator.terms}):
        coefficient = family.map(lambda operator, string=string: operator.terms.get(string, ZERO))
        parts = coefficient.map(lambda value: value.real), coefficient.map(lambda value: value.imag)
        found += [Condition.of(part, is_equation=True, kind=kind) for part in parts if part]
    return found


def _blocks(family: Family[WeylSum], layout: Layout) -> tuple[list[Family[Matrix]], int]:
    """Families of matrices that are all positive exactly where this one is, and their size."""
    if not layout.all_qubits:
        limits.FAMILY_BLOCK.check(layout.dimension // 4)
        return [family.map(lambda operator: operator.to_dense().matrix)], layout.dimension
    basis, reduced = reduced_terms(list(family.terms.values()))
    pairs = len(basis.pairs)
    limits.FAMILY_BLOCK.check(2**pairs)
    sectors = zip(*(sector_terms(terms, pairs, len(basis.central)) for terms in reduced), strict=True)
    matrices = ([sum_matrix(terms, (2,) * pairs) for terms in sector] for sector in sectors)
    return [Family(dict(zip(family.terms, each, strict=True))) for each in matrices], 2**pairs


def _symmetric_functions(blocks: list[Family[Matrix]], size: int) -> Iterator[list[Polynomial]]:
    """For each block M, the coefficients of det(t + M), leading one first, by Faddeev and LeVerrier's recursion."""
    identity, work = Matrix.identity(size), 0
    for block in blocks:
        found, power = [Family.constant(ONE)], block
        degree = max((matrix.field.degree for matrix in block.terms.values()), default=1)
        for k in range(1, size + 1):
            found.append(power.map(Matrix.trace) * Fraction(1, k))
            work += len(power.terms) * len(block.terms) * (30 + size**2 // 4) * degree**2
            limits.FAMILY_WORK.check(work)
            power = block @ (found[-1].map(lambda value: identity * value) - power)
        yield found


def _factor_coefficients(coefficients: list[Polynomial], names: list[str]) -> list[Polynomial]:
    """The coefficients of t in each factor of det(t + M). M is positive exactly where none of them is negative.

    That holds because each factor has only real roots. The field's generator is treated as a variable, which may miss
    a factor and loses nothing but brevity.
    """
    base = common_field(value for polynomial in coefficients for value in polynomial.terms.values())
    ring = fmpq_mpoly_ctx.get(("v", len(names) + 2), "lex")  # t, the generator, and the parameters
    terms = {
        (degree, power, *map(monomial.count, names)): c
        for degree, polynomial in enumerate(reversed(coefficients))
        for monomial, value in polynomial.terms.items()
        for power, c in enumerate(value.coordinates(base)[0].coeffs())
    }
    found: list[Polynomial] = []
    for factor, _ in ring.from_dict(terms).factor()[1]:
        for _, group in groupby(factor.terms(), lambda term: term[0][0]):  # By the power of t.
            coefficient: Polynomial = Family({})
            for (_, power, *powers), c in group:
                monomial = tuple(name for name, p in zip(names, powers, strict=True) for _ in range(p))
                value = Number(base, fmpq_poly([0] * power + [c / factor.leading_coefficient()]))
                coefficient += Family({monomial: value})
            found.append(coefficient)
    return found


def _is_sum_of_squares(polynomial: Polynomial) -> bool:
    """Each term is a positive number times even powers, so the polynomial is never negative."""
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
    for determinant in _symmetric_functions(*_blocks(allowed, layout)):
        coefficients = _factor_coefficients(determinant, family.parameters)
        found += [Condition.of(c, is_equation=False) for c in coefficients if not _is_sum_of_squares(c)]
    return _without_repeats(found)


def _without_repeats(conditions: list[Condition]) -> list[Condition]:
    by_key = {}
    for condition in conditions:
        terms = frozenset((monomial, value.key) for monomial, value in condition.polynomial.terms.items())
        by_key[condition.is_equation, terms] = condition
    return list(by_key.values())


def valid_intervals(conditions: list[Condition], name: str) -> list[tuple[Number | None, Number | None]] | None:
    """For one parameter: closed intervals, with ``None`` for no end. ``None`` if an end has too high a degree."""

    def is_valid(piece: tuple[Number | None, Number | None]) -> bool:
        return all(condition.holds({name: _inside(*piece)}) for condition in conditions)

    with suppress(LimitError):
        runs = [list(run) for valid, run in groupby(_pieces(conditions, name), is_valid) if valid]
        return [(run[0][0], run[-1][1]) for run in runs]
    return None


def _pieces(conditions: list[Condition], name: str) -> Iterator[tuple[Number | None, Number | None]]:
    """The line, cut into the critical points and the gaps between them. One sample decides each piece."""
    return pairwise([None, *(point for point in _critical_points(conditions, name) for _ in range(2)), None])


def sample_points(conditions: list[Condition], name: str) -> list[Number]:
    """For one parameter: the conditions take no signs together that they do not take at one of these."""
    return [_inside(*piece) for piece in _pieces(conditions, name)]


def _critical_points(conditions: list[Condition], name: str) -> list[Number]:
    """In ascending order. No condition changes its sign elsewhere."""
    roots = set()
    for condition in conditions:
        terms, degree = condition.polynomial.terms, condition.polynomial.degree
        limits.FIELD_DEGREE.check(common_field(terms.values()).degree * degree // 4)
        coefficients = [terms.get((name,) * power, ZERO) for power in range(degree + 1)]
        roots.update(root for root, _ in real_roots(norm(coefficients)))
    return [from_root(root) for root in sorted(roots)]


def _inside(low: Number | None, high: Number | None) -> Number:
    """A sample from a piece of the line: the point itself, or one strictly between the ends."""
    if low is None:
        return ZERO if high is None else high - 1
    if high is None:
        return low + 1
    if low is high:
        return low
    bits = 64
    while low.enclosure(bits)[1] >= high.enclosure(bits)[0]:
        bits *= 2
    return number((low.enclosure(bits)[1] + high.enclosure(bits)[0]) / 2)
