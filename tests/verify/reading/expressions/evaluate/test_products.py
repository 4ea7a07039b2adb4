"""What factors side by side mean: for each rule an example, and a near miss of each of its conditions."""

import numpy as np
from formula_examples import Equals, Means, Refused, examples, kron, pairs, paulis, state, unit, weyl

LINK = "* is read as the link product"
NAMES = "Let $P = X$ and $D = Z$. "
IMPLICIT = "Tensor products are implicit. "


@examples(
    Equals("2*-3", -6),
    Equals("2*+3*5", 30),
    Equals("2*-3*5", -30),
    Equals("2*-3 (5)", -30),
    Equals("12/2/3", 2),
    Equals("12/-2*3", -18),
    Equals("12/2*3 (5)", 90),
    Equals("(1/2) 1", 0.5),
    Equals("1/(2) 1", 0.5),
    Equals("3//4", 0.75),
    Means("0.25(3) XZ", "3/4 XZ", "error bar"),
    Means("0.25*(3) XZ", "3/4 XZ"),
    Means("0.25(3)^2 XZ", "9/4 XZ"),
    Means("0.25(1 + 2) XZ", "3/4 XZ"),
    Means("0.25(3^2) XZ", "9/4 XZ"),
    Means("0.25(0.5) XZ", "1/8 XZ"),
    Means("2(3) XZ", "6 XZ"),
    Means("1/2 XZ", "1/2 XZ"),
    Means("XZ/2 * 3", "3/2 XZ"),
    Refused("1/2 q XZ", "a/bc is ambiguous"),
    Refused("XZ/ZZ", "A divisor must be a number"),
    Refused("XZ/0", "divides by zero"),
    Means(r"\sum_{s \in \pm} XZ", "2 XZ"),
    Means(r"$R_\pm = XX \pm YY \mp ZZ$ \[ W = R_+ + 2 R_- \]", "3 XX - YY + ZZ"),
    Means(
        r"$|v_\pm\rangle = |00\rangle \pm |01\rangle \mp |10\rangle$ \[ W = |v_+\rangle\langle 00| \]",
        unit(0, 0, 4) + unit(1, 0, 4) - unit(2, 0, 4),
    ),
    Means(
        r"$|v_\pm\rangle = |00\rangle \pm |01\rangle \mp |10\rangle$ \[ W = |v_-\rangle\langle 00| \]",
        unit(0, 0, 4) - unit(1, 0, 4) + unit(2, 0, 4),
    ),
    Refused(r"XX \mp ZZ", "two operators"),
)
def test_signs_and_divisors(example):
    example.check()


@examples(
    Means(r"X Z", "XZ"),
    Means(r"XI \cdot ZZ", "-i YZ"),
    Means("XI * ZZ * IX", "YY"),
    Means("XI @ ZZ", "-i YZ"),
    Means("XZ q", {"q": "XZ"}),
    Means("q X Z", {"q": "XZ"}),
    Means("p q X Z", {"p q": "XZ"}),
    Means("X (q) Z", {"q": "XZ"}),
    Means("X 2 Z", "2 XZ"),
    Means(r"X i Z", "i XZ"),
    Means("XZ (2)", "2 XZ"),
    Means(r"$R = XZ$ \[ W = R\, 2 \]", "2 XZ"),
    Means(r"$R = XZ$ \[ W = (2) R \]", "2 XZ"),
    Refused("X q Z", "between two operators"),
    Refused(r"$R = XZ$ \[ W = R (2) \]", "looks like an argument"),
    Refused("I*Z^{A_I}", "I* is ambiguous"),
    Refused("Z^{A_I}*I", "I* is ambiguous"),
    Means("I Z^{A_I}", "ZI"),
)
def test_numbers_among_operators(example):
    example.check()


@examples(
    Means(NAMES + r"\[ W = P I D I \]", "XIZI"),
    Means(NAMES + r"\[ W = 2 P I D I \]", "2 XIZI"),
    Means(NAMES + r"\[ W = P IY D \]", "XIYZ"),
    Means(NAMES + r"\[ W = P I D \]", "-i Y", dims="2,1"),
    Means(NAMES + r"\[ W = P X D X \]", "i Y", dims="2,1"),
    Means(NAMES + r"\[ W = P I D \cdot I \]", "-i Y", dims="2,1"),
    Means(r"Let $P = XZ$. \[ W = P \, IZ \]", "XI"),
    Means(r"Let $P = XZ$, $D = X$. \[ W = P^{A_I A_O} I D^{A_I} I \]", "IZ"),
    Means(r"Let $P = \mathrm{diag}(1,2,3)$. \[ W = P I P I \]", np.diag([1, 4, 9]), dims="3,1"),
    Refused(r"Let $P = XZ$, $D = X$. \[ W = D I P \]", "does not fit"),
)
def test_names_in_a_pauli_string(example):
    example.check()


