"""Running claims, and what a run found."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from ..core.errors import InputError, unknown
from ..core.options import whole
from ..core.verdicts import Layer, Outcome
from ..proofs_checks import catalogue
from ..proofs_checks.claim import Claim, ClaimResult


@dataclass(frozen=True)
class Selection:
    """Claims by topic."""

    title: str
    topics: dict[str, list[Claim]]
    omitted: list[str]
    """Claims that have no evidence in the chosen layer."""

    @property
    def claims(self) -> list[Claim]:
        return [claim for claims in self.topics.values() for claim in claims]


@dataclass(frozen=True)
class Verification:
    """The results of one run."""

    claims: list[ClaimResult]
    seed: int
    _selection: Selection

    def __getitem__(self, claim_id: str) -> ClaimResult:
        return {result.id: result for result in self.claims}[claim_id]

    @property
    def ok(self) -> bool:
        """Every outcome is the expected one, known errata included."""
        return all(result.as_expected for result in self.claims)

    def __bool__(self) -> bool:
        return self.ok

    @property
    def exit_code(self) -> int:
        surprises = {result.outcome for result in self.claims if not result.as_expected}
        return 0 if not surprises else 3 if surprises == {Outcome.UNDECIDED} else 1

    def to_json(self) -> dict[str, Any]:
        claims = [
            {key: value for key, value in asdict(result).items() if key != "formula"} | {"witness": result.witness}
            for result in self.claims
        ]
        return {"ok": self.ok, "seed": self.seed, "claims": claims, "omitted": self._selection.omitted}

    def __str__(self) -> str:
        counts = Counter(result.outcome for result in self.claims)
        words = {Outcome.HOLDS: "hold", Outcome.NOT_CHECKABLE: "not checkable"}
        tally = ", ".join(f"{counts[o]} {words.get(o, o.value)}" for o in Outcome if counts[o])
        surprises = [result.id for result in self.claims if not result.as_expected]
        verdict = f"NOT AS EXPECTED: {', '.join(surprises)}." if surprises else "Every outcome is the expected one."
        return f"{tally.replace('1 hold', '1 holds') if counts[Outcome.HOLDS] == 1 else tally}. {verdict}"

    __repr__ = __str__


def parse_layer(layer: str | None) -> Layer | None:
    if layer is not None and layer not in list(Layer):
        raise unknown("layer", layer, map(str, Layer))
    return None if layer is None else Layer(layer)


def select(words: Sequence[str], layer: Layer | None) -> Selection:
    title, topics = "Causality from the spectrum", catalogue.TOPICS
    chosen = catalogue.select(words, [claim for claims in topics.values() for claim in claims])
    kept = {claim.id for claim in chosen if layer is None or claim.in_layer(layer)}
    if not kept:
        raise InputError(f"None of the selected claims has evidence in the {layer} layer. Drop --layer.")
    by_topic = {topic: [claim for claim in claims if claim.id in kept] for topic, claims in topics.items()}
    omitted = [claim.id for claim in chosen if claim.id not in kept]
    return Selection(title, {topic: claims for topic, claims in by_topic.items() if claims}, omitted)


def run(
    selection: Selection, layer: Layer | None, seed: int, progress: Callable[[int, int], None] | None = None
) -> Verification:
    seed, results = whole("The seed", seed, 0), []
    for claim in selection.claims:
        results.append(claim.run(layer, seed))
        if progress:
            progress(len(results), len(selection.claims))
    return Verification(results, seed, selection)


def verify_claims(*selection: str, layer: str | None = None, seed: int = 0) -> Verification:
    """Check the paper's claims: all, or those with these ids or prefixes.

    >>> verify_claims("lugano")
    3 hold, 1 refuted. Every outcome is the expected one.
    """
    chosen_layer = parse_layer(layer)
    return run(select(selection, chosen_layer), chosen_layer, seed)
