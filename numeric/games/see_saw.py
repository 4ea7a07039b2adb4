"""Raising a game's score by optimizing each agent's instruments, and perhaps the process, in turn."""

from dataclasses import dataclass
from functools import reduce
from math import prod

import numpy as np

from ...core import limits
from ...core.cones import Network, Roles
from ...core.games import Game
from ...core.layout import Layout
from ..random import sampling
from ..sdp.classes import ArrayFlows
from ..sdp.programs import Program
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
    """Maximise Σ tr(F_k X_k) over positive X_k whose sum is a valid process on this layout."""

    def __init__(self, layout: Layout, outcomes: int) -> None:
        network = Network("general", Roles.of(layout), outcomes)
        # The forces change from round to round, so the program is posed on data with no symmetry.
        asymmetric = 1j * np.arange(1, layout.dimension**2 + 1).reshape(layout.dimension, -1)
        self._program = Program(network, [asymmetric] * outcomes)
        self._flows = ArrayFlows(network)

    @classmethod
    def for_instrument(cls, d_in: int, d_out: int, outcomes: int) -> "_Step":
        """A channel is a process from a global past to a global future."""
        return cls(Layout((1, d_in, d_out, 1)), outcomes)

    def best(self, forces: np.ndarray) -> np.ndarray:
        self._program.set_objective(list(forces))
        return np.array(self._flows.outcomes(self._flows.normalised(self._program.best_blocks())))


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

    size = prod(own.shape[-1] for own in strategy)
    return sum((weights[place] * joint(place) for place in map(tuple, np.argwhere(weights))), np.zeros((size, size)))


class _SeeSaw:
    """The programs of one search, which all its starts share."""

    def __init__(self, game: Game, layout: Layout, process: np.ndarray | None) -> None:
        self._game, self._weights = game, payoffs(game)
        self._wires = [(layout.dims[wire], layout.dims[wire + 1]) for wire in layout.inputs]
        limits.SEE_SAW_AGENT.check(max(map(prod, self._wires)))
        agents = zip(self._wires, game.outcomes, strict=True)
        self._steps = [_Step.for_instrument(*wires, outcomes) for wires, outcomes in agents]
        self._process = _Step(layout, 1) if process is None else process

    def random_strategy(self, rng: np.random.Generator) -> list[np.ndarray]:
        agents = zip(self._wires, self._game.settings, self._game.outcomes, strict=True)
        return [
            np.array([sampling.random_instrument(rng, *wires, outcomes) for _ in range(settings)])
            for wires, settings, outcomes in agents
        ]

    def _round(self, strategy: list[np.ndarray]) -> Play:
        process, strategy = self._process, list(strategy)
        if isinstance(process, _Step):
            process = process.best(_game_operator(self._weights, strategy)[None])[0]
        for agent, step in enumerate(self._steps):
            by_setting = _forces(self._weights, process, strategy, agent)
            strategy[agent] = np.array([step.best(forces) for forces in by_setting])
        return Play(float(np.real(contract(process, strategy) * self._weights).sum()), process, strategy)

    def climb(self, strategy: list[np.ndarray]) -> Play:
        play = self._round(strategy)
        for _ in range(_ROUNDS - 1):
            before, play = play, self._round(play.strategy)
            if play.value - before.value <= _STALL * np.abs(self._weights).sum():
                break
        return play


def see_saw(
    game: Game, layout: Layout, process: np.ndarray | None, seed: int, restarts: int, progress: Progress = None
) -> Play:
    """A local optimum, from seeded random instruments. With no process given, that is optimized too."""
    limits.SEE_SAW_DIMENSION.check(layout.dimension * (4 if process is None else 1))
    search, plays = _SeeSaw(game, layout, process), []
    for start in range(restarts):
        plays.append(search.climb(search.random_strategy(np.random.default_rng([seed, start]))))
        if progress:
            progress(start + 1, restarts)
    return max(plays, key=lambda play: play.value)
