"""Prose cut into sentences."""

import pytest

from causalspec.verify.reading.manuscripts.manuscript import Manuscript
from causalspec.verify.reading.options import Options


def sentences(text):
    return Manuscript(text, Options()).sentences


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Take $x$. Is $y$ large? Yes! No", ["Take ⟦0⟧.", "Is ⟦1⟧ large?", "Yes", "No"]),
        (r"Take \[x.\] Then \[y,\] and $z.$ So $.$ on", ["Take ⟦0⟧.", "Then ⟦1⟧ and ⟦2⟧.", "So ⟦3⟧ on"]),
        (r"Take $x.$ So \[\left( y \right.\] on", ["Take ⟦0⟧.", "So ⟦1⟧ on"]),
        (r"Take \[a = 1 \\ b = 2. \label{x}\] Then $c$", ["Take ⟦0⟧.", "Then ⟦2⟧"]),
        (r"See Eq.~\eqref{w}, cf. \emph{this} \cite{k} $x$", ["See ⟪w⟫ , cf. this ⟦0⟧"]),
        ("One\n\nand $x$\n\nTwo ⟦9", ["One and ⟦0⟧", "Two [9"]),
        ("W = IIII", []),
    ],
)
def test_their_words(text, expected):
    assert [each.text + each.stop for each in sentences(text)] == expected


def test_their_places():
    found = sentences("None.\nTake $x$ and\n\\[a = 1 \\\\ b = 2 \\\\ c = 3.\\]\nNone. So $y$ $z$.\nNone.")
    assert [(each.formulas, each.first, each.line, each.file) for each in found] == [
        ((), 0, 1, None),
        ((0, 1), 0, 2, None),
        ((), 4, 4, None),
        ((4, 5), 4, 4, None),
        ((), 6, 5, None),
    ]
    assert found.holding == {0: 1, 1: 1, 4: 3, 5: 3}


def test_an_included_file_stands_in_its_place(tmp_path):
    (tmp_path / "a.tex").write_text("\nInner. Two $b$.", "utf-8")
    found = Manuscript(r"Start. One $a$. \input{a} Three $c$.", Options(), tmp_path / "main.tex").sentences
    assert [(each.text, each.first, each.line, each.file) for each in found] == [
        ("Start", 0, 1, None),
        ("One ⟦0⟧", 0, 1, None),
        ("Inner", 1, 2, "a.tex"),
        ("Two ⟦1⟧", 1, 2, "a.tex"),
        ("Three ⟦2⟧", 2, 1, None),
    ]


def test_only_the_first_sentence_follows_a_heading():
    found = sentences("Before $x$.\n# Title\n\nFirst.\n- Second.")
    assert [(each.follows_a_heading, each.is_item) for each in found] == [(False, False), (True, False), (False, True)]


@pytest.mark.parametrize(
    ("text", "lead_ins"),
    [
        (r"It needs: \item $a$ \item $b$ \item $c$ \end{itemize} Done", ["", *["It needs:"] * 3, ""]),
        (r"Start. It needs: \item $a$. More. \item $b$", ["", "", "It needs:", "", "It needs:"]),
        (r"It is so. \item $a$ \item $b$", ["", "", ""]),
        (r"\item $a$ \end{itemize} Done", ["", ""]),
    ],
)
def test_the_words_that_announce_a_list(text, lead_ins):
    found = sentences(text)
    assert [found.lead_in(index) for index in range(len(found))] == lead_ins


def test_the_main_file_starts_before_the_file_that_it_includes(tmp_path):
    (tmp_path / "a.tex").write_text("One $a$.", "utf-8")
    found = Manuscript(r"Start. \input{a} Two $b$.", Options(), tmp_path / "main.tex").sentences
    assert {each.text: each.first for each in found} == {"Start": 0, "One ⟦0⟧": 0, "Two ⟦1⟧": 1}
