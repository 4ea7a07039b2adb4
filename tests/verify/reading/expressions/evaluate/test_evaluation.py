"""Equations as manuscripts have them. Each expected operator is a Pauli sum that was worked out on paper."""

import numpy as np
import pytest
from formula_examples import Equals, Means, Refused, examples, kron, pairs, projector, state, unit

from causalspec.symbolic import is_valid, processes
from causalspec.verify import InputError, load
from causalspec.verify.process import backend_of

CHANNEL = "(II + XX - YY + ZZ)/2"
"""|𝟙⟩⟩⟨⟨𝟙|."""
A_TO_B = f"(I + Z)/2 ⊗ {CHANNEL} ⊗ I"
ZZ = "(IIII + IZZI)/4"
ONE_WAY = r"\ketbra{0}{0}^{A_I} \otimes %s \otimes \id^{B_O}"


def same(text, expected, dims=(2, 2, 2, 2), **options):
    found = load(text, **options)
    assert found.layout.dims == dims
    assert backend_of(found).family == backend_of(load(expected, dims=dims)).family
    return " ".join(found.notes)


@pytest.mark.parametrize(
    "channel",
    [
        r"|\mathbb{1}\rangle\!\rangle\langle\!\langle\mathbb{1}|^{A_O B_I}",
        r"\|I\rangle\rangle\langle\langle I\|_{A_O B_I}",
        r"|\id\rrangle^{A_O B_I}\llangle\id|",
        r"|\id\rangle\mkern-3mu\rangle_{A_O,B_I}\,{}_{A_O,B_I}\langle\mkern-3mu\langle\id|",
        r"\left|1\right\rangle\!\left\langle 1\right|^{A_O B_I}",
        r"[[\id]]^{A_O B_I}",
        r"[\![\mathcal{I}]\!]_{A_O B_I}",
        r"\llbracket 1 \rrbracket^{A^{\rm out} B^{\rm in}}",
        r"2\dyad{\Phi^+}^{A_O B_I}",
        r"\sum_{ij} |i\rangle\langle j|^{A_O} \otimes |i\rangle\langle j|^{B_I}",
        r"\sum_{j,k \in \{0,1\}} \ket{jj}\bra{kk}^{A_O B_I}",
        r"\sum_{j=0}^{d-1}\sum_{k=0}^{d-1} \ketbra{j,j}{k,k}_{O_A I_B}",
        r"\sum_{j,k=0,1} \ket{j}^{A_O}\ket{j}^{B_I}\bra{k}^{A_O}\bra{k}^{B_I}",
        r"\frac12 \sum_{\mu=0}^3 (\sigma_\mu^T)^{A_O} \sigma_\mu^{B_I}",
        r"\frac12 \Big(1 + \sum_{P \in \{X,Y,Z\}} P^{A_O} P^{B_I}\Big)^{T_{B_I}}",
        r"(\mathrm{SWAP}^{A_O B_I})^{T_{A_O}}",
        r"\big(\ketbra{00} + \ketbra{11} + (\ketbra{00}{11} + \text{H.c.})\big)^{A_O B_I}",
        r"\left([[\id]]^{A_O E} * [[\id]]^{E B_I}\right)",
        r"\left([[Y]]^{A_O \alpha_1} \star [[Y]]^{\alpha_1 B_I}\right)",
        r"\Tr_{E}\left[ [[\id]]^{A_O B_I} \otimes \proj{+}^E \right]",
        r"\bra{0}^{C} \left(\proj{0}^C [[\id]]^{A_O B_I} + \proj{1}^C\right) \ket{0}^{C}",
        r"\mqty(1&0&0&1\\0&0&0&0\\0&0&0&0\\1&0&0&1)^{A_O B_I}",
        r"\underbrace{[[\id]]^{A_O B_I}}_{\text{a channel}}",
        r"Y^{B_I} \kketbra{XZ}^{A_O B_I} Y^{B_I}",
        r"H^{A_O} [[H]]^{A_O B_I} H^{A_O}",
    ],
)
def test_spellings_of_a_channel(channel):
    same("W = " + ONE_WAY % channel, A_TO_B)


