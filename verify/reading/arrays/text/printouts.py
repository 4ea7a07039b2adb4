"""What a session printed, or a script assigns: one array, or several under their names. Nothing is evaluated."""

import re
from math import prod

import numpy as np

from .....core import limits
from .....core.errors import InputError
from ..contents import Array, Cells, Content, Group, Unreadable, Words
from .listings import read_listing
from .literals import read_literals
from .programs import NAME
from .rows import JULIA_HEADING, SCALAR, refuse_prefactor
from .sections import Section, changed_later, sections_of
from .tables import read_table

_IDLE_LINE = re.compile(
    r"(?m)^[ \t]*(?:(?:import|using|from) [\w. ,*]+|Diagonal Matrix|scalar structure containing the fields:)$"
)
_MATLAB_SUMMARY = re.compile(r"[{\[] ?\d+[×x]\d+ (?:double|single|sym)\b[^\n]{0,9}?[}\]]")
_NEGATED_OR_TRANSPOSED = re.compile(rf"- *(?!(?i:inf|nan)){NAME}|{NAME}\.(?:T|H|mT|real|imag)")
_NAME_OF_A_FACTOR = re.compile("(?i)scale|factor|norm|denom")
_UNNAMED = "ans"


def _unreadable(reason: str) -> Unreadable:
    return Unreadable("array", InputError(reason))


def _check_announced_shape(text: str, array: Array) -> None:
    heading = JULIA_HEADING.match(text.lstrip()[:300])
    announced = heading and heading["shape"]
    if announced and array.shape != tuple(map(int, re.split("[×x]", announced))):
        raise InputError(f"The array is announced as {announced}, and has the shape {array.shape}. Is it cut short?")


def _content(section: Section) -> Content | None:
    text, line = section.text, section.line
    if section.part:
        text = re.sub(r"(?m)^\}\s*$", "", text)  # It ends Octave's cell array.
    found = read_listing(text, line) or read_literals(text, line) or read_table(text, line, bool(section.name))
    if isinstance(found, Array):
        _check_announced_shape(text, found)
    return found


def _is_formula(value: str) -> bool:
    is_numbers_or_string = re.fullmatch(r"[\d\s./+*()\[\],-]*|'.*'", value)
    has_operation = re.search(r"[*/(\[{'⊗+]", value) or _NEGATED_OR_TRANSPOSED.fullmatch(value)
    return bool(has_operation) and not is_numbers_or_string and not value.startswith(("#", "%"))


def _member(section: Section) -> Content:
    try:
        found = _content(section)
    except InputError as error:
        return Unreadable("array", error)
    if found is not None:
        return found
    value = section.text.strip().partition("\n")[0].rstrip(";")
    if not _is_formula(value):
        return Words(value.strip("'\""))
    return Unreadable("formula", InputError(f"Line {section.line}: {value[:40]!r} is not evaluated. Print its result."))


def _joined(parts: list[Section]) -> Content:
    """The slices or cells of one variable."""
    items = [_member(section) for section in parts]
    if unreadable := [item for item in items if isinstance(item, Unreadable)]:
        return unreadable[0]
    if len(items) == 1:
        return items[0]
    places = [tuple(map(int, re.findall(r"\d+", section.part))) for section in parts]
    shape = tuple(map(max, zip(*places, strict=False)))
    counts_from_one = all(0 not in place for place in places)
    if not (counts_from_one and len(set(places)) == len(places) == prod(shape)):
        return _unreadable("Some slices or cells are missing, or occur twice. Is it cut short?")
    by_place = dict(zip(places, items, strict=True))
    items = [by_place[place] for place in sorted(places, key=lambda place: place[::-1])]  # First index fastest.
    arrays = [item for item in items if isinstance(item, Array)]
    are_slices = ":" in parts[0].part and len(arrays) == len(items) and len({array.shape for array in arrays}) == 1
    if not are_slices:
        return Cells.of(items, shape, column_major=True)
    whole = arrays[0].shape + shape

    def read() -> np.ndarray:
        return np.stack([array.values() for array in arrays], -1).reshape(whole, order="F")

    return Array(whole, read, column_major=True)


def _variables(sections: list[Section]) -> dict[str, Content]:
    limits.CONTAINER_ITEMS.check(len(sections))
    members: dict[str, Content] = {}
    parts: dict[str, list[Section]] = {}
    name = _UNNAMED
    for section in sections:
        if section.part:
            owner = name if section.name in ("", _UNNAMED) else section.name
            parts.setdefault(owner, []).append(section)
            continue
        name, content = section.name or _UNNAMED, _member(section)
        is_taken = isinstance(members.get(name), Array | Cells | Unreadable)
        if is_taken and name == _UNNAMED:
            name = f"{_UNNAMED}{len(members) + 1}"
        elif is_taken:
            content = _unreadable(f"Line {section.line} assigns it again. Print its last value.")
        members[name] = content
    return members | {owner: _joined(own) for owner, own in parts.items()}


def _refuse_factors(sections: list[Section]) -> None:
    """A scalar without a name, or with one like ``scale``, may be meant to multiply the array."""
    for section in sections:
        value = section.text.strip().removesuffix(";")
        if re.fullmatch(SCALAR, value) and (not section.name or _NAME_OF_A_FACTOR.search(section.name)):
            refuse_prefactor(f"= {value}")


def _may_hold_an_operator(member: Content) -> bool:
    return member.kind != "formula" if isinstance(member, Unreadable) else not isinstance(member, Words)


def read_printout(text: str) -> Content | None:
    """``None`` if the text has no array."""
    if any(word in text for word in ("import", "using", "Diagonal Matrix", "scalar structure")):
        text = _IDLE_LINE.sub("", text)
    if summary := _MATLAB_SUMMARY.search(text[:9000]):
        raise InputError(f"{summary[0]} is MATLAB's summary, without the numbers. Use celldisp, or save a .mat file.")
    sections = sections_of(text)
    changed = {
        name: _unreadable(f"Line {line} changes {name}, and is not evaluated. Print its last value.")
        for name, line in changed_later(text, sections).items()
    }
    if len(sections) == 1:
        name, found = sections[0].name, _content(sections[0])
        return Group({name: changed.get(name, found)}) if name and isinstance(found, Array | Cells) else found
    members = _variables(sections)
    members |= {name: item for name, item in changed.items() if isinstance(members.get(name), Array | Cells)}
    if not any(map(_may_hold_an_operator, members.values())):
        return None
    _refuse_factors(sections)
    errors = [member.error for member in members.values() if isinstance(member, Unreadable)]
    return Group(members, doubt=f"{errors[0]} Or choose an array with --variable." if errors else "")
