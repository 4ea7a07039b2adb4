"""Tables with one row on each line: CSV and its kin, a workbook's sheets, and MATLAB's and Julia's displays."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from .....core.errors import InputError
from ..assembly.classical import wire_columns
from ..contents import Array, Cells, Content, Group
from ..entries.parts import with_parts_joined
from ..labels import labelled_orders, note_on_titles, reordered
from .column_blocks import has_blocks_or_scale, joined_columns
from .columns import Grid, split_off_labels, without_margins, without_remarks
from .listings import triplet_table
from .outline import Block, Outline, is_heading, is_square_of_letters, matrix_outline, square_blocks, string_column
from .rows import (
    JULIA_HEADING,
    NUMBER,
    Lines,
    Rows,
    content_lines,
    plain_numbers,
    refuse_truncated,
    separator_of,
    split_cells,
    trimmed,
    with_decimal_points,
)
from .term_tables import term_table

_JULIA_ZEROS = {"⋅", "·"}


def _array(table: Grid, notes: Sequence[str] = (), column_major: bool = False) -> Array:
    heading, rows = table
    width = Counter(len(cells) for _, cells in rows).most_common(1)[0][0]
    for line, cells in rows:
        if len(cells) != width:
            has_blanks = any("" in own for _, own in rows)
            cause = "Some cells are blank: if they stand for 0, write 0 in each." if has_blanks else "Is it cut short?"
            raise InputError(f"Line {line} has {len(cells)} entries, where others have {width}. {cause}")

    def read() -> np.ndarray:
        values = np.empty((len(rows), width), dtype=object)
        for k, (_, cells) in enumerate(rows):
            values[k] = ["0" if cell in _JULIA_ZEROS else cell for cell in cells]
        return values

    return Array(
        (len(rows), width),
        read,
        column_major,
        notes=tuple(notes),
        heading=tuple(heading) if len(heading) == width else (),
        lines=[line for line, _ in rows],
    )


def _bare_array(rows: Rows, column_major: bool = False) -> Array:
    return _array(Grid([], with_decimal_points(rows)), column_major=column_major)


def _several(blocks: list[Block]) -> Content:
    """A stack of matrices, or the real and the imaginary part of one."""
    arrays = [_bare_array(block.rows) for block in blocks]
    parts = with_parts_joined({block.title.strip(": "): array for block, array in zip(blocks, arrays, strict=True)})
    is_complex = len(blocks) == 2 and len(parts) == 1 and blocks[0].title != blocks[1].title
    return Group(parts) if is_complex else Cells.of(arrays)


def _notes(outline: Outline, rows: Rows) -> list[str]:
    notes = []
    if len(outline.above) > 1:
        first_line, _ = rows[len(outline.above)]
        notes.append(f"The data starts at line {first_line}.")
    if outline.left_out:
        last_line, _ = rows[-len(outline.left_out) - 1]
        following = " ".join(filter(None, outline.left_out[0][1]))[:40]
        notes.append(f"The data ends at line {last_line}; what follows is left out, from {following!r} on.")
    return notes


def _unlabelled(table: Grid, above: list[list[str]], notes: list[str]) -> Array:
    """In the order that its labels give. Those that give none are named, as a title is, unless they head a list."""
    titles = [cells for cells in above if not JULIA_HEADING.fullmatch(" ".join(cells))]
    entries, row_labels, column_labels = split_off_labels(table)
    array = _array(entries, notes, column_major=len(titles) < len(above))
    is_square = array.shape[0] == array.shape[1]
    rows, columns = labelled_orders(row_labels, column_labels, is_square)
    if column_labels and (columns or not is_square):
        titles = [cells for cells in titles if list(filter(None, cells))[-len(column_labels) :] != column_labels]
    unread = [*titles, *([row_labels] if not rows and row_labels != column_labels else [])]
    notes = [*notes, *note_on_titles([" ".join(filter(None, cells)) for cells in unread])]
    return reordered(replace(array, notes=tuple(notes)), rows, columns)


def _matrix(outline: Outline, notes: list[str]) -> Array:
    table = without_remarks(outline.table)
    table = Grid(table.heading, with_decimal_points(table.rows))
    whole = without_margins(table)
    if (triplets := triplet_table(whole.rows, whole.heading)) is not None:
        return triplets
    matrix = _unlabelled(table, outline.above, notes)
    has_corner = len(whole.rows[0][1]) == len(whole.rows[-1][1])  # R leaves it out.
    is_headed = len(whole.heading) == len(whole.rows[-1][1])
    titles = [" ".join(cells) for cells in outline.above if not (is_headed and cells is outline.table.heading)]
    labelled = _array(whole, [*notes, *note_on_titles(titles)], matrix.column_major) if has_corner else matrix
    if wire_columns(labelled.heading):
        return labelled
    is_only_reordered = matrix.shape == labelled.shape and matrix.heading != labelled.heading
    return matrix if is_only_reordered else replace(matrix, labelled=labelled)


def table_content(rows: Rows) -> Content | None:
    """``None`` if no row is data."""
    rows = trimmed(rows)
    if (strings := string_column(rows)) is not None:
        return term_table(rows, strings)
    if blocks := square_blocks(rows):
        return _several(blocks)
    outline = matrix_outline(rows)
    return None if outline is None else _matrix(outline, _notes(outline, rows))


def _is_sum_over_lines(lines: Lines) -> bool:
    """Each line is joined to the next by a sign or an open bracket."""
    return all(below[0] in "+-−" or above[-1] in "+-−(" for (_, above), (_, below) in pairwise(lines))


def _is_formula(lines: Lines, rows: Rows, separator: str) -> bool:
    """An expression can be split into cells too."""
    _, last_line = lines[-1]
    bars_are_kets = separator == "|" and "⊗" in last_line and re.search(r"\|[^|]*[>⟩]", last_line)
    if bars_are_kets:
        return True
    if string_column(rows) is not None:
        return separator == " " and (_is_sum_over_lines(lines) or "=" in last_line)
    if is_square_of_letters(rows):
        return False
    data = [cells for _, cells in rows[-9:] if not is_heading(cells)]
    if not data:
        return True
    beside_the_label = data[-1][1:] or data[-1]
    return bool(re.search(r"[XYZσ𝟙⊗⟩>]", "".join(beside_the_label)))


def _is_too_small(rows: Rows, is_named: bool) -> bool:
    """One row or column is a table only if it has terms, or is a vector of plain numbers.

    Without a name a vector needs four, so that the decimal 0,25 is not read as the entries 0 and 25.
    """
    widths = [len(cells) for _, cells in rows]
    has_rows_and_columns = len(rows) > 1 and (widths[-1] > 1 or widths[len(rows) // 2] > 1)
    if has_rows_and_columns or string_column(rows) is not None:
        return False
    entries = [cell for _, cells in rows if not is_heading(cells) for cell in cells]
    shortest_vector = 2 if is_named else 4
    return len(entries) < shortest_vector or not all(map(NUMBER.match, entries))


def read_table(text: str, first_line: int = 1, is_named: bool = False) -> Content | None:
    """``None`` if the text is no table. ``is_named`` if it stands under the name of a variable."""
    if not (lines := content_lines(plain_numbers(text), first_line)):
        return None
    if has_blocks_or_scale(lines):
        refuse_truncated(text, first_line)
        return _bare_array(joined_columns(lines), column_major=True)
    separator = separator_of([line for _, line in lines])
    rows = trimmed([(number, split_cells(line, separator)) for number, line in lines])
    if not rows or _is_formula(lines, rows, separator) or _is_too_small(rows, is_named):
        return None
    for (number, line), (_, cells) in zip(lines, rows, strict=False):
        is_prose = is_heading(cells) and any(map(str.isalpha, line))
        if not is_prose:
            refuse_truncated(line, number)
    return table_content(rows)
