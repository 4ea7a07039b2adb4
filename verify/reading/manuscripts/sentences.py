"""The prose of a manuscript as sentences, in which each formula stands as its number: "The process is ⟦7⟧"."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..expressions.notes import one_line
from .formulas import Formula
from .prose import without_delimiters

FORMULA = r"⟦(\d+)⟧"
_MASK = "\0"
_LONGEST = 2000
"""In characters. Of a longer run of words, such as a table, each such stretch counts as a sentence."""
_ABBREVIATION = r"(?<!\b[Ee]q)(?<!\b[Ee]qs)(?<!\bRef)(?<!\bFig)(?<!\bSec)(?<!\bal)(?<!\bcf)(?<!\.[eg])"
_BOUNDARY = re.compile(
    rf"{_ABBREVIATION}[.!?](?=[*_}}]*\s)|。|\\(?:item|par|(?:sub)*section|chapter|paragraph)\b|(?m:^#+ .*$)"
    rf"|\\(?:begin|end)\s*\{{(?:theorem|lemma|prop|cor|proof|def|example|remark|abstract|document)[^{{}}]*\}}"
    rf"|\n[ \t]*\n(?=\s*[A-Z#*>-])"
)
_ENDS_IN_A_STOP = re.compile(r"(?<!\\right)\.(?:[\s}]|\\[\\,;! ]|\\(?:label|tag|end)\{[^{}]*\}|\\nonumber)*$")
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


def _spans(text: str) -> Iterator[tuple[int, int]]:
    start = 0
    for stop, following in [*(each.span() for each in _BOUNDARY.finditer(text)), (len(text), len(text))]:
        words = [word.start() for word in re.compile(r"\S{1,20}").finditer(text, start, stop)][:: _LONGEST // 5]
        yield from zip(words, [*words[1:], stop], strict=False)
        start = following


def _words(text: str) -> str:
    text = _NOT_WORDS.sub(" ", _REFERENCE.sub(r" ⟪\1⟫ ", text.replace("~", " ")))
    return one_line(re.sub("[{}]", " ", without_delimiters(text)))


def _of_one_file(own: dict[int, Formula], is_main: bool) -> Iterator[Sentence]:
    first = own[min(own)]
    text, numbers = _masked(own, first.visible)
    following = 0 if is_main else min(own)
    for start, end in _spans(text):
        inside = [
            numbers[at] for mask in re.compile(_MASK).finditer(text, start, end) if (at := mask.start()) in numbers
        ]
        parts = text[start:end].replace("⟦", "[").split(_MASK, len(inside))
        marked = "".join(part + mark for part, mark in zip(parts, [*(f" ⟦{k}⟧ " for k in inside), ""], strict=True))
        place = first.source.line(start), first.source.name or None
        yield Sentence(_words(marked), tuple(inside), inside[0] if inside else following, *place)
        if inside:
            following = inside[-1] + 1
            while following in own and own[following].display == inside[-1]:
                following += 1


def sentences_of(formulas: Sequence[Formula]) -> list[Sentence]:
    """In reading order. A file without a formula gives none."""
    files: dict[object, dict[int, Formula]] = {}
    for number, formula in enumerate(formulas):
        if formula.is_marked:
            files.setdefault(formula.source, {})[number] = formula
    found = [each for own in files.values() for each in _of_one_file(own, not own[min(own)].source.name)]
    return sorted(found, key=lambda sentence: sentence.first)
