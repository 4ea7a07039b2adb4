"""What a text declares, and how far each declaration reaches."""

import pytest

from causalspec.verify import InputError, load, scan, verify_claims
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
        (Kind.CHOI_INPUT, "We put the output first.", ["second"], "We measure the output first."),
        (
            Kind.CHOI_INPUT,
            r"Put $J = \sum_{ij} |i\rangle\langle j| \otimes N(|i\rangle\langle j|)$.",
            ["first"],
            r"Put $J = \sum_{ij} |i\rangle\langle j| \otimes |i\rangle\langle j|$.",
        ),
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
        (rf"Let $W \in {SPACE}$ be the process \[ W = (IIII + IXZI)/4 \]", "(IIII + IZXI)/4"),
        (rf"Let $W \in {SPACE}$ be the process \[ W = IZII \]", "IIZI"),
        ("% causalspec: wires A_I,B_I,A_O,B_O\n\\[ W = IZII \\]", "IIZI"),
        (r"Alice receives $S$ and sends $T$, and Bob receives $U$ and sends $V$. \[ W = Z_T X_U \]", "IZXI"),
        (r"The process on $A_I A_O B_I B_O$ is \[ W = (1 + Z^{A_O} Z^{B_I})/2 \]", "(IIII + IZZI)/2"),
        (r"Tensor products are implicit. \[ W = I (XX + ZZ) I \]", "IXXI + IZZI"),
        ("$$W = IIII + IZZI$$\n\n$$- IXXI$$", "IIII + IZZI - IXXI"),
        (r"\[ W = IIII \] \[ \phantom{W=} + IZZI \]", "IIII + IZZI"),
        (r"\[ W = IIII \] \vspace{-1em} \[ \mathrel{\hphantom{W_{A}={}}} \hspace{1cm} - IZZI \]", "IIII - IZZI"),
        (r"\[ W = IIII. \] Plus, it is valid.", "IIII"),
        (r"\[ W = IIII, \] with the noise already added.", "IIII"),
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


@pytest.mark.parametrize(
    "text",
    [
        rf"{W} with $IZIZ/4$ added.",
        rf"{W} plus the correction $IZIZ/4$.",
        rf"{W} \emph{{plus}} $IZIZ/4$.",
        rf"{W} and a further term $IZIZ/4$.",
        r"$W = (IIII + IZZI)/4$, minus $IZIZ/4$.",
        r"$W = (IIII + IZZI)/4$ $+ IZIZ/4$.",
        r"\[ W = IIII + IZZI, \] divided by four.",
    ],
)
def test_a_formula_that_goes_on_after_its_end_is_not_judged(text, tmp_path):
    (path := tmp_path / "a.tex").write_text(f"Our process matrix is {text}\nSo $\\tr W = 4$.", encoding="utf-8")
    found = scan(path)
    assert found.counts["process"] == found.counts["invalid"] == 0 and "line 1 goes on" in found.notes[0]
    assert all("line 1 goes on in words" in each.reason for each in (*found.equations, found.statements[-1]))


def test_any_process_frees_its_name():
    with pytest.raises(InputError, match="V stands for any"):
        load(r"Let $V = IIII$. For any process $V$, \[ W = 2 V \]")


def test_front_matter_holds_no_formula():
    assert len(Manuscript("---\nkeep: ['$$v']\n--- \n# Notes\n$$W = IIII$$", Options()).formulas) == 1


@pytest.mark.parametrize(
    "words",
    [
        "We list the inputs first, then the outputs.",
        "Unlike them, we write all inputs before the outputs.",
        "Inputs first, then outputs.",
        "If not stated otherwise we use the order $A_I B_I A_O B_O$.",
        "Where not stated the order is $A_I B_I A_O B_O$.",
        "Like other authors we use the order $A_I B_I A_O B_O$.",
        "Factors are not grouped by party but in the order $A_I B_I A_O B_O$.",
        "The process matrix we study acts on $A_I B_I A_O B_O$.",
        "The process matrix shared by Alice and Bob acts on $A_I B_I A_O B_O$.",
        "Our process matrix $W$ now acts on $A_I B_I A_O B_O$.",
        "The process is represented on $A_I B_I A_O B_O$.",
        "Strings are written as Alice in, Bob in, Alice out, Bob out.",
        "Pauli strings act on $A_I B_I A_O B_O$.",
        "A process matrix is a positive operator on $A_I B_I A_O B_O$.",
        "The process $V$ of the game is defined on the wires $A_I B_I A_O B_O$.",
    ],
)
def test_words_that_give_an_order(words):
    assert str(load(rf"{words} \[ W = IZII \]")) == "IIZI"


