"""The built-in processes as arrays, each from its definition."""

from itertools import product

import numpy as np

from ..core.layout import Layout
from .linear_algebra.maps import kron
from .linear_algebra.pauli import from_terms

__all__ = ["gyni", "lugano", "ocb", "switch", "white_noise"]


def white_noise(layout: Layout | None = None) -> np.ndarray:
    layout = layout or Layout.qubits(2)
    return np.eye(layout.dimension) * layout.output_dimension / layout.dimension


def ocb() -> np.ndarray:
    return from_terms({"IIII": 1, "IZZI": 0.5**0.5, "ZIXZ": 0.5**0.5}) / 4


def gyni() -> np.ndarray:
    return from_terms({"IIII": 1, "ZZZI": 0.5**0.5, "ZIXX": 0.5**0.5}) / 4


def lugano() -> np.ndarray:
    bit = [np.diag([1.0, 0.0]), np.diag([0.0, 1.0])]
    matrix = np.zeros((64, 64))
    for a, b, c in product((False, True), repeat=3):
        matrix += kron(bit[value] for value in (not b and c, a, not c and a, b, not a and b, c))
    return matrix


def switch() -> np.ndarray:
    """On dims 2,2,2,2,2,1: C receives the control, and the target is discarded."""
    wire, (zero, one) = np.eye(2), np.eye(2)
    alice_first = np.einsum("a,bc,dt,k->abcdkt", zero, wire, wire, zero)
    bob_first = np.einsum("c,da,bt,k->abcdkt", zero, wire, wire, one)
    amplitudes = (alice_first + bob_first).reshape(32, 2) / np.sqrt(2)
    return amplitudes @ amplitudes.T
