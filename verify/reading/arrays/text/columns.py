"""Which columns of a table are its numbers, and which are labels, margins and remarks.

Each rule is a function named ``is_…`` or ``has_…``, and has an example and a near miss in the tests.
"""

import re
from collections.abc import Container
from typing import NamedTuple

from .....core.errors import InputError
from ..labels import product_levels
from .rows import NUMBER, WORD, Rows, is_number

_INDEX_TITLES = ("", "#", "id", "index", "no", "no.")
_ASIDE_TITLE = re.compile(
    r"(?i)notes?|comments?|remarks?|descriptions?|label|name|meaning|source|type|kind|date|index|id|no\.?|#|"
    r"(?:std\.? ?)?(?:err(?:or)?|dev|std)|sigma|uncertainty|units?"
)
_COEFFICIENT_TITLE = re.compile(r"(?i)coef\w*\.?|value|amplitude")
_PART_TITLE = re.compile(
    r"(?i)(?:coef\w*[ _.])?"
    r"(?:(?P<real>re(?:al)?)|im(?:ag(?:inary)?)?)"
    r"(?:[ _.]?(?:part|\(.*\)|coef\w*|c))?"
)


def cell_at(cells: list[str], column: int) -> str:
    return cells[column] if column < len(cells) else ""


class Grid(NamedTuple):
    """The cells of a table. Its rows may differ in length, from each other and from the heading."""

    heading: list[str]
    rows: Rows

    def column(self, index: int) -> list[str]:
        return [cell_at(cells, index) for _, cells in self.rows]

    def without(self, columns: Container[int]) -> "Grid":
        def kept(cells: list[str]) -> list[str]:
            return [cell for k, cell in enumerate(cells) if k not in columns]

        return Grid(kept(self.heading), [(line, kept(cells)) for line, cells in self.rows]) if columns else self


def is_count(cells: list[str]) -> bool:
    """0, 1, 2, … or 1, 2, 3, …"""
    return any(cells == [str(k + start) for k in range(len(cells))] for start in (0, 1))


def is_basis(cells: list[str]) -> bool:
    """As 00, 01, 10, 11 in any order, with or without the brackets of kets."""
    levels = product_levels(cells)
    return len(cells) > 2 and len(levels) > 1 and all(own[0] == "0" for own in levels)


def is_margin(table: Grid, column: int) -> bool:
    """It is empty. In a narrow table, an empty column with a title is missing data instead."""
    first = table.rows[0][1]
    is_narrow = len(table.heading) == len(first) < 4
    if first[column] or (is_narrow and table.heading[column]):
        return False
    return not any(table.column(column))


def has_column_labels(table: Grid) -> bool:
    """The first row numbers the columns of the square below it."""
    top = [cell for cell in table.rows[0][1] if cell]
    labels = top if NUMBER.match(top[0]) else top[1:]  # The corner may have a word.
    is_above_a_square = len(labels) > 1 and len(table.rows) == len(labels) + 1
    return is_above_a_square and (is_count(labels) or is_basis(labels))


def has_row_labels(table: Grid) -> bool:
    """The first column numbers or names the rows. It stands beside a square, or is headed as an index."""
    width = len(table.rows[-1][1])
    is_a_lone_pair = len(table.rows) == 1 and not table.heading
    is_beside_a_square = width == len(table.rows) + 1 and not is_a_lone_pair
    is_headed_as_index = len(table.heading) == width and table.heading[0].lower() in _INDEX_TITLES
    if width < 2 or not (is_beside_a_square or is_headed_as_index):
        return False
    first = table.column(0)
    return is_count(first) or is_basis(first) or not any(map(NUMBER.match, first))


def has_remarks(table: Grid) -> bool:
    """The last column has a title, and only words under it. If it has nothing, the title must be one for remarks."""
    last = len(table.heading) - 1
    if last < 2 or any(len(cells) not in (last, last + 1) for _, cells in table.rows):
        return False
    remarks = [cells[last] for _, cells in table.rows if len(cells) > last]
    return all(map(WORD.search, remarks)) if remarks else bool(_ASIDE_TITLE.fullmatch(table.heading[last]))


def is_coefficient_title(title: str) -> bool:
    return bool(_COEFFICIENT_TITLE.fullmatch(title) or _PART_TITLE.fullmatch(title))


def is_aside(cells: list[str], title: str, is_before_strings: bool) -> bool:
    """In a table of terms, a column of row numbers or of notes."""
    filled = [cell for cell in cells if cell]
    if is_coefficient_title(title):
        return False
    if is_before_strings and is_count(cells):
        return True
    if _ASIDE_TITLE.fullmatch(title):
        # Bare digits among notes may be what followed a decimal comma.
        return is_before_strings or not any(re.fullmatch(r"\d+(?:[eE][-+]?\d+)?", cell) for cell in filled)
    if is_before_strings and not title:
        return False
    return all(WORD.search(cell) and not is_number(cell) for cell in filled)


def without_remarks(table: Grid) -> Grid:
    return table.without({len(table.heading) - 1}) if has_remarks(table) else table


def without_margins(table: Grid) -> Grid:
    return table.without({k for k in range(len(table.rows[0][1])) if is_margin(table, k)})


def split_off_labels(table: Grid) -> tuple[Grid, list[str], list[str]]:
    """The table without labels and margins, the labels of its rows, and those of its columns."""
    top, rows = table.heading, []
    if has_column_labels(table):
        top, table = table.rows[0][1], Grid(table.heading, table.rows[1:])
    table = without_margins(table)
    if has_row_labels(table):
        rows, table = table.column(0), table.without({0})
    top, width = list(filter(None, top)), len(table.rows[-1][1])
    return table, rows, top[-width:] if len(top) in (width, width + bool(rows)) else []


def coefficient_columns(table: Grid, strings: int) -> tuple[list[int], list[str]]:
    """In a table of terms: one column, or the real and the imaginary one; and the titles of the notes left out."""
    width = max(len(cells) for _, cells in table.rows)
    titles = {k: cell_at(table.heading, k) for k in range(width) if k != strings and any(table.column(k))}
    kept = [k for k in titles if len(titles) == 1 or not is_aside(table.column(k), titles[k], k < strings)]
    left_out = [titles[k][:20] or f"column {k + 1}" for k in titles if k not in kept and k > strings]
    parts = {("re" if part["real"] else "im"): k for k in kept if (part := _PART_TITLE.fullmatch(titles[k]))}
    if len(kept) == 1 and "im" in parts:
        raise InputError("The table has imaginary parts and no real ones. Add a column headed re.")
    if len(kept) == 1:
        return kept, left_out
    if len(kept) == len(parts) == 2:
        return [parts["re"], parts["im"]], left_out
    line = next(line for line, cells in table.rows if len(cells) == width)
    raise InputError(
        f"Line {line} has {len(kept)} numbers beside its string: a decimal comma, real and imaginary parts, or an "
        "extra column? Write decimals with a point, head the columns re and im, or head the extra one notes."
    )
