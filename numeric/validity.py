"""Whether an array is a process, within a tolerance."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core.layout import Layout, OrderLike
from . import tolerance as policy
from .arrays import as_matrix, hermitian_part, hermiticity_defect
from .sectors import Sectors
from .spans import OrderedSpan, forbidden_norm


@dataclass(frozen=True)
class Inspection:
    """How far an array is from meeting each condition, and what was computed on the way."""

    deviations: dict[str, float]
    """By kind of violation."""
    eigenvalues: np.ndarray
    """Of the Hermitian part, largest first."""
    sectors: Sectors

    @property
    def worst(self) -> float:
        return max(self.deviations.values())


def inspect(matrix: np.ndarray, layout: Layout) -> Inspection:
    defect = hermiticity_defect(matrix)
    values = np.linalg.eigvalsh(hermitian_part(matrix) if defect else matrix)[::-1]
    sectors = Sectors(matrix, layout)
    deviations = {
        "hermiticity": defect,
        "positivity": max(0.0, -float(values[-1])),
        "trace": float(abs(np.trace(matrix) - layout.output_dimension)),
        "forbidden_term": sectors.norm(sectors.forbidden),
    }
    return Inspection(deviations, values, sectors)


def is_valid(matrix: Any, layout: Layout, tolerance: float | None = None) -> bool:
    """Hermitian, positive, of trace D_O and free of forbidden terms, each within the tolerance."""
    array = as_matrix(matrix, layout)
    return inspect(array, layout).worst <= policy.resolve(tolerance, array)


def is_ordered(matrix: Any, layout: Layout, order: OrderLike = None, tolerance: float | None = None) -> bool:
    """A valid process with this total order, within the tolerance."""
    array = as_matrix(matrix, layout)
    fits = forbidden_norm(array, OrderedSpan(layout, order)) <= policy.resolve(tolerance, array)
    return fits and is_valid(array, layout, tolerance)
