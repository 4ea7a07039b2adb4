"""LaTeX as an author would set it. It needs amsmath and amssymb only, and an operator's reads back."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby
from math import lcm
from typing import Any

import numpy as np
import sympy
from flint import fmpq
from sympy.printing.latex import LatexPrinter

from ..core import limits
from ..core.errors import InputError, LimitError
from ..core.layout import Layout
from ..symbolic import Family, Matrix, Number, Operator, bridges, sqrt
from ..symbolic.families import Monomial
from ..symbolic.numbers import ONE
from ..symbolic.spectra import Level, describe_level, spell_polynomial
from ..symbolic.strings import PAULI_LETTERS, String
from .process import Process
from .readers.notation import GREEK
from .spelling import as_divisor, as_family, factored, split_sign

STYLES = ("labelled", "compact", "matrix")
IDENTITY = r"\mathbb{I}"
_LINE = 33.0
"""In em: the text width of a standard article."""
_GREEK_NAMES = {letter: name for name, letter in reversed(GREEK.items())}


@dataclass(frozen=True)
class Display:
    """The rows of one ``align*``."""

    rows: list[str]
    comment: str = ""

    def __add__(self, other: "Display") -> "Display":
        return Display(self.rows + other.rows, self.comment or other.comment)

    def __str__(self) -> str:
        body = " \\\\\n".join(f"  {row}" for row in self.rows)
        return f"% {self.comment}\n" * bool(self.comment) + f"\\begin{{align*}}\n{body}\n\\end{{align*}}"

    @property
    def inline(self) -> str:
        return "$\\begin{aligned}" + r" \\ ".join(self.rows) + "\\end{aligned}$"

    def document(self) -> str:
        """The page grows to fit a wide matrix or a long number."""
        extra = min(1500.0, max(0.0, max(map(width, self.rows)) * 1.1 + 4 - 1.25 * _LINE))
        tall = min(1500.0, max(84.0, 20 + 1.3 * max(row.count("\\\\") for row in self.rows)))
        page = f"paperwidth={600 + 10 * extra:.0f}pt,paperheight={10 * tall:.0f}pt,margin=72pt"
        head = ["\\documentclass{article}", "\\usepackage{amsmath,amssymb}", f"\\usepackage[{page}]{{geometry}}"]
        return "\n".join([*head, "\\allowdisplaybreaks", "\\begin{document}", str(self), "\\end{document}"])


@dataclass(frozen=True)
class Latex:
    """``str()`` gives the source."""

    _display: Display
    _standalone: bool = False

    def __str__(self) -> str:
        return self._display.document() if self._standalone else str(self._display)

    __repr__ = __str__

    def to_json(self) -> dict[str, Any]:
        return {"latex": str(self)}

    def _repr_latex_(self) -> str:
        return self._display.inline


def width(text: str) -> float:
    """A rough width in em."""
    if "smallmatrix" in text:
        cells = [row.split("&") for row in text.split("smallmatrix}")[1].split("\\\\")]
        return 10 + sum(0.75 * max(map(width, column)) + 0.3 for column in zip(*cells, strict=False))
    text = re.sub(
        r"[_^](?:\{(?:[^{}]|\{[^{}]*\})*\}|\w)", lambda m: "." * len(re.findall(r"\\[a-z]+|[^\W_]", m[0])), text
    )
    text = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", lambda m: max(m[1], m[2], key=len) + ".", text)
    text = re.sub(r"\\(?:big[lr]|Big[lr]|left|right|mathbb|mathrm|text|operatorname|,)|[{}& ]", "", text)
    text = re.sub(r"\\[a-zA-Z]+", "M", text.replace(r"\otimes", "+").replace(r"\quad", "+"))
    return sum(1.25 if c in "+-=" else 0.8 if c.isupper() else 0.5 for c in text)


def broken(left: str, pieces: Iterable[str], relation: str = "=") -> Display:
    """One equation, with a new row wherever the line is full."""
    rows, room, used = [f"{left} &{relation}"], _LINE - width(left) - 1.5, 0.0
    for piece in pieces:
        if used and used + width(piece) > room:
            rows.append(r"&\quad")
            used = 1.0
        rows[-1] += " " + piece
        used += width(piece)
    return Display(rows)


class _Printer(LatexPrinter):
    def _print_Rational(self, expr: Any) -> Any:
        top, _, bottom = str(fmpq(abs(int(expr.p)), int(expr.q))).partition("/")
        return "-" * int(expr.p < 0) + (rf"\frac{{{top}}}{{{bottom}}}" if bottom else top)

    def _print_ComplexRootOf(self, root: Any) -> Any:
        return rf"\operatorname{{root}}({self._print(root.poly.as_expr())}, {root.index})"

    def _print_Symbol(self, expr: Any, style: str = "plain") -> Any:
        letter, _, index = expr.name.partition("_")
        return (
            "\\" + _GREEK_NAMES[letter] if letter in _GREEK_NAMES else letter if letter.isascii() else "?"
        ) + f"_{{{index}}}" * bool(index)


def expression_latex(expression: sympy.Expr) -> str:
    return _Printer().doprint(expression)


def number_latex(value: Number, decimal: bool = False) -> str:
    if decimal:
        parts = [np.format_float_positional(float(part), 6, trim="-") for part in (value.real, value.imag)]
        return parts[0] if value.is_real else f"{parts[0]} + {parts[1]}i".replace("+ -", "- ").removeprefix("0 + ")
    if value and (divisor := as_divisor(split_sign(value)[1])) is not None:
        return "-" * (value.sign() < 0) + rf"\frac{{1}}{{{expression_latex(divisor.to_sympy())}}}"
    return expression_latex(value.to_sympy())


def level_latex(level: Level) -> str:
    if not describe_level(level).startswith("root"):
        return number_latex(level.value)
    polynomial = re.sub(r"\^(\d+)", r"^{\1}", spell_polynomial(level.root.coefficients)).replace("*", " ")
    named = polynomial if len(polynomial) < 120 else f"p_{{{level.root.degree}}}"
    return rf"\operatorname{{root}}({named}, {level.root.index})"


def _factor(size: Number, monomial: Monomial = (), decimal: bool = False) -> str:
    text = "" if size == 1 else number_latex(size, decimal)
    text = rf"\bigl({text}\bigr)" if re.search(" [-+] ", text) else text
    names = expression_latex(sympy.Mul(*map(sympy.Symbol, monomial))) if monomial else ""
    return "".join(part + r"\," for part in (text, names) if part)


def _with_signs(parts: Sequence[tuple[int, str]]) -> list[str]:
    return [("- " if sign < 0 else "+ " * bool(k)) + text for k, (sign, text) in enumerate(parts)]


def _wrapped(pieces: list[str], before: str, after: str) -> list[str]:
    pieces[0] = before + pieces[0]
    pieces[-1] += after
    return pieces


def order_latex(names: Iterable[str]) -> str:
    return r" \prec ".join(rf"\mathrm{{{name}}}" for name in names)


def wire_latex(layout: Layout, wire: int) -> str:
    name = layout.names[wire // 2]
    return (name if len(name) == 1 else rf"\mathrm{{{name}}}") + "_" + "IO"[wire % 2]


def _letters(letters: Iterable[tuple[int, int]]) -> str:
    pairs = list(letters)
    spelled = [IDENTITY if not x else PAULI_LETTERS[x] if d == 2 else f"U_{{{x % d},{x // d}}}" for x, d in pairs]
    return ("" if all(d == 2 for _, d in pairs) else r" \otimes ").join(spelled) or IDENTITY


def string_latex(string: String, layout: Layout, style: str) -> str:
    if style == "compact":
        return _letters(zip(string, layout.sites, strict=True))
    factors = []
    for wire, group in groupby(zip(layout.site_wires, string, layout.sites, strict=True), lambda site: site[0]):
        letters = [(letter, d) for _, letter, d in group]
        if any(letter for letter, _ in letters):
            text = _letters(letters)
            factors.append((text if len(letters) == 1 else f"({text})") + f"^{{{wire_latex(layout, wire)}}}")
    return " ".join(factors) or IDENTITY


def _sum_pieces(family: Family[Operator], layout: Layout, style: str, decimal: bool) -> list[str]:
    common, groups = factored(family)
    pieces: list[str] = []
    for group in groups:
        members = [(sign, string_latex(string, layout, style)) for sign, string in group.members]
        lead = members[0][0]
        factor = _factor(group.size * common if decimal else group.size, group.monomial, decimal)
        inner = _with_signs([(sign * (lead if factor else 1), text) for sign, text in members])
        if factor:
            inner = _wrapped(inner, factor + r"\bigl(", r"\bigr)") if len(inner) > 1 else [factor + inner[0]]
        if not inner[0].startswith("-"):
            inner[0] = ("- " if lead < 0 else "+ " * bool(pieces)) + inner[0]
        pieces += inner
    if common == 1 or decimal:
        return pieces or [r"0\," + IDENTITY]
    return _wrapped(pieces, _factor(common) + r"\Bigl[", r"\Bigr]")


def matrix_latex(family: Family[Matrix], size: int, decimal: bool = False) -> str:
    limits.PRINTED_MATRIX.check(size)
    scale = 1 if decimal else lcm(*(matrix.denominator for matrix in family.terms.values()))
    scale = scale if scale < 10**4 else 1
    cells = [[[] for _ in range(size)] for _ in range(size)]
    for monomial, matrix in family.terms.items():
        for (i, j), value in (matrix * scale).items():
            sign, size_of = split_sign(value)
            text = _factor(size_of, monomial)[:-2] if monomial else number_latex(value, decimal)
            cells[i][j].append((sign if monomial else 1, text))
    rows = [" & ".join(" ".join(_with_signs(cell)) or "0" for cell in row) for row in cells]
    body = " \\\\\n    ".join(rows)
    return _factor(ONE / scale) + f"\\left(\\begin{{smallmatrix}}\n    {body}\n  \\end{{smallmatrix}}\\right)"


def operator_display(process: Process, style: str = "labelled", name: str = "W") -> Display:
    layout, family = process.layout, as_family(process)
    live = [wire_latex(layout, wire) for wire in layout.wires if layout.dims[wire] > 1]
    left = f"{name}^{{{' '.join(live)}}}" if name == "W" and 1 < len(live) <= 6 else name
    if style == "matrix":
        limits.PRINTED_MATRIX.check(layout.dimension)
        pieces = [matrix_latex(family.map(lambda w: w.to_dense().matrix), layout.dimension, not process.exact)]
    else:
        pieces = _sum_pieces(family, layout, style, not process.exact)
    plain = layout == Layout.qubits(layout.agents) and left != name
    comment = "" if plain else f"dims {','.join(map(str, layout.dims))}; names {','.join(layout.names)}"
    return Display(broken(left, pieces, "=" if process.exact else r"\approx").rows, comment)


def ket_pieces(column: Matrix, dims: Sequence[int], factor: Number = ONE) -> list[str]:
    live, parts = [d for d in dims if d > 1] or [1], []
    for (row, _), value in column.items():
        digits = ("," if max(live) > 10 else "").join(map(str, np.unravel_index(row, live)))
        sign, size = split_sign(value)
        parts.append((sign, rf"{_factor(size)}|{digits}\rangle"))
    pieces = _with_signs(parts)
    return pieces if factor == 1 else _wrapped(pieces, _factor(factor) + r"\bigl(", r"\bigr)")


def bridge_display(sent: int, received: int) -> Display:
    if min(sent, received) < 1 or received % sent:
        raise InputError(f"Bridge states need an output dimension that divides the input's; got {sent}, {received}.")
    limits.EXACT_BLOCK.check(sent * received)
    display = Display([])
    for label in bridges.bridge_labels(sent, received):
        pieces = ket_pieces(bridges.bridge_vector(sent, received, *label), (sent, received), sqrt(Fraction(1, sent)))
        display += broken(rf"|B_{{{','.join(map(str, label))}}}\rangle", pieces)
    return display


def for_notebook(process: Process) -> str | None:
    try:
        return operator_display(process).inline if process.layout.dimension <= 64 or process.exact else None
    except LimitError:
        return None
