"""The bounds that are written round a game's score, as in 0 ≤ P(…) − P(…) ≤ 1."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from .....core.games import Game
from .....symbolic import Number
from .lexer import BRACED
from .statements import RELATIONS, Span, Statement, relation_marks

_REMARK_ON_A_RELATION = re.compile(rf"\s*(?:[_^]\s*(?:{BRACED}|\w)\s*)*")
"""As in ≤_{causal}."""


@dataclass(frozen=True)
class WrittenBound:
    value: Number
    is_lower: bool
    is_strict: bool = False

    @property
    def relation(self) -> str:
        """With the score on the left."""
        below, above = "<>" if self.is_strict else "≤≥"
        return above if self.is_lower else below


@dataclass(frozen=True)
class StatedGame:
    """A game as its source gives it."""

    game: Game
    notes: tuple[str, ...] = ()
    is_minimised: bool = False
    """The inequality bounds the score from below, so a violation is a smaller score."""
    bounds: tuple[WrittenBound, ...] = ()


def are_from_below(relations: Iterable[tuple[bool, bool]]) -> bool:
    """Each says whether it bounds the score from below, and whether strictly.

    A causal inequality is never strict: P > 3/4 speaks of beating a bound, and so of the maximum.
    """
    return {is_lower for is_lower, is_strict in relations if not is_strict} == {True}


class Link(NamedTuple):
    """One member of a chain of relations."""

    span: Span
    relation: str
    """The one before it: =, ≤ or ≥. Empty for the first."""
    is_strict: bool = False


def chain(statement: Statement) -> list[Link]:
    """The sides, and then the members of the inequality that follows them."""
    notation, (tail, end) = statement.notation, statement.tail
    links = [Link(span, "=" if k else "") for k, span in enumerate(statement.sides)]
    marks = [tail + mark.start() for mark in relation_marks(notation.text[tail:end]) if mark[0][0] in RELATIONS]
    for at, following in pairwise([*marks, end]):
        remark = _REMARK_ON_A_RELATION.match(notation.text, at + 1, following)
        is_strict = notation.was_spelled(at, ("<", ">"))
        links.append(Link((remark.end() if remark else at + 1, following), notation.text[at], is_strict))
    return links
