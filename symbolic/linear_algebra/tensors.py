"""Partial traces, permutations and replacement maps on matrices with tensor factors."""

from collections.abc import Sequence
from math import prod

import numpy as np

from .matrices import Integers, Matrix


def _positions(dims: Sequence[int], factors: Sequence[int]) -> list[int]:
    """The index that each basis state of these factors has in the whole space, the others at 0."""
    positions = [0]
    for factor in factors:
        stride = prod(dims[factor + 1 :])
        positions = [position + stride * digit for position in positions for digit in range(dims[factor])]
    return positions


def split_positions(dims: Sequence[int], factors: Sequence[int]) -> tuple[np.ndarray, list[int]]:
    """The positions of the other factors' states, and of these factors'. Every index is a sum of one of each."""
    kept = [factor for factor in range(len(dims)) if factor not in factors]
    return np.array(_positions(dims, kept)), _positions(dims, factors)


def permute(matrix: Matrix, dims: Sequence[int], factors: Sequence[int]) -> Matrix:
    """Factor k of the result is the old factor ``factors[k]``."""
    positions = _positions(dims, factors)
    return matrix.submatrix(positions, positions)


def permute_rows(matrix: Matrix, dims: Sequence[int], factors: Sequence[int]) -> Matrix:
    return matrix.submatrix(_positions(dims, factors), range(matrix.shape[1]))


def partial_trace(matrix: Matrix, dims: Sequence[int], factors: Sequence[int]) -> Matrix:
    kept, traced = split_positions(dims, factors)

    def trace(part: Integers) -> Integers:
        return np.add.reduce([part[np.ix_(kept + offset, kept + offset)] for offset in traced])

    return matrix.rearranged(trace)


def with_identity(matrix: Matrix, dims: Sequence[int], factors: Sequence[int]) -> Matrix:
    """Tensor a matrix on the other factors with the identity on these."""
    kept, added = split_positions(dims, factors)

    def spread(part: Integers) -> Integers:
        whole = np.zeros((prod(dims), prod(dims)), dtype=object)
        for offset in added:
            whole[np.ix_(kept + offset, kept + offset)] = part
        return whole

    return matrix.rearranged(spread)


def replace(matrix: Matrix, dims: Sequence[int], factors: Sequence[int]) -> Matrix:
    """The replacement map: trace these factors out and put the maximally mixed state in their place."""
    reduced = partial_trace(matrix, dims, factors) / prod(dims[factor] for factor in factors)
    return with_identity(reduced, dims, factors)


def paired(part: np.ndarray, dims: Sequence[int]) -> np.ndarray:
    """One axis per factor, which runs over that factor's (row, column) pairs."""
    count = len(dims)
    axes = [axis for k in range(count) for axis in (k, count + k)]
    return part.reshape((*dims, *dims)).transpose(axes).reshape([d * d for d in dims])


def unpaired(part: np.ndarray, dims: Sequence[int]) -> np.ndarray:
    """The inverse of ``paired``."""
    count = len(dims)
    doubled = part.reshape([d for d in dims for _ in range(2)])
    return doubled.transpose([*range(0, 2 * count, 2), *range(1, 2 * count, 2)]).reshape(prod(dims), prod(dims))


def patterns(matrix: Matrix, dims: Sequence[int]) -> set[frozenset[int]]:
    """The sets of factors on which some component of the matrix is traceless, and trivial elsewhere."""
    live = [factor for factor, dimension in enumerate(dims) if dimension > 1]
    if not live:
        return {frozenset()} if matrix else set()
    sizes = [dims[factor] for factor in live]
    found = np.zeros((2,) * len(live), dtype=bool)
    for part in matrix.parts.values():
        tensor = paired(part, sizes).copy()
        for axis, size in enumerate(sizes):
            # On this factor, entry (0, 0) becomes the trace, and is subtracted from the other diagonal entries.
            # Every coordinate but the first then vanishes on the identity.
            view = np.moveaxis(tensor, axis, 0)
            trace = view[:: size + 1].sum(axis=0)
            view[size + 1 :: size + 1] -= view[:1]
            view[0] = trace
        # Each axis shrinks to two flags: is there a trace, and is there anything else?
        present = tensor.astype(bool)
        for axis in range(len(live)):
            present = np.logical_or.reduceat(present, [0, 1], axis=axis)
        found |= present
    return {frozenset(w for w, bit in zip(live, bits, strict=True) if bit) for bits in np.argwhere(found)}
