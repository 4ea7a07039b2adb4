import pytest
import sympy

from causalspec.symbolic import number
from causalspec.verify import InputError
from causalspec.verify.reading.expressions.values.sympy_values import constant, only_pi, polynomial, unmet_assumptions

x, y = sympy.symbols("x y")


@pytest.mark.parametrize(
    "expression",
    [(x - 2 * y) ** 3 / 5 + sympy.sqrt(2) * x, sympy.I * x * (y + 1), sympy.Poly(x**2 - 1), (1 + sympy.sqrt(2)) ** -2],
)
def test_a_polynomial_comes_back(expression):
    found = polynomial(expression, str)
    back = sum(value.to_sympy() * sympy.prod(map(sympy.Symbol, names)) for names, value in found.terms.items())
    assert abs(complex((back - expression.as_expr()).subs({x: 0.3, y: 0.7}))) < 1e-12


def test_a_float_is_the_decimal_that_it_shows():
    assert constant(sympy.Float(0.1 + 0.2)) * 10**17 == 30000000000000004
    assert constant(sympy.Float("0.1", 30)) * 10 == constant(sympy.Float("0.1", 5)) * 10 == 1
    assert polynomial(2 * sympy.pi, only_pi).terms == {("π",): 2}


@pytest.mark.parametrize(
    ("expression", "reason"),
    [
        (1 / x, "polynomials only"),
        (sympy.sqrt(x), "polynomials only"),
        (x + 1, "not the symbol x"),
        (sympy.pi, "π is not algebraic"),
        (sympy.ImmutableMatrix([1]), "is not a number"),
        (sympy.true, "is not a number"),
    ],
)
def test_what_is_no_constant(expression, reason):
    with pytest.raises(InputError, match=reason):
        constant(expression)


@pytest.mark.parametrize(
    ("assumed", "value", "unmet"),
    [
        ({"real": True}, None, []),
        ({"positive": True}, None, ["positive=True"]),
        ({"positive": True}, 2, []),
        ({"positive": True}, -2, ["positive=True"]),
        ({"complex": True}, None, ["complex=True"]),
        ({"complex": True}, 2, []),
        ({"complex": True, "real": True}, None, []),
        ({}, None, []),
    ],
)
def test_assumptions(assumed, value, unmet):
    assert unmet_assumptions(sympy.Symbol("q", **assumed), value and number(value)) == unmet
