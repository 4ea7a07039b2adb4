import gc
import json
import os
import shutil
import subprocess
from dataclasses import dataclass

import pytest
from folders import ROOT
from hypothesis import HealthCheck, Phase, settings
from record.running import parser_built_once

from causalspec.proofs_checks.formal import sources
from causalspec.proofs_checks.formal.compiler import require_coq
from causalspec.verify import InputError, verify_claims
from causalspec.verify.cli import main

_common = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", max_examples=30, derandomize=True, **_common)
settings.register_profile("long", max_examples=1500, derandomize=False, print_blob=True, **_common)
settings.register_profile("mutation", settings.get_profile("quick"), phases=[Phase.explicit, Phase.generate])
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))
# Parallel test workers that each spin a BLAS thread on every core run several times slower.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def pytest_itemcollected(item):
    if "coq" in getattr(item, "fixturenames", ()):
        item.add_marker("coq")


def pytest_collection_modifyitems(items):
    """Each worker that meets the ``paper`` fixture runs all claims. Put first, its tests fall to one worker."""
    items.sort(key=lambda item: "paper" not in getattr(item, "fixturenames", ()))


def pytest_collection_finish():
    """The tests and the modules stay to the end, and the garbage collector would walk through them again and again."""
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.fixture
def shared():
    folder = ROOT.parent / "shared"
    if not (folder / "paper.tex").exists():
        pytest.skip("The paper and other researchers' data are not distributed with the project (../shared).")
    return folder


@pytest.fixture(scope="session")
def paper():
    """One run of all the paper's claims."""
    return verify_claims()


@dataclass
class Run:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def text(self):
        """Standard output with its line wrapping undone."""
        return " ".join(self.out.split())


@pytest.fixture
def cli(capsys, monkeypatch):
    monkeypatch.setattr("typer.main.get_command", parser_built_once)

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return Run(stop.value.code, *capsys.readouterr())

    return run


@pytest.fixture(scope="session")
def coq(tmp_path_factory):
    try:
        require_coq(sources.INSTALLED, tmp_path_factory.mktemp("coq"))
    except InputError as error:
        pytest.skip(str(error))


@pytest.fixture
def pdflatex(tmp_path):
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not installed.")

    def compiles(source):
        (tmp_path / "page.tex").write_text(source, "utf-8")
        command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "page.tex"]
        run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
        assert run.returncode == 0, run.stdout[-1500:]
        assert "Overfull \\hbox" not in run.stdout

    return compiles