@examples(
    Means(r"\sigma^{A_I} \cdot \sigma^{A_O}", "XX + YY + ZZ"),
    Means(r"2 \sigma^{A_I} \cdot \sigma^{A_O} Z^{B_I}", "2 XXZI + 2 YYZI + 2 ZZZI"),
    Means(r"Z^{B_I} \cdot \vec\sigma_{A_I} \cdot \vec\sigma_{A_O}/2", "1/2 XXZI + 1/2 YYZI + 1/2 ZZZI"),
    Means(r"\sigma_x^{A_I} \cdot \sigma_z^{A_O}", "XZ"),
    Means(r"\sigma^{A_I}_x \cdot \sigma^{A_O}_z", "XZ"),
    Means(r"X^{A_I} \cdot Z^{A_O}", "XZ"),
    Means(r"\sigma^{A_I} \cdot Z^{A_O}", "1/2 IZ + 1/2 ZZ", "σ is not defined"),
    Means(r"Z^{A_O} \cdot \sigma^{A_I}", "1/2 IZ + 1/2 ZZ", "σ is not defined"),
    Means(r"\sigma^{A_I} * \sigma^{B_I}", state(0, 4), "σ is not defined", dims="2,1,2,1"),
    Means(r"\sigma^{A} \cdot \sigma^{B}", state(0, 4), "σ is not defined"),
    Means(r"\sigma^{A_I B_I} \cdot \sigma^{C_I}", state(0, 8), "σ is not defined", dims="2,1,2,1,2,1"),
)
def test_a_product_of_pauli_vectors(example):
    example.check()


@examples(
    Means("XZ ⟨0|X|1⟩", "XZ"),
    Means("XZ ⟨1|Z|1⟩", "-XZ"),
    Means("2 ⟨0| X Y |0⟩ XZ", "2i XZ"),
    Means("|00⟩ ⟨01| ZI", kron(unit(0, 1, 4), "ZI")),
    Means("2 (|00⟩) (⟨01|) IX", kron(unit(0, 1, 4), "2 IX")),
    Means("XZ * (⟨0| * X * |1⟩)", "XZ"),
    Means("|0⟩^{A_I} ⟨1| Z^{A_O}", kron(unit(0, 1, 2), "Z")),
    Means("Z^{A_O} |0⟩^{A_I} ⟨1|", kron(unit(0, 1, 2), "Z")),
    Means("|0⟩^{A_I} ⟨1|^{A_O} |0⟩^{A_O} ⟨0|^{A_I} + Z^{A_O}", "IZ"),
    Refused("|0⟩^{A_I} |1⟩", "Label both"),
    Refused("Z^{A_I} ⟨1|", "Label both"),
)
def test_a_bra_finds_its_ket(example):
    example.check()


@examples(
    Means("(X + Y)^T ⊗ Z", "XZ - YZ"),
    Means("((X + Y)^T)^2 ⊗ Z", "2 IZ"),
    Means("(X + 2 I)^2^T ⊗ Z", "5 IZ + 4 XZ"),
    Means("(Y + 2 I)^T^2 ⊗ Z", "5 IZ - 4 YZ"),
    Means("(Y + 2 I)^*^† ⊗ Z", "2 IZ - YZ"),
    Means("Y^{A_O}^T", "-IY"),
    Means("1_{A_O} + 1^{A_I}", "2 II"),
    Means("q^x XZ", "9 XZ", values={"q": 3, "x": 2}),
    Refused("2^2^3 XZ", "double exponent"),
    Refused("2^{A_I}", "is a number, not an operator"),
    Refused("2_{A_I}", "is a number, not an operator"),
)
def test_scripts_in_turn(example):
    example.check()


@examples(
    Means("X (x) Z", "XZ", "(x) is read as ⊗"),
    Means("X (x) Z ⊗ Y ⊗ I", "XZYI", "(x) is read as ⊗"),
    Means("X^{A_I} X^E ⋆ X^E ⊗ Z^{A_O}", "2 XZ"),
    Means("X^{A_I} X^E ⋆ Y^{A_O} ⊗ Z^{B_I} X^E ⋆ Z^G ⋆ Z^G", "4 XYZI", on=(2, 2, 2, 2)),
    Means("X^{A_I} Z^G ⋆ Z^G X^E ⊗ Y^{A_O} X^E", "4 XY"),
    Means(r"With the link product, \[ W = X^{A_I} * X^E \otimes Y^{A_O} X^E \]", "2 XY"),
    Refused("X^{A_I} * X^E ⊗ Y^{A_O} X^E", "same wire"),
    Refused(r"With the link product, \[ W = X^{A_I} X^E \otimes Y^{A_O} X^E \]", "same wire"),
    Refused(r"(\tr_G 1^G) X^E \otimes Y^{A_O} X^E", "same wire"),
    Means("(|0⟩⟨0|^{A_I} X^E) * (X^E Z^{A_O}) Y^{B_I}", kron(state(0, 2), "2 ZYI"), LINK),
    Means("(|0⟩⟨0|^{A_I} X^E) * (X^E Z^{A_O}) · X^{A_O}", kron(state(0, 2), "2i Y"), LINK),
    Refused("(|0⟩⟨0|^{A_I} X^E) * (X^E Z^{A_O}) X^{A_O}", "Put brackets round the factors"),
    Means("X^{A_I} * Z^{A_I} Z^{A_I}", "XI"),
)
def test_tensor_and_link_products(example):
    example.check()


