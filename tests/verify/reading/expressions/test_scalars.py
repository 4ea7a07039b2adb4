import pytest
import sympy
from formula_examples import Means, Refused, examples

from causalspec.verify import InputError
from causalspec.verify.reading.expressions.scalars import parameter_name, read_number, real_number


@pytest.mark.parametrize(
    ("key", "name"),
    [("theta", "θ"), (r"\theta_{1}", "θ_1"), ("x1", "x_1"), ("j", "j"), (sympy.Symbol("x1"), "x_1"), ("q'", "q'")],
)
def test_the_parameter_that_a_key_names(key, name):
    assert parameter_name(key, ["q'"]) == name


@pytest.mark.parametrize("key", ["x^2", "2 x", "x y", "2", "Q", "(x)", 3, sympy.Integer(3)])
def test_a_key_that_names_none(key):
    with pytest.raises(InputError, match="parameter"):
        parameter_name(key)


def test_a_real_number():
    assert [real_number("It", value) * 10 for value in (0.1, "1/2", sympy.Rational(1, 5), 0)] == [1, 5, 2, 0]
    for value, reason in [("q", "must be a real"), ("1 + j", "must be a real"), ("pi", "not algebraic")]:
        with pytest.raises(InputError, match=reason):
            real_number("It", value)


def test_a_cell_with_an_error_bar_is_refused_unless_both_readings_agree():
    with pytest.raises(InputError, match=r"0.03\(2\) is ambiguous"):
        read_number("0.95(1) + 0.03(2) i")
    assert [read_number(text).terms[()] * 4 for text in ("0.25(1)", "0.25*(3)", "2(3)")] == [1, 3, 24]


def test_a_cell_holds_a_number():
    assert read_number("I*j").terms == {(): -1}
    for text, reason in [("1^{A_I}", "cannot have a wire label"), ("cos(1)", "rational multiple"), ("X", "a number")]:
        with pytest.raises(InputError, match=reason):
            read_number(text)


@examples(
    Means("cos(t) XZ + q ZZ", "1/2 XZ", values={"t": "pi/3", "q": 0}),
    Refused("q XZ", "must be a real number", values={"q": "1 + i"}),
    Refused("q XZ", "must be a real number", values={"q": "p"}),
    Refused("θ XZ", "the same parameter", values={"θ": 1, "theta": 1}),
)
def test_values(example):
    example.check()
