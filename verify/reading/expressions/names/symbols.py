"""What a letter means: an index, the manuscript's own definition, a built-in operator, or a parameter."""

import re
from collections.abc import Sequence
from math import prod

from .....core.errors import InputError, LimitError, nearest
from .....symbolic.numbers.algebraic import I
from ....writing.characters import GREEK
from ..errors import Spoiled, Undefined
from ..evaluate import dirac
from ..evaluate.context import Context
from ..notes import Settled
from ..syntax.lexer import FUNCTIONS, GATES, script_text
from ..syntax.statements import Name, compact
from ..tex.commands import BAR, HAT, MARKS, TILDE
from ..values import gates
from ..values.words import OPERATOR, PI, Letter, Value
from ..wires.labels import NO_SIDE, Wire, is_partial_transpose
from . import fixed_points, references

Scripts = Sequence[str]
"""Each with its ^ or _."""

NOT_AN_OPERATOR = "A lower-case or Greek letter is a number, not an operator. Write it out in kets or as a matrix."
STATE_LETTERS = "ρστω"
_WORDS = (*FUNCTIONS, *GREEK, "im", "Pi")
_STARTS_A_LABEL = re.compile(r"[({\s]*(?:[A-Z]|\d\s*[_^][{\s]*[ioIO])")
_IDENTITIES = ("I", "𝟙", "id", "Id", "eye", "ℐ")
_LARGEST_D = 1024


def _can_only_name(context: Context, script: str) -> bool:
    """Such as the 1 of W_1 or the prime of W′. A label, a power or a dagger could also act on W."""
    text = context.substituted(script_text(script))
    if re.fullmatch(r"[†*T]|⊗.*", text, re.S) or is_partial_transpose(text):
        return False
    label = context.as_label(text)
    if label and label.has_sides:
        return False
    if script[0] == "^" and (re.fullmatch(r"-?\d+", compact(text)) or context.mentions_index(script_text(script))):
        return False
    if script[0] == "^":
        return not (label and compact(text).isupper())
    return not (label and all(wire in context.wiring.evidence.named for wire in label.wires))


def _is_number_letter(base: str) -> bool:
    return base.islower() and base not in STATE_LETTERS


def reference_to(context: Context, base: str, scripts: Scripts, arguments: int = 0) -> references.Reference | None:
    name = Name("", base, tuple(map(script_text, scripts)), ("",) * arguments)
    if not any(context.scope.candidates("", base, context.frame.position)):
        return None

    def is_part_of_the_name(script: str) -> bool:
        if _is_number_letter(base):
            return script[0] == "_" or script[1] in MARKS + "'"
        return _can_only_name(context, script)

    own = [k for k, script in enumerate(scripts) if is_part_of_the_name(script)]
    found = fixed_points.find(context, name, own)
    defined = found and found.definition.statement.name
    powers = [k for k, script in enumerate(scripts) if re.fullmatch(r"\^[2-9]", compact(script))]
    if defined and any(name.scripts[k] in defined.scripts for k in powers):
        # W² is a square, and not the W₂ that the text defines.
        kept = tuple("^" + text if k in powers else text for k, text in enumerate(name.scripts))
        return fixed_points.find(context, name._replace(scripts=kept), own)
    return found


def _note_a_lapsed_value(context: Context, base: str, scripts: Scripts) -> None:
    name = Name("", base, tuple(script_text(script) for script in scripts if script[0] == "_"))
    if lapsed := context.scope.lapsed(name, context.frame.position):
        title, place = lapsed.statement.title, lapsed.statement.place
        note = f"The value of {title} on {place} is not used, since a new section or a new meaning follows. See --set."
        context.note(Settled(note))


