"""A point well inside a small spectrahedron. SCS ends on its boundary, where rounding would leave it."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import scipy.sparse as sparse
from scipy.sparse.csgraph import connected_components

from .solvers import SolverFailure, solve


def centre(unknowns: Sequence[tuple[int, int, int]], equations: Sequence[Mapping[int, complex]]) -> np.ndarray | None:
    """Entries (block, row, column) of Hermitian matrices that meet the equations, with the greatest least eigenvalue.

    An equation's constant has the index after the last unknown.
    """
    import cvxpy

    table = sparse.dok_array((len(equations), len(unknowns) + 1), dtype=complex)
    for row, equation in enumerate(equations):
        for column, value in equation.items():
            table[row, column] = value
    table = sparse.csr_array(table)
    is_real = not np.imag(table.data).any()
    states = {state: k for k, state in enumerate(dict.fromkeys((block, row) for block, row, _ in unknowns))}
    rows, columns = np.array([(states[block, a], states[block, b]) for block, a, b in unknowns]).T
    count, labels = connected_components(sparse.csr_array((np.ones(len(rows)), (rows, columns))), directed=False)
    sectors = [np.flatnonzero(labels == label) for label in range(count)]
    least = cvxpy.Variable()
    squares: list[Any] = [
        cvxpy.Variable((size, size), symmetric=is_real and size > 1, hermitian=not is_real and size > 1)
        for size in map(len, sectors)
    ]
    # Where each unknown lies among the entries of all sectors.
    within, starts = np.zeros(len(states), dtype=int), np.cumsum([0, *(len(sector) ** 2 for sector in sectors)])
    for sector in sectors:
        within[sector] = np.arange(len(sector))
    places = starts[labels[rows]] + within[rows] * np.bincount(labels)[labels[rows]] + within[columns]
    entries: Any = cvxpy.hstack([square.flatten(order="C") for square in squares])[places]
    table = table.real if is_real else table
    constraints = [table[:, :-1] @ entries + table[:, [-1]].toarray()[:, 0] == 0, least <= 1]
    constraints += [s >> least * np.eye(s.shape[0]) if s.shape[0] > 1 else s >= least for s in squares]
    try:
        solve(cvxpy.Problem(cvxpy.Maximize(least), constraints), max(map(len, sectors)) * (1 if is_real else 2))
    except SolverFailure:
        return None
    return np.asarray(entries.value)
