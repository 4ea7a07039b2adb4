import numpy as np
import pytest

from causalspec import numeric
from causalspec.numeric.linear_algebra.arrays import as_hermitian, as_matrix, hermiticity_defect
from causalspec.numeric.random import sampling
from causalspec.verify import InputError


@pytest.mark.parametrize(
    ("matrix", "message"),
    [
        ([[1, 2], [0, 1]], "not Hermitian"),
        ([[1, 0], [0, np.nan]], "row 2, column 2"),
        ([[1, 2, 3]], "square"),
        ([[1], [1, 2]], "rectangular"),
        ([["a"]], "numbers"),
        ([[1e200]], "overflow"),
    ],
)
def test_bad_matrices_are_refused(matrix, message):
    with pytest.raises(InputError, match=message):
        numeric.eigenvalues(matrix)


@pytest.fixture
def rng():
    return np.random.default_rng(0)


def test_the_hermiticity_defect_sees_every_entry(rng):
    matrix = sampling.ginibre(rng, 130, 130)
    assert hermiticity_defect(matrix) == pytest.approx(np.linalg.norm(matrix - matrix.conj().T) / 2, rel=1e-12)


@pytest.mark.parametrize(
    ("matrix", "message"),
    [
        ([[1, np.inf], [np.nan, 1]], "row 1, column 2"),
        (np.zeros((0, 0)), "square"),
        (np.ones((2, 2, 2)), "square"),
        ([[1e100]], "overflow"),
    ],
)
def test_the_first_fault_of_a_matrix_is_named(matrix, message):
    with pytest.raises(InputError, match=message):
        as_matrix(matrix)


def test_a_nearly_hermitian_matrix_is_made_so():
    """Its antihermitian part has the norm 1."""
    matrix = [[1 + 1j, 2j], [-2j, 0]]
    assert as_hermitian(matrix, tolerance=1).tolist() == [[1, 2j], [-2j, 0]] and as_matrix([[True]]).dtype == float
    with pytest.raises(InputError, match="= 1"):
        as_hermitian(matrix, tolerance=0.99)
