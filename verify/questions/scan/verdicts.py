"""The verdict on one operator that was read."""

from dataclasses import replace
from itertools import combinations

from ....core import limits
from ....core.errors import LimitError
from ....core.layout import Layout
from ....core.verdicts import Answer
from ....symbolic.causality import allowed_terms, validity
from ....symbolic.numbers.algebraic import ZERO
from ...process import Process
from ...reading.arrays.assembly import from_family
from ...reading.expressions.equation import WrittenOperator
from ...reading.expressions.notes import BellStateAssumed, TraceNeedsAbsentWires
from ...reading.manuscripts.formulas import Formula
from ...reading.options import Options
from ..analyze.exact import of_family
from ..hints import found_hints
from ..hints.hint import Hint
from . import roles
from .findings import Claim, Entry
from .roles import Role

_NOT_POSING = "It does not pose as a process."


def _has_the_form(reading: WrittenOperator) -> bool:
    """Hermitian, with the trace of a process on several agents: no gate or witness has that by chance."""
    layout, constant = reading.layout, reading.family.terms.get(())
    is_normalised = (constant.trace() if constant else ZERO) == layout.output_dimension
    is_hermitian = all(w.is_hermitian() for w in reading.family.terms.values())
    return reading.has_agents and layout.agents > 1 and is_normalised and is_hermitian


def _nearby(process: Process, reading: WrittenOperator) -> list[Hint]:
    """Options cannot move labelled factors, so for them the hint is about the labels."""
    layout = process.layout
    found = found_hints(process, Options()) if layout.dimension <= limits.EXACT_DIMENSION.most else []
    if not reading.is_labelled:
        return found
    own = ",".join(layout.wire_name(wire) for wire in layout.wires if layout.dims[wire] > 1)

    def on_labels(hint: Hint) -> Hint:
        others = {key: value for key, value in hint.options.items() if key != "wires"}
        further = ", and it were read with {flags}" if others else ""
        return Hint.of(f"It would be a process if its labels {own} were {hint.options['wires']}{further}.", others)

    return [on_labels(hint) if "wires" in hint.options else hint for hint in found if "dims" not in hint.options]


def _of_operator(entry: Entry, process: Process, reading: WrittenOperator) -> Entry:
    w, layout = process.operator, process.layout
    violations = validity.violations(w)
    if not violations:
        orders = allowed_terms.first_orders(w.patterns(), layout.agents, limits.LISTED_ORDERS)
        names = [[layout.names[agent] for agent in order] for order in orders]
        shown = ", ".join(map(layout.spell, orders[:3])) + ", …" * (len(orders) > 3)
        reason = f"Valid, and ordered as {shown}." if orders else "Valid, with no fixed order."
        claims: list[Claim] = [{"check": "valid"}, *[{"check": "orders", "orders": names}] * (len(orders) < 25)]
        return replace(entry, status="process", reason=reason, _claims=tuple(claims))
    found = _nearby(process, reading)
    nearby = list(map(str, found))
    if any("tolerance" in hint.options for hint in found):
        return replace(entry, status="process", reason="Valid to its printed digits.", hints=nearby)
    more = f" There are {len(violations) - 2} more faults." * (len(violations) > 2)
    kinds = {violation.kind for violation in violations}
    return replace(
        entry,
        status="invalid",
        reason=" ".join(violation.message for violation in violations[:2]) + more,
        violations=violations,
        hints=nearby,
        _claims=({"check": "valid", "expect": "refuted"},),
        _may_be_a_part=reading.is_ket or kinds == {"trace"} or not w.trace(),
    )


def _of_family(entry: Entry, process: Process) -> Entry:
    found = of_family(process)
    conditions = [each["condition"] for each in found.conditions or []]
    if found.valid is Answer.NO:
        kinds = ", ".join(dict.fromkeys(each["kind"].replace("_", " ") for each in found.conditions or []))
        reason = f"Valid {found.valid_when}: it needs {' and '.join(conditions[:4])} ({kinds})."
        return replace(entry, status="invalid", reason=reason, _claims=({"check": "valid", "expect": "refuted"},))
    claim: Claim = {"check": "valid_when", "conditions": conditions} if conditions else {"check": "valid"}
    return replace(entry, status="family", reason=f"Valid {found.valid_when}.", _claims=(claim,))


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


