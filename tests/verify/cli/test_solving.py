import io
import json
import sys
from types import SimpleNamespace

import pytest
import typer

from causalspec import InputError
from causalspec.verify.cli.solving import closing_gap, report


def found(stopped):
    def save(path):
        raise InputError("No strategy.")

    return SimpleNamespace(
        stopped=stopped,
        save=save,
        latex=lambda standalone: f"standalone: {standalone}",
        certificate=lambda: "proof",
        to_json=lambda: {"value": 1},
    )


@pytest.mark.parametrize(("lower", "shown"), [(0.25, "qc-qc: 0.25 to 0.5, gap 2.5e-01"), (0.75, "gap 0.0e+00")])
def test_the_bounds_are_drawn_on_a_terminal_and_then_erased(monkeypatch, capsys, lower, shown):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    with closing_gap() as update:
        assert update is None
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys, "stderr", screen := Terminal())
    with closing_gap() as update:
        update("[b]qc-qc", lower, 0.5)
        print("result")
    assert shown in screen.getvalue() and "[b]" in screen.getvalue() and screen.getvalue().endswith("\x1b[2K")
    assert capsys.readouterr().out == "result\n"


def test_a_file_that_fails_costs_no_other(tmp_path):
    with pytest.raises(InputError, match="No strategy"):
        report(found(None), False, tmp_path / "c", tmp_path / "t", tmp_path / "s")
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == {"c": "proof", "t": "standalone: True\n"}


@pytest.mark.parametrize("as_json", [False, True])
@pytest.mark.parametrize("fails", [False, True])
def test_an_interrupted_solve_is_shown_once_and_exits_with_130(tmp_path, capsys, as_json, fails):
    with pytest.raises(typer.Exit) as stop:
        report(found("interrupted"), as_json, None, None, tmp_path / "s" if fails else None)
    out, err = capsys.readouterr()
    assert (stop.value.exit_code, err) == (130, "Error: No strategy.\n" * fails)
    assert json.loads(out) == {"value": 1} if as_json else out.count("\n") == 1
