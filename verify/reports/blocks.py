"""The parts of a report. Only formulas, equations and listings hold markup, which is always the project's own."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True)
class Heading:
    level: int
    text: str
    anchor: str = ""
    """Letters, digits and hyphens, never from a user's text."""


@dataclass(frozen=True)
class Link:
    """To the heading with that anchor."""

    text: str
    anchor: str


Inline: TypeAlias = str | Link
_SUBSCRIPT = re.compile(r"(?<![\w:.\\-])([^\W\d_]_)(\([^()]*\)|[A-Z]_[IO]|[A-Z]+|in|out|[^\W_])(?!\w|\.\w)")
"""On a single letter, as in D_O and m_(k+1), and not within a label or a file's name."""


def with_subscripts(text: str, escape: Callable[[str], str], lowered: str) -> str:
    """``lowered`` is the markup of a subscript, with %s for its text."""
    marked, end = "", 0
    for found in _SUBSCRIPT.finditer(text):
        marked += escape(text[end : found.start(2) - 1])
        marked += lowered % with_subscripts(found[2].strip("()"), escape, lowered)
        end = found.end()
    return marked + escape(text[end:])


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Formula:
    latex: str


@dataclass(frozen=True)
class Equations:
    latex: str
    """A whole ``align*``."""


@dataclass(frozen=True)
class Listing:
    """Coq source, with its lines and indentation kept."""

    code: str


@dataclass(frozen=True)
class Fields:
    """Those with no text are left out."""

    rows: Sequence[tuple[Inline, Inline]]


@dataclass(frozen=True)
class Table:
    rows: Sequence[Sequence[Inline]]


@dataclass(frozen=True)
class Figure:
    name: str
    content: bytes
    caption: str


Block: TypeAlias = Heading | Paragraph | Formula | Equations | Listing | Fields | Table | Figure
