"""Tables with one row on each line: CSV and its kin, a workbook's sheets, and MATLAB's and Julia's displays."""

import re
from collections import Counter
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise

import numpy as np

from .....core.errors import InputError
from ..assembly.classical import wire_columns
from ..contents import Array, Cells, Content, Group
from ..entries.parts import with_parts_joined
from .labels import in_numbered_order, without_empty_columns, without_labels, without_remarks
from .listings import triplet_table
from .rows import (
    JULIA_HEADING,
    NUMBER,
    WORD,
    Rows,
    content_lines,
    is_heading,
    plain_numbers,
    refuse_prefactor,
    refuse_truncated,
    separator_of,
    split_at_spaces,
    split_cells,
    trimmed,
    with_decimal_points,
)
from .term_tables import TOTAL, string_column, term_table

_COLUMNS = re.compile(r"(?i)columns? (\d{1,6})(?: (?:through|and|to) (\d{1,6}))?:?")
_SCALE = re.compile(r"(?:Common scale factor is )?1(?:\.0*)?[eE]([-+]\d{1,3})\s*\*?(?<=[*\d])")
_DOTS = ("⋅", "·")


def _array(rows: Rows, heading: list[str], notes: list[str], column_major: bool) -> Array:
    width = Counter(len(cells) for _, cells in rows).most_common(1)[0][0]
    for line, cells in rows:
        if len(cells) != width:
            has_blanks = any("" in own for _, own in rows)
            cause = "Some cells are blank: if they stand for 0, write 0 in each." if has_blanks else "Is it cut short?"
            raise InputError(f"Line {line} has {len(cells)} entries, where others have {width}. {cause}")

    def read() -> np.ndarray:
        values = np.empty((len(rows), width), dtype=object)
        for k, (_, cells) in enumerate(rows):
            values[k] = ["0" if cell in _DOTS else cell for cell in cells] if set(_DOTS) & set(cells) else cells
        return values

    lines = [line for line, _ in rows]
    return Array(
        (len(rows), width),
        read,
        column_major,
        notes=tuple(notes),
        heading=tuple(heading) if len(heading) == width else (),
        lines=lines,
    )


def _is_footer(cells: list[str]) -> bool:
    return is_heading(cells) or bool(TOTAL.fullmatch(next(filter(None, cells))))


def _is_symbolic(rows: Rows) -> bool:
    """A square of letters has no heading."""
    is_square = bool(rows) and all(len(cells) == len(rows) > 1 for _, cells in rows)
    return is_square and all(re.fullmatch(r"-?[a-zα-ω]_?\d{0,2}|0", cell) for _, cells in rows for cell in cells)


def _blocks(rows: Rows) -> list[tuple[str, Rows]]:
    """Square matrices of one size, set apart by titles or blank lines; each with its title. Else none."""
    blocks: list[tuple[str, Rows]] = []
    title, previous = "", -1
    for line, cells in rows:
        if is_heading(cells) or (len(cells) < 3 and WORD.search(cells[0])):
            title, previous = " ".join(filter(None, cells)), -1
            continue
        if line != previous + 1:
            blocks.append((title, []))
        blocks[-1][1].append((line, cells))
        title, previous = "", line
    sizes = {size for _, block in blocks for _, cells in block for size in (len(block), len(cells))}
    return blocks if len(sizes) == 1 and sizes != {1} else []


def _several(blocks: list[tuple[str, Rows]]) -> Content:
    refuse_prefactor("\n".join(title for title, _ in blocks if "*" in title))
    arrays = [_array(with_decimal_points(rows), [], [], False) for _, rows in blocks]
    parts = with_parts_joined({title.strip(": "): array for (title, _), array in zip(blocks, arrays, strict=True)})
    is_complex = len(arrays) == 2 and len(parts) == 1 and blocks[0][0] != blocks[1][0]
    return Group(parts) if is_complex else Cells.of(arrays)


