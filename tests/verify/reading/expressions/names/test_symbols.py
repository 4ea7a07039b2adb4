"""What a letter means."""

import numpy as np
from formula_examples import Equals, Means, Refused, examples, kron, state, unit, weyl

UNDEFINED, NO_OPERATOR = "is not defined before this equation", "is a number, not an operator"
D = "d is read as the dimension of a wire"
HADAMARD = np.array([[1, 1], [1, -1]]) / 2**0.5
SWAP_OF_QUTRITS = np.eye(9)[[0, 3, 6, 1, 4, 7, 2, 5, 8]]


@examples(
    Equals("i + 2 im", 3j),
    Equals("I + 2*j", 3j, in_cell=True),
    Equals(r"\sum_{i=2}^3 i", 5),
    Means("i^2 XZ", "-XZ"),
    Means("j XZ + i_1 ZZ", {"j": "XZ", "i_1": "ZZ"}),
    Means(r"q' XX + q_1 YY + \tilde q ZZ + q_{a b}^2 II", {"q'": "XX", "q_1": "YY", "q̃": "ZZ", "q_ab q_ab": "II"}),
    Means(r"\sum_{k=1}^2 k q_k XZ", {"q_1": "XZ", "q_2": "2 XZ"}),
    Means("q_1 XX + q ZZ + q' YY", {"": "2 XX", "q": "ZZ", "q'": "YY"}, values={"q_1": 2}),
    Means(r"\hat X ⊗ \hat{\sigma}_z", "XZ"),
    Refused("q_{A_I} XZ", NO_OPERATOR),
    Refused("q_1_2 XZ", NO_OPERATOR),
    Refused("sqr(2) XZ", "Unknown word 'sqr'"),
    Refused(r"\sum_{o \in \{0,1\}^2} o_3 XZ", "Write o_1 to o_2"),
    Refused(r"\sum_{o \in \{0,1\}^2} o_0 XZ", "Write o_1 to o_2"),
    Refused(r"\sum_{o \in \{0,1\}^2} o XZ", "Write o_1 to o_2"),
    Means(r"\sum_{k=1}^1 k_2 XZ", {"k_2": "XZ"}),
    Means(r"\sum_{X \in \{X,Z\}} X_{A_O}", "IX + IZ"),
    Equals(r"\sum_{j,k=0}^2 (j + 1) \delta_{jk}", 6),
    Equals(r"\sum_{j=0}^2 j \delta_{j+1,3}", 2),
    Equals(r"\sum_{j=1}^2 j \delta_{j,2}^2", 2),
    Means(r"\delta XZ + \delta_1 ZZ", {"δ": "XZ", "δ_1": "ZZ"}),
    Refused(r"\sum_{j=0}^1 \delta_j XZ", "compares two indices"),
)
def test_numbers_and_indices(example):
    example.check()


@examples(
    Means("σ_0 σ_1 σ_2 σ_3", "IXYZ"),
    Means("σ^x σ_Y", "XY"),
    Means("σ_1^z σ^x_2", "ZX", "Numbered wires"),
    Means("σ_x^Z", "X"),
    Means("σ^Z_x", "X"),
    Means("σ_+ ⊗ σ^-", kron(unit(0, 1, 2), unit(1, 0, 2)), "σ_± is read as"),
    Means("σ^{A_O}_+ Z^{A_I}", kron("Z", unit(0, 1, 2)), "σ_± is read as"),
    Refused("σ ⊗ Z", "needs an axis"),
    Refused("σ_7^{A_I}", "needs an axis"),
    Means("I_4", "II"),
    Means("I_8 ⊗ Z", "IIIZ"),
    Means("I_32 ⊗ Z", "IIIIIZ"),
    Means("I_1^{A_I} Z^{A_O}", "Z", on=(1, 2)),
    Means("𝟙_{2×2} ⊗ Z", "IZ"),
    Means("I_3^{A_I} Z^{A_O}", kron(np.eye(3), "Z")),
    Means("I_6^{A_I} Z^{A_O}", kron(np.eye(6), "Z")),
    Means("I_d^{A_I} Z^{A_O}", kron(np.eye(3), "Z"), values={"d": 3}),
    Means("Z_1 I_2", "ZI", "Numbered wires"),
    Means("Id ⊗ X ⊗ eye ⊗ ℐ", "IXII"),
    Refused("I^4", "a power or the factor's place"),
    Means("U_{1,2}^{A_I}", weyl(1, 2, 3), dims="3,1"),
    Means("U(0,1)^{A_I}", weyl(0, 1, 3), dims="3,1"),
    Means(r"\sum_{a=1}^1 U_{a,0}^{A_I}", weyl(1, 0, 3), dims="3,1"),
    Refused("U_{A,B}", UNDEFINED),
    Refused("V_{1,2}", UNDEFINED),
)
def test_pauli_operators_and_identities(example):
    example.check()


