"""Clarabel on a program in SCS's format. With small blocks it settles at once what takes SCS very many steps."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from math import inf
from typing import Any

import numpy as np
import scipy.sparse as sparse

from . import interrupts
from .phases import whole_block
from .solvers import Point, SolverFailure

_MOST_ROWS = 30_000
_MOST_SECONDS = 5.0


def _sizes(cone: dict[str, Any]) -> list[int]:
    """Clarabel has no complex cone, so a complex block is doubled."""
    return [*cone.get("s", []), *(2 * size for size in cone.get("cs", []))]


def nominal_seconds(data: dict[str, Any], cone: dict[str, Any]) -> float:
    """A rough cost; infinite where it is not worth trying."""
    seconds = 0.1 + sum((size * (size + 1) // 2) ** 3 for size in _sizes(cone)) / 7e7
    return seconds if seconds <= _MOST_SECONDS and len(data["b"]) <= _MOST_ROWS else inf


@cache
def _translation(size: int, is_real: bool) -> Any:
    """From SCS's coordinates of a block to Clarabel's, which run through the lower triangle row by row."""
    basis = whole_block(size, is_real).entries.toarray().T.reshape(-1, size, size)
    if not is_real:
        basis = np.block([[basis.real, -basis.imag], [basis.imag, basis.real]]) / np.sqrt(2)
    rows, columns = np.tril_indices(basis.shape[1])
    return sparse.csr_array((basis[:, rows, columns] * np.where(rows == columns, 1, np.sqrt(2))).T)


def solution(data: dict[str, Any], cone: dict[str, Any], accuracy: float, seconds: float) -> Point:
    """In SCS's coordinates. Raises ``SolverFailure`` unless Clarabel comes near one."""
    import clarabel

    library: Any = clarabel
    blocks = [_translation(size, kind == "s") for kind in ("s", "cs") for size in cone.get(kind, [])]
    translate = sparse.block_diag([sparse.eye_array(cone["z"] + cone["l"]), *blocks], format="csr")
    cones = [library.ZeroConeT(cone["z"]), library.NonnegativeConeT(cone["l"])]
    cones += map(library.PSDTriangleConeT, _sizes(cone))
    settings = library.DefaultSettings()
    settings.verbose = False
    settings.max_threads = 1
    settings.time_limit = seconds
    settings.tol_gap_abs = settings.tol_gap_rel = settings.tol_feas = accuracy
    # Some multipliers change nothing, which leaves the linear systems singular.
    settings.static_regularization_constant = 1e-7
    no_squares = sparse.csc_matrix((len(data["c"]),) * 2)
    matrix, constants = sparse.csc_matrix(translate @ data["A"]), translate @ data["b"]
    found = interrupts.run_aside(
        lambda: library.DefaultSolver(no_squares, data["c"], matrix, constants, cones, settings).solve()
    )
    if str(found.status) not in ("Solved", "AlmostSolved"):
        raise SolverFailure.with_status(found.status)
    return {"x": np.array(found.x), "y": translate.T @ np.array(found.z), "s": translate.T @ np.array(found.s)}


def points(data: dict[str, Any], cone: dict[str, Any]) -> Iterator[Point]:
    """The solution, or nothing."""
    with suppress(SolverFailure):
        yield solution(data, cone, accuracy=1e-11, seconds=4 * _MOST_SECONDS)
