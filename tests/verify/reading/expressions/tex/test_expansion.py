"""From LaTeX to the plain notation. Spaces are left out of the comparison, and a wide one is shown as ␣."""

import pytest

from causalspec.verify import InputError
from causalspec.verify.reading.expressions.tex.commands import GAP
from causalspec.verify.reading.expressions.tex.macros import UNCLEAR, Macro
from causalspec.verify.reading.expressions.tex.notation import plain
from causalspec.verify.reading.expressions.tex.source_positions import Source

MACROS = {
    r"\swap": Macro(2, "#2#1"),
    r"\opt": Macro(2, "#1:#2", "dd"),
    r"\name": Macro(0, "N"),
    r"\id": Macro(0, "kerns"),
    r"\Id": Macro(1, "J#1"),
    r"\ket": Macro(1, "K#1"),
    r"\odd": UNCLEAR,
}


def notation(text):
    return plain(Source(text), 0, text, MACROS.get)


def within(name, text):
    return rf"\begin{{{name}}}{text}\end{{{name}}}"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r"\swap a {b{c}} d", "b{c}ad"),
        (r"\swap* a b", "ba"),
        (r"\name* a", "N*a"),
        (r"\opt a \opt[b[c]]{e}", "dd:ab[c]:e"),
        (r"\id \Id a \ket0", "𝟙JaK0"),
        (r"\frac12 + \sqrt[3]2 + \sqrt a", "{{1}/{2}}+{{2}^{1/{3}}}+{{a}^{1/{2}}}"),
        (r"\dyad{a} + \dyad{a}{b} + \dyad01", "|a⟩⟨a|+|a⟩⟨b|+|0⟩⟨1|"),
        (r"\braket{a|b} + \braket{a}{b} + \braket{a}", "⟨a|b⟩+⟨a|b⟩+⟨a|a⟩"),
        (r"\swap{|}+", "+|"),
        (r"2 + {a + {b} \over c{d}} e", "2+{{a+{b}}/{c{d}}}e"),
        (r"{a \over b} \text{ for } c", "{{a}/{b}}¶c"),
        (r"\left. a \right) \big[", "a)["),
        (r"a \kern-1.5pt b \mkern 3mu c \kern d", "abcd"),
        (r"\underbrace{a}_{b} c \overbrace{d} e", "acde"),
        (r"\mqty(a&b) \mqty[c] \mqty{d}", "⦃a¦b⦄⦃c⦄⦃d⦄"),
        (r"\scalebox{2}{$a$}", "a"),
        (r"a := b =: c", "a=b=c"),
        (r"1\!\!1 + \mathbb{1} + \mathbb{2} + \mathrm{1}", "𝟙+𝟙+2+1"),
        (r"\mathcal{L}_a \operatorname*{Tr}", "ℒ_aTr"),
        (r"\bar a \bar{ a } \bar{ab} \tilde{\mathcal L}", "a\u0304a\u0304{ab}\u0304ℒ\u0303"),
        (r"a_\mathrm{in} b^ \text{out} \mathrm{cd}", "a_{in}b^{out}cd"),
        (r"\foo a\ b", r"\fooab"),
    ],
)
def test_commands(text, expected):
    assert "".join(notation(text).text.split()) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r"a &= b \\ &+ c", "a=b+c"),
        (r"a &= b & c &= d", "a=b␣c=d"),
        (r"a &= b \\ & c", "a=bc"),
        (r"a + \\ + b", "a+b"),
        (r"a + \\ - b", "a+-b"),
        (r"a \\ b + + c", "ab++c"),
        (r"a - - b \,", "a--b"),
        (r"a \\ a", "aa"),
        (r"\\ + a", "+a"),
        (within("pmatrix", r"a&b\\c&d") + "& e", "⦃a¦b↵c¦d⦄e"),
        (within("array", r"{cc}a&b") + "= c", "⦃a¦b⦄=c"),
        (within("array", r"{cc}a&=" + within("matrix", "b&c") + r"\\&+d"), "a=⦃b¦c⦄+d"),
        (within("matrix", "a=b"), "⦃a=b⦄"),
        (within("aligned*", "a&=b"), "a=b"),
        (within("tikz", "a"), r"\begin{tikz}a\end{tikz}"),
        (within("cases", r"a=b\\c=d"), "a=bc=d"),
        ("W=" + within("cases", r"|0>&k<1\\b&\text{if $k>1$}") + "|1>", "W=⦃⎨|0⟩¦k⋖1↵b¦ifk⋗1⦄|1⟩"),
        ("W=" + within("cases", r"a&k\\|0>&j"), "W=⦃⎨a¦k↵|0⟩¦j⦄"),
        (within("matrix", "a&|0>"), "⦃a¦|0⟩⦄"),
        (within("matrix", within("cases", "a&k<1")), "⦃⦃⎨a¦k⋖1⦄⦄"),
        (r"a \text{ for $b$ and $c$ } d", "a¶b¶c¶d"),
        (r"\text{CNOT} a", "CNOTa"),
        (r"a \text{(a remark)}.", "a¶."),
        (r"a \text{(a remark)} b", "a(aremark)b"),
        (r"a \text{swap}", "aswap"),
        (r"a \text{(A B)}", "a(AB)"),
        (r"a_\text{for} {\text{for $b$}}", "a_{for}{forb}"),
        (r"\, a < b > c", "a≤b≥c"),
        (r"\, a<b", "a⟨b"),
        (r"\, a <b", "a⟨b"),
        (r"\, a< b", "a⟨b"),
        (r"\, a <", "a⟨"),
        (r"\, {a < b}", "{a⟨b}"),
        (r"\, |0 > a", "|0⟩a"),
        (r"\, a < 0|", "a⟨0|"),
        ("P(a)<1", "P(a)≤1"),
        ("P(a)<b", "P(a)⟨b"),
        ("P(a)<", "P(a)⟨"),
        (r"\,(a)<1|", "(a)⟨1|"),
        ("x₁₂² y⁻¹ + ¼", "x_{12}^{2}y^{-1}+{1/4}"),
        ("2 ¼", "2{1/4}"),
        ("𝐗 − ℓ ⟫", "X-ℓ⟩⟩"),
        ("{{|0⟩}} {⟨1|}_{|0⟩} {σ}_z", "|0⟩⟨1|_{|0⟩}σ_z"),
        ("a~b ~ \\alpha", "abα"),
        ("a~b", "ab"),
        ("$a ~= b", "$a=b"),
    ],
)
def test_rows_words_and_signs(text, expected):
    assert "".join(notation(text).text.replace(GAP, "␣").split()) == expected


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (r"a\mathrm{tr}b", ["a", "tr", "b"]),
        (r"a\mathrm{t}b", ["atb"]),
        (r"a\mathrm{12}b", ["a12b"]),
        (r"a_\mathrm{tr}", ["a_{tr}"]),
    ],
)
def test_a_word_in_a_font_stands_apart(text, words):
    assert notation(text).text.split() == words


