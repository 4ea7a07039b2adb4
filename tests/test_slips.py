"""The tools that measure `scan`: tests/audit/slips.py and tests/audit/corpus.py."""

import importlib
import shutil
from collections import Counter

import numpy as np
import pytest
from folders import ROOT

EXAMPLE = ROOT / "tests/audit/example"


@pytest.fixture
def audit(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "tests/audit")
    return importlib.import_module


def test_every_slot_gets_its_slips_and_numpy_judges_them(audit):
    oracles = audit("slip_oracles")
    slips = list(oracles.Oracle(EXAMPLE / "note.oracle").slips())
    # Two signs, seven numbers, and two and three unequal neighbours in IZZI and ZIXZ.
    assert Counter(slip.kind for slip in slips) == {"sign": 2, "factor": 7, "digit": 7, "wire": 5}
    verdicts = {slip.formula: oracles.judge(slip.code) for slip in slips}
    # The words anticommute, so W is positive just if the squares of their weights add up to at most 1.
    assert verdicts[r"W = \frac14\left(IIII - \frac35 IZZI - \frac45 ZIXZ"] == "true"
    assert verdicts[r"W = \frac14\left(IIII + \frac3{10} IZZI - \frac45 ZIXZ"] == "true"
    assert verdicts[r"W = \frac14\left(IIII + \frac45 IZZI - \frac45 ZIXZ"] == "false"
    assert verdicts[r"W = \frac14\left(IIII + \frac35 IZIZ - \frac45 ZIXZ"] == "false"
    assert verdicts["W = 8"] == "false"


def test_the_oracles_algebra_knows_wires_and_orders(audit):
    space, z = audit("slip_algebra").Space("A_I A_O B_I B_O"), np.diag([1, -1])
    channel = (np.eye(16) + space.on(z, "B_I", z, "A_O")) / 4
    assert np.allclose(space.reduced(channel, "A_I B_O"), np.diag([2, 0, 0, 2]))
    assert space.valid(channel) and space.ordered(channel, "A<B") and not space.ordered(channel, "B<A")
    assert not space.valid((np.eye(16) + space.on(z, "A_I", z, "A_O")) / 4)


def test_an_exchanged_letter_does_not_run_into_a_command(audit, tmp_path):
    (tmp_path / "note.tex").write_text(r"$T = Z\otimes\id$")
    (tmp_path / "note.oracle").write_text("#text: note.tex\n#: Z\\otimes\\id\nT = ZI\n")
    (slip,) = audit("slip_oracles").Oracle(tmp_path / "note.oracle").slips()
    assert slip.formula == r"\id \otimes Z" and "T = IZ" in slip.code


def test_a_twin_cannot_leave_out_a_slot(audit, tmp_path):
    shutil.copytree(EXAMPLE, tmp_path, dirs_exist_ok=True)
    oracle = tmp_path / "note.oracle"
    oracle.write_text(oracle.read_text(encoding="utf-8").replace("3/5", "0.6"), encoding="utf-8")
    with pytest.raises(ValueError, match="its twin"):
        audit("slip_oracles").Oracle(oracle)


def test_slips_that_spoil_the_process_are_found(audit):
    measured = audit("slips").measure(audit("slip_oracles").Oracle(EXAMPLE / "note.oracle"))
    assert {is_found for slip, is_found in measured if slip.line == 3} == {True}


def test_slips_that_leave_the_text_true_raise_no_alarm(audit):
    measured = audit("slips").measure(audit("slip_oracles").Oracle(EXAMPLE / "note.oracle"), verdict="true")
    assert {has_alarm for _, has_alarm in measured} == {False}


@pytest.mark.parametrize("sign", ["", "-"])
def test_a_number_is_near_its_rounded_or_cut_digits_only(audit, sign):
    def near(value, written):
        return audit("slip_algebra").near(float(sign + value), sign + written)

    assert near("0.1268", "0.13") and near("0.1268", "0.12") and near("0.125", "0.13")
    assert not (near("0.5", "0.4") or near("0.1201", "0.13") or near("0.1268", "0.11"))


def test_the_runner_prints_each_finding(audit, tmp_path, capsys):
    wrong, files = tmp_path / "wrong.md", tmp_path / "files.txt"
    wrong.write_text((EXAMPLE / "note.md").read_text().replace("IZZI", "IZIZ"))
    files.write_text(f"{EXAMPLE / 'note.md'}\n{wrong}\n")
    assert audit("corpus").main([str(files)]) == 0
    printed = capsys.readouterr().out
    assert f"{wrong}:3: invalid" in printed and "note.md:" not in printed
