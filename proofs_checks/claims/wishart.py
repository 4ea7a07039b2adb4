"""Wishart spectra: their purity, and the bounds that follow."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import sympy

from ...core.layout import Layout
from ...numeric.causality.ordering import block_variance
from ...numeric.random import ensembles, sampling
from ...numeric.random.typicality import balanced_layout, optimized_cost
from ...symbolic.index_calculus.contraction import gram_moment
from .. import printed
from ..claim import Claim, Inconclusive, require
from .statistics import FALSE_ALARM, distribution_gap, distribution_margin, mean_margin

_SAMPLES = 20_000
_TEST = f"empirical Bernstein test, false-alarm rate {FALSE_ALARM:g} each"


def _many_spectra(rng: np.random.Generator, dimension: int, columns: int, count: int = _SAMPLES) -> np.ndarray:
    g = sampling.ginibre(rng, count * dimension, columns).reshape(count, dimension, columns)
    values = np.linalg.eigvalsh(g @ g.conj().mT)
    return values / values.sum(axis=1, keepdims=True)


def _is_surely_positive(function: Any) -> bool:
    """For positive arguments, because all coefficients of its numerator and denominator have one sign."""
    signs = {c > 0 for c in [*function.numer.coeffs(), *function.denom.coeffs()]}
    return bool(function) and len(signs) == 1


purity = Claim(
    "wishart.purity",
    "eq:wishart_general_purity",
    "For a D × s matrix G of independent standard complex Gaussian entries, the mean purity of GG†/tr GG† is "
    "(D + s)/(Ds + 1).",
    formula=r"\mathbb{E}\operatorname{tr}\rho^2 = \frac{D + s}{Ds + 1}",
)


@purity.general(
    "Wick contraction with D and s symbolic",
    relies_on="Wick's theorem, and the independence of a Gaussian vector's length and direction.",
)
def _() -> None:
    field, dimension, columns = sympy.field("D, s", sympy.QQ)
    square, squared_trace = (field(gram_moment(cycles, *field.symbols)) for cycles in ([2], [1, 1]))
    found = square / squared_trace
    require(found == printed.mean_purity(dimension, columns), f"The mean purity is {found}.")


@purity.sampled(f"(D, s) = (2, 2), (4, 4), (3, 6); {_TEST}", samples=_SAMPLES)
def _(rng: np.random.Generator) -> None:
    for dimension, columns in ((2, 2), (4, 4), (3, 6)):
        purities = (_many_spectra(rng, dimension, columns) ** 2).sum(axis=1)
        gap = abs(purities.mean() - printed.mean_purity(dimension, columns))
        require(
            gap <= mean_margin(purities, 1), f"For D = {dimension}, s = {columns} the mean is {purities.mean():.4f}."
        )


bounds = Claim(
    "wishart.bounds",
    "eq:wishart_probability_bound",
    "For square complex Wishart spectra, the mean squared distance is at most 2D/(D² + 1), which is O(2^−Q). Markov's "
    "inequality bounds P(δ > ε) by that over ε². Both vanish as D grows, and the induced bound does as min(D, s) "
    "grows.",
    caveat="These are upper bounds, and need not be the rate: under chain divisibility and for b = 2, the mean falls "
    "much faster (beyond.wishart-rate).",
    formula=r"\mathbb{E}\,\delta^2 \le \frac{2D}{D^2 + 1}, \qquad"
    r" \mathbb{P}(\delta > \varepsilon) \le \frac{1}{\varepsilon^2} \frac{2D}{D^2 + 1}",
)


@bounds.general(
    "D, s and ε symbolic",
    relies_on="Markov's inequality, wishart.purity and thm2.purity-bound; without chain divisibility, "
    "beyond.noise-baseline.",
)
def _() -> None:
    _, dimension, columns, epsilon = sympy.field("D, s, epsilon", sympy.QQ)
    bound = printed.mean_distance_bound(dimension)
    require(bound == printed.mean_purity(dimension, dimension), f"The bound {bound} is not the mean purity.")
    require(printed.markov_bound(dimension, epsilon) == bound / epsilon**2, "It is not Markov's bound.")
    # Each lies between 0 and a function that plainly vanishes: 2/D = 2·2^−Q, and 1/D + 1/s ≤ 2/min(D, s).
    require(_is_surely_positive(bound) and _is_surely_positive(2 / dimension - bound), "It is not below 2/D.")
    slack = 1 / dimension + 1 / columns - printed.mean_purity(dimension, columns)
    require(_is_surely_positive(slack), "The induced bound is not below 1/D + 1/s.")


_BOUND_SAMPLES, _EPSILON = 3000, 1 / 2
_BOUND_SCOPE = f"D = 12, 16 with b = 2 and b = D; {_TEST}"
"""Below D = 8 Markov's bound exceeds 1, and so says nothing."""


def _squared_distances(rng: np.random.Generator) -> Iterator[tuple[int, np.ndarray]]:
    for dimension in (12, 16):
        spectra = _many_spectra(rng, dimension, dimension, _BOUND_SAMPLES)
        for b in (2, dimension):
            yield dimension, block_variance(spectra, b)


def _require_mean_below(samples: np.ndarray, bound: float, most: float, what: str) -> None:
    """For samples in [0, 1] that can reach ``most``."""
    if bound + mean_margin(np.full(len(samples), most), 1) >= most:
        raise Inconclusive(f"{what} cannot exceed the bound {bound:.3g}, so the test says nothing.")
    require(samples.mean() - mean_margin(samples, 1) <= bound, f"{what} is {samples.mean():.4f}, above {bound:.4f}.")


