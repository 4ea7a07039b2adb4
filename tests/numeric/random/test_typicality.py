from types import SimpleNamespace

import numpy as np
import pytest

from causalspec.core.layout import Layout
from causalspec.numeric.random import typicality
from causalspec.numeric.random.typicality import Plan, balanced_layout, fitted_rate, summarise
from causalspec.verify import InputError, LimitError


@pytest.mark.parametrize("options", [{"ensemble": "valid"}, {"sampler": "dense"}])
def test_a_dense_sweep_is_refused_before_it_starts(options):
    with pytest.raises(LimitError):
        Plan(((16, 16, 16, 16),), **options)


@pytest.mark.parametrize(
    ("qubits", "agents", "dims"),
    [
        (2, 1, (2, 2)),
        (5, 2, (2, 2, 4, 2)),
        (7, 2, (4, 2, 4, 4)),
        (10, 3, (4, 2, 4, 2, 4, 4)),
        (11, 3, (4, 2, 4, 4, 4, 4)),
    ],
)
def test_spare_qubits_go_to_inputs_then_outputs_from_the_last_agent_back(qubits, agents, dims):
    assert balanced_layout(qubits, agents).dims == dims


def test_a_row_holds_the_statistics_of_its_samples():
    """For two samples the standard error is half their difference."""
    samples = [[0.01, 0.2, 0.3, 0.1, 0.011], [0.09, 0.6, 0.5, 0.3, 0.09]]
    row = vars(summarise(Plan(((1, 3, 2, 4),), columns=5, optimize=True), 0, samples, 0.25))
    expected = {"qubits": np.log2(24), "agents": 2, "samples": 2, "mean_distance_squared": 0.05, "stderr": 0.04}
    expected |= {"bound": 29 / 121, "range_bound": 0.05, "mean_trace_norm_error": 0.4, "trace_norm_stderr": 0.2}
    expected |= {"trace_norm_bound": 0.4, "epsilon": 0.25, "fraction_beyond_epsilon": 0.5, "markov_bound": 1}
    expected |= {"mean_cost": 0.0505, "cost_stderr": 0.0395, "largest_relative_gap": 0.1, "attained": False}
    assert {key: value for key, value in row.items() if key != "dims"} == pytest.approx(expected)
    one = summarise(Plan(((2, 2, 2, 2),), ensemble="valid"), 0, [samples[0][:4]], 0.8)
    assert (one.qubits, one.stderr, one.mean_cost, one.attained) == (4, None, None, True)
    assert (one.bound, one.markov_bound) == pytest.approx((0.3, 0.3 / 0.64))


def test_a_sample_of_the_spiked_spectrum():
    """(0.55, 0.15, 0.15, 0.15), in blocks of two."""
    (sample,) = Plan(((2, 2),), ensemble="spiked", spike=0.4).measure((0, 3, 4))
    assert sample == pytest.approx([0.08, 0.4, 0.37, 0.4])


def test_a_power_law_is_fitted_from_two_sizes_with_a_distance():
    rows = [SimpleNamespace(qubits=q, mean_distance_squared=mean) for q, mean in ((4, 2**-9), (6, 2**-15), (8, 0))]
    assert fitted_rate(rows) == pytest.approx((-3, 3))
    assert fitted_rate(rows[1:]) is None and fitted_rate(rows[:1] * 2) is None


@pytest.mark.parametrize("more", [{"optimize": True}, {"sampler": "dense"}, {"ensemble": "valid"}, {"digits": 30}])
def test_more_work_is_guessed_to_take_longer(more):
    dims = ((2, 2, 2, 2), (2, 2, 4, 4))
    plain, slow = ([plan.seconds_per_sample(k) for k in (0, 1)] for plan in (Plan(dims), Plan(dims, **more)))
    assert 0 < plain[0] < plain[1] < slow[1] < 10 and plain[0] < slow[0] < slow[1]


@pytest.mark.parametrize(
    ("dims", "options", "words"),
    [
        ([(2, 2)] * 3, {"samples": 4_000_000}, "12,000,000"),
        ([(2, 2)], {"seed": -1}, "at least 0"),
        ([(2, 2)], {"ensemble": "valid", "columns": 3}, "Wishart ensemble only"),
        ([(2, 2)], {"ensemble": "spiked", "digits": 30}, "Wishart ensemble only"),
        ([(2, 2)], {"sampler": "dense", "columns": 20_000}, "20,000"),
        ([(2, 2)], {"columns": 2_000_000}, "2,000,000"),
        ([(2, 2)], {"digits": 121}, "121"),
        ([(43, 3)], {"digits": 30}, "129"),
        ([(9000, 3)], {"optimize": True}, "9,000"),
    ],
)
def test_each_limit_of_a_plan(dims, options, words):
    with pytest.raises(InputError, match=words):
        Plan(tuple(dims), **options)


def test_the_dense_limit_spares_other_plans():
    for options in ({}, {"ensemble": "spiked", "sampler": "dense"}):
        assert Plan(((256, 256),), **options).seconds_per_sample(0) > 1
    for qubits, agents, words in ((21, 2, "2,097,152"), (5, 3, "at least 6 qubits")):
        with pytest.raises(InputError, match=words):
            balanced_layout(qubits, agents)


@pytest.mark.parametrize(
    ("costs", "least"), [([5, 5, 1], 5), ([5, 3, 4, 3 + 1e-9, 1], 3), ([1e-30, 1e-40, 0], 1e-40), ([5, 4.9, 1, 1], 1)]
)
def test_starts_end_when_two_agree_on_the_least_cost(monkeypatch, costs, least):
    runs = (SimpleNamespace(cost=cost) for cost in costs)
    monkeypatch.setattr(typicality.search, "follow", lambda *_: next(runs))
    assert typicality.optimized_cost(np.arange(4.0), Layout((2, 2)), np.random.default_rng(0)) == least
