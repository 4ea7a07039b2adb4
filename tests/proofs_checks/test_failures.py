"""Each requirement inside a check can fail on its own: a fault that passes those before it gives its witness."""

import pkgutil

import numpy as np
import pytest
from sympy import Rational

from causalspec.core.verdicts import Outcome
from causalspec.proofs_checks import printed
from causalspec.proofs_checks.catalogue import CLAIMS
from causalspec.symbolic import Dense, Matrix
from causalspec.symbolic.causality.projectors import AnyOperator


def replaced(name, change):
    """``change`` takes what the name stands for to what stands in for it."""
    module, _, attribute = name.partition(":")
    home = "causalspec.proofs_checks." if module.startswith(("claims", "printed")) else "causalspec."
    return [(f"{home}{module}:{attribute}", change)]


def becomes(name, value):
    return replaced(name, lambda _: value)


def says(name, value):
    return becomes(name, lambda *_, **__: value)


def distorts(name, change):
    return replaced(name, lambda true: lambda *given, **options: change(true(*given, **options)))


def projects(span, image):
    return becomes(f"numeric.causality.spans:{span}.project", lambda _, m: image(m))


def doubled(*names):
    return [change for name in names for change in distorts(name, lambda value: value + value)]


def noise(m):
    return np.eye(len(m)) * np.trace(m) / len(m)


def pinched(m):
    """Between the first basis vector and the rest: a projector that belongs to no wire."""
    first = np.arange(len(m)) == 0
    return m * (first[:, None] == first)


def fails_for_one_qubit_agent(true):
    return lambda layout, order=None: true(layout, order) and layout.dims != (2, 2)


EIGHTH = Rational(1, 8)
NOT_ORDERED, NOT_ORDERED_ARRAY = says("symbolic:is_ordered", False), says("numeric:is_ordered", False)
NOT_DIVISIBLE = says("symbolic.causality.bridges:is_chain_divisible", False)
NOT_BELL = becomes("printed:BELL_STATES", printed.BELL_STATES[::-1])
NOT_UNITARY = becomes("printed:TIED_PHASES", (1, 1, 1, 2))
NO_SQUARES = says("printed:purity", 0)
NO_TRACE_NORM = distorts("printed:range_bounds", lambda bounds: (bounds[0], 0))
OTHER_OUTPUTS = becomes("printed:OCB", {"IIII": 1, "IXZI": 1, "ZIXZ": 1})
ACTS_ON_C = becomes("printed:LUGANO_CORRECTED", {"IIIIII": EIGHTH, "IIIIZI": EIGHTH})
UNCACHED = replaced("claims.supports:_invisible_strings", lambda cached: cached.__wrapped__)
ORDERED_PART, VALID_PART = "symbolic.causality.projectors:ordered_part", "symbolic.causality.projectors:valid_part"
KERNEL, IN_WORDS = "printed:replacement_kernel", "printed:passes_rule_in_words"
FAMILY = "claims.restricted:_largest_commuting_family"

