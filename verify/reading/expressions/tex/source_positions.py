"""Where in a user's file something stands, and errors that point there."""

import re
from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property

from .....core.errors import InputError
from ....writing.characters import printable
from ..errors import reworded


@dataclass(frozen=True, eq=False)
class Source:
    text: str
    name: str = ""
    """Of an included file. The main one has none."""

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(match.end() for match in re.finditer("\n", self.text))]

    def line(self, offset: int) -> int:
        return bisect_right(self._line_starts, offset)

    def place(self, offset: int) -> str:
        line = f"line {self.line(offset)}"
        return f"{line} of {printable(self.name)}" if self.name else line

    def error(self, offset: int, error: InputError | str) -> InputError:
        """The error with its place, an excerpt and a caret. It keeps its type and its data."""
        line_start = self._line_starts[self.line(offset) - 1]
        before = self.text[max(line_start, offset - 50) : offset]
        excerpt = printable(before + self.text[offset : offset + 40].partition("\n")[0])
        place = f"L{self.place(offset)[1:]}, column {offset - line_start + 1}"
        shown = f"{error}\n  {excerpt}\n  {' ' * len(before)}^"
        message = f"{place}: {shown}"
        located = InputError(message) if isinstance(error, str) else reworded(error, message)
        located.without_position, located.position = shown, (self.name, self.line(offset))
        return located
