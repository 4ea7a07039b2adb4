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

_MOST_COMPLEX_COLUMNS = 500


def row_reduce(rows: Iterable[Row], most_work: float = inf) -> dict[int, Row]:
    """The reduced echelon form, as a map from each pivot column to its row.

    FLINT takes rational rows, and dense ones over ℚ(i). Other work past the limit raises ``LimitError``.
    """
    table = [row for given in rows if (row := {k: value for k, value in given.items() if value})]
    if table and all(value.is_rational for row in table for value in row.values()):
        return _rational_row_reduce(table)
    columns = len(set().union(*table))
    is_gaussian = all(value.field is RATIONALS for row in table for value in row.values())
    if is_gaussian and 8 < columns <= _MOST_COMPLEX_COLUMNS and sum(map(len, table)) > 4 * len(table):
        return _gaussian_row_reduce(table)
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
    return {k: value for k, value in result.items() if value}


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
    """As a real space, the span holds each row and i times it. Its pivots come in pairs."""
    real_rows = [
        {2 * k + e: part for k, value in row.items() for e, part in enumerate(_parts(value * factor)) if part}
        for row in table
        for factor in (ONE, I)
    ]
    return {
        pivot // 2: {k: row.get(2 * k, ZERO) + I * row.get(2 * k + 1, ZERO) for k in sorted({j // 2 for j in row})}
        for pivot, row in _rational_row_reduce(real_rows).items()
        if pivot % 2 == 0
    }


def _parts(value: Number) -> tuple[Number, Number]:
    return value.real, value.imag


def null_space(rows: Iterable[Row], unknowns: int, most_work: float = inf) -> list[Row]:
    reduced = row_reduce(rows, most_work)
    free = (k for k in range(unknowns) if k not in reduced)
    return [{k: ONE} | {pivot: -row[k] for pivot, row in reduced.items() if k in row} for k in free]


def real_coordinates(matrix: Matrix) -> Row:
    """A matrix as a real vector."""
    row = {}
    for (i, j), value in matrix.items():
        place = 2 * (i * matrix.shape[1] + j)
        row[place], row[place + 1] = value.real, value.imag
    return row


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
