from itertools import product

import numpy as np
import pytest
from exact_samples import close, permuted

from causalspec import Layout
from causalspec.symbolic import WeylSum
from causalspec.symbolic.unitaries.cliffords import Circuit

H, S, CX = np.array([[1, 1], [1, -1]]) / 2**0.5, np.diag([1, 1j]), np.eye(4)[[0, 1, 3, 2]]
BACKWARD = np.eye(4)[[0, 3, 2, 1]]
EVERY_STRING = WeylSum.paulis({"".join(letters): k + 1 for k, letters in enumerate(product("IXYZ", repeat=2))})


@pytest.mark.parametrize(
    ("gates", "u"),
    [
        ([("H", (0,))], np.kron(H, np.eye(2))),
        ([("S", (1,))], np.kron(np.eye(2), S)),
        ([("CX", (0, 1))], CX),
        (
            [("H", (1,)), ("S", (1,)), ("CX", (1, 0)), ("H", (0,)), ("H", (1,)), ("CX", (0, 1))],
            CX @ np.kron(H, H) @ BACKWARD @ np.kron(np.eye(2), S @ H),
        ),
    ],
)
def test_the_tableau_rules_are_conjugation_by_the_matrix(gates, u):
    circuit = Circuit(tuple(gates))
    assert close(circuit.operator(Layout((2, 2))), u)
    assert close(circuit.apply(EVERY_STRING), u @ EVERY_STRING.to_numpy() @ u.conj().T)


def test_the_matrix_on_some_of_the_sites():
    circuit = Circuit((("H", (1,)), ("CX", (5, 0))))
    assert close(circuit.matrix([0, 3, 5]), permuted(np.kron(CX, np.eye(2)), (2, 2, 2), (1, 2, 0)))
    assert close(circuit.matrix([1]), H) and str(circuit) == "H 1\nCX 5 0"
