"""Splitting lines into cells, and telling data from the titles around it."""

import csv
import re
from collections import Counter
from typing import TypeAlias

from .....core.errors import InputError
from ..assembly import is_pauli_string
from ..entries import complex_text

Rows: TypeAlias = list[tuple[int, list[str]]]
"""Each with its line number."""

WORD = re.compile(r"(?i)(?<![^\W\d_])(?!(?:sqrt|cos|sin|exp|root|nan|inf|frac|[ixyz]+)(?![^\W\d_]))[^\W\d_]{3,}")
NUMBER = re.compile(r"[-+−(]*(?:[.,]?\d|√|(?i:sqrt)|[⋅·]$|[¼-¾⅐-⅞])")
JULIA_HEADING = re.compile(r"(?:(\d{1,6}(?:[×x]\d{1,6})+)|(\d{1,6})-element) [A-Za-z].*:")
_REAL = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_PAIR = re.compile(rf"\( ?({_REAL}) ?, ?({_REAL}) ?\)")
_FORTRAN_EXPONENT = re.compile(r"(\.\d+|\d\.)[dD](?=[-+]?\d{1,3}(?![\w.]))")
_OMISSION = re.compile(r"\.\.\.|[…⋮⋱⋯]|<<\s*\d+\s*>>|\\[cdlv]?dots|:\t:")
_RULE = re.compile(r"[-=_+:|,;\t \"]+")
_SAMPLE = 9


def refuse_truncated(text: str, first_line: int = 1) -> None:
    if mark := _OMISSION.search(text):
        line = text.count("\n", 0, mark.start()) + first_line
        raise InputError(
            f"Line {line}: {mark[0]!r} shows that the printout is truncated. Print or save the whole array."
        )


def refuse_prefactor(titles: str) -> None:
    if mark := re.search(
        r"(?m)(?:[\d)] *[*·×/]|= *[-+(.]*(?:\d|sqrt|√)[\d.eE()/+\-sqrt√ ]{0,40}|^ *[-+.]?\d[\d./]*) *$", titles
    ):
        raise InputError(
            f"{mark[0].strip()[:40]!r} above the matrix looks like a factor. Multiply it in, or comment it out with #."
        )


def plain_numbers(text: str) -> str:
    """Without the spellings of one program: (re,im) from Octave and C++, Julia's 1//4 and 0.25f0, Fortran's 0.5D+00."""
    if "D" in text or "d" in text:
        text = _FORTRAN_EXPONENT.sub(r"\1E", text)
    if "(" in text:
        text = _PAIR.sub(lambda pair: complex_text(pair[1], pair[2]), text)
    if "//" in text:
        text = re.sub(r"(?<=\d)//(?=\d)", "/", text)
    return (
        re.sub(r"(?<=\.\d)(\d*)f(?:0|(-?\d+))(?!\d)", lambda m: m[1] + (f"e{m[2]}" if m[2] else ""), text)
        if "f" in text
        else text
    )


def split_at_spaces(line: str) -> list[str]:
    """``a + bi`` is one entry, and so is anything in brackets."""
    line = re.sub(r" ([-+*/]) ", r"\1", " ".join(line.split()))
    return split_outside_brackets(line, " ")


def split_outside_brackets(text: str, separator: str) -> list[str]:
    if "(" not in text and "[" not in text:
        return list(map(str.strip, text.split(separator)))
    cells: list[list[str]] = []
    depth = 0
    for piece in text.split(separator):
        if depth > 0:
            cells[-1].append(piece)
        else:
            cells.append([piece])
        depth += piece.count("(") + piece.count("[") - piece.count(")") - piece.count("]")
    return [separator.join(cell).strip() for cell in cells]


