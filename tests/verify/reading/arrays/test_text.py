import io
import json
import sys

import numpy as np
import pytest
import scipy.io
import scipy.sparse
import sympy
from sample_operators import SAMPLED, SAMPLES, TERMS, W, noted, reads, refused

from causalspec.verify import Answer, InputError, load
from causalspec.verify.process import backend_of


def _market(matrix, **options):
    scipy.io.mmwrite(text := io.BytesIO(), matrix, **options)
    return text.getvalue().decode()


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
        "numpy scalars": str([list(row) for row in W]),
        "pairs": _lines(lambda z: f"({z.real:.9g},{z.imag:.9g})", " "),
        "julia literal": "ComplexF64["
        + _lines(lambda z: f"{z.real} + {z.imag}im".replace("+ -", "- "), " ").replace("\n", "; ")
        + "]",
        "markdown": "| " + " | ".join("abcdefghjklmnopq") + " |\n" + "|---" * 16 + "|\n" + _lines(str, " | "),
        "matrix market": _market(scipy.sparse.coo_array(W), precision=8),
        "dense matrix market": _market(W),
        "scipy": str(scipy.sparse.csr_array(W)),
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


@pytest.mark.parametrize("session", ["octave-session.txt", "julia-session.txt"])
@pytest.mark.parametrize("variable", ["W", "T", "S", "sparseW"])
def test_what_octave_and_julia_display(session, variable):
    process = reads(SAMPLES / session, SAMPLED, 2e-4, variable=variable, sum=True)
    assert backend_of(process).measured.valid is Answer.YES
    assert len(getattr(process, "elements", [])) == (2 if variable in "TS" else 0)


@pytest.mark.parametrize("variable", ["W", "T", "S", "sparseW", "single", "hermitian"])
def test_what_julia_prints(variable):
    reads(SAMPLES / "julia-session.txt", SAMPLED, 1e-7, variable=f"printed_{variable}", sum=True)


def test_diagonal_matrices_and_rationals():
    reads(SAMPLES / "octave-session.txt", np.eye(4) / 2, variable="noise")
    assert reads(SAMPLES / "julia-session.txt", np.eye(4) / 2, variable="printed_noise").exact


@pytest.mark.parametrize(
    "text",
    [
        "   (1,1)       1\n   (2,2)       1\n   (1,2)  2\n   (4,4)      3",
        "  (0, 0)\t1\n  (1, 1)\t1\n  (0, 1)\t2\n  (3, 3)\t3",
        "row,col,value\n0,0,1\n1,1,1\n0,1,2\n3,3,3",
        "SparseArray[{{1, 1} -> 1, {2, 2} -> 1, {1, 2} -> 2, {4, 4} -> 3}, {4, 4}]",
        "[1, 2, 0, 0]\n[0, 1, 0, 0]\n[0, 0, 0, 0]\n[0, 0, 0, 3]",
        "W = [1 2 0 0\n0 1 0 0\n0 0 0 0\n0 0 ...\n 0 3];",
        sympy.pretty(sympy.Matrix([[1, 2, 0, 0], [0, 1, 0, 0], [0, 0, 0, 0], [0, 0, 0, 3]]), use_unicode=True),
        "Here it is:\n```csv\n1,2,0,0\n0,1,0,0\n0,0,0,0\n0,0,0,3\n```\nThanks.",
        ",00,01,10,11\n00,1,2,0,0\n01,0,1,0,0\n10,0,0,0,0\n11,0,0,0,3",
        "c2,c1,c3,c4\n2,1,0,0\n1,0,0,0\n0,0,0,0\n0,0,0,3\nTotal,3,1,3",
        '// saved\n{"dims": [2.0, 2.0], "W": [[1, 2, 0, 0], [0, 1, 0, 0], [0, 0, 0, 0], [0, 0, 0, 3]],}',
        "import numpy as np\nd = 2\nW = np.array([[1, 2, 0, 0],\n [0, 1, 0, 0], [0, 0, 0, 0], [0, 0, 0, 3]])",
    ],
)
def test_other_ways_to_write_a_matrix(text):
    assert reads(text, [[1, 2, 0, 0], [0, 1, 0, 0], [0, 0, 0, 0], [0, 0, 0, 3]]).exact


