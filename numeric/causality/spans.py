"""Linear spans of operators, each known by its orthogonal projector. No list of strings is formed."""

from collections.abc import Iterable
from math import prod
from typing import Protocol

import numpy as np

from ...core import limits
from ...core.errors import InputError
from ...core.layout import Layout, OrderLike, wires_of
from ...core.options import each, instance_of, listed
from ..linear_algebra import pauli
from ..linear_algebra.arrays import as_matrix
from ..linear_algebra.maps import as_written, permute, replace


class Span(Protocol):
    """What an optimizer needs of a target."""

    dimension: int
    """The size of the matrices."""

    def project(self, matrix: np.ndarray) -> np.ndarray: ...


def forbidden_norm(matrix: np.ndarray, span: Span) -> float:
    """The Frobenius norm of the part outside the span."""
    return float(np.linalg.norm(matrix - span.project(matrix)))


def _sized(matrix: np.ndarray, size: int) -> np.ndarray:
    """An optimizer projects in every step, so an array of doubles is not read through."""
    is_ready = isinstance(matrix, np.ndarray) and matrix.dtype.kind in "fc"
    array = matrix if is_ready else as_matrix(matrix)
    if array.shape != (size, size):
        raise InputError(f"The span holds matrices of size {size}; this one has the shape {array.shape}.")
    return array


def _blocks(matrix: np.ndarray, last: int) -> np.ndarray:
    size = len(matrix) // last
    return matrix.reshape(size, last, size, last)


def _add_with_identity(matrix: np.ndarray, reduced: np.ndarray, last: int) -> None:
    diagonal = np.einsum("aibi->iab", _blocks(matrix, last))  # A view.
    diagonal += reduced


class OrderedSpan:
    """The span of the processes with one total order."""

    def __init__(self, layout: Layout, order: OrderLike = None) -> None:
        self.layout = instance_of(Layout, "a Layout")("layout", layout)
        self.order = layout.order(order)
        self.dimension = layout.dimension
        self._dims = layout.reordered(self.order).dims
        self._is_as_written = list(self.order) == sorted(self.order)

    def project(self, matrix: np.ndarray) -> np.ndarray:
        matrix = _sized(matrix, self.dimension)
        if self._is_as_written:
            return self._project_chain(matrix, self._dims)
        in_order = permute(matrix, self.layout.dims, wires_of(self.order))
        return as_written(self._project_chain(in_order, self._dims), self.layout, self.order)

    @classmethod
    def _project_chain(cls, matrix: np.ndarray, dims: tuple[int, ...]) -> np.ndarray:
        """A comb is K ⊗ 1, where the marginal of K on the earlier agents is again a comb."""
        if not dims:
            return matrix
        *earlier, d_in, d_out = dims
        # C order, because the blocks below must be views.
        comb = np.divide(np.einsum("aibi->ab", _blocks(matrix, d_out)), d_out, order="C")
        marginal = np.einsum("aibi->ab", _blocks(comb, d_in)) / d_in
        _add_with_identity(comb, cls._project_chain(marginal, tuple(earlier)) - marginal, d_in)
        if d_out == 1:
            return comb
        result = np.zeros((prod(dims), prod(dims)), dtype=comb.dtype)
        _add_with_identity(result, comb, d_out)
        return result


def blind_part(matrix: np.ndarray, layout: Layout) -> np.ndarray:
    """The identity and the forbidden terms: the part of an objective that tells no two processes apart."""
    for wire in layout.inputs:
        discarded = replace(matrix, layout.dims, [wire + 1])
        matrix = matrix - (discarded - replace(discarded, layout.dims, [wire]))
    return matrix


class ValidSpan:
    """The span of all valid processes."""

    def __init__(self, layout: Layout) -> None:
        self.layout = instance_of(Layout, "a Layout")("layout", layout)
        self.dimension = layout.dimension

    def project(self, matrix: np.ndarray) -> np.ndarray:
        """Keep what no product of local channels can see, and the trace."""
        matrix = _sized(matrix, self.dimension)
        identity_part = np.eye(self.dimension) * (np.trace(matrix) / self.dimension)
        return matrix - blind_part(matrix, self.layout) + identity_part


class PauliSpan:
    """The span of any set of Pauli strings. The work grows with the number of distinct X patterns.

    >>> PauliSpan(["Z"]).project(np.array([[2.0, 5.0], [5.0, 0.0]]))
    array([[ 1.,  0.],
           [ 0., -1.]])
    """

    def __init__(self, strings: Iterable[str]) -> None:
        spelled = [strings] if isinstance(strings, str) else listed("strings", strings)
        if not spelled:
            raise InputError("The target is empty: give at least one Pauli string.")
        each(instance_of(str, "a Pauli string"))("strings", spelled)
        if len(set(map(len, spelled))) > 1:
            raise InputError("The Pauli strings of a target must all have the same length.")
        self.dimension = 2 ** len(spelled[0])
        limits.NUMERIC_DIMENSION.check(self.dimension)
        flips, signs = np.array([pauli.masks(letters) for letters in spelled]).T
        distinct, rows = np.unique(flips, return_inverse=True)
        self._kept = np.zeros((len(distinct), self.dimension), dtype=bool)
        self._kept[rows, signs] = True
        self.signs = {int(part): np.flatnonzero(kept) for part, kept in zip(distinct, self._kept, strict=True)}
        """The strings' Z-parts, by X-part."""
        self.count = int(self._kept.sum())
        self.is_real = not (np.bitwise_count(flips & signs) & 1).any()
        """Every member is a real matrix."""
        index = np.arange(self.dimension)
        self.entries = (np.broadcast_to(index, self._kept.shape), index ^ distinct[:, None])
        """The rows and columns of the entries that a member may have."""

    @classmethod
    def local(cls, qubits: int, locality: int, real: bool = False) -> "PauliSpan":
        """The k-local operators, or the real ones among them."""
        limits.NUMERIC_DIMENSION.check(2 ** min(qubits, 64))
        return cls(string for string in pauli.local_strings(qubits, locality) if not (real and string.count("Y") % 2))

    def project(self, matrix: np.ndarray) -> np.ndarray:
        matrix = _sized(matrix, self.dimension)
        kept = pauli.walsh_hadamard(matrix[self.entries]) * self._kept
        result = np.zeros(matrix.shape, dtype=kept.dtype)
        result[self.entries] = pauli.walsh_hadamard(kept) / self.dimension
        return result
