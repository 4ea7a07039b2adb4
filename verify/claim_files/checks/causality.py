"""Checks of causal separability and of games."""

from dataclasses import replace
from functools import cache, lru_cache, partial
from typing import Any

from ....core.cones import Roles
from ....core.errors import InputError
from ....core.games import GAMES
from ....proofs_checks.certificates import steps
from ...process import Process
from ...questions.game import causal_extreme, game, uncertainty, written_bounds
from ...questions.separability import separability
from ...reading.game_sources import read_game
from ..keys import Table
from .settling import Test, compare, named, robustness_bounds, settle

_separability = lru_cache(maxsize=8)(separability)
_CONE = "the separable cone of Wechs, Abbott and Branciard (arXiv:1807.10557)"
_REPORTED = "that every separable process is in qc-cc, as arXiv:2609.20774 and arXiv:2609.18559 are reported to show"


def _relied_on(w: Process) -> str:
    return _CONE if Roles.of(w.layout).separable_is_qc_cc else f"{_CONE}; {_REPORTED}"


def _separation_steps(w: Process) -> list[steps.Step]:
    return _separability(w)._steps()


def separable(table: Table) -> Test:
    w = table.operator()

    def run() -> str:
        found = _separability(w)
        return settle(found.separable, found.reason)

    return Test(f"{named(table)} is causally separable.", run, partial(_separation_steps, w), _relied_on(w))


def robustness(table: Table, noise: str) -> Test:
    w = table.operator()

    def bounds() -> tuple[Any, Any]:
        found = _separability(w)
        return robustness_bounds(found._by_noise[noise], w, found.reason)

    test = compare(table, f"The {noise} robustness of {named(table)}", bounds)
    return replace(test, steps=partial(_separation_steps, w), relies_on=_relied_on(w))


def _game_source(table: Table) -> Any:
    name = table.take("game", str)
    source = name if name in GAMES else table.folder / name
    read_game(source)
    return source


def causal_bound(table: Table) -> Test:
    source = _game_source(table)
    stated = read_game(source)
    extreme = cache(partial(causal_extreme, stated.game))

    def bounds() -> tuple[Any, Any]:
        bound = extreme(stated.is_minimised)
        return bound, bound

    test = compare(table, f"The causal bound{' from below' * stated.is_minimised} of {named(table, 'game')}", bounds)
    written = [f"As written, {each}." for each in written_bounds(stated, extreme)]
    statement = " ".join([test.statement, *stated.notes, *written])
    return replace(
        test, statement=statement, relies_on="that every causal correlation is a mixture of deterministic ones"
    )


def game_value(table: Table) -> Test:
    w, source, file = table.operator(), _game_source(table), table.take("strategy", str, None)
    if file is None and (source not in GAMES or set(w.layout.dims) != {2}):
        raise InputError("Give a strategy file: only the named games on qubits have a standard strategy.")
    score = cache(lambda: game(source, w, strategy=file and table.folder / file))

    def bounds() -> tuple[Any, Any]:
        found = score()
        if w.exact or found.value is None or found.value.approx is None:
            return found._number, found._number
        slack = uncertainty(*found._played()[:2]).explained
        return found.value.approx - slack, found.value.approx + slack

    what = f"The score of {named(table)} in {named(table, 'game')}, with {file or 'the standard strategy'},"
    return replace(compare(table, what, bounds), steps=lambda: [steps.score(w.operator, *score()._played()[1:])])
