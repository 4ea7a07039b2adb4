"""The manual's examples run, and say what the program says."""

import doctest
import json
import re
import shlex
import shutil
import textwrap

import pytest
from folders import ROOT

from causalspec.core import limits
from causalspec.verify import check_certificate, verify_claims
from causalspec.verify.claim_files.checks import CHECKS
from causalspec.verify.reports.findings import errata_page

PAGES = {path.name: path for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]}
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def text(page):
    return PAGES[page].read_text("utf-8")


def blocks(page, language):
    return [textwrap.dedent(block) for block in re.findall(rf"(?s)```{language}\n(.*?) *```", text(page))]


@pytest.fixture
def clone(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "console")])
def test_commands(page, cli, clone):
    for line, shown in re.findall(r"(?ms)^\$ causalspec (.*?)\n(.*?)(?=^\$ |\Z)", "".join(blocks(page, "console"))):
        run = cli(*shlex.split(line))
        assert run.code == (1 if "draft.tex" in line else 0), (line, run.out)  # The draft has a slip.
        assert doctest.OutputChecker().check_output(shown, run.out, FLAGS), (line, run.out)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "pycon")])
def test_python(page):
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, page, page, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=FLAGS).run(examples)
    assert attempted and not failed


def test_the_readmes_table(cli, clone):
    lines = re.findall(r"\| `causalspec (.*?)`", text("README.md"))
    # The whole paper and its report run in other tests.
    codes = {line: cli(*shlex.split(line.replace("verify", "verify ocb.spectrum"))).code for line in lines}
    assert set(codes.values()) == {0}, codes


def test_the_readmes_output(cli, paper):
    shown = blocks("README.md", "text")[0]
    output = cli("verify", "ocb.same", "lugano", "thm1.char").text + str(paper)
    assert [line for line in shown.splitlines() if " ".join(line.strip(" …").split()) not in output] == []


def test_the_files_shown(clone, tmp_path):
    shutil.copy("examples/manuscript/main.tex", tmp_path)
    for block in blocks("claim-files.md", "toml"):
        (tmp_path / "shown.toml").write_text(block, "utf-8")
        assert verify_claims("shown.toml")
    (tex := tmp_path / "main.tex").write_text(tex.read_text().replace("{3}", "{4}"))
    assert verify_claims("shown.toml").claims[0].witness in text("claim-files.md")
    assert check_certificate(json.dumps(json.loads(blocks("certificates.md", "json")[0])))
    hook = re.search(r"- id: .*", (ROOT / ".pre-commit-hooks.yaml").read_text())
    assert hook and hook[0] in blocks("scan.md", "yaml")[0]
    assert blocks("tutorial.md", "latex")[0] in (ROOT / "examples/manuscript/main.tex").read_text()


def test_every_example_is_of_a_kind_that_runs():
    """Those in sh install the project, as .ci/run does, or start the benchmarks or the checker."""
    run_above = {
        ("README.md", "text"),
        ("README.md", "sh"),
        ("performance.md", "sh"),
        ("claim-files.md", "toml"),
        ("claim-files.md", "text"),
        ("certificates.md", "json"),
        ("certificates.md", "sh"),
        ("tutorial.md", "latex"),
        ("scan.md", "yaml"),
    }
    fences = {(page, kind) for page in PAGES for kind in re.findall(r"(?ms)^ *```(\w*)\n.*?^ *```$", text(page))}
    others = {(page, kind) for page, kind in fences if kind not in ("console", "pycon") and page != "errata.md"}
    assert others == run_above


def test_the_errata_page_is_current(paper):
    assert text("errata.md") == errata_page(paper)


def test_every_limit_and_check_is_listed():
    rows = [
        f"| {limit.what.rstrip(',')} | {limit.most:,} |"
        for limit in vars(limits).values()
        if isinstance(limit, limits.Limit)
    ]
    assert [row for row in rows if row not in text("input.md")] == []
    assert [check for check in CHECKS if f"`{check}`" not in text("claim-files.md")] == []


@pytest.mark.parametrize("page", PAGES)
def test_links(page):
    for file, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", text(page)):
        headings = re.findall(r"(?m)^#+ (.*)", (PAGES[page].parent / (file or page)).read_text("utf-8"))
        assert not anchor or anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]
