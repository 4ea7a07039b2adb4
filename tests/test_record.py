"""Every answer that a release gave still stands, unless tests/corrections.toml says why not."""

import json
import subprocess
import sys

import numpy as np
import pytest
from folders import ROOT
from record import answers
from record.cases import Case, all_cases
from record.objects import ABSENT
from record.running import run

from causalspec.verify import Process

CASES = all_cases()
RECORDED = answers.recorded()
CORRECTIONS = answers.corrections()


@pytest.mark.parametrize("name", CASES)
def test_answer(name):
    if missing := CASES[name].missing:
        pytest.skip(f"{', '.join(missing)} is not installed.")
    answer, printed = run(CASES[name])
    if faults := answers.faults(RECORDED.get(name, {}), answer, CORRECTIONS.get(name)):
        advice = f'If the new answer is the right one: python tests/audit/answers.py correct {name} --reason "…"'
        pytest.fail("\n".join([*faults, printed.get("error", ""), advice]), pytrace=False)


def test_no_answer_or_correction_has_lost_its_case():
    assert [name for name in [*RECORDED, *CORRECTIONS] if name not in CASES and not name.startswith(ABSENT)] == []


def test_every_command_has_cases():
    asked = {case.run.split()[0] for case in CASES.values()}
    assert set(json.loads((ROOT / "tests/stored/d01d56a/interface.json").read_text())["options"]) <= asked


def test_the_record_holds_the_form_that_was_read_and_the_written_bounds():
    dephasing = "[[1,0,0,0],[0,1/2,0,0],[0,0,1/2,0],[0,0,0,1]]"
    as_given, as_map = (
        run(Case("x/y", f"analyze INPUT{form}", dephasing))[0] for form in ("", " --form superoperator")
    )
    assert as_given["operator"] != as_map["operator"]
    bounds = [run(Case("x/y", "game INPUT", f"P(a=y,b=x) <= {bound}"))[0]["written_bounds"] for bound in (0.4, 0.6)]
    assert [bound["holds"] for (bound,) in bounds] == [False, True]


OLD = {"exit": 0, "valid": True, "orders": [["A", "B"]], "spectrum": [[0.5, 8]], "bounds": {"lower": 0.7, "upper": 0.7}}


@pytest.mark.parametrize(
    "change",
    [
        {"exit": 1},
        {"valid": None},
        {"valid": 1},
        {"orders": [["B", "A"]]},
        {"orders": [["A", "B"], ["B", "A"]]},
        {"spectrum": [[0.500001, 8]]},
        {"spectrum": [[0.5, 4]]},
        {"spectrum": [[float("nan"), 8]]},
        {"bounds": {"lower": 0.7001, "upper": 0.7001}},
        {"bounds": {"lower": 0.6, "upper": 0.8}},
        {"bounds": {"lower": 0.7, "upper": None}},
        {"bounds": None},
    ],
    ids=json.dumps,
)
def test_a_change_is_noticed(change):
    assert answers.faults({"old": OLD}, OLD | change)


@pytest.mark.parametrize(
    "change",
    [{"added": 1}, {"spectrum": [[0.5 + 1e-12, 8]]}, {"bounds": {"lower": 0.6999999, "upper": 0.7000002, "added": 1}}],
    ids=json.dumps,
)
def test_noise_and_new_keys_are_no_change(change):
    assert not answers.faults({"old": OLD}, OLD | change)


def test_a_lost_key_and_a_missing_answer_are_noticed():
    assert answers.faults({"old": OLD}, {key: OLD[key] for key in OLD if key != "orders"})
    assert answers.faults({}, OLD)


@pytest.mark.parametrize(
    "misread",
    [np.transpose, np.conjugate, lambda w: w.reshape(2, 2, 2, 2).transpose(1, 0, 3, 2).reshape(4, 4)],
    ids=["transpose", "conjugate", "swap"],
)
def test_a_misreading_with_the_same_verdicts_is_noticed(misread, monkeypatch):
    to_numpy = Process.to_numpy
    monkeypatch.setattr(Process, "to_numpy", lambda process: misread(to_numpy(process)))
    found = answers.faults(RECORDED["tables/fractions"], run(CASES["tables/fractions"])[0])
    assert found and all("operator" in fault for fault in found)


def test_a_crash_is_no_answer(monkeypatch):
    monkeypatch.setattr(Process, "to_numpy", None)
    with pytest.raises(TypeError):
        run(Case("crash", "analyze ocb"))


def test_a_correction_covers_its_own_change_alone():
    new = OLD | {"valid": False}
    correction = {"answer": {"valid": False}, "reason": "It is not positive."}
    assert not answers.faults({"old": OLD, "later": new}, new, correction)
    assert answers.faults({"old": OLD}, new | {"orders": []}, correction)
    assert answers.faults({"old": OLD}, OLD | {"valid": None}, correction)
    assert answers.faults({"old": OLD}, new, correction | {"reason": " "})
    assert "stale" in answers.faults({"old": OLD}, OLD, correction)[0]


@pytest.mark.parametrize(
    ("old", "new"), [({"exit": 2}, OLD), (OLD, {"exit": 2}), (OLD, OLD | {"valid": None, "orders": []})]
)
def test_a_written_correction_is_accepted(old, new, tmp_path):
    path = tmp_path / "corrections.toml"
    path.write_text(
        answers.correction_text("a/b", answers.needed_correction({"old": old}, new), 'A "≥" was lost.'), "utf-8"
    )
    assert answers.faults({"old": old}, new)
    assert not answers.faults({"old": old}, new, answers.corrections(path)["a/b"])


def test_a_correction_pins_the_keys_that_the_release_lacked():
    new = OLD | {"valid": False, "direction": "lower"}
    correction = {"answer": answers.needed_correction({"old": OLD}, new), "reason": "It is not positive."}
    assert correction["answer"] == {"valid": False, "direction": "lower"}
    assert answers.faults({"old": OLD}, new | {"direction": "upper"}, correction)


def test_adding_overwrites_nothing(tmp_path):
    new = OLD | {"valid": False}
    assert answers.add("first", {"a/kept": OLD, "a/changed": OLD}, tmp_path) == ["a/kept", "a/changed"]
    assert answers.add("first", {"a/changed": new}, tmp_path) == []
    assert answers.add("second", {"a/kept": OLD, "a/changed": new, "b/new": new}, tmp_path) == ["a/changed", "b/new"]
    assert answers.recorded(tmp_path) == {
        "a/kept": {"first": OLD},
        "a/changed": {"first": OLD, "second": new},
        "b/new": {"second": new},
    }


def test_the_command_asks_another_checkout(tmp_path):
    """This one refuses everything."""
    cli = "import sys\ndef main(arguments):\n    sys.exit(2)\n"
    for name, text in {"verify/__init__.py": "", "verify/cli.py": cli}.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    command = [sys.executable, ROOT / "tests/audit/answers.py", "compare", "games/ocb", "--checkout", tmp_path]
    compared = subprocess.run(command, capture_output=True, text=True)
    assert compared.returncode == 1 and "exit: was 0, is 2" in compared.stdout, compared.stderr
