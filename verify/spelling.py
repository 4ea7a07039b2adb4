"""Operators as plain text that the reader takes back, with common factors pulled out."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from ..core import limits
from ..core.layout import Layout
from ..numeric import pauli
from ..symbolic import Dense, Family, Number, Operator, WeylSum, number, strings
from ..symbolic.families import Monomial
from ..symbolic.numbers import ONE, ZERO, I, common_field
from ..symbolic.recognition import rounded
from ..symbolic.strings import String
from .process import Process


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


def _scaled(text: str, size: Number, monomial: Monomial = ()) -> str:
    text = "*".join([*monomial, text])
    if (divisor := as_divisor(size)) is not None:
        return f"{text}/({divisor})" if "*" in repr(divisor) else f"{text}/{divisor}"
    return text if size == 1 else f"({size})*{text}" if re.search("[-+/]", repr(size)) else f"{size}*{text}"


def _signed(parts: Iterable[tuple[int, str]]) -> str:
    text = " ".join(f"{'+' if sign > 0 else '-'} {part}" for sign, part in parts)
    return text[2:] if text[0] == "+" else "-" + text[2:]


def family_text(family: Family[Operator], layout: Layout) -> str:
    common, groups = factored(family)
    parts = []
    for group in groups:
        spelled = [(sign, strings.spell(string, layout.sites) or "I") for sign, string in group.members]
        lead = spelled[0][0]
        if group.size == 1 and not group.monomial:
            parts += spelled
        else:
            inner = _signed((sign * lead, text) for sign, text in spelled)
            parts.append((lead, _scaled(f"({inner})" if len(spelled) > 1 else inner, group.size, group.monomial)))
    if not parts:
        return "0*" + (strings.spell((0,) * len(layout.sites), layout.sites) or "I")
    return _signed(parts) if common == 1 else _scaled(f"({_signed(parts)})", common)


def operator_text(operator: Operator) -> str:
    return family_text(Family.constant(operator), operator.layout)


def as_family(process: Process) -> Family[Operator]:
    """Floating-point data is rounded to 6 decimals."""
    content, layout = process._content, process.layout
    if isinstance(content, np.ndarray):
        limits.EXACT_BLOCK.check(layout.dimension)
        if not layout.all_qubits or layout.dimension == 1:
            return Family.constant(Dense(layout, rounded(content, 10**6)))
        terms = {name: _decimal(c.real) + I * _decimal(c.imag) for name, c in pauli.to_terms(content, 0).items()}
        return Family.constant(WeylSum.paulis(terms, layout))
    return content if isinstance(content, Family) else Family.constant(content)


def _decimal(value: float) -> Number:
    return number(Fraction(round(value * 10**6), 10**6)) if value else ZERO


def process_text(process: Process) -> str:
    return family_text(as_family(process), process.layout) if process.exact else repr(process)


def short_text(process: Process) -> str | None:
    """For an echo of what was read."""
    members = as_family(process).terms.values() if process.exact else None
    if members is None or any(
        len(w.terms) > 40 if isinstance(w, WeylSum) else w.layout.dimension > 32 for w in members
    ):
        return None
    if sum(len(w.to_sum().terms) for w in members) > 40:
        return None
    return text if len(text := process_text(process)) <= 400 else None
