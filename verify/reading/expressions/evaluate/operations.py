"""What a script or a sign does to a value: labels, transposes, traces and the link product."""

import re
from collections.abc import Sequence
from functools import reduce
from math import prod

from .....core import limits
from .....core.errors import InputError
from .....symbolic.numbers.algebraic import ONE
from ..errors import Use
from ..names.symbols import NOT_AN_OPERATOR
from ..notes import IdleTranspose, Settled, TraceOfNamedWires
from ..syntax.lexer import script_text
from ..syntax.statements import compact
from ..tex.commands import BAR, MARKS
from ..values.words import IDENTITY, OPERATOR, Letter, Value, Word
from ..wires.labels import INPUT, NO_SIDE, OUTPUT, Label, Wire, as_label, is_partial_transpose
from ..wires.unlabelled_factors import on_default_wires
from . import functions
from .context import Context

_STARTS_WITH_A_WIRE = re.compile(r"\(*(?:[A-Z𝒜-𝒵ℬℰℱℋℐℒℳℛ]|[a-z][A-Za-z0-9]*_[IO]|\d[_^][io])")
_PLACE_OR_POWER = "This number could be a power or the factor's place. Label wires as in Z^{A_O}."


def is_label(context: Context, script: str, on_kets: bool = False) -> bool:
    """Whether a script on an operator names wires, and no power."""
    written = script_text(script)
    text = compact(context.substituted(written))
    if re.fullmatch(rf"[†*'{MARKS}]|⊗.*|Γ.*", text) or (text == "T" and script[0] == "^" and not on_kets):
        return False
    if script[0] == "^" and is_partial_transpose(text):
        return False
    if script[0] == "_" or on_kets or _STARTS_WITH_A_WIRE.match(text) or re.search("[A-Z]_[IO]", text):
        return True
    # Small letters name wires too, unless they have a value.
    return text.isalpha() and text.islower() and not context.mentions_index(written) and text not in context.values


def labelled(context: Context, value: Value, label: Label) -> Value:
    if value.is_scalar and not value.is_one:
        raise InputError(NOT_AN_OPERATOR)
    if context.in_cell:
        raise InputError("A number cannot have a wire label.")
    if not value.touched_wires.issubset(label.wires):
        raise InputError("The factors under this label act on other wires.")
    if value.wires and not value.width and value.shape != OPERATOR:
        if set(value.wires) != set(label.wires):
            raise InputError("The kets under this label stand on other wires.")
        return value
    context.algebra.spend(len(value.terms))
    return context.wiring.place(value, label.wires)


def tensor_product(context: Context, factors: Sequence[Value]) -> Value:
    if len(factors) > 1 and any(f.is_scalar and any(word.monomial for word in f.terms) for f in factors):
        raise InputError(NOT_AN_OPERATOR)
    return reduce(context.algebra.tensor, factors)


def scripted(context: Context, value: Value, script: str) -> Value:
    """Any script but a label."""
    written, algebra = script_text(script), context.algebra
    text = compact(written)
    if text in ("†", "*", "T"):
        return algebra.adjoint(value, conjugate=text != "T", transpose=text != "*")
    if is_partial_transpose(text):
        wires = context.label(written.partition("_")[2]).wires
        value = on_default_wires(context, value)
        if absent := [wire for wire in wires if wire.whole not in {own.whole for own in value.wires}]:
            context.note(IdleTranspose(f"The operator does not name {absent[0]}, so that transpose changes nothing."))
        return algebra.adjoint(value, conjugate=False, only=wires)
    if text.startswith("⊗"):
        copies = context.integer(written.replace("⊗", "", 1), "The number of copies")
        limits.SITES.check(abs(copies))
        return tensor_product(context, [value] * copies) if copies > 0 else Value.number(ONE)
    if text == BAR and value.is_scalar:
        return Value.number(1 - bit(value))
    if text in ("'", *MARKS):
        raise InputError("This accent is not understood. Define the symbol in the text, or write ^* for a conjugate.")
    is_plain = all(x.unit or x.size == 2 or x.is_identity for x in value.letters)
    if value.is_string and not value.is_scalar and is_plain and not context.mentions_index(written):
        raise InputError(_PLACE_OR_POWER)
    if value.is_string and value.width > 1:
        raise InputError("This power may be of the last factor or of all. Add brackets.")
    exponent = context.number(written).constant("An exponent", Use.EXPONENT).fraction()
    keeps_polynomials = exponent >= 0 and exponent.denominator == 1
    return functions.power(algebra, value if keeps_polynomials else context.fixed(value), exponent)


def bit(value: Value) -> int:
    found = value.integer("A truth value") if not any(word.monomial for word in value.terms) else -1
    if found not in (0, 1):
        raise InputError("¬, ∧, ∨ and a bar act on bits: 0, 1, or the index of a sum over both.")
    return found


