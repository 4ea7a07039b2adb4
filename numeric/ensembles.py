"""Ensembles of normalised spectra, largest eigenvalue first."""

import numpy as np

from ..core import limits
from ..core.errors import InputError
from .sampling import ginibre


def _normalised(values: np.ndarray, dimension: int) -> np.ndarray:
    padded = np.zeros(dimension)
    padded[: len(values)] = np.sort(np.maximum(values, 0))[::-1]
    return padded / padded.sum()


def dense_wishart(rng: np.random.Generator, dimension: int, columns: int) -> np.ndarray:
    """GG†/tr GG† for a Gaussian D × s matrix G, by the definition."""
    limits.NUMERIC_DIMENSION.check(max(dimension, columns))
    g = ginibre(rng, min(dimension, columns), max(dimension, columns))
    return _normalised(np.linalg.eigvalsh(g @ g.conj().T), dimension)


def bidiagonal_wishart(rng: np.random.Generator, dimension: int, columns: int) -> np.ndarray:
    """The same law in O(D²) time and O(D) memory: the β = 2 Laguerre model of Dumitriu and Edelman."""
    from scipy.linalg import eigvalsh_tridiagonal

    small, large = sorted((dimension, columns))
    diagonal = rng.standard_gamma(large - np.arange(small, dtype=float))
    below = rng.standard_gamma(np.arange(small - 1, 0, -1))
    if small == 1:
        return _normalised(diagonal, dimension)
    values = eigvalsh_tridiagonal(diagonal + np.append(0, below), np.sqrt(diagonal[:-1] * below), lapack_driver="sterf")
    return _normalised(np.asarray(values), dimension)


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


def markov_bound(dimension: int, columns: int, epsilon: float) -> float:
    """The paper's bound on P(δ > ε)."""
    return min(1.0, mean_purity(dimension, columns) / epsilon**2)
