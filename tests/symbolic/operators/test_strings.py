from itertools import product

import numpy as np
import pytest

from causalspec import InputError
from causalspec.symbolic.operators import strings


def in_numpy(string, sites):
    matrix = np.eye(1)
    for letter, d in zip(string, sites, strict=True):
        shift, clock = divmod(letter, d)
        factor = np.roll(np.diag(np.exp(2j * np.pi * clock * np.arange(d) / d)), shift, axis=0)
        matrix = np.kron(matrix, factor * (1j if (d, letter) == (2, 3) else 1))
    return matrix


@pytest.mark.parametrize(("sites", "step"), [((2,), 1), ((3,), 1), ((5,), 3), ((3, 2), 5), ((2, 2), 3)])
def test_matrices_products_and_adjoints(sites, step):
    matrices = {string: in_numpy(string, sites) for string in strings.all_strings(sites)}
    chosen = list(matrices)[::step]
    assert len(matrices) == np.prod(sites) ** 2
    for left, right in product(chosen, chosen):
        phase, string = strings.multiply(left, right, sites)
        assert np.allclose(complex(phase) * matrices[string], matrices[left] @ matrices[right])
    for string in chosen:
        phase, inverse = strings.adjoint(string, sites)
        assert np.allclose(complex(phase) * matrices[inverse], matrices[string].conj().T)
        assert np.allclose(strings.string_matrix(string, sites).to_numpy(), matrices[string])


def test_spelling():
    assert strings.spell(strings.pauli("IXYZ"), (2,) * 4) == "IXYZ"
    assert strings.spell((0, 3, 2, 3), (3, 2, 3, 3)) == "I⊗Y⊗U(2,0)⊗U(0,1)"
    with pytest.raises(InputError, match="I, X, Y and Z"):
        strings.pauli("IXA")
