"""A family that is no polynomial in its parameters, as with cos θ or 1/(1 + λ), is judged at a few values."""

import re
from collections.abc import Callable
from dataclasses import replace

from ....core.errors import InputError
from ...reading.expressions.equation import WrittenOperator
from .result import Entry

# f, g and h are left out, since f(x) is a function and no product.
_NEEDS_A_VALUE = re.compile(
    r"(?:A divisor|The base of this power) cannot hold (?![fgh]:)(?P<number>\S+):"
    r"|An exponent cannot hold (?![fgh]:)(?P<bit>\S+):|multiple of π\. Give (?!one |[fgh] )(?P<angle>\S+) with"
)
_TRIALS = (
    {"number": "0", "bit": "0", "angle": "0"},
    {"number": "1/2", "bit": "1", "angle": "π/4"},
    {"number": "1", "bit": "1", "angle": "π/3"},
)
_PARAMETERS = 4


def _read_at(
    trial: dict[str, str], read: Callable[[dict[str, str]], WrittenOperator]
) -> tuple[dict[str, str], WrittenOperator] | None:
    values: dict[str, str] = {}
    while len(values) <= _PARAMETERS:
        try:
            return values, read(values)
        except InputError as error:
            needed = _NEEDS_A_VALUE.search(str(error))
            if not (needed and needed.lastgroup) or needed[needed.lastgroup] in values:
                break
            values[needed[needed.lastgroup]] = trial[needed.lastgroup]
    return None


def tried(
    skipped: Entry, read: Callable[[dict[str, str]], WrittenOperator], judge: Callable[[WrittenOperator], Entry]
) -> Entry:
    """A few values prove nothing about the others, so the family is never called invalid, and nothing is pinned."""
    if not _NEEDS_A_VALUE.search(skipped.reason):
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
