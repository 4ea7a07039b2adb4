"""The distance to a total order: Theorem 2 and the spiked family."""

from fractions import Fraction
from typing import Any

import numpy as np
import sympy

from ... import numeric, symbolic
from ...numeric.accuracy.tolerance import COMPUTED, close
from ...numeric.causality import ordering as numeric_ordering
from ...numeric.linear_algebra.arrays import conjugate_by, squared_norm
from ...numeric.random import ensembles, sampling
from ...symbolic import Spectrum
from .. import printed
from ..claim import Claim, listed, require
from .bridges import CHAINS

SHAPES = [(1, 3), (3, 1), (2, 2), (8, 2), (3, 3), (2, 4)]
SYMBOLIC_SPECTRA = f"all eigenvalues symbolic; (blocks, b) = {', '.join(map(str, SHAPES))}"


def symbolic_spectrum(size: int) -> list[Any]:
    """Generators of a polynomial ring over ℚ, in which equality is decided by a normal form."""
    return list(sympy.ring(f"v:{size}", sympy.QQ)[1:])


formula = Claim(
    "thm2.distance",
    "thm:distance_formula",
    "Under chain divisibility, the squared distance from a state ρ to a total order is the variance of its sorted "
    "spectrum within blocks of b. The two printed forms agree, and the block means are optimal, sorted and "
    "normalised.",
    formula=r"\delta^2 = \sum_a \sum_{j \in B_a} (\nu_j - \bar\nu_a)^2"
    r" = \operatorname{tr}\rho^2 - b \sum_a \bar\nu_a^2",
)