def _own_separator(line: str) -> str:
    """A comma between digits may be a decimal one, so it comes last."""
    line = re.sub(r'"[^"]*"', "q", line)
    for mark in ";\t|":
        if mark in line.strip().rstrip(";"):
            return mark
    spaced = re.search(r"[^,\s] +[^,\s]", re.sub(r" [-+*/] ", "", line))
    decimal = spaced and not re.search(r"(?<!\d),|,(?!\d)|\.", line)
    return "," if "," in line and not decimal else " "


def separator_of(lines: list[str]) -> str:
    """By a vote of the last lines that look like data."""
    sample = [line[:4000] for line in lines[-2 * _SAMPLE :]][::-1]
    starts = [re.split(r"[,;\s|]", line.lstrip(" \t,;|\"'"), maxsplit=1)[0].strip("\"'") for line in sample]
    data = [line for line, start in zip(sample, starts, strict=True) if NUMBER.match(start) or is_pauli_string(start)]
    return Counter(map(_own_separator, (data or sample)[:_SAMPLE] or [""])).most_common(1)[0][0]


def split_cells(line: str, separator: str) -> list[str]:
    line = line.replace("−", "-")
    if separator == " ":
        cells = split_at_spaces(line)
        return [cell.strip('"') for cell in cells] if '"' in line else cells
    try:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error as error:
        raise InputError(f"A line cannot be split into cells: {error}.") from None
    return [cell.strip().strip("'`") for cell in cells] if re.search(r"[\s'`]", line) else cells


def content_lines(text: str, first_line: int = 1) -> list[tuple[int, str]]:
    """Without comments, blank lines and rules. A quoted cell may run over several lines."""
    lines: list[tuple[int, str]] = []
    is_open = False
    for number, line in enumerate(text.split("\n"), first_line):
        line = line.strip(" \xa0")
        is_comment = line.lstrip('"').startswith(("%", ">>", "sep=", "//")) or re.match(
            r'"?#(?![,;\t"]|[A-Z/0]+[!?]|N/A)', line
        )
        if is_open:
            lines[-1] = (lines[-1][0], f"{lines[-1][1]} {line}")
        elif line.strip() and not is_comment and not _RULE.fullmatch(line):
            has_remark = "#" in line and '"' not in line
            lines.append((number, re.sub(r"\s# .*", "", line).rstrip(" ") if has_remark else line))
        else:
            continue
        is_open = is_open != (line.count('"') % 2 == 1) and (is_open or bool(re.search(r'(?:^|[,;\t])"[^"]*$', line)))
    return lines


def trimmed(rows: Rows) -> Rows:
    """Without the empty cells that spreadsheets leave at the end of a row."""
    for _, cells in rows:
        while cells and not cells[-1]:
            cells.pop()
    return [row for row in rows if row[1]]


def with_decimal_points(rows: Rows) -> Rows:
    with_comma = (row for row in rows if "," in "".join(row[1]))
    commas = [(line, cell) for line, cells in with_comma for cell in cells if re.search(r"\d,\d", cell)]
    if not commas:
        return rows
    grouped = all(re.fullmatch(r"[-+]?[1-9]\d{0,2}(?:,\d{3})+", cell) for _, cell in commas)
    if grouped or any("." in "".join(cells) for _, cells in rows):
        line, cell = commas[0]
        raise InputError(f"Line {line}: the comma in {cell[:40]!r} is ambiguous. Write all decimals with a point.")
    return [(line, [re.sub(r"(?<=\d),(?=\d)", ".", cell) for cell in cells]) for line, cells in rows]


def is_number(cell: str) -> bool:
    return bool(NUMBER.match(cell)) and not WORD.search(cell)


def is_heading(cells: list[str]) -> bool:
    cells = [cell for cell in cells[:64] if cell]
    numbers = sum(map(is_number, cells))
    if JULIA_HEADING.fullmatch(" ".join(cells)):
        return True
    # A row with one damaged cell is data, and must not vanish.
    return not numbers or (
        2 * numbers <= len(cells) and any(map(WORD.search, cells[:1] if 2 * numbers == len(cells) else cells))
    )
