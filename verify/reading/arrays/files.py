"""From an open file to its contents, or to its text."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from ....core import limits
from ....core.errors import InputError
from ..decoding import decode, located
from ..options import Options
from .binary import read_binary
from .binary.unpacking import size_of, unpacked
from .contents import Content


@contextmanager
def opened(path: Path) -> Iterator[BinaryIO]:
    """An error that arises while it is open gets the file's name."""
    if "\0" in str(path):
        raise InputError("A file's name cannot hold a null character.")
    try:
        with located(path), path.open("rb") as file:
            yield file if path.is_file() else io.BytesIO(file.read(limits.TEXT_BYTES.most + 1))
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None


def content_or_text(file: BinaryIO, path: Path | None, options: Options) -> Content | str:
    file = unpacked(file)
    if (content := read_binary(file, path.suffix.lower() if path else "")) is not None:
        return content
    limits.TEXT_BYTES.check(size_of(file))
    options.use("encoding")
    return decode(file.read(), options.encoding)
