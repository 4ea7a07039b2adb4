"""Imports run one way, the two layers share nothing, and the docstrings' examples are true."""

import ast
import doctest
import importlib
import subprocess
import sys
import tomllib
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

import pytest
from folders import ROOT

MAY_IMPORT = {
    "core": set(),
    "symbolic": {"core"},
    "numeric": {"core"},
    "proofs_checks": {"core", "symbolic", "numeric"},
    "verify": {"core", "symbolic", "numeric", "proofs_checks"},
}
TIERS = ["cli", "reports", "claim_files", "questions", "reading", "superinstrument", "process", "backends", "writing"]
SOURCES = sorted(path.relative_to(ROOT) for layer in MAY_IMPORT for path in (ROOT / layer).rglob("*.py"))


def imported(path, source):
    """Absolute dotted names, relative imports resolved."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = ["causalspec", *path.parts[: -node.level]] if node.level else []
            base += node.module.split(".") if node.module else []
            yield from ([*base, alias.name] for alias in node.names)


def breaches(path, source):
    layer = path.parts[0]
    for name in imported(path, source):
        if name[0] == "causalspec":
            if name[1] not in MAY_IMPORT[layer] | {layer}:
                yield ".".join(name)
        elif (layer == "core" and name[0] not in sys.stdlib_module_names) or (
            layer == "numeric" and name[0] in ("sympy", "flint")
        ):
            yield ".".join(name)


def test_imports_run_one_way():
    assert not [(path, name) for path in SOURCES for name in breaches(path, (ROOT / path).read_text("utf-8"))]


@pytest.mark.parametrize(
    ("path", "source"),
    [
        ("numeric/x.py", "from ..symbolic import Matrix"),
        ("symbolic/x.py", "def f():\n    from .. import numeric"),
        ("core/x.py", "import numpy"),
        ("proofs_checks/claims/x.py", "import causalspec.verify"),
    ],
)
def test_a_wrong_import_is_noticed(path, source):
    assert list(breaches(Path(path), source))


def module_name(path):
    return ".".join(["causalspec", *path.with_suffix("").parts]).removesuffix(".__init__")


def import_graph(sources):
    """Each module with the modules that it imports, inside functions too."""
    modules = {module_name(path) for path in sources}

    def home(name):
        return next((m for m in (".".join(name), ".".join(name[:-1])) if m in modules), None)

    return {
        module_name(path): {home(name) for name in imported(path, source)} - {None} for path, source in sources.items()
    }


def upward_imports(graph):
    def tier(module):
        parts = module.split(".")
        return TIERS.index(parts[2]) if parts[1] == "verify" and parts[2:] and parts[2] in TIERS else None

    pairs = [(module, other) for module, others in graph.items() for other in others if tier(module) is not None]
    return [(a, b) for a, b in pairs if b.startswith("causalspec.verify") and (tier(b) is None or tier(b) < tier(a))]


@pytest.fixture(scope="module")
def graph():
    return import_graph({path: (ROOT / path).read_text("utf-8") for path in SOURCES})


def test_there_is_no_circle(graph):
    assert len(list(TopologicalSorter(graph).static_order())) == len(SOURCES)


def test_imports_within_verify_follow_the_data(graph):
    assert upward_imports(graph) == []


def test_a_circle_inside_a_function_is_noticed():
    graph = import_graph(
        {
            Path("verify/process.py"): "from .writing import text",
            Path("verify/writing/text.py"): "def f():\n    from ..process import Process",
        }
    )
    assert upward_imports(graph) == [("causalspec.verify.writing.text", "causalspec.verify.process")]
    with pytest.raises(CycleError):
        TopologicalSorter(graph).prepare()


def test_the_tests_mirror_the_source():
    """A test file in a layer's folder is named after a module or package in the same place."""
    tests = [
        path.relative_to(ROOT / "tests") for layer in MAY_IMPORT for path in (ROOT / "tests" / layer).rglob("*.py")
    ]
    named = {path: ROOT / path.with_name(path.name.removeprefix("test_")) for path in tests}
    assert [path for path, source in named.items() if not (source.exists() or source.with_suffix("").is_dir())] == []


def test_the_top_level_gives_the_public_names():
    top, public = (importlib.import_module(name) for name in ("causalspec", "causalspec.verify"))
    assert all(getattr(top, name) is getattr(public, name) for name in public.__all__)
    assert set(public.__all__) <= set(dir(top)) and not hasattr(top, "Options")


def test_every_package_is_installed():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]
    assert set(listed) == {"causalspec", *(".".join(["causalspec", *path.parts[:-1]]) for path in SOURCES)}


def test_help_loads_no_mathematics():
    code = "import sys, causalspec, causalspec.verify.cli; print(sorted({'numpy', 'sympy', 'rich'} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"


@pytest.mark.parametrize("path", [p for p in SOURCES if ">>>" in (ROOT / p).read_text("utf-8")], ids=str)
def test_docstring_examples(path):
    failed, attempted = doctest.testmod(importlib.import_module(module_name(path)))
    assert attempted and not failed
