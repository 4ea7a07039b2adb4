"""The Wishart study: sweeps over layouts, on any number of workers."""

import csv
import io
import os
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Executor
from contextlib import closing, nullcontext
from dataclasses import asdict, dataclass, field
from functools import partial
from itertools import groupby
from typing import Any

from ....core.errors import InputError
from ....core.files import PathLike
from ....core.layout import Layout
from ....core.options import positive, without_effect
from ....numeric.random import typicality
from ....numeric.random.typicality import Plan, Row, Sample
from ....numeric.workers import parallel
from ....numeric.workers.clusters import WorkerError
from ...writing.columns import plain_table
from ...writing.latex.notebooks import Typeset
from .sweep_file import SweepFile

_BATCH_SECONDS = 0.5


@dataclass(frozen=True)
class Study(Typeset):
    """One row of statistics for each layout."""

    rows: list[Row]
    _plan: Plan = field(repr=False)
    notes: tuple[str, ...] = ()
    """On what was asked for and not used."""

    def _series(self) -> dict[int, list[Row]]:
        return {n: [row for row in self.rows if row.agents == n] for n in sorted({row.agents for row in self.rows})}

    @property
    def rates(self) -> dict[int, float]:
        """For each number of agents, the power of D that the mean δ² follows, by least squares."""
        fits = {agents: typicality.fitted_rate(rows) for agents, rows in self._series().items()}
        return {agents: fit[0] for agents, fit in fits.items() if fit}

    def _records(self) -> list[dict[str, Any]]:
        unused = () if self._plan.optimize else ("mean_cost", "cost_stderr", "largest_relative_gap")
        return [
            {k: v for k, v in asdict(row).items() if k not in unused} | {"dims": list(row.dims)} for row in self.rows
        ]

    def to_json(self) -> dict[str, Any]:
        rates = [{"agents": agents, "exponent": exponent} for agents, exponent in self.rates.items()]
        return {key: value for key, value in asdict(self._plan).items() if key != "dims"} | {
            "rows": self._records(),
            "rates": rates,
            "notes": list(self.notes),
        }

    def to_csv(self) -> str:
        records = [record | {"dims": " ".join(map(str, record["dims"]))} for record in self._records()]
        text = io.StringIO()
        writer = csv.DictWriter(text, list(records[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(records)
        return text.getvalue()

    def plot(self, path: PathLike) -> None:
        """Write the figure as PDF, PNG or SVG."""
        from ...writing import plots

        plots.save(plots.study_figure(self._series(), self._plan), path)

    def __str__(self) -> str:
        columns = {"mean δ²": "mean_distance_squared", "stderr": "stderr"}
        columns |= {"mean cost": "mean_cost"} if self._plan.optimize else {}
        columns |= {"purity bound": "bound", "range bound": "range_bound", "trace norm": "mean_trace_norm_error"}
        columns |= {"P(δ > ε)": "fraction_beyond_epsilon", "Markov": "markov_bound"}
        rows = [
            [f"{row.qubits:.3g}", ",".join(map(str, row.dims)) + " *" * (not row.attained)]
            + ["-" if (value := getattr(row, key)) is None else f"{value:.3g}" for key in columns.values()]
            for row in self.rows
        ]
        plan = self._plan
        lines = [
            f"{plan.ensemble} ensemble, {plan.samples} samples, seed {plan.seed}, ε = {self.rows[0].epsilon:g}.",
            *self.notes,
            "",
            plain_table([["Q", "dims", *columns], *rows]),
            "",
            *(f"With {n} agents the mean δ² goes as D^{rate:.2f}." for n, rate in self.rates.items()),
        ]
        if plan.optimize:
            gap = max(row.largest_relative_gap or 0.0 for row in self.rows)
            lines.append(f"The optimizer's cost and the formula differ by at most {gap:.1e}, relative, on any sample.")
        if not all(row.attained for row in self.rows):
            lines.append("* This chain needs memory, so the formula is a lower bound on the distance.")
        return "\n".join(lines).rstrip()

    __repr__ = __str__


def _runs(plan: Plan, done: dict[tuple[int, int], Sample], finished: bool) -> Iterator[tuple[int, range]]:
    """Each point, with each stretch of its samples that are finished, or that are not."""
    for point in range(len(plan.dims)):
        for is_done, run in groupby(range(plan.samples), lambda index, point=point: (point, index) in done):
            if is_done == finished:
                indices = list(run)
                yield point, range(indices[0], indices[-1] + 1)


def _batches(plan: Plan, done: dict[tuple[int, int], Sample]) -> Iterator[tuple[int, int, int]]:
    for point, run in _runs(plan, done, finished=False):
        size = max(1, int(_BATCH_SECONDS / plan.seconds_per_sample(point)))
        yield from ((point, start, min(start + size, run.stop)) for start in run[::size])


def _rescue(plan: Plan, done: dict[tuple[int, int], Sample]) -> str:
    """Write the samples of a sweep that had no file of its own to a temporary one."""
    handle, path = tempfile.mkstemp(prefix="causalspec-sweep-", suffix=".jsonl")
    os.close(handle)
    file = SweepFile(path, plan)
    for point, run in _runs(plan, done, finished=True):
        file.append(point, run.start, [done[point, index] for index in run])
    return path


def _as_list(given: int | Iterable[int]) -> list[int]:
    return list(given) if isinstance(given, Iterable) else [given]


def _too_small(sizes: list[int], counts: list[int]) -> Iterator[str]:
    for agents in counts:
        if skipped := [str(size) for size in sizes if size < 2 * agents]:
            yield f"{agents} agents need {2 * agents} qubits, so Q = {', '.join(skipped)} is left out for them."


def _layouts(sizes: list[int], counts: list[int], dims: Sequence[Any] | None) -> list[Layout]:
    if dims is not None:
        return [Layout(each) for each in (dims if len(dims) and isinstance(dims[0], Iterable) else [dims])]
    if not sizes or not counts:
        raise InputError("The sweep is empty: give at least one number of qubits and of agents.")
    # Sizes too small for one qubit a wire are skipped, unless that leaves some number of agents with none.
    layouts = []
    for agents in counts:
        fitting = [size for size in sizes if size >= 2 * agents]
        layouts += [typicality.balanced_layout(size, agents) for size in fitting or sizes]
    return layouts


def wishart(
    qubits: int | Iterable[int] | None = None,
    *,
    agents: int | Iterable[int] = 2,
    dims: Sequence[int] | Sequence[Sequence[int]] | None = None,
    samples: int = 100,
    seed: int = 0,
    optimize: bool = False,
    ensemble: str = "wishart",
    sampler: str = "bidiagonal",
    columns: int | None = None,
    spike: float = 0.5,
    epsilon: float = 0.1,
    digits: int | None = None,
    save: PathLike | None = None,
    workers: int | None = None,
    executor: Executor | None = None,
    progress: parallel.Progress = None,
) -> Study:
    """Sample spectra and measure their squared distance δ² to a total order.

    >>> round(wishart(4, ensemble="spiked", spike=0.5).rows[0].mean_distance_squared, 12)
    0.125
    """
    sizes, counts = _as_list(range(4, 11) if qubits is None else qubits), _as_list(agents)
    if dims is not None and qubits is not None:
        raise InputError("Give the numbers of qubits or the dims, not both.")
    layouts = tuple(dict.fromkeys(layout.dims for layout in _layouts(sizes, counts, dims)))
    notes = (
        *without_effect("beside --dims", agents=dims is not None and counts != [2]),
        *without_effect(
            f"on the {ensemble} ensemble",
            spike=ensemble != "spiked" and spike != 0.5,
            sampler=ensemble != "wishart" and sampler != "bidiagonal",
        ),
        *without_effect("on a cluster", workers=workers and executor),
        *(_too_small(sizes, counts) if qubits is not None else ()),
    )
    plan = Plan(layouts, samples, seed, ensemble, sampler, columns, spike, optimize, digits)
    positive("ε", epsilon)
    file = None if save is None else SweepFile(save, plan)
    done = {} if file is None else file.saved
    batches = list(_batches(plan, done))
    seconds = sum(plan.seconds_per_sample(point) * (stop - start) for point, start, stop in batches)
    pool = nullcontext(executor) if executor else parallel.local_workers(workers, seconds * (len(batches) > 1))
    task = partial(parallel.single_threaded, plan.measure) if executor else plan.measure
    try:
        with pool as chosen, closing(parallel.run_tasks(task, batches, chosen)) as finished:
            for (point, start, _), found in finished:
                if file:
                    file.append(point, start, found)
                done |= {(point, index): sample for index, sample in enumerate(found, start)}
                if progress:
                    progress(len(done), samples * len(layouts))
    except WorkerError as error:
        if not done:
            raise
        path = file.path if file else _rescue(plan, done)
        raise WorkerError(f"{error} The {len(done)} finished samples are kept: resume with --save {path}") from error
    points = ([done[point, index] for index in range(samples)] for point in range(len(layouts)))
    return Study([typicality.summarise(plan, point, found, epsilon) for point, found in enumerate(points)], plan, notes)
