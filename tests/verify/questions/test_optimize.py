from fractions import Fraction
from itertools import pairwise
from math import cos, pi
from pathlib import Path

import numpy as np
import pytest
import tasks
from hypothesis import given, settings
from hypothesis import strategies as st

from causalspec.core import limits
from causalspec.core.cones import CLASSES
from causalspec.numeric.accuracy.tolerance import SUPPLIED
from causalspec.numeric.random import sampling
from causalspec.symbolic import is_ordered, is_valid
from causalspec.verify import InputError, LimitError, check_certificate, classify, load, optimize
from causalspec.verify.questions import optimize as optimizing
from causalspec.verify.strategies import hermitian_operators, layouts

SIGNALS = "(IZZI + ZIXZ)/4"


def encloses(found, value, width, digits=7):
    slack = 0.5 * 10**-digits
    return found.proved and found.lower - slack <= value <= found.upper + slack and found.upper - found.lower <= width


def test_qubit_transposition_in_two_uses():
    """arXiv:2109.08202."""
    found = optimize(tasks.transposition(2))
    for name, value in zip(CLASSES, [cos(pi / 5) ** 2, *[0.75] * 4, 0.8249150], strict=True):
        assert encloses(found[name], value, 1e-6)
    assert {("parallel", "fixed-order"), ("qc-qc", "general")} <= set(found.gaps) and len(found.gaps) == 9


def test_qubit_inversion_in_three_uses():
    found = optimize(tasks.transposition(3), classes="parallel,general", gap=1e-3)
    assert encloses(found["parallel"], 0.75, 1e-3) and encloses(found["general"], 0.9920957, 1e-3)


def test_the_strategy_is_a_member_and_reaches_the_lower_bound():
    found = optimize("(IZZI + 2 ZIXZ + XIYZ/3)/4", order="B,A")
    assert is_ordered(found["fixed-order"].strategy.operator, "B,A") and found["fixed-order"].lower > 2
    for name, each in found.bounds.items():
        score = (each.strategy.operator @ load("(IZZI + 2 ZIXZ + XIYZ/3)/4").operator).trace()
        assert Fraction(each.lower) <= score <= Fraction(each.upper) and is_valid(each.strategy.operator)
        assert classify(each.strategy, classes=name)[name]


