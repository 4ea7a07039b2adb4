import numpy as np
import pytest
from sample_operators import reads, refused

from causalspec.core.errors import LimitError
from causalspec.verify import load
from causalspec.verify.reading.arrays.text.literals import read_literals

ROWS = "[[1, 0, 0, 0], [0, 4, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]"


@pytest.mark.parametrize(
    "text",
    [
        f"[np.sqrt({ROWS}), np.sqrt({ROWS})]",
        "[np.diag([1, 0]), np.diag([0, 1])]",
        f"sqrt(Qobj({ROWS}, dims=[[2, 2], [2, 2]]))",
    ],
)
def test_no_call_is_passed_over(text):
    refused(text, "is not evaluated")


def test_conversions_inside_a_list():
    reads(f"[np.array({ROWS}, dtype=int),\n Int64{ROWS}]", 2 * np.diag([1, 4, 1, 1]), sum=True)


@pytest.mark.parametrize("text", ["[[Sqrt[1+Sqrt[2]], 0], [0, 1]]", "{{Sqrt[1+Sqrt[2]], 0}, {0, 1}} // MatrixForm"])
def test_an_entry_may_have_brackets(text):
    assert read_literals(text, 1).values().tolist() == [["Sqrt[1+Sqrt[2]]", "0"], ["0", "1"]]


def test_deep_brackets_meet_a_limit():
    with pytest.raises(LimitError):
        read_literals("[" * 200 + "1" + "]" * 200, 1)


def test_a_labelled_link_at_the_start_is_no_matrix():
    pair = np.eye(2).ravel()
    expected = np.kron(np.kron(np.diag([1, 0]), np.outer(pair, pair)), np.eye(2))
    assert np.array_equal(load("[[1]]^{A_O B_I} |0><0|^{A_I}").to_numpy(), expected)
