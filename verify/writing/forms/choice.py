"""The choice among the forms of an operator."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

import numpy as np

from ....core import limits
from ....core.errors import InputError, LimitError
from ....core.layout import Layout
from ....symbolic import Dense, Family, Matrix, Operator, WeylSum
from ..latex.displays import Display
from ..latex.labels import layout_comment
from ..latex.operators import PLAIN_STYLES, operator_display
from ..latex.wires import live_wires
from ..terms import as_family
from .form import Tensor, names_wires_alike
from .formulas import Formula, approximate_formula, exact_formula
from .leaves import string_coefficients
from .operators import mixture_form, operator_form
from .search import Block, Fit, Search

_FORCED = {
    "product": "a tensor product",
    "ket": "made of a few short kets",
    "rule": "a sum over digits with a rule",
    "mixture": "a mixture of a few short terms",
}

_DOUBLE_ROUNDING = 1e-13
_LEAST_PER_STRING = 10
"""Characters. A formula below this for each string is shorter than the sum of strings, which is then not built."""
_FEW_STRINGS = 3
_FAINT = 0.01
"""Six decimal places, which a sum of strings has, would keep few digits of smaller entries."""
_FEW_ROWS = 4
_MOST_DISTINCT = 64
_LARGEST_MATRIX = 16


def _in_doubles(matrix: Matrix) -> np.ndarray:
    """Rounding each distinct entry well is slow where there are many, and a guess may be a little off."""
    if len(set().union(*(part.flat for part in matrix.parts.values()))) > _MOST_DISTINCT:
        with suppress(OverflowError):
            generator = float(matrix.field.generator)
            terms = (part.astype(float) * 1j**e * generator**k for (e, k), part in matrix.parts.items())
            return np.asarray(sum(terms)) / matrix.denominator
    return matrix.to_numpy()


@dataclass(frozen=True, eq=False)
class Printer:
    """Prints one operator."""

    layout: Layout
    content: Operator | Family[Operator] | np.ndarray
    entry_error: float = 0.0
    """Of floating-point data."""

    @property
    def _is_exact(self) -> bool:
        return not isinstance(self.content, np.ndarray)

    @cached_property
    def _matrices(self) -> Family[Matrix]:
        return as_family(self.content, self.layout).map(lambda operator: operator.to_dense().matrix)

    @cached_property
    def _array(self) -> np.ndarray:
        """A family is looked at in one member, whose parameters are small and unrelated, as weights would be."""
        if isinstance(self.content, np.ndarray):
            array = self.content
        else:
            values = {name: Fraction(271, 1009 + 714 * k) for k, name in enumerate(self._matrices.parameters)}
            array = _in_doubles(self._matrices.at(values, Matrix.zeros(self.layout.dimension, self.layout.dimension)))
        return array if np.imag(array).any() else np.real(array)

    @cached_property
    def _largest_entry(self) -> float:
        return np.abs(self._array).max()

    def _search(self, style: str = "auto", splits_wires: bool = True) -> Search:
        return Search(
            self.layout,
            noise=max(self.entry_error, _DOUBLE_ROUNDING * self._largest_entry),
            splits_wires=splits_wires,
            allows_kets=style != "rule",
            allows_rules=style != "ket",
            allows_tables=style not in ("ket", "rule"),
        )

    def _fit(self, search: Search, style: str) -> Fit | None:
        wires = live_wires(self.layout, self._matrices.parameters if self._is_exact else ())
        may_overflow = not 1e-60 < self._largest_entry < 1e60
        if not wires or may_overflow or search.agree(self._array, 0):
            return None
        find = mixture_form if style == "mixture" else operator_form
        fit = find(Block(search, self._array, wires))
        if fit and not names_wires_alike(fit.form):
            return self._fit(self._search(style, splits_wires=False), style)
        if fit and style == "product" and not isinstance(fit.form, Tensor):
            return None
        return fit

    def _formula(self, style: str) -> Formula | None:
        search = self._search(style)
        with suppress(LimitError):
            if fit := self._fit(search, style):
                if self._is_exact:
                    return exact_formula(fit.form, self._matrices, self.layout)
                return approximate_formula(fit.form, self._array, search)
        return None

    @cached_property
    def _shortest_formula(self) -> Formula | None:
        return self._formula("auto") if self.layout.dimension <= limits.EXACT_DIMENSION.most else None

    def recognised(self, closed: bool) -> Dense | None:
        """The exact operator that floating-point data is printed as: with closed forms only, or with decimals."""
        formula = self._shortest_formula
        if formula is None or formula.is_decimal == closed:
            return None
        return Dense(self.layout, formula.value.terms[()])

    def _displayed(self, formula: Formula, name: str, ket: str) -> Display:
        if self._is_exact:
            return formula.display(name, ket)
        is_equal = not formula.is_decimal and self._error(formula) <= _DOUBLE_ROUNDING * self._largest_entry
        return formula.display(name, ket, "=" if is_equal else r"\approx").noted(self.match(formula))

    def _error(self, formula: Formula) -> float:
        return float(np.abs(formula.value.terms[()].to_numpy() - self._array).max())

    def match(self, formula: Formula | None = None) -> str:
        """How well a formula, by default the shortest, matches floating-point data."""
        formula = formula or self._shortest_formula
        error = self._error(formula) if formula else 0.0
        return f"Within {error:.1e} of each float." if error else "Equal to the floats."

    def _plain(self, style: str, name: str) -> Display:
        return operator_display(as_family(self.content, self.layout), self.layout, style, name, not self._is_exact)

    def _string_count(self) -> int:
        if isinstance(self.content, WeylSum):
            return len(self.content.terms)
        return int(self._search().support(string_coefficients(self._array, self.layout.sites)).sum())

    def _as_strings(self, name: str) -> Display:
        display = self._plain("labelled", name)
        if len(display.rows) <= _FEW_ROWS:
            return display
        # The wires on the left would take a third of each line.
        return Display([replace(display.equations[0], left=name)], (layout_comment(self.layout),))

    def _may_give_way(self, formula: Formula) -> bool:
        """To a shorter sum of strings. For floats, closed forms and digits are worth more than brevity."""
        return self._is_exact or (formula.is_decimal and self._largest_entry > _FAINT)

    def _candidates(self, name: str, ket: str) -> Iterator[Display]:
        formula = self._shortest_formula
        if formula is None or (self._is_exact and formula.is_sum_of_strings):
            yield self._as_strings(name)
        else:
            found = self._displayed(formula, name, ket)
            if self._may_give_way(formula) and self._string_count() * _LEAST_PER_STRING < len(str(found)):
                yield self._as_strings(name)
            yield found
        if self.layout.dimension <= _LARGEST_MATRIX and formula is None:
            matrix = self._plain("matrix", name)
            if not matrix.overflow:
                yield matrix

    def display(self, style: str, name: str, ket: str = "w") -> Display:
        """``ket`` is the letter for the kets that the formula defines."""
        if style in PLAIN_STYLES:
            return self._plain(style, name)
        if style == "auto":
            if isinstance(self.content, WeylSum) and len(self.content.terms) <= _FEW_STRINGS:
                return self._plain("labelled", name)
            return min(self._candidates(name, ket), key=lambda display: len(str(display)))
        limits.EXACT_DIMENSION.check(self.layout.dimension)
        formula = self._formula(style)
        if formula is None:
            raise InputError(f"The operator was not found to be {_FORCED[style]}. Without --style, a form is chosen.")
        return self._displayed(formula, name, ket)
