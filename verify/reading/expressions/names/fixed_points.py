"""Equations such as W = _{B_O}W, which may say that a map leaves an operator unchanged, or give it a new value."""

import re
from collections.abc import Sequence

from .....core.errors import InputError, LimitError
from ..errors import Undefined, root_cause
from ..evaluate.context import Context
from ..notes import Settled, TwoReadings
from ..syntax.lexer import BRACED
from ..syntax.statements import Name, Statement
from ..tex.commands import SCRIPT_LETTERS
from ..wires.unlabelled_factors import on_default_wires
from . import references
from .references import Reference
from .scope import Intent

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
_MOST_CONDITIONS = 32
"""In a row, on one name."""


def recurrences(statement: Statement) -> list[re.Match[str]]:
    """The places of an operator's name on its own right side."""
    name = statement.name
    if name is None or name.kind or name.is_of_a_number or name.base in _STATES:
        return []
    letters = (re.escape(letter) for letter in statement.left if letter not in "{} \n")
    return list(re.finditer(r"(?<![\\a-z])" + r"[{}\s]*".join(letters), statement.text(statement.right_sides[0])))


def looks_like_a_condition(statement: Statement) -> bool:
    """As W = _{B_O}W and W = L_V(W) do. W = W/4, W = UWU† and an equation for a state give the name a new value."""
    return any(
        _ENDS_THE_TERM.match(found.string, found.end())
        and _ENDS_IN_A_MAP.search(found.string[: found.start()][-_LONGEST_MAP:])
        for found in recurrences(statement)
    ) and not statement.notation.was_spelled(statement.sides[0][1], _ASSIGNS)


def _decided(context: Context, later: Reference, earlier: Reference) -> tuple[bool, str]:
    """Whether the later equation gives the name a new value, and the note that says so."""
    title, place = later.definition.statement.title, later.definition.statement.place
    equation = f"The equation for {title} on {place}"
    is_condition = later.definition.intent is Intent.CONDITION
    try:
        with context.tentatively(keep=False):
            new, old = (on_default_wires(context, references.value_of(context, each)) for each in (later, earlier))
            holds = context.algebra.add([new, old.scaled(-1)]).is_zero
    except LimitError:
        raise
    except InputError as error:
        names_a_map = isinstance(root_cause(error), Undefined)
        note = f"{equation} cannot be evaluated, so {title} keeps its earlier value."
        return False, Settled(note) if names_a_map or is_condition else TwoReadings(note)
    if holds:
        return False, Settled(f"{equation} holds for the earlier {title}, which is kept.")
    if is_condition:
        return False, TwoReadings(f"{equation} is read as a condition, which fails. {title} keeps its earlier value.")
    return True, TwoReadings(f"{equation} fails for the earlier {title}, and is read as giving it a new value.")


def find(context: Context, name: Name, own_scripts: Sequence[int] = ()) -> Reference | None:
    """The definition in force. The equations that only say something about it are passed over, with a note."""
    found, later = references.find(context, name, own_scripts), []
    while found and found.definition.may_be_a_condition and len(later) < _MOST_CONDITIONS:
        later.append(found)
        with context.inside(position=found.definition.position):
            found = references.find(context, name, own_scripts)
    if found is None or found.definition.is_generic:
        return found
    for each in reversed(later):
        if each.definition not in context.decided:
            context.decided[each.definition] = _decided(context, each, found)
        is_new, note = context.decided[each.definition]
        context.note(note)
        found = each if is_new else found
    return found
