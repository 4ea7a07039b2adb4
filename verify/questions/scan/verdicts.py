"""The verdict on one operator that was read."""

from dataclasses import replace

from ....core import limits
from ....core.errors import LimitError
from ....core.layout import Layout, Order
from ....core.verdicts import Answer
from ....symbolic.causality import allowed_terms, validity
from ...process import Process
from ...reading.arrays.assembly import from_family
from ...reading.expressions.equation import WrittenOperator
from ...reading.expressions.notes import TraceNeedsAbsentWires
from ...reading.manuscripts.declarations import UNIT_TRACE, Declared, Kind
from ...reading.options import Options
from ..analyze.exact import of_family
from ..hints import found_hints
from ..hints.digits import on_accuracy
from ..hints.hint import Hint
from .doubts import Surroundings, doubt
from .findings import Claim, Entry

_MOST_PINNED_ORDERS = 24
_LARGEST_WITH_HINTS = 256
"""Beyond this dimension, trying the nearby readings takes seconds."""


def _nearby(process: Process, reading: WrittenOperator) -> list[Hint]:
    """Options cannot move labelled factors, so for them the hint is about the labels."""
    layout = process.layout
    found = found_hints(process, Options()) if layout.dimension <= _LARGEST_WITH_HINTS else []
    if not reading.is_labelled:
        return found
    own = ",".join(layout.wire_name(wire) for wire in layout.wires if layout.dims[wire] > 1)

    def on_labels(hint: Hint) -> Hint:
        others = {key: value for key, value in hint.options.items() if key != "wires"}
        further = ", and it were read with {flags}" if others else ""
        return Hint.of(f"It would be a process if its labels {own} were {hint.options['wires']}{further}.", others)

    return [on_labels(hint) if "wires" in hint.options else hint for hint in found if "dims" not in hint.options]


def first_three(orders: list[Order], layout: Layout) -> str:
    return ", ".join(map(layout.spell, orders[:3])) + (", …" if len(orders) > 3 else "")


def _of_operator(entry: Entry, process: Process, reading: WrittenOperator) -> Entry:
    w, layout = process.operator, process.layout
    violations = validity.violations(w)
    if not violations:
        orders = allowed_terms.first_orders(w.patterns(), layout.agents, limits.LISTED_ORDERS)
        names = [[layout.names[agent] for agent in order] for order in orders]
        reason = f"Valid, and ordered as {first_three(orders, layout)}." if orders else "Valid, with no fixed order."
        claims: list[Claim] = [{"check": "valid"}]
        if len(orders) <= _MOST_PINNED_ORDERS:
            claims.append({"check": "orders", "orders": names})
        return replace(entry, status="process", reason=reason, _claims=tuple(claims))
    found = [hint for hint in _nearby(process, reading) if reading.may_be_rounded or "tolerance" not in hint.options]
    nearby = list(map(str, found))
    if any("tolerance" in hint.options for hint in found):
        return replace(entry, status="process", reason="Valid to its printed digits.", hints=nearby)
    more = f" There are {len(violations) - 2} more faults." if len(violations) > 2 else ""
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


def described(entry: Entry, reading: WrittenOperator) -> Entry:
    """With how it was read."""
    layout = reading.layout
    entry = replace(entry, dims=list(layout.dims), agents=list(layout.names), notes=list(reading.notes))
    return replace(entry, _values=reading.values, _on_agents=reading.has_agents)


def _of_reading(entry: Entry, reading: WrittenOperator) -> Entry:
    process = from_family(reading.layout, reading.family, reading.notes)
    try:
        return _of_family(entry, process) if process.parameters else _of_operator(entry, process, reading)
    except LimitError as error:
        return replace(entry, reason=str(error))


def scaled_as_declared(reading: WrittenOperator, normalisation: Declared | None) -> WrittenOperator:
    """With the usual trace, if the text has unit traces. Such a text may still quote a process with the usual one."""
    constant, factor = reading.family.terms.get(()), reading.layout.output_dimension
    if not normalisation or normalisation.value != UNIT_TRACE or (constant is not None and constant.trace() == factor):
        return reading
    return replace(reading, family=reading.family * factor)


def is_valid_to_its_digits(reading: WrittenOperator) -> bool:
    """Of an operator without parameters that is not valid exactly."""
    return reading.may_be_rounded and bool(on_accuracy(from_family(reading.layout, reading.family, reading.notes)))


def _of_unit_trace(entry: Entry, reading: WrittenOperator, place: str) -> Entry:
    """Nothing is pinned, since a claim is about the operator as it is written."""
    found, factor = _of_reading(entry, reading), reading.layout.output_dimension
    note = f"Multiplied by D_O = {factor}, since {place} normalises processes to unit trace."
    return replace(found, notes=[*found.notes, note], _claims=())


def judged(entry: Entry, reading: WrittenOperator, around: Surroundings) -> Entry:
    """As a process."""
    entry, normalisation = described(entry, reading), around.declared(Kind.NORMALISATION)
    if normalisation and (scaled := scaled_as_declared(reading, normalisation)) is not reading:
        found = _of_unit_trace(entry, scaled, normalisation.place)
    else:
        found = _of_reading(entry, reading)
    if found.status == "invalid" and (why := doubt(found, reading, around)):
        found = replace(entry, reason=why)
    dropped = next((note for note in reading.notes if isinstance(note, TraceNeedsAbsentWires)), "")
    if found.status in ("process", "family") and dropped:
        # A wrong prefactor reads the same way, so this belongs in the verdict.
        notes = [note for note in found.notes if note != dropped]
        found = replace(found, reason=f"{found.reason} {dropped}", notes=notes)
    return replace(found, _poses=True)
