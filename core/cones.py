"""The orders that make up the separable cone (Wechs, Abbott and Branciard, arXiv:1807.10557)."""

from dataclasses import dataclass
from itertools import permutations
from math import factorial

from . import limits
from .layout import Layout, Order

NOISES: tuple[str, ...] = ("random", "generalized")


@dataclass(frozen=True)
class Cone:
    """A member is a sum of one positive block per order. For each prefix, the blocks that begin with it add
    up to an operator that ignores the output of the prefix's last agent once all other agents are discarded."""

    orders: list[Order]
    complete: bool
    """Every separable process is a member. Every member is always separable."""

    @classmethod
    def of(cls, layout: Layout) -> "Cone":
        """A global past may as well come first, and all who send nothing last."""
        active = [k for k in range(layout.agents) if layout.dims[2 * k : 2 * k + 2] != (1, 1)]
        past = [k for k in active if layout.dims[2 * k] == 1][:1]
        future = [k for k in active if layout.dims[2 * k + 1] == 1]
        free = [k for k in active if k not in past + future]
        limits.CONE_ORDERS.check(factorial(len(free)))
        return cls([(*past, *middle, *future) for middle in permutations(free)], len(past + free + future[1:]) <= 3)

    @property
    def prefixes(self) -> list[Order]:
        return sorted({order[: k + 1] for order in self.orders for k in range(len(order))})

    def branch(self, prefix: Order) -> list[int]:
        """The indices of the orders that begin with it."""
        return [k for k, order in enumerate(self.orders) if order[: len(prefix)] == prefix]
