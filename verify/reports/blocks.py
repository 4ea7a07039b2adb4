"""The parts of a report. Only formulas, equations and listings hold markup, which is always the project's own."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True)
class Heading:
    level: int
    text: str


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

    rows: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Table:
    rows: Sequence[Sequence[str]]


@dataclass(frozen=True)
class Figure:
    name: str
    content: bytes
    caption: str


Block: TypeAlias = Heading | Paragraph | Formula | Equations | Listing | Fields | Table | Figure
