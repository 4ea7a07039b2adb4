"""The opening of a report: the errata and caveats, the theorems and the examples."""

from collections.abc import Iterator

from ...core.verdicts import Outcome
from ...proofs_checks.claim import ClaimResult
from ...proofs_checks.claims.worked_examples import CORRECTIONS
from ...proofs_checks.glosses import NOTATION, PAPER, PROVENANCE
from ..questions.latex import worked_example
from ..questions.verify import Run, is_the_papers
from .blocks import Block, Equations, Fields, Formula, Heading, Inline, Link, Paragraph
from .evidence_labels import is_erratum, legend, strengths
from .markup import markdown
from .overview import about_refuted, anchor, overview, place, terms_of, title

_COURTESY = (
    "These are slips in displayed examples and in pseudocode. None touches the paper's theorems or propositions, "
    "and each has a correction under which the authors' conclusion stands."
)
_WORKED = "With the correction (spec lists the eigenvalues, and superscripts name the wires):"
_WORKED_WITHOUT_AGENTS = (
    "With the correction (spec lists the eigenvalues; H has no agents, and the superscripts only name its qubits):"
)
_ABOUT = "This report was written by causalspec, a program that checks statements about process matrices."
_HOW_SURE = (
    "The Lugano erratum is proved whole. For the three in the algorithms a certificate proves the arithmetic, and "
    "[the last step, to the printed algorithm](certificates.md#certificates-of-the-errata), is for you to check."
)
"""In Markdown."""


def to_evidence(run: Run, result: ClaimResult) -> Link:
    return Link(result.id, anchor(run, "evidence", result))


def to_proofs(run: Run, result: ClaimResult) -> Iterator[tuple[Inline, Inline]]:
    if steps := [step for piece in result.evidence for step in piece.steps]:
        yield "Argument", Link(f"in {len(steps)} steps", anchor(run, "argument", result))
    if result.formal:
        yield "Statement in Coq", Link(result.formal.theorem, anchor(run, "formal", result))


def symbols(result: ClaimResult) -> str:
    """Those of its texts, and of its formula."""
    return f"{result.gloss.symbols} {result.gloss.in_formula}".strip()


def _refutation(run: Run, result: ClaimResult, linked: bool) -> Iterator[Block]:
    yield Heading(3, title(result), anchor(run, "finding", result) if linked else "")
    is_refuted = result.outcome is Outcome.REFUTED
    correction = result.correction if is_refuted else ""
    yield Fields(
        [
            ("Label", place(result)),
            ("Refuted claim" if is_refuted else "Claim", result.statement),
            ("Symbols", symbols(result)),
            ("Witness" if is_refuted else "Cause", result.witness),
            ("Correction", correction),
            ("Evidence", to_evidence(run, result) if linked else result.id),
        ]
    )
    if result.formula:
        yield Formula(result.formula)
    if correction and result.id in CORRECTIONS:
        example = CORRECTIONS[result.id]()
        yield Paragraph(_WORKED if example.operator.layout.agents > 1 else _WORKED_WITHOUT_AGENTS)
        yield Equations(str(worked_example(example.operator, example.unitary, example.name)))


def _errata(run: Run, linked: bool) -> Iterator[Block]:
    if refuted := [r for r in run.claims if r.as_expected and r.outcome is Outcome.REFUTED]:
        of_the_paper = all(map(is_erratum, refuted))
        yield Heading(2, "Errata" if of_the_paper else "Refuted, as expected")
        if of_the_paper:
            yield Paragraph(_COURTESY)
        yield from (block for result in refuted for block in _refutation(run, result, linked))
    if qualified := [result for result in run.claims if result.caveat]:
        yield Heading(2, "Caveats", "caveats" if linked else "")
    for result in qualified:
        yield Heading(3, title(result))
        yield Fields(
            [
                ("Refuted claim" if result.outcome is Outcome.REFUTED else "Claim", result.statement),
                ("Caveat", result.caveat),
                ("Symbols", "" if is_erratum(result) else result.gloss.symbols),
                ("Evidence", to_evidence(run, result) if linked else result.id),
            ]
        )


def errata_page(run: Run) -> str:
    about = f"For the paper {PAPER}. This page is generated from the claims that causalspec checks. {PROVENANCE}"
    heading = Heading(1, f"Errata and caveats: {run._selection.title}")
    terms = Fields(terms_of(result for result in run.claims if result.caveat or result.correction))
    body = markdown([Paragraph(NOTATION), terms, *_errata(run, linked=False)])
    return f"{markdown([heading, Paragraph(about)])}\n{_HOW_SURE}\n\n{body}"


def _verdict(result: ClaimResult) -> str:
    return f"{result.outcome}: {strengths(result)}"


def _theorem(run: Run, result: ClaimResult) -> Iterator[Block]:
    yield Heading(3, title(result), anchor(run, "finding", result) if result.as_expected else "")
    yield Paragraph(result.statement)
    if result.formula:
        yield Formula(result.formula)
    notes = [("Symbols", symbols(result)), ("Caveat", result.caveat), ("Outcome", _verdict(result))]
    yield Fields([*notes, ("Evidence", to_evidence(run, result)), *to_proofs(run, result)])


def findings(run: Run) -> Iterator[Block]:
    theorems = [result for result in run.claims if result.gloss.is_theorem]
    examples = [result for result in run.claims if result.gloss.is_concrete]
    rows = overview(run)
    if examples:
        holding = sum(result.outcome is Outcome.HOLDS for result in examples)
        rows.append(("Examples", Link(f"{holding} of {len(examples)} hold", "examples")))
    is_of_the_paper = any(map(is_the_papers, run._selection.claims))
    yield Paragraph(f"{_ABOUT} It checked claims of the paper {PAPER}. {PROVENANCE}" if is_of_the_paper else _ABOUT)
    yield Heading(2, "What was found")
    yield Paragraph(f"{run} {about_refuted(run)}".rstrip())
    yield Fields([*rows, ("All claims", Link("outcomes and kinds of evidence", "claims"))])
    if is_of_the_paper:
        yield Heading(3, "Notation")
        yield Paragraph(NOTATION)
    if terms := terms_of(run.claims, with_evidence=True):
        yield Fields(terms)
    if surprises := [result for result in run.claims if not result.as_expected]:
        yield Heading(2, "Not as expected")
        yield from (block for result in surprises for block in _refutation(run, result, linked=True))
    yield from _errata(run, linked=True)
    if theorems:
        yield Heading(2, "Theorems")
        yield Paragraph("Each outcome is followed by its kinds of evidence:")
        yield Fields(legend(theorems))
        yield from (block for result in theorems for block in _theorem(run, result))
    if examples:
        yield Heading(2, "Examples", "examples")
        yield Paragraph("Each is about one named operator or game, so an exact computation can decide it.")
        yield Fields([(to_evidence(run, result), f"{result.statement} [{_verdict(result)}]") for result in examples])
