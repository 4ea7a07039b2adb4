"""Ctrl-C while SCS runs gives no verdict, wherever the solver was called from."""

import os
import signal
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest
from folders import ROOT

from causalspec.numeric.sdp import conic, interrupts
from causalspec.verify import pytest_plugin, separability, verify_claims
from causalspec.verify.claim_files.selection import select

pytestmark = pytest.mark.skipif(os.name != "posix", reason="Uses POSIX signals.")
PROCESS = "(IIII + 3/5*IZZI + 4/5*ZIXZ)/4"


@pytest.fixture(autouse=True)
def usual_handler():
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    assert signal.signal(signal.SIGINT, previous) is signal.default_int_handler


@pytest.fixture
def ctrl_c_in_scs(monkeypatch):
    """The real SCS, with an accuracy that it never reaches, gets a real signal."""
    import scs

    real = scs.solve

    def solve(data, cones, **options):
        threading.Timer(0.05, os.kill, [os.getpid(), signal.SIGINT]).start()
        return real(data, cones, **options | {"eps_abs": 0.0, "eps_rel": 0.0, "max_iters": 10**9})

    monkeypatch.setattr(scs, "solve", solve)
    monkeypatch.setattr(conic, "_LARGEST_FOR_CLARABEL", 0)


@pytest.fixture
def claims(tmp_path):
    path = tmp_path / "w.claims.toml"
    text = (ROOT / "examples/manuscript/main.claims.toml").read_text()
    path.write_text(text.replace('expect = "refuted"', 'expect = "undecided"'))
    (tmp_path / "main.tex").write_text((ROOT / "examples/manuscript/main.tex").read_text())
    return path


@pytest.mark.parametrize("can_listen", [True, False])
def test_the_api_raises(ctrl_c_in_scs, capfd, monkeypatch, can_listen):
    if not can_listen:
        monkeypatch.delattr(signal, "sigtimedwait", raising=False)
    with pytest.raises(KeyboardInterrupt):
        separability(PROCESS)
    assert capfd.readouterr().out == ""


def test_commands_exit_with_130(ctrl_c_in_scs, cli, claims, monkeypatch):
    monkeypatch.setattr(os, "_exit", sys.exit)
    for arguments in (["game", "gyni", "--optimize-process"], ["verify", claims]):
        run = cli(*arguments, "--json")
        assert (run.code, run.out) == (130, "")


def test_ctrl_c_gives_the_true_bounds_so_far(ctrl_c_in_scs, cli, tmp_path):
    """The optima are 1 for an order and √2 in general, and the robustness is 2/5."""
    run = cli("optimize", "(IZZI + ZIXZ)/4", "--json", "--certificate", tmp_path / "c.json")
    assert (run.code, run.json["stopped"]) == (130, "interrupted") and cli("check", tmp_path / "c.json").code == 0
    for name, value in (("parallel", 0), ("qc-cc", 1), ("general", 2**0.5)):
        assert run.json["bounds"][name]["lower"] <= value <= run.json["bounds"][name]["upper"]
    run = cli("classify", PROCESS, "--json")
    found = run.json["classes"]["qc-cc"]
    assert (run.code, found["answer"]) == (130, "unknown") and found["robustness"]["upper"] >= 0.4
    run = cli("separability", PROCESS, "--json")
    assert (run.code, run.json["separable"]) == (130, "unknown") and run.json["random_robustness"]["upper"] >= 0.4


@pytest.mark.parametrize(
    "keys", ['check = "in_class"\noperator = "W"', 'check = "optimum"\nobjectives = ["W"]\nvalue = 1.7']
)
def test_an_interrupted_claim_about_classes_never_passes(ctrl_c_in_scs, tmp_path, keys):
    path = tmp_path / "c.claims.toml"
    claim = f'[[claims]]\nid = "c"\nclass = "qc-cc"\nexpect = "undecided"\n{keys}'
    path.write_text(f'[operators.W]\nexpression = "{PROCESS}"\n{claim}')
    with pytest.raises(KeyboardInterrupt):
        verify_claims(path)


def test_pytest_stops_with_130(ctrl_c_in_scs, claims):
    item = SimpleNamespace(name="separable", claim=select([claims], None).claims[-1])
    with pytest.raises(pytest.exit.Exception) as stop:
        pytest_plugin._ClaimTest.runtest(item)
    assert stop.value.returncode == 130


@pytest.mark.skipif(not hasattr(signal, "sigtimedwait"), reason="The system cannot wait for a signal.")
def test_a_signal_that_the_solver_forgets_still_counts():
    def work():
        os.kill(os.getpid(), signal.SIGINT)
        time.sleep(0.05)
        return "a result"

    with pytest.raises(KeyboardInterrupt):
        interrupts.run_listening(work)
    assert interrupts.run_listening(lambda: "a result") == "a result"


@pytest.mark.parametrize(
    ("run", "handler", "is_aside"),
    [
        (interrupts.run_aside, signal.SIG_IGN, True),
        (interrupts.run_listening, signal.SIG_IGN, False),
        (interrupts.run_listening, signal.default_int_handler, hasattr(signal, "sigtimedwait")),
    ],
)
def test_only_the_main_thread_steps_aside_to_hear_signals(run, handler, is_aside):
    def moves():
        return run(threading.get_ident) != threading.get_ident()

    signal.signal(signal.SIGINT, handler)
    with ThreadPoolExecutor(1) as pool:
        found = moves(), pool.submit(moves).result()
    assert signal.signal(signal.SIGINT, signal.default_int_handler) is handler and found == (is_aside, False)
