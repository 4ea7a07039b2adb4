import pytest

from causalspec.symbolic import Dense, Matrix, WeylSum, processes
from causalspec.symbolic.numbers.algebraic import I
from causalspec.symbolic.operators import strings
from causalspec.verify import InputError, load

OCB = processes.ocb()


@pytest.mark.parametrize(
    "text",
    [
        "0.25 IIII + sqrt(2)/8*IZZI + 2^(-5/2) ZIXZ",
        "1/4 + (izzi + zixz)/Sqrt[32]",
        "W = ¼·[𝟙 + (𝟙⊗Z⊗Z⊗𝟙 + Z⊗1⊗X⊗Z)/√2].",
        "(id + (Z_AO Z_BI + Z_B_O X_B_I Z_A_I)/sqrt(2))/4  # labelled",
        "(1 + (Z[A_O]*Z[B_I] + Z(A_I) X(B_I) Z(B_O))*cos(pi/4))/4",
        "(𝕀 + (σzᴬᴼ σzᴮᴵ + σ₃ᴬᴵ σ₁ᴮᴵ σ₃ᴮᴼ)/√2)/4",
        "(kron(I, I, I, I) + (kron(I, Z, Z, I) + kron(Z, I, X, Z))/2**0.5)/4",
        "0.25 IIII\n+ sqrt(2)/8 IZZI\n+ sqrt(2)/8 ZIXZ",
        "(IIII + (IZZI - i*ZIYZ*IIZI)/root(x^2 - 2, 1))/4",
        "(IIII + (IZZI - (ZIYZ)^T*IIZI/i)/sqrt(2))/4",
        "(1 + (I⊗(|0><0| - |1><1|)⊗Z⊗I + Z⊗I⊗(|0><1| + |1><0|)⊗Z)/sqrt(2))/4",
        r"\frac{\mathbb{1}^{\otimes 4}}{4} + \frac{\sqrt2}{8}(\id ZZ\id + Z\id XZ)",
        r"\tfrac14 \mathbb{1}_{16} + \tfrac1{4\sqrt2}\left\{(ZZ)^{A_O B_I} + Z_{A_{in}} (X\otimes Z)^{B}\right\}",
        r"W^{A_I B_I A_O B_O} = (IIII + (IZZI + ZXIZ)/\sqrt{2})/4",
        r"W_{\mathrm{OCB}} := \frac{1\!\!1 + e^{i\pi/4}\frac{1-i}{2}(\hat\sigma^z_{A_2}\sigma^{(B_1)}_z + ZIXZ)}{4}",
        r"\def\s#1{\sigma_{#1}}\newcommand\t[2][z]{\s{#1}^{#2}}$\frac14+\frac{\t{A_O}\t{B_I}+\t{A_I}\t[x]{B_I}\t{B_O}}{\sqrt{32}}$",
        "\\begin{align} W &= \\frac14 (IIII + (IZZI + ZIXZ)/\\sqrt2) \\\\[2pt] &= IIII/4 + (IZZI + ZIXZ)/\\sqrt{32}.\\end{align}",  # noqa: E501
        "Pauli;Coefficient\nIIII;1/4\nIZZI;sqrt(2)/8\n\nZIXZ;√2/8;;\n",
        "My process\n\ncoefficient\tstring\n1/4\tiiii\nsqrt(2)/8\tizzi\nsqrt(2)/8\tzixz",
        "IIII 1/4\nIZZI sqrt(2)/8\nZIXZ sqrt(2)/16\nZIXZ sqrt(2)/16",
        '{"IIII": "1/4", "IZZI": "sqrt(2)/8", "ZIXZ": "sqrt(2)/8"}',
        '{"dims": [2,2,2,2], "terms": [{"pauli": "IIII", "c": "1/4"}, ["IZZI", "2^(1/2)/8"], ["sqrt(2)/8", "ZIXZ"]]}',
    ],
)
def test_spellings_of_ocb(text):
    assert load(text).operator == OCB


def test_kets_qudits_and_the_ends_of_time():
    channel = WeylSum.paulis({"IIII": 1, "IXXI": 1, "IYYI": -1, "IZZI": 1}) / 4
    for text in [
        r"\frac12 \kket{\mathbb{1}}\bbra{\mathbb{1}}^{A_O B_I}",
        r"\ketbra{\Phi^+}{\Phi^+}_{A_O B_I}",
        "((|00> + |11>)(<00| + <11|))^{A_O B_I}/2",
        r"\frac12\begin{pmatrix}1&0&0&1\\0&0&0&0\\0&0&0&0\\1&0&0&1\end{pmatrix}^{A_O B_I}",
    ]:
        assert load(text).operator == channel
    assert load("|+i><+i|⊗I").operator == WeylSum.paulis({"II": 1, "YI": 1}) / 2
    assert load("|0><1|^{A_I}").operator == WeylSum.paulis({"XI": 1, "YI": I}) / 2
    wire = load("|1>>^{P A_I} |1>>^{A_O F}", dims="1,3,3,3,3,1")
    bell = Matrix.column([int(k % 4 == 0) for k in range(9)])
    assert wire.layout.names == ("P", "A", "F")
    assert wire.operator == Dense(wire.layout, bell.kron(bell) @ bell.kron(bell).dagger())
    assert load("Z^P Z^{A_I} + Z^F").layout.dims == (1, 2, 2, 2, 2, 1)
    assert load("Z^{A_1^O} Z^{A_2^I}").layout.names == ("A1", "A2")
    clock, shift = strings.weyl(3, 1, 0), strings.weyl(3, 1, 2)
    for text, expected in [
        ("U(1,0)^{A_I} U_{1,2}^{A_I}", clock @ shift),
        ("U(1,2)^{A_I}†", shift.dagger()),
        ("(U(1,2)^{A_I})^T", shift.transpose()),
        ("U(1,2)^{A_I} |1><2|^{A_I} U(1,2)^{A_I}", shift @ Matrix.sparse({(1, 2): 1}, (3, 3)) @ shift),
    ]:
        assert load(text, dims=[3, 1]).operator.to_dense().matrix == expected
    assert load("|2><2|^{A_I}", dims=[4, 1]).operator == load("|10><10|", dims=[4, 1]).operator
    assert load("|0><1|^{A_I}", dims=[2, 2**10]).operator.spelled()["Y" + "I" * 10] == I / 2


