"""Operators without labels whose wires the text states. Each expected operator is a Pauli sum worked out on paper."""

import numpy as np
import pytest

from causalspec.verify import InputError, load, scan
from causalspec.verify.process import backend_of

ZX = r"\begin{pmatrix} 0&1&0&0 \\ 1&0&0&0 \\ 0&0&0&-1 \\ 0&0&-1&0 \end{pmatrix}"
FLAGGED = r"""In the order $A_I, A_O, B_I, B_O$, let $V = (I_{16} + IZZI/2)/4$ and $\Omega = I_{16}/4$.
Alice has a further input: $\tilde A_I = F_A \otimes A_I$. Write $P_f = |f\rangle\langle f|_{F_A}$. The process is
\[ W = \frac12 P_1 \otimes V + \frac12 P_0 \otimes \Omega = \frac{I_{32}}{8} + \frac1{16} P_1 \otimes IZZI. \]
"""


def same(text, expected, dims=(2, 2, 2, 2), given=None, **options):
    found = load(text, dims=given, **options)
    assert found.layout.dims == dims
    assert backend_of(found).family == backend_of(load(expected, dims=dims)).family


@pytest.fixture
def verdicts(tmp_path):
    def of(text):
        (tmp_path / "note.tex").write_text(text)
        return [each.verdict for each in scan(tmp_path / "note.tex").statements]

    return of


@pytest.mark.parametrize(
    "definition",
    [
        rf"On $B_I \otimes A_O$, the operator is \[ J = {ZX}. \]",
        r"On the two qubits $B_I$ and $A_O$ we put $J = Z \otimes X$.",
        r"The operator on $B_I A_O$ is $J = ZX$.",
        r"Let $J = ZX$ on $B_I \otimes A_O$.",
        r"Let $J = ZX$, which acts on $\mathcal H_{B_I} \otimes \mathcal H_{A_O}$.",
        r"Let $J = ZX$. Here $J$ acts on $B_I A_O$.",
        r"Let $J \in L(B_I \otimes A_O)$ be given by $J = ZX$.",
        r"\[ J = ZX \in L(B_I \otimes A_O) \]",
        rf"\[ J = {ZX} \quad \text{{on }} B_I \otimes A_O \]",
        r"Let $K = ZX/2$ on $B_I A_O$, and $J = K + K^\dagger$.",
        r"Let $K = Z$ on $B_I$, $L = X$ on $A_O$, and $J = K \otimes L$.",
    ],
)
def test_a_name_stands_on_its_stated_wires(definition, verdicts):
    same(rf"{definition} \[ W = Y^{{A_I}} \otimes J \otimes I^{{B_O}} \]", "YXZI")
    same(rf"{definition} \[ W = Y^{{A_I}} I^{{B_O}} + J \]", "YIII + IXZI")
    traces = r" Then $\operatorname{Tr}_{B_I}(J Z^{B_I}) = 2 X$, and $\operatorname{Tr}_{A_O}(J X^{A_O}) = 2 X$."
    assert verdicts(definition + traces)[-2:] == ["true", "false"]


@pytest.mark.parametrize(
    "words",
    ["After a measurement on $B_I A_O$, the operator is", "On $B_I$ or $A_O$, put", "On $B_I$, put", "On $C D$, put"],
)
def test_other_words_state_no_wires(words):
    with pytest.raises(InputError, match="without a wire label"):
        load(rf"{words} $J = ZX$. \[ W = I^{{B_O}} \otimes J \otimes Y^{{A_I}} \]")


def test_the_equation_itself_stands_on_its_stated_wires():
    same(r"On $B_I \otimes A_O$, the operator is \[ J = ZX \]", "XZ", (1, 2, 2, 1))
    same(r"On $B_I \otimes A_O$, the operator is \[ J = ZX \]", "IXZI", given=(2, 2, 2, 2))


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        (r"Let $P = Z$ on $B_I$. \[ W = P \otimes P \otimes I \otimes I \]", "ZZII"),
        (r"Let $P = Z$ on $B_I$. \[ W = I \otimes P \otimes I \otimes I \]", "IZII"),
        (
            r"In the order $A_I B_I A_O B_O$, $V = IZXI$. In the order $B_O B_I A_O A_I$, \[ W = V + YIII \]",
            "IXZI + IIIY",
        ),
        (r"Let $J = ZX$ on $A_O B_I$. \[ W = (1 + Y^{A_I})/2 \otimes J \otimes I \]", "(IZXI + YZXI)/2"),
        (r"Let $P = Z$ on $B_I$. \[ W = P^{A_O} X^{B_I} \]", "IZXI"),
        (r"Let $P = Z$ on $B_I$ and $Q = X$ on $A_O$. \[ W = P + Q + P Q \]", "IIZI + IXII + IXZI"),
        (r"Let $J = ZX$ on $A_O B_I$. \[ W = Y \otimes J \otimes I \]", "YZXI"),
        (
            r"In the order $A_I B_I A_O B_O$ let $V = IZXI$. Now take the order $B_O B_I A_O A_I$. \[ W = 2V \]",
            "2 IXZI",
        ),
        (rf"Let $J = {ZX}$. \[ W = Y^{{A_I}} \otimes J \otimes I^{{B_O}} \]", "YZXI"),
        (r"\[ W = (ZX)^{B_O A_I} \otimes Y \otimes I^{A_O} \]", "XIYZ"),
        (r"\[ W^{A_I B_I A_O B_O} = Z^{A_I} \otimes X \otimes I \otimes I \]", "ZIXI"),
        (r"Let $A = ZZZI$ and $B = XIZZ$. \[ W = (I + A)(I - B) \]", "IIII + ZZZI - XIZZ - i YZIZ"),
    ],
)
def test_there_is_one_way_to_place_the_factors(text, meant):
    same(text, meant)


