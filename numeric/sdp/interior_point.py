"""An interior-point method for programs with a few blocks of up to size 64, in SCS's format.

Nearly degenerate ones, such as telling channels apart almost surely, stall SCS. Clarabel would keep a dense matrix of
the doubled size for each block; here all blocks share one. The steps are Mehrotra's, with Nesterov and Todd's scaling.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf
from typing import Any

import numpy as np
import scipy.linalg
import scipy.sparse as sparse
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import lsqr

from ..workers import blas
from .phases import Coordinates, coordinate_count, whole_block
from .solvers import Point

_MOST_UNKNOWNS = 6000
_MOST_STEPS = 40


def _sizes(cone: dict[str, Any]) -> list[int]:
    return [1] * cone["l"] + cone.get("s", []) + cone.get("cs", [])


def nominal_seconds(data: dict[str, Any], cone: dict[str, Any]) -> float:
    """A rough cost; infinite where it is not worth trying."""
    unknowns, sizes = len(data["c"]), _sizes(cone)
    entries = sum(coordinate_count(size, "s" in cone) ** 2 for size in sizes)
    seconds = 15 * (unknowns**3 / 1e11 + entries * 4e-8 + len(sizes) * 2e-3)
    return seconds if unknowns <= _MOST_UNKNOWNS and seconds <= 150 else inf


def _free_directions(equations: Any, slacks: Any) -> Any:
    """A basis of the moves that keep the equations and change some slack. The rows fall into many small groups."""
    pattern = sparse.vstack([abs(equations), abs(slacks)])
    count, labels = connected_components(pattern.T @ pattern, directed=False)
    order = np.argsort(labels, kind="stable")
    equations, slacks = sparse.csc_array(equations)[:, order], sparse.csc_array(slacks)[:, order]
    bases = []
    ends = np.cumsum(np.bincount(labels, minlength=count))
    for start, end in zip([0, *ends], ends, strict=False):
        kept, moved = (part[:, start:end] for part in (equations, slacks))
        values, vectors = np.linalg.eigh((kept.T @ kept).toarray())
        null = vectors[:, values < 1e-10]
        values, vectors = np.linalg.eigh(null.T @ (moved.T @ moved).toarray() @ null)
        moving = values > 1e-10
        bases.append(sparse.coo_array(null @ vectors[:, moving] / np.sqrt(values[moving])))
    return sparse.csr_array(sparse.block_diag(bases))[np.argsort(order)]


@dataclass(frozen=True)
class _Scaled:
    """One block, in the frame in which its slack and its dual are both the diagonal matrix of ``levels``."""

    coordinates: Coordinates
    frame: np.ndarray
    levels: np.ndarray

    @classmethod
    def of(cls, coordinates: Coordinates, slack: np.ndarray, dual: np.ndarray) -> "_Scaled":
        roots = [np.linalg.cholesky(coordinates.matrix(vector)) for vector in (slack, dual)]
        left, levels, _ = np.linalg.svd(roots[1].conj().T @ roots[0])
        return cls(coordinates, (roots[1] @ left / np.sqrt(levels)).conj().T, levels)

    def from_slack(self, vector: np.ndarray) -> np.ndarray:
        return self.frame @ self.coordinates.matrix(vector) @ self.frame.conj().T

    def to_dual(self, matrix: np.ndarray) -> np.ndarray:
        return self.coordinates.of(self.frame.conj().T @ matrix @ self.frame)

    def reach(self, change: np.ndarray) -> float:
        """How far one may go along it and stay positive."""
        least = np.linalg.eigvalsh(change / np.sqrt(np.outer(self.levels, self.levels)))[0]
        return -1 / least if least < 0 else inf

    def curvature(self) -> np.ndarray:
        """``to_dual`` after ``from_slack``, as a matrix: M ↦ W M W on the entries below the diagonal."""
        w = self.frame.conj().T @ self.frame
        columns, rows = np.triu_indices(len(w))
        apart = rows != columns
        weights = np.where(apart, 1, np.sqrt(0.5))
        direct: Any = w[np.ix_(rows, rows)] * w.conj()[np.ix_(columns, columns)]
        crossed: Any = w[np.ix_(rows, columns)] * w.conj()[np.ix_(columns, rows)]
        if not np.iscomplexobj(w):
            return (direct + crossed) * np.outer(weights, weights)
        whole = np.empty((len(rows), 2, len(rows), 2))
        whole[:, 0, :, 0], whole[:, 0, :, 1] = direct.real + crossed.real, crossed.imag - direct.imag
        whole[:, 1, :, 0], whole[:, 1, :, 1] = direct.imag + crossed.imag, direct.real - crossed.real
        del direct, crossed
        # The diagonal has no imaginary part.
        kept = np.column_stack([np.ones_like(apart), apart]).ravel()
        weights = np.repeat(weights, 2)
        found = whole.reshape(len(kept), -1)[np.ix_(kept, kept)]
        found *= weights[kept]
        found *= weights[kept, None]
        return found


class _Newton:
    """The least cost · x with constant − moves · x in the cone, from a start that need not be feasible."""

    def __init__(self, moves: Any, constant: np.ndarray, cost: np.ndarray, blocks: list[Coordinates]) -> None:
        self.moves, self.constant, self.cost, self.blocks = moves, constant, cost, blocks
        self.ends = np.cumsum([block.count for block in blocks])
        identity = np.concatenate([block.of(np.eye(block.sizes[0])) for block in blocks])
        self.x, self.slack, self.dual = np.zeros(len(cost)), identity, identity
        self.order = identity.sum()

    def _split(self, vector: np.ndarray) -> list[np.ndarray]:
        return np.split(vector, self.ends[:-1])

    def _factorised(self, scaled: list[_Scaled]) -> Any:
        hessian = np.zeros((len(self.x),) * 2)
        for block, start, end in zip(scaled, [0, *self.ends], self.ends, strict=False):
            rows = self.moves[start:end]
            touched = np.unique(rows.indices)
            own = sparse.csr_array(rows[:, touched].T)
            hessian[np.ix_(touched, touched)] += own @ np.ascontiguousarray((own @ block.curvature()).T)
        hessian[np.diag_indices_from(hessian)] *= 1 + 1e-13
        blas.expect(len(hessian) // 2)  # Cholesky is cheap, and gains from threads at twice the size.
        return scipy.linalg.cho_factor(hessian.T, overwrite_a=True, check_finite=False)

    def step(self) -> None:
        scaled = list(map(_Scaled.of, self.blocks, self._split(self.slack), self._split(self.dual)))
        factor = self._factorised(scaled)
        miss = self.constant - self.moves @ self.x - self.slack

        def direction(targets: list[np.ndarray]) -> tuple[np.ndarray, list[np.ndarray], list[np.ndarray]]:
            """In each block's frame, the changes of the slack and the dual add up to its target."""
            parts = zip(scaled, targets, self._split(miss), strict=True)
            pull = np.concatenate([block.to_dual(target - block.from_slack(own)) for block, target, own in parts])
            dx = scipy.linalg.cho_solve(factor, -self.cost - self.moves.T @ (self.dual + pull), check_finite=False)
            slacks = list(map(_Scaled.from_slack, scaled, self._split(miss - self.moves @ dx)))
            return dx, slacks, [target - slack for target, slack in zip(targets, slacks, strict=True)]

        def length(changes: list[np.ndarray]) -> float:
            return min(1.0, 0.95 * min(map(_Scaled.reach, scaled, changes)))

        # The predictor aims at a zero gap. The further it gets, the smaller the gap that the corrector aims at.
        _, slacks, duals = direction([-np.diag(block.levels) for block in scaled])
        left_over = max(1 - min(length(slacks), length(duals)), 0.03)
        centre = left_over**2 * (self.slack @ self.dual) / self.order
        targets = [
            (2 * np.diag(centre - block.levels**2) - slack @ dual - dual @ slack) / np.add.outer(*[block.levels] * 2)
            for block, slack, dual in zip(scaled, slacks, duals, strict=True)
        ]
        dx, slacks, duals = direction(targets)
        self.x = self.x + length(slacks) * dx
        self.slack = self.slack + length(slacks) * (miss - self.moves @ dx)
        self.dual = self.dual + length(duals) * np.concatenate(list(map(_Scaled.to_dual, scaled, duals)))


def points(data: dict[str, Any], cone: dict[str, Any]) -> Iterator[Point]:
    """One for each step, in SCS's coordinates, until doubles give out."""
    matrix, count = sparse.csr_array(data["A"]), cone["z"]
    equations, slacks = matrix[:count], matrix[count:]

    def solved(system: Any, wanted: np.ndarray) -> np.ndarray:
        return lsqr(system, wanted, atol=1e-15, btol=1e-15)[0] if count else np.zeros(system.shape[1])

    start, directions = solved(equations, data["b"][:count]), _free_directions(equations, slacks)
    blocks = [whole_block(size, "s" in cone) for size in _sizes(cone)]
    moves = sparse.csr_array(slacks @ directions)
    method = _Newton(moves, data["b"][count:] - slacks @ start, directions.T @ data["c"], blocks)
    for _ in range(_MOST_STEPS):
        try:
            method.step()
        except np.linalg.LinAlgError:
            return
        free = solved(equations.T, -data["c"] - slacks.T @ method.dual)
        yield {"x": start + directions @ method.x, "y": np.r_[free, method.dual], "s": np.r_[0 * free, method.slack]}
        if method.slack @ method.dual < 1e-12:
            return
