"""The formulas that a text is found to hold, with and without delimiters."""

from pathlib import Path

import pytest

from causalspec.verify.reading.manuscripts.manuscript import Manuscript
from causalspec.verify.reading.manuscripts.plain_notes import has_an_equation_in_strings, is_whole, writes_an_operator
from causalspec.verify.reading.options import Options

W = "W = IIII/4 + 0.1 IZZI"


def formulas(text, name=None):
    return Manuscript(text, Options(), name and Path(name)).formulas


def written(text, name="note.md"):
    """A formula that was cut keeps only its name."""
    return [" ".join(each.text.split()) for each in formulas(text, name) if each.is_marked]


def test_each_formula_knows_its_surroundings():
    text = "A $x$ B $$ a = 1 \\\\ b = 2 \\label{ l }$$, C \\subsection{D} $y$ \\section{E} $z$ F"
    found = formulas(text)
    assert [(each.display, each.is_first, each.is_inline, each.section, each.labels) for each in found] == [
        (0, True, True, 0, []),
        (1, True, False, 0, []),
        (1, False, False, 0, ["l"]),
        (3, True, True, 0, []),
        (4, True, True, 1, []),
    ]
    assert [text[each.first] for each in found] == list("xabyz")
    assert [(each.prose, each.lead) for each in found[:2]] == [("A $", "A $"), ("$ B $$", "A $x$ B $$")]
    assert found[3].lead == "$$, C \\subsection{D} $" and found[2].sequel == "C \\subsection{D} y \\section{E} z F"


def test_a_bare_text_has_a_row_for_each_line():
    found = formulas("a = 1\n+ 2\nb = 3")
    assert [(each.text, each.is_marked) for each in found] == [("a = 1\n+ 2\n", False), ("b = 3", False)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("$$W = a$$ $$+ b$$ $$- c$$", [r"W = a\\ + b\\ - c"]),
        ("$$W = a$$ $$+ b", ["W ="]),
        ("$$W = IIII$$ plus noise", ["W ="]),
        (r"$$V = IIII \\ W = IIII$$ plus noise", [r"V = IIII \\", "W ="]),
        ("$$W = IIII.$$ plus noise", ["W = IIII."]),
        ("$$W = a$$ plus noise", ["W = a"]),
        ("$$IIII$$ plus noise", ["IIII"]),
        ("$$W = IIII$$ Plus noise", ["W = IIII"]),
        ("$W = IIII$ $+ IZZI$", ["W =", "+ IZZI"]),
        ("$W = IIII$ $+ 1$", ["W = IIII", "+ 1"]),
    ],
)
def test_formulas_that_go_on(text, expected):
    assert written(text, None) == expected


