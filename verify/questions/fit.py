"""``fit``: the optimizers, on any source."""

import re
from collections.abc import Iterable
from concurrent.futures import Executor
from dataclasses import dataclass, field, fields
from typing import Any, Unpack

import numpy as np

from ...core.errors import InputError
from ...core.files import PathLike
from ...core.layout import Layout, OrderLike
from ...core.options import one_of, whole, without_effect
from ...numeric.causality.spans import OrderedSpan, PauliSpan, Span, ValidSpan
from ...numeric.linear_algebra import pauli
from ...numeric.linear_algebra.arrays import as_hermitian
from ...numeric.optimize import search
from ...numeric.optimize.groups import named_group
from ...numeric.workers.parallel import Progress
from ..process import backend_of
from ..reading.conventions import NO_TOLERANCE
from ..reading.options import Reading
from ..writing.array_files import save_unitary
from ..writing.columns import sections
from ..writing.latex.notebooks import Typeset
from .hints import CHEAP_HINTS, hinting, hints_if_invalid, load_or_advise

_STOPS = {
    "target": "it reached the target",
    "stationary": "no step lowers the cost",
    "iterations": "the iterations ran out",
    "time": "the time ran out",
}


@dataclass(frozen=True, repr=False)
class Fit(search.Fit, Typeset):
    """The best that a search found. A search that misses the target proves nothing."""

    notes: tuple[str, ...] = field(default=(), kw_only=True)
    hints: list[str] = field(default_factory=list, kw_only=True)
    _layout: Layout | None = field(default=None, kw_only=True)

    def save(self, path: PathLike) -> None:
        """Write U as .npy, .npz or .mat."""
        save_unitary(self.unitary, self._layout, path)

    def plot(self, path: PathLike) -> None:
        """Write the cost against the iteration as PDF, PNG or SVG."""
        from ..writing import plots

        plots.save(plots.convergence_figure(self.history, self.method), path)

    def to_json(self) -> dict[str, Any]:
        data = {
            key.name: getattr(self, key.name) for key in fields(self) if key.name not in ("unitary", "image", "_layout")
        }
        return data | {"notes": list(self.notes), "iterations": self.iterations, "positive": self.positive}

    def __str__(self) -> str:
        missed = "no. This does not show that no such unitary exists; `order` looks for an obstruction"
        rows = {
            "Method": f"{self.method}, seed {self.seed}; best of {self.starts}, after {self.iterations} iterations",
            "Stopped": _STOPS[self.stopped],
            "Cost": f"{self.cost:.9g}",
            "Forbidden norm": f"{self.forbidden_norm:.3g} (tolerance {self.tolerance:.2g})",
            "Converged": "yes, in floating point" if self.converged else missed,
            "Positive": f"{'yes' if self.positive else 'no'}: the least eigenvalue is {self.smallest_eigenvalue:.3g}",
            "Checks": f"‖UU† − 1‖ = {self.unitarity_defect:.1g}, distance from the group {self.group_defect:.1g}",
        }
        table = sections({title: [line] for title, line in rows.items()} | {"Hint": self.hints})
        return "\n\n".join(filter(None, ["\n".join(self.notes), table]))

    __repr__ = __str__


def _target(target: str | Iterable[str], layout: Layout, order: OrderLike) -> Span:
    if target == "ordered":
        return OrderedSpan(layout, order)
    if order is not None:
        raise InputError("An order belongs to the target 'ordered' only.")
    if target == "valid":
        return ValidSpan(layout)
    if isinstance(target, str):
        if local := re.fullmatch(r"(real-)?([0-9]{1,4})-local", target):
            locality = whole("The locality", int(local[2]))
            return PauliSpan.local(pauli.count_qubits(layout.dimension), locality, real=bool(local[1]))
        if set(target) - set("IXYZ, "):
            one_of("target", target, ["ordered", "valid", "2-local", "real-2-local"])
        target = target.replace(",", " ").split()
    return PauliSpan(target)


def fit(
    source: Any,
    order: OrderLike = None,
    *,
    target: str | Iterable[str] = "ordered",
    unitary: str | Iterable[Any] = "global",
    method: str | None = None,
    seed: int = 0,
    restarts: int = 8,
    iterations: int | None = None,
    seconds: float | None = None,
    workers: int | None = None,
    executor: Executor | None = None,
    progress: Progress = None,
    **reading: Unpack[Reading],
) -> Fit:
    """Search numerically for a unitary that takes the operator into the target span.

    >>> round(fit("ocb", unitary="same-time").cost, 9)
    0.5
    """
    tolerance = reading.get("tolerance")
    process = load_or_advise(source, reading)
    with hinting(process, source, reading):
        array = as_hermitian(backend_of(process).array, tolerance=process.tolerance)
    if isinstance(unitary, str) and unitary and not set(unitary) - set("IXYZ, "):
        unitary = unitary.replace(",", " ").split()
    found = search.minimise(
        np.asarray(array),
        _target(target, process.layout, order),
        unitary,
        method=method,
        seed=seed,
        restarts=restarts,
        iterations=iterations,
        seconds=seconds,
        tolerance=tolerance or process.tolerance,
        executor=executor,
        workers=workers,
        progress=progress,
        group=named_group(unitary, process.layout) if isinstance(unitary, str) else None,
    )
    is_about_a_process = isinstance(target, str) and target in ("ordered", "valid")
    wants_hints = is_about_a_process and process.layout.dimension <= CHEAP_HINTS
    hints = hints_if_invalid(process, source, reading) if wants_hints else []
    # For exact input the tolerance is still the search's, so load's remark on it would mislead.
    notes = [note for note in process.notes if note != NO_TOLERANCE]
    notes += without_effect("on a cluster", workers=workers and executor)
    return Fit(**vars(found), notes=tuple(notes), hints=hints, _layout=process.layout)
