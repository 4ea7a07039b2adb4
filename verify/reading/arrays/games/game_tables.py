"""A game's coefficients, as a table with a row for each, or as an array with an axis for each setting and outcome."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from math import prod
from pathlib import Path
from typing import Any

import numpy as np

from .....core import limits
from .....core.errors import InputError
from .....core.games import Game
from ...decoding import tidy
from ...expressions.syntax.inequalities import StatedGame, WrittenBound, are_from_below
from ...expressions.values.literals import typed
from ...options import Options
from ..choosing.variables import Found, choose
from ..contents import Array, Content
from ..entries import Cell, constant_entry, is_index
from ..files import content_or_text, opened
from ..text import read_data
from ..text.tables import read_table

Noted = tuple[Game, tuple[str, ...]]
_SETTING = re.compile(r"(?i)[xyzw]|(?:x|setting|input)[ _]?\w")
_OUTCOME = re.compile(r"(?i)[abcd]|(?:a|outcome|output)[ _]?\w")
_BOUND = re.compile(
    r"(?m)^[ \t,;]*(?:[A-Za-z]{1,5} *)?(?P<relation>[<>]=?|[≤≥])[ \t,;]*(?P<value>[-+]?[\d.][\d./ ]{0,60})[\t,;]*$"
)
_COMMENT_ON_THE_DIRECTION = re.compile(r"(?im)^[ \t]*(?:[#%]|//).*(?:\bmin(?:imi[sz]|imum|\b)|lower bound|>=|≥).*")
_ROW = "a row has each agent's setting, each agent's outcome (from 0) and a coefficient"


def split_options(reading: Mapping[str, Any], has_source: bool) -> tuple[Options, Any]:
    """Those for the game, and those for the process. With both, the options that choose are the process's."""
    options = Options.of(reading)
    if not has_source:
        return options, {}
    shared = Options(encoding=options.encoding, macros=options.macros)
    if options.axes is None or _settings_first(options.axes) is None:
        return shared, reading
    # Axes with names such as x, y, a, b can only be the game's.
    return replace(shared, axes=options.axes, unclaimed={"axes"}), {**reading, "axes": None}


def _settings_first(names: Sequence[str]) -> list[int] | None:
    """Where the settings are and then the outcomes, agent by agent; ``None`` unless the names say so."""

    def places(kind: re.Pattern[str]) -> list[int]:
        found = [k for k, name in enumerate(names) if kind.fullmatch(name)]
        return sorted(found, key=lambda k: names[k].lower().replace("w", "{"))  # w comes after z.

    settings, outcomes = places(_SETTING), places(_OUTCOME)
    is_distinct = len({name.lower() for name in names}) == len(names)
    is_complete = len(settings) == len(outcomes) == len(names) / 2
    return settings + outcomes if is_distinct and is_complete else None


def _columns(heading: Sequence[str], width: int, options: Options) -> list[int]:
    """The settings', the outcomes' and the coefficient's."""
    if options.axes is not None:
        options.use("axes")
        return [*_asked_order(options.axes, width - 1), width - 1]
    for coefficient in range(len(heading))[::-1]:
        others = [k for k in range(width) if k != coefficient]
        if order := _settings_first([heading[k] for k in others]):
            return [*(others[k] for k in order), coefficient]
    named = [name for name in heading if _SETTING.fullmatch(name) or _OUTCOME.fullmatch(name)]
    if any(_OUTCOME.fullmatch(name) and _SETTING.fullmatch(following) for name, following in pairwise(named)):
        raise InputError("The heading has an outcome before a setting. Put the columns in the order x, y, a, b.")
    return list(range(width))


def _asked_order(axes: Sequence[str], count: int) -> list[int]:
    if len(axes) != count or (order := _settings_first(axes)) is None:
        raise InputError(f"--axes needs {count} names here: x, y, z for the settings, and a, b, c for the outcomes.")
    return order


def _counts_from_one(columns: np.ndarray) -> bool:
    return bool(columns.min() == 1 and columns.max() > 1)


def _from_rows(rows: Sequence[tuple[str, Sequence[str]]]) -> Noted:
    if not rows:
        raise InputError(f"Line 1: {_ROW}.")
    width = len(rows[0][1])
    for place, cells in rows:
        is_shaped = len(cells) == width and width >= 3 and width % 2 == 1
        if not (is_shaped and all(map(is_index, cells[:-1]))):
            raise InputError(f"{place}: {_ROW}.")
    indices = np.array([[int(float(index)) for index in cells[:-1]] for _, cells in rows])
    settings, outcomes = np.hsplit(indices, 2)
    notes = ()
    if _counts_from_one(outcomes):
        shifted = "Settings and outcomes" if settings.min() else "Outcomes"
        settings, outcomes = settings - min(1, settings.min()), outcomes - 1
        notes = (
            f"{shifted} are read as counted from 1. If 0 is an outcome too, list a row for it, with coefficient 0.",
        )
    table = {}
    for (place, cells), own, answers in zip(rows, settings.tolist(), outcomes.tolist(), strict=True):
        if (key := (tuple(own), tuple(answers))) in table:
            raise InputError(f"{place}: these settings and outcomes occur twice.")
        table[key] = constant_entry(Cell(cells[-1], place)).fraction()
    # An agent can always lose: a table that lists only the outcome 0 still has an outcome 1.
    outcome_counts = np.maximum(2, outcomes.max(axis=0) + 1)
    setting_counts = settings.max(axis=0) + 1
    return Game("table", tuple(setting_counts.tolist()), tuple(outcome_counts.tolist()), table), notes


