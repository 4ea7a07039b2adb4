"""A scan as text: what is wrong, what is in doubt, what was judged or set aside, and how much was checked."""

import os
import textwrap
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from enum import IntEnum
from pathlib import Path
from typing import NamedTuple

from ....core.errors import InputError
from ...reading.manuscripts.formulas import Unended
from ...reading.manuscripts.markup import is_markdown
from ...writing.characters import printable
from .findings import Entry, Findings, path_within
from .statement import Checked

_WIDTH = 110


class Section(IntEnum):
    """In the order of printing."""

    WRONG = 0
    DOUBTFUL = 1
    VALID = 2
    SET_ASIDE = 3
    COUNTED = 4
    """Only in the summary."""


class Item(NamedTuple):
    """An equation or a statement, as it is shown."""

    section: Section
    path: Path
    line: int
    verdict: str
    """A status of an equation, or a verdict on a statement."""
    headline: str = ""
    details: tuple[str, ...] = ()
    has_notes: bool = False
    """On how it was read. They may name options that ``scan`` lacks."""

    def __str__(self) -> str:
        rows = [row for text in self.details for row in _rows(text)]
        return "\n    ".join([printable(f"{self.path}:{self.line}: {self.headline}"), *rows])


def _rows(text: str) -> list[str]:
    """A text with its own line breaks, such as an excerpt above a caret, keeps them."""
    return text.split("\n") if "\n" in text else textwrap.wrap(text, _WIDTH, break_on_hyphens=False)


def _of_equation(path: Path, entry: Entry, shares_a_statement: bool) -> Item:
    """A relation that was checked as a statement is not listed as set aside."""
    name = " ".join(filter(None, [entry.name or "the operator", entry.label and f"({entry.label})"]))
    wires = (
        f" on {', '.join(entry.agents)}; dims {','.join(map(str, entry.dims))}" if entry.agents and entry.dims else ""
    )
    details = (entry.reason, *entry.hints, *entry.notes)

    def item(section: Section, headline: str, *shown: str) -> Item:
        has_notes = section is not Section.COUNTED and (entry.status in ("invalid", "skipped") or any(shown[1:]))
        return Item(section, path, entry.line, entry.status, headline, shown, has_notes)

    if entry.status == "invalid":
        return item(Section.WRONG, f"invalid process: {name}{wires}", *details)
    if entry.status in ("process", "family"):
        return item(Section.VALID, f"{entry.status}: {name}{wires}", *details)
    if entry.status == "skipped" and entry.dims:
        return item(Section.SET_ASIDE, f"no verdict: {name}{wires}", *details)
    if entry._is_a_relation and shares_a_statement and not entry._poses:
        return item(Section.COUNTED, name)
    if entry._on_agents or (entry.status == "skipped" and entry._poses):
        cause = (entry._cause or entry.reason).partition("\n")[0]
        return item(Section.SET_ASIDE, f"{'not read' if entry._cause else 'set aside'}: {name}. {cause}")
    return item(Section.COUNTED, name)


def _of_statement(path: Path, statement: Checked) -> Item:
    otherwise = Section.SET_ASIDE if statement._is_listed else Section.COUNTED
    section = {"false": Section.WRONG, "doubtful": Section.DOUBTFUL}.get(statement.verdict, otherwise)
    headline = f"{statement.verdict}: {' '.join(statement.text.split())}"
    details = (f"Found: {statement.found}" if statement.found else "", statement.reason)
    return Item(section, path, statement.line, statement.verdict, headline, details)


def unended(scan: Findings) -> list[InputError]:
    """On each display that never ends."""
    return [note.error for note in scan.notes if isinstance(note, Unended)]


def _of_error(path: Path, error: InputError) -> str:
    included, line = error.position or ("", 1)
    return f"{printable(str(path_within(path, included)))}:{line}: error: {error.without_position or error}"


