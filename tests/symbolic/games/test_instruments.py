import numpy as np
import pytest
from exact_samples import close, generic

from causalspec import symbolic
from causalspec.core import games
from causalspec.symbolic import Dense, Matrix, processes
from causalspec.symbolic.games import scores as exact_games
from causalspec.symbolic.games.instruments import correlations, is_instrument, measure_and_prepare
from causalspec.symbolic.linear_algebra.matrices import projector
from causalspec.symbolic.numbers.algebraic import I
from causalspec.verify import InputError, Layout


def test_an_input_receives_the_state_and_not_its_transpose():
    state = projector(Matrix.column([1, I]))
    w = Dense(Layout((2, 1)), state)
    assert symbolic.probability(w, [symbolic.choi(Matrix.of([[1, -I]])) / 2]) == 1
    assert symbolic.probability(w, [symbolic.choi(Matrix.of([[1, I]])) / 2]) == 0


def test_an_identity_channel_delivers_what_was_sent():
    state, one = projector(Matrix.column([1, I])), Matrix.identity(1)
    wire = Dense(Layout((1, 2, 2, 1)), projector(Matrix.column([1, 0, 0, 1])) * 2)
    assert symbolic.probability(wire, [measure_and_prepare(one, state), measure_and_prepare(state, one)]) == 1
    assert symbolic.choi(Matrix.column([1, I])) / 2 == measure_and_prepare(one, state)


def test_instruments_are_checked():
    assert is_instrument([Matrix.identity(6) / 3], 2, 3) and not is_instrument([Matrix.identity(6) / 2], 2, 3)
    swap = Matrix.of([[1, 0, 0, 0], [0, 0, 1, 0], [0, 1, 0, 0], [0, 0, 0, 1]])
    assert not is_instrument([swap], 2, 2)
    with pytest.raises(InputError, match="not an instrument"):
        exact_games.game_value(games.GYNI, processes.gyni(), [[[swap, swap * 0]] * 2] * 2)


def test_switch_tells_commuting_from_anticommuting():
    x, z = Matrix.of([[0, 1], [1, 0]]), Matrix.diagonal([1, -1])
    plus = projector(Matrix.column([1, 1]))
    for second, expected in ((x, 1), (z, 0)):
        assert symbolic.probability(processes.switch(), [symbolic.choi(x), symbolic.choi(second), plus]) == expected


def test_the_choi_operator_of_several_kraus_operators():
    exact, arrays = zip(*(generic(3, 2, seed) for seed in range(2)), strict=True)
    assert close(symbolic.choi(*exact), np.einsum("kai,kbj->jbia", arrays, np.conj(arrays)).reshape(6, 6))


def test_each_condition_of_an_instrument_alone():
    half, skew = Matrix.identity(2) / 2, Matrix.of([[0, 1], [0, 0]])
    assert is_instrument([half, half], 2, 1)
    for elements in ([half + skew, half - skew], [half * 3, -half], [half, Matrix.identity(1)], [half]):
        assert not is_instrument(elements, 2, 1)


def test_correlations_on_unequal_wires():
    """Alice sends her setting in a qubit, and Bob finds it raised by one in a qutrit."""
    w = processes.classical(lambda a, b: (0, a + 1), Layout((1, 2, 3, 1)))
    strategy = [[[projector(Matrix.ket(x, 2))] for x in (0, 1)], [[projector(Matrix.ket(b, 3)) for b in range(3)]]]
    assert correlations(w, strategy) == {((x, 0), (0, b)): int(b == x + 1) for x in (0, 1) for b in range(3)}
    with pytest.raises(InputError, match="has 2 agents"):
        correlations(w, strategy[:1])
    with pytest.raises(InputError, match="one Choi operator per agent"):
        symbolic.probability(w, [Matrix.identity(3), Matrix.identity(2)])
