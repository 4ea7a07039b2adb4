"""Whether an array is a process, as a plain truth value at one tolerance."""

from typing import Any

from ...core.layout import Layout, OrderLike
from ...core.verdicts import Answer
from ..accuracy import tolerance as policy
from ..accuracy.error_bounds import Accuracy
from ..accuracy.measured import Measured
from ..linear_algebra.arrays import as_matrix


def at_tolerance(matrix: Any, layout: Layout, tolerance: float | None = None) -> Measured:
    array = as_matrix(matrix, layout)
    used = policy.resolve(tolerance, array)
    return Measured(array, layout, Accuracy(policy.Allowance.of(used), given=used))


def is_valid(matrix: Any, layout: Layout, tolerance: float | None = None) -> bool:
    """Hermitian, positive, of trace D_O and free of forbidden terms, each within the tolerance."""
    return at_tolerance(matrix, layout, tolerance).valid is Answer.YES


def is_ordered(matrix: Any, layout: Layout, order: OrderLike = None, tolerance: float | None = None) -> bool:
    """A valid process with this total order, within the tolerance."""
    return at_tolerance(matrix, layout, tolerance).has_order(layout.order(order)) is Answer.YES
