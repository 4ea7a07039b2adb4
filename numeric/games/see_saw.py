"""Raising a game's score by optimizing each agent's instruments, and perhaps the process, in turn."""

from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np

from ...core import limits
from ...core.games import Game
from ...core.layout import Layout
from ..random import sampling
from ..sdp.solvers import Basis, solve
from ..workers.parallel import Progress
from .instruments import contract
from .scores import payoffs

_ROUNDS = 200
_STALL = 1e-8


@dataclass(frozen=True)
class Play:
    value: float
    process: np.ndarray
    strategy: list[np.ndarray]


class _Step:
    """Maximise Σ tr(F_k X_k) over positive X_k whose sum agrees with ``centre`` on the fixed elements."""

    def __init__(self, basis: Basis, count: int, fixed: np.ndarray, centre: np.ndarray) -> None:
        import cvxpy

        self.basis, self.weights = basis, cvxpy.Parameter((count, len(basis)))
        self.unknown: Any = cvxpy.Variable((count, len(basis)))
        places = np.flatnonzero(fixed)
        constraints = [c for k in range(count) for c in basis.positive(self.unknown[k])]
        total: Any = cvxpy.sum(self.unknown, axis=0)
        constraints.append(total[places] == basis.coefficients(centre)[places])
        self.problem = cvxpy.Problem(cvxpy.Maximize(cvxpy.sum(cvxpy.multiply(self.weights, self.unknown))), constraints)

    def best(self, forces: np.ndarray) -> np.ndarray:
        self.weights.value = np.array([self.basis.coefficients(force) for force in forces])
        solve(self.problem, self.basis.largest_block, 1e-9)
        return np.array([self.basis.matrix(row) for row in self.unknown.value])


def _forces(weights: np.ndarray, process: np.ndarray, strategy: list[np.ndarray], agent: int) -> np.ndarray:
    """F[x, a], for which the score is Σ tr(F[x, a] M[x, a]) in this agent's instruments."""
    size = strategy[agent].shape[-1]
    units = np.eye(size * size).reshape(size, size, size, size).mT
    table = contract(process, [*strategy[:agent], units, *strategy[agent + 1 :]])
    others = [axis for axis in range(weights.ndim) if axis // 2 != agent]
    return np.tensordot(weights, table, (others, others))


def _game_operator(weights: np.ndarray, strategy: list[np.ndarray]) -> np.ndarray:
    def joint(place: tuple[int, ...]) -> np.ndarray:
        return reduce(np.kron, (own[place[2 * k], place[2 * k + 1]] for k, own in enumerate(strategy)))

    return sum((weights[place] * joint(place) for place in map(tuple, np.argwhere(weights))), np.zeros((1, 1)))


def see_saw(
    game: Game, layout: Layout, process: np.ndarray | None, seed: int, restarts: int, progress: Progress = None
) -> Play:
    """A local optimum, from seeded random instruments. With no process given, that is optimized too."""
    limits.SEE_SAW_DIMENSION.check(layout.dimension * (4 if process is None else 1))
    weights, pairs = payoffs(game), [layout.dims[wire : wire + 2] for wire in layout.inputs]
    limits.SEE_SAW_AGENT.check(max(d_in * d_out for d_in, d_out in pairs))
    steps = []
    for (d_in, d_out), outcomes in zip(pairs, game.outcomes, strict=True):
        basis = Basis(Layout((d_in, d_out)))
        steps.append(_Step(basis, outcomes, ~basis.touches[1], np.eye(d_in * d_out) / d_out))
    whole, noise = None, np.eye(layout.dimension) / layout.input_dimension
    if process is None:
        basis = Basis(layout)
        whole = _Step(basis, 1, basis.forbidden | ~basis.touches.any(axis=0), noise)
    plays = []
    for start in range(restarts):
        rng, value, w = np.random.default_rng([seed, start]), -np.inf, noise if process is None else process
        shapes = zip(pairs, game.settings, game.outcomes, strict=True)
        strategy = [np.array([sampling.random_instrument(rng, i, o, a) for _ in range(x)]) for (i, o), x, a in shapes]
        for _ in range(_ROUNDS):
            if whole is not None:
                w = whole.best((_game_operator(weights, strategy) + 0 * noise)[None])[0]
            for agent, step in enumerate(steps):
                strategy[agent] = np.array([step.best(forces) for forces in _forces(weights, w, strategy, agent)])
            before, value = value, float(np.real(contract(w, strategy) * weights).sum())
            if value - before <= _STALL * np.abs(weights).sum():
                break
        plays.append(Play(value, w, strategy))
        if progress:
            progress(start + 1, restarts)
    return max(plays, key=lambda play: play.value)
