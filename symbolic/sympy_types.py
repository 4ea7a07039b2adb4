"""SymPy's classes, for quoted annotations. SymPy is slow to load, and only resolving such an annotation loads it."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from sympy import Expr, Matrix

__all__ = ["Expr", "Matrix"]


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    import sympy

    return getattr(sympy, name)