@pytest.mark.parametrize(
    "text",
    [
        r"Let $J = ZX$. \[ W = I^{B_O} \otimes J \otimes Y^{A_I} \]",
        r"Let $V = IZZI$. \[ W = V \otimes Z^{A_I} \]",
        r"\[ W = (I + Z)(I + X) \]",
        r"Let $A = ZZ$. \[ W = (I + A)(II + XX) \]",
    ],
)
def test_several_ways_are_refused(text):
    with pytest.raises(InputError, match="wire label"):
        load(text)


def test_a_process_beside_another_wire_stands_on_the_usual_ones():
    same(r"Let $V = IZXI$. \[ W = Y^{C} \otimes V \]", "IZXIY", (2, 2, 2, 2, 2, 1))


@pytest.mark.parametrize("options", [{}, {"dims": (4, 2, 2, 2)}])
def test_a_system_that_the_text_joins_to_an_input(options):
    z = np.array([1, -1])
    diagonal = 1 / 8 + np.kron([0, 1], np.kron(np.kron([1, 1], z), np.kron(z, [1, 1]))) / 16
    found = load(FLAGGED, **options)
    assert found.layout.dims == (4, 2, 2, 2)
    assert np.allclose(backend_of(found).family.terms[()].to_dense().matrix.to_numpy(), np.diag(diagonal))


def test_a_product_of_wires_in_traces_and_replacement_maps(verdicts):
    relations = r"""Then $\operatorname{Tr}_{\tilde A_I} W = I_8/2 + ZZI/8$ and ${}_{\tilde A_I A_O} W = I/8$.
    Also $\operatorname{Tr}_{\tilde A_I} W = I/4$."""
    # No factor shows that F_A is a qubit, so the last one fails only for an assumed dimension.
    assert verdicts(FLAGGED + relations)[-3:] == ["true", "true", "doubtful"]


def test_an_f_may_be_part_of_a_name(verdicts):
    names = r"""Let $S = IZZI$, $S_F = P_1 \otimes S$ and $\Omega_F = I_{32}/8$.
    Then $\operatorname{Tr}(S_F W) = 1$, $\operatorname{Tr} S^2 = 16$ and $\operatorname{Tr}(\Omega_F W) = 1/2$."""
    assert verdicts(FLAGGED + names)[-3:] == ["true"] * 3
    same(r"Let $R_F = Z$. \[ W = R X^{A_I} Y^{A_O} \]", "XYZ", (2, 2, 2, 1))


@pytest.mark.parametrize(
    ("product", "meant", "disagrees"),
    [
        (r"I \otimes K \otimes I", "IZXI", False),
        (r"I \otimes K \otimes I - K \otimes I \otimes I", "IZXI - ZXII", True),
        (r"K \otimes X \otimes Y", "ZXXY", True),
        (r"II \otimes K", "IIZX", True),
    ],
)
def test_a_product_that_fills_all_wires_keeps_its_places(product, meant, disagrees):
    text = rf"Let $K = ZX$ on $A_O B_I$. \[ W = {product} \]"
    same(text, meant)
    assert ("although line 1 puts it on A_O, B_I" in " ".join(load(text).notes)) == disagrees


@pytest.mark.parametrize(
    "rest",
    [
        r"(IIII + K \otimes II)/4 \] Then $\operatorname{Tr}(W \cdot IZZI) = 4$.",
        r"(IIII + K \otimes II)/4 = (IIII + IZZI)/4 \]",
        r"(IIII + I \otimes K \otimes I - K \otimes II)/4 \]",
    ],
)
def test_a_disputed_place_raises_no_alarm(tmp_path, rest):
    (path := tmp_path / "a.tex").write_text(rf"Let $K = ZZ$ on $A_O B_I$. The process matrix is \[ W = {rest}")
    found = scan(path)
    assert found.equations[-1].status == "skipped" and "false" not in [each.verdict for each in found.statements]


def test_a_disputed_place_refutes_no_order(verdicts):
    text = r"The process \[ W = (IIII + I \otimes K \otimes I)/4 \] has the order $B \prec A$."
    assert verdicts(f"Let $K = ZZ$ on $A_O B_I$. {text}") == ["false"]
    assert verdicts(f"Let $K = ZZ$ on $B_O A_I$. {text}") == ["doubtful"]
