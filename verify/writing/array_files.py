"""Arrays as NumPy or MATLAB files, with the dims and names under which the reader takes them back."""

import io
from collections.abc import Mapping
from typing import Any

import numpy as np

from ...core.files import PathLike, check_writable, write_atomically
from ...core.layout import Layout

WORKSPACES = (".npz", ".mat")
SUFFIXES = (".npy", *WORKSPACES)
"""For a single matrix. A .npy file has no room for its dims."""


def save_arrays(arrays: Mapping[str, np.ndarray], layout: Layout | None, path: PathLike) -> None:
    """A stack has its outcome on the first axis, which becomes the last for MATLAB."""
    buffer = io.BytesIO()
    stated: dict[str, Any] = {"dims": np.array(layout.dims), "names": ",".join(layout.names)} if layout else {}
    if check_writable(path, WORKSPACES).suffix.lower() == ".npz":
        np.savez(buffer, **arrays, **stated)
    else:
        from scipy.io import savemat

        turned = {name: np.moveaxis(array, 0, -1) if array.ndim == 3 else array for name, array in arrays.items()}
        savemat(buffer, turned | stated)
    write_atomically(path, buffer.getvalue())


def save_unitary(array: np.ndarray, layout: Layout | None, path: PathLike) -> None:
    if check_writable(path, SUFFIXES).suffix.lower() in WORKSPACES:
        return save_arrays({"U": array}, layout, path)
    buffer = io.BytesIO()
    np.save(buffer, array)
    return write_atomically(path, buffer.getvalue())
