"""What a manuscript declares, each with its line and its reach. This is the first pass of ``scan``."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import Enum

from .formulas import Formula


class Kind(Enum):
    AGENTS = "agents"
    SIDE = "side"
    """Which agent's input or output a name stands for, as A'=A_O."""
    WIRES = "wires"
    """They are there, whether or not a formula names them."""
    ORDER = "order of factors"
    DIMENSION = "dimension"
    NORMALISATION = "normalisation"
    IMPLICIT_PRODUCTS = "implicit tensor products"
    RANGE = "range"
    IGNORE = "comment: ignore"
    PROCESS = "comment: process"
    GIVEN_WIRES = "comment: wires"


@dataclass(frozen=True)
class Declared:
    kind: Kind
    value: str
    line: int
    file: str | None
    reach: range
    """The numbers of the formulas that it holds for, unless a later one overrules it."""

    @property
    def place(self) -> str:
        return f"{self.file}, line {self.line}" if self.file else f"line {self.line}"

    def __str__(self) -> str:
        return f"{self.place}: {self.kind.value} {self.value}".strip() + f" (formulas {self.reach[0]}–{self.reach[-1]})"


@dataclass(frozen=True)
class Range(Declared):
    """As 0 ≤ t < 1. The ends are in plain notation, and ``None`` where there is none."""

    formula: int
    """The number of the formula that states it."""
    parameter: str
    low: str | None
    high: str | None
    includes_low: bool
    includes_high: bool


def declared_at(formula: Formula, kind: Kind, value: str, reach: range, offset: int | None = None) -> Declared:
    line = formula.source.line(formula.first if offset is None else offset)
    return Declared(kind, value, line, formula.source.name or None, reach)


class Declarations:
    def __init__(self, found: Iterable[Declared]) -> None:
        self._by_kind: dict[Kind, list[Declared]] = {kind: [] for kind in Kind}
        for each in sorted(found, key=lambda each: each.reach.start):
            self._by_kind[each.kind].append(each)

    def __iter__(self) -> Iterator[Declared]:
        found = (each for own in self._by_kind.values() for each in own)
        return iter(sorted(found, key=lambda each: each.reach.start))

    def __str__(self) -> str:
        return "\n".join(map(str, self))

    def at(self, formula: int, kind: Kind) -> Iterator[Declared]:
        """Those that reach this formula, the latest first."""
        return (each for each in reversed(self._by_kind[kind]) if formula in each.reach)

    def latest(self, formula: int, kind: Kind) -> Declared | None:
        return next(self.at(formula, kind), None)

    def is_ignored(self, formula: int) -> bool:
        return self.latest(formula, Kind.IGNORE) is not None

    def ranges_at(self, formula: int) -> dict[str, Range]:
        """The latest range of each parameter."""
        found: dict[str, Range] = {}
        for each in self.at(formula, Kind.RANGE):
            if isinstance(each, Range):
                found.setdefault(each.parameter, each)
        return found
