"""Exact causal bounds, exact values, and the standard strategies of the named games."""

from fractions import Fraction
from functools import cache
from math import prod

from ...core import limits
from ...core.errors import InputError
from ...core.games import Game
from ..linear_algebra.matrices import Matrix, projector
from ..numbers.algebraic import Number, total
from ..operators.representations import Operator
from .instruments import Strategy, choi, correlations, measure_and_prepare


def causal_bound(game: Game) -> Fraction:
    """The best causal score, dynamical orders included.

    In a deterministic causal strategy someone answers first, knowing only their own setting; who is next
    may depend on all that has happened. Mixtures do no better, as the score is linear.
    """
    limits.GAME_BRANCHES.check(prod(1 + x * a for x, a in zip(game.settings, game.outcomes, strict=True)))

    @cache
    def best(history: tuple[tuple[int, int] | None, ...]) -> Fraction:
        """The best score still to be had, given the (setting, outcome) of each agent who has answered."""
        waiting = [agent for agent, move in enumerate(history) if move is None]
        if not waiting:
            settings, outcomes = zip(*filter(None, history), strict=True)
            return game.coefficients.get((settings, outcomes), Fraction(0))

        def going_next(k: int) -> Fraction:
            answers = (
                max(best((*history[:k], (x, a), *history[k + 1 :])) for a in range(game.outcomes[k]))
                for x in range(game.settings[k])
            )
            return sum(answers, Fraction(0))

        return max(map(going_next, waiting))

    return best((None,) * game.agents)


def require_shape(game: Game, strategy: Strategy) -> None:
    shape = [[len(instrument) for instrument in instruments] for instruments in strategy]
    if shape != [[a] * x for x, a in zip(game.settings, game.outcomes, strict=True)]:
        raise InputError(f"The game needs {game.settings} settings with {game.outcomes} outcomes each.")
    if any(len({m.shape for instrument in own for m in instrument}) > 1 for own in strategy):
        raise InputError("An agent's Choi operators have different sizes.")


def game_value(game: Game, w: Operator, strategy: Strategy) -> Number:
    require_shape(game, strategy)
    table = correlations(w, strategy)
    return total(table[entry] * weight for entry, weight in game.coefficients.items())


def _z(bit: int) -> Matrix:
    return projector(Matrix.ket(bit, 2))


def _x(bit: int) -> Matrix:
    return projector(Matrix.column([1, (-1) ** bit]))


def _read_and_send() -> list[list[Matrix]]:
    """Answer the result of measuring Z, and send the setting."""
    return [[measure_and_prepare(_z(outcome), _z(setting)) for outcome in (0, 1)] for setting in (0, 1)]


def gyni_strategy() -> Strategy:
    """On setting 0 pass the qubit on and answer 1; on setting 1 answer the result of Z and send |0⟩."""
    instruments = [[Matrix.zeros(4, 4), choi(Matrix.identity(2))], _read_and_send()[0]]
    return [instruments, instruments]


def ocb_strategy() -> Strategy:
    """To send, Bob measures X and encodes his bit relative to the result; to guess, he measures Z."""
    sends = [[measure_and_prepare(_x(result), _z(bit ^ result)) for result in (0, 1)] for bit in (0, 1)]
    return [_read_and_send(), sends + [_read_and_send()[0]] * 2]


def lugano_strategy() -> Strategy:
    return [_read_and_send()] * 3


STRATEGIES = {"gyni": gyni_strategy, "lazy-gyni": gyni_strategy, "ocb": ocb_strategy, "lugano": lugano_strategy}
