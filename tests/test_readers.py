"""Every spelling of an operator gives that operator, and what is ambiguous or damaged is refused."""

import io
import json
import re
import sys
from fractions import Fraction

import numpy as np
import pytest
import scipy.io
import scipy.sparse
import sympy

from causalspec import numeric
from causalspec.numeric import maps
from causalspec.symbolic import Dense, Matrix, WeylSum, processes, sqrt, strings
from causalspec.symbolic.numbers import I
from causalspec.verify import InputError, Layout, LimitError, load

OCB = processes.ocb()
TERMS = {"IIII": 0.25, "IZYI": 2**0.5 / 8, "ZIXZ": 2**0.5 / 8}
W = numeric.pauli.from_terms(TERMS)
"""Complex, and changed by a transpose or a reversal of the wires."""


@pytest.mark.parametrize(
    "text",
    [
        "0.25 IIII + sqrt(2)/8*IZZI + 2^(-5/2) ZIXZ",
        "1/4 + (izzi + zixz)/Sqrt[32]",
        "W = ¼·[𝟙 + (𝟙⊗Z⊗Z⊗𝟙 + Z⊗1⊗X⊗Z)/√2].",
        "(id + (Z_AO Z_BI + Z_B_O X_B_I Z_A_I)/sqrt(2))/4  # labelled",
        "(1 + (Z[A_O]*Z[B_I] + Z(A_I) X(B_I) Z(B_O))*cos(pi/4))/4",
        "(𝕀 + (σzᴬᴼ σzᴮᴵ + σ₃ᴬᴵ σ₁ᴮᴵ σ₃ᴮᴼ)/√2)/4",
        "(kron(I, I, I, I) + (kron(I, Z, Z, I) + kron(Z, I, X, Z))/2**0.5)/4",
        "0.25 IIII\n+ sqrt(2)/8 IZZI\n+ sqrt(2)/8 ZIXZ",
        "(IIII + (IZZI - i*ZIYZ*IIZI)/root(x^2 - 2, 1))/4",
        "(IIII + (IZZI - (ZIYZ)^T*IIZI/i)/sqrt(2))/4",
        "(1 + (I⊗(|0><0| - |1><1|)⊗Z⊗I + Z⊗I⊗(|0><1| + |1><0|)⊗Z)/sqrt(2))/4",
        r"\frac{\mathbb{1}^{\otimes 4}}{4} + \frac{\sqrt2}{8}(\id ZZ\id + Z\id XZ)",
        r"\tfrac14 \mathbb{1}_{16} + \tfrac1{4\sqrt2}\left\{(ZZ)^{A_O B_I} + Z_{A_{in}} (X\otimes Z)^{B}\right\}",
        r"W^{A_I B_I A_O B_O} = (IIII + (IZZI + ZXIZ)/\sqrt{2})/4",
        r"W_{\mathrm{OCB}} := \frac{1\!\!1 + e^{i\pi/4}\frac{1-i}{2}(\hat\sigma^z_{A_2}\sigma^{(B_1)}_z + ZIXZ)}{4}",
        r"\def\s#1{\sigma_{#1}}\newcommand\t[2][z]{\s{#1}^{#2}}$\frac14+\frac{\t{A_O}\t{B_I}+\t{A_I}\t[x]{B_I}\t{B_O}}{\sqrt{32}}$",
        "\\begin{align} W &= \\frac14 (IIII + (IZZI + ZIXZ)/\\sqrt2) \\\\[2pt] &= IIII/4 + (IZZI + ZIXZ)/\\sqrt{32}.\\end{align}",  # noqa: E501
        "Pauli;Coefficient\nIIII;1/4\nIZZI;sqrt(2)/8\n\nZIXZ;√2/8;;\n",
        "My process\n\ncoefficient\tstring\n1/4\tiiii\nsqrt(2)/8\tizzi\nsqrt(2)/8\tzixz",
        "IIII 1/4\nIZZI sqrt(2)/8\nZIXZ sqrt(2)/16\nZIXZ sqrt(2)/16",
        '{"IIII": "1/4", "IZZI": "sqrt(2)/8", "ZIXZ": "sqrt(2)/8"}',
        '{"dims": [2,2,2,2], "terms": [{"pauli": "IIII", "c": "1/4"}, ["IZZI", "2^(1/2)/8"], ["sqrt(2)/8", "ZIXZ"]]}',
    ],
)
def test_spellings_of_ocb(text):
    assert load(text).operator == OCB


