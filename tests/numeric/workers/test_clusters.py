"""Clusters inside this process, on loopback."""

import sys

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
