"""From a form that was found in floating point to a formula that has been checked against the operator."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import reduce
from operator import add

import numpy as np

from ....core.errors import LimitError
from ....core.layout import Layout
from ....symbolic import Family, Matrix, Number
from ....symbolic.linear_algebra.row_reduction import row_reduce
from ....symbolic.numbers.algebraic import ZERO, number
from ..latex.displays import Display, Equation
from ..latex.labels import layout_comment
from ..latex.lines import signed_sum
from ..latex.numbers import number_latex
from .form import Definitions, Form, Leaf, Projector, Sum, Tensor, summand
from .search import Search

_NORM_BITS = 7
_LONGEST_NORM = 30
"""Characters."""
_ROUNDING = 2e-5
"""Of the largest entry: what a few weights of six digits may add up to."""


def _short_root(square: Number) -> Number | None:
    with suppress(LimitError):
        if square.is_real and square > 0 and square.bits <= _NORM_BITS:
            root = square.sqrt()
            return root if len(number_latex(root)) <= _LONGEST_NORM else None
    return None


@dataclass(frozen=True)
class Term:
    weight: Family[Number]
    form: Form
    is_decimal: bool = False


@dataclass(frozen=True)
class Formula:
    layout: Layout
    terms: list[Term]

    @property
    def is_decimal(self) -> bool:
        return any(term.is_decimal or term.form.is_decimal for term in self.terms)

    @property
    def is_sum_of_strings(self) -> bool:
        form = self.terms[0].form
        return len(self.terms) == 1 and isinstance(form, Leaf) and form.is_sum

    @property
    def value(self) -> Family[Matrix]:
        return reduce(add, (Family.constant(term.form.value) * term.weight for term in self.terms))

    def _normalised(self, term: Term, definitions: Definitions) -> Term:
        """A named ket takes the factor that makes its term a process, or else all the weight of an only term."""
        factors = term.form.factors if isinstance(term.form, Tensor) else [term.form]
        named = next((form for form in factors if isinstance(form, Projector) and not form.inline), None)
        if named is None or term.form.is_decimal or term.is_decimal:
            return term
        squares = [self.layout.output_dimension / term.form.value.trace()] if term.form.value.trace() else []
        if len(self.terms) == 1 and not term.weight.parameters:
            squares.insert(0, term.weight.terms[()])
        for square in squares:
            if (root := _short_root(square)) is not None:
                definitions.factors[named] = root
                return replace(term, weight=term.weight * square.inverse())
        return term

    def display(self, name: str, ket: str, relation: str = "=") -> Display:
        forms = [form for term in self.terms for form in term.form.walk()]
        named_kets = sum(isinstance(form, Projector) and not form.inline for form in forms)
        definitions = Definitions(ket, is_numbered=named_kets > 1)
        terms = [self._normalised(term, definitions) for term in self.terms]
        if len(terms) == 1 and terms[0].weight == Family.constant(number(1)):
            right = terms[0].form.piece(definitions)
        else:
            right = signed_sum(summand(term.weight, term.form, definitions, term.is_decimal) for term in terms)
        equations = [*definitions.equations, Equation(name, right, relation)]
        return Display(equations, (layout_comment(self.layout),)).punctuated()


def _term_lists(form: Form) -> Iterator[list[Form]]:
    """Terms whose weights are still free: first as found, then with a sum among the factors multiplied out."""
    yield list(form.children) if isinstance(form, Sum) else [form]
    factors = form.factors if isinstance(form, Tensor) else ()
    for k, factor in enumerate(factors):
        if isinstance(factor, Sum):
            inner = (term.factors if isinstance(term, Tensor) else (term,) for term in factor.children)
            yield [Tensor((*factors[:k], *term, *factors[k + 1 :])) for term in inner]


def _exact_weights(forms: list[Form], matrix: Matrix) -> list[Number]:
    """From the normal equations."""
    columns = [*(form.value for form in forms), matrix]
    adjoints = [form.value.dagger() for form in forms]
    solved = row_reduce(dict(enumerate(adjoint.trace_with(column) for column in columns)) for adjoint in adjoints)
    return [solved.get(k, {}).get(len(forms), ZERO) for k in range(len(forms))]


def exact_formula(form: Form, family: Family[Matrix], layout: Layout) -> Formula | None:
    """The outer weights are solved for, so they may be any numbers, or polynomials in the parameters."""
    for forms in _term_lists(form):
        if any(form.is_decimal for form in forms):
            continue
        weights = {monomial: _exact_weights(forms, matrix) for monomial, matrix in family.terms.items()}
        terms = [Term(Family({m: each[k] for m, each in weights.items()}), form) for k, form in enumerate(forms)]
        formula = Formula(layout, [term for term in terms if term.weight])
        if formula.terms and formula.value == family:
            return formula
    return None


def approximate_formula(form: Form, matrix: np.ndarray, search: Search) -> Formula | None:
    """For floating-point data, which it must match entry by entry."""
    forms = next(_term_lists(form))
    values = np.transpose([form.value.to_numpy().ravel() for form in forms])
    solved = np.linalg.lstsq(values, matrix.ravel())[0]
    search.budget.radicals = len(forms)  # Each outer weight gets its try, whatever the search used up.
    weights = [search.weight(weight * size, size) for weight, size in zip(solved, np.abs(values).max(0), strict=True)]
    terms = [Term(Family.constant(w.value), form, w.is_decimal) for w, form in zip(weights, forms, strict=True)]
    formula = Formula(search.layout, [term for term in terms if term.weight])
    error = np.abs(values @ [complex(weight.value) for weight in weights] - matrix.ravel()).max()
    allowance = 2 * search.noise + _ROUNDING * np.abs(matrix).max() * formula.is_decimal
    return formula if formula.terms and error <= allowance else None
