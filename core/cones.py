"""Classes of processes. Each is a network of matrices that must balance at every node; see docs/classes.md."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import factorial, prod
from typing import TypeAlias

from . import limits
from .errors import InputError
from .layout import Layout, Order, input_of, output_of, wires_of
from .options import one_of

CLASSES = ("parallel", "fixed-order", "qc-cc", "separable-sum", "qc-qc", "general")
"""Each holds all the earlier ones."""
NOISES = ("random", "generalized")

Wires: TypeAlias = tuple[int, ...]
"""In ascending order, without those of dimension 1."""


def chosen_classes(given: str | Iterable[str] | None) -> list[str]:
    """Smallest first; by default all."""
    if given is None:
        return list(CLASSES)
    words = given.replace(",", " ").split() if isinstance(given, str) else given
    names = {one_of("class", str(word).lower(), CLASSES) for word in words}
    if not names:
        raise InputError(f"Name at least one class: {', '.join(CLASSES)}.")
    return [name for name in CLASSES if name in names]


@dataclass(frozen=True)
class Roles:
    """The global past is the agents who begin an order and receive nothing; the future those who end it and
    send nothing. The others are the slots."""

    layout: Layout
    order: Order

    @classmethod
    def of(cls, layout: Layout) -> "Roles":
        """Where no order matters, all who receive nothing may as well come first, and all who send nothing last."""

        def place(agent: int) -> int:
            if layout.dims[input_of(agent)] == 1:
                return 0
            return 2 if layout.dims[output_of(agent)] == 1 else 1

        return cls(layout, tuple(sorted(range(layout.agents), key=place)))

    @cached_property
    def _parts(self) -> tuple[list[int], list[int], list[int]]:
        dims = self.layout.dims
        past, future = [], []
        slots = [agent for agent in self.order if dims[input_of(agent)] * dims[output_of(agent)] > 1]
        while slots and dims[input_of(slots[0])] == 1:
            past.append(slots.pop(0))
        while slots and dims[output_of(slots[-1])] == 1:
            future.insert(0, slots.pop())
        return past, slots, future

    @property
    def past(self) -> Order:
        return tuple(self._parts[0])

    @property
    def slots(self) -> Order:
        return tuple(self._parts[1])

    @property
    def future(self) -> Order:
        return tuple(self._parts[2])

    def named(self) -> dict[str, list[str]]:
        roles = {"past": self.past, "slots": self.slots, "future": self.future}
        return {role: [self.layout.names[agent] for agent in agents] for role, agents in roles.items()}

    def notes(self) -> list[str]:
        ends = [(role, names) for role, names in self.named().items() if names and role != "slots"]
        return [f"The global {role} is {' with '.join(names)}." for role, names in ends]

    @property
    def separable_is_qc_cc(self) -> bool:
        """By arXiv:1807.10557, which covers three agents besides a global future."""
        return len(self.past + self.slots + self.future[1:]) <= 3


@dataclass(frozen=True)
class Block:
    """A matrix that leads from one node to another. It holds the source's wires, and the target holds its own."""

    source: int
    target: int
    wires: Wires
    positive: bool
    agents: Order
    """Whom it calls."""


