"""Ordering floating-point input."""

from typing import Any

import numpy as np

from .... import numeric
from ....core.verdicts import Answer, Finding
from ....numeric.causality import ordering as numeric_ordering
from ....numeric.causality import output_space as numeric_output_space
from ....numeric.linear_algebra.spectra import cluster
from ....symbolic.causality.bridges import final_memory
from ...process import backend_of
from ..quantities import float_eigenvalues, float_quantity
from .question import ALREADY, Question, same_time_finding
from .result import Ordering


def _nearest(question: Question) -> dict[str, Any]:
    layout, spectrum = question.layout, backend_of(question.process).measured.spectrum
    means = numeric_ordering.block_means(spectrum.values, layout.last_output(question.order))
    distance = float_quantity(numeric.distance_squared(spectrum.values, layout, question.order))
    return {"nearest_spectrum": float_eigenvalues(cluster(means, spectrum.gap)), "distance_squared": distance}


def order_numerically(question: Question) -> Ordering:
    layout, order, found = question.layout, question.order, backend_of(question.process).measured
    if found.hermiticity.answer is not Answer.YES:
        finding = Finding(found.hermiticity.answer, "hermiticity", f"‖W − W†‖/2 is {found.hermiticity}.")
        return question.answer(finding, False)
    finding, has_memory = found.spectrum.orderability(layout, order), final_memory(layout, order) > 1
    if finding.answer is not Answer.NO and found.has_order(order) is Answer.YES:
        already = question.answer(ALREADY, False)
        return question.with_rounded_twin(already, question.nearby(found.hermitian), np.eye(layout.dimension))
    if finding.answer is not Answer.YES and finding.ground != "memory":
        nearest = _nearest(question) if finding.ground == "multiplicity" and not has_memory else {}
        return question.answer(finding, False, **nearest)
    if question.group == "global" and finding.answer is Answer.YES:
        return question.from_float_spectrum(question.answer(finding, False))
    if question.has_same_time_test:
        threshold = found.accuracy.frobenius.ceiling
        observables = numeric_output_space.same_time_obstruction(found.hermitian, layout, threshold)
        if observables is not None:
            return question.answer(same_time_finding(len(observables)), False)
    return question.search("No obstruction applies.")
