"""A command is its Python function: it has the same defaults, and hands on each option."""

import inspect
from importlib import import_module
from pathlib import Path

import pytest

COMMANDS = {
    "analyze ocb": {"--digits 30": {"digits": 30}, "--set x=1 --numeric": {"values": {"x": "1"}, "numeric": True}},
    "order ocb": {"--order B,A --unitary tied --seed 3": {"order": "B,A", "unitary": "tied", "seed": 3}},
    "fit ocb": {
        "--order B,A --target valid --unitary tied": {"order": "B,A", "target": "valid", "unitary": "tied"},
        "--method flow --restarts 2 --iterations 3": {"method": "flow", "restarts": 2, "iterations": 3},
        "--seconds 4 --seed 0 --workers 1": {"seconds": 4, "workers": 1},
    },
    "wishart": {
        "--qubits 4..5 --agents 3 --dims 2,2 --dims 3,3": {"qubits": [4, 5], "agents": [3], "dims": [[2, 2], [3, 3]]},
        "--samples 2 --optimize --ensemble valid": {"samples": 2, "optimize": True, "ensemble": "valid"},
        "--sampler dense --columns 3 --spike 0.25": {"sampler": "dense", "columns": 3, "spike": 0.25},
        "--epsilon 2 --digits 9 --save s --seed 4": {"epsilon": 2, "digits": 9, "save": Path("s"), "seed": 4},
    },
    "latex ocb": {
        "--show twin --style ket --columns 1": {"show": "twin", "style": "ket", "columns": 1},
        "--standalone --order B,A --unitary tied": {"standalone": True, "order": "B,A", "unitary": "tied"},
    },
    "classify ocb": {
        "--class a --class b,c --order B,A": {"classes": "a,b,c", "order": "B,A"},
        "--noise generalized --time-limit 2": {"noise": "generalized", "time_limit": 2},
    },
    "optimize ZI IZ": {
        "--class a --order B,A --gap 2 --time-limit 3": {"classes": "a", "order": "B,A", "gap": 2, "time_limit": 3},
        "--line 2:3 --set 1:x=2": {"line": {2: 3}, "values": {1: {"x": "2"}}},
    },
    "discriminate X Z --uses 2": {
        "--priors 1,0 --class a --gap 2 --time-limit 3": {"priors": "1,0", "classes": "a", "gap": 2, "time_limit": 3}
    },
    "game gyni ocb": {
        "--see-saw --restarts 2 --seed 3": {"see_saw": True, "restarts": 2, "seed": 3},
        "--optimize-process --strategy s": {"optimize_process": True, "strategy": Path("s")},
    },
}


class Asked(Exception):
    pass


@pytest.fixture
def asked(cli, monkeypatch, tmp_path):
    """The signature of the command's function, and what the command gives it by name."""

    def ask(words):
        name = words.split()[0]
        module = import_module(f"causalspec.verify.questions.{name}")
        signature = inspect.signature(getattr(module, name))

        def stop(*arguments, **options):
            raise Asked(signature.bind_partial(*arguments).arguments | options)

        with monkeypatch.context() as patch, pytest.raises(Asked) as call:
            patch.setattr(module, name, stop)
            cli(*words.split())
        return signature, call.value.args[0]

    monkeypatch.chdir(tmp_path)
    return ask


@pytest.mark.parametrize("command", COMMANDS)
def test_defaults_and_options(asked, command):
    signature, usual = asked(command)
    defaults = {name: each.default for name, each in signature.parameters.items() if each.default is not each.empty}
    spelled = {"agents": [2], "source": "ocb", "uses": 2}  # Those of the command line above, or as it spells them.
    given = {name: value for name, value in usual.items() if name not in signature.parameters or name in defaults}
    assert {name: value or None for name, value in given.items()} == {
        name: (defaults | spelled).get(name) or None for name in given
    }
    for options, changes in COMMANDS[command].items():
        assert asked(f"{command} {options}")[1] == usual | changes


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        ("latex", "Give a SOURCE"),
        ("latex ocb --bridge 2,2", "Give a SOURCE"),
        ("latex --bridge 2", "two dimensions"),
        ("latex --bridge 2,2,2", "two dimensions"),
        ("latex ocb -o a.PDF", "pdflatex"),
        ("latex in.txt -o ./in.txt", "already an input"),
        ("optimize ZI in.txt --latex in.txt", "already an input"),
        ("game in.txt --save in.txt", "already an input"),
        ("classify ocb --latex a --certificate a", "already an input or an output"),
        ("wishart --csv - --json", "both want standard output"),
        ("wishart --workers 0", "--workers"),
        ("verify --workers 0", "--workers"),
        ("verify --list --formal", "Drop --list"),
    ],
)
def test_what_is_refused_before_any_work(cli, monkeypatch, tmp_path, words, complaint):
    monkeypatch.chdir(tmp_path)
    Path("in.txt").write_text("IZ")
    run = cli(*words.split())
    assert run.code == 2 and complaint in run.err
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == {"in.txt": "IZ"}


