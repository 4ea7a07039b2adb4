import numpy as np
import pytest
import tasks

from causalspec.numeric.random import sampling
from causalspec.numeric.sdp.phases import Symmetry
from causalspec.symbolic.linear_algebra.positivity import approximately
from causalspec.verify import load


def sizes(matrix, dims):
    return sorted(map(len, Symmetry(dims, [matrix]).sectors(tuple(range(len(dims))))))


def test_sectors():
    assert sizes(np.eye(6), (2, 3)) == [1] * 6 and sizes(np.ones((6, 6)), (2, 3)) == [6]
    # XX + YY keeps the number of ones, and XX only its parity.
    assert sizes(load("XX + YY").to_numpy(), (2, 2)) == [1, 1, 2] and sizes(load("XX").to_numpy(), (2, 2)) == [2, 2]
    # One charge on the inputs of three copies of U, and one on their outputs.
    binomials = [1, 3, 3, 1]
    assert sizes(approximately(tasks.haar_moment(3)), (2,) * 6) == sorted(a * b for a in binomials for b in binomials)


@pytest.mark.parametrize(("is_real", "count"), [(True, 21), (False, 36)])
def test_coordinates_are_orthonormal_and_lose_nothing(is_real, count):
    matrix = sampling.random_hermitian(np.random.default_rng(0), 6)
    matrix = matrix.real if is_real else matrix
    coordinates = Symmetry((2, 3), [matrix]).coordinates((0, 1))
    vector = coordinates.of(matrix)
    assert len(vector) == count and np.allclose(coordinates.matrix(vector), matrix)
    assert np.linalg.norm(vector) == pytest.approx(np.linalg.norm(matrix))
