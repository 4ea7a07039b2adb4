"""Exact numbers and their polynomials as plain text, without SymPy."""

from functools import lru_cache
from typing import NamedTuple

from flint import fmpq, fmpq_poly, fmpz

LONGEST_LATEX = 600
"""Bits. A notebook is not offered LaTeX for longer integers."""
SHORT_BITS = 20
"""With integers up to this size a radicand has no square factor, and doubles tell the sizes of two terms apart."""


class _Term(NamedTuple):
    coefficient: fmpq
    factors: tuple[str, ...]

    def __str__(self) -> str:
        size = abs(self.coefficient.p)
        top = "*".join(self.factors if size == 1 and self.factors else (str(size), *self.factors))
        text = top if self.coefficient.q == 1 else f"{top}/{self.coefficient.q}"
        return text if self.coefficient > 0 else f"-{text}"


def _rising_terms(part: fmpq_poly, radicand: int, *unit: str) -> list[_Term]:
    terms = [_Term(part[0], unit), _Term(part[1], (f"sqrt({radicand})", *unit))]
    if part[0] * abs(part[0]) > part[1] * abs(part[1]) * radicand:  # a > b√r, by the signed squares.
        terms.reverse()
    return [term for term in terms if term.coefficient]


def spell_quadratic(real: fmpq_poly, imaginary: fmpq_poly, radicand: int) -> str:
    """What ``sympy_printing.to_text`` writes, for parts a + b√radicand with integers of at most ``SHORT_BITS``.

    >>> spell_quadratic(fmpq_poly([2, -3], 4), fmpq_poly([]), 2)
    '1/2 - 3*sqrt(2)/4'
    """
    terms = _rising_terms(real, radicand) + _rising_terms(imaginary, radicand, "i")
    if len(terms) == 2 and terms[0].coefficient < 0 < terms[1].coefficient and not terms[1].factors:
        terms.reverse()  # 1 - sqrt(2) reads better than -sqrt(2) + 1.
    return " + ".join(map(str, terms)).replace("+ -", "- ")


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