@pytest.mark.parametrize("option", ["--show twin", "--style ket", "--columns 1", "--order A", "--unitary tied"])
def test_bridge_states_name_the_option_that_they_ignore(cli, option):
    plain, run = cli("latex", "--bridge", "1,2"), cli("latex", "--bridge", "1,2", *option.split(), "--json")
    (note,) = run.json["notes"]
    assert run.json["latex"] + "\n" == plain.out and note.count("--") == 1 and option.split()[0] in note
    assert (plain.err, run.err) == ("", "") and cli("latex", "--bridge", "1,2", *option.split()).err == note + "\n"


def test_latex_goes_to_a_file_instead_of_the_screen_but_json_is_still_printed(cli, tmp_path):
    assert cli("latex", "ZI", "-o", tmp_path / "a.tex").out == ""
    assert (
        cli("latex", "ZI", "-o", tmp_path / "b.tex", "--json").json["latex"] + "\n" == (tmp_path / "a.tex").read_text()
    )


@pytest.mark.parametrize(("options", "advice"), [([], "With --save"), (["--save", "s"], "resume from s.")])
def test_an_interrupted_sweep_says_how_to_resume(cli, monkeypatch, tmp_path, options, advice):
    def interrupted(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(import_module("causalspec.verify.questions.wishart"), "wishart", interrupted)
    run = cli("wishart", *options)
    assert (run.code, run.out) == (130, "") and advice in run.err


def test_a_sweep_is_written_as_csv_to_a_file_or_instead_of_its_table(cli, tmp_path):
    words = "wishart --qubits 4 --samples 2 --workers 1 --csv".split()
    assert cli(*words, tmp_path / "a.csv").out == cli(*words[:-1]).out != ""
    assert cli(*words, "-").out.splitlines() == (tmp_path / "a.csv").read_text().splitlines()


def test_a_unitary_that_does_not_exist_is_not_saved(cli, tmp_path):
    run = cli("order", "II + ZI/2 + IZ/4", "--save", tmp_path / "u.npy", "--json")
    assert run.code == 0 and "no unitary" in run.err and not list(tmp_path.iterdir()) and run.json


def test_without_a_command_the_help_lists_them_all(cli):
    run = cli()
    assert all(f"\n  {words.split()[0]} " in run.out + run.err for words in COMMANDS)
    assert "completion" not in run.out + run.err


@pytest.mark.parametrize(
    ("words", "has_details"),
    [("ocb.valid", True), ("ocb.valid ocb.spectrum", False), ("ocb.valid ocb.spectrum --detail", True)],
)
def test_one_claim_is_shown_in_detail_and_several_in_a_table(cli, words, has_details):
    run = cli("verify", *words.split(), "--layer", "exact")
    assert ("ocb.valid: holds" in run.out, run.text.endswith("causalspec verify ID")) == (has_details, not has_details)


@pytest.mark.parametrize(("words", "helpers"), [("", 2), ("ocb", 0), ("--list", 0), ("--formal", 0)])
def test_helpers_start_early_only_for_the_whole_paper(cli, monkeypatch, words, helpers):
    def stop(count, module):
        raise Asked(count)

    monkeypatch.setattr("causalspec.numeric.workers.parallel.spare_cores", lambda workers: 2)
    monkeypatch.setattr("causalspec.numeric.workers.parallel.helping_pool", stop)
    with pytest.raises(Asked, match=str(helpers)):
        cli("verify", *words.split())
