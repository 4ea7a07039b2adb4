"""What the commands of LaTeX and of the usual packages stand for, in the plain notation.

A new spelling is a new word in one of these tables. A command without arguments goes in ``_SYMBOLS``, and one with
arguments in ``_WITH_ARGUMENTS``. A display is cut into equations before its commands are replaced, so a new equals sign
also goes in ``ROW_EQUALS`` and ``ALIGNED_EQUALS``, and a new operation in ``ROW_OPERATIONS``.
"""

import re
import unicodedata
from collections.abc import Iterable

from ....writing.characters import GREEK
from .macros import Macro

MATRIX_OPEN, MATRIX_CLOSE, NEXT_CELL, NEXT_ROW = "⦃⦄¦↵"
CASES = "⎨"
"""Just inside a matrix: its rows are values with their conditions."""
LESS, GREATER = "⋖⋗"
"""In such a condition. Elsewhere < and > are the brackets of kets."""
PROSE = "¶"
"""Stands for words between formulas."""
GAP = "\v"
"""A wide space, which may part two equations."""
MARKS = "\u0303\u0304\u0302\u0307\u030c\u20d7"
TILDE, BAR, HAT, DOT, CHECK, VECTOR = MARKS


def _commands(names: str) -> set[str]:
    return {"\\" + name for name in names.split()}


def any_of(spellings: Iterable[str]) -> str:
    """A pattern for just these."""
    return "(?:" + "|".join(map(re.escape, sorted(spellings, key=lambda each: (-len(each), each)))) + ")"


IDENTITY = _commands("id Id openone identity")
"""These win over a user's definition, which is often made of kerns."""
SIZES = _commands("left right middle mleft mright") | {
    f"\\{size}{side}" for size in ("big", "Big", "bigg", "Bigg") for side in ["", *"lrm"]
}
BOLD = _commands("mathbb mathds mathbbm mathbbold mathbf bm boldsymbol mathbold Bbb pmb textbf vb bbold symbb")
TEXT = _commands("text textrm textnormal textit textsf textsc texttt textup mbox hbox qq intertext shortintertext")
FONTS = _commands("mathrm mathit mathsf mathtt mathfrak mathnormal operatorname mathop")
SCRIPT_FONTS = _commands("mathcal mathscr cal")
KERNS = _commands("kern mkern hskip mskip")
ACCENTS = {
    name: mark
    for mark, names in {
        TILDE: "tilde widetilde",
        BAR: "bar overline",
        HAT: "hat widehat",
        DOT: "dot",
        CHECK: "check",
        VECTOR: "vec",
    }.items()
    for name in _commands(names)
}
DECORATIONS = {*BOLD, *FONTS, *SCRIPT_FONTS, *ACCENTS}
BRACES_WITH_REMARKS = _commands("underbrace overbrace")
MATRICES_IN_ANY_BRACKETS = _commands("mqty matrixquantity")
STRICT_RELATIONS = {"<": LESS, "\\lt": LESS, ">": GREATER, "\\gt": GREATER}

# These all become = or an operation, but how they were spelled says more.
ABOUT_EQUAL = ("≈", "\\approx", "≃", "\\simeq")
DEFINES_THE_RIGHT = ("=:", "\\eqqcolon", "\\eqcolon")
ALIGNED_EQUALS = ("=", ":=", "\\coloneqq", "\\equiv")
"""An & before one of these only aligns it, and starts no new column."""
ROW_EQUALS = _commands("equiv coloneqq coloneq triangleq defeq doteq approx simeq")
"""Like =, they give a row of a display a left-hand side."""
ROW_OPERATIONS = {*"-+*/", *_commands("otimes times cdot pm mp")}
"""At the end or the start of a row, they join it to its neighbour."""

# Environments, each of which may also have a star.
DISPLAYS = "equation align alignat flalign gather multline eqnarray displaymath dmath IEEEeqnarray".split()
LAYOUTS = "split aligned alignedat gathered multlined".split()
"""Inside a display, these only arrange its rows."""
MATRICES = "matrix pmatrix bmatrix smallmatrix psmallmatrix bsmallmatrix array".split()
CASE_DISTINCTIONS = "cases dcases".split()
WITH_COLUMNS = "array alignedat".split()
"""Their first argument describes the columns."""


def _script_letter(letter: str) -> str:
    try:
        return unicodedata.lookup(f"MATHEMATICAL SCRIPT CAPITAL {letter}")
    except KeyError:
        return unicodedata.lookup(f"SCRIPT CAPITAL {letter}")


SCRIPT_LETTERS = {letter: _script_letter(letter) for letter in "ABCDEFGHIJKLMNOPQRSTUVWXYZ"}

