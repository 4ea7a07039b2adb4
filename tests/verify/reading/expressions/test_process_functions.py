"""A rule for the inputs, against the diagonal that it defines."""

from itertools import product

import numpy as np
import pytest
from formula_examples import equations

from causalspec.verify import InputError, load
from causalspec.verify.reading.expressions.process_functions import read_process_function


def rule(text, **options):
    manuscript, found = equations(text, **options)
    return read_process_function(found, manuscript.options)


def diagonal(function, dims):
    return np.diag([function(*digits[1::2]) == digits[0::2] for digits in product(*map(range, dims))])


@pytest.mark.parametrize(
    ("text", "owners"),
    [
        ("i_A = 1, i_B = ¬o_A", "o_A of A, o_B of B"),
        ("i_B = 1 - o_A, i_A = 1", "o_A of A, o_B of B"),
        ("i_C = 1, i_D = ¬o_C", "o_C of C, o_D of D"),
        ("i_1 = 1, i_2 = ¬o_1", "o_1 of A, o_2 of B"),
        ("D_I = ¬C_O, C_I = 1", "C_O of C, D_O of D"),
        (r"y(a) = \bar a, x(b) = 1", "a of A, b of B"),
        (r"a = 1, b = (x + 1) \bmod 2", "x of A, y of B"),
        ("(x, y) = (1, ¬a)", "a of A, b of B"),
        ("(i_B, i_A) =  ( ¬o_A,1)", "o_A of A, o_B of B"),
        ("w(p, q) = (1, ¬p)", "p of A, q of B"),
        ("w(o_C, o_D) = (1, ¬o_C)", "o_C of C, o_D of D"),
        ("w: (a, b) ↦(1, ¬a)", "a of A, b of B"),
    ],
)
def test_spellings_of_one_rule(text, owners):
    found = rule(text)
    assert np.array_equal(
        found.family.terms[()].to_dense().matrix.to_numpy(), diagonal(lambda a, _: (1, 1 - a), [2] * 4)
    )
    assert f"outputs {owners}. They are taken as bits" in found.notes[0] and found.is_labelled


@pytest.mark.parametrize(
    ("text", "dims", "function"),
    [
        ("i_A = 0, i_B = 1", (2, 2, 2, 2), lambda a, b: (0, 1)),
        ("i_A = 0, i_B = o_A ⊕ 2", (1, 3, 3, 2), lambda a, b: (0, (a + 2) % 3)),
        ("x = 2 b, y = 0", (3, 1, 1, 2), lambda a, b: (2 * b, 0)),
        ("x = c, y = 0, z = b", (2, 1, 1, 2, 2, 2), lambda a, b, c: (c, 0, b)),
    ],
)
def test_other_dimensions(text, dims, function):
    found = rule(text, dims=dims, names=list("KLM"[: len(dims) // 2]))
    assert np.array_equal(found.family.terms[()].to_dense().matrix.to_numpy(), diagonal(function, dims))
    assert found.layout.names[0] == "K" and "bits" not in found.notes[0]


@pytest.mark.parametrize(
    "text",
    [
        "x = 0, y = 1",
        "x = a",
        "(a, b)",
        "x = a, i_B = a",
        "x = a, x = b",
        "x = a, y = u",
        "x = y, y = 0",
        "x = c, y = a",
        "x = a/2, y = 0",
        "x = a, y = Z",
        "x = a, 2 y = 0",
        "x, y = a",
        "w(a, b) = (a, b, 0)",
        "w(a, b) = a",
        "(a, b) ↦ (a, b, 0)",
        "a ↦ (a, b)",
    ],
)
def test_what_is_no_rule(text):
    assert rule(text) is None


@pytest.mark.parametrize(
    ("text", "dims", "reason"),
    [
        ("x = 0, y = a + b", None, "column 11: This input can be 2, but its wire has dimension 2"),
        ("w(a, b) = (0,a - b)", None, "column 14: This input can be -1"),
        ("x = 0, y = a", "2,2", "has 2 agents, but --dims has 1"),
    ],
)
def test_a_rule_that_does_not_fit(text, dims, reason):
    with pytest.raises(InputError, match=reason):
        rule(text, dims=dims)


@pytest.mark.parametrize(
    ("words", "dims", "is_named"),
    [
        ("Let $d_{A_O} = 3$.", None, True),
        ("Let $d = 3$.", None, True),
        ("All systems are qutrits.", None, True),
        ("Let $d_{A_O} = 2$.", None, False),
        ("Let $d_{A_O} = 3$.", "3,3,3,3", False),
        ("All systems are qutrits.", "3,3,3,3", False),
    ],
)
def test_a_stated_dimension_that_is_not_used_is_named(words, dims, is_named):
    found = load(words + r" \[ i_A = 0, \quad i_B = o_A \]", dims=dims)
    assert any("is not used" in note for note in found.notes) == is_named
