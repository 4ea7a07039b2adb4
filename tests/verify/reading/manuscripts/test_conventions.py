"""Each condition of each rule, with all that the words declare of that kind and how far it reaches."""

import pytest

from causalspec.verify import load
from causalspec.verify.reading.expressions.wires.labels import INPUT, OUTPUT, Wire
from causalspec.verify.reading.manuscripts.declarations import Kind
from causalspec.verify.reading.manuscripts.manuscript import Manuscript
from causalspec.verify.reading.options import Options

BY_SIDES, BY_AGENTS = "A_I,B_I,A_O,B_O", "A_I,A_O,B_I,B_O"
SUM = r"$J = \sum_{ij} N(|i\rangle\langle j|) \otimes |i\rangle\langle j|$"

VALUES = {
    Kind.SIDE: [
        ("A prime marks an output.", [each for x in "ABCD" for each in (f"{x} is {x}_I", f"{x}' is {x}_O")]),
        ("Bob sends $T$ and receives $S$.", ["S is B_I", "T is B_O"]),
        ("Bob has the input and output $S$, $T$.", ["S is B_I", "T is B_O"]),
        ("Bob has the input and output $S$, $T$, $U$.", []),
        ("The party has the input $S$ and the output $T$.", ["S is S_I", "T is S_O"]),
        ("Bob and Alice have inputs $S$, $U$ and outputs $T$, $V$.", ["S is B_I", "T is B_O", "U is A_I", "V is A_O"]),
        ("$S$ and $T$ are Bob's input and output, and $U$ and $V$ are Alice's input and output.",
         ["S is B_I", "T is B_O", "U is A_I", "V is A_O"]),
        ("Bob receives $S$ and $U$ and sends $T$.", []),
        ("Bob receives $S$ and sends $t$.", []),
        ("Bob receives $B_1$ and sends $B_2$.", []),
        ("Bob receives $A_O$ and sends $T$.", []),
        ("The party has the input $1$ and the output $2$.", []),
    ],
    Kind.PRODUCT: [
        (r"Put $A_I' = R \otimes A_I$.", ["A_I' is R,A_I"]),
        (r"Put $A_I' = A_I \otimes R \otimes S, B_O' = B_O \otimes T$.", ["A_I' is A_I,R,S", "B_O' is B_O,T"]),
        (r"Put $A_I' = R \otimes B_I$.", []),
        (r"Put $A_I' = R \otimes A_I \otimes R$.", []),
        (r"Put $A_I' = R S \otimes A_I$.", []),
        (r"Put $A_I' = A_I, R \otimes S$.", []),
        (r"Put $A_1' = R \otimes A_1$.", []),
        (r"Put $A_I' = A_I \otimes R$, and $x$.", ["A_I' is A_I,R"]),
        (r"Put $P_O^a = R \otimes P_O$.", []),
    ],
    Kind.HOME: [
        ("On $A_O B_I$, the Choi matrix is $J = X$.", ["A_O,B_I"]),
        ("Put $J = X$ on $A_O$ and $B_I$.", ["A_O,B_I"]),
        ("Put $J = X$ on $A_O$ or $B_I$.", []),
        ("Put $J = X$ on $R$.", []),
        ("Put $J = X$ on $A_O$ and $A_O$.", []),
        (r"Put $J = X$ on $A_O \to B_I$.", []),
        ("Put $K = X$, where $J$ acts on $A_O$.", []),
        (r"Take $J \in L(H^{B_I})$ with $J = X$.", ["B_I"]),
        ("Bob receives $S$ and sends $T$. Put $J = X$ on $T$.", ["B_O"]),
    ],
    Kind.AGENTS: [
        ("Bob, Charlie and Alice all receive a qubit and send one.", ["B_I,B_O,C_I,C_O,A_I,A_O"]),
        ("Alice and Alice each have an input and an output.", []),
        ("Alice and Bob each have an input.", []),
    ],
    Kind.ORDER: [
        ("We list the inputs first, then the outputs.", [BY_SIDES, "A_I,B_I,C_I,A_O,B_O,C_O"]),
        ("We list the inputs not before the outputs.", []),
        ("We write Bob out, Alice in, Bob in and Alice's output.", ["B_O,A_I,B_I,A_O"]),
        ("We write Bob out, Alice in, Bob in, Bob out.", []),
        ("We see Bob out, Alice in, Bob in, Alice out.", []),
        ("Others write Bob out, Alice in, Bob in, Alice out.", []),
        ("Others differ, but we use the order $P A_I F$.", ["P,A_I,F"]),
        ("We use the order $B_I A_I$.", []),
        ("We use the order $B_I A_I R$.", []),
        ("Bob receives $S$ and sends $T$. We use the order $T S A_I$.", ["B_O,B_I,A_I"]),
        ("The factors act on $B_I A_I A_O$.", ["B_I,A_I,A_O"]),
        ("The process acts on $B_I A_I A_O$.", []),
        (r"The process has the order $W \in L(B_I A_I A_O)$.", ["B_I,A_I,A_O"]),
    ],
    Kind.SPACE: [
        ("The process acts on $B_I A_I A_O$.", ["B_I,A_I,A_O"]),
        (r"The process has the order $W \in L(B_I A_I A_O)$.", []),
    ],
    Kind.WIRES: [
        ("The process acts on $B_I A_I A_O$.", ["B_I,A_I,A_O"]),
        ("The factors act on $B_I A_I A_O$.", []),
    ],
    Kind.MENTION: [
        ("Think of $A_I B_I$, $A_O B_O$.", [BY_SIDES]),
        ("Think of $A_O A_I$.", []),
        ("Think of the order $A_O A_I$.", ["A_O,A_I"]),
        ("Think of $A_I B_I A_O C_O$.", []),
    ],
    Kind.CHOI_INPUT: [
        ("All Choi matrices have the input first.", ["first"]),
        ("It is written with the input first.", []),
        ("We have the input first.", []),
        ("We never put the input first.", []),
        ("For each party we put the input first.", []),
        (f"Put {SUM}.", ["second"]),
        (f"Other authors put {SUM}.", []),
        ("Put " + SUM.replace(r"\sum_{ij}", "") + ".", []),
    ],
    Kind.DIMENSION: [
        ("All wires are qubits.", ["2"]),
        ("All inputs and outputs have dimension 5.", ["5"]),
        ("Every system is four-dimensional.", ["4"]),
        ("All inputs are qutrits.", ["above 2"]),
        ("All control systems are qutrits.", ["above 2"]),
        ("All wires are qubits or qutrits.", ["above 2"]),
        ("All wires are qubits, and $d_F = 3$.", ["above 2"]),
        ("Take a qutrit.", ["above 2"]),
        ("Take a qudit.", ["above 2"]),
        ("Let $d_{A_I} d_{A_O} = 16$.", ["above 2"]),
        ("Let $d_{A_I} d_{A_O} d_{B_I} d_{B_O} = 16$.", []),
        (r"Let $\dim W = 16$.", []),
        (r"Let $\dim W = 81$.", ["above 2"]),
        ("Let $d_I = d_O = 10$.", ["above 2"]),
        ("Let $d_A = 16$.", ["above 2"]),
        ("Take $x$ and $d_F = 3$.", ["above 2"]),
        ("Take a qubit with $d_F = 2$.", []),
    ],
    Kind.WIRE_DIMENSION: [
        (r"Let $d_{A_I} = \dim(B_O) = 3, d = 12$.", ["A_I has 3", "B_O has 3", "d has 12"]),
        ("Let $d_{A_I B_I} = 4, n = 3$.", ["A_I,B_I has 4"]),
        ("Let $d_{A_I} d_{A_O} = 9$.", ["A_I,A_O has 9"]),
        (r"Let $\dim A_I \cdot \dim(B_O) = 6$.", ["A_I,B_O has 6"]),
        ("Let $d_{D_I} = d_{D_O} = 3$.", ["D_I has 3", "D_O has 3"]),
        ("Let $d_{A_I}, d_{A_O} = 3$.", ["A_I has 3", "A_O has 3"]),
        (r"Let $n = 2, d_{A_I},\, d_{A_O} = 3, d_F = 4$.", ["A_I has 3", "A_O has 3", "F has 4"]),
        ("Let $d_{A_I}, d_{A_O} = 2, 3$.", ["A_I has 2", "A_O has 3"]),
        (r"Let $(\dim(A_I), \dim(A_O)) = (2, 3)$.", ["A_I has 2", "A_O has 3"]),
        ("Let $d_{A_I}, d_{A_O} = 2, 3, 4$.", []),
        (r"Let $d_{A_I}, d_{A_O} = 2, 3, \ldots$.", []),
        ("Let $d_{A_I}, d_{A_O} = d_{B_I} = 3$.", ["A_I has 3", "A_O has 3", "B_I has 3"]),
        ("Let $d_{A_I} > 2, d_{A_O} = 3$.", ["A_O has 3"]),
        (r"Let $\max(d_{A_I}, d_{A_O}) = 3$.", []),
        ("Let $d_{A_I} + d_{A_O} = 5$.", []),
        ("Let $d_{A_I} / d_{A_O} = 2$.", []),
        ("Let $2 d_{A_I} = 6$.", []),
        ("Let $d_{A_I} = 2 n$.", []),
        ("Bob receives $S$ and sends $T$. Let $d_T = 3$.", ["B_O has 3"]),
    ],
    Kind.NORMALISATION: [
        ("The process has unit trace.", ["to unit trace"]),
        ("The process is normalised to one.", ["to unit trace"]),
        (r"The process $W$ is normalised as $\tr W = 1$.", ["to unit trace"]),
        (r"The process is normalised as $\tr W = 4$.", []),
        (r"The process has $\tr W = 1$.", []),
        ("The process does not have unit trace.", ["left open"]),
        ("The process is unnormalised.", ["left open"]),
        ("It has unit trace.", ["left open"]),
        ("The state has unit trace.", []),
        ("The state $s$ has unit trace.", ["left open"]),
        ("The process, like a state, has unit trace.", ["to unit trace"]),
    ],
    Kind.IMPLICIT_PRODUCTS: [
        (r"For $x$ we omit $\otimes$.", [""]),
        ("We omit $x$.", []),
    ],
}  # fmt: skip


