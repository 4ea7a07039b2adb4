"""From what a source holds to the operator that is meant, with a note on each choice that was not forced."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from enum import IntEnum
from functools import partial
from math import prod

import numpy as np

from ....core import limits
from ....core.errors import InputError, LimitError
from ....core.verdicts import Answer
from ...process import Process, backend_of
from ..options import Options
from .assembly.classical import from_diagonal, from_probabilities, from_wire_table, wire_columns
from .assembly.pipeline import from_square, from_vector
from .assembly.stacks import from_elements, require_sum
from .choosing import shapes
from .choosing.factors import Choice, spelled, with_factors, with_stated
from .choosing.variables import Found, choose, is_stack
from .contents import Array, Cells, Content, Described, check_shape, spelled_shape


def _with_notes_first(process: Process, *notes: str) -> Process:
    return replace(process, notes=(*filter(None, notes), *process.notes))


def _is_normalised(process: Process) -> bool:
    """It gives probabilities that add up to 1."""
    if process.parameters:
        return False
    measured = backend_of(process).measured
    return measured.trace.answer is Answer.YES and measured.forbidden.answer is Answer.YES


def _likeliest(ways: Sequence[Callable[[], Process]]) -> Process:
    """Of readings that differ only in which factor is which wire: the first, unless only another is normalised."""
    first = ways[0]()
    if len(ways) == 1 or _is_normalised(first):
        return first
    for way in ways[1:]:
        with suppress(InputError):
            if _is_normalised(other := way()):
                return other
    return first


def _factor_choices(array: Array, options: Options) -> Iterator[Choice]:
    for factors in array.factors or [()]:
        choice = with_factors(factors, options)
        if len(array.factors) > 1 and options.dims is None:
            others = " or ".join(spelled(other) for other in array.factors if other != factors)
            choice = choice._replace(note=f"The dims are read as {spelled(factors)}; --dims {others} would fit too.")
        yield choice


def _first_element(array: Array, reading: shapes.Axes) -> str:
    """The index that picks the first matrix of a stack, in the language that the array comes from."""
    outcome_axes = ["1" if array.column_major else "0"] * (len(array.shape) - 2)
    indices = [":", ":", *outcome_axes] if reading.axes == "row,column,outcome" else [*outcome_axes, ":", ":"]
    return f"({','.join(indices)})" if array.column_major else f"[{','.join(indices)}]"


def _from_reading(reading: shapes.Axes, array: Array, values: np.ndarray, options: Options) -> Process:
    if reading.axes == "vector":
        return from_vector(values.ravel(), options)
    if reading.axes == "entry,part":
        return from_vector(shapes.joined_parts(values), options)
    if reading.axes == "diagonal":
        return from_diagonal(values.ravel(), options)
    if reading.matrices is None:
        return from_probabilities(values if reading.axes == "outputs,inputs" else values.T, options)
    stack = reading.matrices(values)
    if len(stack) == 1:
        return from_square(stack[0], options, array.place if values.ndim == 2 else None)
    limits.STACK_ELEMENTS.check(len(stack))
    require_sum(len(stack), _first_element(array, reading), options)
    return from_elements([from_square(np.array(matrix), options, array.place) for matrix in stack])


def _from_shape(array: Array, choice: Choice) -> Process:
    options = choice.options
    found = shapes.readings(array, options)
    if not found:
        shape = spelled_shape(array.shape)
        if options.axes is not None:
            raise InputError(f"--axes {','.join(options.axes)} does not fit an array of shape {shape}.")
        if not prod(array.shape):
            raise InputError("The matrix is empty.")
        raise InputError(
            f"The array has shape {shape}, and is no square matrix or stack. Is it cut short? "
            "For a table of probabilities, or a vector with an axis for each wire, give --dims."
        )
    if prod(array.shape) == 1 and options.dims is None:
        raise InputError("This is a single number, not a matrix.")
    check_shape(array.shape)
    limits.NUMERIC_DIMENSION.check(found[0].size)
    if not found[0].factors:
        options.layout(found[0].size)  # What cannot fit is refused before it is unpacked.
    values = array.values().squeeze()
    found = shapes.plausible(found, values)

    def read(reading: shapes.Axes) -> Process:
        own = with_factors(reading.factors, options)
        process = _from_reading(reading, array, values, own.options)
        return _with_notes_first(process, choice.note, own.note, *shapes.note_on(reading, found, array.shape))

    # These two differ only in the order of the wires, so both are tried.
    is_mirrored = [reading.axes for reading in found[:2]] == ["reversed", "rows,columns"]
    return _likeliest([partial(read, reading) for reading in (found[:2] if is_mirrored else found[:1])])


def _from_array(array: Array, options: Options) -> Process:
    if wire_columns(array.heading):
        return _with_notes_first(from_wire_table(array, options), *array.notes)
    ways = [partial(_from_shape, array, choice) for choice in _factor_choices(array, options)]
    return _with_notes_first(_likeliest(ways[:1] if options.dims else ways), *array.notes)


def _from_one(content: Content, choice: Choice) -> Process:
    options = choice.options
    if isinstance(content, Cells):
        limits.STACK_ELEMENTS.check(content.items.size)
        limits.ARRAY_ENTRIES.check(sum(prod(item.shape) for item in content.listed if isinstance(item, Array)))
        require_sum(content.items.size, "{1}" if content.column_major else "[0]", options)
        process = from_elements([_from_one(item, Choice(options)) for item in content.listed])
    elif isinstance(content, Described):
        options.refuse(f"a {content.kind}", "axes")
        process = content.read(options)
    else:
        assert isinstance(content, Array)
        process = _from_array(content, options)
    return _with_notes_first(process, choice.note)


def size_of_operator(content: Content) -> int | None:
    """By the shape alone."""
    if isinstance(content, Cells):
        return size_of_operator(content.listed[0])
    found = shapes.readings(content, Options()) if isinstance(content, Array) else []
    return found[0].size if found else None


def _fits(found: Found, size: int, options: Options) -> bool:
    """There are wires for an operator of this size. One that is only too large counts, and is refused later."""
    if isinstance(found.content, Array) and found.content.factors:
        return True
    try:
        with_stated(found.groups, size, options)[0].options.layout(size)
    except LimitError:
        return True
    except InputError:
        return False
    return True


class _Rank(IntEnum):
    """How likely a variable is to be the one that is meant."""

    NO_ARRAY = 0
    OTHER_ARRAY = 1
    VECTOR = 2
    MISFITTING_MATRIX = 3
    OPERATOR = 4


def _rank(options: Options, found: Found) -> _Rank:
    content = found.content
    if isinstance(content, Cells) and is_stack(content):
        content = content.listed[0]
    if isinstance(content, Described) or (isinstance(content, Array) and wire_columns(content.heading)):
        return _Rank.OPERATOR
    if not isinstance(content, Array) or prod(content.shape) < 2:
        return _Rank.NO_ARRAY
    size = size_of_operator(content)
    if size is None:
        return _Rank.OTHER_ARRAY
    if max(content.shape) == prod(content.shape):
        return _Rank.VECTOR if _fits(found, size, options) else _Rank.OTHER_ARRAY
    # Without dims, a matrix that does not fit qubits may still be meant, unless it is tiny.
    has_dims = options.dims is not None or any("dims" in group.members for group in found.groups)
    if (has_dims or size < 4) and not _fits(found, size, options):
        return _Rank.MISFITTING_MATRIX
    return _Rank.OPERATOR


def chosen(root: Content, options: Options) -> Found:
    return choose(root, options, partial(_rank, options))


def from_found(found: Found, options: Options) -> Process:
    choices = with_stated(found.groups, size_of_operator(found.content), replace(options, variable=found.path))
    return _with_notes_first(
        _likeliest([partial(_from_one, found.content, choice) for choice in choices]), *found.notes
    )


def from_content(root: Content, options: Options) -> Process:
    options.refuse("an array or a table", "label", "line")
    return from_found(chosen(root, options), options)
