"""The built-in processes, each from its definition."""

from collections.abc import Callable, Sequence
from itertools import product

import numpy as np

from ..core.layout import Layout
from .linear_algebra import tensors
from .linear_algebra.matrices import Matrix
from .numbers.algebraic import sqrt
from .operators.representations import Dense, WeylSum

__all__ = ["classical", "gyni", "lugano", "ocb", "switch", "white_noise"]


def white_noise(layout: Layout | None = None) -> WeylSum:
    """Every agent receives the maximally mixed state."""
    layout = layout or Layout.qubits(2)
    return WeylSum.identity(layout) / layout.input_dimension


def ocb() -> WeylSum:
    """The process of Oreshkov, Costa and Brukner."""
    return white_noise() + WeylSum.paulis({"IZZI": 1, "ZIXZ": 1}) / (4 * sqrt(2))


def gyni() -> WeylSum:
    """The two-qubit process that beats "guess your neighbour's input"."""
    return white_noise() + WeylSum.paulis({"ZZZI": 1, "ZIXX": 1}) / (4 * sqrt(2))


def classical(rule: Callable[..., Sequence[int]], layout: Layout) -> Dense:
    """Σ_o |rule(o)⟩⟨rule(o)| ⊗ |o⟩⟨o|: the inputs are a function of the outputs. Valid only for some rules."""
    entries = {}
    for outputs in product(*map(range, layout.dims[1::2])):
        digits = [digit for pair in zip(rule(*outputs), outputs, strict=True) for digit in pair]
        index = int(np.ravel_multi_index(digits, layout.dims))
        entries[index, index] = 1
    return Dense(layout, Matrix.sparse(entries, (layout.dimension, layout.dimension)))


def lugano() -> WeylSum:
    """Inputs (¬b∧c, ¬c∧a, ¬a∧b) from outputs (a, b, c)."""
    return classical(lambda a, b, c: (~b & c, ~c & a, ~a & b), Layout.qubits(3)).to_sum()


def switch() -> WeylSum:
    """The quantum switch with target |0⟩ and control |+⟩. C receives the control; the target is discarded."""
    dims = (2,) * 6  # A_I A_O B_I B_O, control, final target
    paths = [digits for j, k in product((0, 1), repeat=2) for digits in ((0, j, j, k, 0, k), (j, k, 0, j, 1, k))]
    vector = Matrix.sparse({(int(np.ravel_multi_index(digits, dims)), 0): 1 for digits in paths}, (64, 1))
    return Dense(Layout((2, 2, 2, 2, 2, 1)), tensors.partial_trace(vector @ vector.dagger() / 2, dims, [5])).to_sum()


BUILT_IN: dict[str, Callable[[], WeylSum]] = {
    "ocb": ocb,
    "gyni": gyni,
    "lugano": lugano,
    "switch": switch,
    "white-noise": white_noise,
}
