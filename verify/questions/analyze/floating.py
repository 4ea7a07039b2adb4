"""The analysis of floating-point input."""

from dataclasses import replace
from typing import Any

import numpy as np

from ....core import limits
from ....core.layout import Layout
from ....core.verdicts import Answer, Finding, Violation
from ....numeric.accuracy.measured import Measured
from ....numeric.accuracy.tolerance import Allowance
from ....numeric.causality.bridges import final_memory
from ....numeric.causality.ordering import MeasuredSpectrum, distance_squared
from ....numeric.linear_algebra import pauli
from ...backends import Floating
from ...process import Process
from ..quantities import Quantity, float_eigenvalues, float_quantity
from .arrangements import arrangements
from .result import Analysis, depths, named, named_signals

_LISTED = 8
_WHY = "it touches the output of every agent that it touches at all"


def _forbidden_terms(found: Measured) -> list[Violation]:
    """The largest ones, as Pauli strings."""
    part = found.sectors.project(found.matrix, found.sectors.forbidden)
    violations = []
    for string, value in pauli.to_terms(part, found.forbidden.allowance.explained, _LISTED).items():
        real, imag = (x if abs(x) > 1e-9 * abs(value) else 0.0 for x in (value.real, value.imag))
        shown = f"{complex(real, imag) if imag else real:.6g}"
        violations.append(Violation("forbidden_term", f"{string} (coefficient {shown}): {_WHY}.", string))
    return violations


def _forbidden_sectors(found: Measured) -> list[Violation]:
    """The largest ones, by the wires that they touch."""
    sectors, violations = found.sectors, []
    norms = np.sqrt(sectors.weights * sectors.forbidden)
    for sector in np.argsort(-norms)[:_LISTED]:
        if norms[sector] > found.forbidden.allowance.explained:
            wires = " ".join(map(found.layout.wire_name, np.flatnonzero(sectors.touches[:, sector]).tolist()))
            violations.append(Violation("forbidden_term", f"The part on {wires} has norm {norms[sector]:.6g}: {_WHY}."))
    return violations


def _violations(found: Measured) -> list[Violation]:
    layout = found.layout
    messages = {
        "hermiticity": f"‖W − W†‖/2 is {found.hermiticity.deviation:.6g}.",
        "positivity": f"The eigenvalue {-found.positivity.deviation:.6g} is negative.",
        "trace": f"The trace is {np.trace(found.matrix).real:.12g}; it must be D_O = {layout.output_dimension}.",
        "forbidden_term": f"The forbidden part has norm {found.forbidden.deviation:.6g}.",
    }
    failed = [kind for kind, figure in found.conditions.items() if figure.answer is Answer.NO]
    listed = [Violation(kind, messages[kind]) for kind in failed]
    if "forbidden_term" in failed:
        has_strings = layout.all_qubits and layout.dimension <= 256
        listed += _forbidden_terms(found) if has_strings else _forbidden_sectors(found)
    return listed


def _precise_spectrum(backend: Floating, digits: int) -> MeasuredSpectrum:
    """Its gap is that below which neither the arithmetic nor the data can tell two eigenvalues apart."""
    from ....numeric.linear_algebra import precise

    limits.PRECISE_DIMENSION.check(backend.layout.dimension)
    found, accuracy = backend.measured, backend.accuracy
    rows: Any = found.hermitian
    if backend.face_value is not None:
        w = backend.face_value()
        exact = ((w + w.dagger()) / 2).to_dense().matrix.rows()
        rows = [[tuple(part.enclosure(4 * digits + 64)[0] for part in (z.real, z.imag)) for z in row] for row in exact]
    spectrum = replace(found.spectrum, values=precise.eigenvalues(rows, digits))
    if accuracy.printed:
        return spectrum
    arithmetic = precise.tolerance(precise.as_precise(rows, digits), digits)
    data = accuracy.given or 2 * len(rows) * accuracy.entry_error
    return replace(spectrum, gap=Allowance.of(max(arithmetic, data)))


def of_array(process: Process, backend: Floating, digits: int | None) -> Analysis:
    layout, found = process.layout, backend.measured
    orders, undecided_orders = found.orders(limits.LISTED_ORDERS)
    signals, undecided_signals = found.signalling if found.valid is Answer.YES else ([], [])
    analysis = Analysis(
        process,
        found.valid,
        _violations(found),
        named(layout, orders),
        named(layout, undecided_orders),
        named_signals(layout, signals),
        undecided_signalling=named_signals(layout, undecided_signals),
        _figures=found.conditions,
    )
    if found.hermiticity.answer is not Answer.YES:
        finding = Finding(found.hermiticity.answer, "hermiticity", f"‖W − W†‖/2 is {found.hermiticity}.")
        return replace(analysis, arrangements=arrangements(layout, [], lambda _: (finding, None, False)))
    spectrum = found.spectrum if digits is None else _precise_spectrum(backend, digits)
    is_state = found.positivity.answer is found.trace.answer is Answer.YES
    distances: dict[int, Quantity | None] = {}

    def judge(grouped: Layout) -> tuple[Finding, Quantity | None, bool]:
        last_output = grouped.dims[-1]
        if is_state and last_output not in distances:
            distances[last_output] = float_quantity(distance_squared(spectrum.values, grouped), digits)
        return spectrum.orderability(grouped), distances.get(last_output), final_memory(grouped) == 1

    levels = spectrum.levels
    return replace(
        analysis,
        spectrum=float_eigenvalues(levels, digits),
        spectrum_ambiguous=levels.ambiguous,
        multiplicity_gcd=levels.multiplicity_gcd,
        depth=depths(layout, levels.depth),
        arrangements=arrangements(layout, orders, judge),
    )
