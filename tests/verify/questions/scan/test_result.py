"""The exit code, the counts, the JSON and the text of a result."""

from dataclasses import replace
from pathlib import Path

import pytest

from causalspec.verify import InputError
from causalspec.verify.questions.scan import scan_manuscript
from causalspec.verify.questions.scan.findings import Entry
from causalspec.verify.questions.scan.result import Scan, Scans
from causalspec.verify.questions.scan.statement import Checked
from causalspec.verify.reading.manuscripts.manuscript import Manuscript
from causalspec.verify.reading.options import Options

VALID, INVALID = (Entry(3, None, "W", status, "Why.") for status in ("process", "invalid"))
SKIPPED, OPERATOR = (replace(VALID, status=status) for status in ("skipped", "operator"))
TRUE, DOUBTFUL, FALSE, UNCHECKED = (Checked(3, None, "x", each) for each in ("true", "doubtful", "false", "unchecked"))


def scan(equations=(), statements=(), notes=(), name="a.tex"):
    return Scan(Path(name), list(equations), list(notes), Options(), list(statements))


def test_exit_codes():
    good, unended = scan([VALID, SKIPPED], [TRUE, DOUBTFUL]), scan(notes=Manuscript("\n\\[x", Options()).notes)
    bad = [scan([VALID, INVALID]), scan(statements=[TRUE, FALSE])]
    results = [good, *bad, unended, Scans([good, good], {}), Scans([good, bad[0]], {}), Scans([*bad, unended], {})]
    results.append(Scans([good], {Path("b.tex"): InputError("No.")}))
    assert [each.exit_code for each in results] == [0, 1, 1, 2, 0, 1, 2, 2]
    assert [bool(each) for each in results] == [each.exit_code == 0 for each in results]
    assert Scans([good, *bad], {}).counts == {"process": 2, "invalid": 1, "family": 0, "operator": 0, "skipped": 1}
    assert ["error" in each.to_json() for each in results] == [each.exit_code == 2 for each in results]
    assert str(unended).startswith("a.tex:2: error: This") and str(results[-1]).count("b.tex:1: error: No.") == 1


def test_the_json_has_no_private_key():
    found = scan([VALID], [TRUE]).to_json()
    assert found["statements"] == [
        {"line": 3, "file": None, "text": "x", "verdict": "true", "reason": "", "found": None}
    ]
    assert " ".join(found["equations"][0]) == "line label name status reason file dims agents notes violations hints"


@pytest.mark.parametrize(
    ("entry", "start", "advice"),
    [
        (VALID, "a.tex:3: process: W\n    Why.\n\n", []),
        (
            replace(VALID, name=None, label="l", agents=["A"], dims=[2, 3], hints=["Hint."], notes=["One\n  two"]),
            "a.tex:3: process: the operator (l) on A; dims 2,3\n    Why.\n    Hint.\n    One\n      two\n\n",
            ["Options"],
        ),
        (replace(VALID, notes=["Note."]), "a.tex:3: process: W\n    Why.\n    Note.\n\n", ["Options"]),
        (INVALID, "a.tex:3: invalid process: W\n    Why.\n\n", ["To overrule", "If the factors", "Options"]),
        (replace(SKIPPED, dims=[2, 2]), "a.tex:3: no verdict: W\n    Why.\n\n", ["Options"]),
        (replace(SKIPPED, _poses=True, _cause="Cause.\nMore"), "a.tex:3: not read: W. Cause.\n\n", ["Options"]),
        (replace(OPERATOR, dims=[2, 2], _on_agents=True), "a.tex:3: set aside: W. Why.\n\n", ["To have"]),
        (replace(SKIPPED, _is_a_relation=True, _poses=True), "a.tex:3: set aside: W. Why.\n\n", ["Options"]),
        (replace(OPERATOR, _is_a_relation=True, _on_agents=True), "No process", []),
        (replace(OPERATOR, _is_a_relation=True, _on_agents=True, line=4), "a.tex:4: set aside", ["To have"]),
        (replace(OPERATOR, _poses=True), "No process", []),
        (SKIPPED, "No process", []),
    ],
)
def test_how_an_equation_is_shown(entry, start, advice):
    text = str(scan([entry], [TRUE, replace(UNCHECKED, line=4)]))
    assert text.startswith(start)
    assert [each for each in ("To overrule", "If the factors", "Options", "To have") if f"\n{each}" in text] == advice


def test_lines_are_in_order_and_a_shared_file_is_given_once():
    shared = replace(FALSE, file="c.tex")
    first, second = scan([INVALID], [replace(FALSE, line=1), shared]), scan([], [shared, FALSE], name="b.md")
    lines = str(Scans([first, second], {})).splitlines()
    assert [line.partition(": ")[0] for line in lines if line[1:2] == "."] == [
        "a.tex:1",
        "a.tex:3",
        "c.tex:3",
        "b.md:3",
    ]
    assert "Scanned 2 manuscripts." in lines and "Checked 3 statements: 3 false." in lines
    assert any("`% causalspec: ignore` or `<!-- causalspec: ignore -->`" in line for line in lines)


def test_the_summary():
    text = str(Scans([scan([OPERATOR, SKIPPED, SKIPPED], [UNCHECKED])], {Path("b.tex"): InputError("No.")}))
    assert "Scanned 1 manuscript. 1 file could not be read.\n" in text and "Scanned" not in str(scan())
    assert "Without a verdict: 1 other operator, 2 skipped equations, 1 unchecked statement." in text


def test_a_long_reason_is_not_broken_at_a_hyphen():
    assert "-\n" not in str(scan([replace(VALID, reason="a wellknown-wellknown " * 30)]))


@pytest.mark.parametrize(
    ("text", "lines"), [("We have U = X + Z", []), ("W = II/2", [1]), ("$Let W = II/2$\n$$W = II/2$$", [1, 2])]
)
def test_a_sentence_without_a_formula_is_no_expression(tmp_path, text, lines):
    (tmp_path / "a.tex").write_text(text, "utf-8")
    assert [each.line for each in scan_manuscript(tmp_path / "a.tex", Options()).equations] == lines
