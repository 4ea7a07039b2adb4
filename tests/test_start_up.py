"""A short command is mostly imports, so it loads only what its input needs."""

import subprocess
import sys
from typing import get_type_hints

import numpy as np
import pytest
import sympy
from folders import ROOT

from causalspec import Process
from causalspec.symbolic import Matrix, Number, Operator

LIBRARIES = {"sympy", "mpmath", "scipy", "matplotlib"}
READERS = {"lark", *(f"causalspec.verify.reading.{name}" for name in ("manuscripts", "arrays.text", "arrays.binary"))}
LATEX_FORMS = {"causalspec.verify.writing.forms"}
_LIST_MODULES = """
import sys
from causalspec.verify.cli import run
try:
    run()
finally:
    print(*sys.modules, file=sys.stderr)
"""


def loaded_by(*arguments):
    done = subprocess.run([sys.executable, "-c", _LIST_MODULES, *map(str, arguments)], capture_output=True)
    modules = set(done.stderr.decode().split())
    assert done.returncode in (0, 1) and done.stdout and "numpy" in modules
    return modules


@pytest.mark.parametrize("name", ["ocb", "lugano"])
def test_a_named_process(name):
    assert not loaded_by("analyze", name) & (LIBRARIES | READERS | LATEX_FORMS)


def test_an_expression_with_irrational_eigenvalues():
    assert not loaded_by("analyze", "(IIII + IZZI/2 + ZIXZ/3)/4") & LIBRARIES


def test_a_floating_point_file(tmp_path):
    np.save(tmp_path / "w.npy", np.eye(16) / 4)
    assert not loaded_by("analyze", tmp_path / "w.npy") & LIBRARIES


def test_a_scan():
    assert not loaded_by("scan", ROOT / "examples" / "draft.tex") & LIBRARIES


def test_sympy_is_loaded_for_a_nested_root():
    assert "sympy" in loaded_by("analyze", "(IIII + sqrt(2 - sqrt(2)) IZZI)/4")


def test_type_hints_name_the_classes_of_sympy():
    kinds = [get_type_hints(owner.to_sympy)["return"] for owner in (Process, Operator, Matrix, Number)]
    assert kinds == [sympy.Matrix, sympy.Matrix, sympy.Matrix, sympy.Expr]
