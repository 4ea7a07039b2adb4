"""A class's semidefinite program, posed on matrix entries.

The unknowns are the multipliers, and each block's slack lies in a cone. The dual point is then the strategy.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

import numpy as np
import scipy.sparse as sparse

from ...core import limits
from ...core.budget import Budget
from ...core.cones import Network, Wires
from ...core.errors import LimitError
from .conic import ConeProgram, Constraint
from .phases import Symmetry, coordinate_count
from .solvers import Point

Arrays = list[np.ndarray]


def positions(dims: Sequence[int], inner: Wires, outer: Wires) -> np.ndarray:
    """Entry [i, j] is the basis state of ``outer`` with state i on ``inner`` and state j on the other wires."""
    axes = [outer.index(wire) for wire in inner] + [axis for axis, wire in enumerate(outer) if wire not in inner]
    shape = [dims[wire] for wire in outer]
    states = np.arange(np.prod(shape, dtype=int)).reshape(shape).transpose(axes)
    return states.reshape(np.prod([dims[wire] for wire in inner], dtype=int), -1)


def check_size(network: Network, data: Sequence[np.ndarray]) -> Symmetry:
    """Refuse a program that is too large even after the data's symmetry has split it."""
    symmetry = Symmetry(network.layout.dims, data)
    sectors = (sector for block in network.blocks for sector in symmetry.sectors(block.wires))
    unknowns = sum(coordinate_count(len(sector), symmetry.is_real) for sector in sectors)
    try:
        limits.SDP_UNKNOWNS.check(unknowns)
    except LimitError as refusal:
        raise LimitError(f"The class {network.name} is too large here. {refusal}") from None
    return symmetry


class Program:
    """The greatest score of an objective; or, with a kind of noise, the least weight of it that elements need."""

    def __init__(self, network: Network, data: Sequence[np.ndarray], noise: str | None = None) -> None:
        self.network, self.noise = network, noise
        self.symmetry = check_size(network, data)
        self._coordinates = self.symmetry.coordinates
        self._widening = cache(self._widened)
        self._starts = np.cumsum([0, *(self._coordinates(wires).count for wires in network.nodes)])
        self._first_sink = self._starts[network.sinks[0]]
        slacks = [self._slack(index) for index in range(len(network.blocks))]
        ceiling = self._at(0, self._trace(network.nodes[0]))
        if noise is None:
            self._pose_optimum(slacks, ceiling)
            self.set_objective(data)
        else:
            self._pose_robustness(slacks, ceiling, data)

    def _pose_optimum(self, slacks: list[Constraint], ceiling: Any) -> None:
        """The last multipliers are the objective. They are no unknowns, and their columns give the constants."""
        free = self._first_sink
        constraints = [Constraint(slack.rows[:, :free], slack.sizes) for slack in slacks]
        self.conic = ConeProgram(ceiling.toarray()[0, :free], constraints, self.symmetry.is_real)
        self._objective_columns: Any = sparse.vstack([slack.rows[:, free:] for slack in slacks])

    def set_objective(self, objective: Sequence[np.ndarray]) -> None:
        """It must have the symmetry of the data with which the program was posed."""
        self._objective = self._stacked(objective)
        self.conic.set_constants(self._objective_columns @ self._objective)

    def _pose_robustness(self, slacks: list[Constraint], ceiling: Any, elements: Sequence[np.ndarray]) -> None:
        """The objective is unknown too: the one on which the elements pass the class's ceiling by the most."""
        network, wires = self.network, self.network.everything
        weight = np.real(sum(map(np.trace, elements))) / network.layout.output_dimension
        cost = weight * ceiling.toarray()[0]
        cost[self._first_sink :] -= self._stacked(elements)
        if self.noise == "generalized":
            whole = sparse.eye_array(self._coordinates(wires).count)
            scale = ceiling
            positive = [Constraint(self._at(sink, whole), self._coordinates(wires).sizes) for sink in network.sinks]
        else:
            traces = sum(self._at(sink, self._trace(wires)) for sink in network.sinks)
            scale = ceiling - traces * float(network.white_outcome)
            positive = []
        self.conic = ConeProgram(cost, [*slacks, Constraint(scale), *positive], self.symmetry.is_real)
        self._objective = np.empty(0)
        # Only one row has a constant: scale · x − 1 = 0 fixes the size of the objective.
        constants = np.zeros(len(self.conic.data["b"]))
        constants[sum(slack.rows.shape[0] for slack in slacks)] = -1
        self.conic.set_constants(constants)

    def _stacked(self, matrices: Sequence[np.ndarray]) -> np.ndarray:
        return np.concatenate([self._coordinates(self.network.everything).of(matrix) for matrix in matrices])

    def _widened(self, inner: Wires, outer: Wires) -> Any:
        """M ↦ M ⊗ 1 in coordinates. Its transpose is the partial trace."""
        states = positions(self.network.layout.dims, inner, outer)
        flat = (states[:, None] * states.size + states[None, :]).ravel()
        sources = np.repeat(np.arange(len(states) ** 2), states.shape[1])
        widen = sparse.csr_array((np.ones(len(flat)), (flat, sources)), shape=(states.size**2, len(states) ** 2))
        return (self._coordinates(outer).entries.conj().T @ widen @ self._coordinates(inner).entries).real

    def _at(self, node: int, rows: Any) -> Any:
        """A map of one node's multiplier, as a map of all of them."""
        rows = sparse.coo_array(rows)
        places = rows.row, rows.col + self._starts[node]
        return sparse.csr_array((rows.data, places), shape=(rows.shape[0], self._starts[-1]))

    def _trace(self, wires: Wires) -> Any:
        return self._widening((), wires).T

    def _slack(self, index: int) -> Constraint:
        """Positive where the block's positivity binds, and else zero."""
        block, nodes = self.network.blocks[index], self.network.nodes
        before = self._at(block.source, self._widening(nodes[block.source], block.wires))
        after = self._at(block.target, self._widening(block.wires, nodes[block.target]).T)
        return Constraint(before - after, self._coordinates(block.wires).sizes if self.network.binding[index] else ())

    def _matrices(self, point: Point) -> tuple[Arrays, Arrays]:
        """The blocks and the multipliers."""
        duals = zip(self.network.blocks, self.conic.duals(point), strict=False)
        blocks = [self._coordinates(block.wires).matrix(vector) for block, vector in duals]
        vectors = np.split(np.concatenate([point["x"], self._objective]), self._starts[1:-1])
        nodes = zip(self.network.nodes, vectors, strict=True)
        return blocks, [self._coordinates(wires).matrix(vector) for wires, vector in nodes]

    def best_blocks(self) -> Arrays:
        """A solver's, with no bound on how good they are."""
        return self._matrices(self.conic.solution())[0]

    def points(self, budget: Budget) -> Iterator[tuple[Arrays, Arrays, float]]:
        """Ever better blocks and multipliers, with the nominal seconds spent."""
        for point, seconds in self.conic.points(budget):
            yield *self._matrices(point), seconds
