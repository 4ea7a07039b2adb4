"""Which strings a valid or an ordered process may hold."""

from functools import cache
from itertools import product

import numpy as np

from ... import numeric
from ...core.layout import Layout
from ...numeric.accuracy.tolerance import close
from ...numeric.games import instruments
from ...numeric.linear_algebra import maps, pauli
from ...numeric.random import sampling
from ...symbolic import Matrix, WeylSum
from ...symbolic.causality import allowed_terms
from ...symbolic.causality.output_space import traceless_basis
from ...symbolic.games.instruments import is_instrument
from ...symbolic.linear_algebra import row_reduction
from ...symbolic.operators import strings
from .. import printed
from ..claim import Claim, listed, require

LAYOUTS = [
    Layout(dims)
    for dims in [(3, 2), (2, 2, 2, 2), (2, 3, 3, 2), (1, 2, 4, 1), (2, 2, 2, 2, 2, 2), (1, 2, 2, 2, 2, 2, 2, 1)]
]


def every_string(layout: Layout) -> WeylSum:
    """All strings at once, told apart by their coefficients."""
    return WeylSum(layout, {string: k for k, string in enumerate(strings.all_strings(layout.sites), 1)})


def _kept_paulis(span: numeric.OrderedSpan | numeric.ValidSpan, rng: np.random.Generator) -> set[str]:
    return set(pauli.to_terms(span.project(sampling.ginibre(rng, span.dimension, span.dimension)), above=1e-10))


valid = Claim(
    "support.valid",
    "processmatrix",
    "The allowed strings are exactly those that keep the total probability 1 for all local channels: "
    "88 for two qubit agents and 1900 for three.",
)


@cache
def _invisible_strings(d_in: int, d_out: int) -> frozenset[strings.String]:
    """One agent's strings S with tr(S M) = 0 for every channel M."""
    size, sites = d_in * d_out, Layout((d_in, d_out)).sites
    noise = Matrix.identity(size) / d_out
    # These directions span the kernel of the trace over the output, so these channels span all the others.
    directions = [a.kron(b) for a in [Matrix.identity(d_in), *traceless_basis(d_in)] for b in traceless_basis(d_out)]
    channels = [noise] + [noise + direction / (size * d_out) for direction in directions]
    require(all(is_instrument([m], d_in, d_out) for m in channels), "A probe is not a channel.")
    columns = Matrix.side_by_side([m.rearranged(lambda part: part.T.reshape(-1, 1)) for m in channels])
    responses = {}
    for string in strings.all_strings(sites):
        row = strings.string_matrix(string, sites).rearranged(lambda part: part.reshape(1, -1)) @ columns
        responses[string] = {k: value for (_, k), value in row.items()}
    visible = [row for row in responses.values() if row]
    require(len(row_reduction.row_reduce(visible)) == len(visible), "Visible strings can cancel each other.")
    return frozenset(string for string, row in responses.items() if not row)


def _harmless_strings(layout: Layout) -> set[strings.String]:
    """The identity, and the strings of which some agent's part is invisible to that agent's channels."""
    pairs = [layout.dims[wire : wire + 2] for wire in layout.inputs]
    harmless = set()
    for parts in product(*(strings.all_strings(Layout(pair).sites) for pair in pairs)):
        string = sum(parts, ())
        is_identity = not any(string)
        if is_identity or any(part in _invisible_strings(*pair) for part, pair in zip(parts, pairs, strict=True)):
            harmless.add(string)
    return harmless


@valid.instances(f"every string, against channels that span all channels; {listed(LAYOUTS)}")
def _() -> None:
    for layout in LAYOUTS:
        everything, harmless = every_string(layout), _harmless_strings(layout)
        allowed = everything.select(allowed_terms.is_allowed)
        require(set(allowed.terms) == harmless, f"On dims {layout.dims} the rule and the definition differ.")
        require(len(harmless) == allowed_terms.valid_span_dimension(layout), f"The count fails on dims {layout.dims}.")
        if layout == Layout.qubits(layout.agents):
            require(len(harmless) == printed.VALID_STRINGS[layout.agents], f"{len(harmless)} strings are allowed.")


@valid.sampled("every Pauli string of two and three qubit agents, against products of random channels", samples=3)
def _(rng: np.random.Generator) -> None:
    for agents, count in printed.VALID_STRINGS.items():
        seen: set[str] = set()
        for _ in range(3):
            channels = maps.kron(sampling.random_channel(rng, 2, 2) for _ in range(agents))
            seen |= set(pauli.to_terms(channels, above=1e-10))
        kept = _kept_paulis(numeric.ValidSpan(Layout.qubits(agents)), rng)
        require(kept & seen == {"II" * agents}, "An allowed string changes the total probability.")
        require(len(kept | seen) == 16**agents, "A forbidden string leaves the total probability alone.")
        require(len(kept) == count, f"{len(kept)} strings are allowed.")


