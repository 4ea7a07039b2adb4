"""Sparse matrices, listed entry by entry: Matrix Market, and what MATLAB, Octave, SciPy and Julia print."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .....core.errors import InputError
from ..contents import Array, Shape
from ..entries import complex_text
from .rows import Rows, content_lines, is_heading, plain_numbers, refuse_truncated

_ENTRY = re.compile(r"[(\[] *(\d{1,9}) *,( *)(\d{1,9}) *[)\]](\s*->\s*|\s*=\s*|\s+)(\S.*)")
_SIZE = re.compile(r"rows = (\d{1,9}), cols = (\d{1,9})|shape \((\d{1,9}), (\d{1,9})\)|(\d{1,9}) ?[×x] ?(\d{1,9})")
_COUNT = re.compile(r"nnz = (\d{1,12})|(\d{1,12}) (?:stored e|nonzero)")
_TRIPLETS = re.compile(
    r"(?i)(?:i|r|row),(?:j|c|col|column),(?:(?:v|val|value|data|entry|re|real)|(?:re|real),(?:im|imag))"
)
_MIRRORS = {"general": None, "symmetric": "same", "hermitian": "conjugate", "skew-symmetric": "negative"}


class Entry(NamedTuple):
    line: int
    row: int
    column: int
    text: str


def sparse_array(entries: Sequence[Entry], shape: Shape | None, first: int, count: int | None = None) -> Array:
    """``first`` is the index of the first row. What is not listed is 0 exactly."""
    if count is not None and count != len(entries):
        raise InputError(f"{count} entries are announced, and {len(entries)} listed. Is the listing truncated?")
    notes = ()
    if shape is None:
        size = max(max(entry.row, entry.column) for entry in entries) + 1 - first
        shape = (size, size)
        notes = (
            f"The listing is read as counted from {first}, and of size {size}. Listing a 0 in the corner sets both.",
        )

    def read() -> np.ndarray:
        values, seen = np.full(shape, "0", dtype=object), set()
        for line, row, column, text in entries:
            place = (row - first, column - first)
            if place in seen or not all(0 <= index < length for index, length in zip(place, shape, strict=True)):
                fault = "is listed twice" if place in seen else f"is outside the {shape[0]}×{shape[1]} matrix"
                raise InputError(f"Line {line}: the entry ({row}, {column}) {fault}.")
            seen.add(place)
            values[place] = text
        return values

    return Array(shape, read, column_major=first == 1, notes=notes)


def listed_entry(line: int, cells: Sequence[str]) -> Entry:
    """From a row, a column, and a value or its two parts."""
    if len(cells) not in (3, 4) or not all(re.fullmatch("[0-9]{1,9}", index) for index in cells[:2]):
        raise InputError(f"Line {line}: an entry is a row, a column and a value. Is the file cut short?")
    return Entry(line, int(cells[0]), int(cells[1]), cells[2] if len(cells) == 3 else complex_text(*cells[2:]))


def _first_index(entries: Sequence[Entry]) -> int:
    return int(all(entry.row and entry.column for entry in entries))


def triplet_table(rows: Rows, heading: list[str]) -> Array | None:
    """A table that is headed row, column, value."""
    if not _TRIPLETS.fullmatch(",".join(heading)):
        return None
    entries = [listed_entry(line, cells if len(cells) == len(heading) else ()) for line, cells in rows]
    return sparse_array(entries, None, _first_index(entries))


def read_listing(text: str, first_line: int) -> Array | None:
    """``None`` if the text is none."""
    start = text[:2000]
    if re.search("[\u2800-\u28ff]", start) or re.match(r"\s*<.*[Ss]parse.*\n.*>\s*$", start):
        raise InputError(
            "This shows where a sparse matrix has entries, or how many, and not their values. "
            "Print it with print(W) in Julia or Python, or save it as Matrix Market."
        )
    if not any(_ENTRY.fullmatch(line.strip()) and line.count("(") < 3 for line in start.split("\n")[:9]):
        return None
    lines = content_lines(text, first_line)
    matches = [_ENTRY.fullmatch(line.strip()) for _, line in lines]
    if not any(matches) or any(match and re.match(r"[(\[][^()]*,", match[5]) for match in matches[:9]):
        return None
    refuse_truncated(text, first_line)
    begin = next(k for k, match in enumerate(matches) if match)
    titles, entries = " ".join(line for _, line in lines[:begin]), []
    if "*" in titles:
        raise InputError("The sparse listing has a common factor. Print it after format long g, or save it as .mat.")
    for (number, line), match in zip(lines[begin:], matches[begin:], strict=True):
        if match:
            entries.append(Entry(number, int(match[1]), int(match[3]), plain_numbers("".join(match[5].split()))))
        elif not is_heading(line.split()):
            raise InputError(f"Line {number}: {line[:40]!r} is no entry of the sparse matrix. Is it cut short?")
    size, count, sample = _SIZE.search(titles), _COUNT.search(titles), matches[begin]
    assert sample is not None
    is_scipy = sample[2] and "\t" in sample[4]
    return sparse_array(
        entries,
        size and tuple(int(length) for length in size.groups() if length),
        0 if is_scipy else _first_index(entries),
        count and int(count[1] or count[2]),
    )


def _negative(text: str) -> str:
    return text[1:] if text.startswith("-") else "-" + text.lstrip("+")


def _mirrored(cells: list[str], how: str) -> list[str]:
    row, column, *parts = cells
    flips = {"same": (), "conjugate": (1,), "negative": (0, 1)}[how]
    return [column, row, *(_negative(part) if k in flips else part for k, part in enumerate(parts))]


def _added_up(entries: Sequence[Entry]) -> list[Entry]:
    by_place: dict[tuple[int, int], Entry] = {}
    for entry in entries:
        if earlier := by_place.get((entry.row, entry.column)):
            entry = entry._replace(text=f"{earlier.text}+({entry.text})")
        by_place[entry.row, entry.column] = entry
    return list(by_place.values())


def read_matrix_market(text: str) -> Array:
    """SciPy's reader gives doubles, which no longer show to how many digits each number was written."""
    banner = text.lstrip().partition("\n")[0].lower().split()[:5]
    rows = [(number, line.split()) for number, line in content_lines(plain_numbers(text))]
    is_known = len(banner) == 5 and banner[2] in ("array", "coordinate") and banner[4] in _MIRRORS
    is_dense = "array" in banner
    if not (
        is_known and rows and re.fullmatch(r"\d{1,9} \d{1,9}" + r" \d{1,12}" * (not is_dense), " ".join(rows[0][1]))
    ):
        raise InputError("This Matrix Market file has no valid banner and size line.")
    (height, width, *announced), rows, mirror = map(int, rows[0][1]), rows[1:], _MIRRORS[banner[4]]
    below = int(mirror == "negative")
    count = announced[0] if announced else (height - below) * (height - below + 1) // 2 if mirror else height * width
    if count != len(rows):
        raise InputError(f"{count} entries are announced, and {len(rows)} listed. Is the file cut short?")
    if is_dense:
        places = ((i, j) for j in range(width) for i in range(j + below if mirror else 0, height))
        rows = [(line, [str(i + 1), str(j + 1), *cells]) for (line, cells), (i, j) in zip(rows, places, strict=False)]
    values = {"pattern": 0, "complex": 2}.get(banner[3], 1)
    rows = [(line, cells + ["1"] * (not values) if len(cells) == 2 + values else []) for line, cells in rows]
    entries = _added_up([listed_entry(*row) for row in rows])
    notes = ("Entries that are listed twice were added, as SciPy and MATLAB do.",) * (len(entries) < len(rows))
    if mirror:
        entries += _added_up([listed_entry(k, _mirrored(cells, mirror)) for k, cells in rows if cells[0] != cells[1]])
    return replace(sparse_array(entries, (height, width), 1), notes=notes)
