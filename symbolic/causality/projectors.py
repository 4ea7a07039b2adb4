"""The linear constraints of valid and ordered processes, written with replacement maps alone.

The same functions act on operators and on ``AnyOperator``, so an identity proved for the latter is an
identity of this very code, in all dimensions.
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any, Protocol, Self, TypeVar

from ...core.layout import Order, input_of, output_of, wires_of


class Replaceable(Protocol):
    def replace(self, wires: Iterable[int]) -> Self: ...
    def __add__(self, other: Any, /) -> Self: ...
    def __sub__(self, other: Any, /) -> Self: ...


R = TypeVar("R", bound=Replaceable)


def valid_part(w: R, agents: int) -> R:
    """The projection onto the span of valid processes: 1 − Π(1 − O + IO) + Π(IO)."""
    loops = w
    for agent in range(agents):
        loops = loops - loops.replace([output_of(agent)]) + loops.replace([input_of(agent), output_of(agent)])
    return w - loops + w.replace(wires_of(range(agents)))


def order_constraints(w: R, order: Order) -> list[R]:
    """For each agent, [1 − O] applied after all later agents are replaced. All vanish on an ordered process."""
    residuals = []
    for agent in reversed(order):
        residuals.append(w - w.replace([output_of(agent)]))
        w = w.replace([input_of(agent), output_of(agent)])
    return residuals[::-1]


def ordered_part(w: R, order: Order) -> R:
    """The projection onto the span of the processes with this total order."""
    result = w
    for residual in order_constraints(w, order):
        result = result - residual
    return result


class AnyOperator:
    """A combination of replacement maps applied to an arbitrary operator on wires of arbitrary dimensions.

    The maps are commuting idempotents, so this is a polynomial modulo x² = x, one variable per wire.
    """

    def __init__(self, terms: Mapping[frozenset[int], int] | None = None) -> None:
        self.terms = {frozenset[int](): 1} if terms is None else {wires: c for wires, c in terms.items() if c}

    def replace(self, wires: Iterable[int]) -> "AnyOperator":
        added = frozenset(wires)
        terms: Counter[frozenset[int]] = Counter()
        for replaced, coefficient in self.terms.items():
            terms[replaced | added] += coefficient
        return AnyOperator(terms)

    def __add__(self, other: "AnyOperator") -> "AnyOperator":
        return AnyOperator({key: self.terms.get(key, 0) + other.terms.get(key, 0) for key in self.terms | other.terms})

    def __sub__(self, other: "AnyOperator") -> "AnyOperator":
        return self + AnyOperator({wires: -coefficient for wires, coefficient in other.terms.items()})

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __eq__(self, other: object) -> bool:
        return self.terms == other.terms if isinstance(other, AnyOperator) else NotImplemented
