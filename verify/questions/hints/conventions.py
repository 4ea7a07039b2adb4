"""Hints for a source that follows another convention: of wires, of normalisation, of axes or of form."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from ....core.errors import InputError
from ....core.layout import Layout, prime_factors
from ...process import Process, backend_of
from ...reading.arrays.choosing.factors import spelled
from ...reading.arrays.choosing.shapes import other_axes
from ...reading.arrays.contents import Array
from ...reading.arrays.operators import size_of_operator
from ...reading.channels.forms import BY_COLUMNS, BY_ROWS, TRANSFER
from ...reading.options import Options
from ...reading.routes import stored
from ...reading.sources import load_with
from .digits import as_rounded, kept_places, tolerance_for
from .hint import Hint, is_a_process
from .slips import Repair, in_stored_order, other_layouts, repairs

WOULD_BE = "It would be a process if read with {flags}"


def _advice(found: Repair, as_read: Layout, given: Options) -> Hint:
    layout, options, reasons = found.layout, {}, []
    live = [wire for wire in found.stored if layout.dims[wire] > 1]
    needs_wires = live != sorted(live) or given.wires is not None
    if layout.dims != as_read.dims:
        options = {"dims": spelled(layout.dims), "names": None}
        if ends := [end for end, size in (("past", layout.dims[0]), ("future", layout.dims[-1])) if size == 1]:
            reasons.append(f"it has a global {' and '.join(ends)}")
    elif needs_wires and given.dims is None and set(layout.dims) != {2}:
        options["dims"] = spelled(layout.dims)  # With --wires, stored dims might be taken in the data's order.
    if needs_wires:
        options["wires"] = ",".join(map(layout.wire_name, live))
    if found.transposed:
        options["transpose"] = ",".join(map(layout.wire_name, found.transposed))
        reasons.append("a partial transpose is missing")
    if found.factor is not None:
        options["normalize"] = True
        reasons.append(f"it is multiplied by {found.factor}, so that its trace is D_O")
    return Hint.of(f"{WOULD_BE} ({'; '.join(reasons)})." if reasons else f"{WOULD_BE}.", options)


def on_wires(process: Process, given: Options) -> Iterator[Hint]:
    """Other dims, another order of the wires, a transpose or a factor."""
    layout = process.layout
    data = process if given.wires is None else in_stored_order(process, tuple(given.stored_order(layout)))
    found = repairs(data, layout)
    yield from (_advice(repair, layout, given) for repair in found)
    if found or process.exact or layout.dimension > 256 or not (places := kept_places(data)):
        return
    # The data may be rounded as well.
    for repair in repairs(as_rounded(data, places), layout):
        tolerance = tolerance_for(layout.dimension * 10.0**-places * float(repair.factor or 1))
        hint = _advice(repair, layout, given)
        sentence = f"{hint} Its {places} decimal places also need --tolerance {tolerance:.0e}."
        yield Hint.of(sentence, {**hint.options, "tolerance": tolerance})


def on_probabilities(process: Process) -> Iterator[Hint]:
    """A square table of them is first read as a matrix."""
    if process.layout.dimension > 32:
        return
    array = backend_of(process).array
    if np.iscomplexobj(array) or array.min() < 0:
        return
    for axis, axes in ((1, "outputs,inputs"), (0, "inputs,outputs")):
        if np.allclose(array.sum(axis), 1, atol=1e-2):
            yield Hint.of(
                "As the probabilities of a classical process it would be valid: give {flags}.", {"axes": axes}
            )


def on_axes(process: Process, source: Any, given: Options) -> Iterator[Hint]:
    """An array with an axis or two for each wire can be a matrix in several ways, Liouville space among them."""
    with suppress(InputError), stored(source, given) as found:
        array = found and found.content
        ways = other_axes(array, process.layout.dimension) if isinstance(array, Array) and not given.axes else []
        # The two ways of stacking give transposed operators, which are valid together.
        for axes in [axes for axes in ways if axes != "liouville-columns"]:
            other = load_with(source, replace(given, axes=tuple(axes.split(","))))
            if np.array_equal(backend_of(other).array, backend_of(process).array):
                continue
            or_columns = " (or liouville-columns, for its transpose)" if axes == "liouville" else ""
            if is_a_process(other):
                yield Hint.of(f"{WOULD_BE}{or_columns}.", {"axes": axes})
            elif further := next(on_wires(other, given), None):
                yield Hint.of(f"{further} That is with --axes {axes}{or_columns}.", {**further.options, "axes": axes})


def on_forms(process: Process, given: Options) -> Iterator[Hint]:
    """A map's matrix has the size of its Choi matrix."""
    dims = process.layout.dims
    is_small_matrix = not backend_of(process).is_sum_of_strings and process.layout.dimension <= 16
    may_be_a_channel = given.dims is None or (len(dims) == 4 and dims[0] == dims[-1] == 1)
    if given.form is None and is_small_matrix and may_be_a_channel:
        for form in (TRANSFER, BY_COLUMNS, BY_ROWS):
            yield Hint.of(f"As {form.noun} it would be a channel: give {{flags}}.", {"form": form.name})


def on_missing_dims(source: Any, given: Options) -> Iterator[Hint]:
    """A matrix that is refused for want of dims may be a process on the prime factors of its size."""
    with suppress(InputError), stored(source, given) as found:
        size = (found and size_of_operator(found.content)) or 0
        for layout in other_layouts(prime_factors(size), size) if 1 < size <= 1024 else []:
            yield Hint.of(f"{WOULD_BE}.", {"dims": spelled(layout.dims)})
