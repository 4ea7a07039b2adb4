import pytest
from folders import ROOT

from causalspec import latex, load
from causalspec.verify.process import backend_of
from causalspec.verify.writing.characters import GREEK
from causalspec.verify.writing.latex.text import parameter_latex, scientific, text_latex, words

PRINTING = ["proofs_checks", "verify/questions", "verify/reports", "verify/claim_files", "symbolic", "numeric"]
# It looks for "process matrix" in other scripts, and prints none of those words.
ONLY_SEARCHING = ROOT / "verify/questions/scan/roles/evidence.py"


def test_every_symbol_that_the_program_prints_reaches_the_page(pdflatex):
    paths = [path for folder in PRINTING for path in (ROOT / folder).rglob("*.py") if path != ONLY_SEARCHING]
    sources = "".join(path.read_text("utf-8") for path in paths)
    greek = {chr(code) for code in [*range(0x391, 0x3A2), *range(0x3A3, 0x3AA), *range(0x3B1, 0x3CA)]}
    symbols = sorted({c for c in sources if not c.isascii() and c.isprintable()} | greek | set("ℚℝϵϑϕ½≢"))
    assert [c for c in symbols if "{[}" in text_latex(c) or "?" in text_latex(c)] == []
    body = text_latex(" ".join(symbols) + r" \input{x} 5% $ & # _ ^ ~ 漢")
    pdflatex(
        rf"\documentclass{{article}}\usepackage{{amsmath,amssymb}}\begin{{document}}\raggedright {body}\end{{document}}"
    )


def test_a_character_without_a_glyph_goes_by_its_name():
    assert text_latex("☃") == "{[}snowman{]}"


def test_a_users_text_stays_text_in_a_formula():
    assert words(r"\x{1}$") == r"{\backslash}\text{x}{\{}\text{1}{\}}{\$}"


def test_every_greek_parameter_reads_back():
    letters = sorted(set(GREEK.values()) - set("πσΦΨ"))
    family = load(" + ".join(f"{k} {letter}_1 XI + {letter} ZI" for k, letter in enumerate(letters, 1)))
    text = str(latex(family))
    assert (
        text.isascii()
        and backend_of(load(text)).content == backend_of(family).content
        and len(family.parameters) == 2 * len(letters)
    )


@pytest.mark.parametrize(
    ("text", "written"),
    [
        ("a_b--c-d", r"a\_b-{}-c-d"),
        ("é ü e\u0301 ç", r"\'{e} \"{u} \'{e} \c{c}"),
        (
            "ǖ й",
            "{[}latin small letter u with diaeresis and macron{]} {[}cyrillic small letter short i{]}",
        ),
        ("ą", "{[}latin small letter a with ogonek{]}"),
        ("x² a₁ ﬁ", r"x\textsuperscript{2} a\textsubscript{1} fi"),
        ("¾ℂ𝒲𝐀𝐚", r"${\frac{3}{4}}$${\mathbb{C}}$${\mathcal{W}}$${A}$a"),
        ("⊀≢Α", r"${\not\prec}$${\not\equiv}$${\mathrm{A}}$"),
        ("a\x1b\nb", "a  b"),
    ],
)
def test_text(text, written):
    assert text_latex(text) == written


def test_only_a_long_word_may_be_broken():
    pieces = text_latex("a" * 200).split("\\allowbreak{}%\n")
    assert "".join(pieces) == "a" * 200 and 20 < len(pieces[0]) < 80


@pytest.mark.parametrize(
    ("name", "written"),
    [
        ("p", "p"),
        ("p_12", "p_{12}"),
        ("noise_A", r"\mathit{noise}_{A}"),
        ("ε_φ", r"\epsilon_{\phi}"),
        ("λ", r"\lambda"),
        ("λx", r"\text{${\lambda}$x}"),
        ("a_b_c", r"a_{\text{b\_c}}"),
    ],
)
def test_parameters(name, written):
    assert parameter_latex(name) == written


def test_powers_of_ten():
    assert [scientific(text) for text in ("0.5", "-1.5e-07", "2e+10")] == [
        "0.5",
        r"-1.5 \times 10^{-7}",
        r"2 \times 10^{10}",
    ]
