"""From the wires that a formula names to its agents, in their order, and the wires that it leaves out."""

import pytest
from formula_examples import Means, Refused, examples, kron, pairs, read, state, unit

NUMBERED, PARTS = "Numbered wires", "in this order"


@pytest.mark.parametrize(
    ("text", "layout", "note"),
    [
        ("Z^F Z^{B_I} Z^{A_O} Z^P", "P 1 2, A 2 2, B 2 2, F 2 1", "identity in dimension 2: A_I, B_O."),
        ("Z^{F_t} Z^{F_c} Z^{P_t} Z^{A_I}", "Pt 1 2, A 2 2, Fc 2 1, Ft 2 1", "dimension 2: A_O."),
        ("Z^{F_I} Z^{F_O} Z^{G_I}", "F 2 2, G 2 2", "dimension 2: G_O."),
        ("Z^{P_I} Z^{G_I}", "G 2 2, P 2 1", "dimension 2: G_O."),
        ("Z^{E_I} Z^{F_I}", "E 2 2, F 2 2", "dimension 2: E_O, F_O."),
        ("Z^{Bob_I} Z^{C_I}", "C 2 2, Bob 2 2", "dimension 2: C_O, Bob_O."),
        ("Z^{C_I}", "A 2 2, B 2 2, C 2 2", "A_I, A_O, B_I, B_O, C_O."),
        ("Z^{D_I}", "D 2 2", "dimension 2: D_O."),
        ("1^{D_I}/16", "A 2 2, B 2 2, C 2 2, D 2 2", "C_O, D_O."),
        ("1^{B_I}/2", "B 2 2", "dimension 2: B_O."),
        ("Z^{B_I} tr_E 1^E", "B 2 2", "dimension 2: B_O."),
        ("Z^{B_I} Z^F", "B 2 2, F 2 1", "dimension 2: B_O."),
        ("1^{A_O}", "A 1 2", "without A_I. With the identity on them it is 4, not D_O = 2, and the operator is no"),
        ("(1 + q Z)^{A_O}", "A 1 2", "taken to be absent: A_I."),
        ("(|0⟩ + i|1⟩ + q|0⟩)^{A_O}", "A 1 2", "see --dims 2,2."),
        ("(XZ)^{A_I} Z^{B_I}", "A 4 1, B 2 2", "absent: A_O."),
        ("Z^{A_O^s}", "A 2 2", "A_O^s is the only part of A_O that is named"),
        ("Z^{A_O} Z^{B_I^s} Z^{B_O}", "A 2 2, B 2 2", "B_I^s is the only part of B_I that is named"),
        ("Z^{A_I^s}", "A 2 1", "absent: A_O."),
        ("Z^{A_I} Z^{A_I'}", "A 4 1", "A_I is A_I ⊗ A_I', in this order."),
        ("Z^{A_I} Z^C", "A 2 2, C 2 1", "only receives: C."),
        ("Z_0 Z_1 Z_3 Z_2", "P 1 2, A 2 2, F 2 1", "0 as P, 1 as A_I, 2 as A_O, 3 as F."),
        ("Z_2 Z_1", "P 1 2, F 2 1", "1 as P, 2 as F."),
        ("Z_P Z_1 Z_2 Z_F", "P 1 2, A 2 2, F 2 1", "1 as A_I, 2 as A_O."),
        (r"The comb is \[ W = Z_1 Z_2 Z_3 Z_4 \]", "P 1 2, A 2 2, F 2 1", "1 as P, 2 as A_I"),
        (
            r"The process on $A_I \otimes A_O \otimes B_I \otimes B_O$ is \[ W = 1^{A_O} \]",
            "A 2 2, B 2 2",
            "dimension 2: A_I, B_I, B_O.",
        ),
    ],
)
def test_the_layout_that_is_inferred(text, layout, note):
    found = read(text)
    names, dims = found.layout.names, found.layout.dims
    assert ", ".join(f"{name} {dims[2 * k]} {dims[2 * k + 1]}" for k, name in enumerate(names)) == layout
    assert note in " ".join(found.notes)


