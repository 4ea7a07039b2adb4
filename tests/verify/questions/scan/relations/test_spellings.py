"""Notation that is rewritten for the grammar."""

import pytest

from causalspec.verify.questions.scan.relations import spellings
from causalspec.verify.questions.scan.relations.obstacles import obstacle_in
from causalspec.verify.reading.expressions.syntax.lexer import MEASURE
from causalspec.verify.reading.manuscripts.manuscript import Manuscript
from causalspec.verify.reading.options import Options


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("R_A(W) + R_B W", "({}_{A}(W))+{}_{B}W"),
        ("||W||_1 + ||V|| + ||W||_7", "{@tracenorm(W)}+{@norm(V)}+||W||_7"),
        ("|x| + |S| + |S_1|", "{abs(x)}+|S|+|S_1|"),
        ("|⟨A|B⟩|", "{abs(⟨A|B⟩)}"),
        ("[A, 2 B] + [0, 1]", "((A)·(2B)-(2B)·(A))+[0,1]"),
        ("2 {}_{A} W", "2·_{A}W"),
        ("{}_{B} {}_{A} W", "{}_{B}{}_{A}W"),
        ("tr {}_{A} W", "tr{}_{A}W"),
    ],
)
def test_what_a_side_becomes(text, meant):
    assert "".join(spellings.rewritten(text, ["R"]).replace(MEASURE, "@").split()) == meant


@pytest.mark.parametrize(
    ("right", "symbol"),
    [
        (r"\tr_X T \otimes I/d", "R"),
        (r"\tr_Y T \otimes I/d", None),
        (r"\tr_X T \otimes Z/d", None),
        (r"\tr_X T \, I/d", None),
        (r"\tr_X T \otimes I", None),
        (r"T - \tr_X T \otimes I/d", None),
    ],
)
def test_a_symbol_for_the_replacement_map(right, symbol):
    (equation,) = Manuscript(f"$R_X(T) = {right}$", Options()).equations(0)
    assert spellings.replacement_symbol(equation.statement) == symbol


def test_a_list_of_eigenvalues():
    assert spellings.listed_eigenvalues("(0^{(8)},±1(·4),2(3 times),5)") == [
        *[("0", 8), ("+1", 4), ("-1", 4), ("2", 3), ("5", None)]
    ]
    assert [spellings.listed_eigenvalues(text) for text in ("1", "(1) + (2)")] == [None, None]


def test_a_small_tensor_power_is_no_obstacle():
    assert obstacle_in("H^{⊗6}", []) is None and "power of 7 gates" in obstacle_in("H^{⊗7}", [])