def test_kets_qudits_and_the_ends_of_time():
    channel = WeylSum.paulis({"IIII": 1, "IXXI": 1, "IYYI": -1, "IZZI": 1}) / 4
    for text in [
        r"\frac12 \kket{\mathbb{1}}\bbra{\mathbb{1}}^{A_O B_I}",
        r"\ketbra{\Phi^+}{\Phi^+}_{A_O B_I}",
        "((|00> + |11>)(<00| + <11|))^{A_O B_I}/2",
        r"\frac12\begin{pmatrix}1&0&0&1\\0&0&0&0\\0&0&0&0\\1&0&0&1\end{pmatrix}^{A_O B_I}",
    ]:
        assert load(text).operator == channel
    assert load("|+i><+i|⊗I").operator == WeylSum.paulis({"II": 1, "YI": 1}) / 2
    assert load("|0><1|^{A_I}").operator == WeylSum.paulis({"XI": 1, "YI": I}) / 2
    wire = load("|1>>^{P A_I} |1>>^{A_O F}", dims="1,3,3,3,3,1")
    bell = Matrix.column([int(k % 4 == 0) for k in range(9)])
    assert wire.layout.names == ("P", "A", "F")
    assert wire.operator == Dense(wire.layout, bell.kron(bell) @ bell.kron(bell).dagger())
    assert load("Z^P Z^{A_I} + Z^F").layout.dims == (1, 2, 2, 2, 2, 1)
    assert load("Z^{A_1^O} Z^{A_2^I}").layout.names == ("A1", "A2")
    clock, shift = strings.weyl(3, 1, 0), strings.weyl(3, 1, 2)
    for text, expected in [
        ("U(1,0)^{A_I} U_{1,2}^{A_I}", clock @ shift),
        ("U(1,2)^{A_I}†", shift.dagger()),
        ("(U(1,2)^{A_I})^T", shift.transpose()),
        ("U(1,2)^{A_I} |1><2|^{A_I} U(1,2)^{A_I}", shift @ Matrix.sparse({(1, 2): 1}, (3, 3)) @ shift),
    ]:
        assert load(text, dims=[3, 1]).operator.to_dense().matrix == expected
    assert load("|2><2|^{A_I}", dims=[4, 1]).operator == load("|10><10|", dims=[4, 1]).operator
    assert load("|0><1|^{A_I}", dims=[2, 2**10]).operator.spelled()["Y" + "I" * 10] == I / 2


MANUSCRIPT = r"""\documentclass{article}
\newcommand{\n}{4} \newcommand{\be}{\begin{equation}} \newcommand{\ee}{\end{equation}}
\begin{document} Text with $x = 1$ and 5\% more.
% \be IIII \label{eq:b} \ee
\begin{align}
  W_1 &= IIII/\n \label{eq:a} \\
  W_2 &= IIII/\n \nonumber \\
      &+ IZZI/\n \label{eq:b}
\end{align}
\renewcommand{\n}{8}
\be \label{eq:c} IIIIII/\n \ee
\end{document}"""


def test_an_equation_out_of_a_manuscript():
    assert str(load(MANUSCRIPT, label="eq:a")) == "IIII/4"
    assert str(load(MANUSCRIPT, label="eq:b")) == str(load(MANUSCRIPT, line=7)) == "(IIII + IZZI)/4"
    assert str(load(MANUSCRIPT, label="eq:c")) == "IIIIII/8"
    for options, message in [({}, "3 equations"), ({"label": "eq:bb"}, "Did you mean 'eq:b'"), ({"line": 2}, "not in")]:
        with pytest.raises(InputError, match=message):
            load(MANUSCRIPT, **options)


