"""The manual's examples run, and say what the program says."""

import doctest
import json
import re
import shlex
import shutil
import textwrap

import numpy as np
import pytest
from folders import ROOT

from causalspec.core import limits
from causalspec.verify import check_certificate, verify_claims
from causalspec.verify.claim_files.checks import CHECKS
from causalspec.verify.questions.scan.roles import Mentions, Role
from causalspec.verify.reading.manuscripts.manuscript import Manuscript
from causalspec.verify.reading.manuscripts.selection import read_one
from causalspec.verify.reading.options import Options
from causalspec.verify.reports.findings import errata_page
from causalspec.verify.reports.overview import about_refuted

PAGES = {path.name: path for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]}
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def text(page):
    return PAGES[page].read_text("utf-8")


def blocks(page, language):
    return [textwrap.dedent(block) for block in re.findall(rf"(?s)```{language}\n(.*?) *```", text(page))]


def numbers(cell):
    return list(map(int, re.findall(r"\d+", cell)))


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
    output = cli("verify", "ocb.same", "lugano", "thm1.char").text + str(paper) + about_refuted(paper)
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
    """Those in sh install the project, as .ci/run does, or start the benchmarks, the audits or the checker."""
    run_above = {
        ("README.md", "text"),
        ("README.md", "sh"),
        ("performance.md", "sh"),
        ("claim-files.md", "toml"),
        ("claim-files.md", "text"),
        ("certificates.md", "json"),
        ("certificates.md", "sh"),
        ("tutorial.md", "latex"),
        ("scan.md", "sh"),
        ("scan.md", "yaml"),
    }
    fences = {(page, kind) for page in PAGES for kind in re.findall(r"(?ms)^ *```(\w*)\n.*?^ *```$", text(page))}
    others = {(page, kind) for page, kind in fences if kind not in ("console", "pycon") and page != "errata.md"}
    assert others == run_above


def test_the_table_of_carries():
    """Its rotations, applied to the sequence, give its rows, and a multiple of 1 on the output."""
    page = text("proofs.md")
    stated = re.search(
        r"d_out = (\d), d_in = (\d) and the sequence ([\d, ]+), the share is (\d+):\n\n(.*?)\n\n", page, re.S
    )
    assert stated
    sent, received, share, sequence = int(stated[1]), int(stated[2]), int(stated[4]), numbers(stated[3])
    rows = [list(map(numbers, line.split("|")[2:-1])) for line in stated[5].splitlines()[2:]]
    assert len(rows) == sent and rows[0][0] + [value for row in rows for value in row[1]] == sequence
    assert [row[4] for row in rows] == [row[0] for row in rows[1:]] + [[]]
    matrix = np.diag(np.array(sequence, float))
    for k, (carry, taken, rotation, kept, passed) in enumerate(rows):
        start = k * received
        if rotation:
            # It turns the last cell of this row with the first of the next.
            first, second, wanted, _ = rotation
            assert [first, second] == taken and rotation[2:] == [kept[-1], *passed]
            cos, sin = np.sqrt([(second - wanted) / (second - first), (wanted - first) / (second - first)])
            turn, cells = np.eye(len(matrix)), slice(start + received - 1, start + received + 1)
            turn[cells, cells] = [[cos, -sin], [sin, cos]]
            matrix = turn @ matrix @ turn.T
        assert np.allclose(matrix.diagonal()[start : start + received], kept) and carry == kept[:1]
    assert np.allclose(np.einsum("aibi->ab", matrix.reshape(2 * (sent, received))), share * np.eye(sent))


def test_the_example_of_posing():
    example = re.search(r"(?s)In `examples/draft.tex`, W gets (.*?) S loses (.*?)\n\n", text("scan.md"))
    assert example
    draft = Manuscript((ROOT / "examples/draft.tex").read_text("utf-8"), Options())
    displayed = [draft.equations(k)[-1] for k, formula in enumerate(draft.formulas) if not formula.is_inline]
    w, s = (Role(Mentions(draft).evidence(each)).once_read(each, read_one(draft, each)) for each in displayed)
    assert w.poses and [rule.weight for rule in w.rules] == numbers(example[1])
    assert not s.poses and [-rule.weight for rule in s.rules if rule.weight < 0] == numbers(example[2])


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
    for file, anchor in re.findall(r'(?:\]\(|src=")([\w./-]*)(?:#([\w-]+))?[)"]', text(page)):
        headings = re.findall(r"(?m)^#+ (.*)", (PAGES[page].parent / (file or page)).read_text("utf-8"))
        assert not anchor or anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]
