"""The options under which an invalid operator would be a process. None of them is ever applied unasked."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace
from math import ceil, log10
from typing import Any, NamedTuple

import numpy as np

from ....core.errors import InputError, LimitError
from ....core.layout import prime_factors
from ....core.verdicts import Answer
from ....numeric.accuracy.error_bounds import Accuracy
from ....numeric.accuracy.rounding import RoundedEntries
from ....symbolic import WeylSum, is_valid
from ...process import Process
from ...reading.arrays.contents import Array
from ...reading.arrays.operators import size_of_operator
from ...reading.arrays.shapes import other_axes
from ...reading.channels.forms import BY_COLUMNS, BY_ROWS, TRANSFER
from ...reading.options import FOR_CERTIFICATE, NeedsDims, Options
from ...reading.routes import stored
from ...reading.sources import load, load_with
from ...superinstrument import Superinstrument
from .slips import Repair, in_stored_order, other_layouts, repairs

CHEAP_HINTS = 256
"""Up to this size, a command that takes any operator still looks for hints."""
_SOLVER = 1e-4
"""Of the norm: about where first-order solvers stop."""


class Hint(NamedTuple):
    text: str
    reading: dict[str, Any]
    """The options that it advises, as ``load`` takes them."""


def _flags(reading: Mapping[str, Any]) -> str:
    shown = {key: f"{value:.0e}" if isinstance(value, float) else value for key, value in reading.items()}
    return " ".join(f"--{key}" if value is True else f"--{key} {value}" for key, value in shown.items() if value)


def _miss(process: Process) -> float:
    misses = [figure.deviation for figure in process._measured.conditions.values()]
    for element in process.elements if isinstance(process, Superinstrument) else ():
        misses += [element._measured.hermiticity.deviation, element._measured.positivity.deviation]
    return max(misses)


def _enough(miss: float) -> float:
    return float(f"1e{ceil(log10(max(1.001 * miss, 1e-12)))}")


def _rounded_expression(process: Process) -> list[Hint]:
    """An expression's decimals are exact, though its author may have rounded them."""
    size = process.layout.dimension
    if size > 256:
        return []
    denominator = process.operator.to_dense().matrix.denominator
    places = max(power for power in range(15) if denominator % 5**power == 0)
    if places < 2 or not np.abs(process._array).max() < 1e50:
        return []
    if _miss(process) > size * 0.5 * 10.0 ** -max(places, 4):
        return []
    reading = {"numeric": True, "tolerance": _enough(_miss(process))}
    advice = f"If they are rounded, it is valid to its printed digits: give {_flags(reading)}."
    return [Hint(f"Its decimals are read as exact. {advice}", reading)]


def _kept_places(process: Process) -> int | None:
    """The number of decimal places to which doubles were rounded before they were stored."""
    accuracy, array = process._measured.accuracy, process._array
    if accuracy.printed or accuracy.given is not None:
        return None

    def is_whole(values: np.ndarray) -> bool:
        return bool(np.abs(values - np.round(values)).max() < 1e-3)

    fitting = (k for k in range(11) if is_whole(array[0] * 10.0**k) and is_whole(array * 10.0**k))
    places = next(fitting, 0)
    return places if places >= 3 else None


def _as_rounded(process: Process, places: int) -> Process:
    radius = 0.5 * 10.0**-places * (2**0.5 if np.iscomplexobj(process._array) else 1)
    radii = np.broadcast_to(radius, (2, *process._array.shape))
    return Process(process.layout, process._array, (), Accuracy.of_digits(process._array, RoundedEntries(radii)))


def _inaccuracy(process: Process) -> list[Hint]:
    places, miss = _kept_places(process), _miss(process)
    reading = {"tolerance": _enough(miss)}
    is_explained = places and miss <= process.layout.dimension * 10.0**-places
    if places and is_explained and _as_rounded(process, places)._measured.valid is not Answer.NO:
        advice = f"If they were rounded, it is valid to those digits: give {_flags(reading)}."
        return [Hint(f"No entry has more than {places} decimal places. {advice}", reading)]
    if (process.tolerance or 0) < miss <= _SOLVER * process._measured.norm:
        advice = f"If the data is no more accurate than that, give {_flags(reading)}."
        return [Hint(f"It misses by only {miss:.2g}. {advice}", reading)]
    return []


def _advice(found: Repair, process: Process, options: Options) -> Hint:
    layout, reading, reasons = found.layout, {}, []
    live = [wire for wire in found.stored if layout.dims[wire] > 1]
    if layout.dims != process.layout.dims:
        reading = {"dims": ",".join(map(str, layout.dims)), "names": None}
        ends = {"past": layout.dims[0] == 1, "future": layout.dims[-1] == 1}
        reasons += [f"it has a global {' and '.join(end for end in ends if ends[end])}"] * any(ends.values())
    elif options.dims is None and (live != sorted(live) or options.wires) and set(layout.dims) != {2}:
        reading["dims"] = ",".join(map(str, layout.dims))  # Stated dims may follow the data's order.
    if live != sorted(live) or options.wires is not None:
        reading["wires"] = ",".join(map(layout.wire_name, live))
    if found.transposed:
        reading["transpose"] = ",".join(map(layout.wire_name, found.transposed))
        reasons.append("a partial transpose is missing")
    if found.factor is not None:
        reading["normalize"] = True
        reasons.append(f"it is multiplied by {found.factor}, so that its trace is D_O")
    why = f" ({'; '.join(reasons)})" if reasons else ""
    return Hint(f"It would be a process if read with {_flags(reading)}{why}.", reading)


