"""The assertions that a certificate can hold, each with its proof. docs/certificates.md has the format."""

from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise, permutations
from math import ceil, floor
from typing import Any

from flint import arb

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
from ...symbolic.linear_algebra.characteristic_polynomial import Polynomial
from ...symbolic.linear_algebra.spectra import have_closed_forms, polynomial_gcd
from ...symbolic.numbers.algebraic import ONE, ZERO
from ...symbolic.numbers.roots import endpoints, precisions
from ...symbolic.unitaries import twins
from ...symbolic.unitaries.cliffords import Circuit

_FINE_BITS = memory.BITS + 4


@dataclass(frozen=True)
class Step:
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


def dyadic_interval(ball: arb, bits: int) -> tuple[Fraction, Fraction]:
    """Multiples of 2^−bits, strictly around the ball."""
    low, high = endpoints(ball)
    return Fraction(floor(low * 2**bits) - 1, 2**bits), Fraction(ceil(high * 2**bits) + 1, 2**bits)


def _intervals(levels: Spectrum, least_bits: int = 32) -> list[tuple[Fraction, Fraction]]:
    for bits in precisions(least_bits):
        found = [dyadic_interval(level.root.ball(2 * bits), bits) for level in levels.levels]
        if all(above[0] > below[1] for above, below in pairwise(found)):
            return found
    raise AssertionError("unreachable")


def _times(first: Polynomial, second: Polynomial) -> Polynomial:
    product = [ZERO] * (len(first) + len(second) - 1)
    for j, a in enumerate(first):
        for k, b in enumerate(second):
            product[j + k] += a * b
    return product


def _over(polynomial: Polynomial, monic: Polynomial) -> Polynomial:
    rest, quotient = list(polynomial), []
    while len(rest) >= len(monic):
        quotient.append(rest.pop())
        for k, c in enumerate(monic[:-1], len(rest) - len(monic) + 1):
            rest[k] -= quotient[-1] * c
    return quotient[::-1]


def eigenvalues(w: Operator, bits: int = 32) -> list[dict[str, Any]]:
    """One linear factor per closed form, or else the square-free decomposition, with zero apart."""
    levels = symbolic.spectrum(w)
    located = list(zip(levels.levels, _intervals(levels, bits), strict=True))
    closed = have_closed_forms(levels.levels)
    linear = [(x, interval) for x, interval in located if closed or x.root.coefficients == (0, 1)]
    groups = [{"polynomial": [-x.value, ONE], "multiplicity": x.multiplicity, "intervals": [i]} for x, i in linear]
    if closed:
        return groups
    limits.CERTIFIED_EIGENVALUES.check(len(located))
    rest, count = [ONE], 0
    for polynomial, repeats in levels.polynomials:
        for _ in range(repeats):
            rest = _times(rest, polynomial[next(k for k, c in enumerate(polynomial) if c) :])
    distinct = _over(rest, rest := polynomial_gcd(rest, [c * k for k, c in enumerate(rest)][1:]))
    while len(distinct) > 1:
        repeated, count = polynomial_gcd(rest, distinct), count + 1
        if intervals := [i for x, i in located if x.multiplicity == count and x.root.coefficients != (0, 1)]:
            groups.append({"polynomial": _over(distinct, repeated), "multiplicity": count, "intervals": intervals})
        rest, distinct = _over(rest, repeated), repeated
    return groups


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


def orderability(w: Operator, order: Order, group: str = "global") -> Step | None:
    """``None`` where there is no exact answer."""
    layout, statement = w.layout, {"order": order, "group": group}
    limits.CERTIFIED_DIMENSION.check(layout.dimension)
    finding = symbolic.orderability(w, order)
    if finding.answer is Answer.NO:
        if finding.ground == "majorization":
            return Step("not_orderable", [w], statement, {"eigenvalues": eigenvalues(w, _FINE_BITS)})
        by_spectrum = finding.ground in ("multiplicity", "rank")
        return Step("not_orderable", [w], statement, {"eigenvalues": eigenvalues(w)} if by_spectrum else {})
    if has_ordered_support(w, order):
        sizes = (layout.dimension // layout.without(wires).dimension for wires in layout.blocks(group))
        return by_factors(w, order, group, list(map(Matrix.identity, sizes)))
    if group == "same-time" and layout.agents == 2 and (obstruction := symbolic.same_time_obstruction(w)):
        return Step("not_orderable", [w], statement, {"probes": obstruction.probes})
    twin = (
        twins.global_twin(w, symbolic.spectrum(w), order)
        if group == "global"
        else twins.restricted_twin(w, order, group)
    )
    proved = group == "global" and finding.answer is Answer.YES
    if twin is None:
        return Step("orderable", [w], statement, _spectral_proof(w, order)) if proved else None
    if isinstance(twin.unitary, Circuit):
        factors = [twin.unitary.matrix(layout.sites_of(wires)) for wires in layout.blocks(group)]
        return by_factors(w, order, group, factors)
    return Step("orderable", [w], statement, {"twin": twin.image, "eigenvalues": eigenvalues(w)})


def distance(w: Operator, order: Order) -> Step:
    levels = symbolic.spectrum(w)
    found = symbolic.distance_squared(levels, w.layout, order)
    bounds: tuple[Any, Any] = (found.value, found.value)
    if not have_closed_forms(levels.levels) and found.upper:
        # The checker knows the eigenvalues only as well as their intervals.
        intervals, size = _intervals(levels), w.layout.dimension
        slack = 8 * size * max(b - a for a, b in intervals) * intervals[0][1] / w.layout.output_dimension**2
        scale = 2 ** (slack.denominator // slack.numerator).bit_length()
        bounds = (
            Fraction(max(0, floor((found.lower - slack) * scale)), scale),
            Fraction(ceil((found.upper + slack) * scale), scale),
        )
    return Step(
        "distance", [w], {"order": order, "lower": bounds[0], "upper": bounds[1]}, {"eigenvalues": eigenvalues(w)}
    )


def score(w: Operator, game: Game, strategy: Strategy) -> Step:
    table = [[settings, outcomes, weight] for (settings, outcomes), weight in sorted(game.coefficients.items())]
    statement = {
        "table": table,
        "outcomes": game.outcomes,
        "causal_bound": scores.causal_bound(game),
        "value": scores.game_value(game, w, strategy),
    }
    return Step("game", [w], statement, {"instruments": strategy})
