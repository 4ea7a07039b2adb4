"""Where formulas start and end, to the character."""

import pytest

from causalspec.verify.reading.expressions.tex.source_positions import Source
from causalspec.verify.reading.manuscripts.delimiters import continues, equation_spans, stretches
from causalspec.verify.reading.manuscripts.files import Files
from causalspec.verify.reading.options import Options


def stretches_of(text):
    files = Files(Source(text), Options(), None)
    return stretches(files.passages[-1].source, files.passages[-1].visible, files.macros)


def kind(stretch):
    if stretch.is_inline:
        return "inline"
    return "interrupted" if stretch.is_interrupted else "cut" if stretch.is_cut else "display"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r"a $x$ b \(y\) c", [("inline", "x"), ("inline", "y")]),
        ("$a$$b$", [("inline", "a"), ("inline", "b")]),
        (r"\$5 and $a \$ b \\ c$", [("inline", r"a \$ b \\ c")]),
        ("It costs $5.\n\nThen $x$.", [("inline", "x")]),
        (r"It costs $5, and \[x\] $y$", [("display", "x"), ("inline", "y")]),
        (r"a \) b \] $x$", [("inline", "x")]),
        (r"$$a \text{if $b$}$$ $c$", [("display", r"a \text{if $b$}"), ("inline", "c")]),
        (r"\[a \text{if $b$}\]", [("display", r"a \text{if $b$}")]),
        (r"\[a $$ b\]", [("display", "a $$ b")]),
        (r"$$a \] b$$", [("display", r"a \] b")]),
        (r"\begin{alignat*}{2}a\\[1ex]b\end{alignat*}", [("display", r"a\\[1ex]b")]),
        (r"$$ \begin{align}a $b$ c\end{align} $ $$ $d$", [("display", "a $b$ c"), ("inline", "d")]),
        (r"$$a \begin{align}b\end{align}$$", [("display", r"a \begin{align}b\end{align}")]),
        (r"\[\begin{align}a\end{align}", [("display", r"\begin{align}a")]),
        ("\\[a\n\nb\\]", [("display", "a\n\nb")]),
        # The text's own delimiters.
        (r"\def\be{\begin{equation}}\def\ee{\end{equation}} \be a\ee \beta", [("display", " a")]),
        (r"\def\be#1{\begin{equation}} \be{x} a", []),
        (r"\newenvironment{own}{\begin{align}}{\end{align}} \begin{own}a\end{own}", [("display", "a")]),
        (r"\newenvironment{own}{\bf}{} \begin{own}a\end{own}", []),
        (r"\def\eq#1#2{\[\label{#1} #2\]} \eq{l}{ab} $\eq{m}{c}$", [("display", "ab"), ("inline", r"\eq{m}{c}")]),
        (r"\def\eq#1{\[2 #1\]} \eq{a}", []),
        (r"\def\eq#1{#1} \eq{a}", []),
        (r"\newcommand{\eq}[1][x]{\[#1\]} \eq{a}", []),
        # Displays that never end.
        (r"$x$ \[a", [("inline", "x"), ("cut", "a")]),
        ("$x$ $y$ \\[a\n\nb $c$", [("inline", "x"), ("inline", "y"), ("cut", "a"), ("inline", "c")]),
        ("\\[\n\na\n\nb", [("cut", "\n\na")]),
        (r"\[a \[b\]", [("interrupted", "a "), ("display", "b")]),
        ("\\[a\n\nb \\begin{align}c\\end{align}", [("interrupted", "a"), ("display", "c")]),
        ("\\[a\n\nb\\] \\[c \\[d\\]", [("display", "a\n\nb"), ("interrupted", "c "), ("display", "d")]),
        ("$$a\n\nb $$c$$", [("cut", "a"), ("display", "c")]),
        ("$$a$$\n\n$$b\n\n$c$", [("display", "a"), ("cut", "b"), ("inline", "c")]),
        ("$$a$$ $$b\n\n$c$", [("display", "a"), ("cut", "b\n\n$c$")]),
        ("$$a$$$$b\n\n$c$", [("display", "a"), ("cut", "b\n\n$c$")]),
        ("$$a$$ \\[b\n\n$c$", [("display", "a"), ("cut", "b"), ("inline", "c")]),
    ],
)
def test_stretches(text, expected):
    assert [(kind(each), text[each.start : each.end]) for each in stretches_of(text)] == expected


@pytest.mark.parametrize(
    ("text", "is_one"),
    [
        (r"\[W = a\] \[+ b\]", True),
        (r"\[W = a -\] \[b\]", True),
        (r"\[W =\] \[b\]", True),
        (r"\[W = a\] \noindent \[\hspace{1cm} = b\]", True),
        (r"\[W = a \label{x}\] \[\quad \otimes b\]", True),
        (r"\[W = a\] \[b\]", False),
        (r"\[W = a\] and \[+ b\]", False),
        (r"\[a\] \[+ b\]", False),
        (r"\[W = a,\] \[+ b\]", False),
        (r"\[W = a +\] \[b = c\]", False),
        (r"\[W = a\] \[- b \le c\]", False),
        (r"$W = a$ \[+ b\]", False),
        (r"\[W = a\] $+ b$", False),
        (r"\[W = a \[+ b\]", False),
    ],
)
def test_two_displays_as_one_equation(text, is_one):
    assert continues(text, *stretches_of(text)) is is_one


@pytest.mark.parametrize(
    "equations",
    [
        [r"a = 1 \\", r"b = 2 \\", "c = 3"],
        [r"a \\ b = 1 \\ + 2 \\", r"c \approx 2"],
        [r"a = 1 \\ &= 2 \\ + b = 3"],
        [r"a = 1 + \\ b = 2"],
        [r"a = 1 \\ \right) = 2"],
        [r"a = 1 \\ \sum_{k=1} b"],
        [r"a = \begin{pmatrix} 1 \\ b = 2 \end{pmatrix} \\", "c = 3"],
        [r"\begin{pmatrix} a = 1 \\ b = 2 \end{pmatrix} \\", "c = 3"],
        [r"a = \begin{cases} 1 & x = 0 \\ 2 & x = 1 \end{cases} \\", "c = 3"],
        [r"a = \begin{cases} \begin{matrix} 1 \end{matrix} \\ 2 & x = 1 \end{cases} \\", "c = 3"],
        [r"\begin{cases} a = 1 \\", r"b = 2 \end{cases} \\", "c = 3"],
    ],
)
def test_the_rows_that_make_one_equation(equations):
    text = "".join(["x = ", *equations, r" \\ y = 0"])
    spans = equation_spans(text, len("x = "), text.rindex(r" \\ y"))
    assert [text[start:end] for start, end in spans] == equations