def _written(value: Any) -> str:
    """A stored double stands for the simple fraction that gives it, as 1/3 does."""
    if isinstance(value, float) and np.isfinite(value):
        simple = Fraction(value).limit_denominator(10**6)
        return str(simple) if float(simple) == value else typed(value)
    return typed(int(value) if isinstance(value, bool) else value)


def _from_axes(values: np.ndarray, options: Options) -> Noted:
    agents = values.ndim // 2
    settings, outcomes = "xyzw"[:agents], "abcd"[:agents]
    notes = ()
    if options.axes is not None:
        options.use("axes")
        values = values.transpose(_asked_order(options.axes, values.ndim))
    else:
        usual, other = ",".join(settings + outcomes), ",".join(outcomes + settings)
        notes = (
            f"The game's axes are read as {usual}: settings, then outcomes. If they are not, give --axes {other}.",
        )
    table = {}
    for index, value in zip(np.ndindex(values.shape), values.ravel().tolist(), strict=True):
        if coefficient := constant_entry(Cell(_written(value), f"Entry {index}")).fraction():
            table[index[:agents], index[agents:]] = coefficient
    return Game("table", values.shape[:agents], values.shape[agents:], table), notes


def _rank(found: Found) -> int:
    array = found.content
    if not isinstance(array, Array) or prod(array.shape) < 3:
        return 0
    shape = (array.labelled or array).shape
    has_axes_in_pairs = len(shape) > 2 and len(shape) % 2 == 0
    has_rows_of_a_game = len(shape) == 2 and shape[0] > 1 and shape[1] % 2 == 1
    return 2 if has_axes_in_pairs or has_rows_of_a_game else 1


def _from_content(root: Content, options: Options) -> Noted:
    found = choose(root, options, _rank)
    array = found.content
    if not isinstance(array, Array) or len(array.shape) % 2 or not array.shape:
        raise InputError(f"A game is an array with the axes x, y, a, b, or a table: {_ROW}.")
    array = array.labelled or array
    limits.GAME_ENTRIES.check(array.shape[0] if len(array.shape) == 2 else prod(array.shape))
    values = array.values()
    if values.ndim > 2:
        game, notes = _from_axes(values, options)
    else:
        rows = values[:, _columns(array.heading, array.shape[1], options)].tolist()
        game, notes = _from_rows([(array.place(k), list(map(_written, row))) for k, row in enumerate(rows)])
    return game, (*found.notes, *array.notes, *notes)


def _written_bound(line: re.Match[str]) -> WrittenBound:
    relation = line["relation"]
    value = constant_entry(Cell(line["value"].strip(), f"The bound after {relation}"))
    return WrittenBound(value, is_lower=relation[0] in ">≥", is_strict=relation in ("<", ">"))


def game_from_file(path: Path, options: Options) -> StatedGame:
    """In a text, a line such as ``>= 0`` makes the table an inequality."""
    text = ""
    with opened(path) as file:
        found = content_or_text(file, path, options)
        if isinstance(found, str):
            text = tidy(found).replace("−", "-")
            table = _BOUND.sub("", text)
            found = read_data(table) or read_table(table, is_named=True)
        if found is None:
            raise InputError(f"There is no table: {_ROW}.")
        game, notes = _from_content(found, options)
        bounds = tuple(map(_written_bound, _BOUND.finditer(text)))
    if not bounds and (comment := _COMMENT_ON_THE_DIRECTION.search(text)):
        advice = "For the least one, end the table with a line such as >= 0."
        notes += (f"The comment {comment[0].strip()[:60]!r} is not used: this is the greatest score. {advice}",)
    return StatedGame(game, notes, are_from_below((bound.is_lower, bound.is_strict) for bound in bounds), bounds)


def game_from_object(source: Any, options: Options) -> Noted:
    if isinstance(source, np.ndarray):
        return _from_content(Array.of(source), options)
    rows = source.tolist() if hasattr(source, "tolist") else source
    if not (isinstance(rows, list | tuple) and all(isinstance(row, list | tuple) for row in rows)):
        raise InputError("A game is a name, a file, an array or a list of rows.")
    return _from_rows([(f"Row {k}", list(map(typed, row))) for k, row in enumerate(rows, 1)])
