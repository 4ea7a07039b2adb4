"""An operator's terms, grouped by their common factors, as a tree."""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from ...core import limits
from ...core.layout import Layout
from ...numeric.linear_algebra import pauli
from ...symbolic import Dense, Family, Number, Operator, WeylSum, number
from ...symbolic.numbers.algebraic import ONE, ZERO, I, common_field
from ...symbolic.numbers.recognition import rounded
from ...symbolic.operators.families import Monomial
from ...symbolic.operators.strings import String
from .tree import Bracket, Letters, Sum, Term

_LONGEST_COMMON_FACTOR = 600
"""In bits."""
_READING_ORDER = {1: 3, 2: 1, 3: 2}
"""The letters are stored as I, Z, X, Y, and printed in the order I, X, Y, Z."""


@dataclass(frozen=True)
class _Group:
    """Strings whose coefficients agree up to sign."""

    monomial: Monomial
    size: Number
    members: list[tuple[int, String]]


def split_sign(value: Number) -> tuple[int, Number]:
    sign = (value.real or value.imag).sign()
    return sign, value * sign


def _reading_order(string: String) -> tuple[int, ...]:
    return tuple(_READING_ORDER.get(letter, letter) for letter in string)


def _common_factor(terms: list[tuple[Monomial, String, Number]]) -> Number:
    """The size of the identity's coefficient, if there are other terms and it is a fraction of moderate length."""
    if len(terms) < 2:
        return ONE
    monomial, string, value = terms[0]
    is_identity = not monomial and not any(string)
    return abs(value) if is_identity and value.is_rational and value.bits < _LONGEST_COMMON_FACTOR else ONE


def _grouped(family: Family[Operator]) -> tuple[Number, list[_Group]]:
    """A common factor, and the terms divided by it."""
    sums = family.map(lambda operator: operator.to_sum())
    terms = [
        (monomial, string, operator.terms[string])
        for monomial, operator in sorted(sums.terms.items())
        for string in sorted(operator.terms, key=_reading_order)
    ]
    limits.PRINTED_TERMS.check(len(terms))
    common = _common_factor(terms)
    field, groups = common_field(value for _, _, value in terms), {}
    for monomial, string, value in terms:
        sign, size = split_sign(value / common)
        # Equal numbers have equal keys only within one field.
        key = monomial, Number(field, *size.coordinates(field)).key
        groups.setdefault(key, _Group(monomial, size, [])).members.append((sign, string))
    return common, list(groups.values())


def sum_of_strings(family: Family[Operator], layout: Layout, labelled: bool = True, decimal: bool = False) -> Sum:
    """Strings whose coefficients agree up to sign share a bracket. Decimals keep their common factor in each term."""
    common, groups = _grouped(family)
    if not groups:
        return Sum([Term(ZERO, Letters((0,) * len(layout.sites), layout))])
    terms = []
    for group in groups:
        size = group.size * common if decimal else group.size
        members = [(sign, Letters(string, layout, labelled)) for sign, string in group.members]
        if len(members) == 1 or (size == 1 and not group.monomial):
            terms += [Term(size * sign, letters, group.monomial) for sign, letters in members]
        else:
            lead = members[0][0]
            inner = Sum([Term(number(sign * lead), letters) for sign, letters in members])
            terms.append(Term(size * lead, Bracket(inner, "big"), group.monomial))
    if common == 1 or decimal:
        return Sum(terms, decimal)
    return Sum([Term(common, Bracket(Sum(terms), "outer"))])


def as_divisor(value: Number) -> Number | None:
    """k√n for whole k and n, if the value is its inverse: physicists write 1/√2."""
    if value.field.degree > 2 or not value.is_real or value.sign() <= 0 or value == 1:
        return None
    inverse = value.inverse()
    square = inverse * inverse
    return inverse if square.is_rational and square.fraction().denominator == 1 else None


def as_family(content: Operator | Family[Operator] | np.ndarray, layout: Layout) -> Family[Operator]:
    """Floating-point data is rounded to 6 decimals."""
    if isinstance(content, np.ndarray):
        limits.EXACT_BLOCK.check(layout.dimension)
        if not layout.all_qubits or layout.dimension == 1:
            return Family.constant(Dense(layout, rounded(content, 10**6)))
        terms = {name: _decimal(c.real) + I * _decimal(c.imag) for name, c in pauli.to_terms(content, 0).items()}
        return Family.constant(WeylSum.paulis(terms, layout))
    return content if isinstance(content, Family) else Family.constant(content)


def _decimal(value: float) -> Number:
    return number(Fraction(round(value * 10**6), 10**6)) if value else ZERO
