"""Imports run one way, the two layers share nothing, and the docstrings' examples are true."""

import ast
import doctest
import importlib
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
MAY_IMPORT = {
    "core": set(),
    "symbolic": {"core"},
    "numeric": {"core"},
    "proofs_checks": {"core", "symbolic", "numeric"},
    "verify": {"core", "symbolic", "numeric", "proofs_checks"},
}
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


def test_every_package_is_installed():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]
    assert set(listed) == {".".join(["causalspec", *path.parts[:-1]]) for path in SOURCES}


def test_help_loads_no_mathematics():
    code = "import sys, causalspec.verify.cli; print(sorted({'numpy', 'sympy', 'rich'} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"


@pytest.mark.parametrize("path", [p for p in SOURCES if ">>>" in (ROOT / p).read_text("utf-8")], ids=str)
def test_docstring_examples(path):
    name = ".".join(["causalspec", *path.with_suffix("").parts]).removesuffix(".__init__")
    failed, attempted = doctest.testmod(importlib.import_module(name))
    assert attempted and not failed
