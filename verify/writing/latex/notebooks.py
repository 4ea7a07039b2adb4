"""A result's plain text, typeset for a notebook. Nothing of it is left out."""

import re
import textwrap
from itertools import accumulate

from .displays import Display
from .text import words

_LINE = 100
_MOST_ROWS = 60
_ATOM = r"(?:sqrt\(|[-()*/^]|\d|\b[IXYZ]{2,}\b)"
_MATHEMATICS = re.compile(rf"(?<![\w./-])({_ATOM}+(?: [-+] {_ATOM}+)*|[A-Z]_[IO])(?![\w/]|\.\w)")
"""A closed form, a sum of Pauli strings or a wire's name, unless it is part of a word, a path or a decimal."""
_SIMPLE = r"\d*\\sqrt\{\d+\}|\d+"
_FRACTION = re.compile(rf"(?<![\w}}/])({_SIMPLE})/({_SIMPLE})(?![\d/^\\])")
"""A quotient of two numbers k or k√n, with no further quotient, power or root attached."""


def _formula(text: str) -> str:
    """From the notation of the plain text, with balanced brackets."""
    closers, latex = [], ""
    for token in re.findall(r"sqrt\(|\^\d+|.", text):
        if token in ("sqrt(", "("):
            closers.append(")" if token == "(" else "}")
            latex += "(" if token == "(" else r"\sqrt{"
        elif token == ")":
            latex += closers.pop()
        else:
            latex += f"^{{{token[1:]}}}" if token[0] == "^" else token
    latex = re.sub(r"\*(?=\d)", r" \\cdot ", latex).replace("*", "")
    return _FRACTION.sub(r"\\frac{\1}{\2}", latex)


def _is_formula(text: str) -> bool:
    """Whole numbers stay text, and so does a match that cuts through a bracket or a power."""
    depths = list(accumulate((character == "(") - (character == ")") for character in text))
    is_whole = min(depths) >= 0 and depths[-1] == 0 and not text.startswith("^")
    return is_whole and bool(re.search(r"sqrt|[/_]|[IXYZ]{2}", text))


def line_latex(text: str) -> str:
    r"""Words stay words, and closed forms become mathematics.

    >>> print(line_latex("5*sqrt(2)/32 + 5/16 ≈ 0.53"))
    \frac{5\sqrt{2}}{32} + \frac{5}{16}\text{ }{\approx}\text{ 0.53}
    """
    latex, start = "", 0
    for match in _MATHEMATICS.finditer(text):
        if _is_formula(match[0]):
            latex += words(text[start : match.start()]) + _formula(match[0])
            start = match.end()
    return latex + words(text[start:])


def _rows(text: str) -> list[list[str]]:
    """Columns stand two spaces apart, as ``plain_table`` sets them."""
    rows = []
    for line in text.splitlines():
        *firsts, last = re.split(r" {2,}", line)
        first, *rest = textwrap.wrap(last, _LINE, break_long_words=False, break_on_hyphens=False) or [""]
        rows += [[*firsts, first], *([""] * len(firsts) + [piece] for piece in rest)]
    return [[line_latex(cell) for cell in row] for row in rows]


def _array(rows: list[list[str]]) -> str:
    columns = "l" * max(map(len, rows))
    return rf"\begin{{array}}{{{columns}}}" + r" \\ ".join(map(" & ".join, rows)) + r"\end{array}"


def typeset(text: str, *formulas: Display) -> str | None:
    """A table for each paragraph, then the formulas. ``None`` for a long text, which reads better as it is."""
    tables = [_rows(paragraph) for paragraph in text.split("\n\n") if paragraph]
    if sum(map(len, tables)) > _MOST_ROWS:
        return None
    shown = [formula.for_notebook for formula in formulas]
    blocks = [*map(_array, tables), *(inline[1:-1] for inline in shown if inline)]
    return r"$\begin{aligned}" + r" \\ ".join(f"&{block}" for block in blocks) + r"\end{aligned}$"


class Typeset:
    """For results: a notebook shows what ``print`` does, with the numbers as mathematics."""

    def _repr_latex_(self) -> str | None:
        return typeset(str(self))
