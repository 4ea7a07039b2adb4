import sys
from contextlib import nullcontext
from types import SimpleNamespace

import pytest

from causalspec import InputError
from causalspec.verify.cli.options import cluster, integers


@pytest.mark.parametrize(
    ("text", "numbers"), [("7", [7]), ("(2, 3)", [2, 3]), ("[0 10]", [0, 10]), ("1,4..6,9..9", [1, 4, 5, 6, 9])]
)
def test_lists_of_numbers(text, numbers):
    assert integers("--n", text) == numbers


@pytest.mark.parametrize("text", ["", "-1", "2.5", "1..", "1..1000", "2;3"])
def test_other_text_is_refused(text):
    with pytest.raises(InputError, match=f"--n takes .*{text!r}"):
        integers("--n", text)


def test_a_reversed_range_is_refused():
    with pytest.raises(InputError, match=r"as in 9\.\.10; got '10\.\.9'"):
        integers("--n", "4,10..9")


def test_a_cluster_runs_every_task_anew_and_its_faults_are_bad_input(monkeypatch):
    class Client(nullcontext):
        def __init__(self, address, timeout):
            if address == "absent":
                raise OSError("timed out")
            super().__init__()

        get_executor = staticmethod(dict)

    monkeypatch.setitem(sys.modules, "distributed", SimpleNamespace(Client=Client))
    with cluster("present") as executor, cluster(None) as nothing:
        assert (executor, nothing) == ({"pure": False}, None)
    with pytest.raises(InputError, match="at absent: timed out"), cluster("absent"):
        pass
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match="needs Dask"), cluster("present"):
        pass
