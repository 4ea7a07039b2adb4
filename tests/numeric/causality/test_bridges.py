from itertools import product

import numpy as np
import pytest

from causalspec import numeric
from causalspec.core.errors import InputError
from causalspec.numeric.causality import bridges
from causalspec.verify import Layout


@pytest.mark.parametrize("dims", [(1, 4, 2, 2, 4, 2), (1, 3, 2, 2, 5, 1), (2, 4, 2, 1, 2, 2)])
def test_a_memory_that_a_later_input_absorbs_allows_any_spectrum(dims):
    layout = Layout(dims)
    weights = np.repeat(np.random.default_rng(0).random(layout.dimension // dims[-1]), dims[-1])
    values = np.sort(weights)[::-1] * layout.output_dimension / weights.sum()
    twin = numeric.ordered_twin(values, layout)
    assert numeric.is_ordered(twin, layout) and np.allclose(numeric.eigenvalues(twin), values)


def test_bridge_states_are_weyl_operators_on_the_maximally_entangled_state():
    omega, states = np.exp(2j * np.pi / 3), bridges.bridge_states(3, 6)
    for r, a, b in product(range(2), range(3), range(3)):
        weyl = sum(omega ** (a * j) * np.outer(np.eye(3)[(j + b) % 3], np.eye(3)[j]) for j in range(3))
        assert np.allclose(bridges.weyl(3, a, b), weyl)
        assert np.allclose(states[r, a, b], np.kron(np.eye(2)[r], weyl.T).ravel() / 3**0.5)
    with pytest.raises(InputError, match="2 to divide the input dimension 3"):
        bridges.bridge_states(2, 3)


@pytest.mark.parametrize(
    ("dims", "order", "divisible", "memory"),
    [
        ((2, 3, 3, 2), None, True, 1),
        ((2, 3, 3, 2), "B,A", True, 1),
        ((1, 2, 3, 2), None, False, 1),
        ((1, 2, 3, 2), "B,A", False, 2),
        ((1, 7, 3, 1), None, False, 3),
        ((1, 2, 2, 2, 3, 1), None, False, 1),
        ((1, 3, 2, 2, 4, 1), None, False, 1),
        ((1, 3, 2, 3, 2, 1), None, False, 3),
        ((2, 1, 1, 2, 4, 2), "B,C,A", True, 1),
    ],
)
def test_a_chain_without_memory_has_a_basis_of_ordered_processes(dims, order, divisible, memory):
    layout = Layout(dims)
    assert (bridges.is_chain_divisible(layout, order), bridges.final_memory(layout, order)) == (divisible, memory)
    if memory == 1:
        basis, b = bridges.ordered_eigenbasis(layout, order), layout.last_output(order)
        assert np.allclose(basis @ basis.conj().T, np.eye(len(basis)))
        for columns in np.split(basis, len(basis) // b, axis=1)[::5]:
            assert numeric.is_ordered(columns @ columns.conj().T * layout.output_dimension / b, layout, order)
