"""A process vector |w⟩, for the operator |w⟩⟨w|."""

import numpy as np

from .....core import limits
from .....numeric.accuracy.rounding import RoundedEntries
from .....symbolic import Matrix
from .....symbolic.operators.pure import Pure
from ....process import Process
from ...expressions.values.literals import written
from ...options import Options
from ..entries import Cell, collected, float_entry
from ..entries.digits import Printer
from . import from_digits, from_matrices, from_matrix


def _projector(vector: np.ndarray) -> np.ndarray:
    with np.errstate(all="ignore"):  # What overflows is refused as a matrix.
        return np.outer(vector, vector.conj())


def from_vector(values: np.ndarray, options: Options) -> Process:
    size = len(values)
    if values.dtype.kind not in "biuO":
        return from_matrix(_projector(values), options)
    texts = [written(x) for x in values] if values.dtype == object else [str(int(x)) for x in values]
    cells = [Cell(text, f"Entry {k}") for k, text in enumerate(texts, 1)]
    printer = Printer.of(set(texts))
    if printer is None and size <= limits.EXACT_DIMENSION.most:
        entries = collected(((k, 0), cell) for k, cell in enumerate(cells))
        ket = entries.map(lambda found: Matrix.sparse(found, (size, 1)))
        if ket and not ket.degree and options.wires is None:
            layout = options.layout(size)
            return Process(layout, Pure(layout, ket.terms[()]))
        return from_matrices(ket @ ket.map(Matrix.dagger), size, options)
    vector = np.array([float_entry(cell) for cell in cells])
    vector = vector if np.imag(vector).any() else np.real(vector)
    if printer is None:
        return from_matrix(_projector(vector), options)
    moduli = np.abs(vector)
    radii = np.transpose([printer.radii(text, modulus) for text, modulus in zip(texts, moduli, strict=True)])
    # A product of two intervals: (|a| + r)(|b| + s) − |a||b|.
    products = [np.outer(moduli + radius, radius) + np.outer(radius, moduli) for radius in radii]
    return from_digits(_projector(vector), printer, RoundedEntries(np.array(products)), options)
