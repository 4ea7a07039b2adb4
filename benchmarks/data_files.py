"""Reading white noise from a file's bytes, beside the library's own reader, which checks nothing."""

import io
from collections.abc import Callable
from typing import Any

import numpy as np
import scipy.io

from causalspec.verify import load
from causalspec.verify.process import backend_of


def _saved(kind: str, size: int) -> bytes:
    level = size**-0.5
    if kind == "csv":
        return "\n".join(",".join(["0"] * k + [str(level)] + ["0"] * (size - k - 1)) for k in range(size)).encode()
    scipy.io.savemat(file := io.BytesIO(), {"W": np.eye(size) * level}, do_compression=True)
    return file.getvalue()


def ours(kind: str, size: int) -> Callable[[], Any]:
    data = _saved(kind, size)
    return lambda: float(np.trace(backend_of(load(data)).array))


def library(kind: str, size: int) -> Callable[[], Any]:
    data = _saved(kind, size)
    if kind == "csv":
        return lambda: float(np.trace(np.loadtxt(io.BytesIO(data), delimiter=",")))
    return lambda: float(np.trace(scipy.io.loadmat(io.BytesIO(data))["W"]))