def _defined(context: Context, base: str, scripts: Scripts, arguments: Sequence[Value]) -> tuple[Value, Scripts] | None:
    """By the manuscript. A Pauli letter or a parameter keeps its usual meaning if the definition is of no use."""
    reference = reference_to(context, base, scripts, len(arguments))
    if reference is None:
        if _is_number_letter(base) and not arguments:
            _note_a_lapsed_value(context, base, scripts)
        return None
    statement, is_inline = reference.definition.statement, reference.definition.is_inline
    is_pauli = base in "XYZ"
    has_default = is_pauli or (_is_number_letter(base) and not arguments)
    try:
        with context.tentatively():
            value = references.value_of(context, reference, arguments)
            # Prose is full of relations such as a = y, which define nothing.
            is_relation = is_inline and any(set(word.monomial) - {PI} for word in value.terms)
            if has_default and value.is_scalar and (is_relation or is_pauli):
                raise Spoiled
    except Spoiled as error:
        if not has_default or isinstance(error, LimitError):
            raise
        if not is_inline:
            context.note(f"The equation for {statement.title} on {statement.place} cannot be read, and is not used.")
        return None
    if base == "d" and not scripts and value.is_scalar:
        _set_dimension(context, value)
    rest = [scripts[k] for k in reference.rest]
    if is_pauli:
        return Value(value.terms, value.wires, is_string=True), rest
    return Value(value.terms, value.wires, is_named=True, home=value.home), rest


def _set_dimension(context: Context, value: Value) -> None:
    """A d that is a whole number is the dimension of the wires that show no other."""
    if len(value.terms) != 1:
        return
    (size,) = value.terms.values()
    if size.is_rational and size.fraction().denominator == 1 and 1 < size <= _LARGEST_D:
        context.wiring.evidence.d = int(size.fraction())
        context.wiring.evidence.d_is_dimension = True


def _is_a_dimension(context: Context, subscript: str) -> bool:
    """d_{A_I} = 3 states a dimension, and defines no operator d that a label could put on a wire."""
    if not any(each.wire and each.wire.is_of_an_agent for each in context.setting.dimensions):
        return False
    label = context.as_label(subscript)
    return label is not None and any(wire.is_of_an_agent for wire in label.wires)


def symbol(context: Context, base: str, scripts: Scripts, arguments: Sequence[Value] = ()) -> tuple[Value, Scripts]:
    """The value, and the scripts that are still to act on it."""
    if base in ("i", "im") or (context.in_cell and base in "Ij"):
        is_index = base in context.frame.bound or (scripts and scripts[0][0] == "_")
        if not is_index:
            return Value.number(I), scripts
    if not arguments and (found := _index(context, base, scripts) or _given(context, base, scripts)):
        return found
    if base in "dD" and scripts and scripts[0][0] == "_" and _is_a_dimension(context, script_text(scripts[0])):
        return dimension_of(context, script_text(scripts[0])), scripts[1:]
    # The identity and π mean something else only with an accent or a circle.
    may_be_defined = base not in (*_IDENTITIES, PI) or re.search(f"[∘{TILDE}{BAR}]", "".join(scripts))
    if may_be_defined and (found := _defined(context, base, scripts, arguments)):
        return found
    scripts = [script for script in scripts if script != "^" + HAT]
    if base == "U" and arguments:
        return _weyl([value.integer("An index of U") for value in arguments]), scripts
    if base in _IDENTITIES:
        return _identity(context, scripts)
    if re.fullmatch("[IXYZ𝟙]+", base):
        return _string(context, base), scripts
    if base == "σ" and (found := _sigma(context, scripts)):
        return found
    if base == "δ" and scripts and context.mentions_index(scripts[0]):
        return _delta(context, script_text(scripts[0])), scripts[1:]
    if base in "dD" and scripts and scripts[0][0] == "_" and re.match(r"[A-Z]", script_text(scripts[0])):
        return dimension_of(context, script_text(scripts[0])), scripts[1:]
    if base.islower():
        return _lower_case(context, base, scripts)
    return _capital(context, base, scripts)


def _subscripted(context: Context, base: str, scripts: Scripts) -> tuple[str, Scripts]:
    """A number's name, such as x_1 or q′, and the other scripts."""
    name, rest = base, []
    for script in scripts:
        text = script_text(script)
        if script[0] == "_" and "_" not in name:
            name += "_" + compact(context.substituted(text))
        elif text in ("'", *MARKS) and text != BAR:
            name += text
        else:
            rest.append(script)
    return name, rest


