"""Optima over a class and robustness against it, between bounds that feasible points give in floating point."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from math import floor, inf, log2
from typing import Any

import numpy as np

from ...core.budget import Budget
from ...core.cones import Network, Wires
from ...core.flows import Flows, total
from ...core.layout import Layout
from ..causality.spans import blind_part
from ..linear_algebra.arrays import hermitian_part
from .conic import SMALL
from .programs import Arrays, Program, positions
from .rescaling import rescaled
from .solvers import SolverFailure

Enough = Callable[["Solution"], bool]

_FINE = 1e-10
"""A gap in which closed forms can be recognised."""
_FINEST = _FINE / 100
"""A gap that doubles cannot narrow."""
_ROUGH = 1e-5
"""A gap down to which rescaling a point gains more than white noise does."""
_CLEAR = 1e-7
"""A robustness this far from zero has a sure sign."""
_positions = cache(positions)


def widened(matrix: np.ndarray, dims: tuple[int, ...], old: Wires, new: Wires) -> np.ndarray:
    """With the identity on the wires that come."""
    states = _positions(dims, old, new)
    found = np.zeros((states.size, states.size), dtype=matrix.dtype)
    found[states[:, None], states[None, :]] = matrix[:, :, None]
    return found


class ArrayFlows(Flows):
    def move(self, matrix: np.ndarray, old: Wires, new: Wires) -> np.ndarray:
        dims = self.network.layout.dims
        if len(new) == len(old):
            return matrix
        if len(new) < len(old):
            states = _positions(dims, new, old)
            return matrix[states[:, None], states[None, :]].sum(axis=2)
        return widened(matrix, dims, old, new)

    def identity(self, wires: Wires, factor: Any) -> np.ndarray:
        return np.eye(self.network.size(wires)) * float(factor)

    def shortfall(self, matrix: np.ndarray, unit: Fraction) -> float:
        return -float(np.linalg.eigvalsh(matrix)[0]) / float(unit)


@dataclass(frozen=True)
class Solution:
    """The best feasible points so far. A robustness is negative if white noise could be taken away."""

    lower: float
    upper: float
    blocks: Arrays
    multipliers: Arrays
    effort: float = 0.0
    """In nominal seconds."""
    failure: str = ""

    @property
    def gap(self) -> float:
        return self.upper - self.lower


def usual_gap(layout: Layout) -> Enough:
    """Go on to closed forms while that is cheap, and else stop at the gap that the size allows."""
    gap, patience = (2e-7, 0.4) if layout.dimension <= 64 else (5e-4, 10.0)

    def enough(found: Solution) -> bool:
        size = max(1.0, min(abs(found.lower), abs(found.upper)) / 4)
        return found.gap <= _FINE * size or (found.gap <= gap * size and found.effort >= patience)

    return enough


def side_is_clear(found: Solution) -> bool:
    """For a robustness: the elements are inside the class or outside, or the solver cannot tell."""
    stalls = found.gap <= _FINEST or (found.gap <= 1e-8 and found.effort >= 5)
    return found.upper < -_CLEAR or found.lower > _CLEAR or stalls


def usual_robustness(layout: Layout) -> Enough:
    """A member needs no figure. On the boundary, the blocks must be good enough to be made exact."""
    close = usual_gap(layout)
    return lambda found: found.upper < -_CLEAR or (close(found) and side_is_clear(found))


def unit_of(objective: Sequence[np.ndarray], layout: Layout) -> Fraction:
    """A power of 2 by which to divide an objective that is far from the size of a probability."""
    size = float(np.linalg.norm(objective)) * layout.output_dimension / layout.dimension**0.5
    return Fraction(1) if size == 0 or 1 / 16 < size < 16 else Fraction(2) ** floor(log2(size))


def score(objective: Sequence[np.ndarray], elements: Sequence[np.ndarray]) -> float:
    return float(sum(np.vdot(a, b).real for a, b in zip(objective, elements, strict=True)))


def _weight(flows: Flows, blocks: Arrays) -> float:
    return float(np.trace(flows.outflow(blocks, 0)).real) / flows.network.size(flows.network.nodes[0])


def _imbalance(flows: Flows, blocks: Arrays, multipliers: Arrays) -> float:
    """What mending costs the multipliers, over what it costs the blocks."""
    lift = float(np.trace(flows.bounding(multipliers)[0] - multipliers[0]).real)
    noise = flows.noise_needed(flows.balanced(blocks, _weight(flows, blocks)))
    return 2 * lift / noise if min(lift, noise) > 1e-14 else 1.0


def _solve(
    pose: Callable[[], Program],
    improve: Callable[..., Solution],
    flows: Flows,
    until: Enough,
    budget: Budget,
    *guesses: Arrays,
) -> Solution:
    """Tighten the bounds until they are good enough, or the budget ends.

    ``improve`` mends any blocks and multipliers into feasible ones, and keeps the better bounds. It is given zeros,
    then the guessed multipliers, and only then the points of the program, which is costly to pose.
    """
    blocks = [flows.identity(block.wires, 0) for block in flows.network.blocks]
    multipliers = [flows.identity(wires, 0) for wires in flows.network.nodes]
    best = budget.finish(lambda: improve(Solution(-inf, inf, [], []), blocks, multipliers))
    try:
        for guess in guesses:
            best = improve(best, blocks, guess)
        if until(best):
            return best
        if budget.seconds_left > 0:
            program = pose()
            for blocks, multipliers, effort in program.points(budget):
                best = replace(improve(best, blocks, multipliers), effort=effort)
                if until(best):
                    return best
                program.conic.rebalance(_imbalance(flows, blocks, multipliers))
        budget.note_if_spent()
    except KeyboardInterrupt:
        budget.interrupt()
    except SolverFailure as failure:
        return replace(best, failure=f"The solver failed: {failure}")
    return best


def optimum(network: Network, objective: Arrays, until: Enough, budget: Budget, unit: Fraction) -> Solution:
    """The greatest Σ tr(Ω_r W_r), for an objective in this unit. With no time, the bounds are crude but true."""
    flows = ArrayFlows(network)
    can_rescale = network.layout.dimension > SMALL and network.name != "general"

    def improve(best: Solution, blocks: Arrays, multipliers: Arrays) -> Solution:
        is_rough = can_rescale and best.blocks and best.gap > _ROUGH
        members = map(flows.normalised, [blocks, rescaled(flows, blocks, objective)] if is_rough else [blocks])
        blocks = max(members, key=lambda member: score(objective, flows.outcomes(member)))
        multipliers = flows.bounding(multipliers[: network.sinks[0]] + objective)
        lower, upper = score(objective, flows.outcomes(blocks)), float(np.trace(multipliers[0]).real)
        best = replace(best, lower=lower, blocks=blocks) if lower > best.lower else best
        return replace(best, upper=upper, multipliers=multipliers) if upper < best.upper else best

    def watched(found: Solution) -> bool:
        budget.show(network.name, found.lower * unit, found.upper * unit)
        in_units = replace(found, lower=found.lower * unit, upper=found.upper * unit)
        # A tiny objective would meet any absolute gap at once, so it must meet it after rescaling too.
        return found.gap <= _FINEST or (until(in_units) and (unit >= 1 or until(found)))

    # For a chance of success, these marginals give the bound 1.
    certain = flows.marginals(total(objective))
    return _solve(lambda: Program(network, objective), improve, flows, watched, budget, certain)


def _valid_part(elements: Arrays, layout: Layout) -> Arrays:
    blind = blind_part(total(elements), layout)
    forbidden = blind - np.eye(len(blind)) * np.trace(blind) / len(blind)
    return [hermitian_part(element - forbidden / len(elements)) for element in elements]


def witness(network: Network, multipliers: Arrays, noise: str) -> Arrays:
    """S_r, with Σ tr(S_r X_r) ≥ 0 on the class and ≤ 1 on noise of weight 1. Zero, if the multipliers give none."""
    ceiling, objective = float(np.trace(multipliers[0]).real), multipliers[network.sinks[0] :]
    on_noise = float(np.trace(total(objective)).real * network.white_outcome) if noise == "random" else 0.0
    level = np.eye(network.layout.dimension) * ceiling / network.layout.output_dimension
    scale = ceiling - on_noise
    return [(level - part) / scale if scale > 1e-6 else 0 * level for part in objective]


def robustness(network: Network, elements: Arrays, noise: str, until: Enough, budget: Budget) -> Solution:
    """The least weight of noise that brings valid elements into a class that spans all valid ones."""
    flows, layout = ArrayFlows(network), network.layout
    valid = _valid_part(elements, layout)

    def improve(best: Solution, blocks: Arrays, multipliers: Arrays) -> Solution:
        weight = _weight(flows, blocks)
        blocks, added = flows.covering(blocks, weight, valid, noise)
        upper = float(weight + added - flows.weight_of(valid))
        best = replace(best, upper=upper, blocks=blocks) if upper < best.upper else best
        if noise == "random":
            # Without this part the witness is unique more often, and then has a closed form.
            blind = flows.marginals(blind_part(total(multipliers[network.sinks[0] :]), layout) / len(elements))
            multipliers = [matrix - part for matrix, part in zip(multipliers, blind, strict=True)]
        multipliers = flows.bounding(multipliers, positive_objective=noise != "random")
        found = witness(network, multipliers, noise)
        lower = -score(found, valid) if np.any(found) else -1.0
        return replace(best, lower=lower, multipliers=multipliers) if lower > best.lower else best

    def watched(found: Solution) -> bool:
        budget.show(f"{noise} robustness against {network.name}", max(0.0, found.lower), max(0.0, found.upper))
        return until(found)

    return _solve(lambda: Program(network, valid, noise), improve, flows, watched, budget)


def without_noise(network: Network, found: Solution) -> Arrays:
    """For white noise: blocks whose outcomes are the elements themselves."""
    return ArrayFlows(network).with_noise(found.blocks, -found.upper)
