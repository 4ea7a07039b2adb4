from fractions import Fraction

import numpy as np
import pytest
from short_forms import rotation

from causalspec import Layout, load
from causalspec.symbolic import Matrix, WeylSum, number, sqrt
from causalspec.symbolic.unitaries.cliffords import Circuit
from causalspec.symbolic.unitaries.gates import Control, Exchange, Local, Product, Rotation, Shift
from causalspec.verify.writing.steps import rotation_angle
from causalspec.verify.writing.unitary_text import expression_text, product_text

PAIR = Layout([2, 2])


@pytest.mark.parametrize(
    ("tangent", "turn"),
    [(1, "1/4"), (-sqrt(3), "-1/3"), (sqrt(2) - 1, "1/8"), (2, None), (1 + Fraction(1, 10**20), None)],
)
def test_an_angle_is_a_fraction_of_pi_only_exactly(tangent, turn):
    assert rotation_angle(rotation({"ZX": 1}, tangent)) == (turn and Fraction(turn))


def test_rotations_by_fractions_of_pi():
    steps = (rotation({"ZX": -1}, -1), rotation({"IY": -1}, sqrt(2) + 1))
    first, second = "cos(pi/4)*II + i*sin(pi/4)*ZX", "cos(3*pi/8)*II - i*sin(3*pi/8)*IY"
    assert [expression_text(Product(steps[:k]), PAIR) for k in range(3)] == ["II", first, f"({second}) * ({first})"]


@pytest.mark.parametrize(
    ("terms", "tangent"), [({"ZX": -1}, 3), ({"XI": Fraction(3, 5), "ZY": Fraction(-4, 5)}, 1 / sqrt(3))]
)
def test_other_rotations_read_back(terms, tangent):
    step = rotation(terms, tangent)
    assert load(expression_text(Product((step,)), PAIR)).operator == step.operator(PAIR)


@pytest.mark.parametrize(
    ("size", "stride", "digit"),
    [(2, 1, "C_I"), (6, 1, "C_I mod 2"), (4, 2, "C_I div 2"), (6, 3, "C_I div 3"), (12, 3, "C_I div 3 mod 2")],
)
def test_a_controlled_swap(size, stride, digit):
    step = Exchange(Control(4, 2, stride), ((0, 1, 2), (1, 0, 2)))
    assert product_text(Product((step,)), Layout([2, 2, 2, 2, size, 1])) == f"if {digit} is 1, swap A with B"


def test_other_steps_are_told_in_turn():
    layout, (a, b) = Layout([2, 2, 2, 2]), np.indices((2, 2))
    steps = (
        Shift(np.array([0 * a, a & b])),
        Circuit((("H", (2,)), ("CX", (2, 0)))),
        Local({3: Matrix.of([[0, 1], [-1, 0]])}),
        Exchange(Control(0, 1), ((1, 0),)),
        Rotation(WeylSum.paulis({"XIII": 1}, layout), number(0), number(1)),
    )
    assert expression_text(Product(steps), layout) is None
    assert product_text(Product(steps), layout).splitlines() == [
        "the permutation y ↦ y ⊕ (a ∧ b)",
        "of the digits x = A_I, a = A_O, y = B_I, b = B_O",
        "then a Clifford circuit, first gate first, on the qubits 0 = A_I, 1 = A_O, 2 = B_I, 3 = B_O",
        "H 2; CX 2 0",
        "then [[0, 1], [-1, 0]] on B_O",
        "then swap A with B",
        "then cos(pi/4)*IIII + i*sin(pi/4)*XIII",
    ]
    cycle = Product((Exchange(Control(0, 1), ((1, 2, 0),)),))
    assert product_text(cycle, Layout([2, 1] * 3)) == "swap A with B, then B with C"
