"""Which files a manuscript includes, and in which order they are read."""

import pytest

from causalspec.verify.reading.manuscripts.manuscript import Manuscript
from causalspec.verify.reading.options import Options

FILES = {
    "a.tex": "$a$",
    "a": "$none$",
    "b.inc": "$b$",
    "sub/c.tex": r"$c$ \input{d}",
    "sub/d.tex": "$d$",
    "sub/deep/e.tex": r"\input{f}",
    "sub/deep/f.tex": "$f$",
    "sub/g.tex": r"\input{sub/deep/e}",
    "ends.tex": r"$e$ \endinput $after$",
    "own.sty": r"\def\q{1} $none$ \usepackage{own}",
}


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    folder = tmp_path_factory.mktemp("files") / "paper"
    for name, text in FILES.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, "utf-8")
    return lambda text: Manuscript(text, Options(), folder / "main.tex")


@pytest.mark.parametrize(
    ("text", "formulas"),
    [
        (r"$x$ \input{a} $y$ \include{b.inc} $z$", ["x", "a in a.tex", "y", "b in b.inc", "z"]),
        (r"\input a $x$", ["a in a.tex", "x"]),
        (r"\import{sub}{d} \subimport{}{a}", ["d in sub/d.tex", "a in a.tex"]),
        (r"\subfile{sub/c}", ["c in sub/c.tex", "d in sub/d.tex"]),
        (r"\input{sub/g}", ["f in sub/deep/f.tex"]),
        (r"\usepackage[x]{amsmath, own,} $\q$", ["1"]),
        (r"\usepackage{own} \def\q{2} \usepackage{own} $\q$", ["2"]),
        (r"$\q$ \def\q{2} \input{a} $\q$ \def\q{3} $\q$", ["2", "a in a.tex", "2", "3"]),
    ],
)
def test_reading_order(read, text, formulas):
    manuscript = read(text)
    found = [(manuscript.plain_text(k), each.source.name) for k, each in enumerate(manuscript.formulas)]
    assert [" in ".join(filter(None, each)) for each in found] == formulas and manuscript.notes == []


@pytest.mark.parametrize(
    ("text", "typeset"),
    [
        (r"$x$ \input{a}\end{document}\input{b.inc} $y$", [True, True, False, False]),
        (r"\input{ends} $x$", [True, False, True]),
        (r"\ifx \endinput \fi $x$", [True]),
    ],
)
def test_where_latex_stops(read, text, typeset):
    assert [each.is_typeset for each in read(text).formulas] == typeset


@pytest.mark.parametrize(
    ("command", "note"),
    [
        (r"\input{absent}", "'absent' is not found"),
        (r"\input{../absent}", "'../absent' is outside the manuscript's folder"),
        (r"\usepackage{../absent}", "'../absent.sty' is outside the manuscript's folder"),
    ],
)
def test_a_file_that_is_not_read_is_named(read, command, note):
    (found,) = read(command + " $x$").notes
    assert found.startswith(note)


def test_a_declaration_names_its_file(tmp_path):
    (tmp_path / "a.tex").write_text("\nLet $t < 1$ and $d = 3$.", "utf-8")
    declarations = Manuscript(r"\input{a}", Options(), tmp_path / "main.tex").declarations
    assert [each.place for each in declarations] == ["a.tex, line 2"] * 2
