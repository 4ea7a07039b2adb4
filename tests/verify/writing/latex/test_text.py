from folders import ROOT

from causalspec import latex, load
from causalspec.verify.process import backend_of
from causalspec.verify.writing.characters import GREEK
from causalspec.verify.writing.latex.text import text_latex, words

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
