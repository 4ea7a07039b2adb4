"""What is typical: valid processes are almost never orderable, and come close to it as they grow."""

from itertools import product

import numpy as np

from ... import numeric, symbolic
from ...core.layout import Layout, input_of, output_of
from ...numeric.accuracy.tolerance import close, for_computed
from ...numeric.causality.ordering import block_variance
from ...numeric.linear_algebra.spectra import cluster
from ...numeric.random import ensembles, sampling
from ...symbolic import Dense, Matrix
from ...symbolic.causality import allowed_terms, bridges
from .. import printed
from ..claim import Claim, Inconclusive, listed, require
from .supports import every_string

measure_zero = Claim(
    "typical.measure-zero",
    "Discussion",
    "If two or more agents have an input of dimension above 1, and the last output of an order has a dimension b > 1, "
    "the valid processes that a unitary can give that order have measure zero: they have a repeated eigenvalue, and "
    "the discriminant is a polynomial that is not zero.",
    caveat="It needs b > 1, and two inputs of dimension above 1. With fewer such inputs, as on dims (2,2) and "
    "(1,2,2,2), every valid process is ordered. With b = 1 and a divisible chain, as on dims (2,2,2,1) and "
    "(2,2,2,2,2,1), every valid process can be given the order.",
)
_SMALL = [Layout(dims) for top, wires in ((3, 2), (3, 4), (2, 6)) for dims in product(range(1, top + 1), repeat=wires)]
_SMALL_SCOPE = "all dims that meet the hypothesis, up to 3 for two agents and up to 2 for three"
ONE_RECEIVER = [Layout(dims) for dims in [(2, 2), (1, 2, 2, 2), (1, 2, 1, 3), (1, 2, 1, 2, 3, 2)]]
GLOBAL_FUTURE = [Layout(dims) for dims in [(2, 2, 2, 1), (2, 2, 2, 2, 2, 1)]]


def _receivers(layout: Layout) -> list[int]:
    return [agent for agent in range(layout.agents) if layout.dims[input_of(agent)] > 1]


def _meeting_the_hypothesis() -> list[Layout]:
    return [
        layout
        for layout in _SMALL
        if layout.last_output() > 1 and len(_receivers(layout)) >= printed.LEAST_RECEIVERS_FOR_MEASURE_ZERO
    ]


def telling_apart(layout: Layout) -> list[int]:
    """The diagonal of a traceless sum of allowed terms, with another value at each basis state.

    Let g be a function of an input that is one-to-one, never zero, and of mean zero. A term with a factor g is allowed
    if it leaves the same agent's output alone. Each g reveals its input, and g times another agent's output then
    reveals that output. These terms are the digits of the entry, in a base too large for them to overlap.
    """
    receivers, base, entries = _receivers(layout), 2 * max(layout.dims) ** 3, []
    for state in product(*map(range, layout.dims)):
        g = {}
        for agent in receivers:
            value, size = state[input_of(agent)], layout.dims[input_of(agent)]
            g[agent] = value if value > 0 else -sum(range(size))
        digits = list(g.values())
        for sender in range(layout.agents):
            others = [agent for agent in receivers if agent != sender]
            digits += [g[agent] * state[output_of(sender)] for agent in others[:1]]
        entries.append(sum(digit * base**place for place, digit in enumerate(digits)))
    return entries


@measure_zero.instances(
    f"a diagonal valid process of full rank with a simple spectrum, on {_SMALL_SCOPE}",
    relies_on="prop1.simple-spectrum, and that a non-zero polynomial on an affine space vanishes on a null set. On "
    "other dims the process is built alike: each input is told by a term of its own, and each output by a term with "
    "another agent's input.",
)
def _() -> None:
    for layout in _meeting_the_hypothesis():
        direction = telling_apart(layout)
        raised = [entry - min(direction) + 1 for entry in direction]
        w = Dense(layout, Matrix.diagonal(raised)) * layout.output_dimension / sum(raised)
        if symbolic.valid_part(w, layout.agents) != w:
            raise Inconclusive(f"On dims {layout.dims} the example is not a valid process.")
        require(len(set(raised)) == len(raised), f"On dims {layout.dims} the example has a repeated eigenvalue.")


@measure_zero.sampled(
    f"a random valid process has a simple spectrum, on {_SMALL_SCOPE}", samples=len(_meeting_the_hypothesis())
)
def _(rng: np.random.Generator) -> None:
    for layout in _meeting_the_hypothesis():
        w = sampling.random_process(rng, layout, numeric.ValidSpan(layout))
        repeats = max(cluster(numeric.eigenvalues(w), for_computed(w)).multiplicities)
        require(repeats == 1, f"On dims {layout.dims} a random process has an eigenvalue {repeats} times.")


@measure_zero.instances(
    f"the caveat: every allowed string fits the order on {listed(ONE_RECEIVER)}; b = 1 and the chain is divisible on "
    + listed(GLOBAL_FUTURE),
    relies_on="Theorem 1 (thm1.characterization), where b = 1.",
)
def _() -> None:
    for layout in ONE_RECEIVER:
        allowed = every_string(layout).select(allowed_terms.is_allowed).patterns()
        is_ordered = all(allowed_terms.fits_order(pattern, layout.order()) for pattern in allowed)
        require(is_ordered, f"On dims {layout.dims} a valid process can lack the order.")
    for layout in GLOBAL_FUTURE:
        applies = layout.last_output() == 1 and bridges.is_chain_divisible(layout)
        require(applies, f"On dims {layout.dims} Theorem 1 does not order every spectrum.")


