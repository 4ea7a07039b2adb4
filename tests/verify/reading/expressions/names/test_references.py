"""Which definition a name refers to, and what it is worth there."""

from formula_examples import Means, Refused, examples, kron, state

UNDEFINED, DIFFER = "is not defined before this equation", "differ, and the equation needs it"
NOT_COMPARED = "is used. Not all could be compared"


def after(definitions, formula):
    return rf"\[ {definitions} \] \[ W = {formula} \]".replace(";", r"\] \[")


@examples(
    Means(after("R = XX; R = ZZ", "R"), "ZZ"),
    Means(after("R_k = k XX; R_2 = ZZ", "R_2 + R_3"), "ZZ + 3 XX"),
    Means(after("R_2 = ZZ; R_k = k XX", "R_2 + R_3"), "ZZ + 3 XX"),
    Means(after("R_k = k XX; R = ZZ", "R_3 + R"), "ZZ + 3 XX"),
    Means(after("R_{jk} = j XX + k ZZ", "R_{23}"), "2 XX + 3 ZZ"),
    Means(after("R_{j|k} = j XX + k ZZ", "R_{12|1/2}"), "12 XX + 1/2 ZZ"),
    Means(after("R_k = k XX", "R_{12}"), "12 XX"),
    Means(after("R_k = k XX", "R_{q}"), {"q": "XX"}),
    Means(after("R_j^{(k)} = j XX + k ZZ", "R_2^{(3)}"), "2 XX + 3 ZZ"),
    Means(after("R(k) = k XX; R = ZZ", "R(3) + R"), "3 XX + ZZ"),
    Means(after(r"R(k) = |k,0⟩⟨k,0|", "R(1)"), state(2, 4)),
    Means(after("R(k) = k XX", "R(2) + R(3)"), "5 XX"),
    Refused(after("R_{jk} = j XX + k ZZ", "R_{234}"), UNDEFINED),
    Refused(after("R_{j,k} = j XX + k ZZ", "R_{2,X}"), UNDEFINED),
    Refused(after("R_{jk} = j XX", "R_{23}"), UNDEFINED),
    Refused(after(r"R_s = \sqrt2 \cos(\pi) XX", "R_1"), UNDEFINED),
    Refused(after("R_{k+1} = k XX", "R_1"), UNDEFINED),
    Refused(after("R_k = k XX", "R_Q"), UNDEFINED),
    Refused(after(r"|v_\pm⟩ = |00⟩ \pm |11⟩", "|v_1⟩"), "is not known"),
    Refused(r"$R = XX$. For any process $R$, \[ W = R \]", "stands for any process"),
    Refused(after("R = Q", "R"), "This is the definition of R, which the equation needs"),
    Refused(after("R = Q; V = R", "V"), "This is the definition of R, which the equation needs"),
)
def test_scripts_and_arguments(example):
    example.check()


