"""Classical processes: the probabilities of the agents' inputs, given their outputs, are the diagonal of W."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from .....core import limits
from .....core.errors import InputError
from .....core.layout import Layout
from ....process import Process
from ...expressions.values.literals import written
from ...options import Options
from ...wires import Label, implied_layout, parse_labels, wires_named
from ..contents import Array, diagonal_matrix
from ..entries import Cell, is_index, refuse_missing
from .pipeline import from_square

_PROBABILITY = re.compile(r"(?i)(?:p|w|pr|prob\w*|weight|value)(?:\s*\(.*)?")


def from_diagonal(values: np.ndarray, options: Options) -> Process:
    if values.dtype == object:
        values = np.array([written(value) for value in values], dtype=object)
    return from_square(diagonal_matrix(values, (len(values), len(values))), options)


def _stored_as(layout: Layout, wires: Sequence[int], options: Options) -> Options:
    return replace(options, dims=layout.dims, names=layout.names, wires=tuple(map(layout.wire_name, wires)))


def from_probabilities(table: np.ndarray, options: Options) -> Process:
    """A row for each value of the outputs, and a column for each value of the inputs; the first agent's leads."""
    options.refuse("a table of probabilities", "wires")
    layout = options.layout(table.size)
    if table.shape != (layout.output_dimension, layout.input_dimension):
        raise InputError(
            f"With dims {layout.dims} a table of probabilities has {layout.output_dimension} values of the outputs "
            f"and {layout.input_dimension} of the inputs; this one has {table.shape[0]} and {table.shape[1]}."
        )
    return from_diagonal(table.ravel(), _stored_as(layout, [*layout.outputs, *layout.inputs], options))


def _as_label(word: str) -> str:
    """A heading may be in lower case: a_i for A_I, and a_in for A_in."""
    return word.upper() if re.fullmatch("[a-z][_^]?[io]", word) else word[:1].upper() + word[1:]


def wire_columns(heading: Sequence[str]) -> dict[int, Label]:
    """The wire of each column, if the heading names wires and at most a probability."""
    columns: dict[int, Label] = {}
    for k, word in enumerate(heading):
        if _PROBABILITY.fullmatch(word):
            continue
        try:
            (columns[k],) = parse_labels(_as_label(word))
        except ValueError:
            return {}
    # Columns headed A1, B1 or A, B are more likely those of a spreadsheet.
    has_sides = any(re.search(r"(?i).(?:i|o|in|out)\}?$", heading[k]) for k in columns)
    return columns if has_sides and len(heading) - 1 <= len(columns) else {}


def _values_on_wires(table: Array, columns: np.ndarray) -> np.ndarray:
    for k, row in enumerate(columns.tolist()):
        if not all(map(is_index, row)):
            raise InputError(f"{table.place(k)}: the value on a wire is a whole number, from 0.")
    return columns.astype(float).astype(int)


def _least_layout(layout: Layout, wires: Sequence[int], cases: np.ndarray) -> Layout:
    dims = [1] * len(layout.dims)
    for wire, largest in zip(wires, cases.max(axis=0).tolist(), strict=True):
        # An input that always gets 0 is still there.
        dims[wire] = max(largest + 1, 2 if wire in layout.inputs else 1)
    return Layout(dims, layout.names)


def from_wire_table(table: Array, options: Options) -> Process:
    """A row for each case that can occur: the value on each wire and, unless it is 1, the probability."""
    options.refuse("a table whose heading names the wires", "wires", "axes")
    columns, cells = wire_columns(table.heading), table.values()
    cases = _values_on_wires(table, cells[:, list(columns)])
    notes = ["This is a classical process: the table gives the diagonal of W."]
    if cases.min() > 0:
        cases -= 1
        notes[0] += " Values count from 1."

    layout = implied_layout(columns.values(), options.dims, options.names)
    assert layout is not None
    wires = wires_named(columns.values(), layout)
    if len(wires) != len(columns):
        raise InputError("Head each column with one wire, such as A_I or A_O.")
    if options.dims is None:
        layout = _least_layout(layout, wires, cases)
        notes.append("The dims are the least that hold its values. --dims gives others.")
    limits.NUMERIC_DIMENSION.check(layout.dimension)

    shape = [layout.dims[wire] for wire in wires]
    diagonal, seen = np.full(shape, "0", dtype=object), set()
    probabilities = np.delete(cells, list(columns), axis=1)
    for k, case in enumerate(map(tuple, cases.tolist())):
        if case in seen:
            raise InputError(f"{table.place(k)}: these values occur twice.")
        if any(value >= count for value, count in zip(case, shape, strict=True)):
            raise InputError(f"{table.place(k)}: a value does not fit the dims {layout.dims}.")
        seen.add(case)
        probability = str(probabilities[k, 0]) if probabilities.size else "1"
        refuse_missing(Cell(probability, table.place(k)))
        diagonal[case] = probability
    process = from_diagonal(diagonal.ravel(), _stored_as(layout, wires, options))
    return replace(process, notes=(*notes, *process.notes))
