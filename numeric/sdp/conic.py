"""The one form in which every semidefinite program is posed, and the choice of a solver for it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import inf
from typing import Any

import numpy as np
import scipy.sparse as sparse

from ...core.budget import Budget
from . import interior_point, small_blocks, solvers, splitting
from .phases import coordinate_count
from .solvers import Point, SolverFailure

_ZERO, _NON_NEGATIVE, _SEMIDEFINITE = range(3)
"""The kinds of rows, in the order in which SCS wants them."""

SMALL = 64
"""Up to this size of block, a solve soon reaches the accuracy of closed forms."""
_LARGEST_FOR_CLARABEL = 40
"""Above this size of real block, Clarabel's dense steps cost more than SCS's many cheap ones."""
_SOLUTION_ACCURACY = 1e-9
_SOLUTION_SECONDS = 120
_SCS_SETTINGS = {
    "eps_abs": 1e-12,
    "eps_rel": 1e-12,
    "adaptive_scale": False,
    "acceleration_type_1": 0,
    "acceleration_interval": 2,
}
_MOST_STEPS = 200_000
_WORK_PER_SECOND = 6e8
"""A fixed rate, so that where a solve stops depends on its size and not on the machine."""


@dataclass(frozen=True)
class Constraint:
    """``rows @ x`` plus a constant holds the coordinates of positive matrices of these sizes. With none, it is zero."""

    rows: Any
    sizes: Sequence[int] = ()

    def kinds(self, is_real: bool) -> np.ndarray:
        if not self.sizes:
            return np.full(self.rows.shape[0], _ZERO)
        kinds = [_NON_NEGATIVE if size == 1 else _SEMIDEFINITE for size in self.sizes]
        return np.repeat(kinds, [coordinate_count(size, is_real) for size in self.sizes])


class ConeProgram:
    """The least ``cost @ x`` under the constraints. ``data`` and ``cone`` hold it in SCS's format."""

    def __init__(self, cost: np.ndarray, constraints: Sequence[Constraint], is_real: bool) -> None:
        kinds = np.concatenate([constraint.kinds(is_real) for constraint in constraints])
        rows = sparse.csr_array(sparse.vstack([constraint.rows for constraint in constraints]))
        self._is_real = is_real
        self._order = np.argsort(kinds, kind="stable")
        self._ends = np.cumsum([constraint.rows.shape[0] for constraint in constraints])
        self._sizes = [size for constraint in constraints for size in constraint.sizes if size > 1]
        self._scale = 3.0
        self.data: dict[str, Any] = {"A": sparse.csc_matrix(-rows[self._order]), "b": np.zeros(len(kinds)), "c": cost}
        self.cone: dict[str, Any] = {
            "z": int((kinds == _ZERO).sum()),
            "l": int((kinds == _NON_NEGATIVE).sum()),
            "s" if is_real else "cs": self._sizes,
        }

    def set_constants(self, constants: np.ndarray) -> None:
        """One for each row of each constraint in turn. They may be changed between solves."""
        self.data["b"] = constants[self._order]

    def duals(self, point: Point) -> list[np.ndarray]:
        """The dual variables of each constraint."""
        dual = np.empty(len(self._order))
        dual[self._order] = point["y"]
        return np.split(dual, self._ends[:-1])

    def solution(self) -> Point:
        """The best point within a fixed time. Raises ``SolverFailure`` if there is none; callers judge its accuracy."""
        largest = max(self._sizes, default=1) * (1 if self._is_real else 2)
        if largest <= _LARGEST_FOR_CLARABEL:
            return small_blocks.solution(self.data, self.cone, _SOLUTION_ACCURACY, _SOLUTION_SECONDS)
        best, least = None, inf
        for point, _ in self.points(Budget(_SOLUTION_SECONDS)):
            if (error := self._error(point)) < least:
                best, least = point, error
            if least <= _SOLUTION_ACCURACY:
                break
        if best is None:
            raise SolverFailure("The solver found no point in time.")
        return best

    def _error(self, point: Point) -> float:
        """The most by which it misses a constraint, a constraint of the dual, or the dual's value."""
        matrix, constants, cost = (self.data[key] for key in "Abc")
        primal = np.abs(matrix @ point["x"] + point["s"] - constants).max()
        dual = np.abs(matrix.T @ point["y"] + cost).max()
        value = cost @ point["x"]
        return float(max(primal, dual, abs(value + constants @ point["y"])) / (1 + abs(value)))

    @property
    def step_seconds(self) -> float:
        """A rough cost of one step of SCS."""
        work = sum(size * size * (size + 60) for size in self._sizes) * (1 if self._is_real else 2)
        return (work + 40 * self.data["A"].nnz + 2e4) / _WORK_PER_SECOND

    def rebalance(self, ratio: float) -> None:
        """Given what mending costs the unknowns over what it costs the duals, steer ``points`` towards equal costs.

        SCS's own rule balances its residuals, which leaves the gap up to a hundred times wider.
        """
        self._scale = float(np.clip(self._scale * np.clip(ratio**0.5, 0.25, 4), 1e-2, 1e3))

    def points(self, budget: Budget, may_start_coarsely: bool = False) -> Iterator[tuple[Point, float]]:
        """Ever better points, with the nominal seconds spent. Each run of SCS starts where the last ended.

        With large blocks, a splitting in single precision may find the first digits. Once SCS has spent
        half of what the cheaper interior-point method would cost, that has one turn.
        """
        method = min((small_blocks, interior_point), key=lambda each: each.nominal_seconds(self.data, self.cone))
        method_seconds = method.nominal_seconds(self.data, self.cone)
        steps, taken = 25, 0
        start: Point = {}
        starts_coarsely = may_start_coarsely and max(self._sizes, default=0) > SMALL
        for start, taken in splitting.points(self.data, self.cone) if starts_coarsely else ():
            yield start, taken * self.step_seconds
            if budget.seconds_left <= 0:
                return
        while taken < _MOST_STEPS and (seconds := budget.seconds_left) > 0:
            if taken * self.step_seconds > max(0.1, method_seconds / 2) and seconds > method_seconds:
                for start in method.points(self.data, self.cone):
                    yield start, taken * self.step_seconds
                    if budget.seconds_left <= 0:
                        return
                steps, method_seconds = 25, inf
                continue
            settings = {"scale": self._scale, "max_iters": steps, "time_limit_secs": min(seconds, 1e6)}
            point, info = solvers.run_scs(self.data | start, self.cone, **_SCS_SETTINGS, **settings)
            taken += info["iter"]
            if all(np.isfinite(vector).all() for vector in point.values()):
                start = point
                yield point, taken * self.step_seconds
            elif info["iter"] < steps and budget.seconds_left > 0:
                raise SolverFailure.with_status(info["status"])
            if info["status"] == "solved":
                return
            steps = self._next_run_length(taken)

    def _next_run_length(self, taken: int) -> int:
        """Runs grow with the steps taken, but the caller gets a point about every five seconds."""
        in_five_seconds = int(5 / self.step_seconds)
        return max(40, min(max(150, taken // 8), in_five_seconds))
