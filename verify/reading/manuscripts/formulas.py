"""The formulas of a manuscript in reading order, each with the words round it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from ....core.errors import InputError
from ..expressions.notes import one_line
from ..expressions.tex.source_positions import Source
from . import markup
from .delimiters import Stretch, continues, equation_spans, stretches
from .files import INCLUDE, Files, Passage
from .plain_notes import goes_on_outside, has_prose, plain_formulas
from .prose import without_delimiters

# How many characters of context are kept.
_PROSE, _LEAD, _SEQUEL = 600, 400, 240
_UNENDED_NAMED = 5
_HEADING = re.compile(r"(?m)\\(?:chapter|section)\*?\s*[\[{]|^#{1,2} +\S")


class Unended(str):
    """A note on a display that never ends. ``scan`` reads on."""

    error: InputError
    spares_the_others: bool
    """Another equation can still be chosen by its label, line or name."""

    @classmethod
    def at(cls, source: Source, stretch: Stretch) -> "Unended":
        offset = stretch.start
        error = source.error(offset, "This displayed equation never ends.")
        note = cls(f"The display on {source.place(offset)} never ends, so the text is checked only in part.")
        note.error, note.spares_the_others = error, stretch.is_interrupted
        return note


@dataclass(eq=False)
class Formula:
    """An inline formula, or the rows of a display that make one equation."""

    source: Source
    start: int
    text: str
    macro_version: int
    is_inline: bool = False
    is_marked: bool = False
    """It stands among words. Otherwise it is part of a bare text."""
    is_plain: bool = False
    """It has no delimiters, and was told from the words by its looks."""
    is_typeset: bool = True
    display: int = 0
    """The number of the first formula of the same display."""
    is_first: bool = True
    """It starts its display."""
    prose: str = ""
    """The end of the text between the last formula and this one."""
    lead: str = ""
    """The end of the text between the last display and its own, inline formulas included."""
    visible: str = ""
    """Its whole file, without comments."""
    section: int = 0
    """It grows with each heading. Subsections do not count."""
    goes_on: bool = False
    """In words after its end, so that ``text`` has only its name."""

    @property
    def labels(self) -> list[str]:
        return [name.strip() for name in re.findall(r"\\label\s*\{([^{}]*)\}", self.text)]

    @property
    def sequel(self) -> str:
        """The first words after it."""
        end = self.start + len(self.text)
        return one_line(without_delimiters(self.visible[end : end + _SEQUEL]).lstrip(" \n,."))

    @property
    def first(self) -> int:
        """The offset of its first character."""
        return self.start + len(self.text) - len(self.text.lstrip())


class _OneFile:
    """Hands out the formulas of one file, passage by passage."""

    def __init__(self, files: Files, first: Passage) -> None:
        self._source, self._text, self._is_markdown = first.source, first.visible, files.is_markdown
        self._notes = files.notes
        self._waiting: list[Stretch] = []
        self._plain: dict[Stretch, str] = {}
        for stretch in stretches(first.source, first.visible, files.macros):
            if self._waiting and continues(self._text, self._waiting[-1], stretch):
                stretch = self._joined(self._waiting.pop(), stretch)
            self._waiting.append(stretch)
        unended = (each for each in self._waiting if each.is_cut and each.start <= first.typeset_until)
        files.notes += [Unended.at(first.source, each) for each in islice(unended, _UNENDED_NAMED)]
        if self._is_markdown and not self._waiting:
            self._add_unmarked()
        is_bare = not self._waiting and not has_prose(self._text) and bool(self._text.strip())
        is_plain_text = files.is_a_file and not self._waiting and len(files.passages) == 1
        if (self._is_markdown or is_plain_text) and not is_bare:
            self._plain = plain_formulas(first.source.text, self._text, self._waiting)
            self._waiting += self._plain
        self._waiting.sort(reverse=True)
        self._last_end = self._last_display_end = 0

    def _add_unmarked(self) -> None:
        letters = list(self._text)
        for start, end in markup.unmarked_formulas(self._source.text):
            letters[start:end] = self._source.text[start:end]
            self._waiting.append(Stretch(start, end, is_inline=False))
        self._text = "".join(letters)

    def _joined(self, first: Stretch, second: Stretch) -> Stretch:
        """Two displays as two rows of one, with the delimiters between them blanked out."""
        text = self._text
        gap = re.sub(r"  ", r"\\\\", markup.blanked(text[first.end : second.start]), count=1)
        self._text = text[: first.end] + gap + text[second.start :]
        return first._replace(end=second.end, is_cut=second.is_cut)

    def add_to(self, found: list[Formula], passage: Passage) -> None:
        # A definition inside a formula holds for that formula, so a formula belongs where it ends.
        while self._waiting and self._waiting[-1].end <= passage.end:
            stretch = self._waiting.pop()
            has_heading = bool(_HEADING.search(self._text, self._last_end, stretch.start))
            section = found[-1].section + has_heading if found else 0
            found += self._formulas(stretch, passage, len(found), section)
            self._last_end = stretch.end
            if not stretch.is_inline:
                self._last_display_end = stretch.end

    def _goes_on(self, stretch: Stretch, start: int, end: int) -> bool:
        text = self._plain.get(stretch) or self._text[start:end]
        return end == stretch.end and not stretch.is_cut and goes_on_outside(text, self._text[end : end + _SEQUEL])

    def _written(self, stretch: Stretch, start: int, end: int) -> str:
        """Of an equation that is cut only the name is kept, so that it hides an earlier definition."""
        text = self._plain.get(stretch) or self._text[start:end]
        if goes_on := self._goes_on(stretch, start, end):
            self._notes.append(f"The formula on {self._source.place(start)} goes on after its end, so it is not read.")
        if stretch.is_cut or goes_on:
            return text[: text.find("=") + 1]
        return markup.unescaped(text) if self._is_markdown else text

    def _formulas(self, stretch: Stretch, passage: Passage, display: int, section: int) -> list[Formula]:
        text, (opening, closing, is_inline, *_) = self._text, stretch
        is_plain = stretch in self._plain
        spans = [(opening, closing)] if is_inline or is_plain else equation_spans(text, opening, closing)
        return [
            Formula(
                self._source,
                start,
                self._written(stretch, start, end),
                passage.macro_version,
                is_inline=is_inline,
                is_marked=True,
                is_plain=is_plain,
                is_typeset=opening <= passage.typeset_until,
                display=display,
                is_first=start == opening,
                prose=text[max(self._last_end, opening - _PROSE) : opening],
                lead=text[max(self._last_display_end, opening - _LEAD) : opening],
                visible=text,
                section=section,
                goes_on=self._goes_on(stretch, start, end),
            )
            for start, end in spans
        ]


def formulas_of(files: Files) -> list[Formula]:
    found: list[Formula] = []
    readers: dict[Source, _OneFile] = {}
    for passage in files.passages:
        if passage.source not in readers:
            readers[passage.source] = _OneFile(files, passage)
        readers[passage.source].add_to(found, passage)
    return found or _of_bare_text(files.passages[-1])


def section_ends(formulas: Sequence[Formula]) -> dict[int, int]:
    """For each section, the number of the first formula after it."""
    return {formula.section: number + 1 for number, formula in enumerate(formulas)}


def _of_bare_text(main: Passage) -> list[Formula]:
    """A text without dollars or environments is one display, whose rows are its lines."""
    text = INCLUDE.sub(lambda match: markup.blanked(match[0]), main.visible)
    spans = equation_spans(text, 0, len(text), separator=r"\\\\|\n")
    return [Formula(main.source, start, text[start:end], main.macro_version) for start, end in spans]
