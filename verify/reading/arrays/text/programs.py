"""How each program spells what it prints. A new spelling, prompt or in-place change is one more row of a table here."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ...spelling import DECIMAL
from ..entries import complex_text


class Spelling(NamedTuple):
    program: str
    example: str
    plain: str
    """What the example becomes."""
    signs: tuple[str, ...]
    """A text that has none of these is not searched, which keeps large matrices fast."""
    pattern: str
    replacement: str | Callable[[re.Match[str]], str]


def respelled(text: str, spellings: Sequence[Spelling]) -> str:
    for spelling in spellings:
        if any(sign in text for sign in spelling.signs):
            text = re.sub(spelling.pattern, spelling.replacement, text)
    return text


def _complex_pair(pair: re.Match[str]) -> str:
    return complex_text(pair[1], pair[2])


def _single_precision(number: re.Match[str]) -> str:
    digits, exponent = number.groups()
    return f"{digits}e{exponent}" if exponent else digits


def _drawn_row(row: re.Match[str]) -> str:
    entries = re.sub(r"  +", ",", row[1].strip())
    return f"[{entries}]" if entries else ""


_PAIR = rf"\( ?([-+]?{DECIMAL}) ?, ?([-+]?{DECIMAL}) ?\)"
_TYPED_SCALAR = r"(?:(?:np|numpy)\.(?:float|complex|int)\d*|mpf)\('?([^()']*)'?\)"
_FRACTION = r"(?:Fraction|Rational)\((-?\d+), ?(\d+)\)"

NUMBERS = (
    Spelling("Fortran", "0.5D+00", "0.5E+00", ("D", "d"), r"(\.\d+|\d\.)[dD](?=[-+]?\d{1,3}(?![\w.]))", r"\1E"),
    Spelling("Octave, C++", "(1,-2)", "1-2i", ("(",), _PAIR, _complex_pair),
    Spelling("Julia", "1//4", "1/4", ("//",), r"(?<=\d)//(?=\d)", "/"),
    Spelling("Julia", "2.5f-3", "2.5e-3", ("f",), r"(?<=\.\d)(\d*)f(?:0|(-?\d+))(?!\d)", _single_precision),
)
"""In tables and listings, and in brackets too."""

IN_BRACKETS = (
    Spelling("Mathematica", "0.12\\\n5", "0.125", ("\\",), r"\\\n", ""),
    Spelling("NumPy, mpmath", "np.float64(0.5)", "0.5", ("np.", "numpy.", "mpf"), _TYPED_SCALAR, r"\1"),
    Spelling("Python, SymPy", "Fraction(1, 4)", "1/4", ("Fraction", "Rational"), _FRACTION, r"\1/\2"),
    Spelling("Mathematica", "0.25`15.9", "0.25", ("`",), r"`+[\d.]*", ""),
    Spelling("Python", "np.sqrt(2)", "sqrt(2)", ("sqrt",), r"(?:np|numpy|math)\.(?=sqrt)", ""),
    Spelling("Mathematica", "2.5*^-3", "2.5e-3", ("^",), r"\*\^", "e"),
    Spelling("Mathematica", r"2 \[ImaginaryI]", "2 I", ("\\",), r"\\\[ImaginaryI\]", "I"),
    Spelling("Python", "'1/4'", "1/4", ("'",), r"'([^'\n]*)'", r"\1"),
    *NUMBERS,
)
"""Between the brackets of an array. They are applied in this order."""

DRAWN = (
    Spelling("SymPy", "⎡1  1 + p⎤", "[1,1 + p]", ("⎡",), r"(?m)^[⎡⎢⎣](.*)[⎤⎥⎦]$", _drawn_row),
    Spelling("SymPy", "2⋅p", "2*p", ("⋅",), "⋅", "*"),
    Spelling("SymPy", "ⅈ", "i", ("ⅈ",), "ⅈ", "i"),
)
"""In a matrix whose brackets are drawn over several lines."""

PROMPTS = {
    "MATLAB, Python": r">{2,3}",
    "Julia": r"julia>",
    "Octave": r"octave:\d+>",
    "IPython, Mathematica": r"In ?\[\d+\]:=?",
}

PARTS = {
    "(:,:,2)": r"\(:, ?:(?:, ?\d{1,6})+\)",
    "[:, :, 2]": r"\[:, :(?:, \d{1,6})+\]",
    "{2}": r"\{\d{1,6}(?:,\d{1,6})?\}",
    # Octave's cell. With a value on the same line, it would be an assignment to one entry.
    "[1,2] =": r"\[\d{1,6},\d{1,6}\](?= =\s*$)",
}
"""What heads one slice or cell of a variable: an example, and its pattern."""

NAME = r"[^\W\d][\w.]{0,60}"
_SUBSCRIPTS = r"(?:[(\[{][^=;\n]{0,200}[)\]}])"

CHANGES = {
    "W *= 2": rf"({NAME}){_SUBSCRIPTS}? *\.?(?:\*\*|//|[-+*/@^])=",
    "W[0, 0] = 5": rf"({NAME}){_SUBSCRIPTS} *\.?=(?!=) *\S",
    "W .= 0": rf"({NAME}) +\.=",
    "W.fill(0)": rf"({NAME})\.(?:fill|put|resize|sort)\(",
    "np.fill_diagonal(W, 3)": rf"[\w.]{{0,30}}(?:fill_diagonal|copyto)\(({NAME})",
    "rmul!(W, 2)": rf"\w{{1,30}}!\(({NAME})",
}
"""Statements that change an array in place: an example, and a pattern whose only group is the array's name."""
