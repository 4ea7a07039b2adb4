"""The text of a scan gives no false comfort."""

from pathlib import Path

import pytest

from causalspec.verify import scan
from causalspec.verify.questions.scan.findings import Entry
from causalspec.verify.questions.scan.result import Scan
from causalspec.verify.questions.scan.statement import Checked
from causalspec.verify.reading.options import Options


def shown(equations=(), statements=(), file="paper/main.tex"):
    return str(Scan(Path(file), list(equations), [], Options(), list(statements)))


def test_findings_come_first_with_the_true_value():
    equations = [Entry(2, None, "W", "process", "Valid."), Entry(9, None, "V", "invalid", "A loop.")]
    statements = [
        Checked(3, None, "W ≥ 0", "true"),
        Checked(4, None, "W = 0", "doubtful", "It may be a supposition."),
        Checked(5, "parts/a.tex", "Tr W\n = 8", "false", found="4"),
        Checked(6, None, "x = y", "unchecked", "x is not defined."),
    ]
    text = shown(equations, statements)
    assert [line for line in text.splitlines() if line.startswith("paper/")] == [
        "paper/main.tex:9: invalid process: V",
        "paper/parts/a.tex:5: false: Tr W = 8",
        "paper/main.tex:4: doubtful: W = 0",
        "paper/main.tex:2: process: W",
    ]
    assert text.startswith("paper/main.tex:9:") and "= 8\n    Found: 4\n" in text and "`% causalspec: ignore`" in text
    assert "Judged 2 processes: 1 invalid, 1 valid.\nChecked 3 statements: 1 false, 1 doubtful, 1 true.\n" in text
    assert "1 unchecked statement" in text


def test_markdown_is_overruled_in_its_own_comments():
    text = shown(statements=[Checked(5, None, "1 = 2", "false")], file="notes.md")
    assert "`<!-- causalspec: ignore -->`" in text and "%" not in text


def test_silence_is_named():
    assert shown().startswith("No process was judged.\nNo statement was checked.") and "nor counted" in shown()


def test_an_operator_on_agents_wires_is_listed_with_the_reason(tmp_path):
    (path := tmp_path / "a.tex").write_text(
        "A process matrix is tested by the causal witness\n\\[ S = \\mathbb{1} - Z^{A_O} Z^{B_I} \\]\n"
        "The gate is\n\\[ U = (X + Z)/\\sqrt2 \\]"
    )
    found = scan(path)
    assert f"{path}:2: set aside: S. {found.equations[0].reason}" in str(found) and f"{path}:4:" not in str(found)
    assert "No process was judged." in str(found)


def test_a_place_is_not_given_twice(tmp_path):
    (path := tmp_path / "a.tex").write_text(r"Our process matrix is \[ W = \undefined \otimes Z^{A_I} \]")
    assert str(scan(path)).startswith(f"{path}:1: not read: W. Unknown command")


def test_a_relation_that_was_checked_is_not_set_aside(tmp_path):
    (path := tmp_path / "a.tex").write_text(
        "A process matrix is rotated by the unitary\n\\[ U = X^{A_I} Z^{A_O} \\]\n"
        "Then\n\\[ U^\\dagger U = \\mathbb{1}^{A_I} \\otimes \\mathbb{1}^{A_O} \\]"
    )
    text = str(scan(path))
    assert "1 true" in text and f"{path}:2: set aside" in text and f"{path}:4:" not in text


@pytest.mark.parametrize(
    ("text", "line"),
    [
        (
            "Hence $W$ is causally nonseparable.",
            "unchecked: W is causally nonseparable\n    To decide it, use `causalspec sep",
        ),
        ("It is causally separable for $v < 1$.", "unchecked: It is causally separable for v < 1\n"),
        ("Bob holds a state. Its rank is 1.", "unchecked: Its rank is 1\n"),
        (r"So $\tr W = 1$.", "Found: 4\n    That is the value of the left side, with W from line 1."),
        (r"So $\frac14 = \tr W$.", "Found: 4\n    That is the value of the right side"),
        (r"Now take $W = IIII/4$.", "W = IIII/4\n    W was defined differently on line 1."),
        (r"The causal witness is \[ S = IIII - IZZI \]", "the text calls it 'witness'"),
        (r"The process \[ W_2 = (1 + Z^{A_O} Z^{B_I})/4 \]", "are those of `causalspec analyze FILE --line N`"),
    ],
)
def test_the_report_explains_itself(tmp_path, text, line):
    (path := tmp_path / "a.tex").write_text(f"Our process matrix is $$W = (IIII + IZZI)/4.$$\n{text}")
    assert line in str(scan(path))


def test_the_dims_of_a_display_need_not_fit_its_parts(tmp_path):
    (path := tmp_path / "a.tex").write_text(
        "% dims 2,2; names A\n"
        r"\begin{align} |w\rangle &= |0\rangle^{A_I} \kket{1}^{A_O F}, \\ W &= \tr_F |w\rangle\langle w| \end{align}"
    )
    ket, whole = scan(path).equations
    assert (ket.reason, whole.status) == ("It is a part of W on line 2.", "process")
