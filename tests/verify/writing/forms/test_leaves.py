"""Each recogniser gives its array back, in the words of a paper, and refuses a near miss."""

from functools import reduce

import numpy as np
import pytest
from formula_examples import PAULIS
from short_forms import block, checked, seen, setting, vector

from causalspec.verify.writing.forms import leaves

X, Y, Z = (PAULIS[letter] for letter in "XYZ")
SCALE = 2 - 1j


def test_a_basis_ket():
    leaf = leaves.basis_ket(setting([2, 3])[1], [1, 0])
    assert (seen(leaf.latex), seen(leaf.projector)) == ("|1,0⟩^{A_I A_O}", "|1,0⟩⟨1,0|^{A_I A_O}")
    assert leaf.value.to_numpy().tolist() == [[0], [0], [0], [1], [0], [0]]


@pytest.mark.parametrize(
    ("amplitudes", "name"),
    [([1, 1], "+"), ([1, -1], "-"), ([1, 1j], "{+i}"), ([1, -1j], "{-i}"), ([1, 1.001], None), ([1, 1, 0], None)],
)
def test_named_states(amplitudes, name):
    (search, (wire,)), state = setting([len(amplitudes), 1]), SCALE * np.array(amplitudes) / 2**0.5
    fit = leaves.named_state(search, state, wire)
    assert checked(fit, state) == (name and f"|{name}⟩^{{A_I}}")
    assert fit is None or fit.scale == pytest.approx(SCALE)


@pytest.mark.parametrize(("name", "gate"), {"𝟙": np.eye(2), "X": X, "Y": Y, "Z": Z, "H": (X + Z) / 2**0.5}.items())
@pytest.mark.parametrize(
    ("dims", "label"),
    [([1, 2, 2, 1], "A_O B_I"), ([2, 1, 1, 2], "B_O A_I"), ([2, 1, 2, 1], "A_I B_I"), ([1, 2, 1, 2], "A_O B_O")],
)
def test_a_double_ket_names_the_sender_first(name, gate, dims, label):
    search, wires = setting(dims)
    sender_first = SCALE * sum(np.outer(state, gate @ state) for state in np.eye(2))
    tensor = sender_first.T if label.startswith("B") else sender_first
    fit = leaves.double_ket(search, tensor, wires)
    assert (checked(fit, tensor), fit.scale) == (f"|{name}⟫^{{{label}}}", pytest.approx(SCALE))
    assert seen(fit.form.projector) == f"|{name}⟫⟪{name}|^{{{label}}}"


@pytest.mark.parametrize(
    ("tensor", "text"),
    [(np.eye(3), "|𝟙⟫^{A_O A_I}"), (np.eye(3)[::-1], None), (np.eye(2, 3), None), (np.diag([1, 1j]), None)],
)
def test_other_double_kets(tensor, text):
    search, wires = setting(tensor.shape)
    assert checked(leaves.double_ket(search, tensor, wires), tensor) == text


@pytest.mark.parametrize(
    ("dims", "states", "text"),
    [
        ([1, 3, 3, 1], "01 12 20", r"Σ_{a=0}^{2} |a⟩^{A_O} |(a + 1) \bmod 3⟩^{B_I}"),
        ([3, 1, 1, 3], "10 21 02", r"Σ_{a=0}^{2} |a⟩^{B_O} |(a + 1) \bmod 3⟩^{A_I}"),
        ([2, 2, 1, 2], "000 101 110 011", "Σ_{a,b=0}^{1} |a,b⟩^{A_O B_O} |a ⊕ b⟩^{A_I}"),
        ([2, 2, 2, 1], "000 101 111 010", "Σ_{x,a=0}^{1} |x,a⟩^{A_I A_O} |x⟩^{B_I}"),
        ([3, 1, 2, 1], "00 10 21", r"Σ_{x=0}^{2} |x⟩^{A_I} |\delta_{x,2}⟩^{B_I}"),
        ([2, 2], "00 01 10 11", None),  # No digit is fixed by the others.
        ([2, 2], "00 01 10", None),
        ([2, 2], "01", None),
    ],
)
def test_a_ket_on_the_graph_of_a_function(dims, states, text):
    (search, wires), tensor = setting(dims), vector(dims, dict.fromkeys(states.split(), SCALE))
    assert checked(leaves.rule_sum(search, tensor, wires, is_ket=True), tensor) == text


