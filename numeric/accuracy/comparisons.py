"""Figures that compare floating-point operators. Each operator's error enters only where that operator does."""

import numpy as np

from ..linear_algebra.arrays import conjugate_by
from .error_bounds import doubt_of, vanishing
from .measured import Measured
from .tolerance import Figure


def difference(first: Measured, second: Measured) -> Figure:
    residual, accuracies = first.matrix - second.matrix, [first.accuracy, second.accuracy]
    norm, scale = float(np.linalg.norm(residual)), max(first.norm, second.norm)
    return vanishing(norm, lambda: residual, lambda matrix: matrix, accuracies, scale)


def spectral_difference(first: Measured, second: Measured) -> Figure:
    allowance = first.accuracy.eigenvalue + second.accuracy.eigenvalue
    scale = max(first.typical_eigenvalue, second.typical_eigenvalue)
    doubt = doubt_of([first.accuracy, second.accuracy], allowance.explained, scale)
    return Figure(float(np.abs(first.eigenvalues - second.eigenvalues).max()), allowance, doubt)


def eigenvalue_difference(operator: Measured, descending: np.ndarray) -> Figure:
    deviation = float(np.abs(operator.eigenvalues - descending).max())
    return Figure(deviation, operator.accuracy.eigenvalue, operator.spectrum.doubt)


def unitarity(unitary: Measured) -> Figure:
    """The largest distance of a singular value from 1."""
    deviation = float(np.abs(np.linalg.svd(unitary.matrix, compute_uv=False) - 1).max())
    allowance = unitary.accuracy.eigenvalue
    return Figure(deviation, allowance, unitary.accuracy.doubt(allowance.explained, 1.0))


def transformation(operator: Measured, unitary: Measured, image: Measured) -> Figure:
    """‖U W U† − V‖. An error of size e in U moves U W U† by at most (2e + e²)‖W‖."""
    error = unitary.accuracy.eigenvalue
    from_unitary = error * ((2 + error.explained) * operator.norm)
    allowance = operator.accuracy.frobenius + image.accuracy.frobenius + from_unitary
    deviation = float(np.linalg.norm(conjugate_by(unitary.matrix, operator.matrix) - image.matrix))
    accuracies = [operator.accuracy, unitary.accuracy, image.accuracy]
    return Figure(deviation, allowance, doubt_of(accuracies, allowance.explained, max(operator.norm, image.norm)))
