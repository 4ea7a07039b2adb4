from fractions import Fraction

import pytest

from causalspec.core import games
from causalspec.symbolic import processes, sqrt
from causalspec.symbolic.games import scores as exact_games


@pytest.mark.parametrize(
    ("name", "process", "bound", "value"),
    [
        ("gyni", "gyni", Fraction(1, 2), 5 * (1 + 1 / sqrt(2)) / 16),
        ("lazy-gyni", "gyni", Fraction(3, 4), 5 * (1 + 1 / sqrt(2)) / 16 + Fraction(1, 4)),
        ("ocb", "ocb", Fraction(3, 4), (2 + sqrt(2)) / 4),
        ("lugano", "lugano", Fraction(3, 4), 1),
    ],
)
def test_games_in_both_layers(name, process, bound, value):
    from causalspec.numeric import processes as arrays
    from causalspec.numeric.games import scores as numeric_games

    game, w = games.GAMES[name], processes.BUILT_IN[process]()
    assert exact_games.causal_bound(game) == bound == numeric_games.causal_bound(game)
    assert exact_games.game_value(game, w, exact_games.STRATEGIES[name]()) == value
    rough = numeric_games.game_value(game, getattr(arrays, process)(), w.layout, numeric_games.standard_strategy(name))
    assert rough == pytest.approx(float(value))
