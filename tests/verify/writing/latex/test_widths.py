"""By TeX's rules: a digit takes half an em, + and = take 7/9 em, and the spaces round them 4/18 and 5/18 em each."""

import pytest

from causalspec.verify.writing.latex.widths import width

MATRIX = r"\begin{smallmatrix}1 & 222 \\ 33 & 4\end{smallmatrix}"


@pytest.mark.parametrize(
    ("latex", "em"),
    [
        ("12 {3{4}}5", 2.5),
        ("1 + 2", 1 + 7 / 9 + 8 / 18),
        ("1 = 2", 1 + 7 / 9 + 10 / 18),
        (r"1\,\!2", 1),
        (r"\frac{1}{234}", 1.5 + 0.24),
        (r"\frac{234}15", 2 + 0.24),
        (r"\mathrm{1}", 0.5),
    ],
)
def test_widths(latex, em):
    assert width(latex) == pytest.approx(em, abs=0.02)


def test_scripts_are_smaller_have_no_spaces_and_lie_over_each_other():
    assert 0.7 * width("11") <= width("11", 1) < width("11")
    assert width("1", 3) == width("1", 2) < width("1", 1)
    assert width("1+1", 1) / width("1", 1) == pytest.approx((1 + 7 / 9) / 0.5, abs=0.01)
    assert width("^{22}") == pytest.approx(width("1^{22}") - 0.5)
    assert width("1^{22}") == pytest.approx(0.5 + width("22", 1) + 0.05)
    assert width("1^{22}_3") == pytest.approx(width("1_3^{22}")) == pytest.approx(width("1^{22}"))
    assert width("1^{22}_3^4") == pytest.approx(width("1^{22}")) == pytest.approx(width("1^{22}1_{22}") / 2)
    assert width(r"\sum_{1}^{2}") == width(r"\sum") < width(r"\sum_{111111}") < width(r"\sum") + width("_{111111}")


def test_a_matrix_is_as_wide_as_the_widest_cells_of_its_columns():
    assert width(MATRIX) == pytest.approx(width("33222", 1) + 2 * 5 / 18, abs=0.05)
    assert width("A") > width("a")
