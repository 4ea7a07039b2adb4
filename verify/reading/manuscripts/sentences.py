"""The prose of a manuscript as sentences, in which each formula stands as its number: "The process is ⟦7⟧"."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from ..expressions.notes import one_line
from .formulas import Formula
from .prose import without_delimiters

FORMULA = r"⟦(\d+)⟧"
_MASK = "\0"
_LONGEST = 2000
"""In characters. Of a longer run of words, such as a table, each such stretch counts as a sentence."""
_LONGEST_LIST = 12
"""In sentences."""
_ABBREVIATION = r"(?<!\b[Ee]q)(?<!\b[Ee]qs)(?<!\bRef)(?<!\bFig)(?<!\bSec)(?<!\bal)(?<!\bcf)(?<!\.[eg])"
_BULLET = r"\n\s*(?:[-*+]|\d{1,2}[.)]) "
_STARTS_AN_ITEM = re.compile(rf"\\item|{_BULLET}")
_BOUNDARY = re.compile(
    rf"{_ABBREVIATION}[.!?](?=[*_}}]*(?:\s|\Z))|。|\\(?:item|par|(?:sub)*section|chapter|paragraph)\b|(?m:^#+ .*$)"
    rf"|\\(?:begin|end)\s*\{{(?:theorem|lemma|prop|cor|proof|def|example|remark|abstract|document)[^{{}}]*\}}"
    r"|\\(?:begin|end)\s*\{(?:frame|block|solution|questions?|figure)\*?\}|\\end\s*\{(?:itemize|enumerate)\}|\\question\b"
    rf"|{_BULLET}|\n[ \t]*\n(?=\s*[A-Z#*>-])"
)
_ENDS_IN_A_STOP = re.compile(r"(?<!\\right)\.(?:[\s}]|\\[\\,;! ]|\\(?:label|tag|end)\{[^{}]*\}|\\nonumber)*$")
_CLOSES_A_DISPLAY = re.compile(r"(?:\\end\{[^{}]*\}|\\\]|\$\$)\s*")
_NOT_WORDS = re.compile(
    r"\\(?:cite\w*|label|input|include\w*|usepackage|documentclass)(?:\[[^\]]*\])?\{[^{}]*\}|\\input \S+"
    r"|\\(?:emph|text[a-z]{2}|noindent)\b|\\[ ,;]|\*+|(?<!\w)_+|_+(?!\w)"
)
_REFERENCE = re.compile(r"(?:\b(?:Eqs?\.|[Ee]quation)\s*)?\(?\\(?:eq|auto|[cC])?ref\{([^{}]*)\}\)?")


@dataclass(frozen=True, eq=False)
class Sentence:
    text: str
    """A display stands as the number of its first formula, and a reference to an equation as ⟪label⟫."""
    formulas: tuple[int, ...]
    first: int
    """The number of its first formula, or of the next one if it has none."""
    line: int
    file: str | None
    stop: str = ""
    """The full stop or question mark that ends it, if it has one."""
    is_item: bool = False
    """It starts an item of a list."""
    follows_a_heading: bool = False


def _masked(own: dict[int, Formula], visible: str) -> tuple[str, dict[int, int]]:
    """The text with one mask for each display or inline formula, and the number that stands at each mask."""
    ends = {formula.display: formula.start + len(formula.text) for formula in own.values()}
    pieces, numbers, done = [], {}, 0
    for number, end in ends.items():
        start = own[number].start
        if end > start >= done:
            has_stop = end - start > 1 and _ENDS_IN_A_STOP.search(visible, max(start, end - 120), end)
            pieces += [visible[done:start], (_MASK + "." * bool(has_stop)).ljust(end - start)]
            numbers[start], done = number, end
    text = "".join([*pieces, visible[done:]])
    return re.sub(r"(?<=\.)\$|(?<=\.)\\[\])]", lambda closing: " " * len(closing[0]), text), numbers


def _spans(text: str) -> Iterator[tuple[int, int, str, str]]:
    """Where each sentence starts and ends, with the boundaries before and after it. It may be empty."""
    start, opening = 0, ""
    for end, following in [*(each.span() for each in _BOUNDARY.finditer(text)), (len(text), len(text))]:
        words = [word.start() for word in re.compile(r"\S{1,20}").finditer(text, start, end)][:: _LONGEST // 5]
        closing = text[end:following]
        yield from ((first, last, opening, closing) for first, last in pairwise([*(words or [start]), end]))
        start, opening = following, closing


def _words(text: str) -> str:
    text = _NOT_WORDS.sub(" ", _REFERENCE.sub(r" ⟪\1⟫ ", text.replace("~", " ")))
    return one_line(re.sub("[{}]", " ", without_delimiters(text)))


def _after_a_display(text: str, start: int) -> int:
    """A display that ends in a full stop leaves its closing delimiter to the next sentence."""
    closing = _CLOSES_A_DISPLAY.match(text, start)
    return closing.end() if closing else start


def _of_one_file(own: dict[int, Formula], is_main: bool) -> Iterator[Sentence]:
    first = own[min(own)]
    text, numbers = _masked(own, first.visible)
    following, has_heading = 0 if is_main else min(own), False
    for start, end, opening, closing in _spans(text):
        inside = [
            numbers[at] for mask in re.compile(_MASK).finditer(text, start, end) if (at := mask.start()) in numbers
        ]
        parts = text[start:end].replace("⟦", "[").split(_MASK, len(inside))
        marked = "".join(part + mark for part, mark in zip(parts, [*(f" ⟦{k}⟧ " for k in inside), ""], strict=True))
        place = first.source.line(_after_a_display(text, start)), first.source.name or None
        stop, is_item = closing if closing in (".", "?") else "", bool(_STARTS_AN_ITEM.match(opening))
        has_heading = has_heading or bool(re.match(r"#|\\\w*(?:section|chapter|paragraph)", opening))
        if words := _words(marked):
            yield Sentence(words, tuple(inside), inside[0] if inside else following, *place, stop, is_item, has_heading)
            has_heading = False
        if inside:
            following = inside[-1] + 1
            while following in own and own[following].display == inside[-1]:
                following += 1


class Sentences(list[Sentence]):
    """In reading order. A file without a formula gives none."""

    def __init__(self, formulas: Sequence[Formula]) -> None:
        files: dict[object, dict[int, Formula]] = {}
        for number, formula in enumerate(formulas):
            if formula.is_marked:
                files.setdefault(formula.source, {})[number] = formula
        found = [each for own in files.values() for each in _of_one_file(own, not own[min(own)].source.name)]
        super().__init__(sorted(found, key=lambda sentence: sentence.first))
        self.holding = {display: index for index, sentence in enumerate(self) for display in sentence.formulas}
        """For the number of each display or inline formula, the index of its sentence."""

    def lead_in(self, index: int) -> str:
        """For an item of a list, the unfinished sentence that announces the list, as "A process must satisfy:" does."""
        for at in range(index, max(0, index - _LONGEST_LIST), -1) if self[index].is_item else ():
            if self[at].is_item and not (self[at - 1].is_item or self[at - 1].stop):
                return self[at - 1].text
        return ""
