import numpy as np
import pytest

from causalspec import numeric
from causalspec.core.errors import InputError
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


@pytest.mark.parametrize(
    "terms", [{"IYZ": -3, "YYY": 2, "XII": 1, "YYI": 0.5}, {"ZYX": 3j, "III": -2, "YIY": 1 + 1j, "XII": 0.5}]
)
def test_terms_read_back_largest_first(terms):
    matrix = pauli.from_terms(terms)
    assert np.allclose(matrix, sum(value * pauli.string_matrix(letters) for letters, value in terms.items()))
    for above, most, count in ((1e-9, None, 4), (1.4, None, 4), (1.42, None, 3), (1e-9, 2, 2)):  # Each has the norm √8.
        found = pauli.to_terms(matrix, above, most)
        assert list(found) == list(terms)[:count] and found == pytest.approx({key: terms[key] for key in found})
    assert pauli.to_terms(np.eye(4), 2) == {} and not np.iscomplexobj(pauli.from_terms({"YY": 1, "YZ": 1j}))


def test_what_is_no_pauli_string():
    assert [pauli.count_qubits(size) for size in (1, 2, 8)] == [0, 1, 3]
    for function, bad in ((pauli.masks, ""), (pauli.masks, "XA"), (pauli.count_qubits, 3), (pauli.count_qubits, 6)):
        with pytest.raises(InputError, match="Pauli string"):
            function(bad)
