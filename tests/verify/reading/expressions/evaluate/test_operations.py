"""Labels, transposes, traces and link products, on operators that are neither real nor symmetric."""

import numpy as np
import pytest
from formula_examples import Equals, Means, Refused, examples, kron, read, state, unit

from causalspec.verify.reading.expressions.notes import IdleTranspose, Settled, TraceOfNamedWires

R = "(X^{A_I} Y^{A_O} + 2i Y^{A_I} Y^{A_O} + 3 Y^{A_I} + 5 Z^{A_O})"
FULL = "A full trace is over the wires that are named"
LINK, MATRIX = "* is read as the link product", "* is read as the matrix product"


@examples(
    Means(R + "†", "XY - 2i YY + 3 YI + 5 IZ"),
    Means(R + "^T", "-XY + 2i YY - 3 YI + 5 IZ"),
    Means(R + "^*", "-XY - 2i YY - 3 YI + 5 IZ"),
    Means(R + "^{T_{A_I}}", "XY - 2i YY - 3 YI + 5 IZ"),
    Means(R + "^{T_A}", "-XY + 2i YY - 3 YI + 5 IZ"),
    Means("(XY + YZ)^{T_{A_O}}", "-XY + YZ"),
    Means("(Y^{A_I})^{T_{A_O}}", "YI", "does not name A_O, so that transpose"),
    Means("(X + Z)^{⊗2}", "XX + XZ + ZX + ZZ"),
    Means("(XZ)^{⊗1}", "XZ"),
    Means("X^{⊗0} XZ", "XZ"),
    Means(r"\sum_{a=0}^1 (1 + a) Z^a ⊗ X", "IX + 2 ZX"),
    Means("X_{A_O}", "IX"),
    Means("X^{a} Z^{b}", "XZ"),
    Means("X^{aux_I} Z^{aux_O}", "XZ", names="aux"),
    Means("|0⟩^T", state(0, 2), on=(2, 1)),
    Means("(|0⟩⟨1|)^T ⊗ Z", kron(unit(1, 0, 2), "Z")),
    Means("(X^{A_I})^{A_I A_O}", "XI"),
    Means("(|0⟩^{A_I} |1⟩^{A_O})^{A_O A_I}", state(1, 4)),
    Refused("(|0⟩^{A_I})^{A_I A_O}", "stand on other wires"),
    Refused("(X^{A_I})^{A_O}", "act on other wires"),
    Refused("Z^2 ⊗ X", "a power or the factor's place"),
    Refused("(|0⟩⟨0|)^2 ⊗ X", "a power or the factor's place"),
    Refused(r"\sum_{a=0}^1 XZ^a", "last factor or of all"),
    Refused("(XZ)'", "accent is not understood"),
    Refused(r"\bar{XZ}", "accent is not understood"),
    Refused("q ⊗ X", "is a number, not an operator"),
    Refused("(1 + q) ⊗ X", "is a number, not an operator"),
    Means("2 ⊗ q X", {"q": "2 IX"}),
    Means("q^{⊗1} XZ", {"q": "XZ"}),
    Means("d^2 XZ", {"d d": "XZ"}),
    Means("d^{-2} XZ", "1/4 XZ", "d is read as the dimension"),
    Means("d^{1/2} XZ", 2**0.5 * kron("XZ"), "d is read as the dimension"),
)
def test_scripts(example):
    example.check()


@examples(
    *(
        Equals(
            f"({a} ∧ {b}) + 2 ({a} ∨ {b}) + 4 ({a} ⊕ {b}) + 8 (¬{a})", (a & b) + 2 * (a | b) + 4 * (a ^ b) + 8 * (1 - a)
        )
        for a in (0, 1)
        for b in (0, 1)
    ),
    Equals(r"\bar 0 + 2 (\bar 1)", 1),
    Equals("1 ∨ 1 ∧ 0", 1),
    Equals(r"(-1) \bmod 3", 2),
    Equals(r"7 \bmod 4", 3),
    Means(r"\sum_{j=0}^2 (j ⊕ 2) |j⟩⟨j|", np.diag([2, 0, 1]), "addition modulo 3", dims="3,1"),
    Refused("(2 ⊕ 1) XZ", "⊕ adds bits here"),
    Refused("1 ⊕ XZ", "A direct sum"),
    Refused("(¬2) XZ", "act on bits"),
    Refused("(¬(1 + q)) XZ", "act on bits"),
)
def test_bits(example):
    example.check()


