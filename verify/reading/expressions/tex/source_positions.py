"""Where in a user's file something stands, and errors that point there."""

import re
from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property

from .....core.errors import InputError, LimitError
from ....writing.characters import printable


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
        return f"line {self.line(offset)}" + f" of {printable(self.name)}" * bool(self.name)

    def error(self, offset: int, message: str, kind: type[InputError] = InputError) -> InputError:
        start = self._line_starts[self.line(offset) - 1]
        before = self.text[max(start, offset - 50) : offset]
        excerpt = printable(before + self.text[offset : offset + 40].partition("\n")[0])
        place = f"L{self.place(offset)[1:]}, column {offset - start + 1}"
        shown = f"{message}\n  {excerpt}\n  {' ' * len(before)}^"
        error = kind(f"{place}: {shown}")
        error.without_position = shown
        return error


class Fault(Exception):
    """An error at an offset in a piece of plain notation. Whoever knows where that piece stands locates it."""

    def __init__(self, offset: int, error: InputError | str) -> None:
        self.offset, self.error = offset, InputError(error) if isinstance(error, str) else error


class Spoiled(InputError):
    """A definition that is needed cannot be read. The message already points into it."""


class SpoiledByLimit(Spoiled, LimitError):
    """No other reading is tried in its place."""


class Undefined(InputError):
    """A name has no definition, whatever the dimensions are."""


class SpoiledForGood(Spoiled, Undefined):
    """Reading the definition again would not help."""


class SizesDiffer(InputError):
    """Terms or sides have different numbers of factors. No definition that is missing could mend that."""
