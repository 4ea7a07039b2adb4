"""Exact numbers and their polynomials as plain text, and roots as SymPy shows them."""

from functools import lru_cache
from typing import Any

import sympy
from flint import fmpq, fmpz

from .roots import RealRoot

LONGEST_LATEX = 600
"""Bits. A notebook is not offered LaTeX for longer integers."""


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


@lru_cache(maxsize=64)
def spell_polynomial(coefficients: tuple[int, ...]) -> str:
    """From its coefficients, constant first.

    >>> spell_polynomial((1, -1, 0, 2))
    '2*x^3 - x + 1'
    """
    terms = [_spell_term(coefficient, power) for power, coefficient in enumerate(coefficients) if coefficient]
    return " + ".join(reversed(terms)).replace("+ -", "- ")


def _spell_term(coefficient: int, power: int) -> str:
    digits = str(fmpz(coefficient))  # Python refuses to print very long integers.
    if power == 0:
        return digits
    monomial = "x" if power == 1 else f"x^{power}"
    if abs(coefficient) == 1:
        return monomial if coefficient == 1 else f"-{monomial}"
    return f"{digits}*{monomial}"
