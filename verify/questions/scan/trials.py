"""A family that is no polynomial in its parameters, as with cos θ or 1/(1 + λ), is judged at a few values."""

from collections.abc import Callable
from dataclasses import replace

from ....core.errors import InputError
from ....symbolic.causality.validity import forbidden_part
from ...reading.expressions.equation import WrittenOperator
from ...reading.expressions.errors import NeedsValue, Use, root_cause
from .findings import Entry

_TRIALS = (
    {Use.DIVISOR: "0", Use.BASE: "0", Use.EXPONENT: "0", Use.ANGLE: "0"},
    {Use.DIVISOR: "1/2", Use.BASE: "1/2", Use.EXPONENT: "1", Use.ANGLE: "π/4"},
    {Use.DIVISOR: "1", Use.BASE: "1", Use.EXPONENT: "1", Use.ANGLE: "π/3"},
)
_FURTHER_TRIALS = tuple(
    {Use.DIVISOR: number, Use.BASE: number, Use.EXPONENT: exponent, Use.ANGLE: angle}
    for number, exponent, angle in [("1/100", "2", "π/2"), ("4", "3", "π"), ("100", "4", "3π/2")]
)
"""Far apart, and where sines and cosines vanish or change their signs."""
_FUNCTIONS = ("f", "g", "h")
"""These get no value, since f(x) is a function and no product."""
_PARAMETERS = 4


def _wanted(error: InputError) -> tuple[str, Use] | None:
    """The parameter that needs a value, and where it stands, if a trial has a value for it."""
    cause = root_cause(error)
    if not isinstance(cause, NeedsValue) or cause.parameter is None:
        return None
    return None if cause.parameter in _FUNCTIONS or cause.use is Use.OTHER else (cause.parameter, cause.use)


def _read_at(
    trial: dict[Use, str], read: Callable[[dict[str, str]], WrittenOperator]
) -> tuple[dict[str, str], WrittenOperator] | None:
    values: dict[str, str] = {}
    while len(values) <= _PARAMETERS:
        try:
            return values, read(values)
        except InputError as error:
            wanted = _wanted(error)
            if wanted is None or wanted[0] in values:
                break
            parameter, use = wanted
            values[parameter] = trial[use]
    return None


def _lasting_fault(readings: list[WrittenOperator]) -> str:
    """A forbidden term whose coefficient keeps its sign, or a wrong trace that never changes."""
    constants = [reading.family.terms.get(()) for reading in readings if not reading.family.degree]
    operators = [w for w in constants if w is not None and w.layout == readings[0].layout]
    if len(operators) < len(readings):
        return ""
    first, *others = (forbidden_part(w).spelled() for w in operators)
    for term, value in first.items():
        if all((complex(other.get(term, 0)) / complex(value)).real > 0 for other in others):
            return f"the forbidden term {term} has a coefficient of the same sign"
    trace, wanted = operators[0].trace(), readings[0].layout.output_dimension
    is_lasting = all(w.trace() == trace for w in operators) and trace not in (wanted, 1)
    return f"the trace is {trace}, and not D_O = {wanted}," if is_lasting else ""


def tried(
    skipped: Entry,
    error: InputError,
    read: Callable[[dict[str, str]], WrittenOperator],
    judge: Callable[[WrittenOperator], Entry],
) -> Entry:
    """A few values prove nothing about the others, so nothing is pinned, and only a lasting fault is a finding."""
    if _wanted(error) is None:
        return skipped
    verdicts: dict[str, Entry] = {}
    readings: list[WrittenOperator] = []
    for values, reading in filter(None, (_read_at(trial, read) for trial in _TRIALS)):
        verdict = judge(reading)
        readings.append(reading)
        if verdict.status in ("process", "family", "invalid"):
            verdicts[", ".join(f"{name} = {value}" for name, value in values.items())] = verdict
    if not verdicts:
        return skipped
    is_never_valid = all(verdict.status == "invalid" for verdict in verdicts.values())
    if is_never_valid:
        further = list(filter(None, (_read_at(trial, read) for trial in _FURTHER_TRIALS)))
        if len(further) > 1 and (fault := _lasting_fault([*readings, *(reading for _, reading in further)])):
            point, verdict = next(iter(verdicts.items()))
            reason = f"At {point}: {verdict.reason} The fault lasts: {fault} at every value that was tried."
            return replace(verdict, reason=reason, hints=[], _claims=(), _values=frozenset())
    valid = [point for point, verdict in verdicts.items() if verdict.status == "process"]
    sentences = [f"Valid at {'; '.join(valid)}."] * bool(valid)
    for point, verdict in verdicts.items():
        if verdict.status != "process":
            sentences.append(f"{'Invalid at' if verdict.status == 'invalid' else 'At'} {point}: {verdict.reason}")
    reason = " ".join([*sentences, "Only these values were tried. See --set."])
    last = list(verdicts.values())[-1]
    status = "skipped" if is_never_valid else "family"
    return replace(skipped, status=status, reason=reason, dims=last.dims, agents=last.agents, notes=last.notes)
