"""MAT-files up to version 7.

SciPy reads version 4. Its reader of the later ones cannot list a workspace that holds an object, cannot tell the size
of what is inside a cell before it unpacks it, and crashes the interpreter on a damaged tag. So they are walked here.
"""

import struct
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from math import prod
from typing import BinaryIO, NamedTuple

import numpy as np

from .....core import limits
from .....core.errors import InputError, LimitError
from ..contents import (
    LONGEST_TEXT,
    Array,
    Cells,
    Content,
    Group,
    Shape,
    Unreadable,
    char_array,
    dense,
    empty_array,
    foreign_object,
    from_columns,
    lines_of_text,
)
from .unpacking import check_growth, size_of

_STORED_AS = {1: "i1", 2: "u1", 3: "i2", 4: "u2", 5: "i4", 6: "u4", 7: "f4", 9: "f8", 12: "i8", 13: "u8"}
_STORED_AS |= {16: "u1", 17: "u2", 18: "u4"}
_MATRIX, _COMPRESSED, _UTF8 = 14, 15, 16
"""The types of an element, beside those of numbers."""
_CELL, _STRUCT, _OBJECT, _CHAR, _SPARSE, _DOUBLE, _SINGLE = 1, 2, 3, 4, 5, 6, 7
_LAST_INTEGER, _FUNCTION, _OPAQUE = 15, 16, 17
"""The classes of a variable. Those of integers come after ``_SINGLE``."""
_IS_COMPLEX, _IS_LOGICAL = 0x800, 0x200
_HEADER_BYTES = 1024
"""Enough for a variable's flags, shape, name and class."""


class Element(NamedTuple):
    kind: int
    data: memoryview


class Header(NamedTuple):
    kind: int
    is_complex: bool
    is_logical: bool
    shape: Shape
    name: str
    rest: Iterator[Element]


def _text(element: Element) -> str:
    return bytes(element.data).partition(b"\0")[0].decode(errors="replace")


