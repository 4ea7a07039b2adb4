"""A point well inside a small spectrahedron. SCS ends on its boundary, where rounding would leave it."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import scipy.sparse as sparse
from scipy.sparse.csgraph import connected_components

from .conic import ConeProgram, Constraint
from .phases import whole_block
from .solvers import SolverFailure

Entry = tuple[int, int, int]
"""A block, a row and a column."""


def _sectors(unknowns: Sequence[Entry]) -> tuple[list[int], np.ndarray]:
    """Group the rows that entries link. Gives the groups' sizes, and each entry's place in their flattened squares."""
    states = {state: k for k, state in enumerate(dict.fromkeys((block, row) for block, row, _ in unknowns))}
    rows, columns = np.array([(states[block, row], states[block, column]) for block, row, column in unknowns]).T
    _, sector_of = connected_components(sparse.csr_array((np.ones(len(rows)), (rows, columns))), directed=False)
    sizes = np.bincount(sector_of)
    within = np.zeros(len(states), dtype=int)
    for sector, size in enumerate(sizes):
        within[sector_of == sector] = np.arange(size)
    starts = np.cumsum(sizes**2) - sizes**2
    own = sector_of[rows]
    return sizes.tolist(), starts[own] + within[rows] * sizes[own] + within[columns]


def _table(equations: Sequence[Mapping[int, complex]], width: int) -> Any:
    table = sparse.dok_array((len(equations), width), dtype=complex)
    for row, equation in enumerate(equations):
        for column, value in equation.items():
            table[row, column] = value
    return sparse.csr_array(table)


def centre(unknowns: Sequence[Entry], equations: Sequence[Mapping[int, complex]]) -> np.ndarray | None:
    """The entries of Hermitian matrices that meet the equations, with the greatest least eigenvalue up to 1.

    An equation's constant has the index after the last unknown.
    """
    table = _table(equations, len(unknowns) + 1)
    is_real = not np.imag(table.data).any()
    sizes, places = _sectors(unknowns)
    squares = [whole_block(size, is_real) for size in sizes]
    identity = np.concatenate([square.of(np.eye(size)) for square, size in zip(squares, sizes, strict=True)])

    # The program's unknowns are the coordinates of all sectors, and then their least eigenvalue.
    count = len(identity)
    least = sparse.eye_array(1, count + 1, k=count)
    matrices = sparse.eye_array(count, count + 1)
    entries = sparse.csr_array(sparse.block_diag([square.entries for square in squares]))[places] @ matrices
    left, constant = table[:, :-1] @ entries, table[:, [-1]].toarray()[:, 0]
    if not is_real:
        left, constant = sparse.vstack([left.real, left.imag]), np.r_[np.real(constant), np.imag(constant)]
    constraints = [
        Constraint(left.real),
        Constraint(-least, [1]),
        Constraint(matrices - sparse.csr_array(identity[:, None]) @ least, sizes),
    ]
    program = ConeProgram(-least.toarray()[0], constraints, is_real)
    program.set_constants(np.r_[np.real(constant), 1, np.zeros(count)])
    try:
        return entries @ program.solution()["x"]
    except SolverFailure:
        return None
