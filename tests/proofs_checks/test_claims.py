"""Every claim comes out as expected, and comes out otherwise when its object or formula is spoiled."""

import re
from fractions import Fraction

import numpy as np
import pytest
from sympy import Rational, simplify, sqrt, symbols
from sympy.parsing.sympy_parser import parse_expr

from causalspec.core.layout import Layout
from causalspec.core.verdicts import Answer, Finding, Layer, Outcome, Strength
from causalspec.numeric import processes as numeric_processes
from causalspec.numeric.causality import bridges as numeric_bridges
from causalspec.numeric.causality import ordering as numeric_ordering
from causalspec.numeric.optimize import orbit
from causalspec.numeric.random import ensembles
from causalspec.proofs_checks import printed
from causalspec.proofs_checks.catalogue import CLAIMS
from causalspec.proofs_checks.claims import agents, criterion, optimizers, restricted, typicality, wishart
from causalspec.symbolic import processes
from causalspec.symbolic.causality import bridges, ordering, projectors
from causalspec.verify import load

LOOP = processes.classical(lambda a, b, c: (c, a, b), Layout.qubits(3))
CHAIN = processes.classical(lambda a, b, c: (0, a, b), Layout.qubits(3))
MIXED = {"IIII": Rational(1, 4), "IZZI": Rational(1, 8), "ZIXZ": Rational(1, 8)}
TOO_STRONG = {"IIII": Rational(1, 4), "IZZI": Rational(1, 4), "ZIXZ": Rational(1, 4)}
SIMPLE = {"IIII": Rational(1, 4)} | {s: Rational(2**k, 64) for k, s in enumerate(("ZIII", "IIZI", "IZZI", "ZIZZ"))}
"""Valid, with 16 distinct eigenvalues, so that no unitary orders it."""
SWAP = np.kron(np.eye(4)[[0, 2, 1, 3]], np.eye(4))
ORDERED = printed.OCB_SAME_PARTY_IMAGE


def misprint(name, value):
    return [(printed, name, value)]


def without_future(count):
    return [(2 * k + 1, range(2 * k + 3, 2 * count)) for k in range(count)]


def first_input(order):
    return 2 * order[0]


