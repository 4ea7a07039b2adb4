"""Matrix Market files. SciPy's reader gives doubles, which no longer show to how many digits each was written."""

import re
from collections.abc import Iterator
from dataclasses import replace

from .....core.errors import InputError
from ..contents import Array
from .listings import Entry, listed_entry, sparse_array
from .rows import Rows, content_lines, plain_numbers

_SIZE_LINES = {"array": r"\d{1,9} \d{1,9}", "coordinate": r"\d{1,9} \d{1,9} \d{1,12}"}
_NEGATED_PARTS = {"general": (), "symmetric": (), "hermitian": (1,), "skew-symmetric": (0, 1)}
"""Which of the real part (0) and the imaginary part (1) change their sign across the diagonal."""


def _negative(text: str) -> str:
    return text[1:] if text.startswith("-") else "-" + text.lstrip("+")


def _mirrored(cells: list[str], symmetry: str) -> list[str]:
    row, column, *parts = cells
    return [column, row, *(_negative(part) if k in _NEGATED_PARTS[symmetry] else part for k, part in enumerate(parts))]


def _added_up(rows: Rows) -> list[Entry]:
    by_place: dict[tuple[int, int], Entry] = {}
    for line, cells in rows:
        entry = listed_entry(line, cells)
        if earlier := by_place.get((entry.row, entry.column)):
            entry = entry._replace(text=f"{earlier.text}+({entry.text})")
        by_place[entry.row, entry.column] = entry
    return list(by_place.values())


def _dense_count(height: int, width: int, symmetry: str) -> int:
    if symmetry == "general":
        return height * width
    side = height - 1 if symmetry == "skew-symmetric" else height
    return side * (side + 1) // 2


def _dense_places(height: int, width: int, symmetry: str) -> Iterator[list[str]]:
    """Column by column. With a symmetry only the lower triangle is stored, and no diagonal that must be zero."""
    for column in range(1, width + 1):
        top = {"general": 1, "skew-symmetric": column + 1}.get(symmetry, column)
        for row in range(top, height + 1):
            yield [str(row), str(column)]


def _with_value(cells: list[str], field: str) -> list[str]:
    """A row, a column and a value. Empty if the line has too many or too few numbers for the field."""
    if field == "pattern":
        return [*cells, "1"] if len(cells) == 2 else []
    return cells if len(cells) == (4 if field == "complex" else 3) else []


def _has_valid_start(banner: list[str], rows: Rows) -> bool:
    if len(banner) < 5 or banner[2] not in _SIZE_LINES or banner[4] not in _NEGATED_PARTS or not rows:
        return False
    return bool(re.fullmatch(_SIZE_LINES[banner[2]], " ".join(rows[0][1])))


def read_matrix_market(text: str) -> Array:
    banner = text.lstrip().partition("\n")[0].lower().split()
    rows = [(number, line.split()) for number, line in content_lines(plain_numbers(text))]
    if not _has_valid_start(banner, rows):
        raise InputError("This Matrix Market file has no valid banner and size line.")
    storage, field, symmetry = banner[2:5]
    (_, sizes), *rows = rows
    height, width, *announced = map(int, sizes)
    count = announced[0] if announced else _dense_count(height, width, symmetry)
    if count != len(rows):
        raise InputError(f"{count} entries are announced, and {len(rows)} listed. Is the file cut short?")
    if storage == "array":
        places = _dense_places(height, width, symmetry)
        rows = [(line, place + cells) for (line, cells), place in zip(rows, places, strict=False)]
    rows = [(line, _with_value(cells, field)) for line, cells in rows]
    entries = _added_up(rows)
    has_repeats = len(entries) < len(rows)
    if symmetry != "general":
        entries += _added_up([(line, _mirrored(cells, symmetry)) for line, cells in rows if cells[0] != cells[1]])
    notes = ("Entries that are listed twice were added, as SciPy and MATLAB do.",) if has_repeats else ()
    return replace(sparse_array(entries, (height, width), first=1), notes=notes)
