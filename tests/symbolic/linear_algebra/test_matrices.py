import numpy as np
import pytest

from causalspec.symbolic import Matrix


@pytest.mark.parametrize("entry", [2**29, -(2**29) - 1, 2**30, 2**32, -(2**63), 2**70])
def test_a_product_does_not_overflow_a_machine_word(entry):
    matrix = Matrix.of_integers(np.full((16, 16), entry, dtype=object))
    assert (matrix @ matrix)[3, 5] == 16 * entry**2
