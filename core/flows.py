"""Moving matrices along a class's network, and mending a solver's point until it is feasible.

This is bookkeeping: each layer brings its own matrices and partial traces. Nothing exact rests on the mending, since
its result is checked afterwards.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import reduce
from operator import add
from typing import Any

from .cones import Network, Wires

Matrices = list[Any]


def total(matrices: Iterable[Any]) -> Any:
    return reduce(add, matrices)


class Flows(ABC):
    """A *strategy* has a matrix for each block. *Multipliers* have one for each node, the objective last."""

    def __init__(self, network: Network) -> None:
        self.network = network

    @abstractmethod
    def move(self, matrix: Any, old: Wires, new: Wires) -> Any:
        """Trace out the wires that go, and put the identity on those that come."""

    @abstractmethod
    def identity(self, wires: Wires, factor: Any) -> Any: ...

    @abstractmethod
    def shortfall(self, matrix: Any, unit: Fraction) -> Any:
        """An estimate from above of how many units of the identity make it positive. It may be negative."""

    def inflow(self, blocks: Matrices, node: int, weight: Any = 1) -> Any:
        network = self.network
        if node == 0:
            return self.identity(network.nodes[0], weight)
        return total(self.move(blocks[k], network.blocks[k].wires, network.nodes[node]) for k in network.entering[node])

    def outflow(self, blocks: Matrices, node: int) -> Any:
        network = self.network
        return total(self.move(blocks[k], network.blocks[k].wires, network.nodes[node]) for k in network.leaving[node])

    def outcomes(self, blocks: Matrices) -> Matrices:
        return [self.inflow(blocks, sink) for sink in self.network.sinks]

    def slack(self, multipliers: Matrices, index: int) -> Any:
        """The source's multiplier minus the target's, on this block's wires.

        If the slacks of positive blocks are positive and the others vanish, no member scores above the trace of the
        first multiplier.
        """
        block, nodes = self.network.blocks[index], self.network.nodes
        before = self.move(multipliers[block.source], nodes[block.source], block.wires)
        return before - self.move(multipliers[block.target], nodes[block.target], block.wires)

    def _spread(self, matrix: Any, old: Wires, new: Wires) -> Any:
        """With the maximally mixed state on the wires that come."""
        return self.move(matrix, old, new) / (self.network.size(new) // self.network.size(old))

    def balanced(self, blocks: Matrices, weight: Any = 1) -> Matrices:
        """From the first node on, share what is missing among the blocks that leave."""
        network, blocks = self.network, list(blocks)
        for node in range(network.sinks[0]):
            share = (self.inflow(blocks, node, weight) - self.outflow(blocks, node)) / len(network.leaving[node])
            for k in network.leaving[node]:
                blocks[k] = blocks[k] + self._spread(share, network.nodes[node], network.blocks[k].wires)
        return blocks

    def along(self, path: Sequence[int], operator: Any) -> Matrices:
        """The blocks that an operator with this path's order has: its partial traces."""
        network, wires, found = self.network, self.network.everything, []
        for k in reversed(path):
            own = network.blocks[k].wires
            operator = self.move(operator, wires, own) / (network.outputs_beyond(own) // network.outputs_beyond(wires))
            found.append(operator)
            wires = own
        return found[::-1]

    def matched(self, blocks: Matrices, weight: Any, wanted: Matrices) -> Matrices:
        """Balanced, and with these outcomes, whose sum must be a multiple of a valid operator."""
        network, blocks = self.network, self.balanced(blocks, weight)
        missing = [goal - found for goal, found in zip(wanted, self.outcomes(blocks), strict=True)]
        first, *others = (network.entering[sink][0] for sink in network.sinks)
        for other, part in zip(others, missing[1:], strict=True):
            blocks[first], blocks[other] = blocks[first] - part, blocks[other] + part
        rest = total(missing)
        # Each valid term fits some order, so each path takes what fits its own.
        for path in network.paths:
            passed = self.identity(network.nodes[0], 0)
            for k, part in zip(path, self.along(path, rest), strict=True):
                block, wires = network.blocks[k], network.nodes[network.blocks[k].source]
                part = part + self._spread(passed - self.move(part, block.wires, wires), wires, block.wires)
                blocks[k] = blocks[k] + part
                passed = self.move(part, block.wires, network.nodes[block.target])
            rest = rest - passed
        return blocks

    def noise_needed(self, blocks: Matrices) -> Any:
        """The weight of white noise that makes all blocks positive."""
        network = self.network
        return max(self.shortfall(blocks[k], network.white[k]) for k in range(len(blocks)) if network.binding[k])

    def with_noise(self, blocks: Matrices, weight: Any) -> Matrices:
        parts = zip(blocks, self.network.blocks, self.network.white, strict=True)
        return [matrix + self.identity(block.wires, weight * level) for matrix, block, level in parts]

    def normalised(self, blocks: Matrices) -> Matrices:
        """A member near these blocks."""
        blocks = self.balanced(blocks)
        noise = max(0, self.noise_needed(blocks))
        return [matrix / (1 + noise) for matrix in self.with_noise(blocks, noise)]

    def covering(self, blocks: Matrices, weight: Any, elements: Matrices, noise: str) -> tuple[Matrices, Any]:
        """From blocks of about this weight, ones whose outcomes are the elements plus noise; and the weight added."""
        network = self.network
        if noise == "random":
            white = self.identity(network.everything, (weight - self.weight_of(elements)) * network.white_outcome)
            blocks = self.matched(blocks, weight, [element + white for element in elements])
            added = self.noise_needed(blocks)
        else:
            blocks = self.balanced(blocks, weight)
            excess = (found - element for found, element in zip(self.outcomes(blocks), elements, strict=True))
            added = max(self.noise_needed(blocks), *(self.shortfall(part, network.white_outcome) for part in excess))
        return self.with_noise(blocks, added), added

    def weight_of(self, elements: Matrices) -> Any:
        return total(element.trace() for element in elements).real / self.network.layout.output_dimension

    def marginals(self, operator: Any) -> Matrices:
        """The multipliers with no slack for an objective on which all processes score alike."""
        network = self.network
        return [self.move(operator, network.everything, own) / network.inputs_beyond(own) for own in network.nodes]

    def bounding(self, multipliers: Matrices, positive_objective: bool = False) -> Matrices:
        """Multipliers near these that bound their objective. It is raised, if it has to be positive."""
        network, multipliers = self.network, list(multipliers)
        lifts: list[Any] = [0] * (network.depths[-1] + 1)
        for k, block in enumerate(network.blocks):
            slack = self.slack(multipliers, k)
            if not network.binding[k]:
                change = self._spread(slack, block.wires, network.nodes[block.target])
                multipliers[block.target] = multipliers[block.target] + change
                continue
            depth = network.depths[block.source]
            lifts[depth] = max(lifts[depth], self.shortfall(slack, Fraction(network.outputs_beyond(block.wires))))
        if positive_objective:
            lifts[-1] = max(0, *(self.shortfall(multipliers[sink], Fraction(1)) for sink in network.sinks))
        return [
            matrix + self.identity(wires, sum(lifts[depth:]) * network.outputs_beyond(wires))
            for matrix, wires, depth in zip(multipliers, network.nodes, network.depths, strict=True)
        ]
