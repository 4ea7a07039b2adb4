"""What a manuscript declares, each with its line and its reach. This is the first pass of ``scan``."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from enum import Enum
from itertools import islice
from typing import NamedTuple

from ..expressions.names.scope import Setting
from ..expressions.wires.labels import StatedDimension, StatedOrder, Wire, parse_label

UNIT_TRACE, OPEN_TRACE = "to unit trace", "left open"
LARGER = "above 2"
_ORDERS_KEPT = 16
_NEAR = 8
"""In formulas."""


class Kind(Enum):
    AGENTS = "agents with"
    """None of their wires may be taken to be absent."""
    SIDE = "side"
    """Which agent's input or output a name stands for, as in A' is A_O."""
    PRODUCT = "product of wires"
    """As in Ã_I is F_A,A_I."""
    HOME = "operator on"
    """The wires of the unlabelled factors in one equation."""
    WIRES = "wires"
    """They are there, whether or not a formula names them."""
    ORDER = "order of factors"
    SPACE = "space"
    """It gives the order of the factors too, but overrules a stated one only in its own sentence."""
    MENTION = "list of wires"
    """It gives no order. Where the usual one is taken in its place, a note says so."""
    CHOI_INPUT = "input of a Choi matrix"
    """The first factor, or the second."""
    DIMENSION = "dimension"
    WIRE_DIMENSION = "dimension of a wire"
    NORMALISATION = "normalisation"
    IMPLICIT_PRODUCTS = "implicit tensor products"
    RANGE = "range"
    IGNORE = "comment: ignore"
    PROCESS = "comment: process"
    GIVEN_WIRES = "comment: wires"


class Alias(NamedTuple):
    """A name, and the wires that it stands for."""

    name: Wire
    wires: tuple[Wire, ...]

    def __str__(self) -> str:
        return f"{self.name} is {','.join(map(str, self.wires))}"


@dataclass(frozen=True)
class Declared:
    kind: Kind
    value: str
    line: int
    file: str | None
    reach: range
    """The numbers of the formulas that it holds for, unless a later one overrules it."""
    alias: Alias | None = field(default=None, kw_only=True)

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


@dataclass(frozen=True)
class Dimension(Declared):
    wires: tuple[Wire, ...]
    size: int


def _wires(declared: Declared | None) -> tuple[Wire, ...]:
    return parse_label(declared.value).wires if declared else ()


def _order(declared: Declared) -> StatedOrder:
    return StatedOrder(declared.value, len(_wires(declared)), declared.place)


def _product(name: Wire, factors: tuple[Wire, ...]) -> dict[Wire, tuple[Wire, ...]]:
    """The name stands for its factors, and those that belong to no agent become parts of that wire."""
    core = next((k for k, wire in enumerate(factors) if wire.whole == name.whole), -1)
    joined = {
        wire: Wire(name.agent, name.side, own_name=str(wire), offset=k - core)
        for k, wire in enumerate(factors)
        if not wire.is_of_an_agent
    }
    return {name: tuple(joined.get(wire, wire) for wire in factors)} | {old: (new,) for old, new in joined.items()}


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

    def setting_at(self, formula: int) -> Setting:
        """What holds for this formula, as its reader needs it."""
        given, listed = self.latest(formula, Kind.GIVEN_WIRES), self.latest(formula, Kind.WIRES)
        agents, size = self.latest(formula, Kind.AGENTS), self.latest(formula, Kind.DIMENSION)
        own_space = [listed] if listed else []
        orders = [given] if given else [*own_space, *self.at(formula, Kind.ORDER), *self.at(formula, Kind.SPACE)]
        just_introduced = agents if agents and agents.reach.start == formula else None
        home = None if given else self.latest(formula, Kind.HOME)
        return Setting(
            orders=tuple(map(_order, orders[:_ORDERS_KEPT])),
            mentions=tuple(map(_order, islice(self.at(formula, Kind.MENTION), _ORDERS_KEPT))),
            home=_order(home) if home else None,
            aliases=self._aliases(formula),
            wires=_wires(given or listed or just_introduced),
            given_wires=given.value if given else "",
            known_wires=frozenset([*_wires(agents), *_wires(orders[0] if orders else None)]),
            dimension=int(size.value) if size and size.value != LARGER else 0,
            dimensions=self._dimensions(formula),
            has_implicit_products=self.latest(formula, Kind.IMPLICIT_PRODUCTS) is not None,
        )

    def _dimensions(self, formula: int) -> tuple[StatedDimension, ...]:
        """One that holds overrules one that has lapsed, which is kept for a note."""
        earlier = (each for each in self._by_kind[Kind.WIRE_DIMENSION] if each.reach.start <= formula)
        found: dict[tuple[Wire, ...], StatedDimension] = {}
        for each in sorted(earlier, key=lambda each: formula in each.reach):
            assert isinstance(each, Dimension)
            is_near = formula - each.reach.start <= _NEAR
            found[each.wires] = StatedDimension(each.wires, each.size, each.place, formula in each.reach, is_near)
        return tuple(found.values())

    def _aliases(self, formula: int) -> dict[Wire, tuple[Wire, ...]]:
        found: dict[Wire, tuple[Wire, ...]] = {}
        for each in reversed([*self.at(formula, Kind.PRODUCT), *self.at(formula, Kind.SIDE)]):
            assert each.alias is not None
            name, wires = each.alias
            found |= _product(name, wires) if each.kind is Kind.PRODUCT else {name: wires}
        return found

    def is_ignored(self, formula: int) -> bool:
        return self.latest(formula, Kind.IGNORE) is not None

    def ranges_at(self, formula: int) -> dict[str, Range]:
        """The latest range of each parameter."""
        found: dict[str, Range] = {}
        for each in self.at(formula, Kind.RANGE):
            if isinstance(each, Range):
                found.setdefault(each.parameter, each)
        return found
