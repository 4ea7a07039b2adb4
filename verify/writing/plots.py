"""Figures. They ignore the user's Matplotlib settings and leave them as they were, and no window opens."""

import io
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import cycle
from threading import RLock
from typing import TYPE_CHECKING, Any

import numpy as np

from ...core.errors import InputError
from ...core.files import PathLike, check_writable, write_atomically
from ...numeric.random.typicality import Plan, Row, fitted_rate

if TYPE_CHECKING:
    from matplotlib.figure import Figure

SUFFIXES = (".pdf", ".png", ".svg")
_STYLE: Any = {
    "font.family": "STIXGeneral",
    "mathtext.fontset": "stix",
    "font.size": 10,
    "pdf.fonttype": 42,
    "svg.hashsalt": "causalspec",
    "xtick.direction": "in",
    "ytick.direction": "in",
}
_LOOKS = [("#0072B2", "o"), ("#D55E00", "s"), ("#009E73", "^"), ("#CC79A7", "D")]
"""Colours that colour-blind readers can tell apart."""
_NAMES = {2: "bipartite", 3: "tripartite"}
_BACKENDS = {"pdf": "pdf", "png": "agg", "svg": "svg"}
_TURN = RLock()
"""Matplotlib's settings belong to the whole process, so threads draw in turn."""


def _import_matplotlib() -> Any:
    """The import fails if MPLBACKEND names a backend that is missing, as a notebook's does in another environment."""
    backend = None if "matplotlib" in sys.modules else os.environ.pop("MPLBACKEND", None)
    try:
        import matplotlib
    except UnicodeDecodeError:
        raise InputError("Matplotlib cannot start, because its matplotlibrc file is not in UTF-8.") from None
    finally:
        if backend is not None:
            os.environ["MPLBACKEND"] = backend
    if backend:
        with suppress(ValueError):  # The user's own figures still get the backend, if it exists.
            matplotlib.rcParams["backend"] = backend
    return matplotlib


@contextmanager
def _own_style() -> Iterator[None]:
    with _TURN:
        matplotlib = _import_matplotlib()
        defaults = {key: matplotlib.rcParamsDefault[key] for key in matplotlib.rcParamsDefault if key != "backend"}
        with matplotlib.rc_context(defaults | _STYLE):
            yield


def render(figure: "Figure", kind: str) -> bytes:
    buffer = io.BytesIO()
    undated = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}.get(kind)
    with _own_style():
        figure.savefig(buffer, format=kind, dpi=300, metadata=undated, backend=_BACKENDS[kind])
    return buffer.getvalue()


def save(figure: "Figure", path: PathLike) -> None:
    write_atomically(path, render(figure, check_writable(path, SUFFIXES).suffix[1:].lower()))


def _figure(x_label: str, y_label: str) -> tuple["Figure", Any]:
    from matplotlib.figure import Figure
    from matplotlib.ticker import MaxNLocator

    figure = Figure(figsize=(4.8, 3.6), layout="constrained")
    axes = figure.add_subplot(xlabel=x_label, ylabel=y_label, yscale="log")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    axes.tick_params(which="both", top=True, right=True)
    return figure, axes


def _legend_entry(label: str, **style: Any) -> Any:
    from matplotlib.lines import Line2D

    return Line2D([], [], label=label, **style)


def _draw_bound(axes: Any, series: dict[int, list[Row]], plan: Plan) -> Any:
    """Returns its entry in the legend."""
    bounds = sorted({row.qubits: row.bound for rows in series.values() for row in rows}.items())
    formula = "$2D/(D^2+1)$" if plan.columns is None else "$(D+s)/(Ds+1)$"
    label = f"paper's bound {formula}" if plan.ensemble == "wishart" else "purity bound"
    marker = "_" if len(bounds) == 1 else ""
    return axes.plot(*np.transpose(bounds), color="0.25", linestyle="-.", marker=marker, label=label)[0]


def _draw_series(axes: Any, agents: int, rows: list[Row], plan: Plan, colour: str, marker: str) -> Any:
    """Returns its entry in the legend."""
    rows = sorted(rows, key=lambda row: row.qubits)
    qubits, name = np.array([row.qubits for row in rows]), _NAMES.get(agents, f"{agents} agents")
    means, errors = [row.mean_distance_squared for row in rows], [row.stderr or 0 for row in rows]
    axes.errorbar(qubits, means, errors, color=colour, marker=".", markersize=4, linewidth=1, capsize=2)
    if plan.optimize:
        axes.plot(qubits, [row.mean_cost for row in rows], marker, color=colour, fillstyle="none", markersize=7)
    if fit := fitted_rate(rows):
        axes.plot(qubits, 2 ** (fit[0] * qubits + fit[1]), color=colour, linestyle=":", linewidth=1)
        name += rf", fit $\propto D^{{{fit[0]:.2f}}}$"
    return _legend_entry(name, color=colour, marker=marker if plan.optimize else "", fillstyle="none")


@_own_style()
def study_figure(series: dict[int, list[Row]], plan: Plan) -> "Figure":
    figure, axes = _figure(r"total number of qubits $Q$", r"mean squared distance to a total order, $\delta^2$")
    handles = [_draw_bound(axes, series, plan)]
    for (agents, rows), (colour, marker) in zip(series.items(), cycle(_LOOKS), strict=False):
        handles.append(_draw_series(axes, agents, rows, plan, colour, marker))
    handles.append(_legend_entry(f"formula, {plan.samples} samples", color="0.4", marker=".", linewidth=1))
    if plan.optimize:
        handles.append(_legend_entry("optimizer's cost", color="0.4", marker="o", fillstyle="none", linestyle=""))
    handles.append(_legend_entry("fitted rate", color="0.4", linestyle=":", linewidth=1))
    axes.legend(handles=handles, frameon=False, fontsize=8.5, loc="best")
    return figure


@_own_style()
def convergence_figure(history: Sequence[float], method: str) -> "Figure":
    figure, axes = _figure("iteration", "cost")
    axes.plot(np.maximum(history, 1e-32), color=_LOOKS[0][0], marker="." if len(history) < 80 else "", label=method)
    axes.legend(frameon=False)
    return figure
