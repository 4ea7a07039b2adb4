"""A class's semidefinite program, posed on matrix entries for SCS.

The unknowns are the multipliers, and each block's slack lies in a cone. SCS's dual point is then the strategy.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from math import inf
from typing import Any

import numpy as np
import scipy.sparse as sparse

from ...core import limits
from ...core.budget import Budget
from ...core.cones import Network, Wires
from ...core.errors import LimitError
from . import interior_point, small_blocks
from .phases import Symmetry
from .solvers import SolverFailure, run_scs

_ACCURACY = 1e-12
_MOST_STEPS = 200_000
_WORK_PER_SECOND = 6e8
"""A fixed rate, so that where a solve stops depends on its size and not on the machine."""


def positions(dims: Sequence[int], inner: Wires, outer: Wires) -> np.ndarray:
    """Entry [i, j] is the basis state of ``outer`` with state i on ``inner`` and state j on the other wires."""
    axes = [outer.index(wire) for wire in inner] + [axis for axis, wire in enumerate(outer) if wire not in inner]
    shape = [dims[wire] for wire in outer]
    states = np.arange(np.prod(shape, dtype=int)).reshape(shape).transpose(axes)
    return states.reshape(np.prod([dims[wire] for wire in inner], dtype=int), -1)


def check_size(network: Network, data: Sequence[np.ndarray]) -> Symmetry:
    """Refuse a program that is too large even after the data's symmetry has split it."""
    symmetry = Symmetry(network.layout.dims, data)
    unknowns = sum(symmetry.unknowns(len(sector)) for b in network.blocks for sector in symmetry.sectors(b.wires))
    try:
        limits.SDP_UNKNOWNS.check(unknowns)
    except LimitError as refusal:
        raise LimitError(f"The class {network.name} is too large here. {refusal}") from None
    return symmetry


