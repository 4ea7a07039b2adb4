"""The two ways to hold an operator, exactly or in floating point, behind one interface."""

from .exact import Exact, to_array
from .floating import Floating
from .interface import Backend, Part, Positivity, Rationalized

__all__ = ["Backend", "Exact", "Floating", "Part", "Positivity", "Rationalized", "to_array"]
