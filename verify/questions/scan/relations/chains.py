"""A formula cut into chains of sides, with the sign between each two."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from ....reading.expressions.notes import one_line, shortened
from ....reading.expressions.syntax.lexer import BRA, KET
from ....reading.expressions.syntax.statements import Span, pieces, relation_marks
from ....reading.expressions.tex.commands import ABOUT_EQUAL, GAP, PROSE
from ....reading.expressions.tex.notation import Notation

EQUALITIES = ("=", "≈", "≡", "≔")
_SIGNS = {
    "≠": r"≠|\u0338\s*=|(?<![\d)}])!=",
    "≥": r"≥|⪰|⩾|≽|\\succcurlyeq",
    "≤": r"≤|⪯|⩽|≼|\\preccurlyeq",
    ">": r"\\gt\b|≻(?=\s*0)",
    "<": r"\\lt\b|≺(?=\s*0)",
    "≈": r"\\simeq\b|≃",
    "=": "=+",
}
_SIGN = re.compile("|".join([*(f"({pattern})" for pattern in _SIGNS.values()), f"{KET}|{BRA}|(?P<angle>[⟨⟩]=?|≺)"]))
_SPELLINGS = {
    "≈": ABOUT_EQUAL,
    "≡": ("\\equiv", "≡", "\\doteq"),
    "≔": (":=", "=:", "≔", "\\colon", "\\eqq", "\\eqcolon", "\\triangleq", "\\defeq"),
    "≥": (">=",),
    "≤": ("<=", "\\preceq"),
    ">": (">",),
    "<": ("<",),
}
"""The plain notation has one character for several of these, so the source tells them apart."""
_OPENING = re.compile(
    r"(?:\\(?:math[a-z]+|text[a-z]*|operatorname|boldsymbol|bm|hat|tilde|bar|wide[a-z]+|vec|left|[bB]ig+l?|begin\{\w*matrix\})[\s{]*)+$"
)
_WIDE_SPACE = re.compile(r"(?:(?:\\[ ,;:]|~)\s*){2}\s*[^\s&]|\\(?:newline|q?quad|hspace|text|mbox)")
_LAYOUT = re.compile(r"\\label\{[^{}]*\}|\\end\{(?:split|aligned|gathered)\}|\\nonumber|(?:\\\\|[&\s])+$")


@dataclass(frozen=True, eq=False)
class Chain:
    sides: tuple[str, ...]
    """In plain notation."""
    signs: tuple[str, ...]
    """Sign k stands between the sides k and k + 1."""
    lines: tuple[int, ...]
    """Those of the signs, each of which is a relation's own row."""
    is_latex: bool
    written: tuple[str, ...] = ()
    """The sides as the source has them."""
    words: str = ""
    """In their place, for what a sentence states."""
    may_run_on: frozenset[int] = frozenset()
    """An inner side with a wide space in it may be the end of one relation and the start of the next."""

    def text(self, left: int, sign: str, right: int) -> str:
        return self.words or f"{self.written[left]} {'=' if sign == '≔' else sign} {self.written[right]}"


def _offset(notation: Notation, span: Span) -> int:
    """Where in the source a side starts."""
    return notation.origin(span[1] - len(notation.text[slice(*span)].lstrip()))


def _written(notation: Notation, span: Span, formula_end: int) -> str:
    source, start, end = notation.source.text, _offset(notation, span), span[1]
    # Fonts, sizes and environments leave no trace in the plain notation.
    if opening := _OPENING.search(source, max(0, start - 60), start):
        start = opening.start()
    is_last = not notation.text[end:].strip(" \t\n.,;" + GAP)
    text = _LAYOUT.sub("", source[start : formula_end if is_last else notation.origin(end)]).rstrip(" \n.,;\\")
    return shortened(one_line(text) or one_line(notation.text[slice(*span)]), 120)


def _chain(notation: Notation, spans: list[Span], signs: tuple[str, ...], formula_end: int) -> Chain:
    def has_a_wide_space(span: Span) -> bool:
        return bool(_WIDE_SPACE.search(notation.source.text[_offset(notation, span) : notation.origin(span[1])]))

    return Chain(
        sides=tuple(notation.text[start:end].strip() for start, end in spans),
        signs=signs,
        lines=tuple(notation.source.line(notation.origin(end)) for _, end in spans[:-1]),
        is_latex=notation.is_latex,
        written=tuple(_written(notation, span, formula_end) for span in spans),
        may_run_on=frozenset(k for k in range(1, len(signs)) if has_a_wide_space(spans[k])),
    )


def _signs(notation: Notation) -> Iterator[tuple[Span, str]]:
    for match in _SIGN.finditer(notation.text):
        if match.lastindex is None:
            continue
        spelled = (sign for sign, spellings in _SPELLINGS.items() if notation.was_spelled(match.start(), spellings))
        if sign := next(spelled, None) or (None if match["angle"] else list(_SIGNS)[match.lastindex - 1]):
            yield match.span(), sign
        elif match[0].endswith("="):
            yield (match.end() - 1, match.end()), "="


def _with_rows_parted(notation: Notation, text: str) -> str:
    """In W ≥ 0 \\\\ tr W = 4, a row with a left side of its own starts a new chain."""
    marks = [mark for mark in relation_marks(text) if mark[0][0] == "="]
    for one, other in pairwise(marks):
        between = range(one.end(), other.start())
        breaks = [at for at in between if text[at].isspace() and notation.was_spelled(at, ("\\\\",))]
        for at in breaks[-1:]:
            ends_a_side = re.search(r"[^-+*/·⊗\s]\s*$", text[one.end() : at])
            if ends_a_side and re.match(r"\s*[^-+*/·⊗\s]", text[at : other.start()]):
                text = text[:at] + PROSE + text[at + 1 :]
    return text


def chains(notation: Notation, formula_end: int) -> Iterator[tuple[Span, Chain]]:
    """Each with the place of its first side."""
    masked, signs = list(notation.text), {}
    for (start, end), sign in _signs(notation):
        masked[start:end], signs[start] = "=" * (end - start), sign
    text = _with_rows_parted(notation, "".join(masked))
    for start, end, marks in pieces(text):
        end = next((mark.start() for mark in marks if mark.start() not in signs), end)
        end = start + len(text[start:end].rstrip(" \t\n.,;" + GAP))
        if marks := [mark for mark in marks if mark.start() < end]:
            starts, ends = [start, *(mark.end() for mark in marks)], [*(mark.start() for mark in marks), end]
            spans = list(zip(starts, ends, strict=True))
            yield spans[0], _chain(notation, spans, tuple(signs[mark.start()] for mark in marks), formula_end)