class Network:
    """At each node, the blocks that leave, traced down to its wires, add up to those that enter, tensored with the
    identity. The identity on the global past enters the first node, and W_r enters the r-th of the last ones.

    >>> network = Network("qc-qc", Roles.of(Layout.qubits(3)))
    >>> len(network.nodes), len(network.blocks), len(network.paths)
    (8, 12, 6)
    """

    def __init__(self, name: str, roles: Roles, outcomes: int = 1) -> None:
        self.name, self.roles, self.layout, self.outcomes = name, roles, roles.layout, outcomes
        self.everything = self._live(self.layout.wires)
        self.nodes: list[Wires] = [self._live(wires_of(roles.past))]
        self.blocks: list[Block] = []
        if name in ("qc-cc", "separable-sum", "qc-qc", "general"):
            limits.CONE_ORDERS.check(factorial(len(roles.slots)))
        # With no future, the last calls leave the sum of the outcomes, unless each order is split on its own.
        splits_the_sum = name == "separable-sum" and outcomes > 1
        leaves_the_sum = bool(roles.slots) and not roles.future and (outcomes == 1 or splits_the_sum)
        ends = self._call_the_slots(merge_the_ends=leaves_the_sum)
        if splits_the_sum and not leaves_the_sum:
            ends = self._gather(ends, 1)
        if outcomes > 1 or name == "general" or not leaves_the_sum:
            self._gather(ends, outcomes)

    def _live(self, wires: Iterable[int]) -> Wires:
        return tuple(sorted(wire for wire in wires if self.layout.dims[wire] > 1))

    def _next_calls(self, called: Order) -> list[Order]:
        waiting = tuple(agent for agent in self.roles.slots if agent not in called)
        if self.name == "parallel":
            return [waiting]
        return [waiting[:1]] if self.name == "fixed-order" else [(agent,) for agent in sorted(waiting)]

    def _call_the_slots(self, merge_the_ends: bool) -> list[int]:
        """A node for each sequence of calls, or for each set where the order is not recorded. Returns the last."""
        level: dict[Order, int] = {(): 0}
        forgets_the_order = self.name in ("qc-qc", "general")
        while len(next(iter(level))) < len(self.roles.slots):
            following: dict[Order, int] = {}
            for called, source in level.items():
                for agents in self._next_calls(called):
                    reached = called + agents
                    if forgets_the_order or (merge_the_ends and len(reached) == len(self.roles.slots)):
                        reached = tuple(sorted(reached))
                    if reached not in following:
                        following[reached] = len(self.nodes)
                        self.nodes.append(self._live(wires_of(self.roles.past + reached)))
                    wires = self._live([*self.nodes[source], *map(input_of, agents)])
                    self.blocks.append(Block(source, following[reached], wires, self.name != "general", agents))
            level = following
        return list(level.values())

    def _gather(self, sources: list[int], count: int) -> list[int]:
        targets = list(range(len(self.nodes), len(self.nodes) + count))
        self.nodes += [self.everything] * count
        self.blocks += [Block(source, target, self.everything, True, ()) for source in sources for target in targets]
        return targets

    @property
    def shape(self) -> tuple[object, ...]:
        """Classes of one shape are equal."""
        return *self.nodes, *self.blocks

    @property
    def sinks(self) -> range:
        return range(len(self.nodes) - self.outcomes, len(self.nodes))

    @cached_property
    def leaving(self) -> list[list[int]]:
        return [[k for k, block in enumerate(self.blocks) if block.source == node] for node in range(len(self.nodes))]

    @cached_property
    def entering(self) -> list[list[int]]:
        return [[k for k, block in enumerate(self.blocks) if block.target == node] for node in range(len(self.nodes))]

    @cached_property
    def binding(self) -> list[bool]:
        """Whether a block's positivity has to be asked for. One that enters a node alone gets it from those after."""
        return [b.positive and (b.target in self.sinks or len(self.entering[b.target]) > 1) for b in self.blocks]

    @cached_property
    def depths(self) -> list[int]:
        """Of each node: all paths to it are equally long."""
        depths = [0] * len(self.nodes)
        for block in self.blocks:
            depths[block.target] = depths[block.source] + 1
        return depths

    @cached_property
    def paths(self) -> list[tuple[int, ...]]:
        """The blocks on each way from the first node to the first outcome."""
        paths = [(k,) for k in self.entering[self.sinks[0]]]
        while self.blocks[paths[0][0]].source:
            paths = [(k, *path) for path in paths for k in self.entering[self.blocks[path[0]].source]]
        return sorted(paths)

    def called_before(self, block: int) -> Order:
        """The agents on one way to the end of this block."""
        source = self.blocks[block].source
        return (self.called_before(self.entering[source][0]) if source else ()) + self.blocks[block].agents

    @cached_property
    def white(self) -> list[Fraction]:
        """White noise, with every choice made at random: each block is this multiple of the identity."""
        chances = [Fraction(1)] + [Fraction(0)] * (len(self.nodes) - 1)
        levels = []
        for block in self.blocks:
            chance = chances[block.source] / len(self.leaving[block.source])
            chances[block.target] += chance
            levels.append(chance / self.size(wire for wire in block.wires if wire % 2 == 0))
        return levels

    @property
    def white_outcome(self) -> Fraction:
        return Fraction(1, self.layout.input_dimension * self.outcomes)

    def size(self, wires: Iterable[int]) -> int:
        return prod(self.layout.dims[wire] for wire in wires)

    def inputs_beyond(self, wires: Wires) -> int:
        return self.size(wire for wire in self.layout.inputs if wire not in wires)

    def outputs_beyond(self, wires: Wires) -> int:
        return self.size(wire for wire in self.layout.outputs if wire not in wires)