SPOILED = {
    "support.valid": misprint("VALID_STRINGS", {2: 87, 3: 1900}),
    "support.ordered": misprint("ORDERED_STRINGS", {2: 52, 3: 821}),
    "replacement.matches-support": misprint("recursive_constraints", without_future),
    "replacement.projectors": [
        (projectors, "valid_part", lambda w, count: w - w.replace([0])),
        ("causalspec.numeric.causality.spans.ValidSpan", "project", lambda self, m: m / 2),
    ],
    "order.last-output": misprint("open_wire", first_input),
    "gyni.valid": misprint("GYNI", ORDERED),
    "gyni.causal-bound": misprint("GYNI_BOUND", Rational(1, 4)),
    "gyni.violation": misprint("GYNI", printed.OCB),
    "ocb.valid": misprint("OCB", TOO_STRONG),
    "ocb.spectrum": misprint("OCB_SPECTRUM", {Rational(1, 2): 7, Rational(0): 9}),
    "ocb.global": misprint("OCB_GLOBAL_IMAGE", {"IIII": Rational(1, 4), "IZZI": sqrt(2) / 8}),
    "ocb.same-party": misprint("TIED_PHASES", (1, 1, 1, -1)),
    "ocb.same-time": misprint("OCB", ORDERED),
    "lugano.valid": [
        (processes, "lugano", lambda: LOOP),
        (numeric_processes, "lugano", LOOP.matrix.to_numpy),
    ],
    "lugano.equivalence": misprint("LUGANO_IMAGE", {"IIIIII": Rational(1, 8), "ZIIIII": Rational(1, 8)}),
    "lugano.image-ordered": misprint("LUGANO_IMAGE", printed.LUGANO_CORRECTED),
    "lugano.corrected": misprint("LUGANO_CORRECTED", dict.fromkeys(printed.LUGANO_CORRECTED, Rational(1, 8))),
    "ocb.non-separable": misprint("OCB", MIXED),
    "gyni.non-separable": misprint("GYNI", ORDERED),
    "lugano.non-separable": [
        (processes, "lugano", lambda: CHAIN),
        (numeric_processes, "lugano", lambda: CHAIN.matrix.to_numpy().real),
    ],
    "gyni.qubit-value": misprint("GYNI_QUBIT_VALUE", Fraction(5695, 10000)),
    "weyl.orthogonality": misprint("weyl_overlap", lambda d, same: same * 1),
    "bridge.basis": misprint(
        "bridge_amplitudes", lambda d, n, r, a, b: {j * n + r * d + (j - b) % d: a * j % d for j in range(d)}
    ),
    "bridge.marginal": misprint("bridge_marginal_weight", lambda sent, received: Rational(1, received)),
    "bridge.constraints": misprint("recursive_constraints", without_future),
    "prop1.multiplicities": misprint("open_wire", first_input),
    "thm1.characterization": misprint("open_wire", first_input),
    "thm1.automatic": [(criterion, "UNEQUAL", Layout((2, 2, 2, 2)))],
    "agents.split-merge": [(agents, "SPECTRUM", {Fraction(1): 8, Fraction(0): 56})],
    "agents.depth": misprint("sizes_are_chain_divisible", lambda sizes: list(sizes) == sorted(sizes, reverse=True)),
    "output-space.covariance": misprint("input_identity_weight", lambda d: 1),
    "prop2.same-time": misprint("same_time_threshold", lambda a, b: min(a, b) - 1),
    "thm2.distance": misprint(
        "distance_from_purity", lambda v, b: printed.purity(v) - printed.purity(printed.block_means(v, b))
    ),
    "thm2.purity-bound": misprint("purity_bound", lambda values: printed.purity(values) / 4),
    "spiked.distance": misprint("spiked_distance", lambda p, b: p * (b - 1) / b),
    "wishart.purity": misprint("mean_purity", lambda d, s: (d + s + 1) / (d * s + 2)),
    "wishart.bounds": misprint("mean_distance_bound", lambda d: 1 / (d**2 + 1)),
    "wishart.simple-spectrum": [(ensembles, "dense_wishart", lambda rng, d, s: np.repeat(np.arange(d // 2)[::-1], 2))],
    "beyond.sharp-chain": [
        (bridges, "final_memory", lambda layout, order=None: 1),
        (numeric_bridges, "final_memory", lambda layout, order=None: 2),
    ],
    "beyond.range-bound": misprint("range_bounds", lambda r, b: (b * r * r / 8, b * r / 2)),
    "beyond.noise-baseline": misprint("noise_distance", printed.purity),
    "beyond.wishart-rate": misprint("RATE", -1),
    "wishart.figure": misprint("distance_as_variance", lambda values, b: printed.purity(values)),
    "cost.hoffman-wielandt": misprint("orbit_distance", lambda a, b: float(np.sum((a - b[::-1]) ** 2))),
    "cost.forbidden-weight": misprint("forbidden_weight_bound", lambda cost: cost**0.5 / 2),
    "alg1.gradient": misprint("flow_gradient", lambda c, overlap, i: -2 * (i * c * overlap.conjugate()).real),
    "alg1.corrected": misprint("OCB", SIMPLE),
    "alg2.unitary": misprint("algorithm_2_unitary", lambda v_dagger, w: w @ v_dagger),
    "alg2.corrected": misprint("GYNI", SIMPLE),
    "alg3.as-printed": misprint("OCB_SAME_PARTY_IMAGE", {"IIII": Rational(1, 4)}),
    "alg3.corrected": misprint("OCB", SIMPLE),
    "alg.same-time": [
        (optimizers, "_require_found", lambda w, layout, group, *_: SWAP if group == "same-time" else np.eye(16))
    ],
    "prop1.simple-spectrum": misprint("LEAST_OBSTRUCTING_OUTPUT", 1),
    "typical.measure-zero": misprint("LEAST_RECEIVERS_FOR_MEASURE_ZERO", 1),
    "typical.valid-processes": [
        (ensembles, "valid_process", lambda rng, layout: ensembles.spiked(layout.dimension, 0.5))
    ],
    "wishart.haar": misprint("wishart_columns", lambda d: d + 1),
    "lugano.non-causal": misprint("LUGANO_BOUND", Rational(1, 2)),
    "lugano.relabelled": misprint("LUGANO_EXCHANGE", (0, 3, 2, 1, 4, 5)),
    "beyond.process-functions": misprint("relabelled_input", lambda received, value: received + value),
    "beyond.wishart-law": misprint("wishart_constant", lambda b: 4 * np.pi**2 * (b * b - 1) / 12 * 0.9),
}


def unaligned_rotation(image, mixed):
    return np.linalg.eigh(mixed).eigenvectors @ np.linalg.eigh(image).eigenvectors.conj().T


NO_MEMORY_NEEDED = [(criterion, "_CAVEAT", Layout((2, 2, 2, 2)))]
TWO_RECEIVERS = [(typicality, "ONE_RECEIVER", [Layout((2, 2, 2, 2))])]
SPOILED_CHECK = {
    ("replacement.projectors", 0): misprint(
        "replacement_kernel", lambda entry, source, d: (1 / d**2, [tuple(entry), tuple(source)])
    ),
    ("prop1.multiplicities", 1): misprint("copies_of_each_eigenvalue", lambda b: b + 1),
    ("thm1.characterization", 1): NO_MEMORY_NEEDED,
    ("thm1.characterization", 3): NO_MEMORY_NEEDED,
    ("thm1.automatic", 2): misprint("UNEQUAL_LEAST_RANK", 5),
    ("prop2.same-time", 1): [(restricted, "_NOT_TRACELESS", {"IIII": 2, "IZZI": 1})],
    ("wishart.bounds", 1): misprint("mean_distance_bound", lambda d: 1 / (d**2 + 1)),
    ("wishart.bounds", 2): [(wishart, "block_variance", lambda spectra, b: np.full(len(spectra), 0.3))],
    ("typical.measure-zero", 2): TWO_RECEIVERS,
    ("typical.measure-zero", 3): TWO_RECEIVERS,
    ("beyond.sharp-chain", 0): misprint("open_wire", first_input),
    ("beyond.sharp-chain", 1): [(projectors, "ordered_part", lambda w, order: w.replace([2 * order[-1] + 1]))],
    ("beyond.sharp-chain", 4): [(numeric_bridges, "final_memory", lambda layout, order=None: 4)],
    ("beyond.process-functions", 0): misprint("relabelled_input", lambda received, value: received),
    ("alg3.corrected", 1): [(orbit, "aligned_rotation", unaligned_rotation)],
}
"""For a check, by its place in the claim, that the claim's own spoiling does not reach."""
CHECKABLE = [name for name, claim in CLAIMS.items() if claim.checks]


CHECKS = [(name, place) for name in CHECKABLE for place in range(len(CLAIMS[name].checks))]
SEARCHES = {("alg1.corrected", 0), ("alg2.corrected", 0), ("alg3.corrected", 0)}
"""Checks that rest on a search. A failed search refutes nothing."""


def spoil(monkeypatch, changes):
    for owner, attribute, value in changes:
        monkeypatch.setattr(*((f"{owner}.{attribute}",) if isinstance(owner, str) else (owner, attribute)), value)


def outcomes(name, layer=None):
    return [piece.outcome for piece in CLAIMS[name].run(layer).evidence]


@pytest.mark.parametrize("name", CLAIMS)
def test_outcome_is_the_expected_one_in_every_check(name, paper):
    result = paper[name]
    assert result.outcome is result.expected, result.witness
    assert all(piece.outcome is result.expected for piece in result.evidence)


@pytest.mark.parametrize(("name", "place"), CHECKS)
def test_each_check_reports_otherwise_when_spoiled(name, place, monkeypatch):
    spoil(monkeypatch, SPOILED_CHECK.get((name, place), SPOILED[name]))
    claim = CLAIMS[name]
    opposite = Outcome.REFUTED if claim.expected is Outcome.HOLDS else Outcome.HOLDS
    if (name, place) in SEARCHES:
        monkeypatch.setattr(optimizers, "_STARTS", 1)
        opposite = Outcome.UNDECIDED
    evidence = claim.checks[place].run(name, 0)
    assert evidence.outcome is opposite, evidence.detail


def test_a_large_distance_breaks_both_wishart_bounds(monkeypatch):
    spoil(monkeypatch, SPOILED_CHECK["wishart.bounds", 2])
    assert outcomes("wishart.bounds", Layer.NUMERIC) == [Outcome.REFUTED] * 2


def test_a_bound_that_nothing_can_exceed_is_no_evidence(monkeypatch):
    spoil(monkeypatch, misprint("markov_bound", lambda d, e: 1.3) + misprint("mean_distance_bound", lambda d: 0.8))
    assert outcomes("wishart.bounds", Layer.NUMERIC) == [Outcome.UNDECIDED] * 2


@pytest.mark.parametrize("factor", [1000, 2, 1 / 2])
def test_the_rate_is_tested_with_its_constant(factor, monkeypatch):
    true = numeric_ordering.block_variance
    monkeypatch.setattr(numeric_ordering, "block_variance", lambda values, b: factor * true(values, b))
    assert outcomes("beyond.wishart-rate") == [Outcome.REFUTED]


@pytest.mark.parametrize("name", ["thm1.automatic", "agents.split-merge", "agents.depth"])
def test_the_criterion_is_not_its_own_evidence(name, monkeypatch):
    for module in (ordering, numeric_ordering):
        monkeypatch.setattr(module, "spectral_test", lambda *_, **__: Finding(Answer.YES, "multiplicity", "Always."))
    assert CLAIMS[name].run().outcome is Outcome.HOLDS


@pytest.mark.parametrize("shift", [1, -1])
def test_a_depth_that_is_off_by_one_is_refuted_in_both_layers(shift, monkeypatch):
    true = printed.divisibility_depth
    spoil(monkeypatch, misprint("divisibility_depth", lambda d, g: true(d, g) + shift))
    assert outcomes("agents.depth") == [Outcome.REFUTED] * 2


def test_a_rank_that_is_not_the_least_is_refuted_in_every_check(monkeypatch):
    spoil(monkeypatch, misprint("UNEQUAL_LEAST_RANK", 6))
    assert outcomes("thm1.automatic") == [Outcome.REFUTED] * 3


@pytest.mark.parametrize("seed", range(3))
def test_algorithm_1_as_printed_works_with_real_steps_and_stalls_with_positive_ones(seed):
    box = CLAIMS["alg1.gradient"].run(seed=seed).evidence[-1]
    stalled, real, mended = map(float, re.findall(r"(?:norm|reaches|and) (\d[\d.e-]*\d)", box.detail))
    assert stalled > 0.1 and max(real, mended) <= 1e-4


def right_if_descending(v_dagger, w):
    """The fitted operator has its largest eigenvalue first."""
    return w @ v_dagger if w.matrix[0, 0] == 1 else v_dagger @ w


@pytest.mark.parametrize(
    ("name", "wrong"),
    [
        ("alg1.gradient", misprint("flow_gradient", lambda c, overlap, i: 6 * (i * c * overlap.conjugate()).real)),
        ("alg2.unitary", misprint("algorithm_2_unitary", right_if_descending)),
        ("alg3.as-printed", misprint("OCB_SAME_PARTY_IMAGE", printed.OCB)),
    ],
)
def test_an_erratum_whose_explanation_fails_is_undecided(name, wrong, monkeypatch):
    spoil(monkeypatch, wrong)
    assert outcomes(name, Layer.EXACT) == [Outcome.UNDECIDED]


@pytest.mark.parametrize(("name", "terms"), [("ocb.valid", printed.OCB), ("ocb.same-party", ORDERED)])
def test_a_displayed_process_is_the_one_that_is_checked(name, terms):
    assert load(CLAIMS[name].formula.rpartition("=")[2]).operator == printed.exact(terms)


def displayed_values(formula):
    """The right-hand side of each relation in one of the project's own scalar formulas."""
    text = formula.replace(r"\varepsilon", "e").replace(r"\operatorname{tr}\rho^2", "P").replace("Ds", "D s")
    text = re.sub(r"\\left|\\right|\\,", "", text).replace(r"\sqrt2", "(2^(1/2))").replace("2D", "2 D")
    text = re.sub(r"\\t?frac(\w)(\w)", r"(\1/\2)", text)
    text = re.sub(r"\\t?frac\{(.*?)\}\{(.*?)\}", r"((\1)/(\2))", text)
    sides = [re.split(r"=|\\le", relation)[-1].strip(", ") for relation in text.split(r"\qquad")]
    names = {name: symbols(name) for name in "DsepbRP"}
    return [parse_expr(side, names, transformations="all") for side in sides]


D, s, e, p, b, R, P = symbols("D s e p b R P")
DISPLAYED = {
    "gyni.causal-bound": [printed.GYNI_BOUND],
    "gyni.violation": [printed.GYNI_VALUE],
    "thm2.purity-bound": [P],
    "spiked.distance": [printed.spiked_distance(p, b)],
    "wishart.purity": [printed.mean_purity(D, s)],
    "wishart.bounds": [printed.mean_distance_bound(D), printed.markov_bound(D, e)],
    "beyond.range-bound": printed.range_bounds(R, b),
}


@pytest.mark.parametrize("name", DISPLAYED)
def test_a_displayed_value_is_the_one_that_is_checked(name):
    pairs = zip(displayed_values(CLAIMS[name].formula), DISPLAYED[name], strict=True)
    assert all(simplify(shown - checked) == 0 for shown, checked in pairs)


def test_the_displayed_lugano_images_are_the_ones_that_are_checked():
    def product(*factors):
        terms = {"": Rational(1, 8)}
        for factor in factors:
            signed = re.findall(r"(-?) ?([IXYZ]+)", factor)
            terms = {s + letters: -c if minus else c for s, c in terms.items() for minus, letters in signed}
        return {letters + "III": c for letters, c in terms.items()}

    before, after = CLAIMS["lugano.image-ordered"].formula.split("longrightarrow")
    displays = [before, after, CLAIMS["lugano.corrected"].formula]
    found = [product(*re.findall(r"\((.*?)\)", display)) for display in displays]
    assert found == [printed.LUGANO_IMAGE, printed.LUGANO_CORRECTED, printed.LUGANO_CORRECTED]


@pytest.mark.parametrize("name", CHECKABLE)
def test_exact_claims_have_a_numeric_twin_and_errata_a_correction(name):
    claim = CLAIMS[name]
    assert claim.in_layer(Layer.NUMERIC)
    assert bool(claim.correction) == (claim.expected is Outcome.REFUTED)


def test_lugano_witness():
    witness = CLAIMS["lugano.image-ordered"].run().witness
    assert "IZIIII and ZZIIII" in witness
    assert "is 2 when Alice sends |0⟩ and 0 when" in witness


INTRODUCTION, EXAMPLES = "Process matrices and causal structure", "Examples of causal redefinitions"
CRITERION, SUFFICIENCY = "A spectral criterion for order", "Sufficiency of the spectral criterion"
RESTRICTED, TYPICALITY = "Restricted redefinitions of subsystems", "Random spectra and typicality"
DISTANCE, FIGURE = "Why the large-dimension approximation works", "Distance to a total order at large dimension"
SECTIONS = {
    INTRODUCTION: ["support.", "gyni.", "ocb.valid", "ocb.non-separable", "lugano.non-separable"],
    "Agents, frames, and perspectives": ["remarks.agency"],
    "Methods": ["cost."],
    EXAMPLES: ["ocb.", "lugano.", "beyond.process-functions"],
    CRITERION: ["order.", "prop1.", "thm1.", "beyond.sharp-chain"],
    "Changing the number of agents": ["agents.split-merge"],
    RESTRICTED: ["output-space.", "prop2.", "ocb.same-time"],
    FIGURE: ["wishart.figure", "figures."],
    DISTANCE: ["thm2.", "spiked.", "beyond.range-bound", "beyond.noise-baseline"],
    TYPICALITY: ["wishart.", "beyond.wishart-"],
    "Discussion": ["remarks.gravity", "typical.measure-zero"],
    "Main results": ["typical.valid-processes"],
    "Replacement maps and fixed-order factorization": ["replacement."],
    SUFFICIENCY: ["weyl.", "bridge."],
    "Agent redefinition by splitting and merging": ["agents.depth"],
    "Numerical Methods": ["alg"],
}
"""Where the paper treats each claim, by the longest prefix of its id. Model-labelled."""


@pytest.mark.parametrize("name", CLAIMS)
def test_the_label_leads_to_the_section_that_treats_the_claim(name, shared):
    paper = (shared / "paper.tex").read_text("utf-8")
    places, section = {}, ""
    for command, text in re.findall(r"\\(section|subsection|label)\{(.*?)\}", paper):
        section = section if command == "label" else text
        places[text] = section
    # The examples open the section Results, and neither heading has a label.
    assert re.search(rf"\\section\{{Results\}}\s*\\subsection\{{{EXAMPLES}\}}", paper)
    places["Results"] = EXAMPLES
    matches = [(len(start), title) for title, starts in SECTIONS.items() for start in starts if name.startswith(start)]
    assert places[CLAIMS[name].label] == max(matches)[1]
    assert (CLAIMS[name].gloss.section or CLAIMS[name].label) == places[CLAIMS[name].label]


def test_the_independent_list_is_covered(shared, paper):
    strengths = {"G": Strength.GENERAL, "I": Strength.INSTANCES, "S": Strength.SAMPLED}
    rows = re.findall(
        r"^\| `(\S+)` \| (\w+) \| ([GIS])(?:, new)? \|(.*)", (shared / "claims.md").read_text("utf-8"), re.M
    )
    assert len(rows) > 55
    for name, outcome, strength, text in rows:
        assert CLAIMS[name].expected == outcome
        assert strengths[strength] in {piece.strength for piece in paper[name].evidence}
        assert CLAIMS[name].caveat or "Caveat" not in text
