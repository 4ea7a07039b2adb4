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
    notation: Notation
    spans: tuple[Span, ...]
    signs: tuple[str, ...]
    """Sign k stands between the sides k and k + 1."""
    end: int
    """Where in the source its formula ends."""

    def side(self, index: int) -> str:
        return self.notation.text[slice(*self.spans[index])].strip()

    def offset(self, index: int) -> int:
        """Where in the source a side starts."""
        start, end = self.spans[index]
        return self.notation.origin(end - len(self.notation.text[start:end].lstrip()))

    def line(self, link: int) -> int:
        """That of the sign, which is the relation's own row."""
        return self.notation.source.line(self.notation.origin(self.spans[link][1]))

    def may_run_on(self, index: int) -> bool:
        """An inner side with a wide space in it may be the end of one relation and the start of the next."""
        return 0 < index < len(self.signs) and bool(_WIDE_SPACE.search(self._source_of(index)))

    def _source_of(self, index: int) -> str:
        return self.notation.source.text[self.offset(index) : self.notation.origin(self.spans[index][1])]

    def written(self, left: int, sign: str, right: int) -> str:
        return f"{self._written(left)} {'=' if sign == '≔' else sign} {self._written(right)}"

    def _written(self, index: int) -> str:
        source, start, end = self.notation.source.text, self.offset(index), self.spans[index][1]
        # Fonts, sizes and environments leave no trace in the plain notation.
        if opening := _OPENING.search(source, max(0, start - 60), start):
            start = opening.start()
        is_last = not self.notation.text[end:].strip(" \t\n.,;" + GAP)
        text = _LAYOUT.sub("", source[start : self.end if is_last else self.notation.origin(end)]).rstrip(" \n.,;\\")
        return shortened(one_line(text) or one_line(self.side(index)), 120)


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


def chains(notation: Notation, formula_end: int) -> Iterator[Chain]:
    masked, signs = list(notation.text), {}
    for (start, end), sign in _signs(notation):
        masked[start:end], signs[start] = "=" * (end - start), sign
    text = _with_rows_parted(notation, "".join(masked))
    for start, end, marks in pieces(text):
        end = next((mark.start() for mark in marks if mark.start() not in signs), end)
        end = start + len(text[start:end].rstrip(" \t\n.,;" + GAP))
        if marks := [mark for mark in marks if mark.start() < end]:
            starts, ends = [start, *(mark.end() for mark in marks)], [*(mark.start() for mark in marks), end]
            spans = tuple(zip(starts, ends, strict=True))
            yield Chain(notation, spans, tuple(signs[mark.start()] for mark in marks), formula_end)