_SYMBOLS = {
    "𝟙": "id Id openone identity one eye unit Eins",
    "⊗": "otimes ox",
    "·": "cdot times",
    "*": "ast",
    "⋆": "star",
    "=": "equiv coloneqq coloneq triangleq approx simeq eqqcolon eqcolon doteq defeq",
    "†": "dagger dag",
    "|": "vert lvert rvert mid",
    "||": "| Vert lVert rVert",
    "⟩": "rangle",
    "⟨": "langle",
    "⟩⟩": "rrangle gg rAngle Rangle",
    "⟨⟨": "llangle ll lAngle Langle",
    "(": "{ lbrace lparen",
    ")": "} rbrace rparen",
    "[": "lbrack",
    "]": "rbrack",
    "[[": "llbracket",
    "]]": "rrbracket",
    "≺": "prec preceq",
    "⊀": "nprec npreceq",
    "≻": "succ",
    "→": "to rightarrow longrightarrow",
    "↑": "uparrow",
    "↓": "downarrow",
    "↦": "mapsto longmapsto",
    "≤": "le leq leqslant leqq",
    "≥": "ge geq geqslant geqq succeq",
    "≠": "ne neq",
    "\u0338": "not",
    "∝": "propto",
    "∈": "in",
    "∑": "sum",
    "∏": "prod",
    "⨂": "bigotimes",
    "⨁": "bigoplus",
    "⊕": "oplus veebar",
    "∧": "land wedge",
    "∨": "lor vee",
    "¬": "neg lnot",
    "±": "pm",
    "∓": "mp",
    "'": "prime",
    "…": "dots ldots cdots dotsb dotsc",
    "⊥": "perp",
    "∘": "circ",
    ":": "colon",
    "ℓ": "ell",
    "ρ": "varrho",
    **dict(zip("ΓΔΘΛΞΠΣΥΩ", "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Omega".split(), strict=True)),
    "T": "top intercal",
    " ": "nonumber notag displaystyle textstyle scriptstyle fl allowbreak thinspace enspace hfill displaybreak qedhere"
    " , ; : > small footnotesize normalsize",
    GAP: "quad qquad",
    PROSE: "forall qand qfor qif implies Rightarrow Longrightarrow iff Leftrightarrow Longleftrightarrow",
    ",": "qc qcomma",
    "": "! vcentcolon rm it sf tt bf xspace mathstrut limits nolimits relax protect negthinspace qty quantity",
    **{f" {name} ": name for name in ("cos", "sin", "tan", "sgn", "sign", "exp", "diag", "dim", "Pr")},
    " tr ": "tr Tr trace Trace",
    " mod ": "mod bmod",
    " i ": "imath",
}
_WITH_ARGUMENTS = {
    "ensuremath mathrel mathbin mathord mathinner mathopen mathclose boxed Aboxed smash mathclap lefteqn": Macro(
        1, "#1"
    ),
    "hspace": Macro(1, GAP),
    "resizebox": Macro(3, r"\mathmode{#3}"),
    "scalebox adjustbox": Macro(2, r"\mathmode{#2}"),
    "substack": Macro(1, "#1"),
    "textcolor overset stackrel underset": Macro(2, "#2"),
    "label tag footnote vspace mspace phantom hphantom vphantom color": Macro(1, " "),
    "frac tfrac dfrac cfrac nicefrac sfrac flatfrac case": Macro(2, "{{#1}/{#2}}"),
    "sqrt": Macro(2, "{{#2}^{1/{#1}}}", "2"),
    "pmod": Macro(1, " mod {#1}"),
    "pqty bqty Bqty": Macro(1, "(#1)"),
    "pmqty bmqty": Macro(1, r"\begin{matrix}#1\end{matrix}"),
    "dmat diagonalmatrix": Macro(1, " diag(#1)"),
    "ket Ket": Macro(1, "|#1⟩"),
    "bra Bra": Macro(1, "⟨#1|"),
    "kket dket kett Kket dKet": Macro(1, "|#1⟩⟩"),
    "bbra dbra braa Bbra dBra": Macro(1, "⟨⟨#1|"),
    "ketbra dyad op outerproduct Ketbra": Macro(2, "|#1⟩⟨#2|"),
    "kketbra dketbra kketbbra": Macro(2, "|#1⟩⟩⟨⟨#2|"),
    "braket Braket ip innerproduct": Macro(2, "⟨#1|#2⟩"),
    "expval ev expectationvalue": Macro(2, "⟨#2|#1|#2⟩"),
    "mel matrixel matrixelement": Macro(3, "⟨#1|#2|#3⟩"),
    "proj projector": Macro(1, "|#1⟩⟨#1|"),
}
BUILT_IN: dict[str, Macro] = {
    **{name: Macro(0, symbol) for symbol, names in _SYMBOLS.items() for name in _commands(names)},
    **{"\\" + name: Macro(0, letter) for name, letter in GREEK.items()},
    **{name: macro for names, macro in _WITH_ARGUMENTS.items() for name in _commands(names)},
}
BRAKET = BUILT_IN[r"\braket"]
"""Its one argument may hold both halves, as in \\braket{a|b}."""
REPEATING = [BUILT_IN[r"\dyad"], BUILT_IN[r"\kketbra"], BRAKET]
"""A second argument that is left out repeats the first."""