@examples(
    Means("tr_{A_O}(X^{A_I} diag(1,2,4)^{A_O})", "7 X", on=(2, 1)),
    Means("tr_{A_I}(IX + ZZ)", "2 X", on=(1, 2)),
    Means("tr_{A_O}(X^{A_I})", "2 X", "does not name A_O, and is taken as the identity"),
    Means("tr_{B_I}(X^{A_I} 1^{B_I^a} 1^{B_I^b})", "4 XI"),
    Means("tr_{B_I}(X^{A_I} 1^{B_I^b}) tr_{B_I^a}(1^{B_I^a})", "8 XI", "does not name B_I^a"),
    Means("tr_{B_I^a}(X^{A_I} 1^{B_I^a} Z^{B_I^b})", "2 XIZ"),
    Means("tr_{A_I}(1^{A_I} Z^{A_I'}) X^{A_O}", "2 ZX"),
    Means("tr(1^{A_I A_O} + Z^{A_I}) X^{A_I}", "4 X", FULL),
    Equals("tr(3 II + XZ + 5 ZI)", 12),
    Equals("tr(diag(1,2,4) ⊗ I)", 14),
    Equals("tr(|0⟩⟨1| + 3 |1⟩⟨1|)", 3),
    Equals("tr(I_3)", 3),
    Refused("tr(I) XZ", "does not show its size"),
    Refused("tr(|0⟩) XZ", "has no trace"),
    Refused("tr_{A_I}(|0⟩^{A_I} |0⟩^{A_O})", "A ket or bra has no trace"),
    Refused("tr^{A_I}(XZ)", "its subscript"),
    Refused("tr_{A_I}_{A_O}(XZ)", "its subscript"),
    Means("_{A_O}" + R, "3 YI"),
    Means("_{A_I}(IX + ZZ)", "IX"),
    Means("_{A_O}(X^{A_I} diag(1,2,6)^{A_O})", kron("3 X", np.eye(3))),
    Refused("^{A_O} XZ", "'^' is not understood"),
    Refused("_{a} XZ", "'_' is not understood"),
    Refused("_{A+} XZ", "'_' is not understood"),
)
def test_traces_and_replacement_maps(example):
    example.check()


@examples(
    Means("(X^{A_I} Y^E) ⋆ (Y^E Z^{A_O})", "-2 XZ"),
    Means("(X^{A_I} |0⟩⟨1|^E) * (|0⟩⟨1|^E Z^{A_O})", "XZ", LINK),
    Means("(|0⟩^{A_I} |+i⟩^E) * (|-i⟩^E |1⟩^{A_O})", state(1, 4)),
    Means("X^{A_I} * Z^{A_O}", "XZ"),
    Means("X^{A_I} * Z^{A_I}", "-i YI"),
    Means("X^{A_I} * |0⟩^{A_I}", kron(state(1, 2), "I")),
    Means("X^{A_I} * |0⟩⟨0|^{A_I}", kron(unit(1, 0, 2), "I"), MATRIX),
    Means("(X^{A_I} X^{A_O}) * Z^{A_O}", "-i XY", MATRIX),
    Means(r"$R = X^{A_I} X^E$ \[ W = R * (X^E Z^{A_O}) \]", "2 XZ", LINK),
    Means(r"$R = X^{A_I} X^E$ \[ W = (X^E Z^{A_O}) * R \]", "2 XZ", LINK),
    Means(r"With the link product, \[ W = (X^E * X^E) Z^{A_I} \]", "2 ZI", LINK),
    Means("XZ ⋆ Z^{A_O}", "2 X"),
    Refused("|0⟩^E ⋆ X^E", "two operators or two kets"),
)
def test_what_a_star_means(example):
    example.check()


@pytest.mark.parametrize(
    ("text", "start", "kind"),
    [
        ("tr(1^{A_I A_O}) X^{A_I}", FULL, Settled),
        ("tr(1^{A_I}) X^{A_I}", FULL, TraceOfNamedWires),
        ("X^{B_I} tr(1^{A_I A_O})", FULL, TraceOfNamedWires),
        ("tr(1^F) X^F", FULL, Settled),
        ("tr(tr_{A_O} 1^{A_I A_O}) X^{A_I}", FULL, Settled),
        ("(Y^{A_I})^{T_{A_O}}", "The operator does not name", IdleTranspose),
        ("(X^{A_I} |0⟩⟨1|^E) * |0⟩⟨1|^E", LINK, str),
        (r"With the link product, \[ W = (X^{A_I} X^E) * X^E \]", LINK, Settled),
    ],
)
def test_a_note_says_whether_it_is_on_a_guess(text, start, kind):
    assert [type(note) for note in read(text).notes if note.startswith(start)] == [kind]
