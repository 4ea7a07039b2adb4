import json
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from causalspec.core.games import OCB, Game, choices
from causalspec.numeric.games import scores as numeric_games
from causalspec.symbolic import is_valid, number, spectrum
from causalspec.symbolic.games import scores
from causalspec.verify import Answer, InputError, game, load
from causalspec.verify.questions import game as playing
from causalspec.verify.questions.hints.digits import as_rounded
from causalspec.verify.reading.expressions.syntax.inequalities import StatedGame, WrittenBound
from causalspec.verify.reading.game_sources import read_game


@given(st.sampled_from([((2, 2), (2, 2)), ((3, 2), (2, 3)), ((2, 1, 2), (2, 2, 2))]), st.data())
def test_causal_bounds_agree(shape, data):
    keys = [(x, a) for x in choices(shape[0]) for a in choices(shape[1])]
    table = Game("table", *shape, data.draw(st.dictionaries(st.sampled_from(keys), st.integers(-3, 3).map(Fraction))))
    assert float(scores.causal_bound(table)) == pytest.approx(numeric_games.causal_bound(table))


def test_a_game_that_needs_dynamical_order():
    """A's setting says who must guess whose setting. A fixed order wins 3/4 of the time, a dynamical one always."""
    wins = [
        (*x, *a, "1/8")
        for x in choices((2,) * 3)
        for a in choices((2,) * 3)
        if (a[1] == x[2] if x[0] else a[2] == x[1])
    ]
    assert game(wins).causal_bound.value == "1"


def test_a_users_table_and_the_see_saw(cli, tmp_path):
    table, saved = tmp_path / "gyni.csv", tmp_path / "strategy.json"
    table.write_text("x,y,a,b,weight\n0,0,0,0,0.25\n0,1,1,0,1/4\n1,0,0,1,1/4\n1,1,1,1,1/4\n")
    found = cli(
        "game", table, "gyni", "--restarts", 4, "--save", saved, "--certificate", tmp_path / "c.json", "--json"
    ).json
    assert found["causal_bound"]["value"] == "1/2" and found["violates"] == "yes" and found["strategy"] == "see-saw"
    assert 5 * (1 + 0.5**0.5) / 16 - 1e-6 < found["value"]["approx"] < 0.5695
    assert cli("game", table, "--strategy", saved, "--json").json["value"] == found["value"]
    assert cli("check", tmp_path / "c.json").code == 0
    data = json.loads(saved.read_text())
    data["instruments"][0][0][0][0][0] = "2"
    saved.write_text(json.dumps(data))
    assert "instrument" in cli("game", table, "--strategy", saved).err


def test_the_see_saw_is_seeded_and_finds_a_valid_process():
    first, second = (game("gyni", optimize_process=True, restarts=1, seed=1) for _ in range(2))
    assert first.value == second.value and 0.5 - 1e-6 < first.value.approx < 0.5695
    assert is_valid(first.process.operator) and spectrum(first.process.operator).is_positive()


@pytest.mark.parametrize("numerically", [False, True])
def test_an_ordered_process_beats_no_bound(numerically):
    assert game("ocb", "(IIII + IZZI)/4", numeric=numerically).violates is Answer.NO
    assert game("ocb", "ocb", numeric=numerically).violates is Answer.YES


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["gini"], "'gyni'"),
        (["lugano", "ocb"], "3 agents"),
        (["ocb", np.eye(16)], "valid processes"),
        ([[[0, 0, 1], [0, 0, 2]]], "twice"),
        ([[[0, 0, 0, 1]]], "a row has"),
        ([[[0, 0, "sqrt(2)"]]], "rational"),
    ],
)
def test_bad_games(arguments, message):
    with pytest.raises(InputError, match=message):
        game(*arguments)


@pytest.mark.parametrize(
    ("heading", "rows"), [("x,a,y,b,c", "0,1,1,0,1\n1,0,0,1,1"), ("a,b,x,y,weight", "1,0,0,1,1\n0,1,1,0,1")]
)
def test_columns_in_another_order_are_not_misread(tmp_path, heading, rows):
    (tmp_path / "game.csv").write_text(f"{heading}\n{rows}\n")
    assert read_game(tmp_path / "game.csv").game.coefficients == {((0, 1), (1, 0)): 1, ((1, 0), (0, 1)): 1}


@pytest.mark.parametrize(
    ("formula", "name"),
    [
        (r"p = \frac14 \sum_{x,y,a,b} \delta_{a,y} \delta_{b,x}\, p(a,b|x,y)", "gyni"),
        (r"P_{\rm win} = P(a = y, b = x) \le \frac12", "gyni"),
        (r"\frac14 \sum_{x,y=0}^1 p(y, x \mid x, y)", "gyni"),
        ("(P(00|00) + P(10|01) + P(01|10) + P(11|11))/4", "gyni"),
        (r"\frac14 \sum_{x_1,x_2} \Pr\left[a_1 = x_2, a_2 = x_1 \middle| x_1, x_2\right]", "gyni"),
        (r"P\big(x(a \oplus y) = 0, y(b \oplus x) = 0\big)", "lazy-gyni"),
        (r"p_{succ} := \frac12 [P(x = b | b' = 0) + P(y = a | b' = 1)]", "ocb"),
    ],
)
def test_a_game_from_its_formula(formula, name):
    from causalspec.core.games import GAMES
    from causalspec.verify.reading.game_sources import read_game

    found, known = read_game(formula).game, GAMES[name]
    assert (found.settings, found.outcomes) == (known.settings, known.outcomes)
    assert found.coefficients == known.coefficients


