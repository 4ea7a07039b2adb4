"""The opening of a report, block by block."""

from dataclasses import replace
from types import SimpleNamespace

import pytest
from claim_results import formal, piece, result, run_of

from causalspec import Layout
from causalspec.core.verdicts import Outcome, ProofStep
from causalspec.proofs_checks.claims.worked_examples import CORRECTIONS
from causalspec.symbolic import WeylSum
from causalspec.verify.reports.blocks import Equations, Fields, Formula, Heading, Link
from causalspec.verify.reports.findings import errata_page, findings
from causalspec.verify.reports.overview import about_refuted, terms_of


def sections(*results):
    """The blocks under each heading, by its level, text and anchor. Fields come as a dictionary."""
    found, blocks = {}, []
    for block in findings(run_of(*results)):
        if isinstance(block, Heading):
            blocks = found.setdefault((block.level, block.text, block.anchor), [])
        else:
            blocks.append({name: text for name, text in block.rows if text} if isinstance(block, Fields) else block)
    return found


def test_every_link_of_the_overview_has_its_heading():
    found = sections(
        result("theorem", title="T", is_theorem=True),
        result("slip", "refuted", title="S", correction="so"),
        result("hedged", title="H", caveat="but", is_concrete=True),
        result("lost", "refuted", "holds", title="L", is_concrete=True),
        result("plain", is_concrete=True),
    )
    assert list(found) == [
        (2, "What was found", ""),
        (2, "Not as expected", ""),
        (3, "lost", "finding-4"),
        (2, "Errata", ""),
        (3, "S", "finding-2"),
        (2, "Caveats", "caveats"),
        (3, "H", ""),
        (2, "Theorems", ""),
        (3, "T", "finding-1"),
        (2, "Examples", "examples"),
    ]
    assert found[2, "What was found", ""][1] == {
        "Unexpected": Link("lost", "finding-4"),
        "Erratum": Link("S", "finding-2"),
        "Caveats": Link("on 1 of the claims", "caveats"),
        "Holds": Link("T", "finding-1"),
        "Examples": Link("2 of 3 hold", "examples"),
        "All claims": Link("outcomes and kinds of evidence", "claims"),
    }
    assert found[2, "Examples", "examples"][1][Link("lost", "evidence-4")] == "lost says [refuted: disproved]"


def test_an_erratum_with_a_caveat_defines_its_symbols_once():
    found = sections(
        result("one", "refuted", correction="so", caveat="but", formula="x", symbols="S.", in_formula="F.")
    )
    common = {"Refuted claim": "one says", "Evidence": Link("one", "evidence-1")}
    own = {"Symbols": "S. F.", "Witness": "one detail", "Correction": "so"}
    assert found[3, "one", "finding-1"] == [common | own, Formula("x")]
    assert found[3, "one", ""] == [common | {"Caveat": "but"}]


def test_a_theorem_links_to_its_proofs():
    steps = (ProofStep("machine", "", "", "", Outcome.HOLDS),) * 3
    evidence = [piece("general", all_dimensions=True, steps=steps)]
    found = sections(
        result(evidence=evidence, formal=formal(), is_theorem=True, formula="x", caveat="but", symbols="S.")
    )
    assert found[3, "one", "finding-1"][1:] == [
        Formula("x"),
        {
            "Symbols": "S.",
            "Caveat": "but",
            "Outcome": "holds: argued  (formal)",
            "Evidence": Link("one", "evidence-1"),
            "Argument": Link("in 3 steps", "argument-1"),
            "Statement in Coq": Link("lemma1", "formal-1"),
        },
    ]
    assert found[3, "one", ""] == [
        {"Claim": "one says", "Caveat": "but", "Symbols": "S.", "Evidence": Link("one", "evidence-1")}
    ]


def test_a_theorem_that_fails_leaves_its_anchor_to_the_surprise():
    found = sections(result("one", "undecided", "holds", is_theorem=True, correction="so"))
    evidence = Link("one", "evidence-1")
    assert found[3, "one", "finding-1"] == [{"Claim": "one says", "Cause": "one detail", "Evidence": evidence}]
    assert found[3, "one", ""][-1] == {"Outcome": "undecided: instances", "Evidence": evidence}


def test_a_correction_is_worked_out_only_for_what_was_refuted():
    found = sections(result("lugano.image-ordered", "holds", "refuted", correction="so"))
    assert not any(isinstance(block, Equations) for blocks in found.values() for block in blocks)


def test_the_page_of_errata_has_no_links_and_only_its_own_terms():
    results = result("a", "refuted", correction="twin"), result("b", caveat="D_O"), result("c", symbols="GYNI")
    page = errata_page(run_of(*results))
    assert page.startswith("# Errata and caveats: Title\n") and "](#" not in page and "<a" not in page
    assert (
        all(f"- **{part}" in page for part in ("twin:", "D_O:", "Evidence:** a", "Evidence:** b"))
        and "GYNI" not in page
    )


@pytest.mark.parametrize("with_evidence", [False, True])
def test_terms_come_from_all_that_is_shown(with_evidence):
    one = replace(result(evidence=[piece(scope="GYNI")], title="OCB", symbols="D_O"), statement="twin")
    terms = terms_of([one], with_evidence=True) if with_evidence else terms_of([one])
    assert {term for term, _ in terms} == {"twin", "OCB", "D_O", *["GYNI"] * with_evidence}
    assert set(sections(one)[2, "What was found", ""][-1]) == {"twin", "OCB", "D_O", "GYNI"}


def test_refutations_are_excused_only_if_all_are_errata():
    erratum, other = result("a", "refuted", correction="so"), result("b", "refuted")
    runs = [[result()], [erratum, other], [erratum, result()], [erratum, erratum]]
    assert [about_refuted(run_of(*each))[:13] for each in runs] == ["", "", "The refuted c", "The 2 refuted"]


@pytest.mark.parametrize(("dims", "words"), [([2, 2], "has no agents"), ([2, 1, 2, 1], "name the wires")])
def test_a_worked_correction_says_what_its_superscripts_are(monkeypatch, dims, words):
    one = WeylSum.identity(Layout(dims))
    monkeypatch.setitem(CORRECTIONS, "one", lambda: SimpleNamespace(operator=one, unitary=one, name="H"))
    monkeypatch.setattr("causalspec.verify.reports.findings.worked_example", lambda *_: "worked")
    _, lead, equations = sections(result("one", "refuted", correction="so"))[3, "one", "finding-1"]
    assert words in lead.text and equations == Equations("worked")
