import io

import numpy as np
import pytest
import scipy.io
import scipy.sparse

from causalspec.verify import InputError
from causalspec.verify.reading.arrays.entries import Cell, float_entry
from causalspec.verify.reading.arrays.text.matrix_market import read_matrix_market

REAL = np.array([[1.0, -2, 3, 0], [4, 5, -6, 2], [-7, 9, 8, 1], [3, 1, -4, 5]])
COMPLEX = REAL + 1j * REAL[::-1]


def numbers(array):
    return [[float_entry(Cell(text, "")) for text in row] for row in array.values()]


@pytest.mark.parametrize("store", [np.array, scipy.sparse.coo_array])
@pytest.mark.parametrize(
    ("symmetry", "matrix"),
    [
        ("general", REAL[:3]),
        ("general", COMPLEX[:, :3]),
        ("symmetric", COMPLEX + COMPLEX.T),
        ("hermitian", COMPLEX + COMPLEX.conj().T),
        ("skew-symmetric", REAL - REAL.T),
    ],
)
def test_what_scipy_writes(symmetry, matrix, store):
    scipy.io.mmwrite(file := io.BytesIO(), store(matrix), symmetry=symmetry)
    found = read_matrix_market(file.getvalue().decode())
    assert np.array_equal(numbers(found), matrix) and not found.notes


@pytest.mark.parametrize(
    ("text", "matrix"),
    [
        ("coordinate pattern symmetric\n2 2 2\n1 1\n2 1", [[1, 1], [1, 0]]),
        ("array complex skew-symmetric\n2 2\n+1 -2", [[0, -1 + 2j], [1 - 2j, 0]]),
    ],
)
def test_patterns_and_signs(text, matrix):
    assert numbers(read_matrix_market(f"%%MatrixMarket matrix {text}")) == matrix


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("array real\n1 1\n1", "no valid banner"),
        ("list real general\n1 1\n1", "no valid banner"),
        ("array real round\n1 1\n1", "no valid banner"),
        ("array real general", "no valid banner"),
        ("array real general\n1 1 1\n1", "no valid banner"),
        ("array real general\n2 3\n1", "6 entries are announced, and 1 listed"),
        ("coordinate real general\n1 1 1\n1 1 1 1", "Line 3: an entry is"),
        ("coordinate complex general\n1 1 1\n1 1 1", "Line 3: an entry is"),
        ("coordinate pattern general\n1 1 1\n1 1 1", "Line 3: an entry is"),
    ],
)
def test_a_malformed_file(text, message):
    with pytest.raises(InputError, match=message):
        read_matrix_market(f"%%MatrixMarket matrix {text}")