def test_a_formula_that_is_no_game_is_refused(tmp_path):
    with pytest.raises(InputError, match="linear"):
        game("P(a = y) P(b = x)")
    (path := tmp_path / "g.tex").write_text(r"\[ P(a = y) \label{a} \] \[ 1 - P(a = x, b = y) \label{b} \]")
    with pytest.raises(InputError, match="2 equations"):
        game(path)
    assert game(path, label="b").causal_bound.approx == 1


def test_probabilities_on_both_sides():
    """Alice can always answer 1 and Bob never, so the difference reaches 1."""
    found = game(r"P(a = 1) \le P(b = 1) + 1/4")
    assert found.causal_bound.value == "3/4" and not found.written_bounds[0].holds


def test_a_bound_on_each_side():
    found = game(r"0 \le P(a = y, b = x) \leq_{\rm causal} 3/4")
    assert [(each.relation, each.holds, each.tight) for each in found.written_bounds] == [
        ("≤", True, False),
        ("≥", True, True),
    ]
    assert found.direction == "upper" and "not tight" in str(found)


def test_a_strict_inequality_speaks_of_beating_the_maximum():
    found = game("P(a = y, b = x) > 1/2")
    assert found.causal_bound.value == "1/2" and "maximum" in " ".join(found.to_json()["notes"])


@pytest.mark.parametrize("text", [r"P(a = y, b = x) \le \beta", "P(a = y, b = x) = 0.53", "P(a = y) = 3 P(b = x)"])
def test_what_is_not_compared_is_named(text):
    assert "Not compared" in " ".join(game(text).to_json()["notes"]) and not game(text).written_bounds


@pytest.mark.parametrize("event", [r"a = y, b \ge x", "a = 1, 0", r"a = b \ne x"])
def test_an_event_that_is_not_understood_is_refused(event):
    with pytest.raises(InputError, match="not understood as an event"):
        game(f"P({event})")


@pytest.mark.parametrize(
    "text",
    [
        r"P(a = y, b = x) \approx 0.53 \geq 1/2",
        "P(a=y,b=x)<3/4",
        r"1/2 \le 0.53 = P(a=y,b=x)",
        r"0.53 = P(a=y,b=x) \geq 1/2",
        r"1/2 \le P(a=y,b=x) \approx 0.53",
    ],
)
def test_a_remark_on_the_score_does_not_turn_the_game_round(text):
    assert game(text).causal_bound.value == "1/2"


def test_a_name_for_the_score_is_no_remark_on_it():
    assert game(r"I = P(a=y,b=x) \ge 0").causal_bound.value == "0"


def test_a_bound_on_one_side_alone_is_not_compared_with_the_difference():
    assert [each.holds for each in game(r"0 \le P(a = y) \le P(b = x) + 1").written_bounds] == [True]


def test_a_number_before_the_score_is_named_and_a_name_is_no_value():
    assert "1/2" in " ".join(game(r"1/2 = P(a=y,b=x) \le 3/4").to_json()["notes"])
    assert game(r"$S = 0.53$ \[ 0 \le S = P(a=y,b=x) \]").direction == "lower"


def test_the_error_of_a_score_grows_with_the_inputs_and_the_stakes():
    table = Game(
        "table", (2,), (2,), {((0,), (0,)): Fraction(-3), ((0,), (1,)): Fraction(2), ((1,), (1,)): Fraction(1, 2)}
    )
    assert playing.uncertainty(load(np.eye(6) / 3, dims=(3, 2), tolerance=1e-3), table).explained == pytest.approx(
        3e-3 * 3.5
    )
    assert (playing.causal_extreme(table, True), playing.causal_extreme(table, False)) == (-3, Fraction(5, 2))


@pytest.mark.parametrize(
    ("value", "is_lower", "is_strict", "text"),
    [
        (3, False, False, "score ≤ 3 holds: the causal maximum is 3"),
        (3, False, True, "score < 3 is FALSE for some causal strategies, by 0: the causal maximum is 3"),
        (4, False, True, "score < 4 holds, but is not tight: the causal maximum is 3"),
        (0, False, False, "score ≤ 0 is FALSE for some causal strategies, by 3: the causal maximum is 3"),
        (0, True, False, "score ≥ 0 holds: the causal minimum is 0"),
        (-1, True, True, "score > -1 holds, but is not tight: the causal minimum is 0"),
        (2, True, False, "score ≥ 2 is FALSE for some causal strategies, by 2: the causal minimum is 0"),
    ],
)
def test_a_written_bound_beside_causal_scores_from_0_to_3(value, is_lower, is_strict, text):
    stated = StatedGame(OCB, bounds=(WrittenBound(number(value), is_lower, is_strict),))
    assert list(map(str, playing.written_bounds(stated, lambda is_least: Fraction(0 if is_least else 3)))) == [text]


