import re

import pytest
from claim_results import formal, piece, result, run_of

from causalspec.proofs_checks.formal.replay import Replay
from causalspec.verify.reports import contents
from causalspec.verify.reports.blocks import Figure


@pytest.fixture
def report(tmp_path):
    def section(heading, *results, **options):
        contents.write_report(run_of(*results, **options), tmp_path / "r.MD")
        return (tmp_path / "r.MD").read_text("utf-8").partition(f"\n## {heading}\n")[2].partition("\n## ")[0]

    return section


def test_evidence_is_told_in_sentences_and_a_refuted_formula_is_not_repeated(report):
    sampled = piece("sampled", scope="Qubits.", relies_on="luck", samples=3, detail="Fine")
    text = report("Evidence", result(evidence=[sampled], formula="x^1"), result("two", "refuted", formula="x^2"))
    assert "### one: holds\n" in text and "x^1" in text and "x^2" not in text
    assert "- **numeric, sampled, holds:** Qubits. Relies on: luck. Samples 3. Fine.\n" in text


def test_formal_proofs_are_quoted_and_a_replay_adds_the_others_and_its_faults(report, monkeypatch):
    monkeypatch.setattr(contents, "formal_proofs", lambda replay: {"lemma1": formal(), "other": formal(replayed=True)})
    results = result("plain"), result(formal=formal(only="half"))
    unplayed = report("Formal proofs", *results)
    played = report("Formal proofs", *results, replay=Replay("8", {"lemma1": "why"}, ""))
    assert re.findall("^### (.*)", unplayed, re.M) == ["one", "Definitions"] and "Withdrawn" not in unplayed
    assert re.findall("^### (.*)", played, re.M) == ["one", "Also replayed: other", "Definitions"]
    assert "- **Withdrawn:** lemma1\n- **Cause:** why\n" in played
    assert all(part in unplayed for part in ('id="formal-2"', "lemma1, in File.v", ": half.", "line 1\n  line 2\n"))
    assert report("Formal proofs", results[0]) == ""


@pytest.mark.parametrize(("suffix", "beside"), [("md", ["png"]), ("tex", ["pdf"]), ("html", [])])
def test_the_figure_is_beside_the_report_under_a_plain_name(tmp_path, monkeypatch, suffix, beside):
    monkeypatch.setattr(contents, "_figure", lambda seed, kind, name: Figure(name, f"{kind} {seed}".encode(), "c"))
    contents.write_report(run_of(result(), result("wishart.figure")), path := tmp_path / f"é 1_a.{suffix}")
    files = {file.name: file.read_text() for file in tmp_path.iterdir() if file != path}
    assert files == {f"--1-a-wishart.{kind}": f"{kind} 7" for kind in beside}
    assert re.search(r"(\n## |<h2>|\\section\*\{)The Wishart study", path.read_text("utf-8"))
    assert all(name in path.read_text("utf-8") for name in files or ["base64,cG5nIDc="])
