"""What a text declares, and how far each declaration reaches."""

import pytest

from causalspec.verify import InputError, load
from causalspec.verify.reading.manuscripts.declarations import Kind
from causalspec.verify.reading.manuscripts.manuscript import Manuscript
from causalspec.verify.reading.options import Options

W = r"\[ W = (IIII + IZZI)/4 \]"
SPACE = r"L(H^{A_I} \otimes H^{B_I} \otimes H^{A_O} \otimes H^{B_O})"
PRIMED = ["A is A_I", "A' is A_O"]


def declared(text, kind):
    """What reaches the last formula."""
    manuscript = Manuscript(text, Options())
    return [each.value for each in manuscript.declarations.at(len(manuscript.formulas) - 1, kind)][::-1]


@pytest.mark.parametrize(
    ("kind", "example", "values", "near_miss"),
    [
        (Kind.SIDE, "Alice receives $A$ and sends $A'$.", PRIMED, "Alice receives $x$ and sends $a$."),
        (Kind.SIDE, "Alice has the input space $A$ and the output $A'$.", PRIMED, "It has input $A$ and output $B$."),
        (Kind.SIDE, "$A$ and $A'$ are Alice's input and output.", PRIMED, "$A_I$, $A_O$ are Alice's input and output."),
        (
            Kind.AGENTS,
            "Alice and Bob each have an input and an output.",
            ["A_I,A_O,B_I,B_O"],
            "Alice and Bob each have an input, but no output.",
        ),
        (Kind.ORDER, "We use the order $B_I$, $A_I$ and $A_O$.", ["B_I,A_I,A_O"], "The causal order is $B_I A_I A_O$."),
        (Kind.SPACE, rf"Let $W \in {SPACE}$ be a process.", ["A_I,B_I,A_O,B_O"], rf"A tester is $T \in {SPACE}$."),
        (Kind.WIRES, "The process on $A_I A_O B_I$ is", ["A_I,A_O,B_I"], "The reduced process on $A_I A_O B_I$ is"),
        (Kind.DIMENSION, "All wires are qutrits.", ["3"], r"All wires are qutrits. $x$ \section{Qubits}"),
        (
            Kind.NORMALISATION,
            "All processes have unit trace.",
            ["to unit trace"],
            "All states like $s$ have unit trace.",
        ),
        (Kind.IMPLICIT_PRODUCTS, r"We omit $\otimes$.", [""], r"We write $\otimes$ for the tensor product."),
        (Kind.RANGE, r"Let $0 < t \le 1$.", ["t ∈ (0, 1]"], r"Let $0 < t \le 1$. \section{Next}"),
        (Kind.RANGE, r"Let $p, q \in [0, 1)$.", ["p ∈ [0, 1)", "q ∈ [0, 1)"], r"Let $p \in \{0, 1\}$."),
        (Kind.IGNORE, "% causalspec: ignore\nThe process is\n", [""], "% causalspec: ignore\nSo $x = 1$.\n"),
        (Kind.PROCESS, "# Notes\n$x$\n<!-- causalspec: process -->\n\n", [""], "# Notes\n$x$ `% causalspec: process`"),
    ],
)
def test_each_rule_has_an_example_and_a_near_miss(kind, example, values, near_miss):
    assert declared(f"{example} {W}", kind) == values
    assert declared(f"{near_miss} {W}", kind) == []


def test_a_comment_governs_its_row_or_its_display():
    rows = "\\begin{align}\na &= 1 \\\\ % causalspec: ignore\nb &= 2\n\\end{align} % causalspec: process"
    assert str(Manuscript(rows, Options()).declarations).split("\n") == [
        "line 2: comment: ignore (formulas 0–0)",
        "line 4: comment: process (formulas 0–1)",
    ]


def test_no_comment_is_dropped():
    text = f"% causalspec: ignroe\n% causalspec: wires 1,2\n{W}\n% causalspec: ignore"
    misspelt, no_wires, misplaced = Manuscript(text, Options()).notes
    assert "line 1 is not understood" in misspelt and "line 2 is not understood" in no_wires
    assert "line 4 stands before no formula" in misplaced


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        (rf"Let $W \in {SPACE}$ be the process {W}", "(IIII + IZZI)/4"),
        (rf"Let $W \in {SPACE}$ be the process \[ W = IZII \]", "IIZI"),
        ("% causalspec: wires A_I,B_I,A_O,B_O\n\\[ W = IZII \\]", "IIZI"),
        (r"Alice receives $S$ and sends $T$, and Bob receives $U$ and sends $V$. \[ W = Z_T X_U \]", "IZXI"),
        (r"The process on $A_I A_O B_I B_O$ is \[ W = (1 + Z^{A_O} Z^{B_I})/2 \]", "(IIII + IZZI)/2"),
        (r"Tensor products are implicit. \[ W = I (XX + ZZ) I \]", "IXXI + IZZI"),
        ("$$W = IIII + IZZI$$\n\n$$- IXXI$$", "IIII + IZZI - IXXI"),
        (r"\[ W = IIII + \] \[ IZZI \]", "IIII + IZZI"),
        (r"\[ W = IIII + a IZZI \] where $a \simeq 0.5$.", "IIII + IZZI/2"),
        (r"It costs $v = 5$. \section{Noise} \[ W = v IIII \]", "v IIII"),
        (r"Throughout, $v = 5$. \section{Noise} \[ W = v IIII \]", "5 IIII"),
        (r"Let $v = 5$. Now $v$ denotes the noise. \[ W = v IIII \]", "v IIII"),
        (r"Let $V = IIII$. All eigenvalues of $V$ are equal. \[ W = 2 V \]", "2 IIII"),
    ],
)
def test_the_reading_follows_the_declarations(text, meant):
    assert str(load(text)) == str(load(meant))


def test_a_display_with_its_own_relation_continues_nothing():
    assert len(Manuscript(r"\[ W = IIII \] \[ -x = 1 \] \[ -1 \le x \]", Options()).formulas) == 3


def test_any_process_frees_its_name():
    with pytest.raises(InputError, match="V stands for any"):
        load(r"Let $V = IIII$. For any process $V$, \[ W = 2 V \]")


def test_front_matter_holds_no_formula():
    assert len(Manuscript("---\nkeep: ['$$v']\n--- \n# Notes\n$$W = IIII$$", Options()).formulas) == 1
