import numpy as np
import pytest

from causalspec import numeric, symbolic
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
