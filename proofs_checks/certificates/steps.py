"""The assertions that a certificate can hold, each with its proof. docs/certificates.md has the format."""

from dataclasses import dataclass, field
from fractions import Fraction
from itertools import permutations
from math import ceil, floor
from typing import Any

from ... import symbolic
from ...core import limits
from ...core.errors import LimitError
from ...core.games import Game
from ...core.layout import Order
from ...core.sequences import without_trivial_wires
from ...core.verdicts import Answer
from ...symbolic import Matrix, Operator, Spectrum
from ...symbolic.causality import memory
from ...symbolic.causality.bridges import final_memory
from ...symbolic.causality.validity import has_ordered_support
from ...symbolic.games import scores
from ...symbolic.games.instruments import Strategy
from ...symbolic.linear_algebra.spectra import have_closed_forms
from ...symbolic.unitaries import twins
from ...symbolic.unitaries.cliffords import Circuit
from .spectra import eigenvalues, isolating_intervals

_FINE_BITS = memory.BITS + 4
"""Where a proof compares sums of eigenvalues, the checker needs narrower intervals than those that found it."""


@dataclass(frozen=True)
class Step:
    """One assertion. ``statement`` has its keys other than the kind and the operators."""

    kind: str
    operators: list[Operator]
    statement: dict[str, Any] = field(default_factory=dict)
    proof: dict[str, Any] = field(default_factory=dict)


def validity(w: Operator) -> Step:
    return Step("valid", [w], {"holds": symbolic.is_valid(w)})


def ordered(w: Operator, order: Order) -> Step:
    return Step("ordered", [w], {"order": order, "holds": symbolic.is_ordered(w, order)})


def all_orders(w: Operator) -> list[Step]:
    """Whether it is valid, and whether it has each order."""
    return [validity(w), *(ordered(w, order) for order in permutations(range(w.layout.agents)))]


def spectrum(w: Operator) -> Step:
    return Step("spectrum", [w], {"eigenvalues": eigenvalues(w)})


def equivalent(w: Operator, image: Operator) -> Step:
    return Step("equivalent", [w, image], {}, {"eigenvalues": eigenvalues(w)})


def transforms(w: Operator, unitary: Operator, image: Operator) -> Step:
    return Step("transforms", [w, unitary, image])


def trace(*factors: Operator) -> Step:
    product = factors[0]
    for factor in factors[1:]:
        product = product @ factor
    return Step("trace", list(factors), {"value": product.trace()})


def by_factors(w: Operator, order: Order, group: str, factors: list[Matrix]) -> Step:
    return Step("orderable", [w], {"order": order, "group": group}, {"factors": factors})


def _spectral_proof(w: Operator, order: Order) -> dict[str, Any]:
    if final_memory(w.layout, order) == 1:
        return {"eigenvalues": eigenvalues(w)}
    sequence = memory.Chain(symbolic.spectrum(w), without_trivial_wires(w.layout, order)).sequence
    if sequence is None:
        raise LimitError("The search for a sequence of the eigenvalues passed its limit.")
    return {"eigenvalues": eigenvalues(w, _FINE_BITS), "sequence": sequence}


def _obstruction_proof(w: Operator, ground: str) -> dict[str, Any]:
    if ground == "majorization":
        return {"eigenvalues": eigenvalues(w, _FINE_BITS)}
    if ground in ("multiplicity", "rank"):
        return {"eigenvalues": eigenvalues(w)}
    return {}  # The checker sees for itself that the operator is not positive, or has the wrong trace.


def orderability(w: Operator, order: Order, group: str = "global") -> Step | None:
    """``None`` where there is no exact answer."""
    layout, statement = w.layout, {"order": order, "group": group}
    limits.CERTIFIED_DIMENSION.check(layout.dimension)
    finding = symbolic.orderability(w, order)
    if finding.answer is Answer.NO:
        return Step("not_orderable", [w], statement, _obstruction_proof(w, finding.ground))
    if has_ordered_support(w, order):
        sizes = (layout.dimension // layout.without(wires).dimension for wires in layout.blocks(group))
        return by_factors(w, order, group, list(map(Matrix.identity, sizes)))
    if group == "same-time" and layout.agents == 2 and (obstruction := symbolic.same_time_obstruction(w)):
        return Step("not_orderable", [w], statement, {"probes": obstruction.probes})
    if group == "global":
        twin = twins.global_twin(w, symbolic.spectrum(w), order)
        if twin is None and finding.answer is Answer.YES:
            return Step("orderable", [w], statement, _spectral_proof(w, order))
    else:
        twin = twins.restricted_twin(w, order, group)
    if twin is None:
        return None
    if isinstance(twin.unitary, Circuit):
        factors = [twin.unitary.matrix(layout.sites_of(wires)) for wires in layout.blocks(group)]
        return by_factors(w, order, group, factors)
    return Step("orderable", [w], statement, {"twin": twin.image, "eigenvalues": eigenvalues(w)})


def _distance_slack(w: Operator, levels: Spectrum) -> Fraction:
    """How far the formula can move while each eigenvalue stays in its interval, which is all that the checker knows."""
    intervals = isolating_intervals(levels)
    widest, largest_eigenvalue = max(high - low for low, high in intervals), intervals[0][1]
    return 8 * w.layout.dimension * widest * largest_eigenvalue / w.layout.output_dimension**2


def distance(w: Operator, order: Order) -> Step:
    levels = symbolic.spectrum(w)
    found = symbolic.distance_squared(levels, w.layout, order)
    lower = upper = found.value
    if not have_closed_forms(levels.levels) and found.upper:
        slack = _distance_slack(w, levels)
        denominator = 2 ** floor(1 / slack).bit_length()
        lower = Fraction(max(0, floor((found.lower - slack) * denominator)), denominator)
        upper = Fraction(ceil((found.upper + slack) * denominator), denominator)
    return Step("distance", [w], {"order": order, "lower": lower, "upper": upper}, {"eigenvalues": eigenvalues(w)})


def score(w: Operator, game: Game, strategy: Strategy) -> Step:
    table = [[settings, outcomes, weight] for (settings, outcomes), weight in sorted(game.coefficients.items())]
    statement = {
        "table": table,
        "outcomes": game.outcomes,
        "causal_bound": scores.causal_bound(game),
        "value": scores.game_value(game, w, strategy),
    }
    return Step("game", [w], statement, {"instruments": strategy})
