from fractions import Fraction
from itertools import product
from random import Random

import pytest

from causalspec import InputError
from causalspec.core import games
from causalspec.numeric.games.scores import causal_bound as numeric_bound
from causalspec.symbolic import Matrix, processes, sqrt
from causalspec.symbolic.games import scores as exact_games
from causalspec.symbolic.games.instruments import correlations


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


@pytest.mark.parametrize(("settings", "outcomes"), [((3,), (2,)), ((2, 3), (3, 2)), ((2, 1, 2), (2, 3, 2))])
def test_the_bound_of_any_game_is_that_of_the_other_layer(settings, outcomes):
    random = Random(0)
    table = {
        entry: Fraction(random.randint(-5, 5)) for entry in product(games.choices(settings), games.choices(outcomes))
    }
    game = games.Game("mine", settings, outcomes, {entry: weight for entry, weight in table.items() if weight})
    assert exact_games.causal_bound(game) == numeric_bound(game)


def test_on_setting_zero_the_gyni_strategy_answers_one():
    table = correlations(processes.white_noise(), exact_games.gyni_strategy())
    assert table[(0, 0), (1, 1)] == 1 and table[(0, 1), (1, 0)] == Fraction(1, 2)


def test_a_strategy_of_another_shape_is_refused():
    alice, bob = exact_games.ocb_strategy()
    for strategy, message in [
        ([bob, alice], "needs"),
        ([alice, [*bob[:3], bob[3][:1]]], "needs"),
        ([alice, [*bob[:3], [Matrix.identity(2)] * 2]], "different sizes"),
    ]:
        with pytest.raises(InputError, match=message):
            exact_games.require_shape(games.OCB, strategy)
