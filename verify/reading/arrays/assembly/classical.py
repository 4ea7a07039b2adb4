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
from ..entries import Cell, refuse_missing
from . import from_cells, from_matrix

_PROBABILITY = re.compile(r"(?i)(?:p|w|pr|prob\w*|weight|value)(?:\s*\(.*)?")


def from_diagonal(values: np.ndarray, options: Options) -> Process:
    matrix = diagonal_matrix(values, (len(values), len(values)))
    if values.dtype != object:
        return from_matrix(matrix, options)
    np.fill_diagonal(matrix, [written(value) for value in values])
    return from_cells(matrix.tolist(), options)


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


def wire_columns(heading: Sequence[str]) -> dict[int, Label]:
    """The wire of each column, if the heading names wires and at most a probability."""
    columns: dict[int, Label] = {}
    for k, word in enumerate(heading):
        if _PROBABILITY.fullmatch(word):
            continue
        try:
            (columns[k],) = parse_labels(
                word.upper() if re.fullmatch("[a-z][_^]?[io]", word) else word[:1].upper() + word[1:]
            )
        except ValueError:
            return {}
    # Columns headed A1, B1 or A, B are more likely those of a spreadsheet.
    has_sides = any(re.search(r"(?i).(?:i|o|in|out)\}?$", heading[k]) for k in columns)
    return columns if has_sides and len(heading) - 1 <= len(columns) else {}


def from_wire_table(table: Array, options: Options) -> Process:
    """A row for each case that can occur: the value on each wire and, unless it is 1, the probability."""
    options.refuse("a table whose heading names the wires", "wires", "axes")
    columns, cells = wire_columns(table.heading), table.values()
    for k, row in enumerate(cells[:, list(columns)].tolist()):
        if not all(re.fullmatch(r"[0-9]{1,5}(?:\.0*)?", value) for value in row):
            raise InputError(f"{table.place(k)}: the value on a wire is a whole number, from 0.")
    indices = cells[:, list(columns)].astype(float).astype(int)
    first = int(indices.min() > 0)
    indices -= first
    layout = implied_layout(columns.values(), options.dims, options.names)
    assert layout is not None
    wires = wires_named(columns.values(), layout)
    if len(wires) != len(columns):
        raise InputError("Head each column with one wire, such as A_I or A_O.")
    notes = ["This is a classical process: the table gives the diagonal of W." + " Values count from 1." * first]
    if options.dims is None:
        counts = dict(zip(wires, (indices.max(axis=0) + 1).tolist(), strict=True))
        # An input that always gets 0 is still there.
        dims = [max(counts[wire], 2 - wire % 2) if wire in counts else 1 for wire in layout.wires]
        layout = Layout(dims, layout.names)
        notes.append("The dims are the least that hold its values. --dims gives others.")
    limits.NUMERIC_DIMENSION.check(layout.dimension)
    shape = [layout.dims[wire] for wire in wires]
    diagonal, seen = np.full(shape, "0", dtype=object), set()
    others = [k for k in range(cells.shape[1]) if k not in columns]
    for k, case in enumerate(map(tuple, indices.tolist())):
        if case in seen or any(value >= count for value, count in zip(case, shape, strict=True)):
            fault = "these values occur twice" if case in seen else f"a value does not fit the dims {layout.dims}"
            raise InputError(f"{table.place(k)}: {fault}.")
        seen.add(case)
        probability = str(cells[k, others[0]]) if others else "1"
        refuse_missing(Cell(probability, table.place(k)))
        diagonal[case] = probability
    process = from_diagonal(diagonal.ravel(), _stored_as(layout, wires, options))
    return replace(process, notes=(*notes, *process.notes))