@settings(max_examples=settings().max_examples // 6)
@given(layouts(max_dimension=16), st.integers(1, 2), st.data())
def test_each_class_alone_respects_the_inclusions(layout, outcomes, data):
    """Solved together, the classes lend each other their bounds; so they are solved apart."""
    objective = [data.draw(hermitian_operators(layout)) for _ in range(outcomes)]
    found = [optimize(*objective, classes=name, gap=1e-5) for name in CLASSES]
    for small, large in pairwise(each[name] for each, name in zip(found, CLASSES, strict=True)):
        assert small.lower <= small.upper and small.lower <= large.upper and small.upper <= large.lower + 1e-4
    assert check_certificate(data.draw(st.sampled_from(found)).certificate())


@pytest.mark.parametrize("factor", ["10^12", "10^(-12)", "0"])
def test_the_size_of_the_objective_does_not_matter(factor):
    found = optimize(f"{factor} ({SIGNALS} + XIYZ/7)", classes="general")
    plain, scale = (
        optimize(f"{SIGNALS} + XIYZ/7", classes="general")["general"].approx,
        float(load(f"{factor} II").to_numpy()[0, 0]),
    )
    assert found["general"].lower == pytest.approx(plain * scale, rel=1e-8, abs=0) and check_certificate(
        found.certificate()
    )


def test_floats_are_not_proved_and_a_gap_must_exceed_their_error():
    found = optimize(SIGNALS, numeric=True)
    assert not found["general"].proved and found["general"].approx == pytest.approx(2**0.5)
    assert ("qc-cc", "general") in found.gaps and "not proved" in str(found)
    assert ("qc-cc", "general") not in optimize(SIGNALS, numeric=True, tolerance=0.01).gaps
    with pytest.raises(InputError, match="exact input"):
        found.certificate()


def test_with_no_time_the_bounds_are_still_true():
    seen = []
    found = optimize(SIGNALS, time_limit=1e-9, progress=lambda *line: seen.append(line))
    assert found.stopped == "time-limit" and found["qc-cc"].lower <= 1 < 2**0.5 <= found["general"].upper
    assert not found.gaps and check_certificate(found.certificate()) and seen[0][0] == "parallel"


def test_a_class_that_is_too_large_is_refused_or_left_to_its_neighbours(monkeypatch):
    objective = [sampling.random_hermitian(np.random.default_rng(k), 16) for k in range(3)]
    monkeypatch.setattr(limits, "SDP_UNKNOWNS", limits.Limit("The number of unknowns", 1500))
    with pytest.raises(LimitError, match=r"qc-cc is too large.* 1,672"):
        optimize(*objective, classes="qc-cc")
    found = optimize(objective, gap=1e-3)
    assert found["qc-cc"].lower == found["fixed-order"].lower and "neighbours" in str(found)


def test_the_command(cli, tmp_path, pdflatex):
    files = ["--latex", tmp_path / "t.tex", "--save", tmp_path / "w.npz", "--certificate", tmp_path / "c.json"]
    bounds = cli("optimize", "IZZI/4", "-IZZI/4", "--class", "parallel", "--class", "qc-cc", "--json", *files).json[
        "bounds"
    ]
    assert list(bounds) == ["parallel", "qc-cc"] and bounds["qc-cc"]["value"] == "1" and bounds["qc-cc"]["proved"]
    assert classify(tmp_path / "w.npz", variable="qc_cc")["qc-cc"] and cli("check", tmp_path / "c.json").code == 0
    pdflatex((tmp_path / "t.tex").read_text())


@pytest.mark.parametrize(
    ("objectives", "options", "cause"),
    [
        ([], {}, "Give an objective"),
        (["i IZZI"], {}, "not Hermitian"),
        (["IZZI", "IZ"], {}, "same dims"),
        (["x IZZI"], {}, "values for x"),
        (["Z" * 10], {}, "1,024"),
        (["IZZI"], {"gap": 0}, "positive"),
        (["IZZI"], {"time_limit": -1}, "positive"),
        (["IZZI"], {"classes": []}, "at least one"),
    ],
)
def test_refusals(objectives, options, cause):
    with pytest.raises(InputError, match=cause):
        optimize(*objectives, **options)


def test_the_task_for_floats_has_the_error_of_the_worst_objective():
    skew = np.eye(6) + 1e-5 * np.eye(6, k=1)
    sources = [load(matrix, dims=(2, 3), tolerance=error) for matrix, error in ((np.eye(6), 1e-6), (skew, 1e-4))]
    task = optimizing.objective_task(sources, None)
    assert (task.allowance.explained, task.allowance.ceiling) == pytest.approx((3e-4, 3e-3))
    assert np.array_equal(task.objective, [np.eye(6), (skew + skew.T) / 2]) and task.header.tolerance == 1e-4
    assert task.title.endswith("2 outcomes.") and optimizing.objective_task(sources[:1], None).title.endswith(
        "1 outcome."
    )
    with pytest.raises(InputError, match="Objective 2 is not Hermitian"):
        optimizing.objective_task([sources[0], load(skew, dims=(2, 3), tolerance=1e-5)], None)


@pytest.mark.parametrize("stacked", [False, True])
def test_the_error_of_several_objectives_is_neither_dropped_nor_cancelled(monkeypatch, stacked):
    """The objective has the norm 1, and D_O is 4."""
    monkeypatch.setattr(optimizing, "solve", lambda task, *_: task)
    pair = np.array([load("IZZI/4").to_numpy() * sign for sign in (1, -1)])
    for options, error in (({"tolerance": 0.01}, 0.01), ({}, SUPPLIED)):
        assert optimize(*[pair] if stacked else pair, **options).allowance.explained == pytest.approx(4 * error)


def test_what_counts_as_a_whole_source():
    assert all(map(optimizing._is_source, [np.eye(2), "ZZ", Path("w.npy"), load("ZZ"), load("ZZ").operator]))
    assert not any(map(optimizing._is_source, [np.ones(2), [1, 0], ("ZZ", 1), np.ones((2, 2, 2))]))


@pytest.mark.parametrize(
    ("objectives", "options", "outcomes", "is_idle"),
    [
        (["ZZZZ"], {"order": "B,A"}, 1, True),
        (["ZZZZ"], {"order": "B,A", "classes": None}, 1, False),
        (["ZZZZ"], {"order": "B,A", "dims": (2, 2, 1, 4)}, 1, False),
        ([["ZZZZ", "XXXX"]], {}, 2, False),
        ([np.eye(4).tolist()], {}, 1, False),
        ([np.eye(4), np.eye(4)], {}, 2, False),
    ],
)
def test_the_outcomes_are_counted_and_an_idle_order_is_noted(monkeypatch, objectives, options, outcomes, is_idle):
    monkeypatch.setattr(optimizing, "solve", lambda task, *_: task)
    task = optimize(*objectives, **{"classes": "general"} | options)
    assert (
        len(task.objective) == outcomes
        and any("--order has no effect" in note for note in task.header.notes) == is_idle
    )
