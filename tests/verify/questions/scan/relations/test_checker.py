"""Which sides of a chain are compared, and what a name means afterwards."""

import pytest
from scanned_texts import related

from causalspec.verify.questions.scan.operators import Operators
from causalspec.verify.questions.scan.relations import relations
from causalspec.verify.reading.manuscripts.manuscript import Manuscript
from causalspec.verify.reading.options import Options

W = "Put $W = IIII + ZIIZ$.\n"


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("V = 2 Z", []),
        ("V = 2 Z = Z + Z", [("2 Z = Z + Z", "true")]),
        ("2 Z = Z + Z =: V", [("2 Z = Z + Z", "true")]),
        # A side without a value is passed over, and the signs on both of its sides are joined.
        ("1 + 1 = Q = 2", [("1 + 1 = Q", "unchecked"), ("1 + 1 = 2", "true")]),
        ("1 + 1 = Q < 3", [("1 + 1 = Q", "unchecked"), ("1 + 1 < 3", "true")]),
        ("1 + 1 < Q < 2", [("1 + 1 < Q", "unchecked"), ("1 + 1 < 2", "false")]),
        (r"1/3 = Q \approx 0.33", [("1/3 = Q", "unchecked"), ("1/3 ≈ 0.33", "true")]),
        (r"1 + 1 = Q \ne 3", [("1 + 1 = Q", "unchecked"), ("1 + 1 ≠ 3", "true")]),
        (r"1 + 1 \ne Q \ne 2", [("1 + 1 ≠ Q", "unchecked"), ("Q ≠ 2", "unchecked")]),
        ("1 + 1 < Q > 3", [("1 + 1 < Q", "unchecked"), ("Q > 3", "unchecked")]),
        (r"1 + 1 \approx Q < 2", [("1 + 1 ≈ Q", "unchecked"), ("Q < 2", "unchecked")]),
        ("1 + 1 = 1/0 = 2", [("1 + 1 = 1/0", "unchecked"), ("1 + 1 = 2", "true")]),
        ("1/0 = 1 + 1 = 2", [("1/0 = 1 + 1", "unchecked"), ("1 + 1 = 2", "true")]),
        ("2 Q = 1 + 1 = 3", [("2 Q = 1 + 1", "unchecked"), ("1 + 1 = 3", "false")]),
        # A range is no statement.
        (r"|t| \le 1", []),
        ("2 t < 1", [("2 t < 1", "unchecked")]),
        ("t < Q", [("t < Q", "unchecked")]),
        (r"t \ne 1", [("t ≠ 1", "unchecked")]),
    ],
)
def test_the_links_of_a_chain(formula, expected):
    assert [(each.text, each.verdict) for each in related(f"So ${formula}$.")] == expected


@pytest.mark.parametrize(
    ("text", "verdicts"),
    [
        ("So $q = 0$. So $q = 1$.", []),
        (r"So $p = \tr W$. So $p = 16$.", ["true"]),
        (r"We replace it by $W = 2 W$. So $\tr W = 32$.", ["true"]),
        (r"It can be written as $W = 2 IIII$. So $\tr W = 16$.", ["false", "true"]),
        (r"Now take $W = 2 IIII$. So $\tr W = 32$.", ["doubtful", "true"]),
        (r"Now take $W = 2 IIII$. So $\tr W = 1$.", ["doubtful", "false"]),
        (r"Suppose $W = 2 IIII$. So far so good. So $\tr W = 1$.", ["doubtful", "doubtful"]),
        (r"So $N = 2 Z = \mathrm{diag}(1, 0)$. So $\tr N = 5$.", ["doubtful", "doubtful"]),
        (r"Put $V = 2 W = W + W$. So $\tr V = 1$.", ["true", "false"]),
        (r"Put $|v⟩ = |0⟩$. So $|v⟩ = X |v⟩$. So $⟨1|v⟩ = 1$.", ["doubtful", "true"]),
        (r"So $\tr W = 16 \pm 2 \mp 2$ and $\pm \tr W = \pm 16$.", ["true", "true"]),
        (r"So $\pm \tr W = 16$ and $2 W = \pm 2 W$ and $\tr W \ge \pm 17$.", ["false", "false", "false"]),
        (r"So $16 \pm 1 = 16.0 \pm 1$.", ["true"]),
    ],
)  # fmt: skip
def test_several_statements(text, verdicts):
    assert [each.verdict for each in related(W + text)] == verdicts


