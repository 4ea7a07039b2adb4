"""Where the formulas of a text start and end, and which rows of a display make one equation."""

import re
from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from ..expressions.tex.commands import CASE_DISTINCTIONS, DISPLAYS, ROW_EQUALS, ROW_OPERATIONS, any_of
from ..expressions.tex.source_positions import Source
from ..spelling import TEX_BRACES
from .macro_definitions import argument_span
from .macros import MacroTable
from .prose import without_delimiters

_DISPLAY = rf"{any_of(DISPLAYS)}\*?"
_OPENS_A_DISPLAY = rf"\\begin\s*\{{{_DISPLAY}\}}|(?<!\\)\\\[|\\(?:equation|align)\b"
_COLUMNS = r"(?:(?:(?<=at\})|(?<=at\*\})|(?<=Eeqnarray\}))\{\w+\})?"
"""The argument of alignat and IEEEeqnarray."""

_ROW_NOISE = re.compile(r"\\(?:label|begin|tag)\{[^{}]*\}|\\(?:nonumber|notag|q?quad|[,;! ])|^\*?\[[^\]]*\]|[&:{}\s]")
_EQUALS = rf"=|{any_of(ROW_EQUALS)}\b"
_OPERATION = any_of(ROW_OPERATIONS)
_CONTINUATION = re.compile(rf"{_OPERATION}|[)\]]|\\(?:right|[bB]igg?r|[hv]?phantom|hspace|math(?:rel|bin))")
"""A row that starts so carries on the one before it."""
_INDENT = re.compile(
    r"\\(?:[hv]?phantom|[hmv]space\*?)\s*\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}|\\(?:[hmv]skip|m?kern)\s*-?[\d.]+\s*[a-z]{2}"
    r"|\\(?:math(?:rel|bin)|displaystyle|hfill|noindent|e[mn]space|nopagebreak)(?![a-z])|~"
)
"""It only moves what follows, as \\phantom{W =} does."""
_INNER_ENVIRONMENT = rf"\\(?P<edge>begin|end)\{{(?:[a-zA-Z]*matrix|array|(?P<cases>{any_of(CASE_DISTINCTIONS)}))\*?\}}"


class Stretch(NamedTuple):
    """The text between a formula's delimiters."""

    start: int
    end: int
    is_inline: bool
    is_cut: bool = False
    """Where it ends is not known."""
    is_interrupted: bool = False
    """It is cut by the next display, so the later delimiters are paired rightly."""


class _Mode(Enum):
    TEXT = auto()
    INLINE = auto()
    DOUBLE_DOLLARS = auto()
    ENVIRONMENT = auto()
    # Markdown often has $$ \begin{align} … \end{align} $$, which is one display.
    ENVIRONMENT_IN_DOLLARS = auto()
    BEFORE_CLOSING_DOLLARS = auto()


_OPEN = (_Mode.ENVIRONMENT, _Mode.DOUBLE_DOLLARS)


def _edge_of_a_display(macros: MacroTable, word: str, bracket: str) -> str:
    """A pattern for \\begin or \\end of any display, with the manuscript's own environments and shorthands."""
    names = "|".join([_DISPLAY, *map(re.escape, macros.environments(_OPENS_A_DISPLAY))])
    plain = rf"\\{word}\s*\{{(?:{names})\}}"
    layout = rf"(?:\s*\\{word}\{{(?:split|aligned|gathered)\}}\s*)?"
    shorthands = macros.shorthands(f"{layout}(?:{plain}|{bracket}){layout}")
    return "|".join([plain + _COLUMNS, bracket, *(re.escape(name) + r"\b" for name in shorthands)])


def _delimiters(macros: MacroTable, wrappers: dict[str, int]) -> re.Pattern[str]:
    kinds = {
        "escaped": r"\\[\\$]",
        "begin": _edge_of_a_display(macros, "begin", r"\\\["),
        "end": _edge_of_a_display(macros, "end", r"\\\]"),
        "dollars": r"\$\$?",
        "round": r"\\[()]",
        "paragraph": r"\n\s*\n",
        "wrapper": rf"{any_of(wrappers)}(?=\s*\{{)" if wrappers else "(?!)",
    }
    return re.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in kinds.items()))


def stretches(source: Source, text: str, macros: MacroTable) -> list[Stretch]:
    """If a display never ends, the delimiters may be paired wrongly. Then none reaches across a blank line."""
    found = list(_stretches(source, text, macros, ends_with_paragraph=False))
    if not (found and found[-1].is_cut and not found[-1].is_interrupted):
        return found
    return list(_stretches(source, text, macros, ends_with_paragraph=True))


def _may_close_another(text: str, start: int) -> bool:
    """A lone $$ after others in its paragraph does not tell which of them lacks its partner."""
    earlier = text.rfind("$$", 0, start - 2)
    return text.endswith("$$", 0, start) and earlier >= 0 and not re.search(r"\n\s*\n", text[earlier:start])


def _end_before(mark: re.Match[str], opener: str, start: int) -> int | None:
    """An open display lacks its end if another opens after a blank line, or with the same delimiter."""
    if gap := re.compile(r"(?<=\S)[ \t]*\n\s*\n").search(mark.string, start + 1, mark.start()):
        return gap.start()
    return mark.start() if mark[0] == opener else None


