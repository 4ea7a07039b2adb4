"""Powers, angles and matrices, against ``cmath`` and NumPy."""

import cmath
import math

import numpy as np
import pytest
from formula_examples import Equals, Means, Refused, examples, kron, paulis, projector, read
from scipy.linalg import expm

from causalspec.verify.reading.expressions.errors import NoClosedForm
from causalspec.verify.reading.expressions.scalars import read_number


@examples(
    Equals("2^10", 1024),
    Equals("2^0", 1),
    Equals("2^{-3}", 1 / 8),
    Equals("8^{2/3}", 4),
    Equals("4^{-3/2}", 1 / 8),
    Equals("(-4)^{1/2}", 2j),
    Equals("0^{1/3}", 0),
    Equals(r"\sqrt[3]{1/8}", 0.5),
    Equals("(1 + i)^3", (1 + 1j) ** 3),
    Equals("√9 + sqrt(16)", 7),
    Equals("1.5e2 + 25E-2", 150.25),
    Equals("1^1000", 1),
    Equals("1e1000/1e999", 10),
    Refused("1^1001 XZ", "An exponent"),
    Refused("1e-1001 XZ", "An exponent"),
    Refused("(-8)^{1/3} XZ", "root of a negative number"),
    Means("(1 + q)^2 XZ", {"": "XZ", "q": "2 XZ", "q q": "XZ"}),
    Means("q^0 XZ", "XZ"),
    Means("(XZ + ZZ)^3", "2 XZ + 2 ZZ"),
    Means("(XZ + ZZ)^0", "II"),
    Means("(X^{A_I} + Z^{A_O})^0", "II"),
    Means("(2*1^{A_I A_O})^2", "4 II"),
    Means("(diag(1,2,3))^0", np.eye(3), dims="3,1"),
    Refused("(XZ + ZZ)^{-1}", "must be a number"),
    Refused("(XZ + ZZ)^{1/2}", "must be a number"),
)
def test_powers(example):
    example.check()


@examples(
    *(
        Equals(f"{name}({turn} pi)", getattr(math, name)(angle * math.pi))
        for name in ("cos", "sin", "tan")
        for turn, angle in (("(1/6)", 1 / 6), ("(-2/3)", -2 / 3), ("0", 0))
    ),
    Equals("exp(2 i pi/3)", cmath.exp(2j * math.pi / 3)),
    Equals("e^{-i pi/4}", cmath.exp(-1j * math.pi / 4)),
    Equals("E^(i pi/2)", 1j),
    Equals(r"\cos^2(\pi/6)", 0.75),
    Equals(r"\cos^0(\pi/6)", 1),
    Equals("cos(0.3)", math.cos(0.3), numeric=True),
    Equals("sin(0.3 + pi/7)", math.sin(0.3 + math.pi / 7), numeric=True),
    Equals("exp(0.2 - 0.7 i + pi^2/9)", cmath.exp(0.2 - 0.7j + math.pi**2 / 9), numeric=True),
    Means("cos(1) XZ", math.cos(1) * paulis("XZ"), "computed to 50 digits", numeric=True),
    Refused("cos(1) XZ", "Give one with --set, or name the cosine c and the sine s. With --numeric"),
    Refused("cos(sqrt(2) pi) XZ", "rational multiple"),
    Refused("exp(pi) XZ", "rational multiple"),
    Refused("cos(q) XZ", "Give q with --set", numeric=True),
    Refused("tan(pi/2) XZ", "divides by zero"),
    Refused(r"\cos^{-1}(\pi) XZ", "negative power of a function"),
    Refused(r"\cos_2(\pi) XZ", "negative power of a function"),
    Refused("cos(pi, pi) XZ", "takes one argument"),
    Refused("pi XZ", "π is not algebraic"),
)
def test_angles(example):
    example.check()


