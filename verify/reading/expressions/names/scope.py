"""The definitions of a manuscript, and which of them a name refers to."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from ..syntax.statements import Name, Statement

_CANDIDATES = 64
"""A name is looked for among so many earlier definitions of its letter, which keeps a scan linear."""
_NEARBY = 25
"""For so many formulas a value holds that the prose gives in passing."""


@dataclass(frozen=True, eq=False)
class Definition:
    statement: Statement
    position: tuple[int, int]
    """The number of its formula in the manuscript, and its own within the formula."""
    is_inline: bool = False
    explains: range = range(0)
    """The formulas before it that it belongs to, as in "where q = 1/2"."""
    is_generic: bool = False
    """The prose frees the name, as in "for any process W"."""


@dataclass(frozen=True)
class StatedOrder:
    """An order of the tensor factors that the prose gives."""

    first: int
    """The number of the first formula that it holds for."""
    wires: str
    count: int
    place: str


class Scope:
    """The definitions are gathered when the first name is looked up."""

    def __init__(
        self,
        definitions: Callable[[], Iterable[Definition]] = tuple,
        speaks_of_links: bool = False,
        speaks_of_combs: bool = False,
        orders: Callable[[], Iterable[StatedOrder]] = tuple,
    ) -> None:
        self._definitions, self._stated_orders = definitions, orders
        self.speaks_of_links, self.speaks_of_combs = speaks_of_links, speaks_of_combs
        self.spoiled: dict[Definition, str] = {}
        """Why these cannot be read, so that a chain of general formulas is followed only once."""

    @cached_property
    def _by_letter(self) -> dict[tuple[str, str], list[Definition]]:
        found: dict[tuple[str, str], list[Definition]] = {}
        for definition in self._definitions():
            if name := definition.statement.name:
                found.setdefault((name.kind, name.base), []).append(definition)
        return found

    @cached_property
    def _orders(self) -> list[StatedOrder]:
        return list(self._stated_orders())

    def order_at(self, formula: int, count: int) -> StatedOrder | None:
        """The latest one of so many wires."""
        fitting = (order for order in reversed(self._orders) if order.first <= formula and order.count == count)
        return next(fitting, None)

    def bases(self, kind: str) -> list[str]:
        return [base for each, base in self._by_letter if each == kind]

    def candidates(self, kind: str, base: str, position: tuple[int, int]) -> Iterator[Definition]:
        """Those that follow as its explanation come first, then the earlier ones, nearest first."""
        known = self._by_letter.get((kind, base), [])
        here = bisect_left(known, position, key=lambda definition: definition.position)
        for definition in known[here : here + _CANDIDATES // 4]:
            if definition.position != position and position[0] in definition.explains:
                yield definition
        # A letter that the prose gives several values keeps each for a short while only.
        is_passing = Name(kind, base).is_of_a_number and len(known) > 1
        for definition in reversed(known[max(0, here - _CANDIDATES) : here]):
            if not (is_passing and definition.is_inline and position[0] - definition.position[0] > _NEARBY):
                yield definition
