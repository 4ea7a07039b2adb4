"""Which rows of a table are its titles, heading, data and footers.

Each rule is a function named ``is_…``, and has an example and a near miss in the tests. In doubt a row is data: a
damaged row must be refused later, and not vanish here.
"""

import re
from collections import Counter
from typing import NamedTuple

from ..assembly import is_pauli_string
from .columns import Grid, cell_at, is_coefficient_title
from .rows import JULIA_HEADING, WORD, Rows, is_number, refuse_prefactor

_TOTAL = re.compile(r"(?i)(?:grand |sub)?(?:total|sum)s?\b.*|Σ|∑")
_LETTER_OR_ZERO = re.compile(r"-?[a-zα-ω]_?\d{0,2}|0")


class Outline(NamedTuple):
    above: list[list[str]]
    """The rows above the data: titles, and the heading."""
    table: Grid
    left_out: Rows
    """Totals and remarks, below the data or within it."""


class Block(NamedTuple):
    title: str
    rows: Rows


def is_heading(cells: list[str]) -> bool:
    """Words rather than numbers: a title, the names of columns or a remark."""
    cells = [cell for cell in cells[:64] if cell]
    numbers = sum(map(is_number, cells))
    others = len(cells) - numbers
    if not numbers or JULIA_HEADING.fullmatch(" ".join(cells)):
        return True
    if numbers == others:
        return bool(WORD.search(cells[0]))
    return numbers < others and any(map(WORD.search, cells))


def is_footer(cells: list[str]) -> bool:
    first_filled = next(filter(None, cells))
    return is_heading(cells) or bool(_TOTAL.fullmatch(first_filled))


def is_block_title(cells: list[str]) -> bool:
    """As "Element 2", above one of several matrices."""
    return is_heading(cells) or (len(cells) < 3 and bool(WORD.search(cells[0])))


def is_square_of_letters(rows: Rows) -> bool:
    """A matrix of parameters, each of whose rows would pass for a heading."""
    is_square = len(rows) > 1 and all(len(cells) == len(rows) for _, cells in rows)
    return is_square and all(_LETTER_OR_ZERO.fullmatch(cell) for _, cells in rows for cell in cells)


def is_term(cells: list[str], strings: int) -> bool:
    """``strings`` is the column of Pauli strings."""
    return is_pauli_string(cell_at(cells, strings))


def is_mistyped_term(cells: list[str], strings: int) -> bool:
    """It has a number, and at least half of its string is Pauli letters."""
    string = cell_at(cells, strings)
    letters = len(re.findall("[IXYZ1]", string))
    return letters > 0 and 2 * letters >= len(string) and len(cells) > 1 and any(map(is_number, cells))


def is_shaped_like(cells: list[str], term: list[str], strings: int) -> bool:
    """It has numbers wherever the term has them."""
    places = [k for k, cell in enumerate(term) if k != strings and is_number(cell)]
    return bool(places) and all(is_number(cell_at(cells, k)) for k in places)


def is_total_of_terms(cells: list[str], strings: int) -> bool:
    return not is_term(cells, strings) and any(map(_TOTAL.fullmatch, cells))


def is_remark_among_terms(cells: list[str], strings: int, string_length: int) -> bool:
    """Only words, and none as long as a Pauli string in the place of one."""
    if is_term(cells, strings) or any(map(is_number, cells)):
        return False
    may_be_a_term = len(cells) > 1 and len(cell_at(cells, strings)) == string_length
    return not may_be_a_term and bool(WORD.search(" ".join(cells)))


def string_column(rows: Rows) -> int | None:
    """Where most of the last rows have a Pauli string. ``None`` if this is no table of terms."""
    sample = [cells for _, cells in rows[-9:] if 1 < len(cells) < 64]
    counts = Counter(k for cells in sample for k, cell in enumerate(cells) if is_pauli_string(cell))
    rows_of_numbers = sum(all(is_number(cell) for cell in cells if cell) for cells in sample)
    return counts.most_common(1)[0][0] if counts.total() > rows_of_numbers else None