def _stretches(source: Source, text: str, macros: MacroTable, ends_with_paragraph: bool) -> Iterator[Stretch]:
    wrappers = macros.wrappers(_OPENS_A_DISPLAY)
    delimiters = _delimiters(macros, wrappers)
    mode, start, at, opener = _Mode.TEXT, 0, 0, ""
    while mark := delimiters.search(text, at):
        kind, at = mark.lastgroup, mark.end()
        if mode is _Mode.TEXT:
            start, opener = at, mark[0]
            if kind == "wrapper":
                start, at = argument_span(source, text, at, wrappers[mark[0]])
                yield Stretch(start, at, is_inline=False)
            elif kind == "begin":
                mode = _Mode.ENVIRONMENT
            elif mark[0] == "$$":
                mode = _Mode.DOUBLE_DOLLARS
            elif mark[0] in ("$", "\\("):
                mode = _Mode.INLINE
        elif mode is _Mode.INLINE and kind not in ("escaped", "wrapper"):
            # Any other delimiter ends it too, with no formula: the dollar was a stray one, such as a price.
            mode = _Mode.TEXT
            if kind == "dollars" or mark[0] == "\\)":
                yield Stretch(start, mark.start(), is_inline=True)
            if kind == "dollars":
                at = mark.start() + 1  # In $a$$b$ the second dollar opens the next formula.
            elif kind == "begin":
                at = mark.start()
        elif mode in _OPEN and kind == "paragraph" and ends_with_paragraph and text[start : mark.start()].strip():
            if _may_close_another(text, start):
                break
            yield Stretch(start, mark.start(), is_inline=False, is_cut=True)
            mode = _Mode.TEXT
        elif mode is _Mode.ENVIRONMENT and kind == "begin" and (end := _end_before(mark, opener, start)):
            yield Stretch(start, end, is_inline=False, is_cut=True, is_interrupted=True)
            mode, at = _Mode.TEXT, end
        elif mode is _Mode.DOUBLE_DOLLARS and kind == "begin" and not text[start : mark.start()].strip():
            mode, start = _Mode.ENVIRONMENT_IN_DOLLARS, at
        elif (mode is _Mode.DOUBLE_DOLLARS and mark[0] == "$$") or (mode is _Mode.ENVIRONMENT and kind == "end"):
            yield Stretch(start, mark.start(), is_inline=False)
            mode = _Mode.TEXT
        elif mode is _Mode.ENVIRONMENT_IN_DOLLARS and kind == "end":
            yield Stretch(start, mark.start(), is_inline=False)
            mode = _Mode.BEFORE_CLOSING_DOLLARS
        elif mode is _Mode.BEFORE_CLOSING_DOLLARS and mark[0] == "$$":
            mode = _Mode.TEXT
    if mode in _OPEN:
        yield Stretch(start, len(text), is_inline=False, is_cut=True)


def _rows(text: str, start: int, end: int, separator: str) -> Iterator[tuple[int, int]]:
    """Those of the display itself, and not of a matrix in it."""
    depth = 0
    for mark in re.compile(rf"{separator}|{_INNER_ENVIRONMENT}|\Z").finditer(text, start, end):
        if not mark["edge"]:
            if not depth:
                yield start, mark.start()
                start = mark.end()
            continue
        # A brace with no = before it holds a system of equations, whose rows count.
        is_a_value = depth or (mark["edge"] == "begin" and "=" in text[start : mark.start()])
        if is_a_value or not mark["cases"]:
            depth += 1 if mark["edge"] == "begin" else -1


def _left_side(row: str) -> str | None:
    """What stands before the row's own equals sign. One inside braces, as in \\phantom{=}, is not its own."""
    equals = next(TEX_BRACES.outside(row, _EQUALS), None)
    return None if equals is None else _ROW_NOISE.sub("", row[: equals.start()])


def continues(text: str, first: Stretch, second: Stretch) -> bool:
    """Two displays hold one equation if no word parts them and a sign joins them, as in $$W = a$$ $$+ b$$."""
    if first.is_cut or first.is_inline or second.is_inline:
        return False
    if _INDENT.sub("", without_delimiters(text[first.end : second.start])).strip():
        return False
    earlier, later = (_INDENT.sub(" ", text[each.start : each.end]) for each in (first, second))
    end, start = _ROW_NOISE.sub("", earlier[-200:]), _ROW_NOISE.sub("", later[:200])
    if _left_side(earlier) is None or end.endswith((".", ",", ";")):
        return False
    has_own_relation = _left_side(later) or re.search(r"[≤≥]|\\[lg]eq?\b", later)
    is_joined = re.search(f"(?:{_OPERATION}|=)$", end) or re.match(rf"{_OPERATION}|{_EQUALS}", start)
    return bool(is_joined) and not has_own_relation


def equation_spans(text: str, start: int, end: int, separator: str = r"\\\\") -> Iterator[tuple[int, int]]:
    """A row with a left-hand side of its own starts a new equation, unless an operation joins it to the last."""
    has_equals = ends_in_an_operation = False
    for row_start, row_end in _rows(text, start, end, separator):
        row = text[row_start:row_end]
        left = _left_side(row)
        if has_equals and left and not (ends_in_an_operation or _CONTINUATION.match(left)):
            yield start, row_start
            start = row_start
        has_equals = has_equals or left is not None
        ends_in_an_operation = bool(re.search(f"{_OPERATION}$", _ROW_NOISE.sub("", row)))
    yield start, end
