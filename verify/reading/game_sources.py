"""A game's table of coefficients, and strategy files."""

import json
import os
import re
from pathlib import Path
from typing import Any

from ...core.errors import InputError, unknown
from ...core.files import PathLike
from ...core.games import GAMES
from ...core.layout import Layout, default_names
from ...symbolic import Matrix, Operator
from ...symbolic.games.instruments import Strategy
from .arrays.games.game_tables import game_from_file, game_from_object
from .arrays.games.strategies import strategy_from_data
from .arrays.text import load_json
from .decoding import located, text_in_file
from .expressions.game_formulas import states_a_game
from .expressions.syntax.inequalities import StatedGame
from .manuscripts.stated_games import game_from_text
from .options import Options

STRATEGY_FORMAT = "causalspec-strategy/1"


def read_game(source: Any, options: Options | None = None) -> StatedGame:
    """A name; a formula; or a file or object with a table of rows or an array."""
    options = options or Options()
    if isinstance(source, str) and source.lower() in GAMES:
        return StatedGame(GAMES[source.lower()])
    if isinstance(source, str) and not os.path.exists(source):
        if states_a_game(source):
            return game_from_text(source, options)
        raise unknown("game or file", source, GAMES)
    if isinstance(source, str | os.PathLike):
        return _game_in_file(Path(source), options)
    return StatedGame(*game_from_object(source, options))


def _game_in_file(path: Path, options: Options) -> StatedGame:
    if path.suffix.lower() in (".tex", ".md", ".txt"):
        text = text_in_file(path, options.encoding)
        options.use("encoding")
        if path.suffix.lower() != ".txt" or (states_a_game(text) and not re.search(r"(?m)^\s*\d+[\s,;]+\d", text)):
            with located(path):
                return game_from_text(text, options, path)
    return game_from_file(path, options)


def read_strategy(path: PathLike) -> tuple[Layout, Strategy, Operator | None, tuple[str, ...]]:
    """Entries are exact, unless only their rounding keeps them from being instruments. The notes say so."""
    data = load_json(text_in_file(path))
    keys = list(data) if isinstance(data, dict) else []
    data = {key.lower(): data[key] for key in keys}
    if len(data) < len(keys):
        raise InputError(f"{path} has a key twice, in upper and in lower case.")
    if str(data.get("format")).strip().lower() != STRATEGY_FORMAT:
        raise InputError(f'{path} is not a strategy file: it lacks "format": "{STRATEGY_FORMAT}".')
    try:
        return strategy_from_data(data, str(path))
    except (KeyError, TypeError):
        raise InputError(f"{path} needs dims, and instruments: matrices by agent, setting and outcome.") from None


def strategy_text(layout: Layout, strategy: Strategy, process: Operator | None) -> str:
    def rows(matrix: Matrix) -> list[list[list[str]]]:
        return [[[repr(z.real), repr(z.imag)] for z in row] for row in matrix.rows()]

    instruments = [[list(map(rows, instrument)) for instrument in own] for own in strategy]
    data = {"format": STRATEGY_FORMAT, "dims": layout.dims, "instruments": instruments}
    data |= {"names": layout.names} if layout.names != default_names(layout.agents) else {}
    return json.dumps(data | ({} if process is None else {"process": rows(process.to_dense().matrix)})) + "\n"
