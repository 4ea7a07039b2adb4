"""The robustness of causal non-separability, as a semidefinite program."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core import limits
from ..core.cones import Cone
from ..core.layout import Layout
from .semidefinite import Basis, solve


@dataclass(frozen=True)
class Solution:
    """The solver's points. ``lower`` and ``upper`` pay for their negative eigenvalues, in floating point."""

    value: float
    """Negative for random noise, if some could be taken away."""
    lower: float
    upper: float
    blocks: list[np.ndarray]
    witness: np.ndarray
    multipliers: list[np.ndarray]
    forbidden: np.ndarray

    def without_noise(self, layout: Layout) -> list[np.ndarray]:
        """For random noise: blocks that add up to W itself."""
        share = np.eye(layout.dimension) * (self.value / layout.input_dimension / len(self.blocks))
        return [block - share for block in self.blocks]


def _checked_basis(matrix: np.ndarray, layout: Layout) -> Basis:
    limits.SDP_DIMENSION.check(layout.dimension)
    basis = Basis(layout, matrix)
    limits.SDP_UNKNOWNS.check(len(basis) * len(Cone.of(layout).orders))
    return basis


def _deficit(matrices: list[np.ndarray]) -> float:
    return max(0.0, *(-float(np.linalg.eigvalsh(matrix)[0]) for matrix in matrices))


def robustness(matrix: np.ndarray, layout: Layout, noise: str) -> Solution:
    """The least weight of noise that brings a process into the cone."""
    cone, basis = Cone.of(layout), _checked_basis(matrix, layout)
    import cvxpy  # After the limits, so that a refusal does not wait for it.

    d_in, d_out, identity = layout.input_dimension, layout.output_dimension, np.eye(layout.dimension)
    w, one = basis.coefficients(matrix) * ~basis.forbidden, basis.coefficients(identity)
    blocks = [cvxpy.Variable(len(basis)) for _ in cone.orders]
    constraints = [c for block in blocks for c in basis.positive(block)]

    def vanishing(vector: Any, where: np.ndarray) -> Any:
        constraints.append(cvxpy.multiply(where.astype(float), vector)[np.flatnonzero(where | (one != 0))] == 0)
        return constraints[-1], np.flatnonzero(where | (one != 0)), where

    def dual(constraint: Any, places: np.ndarray, where: np.ndarray) -> np.ndarray:
        values = np.zeros(len(basis))
        values[places] = constraint.dual_value
        return basis.matrix(values * where)

    if noise == "random":
        added, loops = cvxpy.Variable() * one / d_in, None
    else:
        added = cvxpy.Variable(len(basis))
        constraints += basis.positive(added)
        loops = vanishing(added, basis.forbidden)
    total = vanishing(sum(blocks) - w - added, ~basis.forbidden)
    silent = [vanishing(sum(blocks[k] for k in cone.branch(p)), basis.signals(p)) for p in cone.prefixes]
    problem: Any = cvxpy.Problem(cvxpy.Minimize(one @ added / d_out), constraints)
    solve(problem, basis.largest_block)

    found: list[Any] = [block.value for block in blocks]
    residual = np.linalg.norm(total[0].violation()) + sum(np.linalg.norm(c.violation()) for c, _, _ in silent)
    primal, s, ys = [basis.matrix(block) for block in found], dual(*total), [dual(*each) for each in silent]
    z = np.zeros_like(s) if loops is None else dual(*loops)
    noises = [] if loops is None else [basis.matrix(added.value)]
    upper = problem.value + (_deficit(primal + noises) + residual) * len(blocks) * d_in
    branches = [
        sum(y for p, y in zip(cone.prefixes, ys, strict=True) if k in cone.branch(p)) for k in range(len(blocks))
    ]
    safe = s + identity * _deficit([s + branch for branch in branches])
    scale = np.trace(safe).real / d_in if loops is None else 1 + d_out * _deficit([identity / d_out - safe + z])
    lower = -np.vdot(safe, matrix).real / scale if scale > 0 else -np.inf
    return Solution(float(problem.value), float(lower), float(upper), primal, s, ys, z)