@examples(
    Means("CNOT", np.eye(4)[[0, 1, 3, 2]]),
    Means("CX^{A_O A_I}", np.eye(4)[[0, 3, 2, 1]]),
    Means("CZ", np.diag([1, 1, 1, -1])),
    Means("CZ XI", np.diag([1, 1, 1, -1]) @ kron("XI")),
    Means("SWAP", np.eye(4)[[0, 2, 1, 3]]),
    Means("SWAP†^{A_I A_O}", SWAP_OF_QUTRITS, dims="3,3"),
    Means("(SWAP)^{A_I A_O}", SWAP_OF_QUTRITS, dims="3,3"),
    Means("SWAP^{A_I A_O} diag(1,1,1)^{A_O} Z^{B_I}", kron(SWAP_OF_QUTRITS, "ZI"), on=(3, 3, 2, 2)),
    Means("H ⊗ Z", kron(HADAMARD, "Z"), "Hadamard"),
    Means("S^{A_I} T_{A_O}", kron(np.diag([1, 1j]), np.diag([1, 1j**0.5])), "phase gate", "e^{iπ/4}"),
    Means("S† ⊗ Z", kron(np.diag([1, -1j]), "Z"), "phase gate"),
    Means("S^2 ⊗ X", "ZX", "phase gate"),
    Refused("S ⊗ Z", "'S' " + UNDEFINED),
    Refused("H^{A_I A_O}", "'H' " + UNDEFINED),
    Refused("H_1^{A_I}", "'H_1' " + UNDEFINED),
    Refused("H'†", '"H\'" ' + UNDEFINED),
)
def test_gates(example):
    example.check()


@examples(
    Means("ρ^{A_I} Z^{A_O}", kron(state(0, 2), "Z"), "ρ is not defined"),
    Means("τ_1^{A_I} Z^{A_O}", kron(state(0, 2), "Z"), "τ is not defined"),
    Means("ρ^{A_I} Z^{A_O}", kron(state(1, 2), "Z"), values={"ρ": "|1>"}),
    Means("ρ^{A_I} Z^{A_O}", "ZZ", values={"ρ": "|0><0| - |1><1|"}),
    Means("ω XZ", {"ω": "XZ"}),
    Refused("ρ_{ab}^{A_I}", NO_OPERATOR),
    Refused("ρ_1'_{ab}^{A_I}", NO_OPERATOR),
    Refused("μ^{A_I}", NO_OPERATOR),
)
def test_free_states(example):
    example.check()


