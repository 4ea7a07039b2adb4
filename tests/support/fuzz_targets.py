"""Each parser with inputs to start from. Any exception but a clear error is a fault."""

import gzip
import io
import re
import warnings
import zipfile
from contextlib import suppress

import numpy as np
from folders import ROOT
from scipy.io import savemat

from causalspec.verify import InputError, check_certificate, game, load, scan, wishart
from causalspec.verify.claim_files.toml import read_claims

STORED = ROOT / "tests/stored"
WORKBOOK = STORED / "record/files/sheets.xlsx"
SHEET = "xl/worksheets/sheet1.xml"
EXPRESSIONS = [
    "(IIII + (IZZI + ZIXZ)/sqrt(2))/4",
    r"\newcommand{\s}[1]{\sigma_z^{#1}} \[ W = \frac14 \left[\mathbb{1} + \s{A_O} \otimes \s{B_I}\right] \label{w} \]",
    "¼(𝟙 + x σ_x^{A_1} σ_y^{B_2})† + e^{i π/4} cos(pi/8) |0⟩⟨+|^{A_I}",
    "% dims 3,3\nU(1,2) ⊗ |2><0| * root(x^3 - 2, 0) + |1>><<1|^{A_I A_O}",
    r"\begin{pmatrix} 1 & 2^{-3} \\ \sqrt[3]{2} & 0 \end{pmatrix}^{\otimes 2}",
    r"W = \frac12\sum_{a,b=0}^1 \proj{a \oplus \bar b}^{A_I} \ket{a}\bra{b}_{O_1} + \mathrm{h.c.}"
    r" \quad \text{for } q \in [0,1]",
    r"\tr_{F}\big[\rho^{P} * [[H]]^{P A_I} \otimes \kketbra{1}^{A_O F}\big]^{T_{A_I}} / d_{A_I}, \; q = 1",
    r"\ket{\psi}^{A_I} \bigotimes_{k \in \{1,2\}} \kket{X}^{A_O^a F_{k}} + {}_{C}\braket{0}{+} e^{i\pi Z^{B}/4}",
    r"i_A = \neg o_B, \quad i_B = (o_A + 1) \bmod 2",
]
MANUSCRIPTS = [
    r"""\usepackage{physics}\DeclarePairedDelimiter{\k}{|}{\rangle}\NewDocumentCommand{\p}{O{A_I}m}{\dyad{#2}^{#1}}
Let $\k{v_j} = \k{j}\k{j}$ and $f(x) = 1 - x$. \input{other} The process
\begin{align} \k{w} &= \sum_j \k{v_{f(j)}}^{A_O B_I} \label{a} \\ W(q) &= q \p{0} \op{w} = R, \end{align}
where $R^{XY} = \mathrm{SWAP}^{XY}$. \[ W' = {}_{B_I} W(1/2) \ge 0 \]""",
    "# Notes\n```math\nW = (IIII + IZIZ)/4\n```\n> $$ \\begin{aligned} x &= b \\\\ y &= 0 \\end{aligned} $$",
]
STATEMENTS = [
    r"""Our process matrix is \[ W = \frac14 (IIII + \frac35 IZZI + \frac45 ZIXZ), \] with $\tr W = 4$,
$W^2 = W/2 \succeq 0$ and $\lambda_{\max}(W) \approx 0.50 \ne \|W\|_1$.
$W$ has rank 8, and its eigenvalues are $0$ and $1/2$, each with multiplicity 8.
Suppose that ${}_{[1-B_O]} W = 0$. Then $\mathrm{spec}(W) = \{0^{(8)}, 1/2^{(8)}\}$ and $x = \pm 1$.""",
    r"""Alice receives $A$ and sends $A'$, and Bob receives $B$ and sends $B'$.
All wires are qubits, in the order $A B A' B'$. Every process has unit trace.
The process \[ W^{A \prec B} = (1 + t Z^{A'} Z^{B} + s X^{A})/16 \] is valid iff $t^2 + s^2 \le 1$.
% causalspec: wires A_I,B_I,A_O,B_O
\[ V = (IIII + \cos\theta\, IZZI)/4 \quad \text{for } \theta \in [0, \pi] \]""",
    r"""On $A_O \otimes B_I$, the Choi matrix of this channel is $J = (II + p ZZ)/2$ for $0 \le p < 1$.
Let $R_X(T) = \tr_X T \otimes 1_X/d_X$.
The comb $T = 1^{1^i} \otimes J^{1^o 2^i} \otimes 1^{2^o}/2$ has $R_{2^o}(T) = T$.""",
    "# A process\n\n    W = (IIII + 0.4 IZZI)/4\n\nso Tr(W^2) = 1.16. <!-- causalspec: ignore -->\n\n"
    "| eigenvalue | multiplicity |\n|---|---|\n| 0.35 | 8 |\n| 0.15 | 8 |\n",
]
GAMES = [r"p = \frac14 \sum_{x,y} P(a = x \oplus y, b' = x | x, y) - p(01|10) \le \frac12"]
TABLES = [
    "term;value\nII;0,25\nZI;-1/3\n",
    "string,re,im\nII,1,0\nXY,1e-3,2\n",
    '{"dims": [2, 1], "matrix": [[1, [0, 1]], [{"re": 0, "im": -1}, "sqrt(2)"]]}',
    '{"IZ": 0.5, "II": "1/2"}',
    "{{1, 0, 0, I}, {0, 1.5*^-3, 0, 0}, {0, 0, Sqrt[2], 0}, {0, 0, 0, 1}}",
    "array([[1.+0.j, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1e-9]])",
    "1.0e-03 *\nColumns 1 through 4\n 1.0 0 0 0\n 0 1 + 2i 0 0\n 0 0 1 0\n 0 0 0 1\n",
]
PIECES = [
    piece.encode()
    for piece in r"""( ) { } [ ] ^ _ , ; " \ / - . = & \\ % # $ | > < 0 1 99999 1e999 1e-999 nan inf i x Z ⊗ √ † π é ² ٣
    sqrt( root( exp( \frac \def\a{\a\a} \begin{ \end{ A_I _{B_O} null true [] {} "1/0" -1 1.5 [[claims]]
    \sum_ \ket \bra \tr_ \kket{ [[ ]] \otimes \oplus \bar * ' \text{ \quad \input{ W R_1 $$ \[ \] ^T
    \approx \pm \le \prec \in suppose iff causalspec: <v> </c> r="ZZ9" rows: type: cell""".split()
] + [b"\n", b" ", b"\0", b"\xff"]