@pytest.mark.parametrize(
    "text",
    [
        r"W = \frac12\sum_{x \in \mathbb{Z}_2} \proj{x}^{A_O} \proj{x}^{B_I}",
        r"W = \frac12\sum_{x,y} \delta_{xy} \proj{x}^{A_O} \otimes \proj{y}^{B_I}",
        r"W = \frac12\sum_{x \ne y} \proj{x}^{A_O} \otimes \proj{y \oplus 1}^{B_I}",
        r"W = \frac12\sum_{x=0}^1 \proj{\bar x}^{A_O} \otimes \proj{1 - x}^{B_I}",
        r"W = \frac18\sum_{a=0}^1 [\id + (-1)^a Z]^{A_O} \otimes [\id + (-1)^a Z]^{B_I}",
        r"W = \frac14\sum_{a=0}^1 (Z^a)^{A_O} (Z^a)^{B_I}",
        r"W = \frac14\sum_{a=0}^1 \bigotimes_{V \in \{A\}} Z_{V_O}^a Z_{B_I}^a",
        r"W = \frac{1}{d_{A_I B_I}}\left(\id + \sigma^z_{O_1} \sigma^z_{I_2}\right) \geq 0",
        r"W = \frac{1}{d^2}\qty[\id + Z_{1^{\rm o}} Z_{2^{\rm i}}], \qquad \tr W = d^2",
        r"W = \frac{\id}{\dim(A_I)\dim(B_I)} + \frac{q}{2} IZZI \quad\text{with}\quad q = \frac12",
        r"W = \frac14 \mathrm{diag}(2, 0, 0, 2)^{A_O B_I} \qquad \text{(a classical channel)}",
        r"W = \frac14 (\id + Z^{A_O^*} Z^{B_I}) \in \mathcal{B}(\mathcal{H}^{A_I} \otimes \mathcal{H}^{A_O})",
        r"W = \frac14(IIII + ZIIZ) \in L(A_O \otimes A_I \otimes B_O \otimes B_I)",
        r"W^{I_A I_B O_A O_B} = \frac14(IIII + IZZI)",
        r"W = \mathcal{E}(\rho) = \frac14(IIII + IZZI) = \sum_k \lambda_k \Pi_k",
        r"\tfrac14(IIII + IZZI) =: W",
        r"W = {}_{A_I B_O}\left[\frac14(IIII + IZZI + ZIXZ)\right]",
        r"W = \tfrac14(IIII + IXZI)^{A_I A_O B_I B_O} - \tfrac14 (X - Z)^{A_O} Z^{B_I}",
        r"W = e^{-i\pi Y^{A_O}/4} \tfrac14(1 - X^{A_O} Z^{B_I}) e^{i\pi Y^{A_O}/4}",
        "W = (I (x) I (x) I (x) I + I (x) sz (x) sz (x) I)/4",
        "W = (IIII + I(x)Z(x)Z(x)I)/4",
        r"W = \tr_F \frac14 (1 + Z^{A_O} Z^{B_I}) \otimes \proj{0}^F",
        r"W = (1 + Z^{A_O} Z^{B_I}) / d_I",
        r"W = \frac{1}{d_A d_B} (1 + Z^{A_O} \ev{Z}{0} Z^{B_I}) > 0",
        r"W = \frac{d_O}{16} (1 + Z_{1O} Z_{2I}), \qquad W^2 = W/2",
        r"W = \sum_{0 \le m \le 1} \frac12 [[m]]^{A_O} [[m]]^{B_I} \qquad (|t| < 1)",
        r"W = \frac14 + \frac14 (2 \sigma_+ \cdot \sigma_- - \id)^{A_O} \mqty(\dmat{1,-1})^{B_I}",
        "W = (id + sigma_z^{A_O} * sigmaz^{B_I})/4",
    ],
)
def test_spellings_of_a_classical_channel(text):
    same(text, ZZ)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r"Let $S = IZZI$. \[ W = (1 + S)/4 \]", ZZ),
        (r"\[ W = (1 + q\,IZZI)/4, \] where $q = 1$.", ZZ),
        (r"Set $q=1$. \[ W = (1 + q\,IZZI)/4 \]", ZZ),
        (r"It is noise for $q = 0$. \[ W = (1 + q\,IZZI)/4 \]", "(IIII + q IZZI)/4"),
        (r"$W(q) = (1 + q\,IZZI)/4$ \[ V = W(1) \]", ZZ),
        (r"$W_q = (1 + q\,IZZI)/4$ \[ V = W_{1} \]", ZZ),
        (r"$R_1 = IIII$, $R_2 = IZZI$ \[ W = \frac14 \sum_{k=1}^2 R_k \]", ZZ),
        (r"$W^{A \prec B} = IZZI$, $W^{B \prec A} = ZIIZ$ \[ W = (1 + W^{A\prec B})/4 \]", ZZ),
        (r"$W = ZIIZ$, $\tilde W = IZZI$, $W' = XXXX$ \[ V = (1 + \widetilde{W})/4 \]", ZZ),
        (r"$W = ZIIZ$ and then $W = IZZI$ \[ W = (1 + W)/4 \]", ZZ),
        (r"$W = (1 + IXXI)/4$, $U = I \otimes H \otimes H \otimes I$ \[ V = U W U^\dagger \]", ZZ),
        (r"$W = (1 + IZZI + ZIXZ)/4$ \[ V = \tr_{B_O} W \otimes \id^{B_O}/2 \]", ZZ),
        (r"$C^{XY} = \sum_j \proj{j}^X \proj{j}^Y$ \[ W = \frac12 C^{A_O B_I} \]", ZZ),
        (r"$f(x) = x \oplus 1$ \[ W = \frac12 \sum_{x=0}^1 \proj{f(x)}^{A_O} \proj{\neg x}^{B_I} \]", ZZ),
        (r"$|v_j\rangle = |j\rangle|j\rangle$ \[ W = \frac12 \sum_{j=0}^1 \proj{v_j}^{A_O B_I} \]", ZZ),
        (r"$Z = \begin{pmatrix} 0&1\\1&0 \end{pmatrix}$ \[ W = (IIII + IZZI)/4 \]", "(IIII + IXXI)/4"),
        (
            r"$|\phi^\pm\rangle = |00\rangle \pm |11\rangle$ \[ W = " + ONE_WAY % r"\proj{\phi^+}^{A_O B_I}" + r"\]",
            A_TO_B,
        ),
        (r"$\Phi = \sum_{j,k} \ketbra{jj}{kk}$ \[ W = " + ONE_WAY % r"\Phi_{A_O B_I}" + r"\]", A_TO_B),
        (r"$\rho = \proj{0}$ \[ W = \rho^{A_I} \otimes [[\id]]^{A_O B_I} \]", A_TO_B),
        (r"\[ W = \proj{\psi}^{A_I} [[\id]]^{A_O B_I} \] with $\ket{\psi} = \ket{0}$.", A_TO_B),
        (r"$|w\rangle^{A_I A_O B_I} = |000\rangle + |011\rangle$ \[ W = \proj{w} \otimes \id^{B_O} \]", A_TO_B),
        (r"\begin{align} |w\rangle &= \ket{0}^{A_I} \kket{1}^{A_O B_I}, \\ W &= \proj{w} \end{align}", A_TO_B),
        (r"$\kket{1}^{XY} := \sum_i \ket{i}^X \ket{i}^Y$ \[ W = " + ONE_WAY % r"\kketbra{1}^{A_O B_I}" + r"\]", A_TO_B),
        (r"$\kket{1} = (\ket{00} + \ket{11})/\sqrt2$ \[ W = 2" + ONE_WAY % r"\kketbra{1}^{A_O B_I}" + r"\]", A_TO_B),
        ("a = 1/4\nS = IZZI\nW = a IIII\n + a S", ZZ),
        (r"$\id^\circ = \id/(d_{A_I} d_{B_I})$ \[ W = \id^\circ + IZZI/4 \]", ZZ),
        (
            r"$V = \tr_{B_I^t} [Z^{A_O} Z^{B_I^c} \proj{0}^{B_I^t}]$ \[ W = (V + \id^{A_I A_O B_I B_O})/4 \]",
            ZZ,
        ),
        (r"$W_{QS} = IZZI$, $\tilde W_{QS} = 1 + W_{QS}$ \[ W = \tilde W_{QS} / 4 \]", ZZ),
        (r"$V = \oops$, $S = IZZI$ \[ W = (1 + S)/4 \]", ZZ),
    ],
)
def test_definitions(text, expected):
    same(text, expected)


