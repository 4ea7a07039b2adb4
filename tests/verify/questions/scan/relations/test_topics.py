"""Which operator a phrase speaks of. The trace tells: that of A is 2, and that of B is 4."""

import pytest
from scanned_texts import related

A, B = r"\[ A = \mathrm{diag}(2, 0) \]", r"\[ B = \mathrm{diag}(3, 1) \]"
START = f"Put {A} and {B}. So far so good.\n"


@pytest.mark.parametrize(
    ("text", "trace"),
    [
        ("Take $A$. It has trace 9.", "2"),
        ("Take $A$. It is nice. It is small. It has trace 9.", "2"),
        ("Take $A$. It is nice. It is small. It is old. It has trace 9.", None),
        ("Take $A$. It is nice. We go on. It has trace 9.", None),
        ("We go on. Take $A$. It has trace 9.", "2"),
        ("Take $A$.\n\n# Later\n\nIt has trace 9.", None),
        ("Take $$C = A.$$\n\n# Later\n\n- Trace: 9", None),
        ("Take $$C = A.$$\n\n- Trace: 9\n\n# Later", "2"),
        ("Take $A$. We go on. It has trace 9.", None),
        ("Take $A$ and $B$. It has trace 9.", None),
        (r"Take $A$ with $\tr Z = 0$, $\det Z = -1$, $A_I$ and $q$. It has trace 9.", "2"),
        ("Take the square root of $A$. It has trace 9.", None),
        ("We add noise and take $A$. It has trace 9.", None),
        (r"We add $A$ to get \[ C = A + B. \] It has trace 9.", "6"),
        (r"With $A$ we get \[ C = A + B, \] and $B$. It has trace 9.", None),
        (r"With $A$ we get \[ 2 B. \] It has trace 9.", None),
        (r"We get \[ 2 B. \] It has trace 9.", "8"),
        (r"We get \[ C = A, D = B. \] It has trace 9.", None),
        (r"Take $A$. Clearly $\det A = 0$. Its trace is 9.", "2"),
        (r"Take $A$. Clearly $\det B = 3$. Its trace is 9.", None),
        (r"Take $A$. Clearly $\det A = 0$. And so its trace is 9.", None),
        (r"Take $A$. Clearly $\det A = 0$ in the end. Its trace is 9.", None),
        ("So $A$ and $B$ differ, as $B$ has rank 2 and its trace is 9.", "4"),
        ("Take the operator $A$. The operator has trace 9.", "2"),
        ("Take the operator $A$. The witness has trace 9.", None),
        ("Take $A$. This is a positive operator with trace 9.", "2"),
        ("We like $C = 2 A$, which has trace 9.", "4"),
        (r"We like \[ 2 A, \] which has trace 9.", "4"),
        ("So $B$, which has trace 9, is large.", "4"),
        ("We like twice $B$, which has trace 9.", None),
        ("After rescaling, $B$ has trace 9.", None),
        ("The trace of $B$ is 9.", "4"),
        ("Half of the trace of $B$ is 9.", None),
        ("After rescaling, the trace of $B$ is 9.", None),
        (r"Take \[ C = A \] and \[ D = B \] with: \item Nice \item Trace: 9", "4"),
        (r"Take \[ C = A \] and its state: \item Trace: 9", None),
        (r"Take \[ C = A. \] Trace: 9", None),
        (r"Take: \item \[ C = A \] \item Trace: 9", None),
        (r"Take \[ C = A. \] So. So. So. So. So. So. So. \item Trace: 9", None),
    ],
)
def test_the_subject(text, trace):
    assert [each.found for each in related(START + text) if "9" in each.text and each.found] == (
        [trace] if trace else []
    )


@pytest.mark.parametrize(
    ("sentence", "text", "line"),
    [
        ("So\n$B$ has\ntrace $9$.", "B has trace 9", 4),
        ("Take $B$.\nIt has trace 9.", "B: It has trace 9", 3),
        ("Take $$\nC = B.\n$$\nIt has trace 9.", "C: It has trace 9", 5),
        ("$B$ has rank 2 and trace 9.", "B: and trace 9", 2),
        ("$B$ has eigenvalues $9$ (twice).", "The eigenvalues of B include 9 (×2)", 2),
    ],
)
def test_the_words_and_the_line_that_are_reported(sentence, text, line):
    found = related(START + sentence)[-1]
    assert (found.text, found.line, found.verdict) == (text, line, "false")


@pytest.mark.parametrize(
    ("sentence", "listed"),
    [
        ("Take $A$ and $B$. It has trace 9.", [("It has trace 9", "It is not plain")]),
        ("Take $A$ and $B$. It is positive.", []),
        ("Twice $A$ has trace 9.", []),
        ("So $C = 2 A$ is causally separable for $q$.", [("C is causally separable for q", "To decide it, u")]),
    ],
)
def test_what_a_reader_would_take_for_checked_is_listed(sentence, listed):
    found = related(f"A process matrix is at hand. {START}{sentence}")
    assert [(each.text, each.reason[:15]) for each in found] == listed
    assert all((each.line, each.verdict, each._is_listed) == (2, "unchecked", True) for each in found)


def test_nothing_is_listed_in_a_text_on_another_subject():
    assert not related(f"We do tomography. {START}Take $A$ and $B$. It has trace 9.")


def test_phrases_are_taken_in_the_order_of_the_sentence():
    found = related(START + "$B$ has trace 9 and rank 9.")
    assert [each.found for each in found] == ["4", "2"]