def _conventions(process: Process, options: Options) -> list[Hint]:
    layout, data = process.layout, process
    if options.wires is not None:
        data = in_stored_order(process, tuple(options.stored_order(layout)))
    found = [_advice(repair, process, options) for repair in repairs(data, layout)]
    if found or process.exact or layout.dimension > 256 or not (places := _kept_places(data)):
        return found
    rounded = _as_rounded(data, places)
    for repair in repairs(rounded, layout):
        tolerance = _enough(layout.dimension * 10.0**-places * float(repair.factor or 1))
        text, reading = _advice(repair, process, options)
        found.append(
            Hint(
                f"{text} Its {places} decimal places also need --tolerance {tolerance:.0e}.",
                reading | {"tolerance": tolerance},
            )
        )
    return found


def _probabilities(process: Process) -> Iterator[Hint]:
    """A square table of them is first read as a matrix."""
    size = process.layout.dimension
    if size > 32 or np.iscomplexobj(process._array) or process._array.min() < 0:
        return
    for axis, axes in ((1, "outputs,inputs"), (0, "inputs,outputs")):
        if np.allclose(process._array.sum(axis), 1, atol=1e-2):
            yield Hint(
                f"As the probabilities of a classical process it would be valid: give --axes {axes}.", {"axes": axes}
            )


def _axes(process: Process, source: Any, reading: Mapping[str, Any]) -> Iterator[Hint]:
    """An array with an axis or two for each wire can be a matrix in several ways, Liouville space among them."""
    options = Options.of(reading)
    with suppress(InputError), stored(source, options) as found:
        array = found and found.content
        ways = other_axes(array, process.layout.dimension) if isinstance(array, Array) and not options.axes else []
        # The two ways of stacking give transposed operators, which are valid together.
        for axes in [axes for axes in ways if axes != "liouville-columns"]:
            other = load_with(source, replace(options, axes=tuple(axes.split(","))))
            if np.array_equal(other._array, process._array):
                continue
            by_columns = " (or liouville-columns, for its transpose)" * (axes == "liouville")
            if _is_valid(other):
                yield Hint(f"It would be a process if read with --axes {axes}{by_columns}.", {"axes": axes})
                continue
            for text, further in _conventions(other, options)[:1]:
                yield Hint(f"{text} That is with --axes {axes}{by_columns}.", further | {"axes": axes})


def _forms(process: Process, reading: Mapping[str, Any]) -> Iterator[Hint]:
    """A map's matrix has the size of its Choi matrix."""
    dims = process.layout.dims
    if reading.get("form") is None and (reading.get("dims") is None or (len(dims) == 4 and dims[::3] == (1, 1))):
        for form in (TRANSFER, BY_COLUMNS, BY_ROWS):
            yield Hint(f"As {form.noun} it would be a channel: give --form {form.name}.", {"form": form.name})


def _is_valid(process: Process) -> bool:
    return is_valid(process.operator) if process.exact else process._measured.valid is Answer.YES


def _works(hint: Hint, source: Any, reading: Mapping[str, Any]) -> bool:
    """Asked of the source itself, since only its reader knows what the options do to it."""
    try:
        advised: Any = {**reading, **hint.reading, FOR_CERTIFICATE: False}
        return _is_valid(load(source, **advised))
    except InputError:
        return False


def hints(process: Process, source: Any = None, reading: Mapping[str, Any] | None = None) -> list[str]:
    """With the source and its options, each hint is tried before it is given."""
    options = Options.of(reading or {})
    found = _rounded_expression(process) if process.exact else _inaccuracy(process)
    if not found and (process.exact or process._measured.valid is Answer.NO):
        found = _conventions(process, options)
    if source is None or isinstance(source, Process):
        return [hint.text for hint in found if hint.reading]
    if process.layout.dimension <= 256:
        found += [*_probabilities(process), *_axes(process, source, reading or {})]
        is_a_matrix = not isinstance(process._content, WeylSum) and process.layout.dimension <= 16
        found += _forms(process, reading or {}) if is_a_matrix else []
    elif "tolerance" in (found[0].reading if found else {}):
        return [found[0].text]  # It is computed from the figures, which are costly to get again.
    return [hint.text for hint in found if hint.reading and _works(hint, source, reading or {})]


def hints_if_invalid(process: Process, source: Any, reading: Mapping[str, Any]) -> list[str]:
    """Those of ``analyze``, for a command that has not yet asked whether the operator is valid."""
    with suppress(LimitError):
        if not process.parameters and not _is_valid(process):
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


def _dims_hint(source: Any, reading: Mapping[str, Any]) -> str:
    """A matrix that is refused for want of dims may be a process on the prime factors of its size."""
    with suppress(InputError), stored(source, Options.of(reading)) as found:
        size = (found and size_of_operator(found.content)) or 0
        for layout in other_layouts(prime_factors(size), size) if 1 < size <= 1024 else []:
            hint = Hint("", {"dims": ",".join(map(str, layout.dims))})
            if _works(hint, source, reading):
                return f" It would be a process if read with {_flags(hint.reading)}."
    return ""


def load_or_advise(source: Any, reading: Mapping[str, Any]) -> Process:
    """``load``, for a source that is meant to be a process."""
    try:
        return load(source, **reading)
    except NeedsDims as error:
        raise InputError(f"{error}{_dims_hint(source, reading)}") from None


def element_hints(stack: Superinstrument) -> list[str]:
    """For a valid sum."""
    return [] if stack.exact else [hint.text for hint in _inaccuracy(stack)]
