"""Sparse matrices, listed entry by entry: what MATLAB, Octave, SciPy and Julia print, and tables of triplets."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .....core.errors import InputError
from ..contents import Array, Shape
from ..entries import complex_text
from .outline import is_heading
from .rows import Lines, Rows, content_lines, plain_numbers, refuse_truncated

_ENTRY = re.compile(
    r"[(\[] *(?P<row>\d{1,9}) *,(?P<space> *)(?P<column>\d{1,9}) *[)\]]"  # (1, 2) or [1, 2]
    r"(?P<link>\s*->\s*|\s*=\s*|\s+)"
    r"(?P<value>\S.*)"
)
_SIZE = re.compile(
    r"rows = (\d{1,9}), cols = (\d{1,9})"  # Octave
    r"|shape \((\d{1,9}), (\d{1,9})\)"  # SciPy
    r"|(\d{1,9}) ?[×x] ?(\d{1,9})"  # Julia, MATLAB
)
_COUNT = re.compile(r"nnz = (\d{1,12})|(\d{1,12}) (?:stored e|nonzero)")
_BRAILLE = re.compile("[\u2800-\u28ff]")
"""Julia draws a large sparse matrix with it."""
_SCIPY_SUMMARY = re.compile(r"\s*<.*[Ss]parse.*\n.*>\s*$")
_TRIPLETS = re.compile(
    r"(?i)(?:i|r|row),(?:j|c|col|column),(?:(?:v|val|value|data|entry|re|real)|(?:re|real),(?:im|imag))"
)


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
    return 0 if any(0 in (entry.row, entry.column) for entry in entries) else 1


def triplet_table(rows: Rows, heading: list[str]) -> Array | None:
    """A table that is headed row, column, value."""
    if not _TRIPLETS.fullmatch(",".join(heading)):
        return None
    entries = [listed_entry(line, cells if len(cells) == len(heading) else ()) for line, cells in rows]
    return sparse_array(entries, None, _first_index(entries))


def _starts_like_a_listing(start: str) -> bool:
    """A line with many parentheses is a row of complex pairs."""
    return any(_ENTRY.fullmatch(line.strip()) and line.count("(") < 3 for line in start.split("\n")[:9])


def _is_row_of_pairs(entry: re.Match[str]) -> bool:
    """As (1, 0) (0, 1), where the first pair only looks like a place."""
    return bool(re.match(r"[(\[][^()]*,", entry["value"]))


def _is_from_scipy(entry: re.Match[str]) -> bool:
    """SciPy counts from 0, even if the first row and column are empty."""
    return bool(entry["space"]) and "\t" in entry["link"]


def _entries(lines: Lines) -> list[Entry]:
    entries = []
    for number, line in lines:
        if entry := _ENTRY.fullmatch(line.strip()):
            value = plain_numbers("".join(entry["value"].split()))
            entries.append(Entry(number, int(entry["row"]), int(entry["column"]), value))
        elif not is_heading(line.split()):
            raise InputError(f"Line {number}: {line[:40]!r} is no entry of the sparse matrix. Is it cut short?")
    return entries


def _announced(pattern: re.Pattern[str], titles: str) -> tuple[int, ...]:
    found = pattern.search(titles)
    return tuple(int(number) for number in found.groups() if number) if found else ()


def read_listing(text: str, first_line: int) -> Array | None:
    """``None`` if the text is no listing."""
    start = text[:2000]
    if _BRAILLE.search(start) or _SCIPY_SUMMARY.match(start):
        raise InputError(
            "This shows where a sparse matrix has entries, or how many, and not their values. "
            "Print it with print(W) in Julia or Python, or save it as Matrix Market."
        )
    if not _starts_like_a_listing(start):
        return None
    lines = content_lines(text, first_line)
    samples = {k: entry for k, (_, line) in enumerate(lines[:9]) if (entry := _ENTRY.fullmatch(line.strip()))}
    if not samples or any(map(_is_row_of_pairs, samples.values())):
        return None
    refuse_truncated(text, first_line)
    begin = min(samples)
    titles = " ".join(line for _, line in lines[:begin])
    if "*" in titles:
        raise InputError("The sparse listing has a common factor. Print it after format long g, or save it as .mat.")
    entries = _entries(lines[begin:])
    first = 0 if _is_from_scipy(samples[begin]) else _first_index(entries)
    return sparse_array(entries, _announced(_SIZE, titles) or None, first, *_announced(_COUNT, titles))