@examples(
    Means("Z^{A_I}", "IZII", names="P,A,F", on=(1, 2, 2, 2, 2, 1)),
    Means("Z^{B_I}", "ZIII", names="B,A"),
    Means("Z^{C_I}", "ZI", names="C"),
    Means("2", "2 II", names="A"),
    Means("Z^k", "Z", names="k"),
    Means(r"The process on $A_I \otimes A_O \otimes B_I \otimes B_O$ is \[ W = XZ \]", "XZ"),
    Means(r"The process on $A_I \otimes A_O \otimes B_I \otimes B_O$ is \[ W^{A_I A_O} = X^{A_I} \]", "XI"),
    Means("Z^{Bob_I} Z^{C_I} Z^{Al_O}", "ZIIZZI"),
    Means("Z^{A_I} tr_{A_O} 1^{A_O}", "2 Z", without="absent"),
    Means("Z^F", "Z", without="Not named"),
    Means("Z^{A_I}", "ZI", without="The trace is right"),
    Means("X^{F_t} Z^{F_c}", "XZ", PARTS, names="F"),
    Means("X^{F_t} Z^{F_c}", "ZX", names="Fc,Ft"),
    Means("X^{F_2} Z^{F_1}", "ZX", "F_I is F_1 ⊗ F_2"),
    Means("tr_{F_1}(1^{F_1} Z^{F_2})", "2 Z"),
    Means("tr_{F_1}(1^{F_1} Z^{F_2}) X^F", "2i Y"),
    Means("X^{F_2} Z^{F_1} + (YY)^F", "ZX + YY", PARTS),
    Refused("Z^k", "'k' does not name a wire of an agent"),
    Refused("Z^α", "'α' does not name a wire of an agent"),
    Refused("I", "does not show its size"),
    *(Refused(text, "Say which with --dims") for text in ("Z_0 Z_2", "Z_0 Z_1 Z_2", "Z_1 Z_2 Z_3 Z_4", "Z_2 Z_3")),
    Refused("Z_P Z_2 Z_3 Z_F", "Say which with --dims"),
    Refused("Z_P Z_1 Z_F", "Say which with --dims"),
)
def test_names_parts_and_numbers(example):
    example.check()


@examples(
    Means("X_3 Z_7", "XZ", NUMBERED, dims="1,2,2,1"),
    Means("X_0 Z_2", "XIZI", NUMBERED, dims="2,2,2,2"),
    Means("X_2 Z_4", "IXIZ", NUMBERED, dims="2,2,2,2"),
    Means("X_2 Z_3", "IXZI", NUMBERED, dims="1,2,2,2,2,1"),
    Means("X_1 Z_2", "XIZI", NUMBERED, dims="2,2,2,2", wires="A_I,B_I,A_O,B_O"),
    Means("X_1 |2⟩⟨2|_2 + |0⟩⟨0|_2", kron("X", state(2, 3)) + kron("I", state(0, 3)), NUMBERED, dims="2,3"),
    Refused("X_1 Z_5", "The wire 5 is not among the 4 wires", dims="2,2,2,2"),
    Refused("X_0 Z_4", "The wire 4 is not among the 4 wires", dims="2,2,2,2"),
    Means("(XZ)^B", "IXZ", dims="1,2,2,2"),
    Means("|1⟩⟨2|^B + 0 |0⟩⟨0|^B", kron("I", unit(1, 2, 4)), dims="1,2,2,2"),
    Means("X^A Z^B", "XZ", dims="1,2,2,1"),
    Means("X^{F_t} Z^{F_c}", "ZX", dims="2,1,2,1"),
    Means("X^{F_t} Z^{F_c}", "XZ", PARTS, dims="4,1"),
    Means("X^{F_1} 1^{F_2}", "XII", PARTS, dims="8,1"),
    Means("X^{F_1} 1^{F_2} 1^{F_3}", "XIIII", PARTS, dims="32,1"),
    Means("d_{F_2} 1^{F_1 F_2}", "4 IIII", PARTS, dims="16,1"),
    Means("X^{A_I} 1^{A_I'}", "XII", PARTS, dims="8,1"),
    Means("|1⟩⟩^{A_I F_1} |0⟩^{F_2}", kron(pairs(3), state(0, 2)), PARTS, dims="3,1,6,1"),
    Refused("X^{F_1} Z^{F_2}", "F_I has dimension 4 here, but 8 in --dims", dims="8,1"),
    Refused("1^{F_1 F_2}", "F_I has dimension 4 here, but 8 in --dims", dims="8,1"),
    Refused("X^{A_I} Z^F", "Give each two numbers in --dims", dims="2,2"),
)
def test_given_dims(example):
    example.check()
