import numpy as np
import pytest
from sample_operators import reads, refused

from causalspec.verify import load

TABLE = "1,2,0,0\n0,1,0,0\n0,0,1,0\n0,0,0,1"
MATRIX = np.eye(4) + np.diag([2, 0, 0], 1)


def test_white_noise_takes_any_dims():
    reads("White-Noise", np.eye(6) / 3, dims="3,2")
    assert load("white-noise").layout.dims == load("ocb", dims="2,2,2,2").layout.dims == (2, 2, 2, 2)
    assert load("ocb", dims="2,2,2,2").operator == load("ocb").operator


def test_some_parameters_get_values_and_the_others_stay():
    family = load("x^2 y II + x ZZ + y XI + 5 YY")
    partly = load(family, values={"x": 3})
    assert partly.parameters == ["y"]
    assert load(partly, values={"y": 7}).operator == load("63 II + 3 ZZ + 7 XI + 5 YY").operator


def test_a_loaded_process_keeps_its_layout():
    process = load("IZ")
    for option in ({"dims": "4,1"}, {"names": "X"}, {"wires": "A_O,A_I"}):
        refused(process, "already loaded", **option)
        refused({"W": process}, "already loaded", **option)
    assert load({"W": process}, dims="2,2", names="A").operator == process.operator


def test_a_note_holds_data_unless_it_has_latex(tmp_path):
    (path := tmp_path / "note.md").write_text(f"It costs $5.\n```\n{TABLE}\n```\n")
    reads(path, MATRIX)
    path.write_text(f"$$W = II/2$$\n\n{TABLE}\n")
    reads(path, np.eye(4) / 2)


@pytest.mark.parametrize(
    ("source", "message"),
    [("lugana", "Unknown process or file"), ("missing.csv", "Cannot read"), ("IZQI", "'Q'"), ("SWAPS", "Unknown")],
)
def test_a_word_is_a_name_a_file_or_an_expression(source, message):
    refused(source, message)