@bounds.sampled(f"the mean; {_BOUND_SCOPE}", samples=_BOUND_SAMPLES)
def _(rng: np.random.Generator) -> None:
    for dimension, squares in _squared_distances(rng):
        # A pure state has δ² = 1 − 1/b ≥ 1/2.
        _require_mean_below(squares, printed.mean_distance_bound(dimension), 1 / 2, f"For D = {dimension} the mean δ²")


@bounds.sampled(f"Markov's bound at ε = 1/2; {_BOUND_SCOPE}", samples=_BOUND_SAMPLES)
def _(rng: np.random.Generator) -> None:
    for dimension, squares in _squared_distances(rng):
        far = (squares > _EPSILON**2).astype(float)
        _require_mean_below(far, printed.markov_bound(dimension, _EPSILON), 1, f"For D = {dimension}, P(δ > ε)")


simple = Claim(
    "wishart.simple-spectrum",
    "subsec:wishart_typicality",
    "Square Wishart spectra are almost surely simple, so they miss the multiplicity condition whenever b > 1.",
)


@simple.sampled(
    "D = 4, 16, 64: every gap exceeds the tolerance. By level repulsion a false alarm has a chance below 1e-9",
    samples=150,
    tolerance=1e-13,
)
def _(rng: np.random.Generator) -> str:
    spectra = [ensembles.dense_wishart(rng, size, size) for size in (4, 16, 64) for _ in range(50)]
    gap = min(float(-np.diff(values).max()) for values in spectra)
    require(gap > 1e-13, f"Two eigenvalues lie within {gap:.2g}.")
    return f"The smallest gap is {gap:.2g}."


haar = Claim(
    "wishart.haar",
    "eq:balanced_wishart",
    "Half of a Haar-random pure state on two systems of dimension D has the law of a normalised square complex "
    "Wishart matrix.",
)
_HAAR_SAMPLES = 4000


@haar.sampled(
    "the largest eigenvalue for D = 2 and 3, from the last column of a Haar unitary; two-sample Kolmogorov–Smirnov "
    f"test, false-alarm rate {FALSE_ALARM:g} each",
    samples=_HAAR_SAMPLES,
    tolerance=distribution_margin(_HAAR_SAMPLES),
    relies_on="Both laws are unitarily invariant, so only their spectra can differ.",
)
def _(rng: np.random.Generator) -> str:
    gaps = []
    for dimension in (2, 3):
        size = dimension**2
        # The phases that QR leaves arbitrary do not change a reduced state.
        unitaries = np.linalg.qr(sampling.ginibre(rng, _HAAR_SAMPLES * size, size).reshape(-1, size, size)).Q
        schmidt = np.linalg.svd(unitaries[..., -1].reshape(-1, dimension, dimension), compute_uv=False)
        spectra = _many_spectra(rng, dimension, printed.wishart_columns(dimension), _HAAR_SAMPLES)
        gaps.append(distribution_gap(schmidt[:, 0] ** 2, spectra[:, -1]))
        require(
            gaps[-1] <= distribution_margin(_HAAR_SAMPLES), f"For D = {dimension} the laws are {gaps[-1]:.2f} apart."
        )
    return f"The distribution functions differ by at most {max(gaps):.3f}."


figure = Claim(
    "wishart.figure",
    "fig:cost",
    "With Q = 4, 6, 8 qubits for two agents, or Q = 6, 8 for three, spread evenly over a divisible chain, the "
    "optimizer's least cost equals the distance formula, and its mean falls as Q grows.",
    caveat="The caption compares spectra of trace 1 with processes of trace D_O. Divide the processes by D_O.",
)
_POINTS = {2: (4, 6, 8), 3: (6, 8)}


def _least_cost(rng: np.random.Generator, layout: Layout, reduce: bool) -> float:
    """Of a random spectrum. It must be the formula's value."""
    values = ensembles.bidiagonal_wishart(rng, layout.dimension, layout.dimension)
    stated = printed.distance_as_variance(list(values), layout.last_output())
    cost = optimized_cost(values, layout, rng, reduce=reduce)
    require(cost >= stated * (1 - 1e-6), f"A cost {cost:.6g} is below the formula's {stated:.6g}.")
    if cost > stated * (1 + 1e-6):
        raise Inconclusive(f"The optimizer stopped at {cost:.6g}, above the formula's {stated:.6g}.")
    return cost


@figure.sampled(
    "the spectral fit from random starts, Q = 4, 6, 8 (two agents) and 6, 8 (three); with and without the "
    "reduction to K up to Q = 6. The tolerance is relative. Successive means differ over 10-fold and must only "
    f"be in order: false-alarm rate below {FALSE_ALARM:g} in the normal approximation for their logarithms",
    samples=60,
    tolerance=1e-6,
)
def _(rng: np.random.Generator) -> str:
    found = []
    for agents, sizes in _POINTS.items():
        means = []
        for layout in (balanced_layout(qubits, agents) for qubits in sizes):
            costs = [_least_cost(rng, layout, reduce=layout.dimension > 64 or sample % 2 == 0) for sample in range(12)]
            means.append(np.mean(costs))
        found.append(f"{agents} agents: " + ", ".join(f"{mean:.2g}" for mean in means))
        require(means == sorted(means, reverse=True), f"The mean costs do not fall. {found[-1]}.")
    return f"Mean costs for {'; '.join(found)}."


CLAIMS = [purity, bounds, simple, haar, figure]
