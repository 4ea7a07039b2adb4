"""Clusters inside this process, on loopback."""

import sys
from concurrent.futures import CancelledError, ThreadPoolExecutor
from types import SimpleNamespace

import pytest

from causalspec.numeric.workers import clusters, parallel
from causalspec.verify import InputError, wishart

distributed = pytest.importorskip("distributed")


@pytest.fixture
def empty_cluster(monkeypatch):
    monkeypatch.setattr(clusters, "_PATIENCE_SECONDS", 0.05)
    monkeypatch.setattr(parallel, "_CHECK_EVERY_SECONDS", 0.02)
    with distributed.LocalCluster(
        n_workers=0, processes=False, protocol="tcp://", host="127.0.0.1", dashboard_address="127.0.0.1:0"
    ) as local:
        yield local


def test_no_workers(cli, empty_cluster):
    run = cli("wishart", "--qubits", 4, "--scheduler", empty_cluster.scheduler_address)
    assert run.code == 2 and "no workers" in run.err
    with distributed.Client(empty_cluster) as client, pytest.raises(InputError, match="no workers"):
        wishart(4, executor=client.get_executor())


def test_a_scheduler_without_causalspec(cli, empty_cluster, monkeypatch):
    monkeypatch.setitem(sys.modules, clusters.__name__, None)
    run = cli("wishart", "--qubits", 4, "--scheduler", empty_cluster.scheduler_address)
    assert run.code == 2 and "cannot import causalspec" in run.err


def client(status="running", workers=None, **manager):
    return SimpleNamespace(scheduler=None, status=status, nthreads=lambda: workers, cluster=SimpleNamespace(**manager))


def jobs(*states):
    return {state: SimpleNamespace(status=SimpleNamespace(name=state)) for state in states}


@pytest.mark.parametrize(
    ("watched", "words"),
    [
        (client(workers={"one": 1}), None),
        (client(_adaptive=True), None),
        (client(workers=None, _adaptive=None), "no workers"),
        (client("closed", {"one": 1}), "no longer connected"),
    ],
)
def test_patience_ends_only_if_no_worker_is_there_or_coming(watched, words):
    cluster = clusters.Cluster(watched)
    cluster._last_staffed -= 2 * cluster._patience
    if words:
        with pytest.raises(clusters.WorkerError, match=words):
            cluster.check_staffed()
    else:
        assert cluster.check_staffed() is None


def test_queued_jobs_and_the_errors_of_a_cluster():
    queues = [jobs("closed", "created"), jobs("closed", "failed"), ["created"]]
    assert [clusters.Cluster._are_queued(SimpleNamespace(workers=each)) for each in queues] == [True, False, False]
    cluster = clusters.Cluster(client())
    assert "cannot import" in str(cluster.explain(ImportError())) and "lost" in str(cluster.explain(CancelledError()))
    assert cluster.explain(ValueError()) is None and clusters.Cluster.behind(ThreadPoolExecutor()) is None
