from fractions import Fraction
from itertools import permutations

import numpy as np
import pytest
from exact_samples import close, generic

from causalspec import Layout
from causalspec.symbolic import Dense, Matrix, WeylSum, number, sqrt
from causalspec.symbolic.numbers.algebraic import I
from causalspec.symbolic.unitaries.gates import Control, Exchange, Local, Product, Rotation, Shift, transpositions

PHASE = Matrix.of([[0, I], [1, 0]])


def moving(dims, move):
    """The matrix that takes each basis state to the one with the moved digits."""
    return np.eye(np.prod(dims))[:, [np.ravel_multi_index(move(*digits), dims) for digits in np.ndindex(dims)]]


def rotation():
    """cos θ = 4/5 and sin θ = −3/5."""
    return Rotation(WeylSum.paulis({"XY": 1}), number(Fraction(7, 25)), number(Fraction(-24, 25)))


TURN = 0.8 * np.eye(4) - 0.6j * np.kron([[0, 1], [1, 0]], [[0, -1j], [1j, 0]])
STEPS = {
    "rotation": ((2, 2), rotation, TURN),
    "local": ((3, 2), lambda: Local({1: PHASE}), np.kron(np.eye(3), [[0, 1j], [1, 0]])),
    "product": ((2, 2), lambda: Product((rotation(), Local({0: PHASE}))), np.kron([[0, 1j], [1, 0]], np.eye(2)) @ TURN),
    "nothing": ((2, 2), lambda: Product(()), np.eye(4)),
    "shift": (
        (1, 2, 3, 2),
        lambda: Shift(np.array([[[0, 0], [0, 0]], [[0, 1], [2, 2]]])),
        moving((1, 2, 3, 2), lambda a, x, b, y: (a, x, (b - (2 if x else y)) % 3, y)),
    ),
    "exchange": (
        (2, 1) * 3 + (2, 1),
        lambda: Exchange(Control(6, 2), ((0, 1, 2, 3), (1, 2, 0, 3))),
        moving((2,) * 4, lambda a, b, c, control: (b, c, a, 1) if control else (a, b, c, 0)),
    ),
}


@pytest.mark.parametrize("name", STEPS)
def test_each_step_is_its_matrix_and_conjugates_by_it(name):
    dims, build, u = STEPS[name]
    matrix, array = generic(len(u), len(u))
    assert close(build().operator(Layout(dims)), u)
    assert close(build().apply(Dense(Layout(dims), matrix)), u @ array @ u.conj().T)


def test_a_control_is_a_digit_of_its_wire():
    digits = np.array([[9] * 6, range(6)])
    assert [list(c.of(digits)) for c in (Control(1, 3), Control(1, 2, 3))] == [[0, 1, 2, 0, 1, 2], [0, 0, 0, 1, 1, 1]]


def test_the_swaps_give_the_arrangement():
    for arrangement in permutations(range(4)):
        held, swaps = [0, 1, 2, 3], transpositions(arrangement)
        for j, k in swaps:
            held[j], held[k] = held[k], held[j]
        assert tuple(held) == arrangement and len(swaps) < 4 and all(j < k for j, k in swaps)


@pytest.mark.parametrize(
    "build",
    [
        lambda: Rotation(WeylSum.paulis({"XI": sqrt(2), "ZI": I}), number(0), number(1)),
        lambda: Rotation(WeylSum.paulis({"XI": 1}), number(-1), number(0)),
        lambda: Local({0: PHASE, 1: PHASE * 2}),
    ],
    ids=["not Hermitian", "a right angle", "one factor"],
)
def test_each_fault_alone_is_refused(build):
    with pytest.raises(ArithmeticError):
        build()