@pytest.mark.parametrize("is_minimised", [False, True])
@pytest.mark.parametrize(
    ("x", "tolerance", "violates"),
    [("0.5", None, "no"), ("0.6", None, "yes"), ("0.51", 1e-3, "no"), ("0.52", 1e-3, "unknown"), ("0.7", 1e-3, "yes")],
)
def test_a_score_beats_its_bound_on_either_side(monkeypatch, is_minimised, x, tolerance, violates):
    """The standard strategy scores (2 + x + 1/2)/4, and the tolerance counts D_I = 4 times."""
    sign = -1 if is_minimised else 1
    stated = StatedGame(playing._negated(OCB) if is_minimised else OCB, is_minimised=is_minimised)
    monkeypatch.setattr(playing, "read_game", lambda *_: stated)
    found = game(
        "ocb", f"(IIII + {x} IZZI + ZIXZ/2)/4", **{"numeric": True, "tolerance": tolerance} if tolerance else {}
    )
    assert (found.value.approx, found.causal_bound.approx) == pytest.approx((sign * (2.5 + float(x)) / 4, sign * 0.75))
    assert (found.violates, found.strategy, found.direction) == (
        violates,
        "standard",
        "lower" if is_minimised else "upper",
    )
    ending = f"{violates}. Another strategy might" if violates != "yes" else "yes" if tolerance else "yes (proved)"
    assert str(found).endswith(f"Beats the bound  {ending}") and ("at least" in str(found)) == is_minimised


@pytest.mark.parametrize(
    ("source", "options", "search", "notes"),
    [
        (None, {}, None, []),
        (None, {"see_saw": True, "restarts": 3}, None, ["--see-saw and --restarts have no effect"]),
        ("ocb", {"seed": 1}, None, ["--seed has no effect"]),
        ("ocb", {"see_saw": True}, ((2, 2, 2, 2), True, 0, 8), []),
        ("white-noise", {"dims": (2, 2, 3, 1), "seed": 5}, ((2, 2, 3, 1), True, 5, 8), []),
        ("ocb", {"optimize_process": True}, ((2, 2, 2, 2), False, 0, 8), ["The source gives the dims alone"]),
        (None, {"optimize_process": True, "restarts": 2}, ((2, 2, 2, 2), False, 0, 2), []),
        (None, {"optimize_process": True, "dims": (1, 2, 3, 1)}, ((1, 2, 3, 1), False, 0, 8), []),
    ],
)
def test_when_the_see_saw_searches_and_for_what(monkeypatch, source, options, search, notes):
    searches = []

    def searched(table, layout, process, seed, restarts, _):
        searches.append((layout.dims, process is not None, seed, restarts))
        return None, None

    monkeypatch.setattr(playing, "_searched", searched)
    monkeypatch.setattr(playing, "_score", lambda found, *rest: replace(found, strategy=rest[-1]))
    found = game("gyni", source, **options)
    assert searches == [search] * bool(search) and len(found._notes) == len(notes)
    assert all(map(str.startswith, found._notes, notes)) and str(found).count("\n") == 1 + 2 * len(notes)


def test_a_saved_strategy_is_played_on_its_own_process_or_on_the_source(tmp_path):
    game("ocb", "ocb").save(path := tmp_path / "strategy.json")
    for source, value, is_noted in (
        (None, 0.5 + 8**-0.5, False),
        ("ocb", 0.5 + 8**-0.5, False),
        ("white-noise", 0.5, True),
    ):
        found = game("ocb", source, strategy=path)
        assert found.value.approx == pytest.approx(value) and ("source is played" in str(found)) == is_noted
    for options, words in (
        ({"see_saw": True}, "not both"),
        ({"optimize_process": True}, "not both"),
        ({"dims": (2, 1, 2, 2)}, "needs a process"),
    ):
        with pytest.raises(InputError, match=words):
            game("ocb", "white-noise", strategy=path, **options)
    with pytest.raises(InputError, match="may not be one"):
        game("ocb", {"IIII": 0.25, "IZII": 1e-6}, tolerance=1e-6)


@pytest.mark.parametrize(("x", "violates"), [(-0.5, "no"), (-0.25, "unknown"), (0.5, "unknown")])
def test_few_digits_leave_a_score_causal_only_if_it_is_far_below_the_bound(x, violates):
    """Two places can move the score (2 + x + 1/2)/4 by 4 × 0.08. A "no" allows that to pass 3/4 by a tenth at most."""
    rounded = as_rounded(load({"IIII": 0.25, "IZZI": x / 4, "ZIXZ": 0.125}), 2)
    assert (
        playing._score(game("ocb"), OCB, Fraction(3, 4), rounded, scores.STRATEGIES["ocb"](), "").violates == violates
    )
