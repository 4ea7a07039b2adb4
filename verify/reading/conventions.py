"""The options that change an operator once it is read: its convention, and its accuracy."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ...core.errors import InputError
from ...symbolic import Number, number
from ..backends import Floating
from ..process import Process, backend_of, noted, with_backend
from ..superinstrument import changed
from .arrays.assembly import as_floats
from .options import Options
from .wires import parse_labels, wires_named

NO_TOLERANCE = "The input is exact, so no tolerance is used. See --numeric."


def transposed_on(process: Process, wires: Sequence[int]) -> Process:
    return with_backend(process, backend_of(process).transposed(wires))


def transposed(process: Process, names: Sequence[str]) -> Process:
    layout = process.layout
    wires = wires_named(parse_labels(",".join(names), layout.names), layout)
    process = changed(process, partial(transposed_on, wires=wires))
    return noted(process, f"It was transposed on {', '.join(map(layout.wire_name, wires))}.")


def normalizing_factor(process: Process) -> Number | float | None:
    """``None`` unless the trace is surely positive."""
    wanted = process.layout.output_dimension
    if process.exact:
        exact = process.operator.trace()
        return number(wanted) / exact if exact.is_real and exact > 0 else None
    trace = float(np.trace(backend_of(process).array).real)
    return wanted / trace if trace > max(1e-90, backend_of(process).measured.trace.allowance.ceiling) else None


def scaled(process: Process, factor: Number | float) -> Process:
    """The factor is exact if the process is."""
    return with_backend(process, backend_of(process).scaled(factor))


def normalized(process: Process) -> Process:
    if (factor := normalizing_factor(process)) is None:
        raise InputError("The trace is not positive, so no factor normalises the operator.")
    process = changed(process, partial(scaled, factor=factor))
    shown = f"{factor:.6g}" if isinstance(factor, float) else repr(factor)
    return noted(process, f"It was multiplied by {shown}, so that its trace is D_O.")


def _with_tolerance(process: Process, tolerance: float) -> Process:
    backend = backend_of(process)
    if not isinstance(backend, Floating):
        return noted(process, NO_TOLERANCE)
    accuracy = backend.accuracy.overridden(tolerance, backend.array)
    if accuracy.floor.explained > tolerance:
        process = noted(process, "Doubles cannot settle the tolerance given. With --digits it applies to the spectrum.")
    return with_backend(process, replace(backend, accuracy=accuracy))


def with_accuracy(process: Process, options: Options) -> Process:
    """``--numeric`` and ``--tolerance``."""
    options.use("numeric", "tolerance")
    if options.numeric and process.exact:
        process = changed(process, as_floats)
    if options.tolerance is not None:
        process = changed(process, partial(_with_tolerance, tolerance=options.tolerance))
    return process
