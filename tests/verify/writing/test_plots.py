import os
import subprocess
import sys
from types import SimpleNamespace

import matplotlib
import numpy as np
import pytest

from causalspec.numeric.random.typicality import Plan
from causalspec.verify.writing import plots


def picture():
    return plots.render(plots.convergence_figure([1.0, 0.5], "flow"), "svg")


def test_the_users_settings_neither_matter_nor_change():
    plain = picture()
    settings = {"text.usetex": True, "lines.linewidth": 9.0, "savefig.bbox": "tight"}
    with matplotlib.rc_context(settings):
        assert picture() == plain
        assert {key: matplotlib.rcParams[key] for key in settings} == settings


def test_a_missing_backend():
    code = (
        "import os; from causalspec.verify.writing import plots;"
        "print(plots._import_matplotlib().__name__, os.environ['MPLBACKEND'])"
    )
    output = subprocess.check_output([sys.executable, "-c", code], env=os.environ | {"MPLBACKEND": "gone"}, text=True)
    assert output.split() == ["matplotlib", "gone"]


def test_the_backend_of_a_running_matplotlib_is_left_alone(monkeypatch):
    monkeypatch.setenv("MPLBACKEND", "svg")
    monkeypatch.setitem(sys.modules, "matplotlib", SimpleNamespace(rcParams={}))
    assert plots._import_matplotlib().rcParams == {}


def row(qubits, mean, stderr=None):
    return SimpleNamespace(
        qubits=qubits, mean_distance_squared=mean, stderr=stderr, bound=1 / qubits, mean_cost=2 * mean
    )


def drawn(series, **plan):
    (axes,) = plots.study_figure(series, Plan(((2, 2),), samples=7, **plan)).axes
    return axes, [text.get_text() for text in axes.get_legend().get_texts()]


def test_a_study_shows_the_bound_the_means_with_their_errors_the_costs_and_the_fit():
    axes, legend = drawn({2: [row(4, 1 / 8, 0.01), row(2, 2)]}, optimize=True)  # The means are 32/D².
    lines = {(line.get_linestyle(), line.get_marker()): line.get_xydata() for line in axes.lines}
    assert np.allclose(lines["-.", ""], [[2, 1 / 2], [4, 1 / 4]]) and axes.get_yscale() == "log"
    assert np.allclose([lines["-", "."], lines[":", "None"]], [[2, 2], [4, 1 / 8]])
    assert np.allclose(lines["None", "o"], [[2, 4], [4, 1 / 4]])
    assert np.allclose(axes.collections[0].get_segments(), [[[2, 2], [2, 2]], [[4, 0.115], [4, 0.135]]])
    assert legend == [
        "paper's bound $2D/(D^2+1)$",
        r"bipartite, fit $\propto D^{-2.00}$",
        "formula, 7 samples",
        "optimizer's cost",
        "fitted rate",
    ]


@pytest.mark.parametrize(
    ("plan", "bound"), [({"columns": 3}, "paper's bound $(D+s)/(Ds+1)$"), ({"ensemble": "valid"}, "purity bound")]
)
def test_single_points_have_a_visible_bound_and_no_fit(plan, bound):
    axes, legend = drawn({3: [row(8, 0.1)], 4: [row(8, 0.2)]}, **plan)
    assert legend[:4] == [bound, "tripartite", "4 agents", "formula, 7 samples"] and "optimizer's cost" not in legend
    assert axes.lines[0].get_marker() == "_"


def test_a_cost_of_zero_stays_on_the_logarithmic_axis():
    (line,) = plots.convergence_figure([2.0, 0.0], "flow").axes[0].lines
    first, last = line.get_ydata()
    assert (first, line.get_label(), line.get_marker()) == (2, "flow", ".") and 0 < last < 1e-20