def table_content(rows: Rows) -> Content | None:
    """``None`` if no row is data."""
    rows = trimmed(rows)
    if (column := string_column(rows)) is not None:
        return term_table(rows, column)
    start = 0 if _is_symbolic(rows) else next((k for k, (_, cells) in enumerate(rows) if not is_heading(cells)), None)
    if start is None:
        return None
    if len(blocks := _blocks(rows)) > 1:
        return _several(blocks)
    end = len(rows)
    while end > start + 1 and not _is_symbolic(rows) and _is_footer(rows[end - 1][1]):
        end -= 1
    above = [cells for _, cells in rows[:start]]
    refuse_prefactor("\n".join(" ".join(cells) for cells in above if "*" in "".join(cells)))
    heading = max(above[-2:][::-1], key=lambda cells: sum(map(bool, cells)), default=[])
    heading = next((cells for cells in above[-2:] if len(cells) == len(heading) and all(cells)), heading)
    notes = [f"The data starts at line {rows[start][0]}."] * (start > 1)
    notes += [f"The data ends at line {rows[end - 1][0]}; what follows is left out."] * (end < len(rows))
    data = [row for row in rows[start:end] if row[1] != heading]
    data, heading = without_remarks(data, heading)
    is_julia = any(JULIA_HEADING.fullmatch(" ".join(cells)) for cells in above)
    data = with_decimal_points(data)
    whole, whole_heading = without_empty_columns(data, heading)
    if (triplets := triplet_table(whole, whole_heading)) is not None:
        return triplets
    matrix = _array(*in_numbered_order(*without_labels(data, heading)), notes, is_julia)
    is_even = len(whole[0][1]) == len(whole[-1][1])  # R leaves out the corner.
    labelled = _array(whole, whole_heading, notes, is_julia) if is_even else matrix
    if wire_columns(labelled.heading):
        return labelled
    return matrix if matrix.shape == labelled.shape else replace(matrix, labelled=labelled)


def _scaled(cell: str, power: int) -> str:
    return re.sub(r"\d+\.?\d*", lambda number: f"{Decimal(number[0]).scaleb(power):e}", cell) if power else cell


def _joined_columns(lines: list[tuple[int, str]]) -> Rows:
    """MATLAB shows a wide matrix in blocks of columns, under one common factor."""
    blocks: list[Rows] = []
    expected, power = 0, 0
    for number, line in lines:
        if scale := _scale(line):
            power = int(scale[1])
        elif heading := _COLUMNS.fullmatch(line):
            if int(heading[1]) != expected + 1:
                raise InputError(f"Line {number}: column {expected + 1} should come next. Is the printout cut short?")
            expected = int(heading[2] or heading[1])
            blocks.append([])
        elif not is_heading(cells := split_at_spaces(line)) or (blocks and blocks[-1] and len(cells) > 1):
            blocks = blocks or [[]]
            blocks[-1].append((number, [_scaled(cell, power) for cell in cells]))
    if len(set(map(len, blocks))) != 1 or not blocks[0]:
        raise InputError("The blocks of columns have different numbers of rows. Is the printout cut short?")
    return [(parts[0][0], [cell for _, cells in parts for cell in cells]) for parts in zip(*blocks, strict=True)]


def _scale(line: str) -> re.Match[str] | None:
    return _SCALE.fullmatch(line) if line.endswith("*") or line.startswith("Common") else None


def _is_formula(lines: list[tuple[int, str]], rows: Rows, separator: str) -> bool:
    if separator == "|" and any(re.search(r"\|[^|]*[>⟩]", line) and "⊗" in line for _, line in lines[-1:]):
        return True  # The bars are those of kets.
    if string_column(rows) is not None:
        continued = all(b[0] in "+-−" or a[-1] in "+-−(" for (_, a), (_, b) in pairwise(lines))
        return separator == " " and (continued or any("=" in line for _, line in lines[-1:]))
    if _is_symbolic(rows):
        return False
    data = [cells for _, cells in rows[-9:] if not is_heading(cells)]
    return not data or bool(re.search(r"[XYZσ𝟙⊗⟩>]", "".join(data[-1][1:] or data[-1])))


def read_table(text: str, first_line: int = 1, is_named: bool = False) -> Content | None:
    """``None`` if the text is no table. One line is a table only under a name, or with separators."""
    if not (lines := content_lines(plain_numbers(text), first_line)):
        return None
    if any(_COLUMNS.fullmatch(line) or _scale(line) for _, line in lines):
        refuse_truncated(text, first_line)
        return _array(with_decimal_points(_joined_columns(lines)), [], [], column_major=True)
    separator = separator_of([line for _, line in lines])
    rows = trimmed([(k, split_cells(line, separator)) for k, line in lines])
    if not rows or _is_formula(lines, rows, separator):
        return None
    if len(rows[-1][1]) < 2 or len(rows) < 2:
        # A vector has only plain numbers, and more of them than 0,25 has.
        cells = [cell for _, cells in rows if not is_heading(cells) for cell in cells]
        is_vector = len(cells) > (1 if is_named else 3) and all(NUMBER.match(cell) for cell in cells)
        if not (is_vector or string_column(rows) is not None or len(rows[len(rows) // 2][1]) > 1 < len(rows)):
            return None
    for (number, line), (_, cells) in zip(lines, rows, strict=False):
        if not is_heading(cells) or not any(map(str.isalpha, line)):
            refuse_truncated(line, number)
    return table_content(rows)
