"""The floating-point layer. The names in ``__all__`` are public; see docs/api.md.

Names load on first use, so that a command can choose its BLAS threads before NumPy loads.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .workers import blas

if TYPE_CHECKING:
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
_DIAGONALISING = ("distance_squared", "eigenvalues", "is_ordered", "is_valid", "ordered_twin", "unitary_between")


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    if name == "processes":
        return import_module(".processes", __name__)
    found = getattr(import_module(".causality.spans" if name.endswith("Span") else ".public", __name__), name)
    return globals().setdefault(name, blas.public(found, __name__) if name in _DIAGONALISING else found)


def __dir__() -> list[str]:
    return __all__