@examples(
    Means("d_{A_I} 1^{A_O}", 2 * np.eye(6), dims="2,3"),
    Means("D_{A_O}^2 1^{A_O}", 9 * np.eye(6), dims="2,3"),
    Means("d_A 1^{A_O}", 2 * np.eye(6), "dimension of A_I alone", dims="2,3"),
    Means("d_I 1^{A_O B_I}", 10 * np.eye(30), "dimension of A_I B_I.", dims="2,3,5,1"),
    Means("d_O 1^{P A_I A_O F}", 6 * np.eye(12), "dimension of A_O P.", dims="1,3,2,2,1,1"),
    Means("tr_{B_I}(1^{B_I}) d_I Z^{A_I}", "4 ZI", "dimension of A_I."),
    Means("d_E Z^{A_I} tr_E diag(1,0,0)^E", "3 ZI"),
    Refused("d_{AB} 1^{A_I B_I}", "one wire or of both"),
    Refused("d_{AE} 1^{A_I}", "one wire or of both"),
    Refused("d_I Z^C", "No agent is named"),
    Means("d_1 XZ + d ZZ", {"d_1": "XZ", "d": "ZZ"}),
    Means("XZ/d", "1/2 XZ", D),
    Means("1^{A_I A_O}/d", np.eye(9) / 3, D + ", 3", dims="3,3"),
    Means(r"$d = 3$ \[ W = 1^{A_I A_O}/d \]", np.eye(9) / 3),
    Means("1^{A_I A_O} d", "II", values={"d": 1}),
    Means("1^{A_I A_O} d", "7/2 II", values={"d": "7/2"}),
    Means("1^{A_I A_O} d", 8**0.5 * np.eye(4), values={"d": "sqrt(8)"}),
    Means("1^{A_I A_O} d", "2000 II", values={"d": 2000}),
    Means("1^{A_I A_O} q", "3 II", values={"q": 3}),
    Means(r"\[ q = 3 \] \[ W = 1^{A_I A_O} q \]", "3 II"),
    Means(r"\[ d_1 = 3 \] \[ W = 1^{A_I A_O} d_1 \]", "3 II"),
    Means(r"\[ d = 3 + q \] \[ W = 1^{A_I A_O} d \]", {"": "3 II", "q": "II"}),
)
def test_dimensions(example):
    example.check()


@examples(
    Means(r"$R = XY$, $R_2 = ZZ$ \[ W = R^2 + 3 R_2 \]", "II + 3 ZZ"),
    Means(r"$R = XY$ \[ W = R^T + 2 R^\dagger + 4 R^* + 8 R^{T_{A_I}} \]", "5 XY"),
    Means(r"$R = X$ \[ W = R^{\otimes 2} \]", "XX"),
    Means(r"$R = X$ \[ W = R^C \]", "X"),
    Means(r"$R = X$ \[ W = Z^C R_C \]", "i Y"),
    Means(r"$R = X$ \[ W = \sum_{k=1}^2 R^k ⊗ Z \]", "XZ + IZ"),
    Refused(r"$R = X$ \[ W = R_C \]", "'R_C' " + UNDEFINED),
    Refused(r"$R = X$ \[ W = R^{c} \]", "'R^c' " + UNDEFINED),
    Refused(r"$R = X$ \[ W = R^{(1)} \]", UNDEFINED),
    Means(r"$q = 2$ \[ W = q^3 XX + q_1 YY + q' ZZ \]", {"": "8 XX", "q_1": "YY", "q'": "ZZ"}),
    Means(r"$I = X$, $\tilde I = Z$ \[ W = I ⊗ \tilde I \]", "IZ"),
    Means(r"$\pi = 3$ \[ W = \cos(\pi) XZ \]", "-XZ"),
    Means(r"$X = Z$ \[ W = XY \]", "ZY"),
    Means(r"$X = 2$ \[ W = XY \]", "XY"),
    Means(r"$X = Q$ \[ W = XY \]", "XY"),
    Means(r"\[ X = Q \] \[ W = XY \]", "XY", "The equation for X on line 1 cannot be read"),
    Means(r"$a = y$ \[ W = a XZ \]", {"a": "XZ"}),
    Means(r"\[ a = y \] \[ W = a XZ \]", {"y": "XZ"}),
    Means(r"$a = \pi/3$ \[ W = \cos(a) XZ \]", "1/2 XZ"),
    Means(r"$a = y X$ \[ W = a ⊗ Z \]", {"y": "XZ"}),
    Means(r"$A = y$ \[ W = A XZ \]", {"y": "XZ"}),
    Refused(r"$f(x) = Q$ \[ W = f(1) XZ \]", "'Q' " + UNDEFINED),
    Refused(r"$\rho = Q$ \[ W = \rho^{A_I} \]", "'Q' " + UNDEFINED),
    Means(
        r"We had $q_1 = 2$. \section{Next} \[ W = q_1^2 XZ \]", {"q_1 q_1": "XZ"}, "value of q_1 on line 1 is not used"
    ),
    Means(r"We had $q_1 = 2$. \section{Next} \[ W = q XZ \]", {"q": "XZ"}),
)
def test_the_text_overrules_a_letter(example):
    example.check()
