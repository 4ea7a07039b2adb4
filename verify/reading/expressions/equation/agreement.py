"""The one operator that all sides of an equation stand for."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from .....symbolic import Family, Operator
from .. import rounded_sides
from ..errors import SidesDiffer
from ..scalars import refuse_pi
from ..syntax.statements import Span
from ..values.words import Value
from .sides import Pass, SideReader

_DIFFERS = "This side of the equation differs from the one before it"
_ROUNDED = "A rounded side agrees to its digits. The verdict is about the side before it."
_EXPANDED = "The side after ≈ has parameters, and is not checked. The verdict is about the side before it."

AsOperator = Callable[[Value], Family[Operator]]


class WrittenSide(NamedTuple):
    """One side of an equation, for finding out what the rounding of its decimals can do."""

    is_in_terms: bool
    """It is a sum of Pauli or Weyl strings, and not a table of entries."""
    nudged: Callable[[rounded_sides.Nudges], Family[Operator]]
    """Reads it again, with some decimals moved."""


def written_side(reader: SideReader, found: Pass, operator: AsOperator, span: Span) -> WrittenSide:
    is_in_terms = not any(letter.unit for letter in found.values[span].letters)
    return WrittenSide(is_in_terms, lambda nudges: operator(reader.nudged(span, nudges)))


def common_operator(reader: SideReader, found: Pass, operator: AsOperator) -> tuple[Span, Family[Operator], bool]:
    """A side that spells out what all share, that operator, and whether another side only approximates it.

    Of sides that are equal, such as 0.71 X and 71 X/100, the one with decimals shows what may have been rounded.
    """
    kept: tuple[Span, Family[Operator]] | None = None
    equal_sides: list[Span] = []
    has_approximation = False
    for span, value in found.values.items():
        family = operator(value)
        refuse_pi(family)
        if kept is None or kept[1] == family:
            kept = span, family
            equal_sides.append(span)
        else:
            _require_approximation(reader, found, operator, kept[0], span)
            has_approximation = True
    assert kept is not None
    side = max(equal_sides, key=lambda span: bool(rounded_sides.nudges_for(reader.statement.text(span))))
    return side, kept[1], has_approximation


def _require_approximation(reader: SideReader, found: Pass, operator: AsOperator, earlier: Span, later: Span) -> None:
    """Two sides that are not equal must agree to the digits that are written."""
    statement, evaluator = reader.statement, found.evaluator
    if not (rounded_sides.is_rounded(statement, later) or evaluator.is_approximate):
        raise statement.error(later, SidesDiffer(f"{_DIFFERS}."))
    # The decimals of the later side are the rounded ones, if it has any.
    rounded, exact = (later, earlier) if rounded_sides.nudges_for(statement.text(later)) else (earlier, later)
    written = operator(found.values[rounded])
    miss = written - operator(found.values[exact])
    if miss.degree and rounded == earlier and not evaluator.is_approximate:
        evaluator.note(_EXPANDED)
        return
    nudges = rounded_sides.nudges_for(statement.text(rounded))
    side = written_side(reader, found, operator, rounded)
    moves = [side.nudged(each) - written for each in nudges]
    as_written = partial(rounded_sides.coordinates, by_terms=side.is_in_terms)
    if not rounded_sides.agree(as_written(miss), list(map(as_written, moves)), rounded_sides.finest_unit(nudges)):
        raise statement.error(later, SidesDiffer(f"{_DIFFERS}, by more than its digits explain."))
    evaluator.note(_ROUNDED)
