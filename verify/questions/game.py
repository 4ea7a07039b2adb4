"""``game``: a causal game's bound, and what a process scores."""

from dataclasses import asdict, dataclass, field, replace
from fractions import Fraction
from functools import cache, partial
from typing import Any, Unpack

import numpy as np

from ...core.errors import InputError
from ...core.files import PathLike, write_atomically
from ...core.games import Game
from ...core.layout import Layout
from ...core.options import whole, without_effect
from ...core.verdicts import Answer
from ...numeric.accuracy.tolerance import Allowance, Figure
from ...numeric.games import scores as numeric_games
from ...numeric.workers.parallel import Progress
from ...proofs_checks import certificates
from ...proofs_checks.certificates import steps
from ...symbolic import Number, number
from ...symbolic.causality import validity
from ...symbolic.games import scores as exact_games
from ...symbolic.games.instruments import Strategy
from ...symbolic.games.rounding import nearby_instrument, nearby_process
from ..process import Process
from ..reading.arrays.games.game_tables import split_options
from ..reading.expressions.syntax.inequalities import StatedGame, WrittenBound
from ..reading.game_sources import read_game, read_strategy, strategy_text
from ..reading.options import Reading
from ..reading.sources import load
from ..writing.columns import sections
from ..writing.latex.notebooks import Typeset
from .hints import hinting, load_or_advise
from .quantities import Quantity, exact_quantity, float_quantity

_DECIMALS = 9


@dataclass(frozen=True)
class Comparison:
    """A bound that the formula writes, beside the true one on that side."""

    relation: str
    value: Quantity
    causal_bound: Quantity
    holds: bool
    """For every causal strategy."""
    tight: bool

    def __str__(self) -> str:
        miss = abs((self.value.approx or 0) - (self.causal_bound.approx or 0))
        extreme = f"the causal {'minimum' if self.relation in '≥>' else 'maximum'} is {self.causal_bound}"
        verdict = (
            f"is FALSE for some causal strategies, by {miss:.2g}"
            if not self.holds
            else "holds" + ", but is not tight" * (not self.tight)
        )
        return f"score {self.relation} {self.value} {verdict}: {extreme}"


@dataclass(frozen=True)
class Score(Typeset):
    """The value is that of one strategy. Other strategies may do better."""

    game: str
    causal_bound: Quantity
    """The greatest causal score; the least, if the inequality bounds the score from below."""
    value: Quantity | None = None
    violates: Answer = Answer.UNKNOWN
    """Whether this strategy beats the causal bound."""
    strategy: str | None = None
    """``standard``, ``given`` or ``see-saw``."""
    process: Process | None = None
    _play: tuple[Game, Strategy] | None = None
    _number: Number | None = None
    _notes: tuple[str, ...] = ()
    """How the game and the strategy were read, where that was not plain."""
    direction: str = "upper"
    """``upper`` or ``lower``: the kind of bound. A violation of a lower one is a smaller score."""
    written_bounds: list[Comparison] = field(default_factory=list)

    def _played(self) -> tuple[Process, Game, Strategy]:
        if self.process is None or self._play is None:
            raise InputError("No process was played. Give a source, or --optimize-process.")
        return self.process, *self._play

    def save(self, path: PathLike) -> None:
        """Write the instruments, and the process if it is exact, as a strategy file."""
        process, _, strategy = self._played()
        write_atomically(path, strategy_text(process.layout, strategy, process.operator if process.exact else None))

    def certificate(self) -> str:
        """The text of a file for ``causalspec check``."""
        process, game, strategy = self._played()
        return certificates.certificate([steps.score(process.operator, game, strategy)])

    def to_json(self) -> dict[str, Any]:
        data = {
            "game": self.game,
            "causal_bound": asdict(self.causal_bound),
            "value": self.value and asdict(self.value),
            "direction": self.direction,
            "written_bounds": list(map(asdict, self.written_bounds)),
        }
        return (
            (self.process._json() if self.process else {})
            | data
            | {"violates": self.violates, "strategy": self.strategy}
            | {"notes": [*(self.process.notes if self.process else ()), *self._notes]}
        )

    def __str__(self) -> str:
        least = "at least " * (self.direction == "lower")
        rows = {"Game": [self.game], "Causal bound": [f"{least}{self.causal_bound} (dynamical orders included)"]}
        rows["As written"] = list(map(str, self.written_bounds))
        if self.process is None:
            return "\n".join([*self._notes, *[""] * bool(self._notes), sections(rows)])
        rows["Value"] = [f"{self.value}, with the {self.strategy} strategy"]
        other = ". Another strategy might" * (self.violates is not Answer.YES)
        rows["Beats the bound"] = [f"{self.violates}{' (proved)' * (self.process.exact and not other)}{other}"]
        return "\n".join([*self.process._heading(), *self._notes, "", sections(rows)])

    __repr__ = __str__


def _require_playable(process: Process, game: Game) -> None:
    if process.layout.agents != game.agents:
        raise InputError(f"The game has {game.agents} agents, but the process has {process.layout.agents}.")
    valid = Answer.of(validity.is_valid(process.operator)) if process.exact else process._measured.valid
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
    return process._measured.accuracy.eigenvalue * (process.layout.input_dimension * _stakes(game))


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
    written = [_compared(each, extreme(each.is_lower)) for each in stated.bounds]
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
        reached = numeric_games.game_value(game, process._array, process.layout, arrays)
        allowance = uncertainty(process, game)
        doubt = process._measured.accuracy.doubt(allowance.explained + min(0.0, reached - bound), _stakes(game))
        causal = Figure(reached - bound, allowance, doubt).answer
        value, violates = float_quantity(reached * sign), causal if causal is Answer.UNKNOWN else Answer.of(not causal)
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
    process = source or (None if stored is None else Process(layout, stored))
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
    from ...numeric.games import see_saw as search
    from ...numeric.sdp.solvers import SolverFailure

    fixed = None if process is None else process._array
    try:
        play = search.see_saw(
            table, layout, fixed, whole("The seed", seed, 0), whole("The number of restarts", restarts), progress
        )
    except SolverFailure as failure:
        raise InputError(f"The see-saw's solver failed: {failure} Try another --seed.") from None
    if process is None:
        process = Process(
            layout, nearby_process(play.process, layout, [], _DECIMALS), ("The see-saw chose the process.",)
        )
    rounded = [
        [nearby_instrument(m, layout.dims[2 * k], layout.dims[2 * k + 1], _DECIMALS) for m in own]
        for k, own in enumerate(play.strategy)
    ]
    return process, rounded
