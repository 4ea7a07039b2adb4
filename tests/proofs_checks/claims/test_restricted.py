"""The fixed matrices must have no symmetry behind which a dropped transpose or conjugate could hide."""

import numpy as np
import pytest

from causalspec.proofs_checks.claims import restricted


def is_generic(matrix):
    return not any(np.allclose(matrix, other) for other in (matrix.T, matrix.conj()))


@pytest.mark.parametrize("size", [2, 3, 4, 6])
def test_the_fixed_matrices_are_generic(size):
    for h in (restricted._hermitian(size, salt).to_numpy() for salt in (1, 2, 3, 4)):
        assert np.array_equal(h, h.conj().T) and is_generic(h)
    u = restricted._unitary(size, 1).to_numpy()
    assert np.allclose(u @ u.conj().T, np.eye(size)) and is_generic(u) and not np.allclose(u, u.conj().T)
    reflection = u / [1j**k for k in range(size)]
    assert np.allclose(np.linalg.eigvalsh(reflection), [-1] + [1] * (size - 1))
    assert np.allclose(reflection, reflection.conj().T)
