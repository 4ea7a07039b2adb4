"""The value of a name that the manuscript defines."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from .....core import limits
from .....core.errors import InputError, LimitError
from ..errors import Spoiled, SpoiledByLimit, SpoiledForGood, Undefined
from ..evaluate.context import Bound, Context
from ..notes import Settled
from ..rounded_sides import agree, finest_unit, is_rounded, nudges_for
from ..syntax.statements import Name, Span, Statement, compact
from ..values.words import OPERATOR, PI, Value
from ..wires.labels import Label, Wire, as_label
from ..wires.owners import WIRES_OF_TWO_AGENTS
from ..wires.unlabelled_factors import on_default_wires, wire_count, with_its_home
from .scope import Definition, Intent

_INDEX = r"[a-zα-ω](?:_\w)?|±"


@dataclass(frozen=True)
class Reference:
    definition: Definition
    bound: dict[str, Bound]
    wires: Label | None
    """Those that the definition's own name lists."""
    renamed: dict[Wire, Wire]
    """From those to the wires that it is used on."""
    rest: tuple[int, ...]
    """Which scripts of the name are left, to act on the value."""


@lru_cache(maxsize=4096)
def declared_wires(script: str, definition_text: str, names: tuple[str, ...]) -> Label | None:
    """The wires that a script on a left-hand side lists. Others, as in W_{OCB} or W^{A≺B}, are part of the name."""
    label = as_label(script, names)
    if label is None or re.search("[≺⟨→|]", script):
        return None
    if label.has_sides:
        return label
    # Wires without sides must also label some factor on the right.
    on_the_right = "".join(re.findall(r"(?:[⟩|𝟙IXYZ)\]⦄]|σ_\w|SWAP|CNOT)[_^]([A-Z]+)", definition_text))
    return label if all(wire.agent.isupper() and wire.agent in on_the_right for wire in label.wires) else None


@lru_cache(maxsize=4096)
def _indices(script: str, definition_text: str) -> list[str]:
    """The letters of a script that stand for any value, like the k of |w_k⟩."""
    text = compact(script)
    letters = re.findall(_INDEX, text)
    is_list = not re.sub(rf"{_INDEX}|[(),|]", "", text)
    words = r"\\[a-z]+|sqrt|cos|sin|tan|sgn|sign|abs|exp|tr|in|out|σ_[xyz]"
    used = re.sub(words, "", definition_text)
    return letters if is_list and all(letter in used for letter in letters) else []


def _values(context: Context, script: str, indices: list[str]) -> list[Bound] | None:
    text = compact(context.substituted(script)).strip("()")
    parts = re.split("[,|]", text) if re.search("[,|]", text) or len(indices) == 1 else list(text)
    if len(parts) != len(indices):
        return None
    if indices == ["±"]:
        return [text] if text in ("+", "-") else None
    if all(part.isdecimal() and len(part) < 10 for part in parts):
        return [int(part) for part in parts]
    try:
        values = [context.read(part) for part in parts]
    except LimitError:
        raise
    except InputError:
        return None
    return [*values] if all(value.is_scalar for value in values) else None


# How well one script of a definition's name fits. The definition with the highest sum is taken.
_SAME_TEXT, _AS_INDICES, _SAME_WIRES = 4, 3, 2


def _is_one_end(wires: Sequence[Wire]) -> bool:
    """A lone P or F, which may be the global past or future, or just a part of a name."""
    return wires in ((Wire("P"),), (Wire("F"),))


def _label_among(context: Context, given: dict[int, str]) -> tuple[int, Label] | None:
    """The script that most looks like wires, with its number."""
    labels = [(k, label) for k, text in given.items() if text not in ("T", "*") and (label := context.as_label(text))]
    return max(labels, key=lambda each: each[1].has_sides, default=None)


def _values_among(context: Context, scripts: dict[int, str], indices: list[str]) -> tuple[int, list[Bound]] | None:
    """The first script that gives these indices values, with its number."""
    for k, script in scripts.items():
        if values := _values(context, script, indices):
            return k, values
    return None


