import numpy as np
import pytest

from causalspec import numeric
from causalspec.numeric.linear_algebra import pauli
from causalspec.numeric.random import sampling


@pytest.mark.parametrize("qubits", [1, 2, 3, 6])
def test_pauli_transform_against_traces(qubits):
    rng = np.random.default_rng(qubits)
    matrix = sampling.random_hermitian(rng, 2**qubits)
    table = pauli.coefficients(matrix)
    assert np.allclose(pauli.hermitian_coefficients(matrix), table)
    chosen = {"".join(rng.choice(list("IXYZ"), qubits)) for _ in range(12)}
    terms = {s: np.trace(pauli.string_matrix(s) @ matrix) / 2**qubits for s in chosen}
    assert all(np.isclose(table[pauli.masks(s)], value) for s, value in terms.items())
    assert np.allclose(numeric.PauliSpan(chosen).project(matrix), pauli.from_terms(terms))
