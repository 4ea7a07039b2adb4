"""Checks of the spectrum, and of what it decides."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from .... import numeric, symbolic
from ....core.options import whole
from ....core.verdicts import Answer
from ....numeric.accuracy.comparisons import eigenvalue_difference
from ....proofs_checks.certificates import steps
from ....proofs_checks.claim import Inconclusive, require
from ....symbolic import Spectrum
from ....symbolic.causality.bridges import final_memory
from ...process import Process, backend_of
from ...questions.order import order as find_order
from ...reading.expressions.scalars import real_number
from ..keys import Table
from .settling import Test, analysis_of, compare, named, settle, settle_figure, with_order

_CRITERION = "the paper's Proposition 1 and Theorem 1, with the sharp chain condition and its bounds on the spectrum"


def require_hermitian(w: Process, name: str) -> None:
    if w.exact:
        require(w.operator.is_hermitian(), f"{name} is not Hermitian.")
    else:
        settle_figure(f"The norm of the part of {name} that is not Hermitian", backend_of(w).measured.hermiticity)


def spectrum(table: Table) -> Test:
    w, counts = table.operator(), Counter()
    for value, count in table.take("eigenvalues", dict).items():
        counts[real_number("An eigenvalue", value)] += whole(f"The multiplicity of {value} (quote the key)", count)
    stated = Spectrum.of_values(counts)

    def run() -> str | None:
        require(stated.dimension == w.layout.dimension, f"It has {w.layout.dimension} eigenvalues.")
        require_hermitian(w, named(table))
        if not w.exact:
            values = np.repeat([float(level.root) for level in stated.levels], stated.multiplicities)
            figure = eigenvalue_difference(backend_of(w).measured, values)
            return settle_figure("The largest difference of eigenvalues", figure)
        found = symbolic.spectrum(w.operator)
        require(found == stated, f"Its spectrum is {str(found)[:400]}.")
        return None

    return Test(f"{named(table)} has the spectrum {stated}.", run, lambda: [steps.spectrum(w.operator)])


def _from_gcd(table: Table, symbol: str, of_gcd: Callable[[int], int]) -> Test:
    w, value = table.operator(), table.take("value", int)

    def run() -> None:
        g = analysis_of(w).multiplicity_gcd
        if g is None:
            raise Inconclusive("The multiplicities are undecided.")
        require(of_gcd(g) == value, f"{symbol} is {of_gcd(g)}.")

    return Test(f"{symbol}({named(table)}) = {value}.", run, lambda: [steps.spectrum(w.operator)])


def multiplicity_gcd(table: Table) -> Test:
    return _from_gcd(table, "g", lambda g: g)


def depth(table: Table) -> Test:
    base = whole("base", table.take("base", int), 2)
    return _from_gcd(table, f"ℓ_{base}", lambda g: max(k for k in range(g.bit_length()) if g % base**k == 0))


def orderable(table: Table) -> Test:
    (w, order), group = with_order(table), table.take("unitary", str, "global")
    w.layout.blocks(group)

    def run() -> str:
        found = find_order(w, order, unitary=group)
        # A claim about an exact operator is not settled by a numeric search.
        return settle(found.orderable if found.exact == w.exact else Answer.UNKNOWN, found.reason)

    statement = f"A {group} unitary gives {named(table)} the order {w.layout.spell(order)}."
    relies_on = f"{_CRITERION}, and Proposition 2" if group == "same-time" else _CRITERION
    return Test(statement, run, lambda: [steps.orderability(w.operator, order, group)], relies_on)


def distance(table: Table) -> Test:
    w, order = with_order(table)

    def bounds() -> tuple[Any, Any]:
        if analysis_of(w).distance_squared is None or final_memory(w.layout, order) > 1:
            raise Inconclusive("The formula needs a positive operator of trace D_O, and a chain without memory.")
        if w.tolerance is None:
            found = symbolic.distance_squared(symbolic.spectrum(w.operator), w.layout, order)
            return (found.lower, found.upper) if found.value is None else (found.value, found.value)
        # A distance moves no further than the operator does.
        root = numeric.distance_squared(backend_of(w).measured.eigenvalues, w.layout, order) ** 0.5
        slack = w.tolerance / w.layout.output_dimension
        return float(max(0, root - slack) ** 2), float((root + slack) ** 2)

    test = compare(table, f"The squared distance of {named(table)} from the order {w.layout.spell(order)}", bounds)
    relies_on = "the paper's Theorem 2, with the sharp chain condition"
    return replace(test, steps=lambda: [steps.distance(w.operator, order)], relies_on=relies_on)
