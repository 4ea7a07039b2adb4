"""Eigenvalues in floating point, and their grouping into levels."""

from dataclasses import dataclass
from math import gcd
from typing import Any

import numpy as np

from ..core.errors import InputError
from .arrays import as_hermitian
from .tolerance import GREY_ZONE


def eigenvalues(matrix: Any, tolerance: float | None = None) -> np.ndarray:
    """Of a Hermitian matrix, largest first."""
    return np.linalg.eigvalsh(as_hermitian(matrix, tolerance=tolerance))[::-1]


@dataclass(frozen=True)
class Levels:
    """Eigenvalues merged where they lie within the tolerance of a neighbour, largest first."""

    values: list[Any]
    multiplicities: list[int]
    ambiguous: bool
    """A gap lies in the grey zone, or a chain of small gaps is wider than the tolerance."""
    multiplicity_gcd: int | None
    """g(W), or ``None`` where it depends on how the ambiguity is read."""

    def depth(self, base: int) -> int | None:
        """ℓ_d(W)."""
        if base < 2:
            raise InputError(f"ℓ_d needs d ≥ 2; got {base}.")
        g = self.multiplicity_gcd
        return None if g is None else max(k for k in range(g.bit_length()) if g % base**k == 0)


def _clusters(values: np.ndarray, gap: Any) -> list[np.ndarray]:
    return np.split(values, np.flatnonzero(values[:-1] - values[1:] > gap) + 1)


def cluster(values: np.ndarray, tolerance: Any) -> Levels:
    """Works on doubles and on arrays of mpmath numbers alike."""
    descending = np.sort(values)[::-1]
    clusters = _clusters(descending, tolerance)
    coarse = _clusters(descending, GREY_ZONE * tolerance)
    g = gcd(*map(len, clusters))
    chained = any(c[0] - c[-1] > 2 * tolerance for c in clusters)
    blocks = descending.reshape(-1, g)
    certain = g == gcd(*map(len, coarse)) and (blocks[:, 0] - blocks[:, -1]).max() <= 2 * tolerance
    return Levels(
        values=[c.sum() / len(c) for c in clusters],
        multiplicities=[len(c) for c in clusters],
        ambiguous=bool(chained) or len(coarse) != len(clusters),
        multiplicity_gcd=g if certain else None,
    )
