"""A search for a sequence of eigenvalues that a chain with memory can carry. What it finds is only a hint.

docs/proofs.md has the construction. Each layer, and the checker, tests the sequence for itself.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from random import Random
from typing import TypeAlias

from .layout import Layout, OrderLike

Link: TypeAlias = tuple[int, int]
"""The dimensions of an output and of the next input."""

LONGEST = 2048
UNSETTLED = (
    "The multiplicities and the majorization bound pass, but no explicit process was found. Where outputs are too "
    "large for the later inputs, these tests do not settle every spectrum."
)
_UNIT = 2**44
_WORK = 400_000
_SHUFFLES = 12


def without_trivial_wires(layout: Layout, order: OrderLike = None) -> Layout:
    """The same ordered processes, in the order as written: wires on both sides of a trivial one act as one."""
    dims = [1]
    for wire, dimension in enumerate(layout.reordered(order).dims):
        if wire % 2 == (len(dims) - 1) % 2:
            dims[-1] *= dimension
        elif dimension > 1:
            dims.append(dimension)
    return Layout(dims + [1] * (len(dims) % 2))


def _shortfall(group: Sequence[int], sent: int, received: int) -> int:
    """How far the carries lie outside the ranges that their rotations reach, times ``sent``."""
    share, carry = sum(group), group[0] * sent
    entangled, missed = 1, 0
    for start in range(1, len(group) - received + 1, received):
        fresh = group[start : start + received]
        low, high = min(fresh) * sent, max(fresh) * sent
        before = carry
        carry += sum(fresh) * sent - share
        if low <= carry <= high or entangled == received:
            entangled = 2
        else:
            # Rotating the incoming vector again widens the range, but takes one more state of the input.
            low, high = min(low, before), max(high, before)
            entangled += 1
        missed += max(0, low - carry, carry - high)
    return missed


class _Search:
    """Seeded, and bounded by a count of steps, so that its result does not depend on the machine."""

    def __init__(self, slack: int) -> None:
        self.slack, self.work, self.random = slack, _WORK, Random(0)

    def sequence(self, values: Sequence[int], chain: Sequence[Link]) -> list[int] | None:
        if not chain:
            return list(range(len(values)))
        sent, received = chain[-1]
        for groups in self._deals(values, sent * received):
            self.work -= len(values)
            if self.work < 0:
                return None
            if sent > received and not self._arrange_all(values, groups, sent, received):
                continue
            earlier = self.sequence([sum(values[k] for k in group) for group in groups], chain[:-1])
            if earlier is not None:
                return [k for place in earlier for k in groups[place]]
        return None

    def _deals(self, values: Sequence[int], size: int) -> Iterator[list[list[int]]]:
        """Neighbours together; then the non-zero values spread over ever more groups, in turn and at random."""
        ranked = sorted(range(len(values)), key=lambda k: -values[k])
        yield [ranked[start : start + size] for start in range(0, len(ranked), size)]
        rank, count = sum(value > self.slack for value in values), len(values) // size
        for attempt in range(_SHUFFLES if count > 1 else 0):
            for used in range(max(1, -(-rank // size)), min(count, rank) + 1):
                dealt = ranked[:rank]
                if attempt:
                    self.random.shuffle(dealt)
                dealt += ranked[rank:]
                idle = [dealt[start : start + size] for start in range(used * size, len(dealt), size)]
                yield [dealt[first : used * size : used] for first in range(used)] + idle

    def _arrange_all(self, values: Sequence[int], groups: list[list[int]], sent: int, received: int) -> bool:
        for group in groups:
            held = [values[k] for k in group]
            if (max(held) - self.slack) * sent > (sum(held) + self.slack * len(held)) * received:
                return False
        return all(self._arrange(values, group, sent, received) for group in groups)

    def _arrange(self, values: Sequence[int], group: list[int], sent: int, received: int) -> bool:
        """Swap members, in place, until every carry is in range."""
        group.sort(key=lambda k: -values[k])
        group[:] = [k for row in range(sent) for k in group[row::sent]]
        held = [values[k] for k in group]
        missed, patience = _shortfall(held, sent, received), 3 * len(group) ** 2
        for step in range(1, 4 * patience):
            if missed <= self.slack * sent or self.work < 0:
                break
            j, k = (int(self.random.random() * len(group)) for _ in range(2))
            if held[j] == held[k]:
                self.work -= 1
                continue
            self.work -= max(sent, len(group) // 8)
            held[j], held[k] = held[k], held[j]
            trial = _shortfall(held, sent, received)
            # A rare step uphill leaves a local minimum.
            if trial <= missed or step % (patience // 4) == 0:
                missed = trial
                group[j], group[k] = group[k], group[j]
            else:
                held[j], held[k] = held[k], held[j]
        return missed <= self.slack * sent


@lru_cache(maxsize=64)
def find_sequence(values: tuple[float, ...], chain: tuple[Link, ...], tolerance: float = 0) -> tuple[int, ...] | None:
    """Places in ``values``, the eigenvalues of K in K ⊗ 1. ``chain`` holds the links that end with memory."""
    scale = _UNIT / sum(values)
    search = _Search(max(len(values), int(tolerance * scale)))
    found = search.sequence([max(0, round(value * scale)) for value in values], chain)
    return None if found is None else tuple(found)
