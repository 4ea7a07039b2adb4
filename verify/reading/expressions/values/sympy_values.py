"""SymPy expressions, walked node by node. Their printed form would be read by other rules than SymPy's."""

from collections.abc import Callable
from decimal import Context, Decimal
from functools import reduce
from typing import Any

from .....core import limits
from .....core.errors import InputError
from .....symbolic import Family, Number, number
from .....symbolic.numbers.algebraic import ONE, ZERO
from .words import NO_PI, PI

_DOUBLE_BITS = 53


def _decimal(value: Any) -> Any:
    """A Float stands for the decimal that it shows, with no digit of a double lost."""
    import sympy
    from mpmath.libmp import prec_to_dps, to_str

    if value:
        limits.NUMBER_BITS.check(abs(value._mpf_[2]))
    is_double = value._prec == _DOUBLE_BITS and sympy.Float(float(value)) == value
    return sympy.Rational(repr(float(value)) if is_double else to_str(value._mpf_, prec_to_dps(value._prec)))


def _expression(value: Any) -> Any:
    import sympy

    expression = value.as_expr() if isinstance(value, sympy.Poly) else value
    if not isinstance(expression, sympy.Expr) or expression.is_Matrix:
        raise InputError(f"A SymPy {type(value).__name__} is not a number.")
    return expression


def _product(left: Family[Number], right: Family[Number]) -> Family[Number]:
    limits.PARAMETER_DEGREE.check(left.degree + right.degree)
    limits.EXPRESSION_WORK.check(len(left.terms) * len(right.terms))
    product = left * right
    limits.NUMBER_BITS.check(max((value.bits for value in product.terms.values()), default=0))
    return product


def _walk(node: Any, name_of: Callable[[Any], str]) -> Family[Number]:
    import sympy

    if node.is_Symbol or node is sympy.pi:
        return Family.linear({name_of(node): ONE})
    if node.is_Add:
        return sum((_walk(term, name_of) for term in node.args), Family({}))
    if node.is_Pow and node.exp.is_Rational:
        limits.EXPONENT.check(abs(int(node.exp.p)))
    if node.is_Pow and node.exp.is_Integer and node.exp >= 0:
        return reduce(_product, [_walk(node.base, name_of)] * int(node.exp), Family.constant(ONE))
    if node.is_Mul:
        return reduce(_product, [_walk(factor, name_of) for factor in node.args], Family.constant(ONE))
    if node.free_symbols:
        advice = "Parameters are real, and enter as polynomials only. Put in a value with subs."
        raise InputError(f"{str(node)[:60]} is not read. {advice}")
    try:
        value = number(node)
    except ZeroDivisionError:
        raise InputError("This divides by zero.") from None
    limits.NUMBER_BITS.check(value.bits)
    return Family.constant(value)


def polynomial(value: Any, name_of: Callable[[Any], str]) -> Family[Number]:
    """``name_of`` gives the parameter for each symbol and for π, or refuses it."""
    import sympy

    expression = _expression(value)
    decimals = {each: _decimal(each) for each in expression.atoms(sympy.Float)}
    return _walk(expression.xreplace(decimals), name_of)


def no_parameter(symbol: Any) -> str:
    import sympy

    if symbol is sympy.pi:
        raise InputError(NO_PI)
    raise InputError(f"A number is needed here, not the symbol {symbol.name[:40]}.")


def only_pi(symbol: Any) -> str:
    import sympy

    return PI if symbol is sympy.pi else no_parameter(symbol)


def constant(value: Any) -> Number:
    return polynomial(value, no_parameter).terms.get((), ZERO)


def has_floats(value: Any) -> bool:
    import sympy

    return bool(_expression(value).atoms(sympy.Float))


def as_decimals(value: Any) -> complex | str:
    """A number with Floats in it: a double, or decimals with as many digits as its coarsest Float has."""
    import sympy
    from mpmath.libmp import prec_to_dps

    bits = min(each._prec for each in _expression(value).atoms(sympy.Float))
    exact = constant(value)
    if bits == _DOUBLE_BITS:
        return complex(exact)
    digits = prec_to_dps(bits)

    def rounded(part: Number) -> str:
        near = part.enclosure(bits + 16)[0]
        decimal = Context(prec=digits).divide(Decimal(near.numerator), Decimal(near.denominator))
        return f"{decimal:+.{digits - 1}e}" if near else "+0"

    return rounded(exact.real) if exact.is_real else f"{rounded(exact.real)}{rounded(exact.imag)}j"


def unmet_assumptions(symbol: Any, value: Number | None) -> list[str]:
    """What a symbol assumes that its value does not meet; without a value, that some real number does not."""
    import sympy

    stated = symbol._assumptions_orig
    stand_in = sympy.Dummy(real=True) if value is None else value.to_sympy()
    unmet = [f"{fact}={truth}" for fact, truth in stated.items() if getattr(stand_in, f"is_{fact}", None) != truth]
    if value is None and stated.get("complex") and not symbol.is_real:
        unmet.append("complex=True")
    return unmet
