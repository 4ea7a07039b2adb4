"""What the commands of LaTeX and of the usual packages stand for, in the plain notation."""

import unicodedata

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
TILDE, BAR, HAT, VECTOR = "\u0303\u0304\u0302\u20d7"
MARKS = TILDE + BAR + HAT + "\u0307\u030c" + VECTOR


def _commands(names: str) -> set[str]:
    return {"\\" + name for name in names.split()}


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
    for names, mark in zip(
        ["tilde widetilde", "bar overline", "hat widehat", "dot", "check", "vec"], MARKS, strict=True
    )
    for name in _commands(names)
}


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
    "=": "equiv coloneqq coloneq triangleq approx eqqcolon eqcolon doteq defeq",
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
REPEATING = [BUILT_IN[name] for name in (r"\dyad", r"\kketbra", r"\braket")]
"""A second argument that is left out repeats the first."""
