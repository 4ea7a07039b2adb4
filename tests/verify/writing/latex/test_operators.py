from fractions import Fraction

import pytest
from short_forms import equations, seen

from causalspec import InputError, Layout
from causalspec.symbolic import Family, Matrix, WeylSum, number, sqrt
from causalspec.symbolic.numbers.algebraic import I
from causalspec.verify.writing.latex.operators import (
    bridge_display,
    ket_piece,
    matrix_piece,
    operator_display,
    order_latex,
)

HALF = Fraction(1, 2)


@pytest.mark.parametrize(
    ("terms", "text"),
    [
        ({(): [[1, 2], [0, -I]]}, "[ 1 & 2; 0 & -i ]"),
        ({(): [[HALF, 1], [0, Fraction(1, 3)]]}, r"\frac{1}{6} [ 3 & 6; 0 & 2 ]"),
        ({(): [[0, -I * sqrt(2)], [sqrt(2) / 2, 0]]}, r"\frac{1}{\sqrt{2}} [ 0 & -2i; 1 & 0 ]"),
        ({(): [[sqrt(2), HALF], [0, 0]]}, r"\frac{1}{2} [ 2\sqrt{2} & 1; 0 & 0 ]"),
        ({(): [[1, Fraction(1, 10**6)], [0, 0]]}, r"[ 1 & \frac{1}{1000000}; 0 & 0 ]"),
        ({(): [[1, -1], [0, 0]], ("p",): [[-HALF, -1], [-1, 0]]}, r"\frac{1}{2} [ 2 - p & -(2 + 2p); -2p & 0 ]"),
        ({(): [[sqrt(2), 0], [0, 0]], ("p",): [[0, 0], [0, 1]]}, r"[ \sqrt{2} & 0; 0 & p ]"),
    ],
)
def test_a_matrix_has_its_common_factor_in_front(terms, text):
    assert seen(matrix_piece(Family({key: Matrix.of(rows) for key, rows in terms.items()}), 2)) == text


@pytest.mark.parametrize(
    ("dims", "name", "left", "comments"),
    [
        ([2, 2], "W", "W^{A_I A_O}", ()),
        ([2, 2], "S", "S", ("dims 2,2; names A",)),
        ([2, 1], "W", "W", ("dims 2,1; names A",)),
        ([1, 2, 2, 1], "W", "W^{A_O B_I}", ("dims 1,2,2,1; names A,B",)),
        ([2] * 6, "W", "W^{A_I A_O B_I B_O C_I C_O}", ()),
        ([2] * 8, "W", "W", ("dims 2,2,2,2,2,2,2,2; names A,B,C,D",)),
    ],
)
def test_the_layout_is_told_on_the_left_or_in_a_comment(dims, name, left, comments):
    layout = Layout(dims)
    display = operator_display(Family.constant(WeylSum.identity(layout)), layout, "labelled", name)
    assert (equations(display), display.comments) == ([f"{left} = 𝟙"], comments)


@pytest.mark.parametrize(
    ("style", "right"), [("labelled", "0.5 Y^{A_I}"), ("compact", "0.5 Y"), ("matrix", "[ 0 & -0.5i; 0.5i & 0 ]")]
)
def test_decimals(style, right):
    layout = Layout([2, 1])
    family = Family.constant(WeylSum.paulis({"Y": HALF}, layout))
    assert equations(operator_display(family, layout, style, "S", decimal=True)) == [rf"S \approx {right}"]


@pytest.mark.parametrize(
    ("dims", "size", "index", "text"),
    [([2, 1, 10], 20, 19, "|19⟩"), ([2, 11], 22, 21, "|1,10⟩"), ([1, 1], 1, 0, "|0⟩")],
)
def test_digits_need_commas_beyond_ten_levels(dims, size, index, text):
    assert seen(ket_piece(Matrix.ket(index, size), dims)) == text
    assert seen(ket_piece(Matrix.ket(index, size) * -3, dims, number(2))) == f"2 (- 3 {text})"


def test_the_bridge_states_of_two_qubits_are_the_bell_states():
    rights = ["|00⟩ + |11⟩", "|00⟩ - |11⟩", "|01⟩ + |10⟩", "|01⟩ - |10⟩"]
    labels = ["0,0,0", "0,1,0", "0,0,1", "0,1,1"]
    expected = [rf"|B_{{{k}}}⟩ = \frac{{1}}{{\sqrt{{2}}}} ({x})" for k, x in zip(labels, rights, strict=True)]
    assert equations(bridge_display(2, 2)) == expected
    assert equations(bridge_display(1, 2)) == ["|B_{0,0,0}⟩ = |0⟩", "|B_{1,0,0}⟩ = |1⟩"]


@pytest.mark.parametrize("dims", [(2, 3), (4, 2), (0, 2), (2, 0), (1000, 1000)])
def test_no_bridge_states(dims):
    with pytest.raises(InputError):
        bridge_display(*dims)


def test_an_order():
    assert order_latex(["bob", "A"]) == r"\mathrm{bob} \prec \mathrm{A}"
