"""What the left-hand side of an equation says: whether it only names the operator, and which wires it lists."""

import re
from typing import NamedTuple

from .....core.layout import default_names
from ..errors import NoProcess
from ..names.symbols import STATE_LETTERS
from ..syntax.lexer import BRACED
from ..syntax.statements import Span, Statement, compact, without_scripts
from ..tex.commands import SCRIPT_LETTERS
from ..wires.labels import as_label

_NO_EQUATION = "This is not an equation. Write = or give the operator alone."
_HARMLESS_TAIL = re.compile(r"∈|≥\s*0")
"""May follow an operator that stands alone."""
_APPLIED_TO_A_LETTER = re.compile(r"(?s)(?P<head>[^(\[]+)[(\[]\s*(?P<argument>[α-ω])\s*[)\]]")
_SCRIPT_BUT_NO_POWER = rf"(?!\^[{{\s]*-?\d)[_^]\s*(?:{BRACED}|\([^()]*\)|.)"
_ARGUMENTS = r"(?<=\w)\s*\([^()]*\)"
_CALCULATES = re.compile(r"[-+*·/⊗√∑]|(?<!\w)\d|[IXYZ]{2}|\\\w+ .*\w")
"""An operation, a number, a Pauli string, or an unknown command that acts on something."""
_NAMES_AN_OPERATOR = re.compile("[UVWρ]")
_CAUSAL_ORDER = re.compile("[≺⟨→]")


def sides_with_values(statement: Statement) -> tuple[Span, ...]:
    """A left-hand side has a value only if it is a formula that names no operator."""
    tail = statement.text(statement.tail)
    if tail and len(statement.sides) == 1 and not _HARMLESS_TAIL.match(tail):
        raise statement.notation.error(statement.tail[0], _NO_EQUATION)
    for span in statement.sides[:-1]:
        _refuse_other_relations(statement, span)
    _refuse_maps(statement)
    if statement.name or len(statement.sides) == 1:
        return statement.right_sides
    bare = re.sub(f"{_SCRIPT_BUT_NO_POWER}|{_ARGUMENTS}", "", statement.left)
    if not _CALCULATES.search(bare):
        return statement.right_sides
    if _NAMES_AN_OPERATOR.search(bare):
        message = "The left-hand side is more than a name. Solve the equation for the operator."
        raise statement.notation.error(statement.sides[0][0], message)
    return statement.sides


def _refuse_other_relations(statement: Statement, span: Span) -> None:
    """A side that only names the operator is not parsed, but the ! of W != … must not pass for part of the name."""
    name = re.sub(r"\([^()]*\)", lambda match: " " * len(match[0]), without_scripts(statement.text(span)))
    # In the plain notation >= is ⟩=, which is also how the definition of a ket reads.
    before_equals = "!?⟨" if "|" in name else "!?⟨⟩"
    if sign := re.search(rf"[≠≢≉≮≯⩽⩾∝¬\u0338]|[{before_equals}]\s*$|[/^]$", name):
        raise statement.notation.error(span[0] + sign.start(), _NO_EQUATION)


def _refuse_maps(statement: Statement) -> None:
    """ℰ(ρ) = … defines a map, whereas W(θ) = … is a family of operators."""
    applied = _APPLIED_TO_A_LETTER.fullmatch(statement.left)
    if applied is None:
        return
    letter, argument = applied["head"][0], applied["argument"]
    looks_like_a_map = argument in STATE_LETTERS or letter in (*SCRIPT_LETTERS.values(), "Λ")
    if looks_like_a_map and argument in statement.variables and letter not in "W𝒲":
        error = NoProcess(f"This defines a map by what it does to {argument}. Give its Choi matrix.")
        raise statement.notation.error(statement.sides[0][0], error)


class Declaration(NamedTuple):
    wires: str = ""
    """The label of W^{A_I B_I A_O B_O}, or of ∈ L(A_I ⊗ A_O)."""
    unclear: str = ""
    """Failing that, a script that looks like a list of wires, and is not understood."""


def declaration(statement: Statement, names: tuple[str, ...]) -> Declaration:
    """Other scripts, as in W_{OCB} or W^{A≺B}, only name the operator."""
    scripts, are_own = _scripts_on_the_left(statement)
    unclear = ""
    for script in filter(None, [*scripts, statement.space]):
        is_order = bool(_CAUSAL_ORDER.search(script))
        label = None if is_order else as_label(script, names)
        if label and label.has_sides:
            if len(label.wires) > 1 and (are_own or script not in scripts):
                return Declaration(wires=script)
        elif _shuffles_the_agents(script) or (_has_several_marked_letters(script) and not is_order):
            unclear = script
    return Declaration(unclear=unclear)


def _scripts_on_the_left(statement: Statement) -> tuple[list[str], bool]:
    """The scripts, and whether they belong to the whole side. In tr_F W^{A_I F} = … they do not."""
    if statement.name:
        return list(statement.name.scripts), True
    under_trace = re.sub(rf"(?s)^\s*(?:tr|Tr)\s*_\s*(?:{BRACED}|.)", "", statement.left)
    scripts = [each[1:-1] for each in re.findall(rf"[_^]\s*({BRACED})", under_trace)]
    return scripts, under_trace == statement.left and len(scripts) == 1


def _shuffles_the_agents(script: str) -> bool:
    """As W^{BA} does."""
    letters = tuple(compact(script).replace(",", ""))
    in_order = default_names(min(26, len(letters)))
    return tuple(sorted(letters)) == in_order and letters != in_order


def _has_several_marked_letters(script: str) -> bool:
    """As in W^{A_x B_y} or W^{A' B'}."""
    return len(re.findall(r"[A-Za-z]\s*[_']", script)) > 1
