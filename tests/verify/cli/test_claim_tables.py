"""The terminal, the reports and the JSON show one run: each claim in its own sections, with its own texts."""

import html
import re
from dataclasses import replace
from itertools import combinations

import pytest
from claim_results import formal, result, run_of

from causalspec.core.verdicts import Outcome
from causalspec.proofs_checks.claim import Claim, Inconclusive, require
from causalspec.proofs_checks.formal.replay import Replay
from causalspec.proofs_checks.glosses import Gloss
from causalspec.proofs_checks.proof import Proof
from causalspec.verify.cli import claim_tables
from causalspec.verify.questions.verify import Selection, run
from causalspec.verify.reports import blocks, contents, markup, tex
from causalspec.verify.reports.evidence_labels import legend, strengths
from causalspec.verify.reports.overview import about_refuted, overview
from causalspec.verify.reports.proof_steps import plain, relations


def claim(name, outcome, kinds, **options):
    """Each of its texts is one word that no other claim has."""

    def check(*_):
        if outcome == "undecided":
            raise Inconclusive(f"{name}Cause")
        require(outcome == "holds", f"{name}Witness")
        return f"{name}Finding"

    made = Claim(name, f"{name}Label", f"{name}Statement", **options)
    for kind in kinds.split():
        getattr(made, kind)(f"{name}Scope", relies_on=f"{name}Premise")(check)
    return made


def proof(passes):
    made = Proof("everyDimension")
    made.textbook("induction", "firstStep")
    made.lemma("axiom", "secondStep")
    made.checked("evaluation", "thirdStep", r"\rho^2")(lambda: require(passes, "stepFault"))
    return made


AXIOM = Claim("axiom", "", "", proof=Proof(""))
AXIOM.proof.checked("evaluation", "")(lambda: None)
REFUTED = {"expected": Outcome.REFUTED}
CLAIMS = [
    claim("proved", "holds", "general sampled", proof=proof(True), lemmas={"axiom": AXIOM}),
    claim("hedged", "holds", "sampled instances general", caveat="hedgedCaveat"),
    claim("erratum", "refuted", "instances", correction="erratumCorrection", **REFUTED),
    claim("known", "refuted", "instances sampled", **REFUTED),
    claim("wrong", "refuted", "sampled"),
    claim("mended", "holds", "instances", correction="mendedCorrection", **REFUTED),
    claim("open", "undecided", "general", correction="openCorrection"),
    claim("unproved", "holds", "instances", proof=proof(False), lemmas={"axiom": AXIOM}),
    claim("remark", "", "", expected=Outcome.NOT_CHECKABLE),
]
ROWS = {
    "proved": ("holds", "argued + sampled"),
    "hedged": ("holds", "general + instances + sampled"),
    "erratum": ("refuted", "instances (erratum)"),
    "known": ("refuted", "instances + sampled"),
    "wrong": ("refuted", "sampled"),
    "mended": ("holds", "instances"),
    "open": ("undecided", "general"),
    "unproved": ("undecided", "instances"),
    "remark": ("not-checkable", ""),
}
SURPRISES = {"wrong": "holds", "mended": "refuted", "open": "holds", "unproved": "holds"}
"""What was expected."""
SUMMARY = "3 hold, 3 refuted, 2 undecided, 1 not checkable. NOT AS EXPECTED: wrong, mended, open, unproved."
NOT_AS_EXPECTED = (
    "wrongLabel wrongStatement wrongWitness mendedLabel mendedStatement openLabel openStatement openCause "
    "unprovedLabel unprovedStatement stepFault"
).split()
ERRATUM = ["erratumLabel", "erratumStatement", "erratumWitness", "erratumCorrection"]
HEDGED = ["hedgedLabel", "hedgedStatement", "hedgedCaveat"]
KNOWN = ["knownLabel", "knownStatement", "knownWitness"]


def ran(*names, omitted=()):
    chosen = [each for each in CLAIMS if each.id in names or not names]
    return run(Selection("Title", {"First": chosen[:2], "Second": chosen[2:]}, list(omitted)), None, 7)


def marks(text):
    return re.findall(r"\b[a-z]+[A-Z][a-z]+\b", text)


