"""Theorem 2 and the purity bound, for any number N of blocks of any length b."""

from collections.abc import Callable
from typing import Any

from ...symbolic.index_calculus.index_operators import Array
from ...symbolic.index_calculus.index_values import Model
from ...symbolic.index_calculus.indices import Index, Sum, Unknown, total
from .. import printed
from ..failures import require
from ..proof import Pairs, Proof
from .definitions import CHAIN_DIVISIBLE, N, b

NU = Unknown("ν", (N, b), "real")
"""The eigenvalues of ρ, by block and by place in the block."""
_SQUARES = "squares of real numbers are not negative"


def _square(value: Sum) -> Sum:
    return value * value


def mean(block: Any) -> Sum:
    return total((b,), lambda j: NU(block, j)) / b


def cost(trial: Callable[[Any], Sum]) -> Sum:
    """Against the spectrum that has the value trial(a) all through block a."""
    return total((N, b), lambda block, j: _square(NU(block, j) - trial(block)))


def purity() -> Sum:
    return total((N, b), lambda block, j: _square(NU(block, j)))


def purity_of_means() -> Sum:
    return total((N,), lambda block: _square(mean(block))) * b


def _require_printed(expression: Sum, formula: Callable[[list[Any], int], Any]) -> None:
    for blocks, length in ((2, 3), (3, 2)):
        model = Model({N: blocks, b: length})
        stated = formula(list(model.example(NU).values()), length)
        require(model.values(expression) == [stated], f"They differ for {blocks} blocks of {length}.")


formula = Proof(CHAIN_DIVISIBLE)
formula.lemma(
    "thm1.characterization",
    "The normalised orbit is the set of positive operators of trace 1 whose multiplicities b divides.",
)
formula.textbook(
    "sorting puts equal values side by side",
    "Those are the operators of trace 1 whose sorted spectrum has one value x(a) ≥ 0 all through each block a.",
)
formula.textbook(
    "Hoffman–Wielandt inequality",
    "Such an operator σ is no nearer to ρ than its sorted spectrum is to the sorted spectrum ν of ρ.",
    r"\|\rho - \sigma\|_2^2 \ge \sum_{a,j} (\nu_{a,j} - x_a)^2",
)


@formula.identities(
    "That sum is the variance about the block means m, plus squares.",
    r"\sum_{a,j} (\nu_{a,j} - x_a)^2 = \sum_{a,j} (\nu_{a,j} - m_a)^2 + b \sum_a (x_a - m_a)^2, \qquad"
    r" m_a = \frac{1}{b} \sum_j \nu_{a,j}",
)
def _() -> Pairs:
    trial = Unknown("x", (N,), "real")
    yield cost(trial), cost(mean) + total((N,), lambda block: _square(trial(block) - mean(block))) * b


formula.textbook(_SQUARES, "So the squared distance is at least the variance.")


@formula.identities(
    "The means are normalised, and the difference of two is a mean of differences of eigenvalues.",
    r"b \sum_a m_a = \sum_{a,j} \nu_{a,j}, \qquad m_a - m_{a'} = \frac{1}{b^2} \sum_{j,j'} (\nu_{a,j} - \nu_{a',j'})",
)
def _() -> Pairs:
    early, late = Index("a", N), Index("a′", N)
    yield total((N,), mean) * b, total((N, b), NU)
    yield mean(early) - mean(late), total((b, b), lambda j, k: NU(early, j) - NU(late, k)) / b**2


formula.textbook(
    "a mean of non-negative numbers is not negative", "So the means are sorted and not negative: an allowed spectrum."
)
formula.textbook("spectral theorem", "ρ has a unitary V of eigenvectors.")


@formula.identities(
    "The operator σ with those eigenvectors and the block means attains the variance. The two printed forms agree.",
    r"\|\rho - \sigma\|_2^2 = \sum_{a,j} (\nu_{a,j} - m_a)^2 = \operatorname{tr} \rho^2 - b \sum_a m_a^2",
)
def _() -> Pairs:
    vectors = Array.any("V", N, b, kind="unitary")
    rho, nearest = (Array.diagonal((N, b), x).conjugated_by(vectors) for x in (NU, lambda block, _: mean(block)))
    yield ((rho - nearest).dagger() @ (rho - nearest)).trace(), cost(mean)
    yield (rho @ rho).trace(), purity()
    yield cost(mean), purity() - purity_of_means()


@formula.tie("For 2 blocks of 3 and 3 blocks of 2, these sums are the printed formulas of the other checks.")
def _() -> None:
    _require_printed(cost(mean), printed.distance_as_variance)
    _require_printed(purity() - purity_of_means(), printed.distance_from_purity)


bound = Proof(CHAIN_DIVISIBLE)
bound.lemma("thm2.distance", "The squared distance is the variance about the block means m.")


@bound.identities("The purity exceeds it by a sum of squares.", r"\sum_{a,j} \nu_{a,j}^2 - \delta^2 = b \sum_a m_a^2")
def _() -> Pairs:
    yield purity() - cost(mean), purity_of_means()


bound.textbook(_SQUARES, "So the bound holds.", r"\delta^2 \le \operatorname{tr} \rho^2")


@bound.tie("For 2 blocks of 3 and 3 blocks of 2, the first sum is the printed bound of the other checks.")
def _() -> None:
    _require_printed(purity(), lambda values, _: printed.purity_bound(values))


PROOFS = {"thm2.distance": formula, "thm2.purity-bound": bound}