@pytest.mark.parametrize(
    ("text", "verdict", "reason", "found"),
    [
        ("So $1 + 1 = 3$.", "false", "That is the value of the left side.", "2"),
        ("So $3 = 1 + 1$.", "false", "That is the value of the right side.", "2"),
        (r"So $1/2 = \tr W$.", "false", "That is the value of the right side, with W from line 1.", "16"),
        ("So $W < 0$.", "false", "It fails, with W from line 1.", "the left side has the eigenvalue 2"),
        ("$W$ has trace 1.", "false", "It fails, with W from line 1.", "16"),
        ("Now $W = IIII$.", "doubtful", "W was defined differently on line 1. It may define the name anew.", None),
        (r"So $p = \tr W$. Now $p = 1$.", "doubtful", "It may define the name anew.", "16"),
        (
            r"Put $V = 2 W$. So $\tr V = 3$.",
            "false",
            "That is the value of the left side, with W from line 1, V from line 2.",
            "32",
        ),
        ("So $x + y = 1$.", "unchecked", "The text gives no value to x, y.", None),
        (r"It is false that $\tr W = 16$.", "doubtful", "It holds, and the text seems to deny it.", None),
        (r"So $\tr(\rho^{A_I} W) = 1$.", "unchecked", "A state in it is not defined.", None),
    ],
)
def test_the_reason(text, verdict, reason, found):
    assert [(each.line, each.verdict, each.reason, each.found) for each in related(W + text)] == [
        (2, verdict, reason, found)
    ]


@pytest.mark.parametrize(
    ("words", "right", "verdict"),
    [
        # The least eigenvalue is −|q − 5|.
        ("", "q - 5", "unchecked"),
        ("", "5 - q", "false"),
        (r"Let $q \ge 0$.", "q - 5", "unchecked"),
        (r"Let $q \ge 5$.", "5 - q", "unchecked"),
        (r"Let $q \le 5$.", "q - 5", "unchecked"),
        (r"Let $5 \le q \le 6$.", "5 - q", "unchecked"),
        (r"Let $4 \le q \le 5$.", "q - 5", "unchecked"),
        (r"Let $4 \le q \le 5$.", "5 - q", "false"),
        (r"Let $4 \le q \le 6$.", "q - 5", "doubtful"),
    ],
)
def test_trial_values_lie_in_the_range(words, right, verdict):
    (found,) = related(rf"{words} Put $V = (q - 5) ZIII$. So $\lambda_{{\min}}(V) = {right}$.")
    assert found.verdict == verdict and ("It holds at three values of q" in found.reason) == (verdict == "unchecked")
    assert (", at q = " in (found.found or "")) == (verdict != "unchecked")


def test_a_process_is_taken_on_the_wires_on_which_it_was_judged():
    """Its formula names two of the four, and on those alone its trace is 1."""
    text = r"On qubits, the process \[ W = (1 + Z^{A_O} Z^{B_I})/4 \] has $\tr W = 4$ and $\tr W = 1$."
    operators = Operators(manuscript := Manuscript(text, Options()))
    operators.entries()
    assert [(each.verdict, each.found) for each in relations(manuscript, operators)] == [
        ("true", None),
        ("doubtful", "4"),
    ]


def test_a_measure_is_no_name():
    found = related(r"Put $V_0 = 2 Z$. So $\lambda_{\max}(V_0) = 1$. So $\lambda_{\max}(V_0) = 2$.")
    assert [each.verdict for each in found] == ["false", "true"]


def test_the_values_that_are_given_are_used():
    found = related(r"Put $V = q IIII/(1 + p)$. So $\tr V = 16$.", values={"q": 3, "p": 2})
    assert [each.verdict for each in found] == ["true"]
