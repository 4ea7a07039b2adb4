"""Partial traces and transposes, permutations and replacement maps on arrays."""

from collections.abc import Iterable, Sequence
from functools import reduce
from math import prod

import numpy as np

from ...core.layout import Layout, OrderLike, inverse_permutation, wires_of


def kron(factors: Iterable[np.ndarray]) -> np.ndarray:
    return reduce(np.kron, factors, np.ones((1, 1)))


def around(matrix: np.ndarray, dims: Sequence[int], factor: int) -> np.ndarray:
    """A view with axes (before, factor, after) for rows and again for columns."""
    shape = (prod(dims[:factor]), dims[factor], prod(dims[factor + 1 :]))
    return matrix.reshape(shape + shape)


def _axes(dims: Sequence[int], factors: Sequence[int]) -> tuple[list[int], list[int]]:
    # Factors of dimension 1 are dropped: NumPy allows few axes, and they move nothing.
    live = [k for k, dimension in enumerate(dims) if dimension > 1]
    return [dims[k] for k in live], [live.index(k) for k in factors if dims[k] > 1]


def permute(matrix: np.ndarray, dims: Sequence[int], factors: Sequence[int]) -> np.ndarray:
    """Factor k of the result is the old factor ``factors[k]``."""
    shape, axes = _axes(dims, factors)
    return matrix.reshape(shape + shape).transpose(axes + [len(shape) + k for k in axes]).reshape(matrix.shape)


def permute_rows(matrix: np.ndarray, dims: Sequence[int], factors: Sequence[int]) -> np.ndarray:
    shape, axes = _axes(dims, factors)
    return matrix.reshape([*shape, -1]).transpose([*axes, len(shape)]).reshape(matrix.shape)


def _back_from(layout: Layout, order: OrderLike) -> tuple[Sequence[int], Sequence[int]]:
    wires = wires_of(layout.order(order))
    return [layout.dims[wire] for wire in wires], inverse_permutation(wires)


def as_written(matrix: np.ndarray, layout: Layout, order: OrderLike) -> np.ndarray:
    """From a matrix whose agents stand in this order, the one on the layout's wires."""
    return permute(matrix, *_back_from(layout, order))


def rows_as_written(matrix: np.ndarray, layout: Layout, order: OrderLike) -> np.ndarray:
    return permute_rows(matrix, *_back_from(layout, order))


def partial_trace(matrix: np.ndarray, dims: Sequence[int], factors: Iterable[int]) -> np.ndarray:
    left = list(dims)
    for factor in factors:
        reduced = np.einsum("aibcid->abcd", around(matrix, left, factor))
        left[factor] = 1
        matrix = reduced.reshape(prod(left), prod(left))
    return matrix


def partial_transpose(matrix: np.ndarray, dims: Sequence[int], factors: Iterable[int]) -> np.ndarray:
    for factor in factors:
        matrix = around(matrix, dims, factor).swapaxes(1, 4).reshape(matrix.shape)
    return matrix


def replace(matrix: np.ndarray, dims: Sequence[int], factors: Iterable[int]) -> np.ndarray:
    """Trace these factors out and put the maximally mixed state in their place."""
    for factor in factors:
        view = around(matrix, dims, factor)
        mean = np.einsum("aibcid->abcd", view) / dims[factor]
        result = np.zeros(view.shape, dtype=mean.dtype)
        for k in range(dims[factor]):
            result[:, k, :, :, k, :] = mean
        matrix = result.reshape(matrix.shape)
    return matrix


def group_agents(matrix: np.ndarray, layout: Layout, groups: Sequence[Sequence[str | int]]) -> np.ndarray:
    """The matrix on ``layout.grouped(groups)``."""
    return permute(matrix, layout.dims, layout.grouped_wires(groups))