def test_the_convention_of_a_double_ket():
    ket = r"$M = \ketbra{0}{1}$ \[ |w\rangle = \kket{M}^{P F} \]"
    assert "input first" in same(ket, "|10><10|", (1, 2, 2, 1))
    same(r"$\kket{U} = (U \otimes \id)\kket{\id}$, " + ket, "|01><01|", (1, 2, 2, 1))


@pytest.mark.parametrize(
    ("text", "dims", "note"),
    [
        (r"\rho^{A_I} \otimes [[\id]]^{A_O B_I}", (2, 2, 2, 2), "--set 'ρ=|+>'"),
        (r"\ket{\psi}^{A_I} \kket{1}^{A_O F}", (2, 2, 2, 1), "the state |0⟩ is taken"),
        (r"\frac14 (\id^{\otimes 4} + Z^{A_1^O} Z^{A_2^I})", (2, 2, 2, 2), ""),
        (r"\frac12 (II + Z^P Z^F)", (1, 2, 2, 1), ""),
        (r"\sum_{c=0}^1 \proj{c}^{P_c} \proj{c}^{F_c}", (1, 2, 2, 1), ""),
        (r"[[\id]]^{A_O B_I}", (1, 2, 2, 1), "absent: A_I, B_O"),
        (r"\frac12 [[\id]]^{A_O B_I}", (2, 2, 2, 2), "identity in dimension 2: A_I, B_O"),
        (r"\frac14 (1 + Z^{T_O} Z^{A_I})", (2, 2, 2, 2), "A_O, T_I"),
        (r"\frac14 (1 + Z^{B_I})", (2, 2, 2, 2), "A_I, A_O, B_O"),
        (r"\frac14 (1 + Z^{B_O} Z^{E_I})", (2, 2, 2, 2), "B_I, E_O"),
        (r"\sum_{j=1}^3 \ket{j}^P \ket{j}^F", (1, 3, 3, 1), "counted from 1"),
        (r"\sum_{j=0}^2 \ket{j}^P \ket{j}^{A_I} \kket{1}^{A_O F}", (1, 3, 3, 3, 3, 1), "dimension 3: A_O, F"),
        (r"Let $d = 3$. \[ \frac{\id^{A_I}}{d} \otimes [[\id]]^{A_O F} \]", (3, 3, 3, 1), "d from line 1"),
        (r"\kket{X \otimes Z}^{P F}", (1, 4, 4, 1), "P 4, F 4"),
        (r"\ket{0}^{A_I} \kket{1}^{A_O F_2} \ket{1}^{F_1}", (2, 2, 4, 1), "F_I is F_1 ⊗ F_2"),
        (r"\kket{1}^{A_I A'_I} \kket{1}^{A_O F} / \sqrt2", (4, 2, 2, 1), "A_I is A_I ⊗ A_I'"),
        (r"\ket{0}^{A_{I_1}} \ket{+}^{A_{I_2}} \kket{1}^{A_O F}", (4, 2, 2, 1), "in this order"),
        (r"\ket{0}_{A_I} \kket{1}_{A_O F} \ket{+}_c", (2, 2, 2, 1, 2, 1), "only receives: c"),
        (r"\kket{1}_{01} \kket{1}_{23}", (1, 2, 2, 2, 2, 1), "1 as A_I"),
        (r"\kket{1}_{\rm in, out}", (1, 2, 2, 1), "channel"),
        (r"\bigotimes_{k=0}^{1} \kket{1}^{O_k I_{k+1}}", (1, 2, 2, 2, 2, 2), "Numbered agents"),
        (r"\ket{0}^{A_1^I} \bigotimes_{k=1}^{2} \kket{1}^{A_k^O A_{k+1}^I}", (2,) * 6, "A3_O"),
    ],
)
def test_each_choice_is_a_note(text, dims, note):
    found = load(text)
    assert found.layout.dims == dims and is_valid(found.operator)
    assert note in " ".join(found.notes)


