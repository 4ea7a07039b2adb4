import pytest

from causalspec import symbolic
from causalspec.core import games
from causalspec.symbolic import Dense, Matrix, processes
from causalspec.symbolic.games import scores as exact_games
from causalspec.symbolic.games.instruments import is_instrument, measure_and_prepare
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
