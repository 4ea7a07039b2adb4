"""Doubts that come from how a relation is written or was read."""

import re

from .....reading.expressions.notes import TraceOfNamedWires
from .....reading.expressions.syntax.statements import compact, without_scripts
from .....reading.expressions.values.words import KET
from .....reading.manuscripts.prose import without_delimiters
from .....reading.spelling import ANY_BRACKETS
from ...stance import words
from .failure import Failure

_CONSTRAINT = re.compile(r"\+[^=$+]{1,20}=\s*1(?![\d./])|\\sum[^=$]{1,30}=\s*1\b")
"""Between parameters, as in c² + s² = 1."""
_LEAVES_OUT = r"(?:ignor|omit|neglect|drop)\w*"
_A_FACTOR = r"(?:(?:pre)?factor|phase|normali[sz]|constant|scal|coefficient)\w*"
_UP_TO = words(
    r"up to|global phase|overall|un-?normali[sz]ed|non-?normali[sz]ed|proportional"
    rf"|{_LEAVES_OUT}\b[^.]*\b{_A_FACTOR}|{_A_FACTOR}\b[^.]*\b{_LEAVES_OUT}"
)
_OTHER_ARITHMETIC = re.compile(
    r"(?i)\bmod(?:ulo|ular)?\b|\\[pb]mod|binary|floor|remainder|integer (?:part|division)"
    r"|\bxor\b|boolean|finite field|GF\(|F\}?_\{?2"
)


def is_a_fragment(failure: Failure) -> bool:
    """Its first side starts in the display before."""
    formula = failure.wording.formula
    previous = failure.manuscript.formulas[formula.display - 1] if formula.display else None
    is_adjacent = previous is not None and not re.search(r"\w", without_delimiters(formula.prose))
    is_joined = previous and re.search(r"(?:[-+]|\\(?:otimes|times|cdot))\s*$", previous.text)
    return is_adjacent and bool(is_joined or re.match(r"[\s&]*[-+]", formula.text))


def has_free_parameters(failure: Failure) -> bool:
    """It may be an equation for them, unless both sides are formulas in the parameters of an object."""
    tables = failure.outcome.tables
    free = [table.parameters for table in tables]
    if failure.tried and not (failure.objects and failure.is_about_processes):
        return True
    if not failure.evaluator.names - set(failure.evaluator.values) or (failure.is_about_processes and not any(free)):
        return False
    in_objects = " ".join(each.statement.variables for each in failure.objects)
    is_foreign = any(name[0] not in in_objects for name in failure.evaluator.names)
    may_be_tied = not failure.is_about_processes or _CONSTRAINT.search(failure.wording.formula.visible)
    is_tied = bool(may_be_tied) and any(len(each) > 1 for each in free)
    return is_foreign or is_tied or (len(free) == 2 and free[0] != free[1])


def is_up_to_a_factor(failure: Failure) -> bool:
    tables, wording = failure.outcome.tables, failure.wording
    ratio = tables[0].ratio_to(tables[1]) if tables and tables[0].shape != (1, 1) else None
    if ratio is None:
        return False
    is_gate = not failure.is_about_processes and re.search(r"(?i)\bgates?\b", f"{wording.paragraph} {wording.after}")
    is_mere_phase = (failure.sides[0].value.shape == KET or is_gate) and ratio * ratio.conjugate() == 1
    is_said = _UP_TO.search(wording.paragraph) or _UP_TO.search(re.split(" and |:", wording.after)[0])
    return bool(is_said or is_mere_phase or failure.sign in "≡≈")


def rests_on_a_guess(failure: Failure) -> bool:
    """An identity that a trace leaves out only multiplies it by a dimension, so it excuses no other error."""
    guesses, tables = failure.evaluator.guesses, failure.outcome.tables
    is_one_trace = re.fullmatch(r"(?i)[\s{]*tr[^=]*", failure.sides[0].text) and failure.text.lower().count("tr") == 1
    if not (is_one_trace and failure.sign == "=" and all(isinstance(note, TraceOfNamedWires) for note in guesses)):
        return bool(guesses)
    has_more_terms = any(ANY_BRACKETS.outside(failure.sides[0].text, "[-+]"))
    ratio = tables[1].ratio_to(tables[0]) if len(tables) == 2 else None
    is_a_dimension = ratio is not None and ratio.is_rational and ratio.fraction().denominator == 1 and ratio > 1
    return bool(guesses and (has_more_terms or is_a_dimension or "." in failure.text))