def printed_by(capsys, show, *arguments):
    show(*arguments)
    return "\n".join(" ".join(line.split()) for line in capsys.readouterr().out.splitlines())


def test_the_json_and_the_summary():
    found = ran()
    report = found.to_json()
    assert str(found) == SUMMARY and (report["ok"], report["seed"]) == (False, 7)
    assert {each["id"]: each["outcome"] for each in report["claims"]} == {name: row[0] for name, row in ROWS.items()}
    witnesses = [word for each in report["claims"] for word in marks(each["witness"])]
    assert witnesses == ["erratumWitness", "knownWitness", "wrongWitness", "openCause", "stepFault"]
    assert str(ran("hedged")) == "1 holds. Every outcome is the expected one."


@pytest.mark.parametrize("names", list(combinations(["hedged", "known", "wrong", "mended", "open", "remark"], 2)))
def test_the_exit_code_is_that_of_the_worst_surprise(names):
    code = 1 if {"wrong", "mended"} & set(names) else 3 if "open" in names else 0
    assert (ran(*names).exit_code, bool(ran(*names))) == (code, code == 0)


def test_the_table(capsys):
    found = ran(omitted=["absent"])
    parts = printed_by(capsys, claim_tables.show_table, found, found._selection).split("\n\n")
    sections = {heading: lines for heading, *lines in map(str.splitlines, parts)}
    rows = [
        f"{name} {outcome}{f' (expected: {SURPRISES[name]})' if name in SURPRISES else ''} {evidence}".strip()
        for name, (outcome, evidence) in ROWS.items()
    ]
    assert (sections["First"], sections["Second"]) == ([rows[0], rows[1] + " (caveat)"], rows[2:])
    apart = ["Errata", "Refuted, as expected", "Caveats", "Not as expected"]
    assert [marks(" ".join(sections[name])) for name in apart] == [ERRATUM, KNOWN, HEDGED, NOT_AS_EXPECTED]
    assert list(sections)[:7] == ["Title", apart[-1], *apart[:-1], "First", "Second"]
    assert {"Witness wrongWitness", "Cause openCause"} <= set(sections["Not as expected"])
    counts = re.findall(r"strongest for (\d claims?)\)", " ".join(sections["Evidence"]))
    assert counts == ["1 claim", "1 claim", "3 claims", "1 claim"]
    assert SUMMARY in sections and "Left out, with no evidence in this layer: absent" in sections


@pytest.mark.parametrize(
    ("is_concrete", "outcome", "kinds", "shown"),
    [
        (True, "holds", "instances sampled", "proved + sampled"),
        (False, "holds", "instances sampled", "instances + sampled"),
        (True, "holds", "sampled", "sampled"),
        (True, "refuted", "instances sampled", "disproved + sampled"),
        (False, "refuted", "instances", "instances"),
        (True, "refuted", "sampled", "sampled"),
        (True, "undecided", "instances", "instances"),
    ],
)
def test_only_an_exact_check_of_a_concrete_claim_proves_it(is_concrete, outcome, kinds, shown):
    assert strengths(claim("one", outcome, kinds, gloss=Gloss(is_concrete=is_concrete)).run()) == shown


def test_the_paper_opens_on_what_was_found(paper, capsys):
    parts = printed_by(capsys, claim_tables.show_table, paper, paper._selection).split("\n\n")
    headings = [part.splitlines()[0] for part in parts]
    assert headings[1:7] == ["What was found", "Notation", "Errata", "Caveats", "Theorems", "Supports and constraints"]
    # A long title may take a second line.
    kinds = re.findall(r"(?m)^\s*(Unexpected|Erratum|Caveats|Holds)\b", parts[1])
    assert kinds == 4 * ["Erratum"] + ["Caveats"] + 7 * ["Holds"]
    assert not any(each.id in parts[1] for each in paper.claims)
    assert "[alg1.gradient; app:numerical, in “Numerical Methods”]" in " ".join(parts[3].split())
    assert parts[-1].splitlines()[1].startswith("The 4 refuted claims are known errata")