def _refuse_factor_in(titles: list[str]) -> None:
    refuse_prefactor("\n".join(title for title in titles if "*" in title))


def _rows_above(rows: Rows, start: int) -> list[list[str]]:
    above = [cells for _, cells in rows[:start]]
    _refuse_factor_in([" ".join(cells) for cells in above])
    return above


def square_blocks(rows: Rows) -> list[Block]:
    """Several square matrices of one size, set apart by titles or blank lines. Empty if the rows are anything else."""
    blocks: list[Block] = []
    title, previous_line = "", -1
    for line, cells in rows:
        if is_block_title(cells):
            title, previous_line = " ".join(filter(None, cells)), -1
            continue
        if line != previous_line + 1:
            blocks.append(Block(title, []))
        blocks[-1].rows.append((line, cells))
        title, previous_line = "", line
    heights = {len(block.rows) for block in blocks}
    widths = {len(cells) for block in blocks for _, cells in block.rows}
    if len(blocks) < 2 or len(heights | widths) > 1 or heights == {1}:
        return []
    _refuse_factor_in([block.title for block in blocks])
    return blocks


def _matrix_heading(above: list[list[str]]) -> list[str]:
    """The fuller of the last two rows. Of two full ones it is the upper: the lower may hold units."""
    candidates = above[-2:]
    fullest = max(reversed(candidates), key=lambda cells: sum(map(bool, cells)), default=[])
    return next((cells for cells in candidates if len(cells) == len(fullest) and all(cells)), fullest)


def matrix_outline(rows: Rows) -> Outline | None:
    """``None`` if no row is data. A heading that is repeated, as on each page, is dropped."""
    if is_square_of_letters(rows):
        return Outline([], Grid([], rows), [])
    start = next((k for k, (_, cells) in enumerate(rows) if not is_heading(cells)), None)
    if start is None:
        return None
    end = len(rows)
    while end > start + 1 and is_footer(rows[end - 1][1]):
        end -= 1
    above = _rows_above(rows, start)
    heading = _matrix_heading(above)
    data = [(line, cells) for line, cells in rows[start:end] if cells != heading]
    return Outline(above, Grid(heading, data), rows[end:])


def _first_term(rows: Rows, strings: int) -> int:
    """Its index. A row of the same shape just above the first good term is a term whose string is damaged."""
    first = next(k for k, (_, cells) in enumerate(rows) if is_term(cells, strings) or is_mistyped_term(cells, strings))
    if first == 0:
        return first
    (line_above, cells_above), (line, cells) = rows[first - 1], rows[first]
    is_adjacent = line_above + 1 == line
    is_under_a_heading = first > 1 and len(rows[first - 2][1]) >= len(cells)
    is_damaged_term = is_shaped_like(cells_above, cells, strings) and (is_adjacent or is_under_a_heading)
    return first - 1 if is_damaged_term else first


def _term_heading(above: list[list[str]], strings: int) -> list[str]:
    """The last row of words that names a coefficient, or else the last that is wide enough."""
    candidates = [cells for cells in above if len(cells) > max(1, strings) and not any(map(is_number, cells))]
    naming = [cells for cells in candidates if any(map(is_coefficient_title, cells))]
    return (naming or candidates or [[]])[-1]


def term_outline(rows: Rows, strings: int) -> Outline:
    start = _first_term(rows, strings)
    above = _rows_above(rows, start)
    heading = _term_heading(above, strings)
    first_cells = rows[start][1]
    string_length = len(first_cells[min(strings, len(first_cells) - 1)])
    data: Rows = []
    left_out: Rows = []
    for line, cells in rows[start:]:
        if cells == heading:
            continue
        if is_total_of_terms(cells, strings) or is_remark_among_terms(cells, strings, string_length):
            left_out.append((line, cells))
        else:
            data.append((line, cells))
    return Outline(above, Grid(heading, data), left_out)
