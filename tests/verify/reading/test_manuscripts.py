import pytest

from causalspec.verify import InputError, load

MANUSCRIPT = r"""\documentclass{article}
\newcommand{\n}{4} \newcommand{\be}{\begin{equation}} \newcommand{\ee}{\end{equation}}
\begin{document} Text with $x = 1$ and 5\% more.
% \be IIII \label{eq:b} \ee
\begin{align}
  W_1 &= IIII/\n \label{eq:a} \\
  W_2 &= IIII/\n \nonumber \\
      &+ IZZI/\n \label{eq:b}
\end{align}
\renewcommand{\n}{8}
\be \label{eq:c} IIIIII/\n \ee
\end{document}"""


def test_an_equation_out_of_a_manuscript():
    assert str(load(MANUSCRIPT, label="eq:a")) == "IIII/4"
    assert str(load(MANUSCRIPT, label="eq:b")) == str(load(MANUSCRIPT, line=7)) == "(IIII + IZZI)/4"
    assert str(load(MANUSCRIPT, label="eq:c")) == "IIIIII/8"
    for options, message in [({}, "3 equations"), ({"label": "eq:bb"}, "Did you mean 'eq:b'"), ({"line": 2}, "not in")]:
        with pytest.raises(InputError, match=message):
            load(MANUSCRIPT, **options)


def test_macros_from_another_file(tmp_path):
    (tmp_path / "m.sty").write_text(r"\newcommand{\q}{\frac14}")
    assert str(load(r"\q IIII", macros=tmp_path / "m.sty")) == "IIII/4"


def test_the_papers_equations_read_as_printed(shared):
    from causalspec.proofs_checks import printed

    lines = {80: "GYNI", 85: "OCB", 190: "OCB_GLOBAL_IMAGE", 197: "OCB_SAME_PARTY_IMAGE", 208: "LUGANO_IMAGE"}
    for line, name in lines.items():
        assert load(shared / "paper.tex", line=line).operator == printed.exact(getattr(printed, name))


@pytest.mark.parametrize(
    "rest",
    [
        r"\\ &\phantom{=} + ZZZZ",
        r"\\ &\hphantom{{}={}} + ZZZZ",
        r"\\ &\mathrel{\phantom{=}} + ZZZZ",
        r"+ {} \\ & ZZZZ = ZZZZ + IIII",
        r"+ Z \\ & \otimes ZZZ = ZZZZ + IIII",
    ],
)
@pytest.mark.parametrize("form", [r"\label{w} W &= IIII %s", r"W &= IIII %s \label{w}"])
def test_no_row_of_an_equation_is_dropped(rest, form):
    text = r"\begin{align}" + form % rest + r"\\ V &= XXXX \end{align}"
    assert load(text, label="w").operator == load("IIII + ZZZZ").operator


@pytest.mark.parametrize(
    "definitions",
    [
        r"\newcommand{\c}{2}\providecommand{\c}{1}",
        r"\def\a{2}\let\c\a\def\a{1}",
        r"\newif\ifdraft\ifdraft\else\fi\newcommand{\c}{1}\begin{document}{a} \iff \renewcommand{\c}{2}",
    ],
)
def test_macros_mean_what_they_do_in_latex(definitions):
    assert str(load(definitions + r"\[ W = \c IIII \]")) == str(load("2 IIII"))


def weight(preamble):
    return load(preamble + r"\[ W = \q\, II \]").operator.trace() / 4


@pytest.mark.parametrize(
    ("preamble", "expected"),
    [
        (r"\def\p{1} \edef\q{\p 2} \def\p{3}", 12),
        (r"\def\p{1} \def\q{\p} \def\p{3}", 3),
        (r"\def\p{1} \@namedef{q}{\p} \def\p{3}", 3),
        (r"\def\q{2} \def\unused{" + "{" * 150 + "}" * 151, 2),
        (r"\def\q{2} \xdef\q{(\q + 1)}", 3),
        (r"\def\p{5} \def\q{1} \RenewCommandCopy{\q}{\p} \def\p{3}", 5),
        (r"\def\q{1} \expandafter\def\csname q\endcsname{7}", 7),
        (r"\def\q{1} \expandafter\renewcommand\csname q\endcsname{7}", 7),
        (r"\def\q{1} \def\setq#1{\def\q{#1}}", 1),
        (r"\def\q{1} \let\q\relax \providecommand{\q}{4}", 4),
    ],
)
def test_the_meaning_in_force(preamble, expected):
    assert weight(preamble) == expected


@pytest.mark.parametrize(
    "again",
    [
        r"\RenewDocumentCommand{\q}{s}{1}",
        r"\def\q#1.{1}",
        r"\pgfmathsetmacro{\q}{1/3}",
        r"\appto\q{1}",
        r"\def\setq#1{\def\q{#1}} \setq{2}",
        r"\cslet{q}\relax",
    ],
)
def test_a_redefinition_that_is_not_followed_ends_the_old_meaning(again):
    with pytest.raises(InputError, match="not followed"):
        weight(r"\newcommand{\q}{3}" + again)


def test_a_usual_meaning_that_is_kept_is_named():
    assert r"\id" in " ".join(load(r"\newcommand{\id}{Z} \[ W = \id^{A_I} \]").notes)
    assert r"\id" not in " ".join(load(r"\newcommand{\id}{\mathbb{1}} \[ W = \id^{A_I} \]").notes)


def test_a_name_stands_for_its_exact_side():
    assert load(r"$q = 1/3 \approx 0.333$ \[ W = q\, II \]").operator == load("II/3").operator


def test_two_signs_define_two_operators():
    text = r"\[ W_\pm = (II \pm ZI \mp XI)/2 \]"
    assert load(text, variable="W_-").operator == load("(II - ZI + XI)/2").operator
    assert load(text + r"\[ V = W_+ - W_- \]", variable="V").operator == load("ZI - XI").operator
    with pytest.raises(InputError, match=r"--variable W_\+"):
        load(text)


CASES = r"""\[ W = \begin{cases} XI, & \text{if } t < 0 \text{ or } t > 9 \\ YI & \text{for $0 \le t < 1$} \\
    \operatorname{sgn}(3 - t) ZI & \text{otherwise.} \end{cases} \]"""


@pytest.mark.parametrize(("t", "expected"), [(-1, "XI"), (0, "YI"), (1, "ZI"), (9, "-ZI"), (10, "XI")])
def test_a_case_distinction(t, expected):
    assert load(CASES, values={"t": t}).operator == load(expected).operator


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("XI & t = 1", "--set"),
        ("XI & 0 = 1", "None of these"),
        (r"XI & \text{in general}", "not understood"),
        ("XI", "an &"),
    ],
)
def test_a_case_that_cannot_be_decided(rows, cause):
    with pytest.raises(InputError, match=cause):
        load(rf"\[ W = \begin{{cases}} {rows} \end{{cases}} \]")


@pytest.mark.parametrize(("n", "expected"), [(4, "XI"), (5, "ZI")])
def test_a_congruence(n, expected):
    text = r"\[ W = \begin{cases} XI & n \equiv 1 \pmod 3 \\ ZI & \text{otherwise} \end{cases} \]"
    assert load(text, values={"n": n}).operator == load(expected).operator


def test_a_formula_without_any_operator_is_refused():
    with pytest.raises(InputError, match="2 equations fit"):
        load("i_AA_I = o_B, i_B = o_A")
