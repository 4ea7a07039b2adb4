"""One interface to all optimizers: seeds, restarts, budgets, and a check of the result."""

import time
from collections.abc import Iterable, Iterator
from concurrent.futures import Executor
from contextlib import closing, nullcontext
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from ...core import limits
from ...core.errors import InputError
from ...core.options import one_of, positive, whole
from ..accuracy.tolerance import COMPUTED, for_computed
from ..causality.ordering import block_variance
from ..causality.spans import OrderedSpan, PauliSpan, Span, ValidSpan, forbidden_norm
from ..linear_algebra.arrays import as_hermitian, conjugate_by, hermitian_part
from ..workers import parallel
from . import few_strings, orbit, spectral
from .groups import GeneratedGroup, Group, ProductGroup, named_group

METHODS = ("spectral", "flow", "projected", "newton")
ITERATIONS = {"spectral": 1000, "flow": 3000, "projected": 5000, "newton": 200}
_ORBIT_METHODS = {"flow": orbit.flow, "projected": orbit.projected, "newton": orbit.newton}


@dataclass(frozen=True)
class Run:
    """One start. ``best`` is its unitary or, for the spectral fit, the fitted operator's eigenvectors."""

    best: np.ndarray
    history: list[float]
    stopped: str

    @property
    def cost(self) -> float:
        return min(self.history)


def follow(
    steps: Iterator[tuple[np.ndarray, float]],
    tolerance: float,
    iterations: int,
    deadline: float = np.inf,
    progress: parallel.Progress = None,
) -> Run:
    """Take steps until the target is met, the method is stationary or a budget is spent."""
    history: list[float] = []
    best, least = np.empty(0), np.inf
    for point, cost in steps:
        if cost < least:
            best, least = point, cost
        history.append(cost)
        if progress:
            progress(len(history) - 1, iterations)
        if cost <= tolerance**2:
            return Run(best, history, "target")
        if len(history) > iterations:
            return Run(best, history, "iterations")
        if time.time() > deadline:
            return Run(best, history, "time")
    return Run(best, history, "stationary")


@dataclass(frozen=True)
class _Search:
    w: np.ndarray
    values: np.ndarray
    target: Span
    group: Group
    method: str
    seed: int
    tolerance: float
    iterations: int
    deadline: float
    reduce: bool

    def run(self, start: int, progress: parallel.Progress = None) -> Run:
        rng = np.random.default_rng([self.seed, start])
        if self.method == "spectral" and isinstance(self.target, PauliSpan) and few_strings.are_few(self.target):
            steps = few_strings.descend(self.values, self.target, rng)
        elif self.method == "spectral":
            problem = spectral.SpectralProblem.of(self.values, self.target, self.reduce)
            steps = spectral.descend(problem, problem.start(rng))
        else:
            # The identity is a stationary point for the standard examples, so every start is random.
            steps = _ORBIT_METHODS[self.method](self.w, self.target, self.group, self.group.random(rng), rng)
        return follow(steps, self.tolerance, self.iterations, self.deadline, progress)

    def unitary_of(self, run: Run, own_vectors: np.ndarray) -> np.ndarray:
        """The spectral fit gives eigenvectors, onto which the unitary turns W's own."""
        if self.method != "spectral":
            return run.best
        fitted = run.best
        if self.reduce and isinstance(self.target, OrderedSpan):
            fitted = spectral.full_eigenvectors(fitted, self.target)
        return fitted @ own_vectors.conj().T

    def is_final(self, run: Run) -> bool:
        """No other start could do better, or there is no time for one."""
        floor = 0.0
        if isinstance(self.target, OrderedSpan):
            floor = block_variance(self.values, self.target.layout.last_output(self.target.order))
        return run.stopped in ("target", "time") or run.cost <= floor * (1 + 1e-7)


@dataclass(frozen=True)
class Fit:
    """The best that a search found. A search that misses the target proves nothing."""

    unitary: np.ndarray = field(repr=False)
    image: np.ndarray = field(repr=False)
    """U W U†."""
    cost: float
    """A squared Frobenius norm, for W as given."""
    forbidden_norm: float
    converged: bool
    """The image lies in the target, within the tolerance."""
    stopped: str
    """``target``, ``stationary``, ``iterations`` or ``time``."""
    history: list[float] = field(repr=False)
    """The cost at the best start and after each of its iterations."""
    starts: int
    method: str
    seed: int
    tolerance: float
    unitarity_defect: float = field(repr=False)
    group_defect: float = field(repr=False)
    smallest_eigenvalue: float = field(repr=False)
    """Of the image's part in the target. The span alone does not make it positive."""

    @property
    def iterations(self) -> int:
        return len(self.history) - 1

    @property
    def positive(self) -> bool:
        return self.smallest_eigenvalue >= -self.tolerance