def parity(context: Context, values: Sequence[Value]) -> Value:
    if not all(value.is_scalar for value in values):
        raise InputError("⊕ adds bits. A direct sum of operators is not read: write it with projectors and ⊗.")
    terms, modulus = [value.integer("A term of ⊕") for value in values], context.frame.modulus
    if modulus > 2:
        context.note(f"⊕ is read as addition modulo {modulus}, the range of the indices. Write \\bmod for another.")
    elif not set(terms) <= {0, 1}:
        raise InputError("⊕ adds bits here. For another modulus write (a + b) \\bmod 3.")
    return Value.number(sum(terms) % modulus)


def trace(context: Context, value: Value, scripts: Sequence[str]) -> Value:
    wiring = context.wiring
    if len(scripts) > 1 or any(script[0] != "_" for script in scripts):
        raise InputError("The wires of a partial trace are its subscript, as in tr_{B_O}.")
    if not scripts and not value.wires:
        return _bare_trace(context, value)
    value = on_default_wires(context, value)
    wires: Sequence[Wire] = context.label(script_text(scripts[0])).wires if scripts else list(value.wires)
    if scripts and (written := context.as_label(context.substituted(script_text(scripts[0])))):
        # The name of a whole wire traces all of its parts that the operator has.
        wholes = {wire.whole for wire in wires if wire.part.isalnum() and wire not in written.wires}
        wires = [*wires, *(w for w in value.wires if w.whole in wholes and w.part.isalnum() and w not in wires)]
    for wire in wires:
        if wire not in value.wires:
            if wire.side == NO_SIDE:
                wiring.report_misfit(f"The operator under this trace has no wire {wire}.")
            context.note(f"The operator under a trace does not name {wire}, and is taken as the identity on it.")
    if not scripts:
        note = f"A full trace is over the wires that are named, {' '.join(map(str, wires))}. Add a subscript."
        context.note(Settled(note) if names_all_wires(context, value) else TraceOfNamedWires(note))
    wiring.removed.update(wires)
    return context.algebra.trace(value, {wire: wiring.needed(wire) for wire in wires})


def names_all_wires(context: Context, value: Value) -> bool:
    """No identity seems left out: each wire that the formula names, and its partner, is there or was traced out."""
    present = {wire.whole for wire in (*value.wires, *context.wiring.removed)}
    agents = {wire.agent for wire in present if wire.is_of_an_agent}
    expected = {Wire(agent, side) for agent in agents for side in (INPUT, OUTPUT)}
    return present >= expected | {wire.whole for wire in context.wiring.evidence.named}


def _bare_trace(context: Context, value: Value) -> Value:
    if value.shape != OPERATOR or not value.has_bare_factors:
        raise InputError("This has no trace, or does not show its size. Label its wires.")

    def trace_of(letter: Letter) -> int:
        if letter.unit:
            return int(letter.a == letter.b)
        return (letter.size or context.wiring.facts.usual) if letter.is_identity else 0

    pairs = []
    for word, coefficient in value.terms.items():
        pairs.append((Word(word.monomial), coefficient * prod(map(trace_of, word.bare))))
    return Value.of(pairs)


def replaced(context: Context, value: Value, script: str) -> Value:
    """The replacement map _X W = 𝟙^X/d_X ⊗ tr_X W."""
    if not as_label(context.substituted(script_text(script))):
        raise InputError(f"{script[0]!r} is not understood here.")
    value = on_default_wires(context, value)
    sizes = {wire: context.wiring.needed(wire) for wire in context.label(script_text(script)).wires}
    reduced = context.algebra.trace(value, sizes).scaled(ONE / prod(sizes.values()))
    return Value(reduced.terms, dict(value.wires) | dict.fromkeys(sizes, OPERATOR))


def link(context: Context, left: Value, right: Value) -> Value:
    left, right = (on_default_wires(context, value) for value in (left, right))
    shared = {wire: context.wiring.needed(wire) for wire in left.wires if wire in right.wires}
    context.wiring.removed.update(shared)
    return context.algebra.link(left, right, shared)


def is_link(context: Context, left: Value, right: Value) -> bool:
    """What * means between these two. It matters only if they share a wire."""
    shared = set(left.wires) & set(right.wires)
    if not shared or left.shape != right.shape:
        return False
    if left.shape != OPERATOR:
        return True
    is_pauli = not any(letter.unit for value in (left, right) for letter in value.letters)
    is_same = set(left.wires) == set(right.wires)
    are_written_strings = is_pauli and not (left.is_named or right.is_named)
    if context.scope.speaks_of_links or not (is_same or are_written_strings):
        note = "* is read as the link product. Write \\cdot for the matrix product."
        context.note(Settled(note) if context.scope.speaks_of_links else note)
        return True
    if not is_same or not is_pauli:
        context.note("* is read as the matrix product. Write \\star for the link product.")
    return False


def refuse_identity_as_unit(left: Value, right: Value) -> None:
    if any(a.wires and Word((), (IDENTITY,)) in b.terms for a, b in ((left, right), (right, left))):
        raise InputError("I* is ambiguous here. Write i for the imaginary unit, and leave identities out.")