@pytest.mark.parametrize(
    ("names", "is_said"),
    [("erratum hedged", True), ("erratum known", False), ("erratum wrong", False), ("mended", False)],
)
def test_refuted_claims_are_called_errata_only_if_all_are(names, is_said):
    assert bool(about_refuted(ran(*names.split()))) == is_said


def test_the_legend_has_only_the_kinds_that_a_row_shows():
    assert [kind for kind, _ in legend(ran("erratum", "wrong").claims)] == ["instances", "sampled"]
    assert legend(ran("remark").claims) == []


@pytest.mark.parametrize(("outcome", "row"), [("holds", ("Holds", "itsTitle")), ("refuted", ("Unexpected", "one"))])
def test_a_theorem_has_its_title_only_if_it_holds(outcome, row, capsys):
    theorem = claim("one", outcome, "general", gloss=Gloss("itsTitle", is_theorem=True))
    found = run(Selection("Title", {"First": [theorem]}, []), None, 7)
    assert [(heading, link.text) for heading, link in overview(found)] == [row]
    assert ("itsTitle" in printed_by(capsys, claim_tables.show_table, found, found._selection)) == (outcome == "holds")


@pytest.mark.parametrize(
    ("text", "marked"),
    [
        ("W_OCB, m_(k+1) = d_out(k)/d_in(k).", "W[OCB], m[k+1] = d[out](k)/d[in](k)."),
        ("max(d_A_O, ℓ_2)", "max(d[A[O]], ℓ[2])"),
        ("O(2^−Q), D^(−1/3), (x − K)^b, X^b Z^a.", "O(2{−Q}), D{−1/3}, (x − K){b}, X{b} Z{a}."),
        *((text, text) for text in ["x^10", "x^2.5", "a ^ b", "eq:w_1", "prop1_simple", "w_1.tex", "a_name", "x_1_2"]),
    ],
)
def test_only_plain_subscripts_and_superscripts_are_marked(text, marked):
    assert blocks.with_scripts(text, str, "[%s]", "{%s}") == marked


def test_an_option_keeps_its_two_hyphens_in_latex():
    assert "-{}-formal, 1--2" in tex.tex([blocks.Paragraph("--formal, 1–2")])


def test_a_quiet_run_has_no_empty_section(capsys):
    found = ran("proved")
    text = printed_by(capsys, claim_tables.show_table, found, found._selection)
    assert not re.search("Errata|Refuted|Caveats|Not as|Left out", text) and text.count("strongest") == 1
    found = ran("hedged")
    assert "argued" not in printed_by(capsys, claim_tables.show_table, found, found._selection)


def test_the_details_hold_every_text_of_the_json(capsys):
    found = ran()
    *parts, summary = printed_by(capsys, claim_tables.show_details, found).split("\n\n")
    assert summary == SUMMARY
    for part, each in zip(parts, found.to_json()["claims"], strict=True):
        assert part.startswith(f"{each['id']}: {each['outcome']}") and set(marks(part)) == set(marks(str(each)))
        pieces = [
            (piece["layer"], "argued" if piece["all_dimensions"] else piece["strength"], piece["outcome"])
            for piece in each["evidence"]
        ]
        assert re.findall(r"^(exact|numeric), (.*): (.*)$", part, re.M) == pieces
        assert part.count("Sampling tolerance 1e-10, samples 1, seed 7") == ("sampled" in ROWS[each["id"]][1])
    text = "\n".join(parts)
    assert all(line in text for line in ("Found hedgedFinding", "Witness knownWitness", "Cause openCause"))
    steps = (
        "1. firstStep\n[textbook: induction]\n2. secondStep\n[lemma axiom: {}]\n3. thirdStep\nρ²\n[{}: evaluation]\n"
    )
    assert steps.format("holds", "machine-checked") + "exact" in text
    assert steps.format("not asked", "FAILED") + "stepFault\n" in text


def test_the_list_and_the_certificates(capsys):
    listed = printed_by(capsys, claim_tables.show_list, ran("proved", "hedged", "known")._selection)
    assert listed == "First\nproved provedStatement\nhedged hedgedStatement\nSecond\nknown knownStatement"
    exported = {"written": {"a": "a.json"}, "none": {"b": "one", "c": "two", "d": "one"}}
    assert printed_by(capsys, claim_tables.show_certificates, exported, "out").splitlines()[1:] == [
        "Wrote 1 certificate and the checker to out.",
        "None for b, d (one)",
        "None for c (two)",
    ]


