import numpy as np
import pytest
from sample_operators import reads, refused

from causalspec.verify import analyze, load
from causalspec.verify.reading.arrays.assembly.classical import wire_columns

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


@pytest.mark.parametrize(
    ("text", "dims", "diagonal", "counts_from_one"),
    [
        ("A_O,A_I,p\n0,2,1/3\n1,0,2/3", (3, 2), [0, 2 / 3, 0, 0, 1 / 3, 0], False),
        ("A_I,A_O\n0,0\n0,2", (2, 3), [1, 0, 1, 0, 0, 0], False),
        ("A_I,A_O\n1,1\n3,1", (3, 1), [1, 0, 1], True),
        ("B_I,prob\n0,1/4\n1,3/4", (1, 1, 2, 1), [1 / 4, 3 / 4], False),
    ],
)
def test_the_least_dims_that_hold_a_table(text, dims, diagonal, counts_from_one):
    found = reads(text, np.diag(diagonal))
    assert found.layout.dims == dims and ("count from 1" in found.notes[0]) == counts_from_one
    assert "the least" in found.notes[1] and len(load(text, dims=dims).notes) == 1


@pytest.mark.parametrize(
    ("heading", "columns"),
    [
        ("a_o,P(a|b),Bin", {0: ("A", 1), 2: ("B", 0)}),
        ("A_I,A_2", {0: ("A", 0), 1: ("A", 1)}),
        ("A_1,A_2", {}),
        ("A_I,p,weight", {}),
        ("A_I,A_O,1", {}),
        ("p", {}),
    ],
)
def test_a_heading_of_wires(heading, columns):
    assert wire_columns(heading.split(",")) == columns


def test_what_is_no_table_of_cases():
    refused("A_I,A_O\n0,0\n1,1/2", "Line 3: the value on a wire is a whole number")
    refused("A_I,A_O,p\n0,0,1\n1,1,#N/A", "Line 3: '#N/A' marks")
    refused("A_I,B\n0,0\n1,1", "Head each column with one wire")
    refused(np.ones((3, 2)), "2 values of the outputs and 3 of the inputs", dims="3,2", axes="outputs,inputs")