@formula.general(SYMBOLIC_SPECTRA, relies_on="The Hoffman–Wielandt inequality, and Theorem 1 (thm1.characterization).")
def _() -> None:
    for blocks, b in SHAPES:
        symbols = symbolic_spectrum(blocks * b + blocks)
        values, trial = symbols[blocks:], symbols[:blocks]
        means, variance = printed.block_means(values, b), printed.distance_as_variance(values, b)
        require(variance == printed.distance_from_purity(values, b), f"The two forms differ for b = {b}.")
        cost = printed.purity([value - trial[j // b] for j, value in enumerate(values)])
        excess = b * printed.purity([x - mean for x, mean in zip(trial, means, strict=True)])
        require(cost == variance + excess, "Another block spectrum does not cost the variance plus squares.")
        require(b * sum(means) == sum(values), "The block means are not normalised.")
        # A sorted, non-negative spectrum is a sum of non-negative gaps.
        sorted_means = [*printed.block_means([sum(values[j:]) for j in range(len(values))], b), 0]
        steps = (sorted_means[a] - sorted_means[a + 1] for a in range(blocks))
        require(all(c >= 0 for step in steps for c in step.coeffs()), "The block means need not be sorted.")


@formula.instances(
    f"the spectrum 1, 4, 9, … normalised: the twin of its block means lies at that distance; {listed(CHAINS[:4])}"
)
def _() -> None:
    for layout in CHAINS[:4]:
        b, squares = layout.last_output(), [k * k for k in range(layout.dimension, 0, -1)]
        values = [Fraction(square, sum(squares)) for square in squares]
        eigenvalues = Spectrum.of_values(value * layout.output_dimension for value in values)
        found = symbolic.distance_squared(eigenvalues, layout).value
        require(found == printed.distance_from_purity(values, b), f"On dims {layout.dims} the distance is {found}.")
        means = [mean * layout.output_dimension for mean in printed.block_means(values, b) for _ in range(b)]
        twin = symbolic.ordered_twin(Spectrum.of_values(means), layout)
        require(symbolic.is_ordered(twin), f"On dims {layout.dims} the block means are not reached.")
        # The twin is unitarily equivalent to diag(means), and that unitary takes diag(values) to this distance.
        reached = [
            x.value / layout.output_dimension for x in symbolic.spectrum(twin).levels for _ in range(x.multiplicity)
        ]
        gap = sum((x - y) ** 2 for x, y in zip(reached, values, strict=True))
        require(gap == found, f"On dims {layout.dims} the twin lies at {gap}.")


@formula.sampled(f"a Wishart matrix, its twin and 3 other ordered spectra on each of {listed(CHAINS)}", len(CHAINS))
def _(rng: np.random.Generator) -> None:
    for layout in CHAINS:
        size, b = layout.dimension, layout.last_output()
        values = ensembles.dense_wishart(rng, size, size)
        rho = conjugate_by(sampling.haar_unitary(rng, size), np.diag(values))
        twin = numeric.ordered_twin(values, layout)
        require(numeric.is_ordered(twin * layout.output_dimension, layout), "The nearest point is not ordered.")
        reached = squared_norm(conjugate_by(numeric.unitary_between(rho, twin), rho) - twin)
        for stated in (printed.distance_as_variance(list(values), b), printed.distance_from_purity(list(values), b)):
            require(close(reached, stated), f"On dims {layout.dims} the distance is {reached:.6g}, not {stated:.6g}.")
        for _ in range(3):
            other = sampling.random_process(rng, layout, numeric.OrderedSpan(layout)) / layout.output_dimension
            require(squared_norm(values - numeric.eigenvalues(other)) >= reached - COMPUTED, "Another one is nearer.")


purity_bound = Claim(
    "thm2.purity-bound",
    "eq:purity_bound",
    "Under chain divisibility, the squared distance from a state ρ is at most its purity.",
    formula=r"\delta^2 \le \operatorname{tr}\rho^2",
)


@purity_bound.general(f"the difference is b times a sum of squares; {SYMBOLIC_SPECTRA}", "Theorem 2 (thm2.distance).")
def _() -> None:
    for blocks, b in SHAPES:
        values = symbolic_spectrum(blocks * b)
        slack = printed.purity_bound(values) - printed.distance_as_variance(values, b)
        require(slack == b * printed.purity(printed.block_means(values, b)), f"The difference is {slack} for b = {b}.")


@purity_bound.sampled("spectra from flat to nearly pure, D = 12, b = 2, 3, 4, 12", samples=200)
def _(rng: np.random.Generator) -> None:
    for concentration in np.geomspace(0.01, 10, 200):
        values = rng.dirichlet(np.full(12, concentration))
        for b in (2, 3, 4, 12):
            found = numeric_ordering.block_variance(values, b)
            require(found <= printed.purity_bound(list(values)) + COMPUTED, f"δ² = {found:.6g} exceeds the bound.")


spiked = Claim(
    "spiked.distance",
    "eq:spiked_hs_distance",
    "Under chain divisibility, the spiked family p|ψ⟩⟨ψ| + (1 − p)/D with 0 ≤ p ≤ 1 stays at the squared distance "
    "p²(1 − 1/b), whatever D is.",
    formula=r"\delta^2 = p^2 \left(1 - \frac1b\right)",
)


@spiked.general("p, D and b symbolic", relies_on="Theorem 2 (thm2.distance).")
def _() -> None:
    _, p, dimension, b = sympy.field("p, D, b", sympy.QQ)
    floor = (1 - p) / dimension
    # Only the first block is not constant: it holds the spike and b − 1 copies of the floor.
    mean = (p + floor + (b - 1) * floor) / b
    found = (p + floor - mean) ** 2 + (b - 1) * (floor - mean) ** 2
    require(found == printed.spiked_distance(p, b), f"The distance is {found}.")


@spiked.sampled("random p; D = 12, 120, 1200; b = 2, 3, 4", samples=9)
def _(rng: np.random.Generator) -> None:
    for dimension in (12, 120, 1200):
        for b in (2, 3, 4):
            p = rng.uniform(0.1, 1)
            found = numeric_ordering.block_variance(ensembles.spiked(dimension, p), b)
            require(
                close(found, printed.spiked_distance(p, b)), f"For p = {p:.4f}, b = {b} the distance is {found:.6g}."
            )


CLAIMS = [formula, purity_bound, spiked]
