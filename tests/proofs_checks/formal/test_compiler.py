import sys

import pytest
from coq_files import small, spoil

from causalspec.proofs_checks.formal import compiler
from causalspec.proofs_checks.formal.compiler import CoqError, compile_all, require_coq, shortened
from causalspec.verify import InputError


@pytest.fixture
def scratch(tmp_path_factory):
    return tmp_path_factory.mktemp("scratch")


def test_a_missing_library_is_no_failed_proof(coq, tmp_path, scratch):
    development = small(tmp_path)
    development.path("More").write_text("From mathcomp Require Import no_such_library.")
    with pytest.raises(InputError, match=r"apt-get install coq.*no_such_library"):
        require_coq(development, scratch)


def test_files_that_require_each_other(tmp_path, scratch):
    spoil(development := small(tmp_path), "Arithmetic", "Import Statements", "Import Statements Theorems")
    with pytest.raises(CoqError, match=r"Arithmetic, Theorems|Theorems, Arithmetic"):
        compile_all(development, scratch, lambda: None)


def test_nothing_is_compiled_after_a_failure(coq, tmp_path, scratch):
    spoil(development := small(tmp_path), "Arithmetic", "= 2", "= 3")
    with pytest.raises(CoqError, match=r"Arithmetic\.v.*line 2"):
        compile_all(development, scratch, lambda: None)
    assert (scratch / "Statements.vo").exists() and not (scratch / "Theorems.vo").exists()


def test_a_file_that_never_ends_is_stopped(coq, scratch, monkeypatch):
    monkeypatch.setattr(compiler, "_SECONDS_FOR_A_FILE", 0.5)
    (scratch / "Endless.v").write_text("Goal True. do 999999 (do 999999 idtac).")
    with pytest.raises(CoqError, match="did not finish Endless"):
        compiler.compile_module(scratch, "Endless")


def test_a_long_message_keeps_its_place_and_its_cause():
    message = shortened("File A\n" + "context\n" * 1000 + "the cause\n")
    assert message.startswith("File A context") and message.endswith("context the cause") and len(message) < 700


@pytest.mark.skipif(sys.platform == "win32", reason="The stand-in for coqc is a shell script.")
@pytest.mark.parametrize("script", ["#!/bin/sh\nexit 0", "#!/bin/sh\nexit 1", "#!/no/such/shell"])
def test_a_broken_coqc_is_no_failed_proof(script, tmp_path, scratch, monkeypatch):
    (tmp_path / "coqc").write_text(script)
    (tmp_path / "coqc").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(InputError, match="apt-get install coq"):
        require_coq(small(tmp_path), scratch)
