"""The public functions of the exact layer: its kernels, behind checks of their arguments."""

from typing import Any

from ..core.errors import InputError
from ..core.layout import Layout
from ..core.options import checked, each, instance_of, natural, optional, wrong_kind
from .causality import distance, ordering, output_space, projectors, validity
from .games import instruments
from .linear_algebra import spectra
from .linear_algebra.matrices import Matrix
from .operators.representations import Operator
from .unitaries import isospectral

_AN_OPERATOR = "an exact operator, such as load(…).operator. Arrays go to causalspec.numeric"
_operator = instance_of(Operator, _AN_OPERATOR)
_matrix = instance_of(Matrix, "an exact matrix, such as Matrix.of(rows)")
_layout = instance_of(Layout, "a Layout, such as Layout([2, 2, 2, 2])")
_spectrum = instance_of(spectra.Spectrum, "a Spectrum, such as spectrum(w) or Spectrum.of_values(values)")


def _replaceable(name: str, value: Any) -> Any:
    if not (hasattr(value, "replace") and hasattr(value, "__sub__")):
        raise wrong_kind(name, value, _AN_OPERATOR)
    return value


def _square(name: str, value: Any) -> Matrix:
    if _matrix(name, value).shape[0] != value.shape[1]:
        raise InputError(f"`{name}` must be square; its shape is {value.shape}.")
    return value


def _has_spectrum(name: str, value: Any) -> Any:
    return _square(name, value) if isinstance(value, Matrix) else _operator(name, value)


def _kraus(name: str, values: Any) -> tuple[Matrix, ...]:
    operators = each(_matrix)(name, values)
    if len({operator.shape for operator in operators}) > 1:
        raise InputError("The Kraus operators must all have the same shape.")
    return operators


def _indices(name: str, values: Any) -> tuple[int, ...]:
    indices = each(natural)(name, values)
    if len(set(indices)) != len(indices):
        raise InputError(f"`{name}` must list each agent once; got {indices}.")
    return indices


choi = checked(instruments.choi, __name__, kraus=_kraus)
distance_squared = checked(distance.distance_squared, __name__, eigenvalues=_spectrum, layout=_layout, bits=natural)
is_ordered = checked(validity.is_ordered, __name__, w=_operator)
is_valid = checked(validity.is_valid, __name__, w=_operator)
orderability = checked(ordering.orderability, __name__, w=_operator, known=optional(_spectrum))
ordered_part = checked(projectors.ordered_part, __name__, w=_replaceable, order=_indices)
ordered_twin = checked(ordering.ordered_twin, __name__, eigenvalues=_spectrum, layout=_layout)
probability = checked(instruments.probability, __name__, w=_operator, operations=each(_square))
same_time_obstruction = checked(output_space.same_time_obstruction, __name__, w=_operator)
spectrum = checked(spectra.spectrum, __name__, operator=_has_spectrum)
unitary_between = checked(isospectral.unitary_between, __name__, w=_operator, image=_operator)
valid_part = checked(projectors.valid_part, __name__, w=_replaceable, agents=natural)