@pytest.mark.parametrize(
    "words",
    [
        "Each party receives its inputs before it sends outputs.",
        "In every lab the input comes before the outputs.",
        "In time, the inputs come before the outputs.",
        "For each party we write inputs before outputs.",
        "Within a laboratory we write inputs before outputs.",
        "For Alice and for Bob we list inputs before outputs.",
        "Other authors use the order $A_I B_I A_O B_O$.",
        "The process we study has a term that acts on $A_I B_I A_O B_O$.",
        "We do not put inputs first and then outputs.",
        "Some authors list the inputs first, then the outputs.",
        "We never use the order $A_I B_I A_O B_O$.",
        "A valid process has no terms on $A_I B_I A_O B_O$.",
        "The process has one term that acts on $A_I B_I A_O B_O$.",
        "We first measure on $A_I B_I A_O B_O$ a Pauli string.",
        "We measure Pauli strings on $A_I B_I A_O B_O$.",
        "We omit the tensor product between labelled operators.",
        "The result extends to all qutrit systems.",
        "It is the same for all qutrit systems.",
        "Each classical input has dimension three.",
        "Both input systems are qutrits.",
        "Not all wires are qutrits.",
    ],
)
def test_words_that_declare_nothing(words):
    manuscript = Manuscript(f"{words} {W}", Options())
    assert {each.value for each in manuscript.declarations if each.kind is not Kind.MENTION} <= {"above 2"}


@pytest.mark.parametrize(
    ("wires", "has_a_note"), [("A_I B_I A_O B_O", True), ("A_I A_O B_I B_O", False), ("B_I A_I A_O", False)]
)
def test_an_order_that_is_not_adopted_has_a_note(wires, has_a_note):
    found = load(rf"Think of ${wires}$. \[ W = IZII \]")
    assert str(found) == "IZII" and ("not taken for the order" in " ".join(found.notes)) == has_a_note


@pytest.mark.parametrize("name", ["t", r"\alpha", r"\theta"])
def test_the_use_of_a_name_chooses_between_pi_and_its_decimal(name):
    terms = rf"{name} IIII + \cos({name}) IZZI + e^{{4 i {name}}} ZIII"
    found = load(rf"Let ${name} = \pi/4 \approx 0.785$. \[ W = {terms} \]")
    assert str(found) == str(load("0.785 IIII + IZZI/sqrt(2) - ZIII"))


def test_the_agents_are_those_named_together():
    words = "Alice and Bob both receive a qubit from Charlie and send one back."
    assert declared(f"{words} {W}", Kind.AGENTS) == ["A_I,A_O,B_I,B_O"]


def test_implicit_products_do_not_join_two_processes():
    with pytest.raises(InputError, match="write ⊗ between them"):
        load(r"Tensor products are implicit. \[ W = (IIII + IZXI)(IIII + IZXI)/8 \]")
    found = load(r"Tensor products are implicit. \[ W = (II + ZI)(II + XI) \]")
    assert str(found) == str(load("IIII + ZIII + IIXI + ZIXI")) and "a tensor product" in " ".join(found.notes)


@pytest.mark.parametrize(
    "words", ["All agents measure", "Each party knows", "Every run uses", "For each run we use", "For each term"]
)
def test_a_quantifier_over_something_else_frees_no_name(words):
    assert str(load(rf"Let $S = IZXI$ and $q = 2$. {words} $S$. {words} $q$. \[ W = q S \]")) == "2*IZXI"


@pytest.mark.parametrize(
    "words", ["Let $q = 2$. Here $q$ denotes the noise.", "Let $q = 2$. For all $q$,", r"So $q = 2$. \section{B}"]
)
def test_a_value_that_is_not_used_has_a_note(words):
    found = load(rf"{words} \[ W = q IIII \]")
    assert list(found.parameters) == ["q"] and "The value of q on line 1 is not used" in " ".join(found.notes)


