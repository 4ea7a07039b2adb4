"""Each step in LaTeX. In a product, the step that acts first stands last."""

from fractions import Fraction

import numpy as np
import pytest
from short_forms import equations, rotation, seen

from causalspec import Layout
from causalspec.symbolic import Matrix, sqrt
from causalspec.symbolic.unitaries.cliffords import Circuit
from causalspec.symbolic.unitaries.gates import Control, Exchange, Local, Product, Shift
from causalspec.symbolic.unitaries.isospectral import BasisChange
from causalspec.verify.writing.latex.displays import equation
from causalspec.verify.writing.latex.unitaries import bases_display, local_piece, product_display

PAIR = Layout([2, 2])
ZX = "Z^{A_I} X^{A_O}"
HADAMARD, FLIP = Matrix.of([[1, 1], [1, -1]]) / sqrt(2), Matrix.of([[0, 1], [1, 0]])


def shown(layout, *steps):
    return [line.replace(r"\mathrm", "") for line in equations(product_display(Product(steps), layout))]


@pytest.mark.parametrize(
    ("terms", "tangent", "text"),
    [
        ({"ZX": 1}, 1, rf"\exp(\frac{{i\pi}}{{4}} {ZX})"),
        ({"ZX": -1}, sqrt(2) + 1, rf"\exp(-\frac{{3i\pi}}{{8}} {ZX})"),
        ({"ZX": 1}, Fraction(3, 2), rf"\frac{{1}}{{\sqrt{{13}}}} (2 𝟙 + 3i {ZX})"),
        ({"ZX": -1}, sqrt(2), rf"\frac{{1}}{{\sqrt{{3}}}} (𝟙 - i\sqrt{{2}} {ZX})"),
        (
            {"XI": Fraction(3, 5), "ZI": Fraction(4, 5)},
            1,
            r"\frac{1}{\sqrt{2}} (𝟙 + \frac{3i}{5} X^{A_I} + \frac{4i}{5} Z^{A_I})",
        ),
    ],
)
def test_rotations(terms, tangent, text):
    assert shown(PAIR, rotation(terms, tangent)) == [f"U = {text}"]


def test_a_rotation_breaks_before_its_bracket_and_not_after_the_identity():
    display = product_display(Product([rotation({"ZX": 1}, (1 - sqrt(5)) / 2)]), PAIR)
    (whole,) = display.rows
    first, second = (display + equation("W" * 8, "1")).rows[:2]  # A wide left side leaves less room.
    assert second.startswith(r"&\quad \times \Bigl(\mathbb{I} ")
    assert first + second.removeprefix(r"&\quad \times ") == whole


def test_a_shift_sums_over_the_digits_that_it_reads_and_moves():
    a, b = np.indices((2, 2))
    qubits = Layout([2, 2, 2, 2])
    assert shown(qubits, Shift(np.array([0 * a, a]))) == ["U = Σ_{a,y=0}^{1} |y ⊕ a⟩⟨y|^{B_I} ⊗ |a⟩⟨a|^{A_O}"]
    assert shown(qubits, Shift(np.array([b, 0 * a]))) == ["U = Σ_{b,x=0}^{1} |x ⊕ b⟩⟨x|^{A_I} ⊗ |b⟩⟨b|^{B_O}"]
    assert shown(qubits, Shift(np.array([0 * a, 0 * a]))) == ["U = 𝟙"]
    assert shown(Layout([3, 2]), Shift(np.array([[2, 2]]))) == [r"U = Σ_{x=0}^{2} |(x - 2) \bmod 3⟩⟨x|^{A_I}"]


def test_swaps_leave_out_trivial_wires():
    cycle = Exchange(Control(0, 1), ((1, 2, 0),))
    assert shown(Layout([2, 1] * 3), cycle) == ["U = {SWAP}^{B_I C_I} {SWAP}^{A_I B_I}"]
    assert shown(Layout([2, 3] * 2), Exchange(Control(0, 1), ((1, 0),))) == ["U = {SWAP}^{A_I B_I} {SWAP}^{A_O B_O}"]


