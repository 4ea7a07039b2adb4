"""One equation: its left side, the agreement of its sides, and what is reported about it."""

import pytest
from formula_examples import Means, Refused, examples, read, state

ROUNDED, DIFFERS, SKIPPED = (
    "agrees to its digits",
    "differs from the one before it",
    "cannot be read, and is not checked",
)
NO_EQUATION, UNCLEAR, FOLLOWS = "This is not an equation", "are not understood", "last side is not checked: "


@examples(
    Means("XZ ≥ 0", "XZ", FOLLOWS + "≥ 0"),
    Means("W = XZ ≤ 1, 0 ≤ q", "XZ", FOLLOWS + "≤ 1; 0 ≤ q"),
    Means("W = XZ ∈ L(A_O ⊗ A_I)", "ZX"),
    Means("W = XZ ∈ L(A_O ⊗ A_I), 0 ≤ q", "ZX", FOLLOWS + "0 ≤ q"),
    Means("W^{A_O A_I} = XZ ≥ 0", "ZX", FOLLOWS),
    Means("W = XZ ∈ S", "XZ", FOLLOWS + "∈ S"),
    Means("XZ + ZZ = ZZ + XZ", "XZ + ZZ"),
    Means("W V(2) = XZ", "XZ"),
    Means("W(a != b) = XZ", "XZ"),
    Means("|w>= |01>", state(1, 4)),
    Means("W(θ) = θ XZ", {"θ": "XZ"}),
    Means("R(θ) = θ XZ", {"θ": "XZ"}),
    Means("W(ω) = ω XZ", {"ω": "XZ"}),
    Means("Λ(ρ) = XZ", "XZ"),
    Refused("Λ(θ) = θ XZ", "defines a map"),
    Refused("R(ω) = ω XZ", "defines a map"),
    Refused("XZ ≤ 1", "column 4: " + NO_EQUATION),
    Refused("V = W != XZ", "column 7: " + NO_EQUATION),
    Refused("W >= XZ", NO_EQUATION),
    Refused("2 W = XZ", "column 1: The left-hand side is more than a name"),
    Refused("W^2 = XZ", "more than a name"),
    Refused("2 XZ = XZ", DIFFERS),
    Means("W^{B_O A_I} = XZ", "ZIIX"),
    Means("W^{A_O} = XZ", "XZ"),
    Means("W^{A_O ≺ A_I} = XZ", "XZ"),
    Means("W^{AB} = XZ", "XZ"),
    Means("W^{BA} = X^{A_O}", "IX"),
    Means("(V W)^{A_O A_I} = XZ", "ZX"),
    Means("V^{A_O A_I} W^{B_I} = XZ", "XZ"),
    Means("tr_{F} W^{A_O F} = XZ", "XZ"),
    Means("W^{A_I B_I} = Z^{A_I}", "ZIII"),
    Means("W^{A_I A_O} = 3", "3 II"),
    Means("W^{A_I A_O} = Z^{A_I} X^F", "ZIX", "but also acts on F"),
    Means("W^{A_O A_I} = XZ", "XZ", "--wires replaces the wires A_OA_I", wires="A_I,A_O"),
    Means("W^{A_O A_I} = X^{A_I}", "XI", wires="A_I,A_O"),
    Refused("W^{BA} = XZXZ", UNCLEAR),
    Refused("W^{A' B'} = XZ", UNCLEAR),
    Refused("W = XZXZ ∈ L(A_O ⊗ A_I)", UNCLEAR),
    Means("W^{A_O A_I} = XZYI", "YIXZ"),
    Refused("W = 3", "does not show its size"),
    Means("W = 3", "3 II", dims="2,2"),
    Refused("⟨00|", "a bra without its ket"),
    Refused("|0⟩^{A_I} Z^{A_O}", "a bra without its ket"),
    Refused("|ψ⟩^{A_O}", "What stands on A_O is not defined"),
    Refused("q XZ", "parameter 'p'", values={"p": 1, "r": 1}),
)
def test_the_left_side_and_the_tail(example):
    example.check()