ordered = Claim(
    "support.ordered",
    "processmatrix",
    "The strings of one total order number 52 for two qubit agents and 820 for three, and all are allowed. "
    "For A ≺ B, IZZI is among them and ZIIZ is not.",
    caveat="The rule in words (no later output coupled to an earlier input) fits two agents but not three, and only "
    "among the allowed strings: IZII passes it and is forbidden, and ZIIZZI fails it and has the order A ≺ B ≺ C.",
)


def _touched(letters: str) -> frozenset[int]:
    return frozenset(wire for wire, letter in enumerate(letters) if letter != "I")


def _check_ordered_strings(agents: int, fitting: set[str], allowed: set[str]) -> None:
    require(len(fitting) == printed.ORDERED_STRINGS[agents], f"{len(fitting)} strings fit one order.")
    require(fitting <= allowed, "An ordered string is forbidden.")
    in_words = {letters for letters in allowed if printed.passes_rule_in_words(_touched(letters))}
    if agents == 2:
        require("IZZI" in fitting and "ZIIZ" not in fitting, "The two examples are misplaced.")
        require(in_words == fitting, "The rule in words fails for two agents.")
        require(printed.passes_rule_in_words(_touched("IZII")) and "IZII" not in allowed, "IZII is no exception.")
    else:
        require("ZIIZZI" in fitting - in_words, "ZIIZZI is no exception to the rule in words.")


@ordered.instances(f"every string; {listed(LAYOUTS)}")
def _() -> None:
    for layout in LAYOUTS:
        everything, order = every_string(layout), layout.order()
        fitting = everything.select(lambda pattern, order=order: allowed_terms.fits_order(pattern, order))
        require(all(map(allowed_terms.is_allowed, fitting.patterns())), f"A string on dims {layout.dims} is forbidden.")
        require(
            len(fitting.terms) == allowed_terms.ordered_span_dimension(layout), f"The count fails on {layout.dims}."
        )
        if layout == Layout.qubits(layout.agents):
            allowed = everything.select(allowed_terms.is_allowed)
            _check_ordered_strings(layout.agents, set(fitting.spelled()), set(allowed.spelled()))


@ordered.sampled("the Pauli strings of random circuits with two and three qubit agents", samples=2)
def _(rng: np.random.Generator) -> None:
    for agents in printed.ORDERED_STRINGS:
        layout = Layout.qubits(agents)
        used = set(pauli.to_terms(sampling.random_circuit(rng, layout, spare=2), above=1e-12))
        _check_ordered_strings(agents, used, _kept_paulis(numeric.ValidSpan(layout), rng))


matches = Claim(
    "replacement.matches-support",
    "eq:recursive_constraints_app",
    "The recursive constraints select exactly the ordered strings.",
)


@matches.instances(f"every string, through dense partial traces; {listed(LAYOUTS)}")
def _() -> None:
    for layout in LAYOUTS:
        everything, order = every_string(layout), layout.order()
        dense, broken = everything.to_dense(), set()
        for output, future in printed.recursive_constraints(layout.agents):
            marginal = dense.replace(future)
            residual = (marginal - marginal.replace([output])).to_sum().terms
            require(residual.items() <= everything.terms.items(), "A constraint mixes different strings.")
            broken |= set(residual)
        outside = everything.select(lambda pattern, order=order: not allowed_terms.fits_order(pattern, order))
        require(broken == set(outside.terms), f"On dims {layout.dims} the constraints select other strings.")


@matches.sampled(f"a random matrix and a random circuit on each of {listed(LAYOUTS)}", samples=len(LAYOUTS))
def _(rng: np.random.Generator) -> None:
    for layout in LAYOUTS:
        matrix, circuit = sampling.random_hermitian(rng, layout.dimension), sampling.random_circuit(rng, layout)
        outside = np.zeros_like(matrix)
        for output, future in printed.recursive_constraints(layout.agents):
            marginal, causal = (maps.replace(m, layout.dims, future) for m in (matrix, circuit))
            outside += marginal - maps.replace(marginal, layout.dims, [output])
            require(close(causal, maps.replace(causal, layout.dims, [output])), "A circuit breaks a constraint.")
        require(close(matrix - outside, numeric.OrderedSpan(layout).project(matrix)), f"They differ on {layout.dims}.")
        channels = [sampling.random_channel(rng, *layout.dims[wire : wire + 2]) for wire in layout.inputs]
        require(close(instruments.probability(circuit, channels), 1), "A circuit's total probability is not 1.")


CLAIMS = [valid, ordered, matches]
