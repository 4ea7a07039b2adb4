"""Symmetry under local diagonal phases, and the coordinates that SCS wants for matrices that have it.

Such phases keep every class. So an optimum may be averaged over those that keep the data, which leaves only the entries
between basis states of equal charge. Complex conjugation does the same for real data.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from math import isqrt, sqrt
from typing import Any

import numpy as np
import scipy.sparse as sparse
from scipy.sparse.csgraph import connected_components

from ...core.cones import Wires

_NEGLIGIBLE = 1e-13
"""Of the largest entry. Bounds are taken on the data as it is, so this can cost only accuracy."""


def _echelon(vectors: np.ndarray) -> list[tuple[int, np.ndarray]]:
    """A basis of the lattice that integer vectors generate, each with its leading place, by Euclid's algorithm."""
    basis, vectors = [], vectors.astype(object)
    for place in range(vectors.shape[1]):
        while len(live := np.flatnonzero(vectors[:, place])):
            pivot = vectors[live[np.argmin(np.abs(vectors[live, place]))]].copy()
            vectors = vectors - np.outer(vectors[:, place] // pivot[place], pivot)
            if not vectors[:, place].any():
                basis.append((place, pivot))
            else:
                vectors = np.vstack([vectors, pivot])
    return basis


def coordinate_count(size: int, is_real: bool) -> int:
    """Of a symmetric or Hermitian matrix."""
    return size * (size + 1) // 2 if is_real else size * size


@dataclass(frozen=True)
class Coordinates:
    """Orthonormal real coordinates: the lower triangle of each sector in turn, column by column."""

    sizes: list[int]
    """Of the sectors."""
    entries: Any
    """The sparse map from coordinates to the flattened matrix."""

    @property
    def count(self) -> int:
        return self.entries.shape[1]

    def of(self, matrix: np.ndarray) -> np.ndarray:
        return np.real(self.entries.T @ matrix.conj().ravel())

    def matrix(self, vector: np.ndarray) -> np.ndarray:
        size = isqrt(self.entries.shape[0])
        return (self.entries @ vector).reshape(size, size)


class Symmetry:
    """The phases that keep the data. Two basis states share a sector if all of them turn both alike."""

    def __init__(self, dims: Sequence[int], data: Sequence[np.ndarray]) -> None:
        self.dims = dims
        sizes = np.max(np.abs(data), axis=0)
        self.is_real = bool(np.abs(np.imag(data)).max() <= _NEGLIGIBLE * sizes.max())
        _, components = connected_components(sparse.csr_array(sizes > _NEGLIGIBLE * sizes.max()), directed=False)
        firsts = np.unique(components, return_index=True)[1]
        states = self._states(tuple(range(len(dims))))
        self._neutral = _echelon(np.unique(states - states[firsts[components]], axis=0))
        self.sectors = cache(self._sectors)
        self.coordinates = cache(self._coordinates)

    def _states(self, wires: Wires) -> np.ndarray:
        """For each basis state of these wires, which level of each wire it fills."""
        starts = np.cumsum([0, *self.dims])
        states = np.zeros((1, starts[-1]), dtype=int)
        for wire in wires:
            levels = np.eye(self.dims[wire], starts[-1], starts[wire], dtype=int)
            states = (states[:, None] + levels).reshape(-1, starts[-1])
        return states

    def _sectors(self, wires: Wires) -> list[np.ndarray]:
        charges = self._states(wires).astype(object)
        for place, vector in self._neutral:
            charges = charges - np.outer(charges[:, place] // vector[place], vector)
        members: dict[tuple[int, ...], list[int]] = {}
        for state, charge in enumerate(charges.tolist()):
            members.setdefault(tuple(charge), []).append(state)
        return [np.array(sector) for sector in members.values()]

    def _coordinates(self, wires: Wires) -> Coordinates:
        sectors = self.sectors(wires)
        size = sum(map(len, sectors))
        columns, rows = np.hstack([sector[np.array(np.triu_indices(len(sector)))] for sector in sectors])
        below, above = rows * size + columns, columns * size + rows
        apart = rows != columns
        # A complex entry off the diagonal takes two coordinates: its real part, then its imaginary part.
        widths = np.ones(len(rows), dtype=int) if self.is_real else 1 + apart
        places = np.cumsum(widths) - widths
        parts: list[Any] = [
            (below[~apart], places[~apart], 1.0),
            (below[apart], places[apart], sqrt(0.5)),
            (above[apart], places[apart], sqrt(0.5)),
        ]
        if not self.is_real:
            parts.append((below[apart], places[apart] + 1, 1j * sqrt(0.5)))
            parts.append((above[apart], places[apart] + 1, -1j * sqrt(0.5)))
        values = np.concatenate([np.full(len(flat), value) for flat, _, value in parts])
        indices = tuple(np.concatenate([part[axis] for part in parts]) for axis in (0, 1))
        entries = sparse.csr_array((values, indices), shape=(size * size, int(widths.sum())))
        return Coordinates([len(sector) for sector in sectors], entries)


@cache
def whole_block(size: int, is_real: bool) -> Coordinates:
    """Of a matrix with no symmetry."""
    return Symmetry([size], [np.full((size, size), 1 if is_real else 1j)]).coordinates((0,))
