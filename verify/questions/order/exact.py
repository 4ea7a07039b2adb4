"""Ordering exact input."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from .... import numeric, symbolic
from ....core import limits
from ....core.errors import LimitError
from ....core.verdicts import Answer, Finding
from ....numeric.causality import ordering as numeric_ordering
from ....numeric.linear_algebra.spectra import cluster
from ....symbolic import Dense, Spectrum
from ....symbolic.causality.bridges import final_memory
from ....symbolic.causality.distance import block_means
from ....symbolic.causality.validity import has_ordered_support
from ....symbolic.linear_algebra.spectra import have_closed_forms
from ....symbolic.unitaries import twins
from ....symbolic.unitaries.gates import Product
from ...backends import Exact, to_array
from ...process import Process
from ...writing.operator_text import operator_text
from ..quantities import exact_distance, exact_eigenvalues, float_eigenvalues
from .question import ALREADY, LARGEST_SEARCH, Question, same_time_finding
from .result import Ordering
from .unitary import Unitary


def _nearest_exact(question: Question, levels: Spectrum) -> dict[str, Any]:
    layout = question.layout.reordered(question.order)
    if final_memory(layout) > 1:
        return {}
    nearest = None
    with suppress(LimitError):
        if have_closed_forms(levels.levels):
            nearest = exact_eigenvalues(block_means(levels, layout.dims[-1]).levels)[0]
    if nearest is None and layout.dimension <= limits.SPECTRUM_LENGTH.most:
        values = np.repeat([float(level.root) for level in levels.levels], [x.multiplicity for x in levels.levels])
        nearest = float_eigenvalues(cluster(numeric_ordering.block_means(values, layout.dims[-1]), 0))
    return {"nearest_spectrum": nearest, "distance_squared": exact_distance(levels, layout)}


def order_exactly(question: Question) -> Ordering:
    w, layout, order = question.process.operator, question.layout, question.order
    levels = symbolic.spectrum(w) if w.is_hermitian() else None
    finding = symbolic.orderability(w, order, levels)
    if finding.answer is Answer.NO or levels is None:
        near = _nearest_exact(question, levels) if levels and finding.ground == "multiplicity" else {}
        return question.answer(finding, True, **near)
    if has_ordered_support(w, order):
        return question.answer(ALREADY, True, twin=Process(Exact(layout, w)), unitary=Unitary(layout, Product(())))
    if question.has_same_time_test and (obstruction := symbolic.same_time_obstruction(w)):
        outputs = layout.without(layout.inputs)
        observables = [f"{operator_text(Dense(outputs, m))} on the outputs" for m in obstruction.observables]
        return question.answer(same_time_finding(len(observables)), True, observables=observables)
    is_global = question.group == "global"
    twin = twins.global_twin(w, levels, order) if is_global else twins.restricted_twin(w, order, question.group)
    if twin is not None:
        if not is_global or finding.answer is Answer.UNKNOWN:
            finding = Finding(Answer.YES, "exhibited", "This exact unitary gives the order.")
        found = twin.unitary
        if found is None:
            found = numeric.unitary_between(to_array(w), to_array(twin.image))
        unitary = Unitary(layout, found, question.group)
        return question.answer(finding, True, twin=Process(Exact(layout, twin.image)), unitary=unitary)
    if is_global and finding.answer is Answer.YES:
        finding = replace(finding, reason=f"{finding.reason} The exact twin is too large to write.")
        proved = question.answer(finding, True)
        return question.from_float_spectrum(proved) if layout.dimension <= LARGEST_SEARCH else proved
    why = finding.reason if is_global else "No obstruction applies, and no Clifford circuit was found."
    return question.search(why)
