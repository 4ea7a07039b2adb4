"""A side of an equation that is written in rounded decimals agrees with the exact one to its digits, or differs."""

import re
from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction

from ....symbolic import Family, Operator
from ..spelling import SHORT_DECIMAL
from .syntax.statements import Span, Statement
from .tex.commands import ABOUT_EQUAL

_DECIMAL = re.compile(rf"(?=[0-9]*\.){SHORT_DECIMAL}")
"""Only a number with a point can have been rounded."""
_ONE_AT_A_TIME = 24
"""With more decimals than this it is a table, in which each has a place of its own, so all are moved at once."""
_FLOOR = 1e-30
"""For angles that were computed to finitely many digits."""

Nudges = dict[str, Fraction]
"""What is added to each written decimal."""


def is_rounded(statement: Statement, span: Span) -> bool:
    """It follows ≈, or has numbers of three decimals or more."""
    is_about = statement.notation.was_spelled(span[0] - 1, ABOUT_EQUAL)
    return is_about or bool(re.search(r"\.\d{3}", statement.text(span)))


def nudges_for(text: str) -> list[Nudges]:
    """Each decimal, with one unit of its last digit."""
    units: Nudges = {found: Fraction(10) ** int(Decimal(found).as_tuple().exponent) for found in _DECIMAL.findall(text)}
    # In 0.25 (IIII + 0.707 IZZI) the short factor is exact, and must not excuse an error in the long one.
    finest = min(units.values(), default=Fraction(0))
    units |= {match[0]: finest for match in _DECIMAL.finditer(text) if re.match(r"[\s*·]*[(\[{]", text[match.end() :])}
    return [units] if len(units) > _ONE_AT_A_TIME else [{found: unit} for found, unit in units.items()]


def _terms(w: Operator) -> dict[object, complex]:
    return {string: complex(value) for string, value in w.to_sum().terms.items()}


def _entries(w: Operator) -> dict[object, complex]:
    return {place: complex(value) for place, value in w.to_dense().matrix.items()}


def _coordinates(family: Family[Operator], read: Callable[[Operator], dict[object, complex]]) -> dict[object, complex]:
    return {(monomial, key): value for monomial, w in family.terms.items() for key, value in read(w).items()}


def agree(miss: Family[Operator], moves: Sequence[Family[Operator]], finest: float, by_terms: bool) -> bool:
    """``miss`` is one side minus the other, and each of ``moves`` is what one unit in a decimal's last digit does to
    it. They are compared as they were written: term by term, or entry by entry.

    A decimal may have been rounded or cut off, so the true one lies from half a unit below to under a unit above.
    What is not written at all may have been rounded to zero at the ``finest`` unit.
    """
    read = _terms if by_terms else _entries
    moved = [_coordinates(move, read) for move in moves]
    for place, value in _coordinates(miss, read).items():
        steps = [move[place] for move in moved if place in move]
        # If both parts of a number move, its error lies in a square, and reaches as far as the corner.
        width = 0.7499 * (2**0.5 if any(step.real and step.imag for step in steps) else 1)
        allowed = width * sum(map(abs, steps)) if steps else finest / 2
        if abs(value + sum(steps) / 4) > allowed + _FLOOR:
            return False
    return True


def numbers_agree(exact: complex, written: complex, text: str) -> bool | None:
    """The same for a single number. Arithmetic on decimals, as in 9.1 × 10⁻³, is only refuted or left open."""
    unit = max((unit for nudges in nudges_for(text) for unit in nudges.values()), default=0)
    is_plain = _DECIMAL.fullmatch(text.strip(" -"))
    if abs(exact - written) >= float(unit) * (1 if is_plain else 1 + abs(written)) + _FLOOR:
        return False
    return True if is_plain else None
