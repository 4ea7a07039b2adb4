"""The ensembles, the Wishart study, and sweeps that save, resume and spread over workers."""

import csv
import json
import multiprocessing
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import numpy as np
import pytest
from scipy import stats

from causalspec import numeric
from causalspec.numeric.linear_algebra import precise
from causalspec.numeric.linear_algebra.spectra import cluster
from causalspec.numeric.random import ensembles
from causalspec.verify import InputError, Layout, wishart
from causalspec.verify.questions import wishart as sweeps


def heed_interrupts():
    """A job that a shell runs in the background inherits an ignored SIGINT."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


@pytest.mark.parametrize(("size", "columns"), [(8, 8), (8, 3), (4, 9)])
def test_the_two_samplers_have_one_law(size, columns):
    rng = np.random.default_rng(0)

    def draw(sampler, s):
        return np.array([sampler(rng, size, s) for _ in range(1500)])

    dense, bidiagonal = draw(ensembles.dense_wishart, columns), draw(ensembles.bidiagonal_wishart, columns)
    for k in (0, 1, min(size, columns) - 1):
        assert stats.ks_2samp(dense[:, k], bidiagonal[:, k]).pvalue > 1e-4
    assert stats.ks_2samp(dense[:, 0], draw(ensembles.bidiagonal_wishart, columns + 1)[:, 0]).pvalue < 1e-4
    assert (bidiagonal**2).sum(axis=1).mean() == pytest.approx((size + columns) / (size * columns + 1), rel=0.02)


def test_rows_keep_to_their_bounds():
    study = wishart([4, 5, 6], samples=30, optimize=True, workers=1)
    for row in study.rows:
        assert row.bound == pytest.approx(2 * 2**row.qubits / (4**row.qubits + 1))
        assert 0 < row.stderr < row.mean_distance_squared < row.range_bound < row.bound
        assert row.mean_trace_norm_error < row.trace_norm_bound
        assert row.mean_cost == pytest.approx(row.mean_distance_squared, rel=1e-6)
    assert -3.3 < study.rates[2] < -2.4


def test_other_ensembles():
    (spiked,) = wishart(dims=[3, 3, 3, 3], ensemble="spiked", spike=0.3, samples=2).rows
    assert spiked.mean_distance_squared == pytest.approx(0.09 * 2 / 3)
    (valid,) = wishart(4, ensemble="valid", samples=5).rows
    assert 0 < valid.mean_distance_squared < valid.range_bound
    assert not wishart(dims=[3, 3, 2, 2], samples=1).rows[0].attained


HEADINGS = {"mean δ²": "mean_distance_squared", "stderr": "stderr", "mean cost": "mean_cost", "purity bound": "bound"}
HEADINGS |= {"range bound": "range_bound", "trace norm": "mean_trace_norm_error", "Markov": "markov_bound"}
HEADINGS |= {"P(δ > ε)": "fraction_beyond_epsilon", "Q": "qubits"}


@pytest.mark.parametrize(
    ("dims", "options"),
    [
        ([(1, 2, 2, 2), (2, 2, 2, 2), (2, 2)], {"samples": 2, "optimize": True}),
        ([(1, 3, 2, 2), (2, 2, 2, 2)], {"samples": 1}),
    ],
)
def test_the_table_and_the_csv_show_the_json(dims, options):
    study = wishart(dims=dims, seed=3, epsilon=0.05, workers=1, **options)
    report, optimized = study.to_json(), "optimize" in options
    title, table, notes = str(study).split("\n\n")
    assert title == f"wishart ensemble, {options['samples']} samples, seed 3, ε = 0.05."
    head, *lines = (re.split(r"  +", line) for line in table.splitlines())
    assert set(head) == {"dims", *HEADINGS} - (set() if optimized else {"mean cost"})
    for line, row, record in zip(lines, report["rows"], csv.DictReader(study.to_csv().splitlines()), strict=True):
        cells = dict(zip(head, line, strict=True))
        assert cells.pop("dims") == ",".join(map(str, row["dims"])) + " *" * (row["dims"] == [1, 3, 2, 2])
        shown = {HEADINGS[name]: float(cell) for name, cell in cells.items() if cell != "-"}
        assert (cells["stderr"] == "-") == (row["stderr"] is None) == (options["samples"] == 1)
        assert shown == pytest.approx({key: row[key] for key in shown}, rel=5e-3)
        assert list(map(int, record.pop("dims").split())) == row["dims"] and ("mean_cost" in row) == optimized
        assert record == {key: "" if value is None else str(value) for key, value in row.items() if key != "dims"}
    small, large = report["rows"][:2]
    rate = np.log2(large["mean_distance_squared"] / small["mean_distance_squared"]) / (4 - small["qubits"])
    assert report["rates"] == [{"agents": 2, "exponent": pytest.approx(rate)}] and f"goes as D^{rate:.2f}." in notes
    assert ("needs memory" in notes) != optimized and (report["seed"], report["optimize"]) == (3, optimized)
    gaps = [f"{max(row['largest_relative_gap'] for row in report['rows']):.1e}"] if optimized else []
    assert re.findall(r"differ by at most (\S+),", notes) == gaps


def test_the_sizes_of_a_sweep():
    def points(*qubits, **options):
        return [(row.agents, row.qubits) for row in wishart(*qubits, **options, ensemble="spiked", samples=1).rows]

    assert points() == [(2, qubits) for qubits in range(4, 11)]
    assert points([5, 6, 6], agents=[3, 2]) == [(3, 6), (2, 5), (2, 6)]
    for qubits, agents in (([], 2), (4, [])):
        with pytest.raises(InputError, match="empty"):
            points(qubits, agents=agents)


def test_each_missing_sample_is_computed_once_and_counted(tmp_path, monkeypatch):
    """Batches of three, of which the second is lost."""
    monkeypatch.setattr(sweeps.Plan, "seconds_per_sample", lambda *_: sweeps._BATCH_SECONDS / 3.5)
    path, seen = tmp_path / "sweep.jsonl", []
    options = {"samples": 8, "save": path, "workers": 1, "progress": lambda *count: seen.append(count)}
    whole = wishart([4, 5], **options).rows
    assert seen == [(done, 16) for done in (3, 6, 8, 11, 14, 16)]
    lines = path.read_text().splitlines(keepends=True)
    path.write_text("".join([*lines[:2], "\n", *lines[3:]]))
    assert wishart([4, 5], **options).rows == whole and seen[6:] == [(16, 16)]
    assert sorted(path.read_text().splitlines(keepends=True)) == sorted([*lines, "\n"])


def test_gaps_of_1e_30():
    gap = Fraction(1, 10**30)
    rows = [[Fraction(1, 2), (0, gap / 2)], [(0, -gap / 2), Fraction(1, 2)]]
    for digits, multiplicities in ((20, [2]), (40, [1, 1])):
        values = precise.eigenvalues(rows, digits)
        tolerance = precise.tolerance(precise.as_precise(rows, digits), digits)
        assert cluster(values, tolerance).multiplicities == multiplicities
    assert float(numeric.distance_squared(values, Layout((1, 2))) * 8 * 10**60) == pytest.approx(1, rel=1e-12)
    with pytest.raises(InputError, match="Hermitian"):
        precise.eigenvalues([[1, gap], [0, 1]], 40)


def test_digits_change_nothing_that_doubles_settle():
    plain, fine = (wishart(4, samples=2, digits=digits).rows[0] for digits in (None, 30))
    assert plain.mean_distance_squared == pytest.approx(fine.mean_distance_squared, rel=1e-10)


def test_command_writes_json_csv_and_pictures(cli, tmp_path):
    files = ["--csv", tmp_path / "w.csv", "--plot", tmp_path / "w.pdf", "--plot", tmp_path / "w.png"]
    run = cli("wishart", "--qubits", "4..6", "--agents", "2,3", "--samples", 3, "--optimize", "--json", *files)
    rows = run.json["rows"]
    assert [row["dims"] for row in rows] == [[2, 2, 2, 2], [2, 2, 4, 2], [4, 2, 4, 2], [2] * 6]
    with (tmp_path / "w.csv").open() as file:
        assert [float(row["mean_cost"]) for row in csv.DictReader(file)] == [row["mean_cost"] for row in rows]
    assert (tmp_path / "w.pdf").read_bytes().startswith(b"%PDF")
    assert (tmp_path / "w.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--qubits 3", "at least 4 qubits"),
        ("--qubits 9..4", "as in 4..9"),
        ("--qubits 40", "limit"),
        ("--qubits four", "whole numbers"),
        ("--samples 0", "at least 1"),
        ("--plot w.gif", ".pdf"),
        ("--ensemble spiked --spike 2", "between 0 and 1"),
        ("--qubits 4 --dims 2,2", "not both"),
    ],
)
def test_bad_options(cli, arguments, message):
    run = cli("wishart", *arguments.split())
    assert run.code == 2 and message in run.err


SWEEP = {"qubits": [4, 6], "samples": 40, "seed": 5}


@pytest.fixture
def small_batches(monkeypatch):
    monkeypatch.setattr(sweeps, "_BATCH_SECONDS", 5e-4)


def test_a_killed_local_worker_loses_no_finished_sample(small_batches, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    options, others, seen = SWEEP | {"samples": 400}, set(multiprocessing.active_children()), []

    def kill_one(done, total):
        if not seen:
            os.kill((set(multiprocessing.active_children()) - others).pop().pid, signal.SIGTERM)
        seen.append(done)

    with pytest.raises(InputError, match=r"killed.*finished samples are kept") as caught:
        wishart(**options, workers=2, progress=kill_one)
    path, kept = str(caught.value).split("--save ")[1], seen[-1]
    seen.clear()
    assert wishart(**options, save=path, progress=lambda done, _: seen.append(done)).rows == wishart(**options).rows
    assert seen[0] > kept


def test_samples_do_not_depend_on_the_workers(small_batches):
    alone = wishart(**SWEEP, workers=1).rows
    assert wishart(**SWEEP, workers=2).rows == alone != wishart(**SWEEP | {"seed": 6}).rows
    with ThreadPoolExecutor(3) as pool:
        assert wishart(**SWEEP, executor=pool).rows == alone


def test_resume_after_an_interrupt_and_a_torn_line(tmp_path, small_batches):
    path, seen = tmp_path / "sweep.jsonl", []

    def interrupt(done, total):
        if done > 45:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        wishart(**SWEEP, save=path, progress=interrupt)
    path.write_bytes(path.read_bytes()[:-9])
    assert wishart(**SWEEP, save=path, progress=lambda done, total: seen.append(done)).rows == wishart(**SWEEP).rows
    assert seen[0] > 45


def test_other_parameters_damage_and_other_files_are_refused(tmp_path):
    path = tmp_path / "sweep.jsonl"
    wishart(**SWEEP, save=path)
    whole = path.read_text()
    for content, options, message in [
        (whole, {"seed": 6}, "seed was 5, now 6"),
        (whole.replace("[[0.0", "[[0.1", 1), {}, "Line 2"),
        (whole.replace("sweep/1", "sweep/9"), {}, "format"),
        ("my notes\n", {}, "not a sweep file"),
    ]:
        path.write_text(content)
        with pytest.raises(InputError, match=message):
            wishart(**SWEEP | options, save=path)
        assert path.read_text() == content


STALLS_AFTER_ONE_BATCH = """
import time
from causalspec.verify.cli import main
from causalspec.verify.questions import wishart

