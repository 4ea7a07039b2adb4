"""A short ordered image of an operator, with the exact unitary that gives it."""

from contextlib import suppress
from dataclasses import dataclass

from ...core.errors import LimitError
from ...core.layout import Order
from ...core.verdicts import Answer
from ..causality.ordering import ordered_twin, spectral_test
from ..causality.validity import has_ordered_support
from ..linear_algebra.spectra import Spectrum, have_closed_forms
from ..operators.representations import Operator, WeylSum
from .cliffords import Circuit
from .gates import Product
from .isospectral import BasisChange, unitary_between
from .local_circuits import local_circuit
from .short_unitaries import short_unitary

_LARGEST_EXPANDED = 64
"""The largest matrix that is expanded in strings for the search in a restricted group."""
_LARGEST_DENSE = 256
_EIGENBASIS_WORK = 4 * _LARGEST_DENSE**2


@dataclass(frozen=True)
class Twin:
    """``unitary`` is ``None`` where the eigenvectors are too costly to write exactly."""

    image: Operator
    unitary: Product | Circuit | BasisChange | None


def _by_eigenbases(w: Operator, image: Operator, eigenvalues: Spectrum) -> Twin:
    with suppress(LimitError):
        field = image.to_dense().matrix.field
        if len(eigenvalues.levels) * w.layout.dimension**2 * field.degree**2 <= _EIGENBASIS_WORK:
            change = unitary_between(w, image)
            if change.takes(w, image):
                return Twin(image, change)
    return Twin(image, None)


def global_twin(w: Operator, eigenvalues: Spectrum, order: Order) -> Twin | None:
    """For a positive operator of trace D_O whose spectrum does not rule the order out."""
    if short := short_unitary(w, order):
        unitary, image = short
        return Twin(image, unitary)
    layout = w.layout
    is_writable = layout.dimension <= _LARGEST_DENSE and have_closed_forms(eigenvalues.levels)
    if is_writable and spectral_test(eigenvalues, layout, order).answer is Answer.YES:
        with suppress(LimitError):
            return _by_eigenbases(w, ordered_twin(eigenvalues, layout, order), eigenvalues)
    return None


def restricted_twin(w: Operator, order: Order, group: str) -> Twin | None:
    """By a Clifford circuit within the group. ``None`` proves nothing."""
    is_expandable = isinstance(w, WeylSum) or w.layout.dimension <= _LARGEST_EXPANDED
    if not (w.layout.all_qubits and is_expandable):
        return None
    paulis = w.to_sum()
    circuit = local_circuit(paulis, order, group)
    if circuit is None:
        return None
    image = circuit.apply(paulis)
    if not has_ordered_support(image, order):
        raise ArithmeticError("The circuit does not give the order that it was built for.")
    return Twin(image, circuit)
