"""Chains that end with memory, in floating point: the extreme spectrum, and explicit processes.

A layout here has no trivial wire inside, and the order is that as written. docs/proofs.md has the arguments.
"""

import numpy as np

from ...core.layout import Layout
from ...core.sequences import LONGEST, Link, find_sequence
from .bridges import final_memory, ordered_eigenbasis


def extreme_spectrum(layout: Layout) -> np.ndarray:
    """That of an ordered process which majorizes all others: each input purifies as much as it can."""
    values = np.ones(1)
    for sent, received in zip(layout.dims[1:-1:2], layout.dims[2::2], strict=True):
        spread = np.repeat(values, sent)
        values = np.add.reduceat(spread, np.arange(0, len(spread), received))
    values = np.repeat(values, layout.dims[-1])
    return np.pad(values, (0, layout.dimension - len(values)))


def _split(layout: Layout) -> tuple[Layout, tuple[Link, ...]]:
    """The most agents, from the first on, that end without memory, and the links after them."""
    dims, chain = layout.dims[:-1], ()
    while final_memory(Layout((*dims, 1))) > 1:
        dims, chain = dims[:-2], ((dims[-2], dims[-1]), *chain)
    return Layout((*dims, 1)), chain


def _group_basis(values: np.ndarray, sent: int, received: int) -> tuple[np.ndarray, float]:
    """Eigenvectors that make the marginal on the output as flat as the rotations can, and what it lacks.

    Each output state (a row) takes fresh eigenvalues. One rotation then passes its excess, the carry, to the next row.
    """
    if sent <= received:
        return ordered_eigenbasis(Layout((1, sent, received, 1))), 0.0
    carries = np.cumsum(values)[::received] - np.arange(sent) * values.sum() / sent
    basis, unit = np.zeros((sent, received, len(values))), np.eye(len(values))
    basis[0, 0] = unit[0]
    column, entangled = 0, 1
    for row in range(sent):
        fresh = sorted(range(1 + row * received, min(len(values), 1 + (row + 1) * received)), key=values.__getitem__)
        others = [(column + step) % received for step in range(1, received)]
        if row == sent - 1:
            basis[row, others] = unit[fresh]
            break
        carry, low, high = carries[row + 1], values[fresh[0]], values[fresh[-1]]
        outside = max(low - carry, carry - high)
        incoming = basis[row, column] ** 2 @ values
        reaches_further = incoming > high if carry > high else incoming < low
        if outside > 1e-13 * values.sum() and reaches_further and entangled < received:
            # No two fresh eigenvalues enclose the carry, so the incoming vector is rotated again.
            partner = fresh.pop(0 if carry > high else -1)
            entangled += 1
        else:
            # Rotate the smallest fresh eigenvalue with the largest.
            partner = fresh.pop(0)
            entangled, column = 2, others[-1]
        basis[row, others] = unit[fresh]
        held = basis[row, column].copy()
        spread = held**2 @ values - values[partner]
        moved = np.clip((carry - values[partner]) / spread, 0, 1) if spread else 0.0
        basis[row, column] = np.sqrt(1 - moved) * held - np.sqrt(moved) * unit[partner]
        column = (column + 1) % received
        basis[row + 1, column] = np.sqrt(moved) * held + np.sqrt(1 - moved) * unit[partner]
    marginal = np.einsum("oik,k,pik->op", basis, values, basis, optimize=len(values) > 64)
    return basis.reshape(len(values), -1), float(np.abs(marginal - np.eye(sent) * values.sum() / sent).max())


class Construction:
    """An operator K ⊗ 1 with a given spectrum of K, and the ``defect`` by which it misses the constraints."""

    def __init__(self, values: np.ndarray, layout: Layout) -> None:
        self._values, self._layout = values, layout
        self._stages: list[np.ndarray] = []
        self.defect = 0.0
        for sent, received in reversed(_split(layout)[1]):
            groups = values.reshape(-1, sent * received)
            blocks, defects = zip(*(_group_basis(group, sent, received) for group in groups), strict=True)
            self._stages.insert(0, np.array(blocks))
            self.defect = max(self.defect, *defects)
            values = groups.sum(axis=1) / sent

    @classmethod
    def find(cls, values: np.ndarray, layout: Layout, tolerance: float) -> "Construction | None":
        if len(values) > LONGEST:
            return None
        hint = find_sequence(tuple(map(float, values)), _split(layout)[1], tolerance)
        return None if hint is None else cls(np.asarray(values, dtype=float)[list(hint)], layout)

    def matrix(self) -> np.ndarray:
        basis = ordered_eigenbasis(_split(self._layout)[0])
        for blocks in self._stages:
            basis = np.einsum("ph,hck->pchk", basis, blocks).reshape(len(basis) * blocks.shape[1], -1)
        return np.kron((basis * self._values) @ basis.conj().T, np.eye(self._layout.dims[-1]))