def _index(context: Context, base: str, scripts: Scripts) -> tuple[Value, Scripts] | None:
    """The value of a sum's index or of a function's argument."""
    bound = context.frame.bound
    if not bound:
        return None
    name, rest = _subscripted(context, base, scripts)
    known = bound.get(name)
    if (known is None or isinstance(known, tuple)) and isinstance(digits := bound.get(base), tuple):
        place = name.partition("_")[2]
        if not (place.isdecimal() and 0 < int(place[:9]) <= len(digits)):
            raise InputError(f"{base} is a string of digits. Write {base}_1 to {base}_{len(digits)} for them.")
        known = digits[int(place) - 1]
    if known is None and isinstance(bound.get(base), str | Value):
        known, rest = bound[base], scripts
    if known is None or isinstance(known, tuple):
        return None
    if isinstance(known, str):
        with context.inside(bound={key: value for key, value in bound.items() if key != base}):
            return context.read(f"{known}1" if known in "+-" else known), rest
    return (Value.number(known) if isinstance(known, int) else known), rest


def _given(context: Context, base: str, scripts: Scripts) -> tuple[Value, Scripts] | None:
    """A number or a state from --set."""
    name, rest = _subscripted(context, base, scripts)
    value = context.values.get(name)
    if isinstance(value, Value):
        context.names.add(name)
        if name == "d":
            _set_dimension(context, value)
        return value, rest
    if isinstance(text := context.values.get(base), str):
        context.names.add(base)
        state = context.read(text)
        return state if state.shape == OPERATOR else projector(context, state), scripts
    return None


def projector(context: Context, ket: Value) -> Value:
    return context.algebra.multiply(ket, context.algebra.adjoint(ket))


def _weyl(indices: Sequence[int]) -> Value:
    if len(indices) != 2 or min(indices) < 0:
        raise InputError("The Weyl operator is U(a,b), with two whole numbers from 0.")
    return Value.string([Letter(False, indices[0], indices[1])])


def _identity(context: Context, scripts: Scripts) -> tuple[Value, Scripts]:
    """The subscript of 𝟙_4, 𝟙_{2×2} or 𝟙_d is a size, unless it is the number of a wire."""
    size = re.fullmatch(r"([0-9]{1,9}|d)(?:·\1)?", compact(script_text(scripts[0]))) if scripts else None
    if size and scripts[0][0] == "_" and not (context.wiring.facts.is_numbered and size[1] != "d"):
        return gates.identity(context.integer(size[1], "A dimension")), scripts[1:]
    return gates.identity(0), scripts


def _string(context: Context, letters: str) -> Value:
    """Pauli letters, unless the manuscript defines one of them itself."""
    is_own = any(any(context.scope.candidates("", x, context.frame.position)) for x in set(letters) & set("XYZ"))
    if len(letters) == 1 or not is_own:
        return gates.paulis(letters.replace("𝟙", "I"))
    value = Value.number(1)
    for letter in letters:
        value = context.algebra.beside(value, symbol(context, letter, ())[0])
    return value


def _sigma(context: Context, scripts: Scripts) -> tuple[Value, Scripts] | None:
    """A subscript is the axis before a superscript is, and a letter before a digit."""
    texts = [compact(context.substituted(script_text(script))) for script in scripts]
    if ladder := [k for k, text in enumerate(texts) if text in ("+", "-")]:
        context.note("σ_± is read as (X ± iY)/2. Define it in the text for another convention.")
        row, column = (0, 1) if texts[ladder[0]] == "+" else (1, 0)
        value = Value.string([Letter(True, row, column, 2)])
        return value, [script for k, script in enumerate(scripts) if k != ladder[0]]
    axes = [k for k, text in enumerate(texts) if re.fullmatch("[xyzXYZ0-3]", text)]
    if not axes:
        return None
    chosen = min(axes, key=lambda k: (texts[k].isdigit(), scripts[k][0] != "_"))
    letter = "IXYZ"[int(texts[chosen])] if texts[chosen].isdigit() else texts[chosen].upper()
    return gates.paulis(letter), [script for k, script in enumerate(scripts) if k != chosen]


def _delta(context: Context, script: str) -> Value:
    parts = script.split(",") if "," in script else re.findall(r"\w(?:_\w)?'?", compact(script))
    if len(parts) != 2:
        raise InputError("A Kronecker delta compares two indices, as in δ_{a,b}.")
    first, second = (context.integer(part, "An index of δ") for part in parts)
    return Value.number(int(first == second))


