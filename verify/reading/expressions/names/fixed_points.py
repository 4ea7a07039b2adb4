"""Equations that say that a map leaves an operator unchanged. They do not define its name anew."""

import re

from ..syntax.lexer import BRACED
from ..syntax.statements import Statement
from ..tex.commands import SCRIPT_LETTERS

_STATES = "ρστω"
_ASSIGNS = (":=", "≔", "\\coloneq", "\\triangleq", "\\defeq")
_SCRIPT = rf"[_^]\s*(?:{BRACED}|\w)\s*"
_OPEN = r"[(\[{\s]*"
_CALLIGRAPHIC = "".join(SCRIPT_LETTERS.values())
_ENDS_IN_A_MAP = re.compile(
    rf"(?:(?:^|[^a-zα-ω\s])\s*|[Tt]r\s*)_\s*(?:{BRACED}|\w)\s*(?:{_SCRIPT})?{_OPEN}$"  # {}_{B_O} W, L_V(W)
    rf"|[A-ZΓ-Ω][}}\s]*[(\[]{_OPEN}$"  # L(W)
    rf"|(?:[{_CALLIGRAPHIC}]|\\[A-Za-z]+\s*(?:{BRACED})?){_OPEN}$"  # ℒW, or a command that is not known
)
_ENDS_THE_TERM = re.compile(r"[)\]}\s]*(?:$|[-+⊗/])")
_LONGEST_MAP = 120


def is_about_itself(statement: Statement) -> bool:
    """As W = _{B_O}W and W = L_V(W) are. W = W/4, W = UWU† and an equation for a state give the name a new value."""
    name = statement.name
    if name is None or name.kind or name.is_of_a_number or name.base in _STATES:
        return False
    if statement.notation.was_spelled(statement.sides[0][1], _ASSIGNS):
        return False
    letters = (re.escape(letter) for letter in statement.left if letter not in "{} \n")
    recurrence = re.compile(r"(?<![\\a-z])" + r"[{}\s]*".join(letters))
    text = statement.text(statement.right_sides[0])
    return any(
        _ENDS_THE_TERM.match(text, found.end()) and _ENDS_IN_A_MAP.search(text[: found.start()][-_LONGEST_MAP:])
        for found in recurrence.finditer(text)
    )