def rests_on_built_in_letters(failure: Failure) -> bool:
    """X Z may be a matrix product or a string, X a variable, and CNOT have its control second."""
    defined = failure.defined_letters
    if re.search("CNOT|CX", failure.formulas) and not defined & {"CNOT", "CX"}:
        return True
    if failure.is_about_processes:
        return False
    has_pair = re.search(r"(?:[XYZ]|σ\s*[xyz0-3]?)[\s†*T]*[XYZσ]", re.sub("[_^{}]", "", failure.text))
    built_in = set(re.findall("[XYZσ]", without_scripts(failure.text))) - defined
    text = failure.wording.formula.visible
    guessed = [
        x for x in built_in if not re.search(rf"\b{x}\$[^.]{{0,60}}\b(?:be|are|denote) the [^.]{{0,30}}Pauli", text)
    ]
    return bool(has_pair or (guessed and not failure.objects))


def rests_on_the_order_of_qubits(failure: Failure) -> bool:
    tables = failure.outcome.tables
    if failure.evaluator.has_ordered_qubits:
        return True
    is_of_qubits = len(tables) == 2 and max(tables[0].shape) > 2 and max(tables[0].shape).bit_count() == 1
    is_written_alike = len({side.value.width for side in failure.sides}) == 1
    if not is_of_qubits or all(side.value.wires for side in failure.sides):
        return False
    may_be_reversed = not is_written_alike or re.search(r"(?i)qiskit|endian", failure.wording.formula.visible)
    return bool(may_be_reversed) and not tables[0].with_qubits_reversed().minus(tables[1]).entries


def rests_on_a_dimension(failure: Failure) -> bool:
    wiring, text = failure.evaluator.wiring, failure.wording.formula.visible
    unknown = set(wiring.assumed) - set(wiring.facts.dimensions) - wiring.evidence.bits
    return bool(unknown) and (
        not re.search(r"(?i)qubit|two-(?:dimensional|level)|dimensions? (?:two|\$?2)\b", text)
        or bool(re.search("(?i)qu[dt]r?it", text))
    )


def may_leave_out_an_agent(failure: Failure) -> bool:
    """The trace that is written counts the identity on the two wires of an agent whom the text has elsewhere."""
    tables, traced = failure.outcome.tables, {wire.agent for wire in failure.evaluator.wiring.removed}
    is_larger = len(tables) == 2 and tables[1].ratio_to(tables[0]) in (4, 16)
    return is_larger and bool(
        traced and set(re.findall(r"\b([A-D])_\{?[IO12]", failure.wording.formula.visible)) - traced
    )


def rests_on_the_usual_wires(failure: Failure) -> bool:
    """Two factors without labels are put on A_I A_O, but a text that has Bob may mean a channel from A_O to B_I."""
    wires = {str(wire) for wire in failure.evaluator.wiring.evidence.named}
    is_of_alice = wires == {"A_I", "A_O"} and "A_I" not in compact(failure.formulas)
    return is_of_alice and bool(re.search(r"B_\{?I", failure.wording.formula.visible))


def is_shorthand(failure: Failure) -> bool:
    """As Z = 1 for an outcome, |2⟩ = |10⟩ for a code, or 5 = 101 for binary digits."""
    values = [side.value for side in failure.sides]
    mixes_kinds = failure.sign in "=≈≡" and len({v.is_scalar for v in values}) > 1 and not failure.objects
    are_bare = all(re.fullmatch(r"[-+]?\s*\d+|[{\s]*\|[^|⟩]*⟩[\s}]*", side.text) for side in failure.sides)
    return mixes_kinds or (are_bare and not failure.used)


def is_other_arithmetic(failure: Failure) -> bool:
    wording = failure.wording
    near = f"{wording.paragraph} {wording.formula.text} {wording.after}"
    is_whole = not re.search(r"[A-Za-z.]", failure.text) or "mod" in wording.formula.text
    if re.search(r"(?<![a-z])[pb]?mod\b", wording.formula.text) or re.match(r"\(?mod(?:ulo)?\b", wording.after):
        return True
    return not failure.objects and (
        failure.sign == "≡" or "⊕" in failure.text or (is_whole and bool(_OTHER_ARITHMETIC.search(near)))
    )


def is_loosely_rounded(failure: Failure) -> bool:
    has_no_digits = failure.sign == "≈" and not re.search(r"\.\d|%", failure.text)
    return failure.outcome.is_within_rounding or has_no_digits
