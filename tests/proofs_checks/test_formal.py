"""The replay with a stand-in for Coq, which compiles whatever it is given and answers as it is told."""

import subprocess
from pathlib import Path

import pytest
from coq_files import small, spoil

from causalspec.proofs_checks.formal import compiler
from causalspec.proofs_checks.formal.replay import Replay, replay
from causalspec.verify import InputError

THEOREMS = ["first", "second"]


class StandIn:
    def __init__(self):
        self.compiled, self.refused, self.silent, self.assumed = [], "∅", "∅", "∅"

    def run(self, command, cwd=None, *, capture_output, **_):
        assert capture_output
        if cwd is None:
            return subprocess.CompletedProcess(command, 0, "8.16.1 4.13.1\n", "")
        file = Path(cwd, command[-1])
        text = file.read_text("utf-8")
        self.compiled.append((file.stem, sorted(path.stem for path in file.parent.glob("*.vo"))))
        if self.silent not in text:
            file.with_suffix(".vo").touch()
        answer = "Axioms: wish" if self.assumed in text else "Closed under the global context\n"
        file.with_name("assumptions.out").write_text(answer)
        return subprocess.CompletedProcess(command, int(self.refused in text), "", "Error:\n  no.")


@pytest.fixture
def stand_in(monkeypatch):
    monkeypatch.setattr(compiler.shutil, "which", lambda name: name)
    monkeypatch.setattr(compiler.subprocess, "run", (coq := StandIn()).run)
    return coq


def test_each_file_is_compiled_after_those_that_it_needs(stand_in, tmp_path):
    development, steps = small(tmp_path), []
    spoil(development, "Examples", "From CausalSpec Require Import Statements.", "")
    found = replay(development, THEOREMS, lambda *step: steps.append(step))
    assert found == Replay("8.16.1", {"first": "", "second": ""}, "") and found.ok
    assert steps == [(done, 5) for done in range(1, 6)]
    before = dict(stand_in.compiled)
    assert len(stand_in.compiled) == 6 and before["Statements"] == ["Libraries"]
    assert "Statements" in before["Examples"] and "Arithmetic" in before["Theorems"]
    assert development.modules == ["Arithmetic", "Examples", "Statements", "Theorems"]


@pytest.mark.parametrize(
    ("trouble", "text", "failed", "words"),
    [
        ("assumed", "Theorems.first", [0], "rests on an assumption. Axioms: wish"),
        ("assumed", "Examples.double_two", [2], "rests on an assumption"),
        ("refused", "Shown.second_statement", [1], "no proof of the statement. Error: no."),
        ("refused", "Lemma double_one", [0, 1, 2], "do not compile with Coq 8.16.1. Error: no."),
        ("refused", "Module Shown.", [0, 1, 2], "do not compile"),
        ("silent", "Lemma double_one", [0, 1, 2], "without compiling Arithmetic.v"),
    ],
)
def test_a_fault_is_placed(trouble, text, failed, words, stand_in, tmp_path):
    setattr(stand_in, trouble, text)
    found = replay(small(tmp_path), THEOREMS)
    faults = [*found.faults.values(), found.examples_fault]
    assert not found.ok and all(words in fault if k in failed else not fault for k, fault in enumerate(faults))


def test_a_missing_library_is_bad_input(stand_in, tmp_path):
    (development := small(tmp_path)).path("More").write_text("From mathcomp Require Import seq.")
    stand_in.refused = "From mathcomp Require seq."
    with pytest.raises(InputError, match="cannot load its libraries"):
        replay(development, THEOREMS)


def test_a_message_is_cut_in_the_middle_only_past_the_limit(monkeypatch):
    monkeypatch.setattr(compiler, "_LONGEST_MESSAGE", 6)
    assert [compiler.shortened(text) for text in ("ab\n\ncde", "abcdefg")] == ["ab cde", "abc … efg"]
