"""The HDF5 files of MATLAB (v7.3), Octave and Julia (JLD2). All three store columns first."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from math import prod
from typing import Any, BinaryIO

import numpy as np

from .....core import limits
from .....core.errors import InputError
from ..contents import (
    LONGEST_TEXT,
    Array,
    Cells,
    Content,
    Group,
    Shape,
    Words,
    char_array,
    empty_array,
    foreign_object,
    from_columns,
    lines_of_text,
    struct_array,
)
from ..octave import Variable, workspace
from .unpacking import check_growth, size_of

_NUMERIC = re.compile(r"double|single|logical|u?int\d+|")
_PARTS = (("real", "imag"), ("re", "im"))


def _text(value: Any) -> str:
    return value.decode(errors="replace") if isinstance(value, bytes) else str(value)


def _is_own(item: Any) -> bool:
    """External storage would read other files."""
    return not (getattr(item, "external", None) or getattr(item, "is_virtual", False))


@dataclass
class _Datasets:
    """The arrays and texts of one file."""

    h5py: Any
    packed: int
    """The size of the file."""

    def members(self, group: Any) -> dict[str, Any]:
        """Without links, which may lead to other files."""
        limits.CONTAINER_ITEMS.check(len(group))
        names = (name for name in group if isinstance(group.get(name, getlink=True), self.h5py.HardLink))
        return {name: group[name] for name in names if _is_own(group[name])}

    def variables(self, group: Any) -> dict[str, Any]:
        """Without the groups in which the writer keeps its own records."""
        return {name: item for name, item in self.members(group).items() if not name.startswith(("#", "_types"))}

    def data(self, dataset: Any) -> np.ndarray:
        chunk = prod(dataset.chunks or ())
        check_growth(max(dataset.size, chunk) * dataset.dtype.itemsize, self.packed)
        stored = np.asarray(dataset[()])
        if stored.dtype.names is None or stored.dtype.names not in _PARTS:
            return stored.T
        real, imaginary = stored.dtype.names
        values = stored[real].astype(np.result_type(stored[real].dtype, np.complex64))
        values.imag = stored[imaginary]
        return values.T

    def array(self, dataset: Any) -> Content:
        if dataset.shape is None or not (dataset.dtype.kind in "biufc" or dataset.dtype.names in _PARTS):
            return foreign_object("struct" if dataset.dtype.names else "text or references")
        return Array(dataset.shape[::-1], partial(self.data, dataset), column_major=True)

    def sparse(self, values: Any, rows: Any, starts: Any, height: int) -> Array:
        shape = (height, starts.size - 1)

        def read() -> np.ndarray:
            if values is None:
                return np.zeros(shape)
            return from_columns(self.data(values).ravel(), self.data(rows).ravel(), self.data(starts).ravel(), shape)

        return Array(shape, read, column_major=True)

    def words(self, dataset: Any) -> Content:
        if dataset.size > LONGEST_TEXT:
            return foreign_object("long text")
        codes = self.data(dataset)
        return char_array("".join(chr(code % 65536) for code in codes.ravel("F").tolist()), np.atleast_2d(codes).shape)

    def strings(self, dataset: Any) -> Content:
        """HDF5's own, which Julia writes."""
        if dataset.shape is None or dataset.size * dataset.dtype.itemsize > LONGEST_TEXT:
            return foreign_object("long text")
        return lines_of_text(list(map(_text, self.data(dataset).ravel().tolist())))


