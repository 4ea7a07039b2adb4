"""Row reduction over number fields, on sparse rows."""

from collections.abc import Hashable, Iterable, Sequence
from math import inf
from typing import TypeAlias

from flint import fmpq_mat

from ...core.errors import LimitError
from ..numbers.algebraic import ONE, ZERO, I, Number, number
from ..numbers.fields import RATIONALS
from .matrices import Matrix

Row: TypeAlias = dict[int, Number]
"""The entries by column. Those left out are zero."""

_MOST_COMPLEX_COLUMNS = 500


def row_reduce(rows: Iterable[Row], most_work: float = inf) -> dict[int, Row]:
    """The reduced echelon form, as a map from each pivot column to its row.

    FLINT takes rational rows, and dense ones over ℚ(i). Other work past the limit raises ``LimitError``.
    """
    table = [row for row in map(_without_zeros, rows) if row]
    if table and all(value.is_rational for row in table for value in row.values()):
        return _rational_row_reduce(table)
    is_gaussian = all(value.field is RATIONALS for row in table for value in row.values())
    is_dense = sum(map(len, table)) > 4 * len(table)
    if is_gaussian and is_dense and 8 < len(set().union(*table)) <= _MOST_COMPLEX_COLUMNS:
        return _gaussian_row_reduce(table)
    return _sparse_row_reduce(table, most_work)


def _without_zeros(row: Row) -> Row:
    return {k: value for k, value in row.items() if value}


def _sparse_row_reduce(table: list[Row], most_work: float) -> dict[int, Row]:
    reduced: dict[int, Row] = {}
    work = 0
    for row in table:
        for column in [column for column in row if column in reduced]:
            row = _eliminate(row, reduced[column], column)
        if row:
            pivot = min(row)
            scale = row[pivot].inverse()
            row = {k: value * scale for k, value in row.items()}
            weight = len(row) * (1 + max(value.bits for value in row.values()) // 256)
            work += weight * (1 + 2 * sum(pivot in other for other in reduced.values()))
            if work > most_work:
                raise LimitError("The equations are too many to solve exactly.")
            reduced = {k: _eliminate(other, row, pivot) for k, other in reduced.items()} | {pivot: row}
    return dict(sorted(reduced.items()))


def _eliminate(row: Row, pivot_row: Row, column: int) -> Row:
    if column not in row:
        return row
    result = dict(row)
    for k, value in pivot_row.items():
        result[k] = result.get(k, ZERO) - row[column] * value
    return _without_zeros(result)


def _rational_row_reduce(table: list[Row]) -> dict[int, Row]:
    columns = sorted(set().union(*table))
    place = {column: k for k, column in enumerate(columns)}
    matrix = fmpq_mat(len(table), len(columns))
    for i, row in enumerate(table):
        for column, value in row.items():
            matrix[i, place[column]] = value.re[0]
    echelon, rank = matrix.rref()
    rows = [{column: number(c) for k, column in enumerate(columns) if (c := echelon[i, k])} for i in range(rank)]
    return {min(row): row for row in rows}


def _gaussian_row_reduce(table: list[Row]) -> dict[int, Row]:
    """As a real space, the span holds each row and i times it. Its pivots come in pairs, and the first is kept."""
    turned = ({k: value * factor for k, value in row.items()} for row in table for factor in (ONE, I))
    reduced = _rational_row_reduce([_without_zeros(_as_real(row)) for row in turned])
    return {pivot // 2: _as_complex(row) for pivot, row in reduced.items() if pivot % 2 == 0}


def _as_real(row: Row) -> Row:
    """Column k becomes 2k for the real part, and 2k + 1 for the imaginary part."""
    real = {}
    for k, value in row.items():
        real[2 * k], real[2 * k + 1] = value.real, value.imag
    return real


def _as_complex(row: Row) -> Row:
    columns = sorted({k // 2 for k in row})
    return {k: row.get(2 * k, ZERO) + I * row.get(2 * k + 1, ZERO) for k in columns}


def null_space(rows: Iterable[Row], unknowns: int, most_work: float = inf) -> list[Row]:
    """A basis with one vector for each free unknown, which is 1 there and 0 at the other free ones."""
    reduced = row_reduce(rows, most_work)
    free = (k for k in range(unknowns) if k not in reduced)
    return [{k: ONE} | {pivot: -row[k] for pivot, row in reduced.items() if k in row} for k in free]


def real_coordinates(matrix: Matrix) -> Row:
    """A matrix as a real vector."""
    return _as_real({i * matrix.shape[1] + j: value for (i, j), value in matrix.items()})


def real_rank(matrices: Iterable[Matrix]) -> int:
    return len(row_reduce(map(real_coordinates, matrices)))


def as_columns(vectors: Sequence[Row]) -> list[Row]:
    """The rows of the matrix whose columns are these vectors."""
    rows: dict[Hashable, Row] = {}
    for k, vector in enumerate(vectors):
        for place, value in vector.items():
            rows.setdefault(place, {})[k] = value
    return list(rows.values())


def independent(matrices: Sequence[Matrix]) -> list[int]:
    """The indices of a first maximal subset that is independent over the reals."""
    return list(row_reduce(as_columns([real_coordinates(matrix) for matrix in matrices])))


def combination(weights: Row, matrices: Sequence[Matrix]) -> Matrix:
    return sum((matrices[k] * weight for k, weight in weights.items()), Matrix.zeros(*matrices[0].shape))
