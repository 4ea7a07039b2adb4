"""The floating-point layer. The names in ``__all__`` are public; see docs/api.md."""

from . import processes
from .causality.spans import OrderedSpan, PauliSpan, ValidSpan
from .public import (
    choi,
    distance_squared,
    eigenvalues,
    is_ordered,
    is_valid,
    ordered_twin,
    probability,
    unitary_between,
)

__all__ = [
    "OrderedSpan",
    "PauliSpan",
    "ValidSpan",
    "choi",
    "distance_squared",
    "eigenvalues",
    "is_ordered",
    "is_valid",
    "ordered_twin",
    "probability",
    "processes",
    "unitary_between",
]
