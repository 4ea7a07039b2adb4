import numpy as np
import pytest
import scipy.io
from sample_operators import SAMPLED, W, noted, random_channel, reads, refused

from causalspec.verify import Answer, analyze, load

CHOI = random_channel(2, 3)[1]


def test_a_process_vector():
    vector = np.array([1, 1j, 1j, 1]) / 2**0.5
    for source in (vector, vector[:, None], vector[None], list(vector), str(vector), "\n".join(map(str, vector))):
        assert noted(reads(source, np.outer(vector, vector.conj()), 1e-8, dims="1,2,2,1"), "--axes diagonal")
    assert reads("[1, 0, 0, 1]", np.outer(*[[1, 0, 0, 1]] * 2), dims="1,2,2,1").exact
    reads([1, 0, 0, 2], np.diag([1, 0, 0, 2]), axes="diagonal")
    reads([0, 1, 0, 0], np.diag([0, 0, 1, 0]), wires="A_O,A_I")


def test_a_rounded_vector_keeps_its_intervals():
    assert analyze("[0.7071, 0.7071, 0.7071, -0.7071]", dims="1,2,2,1").valid is Answer.YES
    assert analyze("[0.7071, 0.7071, 0.7071, -0.7081]", dims="1,2,2,1").valid is Answer.NO


def test_an_axis_for_each_wire(tmp_path):
    assert reads(W.reshape([2] * 8), W).layout.dims == (2, 2, 2, 2)
    tensor = CHOI.reshape(2, 3, 2, 3)
    assert reads(tensor, CHOI).layout.dims == (2, 3)
    reads(tensor.transpose(0, 2, 1, 3), CHOI, dims="1,2,3,1")
    reads(W.reshape([2] * 8).transpose(0, 4, 1, 5, 2, 6, 3, 7), W)
    for stored in (W.reshape([2] * 8), W.reshape([2] * 8, order="F")):
        scipy.io.savemat(tmp_path / "w.mat", {"W": stored})
        # The mirror image of W has forbidden terms, which tells the two apart.
        assert noted(reads(tmp_path / "w.mat", W), "--axes")


def test_a_flattened_matrix_and_one_in_parts():
    reads(W.ravel(), W, dims="2,2,2,2")
    reads(W.ravel("F"), W, axes="column,row")
    reads(np.stack([W.real, W.imag], -1), W, axes="row,column,part")


def test_the_outcome_axis_of_a_cube():
    stack = np.array([SAMPLED * share for share in (0.1, 0.2, 0.3, 0.4)])
    for cube in (stack, np.moveaxis(stack, 0, -1)):
        reads(cube, SAMPLED, sum=True)
    both = np.zeros((4, 4, 4))
    both[0, 0, 0] = 1
    assert noted(load(both, sum=True), "--axes row,column,outcome")
    reads(stack, stack.sum(axis=2), sum=True, axes="row,column,outcome")
    reads(stack.reshape(2, 2, 4, 4), SAMPLED, sum=True)


@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        (np.ones((4, 3)), {}, "shape 4×3"),
        (W, {"axes": "paired"}, "does not fit"),
        (W, {"axes": "x"}, "Choose from"),
        (np.ones(5), {"dims": "2,2"}, "size 4; this one has 5"),
        ("IIII", {"axes": "vector"}, "does not apply"),
    ],
)
def test_shapes_that_fit_no_reading(source, options, message):
    refused(source, message, **options)
