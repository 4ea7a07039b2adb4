import numpy as np
import pytest
from exact_samples import generic

from causalspec.core.errors import LimitError
from causalspec.symbolic import Matrix, sqrt
from causalspec.symbolic.linear_algebra import row_reduction
from causalspec.symbolic.numbers.algebraic import I


def rows_of(matrix):
    return [dict(enumerate(row)) for row in matrix.rows()]


@pytest.mark.parametrize("has_radicals", [False, True])
def test_the_null_space_of_a_complex_matrix_of_known_rank(has_radicals):
    left, right = (Matrix.of_integers(*np.random.default_rng(0).integers(-9, 9, (2, *s))) for s in ((8, 6), (6, 10)))
    matrix = left @ right @ Matrix.diagonal([1 + sqrt(2) * k * has_radicals for k in range(10)])
    null = row_reduction.null_space(rows_of(matrix), 10)
    assert len(null) == 4 and len({max(vector) for vector in null}) == 4
    assert not any(matrix @ Matrix.sparse({(k, 0): x for k, x in vector.items()}, (10, 1)) for vector in null)


def test_the_work_is_limited():
    with pytest.raises(LimitError):
        row_reduction.row_reduce(rows_of(Matrix.of([[sqrt(2), 1, 2], [1, 1, 1]])), most_work=3)


@pytest.mark.parametrize("unit", [1, I, sqrt(2) + I], ids=repr)
@pytest.mark.parametrize("width", [5, 12])
def test_every_route_gives_the_one_echelon_form(unit, width):
    """Rows are mixed from an echelon form with the pivots 1, 2 and 4, and a column far to the right."""
    free = [3, *range(5, width), 40]
    echelon = {p: {p: 1} | {k: unit * k - p for k in free if k > p} for p in (1, 2, 4)}
    mixing = Matrix.of([[0, 0, 2], [0, 0, 0], [0, unit, 1], [3, 1, -1], [3, 1, 1]])
    table = Matrix.sparse({(i, k): x for i, row in enumerate(echelon.values()) for k, x in row.items()}, (3, 41))
    assert list(row_reduction.row_reduce(rows_of(mixing @ table)).items()) == list(echelon.items())


def test_flint_is_not_held_to_the_limit_on_work():
    assert len(row_reduction.row_reduce(rows_of(generic(3, 12)[0]), most_work=0)) == 3
    assert len(row_reduction.row_reduce(rows_of(Matrix.identity(3)), most_work=0)) == 3
    assert row_reduction.row_reduce([]) == {} and row_reduction.null_space([], 2) == [{0: 1}, {1: 1}]


def test_independence_is_over_the_reals():
    a, b = Matrix.sparse({(0, 2): 1}, (2, 3)), Matrix.sparse({(1, 0): 1}, (2, 3))
    matrices = [a * 0, a, a * sqrt(2), a * I, a * (2 - I), b]
    assert row_reduction.independent(matrices) == [1, 3, 5] and row_reduction.real_rank(matrices) == 3
    assert row_reduction.real_coordinates(a * (2 - I) + b * I) == {4: 2, 5: -1, 6: 0, 7: 1}
    assert row_reduction.combination({3: 2, 5: -1}, matrices) == a * (2 * I) - b
    assert row_reduction.combination({}, [a]) == a * 0
