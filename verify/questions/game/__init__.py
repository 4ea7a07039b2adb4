"""``game``: a causal game's bound, and what a process scores."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import cache, partial
from typing import Any, Unpack

import numpy as np

from ....core.errors import InputError
from ....core.files import PathLike
from ....core.games import Game
from ....core.layout import Layout
from ....core.options import whole, without_effect
from ....core.verdicts import Answer
from ....numeric.accuracy.tolerance import Allowance, Figure
from ....numeric.games import scores as numeric_games
from ....numeric.workers.parallel import Progress
from ....symbolic import number
from ....symbolic.games import scores as exact_games
from ....symbolic.games.instruments import Strategy
from ....symbolic.games.rounding import nearby_instrument, nearby_process
from ...backends import Exact
from ...process import Process, backend_of
from ...reading.arrays.games.game_tables import split_options
from ...reading.expressions.syntax.inequalities import StatedGame, WrittenBound
from ...reading.game_sources import read_game, read_strategy
from ...reading.options import Reading
from ...reading.sources import load
from ..hints import hinting, load_or_advise
from ..quantities import exact_quantity, float_quantity
from .result import Comparison, Score

_DECIMALS = 9


def _require_playable(process: Process, game: Game) -> None:
    if process.layout.agents != game.agents:
        raise InputError(f"The game has {game.agents} agents, but the process has {process.layout.agents}.")
    valid = backend_of(process).valid
    if valid is not Answer.YES:
        verdict = "is not one" if valid is Answer.NO else "may not be one"
        raise InputError(f"Games are played on valid processes, and this operator {verdict}. `analyze` says why.")


def _stakes(game: Game) -> float:
    """The largest score that any probabilities could give, in modulus."""
    largest: dict[tuple[int, ...], float] = {}
    for (settings, _), coefficient in game.coefficients.items():
        largest[settings] = max(largest.get(settings, 0.0), abs(float(coefficient)))
    return sum(largest.values())


def uncertainty(process: Process, game: Game) -> Allowance:
    """How far the data's error can move a score: the operations of one setting have the total trace D_I."""
    return backend_of(process).measured.accuracy.eigenvalue * (process.layout.input_dimension * _stakes(game))


def _negated(game: Game) -> Game:
    return replace(game, coefficients={entry: -weight for entry, weight in game.coefficients.items()})


def _maximised(stated: StatedGame) -> Game:
    """To minimise a score is to maximise its negative."""
    return _negated(stated.game) if stated.is_minimised else stated.game


def causal_extreme(game: Game, is_least: bool) -> Fraction:
    return -exact_games.causal_bound(_negated(game)) if is_least else exact_games.causal_bound(game)


def _compared(written: WrittenBound, extreme: Fraction) -> Comparison:
    margin = (written.value - extreme) * (-1 if written.is_lower else 1)
    holds = margin > 0 if written.is_strict else margin >= 0
    return Comparison(
        written.relation, exact_quantity(written.value), exact_quantity(number(extreme)), holds, not margin
    )


def written_bounds(stated: StatedGame, extreme: Callable[[bool], Fraction]) -> list[Comparison]:
    """``extreme(True)`` is the least causal score, and ``extreme(False)`` the greatest."""
    return [_compared(each, extreme(each.is_lower)) for each in stated.bounds]


def _unplayed(stated: StatedGame) -> tuple[Score, Fraction]:
    """With the bound of the game that is maximised."""
    extreme = cache(partial(causal_extreme, stated.game))
    bound, notes = extreme(stated.is_minimised), stated.notes
    if stated.is_minimised:
        notes += (
            "The score is bounded from below, so a violation is a smaller one. A certificate has the signs turned.",
        )
    elif any(written.is_strict for written in stated.bounds):
        notes += ("A strict inequality is read as a remark on the maximum. For a bound from below, write ≥.",)
    written = written_bounds(stated, extreme)
    direction = "lower" if stated.is_minimised else "upper"
    found = Score(
        stated.game.name, exact_quantity(number(bound)), _notes=notes, direction=direction, written_bounds=written
    )
    return found, -bound if stated.is_minimised else bound


