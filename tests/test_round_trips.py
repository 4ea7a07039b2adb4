"""What the tool saves, it reads back as the same thing: with unequal dimensions and trivial wires too."""

import tempfile
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from causalspec.core.layout import Layout
from causalspec.verify import check_certificate, classify, discriminate, fit, game, latex, load, optimize, strategies
from causalspec.verify.superinstrument import elements_of


def named(layout):
    return st.permutations(["P", "Bob", "A"][: layout.agents]).map(lambda names: Layout(layout.dims, names))


LAYOUTS = strategies.layouts(max_dimension=12).filter(lambda layout: layout.dimension > 1).flatmap(named)
WORKSPACES = st.sampled_from([".npz", ".mat"])


@settings(max_examples=15)
@given(LAYOUTS, st.integers(1, 4), WORKSPACES, st.data())
def test_the_strategy_of_an_optimum(layout, outcomes, suffix, data):
    objectives = [data.draw(strategies.hermitian_operators(layout)) for _ in range(outcomes)]
    found = optimize(*objectives, classes="fixed-order", gap=1e-4)
    with tempfile.TemporaryDirectory() as folder:
        found.save(path := Path(folder, "best" + suffix))
        read = load(path, sum=True)
        assert read.layout == layout and classify(path, classes="fixed-order", order=layout.names)["fixed-order"]
    pairs = zip(elements_of(read), elements_of(found["fixed-order"].strategy), strict=True)
    assert all(np.allclose(a.to_numpy(), b.to_numpy(), atol=1e-14) for a, b in pairs)


@pytest.mark.parametrize("suffix", [".npz", ".mat"])
def test_a_tester_between_unequal_dimensions(tmp_path, suffix):
    isometries = np.eye(3)[:, :2], np.eye(3)[:, 1:]
    discriminate(*isometries, uses=1, classes="parallel").save(tmp_path / f"t{suffix}")
    assert load(tmp_path / f"t{suffix}", sum=True).layout.dims == (2, 3)


@settings(max_examples=15)
@given(LAYOUTS.flatmap(strategies.valid_processes), WORKSPACES)
def test_a_unitary(w, suffix):
    found = fit(w, restarts=1, iterations=3, workers=1)
    with tempfile.TemporaryDirectory() as folder:
        found.save(path := Path(folder, "u" + suffix))
        read = load(path)
    assert read.layout == w.layout and np.array_equal(read.to_numpy(), found.unitary)


def test_the_unitary_of_order(cli, tmp_path):
    assert cli("order", "II/2 + XY/4", "--dims", "1,2,2,1", "--names", "P,F", "--save", tmp_path / "u.mat").code == 0
    assert load(tmp_path / "u.mat").layout == Layout([1, 2, 2, 1], ["P", "F"])


@settings(max_examples=6)
@given(strategies.layouts(2, 2, max_dimension=8).flatmap(named).flatmap(strategies.valid_processes))
def test_a_strategy_for_a_game(w):
    played = game("gyni", w, see_saw=True, restarts=1)
    with tempfile.TemporaryDirectory() as folder:
        played.save(path := Path(folder, "strategy.json"))
        again = game("gyni", strategy=path)
    assert (again.value, again.process.layout, again.process.operator) == (played.value, w.layout, w)


@given(LAYOUTS.flatmap(strategies.valid_processes))
def test_latex(w):
    read = load(str(latex(w)))
    assert read.layout == w.layout and read.operator == w


def test_a_certificate_of_a_lower_bound():
    """GYNI with its sign turned: the causal minimum is −1/2, and the process gets below it."""
    found = game(r"-P(a = y, b = x) \ge -1/2", "gyni", see_saw=True)
    assert found.violates and found.value.approx < -0.5 and check_certificate(found.certificate())
