"""The floating-point layer. The names in ``__all__`` are public; see docs/api.md."""

from . import processes
from .instruments import choi, probability
from .ordering import distance_squared, ordered_twin, unitary_between
from .spans import OrderedSpan, PauliSpan, ValidSpan
from .spectra import eigenvalues
from .validity import is_ordered, is_valid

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
