"""How close random spectra are to a total order: the samples of a sweep, and their statistics."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import log2

import numpy as np

from ...core import limits
from ...core.errors import InputError
from ...core.layout import Layout
from ...core.options import one_of, positive, whole
from ..causality.bridges import final_memory
from ..causality.ordering import block_variance, trace_norm_error
from ..causality.spans import OrderedSpan
from ..optimize import search, spectral
from . import ensembles

ENSEMBLES = ("wishart", "spiked", "valid")
Sample = list[float]
"""δ², the trace-norm error, the purity, the range and, when optimizing, the cost."""


def balanced_layout(qubits: int, agents: int) -> Layout:
    """Spare qubits go to inputs first, latest agent first, so that the chain is divisible."""
    limits.SPECTRUM_LENGTH.check(2 ** min(whole("The number of qubits", qubits), 64))
    if qubits < 2 * whole("The number of agents", agents):
        raise InputError(f"{agents} agents need at least {2 * agents} qubits, one for each wire; got {qubits}.")
    each, spare = divmod(qubits, 2 * agents)
    favoured = [*range(2 * agents - 2, -1, -2), *range(2 * agents - 1, 0, -2)][:spare]
    return Layout(2 ** (each + (wire in favoured)) for wire in range(2 * agents))


@dataclass(frozen=True)
class Plan:
    """Everything that decides a sweep's samples. The order is the one in which the agents are written."""

    dims: tuple[tuple[int, ...], ...]
    samples: int = 100
    seed: int = 0
    ensemble: str = "wishart"
    sampler: str = "bidiagonal"
    columns: int | None = None
    spike: float = 0.5
    optimize: bool = False
    digits: int | None = None

    def __post_init__(self) -> None:
        limits.SAMPLES.check(whole("The number of samples", self.samples) * len(self.dims))
        whole("The seed", self.seed, 0)
        one_of("ensemble", self.ensemble, ENSEMBLES)
        one_of("sampler", self.sampler, ensembles.SAMPLERS)
        ensembles.spiked(1, self.spike)  # Checks the weight.
        if self.ensemble != "wishart" and (self.columns, self.digits) != (None, None):
            raise InputError("The options columns and digits apply to the Wishart ensemble only.")
        if self.columns is not None:
            limits.SPECTRUM_LENGTH.check(whole("The number of columns", self.columns))
        for layout in map(Layout, self.dims):
            limits.SPECTRUM_LENGTH.check(layout.dimension)
            if self.ensemble == "valid" or (self.ensemble, self.sampler) == ("wishart", "dense"):
                limits.NUMERIC_DIMENSION.check(max(layout.dimension, self.columns or 0))
            if self.optimize:
                limits.REDUCED_FIT.check(layout.dimension // layout.last_output())
            if self.digits is not None:
                limits.DIGITS.check(whole("The number of digits", self.digits, 5))
                limits.PRECISE_DIMENSION.check(layout.dimension)

    def seconds_per_sample(self, point: int) -> float:
        """A rough guess, which sizes batches and decides whether to start workers."""
        layout = Layout(self.dims[point])
        size, reduced = layout.dimension, layout.dimension // layout.last_output()
        seconds = 1e-4 + 1.5e-8 * size**2
        if self.optimize:
            seconds += 5e-3 + 1e-8 * reduced**3
        if self.ensemble == "valid" or self.sampler == "dense":
            seconds += 5e-10 * size**3
        if self.digits is not None:
            seconds += 5e-6 * size**3
        return seconds

    def spectrum(self, layout: Layout, rng: np.random.Generator) -> np.ndarray:
        if self.ensemble == "spiked":
            return ensembles.spiked(layout.dimension, self.spike)
        if self.ensemble == "valid":
            return ensembles.valid_process(rng, layout)
        return ensembles.SAMPLERS[self.sampler](rng, layout.dimension, self.columns or layout.dimension, self.digits)

    def measure(self, batch: tuple[int, int, int]) -> list[Sample]:
        """Samples ``start`` to ``stop`` of one point. Each has its own stream, whoever computes it."""
        point, start, stop = batch
        layout, samples = Layout(self.dims[point]), []
        b = layout.last_output()
        for index in range(start, stop):
            rng = np.random.default_rng(np.random.SeedSequence(self.seed, spawn_key=(index, *layout.dims)))
            values = self.spectrum(layout, rng)
            measured = [block_variance(values, b), trace_norm_error(values, b), values @ values, values[0] - values[-1]]
            if self.optimize:
                measured.append(optimized_cost(values.astype(float), layout, rng))
            samples.append([float(value) for value in measured])
        return samples


def optimized_cost(values: np.ndarray, layout: Layout, rng: np.random.Generator, reduce: bool = True) -> float:
    """The least cost that the spectral fit finds from random starts, which end when two agree."""
    problem = spectral.SpectralProblem.of(values, OrderedSpan(layout), reduce)
    tolerance = 1e-13 * float(np.linalg.norm(values))
    # Local minima were seen on small matrices only, where more starts cost little.
    costs: list[float] = []
    for _ in range(6 if len(problem.values) <= 64 else 1):
        costs.append(search.follow(spectral.descend(problem, problem.start(rng)), tolerance, 1000).cost)
        if sum(cost <= min(costs) * (1 + 1e-7) + tolerance**2 for cost in costs) > 1:
            break
    return min(costs)


@dataclass(frozen=True)
class Row:
    """The statistics of one point, for ρ of trace 1."""

    qubits: int | float
    agents: int
    dims: tuple[int, ...]
    samples: int
    mean_distance_squared: float
    stderr: float | None
    bound: float
    """The mean purity: the paper's formula for Wishart spectra, else the samples' mean."""
    range_bound: float
    mean_trace_norm_error: float
    trace_norm_stderr: float | None
    trace_norm_bound: float
    epsilon: float
    fraction_beyond_epsilon: float
    markov_bound: float
    attained: bool
    """False when the chain has memory: the distance formula is then a lower bound only."""
    mean_cost: float | None
    cost_stderr: float | None
    largest_relative_gap: float | None
    """Between the optimizer's cost and the distance formula, over the samples."""


def _stderr(values: np.ndarray) -> float | None:
    return float(values.std(ddof=1) / np.sqrt(len(values))) if len(values) > 1 else None


def summarise(plan: Plan, point: int, samples: Sequence[Sample], epsilon: float) -> Row:
    layout = Layout(plan.dims[point])
    size, b = layout.dimension, layout.last_output()
    squares, errors, purities, ranges, *costs = np.array(samples).T
    bound = ensembles.mean_purity(size, plan.columns or size) if plan.ensemble == "wishart" else float(purities.mean())
    gaps = [np.abs(cost - squares) / np.maximum(squares, 1e-18 * purities) for cost in costs]
    return Row(
        qubits=size.bit_length() - 1 if layout.all_qubits else log2(size),
        agents=layout.agents,
        dims=layout.dims,
        samples=len(samples),
        mean_distance_squared=float(squares.mean()),
        stderr=_stderr(squares),
        bound=bound,
        range_bound=float(b * (ranges**2).mean() / 4),
        mean_trace_norm_error=float(errors.mean()),
        trace_norm_stderr=_stderr(errors),
        trace_norm_bound=float(b * ranges.mean() / 2),
        epsilon=positive("ε", epsilon),
        fraction_beyond_epsilon=float((np.sqrt(squares) > epsilon).mean()),
        markov_bound=min(1.0, bound / epsilon / epsilon),
        attained=final_memory(layout) == 1,
        mean_cost=float(costs[0].mean()) if costs else None,
        cost_stderr=_stderr(costs[0]) if costs else None,
        largest_relative_gap=float(gaps[0].max()) if costs else None,
    )


def fitted_rate(rows: Iterable[Row]) -> tuple[float, float] | None:
    """(slope, intercept) of log₂ of the mean δ² against Q, so that the mean goes as D to the slope."""
    points = [(row.qubits, log2(row.mean_distance_squared)) for row in rows if row.mean_distance_squared > 0]
    if len({qubits for qubits, _ in points}) < 2:
        return None
    slope, intercept = np.polyfit([x for x, _ in points], [y for _, y in points], 1)[:2]
    return float(slope), float(intercept)