def dimension_of(context: Context, text: str) -> Value:
    """d with this subscript: all inputs, all outputs, an agent, or the wires of a label."""
    wiring, name = context.wiring, compact(text)
    if name in ("I", "O"):
        side = "IO".index(name)
        own = [wire for name in sorted(wiring.facts.agents) for wire in wiring.resolved(Wire(name, side))]
        wires = own + [wire for wire in wiring.evidence.named if wire.is_end and wire.side == side]
        wires = [wire for wire in wires if wire not in wiring.removed]
        if not wires:
            wiring.report_misfit("No agent is named. Write the dimension as in d_{A_O} d_{B_O}.")
        context.note(f"d_{name} is read as the dimension of {' '.join(map(str, wires))}. Name other wires.")
        return Value.number(prod(map(wiring.needed, wires)))
    written = context.as_label(context.substituted(text))
    if name in wiring.facts.agents:
        context.note(f"d_{name} is read as the dimension of {name}_I alone. For both write d_{{{name}_I {name}_O}}.")
        text = f"{name}_I"
    elif written and any(wire.side == NO_SIDE and wire.agent in wiring.facts.agents for wire in written.wires):
        raise InputError("An agent's dimension may be that of one wire or of both. Name the wires, as in d_{A_I}.")
    return Value.number(prod(map(wiring.needed, context.label(text).wires)))


def _lower_case(context: Context, base: str, scripts: Scripts) -> tuple[Value, Scripts]:
    if len(base) > 1:
        advice = f"{nearest(base[:40], _WORDS)} A product of parameters is written x*y.".strip()
        raise InputError(f"Unknown word {base[:40]!r}. {advice}")
    labels = [script for script in scripts if _STARTS_A_LABEL.match(context.substituted(script_text(script)))]
    others = [compact(script_text(script)) for script in scripts if script not in labels[:1]]
    is_plain = all(base != "σ" and re.fullmatch(r"\d|in|'|T", text) for text in others)
    if base in STATE_LETTERS and labels and is_plain:
        with context.inside(target=context.label(script_text(labels[0])).wires):
            return projector(context, dirac.free_state(context, base, base)), labels
    if base == "σ":
        raise InputError("σ needs an axis, as in σ_x.")
    name, rest = _subscripted(context, base, scripts)
    has_wire_label = re.search(r"_.*[A-Z]_", name)
    if has_wire_label:
        raise InputError(NOT_AN_OPERATOR)
    if name == "d" and context.wiring.facts.d_is_dimension:
        size = context.wiring.facts.usual
        context.note(f"d is read as the dimension of a wire, {size}. Give another as in --set d=3.")
        return Value.number(size), rest
    context.names.add(name)
    return Value.parameter(name), rest


def _capital(context: Context, base: str, scripts: Scripts) -> tuple[Value, Scripts]:
    first = script_text(scripts[0]) if scripts else ""
    has_two_indices = re.fullmatch(r"\s*\w\s*,\s*\w\s*|\d+\s*,\s*\d+", first) and not re.search("[A-Z]", first)
    if base == "U" and has_two_indices:
        return _weyl([context.integer(part, "An index of U") for part in first.split(",")]), scripts[1:]
    if base in GATES:
        return gates.gate(base, _swapped_size(context, scripts) if base == "SWAP" else 2), scripts
    if base in gates.ONE_LETTER_GATES and not any(_can_only_name(context, script) for script in scripts):
        labels = filter(None, (context.as_label(script_text(script)) for script in scripts))
        # On several wires these letters are names: of a Hamiltonian, a witness, a channel.
        if all(len(label.wires) == 1 for label in labels) and (base == "H" or scripts or context.options.for_channel):
            context.note(f"{base} is read as {gates.ONE_LETTER_GATES[base]}. Define it in the text if it is not.")
            return gates.gate(base), scripts
    shown = base + "".join(compact(script) for script in scripts if _can_only_name(context, script)).replace("^'", "'")
    raise Undefined(
        f"{shown[:40]!r} is not defined before this equation. Define it as in {base} = …. Parameters are lower case."
    )


def _swapped_size(context: Context, scripts: Scripts) -> int:
    labels = [script_text(script) for script in scripts if script_text(script) != "†"]
    wires = context.label(labels[0]).wires if labels else context.frame.target
    if len(wires) != 2:
        return 2
    context.wiring.evidence.ties.add((wires[0], wires[1]))
    return context.wiring.needed(wires[0])
