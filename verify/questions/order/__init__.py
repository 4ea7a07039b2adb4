"""``order``: the ordered twin and its unitary, or the obstruction."""

from dataclasses import replace
from typing import Any, Unpack

from ....core.layout import OrderLike
from ...process import Process
from ...reading.options import Reading
from ..hints import hints_if_invalid, load_or_advise
from .exact import order_exactly
from .floating import order_numerically
from .question import Question
from .result import Ordering


def ordered(process: Process, order: OrderLike, group: str, seed: int = 0) -> Ordering:
    process.layout.blocks(group)
    question = Question(process, process.layout.order(order), group, seed)
    return order_exactly(question) if process.exact else order_numerically(question)


def order(
    source: Any, order: OrderLike = None, *, unitary: str = "global", seed: int = 0, **reading: Unpack[Reading]
) -> Ordering:
    """Can a unitary of this group give the operator this order? By default, the order as written.

    >>> order("ocb").ordered_process
    '(IIII + IZZI)/4'
    """
    process = load_or_advise(source, reading)
    return replace(ordered(process, order, unitary, seed), hints=hints_if_invalid(process, source, reading))