@pytest.mark.parametrize(
    ("diagonal", "text"),
    [([0, 3, 3, 0], r"Σ_{a=0}^{1} |\bar{a}⟩⟨\bar{a}|^{A_I} ⊗ |a⟩⟨a|^{A_O}"), ([0, 3, 2, 0], None)],
)
def test_a_diagonal_on_the_graph_of_a_function(diagonal, text):
    assert checked(leaves.diagonal_rule(block(np.diag(diagonal), [2, 2])), np.diag(diagonal)) == text


@pytest.mark.parametrize(
    ("find", "matrix", "text"),
    [
        (leaves.identity, SCALE * np.eye(2), "𝟙^{A_I}"),
        (leaves.identity, np.diag([1, 1.001]), None),
        (leaves.listed_entries, [[0, 2], [-4j, 0]], "|0⟩⟨1|^{A_I} - 2i |1⟩⟨0|^{A_I}"),
        (leaves.listed_entries, np.ones((12, 12)), None),
        (leaves.string_sum, 3 * Y, "Y^{A_I}"),
        (leaves.string_sum, 2 * np.eye(2) - Y + 6 * Z, r"𝟙 - \frac{1}{2} Y^{A_I} + 3 Z^{A_I}"),
        (leaves.string_sum, np.eye(2) + np.pi * X, "𝟙 + 3.14159 X^{A_I}"),
        (leaves.string_sum, np.zeros((2, 2)), None),
        (leaves.string_sum, np.random.default_rng(0).normal(size=(8, 8)), None),
        (leaves.small_matrix, [[1, 1j / 2], [0, -1 / 3]], "[ 6 & 3i; 0 & -2 ]^{A_I}"),
        (leaves.small_matrix, [[0, 2], [2 * np.pi, 1]], "[ 0 & 1; 3.14159 & 0.5 ]^{A_I}"),
        (leaves.small_matrix, np.eye(12), None),
        (leaves.small_matrix, 1 + 999_999 * (1 - np.eye(8)), None),  # It is too wide.
    ],
)
def test_tables(find, matrix, text):
    assert checked(find(block(matrix, [len(matrix), 1])), matrix) == text


def test_strings_on_some_of_the_wires():
    part = block(np.kron(Z, Y) - np.kron(X, np.eye(2)), [2, 3, 2, 1])
    part.wires = part.wires[::2]
    fit = leaves.string_sum(part)
    assert checked(fit, part.matrix) == "- X^{A_I} + Z^{A_I} Y^{B_I}" and fit.form.is_sum
    assert not leaves.string_sum(block(Y, [2, 1])).form.is_sum


def test_the_coefficients_are_overlaps_with_the_strings():
    def letter(size, index):
        shift, clock = np.roll(np.eye(size), 1, axis=0), np.diag(np.exp(2j * np.pi * np.arange(size) / size))
        weyl = np.linalg.matrix_power(shift, index // size) @ np.linalg.matrix_power(clock, index % size)
        return [np.eye(2), Z, X, Y][index] if size == 2 else weyl

    matrix = np.random.default_rng(0).normal(size=(6, 6, 2)) @ [1, 1j]
    overlaps = [np.vdot(reduce(np.kron, map(letter, (3, 2), string)), matrix) / 6 for string in np.ndindex(9, 4)]
    assert np.allclose(leaves.string_coefficients(matrix, (3, 2)), np.reshape(overlaps, (9, 4)))
