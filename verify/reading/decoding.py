"""Decoding bytes, and errors that point at a place in the text."""

import codecs
from collections.abc import Iterator
from contextlib import contextmanager
from copy import copy
from pathlib import Path

from ...core import limits
from ...core.errors import InputError
from ...core.files import PathLike

UNDECODED = "\ufffd"
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


def read_bytes(path: PathLike) -> bytes:
    if "\0" in str(path):
        raise InputError("A file's name cannot hold a null character.")
    try:
        with Path(path).open("rb") as file:
            limits.TEXT_BYTES.check(Path(path).stat().st_size)
            data = file.read(limits.TEXT_BYTES.most + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    limits.TEXT_BYTES.check(len(data))
    return data


def decode(data: bytes, encoding: str | None = None) -> str:
    """No code page is guessed: a byte that is not UTF-8 is an error where it matters, and not in a comment."""
    head = data[:400]
    if encoding is None:
        encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
        if encoding == "utf-8" and 4 * head.count(0) > len(head):
            encoding = "utf-16-le" if head[1::2].count(0) > head[0::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding, "replace")
    except (LookupError, ValueError):
        raise InputError(f"Unknown encoding {encoding!r}. Examples are utf-8, cp1252 and mac-roman.") from None
    if "\0" in text:
        raise InputError("This is not text, nor in a known format. Save it as .npy, .npz, .mat, .xlsx or .csv.")
    return text


def tidy(text: str) -> str:
    """One kind of line ending, and no marks of the editor."""
    return text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def text_in_file(path: PathLike, encoding: str | None = None) -> str:
    return tidy(decode(read_bytes(path), encoding))


def line_of(source: str, offset: int) -> int:
    return source.count("\n", 0, offset) + 1


@contextmanager
def located(place: PathLike) -> Iterator[None]:
    """An input error that arises inside starts with this place."""
    try:
        yield
    except InputError as error:
        placed = copy(error)  # It keeps its type, and any data that it carries.
        placed.args = (f"{place}: {error}",)
        raise placed from None
