import re

import numpy as np
import pytest
from scipy.io import savemat

from causalspec import numeric
from causalspec.numeric.linear_algebra import maps
from causalspec.symbolic import processes
from causalspec.verify import InputError, Layout, LimitError, load

OCB = processes.ocb()


def test_wires_stored_in_another_order():
    dims, stored = (2, 3, 1, 4), (3, 0, 2, 1)
    matrix = np.arange(24 * 24).reshape(24, 24)
    for array in (matrix, matrix / 2):
        process = load(maps.permute(array, dims, stored), dims=dims, wires="B_O,A_I,A_O")
        assert process.layout == Layout(dims) and np.array_equal(process.to_numpy(), array)
    for text in ("IIII + XYZI", "IIII,1\nXYZI,1"):
        assert str(load(text, wires="B_I,A_I,A_O,B_O")) == "IIII + YZXI"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("(IIII + IZZI/4", "column 1: This bracket is never closed"),
        ("IIII +\n  IZQI", "Line 2, column 5: 'Q'"),
        ("IIII + ", "ends too early"),
        ("(IIII + IZZI]/4", "column 13: ']' cannot"),
        ("IIII + IZZ", "3 factors and terms with 4"),
        ("ZZZ", "--dims"),
        ("1/4", "does not show its size"),
        ("1/4√2 IZZI", "ambiguous"),
        ("2^3^2 II", "double exponent"),
        ("(I + Z)(I + Z)", "write ⊗"),
        ("I*IZZI", "imaginary unit"),
        ("I*Z^{A_I}", "imaginary unit"),
        ("Z^{A_I} X", "Label both"),
        ("Z^{A_I} ⊗ X^{A_I}", "same wire"),
        ("Z^{A_0}", "does not name a wire"),
        ("Z1Z1", "digit follows"),
        ("0,25 IIII + 0,25 IZZI", "decimals with a point"),
        ("IIII/0", "divides by zero"),
        ("IIII/x", "polynomials only"),
        ("cos(t) IIII", "rational multiple"),
        ("pi IIII", "not algebraic"),
        ("sqr(2) IIII", "Did you mean 'sqrt'"),
        (r"\fraq{1}{4} IIII", "Unknown command"),
        ("|2><2|^{A_I}", "does not fit"),
        ("|0>^{A_I} + |0>^{A_O}", "different wires"),
        ("W = IIII = ZIII", "differs"),
        (r"V = IIII, \quad W = ZIII", "column 17"),
        ("ocbb", "Did you mean 'ocb'"),
        ("__import__('os')", "not understood"),
        ("", "empty"),
        ("1,0,0,0\n0,nan,0,0\n0,0,1,0\n0,0,0,1", "Line 2, entry 2: the entry is NaN"),
        ("1,0,0,0\n0,,0,0\n0,0,1,0\n0,0,0,1", "empty"),
        ("IIIO,1/4\nIZZI,1/4", "not a Pauli string"),
        ("IIII,0,25\nIZZI,0,25", "decimal comma"),
        ("IIII;1,250\nIZZI;2,500", "ambiguous"),
        ('{"II": 1, "II": 2}', "twice"),
        (str(np.eye(64)), "truncated"),
        ("4×4 Matrix{Float64}:\n 1.0  …  0.0\n ⋮  ⋱\n 0.0  …  1.0", "truncated"),
    ],
)
def test_errors_name_the_cause_and_the_place(text, message):
    with pytest.raises(InputError, match=re.escape(message)):
        load(text)


@pytest.mark.parametrize(
    "text",
    [
        "(" * 500 + "II" + ")" * 500,
        "9^9999 II",
        "((9^999)^999)^999 II",
        "1e999999999 II",
        "1" * 5000 + " II",
        "Z" * 5000,
        r"Z^{\otimes 99999}",
        r"(I + X + Y + Z)^{\otimes 40}",
        r"\def\a{\a\a}\a",
        r"\def\a#1{\a{#1#1}}\a x",
        "(" + "+".join(f"sqrt({p})" for p in (2, 3, 5, 7, 11, 13, 17)) + ") II",
        "2^(1/999) II",
        "cos(pi/9973) II",
        "(x + y)^999 II",
        "II + " * 300_000 + "II",
    ],
    ids=lambda text: text[:20],
)
def test_limits(text):
    with pytest.raises(LimitError):
        load(text)


def test_shared_spellings(shared):
    for path in (shared / "spellings").glob("*.[tc]*"):
        process = load(path)
        assert process.exact == (path.name not in ("matlab-display.txt", "numpy-savetxt.txt"))
        assert np.linalg.norm(process.to_numpy() - numeric.processes.ocb()) <= (process.tolerance or 1e-15)
        assert load(path, rationalize=True).operator == OCB


def test_a_sources_own_layout_is_used(tmp_path):
    np.savez(tmp_path / "w.npz", w=np.eye(16), dims=[1, 4, 2, 2])
    savemat(tmp_path / "w.mat", {"w": np.eye(16), "dims": [1.0, 4.0, 2.0, 2.0]})
    for source in (
        tmp_path / "w.npz",
        tmp_path / "w.mat",
        "# dims 1, 4, 2, 2\nIIII",
        "# dims: 1,4,2,2\nIIII,1\nZIII,1",
    ):
        assert load(source).layout.dims == (1, 4, 2, 2)
        assert load(source, dims=(2, 2, 2, 2)).layout.dims == (2, 2, 2, 2)
    assert load('{"wires": "A_I,B_I,A_O,B_O", "terms": {"IIZI": 1}}').operator == load("IZII").operator


@pytest.mark.parametrize("option", [{"label": "w"}, {"line": 1}, {"variable": "w"}])
def test_an_option_that_selects_nothing_is_refused(tmp_path, option):
    np.save(tmp_path / "w.npy", np.eye(4))
    for source in ("ocb", np.eye(4), tmp_path / "w.npy", *["IIII"] * ("line" not in option)):
        with pytest.raises(InputError, match=r"does not apply|Unknown equation label"):
            load(source, **option)


def test_a_loaded_array_is_a_copy():
    array = np.eye(4) / 2
    process = load(array)
    array[0, 0] = 5
    assert process.to_numpy()[0, 0] == 0.5
