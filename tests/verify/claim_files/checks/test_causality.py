from types import SimpleNamespace

import pytest
from claim_tables import claim_of, ending, process

from causalspec.verify import InputError
from causalspec.verify.claim_files.checks import causality


@pytest.mark.parametrize(("agents", "is_reported"), [(3, False), (4, True)])
def test_separability_of_many_agents_rests_on_a_report(agents, is_reported):
    (check,) = claim_of("separable", process("II" * agents + f"/{2**agents}")).checks
    assert ("reported" in check.promise.relies_on) == is_reported


def test_a_causal_bound():
    assert ending("causal_bound", game="ocb", value="3/4") == "holds: It is 3/4 ≈ 0.75."
    assert claim_of("causal_bound", game="ocb", value=1).statement.startswith("The causal bound of ocb is 1.")


def test_the_standard_strategy_is_for_named_games_on_qubits(monkeypatch):
    assert "with the standard strategy, is 1." in claim_of("game_value", process("ocb"), game="ocb", value=1).statement
    monkeypatch.setattr(causality, "read_game", lambda _: None)
    for w, game in ((process("III/4", dims=(2, 2, 2, 1)), "ocb"), (process("ocb"), "mine.csv")):
        with pytest.raises(InputError, match="Give a strategy file"):
            claim_of("game_value", w, game=game, value=1)
        assert "with play.json, is" in claim_of("game_value", w, game=game, strategy="play.json", value=1).statement


@pytest.mark.parametrize(("numeric", "words"), [(False, "It is 1/2 ≈ 0.5."), (True, "It lies in [0.375, 0.625].")])
def test_a_score_in_floating_point_is_widened_by_its_uncertainty(numeric, words, monkeypatch):
    def game(*_, strategy):
        assert str(strategy) == "play.json"
        return SimpleNamespace(value=SimpleNamespace(approx=0.5), _number=0.5, _played=lambda: ("W", "game", "play"))

    monkeypatch.setattr(causality, "game", game)
    monkeypatch.setattr(causality, "uncertainty", lambda w, game: SimpleNamespace(explained=0.125))
    w = process("ocb", numeric=numeric)
    assert ending("game_value", w, game="ocb", strategy="play.json", value=1, within=1) == f"holds: {words}"
