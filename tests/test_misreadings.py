"""Input that could pass for another operator is read whole, or refused."""

import numpy as np
import pytest
from scipy.io import savemat

from causalspec.verify import InputError, load

ONES = "[[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]"


@pytest.mark.parametrize(
    "rest",
    [
        r"\\ &\phantom{=} + ZZZZ",
        r"\\ &\hphantom{{}={}} + ZZZZ",
        r"\\ &\mathrel{\phantom{=}} + ZZZZ",
        r"+ {} \\ & ZZZZ = ZZZZ + IIII",
        r"+ Z \\ & \otimes ZZZ = ZZZZ + IIII",
    ],
)
@pytest.mark.parametrize("form", [r"\label{w} W &= IIII %s", r"W &= IIII %s \label{w}"])
def test_no_row_of_an_equation_is_dropped(rest, form):
    text = r"\begin{align}" + form % rest + r"\\ V &= XXXX \end{align}"
    assert load(text, label="w").operator == load("IIII + ZZZZ").operator


@pytest.mark.parametrize(
    "definitions",
    [
        r"\newcommand{\c}{2}\providecommand{\c}{1}",
        r"\def\a{2}\let\c\a\def\a{1}",
        r"\newif\ifdraft\ifdraft\else\fi\newcommand{\c}{1}\begin{document}{a} \iff \renewcommand{\c}{2}",
    ],
)
def test_macros_mean_what_they_do_in_latex(definitions):
    assert str(load(definitions + r"\[ W = \c IIII \]")) == str(load("2 IIII"))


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
        *((f"W^{{{wires}}} = IIZI", "--wires") for wires in ("I_A I_B O_A O_B", "A_0 B_0 A_1 B_1", "A B A' B'", "BA")),
        (r"\sigma_z^{(1)}\sigma_z^{(2)}\sigma_z^{(3)}\sigma_z^{(4)}", "power or the factor's place"),
        ("|0><0|^2 |1><1|^1", "power or the factor's place"),
        (r"1 + \lambda_3^{A_O} \lambda_3^{B_I}", "not an operator"),
        ("ρ ⊗ III", "not an operator"),
        (r"\sum_k IIII", "Sums over an index"),
        (r"\bar{Y} III", "not understood"),
        (r"W = IZZI \in L(A_I \otimes B_I)", "--wires"),
        ("Z^{O_1} Z^{I_2}", "A_O for O_1"),
        *((f"IZZI/4{factor}", "ambiguous") for factor in ("(1 - 1/2)", "cos(pi/3)", "x", "sqrt(2)")),
        *((f"{factor}\n{ONES}", "factor") for factor in ("W = 2 *", "1.0e-03 *", "1/4", "W = 1/sqrt(2)")),
        ("W = 2 *\n" + "1,0,0,0\n" * 4, "factor"),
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


def test_a_sources_own_layout_is_used(tmp_path):
    np.savez(tmp_path / "w.npz", w=np.eye(16), dims=[1, 4, 2, 2])
    savemat(tmp_path / "w.mat", {"w": np.eye(16), "dims": [1.0, 4.0, 2.0, 2.0]})
    for source in (
        tmp_path / "w.npz",
        tmp_path / "w.mat",
        "# dims 1, 4, 2, 2\nIIII",
        "# dims: 1,4,2,2\nIIII,1\nZIII,1",
    ):
        assert load(source).layout.dims == (1, 4, 2, 2)
        assert load(source, dims=(2, 2, 2, 2)).layout.dims == (2, 2, 2, 2)
    assert load('{"wires": "A_I,B_I,A_O,B_O", "terms": {"IIZI": 1}}').operator == load("IZII").operator


@pytest.mark.parametrize("option", [{"label": "w"}, {"line": 1}, {"variable": "w"}])
def test_an_option_that_selects_nothing_is_refused(tmp_path, option):
    np.save(tmp_path / "w.npy", np.eye(4))
    for source in ("ocb", np.eye(4), tmp_path / "w.npy", *["IIII"] * ("line" not in option)):
        with pytest.raises(InputError, match=r"does not apply|Unknown equation label"):
            load(source, **option)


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
