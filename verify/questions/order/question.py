"""One question to ``order``, and the steps that exact and floating-point input share."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

import numpy as np

from .... import numeric, symbolic
from ....core import limits
from ....core.layout import Layout, Order
from ....core.verdicts import Answer, Finding
from ....numeric.accuracy import tolerance as policy
from ....numeric.causality import ordering as numeric_ordering
from ....numeric.linear_algebra.arrays import hermitian_part
from ....numeric.optimize.search import minimise
from ....symbolic import Operator, Spectrum
from ....symbolic.causality.bridges import final_memory
from ....symbolic.games.rounding import nearby_process
from ...backends import Exact, to_array
from ...process import Process, backend_of
from ...reading.rationalize import decimals_for
from .result import Ordering
from .unitary import Unitary

LARGEST_SEARCH = 1024
_SEARCH_SECONDS = 30.0


@dataclass(frozen=True)
class Question:
    process: Process
    order: Order
    group: str
    seed: int

    @property
    def layout(self) -> Layout:
        return self.process.layout

    @property
    def tolerance(self) -> float:
        return self.process.tolerance or policy.for_computed(backend_of(self.process).array)

    def answer(self, finding: Finding, exact: bool, **more: Any) -> Ordering:
        names = [self.layout.names[agent] for agent in self.order]
        return Ordering(self.process, names, self.group, finding.answer, finding.ground, finding.reason, exact, **more)

    def with_rounded_twin(self, found: Ordering, twin: Operator | None, unitary: np.ndarray) -> Ordering:
        if twin is None:
            return replace(found, unitary=Unitary(self.layout, unitary))
        error = float(np.linalg.norm(unitary @ backend_of(self.process).array @ unitary.conj().T - to_array(twin)))
        rounded = Process(Exact(self.layout, twin))
        return replace(found, twin=rounded, twin_error=error, unitary=Unitary(self.layout, unitary))

    def nearby(self, image: np.ndarray) -> Operator | None:
        """An exactly ordered process close to the image, if that is small enough to be made exact."""
        if self.layout.dimension > limits.EXACT_BLOCK.most:
            return None
        return nearby_process(image, self.layout, [self.order], decimals_for(self.tolerance, self.layout))

    def from_float_spectrum(self, found: Ordering) -> Ordering:
        """The twin of the rounded block means is exactly ordered, and short."""
        layout, array = self.layout, hermitian_part(backend_of(self.process).array)
        values, b = numeric.eigenvalues(array), layout.last_output(self.order)
        if final_memory(layout, self.order) > 1:
            backend = backend_of(self.process)
            gap = self.tolerance if self.process.exact else float(backend.measured.spectrum.gap.explained)
            image = numeric_ordering.twin_with_memory(values, layout, self.order, gap)
            if image is None:
                return found
            return self.with_rounded_twin(found, self.nearby(image), numeric.unitary_between(array, image))
        if layout.dimension > limits.EXACT_BLOCK.most:
            image = numeric.ordered_twin(values, layout, self.order)
            return self.with_rounded_twin(found, None, numeric.unitary_between(array, image))
        scale = 10 ** (decimals_for(self.tolerance, layout) - 1)
        means = [Fraction(max(0, round(mean * scale)), scale) for mean in numeric_ordering.block_means(values, b)[::b]]
        means[0] += Fraction(layout.output_dimension, b) - sum(means)  # This restores the trace.
        twin = symbolic.ordered_twin(Spectrum.of_values(means * b), layout, self.order)
        return self.with_rounded_twin(found, twin, numeric.unitary_between(array, to_array(twin)))

    def search(self, before: str) -> Ordering:
        if self.layout.dimension > LARGEST_SEARCH:
            reason = f"{before} The operator is too large for a numeric search."
            return self.answer(Finding(Answer.UNKNOWN, "search", reason), False)
        target, array = numeric.OrderedSpan(self.layout, self.order), hermitian_part(backend_of(self.process).array)
        fit = minimise(array, target, self.group, seed=self.seed, tolerance=self.tolerance, seconds=_SEARCH_SECONDS)
        reason = f"{before} A numeric search reached the forbidden norm {fit.forbidden_norm:.2g}"
        if fit.forbidden_norm > self.tolerance:
            reason += f" from {fit.starts} starts, which proves nothing."
            return self.answer(Finding(Answer.UNKNOWN, "search", reason), False, forbidden_norm=fit.forbidden_norm)
        finding = Finding(Answer.YES, "search", f"{reason}, within the tolerance {self.tolerance:.2g}.")
        found = self.answer(finding, False, forbidden_norm=fit.forbidden_norm)
        return self.with_rounded_twin(found, self.nearby(fit.image), fit.unitary)

    @property
    def has_same_time_test(self) -> bool:
        return self.group == "same-time" and self.layout.agents == 2 and self.layout.dimension <= 256


ALREADY = Finding(Answer.YES, "exhibited", "The operator already has this order.")


def same_time_finding(count: int) -> Finding:
    reason = (
        f"The output space holds {count} independent commuting traceless observables. Same-time unitaries keep that "
        f"so, and an ordered process allows at most {count - 1} (the paper's Proposition 2)."
    )
    return Finding(Answer.NO, "same-time", reason)
