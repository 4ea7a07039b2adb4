import inspect
import runpy
import shutil
from types import SimpleNamespace

import pytest
from claim_results import result
from folders import ROOT

from causalspec.verify import pytest_plugin


def test_an_edited_equation_fails_the_manuscripts_tests(pytester):
    """One strict run, beside a user's own modules that share their names with our folders."""
    for name in ("intact", "edited", "emptied"):
        shutil.copytree(ROOT / "examples/manuscript", pytester.path / name)
    tex = pytester.path / "edited/main.tex"
    tex.write_text(tex.read_text().replace(r"\frac{3}{5}", r"\frac{4}{5}"))
    (pytester.path / "emptied/main.tex").write_text("")
    pytester.makepyfile(
        core="",
        verify="",
        test_own="import core, verify\ndef test(): assert '@py_builtins' not in dir(core) + dir(verify)",
    )
    options = ["-W", "error", "-p", "no:hypothesispytest", "--continue-on-collection-errors"]
    run = pytester.runpytest_subprocess(*options, "-k", "not (intact and separable)")
    run.assert_outcomes(passed=2, deselected=1, failed=2, errors=1)
    run.stdout.fnmatch_lines(
        ["*operator 'W'*", "*Expected: holds. Found: refuted.", "Claim: W is*", "*eigenvalue * is negative*"]
    )


def test_pytest_6_is_asked_only_for_arguments_that_it_has(monkeypatch):
    monkeypatch.delattr(pytest, "version_tuple")
    plugin = runpy.run_path(str(ROOT / "verify/pytest_plugin.py"), run_name="causalspec.verify.under_pytest_6")
    assert list(inspect.signature(plugin["pytest_collect_file"]).parameters) == ["path", "parent"]


def test_only_an_unexpected_outcome_fails_and_an_interrupt_ends_the_run(request):
    def item(run):
        return pytest_plugin._ClaimTest.from_parent(request.node.parent, name="one", claim=SimpleNamespace(run=run))

    def interrupted():
        raise KeyboardInterrupt

    item(lambda: result(outcome="refuted")).runtest()
    with pytest.raises(pytest.fail.Exception) as failure:
        item(lambda: result(expected="refuted")).runtest()
    assert (failure.value.msg, failure.value.pytrace) == ("Expected: refuted. Found: holds.\nClaim: one says", False)
    with pytest.raises(pytest.exit.Exception) as stop:
        item(interrupted).runtest()
    assert stop.value.returncode == 130 and item(None).reportinfo() == (request.path, 0, "claim one")
