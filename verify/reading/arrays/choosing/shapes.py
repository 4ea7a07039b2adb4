"""What an array of each shape stands for: a matrix, a stack, a vector, an axis for each wire, or probabilities."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from math import isqrt, prod

import numpy as np

from .....core import limits
from .....core.errors import InputError
from ....process import Process
from ...options import Options
from ..assembly import approximate, from_cells, from_matrix
from ..assembly.classical import from_diagonal, from_probabilities
from ..assembly.stacks import from_elements, require_sum
from ..assembly.vectors import from_vector
from ..contents import Array, Shape
from ..entries.parts import complex_values
from ..entries.symbols import from_entries

AXES = {
    "row,column": "a matrix, row by row",
    "column,row": "a matrix, column by column",
    "outcome,row,column": "a stack with the outcome first",
    "row,column,outcome": "a stack with the outcome last",
    "row,column,part": "a real and an imaginary part",
    "rows,columns": "a row index for each wire, then a column index for each",
    "reversed": "row indices and then column indices, from the last wire to the first, as MATLAB's reshape leaves them",
    "paired": "a row and a column index for each wire in turn",
    "liouville": "Liouville space: an axis for each wire, whose index is row·d + column",
    "liouville-columns": "Liouville space: an axis for each wire, whose index is column·d + row",
    "vector": "a process vector |w⟩, for W = |w⟩⟨w|",
    "entry,part": "a process vector, with its real and imaginary parts side by side",
    "diagonal": "the diagonal of a classical process",
    "outputs,inputs": "probabilities, with a row for each value of the outputs",
    "inputs,outputs": "probabilities, with a column for each value of the outputs",
}


@dataclass(frozen=True)
class Axes:
    """One way to take an array of some shape."""

    axes: str
    size: int
    matrices: Callable[[np.ndarray], np.ndarray] | None = None
    """The array as a stack, where it holds the entries of matrices."""
    factors: Shape = ()
    is_asked_for: bool = False
    """It is never taken unless ``--axes`` names it."""


def _matrix_readings(shape: Shape, column_major: bool) -> Iterator[Axes]:
    size = isqrt(prod(shape))
    if size * size == prod(shape) and shape in ((size, size), (size * size,), ()):
        by_columns = column_major and len(shape) == 1
        yield Axes("row,column", size, lambda a: a.reshape(1, size, size), is_asked_for=by_columns)
        yield Axes("column,row", size, lambda a: a.reshape(size, size).T[None], is_asked_for=not by_columns)


def _stack_readings(shape: Shape, column_major: bool) -> list[Axes]:
    first, last, order = shape[0], shape[-1], "F" if column_major else "C"
    readings = []
    if last == shape[-2]:
        readings.append(Axes("outcome,row,column", last, lambda a: a.reshape(-1, last, last)))
    if first == shape[1]:
        stacked = Axes(
            "row,column,outcome", first, lambda a: np.moveaxis(a.reshape(first, first, -1, order=order), 2, 0)
        )
        readings.insert(0 if column_major else len(readings), stacked)
    if shape == (first, first, 2):
        readings.append(Axes("row,column,part", first, _joined_parts, is_asked_for=True))
    return readings


def _joined_parts(array: np.ndarray) -> np.ndarray:
    return complex_values(array[..., 0], array[..., 1])[None]


def _wire_readings(shape: Shape, column_major: bool) -> Iterator[Axes]:
    half, size = len(shape) // 2, isqrt(prod(shape))
    if shape[:half] == shape[half:]:
        yield Axes(
            "reversed", size, lambda a: a.reshape(size, size, order="F")[None], shape[:half][::-1], not column_major
        )
        yield Axes("rows,columns", size, lambda a: a.reshape(1, size, size), shape[:half])
    if shape[0::2] == shape[1::2]:
        rows_first = [*range(0, len(shape), 2), *range(1, len(shape), 2)]
        yield Axes("paired", size, lambda a: a.transpose(rows_first).reshape(1, size, size), shape[0::2])


def _liouville_readings(shape: Shape) -> Iterator[Axes]:
    """A process tensor. It has the shape of other things, so it is never taken unasked."""
    factors = tuple(map(isqrt, shape))
    if tuple(d * d for d in factors) != shape:
        return
    size, split = prod(factors), [d for d in factors for _ in range(2)]
    rows, columns = range(0, len(split), 2), range(1, len(split), 2)
    for name, axes in (("liouville", [*rows, *columns]), ("liouville-columns", [*columns, *rows])):
        yield Axes(
            name, size, lambda a, axes=axes: a.reshape(split).transpose(axes).reshape(1, size, size), factors, True
        )


def _all_readings(shape: Shape, column_major: bool, is_sum: bool) -> Iterator[Axes]:
    entries = prod(shape)
    if len(shape) == 1:
        yield Axes("vector", entries)
    yield from _matrix_readings(shape, column_major)
    if len(shape) > 2:
        stacks, wires = _stack_readings(shape, column_major), list(_wire_readings(shape, column_major))
        yield from stacks + wires if is_sum else wires + stacks
        yield Axes("vector", entries, factors=shape)
    if len(shape) == 2:
        yield from (Axes("outputs,inputs", entries), Axes("inputs,outputs", entries))
    if shape[1:] == (2,):
        yield Axes("entry,part", entries // 2)
    yield from _liouville_readings(shape)
    yield Axes("diagonal", entries, factors=shape, is_asked_for=True)


def readings(array: Array, options: Options) -> list[Axes]:
    """Those that fit the shape and the options, the likelier first."""
    shape = tuple(length for length in array.shape if length != 1)
    found = list(_all_readings(shape, array.column_major, options.sum)) if all(shape) else []
    if options.axes is not None:
        if (asked := ",".join(options.axes).lower()) not in AXES:
            raise InputError(f"--axes {asked[:40]} is not known. Choose from: {'; '.join(AXES)}.")
        options.use("axes")
        return [reading for reading in found if reading.axes == asked]
    found = [reading for reading in found if not reading.is_asked_for]
    if options.dims is None:
        # Only dims can show that an array with several axes holds something else than matrices.
        return found[:1] if len(shape) == 1 else [reading for reading in found if reading.matrices]
    fitting = [reading for reading in found if reading.size == prod(options.dims)]
    by_wires = [reading for reading in fitting if reading.factors in ((), tuple(d for d in options.dims if d > 1))]
    if options.wires is None and any(reading.factors for reading in by_wires):
        fitting = by_wires
    # A reading of the wrong size is kept for its message, which gives both sizes.
    return fitting or [reading for reading in found if reading.matrices or len(shape) == 1][:1]


def other_axes(array: Array, size: int) -> list[str]:
    """Each value of ``--axes`` that makes the array one matrix of this size."""
    shape = tuple(length for length in array.shape if length != 1)
    found = _all_readings(shape, array.column_major, False) if all(shape) else []
    return [reading.axes for reading in found if reading.factors and reading.matrices and reading.size == size]


def _is_hermitian(stack: np.ndarray) -> bool:
    numbers = approximate(stack)
    return bool(np.linalg.norm(numbers - numbers.conj().swapaxes(1, 2)) <= 1e-3 * np.linalg.norm(numbers))


def plausible(found: list[Axes], values: np.ndarray) -> list[Axes]:
    """Of several ways to find matrices in an array, those that make them Hermitian, if any does."""
    if len(found) < 2 or (values.ndim == 2 and found[0].matrices):
        return found[:1]
    if found[0].axes == "outputs,inputs":
        stochastic = [np.allclose(approximate(values).sum(axis), 1, atol=1e-2) for axis in (1, 0)]
        return [reading for reading, fits in zip(found, stochastic, strict=True) if fits] or found
    return [reading for reading in found if reading.matrices and _is_hermitian(reading.matrices(values))] or found


def note_on(reading: Axes, others: list[Axes], shape: Shape) -> tuple[str, ...]:
    if sum(length > 1 for length in shape) in (0, 2) and reading.matrices and not reading.factors:
        return ()
    instead = [f"--axes {other.axes}" for other in others if other is not reading]
    instead += ["--axes diagonal"] * (reading.axes == "vector")
    doubt = f" If it is not, give {' or '.join(instead)}." if instead else ""
    return (f"The array of shape {'×'.join(map(str, shape))} is read as {AXES[reading.axes]}.{doubt}",)


def _from_square(values: np.ndarray, options: Options, place: Callable[[int], str]) -> Process:
    if values.dtype != object:
        return from_matrix(values, options)
    rows = values.tolist()
    is_written = all(set(map(type, row)) == {str} for row in rows)
    return from_cells(rows, options, place) if is_written else from_entries(rows, options)


def from_reading(reading: Axes, array: Array, values: np.ndarray, options: Options) -> Process:
    if reading.axes == "vector":
        return from_vector(values.ravel(), options)
    if reading.axes == "entry,part":
        return from_vector(_joined_parts(values)[0], options)
    if reading.axes == "diagonal":
        return from_diagonal(values.ravel(), options)
    if reading.matrices is None:
        return from_probabilities(values if reading.axes == "outputs,inputs" else values.T, options)
    stack = reading.matrices(values)
    if len(stack) == 1:
        return _from_square(stack[0], options, array.place if values.ndim == 2 else replace(array, lines=()).place)
    limits.STACK_ELEMENTS.check(len(stack))
    slices = [":"] * len(array.shape)
    for axis in range(2, len(slices)) if reading.axes == "row,column,outcome" else range(len(slices) - 2):
        slices[axis] = "1" if array.column_major else "0"
    require_sum(len(stack), ("({})" if array.column_major else "[{}]").format(",".join(slices)), options)
    return from_elements([_from_square(np.array(matrix), options, array.place) for matrix in stack])
