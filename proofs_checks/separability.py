"""Deciding causal separability: the numeric layer proposes, and the exact layer checks."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import TypeVar

from ..core import limits
from ..core.cones import NOISES, Cone
from ..core.errors import InputError, LimitError
from ..core.layout import Order
from ..core.verdicts import Answer
from ..symbolic import Number, Operator, validity
from ..symbolic import separability as exact
from ..symbolic.numbers import ZERO
from ..symbolic.separability import Decomposition, Witness

T = TypeVar("T")
INCOMPLETE = (
    "For these agents no exact characterisation is known, and the process is not shown to lie in the known cone."
)


@dataclass(frozen=True)
class Enclosure:
    """Proved bounds on a robustness, each with its proof. A lower bound of 0 needs none."""

    lower: Number = ZERO
    upper: Number | None = None
    witness: Witness | None = None
    decomposition: Decomposition | None = None


@dataclass(frozen=True)
class Decision:
    answer: Answer
    reason: str
    robustness: dict[str, Enclosure] = field(default_factory=dict)
    order: Order | None = None
    decomposition: Decomposition | None = None


def _best(candidates: Iterable[T], worth: Callable[[T], Number | None], sign: int) -> tuple[Number, T] | None:
    checked: list[tuple[Number, T]] = []
    for candidate in candidates:
        with suppress(LimitError):
            if (value := worth(candidate)) is not None and (not checked or (value - checked[-1][0]).sign() == sign):
                checked.append((value, candidate))
    return checked[-1] if checked else None


def decide(w: Operator, noises: Iterable[str] = NOISES) -> Decision:
    """Yes and no come with a proof."""
    from ..numeric.semidefinite import SolverFailure
    from ..numeric.separability import robustness

    layout, nothing = w.layout, dict.fromkeys(NOISES, Enclosure(ZERO, ZERO))
    if violations := validity.violations(w):
        raise InputError(f"Separability is a property of valid processes. {violations[0].message}")
    if orders := validity.support_orders(w, 1):
        return Decision(Answer.YES, f"It has the order {layout.spell(orders[0])}.", nothing, orders[0])
    limits.SDP_DIMENSION.check(layout.dimension)
    array, found, trouble = w.to_dense().matrix.to_numpy(), {}, ""
    for noise in noises:
        try:
            hint = robustness(array, layout, noise)
        except SolverFailure as failure:
            found[noise], trouble = Enclosure(), f"The solver failed: {failure}"
            continue
        if noise == "random" and hint.value < 1e-6 and (blocks := exact.separation(w, hint.without_noise(layout))):
            return Decision(Answer.YES, "It is an exactly checked sum of blocks, one per order.", nothing, None, blocks)
        upper = _best(exact.decompositions(w, hint.blocks, noise), lambda d, noise=noise: d.weight(w, noise), -1)
        duals = exact.witnesses(layout, [hint.witness, *hint.multipliers, hint.forbidden], noise)
        lower = _best(duals, lambda s, noise=noise: s.bound(w, noise), 1)
        (low, witness), (high, blocks) = lower if lower and lower[0] > 0 else (ZERO, None), upper or (None, None)
        found[noise] = Enclosure(low, high, witness, blocks)
    if any(bounds.witness for bounds in found.values()):
        return Decision(Answer.NO, "An exactly checked witness S has tr(S W) < 0.", found)
    near = "Neither a decomposition nor a witness passed the exact check: it lies on or near the boundary."
    return Decision(Answer.UNKNOWN, trouble or (near if Cone.of(layout).complete else INCOMPLETE), found)
