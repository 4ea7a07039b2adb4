import pytest

from causalspec import InputError, symbolic
from causalspec.symbolic import Family, Matrix, WeylSum, number, processes, sqrt
from causalspec.verify import Layout

TWO = Layout.qubits(2)


def test_symbolic_coefficients():
    signals = Family.linear({"x": WeylSum.paulis({"IZZI": 1}), "y": WeylSum.paulis({"ZIXZ": 1})})
    one = WeylSum.identity(TWO)
    assert signals @ signals == Family({("x", "x"): one, ("y", "y"): one})
    assert symbolic.valid_part(signals, 2) == signals != symbolic.ordered_part(signals, (0, 1))
    dense = signals.map(WeylSum.to_dense)
    assert symbolic.ordered_part(dense, (1, 0)).parameters == ["y"]
    assert signals.at({"x": 1 / sqrt(2), "y": 1 / sqrt(2)}, one * 0) + one == processes.ocb() * 4


def test_polynomials_in_two_parameters():
    x, y, one = Family.linear({"x": number(1)}), Family.linear({"y": number(1)}), Family.constant(number(1))
    found = (y - x * 2) * (y + x * 2) * y + one
    assert found.terms == {("y", "y", "y"): 1, ("x", "x", "y"): -4, (): 1} and found != one != 1
    assert (found.parameters, found.degree, one.degree, (x - x).degree) == (["x", "y"], 3, 0, 0)
    assert found.at({"x": 5, "y": 3}, number(0)) == 27 - 300 + 1 and repr(x * y + one) == "Family({'x*y': 1, '1': 1})"
    with pytest.raises(InputError, match=r"given for x\."):
        found.at({"y": 1}, number(0))


def test_matrix_coefficients_keep_their_order():
    up, down = Matrix.of([[0, 1], [0, 0]]), Matrix.of([[0, 0], [1, 0]])
    assert (Family.linear({"y": up}) @ Family.linear({"x": down})).terms == {("x", "y"): Matrix.diagonal([1, 0])}
