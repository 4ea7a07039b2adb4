import numpy as np
import pytest
from sample_operators import SAMPLED, SAMPLES, W, noted, reads, refused

WORKSPACE = SAMPLES / "octave-v7.mat"


def test_round_brackets_count_from_one_and_square_ones_from_zero():
    stack = np.array([W, W.T, W / 2])
    reads(stack, W.T, variable="[1]")
    reads(stack, W, variable="(1,:,:)")
    reads({"runs": [{"W": W.T}, {"W": W}]}, W, variable="runs[1]['W']")
    reads(np.moveaxis(stack, 0, -1), W / 2, variable="[...,2]")
    reads(stack, W.T + W / 2, variable="(2:end,:,:)", sum=True)
    reads(WORKSPACE, SAMPLED * 2 / 3, variable="T{1,2}")


@pytest.mark.parametrize(
    ("variable", "message"),
    [
        ("w", "Did you mean 'W'"),
        ("result.V", "Unknown variable 'V'"),
        ("T{3}", "outside 1 to 2"),
        ("T{0}", "outside 1 to 2"),
        ("S(:,1)", "one index for each axis"),
        ("S[:,:,1]", r"Write \(:,:,1\)"),
        ("S(:,:,k)", "not an index"),
        ("W.x", "does not apply"),
        ("T", r'--sum.*--variable "T\{1\}"'),
        ("S", r'--sum.*--variable "S\(:,:,1\)"'),
        ("nothing", "empty"),
        ("flag", "single number"),
    ],
)
def test_wrong_choices(variable, message):
    refused(WORKSPACE, message, variable=variable)


def test_an_array_is_taken_unasked_only_if_no_other_can_be_meant():
    assert noted(reads({"W": W, "rho": np.eye(2), "values": np.ones(16), "d": 2}, W), "variable W")
    refused({"W": np.eye(18), "rho": np.eye(4)}, r"--variable W  \(18×18\)")
    reads({"W": np.eye(18), "rho": np.eye(4)}, np.eye(18), dims="2,3,3,1")
    refused({"W": W, "scale": 0.25}, "'scale' would be ignored")