def test_macros_from_another_file(tmp_path):
    (tmp_path / "m.sty").write_text(r"\newcommand{\q}{\frac14}")
    assert str(load(r"\q IIII", macros=tmp_path / "m.sty")) == "IIII/4"


def _savetxt(array, **options):
    np.savetxt(text := io.StringIO(), array, **options)
    return text.getvalue()


def _lines(entry, separator, array=W):
    return "\n".join(separator.join(map(entry, row)) for row in array)


def _matlab(z):
    return f"{z.real:.4f} {'-' if z.imag < 0 else '+'} {abs(z.imag):.4f}i"


with np.printoptions(threshold=sys.maxsize):
    PRINTOUTS = {
        "numpy str": str(W),
        "numpy repr": "W = np." + repr(W),
        "python": str(W.tolist()),
        "savetxt": _savetxt(W, header="my process"),
        "savetxt csv": _savetxt(W, delimiter=","),
        "julia": "16×16 Matrix{ComplexF64}:\n" + _lines(lambda z: f"{z.real:.6g}{z.imag:+.6g}im" if z else "⋅", "  "),
        "matlab": "W =\n\n" + _lines(_matlab, "   "),
        "matlab blocks": "W =\n 1.0e-01 *\n Columns 1 through 15\n"
        + _lines(_matlab, "  ", 10 * W[:, :15])
        + "\n Column 16\n"
        + _lines(_matlab, "  ", 10 * W[:, 15:]),
        "matlab literal": "W = [" + _lines(_matlab, " ").replace("\n", ";\n") + "];",
        "mathematica": "{{"
        + _lines(lambda z: f"{z.real * 1e3:.8f}`*^-3 + {z.imag:.9f}*I", ", ").replace("\n", "},\n{")
        + "}}",
        "decimal comma": "Export 2024;;\n" + _lines(lambda z: f"{z.real:.9f}{z.imag:+.9f}i".replace(".", ","), ";"),
        "pandas": ","
        + ",".join(map(str, range(16)))
        + "".join(f"\n{k}," + ",".join(map(str, r)) for k, r in enumerate(W)),
        "json pairs": json.dumps({"matrix": np.stack([W.real, W.imag], -1).tolist()}),
        "json parts": json.dumps({"real": W.real.tolist(), "imag": W.imag.tolist()}),
        "terms": "Pauli,re,im\n" + "\n".join(f"{s},{c:.8f},0" for s, c in TERMS.items()),
    }


@pytest.mark.parametrize("kind", PRINTOUTS)
def test_printouts_are_right_within_the_tolerance_of_their_digits(kind):
    process = load(PRINTOUTS[kind])
    assert not process.exact
    assert np.linalg.norm(process.to_numpy() - W) <= process.tolerance < (2e-3 if "matlab" in kind else 2e-5)


