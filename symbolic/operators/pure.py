"""A pure process, held as its vector."""

from collections.abc import Iterable
from functools import cached_property
from math import prod

import numpy as np

from ...core import limits
from ...core.errors import InputError
from ...core.layout import Layout
from ..linear_algebra import tensors
from ..linear_algebra.matrices import Matrix
from ..numbers.algebraic import ONE, Number, Scalar, number
from .representations import Dense

_MOST_WIRES = 14
"""The patterns take one purity for each set of wires."""


class Pure(Dense):
    """weight · |w⟩⟨w|, with a real weight. The matrix is formed only if something asks for it.

    >>> w = Pure(Layout([1, 2, 2, 1]), Matrix.column([1, 0, 0, 1]))
    >>> w.trace(), sorted(map(sorted, w.patterns()))
    (2, [[], [1, 2]])
    """

    def __init__(self, layout: Layout, vector: Matrix, weight: Scalar = ONE) -> None:
        if vector.shape != (layout.dimension, 1):
            raise InputError(f"dims {layout.dims} need a column of {layout.dimension} entries; got {vector.shape}.")
        if not number(weight).is_real:
            raise InputError("The weight of a projector must be real.")
        self.layout, self.vector, self.weight = layout, vector, number(weight)

    @cached_property
    def matrix(self) -> Matrix:  # pyright: ignore[reportIncompatibleVariableOverride]
        limits.EXACT_DIMENSION.check(self.layout.dimension)
        return (self.vector * self.weight).kron(self.vector.dagger())

    def __bool__(self) -> bool:
        return bool(self.vector) and bool(self.weight)

    def __mul__(self, scalar: Scalar) -> Dense:
        factor = number(scalar)
        return Pure(self.layout, self.vector, self.weight * factor) if factor.is_real else super().__mul__(factor)

    def dagger(self) -> "Pure":
        return self

    def is_hermitian(self) -> bool:
        return True

    def trace(self) -> Number:
        return self.weight * self.vector.dagger().trace_with(self.vector)

    def permute(self, wires: Iterable[int]) -> "Pure":
        chosen = tuple(wires)
        layout = self.layout.permuted(chosen)
        return Pure(layout, tensors.permute_rows(self.vector, self.layout.dims, chosen), self.weight)

    def on(self, layout: Layout) -> "Pure":
        return Pure(layout, self.vector, self.weight)

    def patterns(self) -> set[frozenset[int]]:
        return set(self._patterns)

    @cached_property
    def _patterns(self) -> set[frozenset[int]]:
        """d_S · tr (W_S)² is the squared norm of the terms within the wires S, up to a constant.

        Möbius inversion then gives that of the terms on exactly S.
        """
        live = self._live_wires
        if not self or len(live) > _MOST_WIRES:
            return super().patterns()
        subsets = [[wire for k, wire in enumerate(live) if mask >> k & 1] for mask in range(1 << len(live))]
        half = [self._purity(subset) for subset in subsets[: (len(subsets) + 1) // 2]]
        purities = half + half[::-1]  # A set of wires and its complement have the same purity.
        norms = [purities[mask] * self._size(subset) for mask, subset in enumerate(subsets)]
        for bit in (1 << k for k in range(len(live))):
            for mask in range(len(norms)):
                if mask & bit:
                    norms[mask] -= norms[mask ^ bit]
        return {frozenset(subset) for subset, norm in zip(subsets, norms, strict=True) if norm}

    def _size(self, wires: list[int]) -> int:
        return prod(self.layout.dims[wire] for wire in wires)

    @cached_property
    def _live_wires(self) -> list[int]:
        return [wire for wire in self.layout.wires if self.layout.dims[wire] > 1]

    def _purity(self, wires: list[int]) -> Number:
        """tr ρ² for the marginal of |w⟩⟨w| on these wires, from the vector as a matrix with them as its rows."""
        live, rows = self._live_wires, self._size(wires)
        shape = [self.layout.dims[wire] for wire in live]
        axes = sorted(range(len(live)), key=lambda axis: live[axis] not in wires)
        split = self.vector.rearranged(lambda part: part.reshape(shape).transpose(axes).reshape(rows, -1))
        occupied = split.occupied()
        trimmed = split.submatrix(np.flatnonzero(occupied.any(axis=1)), np.flatnonzero(occupied.any(axis=0)))
        # Both Gram matrices have the same purity, so the smaller one is formed.
        gram = trimmed @ trimmed.dagger() if trimmed.shape[0] <= trimmed.shape[1] else trimmed.dagger() @ trimmed
        return gram.trace_with(gram)
