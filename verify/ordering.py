"""``order``: the ordered twin and its unitary, or the obstruction."""

import textwrap
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, Unpack

import numpy as np

from .. import numeric, symbolic
from ..core import limits
from ..core.errors import LimitError
from ..core.layout import Layout, Order, OrderLike
from ..core.verdicts import Answer, Finding
from ..numeric import ordering as numeric_ordering
from ..numeric import output_space as numeric_output_space
from ..numeric import tolerance as policy
from ..numeric.arrays import hermitian_part, hermiticity_defect
from ..numeric.optimize.search import minimise
from ..numeric.spans import forbidden_norm
from ..symbolic import Dense, Operator, Spectrum, WeylSum, twins
from ..symbolic.bridges import final_memory
from ..symbolic.distance import block_means
from ..symbolic.rounding import nearby_process
from ..symbolic.spectra import have_closed_forms
from ..symbolic.validity import has_ordered_support
from .analysis import exact, floating
from .analysis.result import Eigenvalue, Quantity, spectrum_lines
from .process import Process, to_array
from .rationalizing import decimals_for
from .readers.options import Reading
from .readers.sources import load
from .spelling import operator_text
from .tables import sections
from .unitaries import Unitary

_LARGEST_SEARCH = 1024
_SEARCH_SECONDS = 30.0


@dataclass(frozen=True)
class Ordering:
    """docs/commands.md describes each field."""

    process: Process
    order: list[str]
    group: str
    orderable: Answer
    ground: str
    reason: str
    exact: bool
    """The answer is proved. Otherwise it rests on floating point."""
    twin: Process | None = None
    twin_error: float = 0.0
    """‖U W U† − twin‖, which is 0 unless the twin was rounded from floating point."""
    unitary: Unitary | None = None
    nearest_spectrum: list[Eigenvalue] | None = None
    distance_squared: Quantity | None = None
    observables: list[str] = field(default_factory=list)
    forbidden_norm: float | None = None

    def __bool__(self) -> bool:
        return bool(self.orderable)

    @cached_property
    def ordered_process(self) -> str | None:
        """An expression that ``analyze`` reads back."""
        with suppress(LimitError):
            return None if self.twin is None else str(self.twin)
        return None

    def certificate(self) -> str:
        """The text of a file for ``causalspec check``."""
        from ..proofs_checks import certificates, steps

        step = steps.orderability(self.process.operator, self.process.layout.order(self.order), self.group)
        return certificates.certificate([step])

    def to_json(self) -> dict[str, Any]:
        plain = ("order", "group", "orderable", "ground", "reason", "exact", "ordered_process", "twin_error")
        return (
            self.process._json()
            | {key: getattr(self, key) for key in (*plain, "observables", "forbidden_norm")}
            | {
                "unitary": self.unitary and self.unitary.to_json(),
                "nearest_spectrum": self.nearest_spectrum and list(map(asdict, self.nearest_spectrum)),
                "distance_squared": self.distance_squared and asdict(self.distance_squared),
            }
        )

    def __str__(self) -> str:
        text = self.ordered_process or ""
        twin = textwrap.wrap(text, 100, break_long_words=False, max_lines=12, placeholder=" … (whole with --json)")
        rounded = [f"Exactly ordered, and within {self.twin_error:.2g} of U W U†."] * bool(self.twin_error)
        label = "" if self.orderable is Answer.UNKNOWN else " (proved)" if self.exact else " (numerically, not proved)"
        rows = {
            "Question": [f"Does a {self.group} unitary give the order {' ≺ '.join(self.order)}?"],
            "Answer": [self.orderable + label, *textwrap.wrap(self.reason, 100)],
            "U W U†": twin + rounded,
            "U": [
                part for line in str(self.unitary or "").split("\n") for part in textwrap.wrap(line, 100, max_lines=12)
            ],
            "Observables": self.observables,
            "Nearest spectrum": spectrum_lines(self.nearest_spectrum or []),
            "δ² to it": [str(self.distance_squared)] * bool(self.distance_squared),
        }
        return "\n".join([*self.process._heading(), "", sections(rows)])

    __repr__ = __str__

    def _repr_latex_(self) -> str | None:
        from .displays import ordering_for_notebook

        return ordering_for_notebook(self)


