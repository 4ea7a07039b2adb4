"""The exact layer. The names in ``__all__`` are public; see docs/api.md."""

from . import processes
from .linear_algebra.matrices import Matrix
from .linear_algebra.spectra import Spectrum
from .numbers.algebraic import Number, number, sqrt
from .operators.families import Family
from .operators.representations import Dense, Operator, WeylSum
from .public import (
    choi,
    distance_squared,
    is_ordered,
    is_valid,
    orderability,
    ordered_part,
    ordered_twin,
    probability,
    same_time_obstruction,
    spectrum,
    unitary_between,
    valid_part,
)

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
