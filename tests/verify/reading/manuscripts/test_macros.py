"""Each way to define a macro, and the meaning in force.

The expected ones are LaTeX's, except that a name with only one meaning has it everywhere, even outside its group.
"""

import pytest

from causalspec.verify import InputError
from causalspec.verify.reading.expressions.tex.macros import NOT_FOLLOWED, UNCLEAR, Macro
from causalspec.verify.reading.expressions.tex.source_positions import Source
from causalspec.verify.reading.manuscripts.files import Files
from causalspec.verify.reading.options import Options

ONE = Macro(0, "𝟙")


def read(text):
    return Files(Source(text), Options(), None)


@pytest.mark.parametrize(
    ("definitions", "meaning"),
    [
        (r"\newcommand*\q a", Macro(0, "a")),
        (r"\newcommand{\q}[2][d]{#1{#2}}", Macro(2, "#1{#2}", "d")),
        (r"\DeclareMathOperator{\q}{tr}", Macro(0, r"\mathrm{tr}")),
        (r"\DeclarePairedDelimiter\q\lvert\rangle", Macro(1, r"\lvert #1 \rangle")),
        (r"\DeclarePairedDelimiterX\q[2]{(}{)}{#1\delimsize|#2}", Macro(2, "( #1 |#2 )")),
        (r"\NewDocumentCommand{\q}{m m}{#2}", Macro(2, "#2")),
        (r"\NewDocumentCommand{\q}{O{d} m m}{#3}", Macro(3, "#3", "d")),
        (r"\NewDocumentCommand{\q}{s m}{#2}", NOT_FOLLOWED),
        (r"\def\q#1#2{#2#1}", Macro(2, "#2#1")),
        (r"\def\q#1,#2{#2#1}", NOT_FOLLOWED),
        (r"\csdef{q}{a}", Macro(0, "a")),
        (r"\FPeval\q{1/3}", NOT_FOLLOWED),
        (r"\let\q=\alpha", Macro(0, "α")),
        (r"\def\p#1{a#1} \let\q\p", Macro(1, "a#1")),
        (r"\def\q{a} \let\q\undefined", None),
        (r"\def\q{a} \ProvideDocumentCommand{\q}{}{b}", Macro(0, "a")),
        (r"\def\a{\b} \def\b{\alpha} \edef\q{\a x\beta y}", Macro(0, r"\alpha x\beta y")),
        (r"\def\p{1} \edef\q{\p x\beta y}", Macro(0, r"1x\beta y")),
        (r"\def\p#1{#1} \edef\q{\p{a}}", NOT_FOLLOWED),
        (r"\def\p{\p} \edef\q{\p}", NOT_FOLLOWED),
        (r"\def\set{\def\q{b}} \def\q{a} \settle", Macro(0, "a")),
        (r"\def\set{\def\q{b}} \def\q{a} \set", NOT_FOLLOWED),
        # In a group or a conditional.
        (r"{\def\q{a}}", Macro(0, "a")),
        (r"\def\q{a} {\def\q{a}}", Macro(0, "a")),
        (r"\def\q{a} {\def\q{b}}", UNCLEAR),
        (r"\def\q{a} \ifx \def\p{c} \def\q{b} \fi", UNCLEAR),
        (r"\def\q{a} \ifx \def\p{c} \fi \def\q{b}", Macro(0, "b")),
        # A drawn identity.
        (r"\def\q{1\kern-0.25em l}", ONE),
        (r"\def\q{1\!\!1}", ONE),
        (r"\def\q{11}", Macro(0, "11")),
        (r"\def\q{1\!2}", Macro(0, r"1\!2")),
        (r"\def\q#1{1\!\!1}", Macro(1, r"1\!\!1")),
    ],
)
def test_the_meaning_at_the_end(definitions, meaning):
    files = read(definitions + " z")
    assert files.macros.at(files.macros.version)(r"\q") == meaning
    assert "{a}" not in files.passages[-1].visible and files.passages[-1].visible.endswith(" z")


def test_a_macro_has_its_first_meaning_before_its_definition():
    files = read(r"x \def\q{a} y \def\q{b} z \def\q{c}")
    assert [files.macros.at(each.macro_version)(r"\q").body for each in files.passages] == list("aabc")
    assert files.macros.at(files.passages[0].macro_version, ahead=False)(r"\q") is None


@pytest.mark.parametrize(
    ("definitions", "name", "meaning", "is_overruled"),
    [
        (r"\def\ket#1{(#1)}", r"\ket", Macro(1, "(#1)"), False),
        (r"\def\ket#1{(#1)} \def\ket#1{\mathchoice{#1}}", r"\ket", None, True),
        (r"\def\ket#1.{#1}", r"\ket", None, True),
        (r"\def\q{\mathchoice{a}}", r"\q", Macro(0, r"\mathchoice{a}"), False),
        (r"\def\id{\mathbb{I}}", r"\id", ONE, False),
        (r"\def\id{Z}", r"\id", ONE, True),
        (r"\newenvironment{own}{a}{b}", "own", Macro(0, "a"), False),
        (r"\newenvironment{own}[1]{a}{b}", "own", None, False),
    ],
)
def test_when_the_usual_meaning_is_kept(definitions, name, meaning, is_overruled):
    macros = read(definitions).macros
    assert (macros.at(macros.version)(name), name in macros.overruled) == (meaning, is_overruled)


def test_a_body_that_never_ends():
    with pytest.raises(InputError, match="Line 2, column 7: This brace is never closed"):
        read("\n\\def\\q{a")
