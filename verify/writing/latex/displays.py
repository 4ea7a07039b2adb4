"""Displayed equations, broken to the width of a column."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from .lines import Piece, break_lines, wrapped
from .text import comment_latex, words
from .widths import width

LINE_WIDTHS = {1: 33.5, 2: 23.8}
"""In em, by the number of columns: a little less than a standard article's text and a RevTeX column."""
_RELATION = 1.4
"""In em: the equals sign, with the space round it."""
_NOTEBOOK_ROWS = 40
_PAGE_TEXT_WIDTH, _PAGE_HEIGHT, _LARGEST_PAGE = 42, 84.0, 1500.0
"""In em of 10 pt. TeX refuses a length that is much above the last."""


@dataclass(frozen=True)
class Equation:
    left: str
    right: Piece
    relation: str = "="
    mark: str = ""
    """The punctuation after it."""


@dataclass(frozen=True)
class Display:
    """One ``align*``."""

    equations: list[Equation]
    comments: tuple[str, ...] = ()
    columns: int = 2
    """Of the page. What fits one of two columns fits any page."""

    def __add__(self, other: "Display") -> "Display":
        comments = tuple(dict.fromkeys(self.comments + other.comments))
        return Display(self.equations + other.equations, comments, self.columns)

    def noted(self, *comments: str) -> "Display":
        return self + Display([], comments)

    def punctuated(self, last: str = "") -> "Display":
        """With a comma after each equation but the last."""
        marks = [","] * (len(self.equations) - 1) + [last]
        return replace(self, equations=[replace(each, mark=m) for each, m in zip(self.equations, marks, strict=True)])

    @cached_property
    def _margin(self) -> float:
        return max((width(equation.left) for equation in self.equations), default=0) + _RELATION

    @cached_property
    def rows(self) -> list[str]:
        rows = []
        for equation in self.equations:
            right = wrapped("", equation.right, equation.mark)
            first, *rest = break_lines(right, LINE_WIDTHS[self.columns] - self._margin)
            rows += [f"{equation.left} &{equation.relation} {first}", *(rf"&\quad {line}" for line in rest)]
        return rows

    @property
    def overflow(self) -> float:
        """By how many em a matrix or a number that cannot be broken passes the column."""
        widest = max(width(row.partition("&")[2]) for row in self.rows)
        return max(0.0, widest + self._margin - _RELATION - LINE_WIDTHS[self.columns])

    def __str__(self) -> str:
        body = " \\\\\n".join(f"  {row}" for row in self.rows)
        return "\n".join([*map(comment_latex, self.comments), r"\begin{align*}", body, r"\end{align*}"])

    @property
    def aligned(self) -> str:
        """For use inside a formula."""
        return r"\begin{aligned}" + r" \\ ".join(self.rows) + r"\end{aligned}"

    @property
    def inline(self) -> str:
        return f"${replace(self, columns=1).aligned}$"

    @property
    def for_notebook(self) -> str | None:
        """``None`` if it is too long to take in."""
        return self.inline if len(replace(self, columns=1).rows) <= _NOTEBOOK_ROWS else None

    def document(self) -> str:
        """The page grows to fit a wide matrix or a long number."""
        widest = self.overflow + LINE_WIDTHS[self.columns]
        most_matrix_rows = max(row.count("\\\\") for row in self.rows)
        extra = min(_LARGEST_PAGE, max(0.0, 1.1 * widest - _PAGE_TEXT_WIDTH))
        tall = min(_LARGEST_PAGE, max(_PAGE_HEIGHT, 20 + 1.3 * most_matrix_rows))
        page = f"paperwidth={600 + 10 * extra:.0f}pt,paperheight={10 * tall:.0f}pt,margin=72pt"
        head = ["\\documentclass{article}", "\\usepackage{amsmath,amssymb}", f"\\usepackage[{page}]{{geometry}}"]
        return "\n".join([*head, "\\allowdisplaybreaks", "\\begin{document}", str(self), "\\end{document}"])


@dataclass(frozen=True)
class Latex:
    """``str()`` gives the source."""

    _display: Display
    _standalone: bool = False
    notes: tuple[str, ...] = ()
    """How the source was read. They are no part of the LaTeX."""
    hints: tuple[str, ...] = ()

    def __str__(self) -> str:
        return self._display.document() if self._standalone else str(self._display)

    __repr__ = __str__

    def to_json(self) -> dict[str, Any]:
        return {"latex": str(self), "notes": list(self.notes), "hints": list(self.hints)}

    def _repr_latex_(self) -> str:
        return self._display.inline


def equation(left: str, right: Piece, relation: str = "=") -> Display:
    return Display([Equation(left, right, relation)])


def headed(heading: str, latex: Piece) -> Display:
    return equation(words(heading + ":"), latex, "\\")
