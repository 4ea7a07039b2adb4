"""A check is no weaker than its evidence says: it tries the cases of its scope, and every answer counts."""

import pkgutil
import sys
from collections import Counter
from itertools import permutations, product
from math import ceil, comb, prod
from types import SimpleNamespace

import numpy as np
import pytest
from claim_checks import full_name, is_called_by_a_check, run, scope_of
from claim_checks import watch as watch

from causalspec.core.layout import Layout
from causalspec.core.verdicts import Outcome
from causalspec.proofs_checks import printed
from causalspec.proofs_checks.catalogue import CLAIMS
from causalspec.proofs_checks.claims import agents, supports
from causalspec.proofs_checks.proofs import PROOFS
from causalspec.symbolic import sqrt

# ---- Every answer counts ----

PREDICATES = [
    *(
        f"claims.{module}:close"
        for module in "agents bridges examples lugano replacement restricted typicality".split()
    ),
    *(f"{layer}:is_ordered" for layer in ("symbolic", "numeric")),
    *(f"{layer}.causality.bridges:is_chain_divisible" for layer in ("symbolic", "numeric")),
    *(f"symbolic:{kind}.__eq__" for kind in ("Matrix", "Operator", "Spectrum", "Number")),
    "symbolic:WeylSum.is_hermitian",
    "symbolic:Matrix.is_unitary",
    "symbolic:is_valid",
    "symbolic.causality.projectors:AnyOperator.__eq__",
    "symbolic.causality.allowed_terms:fits_order",
    "claims.separability:is_valid",
]
COMPOUND = {
    "agents.split-merge": [0, 1],
    "agents.depth": [0, 1],
    "alg3.as-printed": [0],
    "beyond.noise-baseline": [0],
    "bridge.basis": [1],
    "gyni.qubit-value": [0, 1],
    "gyni.violation": [0, 1],
    "lugano.equivalence": [0, 1],
    "lugano.non-causal": [1],
    "lugano.relabelled": [0, 1],
    "ocb.same-party": [0, 1],
    "output-space.covariance": [1],
    "prop2.same-time": [1],
    "replacement.projectors": [2],
    "thm1.automatic": [0, 1],
    "thm1.characterization": [0],
    "typical.measure-zero": [3],
}
"""The checks in which one requirement has several conditions. test_failures.py has a fault for each requirement."""


class NothingNew(BaseException):
    """The check only goes round its loops."""


@pytest.mark.parametrize(("name", "place"), [(name, place) for name in COMPOUND for place in COMPOUND[name]])
def test_one_wrong_answer_changes_the_evidence(name, place, monkeypatch):
    """Each run reverses one answer: the first that is asked for from a place that has not had its turn."""
    had_a_turn, this_run = set(), SimpleNamespace()

    def reversing(true):
        def predicate(*given, **options):
            answer, caller = true(*given, **options), sys._getframe(1)
            if not is_called_by_a_check() or answer is NotImplemented:
                return answer
            if this_run.line is None and (caller.f_code, caller.f_lasti) not in had_a_turn:
                had_a_turn.add((caller.f_code, caller.f_lasti))
                this_run.line = caller.f_lineno
                return not answer
            this_run.answers += 1
            if this_run.answers > 20:
                raise NothingNew
            return answer

        return predicate

    for target in map(full_name, PREDICATES):
        monkeypatch.setattr(target.replace(":", "."), reversing(pkgutil.resolve_name(target)))
    while True:
        this_run.line, this_run.answers = None, 0
        try:
            outcome = run(name, place).outcome
        except NothingNew:
            outcome = CLAIMS[name].expected
        if this_run.line is None:
            break
        assert outcome is not CLAIMS[name].expected, f"The answer at line {this_run.line} does not count."
    assert had_a_turn


@pytest.mark.parametrize(
    ("name", "place", "changes", "words"),
    [
        ("gyni.violation", 0, {"GYNI_BOUND": printed.GYNI_VALUE}, "The score is"),
        ("gyni.violation", 1, {"GYNI_BOUND": 1}, "The score is"),
        ("lugano.non-causal", 0, {"LUGANO_VALUE": 0}, "The score is 1, and the causal bound 3/4"),
        ("beyond.range-bound", 0, {"range_bounds": lambda r, b: (b * r * r / 5, 9)}, "δ² exceeds"),
        ("beyond.range-bound", 1, {"range_bounds": lambda r, b: (b * r * r / 9, 9)}, "δ² exceeds"),
    ],
)
def test_conditions_on_printed_numbers(name, place, changes, words, monkeypatch):
    for attribute, value in changes.items():
        monkeypatch.setattr(printed, attribute, value)
    evidence = run(name, place)
    assert evidence.outcome is Outcome.REFUTED and words in evidence.detail


