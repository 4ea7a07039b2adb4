"""How far rounding can have moved an operator, when each written number lies in an interval.

Every bound is a pair: for the intervals that the digits most likely stand for, and for the widest that they may.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import reduce
from typing import Protocol, Self

import numpy as np

from ..linear_algebra import maps, pauli


class Rounding(Protocol):
    """Bounds on E, the true operator minus the written one."""

    radii: np.ndarray
    """The intervals' half-widths. The first axis holds the pair."""

    def frobenius(self) -> np.ndarray: ...

    def spectral(self) -> np.ndarray:
        """On the largest singular value of E, and so on the shift of any eigenvalue."""
        ...

    def trace(self) -> np.ndarray: ...

    def along(self, direction: np.ndarray) -> np.ndarray:
        """On |tr(S† E)|."""
        ...

    def expectations(self, vectors: np.ndarray) -> np.ndarray:
        """On |⟨v|E|v⟩|, for each column."""
        ...

    def excess(self, matrix: np.ndarray) -> np.ndarray:
        """The part of a matrix that sticks out of the intervals."""
        ...

    def permuted(self, dims: tuple[int, ...], factors: tuple[int, ...]) -> Self: ...

    def transposed(self, dims: tuple[int, ...], factors: tuple[int, ...]) -> Self: ...

    def scaled(self, factor: float) -> Self: ...

    def by_entries(self) -> "RoundedEntries":
        """Intervals for the entries that cover these."""
        ...


def _shrunk(values: np.ndarray, radii: np.ndarray) -> np.ndarray:
    return np.sign(values) * np.maximum(np.abs(values) - radii, 0)


@dataclass
class RoundedEntries:
    """A matrix, written entry by entry."""

    radii: np.ndarray

    def frobenius(self) -> np.ndarray:
        return np.linalg.norm(self.radii, axis=(1, 2))

    def spectral(self) -> np.ndarray:
        # Schur's test.
        rows, columns = self.radii.sum(axis=2).max(axis=1), self.radii.sum(axis=1).max(axis=1)
        return np.minimum(np.sqrt(rows * columns), self.frobenius())

    def trace(self) -> np.ndarray:
        return np.trace(self.radii, axis1=1, axis2=2)

    def along(self, direction: np.ndarray) -> np.ndarray:
        return np.tensordot(self.radii, np.abs(direction))

    def expectations(self, vectors: np.ndarray) -> np.ndarray:
        sizes = np.abs(vectors)
        return (sizes * (self.radii @ sizes)).sum(axis=1)

    def excess(self, matrix: np.ndarray) -> np.ndarray:
        return _shrunk(matrix, self.radii[0])

    def permuted(self, dims: tuple[int, ...], factors: tuple[int, ...]) -> Self:
        return replace(self, radii=np.array([maps.permute(radii, dims, factors) for radii in self.radii]))

    def transposed(self, dims: tuple[int, ...], factors: tuple[int, ...]) -> Self:
        return replace(self, radii=np.array([maps.partial_transpose(radii, dims, factors) for radii in self.radii]))

    def scaled(self, factor: float) -> Self:
        return replace(self, radii=self.radii * factor)

    def by_entries(self) -> "RoundedEntries":
        return self


@dataclass
class RoundedTerms:
    """A table of Pauli strings. A string that is not listed has the coefficient 0 exactly."""

    radii: np.ndarray
    masks: np.ndarray
    """The strings' flips, then their signs."""
    size: int

    def frobenius(self) -> np.ndarray:
        return np.sqrt(self.size) * np.linalg.norm(self.radii, axis=1)

    def spectral(self) -> np.ndarray:
        return np.minimum(self.radii.sum(axis=1), self.frobenius())

    def trace(self) -> np.ndarray:
        is_identity = ~self.masks.any(axis=0)
        return self.size * self.radii[:, is_identity].sum(axis=1)

    def _coefficients(self, matrix: np.ndarray) -> np.ndarray:
        return pauli.coefficients(matrix)[*self.masks]

    def along(self, direction: np.ndarray) -> np.ndarray:
        return self.size * self.radii @ np.abs(self._coefficients(direction))

    def expectations(self, vectors: np.ndarray) -> np.ndarray:
        return np.outer(self.spectral(), np.ones(vectors.shape[1]))

    def excess(self, matrix: np.ndarray) -> np.ndarray:
        coefficients = self._coefficients(matrix)
        explained = coefficients - _shrunk(coefficients, self.radii[0])
        strings = [pauli.spell(flips, signs, pauli.count_qubits(self.size)) for flips, signs in self.masks.T.tolist()]
        return matrix - pauli.from_terms(dict(zip(strings, explained, strict=True)))

    def permuted(self, dims: tuple[int, ...], factors: tuple[int, ...]) -> Self:
        # A mask's bits move as those of a row's index do.
        old_of_new = maps.permute_rows(np.arange(self.size), dims, factors)
        return replace(self, masks=np.argsort(old_of_new)[self.masks])

    def transposed(self, dims: tuple[int, ...], factors: tuple[int, ...]) -> Self:
        # A transpose changes only the signs of Pauli strings.
        return self

    def scaled(self, factor: float) -> Self:
        return replace(self, radii=self.radii * factor)

    def by_entries(self) -> RoundedEntries:
        by_flips = np.array([np.bincount(self.masks[0], radii, self.size) for radii in self.radii])
        indices = np.arange(self.size)
        return RoundedEntries(by_flips[:, indices[:, None] ^ indices])


def added(roundings: Sequence[Rounding]) -> RoundedEntries:
    """Of the sum of the operators."""
    return RoundedEntries(reduce(np.add, (rounding.by_entries().radii for rounding in roundings)))
