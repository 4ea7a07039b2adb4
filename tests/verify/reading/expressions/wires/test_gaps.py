"""Factors without a label, among labelled ones or with wires from the text."""

import pytest
from formula_examples import Means, Refused, examples, read

from causalspec.verify.reading.expressions.notes import Settled

PLACES, STATED, BOTH = "the other factors stand on", "Unlabelled factors stand on", "Label both"
ORDER = r"Factors are in the order $A_I B_I A_O B_O$. "
K, P = r"Let $K = ZX$ on $B_I A_O$. ", r"Let $P = Z$ on $B_I$ and $Q = X$ on $A_O$. "
DISPLACED = "by its place, although line 1 puts it on"


def w(formula):
    return rf"\[ W = {formula} \]"


@examples(
    Means("X ⊗ Y^{A_O} ⊗ ZI", "XYZI", PLACES + " A_I, B_I, B_O."),
    Means("X^P ⊗ X ⊗ Y^{A_O} ⊗ Z ⊗ 1", "XXYZI", PLACES),
    Means("X ⊗ Y^{A_O} ⊗ Z ⊗ 1 ⊗ Z^{F_c}", "XYZIZ", PLACES),
    Means("X ⊗ Y^{A_O} ⊗ diag(1,1,-1,-1)", "XYZI", PLACES),
    Means("X ⊗ Y^{A_O} ⊗ Z ⊗ I ⊗ X", "XYZIXI", PLACES),
    Means("(XY)^{B_O A_I} ⊗ Z ⊗ X^{A_O}", "YXZX", PLACES + " B_I."),
    Means("Z^C ⊗ XYZI", "XYZIZ", PLACES),
    Means("XYZI ⊗ Z^{C_I} ⊗ X^{C_O}", "XYZIZX", PLACES),
    Means(ORDER + w("X^{A_I} ⊗ Y ⊗ Z ⊗ I"), "XZYI", PLACES + " B_I, A_O, B_O.", STATED),
    Means(r"\[ W^{P B_I A_I A_O B_O} = X^P ⊗ Y ⊗ Z^{A_I} ⊗ X ⊗ I \]", "XZXYI", PLACES),
    Means(r"$V = XZ$ " + w("V ⊗ Y^{A_I'}"), "XYZ", "in this order"),
    Means("Z^{A_I} ⊗ I", "ZI"),
    Refused("X ⊗ Y^{A_O}", BOTH),
    Refused("X ⊗ Y^{A_O} ⊗ Z", BOTH),
    Refused("(XY)^{B_O A_I} ⊗ Z ⊗ X", BOTH),
    Refused("(XY)^{B_I A_I} ⊗ Z", BOTH),
    Refused("(XY)^{C_O A_I} ⊗ Z ⊗ X^{A_O}", BOTH),
    Refused("Z^C ⊗ XY", BOTH),
    Refused("Z^C ⊗ XYZIX", BOTH),
    Refused("Z^C ⊗ XYZI ⊗ X", BOTH),
    Refused("XZ ⊗ Y^{A_I'}", BOTH),
    Refused(r"$V = XZ$ " + w("V ⊗ Y^{A_I'} ⊗ Y^C"), BOTH),
    Refused("(XZ + Z^{A_I}) ⊗ Y^{B_I} ⊗ X", BOTH),
    Refused("X ⊗ Y^{A_O} ⊗ ZI", BOTH, names="A,B"),
    Refused("X ⊗ Y^{A_O} ⊗ ZI", BOTH, wires="A_I,A_O,B_I,B_O"),
)
def test_gaps_among_labelled_factors(example):
    example.check()


