"""What an array of each shape stands for: a matrix, a stack, a vector, an axis for each wire, or probabilities."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from math import isqrt, prod

import numpy as np

from .....core.errors import InputError
from ...options import Options
from ..contents import Array, Shape, spelled_shape
from ..entries import Cell, float_entry
from ..entries.parts import complex_values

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
    first, last = shape[0], shape[-1]

    def outcome_to_front(array: np.ndarray) -> np.ndarray:
        return np.moveaxis(array.reshape(first, first, -1, order="F" if column_major else "C"), 2, 0)

    readings = []
    if last == shape[-2]:
        readings.append(Axes("outcome,row,column", last, lambda a: a.reshape(-1, last, last)))
    if first == shape[1]:
        readings.append(Axes("row,column,outcome", first, outcome_to_front))
    if column_major:  # MATLAB and Julia stack along the last axis.
        readings.reverse()
    if shape == (first, first, 2):
        readings.append(Axes("row,column,part", first, lambda a: joined_parts(a)[None], is_asked_for=True))
    return readings


def joined_parts(array: np.ndarray) -> np.ndarray:
    """The last axis holds a real and an imaginary part."""
    return complex_values(array[..., 0], array[..., 1])


def _wire_readings(shape: Shape, column_major: bool) -> Iterator[Axes]:
    half, size = len(shape) // 2, isqrt(prod(shape))
    if shape[:half] == shape[half:]:
        backwards, by_rows = shape[:half][::-1], not column_major
        yield Axes("reversed", size, lambda a: a.reshape(size, size, order="F")[None], backwards, is_asked_for=by_rows)
        yield Axes("rows,columns", size, lambda a: a.reshape(1, size, size), shape[:half])
    if shape[0::2] == shape[1::2]:
        rows_first = [*range(0, len(shape), 2), *range(1, len(shape), 2)]
        yield Axes("paired", size, lambda a: a.transpose(rows_first).reshape(1, size, size), shape[0::2])


def _liouville_readings(shape: Shape) -> Iterator[Axes]:
    """A process tensor. It has the shape of other things, so it is never taken unasked."""
    factors = tuple(map(isqrt, shape))
    if tuple(d * d for d in factors) != shape:
        return
    size = prod(factors)
    two_axes_each = [d for d in factors for _ in range(2)]
    slow, fast = range(0, len(two_axes_each), 2), range(1, len(two_axes_each), 2)

    def as_matrix(axes: list[int]) -> Callable[[np.ndarray], np.ndarray]:
        return lambda a: a.reshape(two_axes_each).transpose(axes).reshape(1, size, size)

    yield Axes("liouville", size, as_matrix([*slow, *fast]), factors, is_asked_for=True)
    yield Axes("liouville-columns", size, as_matrix([*fast, *slow]), factors, is_asked_for=True)


def _squeezed(shape: Shape) -> Shape:
    return tuple(length for length in shape if length != 1)


def _all_readings(array: Array, is_sum: bool) -> Iterator[Axes]:
    shape, column_major = _squeezed(array.shape), array.column_major
    entries = prod(shape)
    if not entries:
        return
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
    is_flat = len(_squeezed(array.shape)) == 1
    found = list(_all_readings(array, options.sum))
    if options.axes is not None:
        if (asked := ",".join(options.axes).lower()) not in AXES:
            raise InputError(f"--axes {asked[:40]} is not known. Choose from: {'; '.join(AXES)}.")
        options.use("axes")
        return [reading for reading in found if reading.axes == asked]
    found = [reading for reading in found if not reading.is_asked_for]
    if options.dims is None:
        # Only dims can show that an array with several axes holds something else than matrices.
        return found[:1] if is_flat else [reading for reading in found if reading.matrices]
    fitting = [reading for reading in found if reading.size == prod(options.dims)]
    # If one reading has an axis for each wire of the dims, those with other factors are ruled out.
    by_wires = [reading for reading in fitting if reading.factors in ((), _squeezed(options.dims))]
    if options.wires is None and any(reading.factors for reading in by_wires):
        fitting = by_wires
    # A reading of the wrong size is kept for its message, which gives both sizes.
    return fitting or [reading for reading in found if reading.matrices or is_flat][:1]


def other_axes(array: Array, size: int) -> list[str]:
    """Each value of ``--axes`` that makes the array one matrix of this size."""
    found = _all_readings(array, is_sum=False)
    return [reading.axes for reading in found if reading.factors and reading.matrices and reading.size == size]


def _approximate(values: np.ndarray) -> np.ndarray:
    """As doubles, to tell the readings of an array apart. What is no number counts as 0."""

    @cache
    def value_of(text: str) -> complex:
        with suppress(InputError):
            return float_entry(Cell(text, ""))
        return 0

    if values.dtype != object:
        return values.astype(complex) if values.dtype.kind in "biufc" else np.zeros(values.shape)
    return np.array([value_of(x) if isinstance(x, str) else 0 for x in values.flat]).reshape(values.shape)


def _is_hermitian(stack: np.ndarray) -> bool:
    numbers = _approximate(stack)
    return bool(np.linalg.norm(numbers - numbers.conj().swapaxes(1, 2)) <= 1e-3 * np.linalg.norm(numbers))


def plausible(found: list[Axes], values: np.ndarray) -> list[Axes]:
    """Of several ways to find matrices in an array, those that make them Hermitian, if any does."""
    if len(found) < 2 or (values.ndim == 2 and found[0].matrices):
        return found[:1]
    if found[0].axes == "outputs,inputs":
        stochastic = [np.allclose(_approximate(values).sum(axis), 1, atol=1e-2) for axis in (1, 0)]
        return [reading for reading, fits in zip(found, stochastic, strict=True) if fits] or found
    return [reading for reading in found if reading.matrices and _is_hermitian(reading.matrices(values))] or found


def note_on(reading: Axes, others: list[Axes], shape: Shape) -> tuple[str, ...]:
    is_plain_matrix = len(_squeezed(shape)) in (0, 2) and reading.matrices and not reading.factors
    if is_plain_matrix:
        return ()
    instead = [f"--axes {other.axes}" for other in others if other is not reading]
    if reading.axes == "vector":
        instead.append("--axes diagonal")
    doubt = f" If it is not, give {' or '.join(instead)}." if instead else ""
    return (f"The array of shape {spelled_shape(shape)} is read as {AXES[reading.axes]}.{doubt}",)
