"""Which terms a valid or an ordered process may hold, who can signal, and which orders fit."""

from collections.abc import Collection, Iterable, Iterator
from itertools import islice
from math import prod
from typing import TypeAlias

from ...core.layout import Layout, Order, OrderLike, input_of, output_of, wires_of

Pattern: TypeAlias = frozenset[int]
"""The wires on which a term is not the identity."""


def receivers(pattern: Pattern) -> frozenset[int]:
    """The agents whose input the term touches, and whose output it leaves alone."""
    return frozenset(wire // 2 for wire in pattern if wire % 2 == 0 and wire + 1 not in pattern)


def is_allowed(pattern: Pattern) -> bool:
    """A term with no receiver is a causal loop: it would change the total probability."""
    return not pattern or bool(receivers(pattern))


def fits_order(pattern: Pattern, order: Order) -> bool:
    """The last wire that the term touches, in this order, is an input."""
    touched = [wire for wire in wires_of(order) if wire in pattern]
    return not touched or touched[-1] % 2 == 0


def valid_span_dimension(layout: Layout) -> int:
    squares = [(layout.dims[input_of(k)] ** 2, layout.dims[output_of(k)] ** 2) for k in range(layout.agents)]
    return layout.dimension**2 - prod(i * o - i + 1 for i, o in squares) + 1


def ordered_span_dimension(layout: Layout, order: OrderLike = None) -> int:
    dims = layout.reordered(order).dims
    return 1 + sum((dims[wire] ** 2 - 1) * prod(dims[:wire]) ** 2 for wire in layout.inputs)


def compatible_orders(patterns: Collection[Pattern], agents: int) -> Iterator[Order]:
    """Every total order that all terms fit, found by peeling off agents who can come last."""

    def peel(remaining: tuple[int, ...], terms: list[Pattern]) -> Iterator[Order]:
        if not remaining:
            yield ()
        busy = set().union(*terms)
        for last in reversed(remaining):
            if output_of(last) in busy:
                continue
            rest = tuple(agent for agent in remaining if agent != last)
            found = False
            for order in peel(rest, [term for term in terms if input_of(last) not in term]):
                found = True
                yield (*order, last)
            # Peeling only removes terms, so if one admissible choice is a dead end, all are.
            if not found:
                return

    return peel(tuple(range(agents)), list(patterns))


def first_orders(patterns: Collection[Pattern], agents: int, most: int) -> list[Order]:
    return sorted(islice(compatible_orders(patterns, agents), most))


def signalling(patterns: Iterable[Pattern]) -> list[tuple[int, tuple[int, ...]]]:
    """For a valid process: each sender, with each smallest set of agents whose joint statistics it can change."""
    reach: dict[int, set[frozenset[int]]] = {}
    for pattern in patterns:
        for wire in pattern:
            if wire % 2:
                reach.setdefault(wire // 2, set()).add(receivers(pattern))
    return sorted(
        (sender, tuple(sorted(group)))
        for sender, groups in reach.items()
        for group in groups
        if group and not any(other and other < group for other in groups)
    )
