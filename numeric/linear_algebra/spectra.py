"""Eigenvalues in floating point, and their grouping into levels."""

from dataclasses import dataclass
from math import gcd
from typing import Any

import numpy as np

from ...core.errors import InputError
from ..accuracy.tolerance import Allowance
from .arrays import as_hermitian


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
    """``tolerance`` is a number or an ``Allowance``. Works on doubles and on arrays of mpmath numbers alike."""
    gap = tolerance if isinstance(tolerance, Allowance) else Allowance.of(tolerance)
    descending = np.sort(values)[::-1]
    fine, coarse = _clusters(descending, gap.explained), _clusters(descending, gap.ceiling)
    g = gcd(*map(len, fine))
    # A long chain of small gaps may be distinct eigenvalues, so its length is no multiplicity.
    chained = any(level[0] - level[-1] > 2 * gap.explained for level in fine)
    certain = g == gcd(*map(len, coarse)) and (g == 1 or not chained)
    return Levels(
        values=[level.sum() / len(level) for level in fine],
        multiplicities=[len(level) for level in fine],
        ambiguous=chained or len(coarse) != len(fine),
        multiplicity_gcd=g if certain else None,
    )