@pytest.mark.parametrize(("kind", "words", "values"), [(kind, *row) for kind, rows in VALUES.items() for row in rows])
def test_what_is_declared(kind, words, values):
    declarations = Manuscript(rf"{words} Take \[ W \]", Options()).declarations
    assert [each.value for each in declarations if each.kind is kind] == values


@pytest.mark.parametrize(
    ("kind", "words", "reached"),
    [
        # Before the words stands the display a. After them comes x, and in the next section z.
        (Kind.NORMALISATION, "Every process has unit trace.", "xz"),
        (Kind.NORMALISATION, "The process has unit trace.", "x"),
        (Kind.NORMALISATION, r"Up to normalisation $b$ is \[c = 1 \\ d = 2.\]", "bcd"),
        (Kind.NORMALISATION, "All states $b$ have unit trace.", "b"),
        (Kind.DIMENSION, "All wires are qutrits.", "x"),
        (Kind.WIRE_DIMENSION, "Let $d = 3$.", "dx"),
        (Kind.WIRE_DIMENSION, "Throughout, $d = 3$.", "dxz"),
        (Kind.WIRE_DIMENSION, "If $d = 3$ take $b$.", "db"),
        (Kind.WIRE_DIMENSION, r"Take \[b\] where $d = 3$.", "bdx"),
        (Kind.CHOI_INPUT, f"For $b$ put {SUM}.", "Jxz"),
        (Kind.PRODUCT, r"Put $A_I' = R \otimes A_I$.", "aAxz"),
        (Kind.HOME, r"On $A_O$, we put $b = 1$, $c = 2$ and \[d = 3 \\ e = 4.\]", "bcde"),
        (Kind.HOME, r"Put \[b = 1 \\ c = 2\] on $A_O$.", "bc"),
        (Kind.HOME, r"Put $J = 1$, $K = 2$ and $L = 3$, where $K$ acts on $A_O$.", "K"),
    ],
)
def test_how_far_it_reaches(kind, words, reached):
    manuscript = Manuscript(rf"Take \[a\] first. {words} Take $x$. \section{{B}} Take $z$.", Options())
    found = (each for k, each in enumerate(manuscript.formulas) if manuscript.declarations.latest(k, kind))
    assert "".join(each.text.strip()[0] for each in found) == reached


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("Put $J = 1$. Put $J = 2$. Put $K = 3$. Here $J$ acts on $A_O$.", 1),
        ("Put $J = 1$. Now $J$ acts on $A_O$ as $J = 2$.", 3),
        (r"Put $J = 1$. Now $J \in L(A_O)$ is $J = 2$.", 2),
        ("Put $J = 1$. Here $J$ acts on $A_O$. Put $J = 2$.", 0),
    ],
)
def test_the_equation_that_a_name_gives_its_wires_to(text, number):
    assert [list(each.reach) for each in Manuscript(text, Options()).declarations if each.kind is Kind.HOME] == [
        [number]
    ]


