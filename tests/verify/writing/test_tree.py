"""Each kind of node has a spelling in both renderers."""

from typing import get_args

import pytest

from causalspec import Layout
from causalspec.symbolic import number, sqrt
from causalspec.verify.writing.latex.lines import flat
from causalspec.verify.writing.latex.renderer import as_latex
from causalspec.verify.writing.renderer import as_text
from causalspec.verify.writing.tree import Bracket, Chain, Delta, Letters, Multiple, Node, Not, Sum, Term

ZX = Letters((1, 2), Layout([2, 2]))
SPELLINGS = [
    ("a", "a", "a"),
    (Not("a"), "¬a", r"\bar{a}"),
    (Delta("a", 2), "[a = 2]", r"\delta_{a,2}"),
    (Multiple(2, "ab"), "2 a·b", r"2 a \cdot b"),
    (Chain("⊕", "ab"), "a ⊕ b", r"a \oplus b"),
    (Bracket("a", "outer"), "(a)", r"\Bigl[a\Bigr]"),
    (ZX, "ZX", "Z^{A_I} X^{A_O}"),
    (
        Sum([Term(-1 / sqrt(2), ZX), Term(number(3), ZX, ("p",))]),
        "-ZX/sqrt(2) + 3*p*ZX",
        r"- \frac{1}{\sqrt{2}}\,Z^{A_I} X^{A_O} + 3p\,Z^{A_I} X^{A_O}",
    ),
]


@pytest.mark.parametrize(("node", "text", "latex"), SPELLINGS)
def test_both_spellings(node, text, latex):
    assert (as_text(node), flat(as_latex(node))) == (text, latex)


def test_no_kind_is_left_out():
    assert {type(node) for node, _, _ in SPELLINGS} == set(get_args(Node))