def _resolve_group(unitary: str | Iterable[Any], target: Span) -> Group:
    if not isinstance(unitary, str):
        group = GeneratedGroup(unitary)
        if group.dimension != target.dimension:
            raise InputError(f"The generators have size {group.dimension}, but the operator has {target.dimension}.")
        return group
    if isinstance(target, OrderedSpan | ValidSpan):
        return named_group(unitary, target.layout)
    if unitary != "global":
        raise InputError(f"The group {unitary!r} needs agents. Give a layout, or a list of generators.")
    return ProductGroup([target.dimension], [[0]])


def _restarts(
    search: _Search, count: int, executor: Executor | None, workers: int | None, progress: parallel.Progress
) -> list[Run]:
    """The runs up to the first final one, so that the result does not depend on the number of workers."""
    began = time.time()
    runs = {0: search.run(0, progress and (lambda done, total: progress(done, total * count)))}
    if count == 1 or search.is_final(runs[0]):
        return [runs[0]]
    pool = nullcontext(executor) if executor else parallel.local_workers(workers, (time.time() - began) * (count - 1))
    task = partial(parallel.single_threaded, search.run) if executor else search.run
    with pool as chosen, closing(parallel.run_tasks(task, range(1, count), chosen)) as finished:
        for start, run in finished:
            runs[start] = run
            if progress:
                progress(len(runs), count)
            for k in range(count):
                if k not in runs:
                    break
                if search.is_final(runs[k]):
                    return [runs[j] for j in range(k + 1)]
    return [runs[k] for k in range(count)]


def minimise(
    matrix: Any,
    target: Span,
    unitary: str | Iterable[Any] = "global",
    *,
    method: str | None = None,
    seed: int = 0,
    restarts: int = 8,
    iterations: int | None = None,
    seconds: float | None = None,
    tolerance: float | None = None,
    executor: Executor | None = None,
    workers: int | None = None,
    progress: parallel.Progress = None,
    reduce: bool = True,
    group: Group | None = None,
) -> Fit:
    """Search for a unitary of the group that takes a Hermitian matrix into the target span."""
    limits.FIT_DIMENSION.check(target.dimension)
    w = as_hermitian(matrix)
    if len(w) != target.dimension:
        raise InputError(f"The target has size {target.dimension}, but the operator has {len(w)}.")
    group = group or _resolve_group(unitary, target)
    is_global = isinstance(unitary, str) and unitary == "global"
    method = one_of("method", method or ("spectral" if is_global else "newton"), METHODS)
    if method == "spectral" and not is_global:
        raise InputError(
            "The spectral fit cannot keep to a restricted group. Use the method newton, flow or projected."
        )
    tolerance = for_computed(w) if tolerance is None else positive("The tolerance", tolerance)
    budget = ITERATIONS[method] if iterations is None else whole("The number of iterations", iterations)
    deadline = np.inf if seconds is None else time.time() + positive("The time budget", seconds)
    count, seed = whole("The number of restarts", restarts), whole("The seed", seed, 0)
    values, vectors = np.linalg.eigh(w)
    if (already := forbidden_norm(w, target)) <= tolerance:
        found = np.eye(len(w), dtype=complex)
        best = Run(found, [already**2], "target")
        runs = [best]
    else:
        search = _Search(w, values, target, group, method, seed, tolerance, budget, deadline, reduce)
        runs = _restarts(search, count, executor, workers, progress)
        best = min(runs, key=lambda run: run.cost)
        found = search.unitary_of(best, vectors)
    image = hermitian_part(conjugate_by(found, w))
    inside = target.project(image)
    outside = float(np.linalg.norm(image - inside))
    defects = float(np.linalg.norm(found @ found.conj().T - np.eye(len(w)))), group.defect(found)
    if not max(defects) <= 100 * COMPUTED * np.sqrt(len(w)):
        raise ArithmeticError(f"The optimizer left its group: the defects are {defects[0]:.2g} and {defects[1]:.2g}.")
    stopped = "time" if runs[-1].stopped == "time" else best.stopped
    return Fit(
        unitary=found,
        image=image,
        cost=best.cost,
        forbidden_norm=outside,
        converged=outside <= tolerance,
        stopped=stopped,
        history=best.history,
        starts=len(runs),
        method=method,
        seed=seed,
        tolerance=tolerance,
        unitarity_defect=defects[0],
        group_defect=defects[1],
        smallest_eigenvalue=float(np.linalg.eigvalsh(inside)[0]),
    )
