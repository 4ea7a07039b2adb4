"""What a release offered and stored keeps working. Add to tests/stored, and never edit what is there."""

import importlib
import inspect
import json
import shutil
from functools import reduce

import pytest
import typer
from folders import ROOT

from causalspec import verify
from causalspec.numeric.random.typicality import Plan
from causalspec.verify.cli import app

STORED = ROOT / "tests/stored"
INTERFACES = [json.loads(path.read_text("utf-8")) for path in sorted(STORED.rglob("interface.json"))]
"""A release's own folder lists what it added."""
NEW_DEFAULTS = {("verify:latex", "style"): "'auto'"}
"""The result still reads back as the same operator, and the old default can be asked for by name."""


def pinned(part):
    return [pair for interface in INTERFACES for pair in interface[part].items()]


def resolve(name):
    module, _, members = name.partition(":")
    return reduce(getattr, members.split("."), importlib.import_module(f"causalspec.{module}"))


def parameters(function):
    """Each as its kind, name and default."""
    listed = inspect.signature(function).parameters.values()
    return [[p.kind.name, p.name, None if p.default is p.empty else repr(p.default)] for p in listed]


def accepts(new, old):
    """Every call that fitted the old parameters fits the new ones."""
    positional = [p for p in old if "POSITIONAL" in p[0]]
    optional = all(p in old or p[2] is not None or "VAR" in p[0] for p in new)
    return new[: len(positional)] == positional and all(p in new for p in old) and optional


def with_new_defaults(name, old):
    return [[kind, argument, NEW_DEFAULTS.get((name, argument), default)] for kind, argument, default in old]


def keys(data, prefix=""):
    if isinstance(data, list):
        return {key for item in data for key in keys(item, prefix)}
    items = data.items() if isinstance(data, dict) else []
    return {found for key, value in items for found in (prefix + key, *keys(value, f"{prefix}{key}."))}


def options():
    commands = typer.main.get_command(app).commands
    return {
        name: sorted(o for p in command.params for o in p.opts if o[0] == "-") for name, command in commands.items()
    }


def test_functions_and_classes():
    found = {name: resolve(name) for name, _ in pinned("names")}
    signatures = [(name, with_new_defaults(name, old)) for name, old in pinned("names") if old]
    assert [name for name, old in signatures if not accepts(parameters(found[name]), old)] == []


def test_everything_exported_is_pinned():
    modules = ("verify", "verify.strategies", "symbolic", "numeric")
    exported = {f"{module}:{name}" for module in modules for name in resolve(f"{module}:__all__")}
    assert exported <= {name for name, _ in pinned("names")}


@pytest.mark.parametrize("new", [lambda a: 0, lambda b, a=1: 0, lambda a, b=2: 0, lambda a, b=1, *, c: 0])
def test_a_break_is_noticed(new):
    old = parameters(lambda a, b=1: 0)
    assert accepts(parameters(lambda a, b=1, c=2: 0), old) and not accepts(parameters(new), old)


def test_options():
    offered = options()
    assert [(name, flag) for name, flags in pinned("options") for flag in flags if flag not in offered[name]] == []


@pytest.mark.parametrize(("line", "old"), [pytest.param(*pair, id=pair[0]) for pair in pinned("json")])
def test_json_keys(cli, line, old, monkeypatch):
    monkeypatch.chdir(STORED)
    assert set(old) <= keys(cli(*line.split(), "--json").json)


@pytest.mark.parametrize(
    "case", [case for interface in INTERFACES for case in interface["results"]], ids=lambda case: case["function"]
)
def test_results(case, monkeypatch):
    """``part`` leads into the result, by attributes such as ``.rows`` and by items."""
    monkeypatch.chdir(STORED)
    result = getattr(verify, case["function"])(*case["arguments"], **case.get("options", {}))
    for step in case.get("part", []):
        result = getattr(result, step[1:]) if str(step).startswith(".") else result[step]
    assert [name for name in case["members"] if not hasattr(result, name)] == []


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("analysis.json", "has the eigenvalues 0 ×8; 1/2 ×8"),
        ("order.json", "by a tied unitary"),
        ("separability.json", "is not causally separable"),
        ("game.json", "can score"),
        ("classes.json", "is not in qc-cc; is not in qc-qc"),
        ("optima.json", "from (1/2 + 1/4·θ) to (1/2 + 1/4·θ) in parallel"),
    ],
)
def test_certificates(name, words):
    assert words in str(verify.check_certificate(STORED / name))


def test_claim_file():
    run = verify.verify_claims(STORED / "sample.claims.toml")
    assert run.ok and [str(result.outcome) for result in run.claims] == ["holds", "refuted", "holds", "holds"]


def test_strategy():
    """Measure the state |0⟩ that the process hands over."""
    assert verify.game([[0, 0, 1]], strategy=STORED / "strategy.json").value.value == "1"


def test_sweep(tmp_path, monkeypatch):
    saved = json.loads((STORED / "sweep.jsonl").read_text().splitlines()[1])["samples"]
    monkeypatch.setattr(Plan, "measure", None)
    (row,) = verify.wishart(4, samples=3, save=shutil.copy(STORED / "sweep.jsonl", tmp_path)).rows
    assert row.mean_distance_squared == pytest.approx(sum(sample[0] for sample in saved) / 3)