def _match(context: Context, name: Name, definition: Definition) -> tuple[int, Reference] | None:
    """Each script of the definition's name takes one of ours: the same text, other wires, or values for its indices."""
    own, variables = definition.statement.name, definition.statement.variables
    assert own is not None
    if len(own.arguments) != len(name.arguments):
        return None
    given = {k: compact(context.substituted(script)) for k, script in enumerate(name.scripts)}
    score, bound, wires, renamed = 0, {}, None, {}
    for script in own.scripts:
        label = declared_wires(script, variables, context.options.names or ())
        wires = label or wires
        taken = next((k for k in given if given[k] == compact(script)), None)
        if taken is not None:
            score += _SAME_TEXT if label is None else _SAME_WIRES
        elif label is not None:
            found = _label_among(context, given)
            if found is None:
                # The wires may be left out where the name is used. But S is not S_F, if the text defines both.
                score -= _is_one_end(label.wires)
                continue
            taken, other = found
            if len(other.wires) != len(label.wires) or (label.has_sides and not other.has_sides):
                return None
            outer = context.frame.renamed
            renamed = {old: outer.get(new, new) for old, new in zip(label.wires, other.wires, strict=True)}
        else:
            indices = _indices(script, variables)
            found = _values_among(context, {k: name.scripts[k] for k in given}, indices) if indices else None
            if found is None:
                return None
            taken, values = found
            bound |= dict(zip(indices, values, strict=True))
            score += _AS_INDICES
        del given[taken]
    return score, Reference(definition, bound, wires, renamed, tuple(given))


def find(context: Context, name: Name, own_scripts: Sequence[int] = ()) -> Reference | None:
    """The definition that fits best. It must account for the ``own_scripts``, which can only be part of a name."""
    nearest: dict[Name | None, Definition] = {}
    for definition in context.scope.candidates(name.kind, name.base, context.frame.position):
        # Where the words leave open what an equation does to its name, fixed_points decides, with a note.
        is_passed_over = definition in context.passed_over and definition.intent is not Intent.OPEN
        if definition not in context.frame.within and not is_passed_over:
            nearest.setdefault(definition.statement.name, definition)
    candidates = list(nearest.values())
    context.algebra.spend(len(candidates))
    matches = (_match(context, name, definition) for definition in candidates)
    fitting = [match for match in matches if match and not set(own_scripts) & set(match[1].rest)]
    return max(fitting, key=lambda match: match[0])[1] if fitting else None


def _minus(context: Context, one: Value, other: Value) -> dict[object, complex]:
    """Of two numbers. It is taken exactly, since they may agree to more digits than a float has."""
    return {(): complex(context.algebra.add([one, other.scaled(-1)]).constant("A side"))}


def _agrees_to_its_digits(context: Context, statement: Statement, span: Span, written: Value, true: Value) -> bool:
    """For a side that is a number."""
    moves, all_nudges = [], nudges_for(statement.text(span))
    for nudges in all_nudges:
        context.nudges = nudges
        try:
            with context.tentatively(keep=False):
                moves.append(_minus(context, context.side(statement, span), written))
        finally:
            context.nudges = {}
    return agree(_minus(context, written, true), moves, finest_unit(all_nudges))


def _agrees(context: Context, statement: Statement, span: Span, used: Span, value: Value) -> bool | None:
    """``None`` where that cannot be told: kets and Pauli strings can be equal and look different."""
    try:
        with context.tentatively(keep=False):
            other = context.side(statement, span)
            miss = context.algebra.add([value, other.scaled(-1)])
    except InputError:
        return None
    if miss.is_zero:
        return True
    if any(word.monomial for word in miss.terms) or value.is_scalar != other.is_scalar:
        return None
    if not is_rounded(statement, span):
        is_alike = value.wires.keys() == other.wires.keys() and not any(letter.unit for letter in miss.letters)
        return False if is_alike and not context.is_approximate else None
    if not (value.is_scalar and nudges_for(statement.text(span))) or context.nudges:
        return None
    own, others = (finest_unit(nudges_for(statement.text(each))) for each in (span, used))
    if is_rounded(statement, used) and others > own:  # Of two decimals, the shorter is the rounded one.
        return _agrees_to_its_digits(context, statement, used, value, other)
    return _agrees_to_its_digits(context, statement, span, other, value)


def _compare_with_other_sides(context: Context, statement: Statement, used: Span, value: Value) -> None:
    for span in statement.right_sides:
        agrees = span == used or _agrees(context, statement, span, used, value)
        if agrees is None:
            number = statement.right_sides.index(used) + 1
            note = f"Of the right sides of {statement.title}, number {number} is used. Not all could be compared."
            context.note(Settled(note))
        elif not agrees:
            raise InputError(f"The sides of {statement.title} on {statement.place} differ, and the equation needs it.")


def _needs_its_decimal(statement: Statement, span: Span, value: Value) -> bool:
    """In q = π/4 ≈ 0.785 only the decimal can be a coefficient. Inside cos, sin or exp it stays exact."""
    has_pi = any(PI in word.monomial for word in value.terms)
    has_a_decimal = any(is_rounded(statement, other) for other in statement.right_sides)
    return has_pi and has_a_decimal and not is_rounded(statement, span)