@dataclass(frozen=True)
class _Question:
    process: Process
    order: Order
    group: str
    seed: int

    @property
    def layout(self) -> Layout:
        return self.process.layout

    @property
    def tolerance(self) -> float:
        return self.process.tolerance or policy.for_computed(self.process._array)

    def answer(self, finding: Finding, exact: bool, **more: Any) -> Ordering:
        names = [self.layout.names[agent] for agent in self.order]
        return Ordering(self.process, names, self.group, finding.answer, finding.ground, finding.reason, exact, **more)

    def with_rounded_twin(self, found: Ordering, twin: Operator | None, unitary: np.ndarray) -> Ordering:
        if twin is None:
            return replace(found, unitary=Unitary(self.layout, unitary))
        error = float(np.linalg.norm(unitary @ self.process._array @ unitary.conj().T - to_array(twin)))
        return replace(found, twin=Process(self.layout, twin), twin_error=error, unitary=Unitary(self.layout, unitary))

    def nearby(self, image: np.ndarray) -> Operator | None:
        small = self.layout.dimension <= limits.EXACT_BLOCK.most
        return (
            nearby_process(image, self.layout, [self.order], decimals_for(self.tolerance, self.layout))
            if small
            else None
        )

    def from_float_spectrum(self, found: Ordering) -> Ordering:
        """The twin of the rounded block means is exactly ordered, and short."""
        layout, array = self.layout, hermitian_part(self.process._array)
        values, b = numeric.eigenvalues(array), layout.last_output(self.order)
        if layout.dimension > limits.EXACT_BLOCK.most:
            image = numeric.ordered_twin(values, layout, self.order)
            return self.with_rounded_twin(found, None, numeric.unitary_between(array, image))
        scale = 10 ** (decimals_for(self.tolerance, layout) - 1)
        means = [Fraction(max(0, round(mean * scale)), scale) for mean in numeric_ordering.block_means(values, b)[::b]]
        means[0] += Fraction(layout.output_dimension, b) - sum(means)
        twin = symbolic.ordered_twin(Spectrum.of_values(means * b), layout, self.order)
        return self.with_rounded_twin(found, twin, numeric.unitary_between(array, to_array(twin)))

    def search(self, before: str) -> Ordering:
        if self.layout.dimension > _LARGEST_SEARCH:
            reason = f"{before} The operator is too large for a numeric search."
            return self.answer(Finding(Answer.UNKNOWN, "search", reason), False)
        target, array = numeric.OrderedSpan(self.layout, self.order), hermitian_part(self.process._array)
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


_ALREADY = Finding(Answer.YES, "exhibited", "The operator already has this order.")


def _same_time(count: int) -> Finding:
    reason = (
        f"The output space holds {count} independent commuting traceless observables. Same-time unitaries keep that "
        f"so, and an ordered process allows at most {count - 1} (the paper's Proposition 2)."
    )
    return Finding(Answer.NO, "same-time", reason)


def _nearest_exact(question: _Question, levels: Spectrum) -> dict[str, Any]:
    layout = question.layout.reordered(question.order)
    if final_memory(layout) > 1:
        return {}
    nearest = None
    with suppress(LimitError):
        if have_closed_forms(levels.levels):
            nearest = exact.eigenvalues(block_means(levels, layout.dims[-1]).levels)[0]
    if nearest is None and layout.dimension <= limits.SPECTRUM_LENGTH.most:
        values = np.repeat([float(level.root) for level in levels.levels], [x.multiplicity for x in levels.levels])
        nearest = floating.eigenvalues(numeric_ordering.block_means(values, layout.dims[-1]), 0)
    return {"nearest_spectrum": nearest, "distance_squared": exact.distance(levels, layout)}