def _items(scans: Sequence[Findings]) -> list[Item]:
    """File by file, in the order of lines. What two manuscripts find in a file that both include is given once."""
    files: dict[str, list[Item]] = {}
    earlier: set[tuple[object, ...]] = set()
    for scan in scans:
        checked = {(each.file, each.line) for each in scan.statements if each.verdict != "unchecked"}
        items = [_of_equation(scan.path_of(each), each, (each.file, each.line) in checked) for each in scan.equations]
        items += [_of_statement(scan.path_of(each), each) for each in scan.statements]
        real = {path: os.path.realpath(path) for path in {item.path for item in items}}
        keys = [(real[item.path], item.line, item.verdict, item.headline, item.details) for item in items]
        for item, key in zip(items, keys, strict=True):
            if key not in earlier:
                files.setdefault(real[item.path], []).append(item)
        earlier.update(keys)
    return [item for items in files.values() for item in sorted(items, key=lambda item: item.line)]


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}" + ("" if count == 1 else "es" if noun.endswith("s") else "s")


def _how_to_overrule(items: Sequence[Item]) -> Iterator[str]:
    """Once for each kind of item, in the syntax of the files that have one."""

    def comments(word: str, *sections: Section) -> str:
        paths = {item.path for item in items if item.section in sections}
        forms = {"<!-- causalspec: {} -->" if is_markdown("", path) else "% causalspec: {}" for path in paths}
        return " or ".join(f"`{form.format(word)}`" for form in sorted(forms))

    if ignore := comments("ignore", Section.WRONG, Section.DOUBTFUL):
        yield f"To overrule a finding, write {ignore} on the line above its formula."
    if any(item.verdict == "invalid" for item in items):
        yield f"If the factors are in another order, give it as in {comments('wires A_I,B_I,A_O,B_O', Section.WRONG)}."
    if any(item.has_notes for item in items):
        yield "Options of another reading, such as --dims and --wires, are those of `causalspec analyze FILE --line N`."
    if any(item.section is Section.SET_ASIDE and item.verdict == "operator" for item in items):
        yield f"To have an operator judged, write {comments('process', Section.SET_ASIDE)} on the line above it."


def _summary(items: Sequence[Item], manuscripts: int, unreadable: int) -> Iterator[str]:
    counts = Counter(item.verdict for item in items)

    def tally(**words: str) -> tuple[int, str]:
        parts = [f"{counts[verdict]} {word}" for verdict, word in words.items() if counts[verdict]]
        return sum(counts[verdict] for verdict in words), ", ".join(parts)

    if manuscripts + unreadable > 1:
        failed = f" {_counted(unreadable, 'file')} could not be read." if unreadable else ""
        yield f"Scanned {_counted(manuscripts, 'manuscript')}.{failed}"
    total, parts = tally(invalid="invalid", process="valid", family="with parameters")
    yield f"Judged {_counted(total, 'process')}: {parts}." if total else "No process was judged."
    total, parts = tally(false="false", doubtful="doubtful", true="true")
    yield f"Checked {_counted(total, 'statement')}: {parts}." if total else "No statement was checked."
    nouns = {"operator": "other operator", "skipped": "skipped equation", "unchecked": "unchecked statement"}
    if left := [_counted(counts[verdict], noun) for verdict, noun in nouns.items() if counts[verdict]]:
        yield f"Without a verdict: {', '.join(left)}. --json gives each reason."
    yield "Statements that the scan does not recognise are neither checked nor counted."


def report(scans: Sequence[Findings], errors: Mapping[Path, InputError]) -> str:
    items = _items(scans)
    wrong, *others = (
        [str(item) for item in items if item.section is section] for section in Section if section < Section.COUNTED
    )
    unreadable = [_of_error(path, error) for path, error in errors.items()]
    unreadable += [_of_error(scan.file, error) for scan in scans for error in unended(scan)]
    notes = [f"{printable(str(scan.file))}: note: {note}" for scan in scans for note in scan.notes]
    advice, summary = list(_how_to_overrule(items)), list(_summary(items, len(scans), len(errors)))
    return "\n\n".join("\n".join(block) for block in [wrong, unreadable, *others, notes, advice, summary] if block)