append = wishart.SweepFile.append
wishart.SweepFile.append = lambda *arguments: (append(*arguments), time.sleep(60))
wishart._BATCH_SECONDS = 5e-4
main()
"""


@pytest.mark.skipif(os.name != "posix", reason="Uses POSIX signals.")
@pytest.mark.parametrize("blow", ["SIGINT", "SIGKILL"])
def test_the_command_resumes_after_a_signal(cli, tmp_path, blow):
    path = tmp_path / "sweep.jsonl"
    arguments = ["wishart", "--qubits", "4", "--samples", "30", "--json"]
    command = [sys.executable, "-c", STALLS_AFTER_ONE_BATCH, *arguments, "--save", path, "--workers", "1"]
    with subprocess.Popen(
        command, preexec_fn=heed_interrupts, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True
    ) as process:
        while process.poll() is None and not (path.exists() and path.read_text().count("\n") > 1):
            time.sleep(0.01)
        process.send_signal(getattr(signal, blow))
        assert "Traceback" not in process.communicate()[1]
    assert process.returncode == {"SIGINT": 130, "SIGKILL": -9}[blow]
    saved = path.read_text()
    assert 0 < sum(len(json.loads(line)["samples"]) for line in saved.splitlines()[1:]) < 30
    assert cli(*arguments, "--save", path).json == cli(*arguments).json
    assert path.read_text().startswith(saved)


def test_a_dask_cluster_that_loses_a_worker(cli, tmp_path, monkeypatch):
    distributed = pytest.importorskip("distributed")
    monkeypatch.setattr(sweeps, "_BATCH_SECONDS", 0.005)
    options = {"qubits": 8, "samples": 80}
    with (
        distributed.LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
        ) as local,
        distributed.Client(local) as client,
    ):
        victims = list(client.run(os.getpid).values())[:1]

        def kill_one(done, total):
            if victims and done < total // 2:
                os.kill(victims.pop(), signal.SIGKILL if os.name == "posix" else signal.SIGTERM)

        study = wishart(**options, executor=client.get_executor(pure=False), progress=kill_one, save=tmp_path / "s")
        by_address = cli("wishart", "--qubits", 4, "--scheduler", local.scheduler_address, "--json").json
    assert not victims
    assert study.rows == wishart(**options, workers=1).rows
    assert by_address == wishart(4).to_json()


@pytest.mark.parametrize(
    ("options", "notes"),
    [
        ({"dims": (2, 2)}, []),
        ({"dims": (2, 2), "agents": 3}, ["--agents has no effect beside --dims."]),
        ({"qubits": 4, "spike": 0.1, "sampler": "dense"}, ["--spike has no effect on the wishart ensemble."]),
        (
            {"qubits": 4, "spike": 0.1, "sampler": "dense", "ensemble": "spiked"},
            ["--sampler has no effect on the spiked ensemble."],
        ),
        ({"agents": 3, "ensemble": "spiked", "workers": 1}, []),
        ({"qubits": [4, 5, 6], "agents": [2, 3]}, ["3 agents need 6 qubits, so Q = 4, 5 is left out for them."]),
    ],
)
def test_notes_on_what_was_not_used(options, notes):
    assert wishart(samples=1, **options).to_json()["notes"] == notes


def test_rates_are_fitted_for_each_number_of_agents_in_ascending_order():
    """A spike has δ² = p²(b − 1)/b, and b is 4 for the last dims and else 2."""
    study = wishart(dims=[(2,) * 4, (2, 2, 4, 2), (2, 2), (2, 4)], ensemble="spiked", samples=1)
    assert list(study.rates) == [1, 2] and list(study.rates.values()) == pytest.approx([np.log2(1.5), 0])


@pytest.mark.parametrize(
    ("seconds", "batches"), [(0.4, [(0, 2), (2, 3), (4, 6), (6, 7)]), (9, [(k, k + 1) for k in (0, 1, 2, 4, 5, 6)])]
)
def test_batches_go_round_finished_samples(monkeypatch, seconds, batches):
    monkeypatch.setattr(sweeps.Plan, "seconds_per_sample", lambda *_: seconds * sweeps._BATCH_SECONDS)
    assert list(sweeps._batches(sweeps.Plan(((2, 2),), samples=7), {(0, 3): []})) == [(0, *batch) for batch in batches]
