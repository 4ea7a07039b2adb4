"""The checks that stand in front of the floating-point kernels."""

from typing import Any

import numpy as np

from ...core import limits
from ...core.errors import InputError
from ...core.layout import Layout
from ..accuracy import tolerance as policy
from ..workers import blas


def as_matrix(data: Any, layout: Layout | None = None) -> np.ndarray:
    """A finite square array of doubles. Integers are converted first, so that nothing can overflow."""
    try:
        given = np.asarray(data)
        if given.dtype.kind not in "biufcO":
            raise TypeError
        matrix = given.astype(float if given.dtype.kind in "biuf" else complex, copy=False)
    except (TypeError, ValueError, OverflowError):
        raise InputError("The matrix must be a rectangular array of numbers.") from None
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1] or not matrix.size:
        raise InputError(f"The matrix must be square; its shape is {matrix.shape}.")
    limits.NUMERIC_DIMENSION.check(len(matrix))
    blas.expect(len(matrix))
    if layout is not None and len(matrix) != layout.dimension:
        raise InputError(f"dims {layout.dims} need a matrix of size {layout.dimension}; this one has {len(matrix)}.")
    if not np.isfinite(matrix).all():
        row, column = np.argwhere(~np.isfinite(matrix))[0] + 1
        raise InputError(f"The entry in row {row}, column {column} is NaN or infinite.")
    with np.errstate(over="ignore"):
        if not np.linalg.norm(matrix) < 1e100:
            raise InputError("The matrix has entries above 1e100, whose products overflow. Rescale it.")
    return matrix


def hermiticity_defect(matrix: np.ndarray) -> float:
    """‖W − W†‖/2, in strips, to spare memory and cache."""
    strips = (matrix[k : k + 64] - matrix[:, k : k + 64].conj().T for k in range(0, len(matrix), 64))
    return float(np.sqrt(sum(np.vdot(strip, strip).real for strip in strips))) / 2


def hermitian_part(matrix: np.ndarray) -> np.ndarray:
    return (matrix + matrix.conj().T) / 2


def as_hermitian(data: Any, layout: Layout | None = None, tolerance: float | None = None) -> np.ndarray:
    """LAPACK reads one triangle only, so it would silently answer for another matrix."""
    matrix = as_matrix(data, layout)
    defect = hermiticity_defect(matrix)
    if defect > policy.resolve(tolerance, matrix):
        raise InputError(f"The matrix is not Hermitian: ‖W − W†‖/2 = {defect:.3g}.")
    return hermitian_part(matrix) if defect else matrix


def conjugate_by(unitary: np.ndarray, matrix: np.ndarray) -> np.ndarray:
    return unitary @ matrix @ unitary.conj().T


def squared_norm(array: np.ndarray) -> float:
    return float(np.vdot(array, array).real)
