"""The HDF5 files of MATLAB (v7.3), Octave and Julia (JLD2). All three store columns first."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from math import prod
from typing import Any, BinaryIO

import numpy as np

from .....core import limits
from .....core.errors import InputError
from ..contents import (
    Array,
    Cells,
    Content,
    Group,
    Words,
    char_array,
    foreign_object,
    from_columns,
    lines_of_text,
    struct_array,
)
from .unpacking import check_growth, size_of

_NUMERIC = re.compile(r"double|single|logical|u?int\d+|")
_LONGEST_TEXT = 4096
_PARTS = (("real", "imag"), ("re", "im"))


def _text(value: Any) -> str:
    return value.decode(errors="replace") if isinstance(value, bytes) else str(value)


def _is_own(item: Any) -> bool:
    """External storage would read other files."""
    return not (getattr(item, "external", None) or getattr(item, "is_virtual", False))


@dataclass
class Walk:
    """Through one file."""

    h5py: Any
    packed: int
    items: int = 0

    def members(self, group: Any) -> dict[str, Any]:
        """Without links, which may lead to other files."""
        limits.CONTAINER_ITEMS.check(len(group))
        names = (name for name in group if isinstance(group.get(name, getlink=True), self.h5py.HardLink))
        return {name: group[name] for name in names if _is_own(group[name])}

    def data(self, dataset: Any) -> np.ndarray:
        chunk = prod(dataset.chunks or ())
        check_growth(max(dataset.size, chunk) * dataset.dtype.itemsize, self.packed)
        stored = np.asarray(dataset[()])
        if stored.dtype.names not in _PARTS:
            return stored.T
        real, imaginary = next(names for names in _PARTS if names == stored.dtype.names)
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
        if dataset.size > _LONGEST_TEXT:
            return foreign_object("long text")
        codes = self.data(dataset)
        return char_array("".join(chr(code % 65536) for code in codes.ravel("F").tolist()), np.atleast_2d(codes).shape)

    def strings(self, dataset: Any) -> Content:
        """HDF5's own, which Julia writes."""
        if dataset.shape is None or dataset.size * dataset.dtype.itemsize > _LONGEST_TEXT:
            return foreign_object("long text")
        return lines_of_text(list(map(_text, self.data(dataset).ravel().tolist())))

    def inner(self, read: Callable[[Any, int], Content], item: Any, depth: int) -> Content:
        self.items += 1
        limits.CONTAINER_ITEMS.check(self.items)
        limits.NESTING.check(depth)
        return read(item, depth + 1) if _is_own(item) else foreign_object("external data")

    def fields(self, read: Callable[[Any, int], Content], group: Any, depth: int) -> dict[str, Content]:
        members = self.members(group).items()
        return {name: self.inner(read, item, depth) for name, item in members if not name.startswith(("#", "_types"))}

    def cells(self, read: Callable[[Any, int], Content], dataset: Any, depth: int) -> Cells:
        limits.CONTAINER_ITEMS.check(dataset.size)
        references = self.data(dataset)
        items = [self.inner(read, dataset.file[reference], depth) for reference in references.ravel("F")]
        return Cells.of(items, references.shape, column_major=True)

    def matlab(self, item: Any, depth: int) -> Content:
        """JLD2 stores arrays, and vectors of them, in the same way."""
        kind = _text(item.attrs.get("MATLAB_class", ""))
        if not (_NUMERIC.fullmatch(kind) or kind in ("cell", "struct", "char", "canonical empty")):
            return foreign_object(kind)
        if item.attrs.get("MATLAB_empty", 0):
            return Words("") if kind == "char" else Array.of(np.zeros((0, 0)))
        if "MATLAB_sparse" in item.attrs:
            parts = self.members(item)
            return self.sparse(parts.get("data"), parts.get("ir"), parts["jc"], int(item.attrs["MATLAB_sparse"]))
        if isinstance(item, self.h5py.Group):
            fields, members = self.fields(self.matlab, item, depth), self.members(item).values()
            is_array = kind == "struct" and not any("MATLAB_class" in member.attrs for member in members)
            return struct_array(fields) if is_array else Group(fields)
        if not isinstance(item, self.h5py.Dataset):
            return foreign_object("type")
        if self.h5py.check_ref_dtype(item.dtype):
            return self.cells(self.matlab, item, depth)
        if self.h5py.check_string_dtype(item.dtype):
            return self.strings(item)
        return self.words(item) if kind == "char" else self.array(item)

    def octave(self, item: Any, depth: int) -> Content:
        parts = self.members(item)
        kind, value = _text(self.data(parts["type"]).item()), parts.get("value")
        if value is None or "OCTAVE_EMPTY_MATRIX" in {*item.attrs, *value.attrs}:
            return Array.of(np.zeros((0, 0)))
        if kind == "cell":
            parts = self.members(value)
            shape = tuple(self.data(parts.pop("dims")).ravel().tolist())[::-1]
            items = [self.inner(self.octave, parts[name], depth) for name in sorted(parts, key=lambda k: int(k[1:]))]
            return Cells.of(items, shape, column_major=True)
        if kind in ("scalar struct", "struct"):
            fields = self.fields(self.octave, value, depth)
            return struct_array(fields) if kind == "struct" else Group(fields)
        if kind.startswith("sparse"):
            parts = self.members(value)
            return self.sparse(parts["data"], parts["ridx"], parts["cidx"], int(self.data(parts["nr"]).item()))
        if kind.endswith("string"):
            return self.words(value)
        return self.array(value) if kind.endswith(("matrix", "scalar", "bool")) else foreign_object(kind)


def read_hdf5(file: BinaryIO, head: bytes) -> Group:
    try:
        import h5py
    except ImportError:
        raise InputError('An HDF5 or MATLAB v7.3 file needs h5py. From the clone, run: pip install ".[hdf5]"') from None

    walk, root = Walk(h5py, size_of(file)), h5py.File(file, "r")
    if head.startswith((b"MATLAB", b"HDF5-based Julia", b"Julia data file")):
        return Group(walk.fields(walk.matlab, root, 0))
    if any("OCTAVE_NEW_FORMAT" in item.attrs for item in walk.members(root).values()):
        return Group(walk.fields(walk.octave, root, 0))
    raise InputError(
        "This is plain HDF5, which does not say whether rows or columns come first. "
        'Save it with numpy.save("W.npy", h5py.File(name)["W"][()]), transposed if MATLAB or Julia wrote it.'
    )