def test_what_must_commute_is_multiplied_both_ways(watch, monkeypatch):
    """Each stand-in meets all the other conditions."""
    watch("claims.optimizers:commuting_involution", printed.exact({"IIZX": 1, "ZIXI": 1}) / sqrt(2))
    assert run("alg3.as-printed", 0).detail == "The choice of phases is not admissible."
    monkeypatch.setattr(full_name("claims.restricted._NOT_TRACELESS"), {"IIII": 2, "IZZI": 1, "IXXI": 1})
    assert run("prop2.same-time", 1).detail == "The caveat's process is no counterexample."


def test_memory_is_no_excuse_where_an_output_just_fits(watch):
    watch("symbolic.causality.bridges:final_memory", 2)
    watch("claims.beyond:least_rank", 2)
    for links, outcome in (([(2, 2), (1, 2)], "refuted"), ([(3, 2), (1, 2)], "holds")):
        watch("symbolic.causality.bridges:links", links)
        assert run("beyond.sharp-chain", 2).outcome == outcome


@pytest.mark.parametrize(("dims", "holds"), [((2, 2, 2, 1), True), ((2, 2, 2, 2), False), ((1, 3, 2, 1), False)])
def test_a_global_future_needs_both_conditions(dims, holds, monkeypatch):
    monkeypatch.setattr("causalspec.proofs_checks.claims.typicality.GLOBAL_FUTURE", [Layout(dims)])
    assert run("typical.measure-zero", 2).outcome == holds


# ---- The cases are those of the scope ----


def test_the_groupings_are_all_the_cuts_of_a_row():
    found = list(agents._groupings())
    ranks = {(2, 2): [1, 2, 4], (2, 3): [1, 2, 4, 8], (2, 4): [1, 2, 4, 8, 16], (3, 2): [1, 3, 9]}
    ranks |= {(3, 3): [1, 3, 9, 27], (4, 2): [1, 2, 4, 16], (6, 2): [1, 2, 3, 6, 36]}
    assert Counter((d, sum(sizes), rank) for d, sizes, _, rank in found) == {
        (d, pairs, rank): 2 ** (pairs - 1) for (d, pairs), each in ranks.items() for rank in each
    }
    assert len({(d, sizes, rank) for d, sizes, _, rank in found}) == len(found)
    assert all(layout.dims == tuple(d**size for size in sizes for _ in "IO") for d, sizes, layout, _ in found)


@pytest.mark.parametrize(("place", "layer", "largest"), [(0, "symbolic", 64), (1, "numeric", 81)])
def test_the_depth_rule_has_its_twins_and_its_searches(place, layer, largest, watch):
    twins, searches = watch(f"{layer}:ordered_twin"), watch("claims.agents:require_unreachable", None)
    assert f"to D = {largest}" in scope_of("agents.depth", place)
    chains = [case for case in agents._groupings() if list(case[1]) == sorted(case[1])]
    reached = [layout for d, sizes, layout, rank in chains if rank % d ** sizes[-1] == 0]
    assert [layout for _, layout in twins] == [layout for layout in reached if layout.dimension <= largest]
    unreached = [((4, 4), [4]), ((4, 4), [2, 2]), ((2, 2, 2, 2), [4])]
    assert [(layout.dims, list(flat[flat != 0])) for _, layout, flat in searches] == unreached * place


def test_the_exact_range_bound_tries_every_spectrum(watch):
    calls = watch("printed:distance_as_variance", 0)
    assert "0 to 4; (D, b) = (4, 2), (6, 2), (6, 3), (8, 4)" in scope_of("beyond.range-bound", 0)
    shapes = [(4, 2), (6, 2), (6, 3), (8, 4)]
    assert Counter((len(values), b) for values, b in calls) == {(size, b): comb(size + 4, 4) - 1 for size, b in shapes}
    assert all(sum(values) == 1 and values == sorted(values, reverse=True) for values, _ in calls[::20])


