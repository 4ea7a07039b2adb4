"""Classes of a source that is too large for the solver only because of its global future."""

from dataclasses import replace
from math import sqrt

import numpy as np

from ....core.budget import Budget
from ....core.cones import Network, Roles
from ....core.layout import Layout, input_of
from ....core.verdicts import Answer
from ....numeric.linear_algebra import maps
from ....numeric.sdp.classes import widened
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


def _without_the_future(whole: Process, future: list[int]) -> Process:
    layout = whole.layout.without(future)
    if whole.exact:
        return Process(Exact(layout, whole.operator.partial_trace(future)))
    own = backend_of(whole)
    array = maps.partial_trace(own.array, whole.layout.dims, future)
    # A partial trace raises the Frobenius norm of an error by at most the root of the traced dimension.
    floor = own.measured.accuracy.frobenius * sqrt(whole.layout.dimension / layout.dimension)
    return Process(Floating(layout, array, replace(own.measured.accuracy, floor=floor, rounding=None)))


def _with_identity(part: Process, layout: Layout, future: list[int]) -> Process:
    if part.exact:
        return as_process(layout, tensors.with_identity(part.operator.to_dense().matrix, layout.dims, future))
    everything = tuple(layout.wires)
    before = tuple(wire for wire in everything if wire not in future)
    return as_process(layout, widened(backend_of(part).array, layout.dims, before, everything))


def _is_pure_without_an_order(whole: Process) -> bool:
    """Each order's part of a pure process is a multiple of it, and so would give it that order."""
    if whole.exact:
        w = whole.operator.to_dense().matrix
        return w.trace_with(w) == w.trace() ** 2 and backend_of(whole).first_orders() == ([], [])
    own = backend_of(whole)
    values, error = own.measured.eigenvalues, own.measured.accuracy.frobenius.explained
    # With a weight ε beside the largest eigenvalue, the parts may differ from multiples by √ε.
    impurity = float(np.abs(values[1:]).sum()) + error
    lenient = own.measured.accuracy.overridden(10 * sqrt(impurity * values[0]), own.array)
    return values[1] <= error and Floating(whole.layout, own.array, lenient).first_orders() == ([], [])


def decide(process: Process, roles: Roles, name: str, noise: str, budget: Budget, figure: bool) -> Membership:
    """``qc-qc`` depends on tr_F Σ W_r alone. The smaller classes need that to be in ``qc-cc``, and more."""
    whole, future, layout = sum_of(process), future_wires(roles), process.layout
    if (ordered := linear_classes.fixed_order(process, None)).answer is Answer.YES:
        return ordered
    reduced = _without_the_future(whole, future)
    network = Network("qc-qc" if name == "qc-qc" else "qc-cc", Roles(reduced.layout, roles.order))
    found = membership.decide(reduced, network, noise, budget, figure)
    if found.witness:
        witness = _with_identity(found.witness, layout, future)
        found = replace(found, witness=from_elements([witness] * len(elements_of(process))))
    if name == "qc-qc":
        return replace(found, decomposition=found.decomposition | {"all": process}) if found else found
    if found.answer is Answer.NO and found.robustness:
        at_least = Bounds.of_exact(found._enclosure.lower, None) if found._enclosure else Bounds(found.robustness.lower)
        return replace(found, robustness=at_least)
    if _is_pure_without_an_order(whole):
        return without_solver(process, Answer.NO, _PURE)
    return without_solver(process, Answer.UNKNOWN, _OPEN)
