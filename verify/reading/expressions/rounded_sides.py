"""A side of an equation that is written in rounded decimals agrees with the exact one to its digits, or differs."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from fractions import Fraction

from ....symbolic import Family, Operator
from ..spelling import ANY_BRACKETS, SHORT_DECIMAL
from .syntax.statements import Span, Statement
from .tex.commands import ABOUT_EQUAL

_DECIMAL = re.compile(rf"(?=[0-9]*\.){SHORT_DECIMAL}")
"""Only a number with a point can have been rounded."""
_FACTOR = re.compile(rf"(?P<decimal>{_DECIMAL.pattern})[\s*·]*(?=[(\[{{])")
_ONE_AT_A_TIME = 24
"""With more decimals than this it is a table, in which each has a place of its own, so all are moved at once."""
_FLOOR = 1e-30
"""For angles that were computed to finitely many digits."""

Nudges = dict[str, Fraction]
"""What is added to each written decimal."""
Coordinates = Mapping[object, complex]


def is_rounded(statement: Statement, span: Span) -> bool:
    """It follows ≈, or has numbers of three decimals or more."""
    is_about = statement.notation.was_spelled(span[0] - 1, ABOUT_EQUAL)
    return is_about or bool(re.search(r"\.\d{3}", statement.text(span)))


def _unit(decimal: str) -> Fraction:
    return Fraction(10) ** int(Decimal(decimal).as_tuple().exponent)


def nudges_for(text: str) -> list[Nudges]:
    """Each decimal, with one unit of its last digit."""
    units: Nudges = {found: _unit(found) for found in _DECIMAL.findall(text)}
    # In 0.25 (IIII + 0.707 IZZI) the short factor is exact, and must not excuse an error in the long one.
    for factor in _FACTOR.finditer(text):
        inside = text[factor.end() : ANY_BRACKETS.end(text, factor.end())]
        units[factor["decimal"]] = min(units[factor["decimal"]], *map(_unit, _DECIMAL.findall(inside)), Fraction(1))
    return [units] if len(units) > _ONE_AT_A_TIME else [{found: unit} for found, unit in units.items()]


def _terms(w: Operator) -> dict[object, complex]:
    return {string: complex(value) for string, value in w.to_sum().terms.items()}


def _entries(w: Operator) -> dict[object, complex]:
    return {place: complex(value) for place, value in w.to_dense().matrix.items()}


def coordinates(family: Family[Operator], by_terms: bool) -> dict[object, complex]:
    """Sides are compared as they were written: term by term, or entry by entry."""
    read = _terms if by_terms else _entries
    return {(monomial, key): value for monomial, w in family.terms.items() for key, value in read(w).items()}


def agree(miss: Coordinates, moves: Sequence[Coordinates], finest: float = 0) -> bool:
    """``miss`` is one side minus the other, and each of ``moves`` is what one unit in a decimal's last digit does to
    it.

    A decimal may have been rounded or cut off, so the true one lies from half a unit below to under a unit above.
    What is not written at all may have been rounded to zero at the ``finest`` unit.
    """
    for place, value in miss.items():
        steps = [move[place] for move in moves if place in move]
        # If both parts of a number move, its error lies in a square, and reaches as far as the corner.
        width = 0.7499 * (2**0.5 if any(step.real and step.imag for step in steps) else 1)
        allowed = width * sum(map(abs, steps)) if steps else finest / 2
        if abs(value + sum(steps) / 4) > allowed + _FLOOR:
            return False
    return True