def report(found, path):
    """Its sections, without their markup."""
    contents.write_report(found, path)
    heading, noise = {
        ".md": (r"\n## (.*)", r"\]\(#.*?\)|<a id.*|\*\*|\\|[|#\[]"),
        ".html": (r"<h2[^>]*>(.*?)</h2>", r"<.*?>"),
        ".tex": (r"\\section\*\{(.*)\}", r"\\[a-z]+(=1.5em)?\*?|[{}&\\]"),
    }[path.suffix]
    source = re.sub(r"\\hyper(?:link|target)\{.*?\}\{(.*?)\}", r"\1", path.read_text("utf-8"))
    _, *parts = re.split(heading, source)
    texts = (" ".join(html.unescape(re.sub(noise, " ", part)).split()) for part in parts[1::2])
    return dict(zip(parts[::2], texts, strict=True))


@pytest.mark.parametrize("suffix", contents.SUFFIXES)
def test_a_report(suffix, tmp_path):
    found = ran()
    sections = report(found, tmp_path / f"r{suffix}")
    apart = ["Not as expected", "Refuted, as expected", "Caveats"]
    assert list(sections) == ["What was found", *apart, "All claims", "Arguments", "Evidence", "Versions and seed"]
    assert [marks(sections[name]) for name in apart] == [
        NOT_AS_EXPECTED,
        ERRATUM + KNOWN,
        ["hedgedStatement", "hedgedCaveat"],
    ]
    assert re.search(r"Witness:? wrongWitness.*Cause:? openCause", sections["Not as expected"])
    summary, proofs = sections["All claims"], sections["Arguments"]
    assert all(" ".join([name, *row]).strip() in summary for name, row in ROWS.items())
    assert sections["What was found"].startswith(SUMMARY)
    headings = re.findall(r"(\w+): (argued|not established)", proofs)
    assert headings == [("proved", "argued"), ("unproved", "not established")]
    assert re.findall(r"Step (\d)", proofs) == list("123123") and marks(proofs).count("stepFault") == 1
    shown = [(each.statement, each.label, each.evidence) for each in found.claims]
    steps = {"firstStep", "secondStep", "thirdStep"}
    assert set(marks(sections["Evidence"])) == set(marks(str(shown))) - steps
    assert all(f"{name}: {outcome} {name}Statement" in sections["Evidence"] for name, (outcome, _) in ROWS.items())
    assert sections["Versions and seed"].startswith("Seed 7.") and [file.name for file in tmp_path.iterdir()] == [
        f"r{suffix}"
    ]


def test_only_refutations_that_all_have_corrections_are_errata(tmp_path):
    sections = report(ran("erratum"), tmp_path / "r.md")
    assert list(sections) == ["What was found", "Errata", "All claims", "Evidence", "Versions and seed"]
    assert "slips" in sections["Errata"]
    assert "slips" not in report(ran("erratum", "known"), tmp_path / "r.md")["Refuted, as expected"]


@pytest.mark.parametrize(
    ("block", "in_markdown", "in_html", "in_tex"),
    [
        (blocks.Heading(1, "T"), "# T", "<h1>T</h1>", r"{\LARGE\bfseries T\par}"),
        (blocks.Heading(3, "T"), "### T", "<h3>T</h3>", r"\subsubsection*{T}"),
        (blocks.Fields([("a", "b"), ("c", "")]), "- **a:** b\n", "<dl><dt>a</dt><dd>b</dd></dl>", "{a:} b\n\n\\end"),
        (
            blocks.Table([("a", "b"), ("c", "d")]),
            "| a | b |\n|---|---|\n| c | d |",
            "<tr><th>a</th><th>b</th></tr><tr><td>c</td><td>d</td></tr>",
            "a & b \\\\\n\\midrule\\endhead\nc & d \\\\",
        ),
    ],
)
def test_a_block_in_each_format(block, in_markdown, in_html, in_tex):
    page = [blocks.Heading(2, "Title"), block]
    assert markup.markdown(page).rstrip().endswith(in_markdown.rstrip())
    assert in_html in markup.html(page) and in_tex in tex.tex(page)