def saved(write):
    write(buffer := io.BytesIO())
    return buffer.getvalue()


def stored(*names):
    return [(STORED / name).read_bytes() for name in names]


def data_files(*names):
    """Unpacked, so that damage reaches the reader of the format and not only the checksum."""
    files = stored(*(f"record/files/{name}" for name in names))
    return [gzip.decompress(data) if name.endswith(".gz") else data for name, data in zip(names, files, strict=True)]


def sheets():
    with zipfile.ZipFile(WORKBOOK) as book:
        return [book.read(name) for name in book.namelist() if name.startswith("xl/worksheets/")]


def read_sheet(path):
    """The input is the XML of a sheet, in an otherwise sound workbook."""
    packed = path.with_suffix(".xlsx")
    with zipfile.ZipFile(WORKBOOK) as book, zipfile.ZipFile(packed, "w") as copy:
        first_name = re.search('sheet name="(.*?)"', book.read("xl/workbook.xml").decode())[1]
        for name in book.namelist():
            copy.writestr(name, path.read_bytes() if name == SHEET else book.read(name))
    str(load(packed, variable=first_name))


def read_workspace(path):
    for variable in (None, "sparseW", "runs(1).W", "S(:,:,2)"):
        with suppress(InputError):
            load(path, variable=variable)
    str(load(path, variable="W"))


def scan_and_pin(path):
    found = scan(path)
    str(found)
    found.to_json()
    found.save_claims(path.with_suffix(".toml"))


def read_operator(path):
    with suppress(InputError):
        load(path, dims=(2, 1))
    str(load(path))


def resume(path):
    wishart(4, samples=3, save=path, workers=1)


TARGETS = {
    "expression": (read_operator, [text.encode() for text in EXPRESSIONS]),
    "manuscript": (lambda path: str(scan(path)), [text.encode() for text in MANUSCRIPTS]),
    "statements": (scan_and_pin, [text.encode() for text in STATEMENTS]),
    "game formula": (lambda path: game(path.rename(path.with_suffix(".tex"))), [text.encode() for text in GAMES]),
    "table": (read_operator, [text.encode() for text in TABLES]),
    "binary": (
        read_operator,
        [
            saved(lambda f: np.save(f, np.eye(4))),
            saved(lambda f: np.savez(f, w=np.eye(4))),
            saved(lambda f: savemat(f, {"w": np.eye(4)})),
        ],
    ),
    "octave": (read_workspace, data_files("octave-text.mat", "octave-binary.mat", "octave-v6.mat")),
    "hdf5": (read_workspace, data_files("octave-hdf5.mat.gz", "version-7-3.mat.gz", "plain.h5.gz")),
    "workbook": (read_sheet, sheets()),
    "certificate": (check_certificate, stored("analysis.json", "order.json", "separability.json", "game.json")),
    "claims": (read_claims, stored("sample.claims.toml")),
    "game": (game, [b"x,y,a,b,c\n0,0,0,0,1/4\n0,1,1,0,0.25\n"]),
    "strategy": (lambda path: game([[0, 0, 1]], strategy=path), stored("strategy.json")),
    "sweep": (resume, stored("sweep.jsonl")),
}


def survives(name, data, folder):
    """The message, if the input is refused."""
    (path := folder / "input").write_bytes(data)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error", RuntimeWarning)
            TARGETS[name][0](path)
    except InputError as error:
        return str(error)
    return None
