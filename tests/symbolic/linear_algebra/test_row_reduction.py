import numpy as np
import pytest

from causalspec.core.errors import LimitError
from causalspec.symbolic import Matrix, sqrt
from causalspec.symbolic.linear_algebra import row_reduction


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