@pytest.mark.parametrize(
    ("size", "stride", "projectors"),
    [
        (2, 1, ["|0⟩⟨0|^{C_I}", "|1⟩⟨1|^{C_I}"]),
        (4, 1, [f"|{k}⟩⟨{k}|^{{C_I^{{b}}}} ⊗ 𝟙^{{C_I^{{a}}}}" for k in (0, 1)]),
        (4, 2, [f"|{k}⟩⟨{k}|^{{C_I^{{a}}}} ⊗ 𝟙^{{C_I^{{b}}}}" for k in (0, 1)]),
        (6, 1, ["(" + " + ".join(f"|{k}⟩⟨{k}|^{{C_I}}" for k in digits) + ")" for digits in ("024", "135")]),
        (6, 3, ["(" + " + ".join(f"|{k}⟩⟨{k}|^{{C_I}}" for k in digits) + ")" for digits in ("012", "345")]),
    ],
)
def test_a_controlled_swap(size, stride, projectors):
    found = shown(Layout([2, 1, 2, 1, size, 1]), Exchange(Control(4, 2, stride), ((0, 1, 2), (1, 0, 2))))
    assert found == [f"U = {projectors[0]} + {projectors[1]} {{SWAP}}^{{A_I B_I}}"]


@pytest.mark.parametrize(
    ("gates", "text"),
    [
        ("H1 CX01 H1", "{CZ}^{A_I A_O}"),
        ("S0 H1 S0 CX01 H0 H1", "{H}^{A_I} {CZ}^{A_I A_O} {S}^{A_I} {S}^{A_I}"),
        ("S1 H1 CX01 H1", "{CZ}^{A_I A_O} {S}^{A_O}"),
        ("H0 CX01 H0", "{H}^{A_I} {CX}^{A_I A_O} {H}^{A_I}"),
        ("S1 CX01 H1", "{H}^{A_O} {CX}^{A_I A_O} {S}^{A_O}"),
        ("H1 CX01 S1", "{S}^{A_O} {CX}^{A_I A_O} {H}^{A_O}"),
        ("CX30", "{CX}^{B_I^{b} A_I} ⊗ 𝟙^{B_I^{a}}"),
    ],
)
def test_circuits(gates, text):
    names = [gate.rstrip("0123") for gate in gates.split()]
    sites = [tuple(map(int, gate.lstrip("HSCX"))) for gate in gates.split()]
    assert shown(Layout([2, 2, 4, 1]), Circuit(tuple(zip(names, sites, strict=True)))) == [f"U = {text}"]


def test_local_matrices():
    assert shown(PAIR, Local({0: HADAMARD, 1: FLIP})) == ["U = {H}^{A_I} ⊗ [ 0 & 1; 1 & 0 ]^{A_O}"]
    assert shown(PAIR, Local({1: Matrix.identity(2)})) == ["U = 𝟙"]
    assert seen(local_piece({(0, 1): FLIP}, Layout([1, 2]))) == "[ 0 & 1; 1 & 0 ]^{A_O}"


def test_steps_have_names_unless_all_are_rotations():
    first, second = rotation({"XI": 1}, 1), rotation({"IZ": 1}, 1)
    x, z = r"\exp(\frac{i\pi}{4} X^{A_I})", r"\exp(\frac{i\pi}{4} Z^{A_O})"
    assert (shown(PAIR), shown(PAIR, first, second)) == (["U = 𝟙"], [f"U = {z} {x}"])
    assert shown(PAIR, first, Local({1: HADAMARD})) == [f"U_{{1}} = {x},", "U_{2} = {H}^{A_O},", "U = U_{2} U_{1}"]


def test_a_change_of_basis_lists_its_columns():
    change = BasisChange(Matrix.of([[1, 2], [-2, 1]]), Matrix.of([[0, 3], [1, 0]]))
    assert equations(bases_display(change, (2, 1))) == [
        r"U = Σ_k \frac{|t_k⟩⟨s_k|}{\|t_k\| \|s_k\|}",
        "|s_{1}⟩ = |0⟩ - 2 |1⟩",
        "|t_{1}⟩ = |1⟩",
        "|s_{2}⟩ = 2 |0⟩ + |1⟩",
        "|t_{2}⟩ = 3 |0⟩",
    ]
