import numpy as np
import pytest
from sample_operators import noted, reads, refused

from causalspec.verify import load

MATRIX = np.arange(144).reshape(12, 12)


@pytest.mark.parametrize("matrix", [MATRIX, MATRIX * 1j], ids=["exact", "doubles"])
def test_a_partial_transpose(matrix):
    expected = matrix.reshape(2, 3, 2, 2, 3, 2).swapaxes(1, 4).reshape(12, 12)
    found = reads(matrix, expected, dims="2,3,2,1", names="X,Y", transpose="X_O")
    assert found.notes == ("It was transposed on X_O.",)


@pytest.mark.parametrize(("unit", "factor"), [(1, "1/4"), (1 / 24, "6")])
def test_the_trace_becomes_the_dimension_of_the_outputs(unit, factor):
    matrix = np.diag([1, 2, 3, 1, 2, 3])
    assert noted(reads(matrix * unit, matrix / 4, dims="2,3", normalize=True), f"multiplied by {factor}, ")
    reads("II/8", np.eye(4) / 2, normalize=True)


@pytest.mark.parametrize("source", ["ZZ", "-II", "(1 + i) II", -np.eye(4), np.diag([1, -1, 1e-12, 0])])
def test_a_trace_that_is_not_surely_positive(source):
    refused(source, "trace is not positive", normalize=True)


def test_a_tolerance_that_cannot_be_used_is_named():
    assert noted(load("II", tolerance=0.1), "no tolerance is used")
    found = load("II", tolerance=0.1, numeric=True)
    assert (found.exact, found.tolerance, found.notes) == (False, 0.1, ())
    assert noted(load(np.eye(4), tolerance=1e-30), "Doubles cannot settle")
