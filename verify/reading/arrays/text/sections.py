"""A session or a script, cut at each line that names a variable or starts a result."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...spelling import ROUND_OR_SQUARE
from .programs import CHANGES, NAME, PARTS, PROMPTS

_PROMPT = f"(?:{'|'.join(PROMPTS.values())})"
_PART = "|".join(PARTS.values())
_RESULT = r"Out\[\d+\](?://\w+)?[:=]"
_EQUALS = r"=(?!=)"
_COLON_BEFORE_AN_ARRAY = r":(?= *(?:$|[\[{]|\w+\())"
_HEADING = re.compile(
    rf"[ \t]*(?:{_PROMPT} *)?"
    rf"(?:(?P<result>{_RESULT})|(?P<name>{NAME})?(?P<part>{_PART})? *(?:{_EQUALS}|{_COLON_BEFORE_AN_ARRAY}))"
)
"""As ``Out[3]:``, ``W =``, ``W(:,:,2) =`` or ``W:``."""
_REQUEST = re.compile(rf"{_PROMPT} *(?:(?:print|display|disp|println)\()?(?P<name>{NAME})\)?\s*$")
"""A prompt, and then ``W`` or ``print(W)``."""
_COMMAND = re.compile(rf"{_PROMPT}(?! *[\[{{])")

_STATEMENT_START = rf"(?:^[ \t]*(?:{_PROMPT} *)?|[;:] *)"
_ASSIGNMENT_IN_MID_LINE = rf"[;:] *({NAME}) *{_EQUALS}"
_CHANGE = re.compile(rf"(?m){_ASSIGNMENT_IN_MID_LINE}|{_STATEMENT_START}(?:{'|'.join(CHANGES.values())})")


class Section(NamedTuple):
    name: str
    part: str
    """As in (:,:,2) or {2}."""
    text: str
    line: int


def _heading(line: str) -> tuple[str, str, str] | None:
    """The name, the part and the rest of a line that starts a section."""
    if line.startswith("sep="):  # Excel's note of a CSV file's separator.
        return None
    if request := _REQUEST.match(line):
        return request["name"], "", ""
    heading = _HEADING.match(line)
    if heading is None or not any(heading.groups()):
        return None
    return heading["name"] or "", heading["part"] or "", line[heading.end() :]


def _still_open(open_brackets: int, lines: list[str]) -> int:
    for line in lines:
        if not line.lstrip().startswith(("#", "%")):
            open_brackets = max(0, open_brackets + ROUND_OR_SQUARE.balance(line))
    return open_brackets


def _all_sections(text: str) -> Iterator[Section]:
    """A line inside open brackets starts nothing. They are counted only up to a line that might."""
    name, part, start = "", "", 1
    body: list[str] = []
    open_brackets, counted = 0, 0
    for number, line in enumerate(text.split("\n"), 1):
        heading = _heading(line)
        if heading or _COMMAND.match(line):
            open_brackets, counted = _still_open(open_brackets, body[counted:]), len(body)
            if heading and not open_brackets:
                yield Section(name, part, "\n".join(body), start)
                name, part, line = heading
                start, body, counted = number, [], 0
            elif not open_brackets:
                line = ""  # The command's result is shown below it.
        body.append(line)
    yield Section(name, part, "\n".join(body), start)


def sections_of(text: str) -> list[Section]:
    return [section for section in _all_sections(text) if section.name or section.part or section.text.strip()]


def changed_later(text: str, sections: list[Section]) -> dict[str, int]:
    """The variables that a statement changes after they were last written out, each with that statement's line."""
    last_written = {section.name: section.line for section in sections if section.name}
    if not last_written:
        return {}
    text = re.sub(r"[#%].*", "", text)
    changed: dict[str, int] = {}
    line, counted = 1, 0
    for change in _CHANGE.finditer(text):
        line, counted = line + text.count("\n", counted, change.start()), change.start()
        name = next(filter(None, change.groups()))
        if name in last_written and last_written[name] < line:
            changed.setdefault(name, line)
    return changed