@pytest.mark.parametrize("kind", [kind for kind in PRINTOUTS if kind != "terms"])
def test_a_printout_cut_short_is_refused(kind):
    with pytest.raises(InputError):
        load(PRINTOUTS[kind][: len(PRINTOUTS[kind]) * 9 // 10])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_encodings(tmp_path, encoding):
    (tmp_path / "w").write_bytes("W = (IIII +\r\n (IZZI + ZIXZ)/√2)/4\r\n".encode(encoding))
    assert load(tmp_path / "w").operator == OCB


def test_a_code_page_is_never_guessed(tmp_path):
    (path := tmp_path / "w").write_bytes("# Müller\n¼ IIII".encode("cp1252"))
    with pytest.raises(InputError, match=r"Line 2, column 1.*--encoding"):
        load(path)
    assert str(load(path, encoding="cp1252")) == "IIII/4"


def test_binary_files(tmp_path):
    h5py = pytest.importorskip("h5py")
    np.save(tmp_path / "a.npy", W)
    np.savez(tmp_path / "b.npz", w=W, dims=[2, 2, 2, 2])
    scipy.sparse.save_npz(tmp_path / "c.npz", scipy.sparse.csr_array(W))
    scipy.io.savemat(tmp_path / "d.mat", {"W": W, "n": 3})
    scipy.io.savemat(tmp_path / "e.mat", {"W": scipy.sparse.csc_array(W)})
    pair, sparse = np.dtype([("real", float), ("imag", float)]), scipy.sparse.csc_array(W)
    for name, content in {
        "f.mat": {"W": np.ascontiguousarray(W.T).view(pair)},
        "g.mat": {"W/data": sparse.data.view(pair), "W/ir": sparse.indices, "W/jc": sparse.indptr},
    }.items():
        with h5py.File(tmp_path / name, "w", userblock_size=512) as file:
            file.update(content)
            if "W/ir" in content:
                file["W"].attrs["MATLAB_sparse"] = 16
        with (tmp_path / name).open("r+b") as file:
            file.write(b"MATLAB 7.3 MAT-file")
    for path in sorted(tmp_path.iterdir()):
        assert np.array_equal(load(path).to_numpy(), W), path
        path.write_bytes(path.read_bytes()[:-150])
        with pytest.raises(InputError):
            load(path, variable="W" if path.suffix == ".mat" else None).to_numpy()[16]


def test_stacks_variables_and_pickles(tmp_path):
    scipy.io.savemat(path := tmp_path / "w.mat", {"T": np.stack([W / 4, 3 * W / 4], -1), "V": W})
    assert np.allclose(load(path, variable="T", sum=True).to_numpy(), W)
    assert np.allclose(load([W / 2, W / 2], sum=True).to_numpy(), W)
    np.save(tmp_path / "p.npy", np.array([print], dtype=object))
    for source, options, message in [
        (path, {}, "--variable"),
        (path, {"variable": "T"}, "--sum"),
        (path, {"variable": "t"}, "Unknown variable"),
        (tmp_path / "p.npy", {}, "never unpickled"),
        (tmp_path, {}, "Cannot read"),
        ("missing.mat", {}, "No such file"),
    ]:
        with pytest.raises(InputError, match=message):
            load(source, **options)


def test_python_objects():
    assert load(OCB.to_dense().matrix.to_sympy()).operator == load(OCB).operator == OCB
    assert load({"IIII": Fraction(1, 4), "IZZI": sqrt(2) / 8, "ZIXZ": sympy.sqrt(2) / 8}).operator == OCB
    assert load(sympy.diag(sympy.Symbol("p"), 1, 1, 1)).parameters == ["p"]
    assert load(np.eye(4, dtype=np.int8)).exact and not load(np.eye(4)).exact
    for source in (W, W.tolist(), scipy.sparse.coo_array(W), TERMS, sympy.Matrix(W)):
        assert np.allclose(load(source).to_numpy(), W, atol=1e-14)
    assert load(W.astype(np.complex64)).tolerance > load(W).tolerance


def test_qiskit_counts_qubits_from_the_right():
    info = pytest.importorskip("qiskit.quantum_info")
    terms = info.SparsePauliOp.from_sparse_list([(s, range(4), c) for s, c in TERMS.items()], 4)
    for source in (terms, info.Operator(terms), info.DensityMatrix(terms.to_matrix())):
        assert np.allclose(load(source).to_numpy(), W)


def test_qutip_brings_its_dims():
    qutip = pytest.importorskip("qutip")
    process = load(qutip.tensor(qutip.fock_dm(3, 1), qutip.qeye(2)))
    assert process.layout.dims == (3, 2) and np.array_equal(process.to_numpy().diagonal(), [0, 0, 1, 1, 0, 0])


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


def test_the_papers_equations_read_as_printed(shared):
    from causalspec.proofs_checks import printed

    lines = {80: "GYNI", 85: "OCB", 190: "OCB_GLOBAL_IMAGE", 197: "OCB_SAME_PARTY_IMAGE", 208: "LUGANO_IMAGE"}
    for line, name in lines.items():
        assert load(shared / "paper.tex", line=line).operator == printed.exact(getattr(printed, name))