@dataclass
class _MatlabWalk:
    """Through one file. JLD2 stores arrays, and vectors of them, in the same way."""

    file: _Datasets
    items: int = 0

    def fields(self, group: Any, depth: int) -> dict[str, Content]:
        return {name: self.content(item, depth) for name, item in self.file.variables(group).items()}

    def group(self, group: Any, kind: str, depth: int) -> Content:
        fields = self.fields(group, depth + 1)
        # The fields of an array of structs are bare lists of references, without a class.
        has_classes = any("MATLAB_class" in member.attrs for member in self.file.members(group).values())
        return struct_array(fields) if kind == "struct" and not has_classes else Group(fields)

    def cells(self, dataset: Any, depth: int) -> Cells:
        limits.CONTAINER_ITEMS.check(dataset.size)
        references = self.file.data(dataset)
        items = [self.content(dataset.file[reference], depth + 1) for reference in references.ravel("F")]
        return Cells.of(items, references.shape, column_major=True)

    def content(self, item: Any, depth: int) -> Content:
        self.items += 1
        limits.CONTAINER_ITEMS.check(self.items)
        limits.NESTING.check(depth)
        if not _is_own(item):
            return foreign_object("external data")
        file, h5py = self.file, self.file.h5py
        kind = _text(item.attrs.get("MATLAB_class", ""))
        if not (_NUMERIC.fullmatch(kind) or kind in ("cell", "struct", "char", "canonical empty")):
            return foreign_object(kind)
        if item.attrs.get("MATLAB_empty", 0):
            return Words("") if kind == "char" else empty_array()
        if "MATLAB_sparse" in item.attrs:
            parts = file.members(item)
            return file.sparse(parts.get("data"), parts.get("ir"), parts["jc"], int(item.attrs["MATLAB_sparse"]))
        if isinstance(item, h5py.Group):
            return self.group(item, kind, depth)
        if not isinstance(item, h5py.Dataset):
            return foreign_object("type")
        if h5py.check_ref_dtype(item.dtype):
            return self.cells(item, depth)
        if h5py.check_string_dtype(item.dtype):
            return file.strings(item)
        return file.words(item) if kind == "char" else file.array(item)


class _OctaveVariable(Variable):
    """A group with the members "type" and "value"."""

    def __init__(self, file: _Datasets, name: str, group: Any) -> None:
        parts = file.members(group)
        self.file, self.name = file, name
        self.value: Any = parts.get("value")
        self.is_empty = self.value is None or "OCTAVE_EMPTY_MATRIX" in {*group.attrs, *self.value.attrs}
        stored_kind = _text(file.data(parts["type"]).item())
        self.kind = "matrix" if self.is_empty else stored_kind

    def cells(self) -> tuple[Shape, Iterable[Variable]]:
        parts = self.file.members(self.value)
        shape = tuple(self.file.data(parts.pop("dims")).ravel().tolist())[::-1]
        names = sorted(parts, key=lambda name: int(name[1:]))  # They are _0, _1, and so on.
        return shape, (_OctaveVariable(self.file, name, parts[name]) for name in names)

    def fields(self) -> Iterable[Variable]:
        return _octave_variables(self.file, self.value)

    def wrapped(self) -> None:
        return None

    def foreign(self) -> tuple[str, Iterable[Variable]]:
        return self.kind, ()

    def string(self) -> Content:
        return self.file.words(self.value)

    def full(self) -> Content:
        return empty_array() if self.is_empty else self.file.array(self.value)

    def sparse(self) -> Content:
        parts = self.file.members(self.value)
        return self.file.sparse(parts["data"], parts["ridx"], parts["cidx"], int(self.file.data(parts["nr"]).item()))


def _octave_variables(file: _Datasets, group: Any) -> Iterable[Variable]:
    return (_OctaveVariable(file, name, item) for name, item in file.variables(group).items())


def read_hdf5(file: BinaryIO) -> Group:
    try:
        import h5py
    except ImportError:
        raise InputError('An HDF5 or MATLAB v7.3 file needs h5py. From the clone, run: pip install ".[hdf5]"') from None

    writer = file.read(32)
    datasets, root = _Datasets(h5py, size_of(file)), h5py.File(file, "r")
    if writer.startswith((b"MATLAB", b"HDF5-based Julia", b"Julia data file")):
        return Group(_MatlabWalk(datasets).fields(root, 0))
    if any("OCTAVE_NEW_FORMAT" in item.attrs for item in datasets.members(root).values()):
        return workspace(_octave_variables(datasets, root))
    raise InputError(
        "This is plain HDF5, which does not say whether rows or columns come first. "
        'Save it with numpy.save("W.npy", h5py.File(name)["W"][()]), transposed if MATLAB or Julia wrote it.'
    )