@pytest.mark.parametrize(
    ("rest", "expected"),
    [
        # A sign, a bullet, or either, and then the formula is not read.
        ("\n- ZIIZ", [f"{W} - ZIIZ"]),
        ("\n* 0.5 ZIIZ", [W]),
        ("\n- 0.5 ZIIZ  (bias)", [f"{W} - 0.5 ZIIZ"]),
        ("\n- 0.5 ZIIZ. It is valid.", [f"{W} - 0.5 ZIIZ"]),
        ("\n- 0.5 ZIIZ: for the bias", []),
        ("\n- 0.5 IZZI, which is the channel", []),
        ("\n- the ZIIZ term is absent", []),
        ("\n- the absent ZIIZ", [W]),
        ("\n- 2 S, which is valid", [f"{W} - 2 S"]),
        ("\n\n- 2 S, which is valid", [W]),
        ("\n- 2 W = 1", [W, "2 W = 1"]),
        ("\n- S, which is valid", []),
        ("\n\n- S, which is valid", [W]),
        ("\n- V = 2 ZIIZ", [W, "V = 2 ZIIZ"]),
        (".\n- 0.5 ZIIZ, which is valid", [W]),
        (", the channel\n- 2 ZIIZ, the bias", []),
        (", the channel\n\n- 2 ZIIZ, the bias", [W]),
        (", as follows:\n- 2 ZIIZ, the bias", [W]),
        (", the channel.\n- 2 ZIIZ, the bias", [W]),
        (", the channel\n- ZIIZ is absent", [W]),
        ("\n\n- V = IIII\n- 0.5 ZIIZ is absent", [W, "V = IIII"]),
        # Stars.
        (" *q + r* ZIII", [f"{W} *q + r* ZIII"]),
        (" *q = 1*", [W, "q = 1"]),
        (". So *2 W = 1*", [W, "2 W = 1"]),
        # Where a formula ends.
        ("\nTr W = 4", [W, "Tr W = 4"]),
        (", Tr W = 4; Tr W = 5", [W, "Tr W = 4", "Tr W = 5"]),
        (" +\nZIII", [f"{W} + ZIII"]),
        (" + (ZIII\nIIZI)", [f"{W} + (ZIII IIZI)"]),
        (" + (ZIII", []),
        (". So f(1, 2) W = 4", [W, "f(1, 2) W = 4"]),
        # What else counts.
        (". Here W is valid, and 2 W is not.", [W, "W"]),
        (". Let q = 1. Here q is small.", [W, "q = 1"]),
        (". Let A = ZZ. A is large.", [W, "A = ZZ"]),
        (". So 2 U = 1, and 2 W = 1.", [W, "2 W = 1"]),
        (". Half of 2 W = 1.", [W]),
        (". Take $x$, and 2 W = 1.", [W, "x", "2 W = 1"]),
        (". Take $V = q Z$ with q = 1, and r = 2.", [W, "V = q Z", "r = 2"]),
        (". Take $W = Z$.", ["W = Z"]),
        # Code.
        ("\n\n```\n2 W = 1\n```", [W, "2 W = 1"]),
        ("\n\n```c\n2 W = 1\n```", [W]),
        ("\n\n```\n2 W = 1;\n```", [W]),
        ("\n\n```c\nf\n```\n\n```\n2 W = 1\n```\n\n```\n3 W = 1\n```", [W]),
        ("\n\n```c\nf\n```\n\nSo:\n\n```\n2 W = 1\n```", [W, "2 W = 1"]),
        ("\n\n```c\nf\n```\n\n`2 W = 1`", [W, "2 W = 1"]),
        ("\n\n`f.g`\n\n```\n2 W = 1\n```", [W, "2 W = 1"]),
        ("\n\nIt prints: `2 W = 1`", [W, "2 W = 1"]),
        ("\n\nSo:\n\n    2 W = 1", [W, "2 W = 1"]),
        ("\n\nSo:\n\n    2 W = 1;", [W]),
        ("\n\nIt prints:\n\n    2 W = 1", [W]),
    ],
)
def test_a_note_without_dollars(rest, expected):
    assert written(f"The process matrix is\n\n{W}{rest}\n") == expected


@pytest.mark.parametrize(
    ("text", "is_inline"),
    [(f"It is\n{W}\nas before", False), (f"It is so: {W}\n", True), (f"It is\n{W} as it was before", True)],
)
def test_a_plain_formula_on_its_own_line_is_a_display(text, is_inline):
    (found,) = formulas(f"# Note\n{text}", "note.md")
    assert (found.text, found.is_plain, found.is_inline) == (W, True, is_inline)


def test_where_plain_formulas_are_looked_for():
    text = f"The process matrix is {W}."
    assert written(text, "note.txt") == [W] and written(text, None) == []
    assert written(text + " So $x$.", "note.tex") == ["x"]
    assert written("The string IIII is large, and U = 2.") == []


@pytest.mark.parametrize(
    ("whole", "not_whole"),
    [
        ("so |W = 2|", "twice |W = 2|"),
        ("twice\n|W = 2|\n", "twice\n|W = 2| and"),
        ("a word\n|W = 2|", "half of\n|W = 2|"),
        ("|W = 2,| halved", "|W = 2| halved"),
        ("|W = 2| and", "|W = 2 +| and"),
        ("|W = 2,|\n+ x", "|W = 2|\n+ x"),
        ("|(W) = 2|", "|(W = 2|"),
        ("|-W = 2|", "|+W = 2|"),
        ("|W = 2.| times", "|W = 2,| times"),
        ("|W = IIII.| (bias) + 1", "|W = IIII| (bias) + 1"),
        ("|W = 2| (bias) + 1", "|W = IIII,| (bias) + 1"),
    ],
)
def test_whether_a_word_belongs_to_it(whole, not_whole):
    assert is_whole(*whole.split("|")) and not is_whole(*not_whole.split("|"))


def test_what_looks_like_an_operator():
    texts = ["q IIII", "S = 1", r"\rho = 1", "q = 1", "Tr = 1", "S + 1"]
    assert [text for text in texts if writes_an_operator(text)] == ["q IIII", "S = 1"]
    texts = ["Let W = IIII", "W = IIII", "Let W = 1"]
    assert [text for text in texts if has_an_equation_in_strings(text)] == ["Let W = IIII"]
