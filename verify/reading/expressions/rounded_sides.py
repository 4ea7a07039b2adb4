"""A side of an equation that is written in rounded decimals agrees with the exact one to its digits, or differs."""

import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from math import inf, isfinite

from ....symbolic import Family, Operator
from ..spelling import ANY_BRACKETS, SHORT_DECIMAL
from .syntax.statements import Span, Statement
from .tex.commands import ABOUT_EQUAL

_DECIMAL = re.compile(rf"(?=[0-9]*\.){SHORT_DECIMAL}")
"""Only a number with a point can have been rounded."""
_SCALED = re.compile(rf"(?P<decimal>{_DECIMAL.pattern})(?:[\s*·]*10\s*\^[\s{{(]*-\s*(?P<power>\d{{1,3}}))?")
_FACTOR = re.compile(rf"(?P<decimal>{_DECIMAL.pattern})[\s*·]*(?=[(\[{{])")
ROUNDED_INPUT_PLACES = 3
"""In a formula that others rest on, 0.707 may have been rounded, and 0.25 is exact."""
_BELOW, _ABOVE = 1 / 2, 1
"""A decimal was rounded or cut off, so the true one lies from half a unit below it to under a unit above."""
ERROR_RANGE = (Fraction(-1, 2), Fraction(999, 1000))
"""The same with both ends included, in units of the last place. A whole unit is a slip, and no rounding."""
_ONE_AT_A_TIME = 24
"""With more decimals than this it is a table, in which each has a place of its own, so all are moved at once."""
_NOISE_OF_A_DOUBLE = Fraction(1, 10**15)
_COARSEST = Fraction(10**300)
_SLACK = 1e-9
"""Relative, for comparing in floats at the very end of an interval."""
_FLOOR = 1e-30
"""For angles that were computed to finitely many digits."""

Nudges = dict[str, Fraction]
"""What is added to each written decimal."""
Coordinates = Mapping[object, complex]


def is_rounded(statement: Statement, span: Span) -> bool:
    """It follows ≈, or has numbers of three decimals or more."""
    is_about = statement.notation.was_spelled(span[0] - 1, ABOUT_EQUAL)
    return is_about or bool(re.search(r"\.\d{3}", statement.text(span)))


def last_unit(decimal: str) -> Fraction:
    """One in its last place. The last digits of a pasted double are noise."""
    written = Decimal(decimal)
    return max(Fraction(10) ** int(written.as_tuple().exponent), Fraction(written) * _NOISE_OF_A_DOUBLE)


def _looks_exact(decimal: str) -> bool:
    """As 0.5, 0.25 and 0.125 do."""
    return Fraction(Decimal(decimal)).denominator in (2, 4, 8, 16, 32, 64)


def nudges_for(text: str) -> list[Nudges]:
    """Each decimal, with one unit of its last digit.

    In 0.2 (IIII + 0.707 IZZI) and in 0.5 + 0.354 the short number is exact, and excuses no error in the long one.
    The terms of an operator are rounded each for itself.
    """
    units: Nudges = {found: last_unit(found) for found in _DECIMAL.findall(text)}
    for term in ANY_BRACKETS.split(text.replace("-", "+"), "+") if re.search("[A-Z⟩]", text) else [text]:
        own = [each for each in _DECIMAL.findall(term) if each in units]
        units |= dict.fromkeys(filter(_looks_exact, own), min(map(units.__getitem__, own), default=Fraction(0)))
    for factor in _FACTOR.finditer(text):
        inside = text[factor.end() : ANY_BRACKETS.end(text, factor.end())]
        units[factor["decimal"]] = min([units[factor["decimal"]], *map(last_unit, _DECIMAL.findall(inside))])
    return [units] if len(units) > _ONE_AT_A_TIME else [{found: unit} for found, unit in units.items()]


def long_decimals(texts: Iterable[str], places: int, or_digits: float = inf) -> list[str]:
    """Those with so many places or more, as 0.03, 3.3e-1 and 3.3·10^{-1} have two, or with so many digits."""
    found = []
    for match in (match for text in texts for match in _SCALED.finditer(text)):
        shape = Decimal(match["decimal"]).as_tuple()
        if int(match["power"] or 0) - int(shape.exponent) >= places or len(shape.digits) >= or_digits:
            found.append(match["decimal"])
    return found


def finest_unit(nudges: Sequence[Nudges]) -> float:
    return float(min([_COARSEST, *(unit for each in nudges for unit in each.values())])) if nudges else 0


def _terms(w: Operator) -> dict[object, complex]:
    return {string: complex(value) for string, value in w.to_sum().terms.items()}


def _entries(w: Operator) -> dict[object, complex]:
    return {place: complex(value) for place, value in w.to_dense().matrix.items()}


def coordinates(family: Family[Operator], by_terms: bool) -> dict[object, complex]:
    """Sides are compared as they were written: term by term, or entry by entry."""
    read = _terms if by_terms else _entries
    return {(monomial, key): value for monomial, w in family.terms.items() for key, value in read(w).items()}


def _is_explained(miss: float, steps: list[float], finest: float) -> bool:
    reach = sum(map(abs, steps))
    if not reach:
        return abs(miss) <= finest / 2 + _FLOOR
    middle, half_width = (_ABOVE - _BELOW) / 2, (_ABOVE + _BELOW) / 2
    is_within = abs(miss + sum(steps) * middle) <= reach * (half_width + _SLACK) + _FLOOR
    is_a_whole_unit_off = abs(miss + sum(steps) * _ABOVE) < reach * _SLACK
    return isfinite(reach) and is_within and not is_a_whole_unit_off


def agree(miss: Coordinates, moves: Sequence[Coordinates], finest: float = 0) -> bool:
    """``miss`` is written minus true, and each of ``moves`` is what one unit in a decimal's last digit does to it.

    What is not written at all may have been rounded to zero at the ``finest`` unit.
    """
    for place, value in miss.items():
        steps = [move[place] for move in moves if place in move]
        if not _is_explained(value.real, [step.real for step in steps], finest):
            return False
        if not _is_explained(value.imag, [step.imag for step in steps], finest):
            return False
    return True
