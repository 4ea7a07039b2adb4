"""What certificates say about classes of processes."""

from collections.abc import Mapping, Sequence
from typing import Any

from ...core.layout import Order
from ...core.verdicts import Answer
from ...symbolic import Number, Operator
from ..classes.enclosures import Enclosure
from ..classes.separability import Decision
from .steps import Step


def _proof(found: Enclosure) -> dict[str, Any]:
    return {"strategy": found.strategy and found.strategy.blocks, "bound": found.bound and found.bound.multipliers}


def _membership_proof(found: Enclosure) -> dict[str, Any]:
    """The bound, which shows that it is no member, or else the strategy, which shows that it is one."""
    return _proof(found) | ({"strategy": None} if found.bound else {})


def _robustness(elements: list[Operator], noise: str, found: Enclosure, **against: Any) -> list[Step]:
    if found.strategy is None or found.is_zero:
        return []
    statement = {"noise": noise, "lower": found.lower, "upper": found.upper}
    return [Step("robustness", elements, statement | against, _proof(found))]


def separability(w: Operator, decision: Decision) -> list[Step]:
    if decision.answer is Answer.YES:
        blocks = decision.decomposition
        proof = {"strategy": blocks.blocks, "bound": None} if blocks else {"order": decision.order}
        return [Step("separable", [w], {"holds": True}, proof)]
    witnessed = [found for found in decision.robustness.values() if found.bound]
    verdict = [Step("separable", [w], {"holds": False}, _membership_proof(found)) for found in witnessed[:1]]
    return verdict + [step for noise, found in decision.robustness.items() for step in _robustness([w], noise, found)]


def membership(
    elements: list[Operator],
    order: Order | None,
    holds: Mapping[str, bool],
    solved: Mapping[str, Enclosure],
    noise: str,
) -> list[Step]:
    """``solved`` has the classes that needed the solver."""
    proof = {name: _membership_proof(found) for name, found in solved.items() if found.bound or found.is_zero}
    verdict = [Step("classes", elements, {"order": order, "holds": holds}, proof)] if holds else []
    about = {} if order is None else {"order": order}
    bounded = (_robustness(elements, noise, found, against=name, **about) for name, found in solved.items())
    return verdict + [step for steps in bounded for step in steps]


def optimum(
    kind: str,
    operators: list[Operator],
    statement: Mapping[str, Any],
    bounds: Mapping[str, Sequence[Number]],
    solved: Mapping[str, Enclosure],
) -> Step:
    """``optimum`` or ``discrimination``. A proof that gives none of the stated bounds is left out."""
    proof = {}
    for name, found in solved.items():
        assert found.strategy and found.bound and found.upper is not None
        blocks, multipliers = found.strategy.blocks, found.bound.multipliers[: found.bound.network.sinks[0]]
        proof[name] = {
            "strategy": blocks if any(found.lower == lower for lower, _ in bounds.values()) else None,
            "bound": multipliers if any(found.upper == upper for _, upper in bounds.values()) else None,
        }
    return Step(kind, operators, {**statement, "bounds": bounds}, proof)