@measure_zero.sampled(
    "the caveat, on the same dims: a random valid process is ordered, or where b = 1 has an ordered twin",
    samples=len(ONE_RECEIVER + GLOBAL_FUTURE),
)
def _(rng: np.random.Generator) -> None:
    for layout in ONE_RECEIVER:
        w = sampling.random_process(rng, layout, numeric.ValidSpan(layout))
        require(numeric.is_ordered(w, layout), f"On dims {layout.dims} a valid process lacks the order.")
    for layout in GLOBAL_FUTURE:
        values = numeric.eigenvalues(sampling.random_process(rng, layout, numeric.ValidSpan(layout)))
        twin = numeric.ordered_twin(values, layout)
        is_twin = numeric.is_ordered(twin, layout) and close(numeric.eigenvalues(twin), values)
        require(is_twin, f"On dims {layout.dims} a valid process has no ordered twin.")


valid_processes = Claim(
    "typical.valid-processes",
    "Main results",
    "For two agents with the dimension d = 2, 3, 4 on every wire, random valid processes, too, come closer to an order "
    "as they grow: their mean purity stays below 2/D, and their mean δ² falls faster than that.",
    caveat="The paper samples Wishart matrices, which are almost never valid processes unless every output is trivial. "
    "Here a Gaussian combination of the allowed strings is added to white noise, as much as positivity allows.",
)
_SAMPLES = {2: 20, 3: 6, 4: 2}


@valid_processes.sampled(
    "two agents with d = 2, 3, 4 on every wire. The means of D·δ² differ more than 4-fold and must only be in order, "
    "over 6 standard errors of their logarithms away; one Wishart matrix of each size is not valid",
    samples=sum(_SAMPLES.values()),
)
def _(rng: np.random.Generator) -> str:
    purities, distances = [], []
    for d, count in _SAMPLES.items():
        layout, size = Layout((d,) * 4), d**4
        spectra = np.array([ensembles.valid_process(rng, layout) for _ in range(count)])
        purities.append(size * np.mean((spectra**2).sum(axis=1)))
        distances.append(np.mean(block_variance(spectra, d)))
        require(purities[-1] < 2, f"For d = {d}, D·tr ρ² is {purities[-1]:.3g}.")
        factor = sampling.ginibre(rng, size, size)
        wishart = factor @ factor.conj().T
        require(not numeric.is_valid(wishart * d**2 / np.trace(wishart).real, layout), "A Wishart matrix is valid.")
    shown_distances = ", ".join(f"{x:.2g}" for x in distances)
    shown_purities = ", ".join(f"{x:.2f}" for x in purities)
    found = f"δ² is {shown_distances}, and D·tr ρ² is {shown_purities}."
    scaled = [d**4 * distance for d, distance in zip(_SAMPLES, distances, strict=True)]
    require(scaled == sorted(scaled, reverse=True), found)
    return found


wishart_law = Claim(
    "beyond.wishart-law",
    "eq:wishart_distance_bound",
    "Under chain divisibility, for square complex Wishart spectra with D = 64 and 256, D³ times the mean δ² is within "
    "13% of C_b (1 − D^(−1/3)), with C_2 = 11.65 and C_4 = 52.6. An asymptotic argument from the spacings of the GUE "
    "suggests the limit C_b, which is not proved.",
    formula=r"D^3\, \mathbb{E}\,\delta^2 \approx C_b\, (1 - D^{-1/3}), \qquad C_b"
    r" = 4\pi^2 \left(\frac{b^2 - 1}{12} + \sum_{k<b} \frac{(b - k)\, v_k}{b^2}\right)",
)
_LAW_SAMPLES, _LAW_TOLERANCE = {64: 400, 256: 200}, 0.13


@wishart_law.sampled(
    "b = 2 and 4, D = 64 and 256, against C_b (1 − D^(−1/3)), which allows for the soft edge. The tolerance is "
    "relative, and over 6 standard errors from each mean: false-alarm rate below 1e-9 in the normal approximation",
    samples=sum(_LAW_SAMPLES.values()),
    tolerance=_LAW_TOLERANCE,
)
def _(rng: np.random.Generator) -> str:
    found = []
    for size, count in _LAW_SAMPLES.items():
        spectra = np.array([ensembles.bidiagonal_wishart(rng, size, size) for _ in range(count)])
        for b in (2, 4):
            share = size**3 * np.mean(block_variance(spectra, b)) / printed.wishart_constant(b)
            found.append(f"{share:.2f} (D = {size}, b = {b})")
            within = abs(share / (1 - size ** (-1 / 3)) - 1) <= _LAW_TOLERANCE
            require(within, f"The mean is this share of the law: {found[-1]}.")
    return f"The means are these shares of the law: {', '.join(found)}."


CLAIMS = [measure_zero, valid_processes]
OWN_CLAIMS = [wishart_law]
