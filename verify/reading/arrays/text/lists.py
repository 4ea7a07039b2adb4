"""The array that a pair of brackets holds, from its parse tree."""

import re
from collections.abc import Iterable
from typing import Any

import numpy as np
from lark import Token, Tree

from .....core.errors import InputError
from ..contents import Array, rectangular
from .calls import require_conversions
from .rows import split_at_spaces, split_outside_brackets

_PADDED_IMAGINARY_PART = re.compile(r" ([-+][\d.]+(?:e[-+]\d+)?j)")
"""NumPy aligns its columns, as in ``0.5  +0.25j``."""
_WRAPPED_BY_PYTHON = re.compile(r"\dj|\d\.(?!\d)|,\s*\n")
"""``2j``, ``2.`` or a comma at the end of a line: a line break does not end such a row."""
_JULIA_SLICE = ";;;"


def call_names(calls: Iterable[str]) -> list[str]:
    """``np.array(`` is named ``array``."""
    return [call.partition("(")[0].rpartition(".")[2] for call in calls]


def split_entries(row: str, is_padded: bool = False) -> list[str]:
    row = " ".join(row.split())
    if "," in row:
        return split_outside_brackets(row.strip(","), ",")
    if is_padded:
        row = _PADDED_IMAGINARY_PART.sub(r"\1", row)
    return split_at_spaces(row) if row else []


def _lines(text: str) -> list[str]:
    return [line for line in re.split(r"[;\n]", text) if line.strip()]


def _is_square_by_lines(text: str) -> bool:
    """MATLAB and Julia let a line break end a row. Other programs only wrap a long row there."""
    lines = _lines(text)
    return len(lines) > 1 and len(lines) == len(split_entries(lines[0])) and not _WRAPPED_BY_PYTHON.search(text)


def _rows(text: str) -> list[list[str]]:
    return [split_entries(line) for line in _lines(text)]


def _innermost(text: str, lines_may_be_rows: bool) -> list[Any]:
    """One row; or the rows or slices that MATLAB and Julia write in a single pair of brackets."""
    if _JULIA_SLICE in text:
        return [_rows(part) for part in text.split(_JULIA_SLICE) if part.strip(" ;")]
    if ";" in text or (lines_may_be_rows and _is_square_by_lines(text)):
        return _rows(text)
    return split_entries(text, is_padded="j" in text)


def _written(row: Tree) -> str:
    return "".join(part if isinstance(part, Token) else _written(part) for part in row.children)


def _nested(tree: Any, lines_may_be_rows: bool = False) -> list[Any]:
    if tree.data == "row":
        return _innermost(_written(tree), lines_may_be_rows)
    if tree.data == "square_item":
        *calls, inside = tree.children
        require_conversions(call_names(calls))
        return _nested(inside)
    return [_nested(item) for item in tree.children]


def _shape_of_first(nested: Any) -> tuple[int, ...]:
    """The shape that the first row promises. The others are compared with it when they are read."""
    if not isinstance(nested, list):
        return ()
    return (len(nested), *_shape_of_first(nested[0])) if nested else (0,)


def listed_array(tree: Tree, written: str) -> Array:
    """``written`` is the text of the tree, with its brackets."""
    nested = _nested(tree, lines_may_be_rows=written.startswith("["))
    shape = _shape_of_first(nested)
    if _JULIA_SLICE in written:
        slices = np.array(rectangular(nested, shape), dtype=object).reshape(shape)
        return Array.of(np.moveaxis(slices, 0, -1), column_major=True)

    def read() -> np.ndarray:
        entries = rectangular(nested, shape)
        if list in set(map(type, entries)):
            raise InputError("Some entries of the array are lists, and others are numbers.")
        return np.array(entries, dtype=object)

    return Array(shape, read, column_major=";" in written and len(shape) == 2)
