"""Evidence that a rank or a spectrum cannot be ordered, which does not ask the criterion under test."""

from collections.abc import Callable
from itertools import count
from random import Random

import numpy as np

from ... import numeric
from ...core.layout import Layout, Order, OrderLike, wires_of
from ...numeric.random import sampling
from ...symbolic import Matrix
from ...symbolic.causality import projectors
from ...symbolic.causality.projectors import AnyOperator
from ..claim import Inconclusive, require

RANK_LEMMA = "Tracing out a factor of dimension d multiplies the rank of a positive operator by at most d."
SEARCH = "alternating projections from a random start stay further than the tolerance from the order (a search)"
GAP = 0.1
"""In Frobenius norm. At the least rank the searches end within 0.03; one rank lower, 0.6 or more away."""
_STEPS = 80


def plain_hermitian(size: int) -> Matrix:
    """A fixed real symmetric matrix with entries from −9 to 9, and no structure."""
    random = Random(size)
    drawn = {(j, k): int(19 * random.random()) - 9 for j in range(size) for k in range(j + 1)}
    return Matrix.of([[drawn[max(j, k), min(j, k)] for k in range(size)] for j in range(size)])


def require_open_marginals(order: Order) -> None:
    """Once the later agents are traced out, an ordered process is K_k ⊗ 1 on the output of agent k."""
    w = projectors.ordered_part(AnyOperator(), order)
    for k, agent in enumerate(order):
        marginal = w.replace(wires_of(order[k + 1 :]))
        require(marginal.replace([2 * agent + 1]) == marginal, f"The marginal fails for the order {order}.")


def least_rank(layout: Layout, order: OrderLike = None) -> int:
    """What those marginals and the rank lemma allow: rank K_k · d_out(k) ≤ rank K_(k+1) · d_in(k+1)."""
    dims, least = layout.reordered(order).dims, 1
    for sent, received in zip(dims[1:-1:2], dims[2::2], strict=True):
        least = next(rank for rank in count(1) if rank * received >= least * sent)
    return least * dims[-1]


def _gap_to_order(rng: np.random.Generator, layout: Layout, allowed: Callable[[np.ndarray], np.ndarray]) -> float:
    """Project in turn onto the ordered operators of trace D_O, and onto those whose spectrum is allowed.

    ``allowed`` takes ascending eigenvalues to the nearest allowed ones.
    """
    span, size = numeric.OrderedSpan(layout), layout.dimension
    ordered, gap = span.project(sampling.random_hermitian(rng, size)), np.inf
    for _ in range(_STEPS):
        values, vectors = np.linalg.eigh(ordered)
        candidate = (vectors * allowed(values)) @ vectors.conj().T
        ordered = span.project(candidate) + np.eye(size) * (layout.output_dimension - np.trace(candidate).real) / size
        gap = float(np.linalg.norm(ordered - candidate))
    return gap


def require_no_lower_rank(rng: np.random.Generator, layout: Layout, least: int) -> None:
    def gap_at(rank: int) -> float:
        is_kept = np.arange(layout.dimension) >= layout.dimension - rank
        return _gap_to_order(rng, layout, lambda values: np.maximum(values, 0) * is_kept)

    gap = gap_at(least - 1)
    require(gap > GAP, f"On dims {layout.dims} a rank below {least} comes within {gap:.2g} of the order.")
    if gap_at(least) > GAP:
        raise Inconclusive(f"On dims {layout.dims} the search also misses a rank that is attained.")


def require_unreachable(rng: np.random.Generator, layout: Layout, spectrum: np.ndarray) -> None:
    gap = _gap_to_order(rng, layout, lambda _: np.sort(spectrum))
    require(gap > GAP, f"On dims {layout.dims} the spectrum comes within {gap:.2g} of the order.")
