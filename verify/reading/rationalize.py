"""From floating-point data to an exact operator."""

from collections.abc import Iterator
from fractions import Fraction
from functools import reduce
from math import ceil, log10
from operator import add, sub

import numpy as np

from ...core import limits
from ...core.errors import InputError
from ...core.layout import Layout
from ...core.verdicts import Answer
from ...numeric.linear_algebra import pauli
from ...symbolic import Dense, Operator, WeylSum, is_valid
from ...symbolic.games.rounding import _mixed_until_positive, nearby_process
from ...symbolic.numbers.recognition import closed_forms, closed_matrix, rounded
from ..backends import Exact, Rationalized, to_array
from ..backends.interface import Method
from ..process import Process, backend_of, noted
from ..superinstrument import Superinstrument, stack_of, sum_of

_NEARBY = 0.01
"""Of the norm. Further from a process than this, and than the tolerance, data is not a noisy process."""
_SOLVER_ERRORS = (1e-15, 1e-12, 1e-9)
_ORDERS_KEPT = 24


def decimals_for(tolerance: float, layout: Layout) -> int:
    return min(15, max(2, ceil(log10(layout.dimension / tolerance)) + 1))


def _guesses(process: Process) -> Iterator[Operator]:
    """Closed forms near the data: within its own accuracy first, and then within what solvers reach."""
    array, layout, scale = backend_of(process).array, process.layout, process.layout.input_dimension
    entry_error = backend_of(process).measured.accuracy.entry_error
    widest = max(entry_error, (process.tolerance or 0) / layout.dimension**0.5, 1e-15)
    errors = {max(entry_error, error) for error in (*_SOLVER_ERRORS, widest) if error <= widest}
    for error in sorted(errors):
        if layout.all_qubits and layout.dimension > 1:
            terms = pauli.to_terms(array, error * layout.dimension**0.5)
            if values := closed_forms([value * scale for value in terms.values()], error * scale):
                yield WeylSum.paulis(dict(zip(terms, values, strict=True)), layout) / scale
        if (matrix := closed_matrix(array, error)) is not None:
            yield Dense(layout, matrix)


def _exact_process(process: Process) -> Process:
    """Closed forms, if they keep a process a process; else a nearby exactly valid one."""
    array, layout, tolerance = backend_of(process).array, process.layout, process.tolerance or 0.0
    limits.EXACT_DIMENSION.check(layout.dimension)
    found = backend_of(process).measured
    is_invalid = found.valid is Answer.NO
    for guess in _guesses(process):
        if is_invalid or is_valid(guess):
            return _in_place_of(process, guess, "closed-form")
    miss = max(figure.deviation for figure in found.conditions.values())
    if is_invalid and miss > _NEARBY * np.linalg.norm(array):
        raise InputError(
            f"No closed form was recognised, and the data misses being a process by {miss:.3g}. "
            "Analyze it without --rationalize to see why."
        )
    orders = found.sectors.orders(tolerance, _ORDERS_KEPT)
    return _in_place_of(process, nearby_process(array, layout, orders, decimals_for(tolerance, layout)), "nearby")


def _in_place_of(process: Process, exact: Operator, method: Method) -> Process:
    layout, distance = process.layout, float(np.linalg.norm(to_array(exact) - backend_of(process).array))
    what = "recognised closed forms" if method == "closed-form" else "a nearby valid process, whose spectrum may split"
    note = f"What follows is about {what}, at distance {distance:.2g} from the data."
    return Process(Exact(layout, exact, Rationalized(method, distance)), (*process.notes, note))


def _rounded_elements(stack: Superinstrument, total: Operator) -> list[Operator]:
    """They add up to ``total`` exactly."""
    layout, scale = stack.layout, 10 ** decimals_for(stack.tolerance or 1e-15, stack.layout)
    share = (to_array(total) - backend_of(stack).array) / len(stack.elements)
    arrays = [backend_of(element).array for element in stack.elements[:-1]]
    elements: list[Operator] = [Dense(layout, rounded(array + share, scale)) for array in arrays]
    return [*elements, reduce(sub, elements, total)]


def _made_positive(elements: list[Operator]) -> list[Operator]:
    """Each with one short decimal share of white noise, which keeps the validity and the orders of the sum."""
    layout = elements[0].layout
    level = Fraction(1, layout.input_dimension * len(elements))
    return [Dense(layout, matrix) for matrix in _mixed_until_positive([w.to_dense().matrix for w in elements], level)]


def _exact_stack(stack: Superinstrument) -> Superinstrument:
    """A negative element stays negative."""
    total = _exact_process(sum_of(stack))
    origin = backend_of(total).rationalized
    guesses = [next(_guesses(element), None) for element in stack.elements]
    elements = [guess for guess in guesses if guess is not None]
    if len(elements) < len(guesses) or reduce(add, elements) != total.operator:
        elements = _rounded_elements(stack, total.operator)
    if stack.positive is not Answer.NO and is_valid(total.operator):
        elements = _made_positive(elements)
    exact = reduce(add, elements)
    method = origin.method if origin and exact == total.operator else "nearby"
    total = _in_place_of(sum_of(stack), exact, method)
    pairs = zip(elements, stack.elements, strict=True)
    moved = max(np.linalg.norm(to_array(new) - backend_of(old).array) for new, old in pairs)
    total = noted(total, f"No element was moved by more than {moved:.2g}.")
    return stack_of(total, tuple(Process(Exact(stack.layout, w)) for w in elements))


def rationalize(process: Process) -> Process:
    return _exact_stack(process) if isinstance(process, Superinstrument) else _exact_process(process)
