"""The exact layer. The names in ``__all__`` are public; see docs/api.md."""

from . import processes
from .distance import distance_squared
from .families import Family
from .instruments import choi, probability
from .matrices import Matrix
from .numbers import Number, number, sqrt
from .operators import Dense, Operator, WeylSum
from .ordering import orderability, ordered_twin
from .output_space import same_time_obstruction
from .projectors import ordered_part, valid_part
from .spectra import Spectrum, spectrum
from .unitaries import unitary_between
from .validity import is_ordered, is_valid

__all__ = [
    "Dense",
    "Family",
    "Matrix",
    "Number",
    "Operator",
    "Spectrum",
    "WeylSum",
    "choi",
    "distance_squared",
    "is_ordered",
    "is_valid",
    "number",
    "orderability",
    "ordered_part",
    "ordered_twin",
    "probability",
    "processes",
    "same_time_obstruction",
    "spectrum",
    "sqrt",
    "unitary_between",
    "valid_part",
]
