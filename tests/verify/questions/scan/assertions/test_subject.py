"""The sentences round an equation."""

import pytest

from causalspec.verify.questions.scan.assertions.subject import Subject
from causalspec.verify.reading.manuscripts.manuscript import Manuscript
from causalspec.verify.reading.options import Options

W = r"\[ W = II \]"


def subject(text):
    manuscript = Manuscript(text, Options())
    number = next(k for k, each in enumerate(manuscript.formulas) if "= II" in each.text)
    return Subject(manuscript, manuscript.equations(number)[0])


@pytest.mark.parametrize(
    ("text", "previous", "own", "later"),
    [
        (f"One. Two. Three. Take {W}. Four? Five. Six. Seven.", "Three", "Take ◊", ["Four?", "Five", "Six"]),
        (f"Take {W}. Four. Put $V = Z$. Six.", "", "Take ◊", ["Four"]),
        (f"One. See the following. {W} is it. Four.", "One", "See the following: ◊ is it", ["Four"]),
        (f"See the following. Take {W}", "See the following", "Take ◊", []),
        (f"See this. {W}", "See this", "◊", []),
        (f"{W}. See the following.", "", "◊", ["See the following"]),
        (r"Take \[ W = II, \quad 0 \le t \] and −1 ≤ t ≤ 1", "", "Take ◊ $0≤t$ and $-1≤t≤1$", []),
        (r"Take \[ W = II \text{ for all } t \] \eqref{a} $x$", "", "Take ◊ for all $t$ $x$", []),
        ("W = II", "", "◊", []),
    ],
)
def test_its_sentences(text, previous, own, later):
    found = subject(text)
    assert (found.previous_sentence, found.later_sentences) == (previous, later)
    assert found.sentence.replace(" ", "") == own.replace(" ", "")
    assert found.next_sentence == (later[0] if later else "")


def test_the_topic_of_a_later_sentence():
    found = subject(r"\[ W(t) = II \]")
    sentences = ["So $W(0)$ wins", "It is large", "It is like $W_2$", "$W$ is like $S$", "The bound is large"]
    assert list(filter(found.is_the_topic_of, sentences)) == sentences[:2]


def test_a_display_that_is_shared():
    texts = [r"\[ W = II, q = 1 \]", r"\[ W = II, V = Z \]", r"\[ V = Z \\ W = II \]"]
    assert [subject(text).shares_its_display for text in texts] == [False, True, True]


@pytest.mark.parametrize(
    ("text", "clause", "verdict"),
    [
        (f"Take {W}.", "", "false"),
        (f"Take {W}.", "it would be so", "doubtful"),
        (f"Suppose {W}.", "it is so", "doubtful"),
        (f"The published version had {W}.", "", "doubtful"),
        (f"Take {W}. But it fails.", "", "doubtful"),
        (f"What of {W}?", "", "doubtful"),
        (f"What of {W}?", "What of", "doubtful"),
        (f"What of {W}?", "It is so", "false"),
    ],
)
def test_a_failure_is_doubtful_if_the_text_holds_off(text, clause, verdict):
    found = subject("\n" + text).failed("is so", "No.", "other", clause=clause)
    assert (found.line, found.file, found.text, found.verdict, found.found) == (2, None, "W is so", verdict, "other")
    assert (found.reason == "No.") == (verdict == "false")


def test_a_doubt_that_is_given_is_kept():
    assert subject(f"Suppose {W}.").failed("is so", "No.", None, "Perhaps.").reason == "No. Perhaps."
