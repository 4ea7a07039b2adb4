"""Algorithm 2 for a short list of Pauli strings: Levenberg–Marquardt on their coefficients.

The derivative of eigenvalue n along a string P is ⟨v_n|P|v_n⟩, so one eigendecomposition gives the whole Jacobian.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..causality.spans import PauliSpan
from ..linear_algebra import pauli
from ..linear_algebra.arrays import squared_norm
from ..workers import blas

_STRIP_ENTRIES = 1 << 15
"""Eigenvectors are taken a few at a time, so that their products stay in the cache."""
_STALL = 1e-9
"""Stop when a step promises to gain less than this share of the cost."""


@dataclass(frozen=True)
class _SameFlips:
    """Strings with one X-part. Each is the Hermitian part of Σ phase(i) |i ⊕ flips⟩⟨i| over these columns i."""

    flips: int
    columns: np.ndarray
    phases: np.ndarray
    """A row for each string."""
    at_columns: tuple[int | slice, ...]
    at_partners: tuple[int | slice, ...]
    """The entries i and i ⊕ flips of an array with an axis for each qubit, as views."""

    @classmethod
    def of(cls, flips: int, signs: np.ndarray, qubits: int, is_real: bool) -> "_SameFlips":
        is_flipped = [bool(flips >> shift & 1) for shift in reversed(range(qubits))]
        at_columns: list[int | slice] = [slice(None)] * qubits
        at_partners: list[int | slice] = [slice(None, None, -1 if flipped else 1) for flipped in is_flipped]
        if flips:
            # An off-diagonal entry gives its mirror image too, so half of the columns suffice.
            first = is_flipped.index(True)
            at_columns[first], at_partners[first] = 0, 1
        columns = np.arange(2**qubits).reshape((2,) * qubits)[tuple(at_columns)].ravel()
        phases = pauli.entries(flips, signs, columns) * (2 if flips else 1)
        return cls(flips, columns, np.real(phases).copy() if is_real else phases, tuple(at_columns), tuple(at_partners))


class StringBasis:
    """From coefficients to a matrix, and from eigenvectors to the Jacobian. Real strings keep both real."""

    def __init__(self, span: PauliSpan) -> None:
        self.size, self.count, self._qubits = span.dimension, span.count, pauli.count_qubits(span.dimension)
        self._groups = [_SameFlips.of(flips, signs, self._qubits, span.is_real) for flips, signs in span.signs.items()]
        ends = np.cumsum([len(group.phases) for group in self._groups])
        self._places = [slice(end - len(group.phases), end) for group, end in zip(self._groups, ends, strict=True)]

    def matrix(self, coefficients: np.ndarray) -> np.ndarray:
        result = np.zeros((self.size, self.size), self._groups[0].phases.dtype)
        for group, place in zip(self._groups, self._places, strict=True):
            half, partners = coefficients[place] @ group.phases / 2, group.columns ^ group.flips
            result[partners, group.columns] = half
            result[group.columns, partners] += half.conj()
        return result

    def expectations(self, vectors: np.ndarray) -> np.ndarray:
        """⟨v|P|v⟩, with a row for each string and a column for each vector."""
        result = np.empty((self.count, self.size))
        width = min(self.size, max(32, _STRIP_ENTRIES // self.size))
        for first in range(0, self.size, width):
            kets = np.ascontiguousarray(vectors[:, first : first + width]).reshape(*(2,) * self._qubits, width)
            bras = kets.conj()
            for group, place in zip(self._groups, self._places, strict=True):
                products = np.multiply(bras[group.at_partners], kets[group.at_columns], order="C")
                result[place, first : first + width] = np.real(group.phases @ products.reshape(-1, width))
        return result


def are_few(span: PauliSpan) -> bool:
    """With more strings the Jacobian costs more than the steps that it saves."""
    return span.count <= 4 * span.dimension


def _damped_step(jacobian: np.ndarray, misses: np.ndarray, damping: float) -> np.ndarray:
    """The Gauss–Newton step, solved over the strings or the eigenvalues, whichever are fewer."""
    strings, values = jacobian.shape
    if strings <= values:
        return -np.linalg.solve(jacobian @ jacobian.T + damping * np.eye(strings), jacobian @ misses)
    return -jacobian @ np.linalg.solve(jacobian.T @ jacobian + damping * np.eye(values), misses)


def descend(values: np.ndarray, span: PauliSpan, rng: np.random.Generator) -> Iterator[tuple[np.ndarray, float]]:
    """Fit the ascending values from a random start, yielding the eigenvectors and the cost."""
    blas.expect(span.dimension)
    basis = StringBasis(span)
    coefficients = rng.standard_normal(basis.count)
    coefficients *= values.std() / np.linalg.norm(coefficients)
    own, vectors = np.linalg.eigh(basis.matrix(coefficients))
    misses, damping = own - values, 0.01 * basis.size
    while True:
        cost = squared_norm(misses)
        yield vectors, cost
        jacobian, gain_ratio = basis.expectations(vectors), 0.0
        while gain_ratio <= 0:
            step = _damped_step(jacobian, misses, damping)
            promised = cost - squared_norm(misses + step @ jacobian)
            if promised <= _STALL * cost:
                return
            own, vectors = np.linalg.eigh(basis.matrix(coefficients + step))
            gain_ratio = (cost - squared_norm(own - values)) / promised
            # Nielsen's rule: trust the linear model as far as it kept its promise.
            damping *= 3 if gain_ratio <= 0 else max(1 / 3, 1 - (2 * min(gain_ratio, 1) - 1) ** 3)
            damping = max(damping, 1e-12 * basis.size)
            if gain_ratio > 0:
                coefficients, misses = coefficients + step, own - values
