"""The squared Hilbert–Schmidt distance from ρ = W/D_O to the orbit of a total order."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations

from flint import arb

from ...core.errors import InputError, LimitError
from ...core.layout import Layout, OrderLike
from ..linear_algebra.spectra import Level, Spectrum, have_closed_forms
from ..numbers.algebraic import ZERO, Number, total
from ..numbers.precision import working_precision
from ..numbers.roots import endpoints, precisions
from .bridges import final_memory


def block_runs(multiplicities: Sequence[int], size: int) -> Iterator[tuple[dict[int, int], int]]:
    """Cut sorted levels into blocks: how often each level occurs in a block, and how many blocks are alike."""
    block: dict[int, int] = {}
    for level, left in enumerate(multiplicities):
        if block:  # Earlier levels left a block unfinished.
            block[level] = min(left, size - sum(block.values()))
            left -= block[level]
            if sum(block.values()) == size:
                yield block, 1
                block = {}
        if left >= size:
            yield {level: size}, left // size
        if left % size:
            block = {level: left % size}


def pair_weights(multiplicities: Sequence[int], size: int) -> dict[tuple[int, int], int]:
    """The variance within blocks is Σ weight · (λ_j − λ_k)² / size, over these pairs of levels."""
    return {
        (j, k): block[j] * block[k] for block, _ in block_runs(multiplicities, size) for j, k in combinations(block, 2)
    }


@dataclass(frozen=True)
class Distance:
    """δ², enclosed by ``lower`` and ``upper``, and in closed form when its degree is small."""

    value: Number | None
    formula: str
    """In the distinct eigenvalues λ1 > λ2 > … of W."""
    lower: Fraction
    upper: Fraction
    attained: bool
    """False when the chain has memory: the true distance may then be larger."""


def distance_squared(eigenvalues: Spectrum, layout: Layout, order: OrderLike = None, *, bits: int = 64) -> Distance:
    """The variance of ρ's spectrum within blocks of b (Theorem 2), for a positive operator of trace D_O."""
    fits_layout = eigenvalues.dimension == layout.dimension and eigenvalues.trace == layout.output_dimension
    if not (fits_layout and eigenvalues.is_positive()):
        raise InputError("The distance formula needs a positive operator of trace D_O.")
    b, attained = layout.last_output(order), final_memory(layout, order) == 1
    if eigenvalues.multiplicity_gcd % b == 0:
        return Distance(ZERO, "0", Fraction(0), Fraction(0), attained)
    levels, scale = eigenvalues.levels, b * layout.output_dimension**2
    weights = pair_weights([level.multiplicity for level in levels], b)
    formula = _formula(weights, scale)
    if have_closed_forms(levels[k] for pair in weights for k in pair):
        with suppress(LimitError):
            value = total((levels[j].value - levels[k].value) ** 2 * w for (j, k), w in weights.items()) / scale
            return Distance(value, formula, *value.enclosure(bits), attained)
    return Distance(None, formula, *_enclosure(levels, weights, scale, bits), attained)


def _formula(weights: dict[tuple[int, int], int], scale: int) -> str:
    terms = []
    for (j, k), weight in weights.items():
        square = f"(λ{j + 1} - λ{k + 1})^2"
        terms.append(f"{weight}*{square}" if weight > 1 else square)
    return f"({' + '.join(terms)})/{scale}"


def _enclosure(
    levels: Sequence[Level], weights: dict[tuple[int, int], int], scale: int, bits: int
) -> tuple[Fraction, Fraction]:
    for precision in precisions(128):
        with working_precision(precision):
            ball = arb(0)
            for (j, k), weight in weights.items():
                gap = levels[j].root.ball(precision) - levels[k].root.ball(precision)
                ball += gap * gap * weight
            ball /= scale
        if ball.rel_accuracy_bits() >= bits:
            return endpoints(ball)
        # The leading digits of a tiny distance need nearly equal eigenvalues told apart, which is slow.
        # So it is only bounded from above, unless more than the default bits were asked for.
        if bits <= 64 and ball < 1e-100:
            return Fraction(0), endpoints(ball)[1]
    raise AssertionError("unreachable")


def block_means(eigenvalues: Spectrum, size: int) -> Spectrum:
    """The nearest spectrum whose multiplicities are multiples of ``size``."""
    levels, means = eigenvalues.levels, Counter()
    for block, repeats in block_runs([level.multiplicity for level in levels], size):
        means[total(levels[k].value * count for k, count in block.items()) / size] += size * repeats
    return Spectrum.of_values(means)
