"""Octave's own binary format, from ``save -binary``."""

import re
from collections.abc import Iterable, Iterator
from functools import partial
from math import prod
from typing import BinaryIO

import numpy as np

from ..contents import Array, Content, Group, Shape, char_array, diagonal_matrix, from_columns
from ..octave import UnknownLengthError, Variable, permutation_matrix, workspace

_STORED_AS = ("u1", "u2", "u4", "i1", "i2", "i4", "f4", "f8", "u8", "i8")


class _Stream:
    """The file, after its header: "Octave-1-", L or B for the order of bytes, and a byte for the format of floats."""

    def __init__(self, data: bytes) -> None:
        self.data, self.at = data, 11
        self.endian = "<" if data[9] == ord("L") else ">"

    def take(self, dtype: str, count: int) -> np.ndarray:
        if count < 0:
            raise ValueError("a length is negative")
        values = np.frombuffer(self.data, self.endian + dtype, count, self.at)
        self.at += values.nbytes
        return values

    def byte(self) -> int:
        return int(self.take("u1", 1)[0])

    def whole(self) -> int:
        return int(self.take("i4", 1)[0])

    def characters(self, count: int) -> str:
        return self.take("u1", count).tobytes().decode(errors="replace")

    def text(self) -> str:
        return self.characters(self.whole())

    def shape(self) -> Shape:
        """The number of axes is stored with a minus sign."""
        return tuple(self.take("u4", -self.whole()).tolist())

    def variables(self) -> Iterator[Variable]:
        while self.at < len(self.data):
            yield _Variable(self)


class _Variable(Variable):
    """The one at which the stream stands."""

    def __init__(self, stream: _Stream) -> None:
        self.stream = stream
        self.name, _documentation, _flags = stream.text(), stream.text(), stream.take("u1", 2)
        self.kind = stream.text()

    def _following(self, count: int) -> Iterator[Variable]:
        return (_Variable(self.stream) for _ in range(count))

    def _numbers(self, count: int) -> np.ndarray:
        if "bool" in self.kind:
            return self.stream.take("u1", count)
        if integer := re.match(r"(u?)int(\d+)", self.kind):
            return self.stream.take(f"{integer[1] or 'i'}{int(integer[2]) // 8}", count)
        # Whole doubles may be stored as integers, and complex numbers are pairs.
        stored_as = _STORED_AS[self.stream.byte()]
        real, pair = (np.float32, np.complex64) if stored_as == "f4" else (np.float64, np.complex128)
        if "complex" in self.kind:
            return self.stream.take(stored_as, 2 * count).astype(real).view(pair)
        return self.stream.take(stored_as, count).astype(real)

    def cells(self) -> tuple[Shape, Iterable[Variable]]:
        shape = self.stream.shape()
        return shape, self._following(prod(shape))

    def fields(self) -> Iterable[Variable]:
        if self.kind == "struct":
            self.stream.shape()  # Each field has it too.
        return self._following(self.stream.whole())

    def wrapped(self) -> Variable:
        return _Variable(self.stream)

    def foreign(self) -> tuple[str, Iterable[Variable]]:
        if self.kind in ("range", "double_range"):
            self._numbers(3)
            return self.kind, ()
        if self.kind == "class":
            return self.stream.text(), self.fields()
        if self.kind != "function handle":
            raise UnknownLengthError(self.kind)
        if anonymous := re.fullmatch(r"@<anonymous> ?(\d*)", self.stream.text()):
            _formula, captured = self.stream.text(), int(anonymous[1] or 0)
            return self.kind, self._following(captured)
        return self.kind, ()

    def string(self) -> Content:
        shape = self.stream.shape()
        return char_array(self.stream.characters(prod(shape)), shape)

    def full(self) -> Content:
        shape = self.stream.shape() if self.kind.endswith("matrix") else (1, 1)
        return Array.of(self._numbers(prod(shape)).reshape(shape, order="F"), column_major=True)

    def sparse(self) -> Content:
        _, height, width, count = self.stream.take("i4", 4).tolist()
        starts, rows = self.stream.take("i4", width + 1), self.stream.take("i4", count)
        read = partial(from_columns, self._numbers(count), rows, starts, (height, width))
        return Array((height, width), read, column_major=True)

    def diagonal(self) -> Content:
        shape = (self.stream.whole(), self.stream.whole())
        return Array(shape, partial(diagonal_matrix, self._numbers(min(shape)), shape), column_major=True)

    def permutation(self) -> Content:
        size, of_columns = self.stream.whole(), bool(self.stream.byte())
        return permutation_matrix(self.stream.take("i8", size).tolist(), of_columns)


def read_octave(file: BinaryIO) -> Group:
    return workspace(_Stream(file.read()).variables())
