"""The words round the formula x."""

import pytest

from causalspec.verify.questions.scan.relations.wording import Wording
from causalspec.verify.reading.manuscripts.manuscript import Manuscript
from causalspec.verify.reading.options import Options


def wording(text, path=None):
    manuscript = Manuscript(text, Options(), path)
    return Wording.of(manuscript, [each.text for each in manuscript.formulas].index("x"))


@pytest.mark.parametrize(
    ("text", "last", "before", "after", "following", "neighbours"),
    [
        ("One. Two $a$. So $b$ and $x$, as $c$. End.", "Two ∎", "So ∎ and ", "as ∎", "End", [1, 3]),
        ("Two $a$. Then $x$.", "Two ∎", "Then ", "", "", [0]),
        (r"One. Two $a$. \[x\] holds.", "One", "Two ∎", "holds", "", [0]),
        (r"One. Two $a$. $x$ holds.", "Two ∎", "", "holds", "", []),
        (r"One. Two $a$? \[x\]", "Two ∎", "", "", "", []),
        (r"One. $a$ and \[x\]", "One", "∎ and ", "", "", [0]),
        ("$x$. End.", "", "", "", "End", []),
        (r"It needs: \item one \item also $x$", "one", "It needs: also ", "", "", []),
        ("x", "", "", "", "", []),
    ],
)
def test_its_surroundings(text, last, before, after, following, neighbours):
    found = wording(text)
    assert (found.last_sentence, found.before, found.after, found.next_sentence) == (last, before, after, following)
    assert found.neighbours == neighbours


def test_its_paragraph_and_its_own_sentence():
    found = wording("One $a$. Two. Three. Four. As $b$ is, $c$ has $x$ and $d$?")
    assert found.paragraph == "Two. Three. Four. As ∎ is, ∎ has " and found.claim == " ∎ has "
    assert [found.shares_its_sentence(k) for k in range(5)] == [False, True, True, False, False]
    assert found.since(1) == " is, ∎ has " and found.is_asked and found.is_a_formula


def test_another_file_is_no_neighbour(tmp_path):
    (tmp_path / "a.tex").write_text("So $x$.", "utf-8")
    found = wording(r"One $a$. \input{a} Two $b$.", tmp_path / "main.tex")
    assert (found.last_sentence, found.next_sentence) == ("", "")


def test_its_heading_and_the_environments_that_are_open():
    text = "\\section{A}\n\\section{B}\n\\begin{proof} \\end{proof} \\begin{exercise} $x$ \\end{exercise}"
    assert wording(text).heading == r"\section{B} exercise"