def test_options_override_the_choices():
    same(r"\rho^{A_I} [[\id]]^{A_O B_I}", f"(I + X)/2 ⊗ {CHANNEL} ⊗ I", values={"ρ": "|+>"})
    same(r"\ket{\xi}^{A_I}", "(II - ZI)/2", (2, 2), values={"xi": "|1>"})
    same(r"Set $q=0$. \[ W = (1 + q\,IZZI)/4 \]", ZZ, values={"q": 1})
    assert load(r"\frac14(1 + Z_2 Z_3)", dims="2,2,2,2").operator == load(ZZ).operator
    assert load(r"\ket{1}^P\ket{1}^F + \ket{2}^P\ket{2}^F", dims="1,3,3,1").to_numpy()[4, 8] == 1
    assert load(r"\frac{\id^{A_I}}{d} [[\id]]^{A_O F}", values={"d": 3}).layout.dims == (3, 3, 3, 1)
    assert load(r"\kket{1}^{P_c F_c} \kket{1}^{P_t F_t}", dims="1,4,4,1").layout.names == ("P", "F")
    assert load(r"\ket{0}^{A_I} \ket{0}^C", dims="2,1,1,2").layout.names == ("A", "C")


@pytest.mark.parametrize(
    "text",
    [
        r"i_A = \neg o_B \land o_C, \quad i_B = \neg o_C \land o_A, \quad i_C = \neg o_A \land o_B",
        r"\begin{align} x &= \bar b c, \\ y &= \bar{c} a, \\ z &= \overline{a}\, b. \end{align}",
        r"a_1 = (x_2 \oplus 1) x_3, \; a_2 = (x_3 \oplus 1) x_1, \; a_3 = x_2 (1 - x_1)",
        r"w: (a,b,c) \mapsto (\bar b c, \bar c a, \bar a b)",
        r"\[ \begin{cases} A_I = \neg B_O \land C_O \\ B_I = \neg C_O \land A_O \\"
        r" C_I = \neg A_O \land B_O \end{cases} \]",
        r"w(a,b,c) = (\neg b \wedge c, \neg c \wedge a, \neg a \wedge b)",
        r"\sum_{a,b,c} \proj{a,b,c}^{A_O B_O C_O} \otimes \proj{\bar b c, \bar c a, \bar a b}^{A_I B_I C_I}",
        r"\sum_{o \in \{0,1\}^3} \proj{o}^{A_O B_O C_O} \proj{\bar o_2 o_3}^{A_I} \proj{\bar o_3 o_1}^{B_I}"
        r" \proj{\neg o_1 \land o_2}^{C_I}",
    ],
)
def test_the_lugano_process(text):
    assert load(text).operator == processes.lugano()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (r"\mathcal{D}(\rho) = \frac12 \rho + \frac12 Z \rho Z", "defines a map"),
        (r"K = \frac12 \rho + \frac14 II", "ρ is added"),
        (r"IIII + Z^{C_I} Z^{B_O} Z^{D_I}", "without labels has size 16"),
        (r"K = \frac12 X \tau X", "between two operators"),
        (r"W = \frac14(1 + Z_2 Z_3)", "--dims"),
        (r"W = \sum_j \sigma_j^{A_O} \sigma_j^{B_I}", "from 0 or from 1"),
        (r"\sum_{a,b=0}^1 \proj{ab}^{A_I}", "product or 2 factors"),
        (r"\rho^{A_I A_O}", "on an input"),
        (r"\proj{v}^{A_I}", "not known"),
        (r"W = R_1 + IIII", "'R_1' is not defined"),
        (r"$R = IIII$ \[ W = R_1 \]", "'R_1' is not defined"),
        (r"$R = IIII$, $R = \oops$ \[ W = R \]", "column 18: Unknown command"),
        (r"$R = IIII$ \[ W = R(q) \]", "looks like an argument"),
        (r"$R^{A_I B_I} = ZX$ \[ W = R^{B_I A_I} \]", "another order"),
        (r"\[ W = S, \quad S = T + 1, \quad T = S \]", "equations fit|not defined"),
        (r"W = IIII + \dots + ZZZZ", "dots"),
        (r"W = IIII \pm IZZI", "two operators"),
        (r"W = IIII \text{ and also } + IZZI", "middle of this formula"),
        (r"\kket{1}^{A_O B_I} Z^{B_I}", "cannot multiply"),
        (r"\tr_E Z^{A_I}", "no wire E"),
        (r"\ket{0}^{A_I} + \proj{0}^{A_I}", "mixes kets"),
        (r"(Z^{A_I} + U(1,0)^{A_I} \proj{2}^{A_I} + \proj{0}^{A_I})", "does not fit"),
    ],
)
def test_doubt_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        load(text)


