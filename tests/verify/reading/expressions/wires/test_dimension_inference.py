"""The dimensions that factors, kets and sentences show."""

import numpy as np
from formula_examples import Means, Refused, examples, kron, pairs, projector, state, unit

FROM_ONE, USED, NOT_USED = "counted from 1", "on line 1 is used", "on line 1 is not used"
QUTRIT, NINE = "diag(1,0,0)", "diag(1,0,0,0,0,0,0,0,0)"


def on(text, dims, /, *notes, **options):
    return Means(text, None, *notes, on=dims, **options)


@examples(
    on("|0⟩⟨2|^{A_I} 1^{A_O}", (3, 3), "factors on each wire: A_I 3, A_O 3"),
    on("(|3⟩⟨0| + |0⟩⟨2|)^{A_I} 1^{A_O}", (4, 2), "factors on each wire: A_I 4."),
    on("|0⟩⟨4|^{A_I} 1^{A_O}", (5, 5)),
    on("(|0⟩ + |2⟩)^{A_I} |1⟩^{A_O}", (3, 2)),
    on("(|0⟩ + |2⟩)^{A_I} |0⟩^{A_O}", (3, 3)),
    on(f"{QUTRIT}^{{A_I}} Z^{{A_O}} 1^{{B_I B_O}}", (3, 2, 2, 2)),
    on(f"{QUTRIT}^F 1^{{A_I A_O}}", (2, 2, 3, 1)),
    on(f"{QUTRIT}^{{A_I}} diag(1)^{{B_I}} 1^{{A_O B_O}}", (3, 3, 1, 3)),
    on("1^{A_I A_O}", (2, 2), without="Dimensions"),
    on("(XZ)^{A_I} 1^{A_O}", (4, 2)),
    on("Z^{A_I} |0⟩⟨2|^{B_I} 1^{A_O B_O}", (2, 2, 3, 2)),
    Means("X^{A_I} (ZY)^A + 1", "II - i YY"),
    on("Z^{A_I} 1^A", (2, 2), without="Not named"),
    on(f"(X ⊗ {QUTRIT})^{{A_I}} 1^{{A_O}}", (6, 2)),
    on(f"{NINE}^{{A_I A_O}}", (3, 3)),
    on(f"{NINE}^{{A_I A_O}} Z^{{B_I}}", (3, 3, 2, 2)),
    on("(XZ)^A", (2, 2), without="Marked neither"),
    on("(XZ)^c", (4, 1)),
    on("(XZZ)^A", (8, 1)),
    on("(XZXZ)^{A_I B}", (4, 1, 4, 1)),
    on("[[1]]^{A_I A_O} Z^{B_I}", (2, 2, 2, 2), "[[V]]", "Assumed to have dimension 2: A_I, A_O."),
    on("|1⟩⟩^{A_I E} ⋆ |1⟩⟩^{E A_O} (|0⟩ + |3⟩)^{B_I}", (2, 2, 4, 1)),
    on("([[1]]^{A_I E} ⋆ [[1]]^{E A_O}) diag(1,0,0,0)^{A_O}", (4, 4), "[[V]]"),
    on("|1⟩⟩^{A_I A_O} + |0⟩^{A_I} |2⟩^{A_O} + |3⟩^{A_I} |0⟩^{A_O}", (4, 4)),
    Refused("|2⟩^{A_I}", "does not fit its place, which has dimension 2"),
    Refused(f"{QUTRIT}^{{A_I A_O}}", "does not fit its place, which has dimension 4"),
    Refused(f"Z^{{A_I}} + {QUTRIT}^{{A_I}}", "does not fit its place"),
    Refused(f"[[1]]^{{A_I A_O}} {QUTRIT}^{{A_I}} Z^{{A_O}}", "Check --dims"),
    Refused("(XYZ)^{A_I A_O}", "A term has 3 factors, but the wires A_I A_O take 2"),
    Refused("Z^{A_I A_I}", "named twice"),
    Refused("(|0⟩ ⊗ Z)^{A_I A_O}", "must each have their own"),
    Refused("U(1,0)^{A_I}", "for each prime factor", dims="4,1"),
)
def test_what_the_factors_show(example):
    example.check()


@examples(
    Means("|5⟩⟨3|^{A_I A_O B_I}", unit(5, 3, 8), dims="2,2,2,1"),
    Means("|7⟩⟨5|^{A_I}", unit(7, 5, 12), dims="12,1"),
    Means("(XYZ)^{A_I A_O}", "XYZ", dims="4,2"),
    Means("|3,1⟩⟨2,0|^{A_I A_O B_I}", unit(7, 4, 8), dims="4,1,2,1"),
    Means("|5,0,1⟩⟨2,0,0|^{A_I A_O B_I}", unit(11, 4, 16), dims="8,1,2,1"),
    Means("|5,1⟩⟨2,3|^{A_I A_O B_I B_O}", unit(21, 11, 24), dims="2,3,2,2"),
    Means("(XYZI)^{A_I A_O} + (XZZ)^{A_I}", "XYZI + XZZI", dims="8,2"),
)
def test_how_factors_share_the_wires(example):
    example.check()


