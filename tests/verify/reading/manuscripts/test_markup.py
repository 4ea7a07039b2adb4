"""What is blanked out. In the expected texts a dot stands for a space, so that lengths can be seen."""

from pathlib import Path

import pytest

from causalspec.verify.reading.manuscripts import markup


@pytest.mark.parametrize(
    ("text", "visible"),
    [
        ("a%b\n\\c", "a..\n\\c"),
        (r"5\%a\\%b", r"5\%a\\.."),
        (r"a\verb|$|b", "a........b"),
        (r"a\iffalse x\else b", "a................b"),
        ("a#b\n5%c\nd%e", "a..\n5%c\nd.."),
        (r"a\sout{b{c}}d\xout{e}f", "a...........d........f"),
        (r"\sout{a}\sout{b}c", "................c"),
        (r"\sout{\sout{a}b}c", "................c"),
        (r"a\cancel{b=c}d", "a............d"),
        (r"a=\cancel{b}=c", r"a=\cancel{b}=c"),
        (r"\replaced{a}{b}c", r"\replaced{a}...c"),
        (r"\replaced{a}b", r"\replaced{a}b"),
        (r"\replaced{a}{b", r"\replaced{a}{b"),
        (r"a\sout{b", r"a\sout{b"),
    ],
)
def test_latex(text, visible):
    assert markup.visible_latex(text).replace(" ", ".") == visible


@pytest.mark.parametrize(
    ("text", "visible"),
    [
        ("a\n```math\nx\n```\nb", "a\n$$.....\nx\n.$$\nb"),
        ("```math\nx", ".......\nx"),
        ("a\n```{tex}\n$x$\n```", "a\n........\n$x$\n..."),
        ("~~~py\n$x$\n~~~\nb", ".....\n...\n...\nb"),
        ("a<!--$x$-->b", "a..........b"),
        ("a`$x$`b$`y`$", "a.....b$.y.$"),
        (">>a>b\n% c\n5%", "..a>b\n...\n5%"),
        ("a~~b~~c$d~~e~~$", "a.....c$d~~e~~$"),
        ("a<s>b</s>c", "a........c"),
        ("---\na:b\n---\nc", "...\n...\n...\nc"),
    ],
)
def test_markdown(text, visible):
    assert markup.visible_markdown(text).replace(" ", ".") == visible


@pytest.mark.parametrize(
    ("text", "name", "expected"),
    [
        ("", "a.QMD", True),
        ("# Title\n$x$", "a.tex", False),
        ("# Title\n$x$", None, True),
        ("5% of $x$", None, True),
        ("# Title", None, False),
        ("$x$", None, False),
        ("\\usepackage{a}\n# Title\n$x$", None, False),
    ],
)
def test_which_language(text, name, expected):
    assert markup.is_markdown(text, name and Path(name)) is expected


@pytest.mark.parametrize(
    ("formula", "meant"),
    [
        (r"\\frac a\\\\b", r" \frac a  \\b"),
        (r"\frac a\\bc", r"\frac a\\bc"),
        (r"a\\b", r"a\\b"),
        (r"a\_b\*c", "a _b *c"),
    ],
)
def test_escapes_for_the_web(formula, meant):
    assert markup.unescaped(formula) == meant


def test_comments_outside_code():
    latex, markdown = "5\\% a %%b\n\\verb|%c| <!--d-->", "5% a `<!--b-->` <!--c--> % causalspec: d"
    assert [each["words"] for each in markup.comments(latex, is_markdown=False)] == ["b", "d"]
    assert [each["words"] for each in markup.comments(markdown, is_markdown=True)] == ["c", " causalspec: d"]


def test_code_and_unmarked_formulas():
    text = "`a` $`b`$ `Z ⊗ Z`\n```py\n`X ⊗ X`\n```\n```math\nd\n```\n> W = \\sigma_x\n> V = \\frac12\n<!--e-->"
    assert [(text[start:end], language, text[a:b]) for start, end, language, (a, b) in markup.code_spans(text)] == [
        ("`a`", None, "a"),
        ("`Z ⊗ Z`", None, "Z ⊗ Z"),
        ("```py\n`X ⊗ X`\n```", "py", "`X ⊗ X`\n"),
    ]
    assert [text[start:end] for start, end in markup.unmarked_formulas(text)] == ["Z ⊗ Z", "W = \\sigma_x"]
