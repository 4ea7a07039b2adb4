"""The first digits of a program with large blocks, by Douglas and Rachford's splitting with Anderson's acceleration.

SCS takes the same kind of step, but in double precision, and it forgets its acceleration whenever it is stopped for a
look at the bounds. Here a step is one sparse solve and, for each block, one eigendecomposition in single precision.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
import scipy.linalg
import scipy.sparse as sparse
from scipy.sparse.linalg import splu

from .phases import Coordinates, whole_block
from .solvers import Point

_PENALTY = 0.05
"""The size of the slacks over that of the duals, for an objective of the size of a probability."""
_FREE_WEIGHT = 30.0
"""The duals of equations are scaled down by this, so that they follow the others at once."""
_DIVERGED = 1e12
_MEMORY = 8
_STEPS_BETWEEN_POINTS, _MOST_STEPS = 20, 400


def _positive_part(matrix: np.ndarray) -> np.ndarray:
    values, vectors = scipy.linalg.eigh(matrix, driver="evd", check_finite=False)
    kept = vectors[:, values > 0]
    return (kept * values[values > 0]) @ kept.conj().T


class _Anderson:
    """Of the last few steps, takes the combination whose residuals cancel best."""

    def __init__(self, length: int) -> None:
        self._residuals, self._moves = np.zeros((2, _MEMORY, length), dtype=np.float32)
        self._last: tuple[np.ndarray, np.ndarray] | None = None
        self._steps = 0

    def next_start(self, end: np.ndarray, residual: np.ndarray) -> np.ndarray:
        last, self._last = self._last, (end, residual)
        if last is None:
            return end
        row, self._steps = self._steps % _MEMORY, self._steps + 1
        self._moves[row], self._residuals[row] = end - last[0], residual - last[1]
        gram = (self._residuals @ self._residuals.T).astype(float)
        gram += (1e-6 * np.trace(gram) + 1e-30) * np.eye(_MEMORY)
        weights = np.linalg.solve(gram, self._residuals @ residual.astype(np.float32))
        return end - weights.astype(np.float32) @ self._moves


def points(data: dict[str, Any], cone: dict[str, Any]) -> Iterator[tuple[Point, int]]:
    """In SCS's coordinates, each with the number of steps so far."""
    is_real, weights = "s" in cone, np.ones(len(data["b"]))
    weights[: cone["z"]] = _FREE_WEIGHT
    matrix: Any = sparse.csr_array(sparse.diags_array(weights) @ data["A"])
    constants = weights * data["b"]
    # Some multipliers change nothing, which would leave the system singular.
    normal = sparse.csc_array(matrix.T @ matrix + 1e-9 * sparse.eye_array(matrix.shape[1]))
    solve = splu(normal, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}).solve
    blocks = [whole_block(size, is_real) for size in cone["s" if is_real else "cs"]]
    single = np.float32 if is_real else np.complex64
    ends = np.cumsum([cone["z"], cone["l"], *(block.count for block in blocks)])

    def in_the_cone(vector: np.ndarray) -> np.ndarray:
        free, numbers, *parts = np.split(vector, ends[:-1])
        positive = [
            _positive_part(block.matrix(part).astype(single)) for block, part in zip(blocks, parts, strict=True)
        ]
        return np.concatenate([free, np.maximum(numbers, 0), *map(Coordinates.of, blocks, positive)])

    start, acceleration = -(matrix @ solve(data["c"])), _Anderson(len(constants))
    for step in range(1, _MOST_STEPS + 1):
        dual = in_the_cone(start)
        reflected = 2 * dual - start - constants / _PENALTY
        correction = solve(matrix.T @ reflected + data["c"])
        residual = reflected - matrix @ correction - dual
        if step % _STEPS_BETWEEN_POINTS == 0:
            slack = _PENALTY * (dual - start)
            yield {"x": -_PENALTY * correction, "y": dual * weights, "s": slack / weights}, step
        start = acceleration.next_start(start + residual, residual)
        if not np.abs(start).max() < _DIVERGED:
            return