def test_several_arrays_in_one_printout():
    text = f"# a state\nrho = {np.eye(2) / 2!r}\n\nW = {SAMPLED!r}\n"
    assert noted(reads(text, SAMPLED, 1e-8), "rho (2×2)")
    refused(f"{text}V = {SAMPLED.T!r}", r"--variable W  \(4×4\)\n  --variable V  \(4×4\)")
    reads(f"{text}V = {SAMPLED.T!r}", SAMPLED.T, 1e-8, variable="V")
    reads(f"{SAMPLED / 3}\n{2 * SAMPLED / 3}", SAMPLED, 1e-7, sum=True)


@pytest.mark.parametrize(
    ("rest", "message"),
    [
        ("W = W / 4", "assigns it again"),
        ("W /= 4", "follows the matrix"),
        ("V = np.kron(W, W)", "not evaluated"),
        ("scale = 0.25", "factor"),
    ],
)
def test_code_after_an_array_is_not_passed_over(rest, message):
    refused(f"W = np.{SAMPLED!r}\n{rest}", message)


@pytest.mark.parametrize(
    "text",
    [
        "term,coefficient,notes\nII,1/2,white noise\nZI,-1/4,\nTotal,1/4,",
        "Results\nexported,2024\n\nid;value;term;error\n0;1/2;II;0,01\n1;-1/4;ZI;0,01\nThat is all",
        "```\n| term | coefficient |\n|---|--:|\n| `II` | 1/2 |\n| `ZI` | −1/4 |\n```",
    ],
)
def test_term_tables_with_more_than_terms(text):
    assert load(text).operator == load("II/2 - ZI/4").operator


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("term,coefficient,notes\nII,0,25\nZI,0,5", "decimal comma"),
        ("term,value\nwhite noise,1/2\nZI,1/4", "Line 2: 'white noise' is not a Pauli string"),
        ("II,1/2\nZI,04-Jan", "is a date"),
        ("#DIV/0!,0,0,0\n0,1,0,0\n0,0,1,0\n0,0,0,1", "Line 1, entry 1: '#DIV/0!' marks"),
        ("4×4 SparseMatrixCSC{Float64, Int64} with 4 stored entries:\n⎡⠑⢄⎤", "sparse"),
        (repr(scipy.sparse.csr_array(W)), "not their values"),
        ("Compressed Column Sparse (rows = 4, cols = 4, nnz = 2 [12%])\n (1, 1) -> 1", "truncated"),
        ("%%MatrixMarket matrix coordinate real general\n4 4 1\n5 1 2", "outside the 4×4"),
        ("%%MatrixMarket matrix coordinate real general\n99999 99999 1\n5 1 2", "limit"),
        ("\\begin{pmatrix} 1 & \\cdots \\\\ \\vdots & 1 \\end{pmatrix}", "truncated"),
        ("np.sqrt([[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]])", "not evaluated"),
    ],
)
def test_refusals_name_the_cause(text, message):
    refused(text, message)


def test_a_listing_keeps_the_interval_of_each_number():
    """A wrong last digit is noticed, where one tolerance for the whole matrix would cover it."""
    entries = "1 1 0.6667\n2 2 0.6667\n3 3 0.3333\n4 4 "
    banner = "%%MatrixMarket matrix coordinate real symmetric\n4 4 4\n"
    assert backend_of(load(banner + entries + "0.3333")).measured.valid is Answer.YES
    assert backend_of(load(banner + entries + "0.3338")).measured.valid is Answer.NO


def test_single_precision_printed_in_full():
    process = load(_savetxt(SAMPLED.astype(np.complex64)))
    assert noted(process, "single-precision") and process.tolerance > load(_savetxt(SAMPLED)).tolerance
    assert not load(np.diag([0.5, 0.5, 0.5 + 2.0**-24, 0.5])).notes


