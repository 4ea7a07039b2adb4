"""Octave's own binary format, from ``save -binary``."""

import re
from dataclasses import dataclass
from functools import partial
from math import prod
from typing import BinaryIO

import numpy as np

from .....core import limits
from ..contents import (
    Array,
    Cells,
    Content,
    Group,
    Shape,
    char_array,
    diagonal_matrix,
    foreign_object,
    from_columns,
    permutation_matrix,
    struct_array,
)

_STORED_AS = ("u1", "u2", "u4", "i1", "i2", "i4", "f4", "f8", "u8", "i8")


class _UnknownTypeError(Exception):
    """Its length is not stored, so nothing after it can be found."""


def _doubles(stored: np.ndarray, kind: str) -> np.ndarray:
    """Whole doubles may be stored as integers, and complex numbers are pairs."""
    is_single = stored.dtype.itemsize == 4 and stored.dtype.kind == "f"
    values = stored.astype(np.float32 if is_single else np.float64)
    return values.view(np.complex64 if is_single else np.complex128) if "complex" in kind else values


@dataclass
class Walk:
    """Through one file."""

    data: memoryview
    endian: str
    at: int = 11
    items: int = 0
    name: str = ""
    """Of the variable at the top that is being read."""

    def take(self, dtype: str, count: int) -> np.ndarray:
        if count < 0:
            raise ValueError("a length is negative")
        values = np.frombuffer(self.data, self.endian + dtype, count, self.at)
        self.at += values.nbytes
        return values

    def whole(self) -> int:
        return int(self.take("i4", 1)[0])

    def text(self) -> str:
        return self.take("u1", self.whole()).tobytes().decode(errors="replace")

    def shape(self) -> Shape:
        return tuple(self.take("u4", -self.whole()).tolist())

    def numbers(self, kind: str, count: int) -> np.ndarray:
        if "bool" in kind:
            return self.take("u1", count)
        if integer := re.match(r"(u?)int(\d+)", kind):
            return self.take(f"{integer[1] or 'i'}{int(integer[2]) // 8}", count)
        return _doubles(self.take(_STORED_AS[self.take("u1", 1)[0]], count * (1 + ("complex" in kind))), kind)

    def array(self, kind: str) -> Array:
        if kind.startswith("sparse"):
            _, height, width, count = self.take("i4", 4).tolist()
            starts, rows, shape = self.take("i4", width + 1), self.take("i4", count), (height, width)
            return Array(shape, partial(from_columns, self.numbers(kind, count), rows, starts, shape), True)
        if "diagonal" in kind:
            shape = (self.whole(), self.whole())
            return Array(shape, partial(diagonal_matrix, self.numbers(kind, min(shape)), shape), True)
        shape = self.shape() if kind.endswith("matrix") else (1, 1)
        return Array.of(self.numbers(kind, prod(shape)).reshape(shape, order="F"), column_major=True)

    def skipped(self, kind: str, depth: int) -> Content:
        """What is no operator, but has a known length."""
        if kind in ("range", "double_range"):
            self.numbers(kind, 3)
        elif kind == "class":
            kind = self.text()
            self.fields(self.whole(), depth)
        elif kind == "function handle":
            if anonymous := re.fullmatch(r"@<anonymous> ?(\d*)", self.text()):
                self.text()
                self.fields(int(anonymous[1] or 0), depth)
        else:
            raise _UnknownTypeError(kind)
        return foreign_object(kind)

    def value(self, kind: str, depth: int) -> Content:
        if kind == "cell":
            shape = self.shape()
            return Cells.of([self.variable(depth + 1)[1] for _ in range(prod(shape))], shape, column_major=True)
        if kind == "scalar struct":
            return Group(self.fields(self.whole(), depth))
        if kind == "struct":
            self.shape()
            return struct_array(self.fields(self.whole(), depth))
        if kind.endswith("string"):
            shape = self.shape()
            return char_array(self.take("u1", prod(shape)).tobytes().decode(errors="replace"), shape)
        if kind == "lazy_index":  # What find returns: a wrapper round one array.
            return self.variable(depth + 1)[1]
        if kind == "permutation matrix":
            size, of_columns = self.whole(), bool(self.take("u1", 1)[0])
            return permutation_matrix(self.take("i8", size).tolist(), of_columns)
        return self.array(kind) if kind.endswith(("matrix", "scalar", "bool")) else self.skipped(kind, depth)

    def fields(self, count: int, depth: int) -> dict[str, Content]:
        return dict(self.variable(depth + 1) for _ in range(count))

    def variable(self, depth: int) -> tuple[str, Content]:
        self.items += 1
        limits.CONTAINER_ITEMS.check(self.items)
        limits.NESTING.check(depth)
        name, _documentation, _flags = self.text(), self.text(), self.take("u1", 2)
        self.name = self.name if depth else name
        return name, self.value(self.text(), depth)


def read_octave(file: BinaryIO) -> Group:
    data = memoryview(file.read())
    walk, members = Walk(data, "<" if data[9] == ord("L") else ">"), {}
    while walk.at < len(data):
        try:
            name, content = walk.variable(0)
        except _UnknownTypeError as error:
            return Group(members | {walk.name: foreign_object(f"{str(error)[:16]}, which hides the rest")})
        members[name] = content
    return Group(members)
