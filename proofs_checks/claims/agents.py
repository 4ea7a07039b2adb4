"""Splitting and merging agents."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate, product
from math import gcd

import numpy as np

from ... import numeric, symbolic
from ...core.layout import Layout
from ...numeric.accuracy.tolerance import close
from ...numeric.causality import bridges as numeric_bridges
from ...symbolic import Spectrum
from ...symbolic.causality import bridges
from .. import printed
from ..claim import Claim, require
from .obstructions import GAP, SEARCH, require_unreachable

THREE = Layout.qubits(3)
MERGED = THREE.grouped([[0], [1, 2]])
SPECTRUM = {Fraction(2): 2, Fraction(2, 3): 6, Fraction(0): 56}
"""Of trace 8, with g = 2."""

split_merge = Claim(
    "agents.split-merge",
    "eq:final_output_rule",
    "A positive W of trace 8 on three qubit pairs, with g(W) = 2, can be given the order {1} ≺ {2} ≺ {3}, and not "
    "{1} ≺ {2,3}.",
)
_SCOPE = "the spectrum 2 ×2, 2/3 ×6, 0 ×56"


@split_merge.instances(
    f"{_SCOPE}, with its twin",
    relies_on="Proposition 1 (prop1.multiplicities), and for other spectra Theorem 1 (thm1.characterization).",
)
def _() -> None:
    eigenvalues = Spectrum.of_values(SPECTRUM)
    twin = symbolic.ordered_twin(eigenvalues, THREE)
    require(symbolic.is_ordered(twin) and symbolic.spectrum(twin) == eigenvalues, "The split order is not reached.")
    b = MERGED.dims[printed.open_wire(MERGED.order())]
    require(any(count % b for count in SPECTRUM.values()), f"The merged output's {b} divides every multiplicity.")


@split_merge.sampled(f"{_SCOPE}: its twin, and for the merged agents {SEARCH}", tolerance=GAP)
def _(rng: np.random.Generator) -> None:
    values = np.repeat([float(value) for value in SPECTRUM], list(SPECTRUM.values()))
    twin = numeric.ordered_twin(values, THREE)
    require(numeric.is_ordered(twin, THREE) and close(numeric.eigenvalues(twin), values), "The split order is missed.")
    require_unreachable(rng, MERGED, values)


depth = Claim(
    "agents.depth",
    "eq:last_agent_depth_rule_app",
    "With one dimension d ≥ 2 on all wires, chain divisibility means that the groups' sizes do not decrease, "
    "and then a positive W of trace D_O reaches the order exactly when the last group holds at most ℓ_d(W) pairs.",
    formula=r"|G_m| \le \ell_d(W) = \max\{\ell : d^\ell \mid g(W)\}",
)
_CASES = [(2, 2), (2, 3), (2, 4), (3, 2), (3, 3), (4, 2), (6, 2)]
_DEPTH_SCOPE = (
    "all group sizes, and flat spectra of rank g = 1, d, d², …, D_O, and 2 and 3 where they divide D; "
    f"(d, pairs) = {', '.join(map(str, _CASES))}"
)


def _group_sizes(pairs: int) -> Iterator[tuple[int, ...]]:
    """Every way to cut a row of so many pairs into groups."""
    for count in range(1, pairs + 1):
        yield from (sizes for sizes in product(range(1, pairs + 1), repeat=count) if sum(sizes) == pairs)


def _groupings() -> Iterator[tuple[int, tuple[int, ...], Layout, int]]:
    """Each case: d, the groups' sizes, their layout, and the rank of a flat spectrum."""
    for d, pairs in _CASES:
        elementary = Layout((d,) * 2 * pairs)
        ranks = [g for g in sorted({2, 3, *(d**k for k in range(pairs + 1))}) if elementary.dimension % g == 0]
        for sizes in _group_sizes(pairs):
            groups = [range(end - size, end) for size, end in zip(sizes, accumulate(sizes), strict=True)]
            yield from ((d, sizes, elementary.grouped(groups), rank) for rank in ranks)


def _reached_by_rule(d: int, sizes: tuple[int, ...], layout: Layout, rank: int) -> bool:
    """For a flat spectrum of this rank."""
    return sizes[-1] <= printed.divisibility_depth(d, gcd(rank, layout.dimension - rank))


def _require_size_rule(sizes: tuple[int, ...], divisible: bool) -> None:
    require(divisible == printed.sizes_are_chain_divisible(sizes), f"The rule fails for the sizes {sizes}.")


@depth.instances(
    f"the rule is the multiplicity condition of Theorem 1; {_DEPTH_SCOPE}. Twins are exhibited up to D = 64",
    relies_on="Proposition 1 where the order is not reached, and Theorem 1 above D = 64.",
)
def _() -> None:
    for d, sizes, layout, rank in _groupings():
        divisible = bridges.is_chain_divisible(layout)
        _require_size_rule(sizes, divisible)
        if not divisible:
            continue
        b, reached = layout.last_output(), _reached_by_rule(d, sizes, layout, rank)
        passes = rank % b == 0 and (layout.dimension - rank) % b == 0
        require(reached == passes, f"For d = {d}, sizes {sizes} and rank {rank} the rule and Theorem 1 differ.")
        if reached and layout.dimension <= 64:
            flat = Spectrum.of_values({Fraction(layout.output_dimension, rank): rank, 0: layout.dimension - rank})
            twin = symbolic.ordered_twin(flat, layout)
            require(symbolic.is_ordered(twin) and symbolic.spectrum(twin) == flat, f"Sizes {sizes} have no twin.")


@depth.sampled(
    f"chain divisibility for {_DEPTH_SCOPE}. Up to D = 81, a twin where the rule says that the order is reached; "
    f"at D = 16, where it says not, {SEARCH}",
    samples=len(_CASES),
    tolerance=GAP,
)
def _(rng: np.random.Generator) -> None:
    for d, sizes, layout, rank in _groupings():
        divisible = numeric_bridges.is_chain_divisible(layout)
        _require_size_rule(sizes, divisible)
        if not divisible or layout.dimension > 81:
            continue
        flat = np.repeat([layout.output_dimension / rank, 0.0], [rank, layout.dimension - rank])
        if _reached_by_rule(d, sizes, layout, rank):
            twin = numeric.ordered_twin(flat, layout)
            is_twin = numeric.is_ordered(twin, layout) and close(numeric.eigenvalues(twin), flat)
            require(is_twin, f"For d = {d}, sizes {sizes} and rank {rank} there is no twin.")
        elif layout.dimension == 16:
            require_unreachable(rng, layout, flat)


CLAIMS = [split_merge, depth]
