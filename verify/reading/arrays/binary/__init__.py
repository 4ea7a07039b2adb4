"""Binary files. The format is recognised first, sizes are checked next, and nothing is unpickled."""

import re
from collections.abc import Callable
from typing import BinaryIO, NamedTuple

from ..contents import Content, unless_damaged
from .foreign import refuse_archive, refuse_foreign
from .hdf5 import read_hdf5
from .matlab import read_version_4, read_version_5
from .numpy_files import read_npy, read_npz
from .octave import read_octave
from .unpacking import open_zip
from .workbooks import read_workbook

_HEAD_BYTES = 520


class Format(NamedTuple):
    start: bytes
    """A pattern for the file's first bytes."""
    read: Callable[[BinaryIO], Content]
    suffix: str | None = None
    """It is required too, where the first bytes say too little."""


def _read_zip(file: BinaryIO) -> Content:
    archive = open_zip(file)
    names = archive.namelist()
    if "xl/workbook.xml" in names:
        return read_workbook(file, archive)
    refuse_archive(names)
    return read_npz(archive)


FORMATS = (
    Format(rb"\x93NUMPY", read_npy),
    Format(rb"PK\x03\x04|PK\x05\x06", _read_zip),
    # MATLAB and Julia put 512 bytes of their own before HDF5's mark.
    Format(rb"(?:.{512})?\x89HDF\r\n\x1a\n|MATLAB 7\.3", read_hdf5),
    Format(rb"Octave-1-", read_octave),
    Format(rb".{124}(?:\x00\x01IM|\x01\x00MI)", read_version_5),
    # Version 4 has no mark. It starts with small 32-bit numbers: a type, and then the rows and the columns.
    Format(rb"(?=.{0,3}\x00).{4,10}\x00\x00", read_version_4, suffix=".mat"),
)
"""The first that fits is taken. Those that are refused by name are in ``foreign.py``."""


def read_binary(file: BinaryIO, suffix: str) -> Content | None:
    """``None`` if it may be text. The file must stay open while arrays are read from it."""
    head = file.read(_HEAD_BYTES)
    file.seek(0)
    for known in FORMATS:
        if known.suffix in (None, suffix) and re.match(known.start, head, re.DOTALL):
            with unless_damaged():
                return known.read(file)
    refuse_foreign(head, suffix)
    return None
