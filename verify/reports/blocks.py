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
_SUPERSCRIPT = re.compile(r"([\w)]\^)(\([^()]*\)|−?[^\W_])(?!\w|\.\d)")


def _marked(script: re.Pattern[str], text: str, escape: Callable[[str], str], markup: str) -> str:
    marked, end = "", 0
    for found in script.finditer(text):
        marked += escape(text[end : found.start(2) - 1])
        marked += markup % _marked(script, found[2].strip("()"), escape, markup)
        end = found.end()
    return marked + escape(text[end:])


def with_scripts(text: str, escape: Callable[[str], str], lowered: str, raised: str) -> str:
    """``lowered`` and ``raised`` are the markup of a subscript and a superscript, with %s for the text."""
    return _marked(_SUBSCRIPT, text, lambda part: _marked(_SUPERSCRIPT, part, escape, raised), lowered)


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