def setting(words):
    manuscript = Manuscript(rf"{words} \[ W \]", Options())
    return manuscript.declarations.setting_at(len(manuscript.formulas) - 1)


def test_a_product_joins_its_other_factors_to_the_wire():
    r, s = (Wire("A", OUTPUT, own_name=name, offset=offset) for name, offset in (("R", -1), ("S", 1)))
    found = setting(r"Put $A_O' = A_O \otimes R$. Now $A_O' = R \otimes A_O \otimes S$. We use the order $R A_O A_I$.")
    assert found.aliases == {Wire("A", OUTPUT, "'"): (r, Wire("A", OUTPUT), s), Wire("R"): (r,), Wire("S"): (s,)}
    assert [each.wires for each in found.orders] == ["R,A_O,A_I"]


def test_a_later_product_holds_only_from_its_place():
    text = r"Take $x$. Put $A_O' = A_O \otimes R$. Now $A_O' = A_O \otimes S$."
    assert [each.reach for each in Manuscript(text, Options()).declarations] == [range(3), range(2, 3)]


@pytest.mark.parametrize(
    ("words", "orders", "wires"),
    [
        ("Use the order $B_I A_I A_O$. Use the order $A_O A_I B_I$.", ["A_O,A_I,B_I", "B_I,A_I,A_O"], ""),
        ("Use the order $B_I A_I A_O$. A process is on $A_O A_I B_I$. Take", ["B_I,A_I,A_O", "A_O,A_I,B_I"], ""),
        (
            "Use the order $B_I A_I A_O$. The process on $A_O A_I B_I$ is",
            ["A_O,A_I,B_I", "B_I,A_I,A_O", "A_O,A_I,B_I"],
            "A_O,A_I,B_I",
        ),
        ("The process on $A_O A_I B_I$ is\n% causalspec: wires B_O,A_I\n", ["B_O,A_I"], "B_O,A_I"),
        ("Alice and Bob each have an input and an output.", [], BY_AGENTS),
        ("Alice and Bob each have an input and an output. Take $x$.", [], ""),
    ],
)
def test_which_order_and_which_wires_come_first(words, orders, wires):
    found = setting(words)
    assert ([each.wires for each in found.orders], ",".join(map(str, found.wires))) == (orders, wires)
    assert set(map(str, found.known_wires)) == set((orders[0] if orders else BY_AGENTS).split(","))


