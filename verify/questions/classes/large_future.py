"""Classes of a source that is too large for the solver only because of its global future."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from math import sqrt

import numpy as np

from ....core import limits
from ....core.budget import Budget
from ....core.cones import Network, Roles
from ....core.layout import Layout, input_of
from ....core.verdicts import Answer
from ....numeric.accuracy.error_bounds import Accuracy
from ....numeric.accuracy.tolerance import Allowance
from ....numeric.linear_algebra import maps
from ....numeric.sdp.classes import widened
from ....symbolic import Dense
from ....symbolic.linear_algebra import tensors
from ...backends import Exact, Floating
from ...process import Process, backend_of
from ...reading.arrays.assembly.stacks import from_elements
from ...superinstrument import elements_of, sum_of
from . import linear_classes, membership
from .bounds import Bounds
from .membership import Membership, as_process, without_solver

_PURE = "It is pure and has no order, and a pure process is no mixture."
_OPEN = "Without its global future it may be in the class, and with it the program is too large."


def future_wires(roles: Roles) -> list[int]:
    return list(map(input_of, roles.future))


def _widened(array: np.ndarray, layout: Layout, future: list[int]) -> np.ndarray:
    before = tuple(wire for wire in layout.wires if wire not in future)
    return widened(array, layout.dims, before, tuple(layout.wires))


@dataclass(frozen=True, kw_only=True)
class _TracedAccuracy(Accuracy):
    """Of tr_F W. Since tr(S tr_F W) is tr((S ⊗ 1) W), a witness meets the error of W itself."""

    whole: Accuracy
    widen: Callable[[np.ndarray], np.ndarray]

    def along(self, direction: np.ndarray) -> Allowance:
        return self.whole.along(self.widen(direction))

    def doubt(self, hidden: float, scale: float) -> str:
        return self.whole.doubt(hidden, scale)


def _without_the_future(whole: Process, future: list[int]) -> Process:
    layout = whole.layout.without(future)
    if whole.exact:
        return Process(Exact(layout, whole.operator.partial_trace(future)))
    array, own = backend_of(whole).array, backend_of(whole).measured.accuracy
    floor = own.floor * (whole.layout.dimension // layout.dimension)
    accuracy = _TracedAccuracy(floor, whole=own, widen=partial(_widened, layout=whole.layout, future=future))
    return Process(Floating(layout, maps.partial_trace(array, whole.layout.dims, future), accuracy))


def _witness_for(process: Process, reduced: Process, future: list[int]) -> Process | None:
    """S ⊗ 1 for each outcome, unless that is too large for an exact matrix."""
    layout = process.layout
    if not process.exact:
        matrix = _widened(backend_of(reduced).array, layout, future)
    elif layout.dimension <= limits.EXACT_DIMENSION.most:
        matrix = tensors.with_identity(reduced.operator.to_dense().matrix, layout.dims, future)
    else:
        return None
    return from_elements([as_process(layout, matrix)] * len(elements_of(process)))


def _last_blocks(process: Process) -> dict[str, Process]:
    elements = elements_of(process)
    return {f"all, outcome {k}": each for k, each in enumerate(elements, 1)} if len(elements) > 1 else {"all": process}


def _is_pure_without_an_order(whole: Process) -> bool:
    """Each order's part of a pure process is a multiple of it, and so would give it that order."""
    if whole.exact:
        w = whole.operator
        square = w.matrix.trace_with(w.matrix) if isinstance(w, Dense) else (w @ w).trace()
        return square == w.trace() ** 2 and backend_of(whole).first_orders() == ([], [])
    own = backend_of(whole)
    values, error = own.measured.eigenvalues, own.measured.accuracy.frobenius.explained
    # With a weight ε beside the largest eigenvalue, the parts may differ from multiples by √ε.
    impurity = float(np.abs(values[1:]).sum()) + error
    lenient = own.measured.accuracy.overridden(10 * sqrt(impurity * values[0]), own.array)
    return values[1] <= error and Floating(whole.layout, own.array, lenient).first_orders() == ([], [])


def decide(process: Process, roles: Roles, name: str, noise: str, budget: Budget, figure: bool) -> Membership:
    """``qc-qc`` depends on tr_F Σ W_r alone. The smaller classes need that to be in ``qc-cc``, and more."""
    whole, future = sum_of(process), future_wires(roles)
    if (ordered := linear_classes.fixed_order(process, None)).answer is Answer.YES:
        return ordered
    reduced = _without_the_future(whole, future)
    network = Network("qc-qc" if name == "qc-qc" else "qc-cc", Roles(reduced.layout, roles.order))
    found = membership.decide(reduced, network, noise, budget, figure)
    found = replace(found, witness=found.witness and _witness_for(process, found.witness, future))
    if name == "qc-qc":
        is_member = found.answer is Answer.YES
        return replace(found, decomposition=found.decomposition | _last_blocks(process)) if is_member else found
    if found.answer is Answer.NO and found.robustness:
        at_least = Bounds.of_exact(found._enclosure.lower, None) if found._enclosure else Bounds(found.robustness.lower)
        return replace(found, robustness=at_least)
    if _is_pure_without_an_order(whole):
        return without_solver(process, Answer.NO, _PURE)
    return without_solver(process, Answer.UNKNOWN, _OPEN)