def _last_readable_side(context: Context, definition: Definition) -> Value:
    statement, errors = definition.statement, []
    is_plain = not context.frame.bound  # With other values of its indices, it might be readable.
    if definition.is_generic:
        raise Undefined(f"Since {statement.place}, {statement.title} stands for any process. Name the example.")
    if is_plain and definition in context.scope.spoiled:
        raise SpoiledForGood(context.scope.spoiled[definition])
    # In q = 1/√2 ≈ 0.707 the name stands for the exact side.
    for span in sorted(statement.right_sides, key=lambda span: (is_rounded(statement, span), -span[0])):
        try:
            with context.tentatively():
                value = context.side(statement, span)
        except LimitError as error:
            if isinstance(error, Spoiled):
                raise
            raise SpoiledByLimit(str(error), error) from None
        except InputError as error:
            errors.append(error)
        else:
            if not context.frame.is_angle and _needs_its_decimal(statement, span, value):
                continue
            _compare_with_other_sides(context, statement, span, value)
            return value
    message = str(errors[0])
    if not isinstance(errors[0], Spoiled):
        message += f"\nThis is the definition of {statement.title}, which the equation needs."
    if is_plain and all(isinstance(error, Undefined) for error in errors):
        context.scope.spoiled[definition] = message
        raise SpoiledForGood(message)
    raise Spoiled(message, errors[0])


def value_of(context: Context, reference: Reference, arguments: Sequence[Value] = ()) -> Value:
    definition, statement, frame = reference.definition, reference.definition.statement, context.frame
    assert statement.name is not None
    limits.DEFINITION_DEPTH.check(len(frame.within) + 1)
    # A name inside a definition that is used on other wires moves with it.
    moved = {old: new for old, new in (reference.renamed or frame.renamed).items() if old != new}
    if moved and set(moved) == set(moved.values()):
        raise InputError(
            f"{statement.title} is defined with these wires in another order. That may be the same operator, or the "
            "one with the wires exchanged. Write the wires as in its definition, or write the operator out."
        )
    bound = reference.bound | dict(zip(statement.name.arguments, map(_as_bound, arguments), strict=True))
    sizes = tuple(map(context.wiring.dimension, frame.target))
    key = (definition, repr(bound), tuple(moved.items()), sizes, frame.is_angle)
    if key not in context.remembered:
        context.algebra.spend(24)
        within = (*frame.within, definition)
        with context.inside(position=definition.position, bound=bound, renamed=moved, within=within):
            context.remembered[key] = _on_its_wires(context, reference)
    context.used[definition] = None
    return context.remembered[key]


def _on_its_wires(context: Context, reference: Reference) -> Value:
    """Those that its name lists, or else those that the text gives."""
    definition = reference.definition
    wires = ()
    if reference.wires and not _only_names(context, reference.wires, definition):
        wires = context.label(_own_label(context, definition)).wires
    with context.inside(target=wires or context.frame.target, declared=wires):
        value = _last_readable_side(context, definition)
    if wires:
        value = context.wiring.place(value, wires) if value.width or not value.wires else _on(value, wires)
    if not value.wires:
        return with_its_home(context, definition.statement, value)
    value = on_default_wires(context, value)
    present = {wire.whole for wire in value.wires}
    return _on(value, [wire for wire in context.all_wires_of.get(definition, ()) if wire not in present])


def _only_names(context: Context, label: Label, definition: Definition) -> bool:
    """The F of S_F is no wire, if S_F acts on agents and not on F, or has the factors of a whole process."""
    if not _is_one_end(label.wires):
        return False
    with suppress(InputError), context.tentatively(keep=False):
        value = _last_readable_side(context, definition)
        if not value.wires:
            return wire_count(value) >= WIRES_OF_TWO_AGENTS
        return all(wire.is_of_an_agent for wire in value.wires)
    return False


def _own_label(context: Context, definition: Definition) -> str:
    """For a definition whose name lists wires."""
    statement, names = definition.statement, context.options.names or ()
    assert statement.name is not None
    return [script for script in statement.name.scripts if declared_wires(script, statement.variables, names)][-1]


def _on(value: Value, wires: Sequence[Wire]) -> Value:
    """An operator is the identity on the declared wires that its formula leaves out."""
    idle = wires if value.shape == OPERATOR else ()
    return Value(value.terms, dict.fromkeys(idle, OPERATOR) | dict(value.wires))


def _as_bound(value: Value) -> Bound:
    try:
        return value.integer("An index")
    except InputError:
        return value
