"""A game that a manuscript states as a formula."""

from dataclasses import replace
from pathlib import Path

from ....core.errors import InputError
from ..expressions.game_formulas import read_game_formula, states_a_game
from ..expressions.syntax.inequalities import StatedGame
from ..options import Options
from .manuscript import Manuscript
from .selection import chosen_formulas, several


def _with_plain_relations(text: str) -> str:
    """A game has no kets, so >= can only be ≥. The length is kept, so that errors point to the right place."""
    for spelling, relation in {">=": "≥ ", "<=": "≤ ", "⩾": "≥", "⩽": "≤", "≧": "≥", "≦": "≤"}.items():
        text = text.replace(spelling, relation)
    return text


def game_from_text(text: str, options: Options, path: Path | None = None) -> StatedGame:
    manuscript = Manuscript(_with_plain_relations(text), options, path)
    numbers = chosen_formulas(manuscript)
    stating = [number for number in numbers if states_a_game(manuscript.formulas[number].text)] or numbers
    equations = [each for number in stating for each in manuscript.equations(number)]
    equations = [each for each in equations if states_a_game(each.statement.whole)] or equations
    if options.variable is not None and (
        named := [each for each in equations if each.statement.title == options.variable]
    ):
        equations = named
        options.use("variable")
    if len(equations) != 1:
        raise several(equations) if equations else InputError("The input is empty.")
    found = read_game_formula(equations[0], manuscript.scope, options)
    return replace(found, notes=(*found.notes, *manuscript.notes))
