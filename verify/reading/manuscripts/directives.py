"""The comments in which an author overrules a guess, such as ``% causalspec: ignore``."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from ..expressions.notes import one_line, shortened
from ..expressions.tex.source_positions import Source
from ..expressions.wires.labels import as_label
from . import markup, prose
from .declarations import Declared, Kind
from .files import Files
from .formulas import Formula

_DIRECTIVE = re.compile(r"(?is)\s*causalspec\s*:(.*)")
_PLAIN = {"ignore": Kind.IGNORE, "process": Kind.PROCESS}
_ADVICE = "Write ignore, process, or wires A_I,B_I,A_O,B_O."


def _meaning(words: str) -> tuple[Kind, str] | None:
    word, _, rest = words.partition(" ")
    if word.lower() != "wires":
        return (_PLAIN[words.lower()], "") if words.lower() in _PLAIN else None
    label = as_label(rest)
    is_a_list = label and label.has_sides and len(set(label.wires)) == len(label.wires)
    return (Kind.GIVEN_WIRES, ",".join(map(str, label.wires))) if label and is_a_list else None


def _on_line(own: dict[int, Formula], line: int) -> list[int]:
    def lines(formula: Formula) -> range:
        last = formula.start + len(formula.text.rstrip())
        return range(formula.source.line(formula.first), formula.source.line(last) + 1)

    return [number for number, formula in own.items() if line in lines(formula)]


def _governed(own: dict[int, Formula], source: Source, visible: str, at: int) -> list[int]:
    """The formulas on the comment's line, or else those that come next, with the display that they lead up to."""
    if beside := _on_line(own, source.line(at)):
        return beside
    before = [number for number, formula in own.items() if formula.first < at]
    after = [number for number in own if own[number].first > at]
    # After the end of a display, on the same line, it is about all the rows of that display.
    if before and not ((last := own[before[-1]]).is_inline or last.is_plain):
        since = visible[last.start + len(last.text) : at]
        if "\n" not in since.lstrip() and (since.strip() or not after or own[after[0]].display != last.display):
            return [number for number in before if own[number].display == last.display]
    # It does not reach into another paragraph.
    if not after or re.search(r"\n\s*\n", prose.without_delimiters(visible[at : own[after[0]].start]).strip()):
        return []
    # Between two rows it is about the second alone.
    if not own[after[0]].is_first:
        return after[:1]
    # Otherwise it takes the next line, and follows that line's sentence to the end of its display.
    found = _on_line(own, source.line(own[after[0]].first)) or after[:1]
    for number in after[len(found) :]:
        last, formula = own[found[-1]], own[number]
        runs_on = last.is_inline and not (prose.changes_the_subject(formula.prose) or "." in formula.prose)
        if formula.display != last.display and not runs_on:
            break
        found.append(number)
    return found


class NotTypeset(str):
    """A note of ``scan`` alone. Such a formula can still be asked for."""


def _not_typeset(formulas: Sequence[Formula]) -> Iterator[Declared]:
    for is_typeset, group in groupby(range(len(formulas)), lambda number: formulas[number].is_typeset):
        numbers = list(group)
        first, reach = formulas[numbers[0]], range(numbers[0], numbers[-1] + 1)
        if not is_typeset:
            yield Declared(Kind.IGNORE, "", first.source.line(first.first), first.source.name or None, reach)


def directives(files: Files, formulas: Sequence[Formula]) -> tuple[list[Declared], list[str]]:
    """Those that are understood, and a note on each of the others."""
    found, notes = list(_not_typeset(formulas)), []
    if found:
        notes.append(NotTypeset(f"LaTeX stops before {found[0].place}, so what follows is ignored like a comment."))
    for source, visible in {each.source: each.visible for each in files.passages}.items():
        if "causalspec" not in source.text.lower():
            continue
        own = {number: formula for number, formula in enumerate(formulas) if formula.source is source}
        for comment in markup.comments(source.text, files.is_markdown):
            if not (directive := _DIRECTIVE.fullmatch(comment["words"])):
                continue
            at, words = comment.start(), one_line(directive[1])
            meaning, numbers = _meaning(words), _governed(own, source, visible, at)
            if meaning and meaning[0] is not Kind.IGNORE:
                numbers = [number for number in numbers if not own[number].is_inline] or numbers
            if meaning and numbers:
                found.append(
                    Declared(*meaning, source.line(at), source.name or None, range(numbers[0], numbers[-1] + 1))
                )
            else:
                fault = "stands before no formula, and has no effect." if meaning else f"is not understood. {_ADVICE}"
                notes.append(f"The comment 'causalspec: {shortened(words, 60)}' on {source.place(at)} {fault}")
    return found, notes
