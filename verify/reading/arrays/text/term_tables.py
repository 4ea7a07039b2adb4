"""A Pauli string and its coefficient on each row."""

from dataclasses import replace

from ....process import Process
from ...options import Options
from ..assembly import from_terms
from ..contents import Described
from ..entries import Cell, complex_text, refuse_missing
from .columns import Grid, cell_at, coefficient_columns
from .outline import Outline, term_outline
from .rows import Rows, with_decimal_points

_MOST_NOTES_ON_ROWS = 4


def _notes_on_rows(outline: Outline, first_line: int) -> list[str]:
    notes = []
    if any(cells is not outline.table.heading for cells in outline.above):
        notes.append(f"The data starts at line {first_line}.")
    for line, cells in outline.left_out:
        notes.append(f"Line {line} ({' '.join(filter(None, cells))[:30]}) is no term, and is left out.")
    return notes[:_MOST_NOTES_ON_ROWS]


def _terms(table: Grid, strings: int, coefficients: list[int]) -> list[tuple[str, Cell]]:
    numbers = with_decimal_points([(line, [cell_at(cells, k) for k in coefficients]) for line, cells in table.rows])
    terms = []
    for (line, cells), (_, parts) in zip(table.rows, numbers, strict=True):
        place = f"Line {line}"
        for part in parts:
            refuse_missing(Cell(part, place))
        string = cells[min(strings, len(cells) - 1)]
        terms.append((string, Cell(parts[0] if len(parts) == 1 else complex_text(*parts), place)))
    return terms


def term_table(rows: Rows, strings: int) -> Described:
    """``strings`` is the column of Pauli strings."""
    outline = term_outline(rows, strings)
    notes = _notes_on_rows(outline, first_line=rows[len(outline.above)][0])
    coefficients, left_out = coefficient_columns(outline.table, strings)
    if left_out:
        notes.append(f"Left out: {', '.join(left_out)}.")
    terms = _terms(outline.table, strings, coefficients)

    def read(options: Options) -> Process:
        process = from_terms(terms, options)
        return replace(process, notes=(*process.notes, *notes))

    return Described("table of terms", read)