def test_a_formula_in_plain_text_is_cut_only_when_it_is_long():
    formula = r"\frac{\mathbf{1}_{XY}}{d + 1} \otimes \operatorname{tr} A^\dagger \le \frac{1}{\sqrt{d}}"
    assert plain(formula) == "1_XY/(d + 1) ⊗ tr A† ≤ 1/√d"
    short, long = (r" \qquad ".join([formula] * count) for count in (2, 3))
    assert (relations(""), relations(short), relations(long)) == ([], [short], [formula] * 3)


def test_options_that_a_list_does_not_use_are_named(cli, tmp_path):
    files = ("--certificates", tmp_path / "c", "--report", tmp_path / "r.md")
    run, plain = cli("verify", "ocb", "--list", "--detail", "--seed", "3", *files), cli("verify", "ocb", "--list")
    assert (run.code, run.out) == (0, plain.out) and not plain.err
    assert "Not used: --detail, --certificates, --report, --seed." in run.err


def test_a_seed_with_nothing_to_sample_is_named(cli):
    assert "Not used: --seed." in cli("verify", "ocb.spectrum", "--layer", "exact", "--seed", "3").err
    assert not cli("verify", "ocb.spectrum", "--seed", "3").err


def test_the_details_name_the_claims_that_a_layer_leaves_out(cli):
    arguments = ("verify", "ocb.valid", "wishart", "--layer", "exact")
    omitted = cli(*arguments, "--json").json["omitted"]
    assert omitted and f"in this layer: {', '.join(omitted)}" in cli(*arguments, "--detail").text


@pytest.mark.parametrize(
    ("fields", "lines"),
    [
        ({"only": "half"}, ["Covers Only part of the claim: half.", "To replay add --formal, which needs Coq"]),
        ({"replayed": True}, []),
        ({"fault": "why"}, ["Cause why"]),
    ],
)
def test_the_details_of_a_formal_proof(capsys, fields, lines):
    text = printed_by(capsys, claim_tables.show_details, run_of(result(formal=formal(**fields))))
    assert "\n".join(["Theorem lemma1, in File.v", *lines, "Stated in"]) in text and "\nline 1\nline 2\n" in text


def test_a_replay_names_what_it_proved_and_what_it_withdraws(capsys):
    found = run_of(result(), replay=Replay("8", {"a": "", "b": "why", "c": ""}, ""))
    for arguments in [(claim_tables.show_details, found), (claim_tables.show_table, found, found._selection)]:
        assert "Formal proofs\nProved a, c\nWITHDRAWN b\nCause why\nStated in" in printed_by(capsys, *arguments)


def test_a_claim_is_stated_once_and_the_last_line_fits_a_claim_file(capsys):
    found = run_of(result(caveat="but", title="T", symbols="S", is_theorem=True), result("two", caveat="yet"))
    text = printed_by(capsys, claim_tables.show_table, found, found._selection)
    assert "\nCaveats\nT [one]\nCaveat but\ntwo\nClaim two says\nCaveat yet\n" in text
    assert "\nTheorems\nT [one]\nClaim one says\nSymbols S\nOutcome holds: instances\n" in text
    assert text.endswith("causalspec verify FILE.toml ID") and "Notation" not in text


def test_a_users_text_is_no_markup_and_only_a_surprise_is_bold_red(capsys, monkeypatch):
    for name, value in {"FORCE_COLOR": "1", "TERM": "xterm"}.items():
        monkeypatch.setenv(name, value)
    monkeypatch.delenv("NO_COLOR", raising=False)  # Before version 14, Rich heeds even an empty one.
    found = run_of(result("a", "refuted"), result("b", "refuted", "holds"))
    selection = replace(found._selection, title="[red]:smile: 12 'x'")
    text = printed_by(capsys, claim_tables.show_table, found, selection)
    assert selection.title in text and "[31mrefuted " in text and "[1;31mrefuted (expected: holds)" in text
