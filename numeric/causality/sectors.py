"""How much of an operator's weight acts on each set of wires, and the causal structure that follows."""

from collections.abc import Iterator
from itertools import islice, product

import numpy as np

from ...core.layout import Layout, Order
from ..linear_algebra.maps import around


def _mix_diagonal(view: np.ndarray) -> None:
    """Reflect a wire's diagonal entries, in place, so that the first becomes the trace over √d."""
    size = view.shape[1]
    mirror = np.full(size, -(size**-0.5))
    mirror[0] += 1
    mirror *= np.sqrt(2) / np.linalg.norm(mirror)
    diagonal = [view[:, k, :, :, k, :] for k in range(size)]
    overlap = diagonal[0] * (mirror[0] / mirror[1])
    for entry in diagonal[1:]:
        overlap += entry
    overlap *= mirror[1] ** 2
    for entry in diagonal[1:]:
        entry -= overlap
    overlap *= mirror[0] / mirror[1]
    diagonal[0] -= overlap


def _weights(part: np.ndarray, dims: list[int]) -> np.ndarray:
    """For a real matrix, which is overwritten: one wire at a time, so the data shrinks as it goes."""
    size = len(part)
    for factor in range(len(dims)):
        _mix_diagonal(around(part, dims, factor))
    squares = np.square(part, out=part).reshape(1, size, size)
    for dimension in dims:
        size //= dimension
        view = squares.reshape(-1, dimension, size, dimension, size)
        squares = np.empty((len(view), 2, size, size))
        squares[:, 0] = view[:, 0, :, 0]
        view[:, 0, :, 0] = 0
        view.sum(axis=(1, 3), out=squares[:, 1])
    return squares.ravel()


class Sectors:
    """The squared Frobenius norm of the part that acts on exactly these wires, for each set of wires."""

    def __init__(self, matrix: np.ndarray, layout: Layout) -> None:
        self.layout = layout
        live = [wire for wire in layout.wires if layout.dims[wire] > 1]
        dims = [layout.dims[wire] for wire in live]
        parts = (np.real(matrix), np.imag(matrix)) if np.iscomplexobj(matrix) else (matrix,)
        self.weights = np.sum([_weights(np.array(part, dtype=float, order="C"), dims) for part in parts], axis=0)
        self.touches = np.zeros((len(layout.dims), len(self.weights)), dtype=bool)
        for bit, wire in enumerate(reversed(live)):
            self.touches[wire] = np.arange(len(self.weights)) >> bit & 1
        self._dims = dims
        self.receives = self.touches[0::2] & ~self.touches[1::2]

    def norm(self, selected: np.ndarray) -> float:
        return float(np.sqrt(self.weights[selected].sum()))

    @property
    def forbidden(self) -> np.ndarray:
        return np.asarray(self.touches.any(axis=0) & ~self.receives.any(axis=0))

    def outside(self, order: Order) -> np.ndarray:
        """The sectors that this order forbids: those that touch the output of the last agent that they touch."""
        selected = np.zeros(len(self.weights), dtype=bool)
        for agent in order:
            selected = self.touches[2 * agent + 1] | (selected & ~self.touches[2 * agent])
        return selected

    def project(self, matrix: np.ndarray, selected: np.ndarray) -> np.ndarray:
        """The part of any matrix in these sectors."""
        part = np.array(matrix, dtype=np.result_type(matrix, float), order="C")
        touched = np.zeros(1, dtype=np.int32)
        for factor, dimension in enumerate(self._dims):
            _mix_diagonal(around(part, self._dims, factor))
            touched = (2 * touched[:, None] + (np.arange(dimension) > 0)).ravel()
        part *= selected[touched[:, None] | touched]
        for factor in range(len(self._dims)):
            _mix_diagonal(around(part, self._dims, factor))
        return part

    def orders(self, tolerance: float, most: int) -> list[Order]:
        """The total orders each of whose constraints holds within the tolerance."""

        def extend(later: Order, unexplained: np.ndarray) -> Iterator[Order]:
            if len(later) == self.layout.agents:
                yield later
            for agent in reversed(range(self.layout.agents)):
                sends = self.touches[2 * agent + 1]
                if agent not in later and self.norm(unexplained & sends) <= tolerance:
                    tails = extend((agent, *later), unexplained & ~sends & ~self.touches[2 * agent])
                    # Peeling an agent off never blocks another, so if this choice fails, all do.
                    if (first := next(tails, None)) is None:
                        return
                    yield first
                    yield from tails

        return sorted(islice(extend((), np.ones(len(self.weights), dtype=bool)), most))

    def signals(self) -> Iterator[tuple[int, tuple[int, ...], np.ndarray]]:
        """Each sender and set of receivers, with the sectors that carry a signal between them."""
        groups, labels = np.unique(self.receives.T, axis=0, return_inverse=True)
        for sender, (label, group) in product(range(self.layout.agents), enumerate(groups)):
            if group.any() and not group[sender]:
                selected = (labels.ravel() == label) & self.touches[2 * sender + 1]
                yield sender, tuple(np.flatnonzero(group).tolist()), selected