@pytest.mark.parametrize(
    ("name", "size", "lengths"), [("beyond.range-bound", 24, [2, 3, 4]), ("thm2.purity-bound", 12, [2, 3, 4, 12])]
)
def test_spectra_from_flat_to_nearly_pure(name, size, lengths, watch):
    calls = watch("numeric.causality.ordering:block_variance", 0.0)
    watch("numeric.causality.ordering:trace_norm_error", 0.0)
    assert scope_of(name, 1).endswith(f"D = {size}, b = {str(lengths)[1:-1]}")
    assert [(len(values), b) for values, b in calls] == [(size, b) for b in lengths] * 200
    largest = [values.max() for values, _ in calls]
    assert min(largest) < 2 / size and max(largest) > 0.99


def test_the_spiked_family(watch):
    calls = watch("numeric.causality.ordering:block_variance")
    assert "D = 12, 120, 1200; b = 2, 3, 4" in scope_of("spiked.distance", 1)
    assert [(len(values), b) for values, b in calls] == list(product((12, 120, 1200), (2, 3, 4)))
    assert all(values.min() >= 0 for values, _ in calls)


def test_the_distance_formula_has_its_spectra(watch):
    exact = watch("printed:distance_from_purity")
    assert "1, 4, 9, …" in scope_of("thm2.distance", 1)
    assert [[x / values[-1] for x in values[::-1]] for values, _ in exact] == [
        [k * k for k in range(1, size + 1)] for size in (6, 16, 36, 24)
    ]
    others = watch("claims.distance:squared_norm")
    assert "3 other ordered spectra" in scope_of("thm2.distance", 2)
    differences = [each for (each,) in others if each.ndim == 1]
    assert len(differences) == 3 * 6 and np.allclose([each.sum() for each in differences], 0)


def test_symbolic_spectra_have_the_stated_shapes(watch):
    shapes = [(1, 3), (3, 1), (2, 2), (8, 2), (3, 3), (2, 4)]
    for name, target in (("thm2.purity-bound", "purity_bound"), ("beyond.noise-baseline", "noise_distance")):
        calls = watch(f"printed:{target}")
        assert str(shapes)[1:-1] in scope_of(name, 0)
        assert [len(set(values)) for (values,) in calls] == list(map(prod, shapes))


def test_the_simple_spectrum_that_is_searched_for(watch):
    calls = watch("claims.criterion:require_unreachable", None)
    assert "1, 16, 81, …" in scope_of("prop1.simple-spectrum", 1)
    assert [layout.dims for _, layout, _ in calls] == [(2, 2, 2, 2), (1, 2, 2, 3), (1, 2, 2, 2)]
    for _, layout, values in calls:
        assert np.allclose(values / values[0], [k**4 for k in range(1, layout.dimension + 1)])
        assert values.sum() == pytest.approx(layout.output_dimension)


def test_the_chains_with_and_without_memory(watch, paper):
    count = sum(ceil(ceil(a / b) * c / d) == 1 for a, b, c, d in product(range(1, 5), repeat=4))
    assert paper["beyond.sharp-chain"].evidence[3].detail == f"{count} chains have m_n = 1."
    calls = watch("claims.beyond:require_no_lower_rank", None)
    scope_of("beyond.sharp-chain", 4)
    assert [least for _, _, least in calls] == [ceil(sent / 2) for sent in (3, 2 * 2, 4, 3 * 2)]  # Into one qubit.


def test_every_order_of_one_to_four_agents(watch):
    orders = [order for count in range(1, 5) for order in permutations(range(count))]
    calls = watch("claims.beyond:require_open_marginals", None)
    assert "one to four agents, in every order" in scope_of("beyond.sharp-chain", 1)
    assert [order for (order,) in calls] == orders


def test_random_channels_and_circuits_are_on_the_agents_wires(watch):
    calls = watch("numeric.random.sampling:random_channel")
    scope_of("replacement.matches-support", 1)
    dims = [d for _, *pair in calls for d in pair]
    assert dims == [d for layout in supports.LAYOUTS for d in layout.dims]


def test_both_orders_of_each_layout_are_rotated(watch):
    calls = watch("numeric:OrderedSpan")
    assert "both orders" in scope_of("prop2.same-time", 2)
    assert [order for _, order in calls] == [(0, 1), (1, 0)] * 3


@pytest.mark.parametrize("place", [0, 1])
def test_the_output_space_that_moves_is_a_proper_subspace(place, watch):
    calls = watch(["symbolic.causality.output_space:same_span", "numeric.causality.output_space:span_projector"][place])
    scope_of("output-space.covariance", place)
    assert {len(spaces[0]) for spaces in calls} == {2}