def _exactly(question: _Question) -> Ordering:
    w, layout, order = question.process.operator, question.layout, question.order
    levels = symbolic.spectrum(w) if w.is_hermitian() else None
    finding = symbolic.orderability(w, order, levels)
    if finding.answer is Answer.NO or levels is None:
        near = _nearest_exact(question, levels) if levels and finding.ground == "multiplicity" else {}
        return question.answer(finding, True, **near)
    if has_ordered_support(w, order):
        return question.answer(
            _ALREADY, True, twin=Process(layout, w), unitary=Unitary(layout, WeylSum.identity(layout))
        )
    if question.has_same_time_test and (obstruction := symbolic.same_time_obstruction(w)):
        outputs = layout.without(layout.inputs)
        observables = [f"{operator_text(Dense(outputs, m))} on the outputs" for m in obstruction.observables]
        return question.answer(_same_time(len(observables)), True, observables=observables)
    is_global = question.group == "global"
    twin = twins.global_twin(w, levels, order) if is_global else twins.restricted_twin(w, order, question.group)
    if twin is not None:
        if not is_global or finding.answer is Answer.UNKNOWN:
            finding = Finding(Answer.YES, "exhibited", "This exact unitary gives the order.")
        unitary = (
            twin.unitary if twin.unitary is not None else numeric.unitary_between(to_array(w), to_array(twin.image))
        )
        return question.answer(finding, True, twin=Process(layout, twin.image), unitary=Unitary(layout, unitary))
    if is_global and finding.answer is Answer.YES:
        found = question.answer(
            replace(finding, reason=finding.reason + " The exact twin is too large to write."), True
        )
        return question.from_float_spectrum(found) if layout.dimension <= _LARGEST_SEARCH else found
    return question.search(
        finding.reason if is_global else "No obstruction applies, and no Clifford circuit was found."
    )


def _numerically(question: _Question) -> Ordering:
    layout, order, tolerance = question.layout, question.order, question.tolerance
    defect = hermiticity_defect(question.process._array)
    if (hermitian := policy.vanishes(defect, tolerance)) is not Answer.YES:
        return question.answer(Finding(hermitian, "hermiticity", f"‖W − W†‖/2 is {defect:.2g}."), False)
    array = hermitian_part(question.process._array)
    values = numeric.eigenvalues(array)
    finding, has_memory = (
        numeric_ordering.spectral_test(values, layout, order, tolerance),
        final_memory(layout, order) > 1,
    )
    if finding.ground == "multiplicity" and finding.answer is not Answer.YES and not has_memory:
        nearest = floating.eigenvalues(numeric_ordering.block_means(values, layout.last_output(order)), tolerance)
        distance = floating.quantity(numeric.distance_squared(values, layout, order))
        return question.answer(finding, False, nearest_spectrum=nearest, distance_squared=distance)
    if finding.answer is not Answer.YES and finding.ground != "memory":
        return question.answer(finding, False)
    if forbidden_norm(array, numeric.OrderedSpan(layout, order)) <= tolerance:
        return question.with_rounded_twin(question.answer(_ALREADY, False), question.nearby(array), np.eye(len(array)))
    if question.group == "global" and not has_memory:
        return question.from_float_spectrum(question.answer(finding, False))
    if question.has_same_time_test:
        found = numeric_output_space.same_time_obstruction(array, layout, policy.GREY_ZONE * tolerance)
        if found is not None:
            return question.answer(_same_time(len(found)), False)
    return question.search("No obstruction applies.")


def order(
    source: Any, order: OrderLike = None, *, unitary: str = "global", seed: int = 0, **reading: Unpack[Reading]
) -> Ordering:
    """Can a unitary of this group give the operator this order? By default, the order as written.

    >>> order("ocb").ordered_process
    '(IIII + IZZI)/4'
    """
    process = load(source, **reading)
    process.layout.blocks(unitary)
    question = _Question(process, process.layout.order(order), unitary, seed)
    return _exactly(question) if process.exact else _numerically(question)
