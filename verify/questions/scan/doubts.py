"""Why an operator that is invalid as read may be right as meant."""

import re
from itertools import combinations
from typing import NamedTuple

from ....core.layout import Layout
from ....symbolic.causality import allowed_terms, validity
from ...reading.expressions.equation import WrittenOperator
from ...reading.expressions.notes import BellStateAssumed, DimensionFromTheText, other_reading
from ...reading.expressions.wires.labels import parse_label
from ...reading.manuscripts.declarations import LARGER, OPEN_TRACE, Declared, Kind
from ...reading.manuscripts.manuscript import Manuscript
from .findings import Entry
from .stance import is_withdrawn

_TRACES_OUT = re.compile(r"(?i)\btrac(?:e[sd]?|ing) (?:\w+ )?(?:out|over)\b|partial trace|marginal|\breduced\b")
_SCALES = re.compile(r"(?i)\b(?:twice|half(?: of)?|times|proportional to|multiple of)\W*$")


class Surroundings(NamedTuple):
    manuscript: Manuscript
    formula: int
    before: str
    """The words of its sentence that lead up to it."""
    after: str

    def declared(self, kind: Kind) -> Declared | None:
        return self.manuscript.declarations.latest(self.formula, kind)


def _rests_on_a_guess(reading: WrittenOperator) -> bool:
    """An unmarked wire was read as an input. As an output, it would change D_O and the terms that are allowed."""
    if not reading.unmarked:
        return False
    if reading.has_idle_unmarked or len(reading.unmarked) > 3:
        return True
    layout = reading.layout
    agents = [layout.agent(name) for name in reading.unmarked if name in layout.names]
    for count in range(1, len(agents) + 1):
        for senders in combinations(agents, count):
            wires = [wire ^ (wire // 2 in senders) for wire in layout.wires]
            patterns = {pattern for w in reading.family.terms.values() for pattern in w.permute(wires).patterns()}
            if all(map(allowed_terms.is_allowed, patterns)):
                return True
    return False


def own_teeth(reading: WrittenOperator) -> str:
    """Papers on combs often call "input" what enters the comb, which is the output of an agent."""
    layout, w = reading.layout, reading.family.terms.get(())
    if w is None or reading.family.degree or reading.unmarked or min(layout.dims) == 1:
        return ""
    # The second order is that of A_1 → B_1, A_2 → B_2.
    for wires in [list(layout.wires), [0, 2, 1, 3]] if layout.agents == 2 else [list(layout.wires)]:
        comb = w.permute(wires).on(Layout([1, *(layout.dims[wire] for wire in wires), 1]))
        in_time = tuple(range(comb.layout.agents))
        if all(allowed_terms.fits_order(pattern, in_time) for pattern in comb.patterns()) and not validity.violations(
            comb
        ):
            names = list(map(layout.wire_name, wires))
            return ", ".join(f"{first} → {second}" for first, second in zip(names[::2], names[1::2], strict=True))
    return ""


def _on_the_trace(reading: WrittenOperator, around: Surroundings) -> str:
    """For an operator whose only fault is its trace."""
    normalisation, size, agents = map(around.declared, (Kind.NORMALISATION, Kind.DIMENSION, Kind.AGENTS))
    text = around.manuscript.formulas[around.formula].visible
    has_bell_state = any(isinstance(note, BellStateAssumed) for note in reading.notes)
    has_long_pairs = has_bell_state and re.search(r"(?i)(?:un|non)-?normali[sz]ed\)?\s+(?:maximally|Bell)", text)
    if has_long_pairs or _SCALES.search(around.before) or (normalisation and normalisation.value == OPEN_TRACE):
        return "Only its trace is off, and the text speaks of another normalisation."
    if stated := [note for note in reading.notes if isinstance(note, DimensionFromTheText)]:
        return f"Only its trace is off, which rests on the text. {stated[0]}"
    if reading.has_assumed_dimensions and size and size.value == LARGER:
        return "On qubits its trace is off, but the text speaks of larger systems. See --dims."
    if agents and reading.is_labelled and not around.declared(Kind.WIRES):
        others = {wire.agent for wire in parse_label(agents.value).wires} - set(reading.layout.names)
        constant = reading.family.terms.get(())
        if others and constant and constant.trace() * 2 ** len(others) == reading.layout.output_dimension:
            return f"Its trace is right only if it also acts on the other agents of {agents.place}. See --dims."
    return ""


def _is_a_marginal(found: Entry, reading: WrittenOperator, around: Surroundings) -> bool:
    """The trace over an output leaves its dimension as a factor, as in tr_B W but not in tr_B W / 4.

    What is left of a process after an outcome, as tr_B[W M] is, may have any fault unless it is called a process.
    """
    is_a_partial_trace = re.search(r"=[\s{]*[tT]r[\s}]*_", around.manuscript.plain_text(around.formula))
    is_of_a_process = any(each.statement.title.startswith(("W", "Υ")) for each in reading.used)
    is_announced = "process" in around.before
    if is_a_partial_trace and is_of_a_process and not is_announced:
        return True
    if any(violation.kind != "trace" for violation in found.violations):
        return False
    constant, usual = reading.family.terms.get(()), reading.layout.output_dimension
    has_a_dimension_more = constant is not None and constant.trace() in range(2 * usual, 65 * usual, usual)
    return has_a_dimension_more and bool(is_a_partial_trace or (_TRACES_OUT.search(around.before) and not is_announced))


def doubt(found: Entry, reading: WrittenOperator, around: Surroundings) -> str:
    if why := other_reading(reading.notes):
        return f"It is invalid in one of two readings. {why}"
    if is_withdrawn(around.before, around.after):
        return f"The text may give it as an earlier form. {found.reason}"
    if _is_a_marginal(found, reading, around):
        return f"It is a partial trace, which need not be a process. {found.reason}"
    if {violation.kind for violation in found.violations} == {"trace"} and (why := _on_the_trace(reading, around)):
        return f"{why} {found.reason}"
    if any(violation.kind in ("hermiticity", "positivity") for violation in found.violations):
        return ""
    name, is_called_a_comb = found.name or "", re.search(r"(?i)\b(?:comb|superchannel|supermap)s?\b", around.before)
    if (is_called_a_comb or name.startswith("Υ")) and not name.startswith("W") and (teeth := own_teeth(reading)):
        return f"It is no process on these agents, but a valid comb whose own inputs and outputs are {teeth}."
    if reading.is_numbered:
        is_usual = "0" in reading.unmarked and is_called_a_comb
        return "" if is_usual else "It is invalid if its wires are numbered in the order of time. See --dims."
    if _rests_on_a_guess(reading):
        return f"It is invalid if {', '.join(reading.unmarked)} are inputs, which the text leaves open. See --dims."
    return ""