class Program:
    """The greatest score of an objective; or, with a kind of noise, the least weight of it that elements need."""

    def __init__(self, network: Network, data: Sequence[np.ndarray], noise: str | None = None) -> None:
        self.network, self.noise, self._scale = network, noise, 3.0
        self.symmetry = check_size(network, data)
        self._widening = cache(self._widened)
        self._starts = np.cumsum([0, *map(self._length, network.nodes)])
        self._fixed = np.concatenate([self._coordinates(network.everything).of(matrix) for matrix in data])
        cones = [
            (self._slack(k), block.wires if network.binding[k] else None) for k, block in enumerate(network.blocks)
        ]
        self._ends = np.cumsum([rows.shape[0] for rows, _ in cones])
        ceiling = self._at(0, self._trace(network.nodes[0]))
        if noise is None:
            cost = ceiling.toarray()[0, : -len(self._fixed)]
        else:
            weight = np.real(sum(map(np.trace, data))) / network.layout.output_dimension
            cost = weight * ceiling.toarray()[0]
            cost[-len(self._fixed) :] -= self._fixed
            cones += self._witness_conditions(ceiling)
        self._order, self.cone = self._sorted_by_cone(cones)
        slacks = sparse.csc_array(sparse.csr_array(sparse.vstack([rows for rows, _ in cones]))[self._order])
        if noise is None:
            slacks, constant = slacks[:, : len(cost)], slacks[:, len(cost) :] @ self._fixed
        else:
            constant = -1.0 * (self._order == self._ends[-1])
        self.data: dict[str, Any] = {"A": sparse.csc_matrix(-slacks), "b": constant, "c": cost}

    def _coordinates(self, wires: Wires) -> Any:
        return self.symmetry.coordinates(wires)

    def _length(self, wires: Wires) -> int:
        return sum(self._coordinates(wires).lengths)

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

    def _slack(self, index: int) -> Any:
        block, nodes = self.network.blocks[index], self.network.nodes
        before = self._at(block.source, self._widening(nodes[block.source], block.wires))
        return before - self._at(block.target, self._widening(block.wires, nodes[block.target]).T)

    def _witness_conditions(self, ceiling: Any) -> list[tuple[Any, Wires | None]]:
        """A row that is 1, which fixes the scale of the objective; and for any noise, that it is positive."""
        network, wires = self.network, self.network.everything
        if self.noise == "generalized":
            whole = sparse.eye_array(self._length(wires))
            return [(ceiling, None), *((self._at(sink, whole), wires) for sink in network.sinks)]
        on_noise = sum(self._at(sink, self._trace(wires)) for sink in network.sinks) * float(network.white_outcome)
        return [(ceiling - on_noise, None)]

    def _sorted_by_cone(self, cones: list[tuple[Any, Wires | None]]) -> tuple[np.ndarray, dict[str, Any]]:
        """SCS wants the rows that vanish first, then the non-negative ones, then the matrices."""
        kinds, sizes = [], []
        for rows, wires in cones:
            if wires is None:
                kinds.append(np.zeros(rows.shape[0], dtype=int))
                continue
            own = [len(sector) for sector in self._coordinates(wires).sectors]
            kinds.append(np.repeat(np.minimum(own, 2), self._coordinates(wires).lengths))
            sizes += [size for size in own if size > 1]
        kind = np.concatenate(kinds)
        cone = {"z": int((kind == 0).sum()), "l": int((kind == 1).sum()), "s" if self.symmetry.is_real else "cs": sizes}
        return np.argsort(kind, kind="stable"), cone

    @property
    def step_seconds(self) -> float:
        """A rough cost of one step."""
        sizes = self.cone.get("s", []) + self.cone.get("cs", [])
        work = sum(size * size * (size + 60) for size in sizes) * (1 if self.symmetry.is_real else 2)
        return (work + 40 * self.data["A"].nnz + 2e4) / _WORK_PER_SECOND

    def _matrices(self, point: dict[str, Any]) -> tuple[list[np.ndarray], list[np.ndarray]]:
        dual = np.empty(len(self._order))
        dual[self._order] = point["y"]
        parts = zip(self.network.blocks, np.split(dual, self._ends), strict=False)
        blocks = [self._coordinates(block.wires).matrix(vector) for block, vector in parts]
        unknowns = point["x"] if self.noise else np.concatenate([point["x"], self._fixed])
        parts = zip(self.network.nodes, np.split(unknowns, self._starts[1:-1]), strict=True)
        return blocks, [self._coordinates(wires).matrix(vector) for wires, vector in parts]

    def rebalance(self, ratio: float) -> None:
        """Given what mending costs the multipliers over what it costs the blocks, steer towards equal costs.

        SCS's own rule balances its residuals, which leaves the gap up to a hundred times wider.
        """
        self._scale = float(np.clip(self._scale * np.clip(ratio**0.5, 0.25, 4), 1e-2, 1e3))

    def _scs_run(self, start: dict[str, np.ndarray], steps: int, seconds: float) -> dict[str, Any]:
        steering = {"scale": self._scale, "adaptive_scale": False, "acceleration_type_1": 0, "acceleration_interval": 2}
        ends = {"max_iters": steps, "eps_abs": _ACCURACY, "eps_rel": _ACCURACY, "time_limit_secs": min(seconds, 1e6)}
        return run_scs(self.data | start, self.cone, **steering, **ends)

    def points(self, budget: Budget) -> Iterator[tuple[list[np.ndarray], list[np.ndarray], float]]:
        """Ever better blocks and multipliers, with the nominal seconds spent. Each run starts where the last ended.

        Once SCS has spent half of what an interior-point method would cost, that has one turn.
        """
        steps, taken, start = 25, 0, {}
        cost, method = min(
            ((each.nominal_seconds(self.data, self.cone), each) for each in (small_blocks, interior_point)),
            key=lambda pair: pair[0],
        )
        while taken < _MOST_STEPS and (seconds := budget.seconds_left) > 0:
            if taken * self.step_seconds > max(0.1, cost / 2) and seconds > cost:
                for start in method.points(self.data, self.cone):
                    yield *self._matrices(start), taken * self.step_seconds
                    if budget.seconds_left <= 0:
                        return
                steps, cost = 25, inf
                continue
            point = self._scs_run(start, steps, seconds)
            taken += point["info"]["iter"]
            if all(np.isfinite(point[key]).all() for key in "xys"):
                start = {key: point[key] for key in "xys"}
                yield *self._matrices(point), taken * self.step_seconds
            elif point["info"]["iter"] < steps and budget.seconds_left > 0:
                raise SolverFailure(f"The solver ended with the status {point['info']['status']}.")
            if point["info"]["status"] == "solved":
                return
            steps = max(40, min(max(150, taken // 8), int(5 / self.step_seconds)))
