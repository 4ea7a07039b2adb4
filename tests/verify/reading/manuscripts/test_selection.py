"""Which equation is chosen. Each operator is a single Pauli string, by which it is known."""

from pathlib import Path

import pytest

from causalspec.verify import InputError
from causalspec.verify.reading.manuscripts.manuscript import Manuscript
from causalspec.verify.reading.manuscripts.selection import chosen_formulas, is_remark, read_at, read_chosen
from causalspec.verify.reading.options import Options

ROWS = "So $a$.\n\\[\nb = 1 \\label{b} \\\\\nc = 2\n\\] $d$\n\nand $e$"


def chosen(text, path=None, **options):
    manuscript = Manuscript(text, Options(**options), path)
    return "".join(manuscript.formulas[number].text.strip()[0] for number in chosen_formulas(manuscript))


@pytest.mark.parametrize(
    ("text", "options", "names"),
    [
        (ROWS, {}, "bc"),
        (ROWS, {"variable": "b"}, "abcde"),
        (ROWS, {"label": "b"}, "b"),
        *((ROWS, {"line": line}, name) for line, name in [(1, "a"), (2, "b"), (3, "b"), (4, "c"), (5, "d"), (7, "e")]),
        ("$a$ $b$", {}, "ab"),
        (r"$a$ \[b\]", {"line": 1}, "ab"),
        ("# Note\nWe have W = IIII, and q = 1, and $x$.", {}, "W"),
        ("# Note\nWe have W = IIII, and $V = 1$.", {}, "V"),
        ("# Note\nWe have W = IIII, and $$x$$.", {}, "x"),
        ("# Note\nWe have W = IIII, and $x$.", {"variable": "W"}, "Wx"),
    ],
)
def test_the_formulas_that_are_considered(text, options, names):
    assert chosen(text, **options) == names


def test_a_line_is_that_of_the_main_file_first(tmp_path):
    (tmp_path / "a.tex").write_text("$a$\n$b$", "utf-8")
    text, path = r"$m$ \input{a}", Path(tmp_path / "main.tex")
    assert [chosen(text, path, line=1), chosen(text, path, line=2)] == ["m", "b"]
    assert chosen(text, path, line=1, variable="a") == "ma"


def read(text, **options):
    return read_chosen(Manuscript(text, Options(**options)))


@pytest.mark.parametrize(
    ("text", "options", "string"),
    [
        (r"\[S = ZI\] \[W = S\]", {}, "ZI"),
        (r"\[q = 1\] \[W = ZI\] \[\tr W = 0\]", {}, "ZI"),
        (r"\[R = ZI, \quad R^2 = II\]", {}, "ZI"),
        (r"\[2 R = ZI, \quad 2 Q = \unknown\]", {}, "ZI"),
        (r"\[R = ZI\] \[n = \tr II\]", {"variable": "R"}, "ZI"),
        (r"\[S = XI\] \[W_1 = ZI\]", {"variable": "W_{1}"}, "ZI"),
        (r"\[S = XI \text{ and so } + II\] \[W = ZI\]", {"variable": "W"}, "ZI"),
        (r"\[S = XI\] \[W = q ZI\]", {"variable": "W", "values": {"q": 1}}, "ZI"),
        (r"\[S = q ZI\] \[W = S\]", {"values": {"q": 1}}, "ZI"),
        (r"\[W = ZI + IZ\] satisfies \[W = {}_{A_O} W\]", {"line": 1, "variable": "W"}, "ZI IZ"),
        (r"\[W = ZI + IZ\] and we replace it by \[W = {}_{A_O} W\]", {}, "ZI"),
    ],
)
def test_the_operator_among_several_equations(text, options, string):
    assert set(read(text, **options).family.terms[()].spelled()) == set(string.split())


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("\\[S = ZI\\]\n\\[W = XI\\]\n\\[q = 1\\]", {}, "2 equations fit, at lines 1.*2. Choose one with --label"),
        (r"\[S = ZI\] \[W = XI\] \[V = YI\]", {}, "column 14: 3 equations fit: S, W, V. Choose one as in --variable S"),
        ("\\[S = ZI, \\quad\nW = XI\\]", {}, "2 equations fit: S, W"),
        (r"\[ZI\] \[XI\]", {}, "one without a name, one without a name. Choose one as in --variable W"),
        (r"\[S = ZI\] \[W = S \unknown\]", {}, "Unknown command"),
        (r"\[S = \unknown Z\] \[W = ZI\]", {}, "2 equations fit"),
        (r"\[S = XI \text{ and so } + II\] \[W = ZI\]", {}, "Words stand in the middle"),
        (r"\[S = ZI\] \[W = S\]", {"values": {"q": 1}}, "Unknown parameter 'q'"),
        (r"\[S = ZI\]", {"variable": "W"}, "Unknown left-hand side 'W'"),
        (r"\[ZI\]", {"variable": "W"}, "does not apply"),
        (r"\[ \]", {}, "empty"),
        (ROWS, {"line": 6}, "Line 6 is not in an equation"),
        (ROWS, {"label": "b", "line": 4}, "Line 4 is not in an equation"),
        (r"\[S = ZI\] \[W = XI", {"variable": "S"}, "never ends"),
    ],
)
def test_a_choice_that_is_refused(text, options, message):
    with pytest.raises(InputError, match=message):
        read(text, **options)


@pytest.mark.parametrize(
    ("text", "notes"),
    [
        ("\n\\[W = ZIII\\] \\end{document} $x$", ["Read W from line 2, on the wires A_I A_O B_I B_O."]),
        (r"\[ZI\]", ["Read the formula from line 1, on the wires A_I A_O."]),
        (r"\[W = " + "I" * 16 + r"\]", ["on the wires A_I A_O B_I B_O C_I"]),
        (r"\[W = " + "I" * 18 + r"\]", ["on the wires A_I A_O B_I … I_O."]),
        (r"\[W = II, \quad \tr W = 4\]", ["Read W", "Not used, and not checked: tr W = 4."]),
        ("\\[W = ZI\\]\nsatisfies \\[W = {}_{A_O} W\\]", ["Read W from line 1", "W on line 2 is read as a condition"]),
        ("\\[W = ZI\\]\nand \\[W = {}_{A_O} W\\]", ["Read W from line 2", "may be a condition on the W of line 1"]),
        ("W = ZI", []),
    ],
)
def test_the_notes_on_the_choice(text, notes):
    found = [note for note in read(text).notes if note.startswith(("Read", "Not", "Th", "LaTeX"))]
    assert len(found) == len(notes) and all(part in note for part, note in zip(notes, found, strict=True)), found


def test_remarks_are_about_numbers():
    texts = ["q = 1/2", r"\tr W = 4", "W = 1", "q = Z", r"\rho = |0\rangle", "4"]
    assert [text for text in texts if is_remark(Manuscript(text, Options()).equations(0)[0])] == texts[:2]


def test_values_are_added_to_those_of_the_user():
    manuscript = Manuscript("W = p q II", Options(values={"p": 3, "q": 7}))
    assert read_at(manuscript, manuscript.equations(0)[0], {"q": "5", "r": "0"}).family.terms[()].trace() == 60


def test_an_equation_is_read_with_the_dims_of_its_own_display():
    manuscript = Manuscript("$x$\n% dims: 3,1\n\\[W = diag(1,2,3)\\]", Options())
    assert read_at(manuscript, manuscript.equations(1)[0], {}).layout.dims == (3, 1)


def test_the_notes_on_the_manuscript_are_passed_on():
    assert read("% causalspec: what\n\\[W = ZI\\]").notes[-1].startswith("The comment 'causalspec: what'")
