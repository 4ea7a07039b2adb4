"""A class's semidefinite program, posed on matrix entries.

The unknowns are the multipliers, and each block's slack lies in a cone. The dual point is then the strategy.
"""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import scipy.sparse as sparse

from ...core import limits
from ...core.budget import Budget
from ...core.cones import Network, Wires
from ...core.errors import LimitError
from . import exchange
from .conic import SMALL, ConeProgram, Constraint
from .exchange import Place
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


def _places(network: Network, data: Sequence[np.ndarray], phases: Symmetry) -> tuple[list[Place], list[Place]]:
    """Of the nodes and the blocks: by the exchange of slots where phases leave large blocks, and else by phases."""
    if max(map(len, phases.sectors(network.everything))) > SMALL and exchange.keeps(network, data):
        return exchange.places(network, phases.is_real)
    nodes = [Place(phases.coordinates(wires), k) for k, wires in enumerate(network.nodes)]
    return nodes, [Place(phases.coordinates(block.wires), k) for k, block in enumerate(network.blocks)]


class Program:
    """The greatest score of an objective; or, with a kind of noise, the least weight of it that elements need."""

    def __init__(self, network: Network, data: Sequence[np.ndarray], noise: str | None = None) -> None:
        self.network, self.noise = network, noise
        self.symmetry = check_size(network, data)
        self._nodes, self._blocks = _places(network, data, self.symmetry)
        self._outcome = self._nodes[-1].coordinates
        counts = [place.coordinates.count if place.original == k else 0 for k, place in enumerate(self._nodes)]
        self._starts = np.cumsum([0, *counts])
        self._first_sink = self._starts[network.sinks[0]]
        self._posed = [k for k, place in enumerate(self._blocks) if place.original == k]
        slacks = list(map(self._slack, self._posed))
        ceiling = self._trace(0)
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
        network = self.network
        weight = np.real(sum(map(np.trace, elements))) / network.layout.output_dimension
        cost = weight * ceiling.toarray()[0]
        cost[self._first_sink :] -= self._stacked(elements)
        if self.noise == "generalized":
            whole = sparse.eye_array(self._outcome.count)
            scale = ceiling
            positive = [Constraint(self._at(sink, whole), self._outcome.sizes) for sink in network.sinks]
        else:
            traces = sum(map(self._trace, network.sinks))
            scale = ceiling - traces * float(network.white_outcome)
            positive = []
        self.conic = ConeProgram(cost, [*slacks, Constraint(scale), *positive], self.symmetry.is_real)
        self._objective = np.empty(0)
        # Only one row has a constant: scale · x − 1 = 0 fixes the size of the objective.
        constants = np.zeros(len(self.conic.data["b"]))
        constants[sum(slack.rows.shape[0] for slack in slacks)] = -1
        self.conic.set_constants(constants)

    def _stacked(self, matrices: Sequence[np.ndarray]) -> np.ndarray:
        return np.concatenate([self._outcome.of(matrix) for matrix in matrices])

    def _widening(self, inner: Wires, outer: Wires) -> Any:
        """M ↦ M ⊗ 1 on flattened matrices. Its transpose is the partial trace."""
        states = positions(self.network.layout.dims, inner, outer)
        flat = (states[:, None] * states.size + states[None, :]).ravel()
        sources = np.repeat(np.arange(len(states) ** 2), states.shape[1])
        return sparse.csr_array((np.ones(len(flat)), (flat, sources)), shape=(states.size**2, len(states) ** 2))

    def _at(self, node: int, rows: Any) -> Any:
        """A map of one node's multiplier, as a map of all of them."""
        rows = sparse.coo_array(rows)
        places = rows.row, rows.col + self._starts[self._nodes[node].original]
        return sparse.csr_array((rows.data, places), shape=(rows.shape[0], self._starts[-1]))

    def _trace(self, node: int) -> Any:
        entries = self._nodes[node].coordinates.entries
        return self._at(node, (self._widening((), self.network.nodes[node]).T @ entries).real)

    def _slack(self, index: int) -> Constraint:
        """Positive where the block's positivity binds, and else zero. It stands for all the block's copies."""
        block, nodes, (own, _, copies) = self.network.blocks[index], self.network.nodes, self._blocks[index]

        def on_the_block(node: int, move: Any) -> Any:
            rows = own.entries.conj().T @ (move @ self._nodes[node].coordinates.entries)
            return self._at(node, exchange.pruned(sparse.csr_array(rows.real * copies)))

        before = on_the_block(block.source, self._widening(nodes[block.source], block.wires))
        after = on_the_block(block.target, self._widening(block.wires, nodes[block.target]).T)
        return Constraint(before - after, own.sizes if self.network.binding[index] else ())

    def _matrices(self, point: Point) -> tuple[Arrays, Arrays]:
        """The blocks and the multipliers."""
        duals = dict(zip(self._posed, self.conic.duals(point), strict=False))
        vectors = np.split(np.concatenate([point["x"], self._objective]), self._starts[1:-1])
        blocks = [place.coordinates.matrix(duals[place.original]) for place in self._blocks]
        return blocks, [place.coordinates.matrix(vectors[place.original]) for place in self._nodes]

    def best_blocks(self) -> Arrays:
        """A solver's, with no bound on how good they are."""
        return self._matrices(self.conic.solution())[0]

    def points(self, budget: Budget) -> Iterator[tuple[Arrays, Arrays, float]]:
        """Ever better blocks and multipliers, with the nominal seconds spent."""
        # Telling outcomes apart is nearly degenerate, which slows SCS. Rough points serve if they can be rescaled.
        tells_apart = self.noise is None and self.network.outcomes > 1 and self.network.name != "general"
        for point, seconds in self.conic.points(budget, may_start_coarsely=tells_apart):
            yield *self._matrices(point), seconds
