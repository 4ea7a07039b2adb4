from fractions import Fraction

import numpy as np
import pytest
import sympy
from sympy import Float, Rational, Symbol

from causalspec.symbolic import WeylSum
from causalspec.verify import InputError, load
from causalspec.verify.process import backend_of
from causalspec.verify.reading.game_sources import read_game

HALF = Rational(1, 2)


def containers(c):
    """II/2 + c ZZ, in each way that SymPy objects can be given."""
    matrix = sympy.diag(HALF + c, HALF - c, HALF - c, HALF + c)
    return [
        matrix,
        matrix.tolist(),
        np.array(matrix.tolist(), dtype=object),
        {"matrix": matrix, "dims": [2, 2]},
        {"real": matrix.tolist(), "imag": [[0] * 4] * 4},
        {"II": "1/2", "ZZ": c},
        {"II": HALF, "ZZ": [c, 0]},
        [("II", Fraction(1, 2)), (c, "ZZ")],
    ]


def at(source, values):
    return backend_of(load(source)).content.at(values, member(0) * 0)


def member(c):
    return WeylSum.paulis({"II": Fraction(1, 2), "ZZ": c})


@pytest.mark.parametrize("name", ["j", "i", "I", "E", "im", "pi", "gamma", "Gamma", "rate", "x1"])
def test_a_symbol_is_a_parameter_whatever_its_name(name):
    symbol = Symbol(name, real=True)
    for source in containers(symbol**2):
        (parameter,) = load(source).parameters
        assert at(source, {parameter: 3}) == member(9)


def test_a_name_that_does_not_read_back_is_noted():
    assert "i is a SymPy symbol" in load({"ZZ": Symbol("i")}).notes[0]
    assert not load({"ZZ": Symbol("j") + Symbol("theta")}).notes


def test_symbols_with_like_names_stay_apart():
    for source in containers(Symbol("x1") - Symbol("x_1")):
        assert at(source, {"x1": 5, "x_1": 3}) == member(2)


def test_sympys_roots_are_the_principal_ones():
    root = sympy.Pow(-8, Rational(1, 3))
    for source in containers(root):
        assert load(source).operator == load("II/2 + (1 + i sqrt(3)) ZZ").operator


@pytest.mark.parametrize("assumed", ["positive", "nonnegative", "integer", "imaginary", "complex", "nonzero"])
def test_assumptions_are_refused_by_name(assumed):
    for source in containers(Symbol("p", **{assumed: True})):
        with pytest.raises(InputError, match=f"p assumes {assumed}=True"):
            load(source)


def test_a_value_must_meet_the_assumptions():
    source = containers(Symbol("p", positive=True))[0]
    assert load(source, values={"p": 2}).operator == member(2)
    with pytest.raises(InputError, match="positive=True"):
        load(source, values={"p": -2})


@pytest.mark.parametrize(
    ("coefficient", "message"),
    [
        (Symbol("x") - Symbol("x", real=True), "different SymPy symbols"),
        (Symbol("a+b"), "plain name"),
        (sympy.conjugate(Symbol("z")), "conjugate"),
        (1 / Symbol("x"), "polynomials"),
        (sympy.Function("f")(1), "not an exact"),
        (sympy.E, "not an exact"),
        (sympy.pi, "not algebraic"),
        (sympy.nan, "nan"),
        (sympy.true, "not a number"),
    ],
)
def test_what_is_no_polynomial_is_refused(coefficient, message):
    with pytest.raises(InputError, match=message):
        load({"II": HALF, "ZZ": coefficient})


def test_wires_are_restored():
    source = {"IIII": 1, "IXZI": Symbol("t")}
    assert load(source, wires="A_I,B_I,A_O,B_O", values={"t": 2}).operator == load("IIII + 2 IZXI").operator


def test_floats_keep_their_digits():
    third = 1 / 3
    assert load(sympy.eye(4) * Float(third)).to_numpy()[0, 0] == third
    assert load((sympy.eye(4) / 3).evalf(5)).to_numpy()[0, 0] == 0.33333
    long = "0.1000000000000000000001"
    for value, exact in [(Float(0.1), "0.1"), (np.float64(0.1), "0.1"), (Float(long, 30), long)]:
        assert load("II/2 + x ZZ", values={"x": value}).operator == member(Fraction(exact))


def test_values_and_games():
    assert load("II/2 + cos(t) ZZ", values={Symbol("t"): sympy.pi / 3}).operator == member(Fraction(1, 2))
    rows = [[0, 0, 0, 0, Rational(1, 3)], [sympy.Integer(1), 0, 1, 0, Float(0.1)]]
    assert read_game(rows) == read_game(sympy.Matrix(rows)) == read_game([[0, 0, 0, 0, "1/3"], [1, 0, 1, 0, "1/10"]])
    with pytest.raises(InputError, match="symbol j"):
        load("x ZZ", values={"x": Symbol("j") ** 2})
    with pytest.raises(InputError, match="symbol j"):
        read_game([[0, 0, 0, 0, Symbol("j") ** 2]])