@examples(
    Means("|1⟩^{A_I} |2⟩^{A_O}", state(1, 4), FROM_ONE),
    Means("(|1⟩ + 2|2⟩ + 3|3⟩)^F", projector(1, 2, 3), FROM_ONE),
    Means("(|1⟩ + 2|3⟩)^F", projector(0, 1, 0, 2)),
    Means("|1⟩^F", state(1, 2)),
    Means("(|1⟩ + 2|2⟩)^{A_I}", projector(1, 2), FROM_ONE, dims="2,1"),
    Means("(|1⟩ + 2|2⟩)^{A_I}", projector(0, 1, 2), dims="3,1"),
    Means(r"Let $d_F = 3$. \[ W = (|1⟩ + 2|2⟩)^F \]", projector(0, 1, 2), USED),
    Means(r"Let $d_F = 2$. \[ W = (|1⟩ + 2|2⟩)^F \]", projector(1, 2), FROM_ONE),
    Means(r"Let $d_F = 3$. \[ W = (|1⟩ + 2|2⟩ + 3|3⟩)^F \]", projector(1, 2, 3), FROM_ONE, USED),
    Means(r"Let $d_F = 3$. \[ W = (|1⟩ + 2|2⟩)^P |1⟩^F \]", kron(projector(1, 2), state(0, 3)), FROM_ONE, USED),
    Means(r"Let $d_{A_I} = 3$. \[ W = |1⟩|2⟩ \]", state(1, 4), FROM_ONE, NOT_USED),
)
def test_kets_that_are_counted_from_one(example):
    example.check()


@examples(
    on(r"Let $d_{A_I} = 3$. \[ W = 1^{A_I A_O} \]", (3, 2), "3 of A_I " + USED, without="Dimensions"),
    on(r"Let $d_{A_I} = 2$. \[ W = 1^{A_I A_O} \]", (2, 2)),
    Means(r"Let $d_{A_I} = 3$. \[ W = d_{A_I F} 1^{A_I} Z^F \]", kron(np.eye(3), "6 Z"), USED),
    on(r"Let $d_{A_I} = 3$. \[ W = diag(1,2,3)^{A_I} 1^{A_O} \]", (3, 3)),
    on(r"Let $d_{A_I} = 5$. \[ W = (|0⟩ + |2⟩)^{A_I} |0⟩^{A_O} \]", (5, 2), USED),
    on(r"Let $d_{A_I} = 3$. \[ W = 1^{A_I A_O} \]", (2, 3), NOT_USED + ": the dims are 2,3", dims="2,3"),
    on(r"Let $d_{B_O} = 3$. \[ W = 1^{A_I B_I B_O} \]", (2, 2, 2, 3), dims="2,2,2,3"),
    on(r"Let $d_{C_I} = 3$. \[ W = 1^{A_I A_O} \]", (2, 2)),
    on(r"Let $d_A = 6$. \[ W = 1^{A_I A_O} \]", (2, 3), dims="2,3"),
    on(r"Let $d_A = 5$. \[ W = 1^{A_I A_O} \]", (2, 3), NOT_USED, dims="2,3"),
    on(r"Let $d_{A_I}, d_{A_O} = 3$. \[ W = 1^{A_I A_O} \]", (3, 3), "3 of A_I " + USED, "3 of A_O " + USED),
    on(r"Let $d_{A_I} d_{A_O} = 9$. \[ W = 1^{A_I A_O} \]", (2, 2), "9 of A_I A_O " + NOT_USED),
    on(r"Let $d_{A_I} d_{A_O} = 6$. \[ W = 1^{A_I A_O} \]", (2, 3), dims="2,3"),
    on(r"Let $d_{A_I} d_{C_O} = 9$. \[ W = 1^{A_I A_O} \]", (2, 2)),
    on(r"Let $d_O = 4$. \[ W = IZZI \]", (2, 2, 2, 2)),
    on(r"Let $d_{F_c} = 3$. \[ W = 1^{A_I A_O F_c} \]", (2, 2, 3, 1), "3 of F_c " + USED),
    on(r"Let $d_{F_c} = 3$. \[ W = 1^{A_I A_O} Z^{F_c} \]", (2, 2, 2, 1), "3 of F_c " + NOT_USED),
    Means(r"Let $d_E = 3$. \[ W = \tr_E 1^{E A_I A_O} \]", "3 II", "3 of E " + USED),
    Means(r"Let $d_{A_O} = 3$. \[ W = \tr_{A_O} 1^{A_I A_O} \]", "3 I", "3 of A_O " + USED),
    Means(r"Let $d_{A_I} = 3$. \[ W = |1⟩⟩^{A_I A_O} \]", pairs(3), USED),
    Means(r"Let $d_{A_O} = 3$. \[ W = d_{A_O}^2 Z^{A_I} \]", kron("9 Z", np.eye(3)), USED),
    Means(r"All systems are qutrits. \[ W = 1^{A_I A_O} \]", np.eye(9)),
    Means(r"All systems are qutrits. \[ W = 1^{A_I A_O} \]", np.eye(4), dims="2,2"),
)
def test_what_the_text_states(example):
    example.check()
