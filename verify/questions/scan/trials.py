"""A family that is no polynomial in its parameters, as with cos θ or 1/(1 + λ), is judged at a few values."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Protocol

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
_FUNCTIONS = ("f", "g", "h")
"""These get no value, since f(x) is a function and no product."""
_PARAMETERS = 4

_NUMBER = r"[^A-Z(){}|𝟙σρ]"
_ARGUMENT = rf"(?:[({{](?:{_NUMBER}|[({{]{_NUMBER}*[)}}])*[)}}]|[a-zα-ω](?![\w(]))"
_NO_POLYNOMIAL = re.compile(
    rf"(?P<never_zero>/\s*(?![({{][\d.]+[)}}]){_ARGUMENT}|\(-1\)\^{_ARGUMENT})"
    rf"|(?:cos|sin)\s*(?:\^2\s*)?\d*{_ARGUMENT}|\{{\{{(?=[^{{}}]*[a-zα-ω]){_NUMBER}+\}}\^\{{1/\{{2\}}\}}\}}"
)
"""A divisor or a sign, which is never zero, and a cosine, sine or square root."""
_STAND_INS = "ξζχκ"


class Reader(Protocol):
    def __call__(self, values: dict[str, str], respell: Callable[[str], str] | None = None) -> WrittenOperator: ...


def _wanted(error: InputError) -> tuple[str, Use] | None:
    """The parameter that needs a value, and where it stands, if a trial has a value for it."""
    cause = root_cause(error)
    if not isinstance(cause, NeedsValue) or cause.parameter is None:
        return None
    return None if cause.parameter in _FUNCTIONS or cause.use is Use.OTHER else (cause.parameter, cause.use)


def _read_at(trial: dict[Use, str], read: Reader) -> tuple[dict[str, str], WrittenOperator] | None:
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


def _as_a_polynomial(read: Reader) -> tuple[WrittenOperator, set[str]] | None:
    """A wider family, with a new parameter for each piece that is no polynomial, and those that cannot be zero."""
    never_zero: dict[str, bool] = {}

    def stand_in(piece: re.Match[str]) -> str:
        letter = next((each for each in _STAND_INS if each not in piece.string and each not in never_zero), "?")
        never_zero[letter] = bool(piece["never_zero"])
        return letter.center(len(piece[0]) - 1).rjust(len(piece[0]))

    try:
        reading = read({}, lambda text: _NO_POLYNOMIAL.sub(stand_in, text))
    except InputError:
        return None
    is_taken = any(letter in each.statement.whole for each in reading.used for letter in never_zero)
    return None if is_taken else (reading, set(filter(never_zero.get, never_zero)))


def _proved_fault(read: Reader, sample: Entry) -> str:
    """One that the family has at every value: a forbidden term that cannot vanish, or a constant wrong trace."""
    if (wider := _as_a_polynomial(read)) is None:
        return ""
    reading, never_zero = wider
    if list(reading.layout.dims) != sample.dims:
        return ""
    forbidden = {monomial: forbidden_part(w).spelled() for monomial, w in reading.family.terms.items()}
    for term in dict.fromkeys(term for terms in forbidden.values() for term in terms):
        first, *others = (monomial for monomial, terms in forbidden.items() if term in terms)
        if not others and never_zero.issuperset(first):
            return f"The coefficient of the forbidden term {term} is never zero."
    has_constant_trace = not any(w.trace() for monomial, w in reading.family.terms.items() if monomial)
    has_only_wrong_trace = {violation.kind for violation in sample.violations} == {"trace"}
    return "The trace is the same at every value." if has_constant_trace and has_only_wrong_trace else ""


def tried(
    skipped: Entry,
    error: InputError,
    read: Reader,
    judge: Callable[[WrittenOperator], Entry],
) -> Entry:
    """A few values prove nothing about the others, so nothing is pinned, and only a proved fault is a finding."""
    if _wanted(error) is None:
        return skipped
    verdicts: dict[str, Entry] = {}
    for values, reading in filter(None, (_read_at(trial, read) for trial in _TRIALS)):
        verdict = judge(reading)
        if verdict.status in ("process", "family", "invalid"):
            verdicts[", ".join(f"{name} = {value}" for name, value in values.items())] = verdict
    if not verdicts:
        return skipped
    is_never_valid = all(verdict.status == "invalid" for verdict in verdicts.values())
    point, sample = next(iter(verdicts.items()))
    if is_never_valid and (fault := _proved_fault(read, sample)):
        return replace(sample, reason=f"At {point}: {sample.reason} {fault}", hints=[], _claims=(), _values=frozenset())
    valid = [point for point, verdict in verdicts.items() if verdict.status == "process"]
    sentences = [f"Valid at {'; '.join(valid)}."] if valid else []
    for point, verdict in verdicts.items():
        if verdict.status != "process":
            sentences.append(f"{'Invalid at' if verdict.status == 'invalid' else 'At'} {point}: {verdict.reason}")
    reason = " ".join([*sentences, "Only these values were tried. See --set."])
    last = list(verdicts.values())[-1]
    status = "skipped" if is_never_valid else "family"
    return replace(skipped, status=status, reason=reason, dims=last.dims, agents=last.agents, notes=last.notes)
