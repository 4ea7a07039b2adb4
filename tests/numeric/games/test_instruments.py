import numpy as np
import pytest

from causalspec import numeric, symbolic
from causalspec.core.errors import InputError
from causalspec.core.layout import Layout
from causalspec.numeric.games import instruments
from causalspec.numeric.random import sampling


def test_choi_operators_agree_and_instruments_are_checked():
    kraus = [[1, 2 * symbolic.sqrt(-1), 0], [3, 0, 1 - symbolic.sqrt(-1)]]
    exact = symbolic.Matrix.of(kraus)
    assert np.allclose(numeric.choi(exact.to_numpy()), symbolic.choi(exact).to_numpy())
    elements = sampling.random_instrument(np.random.default_rng(0), 3, 2, outcomes=2)
    assert instruments.is_instrument(elements, 3, 2)
    assert not instruments.is_instrument(elements, 2, 3) and not instruments.is_instrument(elements[:1], 3, 2)
    assert not instruments.is_instrument(np.array([2 * elements[0] + elements[1], -elements[0]]), 3, 2)


def test_probabilities_agree():
    state = np.array([[1, -1j], [1j, 1]]) / 2
    assert numeric.probability(np.kron(state, np.diag([1, 0, 0])), [state, np.diag([0.25, 1, 1])]) == pytest.approx(
        0.25
    )


def test_correlations_against_kronecker_products():
    rng, layout = np.random.default_rng(0), Layout((2, 3, 3, 1))
    w = sampling.random_circuit(rng, layout)
    shapes = [(2, (2, 3, 3)), (3, (3, 1, 2))]
    strategy = [np.array([sampling.random_instrument(rng, *shape) for _ in range(count)]) for count, shape in shapes]
    table = instruments.correlations(w, layout, strategy)
    assert table.shape == (2, 3, 3, 2) and np.allclose(table.sum(axis=(1, 3)), 1)
    for x, a, y, b in np.ndindex(table.shape):
        assert table[x, a, y, b] == pytest.approx(np.trace(w @ np.kron(strategy[0][x, a], strategy[1][y, b])))
    strategy[1][2] *= 2
    for wrong, words in ((strategy, "Setting 2 of B"), (strategy[:1], "has 1")):
        with pytest.raises(InputError, match=words):
            instruments.correlations(w, layout, wrong)


@pytest.mark.parametrize("size", [1e-4, 1e-2])
@pytest.mark.parametrize(
    "fault",
    [
        [[[0, 1], [0, 0]], [[0, -1], [0, 0]]],
        [np.diag([0, -1]), np.diag([0, 1])],
        [np.eye(2)] * 2,
        [np.diag([1j, 0]), 0 * np.eye(2)],
    ],
)
def test_each_fault_of_a_measurement_alone_is_weighed(fault, size):
    elements = np.array([np.diag([1, 0]), np.diag([0, 1]), np.zeros((2, 2))]) + size * np.array(
        [*fault, np.zeros((2, 2))]
    )
    assert instruments.is_instrument(elements, 2, 1, 1e-3) == (size < 1e-3)
