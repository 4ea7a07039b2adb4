"""The options under which an invalid operator would be a process. None of them is ever applied unasked.

Each module here proposes options. The source is then loaded with them, and only those that make it valid are given.
"""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Any

from ....core.errors import InputError, LimitError
from ....core.verdicts import Answer
from ...process import Process, backend_of
from ...reading.options import FOR_CERTIFICATE, NeedsDims, Options
from ...reading.sources import load
from ...superinstrument import Superinstrument
from .digits import on_accuracy
from .hint import Hint, is_a_process

CHEAP_HINTS = 256
"""Up to this size the rarer slips are tried, and a command that takes any operator still looks for hints."""


def _works(hint: Hint, source: Any, reading: Mapping[str, Any]) -> bool:
    """Asked of the source itself, since only its reader knows what the options do to it."""
    try:
        advised: Any = {**reading, **hint.options, FOR_CERTIFICATE: False}
        return is_a_process(load(source, **advised))
    except InputError:
        return False


def found_hints(process: Process, given: Options) -> list[Hint]:
    """From the operator alone."""
    from .conventions import on_wires

    if found := on_accuracy(process):
        return found
    is_surely_invalid = process.exact or backend_of(process).measured.valid is Answer.NO
    return [hint for hint in on_wires(process, given) if hint.options] if is_surely_invalid else []


def hints(process: Process, source: Any = None, reading: Mapping[str, Any] | None = None) -> list[str]:
    """With the source and its options, each hint is tried before it is given."""
    from .conventions import on_axes, on_forms, on_probabilities

    given = Options.of(reading or {})
    found = found_hints(process, given)
    if source is None or isinstance(source, Process):
        return list(map(str, found))
    if process.layout.dimension <= CHEAP_HINTS:
        found += [*on_probabilities(process), *on_axes(process, source, given), *on_forms(process, given)]
    elif found and "tolerance" in found[0].options:
        return [str(found[0])]  # It is computed from the figures, which are costly to get again.
    return [str(hint) for hint in found if _works(hint, source, reading or {})]


def hints_if_invalid(process: Process, source: Any, reading: Mapping[str, Any]) -> list[str]:
    """Those of ``analyze``, for a command that has not yet asked whether the operator is valid."""
    with suppress(LimitError):
        if not process.parameters and not is_a_process(process):
            return hints(process, source, reading)
    return []


@contextmanager
def hinting(process: Process, source: Any, reading: Mapping[str, Any]) -> Iterator[None]:
    """For work that refuses an invalid operator: its error gets the hints."""
    try:
        yield
    except LimitError:
        raise
    except InputError as error:
        raise InputError(" ".join([str(error), *hints_if_invalid(process, source, reading)])) from None


def load_or_advise(source: Any, reading: Mapping[str, Any]) -> Process:
    """``load``, for a source that is meant to be a process."""
    try:
        return load(source, **reading)
    except NeedsDims as error:
        from .conventions import on_missing_dims

        working = (hint for hint in on_missing_dims(source, Options.of(reading)) if _works(hint, source, reading))
        raise InputError(f"{error} {next(working, '')}".strip()) from None


def element_hints(stack: Superinstrument) -> list[str]:
    """For a valid sum."""
    return [] if stack.exact else list(map(str, on_accuracy(stack)))