def test_hoffman_wielandt_has_its_sizes_and_its_rivals(watch):
    nearby, far = watch("claims.optimizers:exponential"), watch("numeric.random.sampling:haar_unitary")
    assert "size 2 to 16, each against 10 nearby and 10 random" in scope_of("cost.hoffman-wielandt", 0)
    sizes = dict.fromkeys(range(2, 17), 20)
    assert Counter(len(h) for (h,) in nearby) == Counter(size for _, size in far) == sizes
    assert all(0 < abs(h).max() < 0.1 for (h,) in nearby)


def test_the_forbidden_weight_is_looked_at_early_and_late(watch):
    calls = watch("claims.optimizers:minimise", SimpleNamespace(forbidden_norm=2.0, cost=4.0))
    assert "after 1, 3 and 100 steps" in scope_of("cost.forbidden-weight", 0)
    found = [(len(w), options["iterations"], options["restarts"]) for w, _, options in calls]
    assert found == list(product((16, 36, 32), (1, 3, 100), [1]))


@pytest.mark.parametrize(
    ("name", "place", "searches"),
    [
        ("alg2.corrected", 0, [(16, "global", "spectral")] * 2 + [(64, "global", "spectral")]),
        ("alg3.corrected", 0, [(16, "same-party", "projected")]),
        ("alg.same-time", 0, [(16, "same-time", "flow"), (16, "same-time", "projected")]),
    ],
)
def test_each_algorithm_is_the_one_that_is_run(name, place, searches, watch):
    calls = watch("claims.optimizers:_require_found", np.eye(16))
    scope_of(name, place)
    assert [(len(w), group, method) for w, _, group, method, _ in calls] == searches


def test_the_flow_from_the_identity_needs_one_good_start(watch):
    watch("claims.optimizers:_require_found", None)
    for ends, outcome in ((["stall", "target"], "holds"), (["stall"] * 16, "undecided")):
        watch("claims.optimizers:follow", lambda *_, ends=ends: SimpleNamespace(stopped=ends.pop(0)))
        assert run("alg1.corrected", 0).outcome == outcome and not ends


def test_the_random_process_functions_are_processes_of_one_value_each(watch):
    calls = watch("claims.lugano:conjugate_by")
    scope_of("beyond.process-functions", 1)
    assert len({w.tobytes() for _, w in calls}) == 5
    assert all(np.array_equal(np.diag(w).reshape(3, 2, 2, 3).sum(axis=(0, 2)), np.ones((2, 3))) for _, w in calls)


TIES = {
    "weyl.orthogonality": ("bridges", "For d = 2 and 3", ["d=2"] * 4 + ["d=3"] * 9),
    "bridge.basis": ("bridges", "(d, q) = (2, 2) and (3, 1)", ["d=2 q=2", "d=3 q=1"]),
    "bridge.constraints": ("bridges", "(2,2,4,1) and (1,2,2,2,2,1)", ["N=2 d=2 q=2", "N=1 d=2 q=1"]),
    "thm2.purity-bound": ("distance", "2 blocks of 3 and 3 blocks of 2", ["N=2 b=3", "N=3 b=2"]),
    "replacement.projectors": ("replacement", "On dims (2,3)", ["d_X=2 d_Y=3"]),
}


@pytest.mark.parametrize("name", TIES)
def test_a_proof_is_compared_at_the_sizes_that_it_names(name, watch):
    (module, words, sizes), (step, check) = TIES[name], PROOFS[name]._steps[-1]
    models, orders = watch(f"proofs.{module}:Model"), watch("symbolic.causality.projectors:order_constraints")
    bases = watch("symbolic.causality.bridges:ordered_eigenbasis")
    check()
    assert words in step.statement
    assert [" ".join(f"{symbol}={size}" for symbol, size in each.items()) for (each,) in models] == sizes
    assert len(orders) == (1 + 2 + 6) * ("up to three agents" in step.statement)
    assert [layout.dims for (layout,) in bases] == [(2, 2, 4, 1), (1, 2, 2, 2, 2, 1)] * (name == "bridge.constraints")


# ---- Statistical checks, on each side of their thresholds ----


