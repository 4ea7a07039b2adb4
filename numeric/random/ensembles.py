"""Ensembles of normalised spectra, largest eigenvalue first."""

import numpy as np

from ...core import limits
from ...core.errors import InputError
from ...core.layout import Layout
from ..causality.spans import ValidSpan
from .sampling import ginibre, random_process


def _normalised(values: np.ndarray, dimension: int) -> np.ndarray:
    padded = np.zeros(dimension, dtype=values.dtype)
    padded[: len(values)] = np.sort(np.maximum(values, 0))[::-1]
    return padded / padded.sum()


def _gram_spectrum(factor: np.ndarray, digits: int | None) -> np.ndarray:
    if digits is None:
        return np.linalg.eigvalsh(factor @ factor.conj().T)
    from ..linear_algebra import precise

    g = precise.as_precise(factor, digits)
    return precise.eigenvalues(g.dot(g.conj().T), digits)


def dense_wishart(rng: np.random.Generator, dimension: int, columns: int, digits: int | None = None) -> np.ndarray:
    """GG†/tr GG† for a Gaussian D × s matrix G, by the definition."""
    limits.NUMERIC_DIMENSION.check(max(dimension, columns))
    return _normalised(_gram_spectrum(ginibre(rng, *sorted((dimension, columns))), digits), dimension)


def bidiagonal_wishart(rng: np.random.Generator, dimension: int, columns: int, digits: int | None = None) -> np.ndarray:
    """The same law in O(D²) time and O(D) memory: the β = 2 Laguerre model of Dumitriu and Edelman."""
    from scipy.linalg import eigvalsh_tridiagonal

    small, large = sorted((dimension, columns))
    diagonal = rng.standard_gamma(large - np.arange(small, dtype=float))
    below = rng.standard_gamma(np.arange(small - 1, 0, -1))
    if small == 1 or digits is not None:
        return _normalised(_gram_spectrum(np.sqrt(np.diag(diagonal) + np.diag(below, -1)), digits), dimension)
    values = eigvalsh_tridiagonal(diagonal + np.append(0, below), np.sqrt(diagonal[:-1] * below), lapack_driver="sterf")
    return _normalised(np.asarray(values), dimension)


SAMPLERS = {"bidiagonal": bidiagonal_wishart, "dense": dense_wishart}


def valid_process(rng: np.random.Generator, layout: Layout) -> np.ndarray:
    """The spectrum of W/D_O for a valid process: a Gaussian direction from white noise, to the boundary."""
    limits.NUMERIC_DIMENSION.check(layout.dimension)
    return _normalised(np.linalg.eigvalsh(random_process(rng, layout, ValidSpan(layout))), layout.dimension)


def spiked(dimension: int, weight: float) -> np.ndarray:
    """p|ψ⟩⟨ψ| + (1 − p)/D."""
    if not 0 <= weight <= 1:
        raise InputError(f"The spike's weight p must lie between 0 and 1; got {weight}.")
    values = np.full(dimension, (1 - weight) / dimension)
    values[0] += weight
    return values


def mean_purity(dimension: int, columns: int) -> float:
    """E tr ρ², which is the paper's bound on the mean δ²."""
    return (dimension + columns) / (dimension * columns + 1)
