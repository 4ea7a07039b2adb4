"""The one tolerance policy of the floating-point layer.

A tolerance is absolute. It bounds a Frobenius norm, an eigenvalue's error and a trace's error alike.
"""

from math import isfinite, sqrt

import numpy as np

from ..core.errors import InputError
from ..core.verdicts import Answer

COMPUTED = 1e-10
"""Relative to the Frobenius norm, for matrices that were computed here in double precision."""

SUPPLIED = 1e-7
"""Relative to the Frobenius norm, for a user's data: solvers stop near 1e-8."""

GREY_ZONE = 10.0
"""A deviation between the tolerance and this multiple of it decides nothing."""


def for_computed(matrix: np.ndarray) -> float:
    return COMPUTED * float(np.linalg.norm(matrix))


def for_supplied(matrix: np.ndarray, entry_error: float = 0.0) -> float:
    """``entry_error`` bounds each entry's rounding, so D times it bounds the error in norm."""
    if matrix.dtype.kind in "fc":
        entry_error = max(entry_error, float(np.finfo(matrix.dtype).eps * np.abs(matrix.diagonal()).max()))
    rounding = len(matrix) * entry_error * (sqrt(2) if np.iscomplexobj(matrix) else 1)
    return max(SUPPLIED * float(np.linalg.norm(matrix)), rounding)


def finest(matrix: np.ndarray) -> float:
    """Below this, rounding in the checks themselves could decide the verdict."""
    return 1e-14 * sqrt(len(matrix)) * float(np.linalg.norm(matrix))


def resolve(tolerance: float | None, matrix: np.ndarray) -> float:
    if tolerance is None:
        return for_computed(matrix)
    if not (isfinite(tolerance) and tolerance > 0):
        raise InputError(f"The tolerance must be a positive number; got {tolerance}.")
    return tolerance


def vanishes(deviation: float, tolerance: float) -> Answer:
    if deviation <= tolerance:
        return Answer.YES
    return Answer.NO if deviation > GREY_ZONE * tolerance else Answer.UNKNOWN


def close(first: np.ndarray | complex, second: np.ndarray | complex) -> bool:
    """Equal to working precision, for computed quantities of order 1 or larger."""
    scale = max(1.0, float(np.linalg.norm(first)))
    return np.shape(first) == np.shape(second) and bool(np.linalg.norm(np.subtract(first, second)) <= COMPUTED * scale)
