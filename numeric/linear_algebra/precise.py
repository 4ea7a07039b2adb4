"""Spectra at a chosen precision, through mpmath, for gaps that doubles cannot settle.

Results are NumPy arrays of mpmath numbers, which the clustering and distance functions take as they are.
"""

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from typing import Any

import mpmath
import numpy as np

from ...core import limits
from ...core.errors import InputError
from ...core.options import whole

_GUARD_DIGITS = 10


@lru_cache
def context(digits: int) -> Any:
    """A context of its own, so that the caller's mpmath precision stays untouched."""
    limits.DIGITS.check(whole("The number of digits", digits, 5))
    chosen = mpmath.mp.clone()
    chosen.dps = digits + _GUARD_DIGITS
    return chosen


def _convert(value: Any, mp: Any) -> Any:
    if isinstance(value, tuple):
        return mp.mpc(*(_convert(part, mp) for part in value))
    if isinstance(value, Fraction):
        return mp.mpf(value.numerator) / value.denominator
    return mp.convert(value.item() if isinstance(value, np.generic) else value)


def as_precise(rows: Iterable[Iterable[Any]], digits: int) -> np.ndarray:
    """From floats, fractions, mpmath numbers, or (real, imaginary) pairs of those."""
    table = [list(row) for row in rows]
    limits.PRECISE_DIMENSION.check(len(table))
    return np.array([[_convert(value, context(digits)) for value in row] for row in table], dtype=object)


def norm(matrix: np.ndarray) -> Any:
    return sum(abs(value) ** 2 for value in matrix.flat) ** 0.5


def tolerance(matrix: np.ndarray, digits: int) -> Any:
    return norm(matrix) / 10**digits


def eigenvalues(rows: Iterable[Iterable[Any]], digits: int) -> np.ndarray:
    """Of a Hermitian matrix, largest first."""
    matrix, mp = as_precise(rows, digits), context(digits)
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1] or not all(map(mp.isfinite, matrix.flat)):
        raise InputError("The matrix must be square, with finite entries.")
    if norm(matrix - matrix.conj().T) > tolerance(matrix, digits):
        raise InputError(f"The matrix is not Hermitian to {digits} digits.")
    values = mp.eigh(mp.matrix(matrix.tolist()), eigvals_only=True)
    return np.array(sorted(values, reverse=True), dtype=object)
