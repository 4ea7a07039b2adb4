"""An operator's terms, grouped by their common factors, for text and LaTeX alike."""

import re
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


@dataclass(frozen=True)
class Group:
    """Strings whose coefficients agree up to sign."""

    monomial: Monomial
    size: Number
    members: list[tuple[int, String]]


def split_sign(value: Number) -> tuple[int, Number]:
    sign = (value.real or value.imag).sign()
    return sign, value * sign


def factored(family: Family[Operator]) -> tuple[Number, list[Group]]:
    """The identity's coefficient, and the terms divided by it."""
    sums = family.map(lambda operator: operator.to_sum())
    terms = [(m, s, w.terms[s]) for m, w in sorted(sums.terms.items()) for s in sorted(w.terms, key=_reading_order)]
    limits.PRINTED_TERMS.check(len(terms))
    common = ONE
    if len(terms) > 1 and not (terms[0][0] or any(terms[0][1])) and terms[0][2].is_rational and terms[0][2].bits < 600:
        common = abs(terms[0][2])
    field, groups = common_field(value for _, _, value in terms), {}
    for monomial, string, value in terms:
        sign, size = split_sign(value / common)
        key = monomial, Number(field, *size.coordinates(field)).key
        groups.setdefault(key, Group(monomial, size, [])).members.append((sign, string))
    return common, list(groups.values())


def _reading_order(string: String) -> tuple[int, ...]:
    return tuple({1: 3, 2: 1, 3: 2}.get(letter, letter) for letter in string)


def as_divisor(value: Number) -> Number | None:
    """k√n, if the value is its inverse: physicists write 1/√2."""
    inverse = value.inverse() if value.field.degree <= 2 and value.is_real and value != 1 else None
    return inverse if inverse is not None and re.fullmatch(r"\d+|(\d+\*)?sqrt\(\d+\)", repr(inverse)) else None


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