def test_an_angle_names_its_first_parameter():
    with pytest.raises(NoClosedForm) as caught:
        read("cos(pi t + s) XZ")
    assert caught.value.parameter == "s" and "--numeric" not in str(caught.value)


def test_a_computed_angle_has_many_more_digits_than_a_float():
    one = read_number("cos(1/3)^2 + sin(1/3)^2", numeric=True).terms[()]
    assert abs(float(one - 1)) < 1e-45


@examples(
    *(
        Means(f"exp(i pi ({string})/3)", expm(1j * np.pi * paulis(string) / 3))
        for string in ("XZ", "YI", "YY", "XX - 2 ZZ", "II + YZ", "YYYI")
    ),
    Means("exp(i pi Y^{A_O} X^{A_I}/4)", expm(1j * np.pi * paulis("XY") / 4)),
    Means("exp(i pi ZI/4) XI", expm(1j * np.pi * paulis("ZI") / 4) @ paulis("XI")),
    Refused("exp(i pi (XI + ZI))", "do not commute"),
    Refused("exp(i pi |00⟩⟨00|)", "only exp(iθP)"),
    Refused("exp(i pi (ZZ + diag(1,0) ⊗ Z))", "only exp(iθP)"),
    Refused("exp(i pi U(1,0)^{A_I})", "only exp(iθP)", dims="3,1"),
)
def test_rotations(example):
    example.check()


@examples(
    Equals("abs(3 - 4 i)", 5),
    Equals("sgn(1 - sqrt(2)) + 3 sign(5) + 7 sgn(0)", 2),
    Equals("root(x^2 - 2, 0)", -math.sqrt(2)),
    Equals("root(x^3 - 4 x, 1)", 0),
    Equals("root(x^3 - 2 x^2 - 3 x, 2)", 3),
    Refused("sgn(i) XZ", "Only a real number"),
    Refused("root(x^2 - 2) XZ", "a polynomial and an index"),
    Refused("root(x y - 2, 0) XZ", "in one variable"),
    Refused("root(x^2 - 2, 1/2) XZ", "counted from 0"),
    Refused("Root(x^2 - 2, 1) XZ", "counted from 0"),
)
def test_signs_and_roots(example):
    example.check()


@examples(
    Means(r"\mqty(1&2\\3i&4) \otimes Z", kron(np.array([[1, 2], [3j, 4]]), "Z")),
    Means(r"\mqty(1&2\\3&4) \mqty(0&1\\0&0)", np.array([[0, 1], [0, 3]]), dims="2,1"),
    Means(r"\mqty(1\\2i\\3)", projector(1, 2j, 3), dims="3,1"),
    Means(r"\mqty(1\\2)", projector(1, 2), dims="2,1"),
    Means(r"\mqty(1\\2) \mqty(3&4i)", np.outer([1, 2], [3, 4j]), dims="2,1"),
    Means(r"\mqty(XZ)", "XZ"),
    Means(r"\mqty(5)", np.array([[5]]), dims="1,1"),
    Means(r"\mqty(0&0\\0&0)^{A_I} + 1^{A_I A_O}", "II"),
    Means(r"\mqty(0&0&0\\0&0&0\\0&0&0)^{A_I} + 1^{A_I}/3", np.eye(9) / 3, on=(3, 3)),
    Means("diag(1, q, 0, 2)", {"": np.diag([1, 0, 0, 2]), "q": np.diag([0, 1, 0, 0])}),
    Means("kron(X, Y, Z, I)", "XYZI"),
    Refused(r"\mqty(1&2\\3)", "must be square"),
    Refused(r"\mqty(1\\2&3)", "must be square"),
    Refused(r"\mqty(1&2&3\\4&5&6)", "must be square"),
    Refused(r"\mqty(X&1\\1&1)", "An entry must be a number"),
    Refused(r"\mqty(X\\1)", "An entry must be a number"),
    Refused(r"\mqty(X&1)", "An entry must be a number"),
)
def test_matrices(example):
    example.check()
