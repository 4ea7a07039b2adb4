"""What the terminal and the reports open on: the findings by their titles, and the notation."""

from collections.abc import Iterable

from ...core.verdicts import Outcome
from ...proofs_checks.claim import Claim, ClaimResult
from ..questions.verify import Run
from ..writing.glossary import NOTATION, terms_in
from .blocks import Link
from .evidence_labels import is_erratum


def anchor(run: Run, section: str, result: ClaimResult) -> str:
    """By the claim's place, since a user's id may hold any character."""
    return f"{section}-{[each.id for each in run.claims].index(result.id) + 1}"


def title(result: ClaimResult) -> str:
    """A title states what is expected, so it is not used when the run found something else."""
    return (result.as_expected and result.gloss.title) or result.id


def place(result: ClaimResult) -> str:
    """Its label, and the section that a reader of the paper can find."""
    return f"{result.label}, in “{result.gloss.section}”" if result.gloss.section else result.label


def overview(run: Run) -> list[tuple[str, Link]]:
    def rows(heading: str, results: Iterable[ClaimResult]) -> list[tuple[str, Link]]:
        return [(heading, Link(title(result), anchor(run, "finding", result))) for result in results]

    found = rows("Unexpected", (result for result in run.claims if not result.as_expected))
    found += rows("Erratum", filter(is_erratum, run.claims))
    if qualified := [result for result in run.claims if result.caveat]:
        found.append(("Caveats", Link(f"on {len(qualified)} of the claims", "caveats")))
    return found + rows("Holds", (result for result in run.claims if result.gloss.is_theorem and result.as_expected))


def about_refuted(run: Run) -> str:
    """Why a run with refuted claims is as expected. Empty unless they are all errata."""
    refuted = [result for result in run.claims if result.outcome is Outcome.REFUTED]
    if not refuted or not all(map(is_erratum, refuted)):
        return ""
    if len(refuted) == 1:
        return "The refuted claim is a known erratum of the paper, and is corrected under “Errata”."
    return f"The {len(refuted)} refuted claims are known errata of the paper, and are corrected under “Errata”."


def terms_of(claims: Iterable[Claim | ClaimResult], with_evidence: bool = False) -> list[tuple[str, str]]:
    texts = []
    for claim in claims:
        texts += [claim.statement, claim.gloss.symbols]
        if isinstance(claim, ClaimResult):
            texts += [claim.gloss.title, claim.caveat, claim.correction, claim.witness]
            texts += [f"{piece.scope} {piece.detail}" for piece in claim.evidence if with_evidence]
    return terms_in(" ".join(texts), NOTATION)