def with_mean_distance(watch, module, law):
    """Every sampled spectrum of size D has δ² = law(D, b). Returns the samples' shapes."""
    watch(f"{module}:block_variance", lambda spectra, b: law(int(np.ravel(spectra)[0]), b))
    return watch("numeric.random.ensembles:bidiagonal_wishart", lambda _, size, columns: [size])


@pytest.mark.parametrize(
    ("small", "large", "words"),
    [
        (5.01, 11.4, "The slope is -2.70; D³δ² is 5.0 at D = 16 and 11.4 at D = 256."),
        (12.99, 5.7, "The slope is -3.30; D³δ² is 13.0 at D = 16 and 5.7 at D = 256."),
        (5.01, 11.9, "The slope is -2.69."),
        (12.99, 5.5, "The slope is -3.31."),
        (4.9, 6, "At D = 16, D³δ² is 4.9."),
        (9, 13.1, "At D = 256, D³δ² is 13.1."),
    ],
)
def test_the_rate(small, large, words, watch):
    law = {(16, 2): small / 16**3, (256, 2): large / 256**3}
    samples = with_mean_distance(watch, "numeric.causality.ordering", lambda *key: law[key])
    evidence = run("beyond.wishart-rate", 0)
    assert evidence.detail == words and evidence.outcome == (";" in words) and len(samples) == evidence.samples


@pytest.mark.parametrize(("factor", "holds"), [(0.869, False), (0.871, True), (1.129, True), (1.131, False)])
def test_the_law(factor, holds, watch):
    constants, edges = {2: 11.65, 4: 52.6}, {64: 3 / 4, 256: 1 - 256 ** (-1 / 3)}
    watch("printed:wishart_constant", constants.get)
    samples = with_mean_distance(watch, "claims.typicality", lambda d, b: factor * constants[b] * edges[d] / d**3)
    evidence = run("beyond.wishart-law", 0)
    assert evidence.outcome == holds and f"{factor * 3 / 4:.2f} (D = 64, b = 2)" in evidence.detail
    assert not holds or (len(samples) == evidence.samples and evidence.detail.endswith("(D = 256, b = 4)."))


@pytest.mark.parametrize(("power", "purity", "holds"), [(4.1, 1.99, True), (3.9, 1.5, False), (5, 2, False)])
def test_valid_processes_must_come_closer_faster_than_their_purity_falls(power, purity, holds, watch):
    def spectrum(_, layout):
        return np.full(2, purity / 2 / layout.dimension) ** 0.5 * (1 + 1e-12)

    samples = watch("numeric.random.ensembles:valid_process", spectrum)
    watch("claims.typicality:block_variance", lambda _, b: b**-power)
    wisharts = watch("numeric:is_valid", False)
    assert run("typical.valid-processes", 0).outcome == holds
    if holds:
        assert Counter(layout.dims for _, layout in samples) == {(2,) * 4: 20, (3,) * 4: 6, (4,) * 4: 2}
        # Otherwise they would be invalid for a reason that says nothing.
        assert all(np.isclose(np.trace(w), layout.output_dimension) for w, layout in wisharts)
        assert np.linalg.eigvalsh(wisharts[0][0])[0] > 0 and np.allclose(wisharts[0][0], wisharts[0][0].conj().T)


@pytest.mark.parametrize(("error", "holds"), [(-0.011, False), (-0.009, True), (0.009, True), (0.011, False)])
def test_the_mean_purity(error, holds, watch):
    def spectra(_, d, s):
        return np.full((3, 2), ((d + s) / (d * s + 1) + error) / 2) ** 0.5

    shapes, margins = watch("claims.wishart:_many_spectra", spectra), watch("claims.wishart:mean_margin", 0.01)
    evidence = run("wishart.purity", 1)
    assert evidence.outcome == holds and {spread for _, spread in margins} == {1}
    assert not holds or str([shape[1:] for shape in shapes]) == f"[{evidence.scope.split(';')[0].split('= ')[1]}]"


def test_the_wishart_bounds_have_their_samples(watch):
    shapes = watch("claims.wishart:_many_spectra", None)
    lengths = watch("claims.wishart:block_variance", np.array([0.24, 0.25, 0.26]))
    tests = watch("claims.wishart:_require_mean_below", None)
    assert "D = 12, 16 with b = 2 and b = D" in scope_of("wishart.bounds", 1)
    assert "ε = 1/2" in scope_of("wishart.bounds", 2)
    assert [shape[1:] for shape in shapes] == [(12, 12, 3000), (16, 16, 3000)] * 2
    assert [b for _, b in lengths] == [2, 12, 2, 16] * 2
    assert [(list(samples), bound, most) for samples, bound, most, _ in tests[::4]] == [
        ([0.24, 0.25, 0.26], 24 / 145, 1 / 2),
        ([0, 0, 1], 96 / 145, 1),
    ]


