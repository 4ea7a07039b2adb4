"""Phrases that the terminal and the reports share."""

from collections.abc import Sequence

from ...core.verdicts import Evidence, Outcome, Strength
from ...proofs_checks.claim import ClaimResult
from .formal_proofs import mark, marks_legend

IN_COQ = "proved in Coq"
PROVED = "proved"
DISPROVED = "disproved"
ARGUED = "argued"
STRENGTHS = {
    IN_COQ: "by Coq in this run, for all dimensions, with no assumption",
    ARGUED: "for all dimensions, in words, with the identities checked and the textbook results named",
    PROVED: "exact, and the whole claim, which is about one named operator or game; any result it cites is named",
    DISPROVED: "exact: the claim is about one named operator, and is false of it",
    "general": "exact, with the parameters symbolic; the scope names what stayed fixed",
    "instances": "exact, on the listed objects or dimensions only",
    "sampled": "floating point or statistical",
}


def strength_of(piece: Evidence, result: ClaimResult) -> str:
    if result.gloss.is_concrete and piece.strength is Strength.INSTANCES:
        if result.outcome is Outcome.HOLDS:
            return PROVED
        if result.outcome is piece.outcome is Outcome.REFUTED:
            return DISPROVED
    return ARGUED if piece.all_dimensions else piece.strength


def _strengths(result: ClaimResult) -> list[str]:
    """The strongest first. An argument for all dimensions stands for the other general evidence."""
    is_replayed = result.formal is not None and result.formal.replayed and not result.formal.only
    # Where a check fails all the same, the theorem may not be the claim.
    is_proved = is_replayed and result.outcome is Outcome.HOLDS
    present = {strength_of(piece, result) for piece in result.evidence if not piece.steps}
    if result.all_dimensions:
        present = (present - {Strength.GENERAL}) | {ARGUED}
    if is_proved:
        present = present | {IN_COQ}
    return [kind for kind in STRENGTHS if kind in present]


def strengths(result: ClaimResult) -> str:
    return f"{' + '.join(_strengths(result))}  {mark(result)}".rstrip()


def is_erratum(result: ClaimResult) -> bool:
    return result.as_expected and result.outcome is Outcome.REFUTED and bool(result.correction)


def flagged_strengths(result: ClaimResult) -> str:
    """For a row of the table of all claims."""
    flags = {"(erratum)": is_erratum(result), "(caveat)": bool(result.caveat)}
    return "  ".join([strengths(result), *(flag for flag, applies in flags.items() if applies)])


def _by_strongest(results: Sequence[ClaimResult]) -> dict[str, list[str]]:
    """The ids of the decided claims, under their strongest evidence."""
    decided = [result for result in results if result.outcome in (Outcome.HOLDS, Outcome.REFUTED)]
    return {kind: [result.id for result in decided if _strengths(result)[:1] == [kind]] for kind in STRENGTHS}


def legend(results: Sequence[ClaimResult]) -> list[tuple[str, str]]:
    """What each kind of evidence that they have is, and for how many claims it is the strongest."""
    kinds = []
    for kind, ids in _by_strongest(results).items():
        if not any(kind in _strengths(result) for result in results):
            continue
        count = f" (the strongest for {len(ids)} {'claims' if len(ids) > 1 else 'claim'})" if ids else ""
        kinds.append((kind, STRENGTHS[kind] + count))
    return kinds + marks_legend(results)


def sampling_note(piece: Evidence) -> str:
    parts = (("tolerance {:g}", piece.tolerance), ("samples {:,}", piece.samples), ("seed {}", piece.seed))
    return ", ".join(text.format(value) for text, value in parts if value is not None)
