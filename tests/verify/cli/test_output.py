import io
import sys

import pytest

from causalspec.verify.cli.output import progress_bar


class Terminal(io.StringIO):
    def isatty(self):
        return True


def test_progress_is_drawn_on_a_terminal_and_leaves_standard_output_alone(monkeypatch, capsys):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys, "stderr", screen := Terminal())
    with progress_bar("Working") as progress:
        progress(1, 4)
        print("result")
    assert "Working" in screen.getvalue() and "25%" in screen.getvalue()
    assert screen.getvalue().endswith("\x1b[2K")  # The bar is erased.
    assert capsys.readouterr().out == "result\n"


def test_there_is_no_progress_in_a_pipe(capsys):
    with progress_bar("Working") as progress:
        assert progress is None


@pytest.mark.parametrize("arguments", [("analyze", "IIQ?"), ("analyze", "ocb", "--dims", "2,2")])
def test_bad_input_is_json_under_json(cli, arguments):
    run = cli(*arguments, "--json")
    assert run.code == 2 and list(run.json) == ["error"] and run.json["error"] in run.err


def test_the_version(cli):
    run = cli("--version")
    assert run.code == 0 and run.out.startswith("causalspec ") and run.out.split()[1][0].isdigit()


@pytest.mark.parametrize("words", ["classify ocb", "separability ocb", "optimize ZI", "discriminate I X --uses 1"])
def test_a_certificate_for_floats_is_refused_before_the_solve(cli, words, tmp_path, monkeypatch):
    monkeypatch.setattr("causalspec.core.budget.Budget.begin", None)
    run = cli(*words.split(), "--numeric", "--certificate", tmp_path / "c.json", "--json")
    assert run.code == 2 and "needs exact input" in run.json["error"]


def test_a_file_that_fails_does_not_cost_the_json(cli, tmp_path):
    run = cli("game", "gyni", "--save", tmp_path / "s.json", "--json")
    assert run.code == 2 and run.json["causal_bound"]["value"] == "1/2" and "No process" in run.json["error"]
