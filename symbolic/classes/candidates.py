"""Exact strategies and bounds for a class. Floats come in as hints; a candidate counts only once it is checked."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import ceil
from typing import Any

import numpy as np

from ...core.cones import Network, Wires
from ...core.flows import Flows, total
from ..linear_algebra import tensors
from ..linear_algebra.matrices import Matrix
from ..linear_algebra.positivity import approximately, is_positive
from ..numbers.algebraic import Number
from ..numbers.recognition import closed_matrix, rounded

Hints = Sequence[np.ndarray]

SCALE = 10**12
"""The denominator to which hints are rounded."""
ERRORS = (1e-9, 1e-7, 1e-5)
"""Within which closed forms are looked for, strictest first."""
_MARGIN = 2e-12
"""By which a mended matrix is positive, so that a Cholesky factor shows it."""


def extra_factors(network: Network, inner: Wires, outer: Wires) -> tuple[list[int], list[int]]:
    """The dims of the outer wires, and the places among them of those that are not inner ones."""
    dims = [network.layout.dims[wire] for wire in outer]
    return dims, [place for place, wire in enumerate(outer) if wire not in inner]


class MatrixFlows(Flows):
    """The flows of a network, in exact matrices."""

    def move(self, matrix: Matrix, old: Wires, new: Wires) -> Matrix:
        if len(old) > len(new):
            return tensors.partial_trace(matrix, *extra_factors(self.network, new, old))
        if len(old) < len(new):
            return tensors.with_identity(matrix, *extra_factors(self.network, old, new))
        return matrix

    def identity(self, wires: Wires, factor: Any) -> Matrix:
        return Matrix.identity(self.network.size(wires)) * factor

    def shortfall(self, matrix: Matrix, unit: Fraction) -> Fraction:
        values = np.linalg.eigvalsh(approximately(matrix))
        missing = _MARGIN * max(1.0, values[-1]) - values[0]
        return Fraction(ceil(missing / unit * SCALE), SCALE)


def score(objective: Sequence[Matrix], elements: Sequence[Matrix]) -> Number:
    return total(a.trace_with(b) for a, b in zip(objective, elements, strict=True))


@dataclass(frozen=True)
class Strategy:
    """A matrix for each block of a class's network."""

    network: Network
    blocks: list[Matrix]

    @cached_property
    def outcomes(self) -> list[Matrix]:
        return MatrixFlows(self.network).outcomes(self.blocks)

    @cached_property
    def weight(self) -> Number | None:
        """The outcomes are this multiple of a member. ``None`` if the blocks break the class's conditions."""
        flows, network = MatrixFlows(self.network), self.network
        weight = flows.weight_of(self.outcomes)
        for node in range(network.sinks[0]):
            if flows.outflow(self.blocks, node) != flows.inflow(self.blocks, node, weight):
                return None
        binding = (block for block, binds in zip(self.blocks, network.binding, strict=True) if binds)
        return weight if all(map(is_positive, binding)) else None

    def score(self, objective: Sequence[Matrix]) -> Number | None:
        """A lower bound on the optimum."""
        return score(objective, self.outcomes) if self.weight is not None and self.weight == 1 else None

    def noise_added(self, elements: Sequence[Matrix], noise: str) -> Number | None:
        """An upper bound on the robustness of valid elements, if it is not negative."""
        flows, network = MatrixFlows(self.network), self.network
        added = [found - element for found, element in zip(self.outcomes, elements, strict=True)]
        weight = flows.weight_of(added)
        if noise == "random":
            white = flows.identity(network.everything, weight * network.white_outcome)
            is_noise = all(part == white for part in added)
        else:
            is_noise = all(map(is_positive, added))
        return weight if is_noise and self.weight is not None else None