@pytest.mark.parametrize(
    "later", ["\n\nand \\[ @ \\]", " and \\[ @ \\]", "\n\nand \\begin{equation} @ \\end{equation}"]
)
def test_an_unended_display_does_not_swallow_the_next(tmp_path, later):
    later = later.replace("@", "W_2 = IIII/2").replace("and", "and the process is")
    (path := tmp_path / "a.tex").write_text(f"The process is {W}\n\nNow \\[ V = (IIII + ZIIZ{later}")
    found = scan(path)
    assert found.equations[-1].status == "invalid" and "never ends" in found.notes[0]
    assert load(path, line=1).operator.trace() == 4
    with pytest.raises(InputError, match="never ends"):
        load(path)


@pytest.mark.parametrize(
    "line",
    [
        r"Let $J = (II + ZZ)/2$ on $A_O B_I$. The process matrix is \[ W = \frac12 I \otimes J \otimes I \]",
        rf"The processes are {W} and \[ W_2 = IIII/4 \] on $n$ wires.",
        rf"The process is {W} and another process is \[ W = IIII/4 \] and a third \[ W_3 = IIII/4 \]",
    ],
)
def test_equations_that_share_a_line_are_pinned(tmp_path, line):
    (path := tmp_path / "a.tex").write_text(line)
    scan(path).save_claims(claims := tmp_path / "a.toml")
    assert verify_claims(claims).ok and verify_claims(claims).claims


NOISE = r"\[ W = \frac{1}{d_{A_I}} 1^{A_I A_O} \]"


@pytest.mark.parametrize(
    ("text", "dims"),
    [
        (rf"Let $d_{{A_I}} = 3$. {NOISE}", (3, 2)),
        (rf"Let $d_{{A_I}} = d_{{A_O}} = 3$. {NOISE}", (3, 3)),
        (rf"{NOISE} where $\dim \mathcal{{H}}^{{A_I}} = 5$.", (5, 2)),
        (rf"Throughout, $\dim(A_O) = 4$. \section{{Next}} {NOISE}", (2, 4)),
        (r"Let $d_{A_O} = 3$. \[ W = |0\rangle\langle 0|^{A_I} \]", (2, 3)),
        (r"Let $d_F = 3$. \[ W = \frac16 1^{A_I A_O F} \]", (2, 2, 3, 1)),
    ],
)
def test_a_stated_dimension_is_used(text, dims):
    found = load(text)
    assert found.layout.dims == dims and found.operator.trace() == found.layout.output_dimension


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (rf"Let $d_{{A_I}} = 3$. {W}", "dimension 3 of A_I on line 1 is not used"),
        (rf"If $d_{{A_I}} = 3$, little changes. Take {NOISE}", "dimension 3 of A_I on line 1 is not used"),
        (rf"Let $d_{{A_I}} = 3$. \section{{Next}} {NOISE}", "dimension 3 of A_I on line 1 is not used"),
        (rf"Let $d = 3$. {NOISE}", "dimension 3 on line 1 is not used"),
        (rf"Factors are in the order $B_I B_O A_I$. {W}", "B_I,B_O,A_I on line 1 has 3 wires, and is not used"),
        (r"Factors are in the order $A_O A_I$. \[ W = (II + IZ)/2 \]", "A_O,A_I on line 1 is not taken"),
    ],
)
def test_a_dimension_or_an_order_that_is_not_used_is_named(text, note):
    found = load(text)
    assert set(found.layout.dims) == {2} and note in " ".join(found.notes)


def test_a_scan_counts_with_the_stated_dimension(tmp_path):
    (tmp_path / "a.tex").write_text(rf"Let $d_{{A_O}} = 3$. The process is {NOISE} so $\tr W = 3$.")
    found = scan(tmp_path / "a.tex")
    assert [each.status for each in found.equations] == ["process"] and found.statements[-1].verdict == "true"


@pytest.mark.parametrize(("term", "status"), [("Z^{A_O} Z^{B_I}", "skipped"), ("Z^{A_O} Z^{B_O}", "invalid")])
def test_a_stated_dimension_raises_no_alarm_on_the_trace_alone(term, status, tmp_path):
    process = rf"\[ W = (1^{{A_I A_O B_I B_O}} + {term})/4 \]"
    (tmp_path / "a.tex").write_text(f"Earlier work has $d_{{A_I}} = 1$. Our process is {process}")
    assert [each.status for each in scan(tmp_path / "a.tex").equations] == [status]
