"""The options that change an operator once it is read: its convention, and its accuracy."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ...core.errors import InputError
from ...numeric.linear_algebra.maps import partial_transpose
from ...symbolic import Dense, Family, Number, Operator, number
from ..process import Process
from ..superinstrument import changed
from .arrays.assembly import as_floats
from .options import Options
from .wires import parse_labels, wires_named

NO_TOLERANCE = "The input is exact, so no tolerance is used. See --numeric."


def _exactly(process: Process, change: Callable[[Operator], Operator]) -> Process:
    content = process._content
    return replace(process, _content=content.map(change) if isinstance(content, Family) else change(process.operator))


def transposed_on(process: Process, wires: Sequence[int]) -> Process:
    layout, face_value = process.layout, process._face_value
    swap = partial(partial_transpose, dims=layout.dims, factors=wires)

    def change(w: Operator) -> Operator:
        return Dense(layout, w.to_dense().matrix.rearranged(swap))

    if process.exact:
        return _exactly(process, change)
    return replace(
        process,
        _content=swap(process._array),
        _accuracy=process._measured.accuracy.transposed(layout.dims, wires),
        _face_value=face_value and (lambda: change(face_value())),
    )


def transposed(process: Process, names: Sequence[str]) -> Process:
    layout = process.layout
    wires = wires_named(parse_labels(",".join(names), layout.names), layout)
    process = changed(process, partial(transposed_on, wires=wires))
    return replace(process, notes=(*process.notes, f"It was transposed on {', '.join(map(layout.wire_name, wires))}."))


def normalizing_factor(process: Process) -> Number | float | None:
    """``None`` unless the trace is surely positive."""
    wanted = process.layout.output_dimension
    if process.exact:
        exact = process.operator.trace()
        return number(wanted) / exact if exact.is_real and exact > 0 else None
    trace = float(np.trace(process._array).real)
    return wanted / trace if trace > max(1e-90, process._measured.trace.allowance.ceiling) else None


def scaled(process: Process, factor: Number | float) -> Process:
    if isinstance(factor, Number):
        return _exactly(process, lambda w: w * factor)
    accuracy = process._measured.accuracy.scaled(factor)
    return replace(process, _content=process._array * factor, _accuracy=accuracy, _face_value=None)


def normalized(process: Process) -> Process:
    if (factor := normalizing_factor(process)) is None:
        raise InputError("The trace is not positive, so no factor normalises the operator.")
    process = changed(process, partial(scaled, factor=factor))
    shown = f"{factor:.6g}" if isinstance(factor, float) else repr(factor)
    return replace(process, notes=(*process.notes, f"It was multiplied by {shown}, so that its trace is D_O."))


def _with_tolerance(process: Process, tolerance: float) -> Process:
    if process.exact:
        return process._noted(NO_TOLERANCE)
    accuracy, notes = process._measured.accuracy.overridden(tolerance, process._array), process.notes
    if accuracy.floor.explained > tolerance:
        notes += ("Doubles cannot settle the tolerance given. With --digits it applies to the spectrum.",)
    return replace(process, notes=notes, _accuracy=accuracy)


def with_accuracy(process: Process, options: Options) -> Process:
    """``--numeric`` and ``--tolerance``."""
    options.use("numeric", "tolerance")
    if options.numeric and process.exact:
        process = changed(process, as_floats)
    if options.tolerance is not None:
        process = changed(process, partial(_with_tolerance, tolerance=options.tolerance))
    return process
