"""What a source holds, before anything is chosen from it or unpacked. Every format is read into these."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain
from math import prod
from typing import Any, TypeAlias

import numpy as np

from ....core import limits
from ....core.errors import InputError
from ...process import Process
from ..options import Options

Shape: TypeAlias = tuple[int, ...]
LONGEST_TEXT = 4096
"""In characters. A stored text is read only for the names of wires, which are never that long."""


@contextmanager
def unless_damaged() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # The libraries have no common error for a damaged file.
        raise InputError(f"The file is damaged or cut short ({type(error).__name__}: {str(error)[:200]}).") from None


def spelled_shape(shape: Shape) -> str:
    return "×".join(map(str, shape)) or "1×1"


def check_shape(shape: Shape) -> None:
    limits.ARRAY_ENTRIES.check(prod(shape))
    if sum(length > 1 for length in shape) > 1:
        limits.NUMERIC_DIMENSION.check(max(shape))


@dataclass(frozen=True)
class Array:
    """Numbers; or, with the dtype ``object``, entries as they were written, or SymPy's."""

    shape: Shape
    read: Callable[[], np.ndarray]
    column_major: bool = False
    """It comes from MATLAB, Octave or Julia."""
    factors: tuple[Shape, ...] = ()
    """The dimensions of its tensor factors, if it states them. Each way in which they may be meant."""
    notes: tuple[str, ...] = ()
    heading: tuple[str, ...] = ()
    """Of a table's columns."""
    lines: Sequence[int] = ()
    """Of a table's rows."""
    labelled: "Array | None" = None
    """The table with the row and column that were dropped as a matrix's labels."""
    as_gate: "Array | None" = None
    """Of an operator of Qiskit's, whose qubits were turned round: the matrix in the basis that its channels have."""
    as_list: "Array | None" = None
    """Nested lists of the shape 2×2×2 or 2×2×2×2 may or may not end in [re, im] pairs. These are two 2×2 matrices."""
    in_qiskit_basis: bool = False
    """It is a gate or a channel on several qubits, with qubit 0 least significant."""

    @classmethod
    def of(cls, values: np.ndarray, **known: Any) -> "Array":
        return cls(values.shape, lambda: values, **known)

    def values(self) -> np.ndarray:
        check_shape(self.shape)
        with unless_damaged():
            return self.read().reshape(self.shape)

    def place(self, row: int) -> str:
        return f"Line {self.lines[row]}" if self.lines else f"Row {row + 1}"


@dataclass(frozen=True)
class Group:
    """A workspace, a struct or a dictionary."""

    members: Mapping[str, "Content"]
    objection: str = ""
    """Why no member may be taken."""
    doubt: str = ""
    """Why a member is read only if it is asked for by name."""


@dataclass(frozen=True)
class Cells:
    """A cell array, an array of structs, or a list."""

    items: np.ndarray
    column_major: bool = False

    @classmethod
    def of(cls, items: Sequence["Content"], shape: Shape | None = None, column_major: bool = False) -> "Cells":
        grid = np.fromiter(items, dtype=object, count=len(items))
        return cls(grid.reshape(shape or len(items), order="F" if column_major else "C"), column_major)

    @property
    def listed(self) -> list["Content"]:
        return self.items.ravel("F" if self.column_major else "C").tolist()


@dataclass(frozen=True)
class Words:
    text: str


@dataclass(frozen=True)
class Described:
    """An operator that is not given by its entries, such as a table of terms."""

    kind: str
    read: Callable[[Options], Process]
    as_gate: "Described | None" = None
    """See ``Array.as_gate``."""


@dataclass(frozen=True)
class Unreadable:
    """A variable that cannot be read. Its error is raised only if it is the one chosen."""

    kind: str
    error: InputError


Content: TypeAlias = Array | Group | Cells | Words | Described | Unreadable


def rectangular(nested: Any, shape: Sequence[int], place: Callable[[int], str] | None = None) -> list[Any]:
    """The entries of nested lists, row by row."""
    level = [nested]
    for length in shape:
        for k, row in enumerate(level):
            if not isinstance(row, list | tuple) or len(row) != length:
                count = len(row) if isinstance(row, list | tuple) else 1
                where = place(k) if place else f"Row {k + 1}"
                raise InputError(f"{where} has {count} entries, where others have {length}. Is it cut short?")
        level = list(chain.from_iterable(level))
    return level


def lines_of_text(rows: Sequence[str]) -> Content:
    """A char array holds one string in each row, padded with spaces."""
    words = [Words(row.rstrip(" \0")) for row in rows]
    if len(words) > 1:
        return Cells.of(words, column_major=True)
    return words[0] if words else Words("")


def char_array(characters: str, shape: Shape) -> Content:
    """From its characters as they are stored, column by column."""
    height = max(1, shape[0]) if shape else 1
    return lines_of_text([characters[row:LONGEST_TEXT:height] for row in range(min(height, LONGEST_TEXT))])


def empty_array() -> Array:
    return Array.of(np.zeros((0, 0)))


def foreign_object(kind: str) -> Unreadable:
    remedy = "Convert it first, as in W = double(W); for a variable of CVX or YALMIP, W = full(value(W))."
    return Unreadable(kind, InputError(f"It is an object of the class {kind[:40]}, not an array of numbers. {remedy}"))


def dense(matrix: Any) -> np.ndarray:
    """Of one of SciPy's sparse matrices."""
    check_shape(matrix.shape)
    if hasattr(matrix, "check_format"):
        matrix.check_format(full_check=True)  # Indices out of range would crash the conversion.
    return matrix.toarray()


def from_columns(values: np.ndarray, rows: np.ndarray, starts: np.ndarray, shape: Shape) -> np.ndarray:
    """Compressed sparse columns, which may have room to spare at their end."""
    from scipy.sparse import csc_array

    count = int(starts[-1])
    return dense(csc_array((values[:count], rows[:count].astype(np.int64), starts.astype(np.int64)), shape=shape))


def diagonal_matrix(values: np.ndarray, shape: Shape) -> np.ndarray:
    check_shape(shape)
    matrix = np.full(shape, "0", dtype=object) if values.dtype == object else np.zeros(shape, values.dtype)
    matrix[np.diag_indices(len(values))] = values
    return matrix


def struct_array(fields: Mapping[str, Content]) -> Content:
    """Octave and MATLAB v7.3 store an array of structs as one struct, with a cell array in each field."""
    columns = {name: cells for name, cells in fields.items() if isinstance(cells, Cells)}
    if not columns:
        return Group(fields)
    rows = zip(*(cells.listed for cells in columns.values()), strict=True)
    shape = next(iter(columns.values())).items.shape
    structs = [Group(dict(zip(columns, row, strict=True))) for row in rows]
    return structs[0] if len(structs) == 1 else Cells.of(structs, shape, column_major=True)
