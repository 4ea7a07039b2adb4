"""What a manuscript knows of each of its formulas."""

import pytest

from causalspec.verify.reading.expressions.names.scope import Intent
from causalspec.verify.reading.manuscripts.manuscript import Manuscript
from causalspec.verify.reading.options import Options


def read(text):
    return Manuscript(text, Options())


@pytest.mark.parametrize(
    ("text", "first"),
    [
        (r"\[a\] \[b\] where $q = 1$", 1),
        (r"\[a\] \[b = 1 \\ c = 2\] where $p$ and $q = 1$", 1),
        (r"\[a\] \[b = 1 \\ q = 1\]", 1),
        (r"\[a\] and $q = 1$", 1),
        (r"\[a\] where \[b\] and $q = 1$", 2),
        (r"\[a\] where it ends. Then $q = 1$", 1),
        (r"\[a\] where $p$. Now $q = 1$", 2),
        (r"\[a\] where $p.$ Now $q = 1$", 2),
        (r"Here $q = 1$", 0),
    ],
)
def test_the_formulas_that_the_last_one_explains(text, first):
    manuscript = read(text)
    count = len(manuscript.formulas)
    assert manuscript.equations(count - 1)[0].explains == range(first, count)


@pytest.mark.parametrize(
    ("text", "sharing"),
    [("$a$\n$b$ $c$\n$d$", "bc"), ("$a$ $b$\n$c$\n$d$ $e$", "abde"), ("\\[a = 1 \\\\\nb = 2\n\\] $c$", "")],
)
def test_formulas_that_share_a_line(text, sharing):
    manuscript = read(text)
    found = (each.text.strip()[0] for k, each in enumerate(manuscript.formulas) if manuscript.shares_a_line(k))
    assert "".join(found) == sharing


@pytest.mark.parametrize(
    ("text", "letter", "definitions"),
    [
        ("So $q = 1$, and for $q = 2$", "q", ["1"]),
        (r"For \[q = 2\]", "q", ["2"]),
        ("For $X = A$", "X", []),
        ("For $V = A$", "V", ["A"]),
        ("So $V = A$. For any process $V$", "V", ["free", "A"]),
        (r"So $V = A$. For any process \[V\]", "V", ["A"]),
        ("So $V = A$. Now $V$ denotes it", "V", ["A"]),
        ("So $q = 1$. Now $q$ denotes it", "q", []),
        ("So $q = 1$. Now $q$ is small", "q", ["1"]),
        (r"So $V = A$. Now $V = B \text{ and so } + C$", "V", ["?", "A"]),
        (r"So $q = 1$. \section{B}", "q", []),
        (r"So \[q = 1\] \section{B}", "q", ["1"]),
        (r"Fix $q = 1$. \section{B}", "q", ["1"]),
        (r"So $V = A$. \section{B}", "V", ["A"]),
    ],
)
def test_the_definitions_in_force_afterwards(text, letter, definitions):
    manuscript = read(text + " and $z$")
    found = manuscript.scope.candidates("", letter, (len(manuscript.formulas) - 1, 0))
    assert ["free" if each.is_generic else each.statement.variables for each in found] == definitions


@pytest.mark.parametrize(
    ("text", "intent"),
    [
        ("It satisfies $W = {}_{B_O} W$", Intent.CONDITION),
        ("We replace it by $W = 2 W + IIII$", Intent.ASSIGNMENT),
        ("We replace it by $W = IIII$", None),
    ],
)
def test_only_an_equation_in_its_own_name_has_an_intent(text, intent):
    assert read(text).equations(0)[0].intent is intent


@pytest.mark.parametrize(
    ("text", "applies"),
    [
        ("% dims: 3,2\n\\[W\\]", True),
        ("% dims: 2,2\n% dims: 3,2\n% more\n\\[W\\]", True),
        ("% dims: 3,2\n\\[V = 1 \\\\\nW = 2\\]", True),
        ("% dims: 3,2\n\n\\[W\\]", False),
        ("\\[W\\]\n% dims: 3,2", False),
    ],
)
def test_a_comment_with_dims(text, applies):
    manuscript = read(text)
    stated = manuscript.stated_layout(manuscript.formulas[-1])
    assert (stated and stated[1]) == ("3,2" if applies else None)


def test_a_macro_that_is_overruled_is_named_if_it_is_used():
    assert read(r"\def\id{Z} $x$").notes == []
    assert read(r"\def\id{Z} $\id$").notes[0].endswith(r"the usual meaning is taken: \id.")