@examples(
    Means("W = XZ = X^{A_I} Z^{A_O}", "XZ"),
    Means("W = XZ = Q", "XZ", "The side Q " + SKIPPED),
    Means("W = Q = XZ", "XZ", "The side Q " + SKIPPED),
    Means("W = II = diag(1,1,1,1)", "II"),
    Refused("W = Q = R", "'R' is not defined"),
    Refused("W = XZ =", "ends too early"),
    Refused("W = XZ = XZ = ZZ", "column 15: This side of the equation " + DIFFERS + "."),
    Refused("W = XZ = XZII", "column 10: This side of the equation differs from the others in size"),
    Refused("W = XZ = XZ + X", "in size"),
    Refused("W = XZ = XZI", "in size"),
    Means("W = 2 XZ/3 = 0.667 XZ", "2/3 XZ", ROUNDED),
    Means("W = 2 XZ/3 ≈ 0.66 XZ", "2/3 XZ", ROUNDED),
    Means("W = 0.67 XZ ≈ 2 XZ/3", "0.67 XZ", ROUNDED),
    Means("W = 2 q XZ/3 ≈ 0.67 q XZ", {"q": "2/3 XZ"}, ROUNDED),
    Means("W = XZ/3 + ZZ/300 ≈ 0.33 XZ", "1/3 XZ + 1/300 ZZ", ROUNDED),
    Means("W = (II + ZI)/3 ≈ diag(0.67, 0.67, 0, 0)", "1/3 II + 1/3 ZI", ROUNDED),
    Means("W = (1 + q^2) XZ ≈ XZ", {"": "XZ", "q q": "XZ"}, "has parameters, and is not checked"),
    Means("W = (cos(1)^2 + sin(1)^2) XZ = XZ", "XZ", ROUNDED, "50 digits", numeric=True),
    Means("W ≈ XZ/3", "1/3 XZ", "says ≈, yet its numbers are read as exact"),
    Means("a ≈ 1, W = XZ, b ≈ 2", "XZ"),
    Refused("W = 2 XZ/3 = 0.67 XZ", DIFFERS + "."),
    Refused("W = 2 XZ/3 = 0.668 XZ", "more than its digits explain"),
    Refused("W = 2 q XZ/3 ≈ 0.68 q XZ", "more than its digits explain"),
    Refused("W = XZ/3 + ZZ/100 ≈ 0.33 XZ", "more than its digits explain"),
    Refused("W = (II + ZI)/3 ≈ diag(0.67, 0.68, 0, 0)", "more than its digits explain"),
    Refused("W = XZ/3 ≈ XZ/4", "more than its digits explain"),
    Refused("W = cos(1) q XZ = q XZ", "more than its digits explain", numeric=True),
)
def test_several_sides(example):
    example.check()


FLAGS = (
    "is_ket is_labelled has_agents has_idle_unmarked has_assumed_dimensions may_be_rounded is_numbered is_numbered_comb"
)


@pytest.mark.parametrize(
    ("text", "options", "flags"),
    [
        ("XZ", {}, "has_agents"),
        ("|+-⟩", {}, "is_ket has_agents"),
        ("0.5 XZ", {}, "has_agents may_be_rounded"),
        ("a = 0.5, W = a XZ", {}, "has_agents may_be_rounded"),
        ("W ≈ XZ", {}, "has_agents may_be_rounded"),
        ("q XZ", {"values": {"q": 1}}, "has_agents may_be_rounded"),
        ("cos(1) XZ", {"numeric": True}, "has_agents may_be_rounded"),
        ("X^{A_I} 1^{A_O}", {}, "is_labelled has_agents has_assumed_dimensions"),
        ("X^{A_I} 1^C", {}, "is_labelled has_agents has_idle_unmarked has_assumed_dimensions"),
        ("X^C", {}, "is_labelled"),
        ("X^A", {"dims": "2,1"}, "is_labelled has_agents"),
        ("X_0 X_1", {}, "is_labelled is_numbered"),
        ("X_0 X_1 X_2 X_3", {}, "is_labelled is_numbered is_numbered_comb"),
        ("X_0 X_1 X^C", {}, "is_labelled"),
        (r"On $B_I \otimes A_O$, the operator is \[ W = ZX \]", {}, "is_labelled has_agents"),
    ],
)
def test_what_is_known_about_the_operator(text, options, flags):
    found = read(text, **options)
    assert [flag for flag in FLAGS.split() if getattr(found, flag)] == flags.split()
    assert found.values == set(options.get("values", ())) and ("Read |w⟩ as |w⟩⟨w|." in found.notes) == found.is_ket


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("R = XZ\nq = 2\nW = q R", "Taken: q from line 2, R from line 1. --set overrides a number."),
        ("R = XZ\nW = R", "Taken: R from line 1."),
        ("|v> = |01>\nW = |v><v|", "Taken: |v⟩ from line 1."),
    ],
)
def test_the_definitions_that_were_taken(text, note):
    assert read(text).notes == [note]