@examples(
    Means(P + w("P ⊗ Q"), "IXZI", STATED),
    Means(P + w("P ⊗ Q"), "ZX", dims="2,2"),
    Means(P + w("P ⊗ Q"), "ZX", names="A"),
    Means(P + w("P ⊗ Q"), "XZ", wires="A_O,A_I"),
    Means(P + w("(P ⊗ Q)^{A_I A_O}"), "ZX"),
    Means(P + r"\[ W^{A_I A_O} = P ⊗ Q \]", "ZX"),
    Means(P + w("P ⊗ Y"), "ZY"),
    Means(P + w("P ⊗ P"), "ZZ"),
    Means(P + w("P ⊗ Y^{A_I}"), "YIZI", STATED),
    Means(P + w("P ⊗ I ⊗ I ⊗ I"), "ZIII", "stands on A_I " + DISPLACED + " B_I."),
    Means(P + w("I ⊗ Q ⊗ P ⊗ I"), "IXZI"),
    Means(P + w("P ⊗ P ⊗ I ⊗ I"), "ZZII"),
    Means(P + w("P ⊗ I ⊗ I ⊗ I"), "ZIII", names="A,B"),
    Means(P + w("P ⊗ I ⊗ I ⊗ I"), "ZIII", wires="A_I,A_O,B_I,B_O"),
    Means(P + w("(P ⊗ I ⊗ I ⊗ I)^{A_I A_O B_I B_O}"), "ZIII"),
    Means(P + w("P ⊗ I ⊗ I ⊗ I ⊗ I"), "ZIIII", dims="2,2,2,2,2,1"),
    Means(r"Let $P = Z$ on $C_I$. " + w("P ⊗ I ⊗ I ⊗ I"), "ZIII"),
    Means(K + w("Y ⊗ K ⊗ I"), "YZXI", DISPLACED),
    Means(K + w("K"), "XZ", STATED, on=(1, 2, 2, 1)),
    Means(K + w("K"), "ZX", wires="A_I,A_O"),
    Refused(K + w("K ⊗ I ⊗ I ⊗ I"), "5 qubits do not make agents"),
    Means(K + w("K + Y^{A_I}"), "IXZI + YIII", STATED),
    Means(P + w("P + 2 Q"), "IIZI + 2 IXII", STATED, "Each operator stands on the wires that the text gives it"),
    Means("X^{A_I} Z^{B_I} + I_4", "XIZI + IIII"),
    Means("X^{A_I} + II", "XI + II"),
    Means("X^{A_I} + ZZ", "XI + ZZ"),
    Means("X^P Z^F + ZZ", "XZ + ZZ"),
    Refused("X^P Z^F + ZZZ", "without labels has size 8"),
    Means(ORDER + w("XYZI"), "XZYI", STATED + " A_I B_I A_O B_O, as line 1 says"),
    Means(ORDER + w("XYZI"), "XYZI", wires="A_I,A_O,B_I,B_O"),
    Means(ORDER + w("XY"), "XY"),
    Means(ORDER + w("XYZIII"), "XYZIII", "has 4 wires, and is not used for these 6 factors"),
    Means(ORDER + w("diag(1,1,1,1,-1,-1,-1,-1,1,1,1,1,-1,-1,-1,-1)"), "IIZI", STATED),
    Means(r"Factors are in the order $A_I A_O B_I B_O$. " + w("XYZI"), "XYZI"),
    Means(r"It has no terms on $A_I B_I A_O B_O$ alone. " + w("XYZI"), "XYZI", "is not taken for the order"),
    Means(r"It has no terms on $A_I A_O B_I B_O$ alone. " + w("XYZI"), "XYZI"),
    Means(r"It has no terms on $A_I B_I A_O B_O$ alone. " + w("XY"), "XY"),
    Means(r"\[ W^{B_I A_I A_O B_O} = XYZ \]", "YZX", dims="2,2,2,1"),
    Means("XYZI", "YXIZ", wires="A_O,A_I,B_O,B_I"),
    Refused("XYZ", "Give --dims"),
)
def test_wires_from_the_text(example):
    example.check()


@pytest.mark.parametrize(
    ("text", "is_settled"),
    [("X ⊗ Y^{A_O} ⊗ ZI", False), (ORDER + w("Z^C ⊗ XYZI"), True), (K + w("K ⊗ Y^{A_I} ⊗ I"), True)],
)
def test_a_place_is_a_guess_unless_the_text_settles_it(text, is_settled):
    assert [isinstance(note, Settled) for note in read(text).notes if PLACES in note] == [is_settled]
