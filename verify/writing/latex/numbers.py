"""Exact numbers and polynomials in LaTeX, as people write them."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache
from itertools import groupby
from math import gcd, lcm
from typing import Any, TypeAlias, TypeVar

import numpy as np
from flint import fmpz

from ....symbolic import Family, Number
from ....symbolic.numbers import radicals
from ....symbolic.operators.families import Monomial
from ..terms import as_divisor
from .lines import TIMES, Piece, Run, bracketed, flat, run, signed_sum, wrapped
from .text import parameter_latex
from .widths import width

Terms: TypeAlias = list[tuple[Fraction, str]]
"""A sum of rational multiples of things such as √2, cos(π/8) or a parameter."""

_WIDEST_FRACTION = 12.0
"""In em. A fraction cannot be broken, so a longer sum stands in brackets."""
_MOST_REMEMBERED = 4096

T = TypeVar("T")


def _remembered(function: Callable[[Number], T]) -> Callable[[Number], T]:
    """By the number's key, since irrational numbers all have one hash and are slow to compare."""
    known: dict[Any, T] = {}

    def remembering(value: Number) -> T:
        if len(known) >= _MOST_REMEMBERED:
            known.clear()
        found = known.get(value.key)
        return known.setdefault(value.key, function(value)) if found is None else found

    return remembering


def _integer(value: int) -> str:
    return str(fmpz(value))  # Python refuses to print very long integers.


@cache
def _sympy_printer() -> Any:
    """The class is made on first use, since SymPy is slow to load."""
    import sympy
    from sympy.printing.latex import LatexPrinter

    from ....symbolic.numbers.sympy_printing import root_polynomial

    class Printer(LatexPrinter):
        def _print_Rational(self, expr: Any) -> Any:
            return "-" * int(expr.p < 0) + _over(Fraction(abs(int(expr.p)), int(expr.q)), "")

        def _print_ComplexRootOf(self, root: Any) -> Any:
            return rf"\operatorname{{root}}({self._print(root_polynomial(root))}, {root.index})"

        def _print_cos(self, expr: Any, exp: Any = None) -> Any:
            angle = expr.args[0] / sympy.pi
            text = _trigonometric(Fraction(int(angle.p), int(angle.q)))
            return text if exp is None else rf"\bigl({text}\bigr)^{{{exp}}}"

    return Printer


def _times(factor: int, thing: str) -> str:
    return thing if factor == 1 and thing else _integer(factor) + thing


def _over(size: Fraction, thing: str) -> str:
    if size.denominator == 1:
        return _times(size.numerator, thing)
    is_too_tall_for_a_numerator = any(part in thing for part in (r"\frac", "^{", "root"))
    if is_too_tall_for_a_numerator:
        return _over(size, "") + r"\," + thing
    return rf"\frac{{{_times(size.numerator, thing)}}}{{{_integer(size.denominator)}}}"


def angle_latex(turn: Fraction, unit: str = r"\pi") -> str:
    return "-" * (turn < 0) + _over(abs(turn), unit)


def _trigonometric(angle: Fraction) -> str:
    """cos(π · angle), as the sine of the complement if that is the smaller angle."""
    complement = Fraction(1, 2) - angle
    if 0 < complement < angle and complement.denominator <= angle.denominator:
        return r"\sin" + angle_latex(complement)
    return r"\cos" + angle_latex(angle)


def _sum(terms: Terms) -> Piece:
    """For terms that begin with a positive one. Their common factor is pulled out."""
    if len(terms) == 1:
        return _over(*terms[0])
    common = Fraction(gcd(*(q.numerator for q, _ in terms)), lcm(*(q.denominator for q, _ in terms)))
    if common.denominator == 1:
        return signed_sum((1 if q > 0 else -1, _over(abs(q), thing)) for q, thing in terms)
    inner = _sum([(q / common, thing) for q, thing in terms])
    if width(flat(inner)) > _WIDEST_FRACTION:
        return wrapped(_over(common, "") + r"\,", bracketed(inner))
    top = flat(inner) if common.numerator == 1 else f"{_integer(common.numerator)}({flat(inner)})"
    return rf"\frac{{{top}}}{{{_integer(common.denominator)}}}"


def _signed(terms: Terms) -> tuple[int, Piece]:
    """People write √2 − 1, and −(1 + √2)."""
    first = next((k for k, (q, _) in enumerate(terms) if q > 0), None)
    if first is None:
        return -1, _sum([(-q, thing) for q, thing in terms])
    return 1, _sum([terms[first], *terms[:first], *terms[first + 1 :]])


def _expanded(value: Number) -> Terms:
    printer = _sympy_printer()
    parts: Any = value.to_sympy().as_coefficients_dict().items()
    terms = [(Fraction(int(q.p), int(q.q)), "" if thing == 1 else printer().doprint(thing)) for thing, q in parts]
    return sorted(terms, key=lambda term: (len(term[1]), term[1]))


def _constant(value: Fraction) -> Terms:
    return [(value, "")] if value else []


def _as_square_root(value: Number, degree: int) -> Iterator[Terms]:
    """centre ± q√(…), where what is under the root is of lower degree and has whole coefficients."""
    polynomial = value.as_root().coefficients
    centre = Fraction(-polynomial[-2], degree * polynomial[-1])
    square = (value - centre) ** 2
    if square.as_root().degree < degree:
        inside = _real_terms(square)
        below, above = lcm(*(q.denominator for q, _ in inside)), gcd(*(q.numerator for q, _ in inside))
        outside, _ = radicals.split_square(fmpz(above * below))
        factor = Fraction(outside, below)
        radicand = flat(_signed([(q / factor**2, thing) for q, thing in inside])[1])
        yield [*_constant(centre), (factor * (value - centre).sign(), rf"\sqrt{{{radicand}}}")]