@examples(
    Means(after("R^{A_O A_I} = XZ", "R"), "ZX"),
    Means(after("R^{A_I A_O} = XZ", "R^{B_O A_I}"), "ZIIX"),
    Means(after("R^{A_I A_O} = XY", "R^T"), "-XY"),
    Means(after("R^{A_I A_O} = XY", "R^{T}_{A_I B_I}"), "-XIYI"),
    Means(after("R^{A_I} = X; R^{A_O} = Z", "R^{A_I} R^{A_O}"), "XZ"),
    Means(after("R^{A_I} = X", "R^{A_I} R^{A_O}"), "XX"),
    Means(after("R^{A_I B_I} = X^{A_I}", "R"), "XIII"),
    Means(after("R^{A_I A_O} = 3", "R"), "3 II"),
    Means(after("R^{CD} = X^C Z^D; V^{CD} = R^{CD} (Z^C)^{CD}", "V^{A_O A_I}"), "-i ZY"),
    Means(after("R = X^{A_I} Z^{A_O}; V^{A_I A_O} = 1 + R", "V^{B_I B_O} + 2 R"), "IIII + IIXZ + 2 XZII"),
    Means(after("|v⟩ = |1⟩^{A_I}; V^{A_I} = |v⟩⟨v|", "V^{A_O} Z^{A_I}"), kron("Z", state(1, 2))),
    Means(after("R^{CD} = XZ", "R^{CD}"), "XZ", on=(2, 2)),
    Means(after(r"R^{A_I \prec B_I} = XZ", r"R^{A_I \prec B_I}"), "XZ", on=(2, 2)),
    Means(after("R_F = ZZ^{A_I A_O}; R = XX", "R_F + R"), "ZZ + XX"),
    Means(after("R = XX; R_F = ZZ^{A_I A_O}", "R"), "XX"),
    Means(after("R_F = XZZX", "R_F"), "XZZX", on=(2, 2, 2, 2)),
    Means(after("R_F = Z", "R_F"), "Z", on=(2, 1)),
    Means(after("R_F = Z^F X^{A_I}", "R_F"), "XIZ"),
    Means(after("|v⟩^{A_I A_O} = |1⟩^{A_I}", "|v⟩⟨v| Z^{A_O}"), kron(state(1, 2), "Z")),
    Refused(after("R^{A_I A_O} = XZ", "R^{A_O A_I}"), "another order"),
    Refused(after("R^{A_I A_O} = XZ", "R^{B_I}"), UNDEFINED),
    Refused(after("R^{A_I A_O} = XZ", "R^{CD}"), UNDEFINED),
    Refused(after("R^{CD} = X^C", "R^{A_I A_O}"), UNDEFINED),
)
def test_wires_in_a_name(example):
    example.check()


@examples(
    Means(after("R = XX + XX = 2 XX", "R"), "2 XX"),
    Means(after("R = Q = XX", "R"), "XX", "number 2 " + NOT_COMPARED),
    Means(after("R = XX = Q", "R"), "XX", "number 1 " + NOT_COMPARED),
    Means(after("R = q XX = XX", "R"), "XX", NOT_COMPARED),
    Means(after("R = 2 = XX", "R"), "XX", NOT_COMPARED),
    Means(after("R = |00⟩⟨00| = XX", "R"), "XX", NOT_COMPARED),
    Means(after("R = X^{A_I} = Z^{A_O}", "R"), "IZ", NOT_COMPARED),
    Means(after("R = XX/3 = 0.333 XX", "R"), "1/3 XX", NOT_COMPARED),
    Means(after(r"Q = 1/3 \approx 1/4", "Q XX"), "1/3 XX", NOT_COMPARED),
    Refused(after("R = ZZ = XX", "R"), DIFFER),
    Refused(after("Q = 1/3 = 0.33", "Q XX"), DIFFER),
    Means(after("Q = 2/3 = 0.667", "Q XX"), "2/3 XX"),
    Means(after(r"Q = 2/3 \approx 0.66", "Q XX"), "2/3 XX"),
    Means(after("Q = 0.667 = 2/3", "Q XX"), "2/3 XX"),
    Means(after("Q = 0.66667 = 0.667", "Q XX"), "0.667 XX"),
    Means(after("Q = 0.667 = 0.66667", "Q XX"), "0.66667 XX"),
    Refused(after("Q = 2/3 = 0.668", "Q XX"), DIFFER),
    Refused(after("Q = 2/3 = 0.665", "Q XX"), DIFFER),
    Refused(after("Q = 0.66667 = 0.668", "Q XX"), DIFFER),
    Means(after(r"Q = \pi/4 \approx 0.785", "Q XX"), "0.785 XX", NOT_COMPARED),
    Means(after(r"Q = \pi/4 \approx 0.785", r"\tan(Q) XX + Q ZZ"), "XX + 0.785 ZZ", NOT_COMPARED),
    Refused(after(r"Q = \pi/4", "Q XX"), "π is not algebraic"),
)
def test_a_definition_with_several_sides(example):
    example.check()


def chain(length):
    return after(";".join(["R_{1} = XZ", *(f"R_{{{k + 1}}} = R_{{{k}}}" for k in range(1, length))]), f"R_{{{length}}}")


@examples(Means(chain(29), "XZ"), Refused(chain(30), "chain of definitions"))
def test_the_longest_chain_has_thirty_equations(example):
    example.check()
