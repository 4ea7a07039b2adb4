"""From an exact operator or a matrix of doubles to a ``Process``, with its wires put in the agents' order."""

from collections.abc import Iterable

import numpy as np

from .....core import limits
from .....core.errors import InputError
from .....core.layout import Layout, inverse_permutation
from .....numeric.accuracy.error_bounds import Accuracy
from .....numeric.accuracy.rounding import Rounding
from .....numeric.linear_algebra import maps
from .....numeric.linear_algebra.arrays import as_matrix
from .....symbolic import Dense, Family, Matrix, Operator, WeylSum
from ....backends import Exact, Floating, to_array
from ....process import Process, noted
from ...options import Options
from ..entries.digits import Printer

_SINGLE = float(np.finfo(np.float32).eps)
_WRITTEN_WHOLE = 1e-300
"""The epsilon of doubles that were printed whole. Their digits give their error, but 0 would mean integers."""


def as_stored(layout: Layout, options: Options) -> Layout:
    """With the wires in the order in which the data holds them."""
    return layout.permuted(options.stored_order(layout))


def _restored(operator: Operator, layout: Layout, options: Options) -> Operator:
    stored = options.stored_order(layout)
    return operator if stored == sorted(stored) else operator.permute(inverse_permutation(stored)).on(layout)


def from_family(layout: Layout, family: Family[Operator], notes: Iterable[str] = ()) -> Process:
    content = family if family.degree else family.terms.get((), WeylSum(layout, {}))
    return Process(Exact(layout, content), tuple(notes))


def from_stored(family: Family[Operator], layout: Layout, options: Options) -> Process:
    """From operators on the layout ``as_stored``."""
    return from_family(layout, family.map(lambda operator: _restored(operator, layout, options)))


def from_matrices(family: Family[Matrix], size: int, options: Options) -> Process:
    layout = options.layout(size)
    stored = as_stored(layout, options)
    return from_stored(family.map(lambda matrix: Dense(stored, matrix)), layout, options)


def from_operator(operator: Operator, options: Options) -> Process:
    options = options.with_defaults(operator.layout.dims, operator.layout.names)
    layout = options.layout(operator.layout.dimension)
    return Process(Exact(layout, _restored(operator.on(as_stored(layout, options)), layout, options)))


def _in_wire_order(matrix: np.ndarray, accuracy: Accuracy, options: Options) -> Process:
    layout = options.layout(len(matrix))
    stored = options.stored_order(layout)
    dims, back = layout.permuted(stored).dims, inverse_permutation(stored)
    return Process(Floating(layout, maps.permute(matrix, dims, back), accuracy.permuted(dims, back)))


def from_matrix(matrix: np.ndarray, options: Options) -> Process:
    """Integer arrays are exact, while they are small enough."""
    if matrix.dtype.kind not in "biufc":
        raise InputError(f"The array holds {matrix.dtype}, not numbers.")
    whole = matrix.dtype.kind in "biu"
    checked = as_matrix(matrix)
    if whole and len(matrix) <= limits.EXACT_DIMENSION.most and not options.numeric:
        integers = Matrix.of_integers(np.array([[int(x) for x in row] for row in matrix.tolist()], dtype=object))
        return from_matrices(Family.constant(integers), len(matrix), options)
    return _from_doubles(checked, 0.0 if whole else float(np.finfo(matrix.dtype).eps), options)


def _is_single(matrix: np.ndarray) -> bool:
    """Every entry is a single-precision number, and two different ones need its last bits, as 1/2 or 3/8 do not."""
    long_values = set()
    for row in matrix:
        parts = np.concatenate([row.real, row.imag])
        with np.errstate(over="ignore"):
            singles = parts.astype(np.float32)
        if (singles != parts).any():
            return False
        if len(long_values) < 2:
            uses_last_bits = (singles.view(np.uint32) & 0xF) > 0
            long_values.update(np.abs(singles[uses_last_bits]).tolist())
    return len(long_values) >= 2


def _from_doubles(matrix: np.ndarray, epsilon: float, options: Options, entry_error: float = 0.0) -> Process:
    """``epsilon`` is the relative precision in which the entries were stored, and 0 for integers."""
    notes = ()
    if 0 < epsilon < _SINGLE and _is_single(matrix):
        epsilon = _SINGLE
        notes = ("Every entry is a single-precision number, so that is taken as their accuracy.",)
    entry_error = max(entry_error, epsilon * float(np.abs(matrix.diagonal()).max()))
    return noted(_in_wire_order(matrix, Accuracy.of_doubles(matrix, entry_error), options), *notes)


def from_digits(matrix: np.ndarray, printer: Printer, rounding: Rounding, options: Options) -> Process:
    """From a matrix that was written in decimals."""
    accuracy = Accuracy.of_digits(matrix, rounding)
    if printer.is_short:
        wide = max(accuracy.frobenius.explained, accuracy.trace.explained)
        note = f"The decimals are short, and taken as they stand. If they are rounded, give --tolerance {wide:.2g}."
        return noted(_in_wire_order(matrix, Accuracy.of_doubles(matrix), options), note)
    if printer.is_full:
        return _from_doubles(matrix, _WRITTEN_WHOLE, options, accuracy.entry_error)
    return _in_wire_order(matrix, accuracy, options)


def as_floats(process: Process) -> Process:
    array = as_matrix(to_array(process.operator))
    return Process(Floating(process.layout, array, Accuracy.of_doubles(array), lambda: process.operator), process.notes)
