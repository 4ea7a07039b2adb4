import pytest

from causalspec.verify.writing.latex.displays import Display, equation
from causalspec.verify.writing.latex.notebooks import line_latex, typeset


@pytest.mark.parametrize(
    ("text", "typeset_as"),
    [
        ("3 - 2*sqrt(2)", r"3 - 2\sqrt{2}"),
        ("sqrt(2 + sqrt(2))/2", r"\sqrt{2 + \sqrt{2}}/2"),
        ("2^10/3", "2^{10}/3"),
        ("1.5/2 in data/1/2.npy", r"\text{1.5/2 in data/1/2.npy}"),
        ("(up to 1/2", r"\text{(up to }\frac{1}{2}"),
        ("on A_O", r"\text{on }A_O"),
    ],
)
def test_only_closed_forms_become_mathematics(text, typeset_as):
    assert line_latex(text) == typeset_as


def test_a_long_text_stays_text():
    assert typeset("row\n" * 100) is None


@pytest.mark.parametrize(
    ("text", "typeset_as"),
    [
        ("12 of (3)", r"\text{12 of (3)}"),
        ("(II - 2*ZX)/4", "(II - 2ZX)/4"),
        ("sqrt(3)*2", r"\sqrt{3} \cdot 2"),
        ("1/2/3", "1/2/3"),
        ("1/2)", r"\text{1/2)}"),
        ("(1/2", r"\text{(1/2}"),
        ("1/2)*(3", r"\text{1/2)*(3}"),
        ("δ ^1/2", r"{\delta}\text{ }{{}^\wedge}\text{1/2}"),
    ],
)
def test_brackets_must_balance(text, typeset_as):
    assert line_latex(text) == typeset_as


def test_each_paragraph_is_a_table_and_the_formulas_follow():
    short, too_long = equation("a", "b"), Display(equation("a", "b").equations * 100)
    assert typeset("x  1/2\ny\n\n\n\nz", short, too_long) == (
        r"$\begin{aligned}&\begin{array}{ll}\text{x} & \frac{1}{2} \\ \text{y}\end{array} \\ "
        r"&\begin{array}{l}\text{z}\end{array} \\ &\begin{aligned}a &= b\end{aligned}\end{aligned}$"
    )


def test_a_long_line_is_wrapped_in_its_own_column_and_between_words():
    word = "-".join(["abc"] * 40)
    assert rf"\text{{x}} & \text{{{word}}} \\  & \text{{{word}}}\end" in typeset(f"x  {word} {word}")