@dataclass
class Walk:
    """Through one file."""

    endian: str
    packed: int
    unpacked: int = 0
    items: int = 0

    def elements(self, data: memoryview) -> Iterator[Element]:
        at = 0
        while at < len(data):
            kind, size = struct.unpack_from(self.endian + "II", data, at)
            if kind >> 16:  # Up to four bytes share the tag.
                yield Element(kind & 0xFFFF, data[at + 4 : at + 4 + min(4, kind >> 16)])
                at += 8
            else:
                yield Element(kind, data[at + 8 : at + 8 + size])
                padding = -size % 8
                at += 8 + size + padding
        raise EOFError("a variable ends too early")

    def numbers(self, element: Element) -> np.ndarray:
        return np.frombuffer(element.data, self.endian + _STORED_AS[element.kind])

    def header(self, data: memoryview) -> Header:
        rest = self.elements(data)
        flags = int(self.numbers(next(rest))[0])
        kind = flags & 0xFF
        shape = () if kind == _OPAQUE else tuple(self.numbers(next(rest)).tolist())
        if min(shape, default=0) < 0:
            raise ValueError("a shape is negative")
        return Header(kind, bool(flags & _IS_COMPLEX), bool(flags & _IS_LOGICAL), shape, _text(next(rest)), rest)

    def values(self, whole: Callable[[], memoryview]) -> np.ndarray:
        header = self.header(whole())
        if header.kind == _SPARSE:
            rows, starts = self.numbers(next(header.rest)), self.numbers(next(header.rest))
            return from_columns(self.entries(header, listed=int(starts[-1])), rows, starts, header.shape)
        return self.entries(header).reshape(header.shape, order="F")

    def entries(self, header: Header, listed: int = 0) -> np.ndarray:
        """``listed`` is their number, in a sparse matrix."""
        stored = next(header.rest)
        # MATLAB tags the bytes of a sparse logical as doubles, and stores whole doubles as small integers.
        is_bytes = header.is_logical and len(stored.data) < 8 * listed
        values = np.frombuffer(stored.data, "u1") if is_bytes else self.numbers(stored)
        precision = np.float32 if header.kind == _SINGLE else np.float64
        if header.is_complex:
            values = values.astype(np.result_type(precision, np.complex64))
            values.imag = self.numbers(next(header.rest))
        elif header.kind <= _SINGLE and not header.is_logical:
            values = values.astype(precision)
        return values

    def words(self, header: Header) -> Content:
        stored = next(header.rest) if prod(header.shape) else Element(_UTF8, memoryview(b""))
        if stored.kind == _UTF8:
            return char_array(_text(stored), header.shape)
        return char_array("".join(map(chr, self.numbers(stored)[:LONGEST_TEXT].tolist())), header.shape)

    def inner(self, header: Header, depth: int) -> Content:
        self.items += 1
        limits.CONTAINER_ITEMS.check(self.items)
        limits.NESTING.check(depth)
        data = next(header.rest).data
        return self.content(data, lambda: data, depth + 1) if len(data) else empty_array()

    def structs(self, header: Header, depth: int) -> Content:
        width, names = int(self.numbers(next(header.rest))[0]), next(header.rest).data
        fields = [_text(Element(1, names[at : at + width])) for at in range(0, len(names), max(1, width))]
        groups = [Group({name: self.inner(header, depth) for name in fields}) for _ in range(prod(header.shape))]
        return groups[0] if len(groups) == 1 else Cells.of(groups, header.shape, column_major=True)

    def content(self, start: memoryview, whole: Callable[[], memoryview], depth: int = 0) -> Content:
        """``start`` holds the header. ``whole`` unpacks the variable, which an array puts off until it is read."""
        header = self.header(start)
        if _SPARSE <= header.kind <= _LAST_INTEGER:
            return Array(header.shape, partial(self.values, whole), column_major=True)
        if header.kind in (_OBJECT, _OPAQUE):
            if header.kind == _OPAQUE:
                next(header.rest)  # The name of its type system comes before that of its class.
            return foreign_object(_text(next(header.rest)))
        if header.kind not in (_CELL, _STRUCT, _CHAR):
            return foreign_object("function_handle" if header.kind == _FUNCTION else "unknown")
        limits.CONTAINER_ITEMS.check(prod(header.shape))
        header = self.header(whole())
        if header.kind == _CELL:
            items = [self.inner(header, depth) for _ in range(prod(header.shape))]
            return Cells.of(items, header.shape, column_major=True)
        return self.words(header) if header.kind == _CHAR else self.structs(header, depth)

    def variable(self, file: BinaryIO, at: int, size: int, is_compressed: bool) -> tuple[str, Content]:
        def stored(most: int) -> bytes:
            file.seek(at)
            return file.read(min(size, most))

        def inflated(declared: int) -> memoryview:
            check_growth(self.unpacked + declared, self.packed)
            self.unpacked += declared
            stream = zlib.decompressobj()
            data = stream.decompress(stored(size), declared + 16)
            if not stream.eof:  # Only at its end is the checksum compared.
                raise EOFError("the compressed data does not end where it should")
            return memoryview(data)[8:]

        def as_it_is() -> memoryview:
            return memoryview(stored(size))

        if is_compressed:
            # Inside is one element, whose tag declares its size.
            start = zlib.decompressobj().decompress(stored(1 << 16), 8 + _HEADER_BYTES)
            _, declared = struct.unpack_from(self.endian + "II", start)
            first, whole = memoryview(start[8:]), partial(inflated, declared)
        else:
            first, whole = memoryview(stored(_HEADER_BYTES)), as_it_is
        try:
            return self.header(first).name, self.content(first, whole)
        except LimitError as error:
            return self.header(first).name, Unreadable("too large", error)


def read_version_5(file: BinaryIO) -> Group:
    walk = Walk("<" if file.read(128)[126:] == b"IM" else ">", size_of(file))
    at, members = 128, {}
    while at < walk.packed:
        file.seek(at)
        kind, size = struct.unpack(walk.endian + "II", file.read(8))
        if kind not in (_MATRIX, _COMPRESSED) or at + 8 + size > walk.packed:
            raise InputError(f"The file is damaged or cut short, at byte {at:,}.")
        name, content = walk.variable(file, at + 8, size, kind == _COMPRESSED)
        if name:  # The one without a name holds the insides of objects.
            members[name] = content
        limits.CONTAINER_ITEMS.check(len(members))
        at += 8 + size
    return Group(members)


def read_version_4(file: BinaryIO) -> Group:
    from scipy.io import loadmat, whosmat

    def read(name: str) -> np.ndarray:
        file.seek(0)
        value = loadmat(file, variable_names=[name])[name]
        return dense(value) if hasattr(value, "toarray") else value

    def content(name: str, shape: Shape, kind: str) -> Content:
        if kind == "char":
            return lines_of_text(read(name).ravel().tolist())
        return Array(tuple(map(int, shape)), partial(read, name), column_major=True)

    return Group({name: content(name, shape, kind) for name, shape, kind in whosmat(file)})
