"""Splitting and merging agents."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate, product

import numpy as np

from ... import numeric, symbolic
from ...core.layout import Layout
from ...core.verdicts import Answer
from ...numeric import bridges as numeric_bridges
from ...numeric import ordering as numeric_ordering
from ...numeric.spectra import cluster
from ...numeric.tolerance import close
from ...symbolic import Spectrum, bridges, ordering
from .. import printed
from ..claim import Claim, require

THREE = Layout.qubits(3)
MERGED = THREE.grouped([[0], [1, 2]])
SPECTRUM = {Fraction(2): 2, Fraction(2, 3): 6, Fraction(0): 56}
"""Of trace 8, with g = 2."""

split_merge = Claim(
    "agents.split-merge",
    "eq:final_output_rule",
    "With g(W) = 2 on three qubit pairs, the order {1} ≺ {2} ≺ {3} can be reached and {1} ≺ {2,3} cannot.",
)
_SCOPE = "the spectrum 2 ×2, 2/3 ×6, 0 ×56"


@split_merge.instances(f"{_SCOPE}, with its twin", relies_on="Proposition 1 (prop1.multiplicities).")
def _() -> None:
    eigenvalues = Spectrum.of_values(SPECTRUM)
    twin = symbolic.ordered_twin(eigenvalues, THREE)
    require(symbolic.is_ordered(twin) and symbolic.spectrum(twin) == eigenvalues, "The split order is not reached.")
    finding = symbolic.orderability(twin.group_agents([[0], [1, 2]]))
    require((finding.answer, finding.ground) == (Answer.NO, "multiplicity"), finding.reason)


@split_merge.sampled(_SCOPE)
def _(_: np.random.Generator) -> None:
    values = np.repeat([float(value) for value in SPECTRUM], list(SPECTRUM.values()))
    twin = numeric.ordered_twin(values, THREE)
    require(numeric.is_ordered(twin, THREE) and close(numeric.eigenvalues(twin), values), "The split order is missed.")
    finding = numeric_ordering.spectral_test(values, MERGED)
    require((finding.answer, finding.ground) == (Answer.NO, "multiplicity"), finding.reason)


depth = Claim(
    "agents.depth",
    "eq:last_agent_depth_rule_app",
    "With one dimension d ≥ 2 on all wires, chain divisibility means that the groups' sizes do not decrease, "
    "and then the order is reached exactly when the last group holds at most ℓ_d(W) pairs.",
    formula=r"|G_m| \le \ell_d(W) = \max\{\ell : d^\ell \mid g(W)\}",
)
_CASES = [(2, 2), (2, 3), (2, 4), (3, 2), (3, 3), (4, 2), (6, 2)]
_DEPTH_SCOPE = f"all group sizes, and g = 1, 2, 3, d, d², …; (d, pairs) = {', '.join(map(str, _CASES))}"


def _groupings() -> Iterator[tuple[int, tuple[int, ...], Layout, int]]:
    for d, pairs in _CASES:
        elementary = Layout((d,) * 2 * pairs)
        ranks = [g for g in sorted({2, 3, *(d**k for k in range(pairs + 1))}) if elementary.dimension % g == 0]
        for count in range(1, pairs + 1):
            for sizes in (s for s in product(range(1, pairs + 1), repeat=count) if sum(s) == pairs):
                groups = [range(end - size, end) for size, end in zip(sizes, accumulate(sizes), strict=True)]
                yield from ((d, sizes, elementary.grouped(groups), rank) for rank in ranks)


def _require_depth_rule(sizes: tuple[int, ...], divisible: bool, answer: Answer, most: int | None) -> None:
    require(divisible == printed.sizes_are_chain_divisible(sizes), f"The rule fails for the sizes {sizes}.")
    if divisible:
        require(
            most is not None and answer is Answer.of(sizes[-1] <= most), f"Sizes {sizes} with ℓ = {most}: {answer}."
        )


@depth.instances(_DEPTH_SCOPE, relies_on="Theorem 1 (thm1.characterization).")
def _() -> None:
    for d, sizes, layout, rank in _groupings():
        flat = Spectrum.of_values({Fraction(layout.output_dimension, rank): rank, 0: layout.dimension - rank})
        answer = ordering.spectral_test(flat, layout).answer
        _require_depth_rule(sizes, bridges.is_chain_divisible(layout), answer, flat.depth(d))


@depth.sampled(_DEPTH_SCOPE, samples=len(_CASES))
def _(_: np.random.Generator) -> None:
    for d, sizes, layout, rank in _groupings():
        flat = np.repeat([layout.output_dimension / rank, 0.0], [rank, layout.dimension - rank])
        answer = numeric_ordering.spectral_test(flat, layout).answer
        _require_depth_rule(sizes, numeric_bridges.is_chain_divisible(layout), answer, cluster(flat, 1e-10).depth(d))


CLAIMS = [split_merge, depth]
