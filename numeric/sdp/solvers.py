"""Running the solvers; and for CVXPY, a real basis of Hermitian matrices in which each touches one set of wires."""

import sys
import threading
import warnings
from collections.abc import Callable
from contextlib import redirect_stdout
from functools import cached_property
from itertools import combinations
from typing import Any, TextIO, cast

import numpy as np
import scipy.sparse as sparse

from ...core.layout import Layout
from ...core.shared_setting import SharedSetting
from . import interrupts

_INTERIOR_POINT_BLOCK = 40
"""Above this size of block, Clarabel's dense steps cost more than SCS's many cheap ones."""
_SECONDS = 120
_SCS_INTERRUPTED = -5


class SolverFailure(Exception):
    pass


def _site_basis(size: int) -> np.ndarray:
    """Orthonormal: the identity, then diagonal matrices, then symmetric and antisymmetric ones in turn."""
    units = np.eye(size)
    basis = [units, *(np.diag(np.r_[np.ones(k), -k, np.zeros(size - k - 1)]) for k in range(1, size))]
    for j, k in combinations(range(size), 2):
        unit = np.outer(units[j], units[k])
        basis += [unit + unit.T, 1j * (unit.T - unit)]
    return np.array([matrix / np.linalg.norm(matrix) for matrix in basis])


class Basis:
    def __init__(self, layout: Layout) -> None:
        self.size, sites = layout.dimension, layout.sites
        self._factors = [_site_basis(d) for d in sites]
        self.labels = np.indices([d * d for d in sites]).reshape(len(sites), self.size**2).T
        wires = np.array(layout.site_wires, dtype=int)
        self.touches = np.array([self.labels[:, wires == wire].any(axis=1) for wire in layout.wires])

    def __len__(self) -> int:
        return len(self.labels)

    @cached_property
    def columns(self) -> Any:
        """Each element, flattened."""
        kept, rows, columns, values = (
            np.arange(len(self)),
            *np.zeros((2, len(self)), dtype=int),
            np.ones(len(self), complex),
        )
        for site, factor in enumerate(self._factors):
            entry, i, j = np.nonzero(factor[self.labels[kept, site]])
            kept, d = kept[entry], factor.shape[1]
            rows, columns, values = (
                rows[entry] * d + i,
                columns[entry] * d + j,
                values[entry] * factor[self.labels[kept, site], i, j],
            )
        return sparse.csr_array((values, (rows * self.size + columns, kept)), shape=(self.size**2, len(self)))

    def coefficients(self, matrix: np.ndarray) -> np.ndarray:
        return np.real(self.columns.conj().T @ matrix.ravel())

    def matrix(self, coefficients: Any) -> np.ndarray:
        return (self.columns @ coefficients).reshape(self.size, self.size)

    @property
    def forbidden(self) -> np.ndarray:
        return np.asarray(self.touches.any(axis=0) & ~(self.touches[0::2] & ~self.touches[1::2]).any(axis=0))

    @property
    def largest_block(self) -> int:
        return 2 * self.size

    def positive(self, variable: Any) -> list[Any]:
        """As a real symmetric matrix of twice the size."""
        count = self.size**2
        places = np.arange(count).reshape(self.size, self.size)
        doubled = np.block([[places, places + 2 * count], [places + count, places]]).ravel()
        parts = sparse.csr_array(sparse.vstack([self.columns.real, self.columns.imag, -self.columns.imag]))
        return [(parts[doubled] @ variable).reshape((2 * self.size,) * 2, order="C") >> 0]


class _OutputWithoutSolvers:
    """Standard output, less what solving threads write: SCS reports failures there even when told to be quiet."""

    this_thread = threading.local()

    def __init__(self) -> None:
        self._stream = sys.stdout

    def write(self, text: str) -> int:
        if self._stream is None or getattr(self.this_thread, "is_solving", False):
            return len(text)
        return self._stream.write(text)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


_NO_SOLVER_TEXT = SharedSetting(lambda: redirect_stdout(cast(TextIO, _OutputWithoutSolvers())))
_NO_WARNINGS = SharedSetting(lambda: warnings.catch_warnings(action="ignore"))


def _quietly_in_scs(solver: Callable[[], Any]) -> Any:
    def work() -> Any:
        _OutputWithoutSolvers.this_thread.is_solving = True
        try:
            return solver()
        finally:
            _OutputWithoutSolvers.this_thread.is_solving = False

    with _NO_SOLVER_TEXT:
        solution = interrupts.run_listening(work)
    if solution["info"]["status_val"] == _SCS_INTERRUPTED:
        interrupts.pass_on()
    return solution


def run_scs(data: dict[str, Any], cone: dict[str, Any], **settings: Any) -> dict[str, Any]:
    """One run of SCS itself. Ctrl-C raises ``KeyboardInterrupt``."""
    import scs

    try:
        return _quietly_in_scs(lambda: scs.solve(data, cone, verbose=False, **settings))
    except ValueError as error:
        raise SolverFailure(str(error)) from None


def _run_solver(problem: Any, solver: str, options: dict[str, Any]) -> None:
    """The steps of ``problem.solve``, which would report an interrupted SCS as a failed one."""
    data, chain, inverse = problem.get_problem_data(solver, solver_opts=options)
    run = _quietly_in_scs if solver == "SCS" else interrupts.run_aside
    solution = run(lambda: chain.solve_via_data(problem, data, warm_start=True, solver_opts=options))
    problem.unpack_results(solution, chain, inverse)


def solve(problem: Any, largest_block: int, accuracy: float = 1e-10) -> None:
    """Raises ``SolverFailure`` if the solver has no point at all. Callers judge its accuracy themselves."""
    import cvxpy

    if largest_block <= _INTERIOR_POINT_BLOCK:
        options = dict.fromkeys(("tol_gap_abs", "tol_gap_rel", "tol_feas"), accuracy) | {"time_limit": _SECONDS}
    else:
        options = dict.fromkeys(("eps_abs", "eps_rel"), 10 * accuracy) | {"time_limit_secs": _SECONDS}
    try:
        with _NO_WARNINGS:
            _run_solver(problem, cvxpy.CLARABEL if "tol_feas" in options else cvxpy.SCS, options)
    except cvxpy.SolverError as error:
        raise SolverFailure(str(error)) from None
    if problem.status not in (cvxpy.OPTIMAL, cvxpy.OPTIMAL_INACCURATE):
        raise SolverFailure(f"The solver ended with the status {problem.status}.")