@pytest.mark.parametrize(("gap", "holds"), [(2e-13, True), (1e-13, False)])
def test_one_small_gap_is_enough_against_a_simple_spectrum(gap, holds, watch):
    samples = watch("numeric.random.ensembles:dense_wishart", lambda _, d, s: np.array([1, gap if d == 16 else 0.5, 0]))
    evidence = run("wishart.simple-spectrum", 0)
    assert evidence.outcome == holds and f"{gap:g}" in evidence.detail
    assert Counter(shape[1:] for shape in samples) == {(4, 4): 50, (16, 16): 50, (64, 64): 50}


def test_the_haar_test_reports_its_larger_gap(watch, monkeypatch):
    monkeypatch.setattr("causalspec.proofs_checks.claims.wishart._HAAR_SAMPLES", 50)
    gaps = iter([0.002, 0.001])
    pairs, shapes = (
        watch("claims.wishart:distribution_gap", lambda *_: next(gaps)),
        watch("claims.wishart:_many_spectra"),
    )
    assert run("wishart.haar", 0).detail.endswith("at most 0.002.")
    assert [shape[1:] for shape in shapes] == [(2, 2, 50), (3, 3, 50)]
    assert all(len(each) == 50 and min(each) >= 1 / d for d, pair in enumerate(pairs, 2) for each in pair)


def test_the_figure_has_its_points_with_and_without_the_reduction(watch):
    calls = watch("claims.wishart:_least_cost", lambda _, layout, reduce: 1 / layout.dimension)
    assert "with and without the reduction to K up to Q = 6" in scope_of("wishart.figure", 0)
    small = {(agents, 2**qubits, reduce): 6 for agents, qubits in ((2, 4), (2, 6), (3, 6)) for reduce in (True, False)}
    found = Counter((layout.agents, layout.dimension, options["reduce"]) for _, layout, options in calls)
    assert found == small | {(2, 256, True): 12, (3, 256, True): 12}


@pytest.mark.parametrize(
    ("lower", "upper", "outcome"),
    [(2e-6, 2.9e-6, "holds"), (2e-6, 3.1e-6, "undecided"), (1e-6, 1.5e-6, "refuted"), (0, 1e-6, "refuted")],
)
def test_a_numeric_robustness_must_be_accurate_and_above_its_tolerance(lower, upper, outcome, watch):
    watch("numeric.sdp.classes:robustness", SimpleNamespace(lower=lower, upper=upper))
    assert run("ocb.non-separable", 1).outcome == outcome


@pytest.mark.parametrize(
    ("norms", "outcome"),
    [
        ([(0, 1, 0)], "refuted"),
        ([(0, 0, 1)], "holds"),
        ([(1e-4, 1e-4, 1)], "holds"),
        ([(2e-4,), (0, 1, 1), (0, 2e-4, 1e-4)], "refuted"),
        ([(1,)] * 16, "undecided"),
    ],
)
def test_the_printed_box_is_judged_at_the_first_start_that_tells(norms, outcome, watch):
    """For each start, the forbidden norm that is left with real steps, forward steps and backward steps."""
    left = [norm for start in norms for norm in start]
    calls = watch("claims.optimizers:run_algorithm_1", lambda *_: left.pop(0))
    assert run("alg1.gradient", 2).outcome == outcome and not left
    assert [call[2] for call in calls] == [signs for start in norms for signs in [(1, -1), (1,), (-1,)][: len(start)]]


def test_the_witnesses_of_the_errata(paper):
    """docs/certificates.md derives these."""
    exact, numeric, _ = paper["alg1.gradient"].evidence
    assert exact.detail.endswith("g is 4; the gradient is -4.") and numeric.detail.endswith("g is 4, not -4.")
    assert "exp(iπ/4 · IIZX)" in paper["alg3.as-printed"].witness
    # IZIIII and ZZIIII have the coefficient 1/8, and each string has the norm 8.
    assert paper["lugano.image-ordered"].evidence[1].detail.endswith(f"norm {2**0.5:.6f}.")
