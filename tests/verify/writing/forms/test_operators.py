from dataclasses import replace

import numpy as np
import pytest
import zoo
from formula_examples import PAULIS, kron
from short_forms import block, checked, dyad

from causalspec.verify.writing.forms.operators import mixture_form, operator_form
from causalspec.verify.writing.forms.search import Budget

X, Y, Z = (PAULIS[letter] for letter in "XYZ")
UP, DOWN, ONE, LINK = np.diag([1, 0]), np.diag([0, 1]), np.eye(2), dyad([1, 0, 0, 1])
COPY = np.diag([1, 0, 0, 1])


@pytest.mark.parametrize(
    ("dims", "matrix", "text"),
    [
        ([2, 3], -2 * np.eye(6), "𝟙^{A_I A_O}"),
        ([2, 2, 3, 2], kron(ONE, DOWN, np.diag([0, 0, 5]), ONE), "|1,2⟩⟨1,2|^{A_O B_I} ⊗ 𝟙^{A_I B_O}"),
        ([2, 2, 2, 1], kron(DOWN, dyad([1, 1j]), UP), "|1⟩⟨1|^{A_I} ⊗ |{+i}⟩⟨{+i}|^{A_O} ⊗ |0⟩⟨0|^{B_I}"),
        ([2, 2], kron(DOWN, dyad([1, 1])), "|1⟩⟨1|^{A_I} ⊗ |+⟩⟨+|^{A_O}"),
        ([2] * 4, -1j * kron(UP, LINK, ONE), "|0⟩⟨0|^{A_I} ⊗ |𝟙⟫⟪𝟙|^{A_O B_I} ⊗ 𝟙^{B_O}"),
        ([2] * 4, zoo.reordered(zoo.channel(), (1, 0))[0], "|0⟩⟨0|^{B_I} ⊗ |𝟙⟫⟪𝟙|^{B_O A_I} ⊗ 𝟙^{A_O}"),
        ([2, 2, 2, 1], 3 * kron(X, Y, Z), "X^{A_I} ⊗ Y^{A_O} ⊗ Z^{B_I}"),
        ([2, 2], kron(ONE + X / 2, ONE), r"(𝟙 + \frac{1}{2} X^{A_I}) ⊗ 𝟙^{A_O}"),
        ([3, 1], [[1, 2, 0], [2, 0, 3], [0, 3, 5]], "[ 1 & 2 & 0; 2 & 0 & 3; 0 & 3 & 5 ]^{A_I}"),
        ([8, 1], np.eye(8, k=7) + np.eye(8, k=-7), "|0⟩⟨7|^{A_I} + |7⟩⟨0|^{A_I}"),
        ([11, 1], dyad(np.eye(11)[[0, 5, 7]].sum(0)), "|w⟩ = |0⟩^{A_I} + |5⟩^{A_I} + |7⟩^{A_I}; |w⟩⟨w|"),
        ([1, 5, 5, 1], np.diag(np.eye(5).ravel()), "Σ_{a=0}^{4} |a⟩⟨a|^{B_I} ⊗ |a⟩⟨a|^{A_O}"),
        ([1, 5, 5, 1], dyad(np.eye(5).ravel()) + 2 * np.eye(25), "|𝟙⟫⟪𝟙|^{A_O B_I} + 2 𝟙"),
        ([11, 1], np.random.default_rng(0).integers(1, 9, (11, 11)), None),
    ],
)
def test_operators(dims, matrix, text):
    assert checked(operator_form(block(matrix, dims)), matrix) == text


@pytest.mark.parametrize(
    ("options", "matrix", "text"),
    [
        ({}, COPY, "𝟙 + Z^{A_O} Z^{B_I}"),
        ({"allows_tables": False}, COPY, "Σ_{a=0}^{1} |a⟩⟨a|^{B_I} ⊗ |a⟩⟨a|^{A_O}"),
        (
            {"allows_tables": False, "allows_rules": False},
            COPY,
            "|0,0⟩⟨0,0|^{A_O B_I} + |1,1⟩⟨1,1|^{A_O B_I}",
        ),
        ({"allows_tables": False, "allows_kets": False}, LINK, None),
        ({"allows_tables": False, "allows_kets": False}, kron(UP, DOWN), "|0,1⟩⟨0,1|^{A_O B_I}"),
        ({"budget": Budget(entries=0)}, COPY, None),
    ],
)
def test_what_the_search_allows(options, matrix, text):
    assert checked(operator_form(block(matrix, [1, 2, 2, 1], **options)), matrix) == text


def test_a_traced_wire_beyond_a_qubit_must_show_its_size():
    array, layout = zoo.switch(3)
    text = checked(operator_form(block(array, layout.dims)), array)
    assert "|𝟙⟫^{B_O F}" in text and text.endswith("Tr_{F}[|w⟩⟨w|]")


def test_a_mixture_is_flat_and_needs_depth_a_budget_and_a_hermitian_matrix():
    matrix = kron(LINK, UP) + 2 * kron(dyad([0, 1, 1, 0]), DOWN) + 3 * np.eye(8)
    given = block(matrix, [1, 2, 2, 2], allows_tables=False)
    fit = mixture_form(given)
    assert checked(fit, matrix) == "|𝟙⟫⟪𝟙|^{A_O B_I} ⊗ |0⟩⟨0|^{B_O} + 2 |X⟫⟪X|^{A_O B_I} ⊗ |1⟩⟨1|^{B_O} + 3 𝟙"
    assert mixture_form(replace(given, mixing_depth=0)) is None
    assert mixture_form(replace(given, matrix=matrix * (1 + 1j))) is None
    assert mixture_form(block(matrix, [1, 2, 2, 2], budget=Budget(entries=0))) is None
    assert mixture_form(block(LINK, [2, 2])) is None


@pytest.mark.parametrize(
    ("columns", "is_purified"),
    [
        ([[1, 1, 0, 0, 0], [0, 0, 1, 2, 0]], True),
        ([[1, 1, 0, 0, 0], [0, 0, 1, 2, 0], [0, 0, 0, 0, 1]], False),
        ([[1, 0, 0, 0, 0], [0, 0, 2, 0, 0]], False),  # A classical state is no marginal.
    ],
)
def test_what_is_written_as_a_marginal(columns, is_purified):
    matrix = sum(map(dyad, columns))
    fit = operator_form(replace(block(matrix, [5, 1], allows_tables=False), mixing_depth=0))
    assert (checked(fit, matrix) or "").endswith("Tr_{F}[|w⟩⟨w|]") if is_purified else fit is None
