"""Causal separability: membership of the class qc-cc, with the robustness to both kinds of noise."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ...core import limits
from ...core.budget import Budget
from ...core.cones import NOISES, Network, Roles
from ...core.errors import InputError
from ...core.layout import Layout, Order
from ...core.verdicts import Answer
from ...numeric.sdp.classes import usual_robustness
from ...symbolic import Operator
from ...symbolic.causality import validity
from ...symbolic.classes.candidates import Strategy
from ...symbolic.numbers.algebraic import ZERO
from .enclosures import Enclosure, robustness, undecided


@dataclass(frozen=True)
class Decision:
    answer: Answer
    reason: str
    robustness: dict[str, Enclosure] = field(default_factory=dict)
    order: Order | None = None
    decomposition: Strategy | None = None


def separable_class(layout: Layout) -> Network:
    limits.SDP_DIMENSION.check(layout.dimension)
    return Network("qc-cc", Roles.of(layout))


def caveat(layout: Layout) -> str:
    """What a "no" rests on, where that goes beyond arXiv:1807.10557."""
    if Roles.of(layout).separable_is_qc_cc:
        return ""
    return (
        " That shows that it is not in qc-cc. For so many agents, that every separable process is in qc-cc"
        " is taken from reports of arXiv:2609.20774 and arXiv:2609.18559."
    )


def decide(w: Operator, noises: Sequence[str]) -> Decision:
    """For the paper's claims. Yes and no come with a proof, and Ctrl-C raises ``KeyboardInterrupt``."""
    with Budget() as budget:
        return _decide(w, noises, budget)


def _decide(w: Operator, noises: Sequence[str], budget: Budget) -> Decision:
    layout = w.layout
    nothing: dict[str, Enclosure] = dict.fromkeys(NOISES, Enclosure(ZERO, ZERO))
    if violations := validity.violations(w):
        raise InputError(f"Separability is a property of valid processes. {violations[0].message}")
    if orders := validity.support_orders(w, 1):
        return Decision(Answer.YES, f"It has the order {layout.spell(orders[0])}.", nothing, orders[0])
    network, found = separable_class(layout), {}
    for done, noise in enumerate(noises):
        budget.begin(len(noises) - done)
        found[noise] = robustness(network, [w.to_dense().matrix], noise, usual_robustness(layout), budget)
        if found[noise].is_zero:
            reason = "It is an exactly checked sum of blocks, one per order."
            return Decision(Answer.YES, reason, nothing, None, found[noise].strategy)
    if any(bounds.bound for bounds in found.values()):
        return Decision(Answer.NO, f"An exactly checked witness S has tr(S W) < 0.{caveat(layout)}", found)
    return Decision(Answer.UNKNOWN, undecided(found[noises[0]].failure, budget), found)
