"""Causal games in floating point."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from ...core.errors import InputError
from ...core.games import Game
from ...core.layout import Layout
from .instruments import Strategy, choi, correlations


def payoffs(game: Game) -> np.ndarray:
    """The coefficients, indexed [x_A, a_A, x_B, a_B, …]."""
    table = np.zeros([count for pair in zip(game.settings, game.outcomes, strict=True) for count in pair])
    for (settings, outcomes), weight in game.coefficients.items():
        table[tuple(k for pair in zip(settings, outcomes, strict=True) for k in pair)] = float(weight)
    return table


def game_value(game: Game, matrix: np.ndarray, layout: Layout, strategy: Strategy) -> float:
    table, weights = correlations(matrix, layout, strategy), payoffs(game)
    if table.shape != weights.shape:
        raise InputError(f"The game needs {game.settings} settings with {game.outcomes} outcomes each.")
    return float((table * weights).sum())


def _causal_vertices(shape: tuple[int, ...]) -> Iterator[np.ndarray]:
    """Every deterministic causal correlation: who is first, their answers, and a correlation for the rest."""
    if not shape:
        yield np.ones(())
    for axis in range(0, len(shape), 2):
        rest = shape[:axis] + shape[axis + 2 :]
        branches = list(product(range(shape[axis + 1]), _causal_vertices(rest)))
        for plan in product(branches, repeat=shape[axis]):
            vertex = np.zeros(shape[axis : axis + 2] + rest)
            for setting, (answer, others) in enumerate(plan):
                vertex[setting, answer] = others
            yield np.moveaxis(vertex, (0, 1), (axis, axis + 1))


def causal_bound(game: Game) -> float:
    """By listing every deterministic causal strategy: a cross-check for small games."""
    weights = payoffs(game)
    return max(float(np.vdot(vertex, weights)) for vertex in _causal_vertices(weights.shape))


_Z = np.eye(2)
_X = np.array([[1.0, 1.0], [1.0, -1.0]]) / np.sqrt(2)


def _measure_and_send(basis: np.ndarray, sent: tuple[int, int]) -> list[np.ndarray]:
    return [choi(np.outer(_Z[bit], vector)) for bit, vector in zip(sent, basis, strict=True)]


def standard_strategy(name: str) -> Strategy:
    """The strategies of the literature for the named games, from their Kraus operators."""
    send_setting = np.array([_measure_and_send(_Z, (x, x)) for x in (0, 1)])
    if name == "lugano":
        return [send_setting] * 3
    if name == "ocb":
        bob = [_measure_and_send(_X, (0, 1)), _measure_and_send(_X, (1, 0)), send_setting[0], send_setting[0]]
        return [send_setting, np.array(bob)]
    return [np.array([[np.zeros((4, 4)), choi(np.eye(2))], send_setting[0]])] * 2