@examples(
    Equals("-1 - -2 + -4 - 8", -11),
    Equals("2j + 3im + 1.5", 1.5 + 5j),
    Equals(r"\sum_{j=1}^2 2j^2", 10),
    Refused(r"\sum_{j=2}^2 √2j XZ", "2j is ambiguous"),
    Refused(r"\sum_{j=3}^3 1/2j XZ", "2j is ambiguous"),
    Equals(r"\sum_{j=3}^3 1/(2j)", 1 / 6),
    Equals(r"\sum_{k=1}^2 2j", 4j),
    Equals(r"\sum_{j=1}^2 1j j", 3j),
    Equals(r"\sum_{j=1}^2 exp(2j*pi*j/4)", 1j - 1),
    Equals(r"\sum_{j=1}^2 2j**2", 10),
    Equals(r"\sum_{j=1}^2 exp(pi*2j*j/4)", 1j - 1),
    Equals(r"\sum_{j=0}^1 0.5j*(1 + 2)", 3j),
    Equals(r"\sum_{k=1}^2 2^- k", 0.75),
    Equals(r"\sum_{k=1}^2 (1/2)^- k", 6),
    Equals(r"\sum_{k=1}^2 (\frac12)^- k", 6),
    Equals(r"\sum_{j=1}^2 (1+i)^* 2j", 6 - 6j),
    Means("2j XZ", "6 XZ", "2 times j", values={"j": 3}),
    Means("p_+ (II + ZZ) + p_-XZ", {"p_+": "II + ZZ", "p_-": "XZ"}),
    Means("-XZ", "-XZ"),
    Means("|00⟩⟨01| + h.c.", unit(0, 1, 4) + unit(1, 0, 4)),
    Means("|00⟩⟨01| - h.c.", unit(0, 1, 4) - unit(1, 0, 4)),
    Means("i |00⟩⟨01| + |00⟩⟨10| + h.c.", 1j * unit(0, 1, 4) + unit(0, 2, 4) - 1j * unit(1, 0, 4) + unit(2, 0, 4)),
    Means("ZZ + |00⟩⟨01| + h.c.", kron("ZZ") + unit(0, 1, 4) + unit(1, 0, 4), "terms that are not Hermitian"),
    Means("XZ + h.c.", "2 XZ"),
    Refused("XZ + ZZ + h.c.", "Every term before h.c."),
    Means("(ρ + 1) XZ", {"ρ": "XZ", "": "XZ"}),
    Means("q + ρ XZ", {"q": "II", "ρ": "XZ"}),
    Refused("1 + ρ + XZ", "ρ is added"),
    Refused("(1, 2) XZ", "column 5: A list cannot stand here"),
)
def test_sums(example):
    example.check()


