"""MATLAB and Octave show a wide matrix in blocks of columns, and small numbers under one common factor."""

import re
from decimal import Decimal

from .....core.errors import InputError
from .outline import is_heading
from .rows import Lines, Rows, split_at_spaces

_COLUMNS = re.compile(r"(?i)columns? (?P<first>\d{1,6})(?: (?:through|and|to) (?P<last>\d{1,6}))?:?")
_SCALE = re.compile(r"(?:Common scale factor is )?1(?:\.0*)?[eE](?P<power>[-+]\d{1,3})(?:\s*\*)?")


def _scale(line: str) -> re.Match[str] | None:
    """As MATLAB's ``1.0e-03 *``. Without the star or Octave's words, it is an entry."""
    return _SCALE.fullmatch(line) if line.endswith("*") or line.startswith("Common") else None


def _scaled(cell: str, power: int) -> str:
    return re.sub(r"\d+\.?\d*", lambda number: f"{Decimal(number[0]).scaleb(power):e}", cell) if power else cell


def has_blocks_or_scale(lines: Lines) -> bool:
    return any(_COLUMNS.fullmatch(line) or _scale(line) for _, line in lines)


def joined_columns(lines: Lines) -> Rows:
    """The blocks side by side, with the factor in each entry."""
    blocks: list[Rows] = []
    last_column, power = 0, 0
    for number, line in lines:
        if scale := _scale(line):
            power = int(scale["power"])
        elif columns := _COLUMNS.fullmatch(line):
            if int(columns["first"]) != last_column + 1:
                raise InputError(
                    f"Line {number}: column {last_column + 1} should come next. Is the printout cut short?"
                )
            last_column = int(columns["last"] or columns["first"])
            blocks.append([])
        else:
            cells = split_at_spaces(line)
            continues_a_block = blocks and blocks[-1] and len(cells) > 1
            if continues_a_block or not is_heading(cells):
                blocks = blocks or [[]]
                blocks[-1].append((number, [_scaled(cell, power) for cell in cells]))
    if len(set(map(len, blocks))) != 1 or not blocks[0]:
        raise InputError("The blocks of columns have different numbers of rows. Is the printout cut short?")
    return [(pieces[0][0], [cell for _, cells in pieces for cell in cells]) for pieces in zip(*blocks, strict=True)]
