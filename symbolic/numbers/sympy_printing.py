"""Roots as SymPy shows them, and its expressions as plain text."""

from typing import Any

import sympy
from flint import fmpq

from .roots import RealRoot


def root_object(root: RealRoot) -> sympy.Expr:
    return sympy.CRootOf(sympy.Poly(root.coefficients[::-1], sympy.Symbol("x")), root.index)


def root_polynomial(root: sympy.CRootOf) -> sympy.Expr:
    """The polynomial in x; SymPy may have renamed its variable."""
    return root.poly.as_expr(sympy.Symbol("x"))


def _real_ones_first(term: Any) -> tuple[bool, Any, Any]:
    real, imag = term.evalf().as_real_imag()
    return bool(imag), imag, real


class _TextPrinter(sympy.StrPrinter):
    def _print_ImaginaryUnit(self, expr: Any) -> Any:
        return "i"

    def _print_Rational(self, expr: Any) -> Any:
        return str(fmpq(int(expr.p), int(expr.q)))  # Python refuses to print very long integers.

    _print_Integer = _print_Rational

    def _print_ComplexRootOf(self, expr: Any) -> Any:
        return f"root({self._print(root_polynomial(expr))}, {expr.index})"

    def _as_ordered_terms(self, expr: Any, order: Any = None) -> Any:
        # SymPy's own order of numbers changes between its versions, and programs compare this text.
        terms = expr.as_ordered_terms(order=order)
        if not expr.is_number:
            return terms
        terms.sort(key=_real_ones_first)
        # 1 - sqrt(2) reads better than -sqrt(2) + 1.
        is_difference = len(terms) == 2 and terms[0].could_extract_minus_sign() and terms[1].is_Rational
        return terms[::-1] if is_difference and terms[1] > 0 else terms


def to_text(expression: sympy.Expr) -> str:
    """Plain text that the expression reader takes back."""
    return _TextPrinter().doprint(expression).replace("**", "^")
