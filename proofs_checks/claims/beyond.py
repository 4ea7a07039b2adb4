"""The project's own results."""

from fractions import Fraction
from itertools import combinations_with_replacement, permutations, product

import numpy as np

from ... import numeric
from ...core.layout import Layout, wires_of
from ...numeric.accuracy.tolerance import COMPUTED, close
from ...numeric.causality import bridges as numeric_bridges
from ...numeric.causality import ordering as numeric_ordering
from ...numeric.linear_algebra.arrays import conjugate_by, squared_norm
from ...numeric.random import ensembles, sampling
from ...symbolic.causality import bridges, projectors
from ...symbolic.causality.projectors import AnyOperator
from .. import printed
from ..claim import Claim, listed, require
from .bridges import CHAINS
from .criterion import require_numeric_twin, require_twin_of_every_spectrum
from .distance import SHAPES, SYMBOLIC_SPECTRA, symbolic_spectrum
from .obstructions import GAP, RANK_LEMMA, SEARCH, least_rank, require_no_lower_rank, require_open_marginals
from .replacement import AGENT_COUNTS, ALL_DIMENSIONS

sharp_chain = Claim(
    "beyond.sharp-chain",
    "eq:chain_divisibility",
    "The multiplicity test is sufficient for every positive W of trace D_O exactly when the memory m_1 = 1, "
    "m_(k+1) = ⌈m_k · d_out(k)/d_in(k+1)⌉ ends at 1. So d_out(k) ≤ d_in(k+1) for every k is enough.",
    formula=r"m_{k+1} = \left\lceil \frac{m_k\, d_{k,O}}{d_{k+1,I}} \right\rceil, \qquad m_1 = m_n = 1",
)
_NOT_DIVISIBLE = [
    Layout(dims)
    for dims in [(2, 2, 3, 2), (1, 3, 4, 2), (1, 2, 1, 2, 4, 1), (1, 3, 2, 1, 2, 2), (1, 2, 1, 1, 1, 1, 3, 2)]
]
_THREE_AGENTS = [Layout((1, *inner, 1)) for inner in product(range(1, 5), repeat=4)]


@sharp_chain.general(f"sufficiency, with all eigenvalues symbolic; {listed(_NOT_DIVISIBLE)}")
def _() -> None:
    for layout in _NOT_DIVISIBLE:
        require(bridges.final_memory(layout) == 1, f"On dims {layout.dims} the memory does not end at 1.")
        require_twin_of_every_spectrum(layout)


@sharp_chain.general(f"necessity: tracing out input k + 1 leaves K_k ⊗ 1; {ALL_DIMENSIONS}", relies_on=RANK_LEMMA)
def _() -> None:
    for agents in AGENT_COUNTS:
        for order in permutations(range(agents)):
            require_open_marginals(order)


@sharp_chain.instances(
    "the least rank that the lemma allows is m_n, on all 256 three-agent chains with inner dimensions to 4",
    relies_on=RANK_LEMMA,
)
def _() -> None:
    for layout in _THREE_AGENTS:
        least, chain = least_rank(layout), bridges.links(layout)
        require(bridges.final_memory(layout) == least, f"On dims {layout.dims} the least rank is {least}.")
        require(least == 1 or any(sent > received for sent, received in chain), "d_out ≤ d_in is not enough.")


@sharp_chain.sampled("the same 256 chains: a twin where m_n = 1, else a circuit that attains rank m_n", samples=256)
def _(rng: np.random.Generator) -> str:
    memories = [numeric_bridges.final_memory(layout) for layout in _THREE_AGENTS]
    for layout, memory in zip(_THREE_AGENTS, memories, strict=True):
        if memory == 1:
            require_numeric_twin(rng, layout)
        else:
            rank = int((numeric.eigenvalues(sampling.random_circuit(rng, layout)) > COMPUTED).sum())
            require(rank == memory, f"On dims {layout.dims} a circuit of least memory has rank {rank}, not {memory}.")
    return f"{memories.count(1)} chains have m_n = 1."


_NEED_MEMORY = [Layout(dims) for dims in [(1, 3, 2, 1), (1, 2, 1, 2, 2, 1), (1, 4, 2, 1, 1, 1), (1, 3, 1, 2, 2, 1)]]


@sharp_chain.sampled(f"no rank below m_n: {SEARCH}; {listed(_NEED_MEMORY)}", len(_NEED_MEMORY), tolerance=GAP)
def _(rng: np.random.Generator) -> None:
    for layout in _NEED_MEMORY:
        require_no_lower_rank(rng, layout, numeric_bridges.final_memory(layout))


range_bound = Claim(
    "beyond.range-bound",
    "eq:distance_formula",
    "Under chain divisibility, for a state ρ whose spectrum has the range R, δ² ≤ bR²/4 and the distance in trace "
    "norm is at most bR/2.",
    formula=r"\delta^2 \le \tfrac14\, b R^2, \qquad \|\rho - \sigma\|_1 \le \tfrac12\, b R",
)