@examples(
    Means(r"\tr_E X^{A_I} \otimes |0⟩⟨0|^E \otimes Z^{A_O}", "XZ"),
    Means(r"Y^{B_I} \otimes 3 \tr_E X^{A_I} \otimes |0⟩⟨0|^E \otimes Z^{A_O}", "3 XZYI"),
    Means(r"\tr_E X^{A_I} 1^E \otimes Z^{A_O}", "2 XZ"),
    Means(r"\tr_{A_O} X^{A_I} 1^{A_O} \otimes Z^{A_O}", "2 XZ"),
    Means(r"\tr_{A_O} X^{A_I} \otimes 1^{A_O}", "2 XI", "does not name A_O"),
    Means(r"\tr_{A_O} (X^{A_I}) \otimes Z^{A_O}", "2 XZ", "does not name A_O"),
    Means(r"\tr_{A_O} XI \otimes Z^{A_O}", "2 XZ"),
)
def test_how_far_a_trace_reaches(example):
    example.check()


@examples(
    Means(r"$R(p, q) = p XX + q ZZ$ \[ W = R(2, 3) \]", "2 XX + 3 ZZ"),
    Means(r"$R(p) = p XY$ \[ W = 5 R(2)^T \cdot ZI \]", "10i YY"),
    Means(r"$R_1(p) = p XX$, $R_2(p) = p ZZ$ \[ W = R_2(3) \]", "3 ZZ"),
    Means(r"$f(p) = p^2$ \[ W = f(q + 1) XZ \]", {"q q": "XZ", "q": "2 XZ", "": "XZ"}),
    Means("f(q + 1) XZ", {"f q": "XZ", "f": "XZ"}),
    Means("U(1,2)^{A_I}", weyl(1, 2, 3), dims="3,1"),
    Means(r"$U = XZ$ \[ W = U (ZZ) \]", "-i YI"),
    Refused("U(1,-1)^{A_I}", "two whole numbers from 0"),
    Refused("XZ + U(1/2,1)", "column 6: An index of U must be a whole number"),
)
def test_calls(example):
    example.check()


@examples(
    Means(r"$A = XI$, $B = ZI$ \[ W = (I + A)(I + B) \]", "II + XI + ZI - i YI", "read as a matrix product"),
    Means(r"$A = XIII$, $B = ZIII$ \[ W = (I + A)(I + B) \]", "IIII + XIII + ZIII - i YIII"),
    Means(r"$A = XI$ \[ W = A (II + ZI) \]", "XI - i YI"),
    Means(r"$A = XI$ \[ W = (II + ZI) A \]", "XI + i YI"),
    Refused(r"$A = XI$ \[ W = (II + ZI)(I + A) \]", "write ⊗ between them"),
    Refused(r"$A = XI$, $B = Z$ \[ W = (I + B)(I + A) \]", "write ⊗ between them"),
    Refused(r"\[ W = (I + H)(I + H) \]", "write ⊗ between them"),
    Means(IMPLICIT + r"\[ W = (I + X)(I + Z) \]", "II + XI + IZ + XZ", "read as a tensor product"),
    Means(IMPLICIT + r"\[ W = (I + X) Z \]", "IZ + XZ"),
    Means(IMPLICIT + r"\[ W = Z (I + X) \]", "ZI + ZX"),
    Means(IMPLICIT + r"\[ W = (I + X)(III + ZZZ) \]", "IIII + XIII + IZZZ + XZZZ"),
    Means(IMPLICIT + r"$A = X$, $B = Z$ \[ W = (I + A)(I + B) \]", "II + XI + IZ + XZ", "read as a tensor product"),
    Means(IMPLICIT + r"$A = XIII$, $B = ZIII$ \[ W = (I + A)(I + B) \]", "IIII + XIII + ZIII - i YIII"),
    Means(r"$R = IXZI$ \[ W = R Z^{A_O} \]", "-i IYZI"),
    Means(r"$R = IXZI$ \[ W = Z^{A_O} R \]", "i IYZI"),
    Refused(r"$R = IX$ \[ W = Z^{A_O} R \]", "Label both"),
    Refused(r"$R = IX$ \[ W = R Z^{A_O} \]", "Label both"),
    Refused("IXZI Z^{A_O}", "Label both"),
    Means("(|1⟩⟩ ⟨⟨1|)^{A_I A_O}", pairs(3), dims="3,3"),
    Means("((|1⟩⟩) (⟨⟨1|))^{A_I A_O}", pairs(3), dims="3,3"),
    Means("((|1⟩⟩) (⟨⟨1|) (2))^{A_I A_O}", 2 * pairs(2), "without a label is taken in dimension 2"),
    Means("(IX · |1⟩⟩⟨⟨1|)^{A_I A_O}", paulis("IX") @ pairs(2)),
)
def test_brackets_and_names_side_by_side(example):
    example.check()