def test_real_and_imaginary_parts_apart():
    parts = {"Real part": SAMPLED.real, "Imaginary part": SAMPLED.imag}
    reads("".join(f"{title}\n{_savetxt(part, delimiter=',')}" for title, part in parts.items()), SAMPLED)
    reads(f"W_re = {SAMPLED.real.tolist()}\nW_im = {SAMPLED.imag.tolist()}", SAMPLED)
    reads({"Im(W)": SAMPLED.imag, "Re(W)": SAMPLED.real}, SAMPLED)
    reads("[[1, 0], [0, 0], [0, 0], [0, 1]]", np.outer([1, 0, 0, 1j], [1, 0, 0, -1j]), dims="1,2,2,1")


def test_matrices_below_each_other_are_a_stack():
    text = "\n".join(_savetxt(SAMPLED * share) for share in (0.25, 0.75))
    reads(text, SAMPLED, sum=True)
    refused(text, "stack of 2")


def test_commands_in_a_session_are_passed_over():
    rows = "{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}"
    reads(f"In[1]:= 2 W\n\nOut[1]= {rows}", np.eye(4))
    reads(">> 2*W\n\nans =\n\n" + _savetxt(np.eye(4), fmt="%d"), np.eye(4))
    refused("T =\n  1×2 cell array\n    {16×16 double}    {16×16 double}", "celldisp")


def test_a_matrix_of_letters_has_no_heading():
    rows = ["a,b,c,d", "b,a,d,c", "c,d,a,b", "d,c,b,a"]
    for text in ("\n".join(rows), "{{" + "},{".join(rows) + "}}"):
        assert load(text).parameters == list("abcd")


@pytest.mark.parametrize(
    "change",
    [
        ">>> W *= 2",
        ">>> W[0, 0] = 5",
        ">>> W[0][1] += 5",
        ">>> np.fill_diagonal(W, 3)",
        ">> W(1,1) = 5;",
        "julia> W .*= 2;",
        "julia> W .= 0;",
        "julia> rmul!(W, 2);",
        "In [2]: W /= 2",
        "d = 2\nW *= d",
        ">> disp(1); W(1,1) = 3;",
        ">> disp(1); W = 2*W;",
        ">>> for k in range(4): W[k, k] = 2",
    ],
)
def test_an_array_that_is_changed_in_place_is_not_read_as_it_was(change):
    written = f">>> W = np.array({np.eye(4, dtype=int).tolist()})"
    for beside in ("", written.replace("W", "rho") + "\n"):
        with pytest.raises(InputError, match="changes W"):
            load(f"{beside}{written}\n{change}\n", dims=[2, 2])
    for harmless in (f"{change}\n{written}\n", f"{written}\n{change.replace('W', 'V')}\n"):
        assert np.array_equal(load(harmless, dims=[2, 2], variable="W").to_numpy(), np.eye(4))


@pytest.mark.parametrize("formula", ["2 * A", "-A", "A.T"])
def test_an_array_beside_a_formula_is_read_only_by_name(formula):
    text = f"A = {np.eye(4, dtype=int).tolist()}\nW = {formula}\n# Then: A = 1\n"
    with pytest.raises(InputError, match="choose an array with --variable"):
        load(text, dims=[2, 2])
    assert np.array_equal(load(text, dims=[2, 2], variable="A").to_numpy(), np.eye(4))


def test_matrix_market_from_fortran_and_with_repeated_entries():
    head = "%%MatrixMarket matrix coordinate real {}\n4 4 3\n"
    entries = "1 1 0.2500000D+00\n2 1 -1.0000000d-01\n2 1 0.4000000D0\n"
    lower = np.zeros((4, 4))
    lower[0, 0], lower[1, 0] = 0.25, 0.3
    assert "added" in " ".join(reads(head.format("general") + entries, lower).notes)
    reads(head.format("symmetric") + entries, lower + np.tril(lower, -1).T)
    refused(head.format("symmetric") + "1 1 1\n2 1 1\n1 2 1\n", "listed twice")
