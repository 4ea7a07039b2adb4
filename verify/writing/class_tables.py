"""A LaTeX table with a row for each class of processes."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from .latex.text import scientific

_TITLES = {
    "parallel": "parallel",
    "fixed-order": "fixed order",
    "qc-cc": "QC-CC",
    "separable-sum": "separable sum",
    "qc-qc": "QC-QC",
    "general": "general",
}


def decimal(value: Decimal | None) -> str:
    return "--" if value is None else f"${scientific(f'{value:g}')}$"


@dataclass(frozen=True)
class Table:
    """``str()`` gives the source. No cell holds a user's text."""

    _headings: list[str]
    _rows: dict[str, list[str]]
    _standalone: bool = False

    @staticmethod
    def title(name: str | None) -> str:
        return "--" if name is None else _TITLES[name]

    @property
    def _cells(self) -> list[list[str]]:
        return [["class", *self._headings], *([_TITLES[name], *cells] for name, cells in self._rows.items())]

    @property
    def _columns(self) -> str:
        return "l" * (1 + len(self._headings))

    def __str__(self) -> str:
        head, *body = ("  " + " & ".join(row) + r" \\" for row in self._cells)
        rule = r"  \hline"
        lines = [rf"\begin{{tabular}}{{{self._columns}}}", rule, head, rule, *body, rule, r"\end{tabular}"]
        if self._standalone:
            preamble = [r"\documentclass{article}", r"\usepackage{amsmath}", r"\usepackage[margin=2cm]{geometry}"]
            lines = [*preamble, r"\begin{document}", r"\noindent", *lines, r"\end{document}"]
        return "\n".join(lines)

    __repr__ = __str__

    def to_json(self) -> dict[str, Any]:
        return {"latex": str(self)}

    def _repr_latex_(self) -> str:
        """Notebooks set arrays, and no tabular."""
        rows = (" & ".join(c.strip("$") if "$" in c else rf"\text{{{c}}}" for c in row) for row in self._cells)
        return rf"$\begin{{array}}{{{self._columns}}}" + r" \\ ".join(rows) + r"\end{array}$"
