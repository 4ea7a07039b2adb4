"""The total orders of groups of agents, each with its verdict."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass, field
from itertools import combinations, pairwise, permutations, product
from math import prod
from typing import Any

from ....core.layout import Layout, Order
from ....core.verdicts import Answer, Finding
from ..quantities import Quantity

_ALL_GROUPINGS_UP_TO = 4
_ALL_ORDERS_UP_TO = 6


@dataclass(frozen=True)
class Arrangement:
    """A total order of groups of agents, each group acting as one agent."""

    groups: list[list[str]]
    orderable: Answer
    reason: str
    distance_squared: Quantity | None
    distance_attained: bool
    """False when the chain has memory and no twin is known: the distance is then a lower bound."""
    _ground: str = field(repr=False)

    def to_json(self) -> dict[str, Any]:
        return {key: value for key, value in asdict(self).items() if key != "_ground"}

    def __str__(self) -> str:
        return " ≺ ".join(group[0] if len(group) == 1 else "{" + ",".join(group) + "}" for group in self.groups)


def _total_orders(agents: int) -> Iterable[Sequence[int]]:
    """All of them for few agents; for many, those that differ in who is last. The order as written is first."""
    everyone = list(range(agents))
    if agents <= _ALL_ORDERS_UP_TO:
        return permutations(everyone)
    return ([*everyone[:k], *everyone[k + 1 :], k] for k in reversed(everyone))


def _mergers(agents: int) -> Iterator[list[list[int]]]:
    """Orders in which some agents act as one. The more agents there are, the fewer kinds are tried."""
    everyone = list(range(agents))
    if agents <= _ALL_GROUPINGS_UP_TO:
        for count in range(agents - 1, 0, -1):
            for places in product(range(count), repeat=agents):
                if len(set(places)) == count:
                    yield [[k for k in everyone if places[k] == place] for place in range(count)]
    elif agents <= _ALL_ORDERS_UP_TO:  # Neighbours in the order as written.
        for count in range(agents - 2, -1, -1):
            for cuts in combinations(everyone[1:], count):
                yield [everyone[start:end] for start, end in pairwise([0, *cuts, agents])]
    else:  # The last agents.
        for first in reversed(everyone[:-1]):
            yield [*([k] for k in everyone[:first]), everyone[first:]]


def _groupings(agents: int) -> Iterator[list[list[int]]]:
    for order in _total_orders(agents):
        yield [[k] for k in order]
    yield from _mergers(agents)


def arrangements(
    layout: Layout, orders: list[Order], judge: Callable[[Layout], tuple[Finding, Quantity | None, bool]]
) -> list[Arrangement]:
    """``judge`` sees the grouped layout, in the order as written, and is asked once for each tuple of dims."""
    known, found = {}, []
    for groups in _groupings(layout.agents):
        dims = tuple(prod(layout.dims[2 * k + side] for k in group) for group in groups for side in (0, 1))
        if dims not in known:
            known[dims] = judge(Layout(dims))
        finding, distance, attained = known[dims]
        if finding.answer is Answer.UNKNOWN and len(groups) == layout.agents and tuple(g[0] for g in groups) in orders:
            finding = Finding(Answer.YES, "exhibited", "The operator already has this order.")
        attained = attained or finding.answer is Answer.YES
        names = [[layout.names[k] for k in group] for group in groups]
        found.append(Arrangement(names, finding.answer, finding.reason, distance, attained, finding.ground))
    return found
