"""Octave's own text format, which ``save`` writes by default, whatever the file is called."""

import re
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from math import prod

import numpy as np

from .....core import limits
from .....core.errors import InputError
from ..contents import Array, Content, Group, Shape, diagonal_matrix, lines_of_text, unless_damaged
from ..octave import Variable, permutation_matrix, workspace
from .listings import listed_entry, sparse_array
from .rows import plain_numbers

_NAME = re.compile(r"(?m)^[#%] name: (.*)\n[#%] type: (?:global )?(.*)\n")
_KEYWORD = re.compile(r"(?m)^[#%] (\w+): (.*)$")


@dataclass
class _Record(Variable):
    """The text from one name to the next. The variables inside a container are the records that follow it."""

    name: str
    kind: str
    text: str
    line: int
    unread: deque["_Record"] = field(repr=False)

    @cached_property
    def _keywords(self) -> dict[str, str]:
        return dict(_KEYWORD.findall(self.text[:2000]))

    def _rows(self) -> list[tuple[int, str]]:
        numbered = enumerate(self.text.split("\n"), self.line)
        return [(number, line) for number, line in numbered if line.strip() and line[0] not in "#%"]

    @property
    def _lists_its_shape(self) -> bool:
        """Then the shape is its first row, and the entries follow column by column."""
        return "ndims" in self._keywords

    def _shape(self) -> Shape:
        if self._lists_its_shape:
            _, lengths = self._rows()[0]
            return tuple(map(int, lengths.split()))
        return (int(self._keywords.get("rows", 1)), int(self._keywords.get("columns", 1)))

    def _entries(self, count: int) -> np.ndarray:
        rows = self._rows()[1:] if self._lists_its_shape else self._rows()
        entries = [entry for _, line in rows for entry in plain_numbers(line).split()]
        if len(entries) != count:
            raise InputError(
                f"Line {self.line}: {count} entries are announced, and {len(entries)} listed. Is it cut short?"
            )
        return np.array(entries, dtype=object)

    def cells(self) -> tuple[Shape, Iterable[Variable]]:
        shape = self._shape()
        return shape, (self.unread.popleft() for _ in range(prod(shape)))

    def fields(self) -> Iterable[Variable]:
        return (self.unread.popleft() for _ in range(int(self._keywords.get("length", 0))))

    def wrapped(self) -> Variable:
        return self.unread.popleft()

    def foreign(self) -> tuple[str, Iterable[Variable]]:
        return self._keywords.get("classname", self.kind), self.fields()

    def string(self) -> Content:
        return lines_of_text([line for _, line in self._rows()])

    def full(self) -> Content:
        shape = self._shape()
        order = "F" if self._lists_its_shape else "C"
        return Array(shape, lambda: self._entries(prod(shape)).reshape(shape, order=order), column_major=True)

    def sparse(self) -> Content:
        entries = [listed_entry(number, plain_numbers(line).split()) for number, line in self._rows()]
        return sparse_array(entries, self._shape(), 1, int(self._keywords["nnz"]))

    def diagonal(self) -> Content:
        shape = self._shape()
        return Array(shape, lambda: diagonal_matrix(self._entries(min(shape)), shape), column_major=True)

    def permutation(self) -> Content:
        indices = [int(line) - 1 for _, line in self._rows()]
        if len(indices) != int(self._keywords["size"]):
            raise InputError(f"Line {self.line}: the permutation has too few entries. Is it cut short?")
        return permutation_matrix(indices, of_columns=self._keywords["orient"] == "c")


def _variables(text: str) -> Iterator[Variable]:
    marks = list(_NAME.finditer(text))
    limits.CONTAINER_ITEMS.check(len(marks))
    ends = [*(mark.start() for mark in marks[1:]), len(text)]
    unread: deque[_Record] = deque()
    line, start = 1, 0
    for mark, end in zip(marks, ends, strict=True):
        line += text.count("\n", start, mark.end())
        start = mark.end()
        unread.append(_Record(mark[1].strip(), mark[2].strip(), text[start:end], line, unread))
    while unread:
        yield unread.popleft()


def read_octave_text(text: str) -> Group:
    with unless_damaged():
        return workspace(_variables(text))
