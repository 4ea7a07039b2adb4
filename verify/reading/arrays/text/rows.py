"""From text to lines, and from lines to cells."""

import csv
import re
from collections import Counter
from typing import TypeAlias

from .....core.errors import InputError
from ...spelling import ROUND_OR_SQUARE
from ..assembly import is_pauli_string
from .programs import NUMBERS, respelled

Lines: TypeAlias = list[tuple[int, str]]
"""Each with its number."""
Rows: TypeAlias = list[tuple[int, list[str]]]
"""The cells of each, with its line number."""

_LETTER = r"[^\W\d_]"
_MATHEMATICS = r"(?:sqrt|cos|sin|exp|root|nan|inf|frac|[ixyz]+)"
WORD = re.compile(rf"(?i)(?<!{_LETTER})(?!{_MATHEMATICS}(?!{_LETTER})){_LETTER}{{3,}}")
"""Three letters or more, which are no function and no Pauli string."""
NUMBER = re.compile(r"[-+−(]*(?:[.,]?\d|√|(?i:sqrt)|[⋅·]$|[¼-¾⅐-⅞])")
"""The start of one. A lone dot is a zero of Julia's."""
SCALAR = r"[-+(.]*(?:\d|sqrt|√)[\d.eE()/+\-sqrt√ ]{0,40}"
"""As 0.25 or 1/sqrt(2)."""
JULIA_HEADING = re.compile(r"(?:(?P<shape>\d{1,6}(?:[×x]\d{1,6})+)|\d{1,6}-element) [A-Za-z].*:")

_OMISSION = re.compile(r"\.\.\.|[…⋮⋱⋯]|<<\s*\d+\s*>>|\\[cdlv]?dots|:\t:")
_PREFACTOR = re.compile(
    r"(?m)(?:[\d)] *[*·×/]"  # 1/4 *
    rf"|= *{SCALAR}"  # scale = 1/4
    r"|^ *[-+.]?\d[\d./]*"  # 1/4
    r") *$"
)
_RULE = re.compile(r"[-=_+:|,;\t \"]+")
_HASH_COMMENT = re.compile(r'"?#(?![,;\t"]|[A-Z/0]+[!?]|N/A)')
"""Neither the title of a column of row numbers, nor a spreadsheet's #DIV/0! or #N/A."""
_OPEN_QUOTE = re.compile(r'(?:^|[,;\t])"[^"]*$')
_KET_AS_A_LABEL = re.compile(r"^(?:\|[^|<>,;\s]{1,20}[>⟩]|[<⟨][^|<>,;\s]{1,20}\|)(?=[,;\s]+[-+−(]?[\d.])")
"""Its bar separates no cells."""
_VOTERS = 9


def refuse_truncated(text: str, first_line: int = 1) -> None:
    if mark := _OMISSION.search(text):
        line = text.count("\n", 0, mark.start()) + first_line
        raise InputError(
            f"Line {line}: {mark[0]!r} shows that the printout is truncated. Print or save the whole array."
        )


def refuse_prefactor(titles: str) -> None:
    if mark := _PREFACTOR.search(titles):
        line = titles[: mark.end()].rpartition("\n")[2].strip()[-40:]
        raise InputError(f"{line!r} above the matrix looks like a factor. Multiply it in, or comment it out with #.")


def plain_numbers(text: str) -> str:
    """Without the spellings of one program."""
    return respelled(text, NUMBERS)


def is_number(cell: str) -> bool:
    return bool(NUMBER.match(cell)) and not WORD.search(cell)


def split_outside_brackets(text: str, separator: str) -> list[str]:
    """Brackets are counted only if some hold a separator or other brackets: a row of (1+2j) must stay fast."""
    needs_counting = re.search(rf"[(\[][^()\[\]{separator}]*+[(\[{separator}]", text)
    cells = ROUND_OR_SQUARE.split(text, separator) if needs_counting else text.split(separator)
    return list(map(str.strip, cells))


def split_at_spaces(line: str) -> list[str]:
    """``a + bi`` is one entry, and so is anything in brackets."""
    line = re.sub(r" ([-+*/]) ", r"\1", " ".join(line.split()))
    return split_outside_brackets(line, " ")


def _own_separator(line: str) -> str:
    """A comma between digits may be a decimal one, so it comes last."""
    line = _KET_AS_A_LABEL.sub("q", re.sub(r'"[^"]*"', "q", line))
    for mark in ";\t|":
        if mark in line.strip().rstrip(";"):
            return mark
    has_spaces_between_cells = re.search(r"[^,\s] +[^,\s]", re.sub(r" [-+*/] ", "", line))
    commas_may_be_decimal = not re.search(r"(?<!\d),|,(?!\d)|\.", line)
    if "," not in line or (has_spaces_between_cells and commas_may_be_decimal):
        return " "
    return ","


def _starts_with_data(line: str) -> bool:
    first = re.split(r"[,;\s|]", line.lstrip(" \t,;|\"'"), maxsplit=1)[0].strip("\"'")
    return bool(NUMBER.match(first)) or is_pauli_string(first)


def separator_of(lines: list[str]) -> str:
    """By a vote of the last lines that look like data."""
    last_lines = [line[:4000] for line in reversed(lines[-2 * _VOTERS :])]
    voters = list(filter(_starts_with_data, last_lines)) or last_lines
    return Counter(map(_own_separator, voters[:_VOTERS])).most_common(1)[0][0]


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


def _has_content(line: str) -> bool:
    is_comment = line.lstrip('"').startswith(("%", ">>", "sep=", "//")) or _HASH_COMMENT.match(line)
    return bool(line.strip()) and not is_comment and not _RULE.fullmatch(line)


def _without_remark(line: str) -> str:
    return re.sub(r"\s# .*", "", line).rstrip(" ") if "#" in line and '"' not in line else line


def content_lines(text: str, first_line: int = 1) -> Lines:
    """Without comments, blank lines and rules. A quoted cell may run over several lines."""
    lines: Lines = []
    is_in_quotes = False
    for number, line in enumerate(text.split("\n"), first_line):
        line = line.strip(" \xa0")
        has_odd_quotes = line.count('"') % 2 == 1
        if is_in_quotes:
            start, earlier = lines[-1]
            lines[-1] = (start, f"{earlier} {line}")
            is_in_quotes = not has_odd_quotes
        elif _has_content(line):
            lines.append((number, _without_remark(line)))
            is_in_quotes = has_odd_quotes and bool(_OPEN_QUOTE.search(line))
    return lines


def trimmed(rows: Rows) -> Rows:
    """Without the empty cells that spreadsheets leave at the end of a row."""
    for _, cells in rows:
        while cells and not cells[-1]:
            cells.pop()
    return [(line, cells) for line, cells in rows if cells]


def with_decimal_points(rows: Rows) -> Rows:
    """Decimal commas become points, unless they may group thousands."""
    with_comma = [(line, cells) for line, cells in rows if "," in "".join(cells)]
    commas = [(line, cell) for line, cells in with_comma for cell in cells if re.search(r"\d,\d", cell)]
    if not commas:
        return rows
    may_be_thousands = all(re.fullmatch(r"[-+]?[1-9]\d{0,2}(?:,\d{3})+", cell) for _, cell in commas)
    has_points_too = any("." in "".join(cells) for _, cells in rows)
    if may_be_thousands or has_points_too:
        line, cell = commas[0]
        raise InputError(f"Line {line}: the comma in {cell[:40]!r} is ambiguous. Write all decimals with a point.")
    return [(line, [re.sub(r"(?<=\d),(?=\d)", ".", cell) for cell in cells]) for line, cells in rows]
