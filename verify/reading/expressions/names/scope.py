"""The definitions of a manuscript, and which of them a name refers to."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cache, cached_property

from ..syntax.statements import Name, Statement
from ..wires.labels import StatedDimension, StatedOrder, Wire

_CANDIDATES = 64
"""A name is looked for among so many earlier definitions of its letter, which keeps a scan linear."""
_NEARBY = 25
"""For so many formulas a value holds that the prose gives in passing."""


class Intent(Enum):
    """Of an equation with its own name on the right, such as W = _{B_O}W."""

    ASSIGNMENT = auto()
    CONDITION = auto()
    OPEN = auto()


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
    until: int | None = None
    """The first formula that it no longer reaches, if it is made in passing."""
    intent: Intent | None = None

    @property
    def may_be_a_condition(self) -> bool:
        return self.intent in (Intent.CONDITION, Intent.OPEN)


@dataclass(frozen=True)
class Setting:
    """What the text has declared where a formula stands."""

    orders: tuple[StatedOrder, ...] = ()
    """The first of the right length counts."""
    mentions: tuple[StatedOrder, ...] = ()
    """Lists of wires, whether or not the text adopts their order."""
    home: StatedOrder | None = None
    """The wires that the prose gives for this very formula, as in "J = … on A_O ⊗ B_I"."""
    aliases: Mapping[Wire, tuple[Wire, ...]] = field(default_factory=dict)
    """The inputs and outputs that a name such as A' or Ã_I stands for."""
    wires: tuple[Wire, ...] = ()
    """The operator acts on these, whether or not it names them."""
    has_no_other_wires: bool = False
    """The text says which wires the operator acts on, so none is added."""
    given_wires: str = ""
    """From the author's comment, which overrules what the equation lists."""
    known_wires: frozenset[Wire] = frozenset()
    """Each of these is there if its agent is."""
    dimension: int = 0
    """Of every wire that shows no other, if the text gives one."""
    dimensions: tuple[StatedDimension, ...] = ()
    """The latest for each wire."""
    has_implicit_products: bool = False


UNDECLARED = Setting()


class Scope:
    """The definitions are gathered when the first name is looked up."""

    def __init__(
        self,
        definitions: Callable[[], Iterable[Definition]] = tuple,
        speaks_of_links: bool = False,
        speaks_of_combs: bool = False,
        setting_at: Callable[[int], Setting] = lambda _: UNDECLARED,
    ) -> None:
        self._definitions, self.setting_at = definitions, cache(setting_at)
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

    def order_at(self, formula: int, count: int) -> StatedOrder | None:
        """The latest one of so many wires."""
        return next((order for order in self.setting_at(formula).orders if order.count == count), None)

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
        is_passing = Name(kind, base).is_of_a_number and sum(not each.is_generic for each in known[:_CANDIDATES]) > 1
        freed: set[Name | None] = set()
        for definition in reversed(known[max(0, here - _CANDIDATES) : here]):
            name = definition.statement.name
            is_far = is_passing and definition.is_inline and position[0] - definition.position[0] > _NEARBY
            has_ended = definition.until is not None and position[0] >= definition.until
            if definition.is_generic and name and name.is_of_a_number:
                freed.add(name)  # It is a parameter again.
            elif name not in freed and (has_dyads(definition) or not (is_far or has_ended)):
                yield definition

    def lapsed(self, name: Name, position: tuple[int, int]) -> Definition | None:
        """The last value of a number, if its section has ended or the prose has freed its name since."""
        known = self._by_letter.get((name.kind, name.base), [])
        here = bisect_left(known, position, key=lambda definition: definition.position)
        own = [each for each in known[max(0, here - _CANDIDATES) : here] if each.statement.name == name]
        last = next((each for each in reversed(own) if not each.is_generic), None)
        has_ended = last is not None and last.until is not None and position[0] >= last.until
        return last if has_ended or (own and own[-1].is_generic) else None


def has_dyads(definition: Definition) -> bool:
    """As θ = |0⟩⟨0| has, which is no passing number, whatever its letter."""
    return "⟩⟨" in definition.statement.variables