def test_a_dimension_that_holds_overrules_a_later_one_that_has_lapsed():
    found = setting("Let $d_{A_I} = 3$. If $d_{A_I} = 4$ and $d_F = 5$, no matter. Take")
    assert {(each.wire, each.size, each.holds, each.is_near) for each in found.dimensions} == {
        (Wire("A", INPUT), 3, True, True),
        (Wire("F", INPUT), 5, False, True),
    }
    assert [each.is_near for each in setting("Let $d_{A_I} = 3$." + " Take $x$." * 30).dimensions] == [False]
    assert [setting(words).dimension for words in ("All wires are qutrits.", "Take a qutrit.", "")] == [3, 0, 0]


def test_the_other_factors_of_a_product_are_on_its_side():
    found = setting(r"Put $A_O' = A_O \otimes R$. Let $d_R = 3$. Take")
    assert [each.wire for each in found.dimensions] == [Wire("A", OUTPUT, own_name="R")]


@pytest.mark.parametrize("times", [r"\otimes", r"\ot"])
def test_a_product_of_wires_may_be_written_with_a_macro(times):
    text = rf"\newcommand{{\ot}}{{\otimes}} Let $\tilde A_I = R {times} A_I$."
    found = load(text + r" \[ W = \frac18 1^{\tilde A_I} 1^{A_O B_I B_O} \]")
    assert found.layout.dims == (4, 2, 2, 2)
