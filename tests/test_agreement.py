"""Whole results agree: between exact and floating-point input, and between the printed text and the JSON."""

import json
from itertools import permutations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from causalspec.numeric.random.typicality import Plan, balanced_layout, summarise
from causalspec.verify import Layout, analyze, load, order
from causalspec.verify.strategies import hermitian_operators, layouts, ordered_processes, orders, valid_processes

SMALL = layouts(max_dimension=16)
SOURCES = SMALL.flatmap(lambda each: hermitian_operators(each) | valid_processes(each) | ordered_processes(each))


def as_floats(w):
    return load(load(w).to_numpy().astype(complex), dims=w.layout, numeric=True)


def approximate(quantity):
    return quantity and pytest.approx(quantity["approx"], abs=1e-9)


def data(result):
    return json.loads(json.dumps(result.to_json(), allow_nan=False))


@given(SOURCES)
def test_an_analysis_of_floats_is_the_exact_one(w):
    exact, rough = data(analyze(w)), data(analyze(as_floats(w)))
    assert (exact["exact"], rough["exact"], exact["tolerance"]) == (True, False, None)
    for key in ["dims", "agents", "valid", "signalling", "orders", "undecided_orders", "multiplicity_gcd", "depth"]:
        assert rough[key] == exact[key], key
    assert {each["kind"] for each in rough["violations"]} == {each["kind"] for each in exact["violations"]}
    assert not rough["spectrum_ambiguous"] and not rough["doubts"] and not rough["undecided_signalling"]
    for level, other in zip(exact["spectrum"], rough["spectrum"], strict=True):
        assert (other["approx"], other["multiplicity"]) == (approximate(level), level["multiplicity"])
    for each, other in zip(exact["arrangements"], rough["arrangements"], strict=True):
        assert (each["groups"], each["distance_attained"]) == (other["groups"], other["distance_attained"])
        assert each["orderable"] == other["orderable"] or not each["distance_attained"]
        assert (other["distance_squared"] or {}).get("approx") == approximate(each["distance_squared"])


@given(SOURCES, st.booleans())
def test_the_text_of_an_analysis_says_what_its_json_does(w, floats):
    found = analyze(as_floats(w) if floats else w)
    text, keys = " ".join(str(found).split()), data(found)
    assert f"Valid {'yes' if keys['valid'] else 'no'}" in text
    assert f"dims {','.join(map(str, keys['dims']))}" in text
    assert f"g(W) = {keys['multiplicity_gcd']}" in text
    assert all(f"ℓ_{base} = {depth}" in text for base, depth in keys["depth"].items())
    assert all(" ".join(each["message"].split()) in text for each in keys["violations"])
    assert all(f"×{level['multiplicity']}" in text for level in keys["spectrum"])
    assert ("Orders none" in text) == (keys["valid"] and not keys["orders"])
    assert ("→" in text) == bool(keys["signalling"])


@settings(max_examples=15)
@given(SOURCES, st.data())
def test_an_ordering_of_floats_is_the_exact_one(w, draw):
    wanted = draw.draw(orders(w.layout))
    if not analyze(w.reorder_agents(wanted)).arrangements[0].distance_attained:
        return
    results = [order(w, wanted), order(as_floats(w), wanted)]
    exact, rough = map(data, results)
    assert (exact["exact"], rough["exact"]) == (True, False)
    assert [rough[key] for key in ("orderable", "order", "group")] == [
        exact[k] for k in ("orderable", "order", "group")
    ]
    assert (rough["distance_squared"] or {}).get("approx") == approximate(exact["distance_squared"])
    for found in results:
        if found.unitary is not None:
            u = found.unitary.to_numpy()
            image = analyze(u @ load(w).to_numpy() @ u.conj().T, dims=w.layout, numeric=True)
            assert exact["order"] in image.orders


def test_floats_that_are_not_hermitian_are_refused_an_order_without_a_proof():
    found = data(order(np.eye(4) / 2 + 0.1 * np.eye(4, k=1)))
    assert (found["orderable"], found["exact"], found["ground"]) == ("no", False, "hermiticity")


@pytest.mark.parametrize(("agents", "count"), [(1, 1), (2, 3), (3, 13), (4, 75), (5, 120 + 15), (6, 720 + 31), (7, 13)])
def test_the_arrangements_listed(agents, count):
    """Fubini's numbers up to four agents; then all orders and all cuts of one; then each last agent and last group."""
    found = analyze("white-noise", dims=[2, 2] * agents)
    groups = [tuple(map(tuple, each.groups)) for each in found.arrangements]
    assert len(set(groups)) == len(groups) == count
    assert all(sorted(sum(each, ())) == list("ABCDEFG"[:agents]) for each in groups)
    assert groups[0] == tuple((name,) for name in "ABCDEFG"[:agents])
    assert agents > 6 or {tuple(zip(each, strict=True)) for each in permutations("ABCDEFG"[:agents])} <= set(groups)


@given(st.integers(1, 4), st.integers(0, 9))
def test_spare_qubits_go_to_inputs_first_and_the_latest_agent_first(agents, spare):
    dims = balanced_layout(2 * agents + spare, agents).dims
    by_priority = [*dims[0::2][::-1], *dims[1::2][::-1]]
    assert np.prod(dims) == 2 ** (2 * agents + spare)
    assert by_priority == sorted(by_priority, reverse=True) and by_priority[0] <= 2 * by_priority[-1]


def test_a_row_of_a_sweep_is_the_statistics_of_its_samples():
    samples = [[0.01, 0.2, 0.3, 1.0, 0.02], [0.09, 0.6, 0.5, 3.0, 0.10]]
    row = summarise(Plan((Layout.qubits(1).dims,), ensemble="spiked"), 0, samples, epsilon=0.2)
    wanted = {
        **{"qubits": 2, "agents": 1, "samples": 2, "mean_distance_squared": 0.05, "stderr": 0.04, "bound": 0.4},
        **{"range_bound": 2 * 5 / 4, "mean_trace_norm_error": 0.4, "trace_norm_stderr": 0.2, "trace_norm_bound": 2},
        **{"fraction_beyond_epsilon": 0.5, "markov_bound": 1, "mean_cost": 0.06, "cost_stderr": 0.04},
        "largest_relative_gap": 1,
    }
    assert {key: getattr(row, key) for key in wanted} == pytest.approx(wanted)
