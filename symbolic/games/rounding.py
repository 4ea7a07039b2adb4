"""From a solver's instruments and processes to exact ones nearby."""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil, floor, log10

import numpy as np

from ...core import limits
from ...core.layout import Layout, Order
from ..causality.projectors import ordered_part, valid_part
from ..linear_algebra import tensors
from ..linear_algebra.matrices import Matrix
from ..linear_algebra.spectra import spectrum
from ..numbers.recognition import rounded
from ..operators.representations import Dense, Operator
from ..processes import white_noise


def _mixed_until_positive(matrices: list[Matrix], level: Fraction) -> list[Matrix]:
    """Mix them all, by one short decimal share, with ``level`` times the identity."""
    centre = Matrix.identity(matrices[0].shape[0]) * level
    deficit = max(1e-15, *(-float(np.linalg.eigvalsh(m.to_numpy())[0] / level) for m in matrices))
    unit = Fraction(10) ** floor(log10(deficit))
    share = ceil(deficit / unit) * unit  # The deficit, rounded up to one digit.
    mixed = matrices
    while not all(spectrum(m).is_positive() for m in mixed):
        share = min(share, 1)
        mixed = [m * (1 - share) + centre * share for m in matrices]
        share *= 2
    return mixed


def nearby_process(hint: np.ndarray, layout: Layout, orders: Sequence[Order], decimals: int) -> Operator:
    """Round, project exactly onto the linear constraints, and mix in just enough white noise."""
    limits.EXACT_BLOCK.check(layout.dimension)
    w = valid_part(Dense(layout, rounded(hint, 10**decimals)), layout.agents)
    for order in orders:
        w = ordered_part(w, order)
    w = w + white_noise(layout) * (1 - w.trace() / layout.output_dimension)
    return Dense(layout, *_mixed_until_positive([w.matrix], Fraction(1, layout.input_dimension)))


def nearby_instrument(hints: np.ndarray, d_in: int, d_out: int, decimals: int) -> list[Matrix]:
    """Round, let the first element restore the trace condition, and mix in just enough noise."""
    elements = [rounded(hint, 10**decimals) for hint in hints]
    marginal = tensors.replace(sum(elements[1:], elements[0]), (d_in, d_out), [1])
    elements[0] += Matrix.identity(d_in * d_out) / d_out - marginal
    return _mixed_until_positive(elements, Fraction(1, d_out * len(elements)))
