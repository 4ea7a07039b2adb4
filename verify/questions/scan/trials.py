"""A family that is no polynomial in its parameters, as with cos θ or 1/(1 + λ), is judged at a few values."""

from collections.abc import Callable
from dataclasses import replace

from ....core.errors import InputError
from ...reading.expressions.equation import WrittenOperator
from ...reading.expressions.errors import NeedsValue, Use, root_cause
from .findings import Entry

_TRIALS = (
    {Use.DIVISOR: "0", Use.BASE: "0", Use.EXPONENT: "0", Use.ANGLE: "0"},
    {Use.DIVISOR: "1/2", Use.BASE: "1/2", Use.EXPONENT: "1", Use.ANGLE: "π/4"},
    {Use.DIVISOR: "1", Use.BASE: "1", Use.EXPONENT: "1", Use.ANGLE: "π/3"},
)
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


def tried(
    skipped: Entry,
    error: InputError,
    read: Callable[[dict[str, str]], WrittenOperator],
    judge: Callable[[WrittenOperator], Entry],
) -> Entry:
    """A few values prove nothing about the others, so the family is never called invalid, and nothing is pinned."""
    if _wanted(error) is None:
        return skipped
    verdicts: dict[str, Entry] = {}
    for values, reading in filter(None, (_read_at(trial, read) for trial in _TRIALS)):
        verdict = judge(reading)
        if verdict.status in ("process", "family", "invalid"):
            verdicts[", ".join(f"{name} = {value}" for name, value in values.items())] = verdict
    if not verdicts:
        return skipped
    valid = [point for point, verdict in verdicts.items() if verdict.status == "process"]
    sentences = [f"Valid at {'; '.join(valid)}."] * bool(valid)
    for point, verdict in verdicts.items():
        if verdict.status != "process":
            sentences.append(f"{'Invalid at' if verdict.status == 'invalid' else 'At'} {point}: {verdict.reason}")
    reason = " ".join([*sentences, "Only these values were tried. See --set."])
    last = list(verdicts.values())[-1]
    status = "skipped" if all(verdict.status == "invalid" for verdict in verdicts.values()) else "family"
    return replace(skipped, status=status, reason=reason, dims=last.dims, agents=last.agents, notes=last.notes)