ONES = "[[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]"


@pytest.mark.parametrize(
    "left",
    [
        "W",
        "W'",
        "W_{OCB}",
        "W^{(2)}",
        "W^{AB}",
        "W_1(x, -y)",
        "U W U^†",
        r"\tilde W^{A \prec B}",
        r"\Upsilon_{2:0}",
        "ρ",
        "W2",
        "IZZI/2 + IZZI/2",
    ],
)
def test_left_hand_sides(left):
    assert load(f"{left} = IZZI").operator == load("IZZI").operator


@pytest.mark.parametrize(
    ("text", "message"),
    [
        *((f"{left} = IIII/4", "more than a name") for left in ("2W", "W - ZZZZ", "W^2", r"\frac{W}{2}", "-W")),
        ("IIII/4 + ZZZZ = IIII/4", "differs"),
        *((f"W^{{{wires}}} = IIZI", "--wires") for wires in ("A_0 B_0 A_1 B_1", "A B A' B'", "BA")),
        (r"\sigma_z^{(1)}\sigma_z^{(2)}\sigma_z^{(3)}\sigma_z^{(4)}", "power or the factor's place"),
        ("|0><0|^2 |1><1|^1", "power or the factor's place"),
        (r"1 + \lambda_3^{A_O} \lambda_3^{B_I}", "not an operator"),
        ("ρ ⊗ III", "not an operator"),
        (r"\sum_k IIII", "range of this sum"),
        (r"\bar{Y} III", "not understood"),
        (r"W = IZZI \in L(A_I \otimes B_I)", "--wires"),
        *((f"IZZI/4{factor}", "ambiguous") for factor in ("(1 - 1/2)", "cos(pi/3)", "x", "sqrt(2)")),
        *((f"{factor}\n{ONES}", "factor|beside") for factor in ("W = 2 *", "1.0e-03 *", "1/4", "W = 1/sqrt(2)")),
        ("W = 2 *\n" + "1,0,0,0\n" * 4, "factor|entries"),
        ('{"scale": 2, "terms": {"II": 1}}', "'scale'"),
        (f'{{"imag": {ONES}}}', "no real ones"),
        ("string,im\nII,1\n", "no real ones"),
        (r"\newcommand{\c}{2}{\renewcommand{\c}{1}} \[ \c IIII \]", "redefined"),
        (r"\newcommand{\c}{2}\ifdraft\renewcommand{\c}{1}\fi \[ \c IIII \]", "redefined"),
    ],
)
def test_what_has_two_readings_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        load(text)


@pytest.mark.parametrize(
    ("text", "values"),
    [
        (r"\cos\theta IIII", {"theta": "pi/3"}),
        (r"\frac{1}{d} IIII", {"d": 2}),
        (r"\sqrt{p + q} IIII, \qquad 0 \le p \le 1.", {"p": 0.25, "q": 0}),
        (r"W = x IIII, \quad x \in [0, 1]", {"x": "1/2"}),
    ],
)
def test_a_parameter_with_a_value_may_stand_anywhere(text, values):
    assert load(text, values=values).operator == load("IIII/2").operator
    with pytest.raises(InputError, match="Unknown parameter 'k'"):
        load(text, values=values | {"k": 1})


@pytest.mark.parametrize(
    "text",
    [
        *(f"W {sign} IIII/4" for sign in ("~=", "!=", "<=", ">=", "=<", "=>", "=~", "/=", "≠", "~", "≠ V =", "= V !=")),
        *(r"W ~= \frac14 IIII", r"W \neq IIII", r"W \le V = IIII", r"W \not= IIII", "W~=IIII"),
        *("II ~ ZZ", "~IIII", "IIII + ~0.5 IZZI", "x! IIII", "II < ZZ"),
    ],
)
def test_no_sign_is_read_as_another(text):
    with pytest.raises(InputError):
        load(text)


@pytest.mark.parametrize(
    "text",
    ["W~=~2~IZZI", "IZZI~+~IZZI", r"$W ~= 2 IZZI~$", r"W = ~\frac42 IZZI", "W^{A<B} = 2 IZZI", "|w><w| = 2 IZZI"],
)
def test_ties_and_names_are_no_relations(text):
    assert load(text).operator == load("2 IZZI").operator


@pytest.mark.parametrize("values", [{"x1^2": 1}, {"-x1": 1}, {"2x1": 1}, {"x1~": 1}, {"x1": 1, "x_1": 2}])
def test_a_value_belongs_to_one_parameter(values):
    with pytest.raises(InputError, match="parameter"):
        load("x1 IIII", values=values)