@pytest.mark.parametrize(
    ("text", "column", "reason"),
    [
        (r"a \frac1", 3, "lacks an argument"),
        (r"{\frac1}", 2, "lacks an argument"),
        (r"a \frac{1{2}", 8, "never closed"),
        (r"{a} \over b", 5, "Put braces round"),
        (r"a \odd", 3, "meaning is unclear"),
        ("a + 2¼", 6, "mixed number"),
        (r"\, a ~= b", 6, "not an equals sign"),
        ("a ~ b", 3, "Expressions are exact"),
    ],
)
def test_what_cannot_be_expanded(text, column, reason):
    with pytest.raises(InputError, match=f"Line 1, column {column}: .*{reason}"):
        notation(text)


def test_each_character_remembers_its_origin():
    source = Source(r"ab$x\swap12²$")
    found = plain(source, 3, source.text[3:-1], MACROS.get)
    assert found.text.strip() == "x21^{2}" and [found.origin(k) for k in range(6)] == [3, 10, 9, 11, 11, 11]
    assert found.origin(99) == 12
    in_dollars, alone = plain(source, 3, "x"), plain(source, 1, "b")
    assert (found.is_latex, in_dollars.is_latex, alone.is_latex, notation(r"\,").is_latex) == (True, True, False, True)
    assert [alone.origin(k) for k in (0, 1, 9)] == [1, 2, 2]


def test_an_error_shows_its_line_with_a_caret():
    error = Source("one\ntwo three\nfour", "a.tex").error(8, "No.")
    assert str(error) == "Line 2 of a.tex, column 5: No.\n  two three\n      ^" and error.position == ("a.tex", 2)
    assert [Source("a\nb").line(k) for k in range(3)] == [1, 1, 2]