@_remembered
def _real_terms(value: Number) -> Terms:
    if value.is_rational:
        return _constant(value.fraction())
    return min(_spellings(value), key=_clumsiness)


def _clumsiness(terms: Terms) -> tuple[bool, int]:
    has_fraction_under_root = any(thing.startswith(r"\sqrt") and r"\frac" in thing for _, thing in terms)
    return has_fraction_under_root, len(flat(_signed(terms)[1]))


def _spellings(value: Number) -> Iterator[Terms]:
    degree = 2 if value.field.degree == 2 else value.as_root().degree
    if degree > 2 and (roots := radicals.square_roots(value)):
        yield [(q, rf"\sqrt{{{_integer(n)}}}" if n > 1 else "") for n, q in roots.items()]
        return
    yield _expanded(value)
    if degree > 2:
        yield from _as_square_root(value, degree)
        if found := radicals.cosine_multiple(value):
            offset, factor, angle = found
            yield [*_constant(offset), (factor, _trigonometric(angle))]


def _beside(left: str, right: str) -> str:
    """A product, spaced so that no name runs into the next, and no function seems to take the next as its argument."""
    if not left or not right:
        return left + right
    if any(name in left + right for name in (r"\cos", r"\sin", r"\operatorname")):
        return rf"{left}\,{right}"
    return left + " " * (left[-1].isalpha() and right[0].isalpha()) + right


def _terms(value: Number) -> Terms:
    """Real and imaginary parts, or one term r e^{iθ} if that spares an irrational imaginary part."""
    imaginary = [(q, _beside("i", thing)) for q, thing in _real_terms(value.imag)]
    terms = _real_terms(value.real) + imaginary
    if value.real and imaginary and not value.imag.is_rational and (found := radicals.polar(value)):
        size, turn = found
        if len(sizes := _real_terms(size)) == 1:
            exponent = "-" * (turn < 0) + _times(abs(turn.numerator), r"i\pi")
            return [(sizes[0][0], _beside(sizes[0][1], f"e^{{{exponent}/{turn.denominator}}}"))]
    return terms


def _decimal_number(value: Number) -> tuple[int, Piece]:
    sign = (value.real or value.imag).sign() or 1
    parts = [(part * sign, unit) for part, unit in ((value.real, ""), (value.imag, "i")) if part]
    digits = [(part.sign(), np.format_float_positional(abs(float(part)), trim="-") + unit) for part, unit in parts]
    return sign, signed_sum(digits or [(1, "0")])


def _signed_number(value: Number, decimal: bool = False) -> tuple[int, Piece]:
    """A sign, and the number divided by it. That is a ``Run`` if it is a sum or a bracket."""
    return _decimal_number(value) if decimal or not value else _exact_number(value)


@_remembered
def _exact_number(value: Number) -> tuple[int, Piece]:
    if value.is_real and not value.is_rational and (divisor := as_divisor(abs(value))) is not None:
        return value.sign(), rf"\frac{{1}}{{{flat(_sum(_real_terms(divisor)))}}}"
    if not value.real and len(_real_terms(value.imag)) > 1:
        sign, size = _exact_number(value.imag)
        return sign, wrapped(r"i\,", _as_factor(size))
    return _signed(_terms(value))


def _as_factor(piece: Piece) -> Piece:
    is_open_sum = isinstance(piece, Run) and not flat(piece).endswith((r"\bigr)", r"\Bigr)"))
    return bracketed(piece) if is_open_sum else piece


def number_piece(value: Number, decimal: bool = False) -> Piece:
    sign, size = _signed_number(value, decimal)
    return size if sign > 0 else wrapped("-", _as_factor(size))


def number_latex(value: Number, decimal: bool = False) -> str:
    r"""The shortest of its spellings.

    >>> from causalspec.symbolic import sqrt
    >>> print(*map(number_latex, [sqrt(2 + sqrt(3)), sqrt(2 + sqrt(2)) / 2, 1 / (4 + 4 * sqrt(2))]), sep=", ")
    \frac{\sqrt{2} + \sqrt{6}}{2}, \cos\frac{\pi}{8}, \frac{\sqrt{2} - 1}{4}
    """
    return flat(number_piece(value, decimal))


def _monomial(monomial: Monomial) -> str:
    powers = [(parameter_latex(name), len(list(repeats))) for name, repeats in groupby(monomial)]
    return " ".join(name + f"^{{{power}}}" * (power > 1) for name, power in powers)


def signed_weight(weight: Number | Family[Number], decimal: bool = False) -> tuple[int, Piece]:
    """A sign, and the number or polynomial divided by it."""
    if not isinstance(weight, Family):
        return _signed_number(weight, decimal)
    if not weight.parameters:
        return _signed_number(weight.terms[()], decimal)
    ordered = sorted(weight.terms.items(), key=lambda term: (len(term[0]), term[0]))
    return _signed([(q, _beside(thing, _monomial(m))) for m, value in ordered for q, thing in _terms(value)])


def scaled(
    weight: Number | Family[Number], piece: Piece, decimal: bool = False, may_break: bool = False
) -> tuple[int, Piece]:
    """A sign, and the rest of the weight in front of the piece. A line may break after a wide weight, or if asked."""
    sign, size = signed_weight(weight, decimal)
    if size == "1":
        return sign, piece
    factor = wrapped("", _as_factor(size), r"\,")
    if width(flat(factor)) > _WIDEST_FRACTION / 2:
        return sign, run([factor, piece], TIMES)
    return sign, Run((flat(factor), piece), TIMES, gap="") if may_break else wrapped(flat(factor), piece)
