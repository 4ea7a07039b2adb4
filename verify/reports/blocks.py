"""The parts of a report. Only formulas, equations and listings hold markup, which is always the project's own."""

from collections.abc import Sequence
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