def _score(unplayed: Score, game: Game, bound: Fraction, process: Process, strategy: Strategy, origin: str) -> Score:
    """``game`` and ``bound`` are those that are maximised."""
    found, sign = None, -1 if unplayed.direction == "lower" else 1
    if process.exact:
        found = exact_games.game_value(game, process.operator, strategy) * sign
        value, violates = exact_quantity(found), Answer.of(found * sign > bound)
    else:
        exact_games.require_shape(game, strategy)
        arrays = [np.array([[m.to_numpy() for m in instrument] for instrument in own]) for own in strategy]
        reached = numeric_games.game_value(game, backend_of(process).array, process.layout, arrays)
        allowance = uncertainty(process, game)
        accuracy = backend_of(process).measured.accuracy
        doubt = accuracy.doubt(allowance.explained + min(0.0, reached - bound), _stakes(game))
        causal = Figure(reached - bound, allowance, doubt).answer
        value = float_quantity(reached * sign)
        violates = Answer.UNKNOWN if causal is Answer.UNKNOWN else Answer.of(not causal)
    played = {"process": process, "_play": (game, strategy), "_number": found}
    return replace(unplayed, value=value, violates=violates, strategy=origin, **played)


def game(
    name: Any,
    source: Any = None,
    *,
    strategy: PathLike | None = None,
    see_saw: bool = False,
    optimize_process: bool = False,
    seed: int = 0,
    restarts: int = 8,
    progress: Progress = None,
    **reading: Unpack[Reading],
) -> Score:
    """A named game or a table, played with the standard strategy, a given one, or the best that a see-saw finds.

    >>> print(game("ocb", "ocb").value)
    sqrt(2)/4 + 1/2 ≈ 0.853553
    """
    for_game, for_source = split_options(reading, source is not None)
    stated = read_game(name, for_game)
    if strategy is not None and (see_saw or optimize_process):
        raise InputError("Give a strategy, or ask for the see-saw, not both.")
    table, process = _maximised(stated), None if source is None else load_or_advise(source, for_source)
    if process is not None:
        with hinting(process, source, for_source):
            _require_playable(process, table)
    found, bound = _unplayed(stated)
    notes: tuple[str, ...] = ()
    if strategy is not None:
        process, instruments, notes = _given(strategy, process, table)
        found = _score(found, table, bound, process, instruments, "given")
    elif process and not (see_saw or optimize_process) and _has_a_standard_strategy(table, process):
        found = _score(found, table, bound, process, exact_games.STRATEGIES[table.name](), "standard")
    elif process or optimize_process:
        layout = process.layout if process else Layout(for_game.dims or (2, 2) * table.agents, for_game.names)
        for_game.use("dims", "names")
        notes = ("The source gives the dims alone.",) * bool(process and optimize_process)
        process, instruments = _searched(table, layout, None if optimize_process else process, seed, restarts, progress)
        found = _score(found, table, bound, process, instruments, "see-saw")
    if found.strategy != "see-saw":
        notes += without_effect("here, as nothing is searched for", see_saw=see_saw, seed=seed, restarts=restarts != 8)
    return replace(found, _notes=(*found._notes, *notes, *for_game.notes_on_unused("on this game")))


def _has_a_standard_strategy(table: Game, process: Process) -> bool:
    return table.name in exact_games.STRATEGIES and set(process.layout.dims) == {2}


def _given(path: PathLike, source: Process | None, table: Game) -> tuple[Process, Strategy, tuple[str, ...]]:
    """The instruments in a strategy file, with the process that they are played on."""
    layout, instruments, stored, notes = read_strategy(path)
    process = source or (None if stored is None else Process(Exact(layout, stored)))
    if process is None or process.layout.dims != layout.dims:
        raise InputError(f"The strategy needs a process with dims {layout.dims}.")
    if source is None:
        _require_playable(process, table)
    elif stored is not None and not (source.exact and source.operator == stored.on(source.layout)):
        notes += ("The source is played, and not the process in the strategy file.",)
    return process, instruments, notes


def _searched(
    table: Game, layout: Layout, process: Process | None, seed: int, restarts: int, progress: Progress
) -> tuple[Process, Strategy]:
    """The see-saw's instruments; with no process, its process too."""
    if process is None:
        _require_playable(load("white-noise", dims=layout), table)
    from ....numeric.games import see_saw as search
    from ....numeric.sdp.solvers import SolverFailure

    fixed = None if process is None else backend_of(process).array
    try:
        play = search.see_saw(
            table, layout, fixed, whole("The seed", seed, 0), whole("The number of restarts", restarts), progress
        )
    except SolverFailure as failure:
        raise InputError(f"The see-saw's solver failed: {failure} Try another --seed.") from None
    if process is None:
        chosen = nearby_process(play.process, layout, [], _DECIMALS)
        process = Process(Exact(layout, chosen), ("The see-saw chose the process.",))
    rounded = [
        [nearby_instrument(m, layout.dims[2 * k], layout.dims[2 * k + 1], _DECIMALS) for m in own]
        for k, own in enumerate(play.strategy)
    ]
    return process, rounded