@examples(
    Means("xzyi", "XZYI"),
    Means("ixz", "IXZ", dims="2,2,2,1"),
    Means(r"\frac12 pq XZ", {"p q": "1/2 XZ"}),
    Means(r"\frac12 pq^2 XZ", {"p q q": "1/2 XZ"}),
    Means(r"\sum_{x=2}^2 \sum_{y=3}^3 ixy XZ", "6i XZ"),
    Means(r"\sum_{x=2}^2 \sum_{y=3}^3 xxy^2 XZ", "36 XZ"),
    Refused("pq XZ", "Unknown word 'pq'"),
    Refused(r"\frac12 pqr XZ", "Unknown word 'pqr'"),
    Means(r"\sum_{e=3}^3 e^2 XZ", "9 XZ"),
    Means("e_1 XZ + e ZZ", {"e_1": "XZ", "e": "ZZ"}),
    Means("e_1^2 XZ", {"e_1 e_1": "XZ"}),
    Means(r"$E = XZ + ZZ$ \[ W = E^2 \]", "2 II"),
    Means(r"$E = XZ + ZZ$ \[ W = E^{i \pi/2} E \]", "i XZ + i ZZ"),
    Means(r"$E = Z$ \[ W = E^{A_O} \]", "IZ"),
    Refused("E^2 XZ", "rational multiple of π"),
    Means(r"$J = [[1]]$ \[ W = J^{A_I A_O} \]", pairs(3), "[[V]]", dims="3,3"),
    Means(r"$J = [[1]]$ \[ W = J^{PF} \]", pairs(3), "[[V]]", dims="1,3,3,1"),
    Means(r"$J = XY$ \[ W = J^{T_{A_O}} \]", "-XY"),
)
def test_words_and_letters(example):
    example.check()


