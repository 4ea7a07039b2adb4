import numpy as np
import pytest
import tasks

from causalspec.numeric.random import sampling
from causalspec.numeric.sdp import phases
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


def test_a_lattice_basis_keeps_the_determinant():
    """The minors of these vectors are −28, −10 and 6, whose gcd is 2; the first entries have the gcd 1."""
    (first, u), (second, v) = phases._echelon(np.array([[4, 6, 0], [6, 2, 0], [3, 2, 0], [0, 0, 0]]))
    assert (first, second, abs(u[0]), v[0], abs(v[1])) == (0, 1, 1, 0, 2)


def test_coordinates_run_down_the_columns_of_each_sector():
    matrix = np.array([[1, 0, 2 - 3j], [0, 4, 0], [2 + 3j, 0, 5]])
    coordinates = Symmetry((3,), [np.eye(3), 1e-20 * np.ones((3, 3)), matrix]).coordinates((0,))
    assert coordinates.sizes == [2, 1] and coordinates.of(matrix) == pytest.approx([1, 8**0.5, 18**0.5, 5, 4])
    assert [phases.coordinate_count(5, is_real) for is_real in (True, False)] == [15, 25]


@pytest.mark.parametrize("scale", [1e-20, 1, 1e20])
@pytest.mark.parametrize(("entry", "is_real", "sectors"), [(1e-15j, True, 2), (1e-9, True, 1), (1e-9j, False, 1)])
def test_what_is_negligible_depends_on_the_largest_entry(scale, entry, is_real, sectors):
    symmetry = Symmetry((2,), [scale * np.array([[1, entry], [np.conj(entry), 0]])])
    assert (symmetry.is_real, len(symmetry.sectors((0,)))) == (is_real, sectors)
