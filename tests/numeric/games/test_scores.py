import numpy as np
import pytest

from causalspec import numeric
from causalspec.core.errors import InputError
from causalspec.core.games import GAMES, OCB
from causalspec.core.layout import Layout
from causalspec.numeric.games import scores, see_saw
from causalspec.numeric.games.instruments import correlations
from causalspec.numeric.random.sampling import random_circuit


def test_the_game_operator_gives_the_score():
    operator = see_saw._game_operator(scores.payoffs(OCB), [np.array(own) for own in scores.standard_strategy("ocb")])
    assert np.trace(operator @ numeric.processes.ocb()) == pytest.approx((2 + 2**0.5) / 4)


@pytest.mark.parametrize(
    ("name", "bound", "value"),
    [("ocb", 3 / 4, (2 + 2**0.5) / 4), ("gyni", 1 / 2, 5 * (1 + 0.5**0.5) / 16), ("lugano", None, 1)],
)
def test_the_values_of_the_literature(name, bound, value):
    game, w, strategy = GAMES[name], getattr(numeric.processes, name)(), scores.standard_strategy(name)
    assert scores.game_value(game, w, Layout.qubits(game.agents), strategy) == pytest.approx(value)
    assert bound is None or scores.causal_bound(game) == bound
    with pytest.raises(InputError, match="settings"):
        scores.game_value(game, w, Layout.qubits(game.agents), [own[:1] for own in strategy])


def test_two_agents_have_the_112_causal_vertices_of_the_literature():
    vertices = {vertex.tobytes(): vertex for vertex in scores._causal_vertices((2, 2, 2, 2))}
    assert len(vertices) == 112 and all((vertex.sum(axis=(1, 3)) == 1).all() for vertex in vertices.values())


def test_the_forces_on_each_agent_give_the_score():
    rng, layout = np.random.default_rng(0), Layout((2, 3, 2, 1))
    w = random_circuit(rng, layout)
    search = see_saw._SeeSaw(OCB, layout, w)
    strategy, weights = search.random_strategy(rng), scores.payoffs(OCB)
    score = (correlations(w, layout, strategy) * weights).sum()
    assert np.trace(w @ see_saw._game_operator(weights, strategy)) == pytest.approx(score)
    for agent, own in enumerate(strategy):
        assert np.einsum("xaij,xaji", see_saw._forces(weights, w, strategy, agent), own) == pytest.approx(score)