@range_bound.instances(
    "every sorted spectrum proportional to whole numbers from 0 to 4; (D, b) = (4, 2), (6, 2), (6, 3), (8, 4)"
)
def _() -> None:
    for size, b in ((4, 2), (6, 2), (6, 3), (8, 4)):
        for weights in filter(any, combinations_with_replacement(range(4, -1, -1), size)):
            values = [Fraction(weight, sum(weights)) for weight in weights]
            means, (squared, absolute) = printed.block_means(values, b), printed.range_bounds(values[0] - values[-1], b)
            require(printed.distance_as_variance(values, b) <= squared, f"δ² exceeds the bound for {weights}.")
            error = sum(abs(value - means[j // b]) for j, value in enumerate(values))
            require(error <= absolute, f"The trace norm exceeds the bound for {weights}.")


@range_bound.sampled("spectra from flat to nearly pure, D = 24, b = 2, 3, 4", samples=200)
def _(rng: np.random.Generator) -> None:
    for concentration in np.geomspace(0.01, 10, 200):
        values = rng.dirichlet(np.full(24, concentration))
        for b in (2, 3, 4):
            squared, absolute = printed.range_bounds(np.ptp(values), b)
            require(numeric_ordering.block_variance(values, b) <= squared + COMPUTED, "δ² exceeds the bound.")
            require(numeric_ordering.trace_norm_error(values, b) <= absolute + COMPUTED, "The trace norm exceeds it.")


noise_baseline = Claim(
    "beyond.noise-baseline",
    "eq:purity_bound",
    "White noise has every order, and at trace 1 it lies at the squared distance tr ρ² − 1/D from a state ρ. So the "
    "purity bound holds with no change of agents.",
    formula=r"\left\|\rho - \tfrac{1}{D}\mathbf{1}\right\|_2^2 = \operatorname{tr}\rho^2 - \tfrac1D",
)


@noise_baseline.general(f"white noise is ordered: {ALL_DIMENSIONS}. Its distance: {SYMBOLIC_SPECTRA}")
def _() -> None:
    for agents in AGENT_COUNTS:
        noise = AnyOperator().replace(wires_of(range(agents)))
        require(
            all(projectors.ordered_part(noise, o) == noise for o in permutations(range(agents))), "It is unordered."
        )
    for blocks, b in SHAPES:
        free = symbolic_spectrum(blocks * b - 1)
        values = [*free, 1 - sum(free)]
        found = printed.purity([value - sum(values) / len(values) for value in values])
        require(found == printed.noise_distance(values), f"For D = {len(values)} the distance is not as stated.")


@noise_baseline.sampled(f"a Wishart matrix on each of {listed(CHAINS)}", samples=len(CHAINS))
def _(rng: np.random.Generator) -> None:
    for layout in CHAINS:
        size, noise = layout.dimension, numeric.processes.white_noise(layout)
        require(numeric.is_ordered(noise, layout), "White noise is not ordered.")
        values = ensembles.dense_wishart(rng, size, size)
        rho = conjugate_by(sampling.haar_unitary(rng, size), np.diag(values))
        found = squared_norm(rho - noise / layout.output_dimension)
        require(close(found, printed.noise_distance(list(values))), f"For D = {size} the distance is {found:.6g}.")


wishart_rate = Claim(
    "beyond.wishart-rate",
    "eq:wishart_distance_bound",
    "Under chain divisibility and for b = 2, the mean δ² of square complex Wishart spectra falls from D = 16 to "
    "D = 256 about as D⁻³, not as the bound's D⁻¹.",
    formula=rf"{printed.RATE_FACTORS[0]} \le D^{{{-printed.RATE}}}\, \mathbb{{E}}\,\delta^2"
    rf" \le {printed.RATE_FACTORS[1]} \qquad (b = 2;\ D = 16,\ 256)",
)


@wishart_rate.sampled(
    "the slope of the log of the mean from D = 16 to D = 256 must lie within the tolerance of −3. Its standard "
    "error is about 0.02. D³ times each mean must lie in the displayed range, whose ends are over 6 standard errors "
    "away. So the false-alarm rate is below 1e-9 in the normal approximation",
    samples=600,
    tolerance=0.3,
)
def _(rng: np.random.Generator) -> str:
    small, large = (
        np.mean([numeric_ordering.block_variance(ensembles.bidiagonal_wishart(rng, d, d), 2) for _ in range(count)])
        for d, count in ((16, 450), (256, 150))
    )
    slope = np.log(large / small) / np.log(16)
    require(abs(slope - printed.RATE) <= 0.3, f"The slope is {slope:.2f}.")
    least, most = printed.RATE_FACTORS
    for dimension, mean in ((16, small), (256, large)):
        factor = mean * dimension**-printed.RATE
        require(least <= factor <= most, f"At D = {dimension}, D³δ² is {factor:.3g}.")
    return f"The slope is {slope:.2f}; D³δ² is {small * 16**3:.1f} at D = 16 and {large * 256**3:.1f} at D = 256."


CLAIMS = [sharp_chain, range_bound, noise_baseline, wishart_rate]
