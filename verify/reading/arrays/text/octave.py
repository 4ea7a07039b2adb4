"""Octave's own text format, which ``save`` writes by default, whatever the file is called."""

import re
from dataclasses import dataclass
from functools import partial
from math import prod

import numpy as np

from .....core import limits
from .....core.errors import InputError
from ..contents import (
    Array,
    Cells,
    Content,
    Group,
    Shape,
    diagonal_matrix,
    foreign_object,
    lines_of_text,
    permutation_matrix,
    struct_array,
    unless_damaged,
)
from .listings import listed_entry, sparse_array
from .rows import plain_numbers

_NAME = re.compile(r"(?m)^[#%] name: (.*)\n[#%] type: (?:global )?(.*)\n")
_KEYWORD = re.compile(r"(?m)^[#%] (\w+): (.*)$")


@dataclass(frozen=True)
class Record:
    """One variable, field or cell. Those inside it follow it."""

    name: str
    kind: str
    text: str
    line: int

    @property
    def keywords(self) -> dict[str, str]:
        return dict(_KEYWORD.findall(self.text[:2000]))

    @property
    def rows(self) -> list[tuple[int, str]]:
        numbered = enumerate(self.text.split("\n"), self.line)
        return [(number, line) for number, line in numbered if line.strip() and line[0] not in "#%"]

    @property
    def shape(self) -> Shape:
        keywords = self.keywords
        if "ndims" in keywords:
            return tuple(map(int, self.rows[0][1].split()))
        return (int(keywords.get("rows", 1)), int(keywords.get("columns", 1)))


def _entries(record: Record, count: int) -> np.ndarray:
    rows = record.rows["ndims" in record.keywords :]
    entries = [entry for _, line in rows for entry in plain_numbers(line).split()]
    if len(entries) != count:
        raise InputError(
            f"Line {record.line}: {count} entries are announced, and {len(entries)} listed. Is it cut short?"
        )
    return np.array(entries, dtype=object)


def _array(record: Record) -> Array:
    shape = record.shape
    if record.kind.startswith("sparse"):
        entries = [listed_entry(number, plain_numbers(line).split()) for number, line in record.rows]
        return sparse_array(entries, shape, 1, int(record.keywords["nnz"]))
    if "diagonal" in record.kind:
        return Array(shape, lambda: diagonal_matrix(_entries(record, min(shape)), shape), column_major=True)
    order = "F" if "ndims" in record.keywords else "C"
    return Array(shape, lambda: _entries(record, prod(shape)).reshape(shape, order=order), column_major=True)


def _variable(records: list[Record], depth: int) -> tuple[str, Content]:
    """Takes it, with all that is inside it, from the end of the list."""
    limits.NESTING.check(depth)
    record = records.pop()
    kind, inner = record.kind, partial(_variable, records, depth + 1)
    if kind == "cell":
        items = [inner()[1] for _ in range(prod(record.shape))]
        return record.name, Cells.of(items, record.shape, column_major=True)
    if kind.endswith("string"):
        return record.name, lines_of_text([line for _, line in record.rows])
    if kind == "lazy_index":  # What find returns: a wrapper round one array.
        return record.name, inner()[1]
    if kind == "permutation matrix":
        indices = [int(line) - 1 for _, line in record.rows]
        if len(indices) != int(record.keywords["size"]):
            raise InputError(f"Line {record.line}: the permutation has too few entries. Is it cut short?")
        return record.name, permutation_matrix(indices, of_columns=record.keywords["orient"] == "c")
    if kind.endswith(("matrix", "scalar", "bool")):
        return record.name, _array(record)
    # Objects and function handles have fields too.
    fields = dict(inner() for _ in range(int(record.keywords.get("length", 0))))
    if kind.endswith("struct"):
        return record.name, struct_array(fields) if kind == "struct" else Group(fields)
    return record.name, foreign_object(record.keywords.get("classname", kind))


def read_octave_text(text: str) -> Group:
    marks = list(_NAME.finditer(text))
    limits.CONTAINER_ITEMS.check(len(marks))
    records, line, at = [], 1, 0
    for mark, end in zip(marks, [*(mark.start() for mark in marks[1:]), len(text)], strict=True):
        line, at = line + text.count("\n", at, mark.end()), mark.end()
        records.append(Record(mark[1].strip(), mark[2].strip(), text[at:end], line))
    records.reverse()
    members = {}
    with unless_damaged():
        while records:
            name, members[name] = _variable(records, 0)
    return Group(members)
