"""The public functions of the floating-point layer: its kernels, behind checks of their arguments."""

from numbers import Real
from typing import Any

import numpy as np

from ..core.errors import InputError
from ..core.layout import Layout
from ..core.options import checked, each, instance_of, optional, wrong_kind
from .causality import ordering, validity
from .games import instruments
from .linear_algebra import spectra
from .linear_algebra.arrays import as_matrix

_layout = instance_of(Layout, "a Layout, such as Layout([2, 2, 2, 2])")
_tolerance = optional(instance_of(Real, "a real number"))


def _numbers(name: str, value: Any) -> np.ndarray:
    """Arrays of mpmath numbers keep their digits."""
    try:
        array = np.asarray(value)
        if array.dtype.kind in "biufcO" and array.ndim and np.isfinite(array.astype(complex)).all():
            return array
    except (TypeError, ValueError, OverflowError):
        pass
    raise wrong_kind(name, value, "an array of finite numbers")


def _kraus(name: str, values: Any) -> tuple[np.ndarray, ...]:
    operators = each(_numbers)(name, values)
    if len({operator.shape for operator in operators}) > 1 or operators[0].ndim != 2 or not operators[0].size:
        raise InputError("The Kraus operators must be matrices of one shape.")
    return operators


def _square(name: str, value: Any) -> np.ndarray:
    return as_matrix(value)


choi = checked(instruments.choi, __name__, kraus=_kraus)
distance_squared = checked(ordering.distance_squared, __name__, values=_numbers, layout=_layout)
eigenvalues = checked(spectra.eigenvalues, __name__, tolerance=_tolerance)
is_ordered = checked(validity.is_ordered, __name__, layout=_layout, tolerance=_tolerance)
is_valid = checked(validity.is_valid, __name__, layout=_layout, tolerance=_tolerance)
ordered_twin = checked(ordering.ordered_twin, __name__, values=_numbers, layout=_layout)
probability = checked(instruments.probability, __name__, matrix=_square, operations=each(_square))
unitary_between = checked(ordering.unitary_between, __name__, matrix=_square, image=_square)
