"""What the terminal and the reports open on: the findings by their titles, and the notation."""

from collections.abc import Iterable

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


def overview(run: Run) -> list[tuple[str, Link]]:
    def rows(heading: str, results: Iterable[ClaimResult]) -> list[tuple[str, Link]]:
        return [(heading, Link(title(result), anchor(run, "finding", result))) for result in results]

    caveats = sum(bool(result.caveat) for result in run.claims)
    return [
        *rows("Unexpected", (result for result in run.claims if not result.as_expected)),
        *rows("Erratum", filter(is_erratum, run.claims)),
        *[("Caveats", Link(f"on {caveats} of the claims", "caveats"))] * bool(caveats),
        *rows("Holds", (result for result in run.claims if result.gloss.is_theorem and result.as_expected)),
    ]


def terms_of(claims: Iterable[Claim | ClaimResult], with_evidence: bool = False) -> list[tuple[str, str]]:
    texts = []
    for claim in claims:
        texts += [claim.statement, claim.gloss.symbols]
        if isinstance(claim, ClaimResult):
            texts += [claim.gloss.title, claim.caveat, claim.correction, claim.witness]
            texts += [f"{piece.scope} {piece.detail}" for piece in claim.evidence if with_evidence]
    return terms_in(" ".join(texts), NOTATION)
