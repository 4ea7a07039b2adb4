"""Compressed data, whose size is checked before it is unpacked or, where it is not declared, before it is kept."""

import bz2
import gzip
import io
import lzma
import re
import zipfile
from typing import Any, BinaryIO

from .....core import limits
from ..contents import unless_damaged

_PACKERS: dict[bytes, Any] = {rb"\x1f\x8b": gzip.open, rb"BZh[1-9]1AY": bz2.open, rb"\xfd7zXZ\0": lzma.open}
_CHUNK = 1 << 20
_ORDINARY_RATIO = 20
"""Growth by up to this factor does not count against the limit."""
_BEST_GZIP_RATIO = 1032


def size_of(file: BinaryIO) -> int:
    position, size = file.tell(), file.seek(0, io.SEEK_END)
    file.seek(position)
    return size


def check_growth(unpacked: int, packed: int) -> None:
    limits.UNPACKED_BYTES.check(unpacked - _ORDINARY_RATIO * packed)


def open_zip(file: BinaryIO) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(file)
    limits.CONTAINER_ITEMS.check(len(archive.infolist()))
    return archive


def unpacked(file: BinaryIO) -> BinaryIO:
    """The file itself, unless it is in gzip, bzip2 or xz."""
    head, packed = file.read(8), size_of(file)
    file.seek(0)
    unpack = next((unpack for mark, unpack in _PACKERS.items() if re.match(mark, head)), None)
    if unpack is None:
        return file
    if unpack is gzip.open:
        file.seek(max(0, packed - 4))
        declared = int.from_bytes(file.read(4), "little")
        # In a file that is cut short these bytes are no size, and may be more than gzip can reach.
        check_growth(declared if declared <= _BEST_GZIP_RATIO * packed else 0, packed)
        file.seek(0)
    with unless_damaged():
        stream, size = unpack(file), 0
        while chunk := stream.read(_CHUNK):
            size += len(chunk)
            check_growth(size, packed)
        stream.seek(0)
        return io.BytesIO(stream.read())