@examples(
    Means("⟨0|0⟩^{E} XZ", "XZ"),
    Means("⟨+|0⟩_{E}^2 XZ", "1/2 XZ"),
    Means("(1)^{A_I A_O}", "II"),
    Means("|0⟩|1⟩^{A_O A_I}", state(2, 4)),
    Refused(r"$|v⟩ = |0⟩^{A_I} |1⟩^{A_O}$ \[ W = |v⟩^{A_I} \]", "act on other wires"),
    Means("(3)^q XZ", "9 XZ", values={"q": 2}),
    Means("|0⟩⟨1|^{A_O}^T Z^{A_I}", kron("Z", unit(1, 0, 2))),
    Means("|00⟩⟨01|^T", unit(1, 0, 4)),
    Means("|0⟩^1 |1⟩^2", state(1, 4), "Numbered wires"),
    Means("|0⟩⟨0|_1 |1⟩⟨1|_2", state(1, 4), "Numbered wires"),
    Refused("|0⟩⟨0|^2", "a power or the factor's place"),
    Refused("(2)^{A_I}", "is a number, not an operator"),
    Means("[[0]]^{A_I} [[1]]^{A_O}", state(1, 4), "[[V]]"),
    Means("[[1]]", pairs(2), "[[V]]", "without a label"),
    Means("[[2]]", state(2, 3), "[[V]]", dims="3,1"),
    Means("[[ |00⟩ + i|11⟩ ]]", projector(1, 0, 0, 1j), "[[V]]"),
    Means("[[X]]", projector(0, 1, 1, 0), "[[V]]"),
)
def test_labels_on_brackets_and_kets(example):
    example.check()


@examples(
    Equals(r"\sum_{k=1}^4 k^2", 30),
    Equals(r"\prod_{k=2}^4 k", 24),
    Equals(r"\bigoplus_{k=0}^1 k", 1),
    Equals(r"\sum_{k=1}^0 k", 0),
    Equals(r"\prod_{k=1}^0 k", 1),
    Equals(r"\bigotimes_{k=1}^0 k", 1),
    Means(r"\prod_{k=1}^2 \sigma_k ⊗ I", "i ZI"),
    Means(r"\bigotimes_{k=1}^2 \sigma_k", "XY"),
    Means(r"\bigotimes_{k=1}^2 \sigma_k ⊗ Z", "XZYZ"),
    Means(r"\bigotimes_{k=1}^2 Z ⊗ \sigma_k", "ZXZY"),
    Means(r"\bigotimes_{k=1}^1 \sigma_k^{A_I} ⊗ Z^{A_O}", "XZ"),
    Means(r"\bigotimes_{k=1}^2 \sigma_k^{I_k} ⊗ Z^{O_k}", "XZYZ", "Numbered agents"),
    Means(r"\bigotimes_{k=1}^2 \sigma_k^{I_k} ⊗ Z^{A_O}", "XZYI", "Numbered agents"),
    Means(r"\bigotimes_{k=1}^2 \sigma_k^{I_k} ⊗ Z^{O_k} ⊗ X^F", "XZYZX", "Numbered agents"),
    Means(r"\sum_{k=1}^2 \sigma_k^{A_I} ⊗ Z^{A_O}", "XZ + YZ"),
    Means(r"(\sum_{k=1}^2 k [[1]])^{A_I A_O}", 3 * pairs(3), "[[V]]", dims="3,3"),
    Means("dim(A_I A_O) 1^{A_I A_O}", 6 * np.eye(6), dims="2,3"),
)
def test_big_operators(example):
    example.check()