FAULTS = {
    ("support.valid", 0): {
        "probe is not a channel": UNCACHED
        + becomes("claims.supports:is_instrument", lambda m, d_in, d_out: m == [Matrix.identity(d_in * d_out) / d_out]),
        "can cancel": UNCACHED
        + distorts("symbolic.linear_algebra.row_reduction:row_reduce", lambda rows: list(rows)[1:]),
        "rule and the definition differ": says("symbolic.causality.allowed_terms:is_allowed", True),
        "count fails": says("symbolic.causality.allowed_terms:valid_span_dimension", 0),
    },
    ("support.valid", 1): {
        "allowed string changes": projects("ValidSpan", lambda m: m),
        "forbidden string leaves": projects("ValidSpan", noise),
    },
    ("support.ordered", 0): {
        "(3, 2) is forbidden": says("symbolic.causality.allowed_terms:fits_order", True),
        "count fails": says("symbolic.causality.allowed_terms:ordered_span_dimension", 0),
    },
    ("support.ordered", 1): {
        "ordered string is forbidden": projects("ValidSpan", noise),
        "misplaced": replaced(
            "numeric.random.sampling:random_circuit", lambda true: lambda *a, spare: true(*a, "B,A", spare)
        ),
        "fails for two agents": says(IN_WORDS, True),
        "IZII is no exception": replaced(IN_WORDS, lambda true: lambda wires: true(wires) and wires != {1}),
        "ZIIZZI is no exception": replaced(IN_WORDS, lambda true: lambda wires: true(wires) or wires == {0, 3, 4}),
    },
    ("replacement.matches-support", 0): {"mixes different strings": doubled("symbolic:Dense.replace")},
    ("replacement.matches-support", 1): {
        "breaks a constraint": becomes("printed:recursive_constraints", lambda agents: [(0, [])]),
        "They differ": projects("OrderedSpan", lambda m: m),
        "total probability": doubled("numeric.games.instruments:probability"),
    },
    ("replacement.projectors", 0): {
        "not idempotent": distorts(KERNEL, lambda kernel: (2 * kernel[0], kernel[1])),
        "not self-adjoint": becomes(KERNEL, lambda entry, source, d: (1, [tuple(entry), (entry[0], source[0])])),
        "changes the trace": becomes(KERNEL, lambda entry, source, d: (1 / d**2, [])),
    },
    ("replacement.projectors", 1): {
        "P_valid changes the trace": distorts(VALID_PART, lambda w: w - w),
        "P_valid²": doubled(VALID_PART),
        "P² ≠ P": doubled(ORDERED_PART),
        "ordered projector changes the trace": distorts(ORDERED_PART, lambda w: w - w),
        "does not imply validity": becomes(ORDERED_PART, lambda w, _: w),
        "do not commute": replaced(ORDERED_PART, lambda true: lambda w, o: true(w, o) if w == AnyOperator() else w),
    },
    ("replacement.projectors", 2): {
        "not idempotent": projects("ValidSpan", lambda m: m / 2),
        "not self-adjoint": projects("ValidSpan", lambda m: np.eye(len(m)) * m[0, 0]),
        "changes the trace": projects("ValidSpan", np.zeros_like),
        "do not commute": projects("ValidSpan", pinched),
        "does not imply valid": projects("ValidSpan", noise),
    },
    ("ocb.valid", 0): {
        "The score is": becomes("printed:OCB_VALUE", 1),
        "causal bound is 3/4": becomes("printed:OCB_BOUND", 1),
    },
    ("ocb.valid", 1): {
        "The score is 0.8535": becomes("printed:OCB_VALUE", 1),
        "causal bound differs": becomes("printed:OCB_BOUND", 1),
    },
    ("ocb.global", 0): {"not an ordered process": NOT_ORDERED},
    ("ocb.global", 1): {"not an ordered process": NOT_ORDERED_ARRAY},
    ("ocb.same-party", 0): {"not unitary": NOT_UNITARY},
    ("ocb.same-party", 1): {"not unitary": NOT_UNITARY, "not an ordered process": NOT_ORDERED_ARRAY},
    ("ocb.same-time", 0): {
        "output space differs": OTHER_OUTPUTS,
        "obstructs nothing": says("symbolic:same_time_obstruction", None),
    },
    ("ocb.same-time", 1): {
        "output space differs": OTHER_OUTPUTS,
        "obstructs nothing": says("numeric.causality.output_space:same_time_obstruction", None),
    },
    ("lugano.equivalence", 0): {
        "Its spectrum is": becomes("printed:LUGANO_IMAGE", {"IIIIII": EIGHTH}),
        "U W U† differs": becomes("printed:LUGANO_IMAGE", printed.LUGANO_CORRECTED),
    },
    ("lugano.equivalence", 1): {"eigenvalues differ": doubled("numeric.processes:lugano")},
    ("lugano.image-ordered", 0): {"with the order": becomes("printed:LUGANO_IMAGE", {"IIIIII": 1})},
    ("lugano.corrected", 0): {
        "with the order": NOT_ORDERED,
        "acts on C": ACTS_ON_C,
        "not an identity channel": becomes("printed:LUGANO_CORRECTED", {"IIIIII": EIGHTH}),
    },
    ("lugano.corrected", 1): {"with the order": NOT_ORDERED_ARRAY, "acts on C": ACTS_ON_C},
    ("lugano.relabelled", 0): {
        "is not the image": becomes("printed:LUGANO_EXCHANGE", range(6)),
        "lacks an order": distorts("claims.lugano:support_orders", lambda found: found[1:]),
    },
    ("bridge.basis", 0): {
        "not orthonormal": doubled("symbolic.causality.bridges:bridge_vectors"),
        "Bell states": NOT_BELL,
    },
    ("bridge.basis", 1): {
        "not orthonormal": becomes("numeric.causality.bridges:weyl", lambda d, *_: np.eye(d))
        + becomes("printed:bridge_summand", lambda j, r, *_: (0, (j, r, j)))
        + distorts(
            "numeric.causality.bridges:bridge_states", lambda states: np.broadcast_to(states[:, :1, :1], states.shape)
        ),
        "Bell states": NOT_BELL,
    },
    ("thm1.characterization", 0): {
        "miss the hypothesis": NOT_DIVISIBLE,
        "incomplete": distorts("symbolic.causality.ordering:twin_projectors", lambda parts: parts[1:]),
        "twin is not ordered": says("symbolic.causality.projectors:order_constraints", [0, 1]),
        "a rank is not": distorts(
            "symbolic.causality.ordering:twin_projectors", lambda parts: [parts[0] + parts[1], *parts[2:]]
        ),
    },
    ("thm1.characterization", 1): {
        "misses the hypothesis": NOT_DIVISIBLE,
        "fails the multiplicity test": says("printed:open_wire", 3),
    },
    ("thm1.characterization", 2): {"not an ordered process": NOT_ORDERED_ARRAY},
    ("thm1.automatic", 0): {
        "counterexample is chain divisible": says("symbolic.causality.bridges:is_chain_divisible", True),
        "uniform chain": replaced("symbolic.causality.bridges:is_chain_divisible", fails_for_one_qubit_agent),
        "allow the rank 4": becomes("printed:UNEQUAL_LEAST_RANK", 5),
    },
    ("thm1.automatic", 1): {
        "uniform chain": replaced("numeric.causality.bridges:is_chain_divisible", fails_for_one_qubit_agent)
    },
    ("agents.split-merge", 0): {"not reached": NOT_ORDERED},
    ("agents.split-merge", 1): {"is missed": NOT_ORDERED_ARRAY},
    ("agents.depth", 0): {"Theorem 1 differ": says("printed:divisibility_depth", 0), "have no twin": NOT_ORDERED},
    ("agents.depth", 1): {"there is no twin": NOT_ORDERED_ARRAY},
    ("output-space.covariance", 0): {
        "depends on the basis": says("symbolic.causality.output_space:same_span", False),
        "not covariant": becomes("symbolic:Dense.conjugated_by", lambda w, _: w),
    },
    ("output-space.covariance", 1): {
        "not covariant": becomes("claims.restricted:conjugate_by", lambda u, m: u @ m @ u.T if m.ndim == 3 else m)
    },
    ("prop2.same-time", 0): {
        "leaves the first agent's algebra": becomes("symbolic:ordered_part", lambda w, _: w),
        "family is not ordered": replaced(FAMILY, lambda true: lambda layout, first: true(layout, 1 - first)),
        "family is degenerate": distorts(FAMILY, lambda found: (found[0], found[1] + 1)),
    },
    ("prop2.same-time", 1): {
        "no counterexample": NOT_ORDERED,
        "not that of the identity": says("symbolic.causality.output_space:same_span", False),
        "is obstructed": says("symbolic:same_time_obstruction", "an obstruction"),
    },
    ("prop2.same-time", 2): {
        "is obstructed": says("numeric.causality.output_space:same_time_obstruction", "an obstruction")
    },
    ("thm2.distance", 0): {
        "Another block spectrum": doubled("printed:distance_as_variance", "printed:distance_from_purity"),
        "not normalised": NO_SQUARES + distorts("printed:block_means", lambda means: [2 * mean for mean in means]),
        "need not be sorted": NO_SQUARES + distorts("printed:block_means", lambda means: means[::-1]),
    },
    ("thm2.distance", 1): {
        "not reached": NOT_ORDERED,
        "twin lies at": becomes(
            "symbolic:ordered_twin",
            lambda _, layout: Dense(layout, Matrix.identity(layout.dimension) / layout.input_dimension),
        ),
    },
    ("thm2.distance", 2): {
        "not ordered": NOT_ORDERED_ARRAY,
        "is nearer": replaced("claims.distance:squared_norm", lambda true: lambda m: true(m) * (m.ndim == 2)),
    },
    ("wishart.bounds", 0): {
        "not the mean purity": doubled("printed:mean_distance_bound"),
        "not Markov's bound": doubled("printed:markov_bound"),
        "not below 2/D": doubled("printed:markov_bound", "printed:mean_purity", "printed:mean_distance_bound"),
        "induced bound": replaced("printed:mean_purity", lambda true: lambda d, s: true(d, s) + (d - s) ** 2),
    },
    ("wishart.figure", 0): {
        "do not fall": becomes("printed:distance_as_variance", lambda values, _: len(values))
        + becomes("claims.wishart:optimized_cost", lambda values, *_, **__: len(values))
    },
    ("typical.measure-zero", 2): {"does not order every spectrum": NOT_DIVISIBLE},
    ("typical.measure-zero", 3): {"no ordered twin": doubled("numeric:ordered_twin")},
    ("typical.valid-processes", 0): {
        "For d = 2, D·tr ρ² is 16": says("numeric.random.ensembles:valid_process", np.eye(16)[0]),
        "Wishart matrix is valid": says("numeric:is_valid", True),
        "δ² is 1, 1, 1": says("claims.typicality:block_variance", 1.0),
    },
    ("cost.hoffman-wielandt", 0): {
        "does not attain": doubled("printed:orbit_distance"),
        "beats the cost": becomes("printed:orbit_distance", lambda a, b: float(np.sum((a - b[::-1]) ** 2)))
        + replaced("numeric:unitary_between", lambda true: lambda w, other: true(w, -other)),
    },
    ("alg3.corrected", 1): {"moves an ordered": says("numeric.optimize.orbit:aligned_rotation", -np.eye(16))},
    ("beyond.sharp-chain", 0): {"does not end at 1": says("symbolic.causality.bridges:final_memory", 2)},
    ("beyond.sharp-chain", 2): {
        "is not enough": says("symbolic.causality.bridges:final_memory", 2) + says("claims.beyond:least_rank", 2)
    },
    ("beyond.process-functions", 0): {"It is not |0…0⟩": becomes("printed:relabelled_input", lambda i, _: i)},
    ("beyond.wishart-rate", 0): {
        "slope is 0.00": says("numeric.random.ensembles:bidiagonal_wishart", np.array([1.0, 0]))
    },
    ("beyond.range-bound", 0): {"trace norm exceeds": NO_TRACE_NORM},
    ("beyond.range-bound", 1): {"trace norm exceeds": NO_TRACE_NORM},
    ("beyond.noise-baseline", 0): {"unordered": becomes(ORDERED_PART, lambda w, order: w - w if order[0] else w)},
    ("beyond.noise-baseline", 1): {"not ordered": NOT_ORDERED_ARRAY},
}
"""For a check, by its claim and place: words of the witness, and the fault that must give it."""


@pytest.mark.parametrize(("name", "place", "words"), [(*check, words) for check in FAULTS for words in FAULTS[check]])
def test_a_fault_gives_its_own_witness(name, place, words, monkeypatch):
    for target, change in FAULTS[name, place][words]:
        monkeypatch.setattr(target.replace(":", "."), change(pkgutil.resolve_name(target)))
    evidence = CLAIMS[name].checks[place].run(name, 0)
    assert evidence.outcome is Outcome.REFUTED and words in evidence.detail, evidence.detail
