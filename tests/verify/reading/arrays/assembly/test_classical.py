import numpy as np
import pytest
from sample_operators import reads, refused

from causalspec.verify import analyze, load

# A receives 1, and B receives what A sends.
EXPECTED = np.diag([float(a_in == 1 and b_in == a_out) for a_in, a_out, b_in, _ in np.ndindex(2, 2, 2, 2)])
TABLE = np.array([[0, 0, 1, 0], [0, 0, 1, 0], [0, 0, 0, 1], [0, 0, 0, 1]])


@pytest.mark.parametrize(
    "text",
    [
        "A_O,B_O,A_I,B_I\n0,0,1,0\n0,1,1,0\n1,0,1,1\n1,1,1,1",
        "p;a_i;a_o;b_i;b_o\n1;2;1;1;1\n1;2;1;1;2\n1;2;2;2;1\n1;2;2;2;2\n0;1;1;1;1",
    ],
)
def test_a_row_for_each_case(text):
    assert reads(text, EXPECTED).exact and analyze(text).orders == [["A", "B"]]


def test_a_table_of_probabilities():
    for table in (TABLE, TABLE.T):
        reads(table, EXPECTED, dims="2,2,2,2")
    assert "--axes outputs,inputs" in analyze(TABLE).hints[-1]
    reads(TABLE, EXPECTED, axes="outputs,inputs")
    reads([[0.5, 0.5, 0], [0, 0, 1]], np.diag([0.5, 0.5, 0, 0, 0, 1]), dims="1,2,3,1")


def test_lugano_as_a_function():
    rows = [(a, b, c, (1 - b) * c, (1 - c) * a, (1 - a) * b) for a, b, c in np.ndindex(2, 2, 2)]
    found = analyze("A_O B_O C_O A_I B_I C_I\n" + "\n".join(" ".join(map(str, row)) for row in rows))
    assert found.valid and found.orders == []


def test_a_loop_is_no_process_and_a_case_occurs_once():
    assert not analyze("A_I,A_O\n0,0\n1,1").valid
    refused("A_I,A_O\n0,0\n0,0", "Line 3: these values occur twice")
    refused("A_I,A_O\n0,0\n2,1", "Line 3: a value does not fit", dims="2,2")
    assert load("A_I,A_O\n0,0\n2,1").layout.dims == (3, 2)