@dataclass(frozen=True)
class Bound:
    """A multiplier for each node of a class's network. Those of the outcomes are an objective."""

    network: Network
    multipliers: list[Matrix]

    @property
    def objective(self) -> list[Matrix]:
        return self.multipliers[self.network.sinks[0] :]

    @cached_property
    def ceiling(self) -> Number | None:
        """No member scores more. ``None`` if the multipliers do not show that."""
        flows = MatrixFlows(self.network)
        if not all(matrix.is_hermitian() for matrix in self.multipliers):
            return None
        for k, block in enumerate(self.network.blocks):
            slack = flows.slack(self.multipliers, k)
            if slack and not (block.positive and is_positive(slack)):
                return None
        return self.multipliers[0].trace()

    def _room(self, noise: str) -> Number | None:
        """How far noise of weight 1 can score below the ceiling. ``None`` if that is 0, or is not shown."""
        if self.ceiling is None:
            return None
        if noise == "random":
            floor = total(self.objective).trace() * self.network.white_outcome
        elif all(map(is_positive, self.objective)):
            floor = 0
        else:
            return None
        return (self.ceiling - floor) or None

    def noise_needed(self, elements: Sequence[Matrix], noise: str) -> Number | None:
        """A lower bound on the robustness of valid elements."""
        room = self._room(noise)
        return None if room is None else (score(self.objective, elements) - self.multipliers[0].trace()) / room

    def witness(self, noise: str) -> list[Matrix]:
        """S_r, with Σ tr(S_r X_r) ≥ 0 on the class, and minus the lower bound on the elements."""
        layout, room = self.network.layout, self._room(noise)
        assert room is not None
        level = Matrix.identity(layout.dimension) * (self.multipliers[0].trace() / layout.output_dimension)
        return [(level - part) / room for part in self.objective]


def _closed_forms(hints: Hints, scales: Sequence[int]) -> Iterator[list[Matrix]]:
    """All hints in closed form, once for each error that allows it. Each is scaled first, to shorten its fractions."""
    for error in ERRORS:
        found = []
        for hint, scale in zip(hints, scales, strict=True):
            if (matrix := closed_matrix(hint * scale, error)) is None:
                break
            found.append(matrix / scale)
        else:
            yield found


def closed_strategies(network: Network, hints: Hints) -> Iterator[Strategy]:
    scales = [network.layout.input_dimension // network.inputs_beyond(block.wires) for block in network.blocks]
    return (Strategy(network, blocks) for blocks in _closed_forms(hints, scales))


def closed_bounds(network: Network, hints: Hints, objective: Sequence[Matrix] = ()) -> Iterator[Bound]:
    unknown = network.nodes[: len(network.nodes) - len(objective)]
    scales = [network.layout.output_dimension // network.outputs_beyond(wires) for wires in unknown]
    return (Bound(network, [*found, *objective]) for found in _closed_forms(hints[: len(unknown)], scales))


def _rounded(hints: Hints) -> list[Matrix]:
    return [rounded(hint, SCALE) for hint in hints]


def rounded_strategy(network: Network, hints: Hints) -> Strategy:
    return Strategy(network, MatrixFlows(network).normalised(_rounded(hints)))


def rounded_cover(network: Network, hints: Hints, elements: list[Matrix], noise: str) -> Strategy:
    """Blocks for the elements plus noise; with none, if white noise could even be taken away."""
    flows, blocks = MatrixFlows(network), _rounded(hints)
    weight = flows.outflow(blocks, 0).trace().fraction() / network.size(network.nodes[0])
    blocks, added = flows.covering(blocks, weight, elements, noise)
    return Strategy(network, flows.with_noise(blocks, max(0, 1 - weight - added)))


def rounded_bound(network: Network, hints: Hints, objective: Sequence[Matrix] = (), noise: str = "random") -> Bound:
    """For this objective, or else for the hints' own."""
    multipliers = [*_rounded(hints[: len(hints) - len(objective)]), *objective]
    return Bound(network, MatrixFlows(network).bounding(multipliers, positive_objective=noise != "random"))