def _poses(reading: WrittenOperator, role: Role, is_comb: bool) -> bool:
    """A 4×4 matrix or a ket without labels is more often a channel or a state, whatever its sentence says."""
    if role is Role.CALLED:
        is_plain_ket = reading.is_ket and not reading.is_labelled
        return (reading.has_agents or is_comb) and reading.layout.agents > 1 and not is_plain_ket
    if role is Role.PROCESS:
        return reading.has_agents or is_comb
    return role is not Role.OTHER and _has_the_form(reading)


def _doubt(found: Entry, reading: WrittenOperator, formula: Formula) -> str:
    """Why an operator that is invalid as read may be right as meant."""
    if {violation.kind for violation in found.violations} == {"trace"}:
        has_bell_state = any(isinstance(note, BellStateAssumed) for note in reading.notes)
        if roles.leaves_the_trace_open(formula) or (has_bell_state and roles.has_unnormalised_pairs(formula)):
            return f"Only its trace is off, and the text speaks of another normalisation. {found.reason}"
        if reading.has_assumed_dimensions and roles.speaks_of_larger_systems(formula):
            return f"On qubits its trace is off, but the text speaks of larger systems. {found.reason} See --dims."
    if any(violation.kind in ("hermiticity", "positivity") for violation in found.violations):
        return ""
    is_network = roles.is_called_a_comb(formula) or (found.name or "").startswith("Υ")
    if is_network and not (found.name or "").startswith("W") and (teeth := _own_teeth(reading)):
        return f"It is no process on these agents, but a valid comb whose own inputs and outputs are {teeth}."
    if _is_numbered(reading):
        is_usual = "0" in reading.unmarked and roles.is_called_a_comb(formula)
        return "" if is_usual else "It is invalid if its wires are numbered in the order of time. See --dims."
    if _rests_on_a_guess(reading):
        return f"It is invalid if {', '.join(reading.unmarked)} are inputs, which the text leaves open. See --dims."
    return ""


def _own_teeth(reading: WrittenOperator) -> str:
    """Papers on combs often call "input" what enters the comb, which is the output of an agent."""
    layout, w = reading.layout, reading.family.terms.get(())
    if w is None or reading.family.degree or reading.unmarked or min(layout.dims) == 1:
        return ""
    # The second order is that of A_1 → B_1, A_2 → B_2.
    for wires in [list(layout.wires), *[[0, 2, 1, 3]] * (layout.agents == 2)]:
        comb = w.permute(wires).on(Layout([1, *(layout.dims[wire] for wire in wires), 1]))
        in_time = tuple(range(comb.layout.agents))
        if all(allowed_terms.fits_order(pattern, in_time) for pattern in comb.patterns()) and not validity.violations(
            comb
        ):
            names = list(map(layout.wire_name, wires))
            return ", ".join(f"{first} → {second}" for first, second in zip(names[::2], names[1::2], strict=True))
    return ""


def _is_numbered(reading: WrittenOperator) -> bool:
    return bool(reading.unmarked) and all(map(str.isdecimal, reading.unmarked))


def judged(entry: Entry, reading: WrittenOperator, role: Role, formula: Formula) -> Entry:
    layout = reading.layout
    process = from_family(layout, reading.family, reading.notes)
    entry = replace(entry, dims=list(layout.dims), agents=list(layout.names), notes=list(reading.notes))
    entry = replace(entry, _values=reading.values, _on_agents=reading.has_agents)
    poses = _poses(reading, role, is_comb=_is_numbered(reading) and layout.agents > 2)
    reason = "The text says that it is no process." if role is Role.COUNTEREXAMPLE else _NOT_POSING
    if not poses:
        if role in (Role.PROCESS, Role.CALLED) and not reading.has_agents:
            return replace(
                entry, reason="No wire is marked as an input or an output. Analyse it with --dims.", _poses=True
            )
        return replace(entry, status="operator", reason=reason)
    try:
        found = _of_family(entry, process) if process.parameters else _of_operator(entry, process, reading)
    except LimitError as error:
        found = replace(entry, reason=str(error))
    if role in (Role.UNLIKELY, Role.COUNTEREXAMPLE) and found.status not in ("process", "family"):
        return replace(entry, status="operator", reason=reason)
    if found.status == "invalid" and (doubt := _doubt(found, reading, formula)):
        found = replace(entry, reason=doubt)
    dropped = next((note for note in reading.notes if isinstance(note, TraceNeedsAbsentWires)), "")
    if found.status in ("process", "family") and dropped:
        # A wrong prefactor reads the same way, so this belongs in the verdict.
        notes = [note for note in found.notes if note != dropped]
        found = replace(found, reason=f"{found.reason} {dropped}", notes=notes)
    return replace(found, _poses=True)
