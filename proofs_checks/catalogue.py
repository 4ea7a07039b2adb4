"""All claims about the paper, and their selection by id or prefix."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from ..core.errors import unknown
from .certificates.recipes import RECIPES
from .claim import Claim
from .claims import (
    agents,
    beyond,
    bridges,
    criterion,
    distance,
    examples,
    lugano,
    optimizers,
    remarks,
    replacement,
    restricted,
    separability,
    supports,
    typicality,
    wishart,
)
from .glosses import GLOSSES, SECTIONS, Gloss
from .proofs import PROOFS

_TOPICS: dict[str, list[Claim]] = {
    "Supports and constraints": supports.CLAIMS + replacement.CLAIMS,
    "Examples": examples.CLAIMS + lugano.CLAIMS,
    "Separability and games": separability.CLAIMS,
    "The spectral criterion": bridges.CLAIMS + criterion.CLAIMS + agents.CLAIMS,
    "Restricted unitaries": restricted.CLAIMS,
    "Distance and typicality": distance.CLAIMS + wishart.CLAIMS + typicality.CLAIMS,
    "Optimizers": optimizers.CLAIMS,
    "Beyond the paper": beyond.CLAIMS + lugano.OWN_CLAIMS + typicality.OWN_CLAIMS,
    "Not checkable": remarks.CLAIMS,
}
_STATED = {claim.id: claim for claims in _TOPICS.values() for claim in claims}


@cache
def _completed(name: str) -> Claim:
    """With its certificate, proof, lemmas and gloss. Proofs that cite each other in a circle cannot be built."""
    proof = PROOFS.get(name)
    lemmas = {lemma: _completed(lemma) for lemma in proof.lemmas} if proof else {}
    gloss = replace(GLOSSES.get(name, Gloss()), section=SECTIONS.get(_STATED[name].label, ""))
    return replace(_STATED[name], steps=RECIPES.get(name), proof=proof, lemmas=lemmas, gloss=gloss)


TOPICS = {topic: [_completed(claim.id) for claim in claims] for topic, claims in _TOPICS.items()}
CLAIMS = {claim.id: claim for claims in TOPICS.values() for claim in claims}


def select(words: Sequence[str], claims: Sequence[Claim]) -> list[Claim]:
    """The claims with these ids or prefixes, in their own order; all of them if there are no words."""
    ids, chosen = [claim.id for claim in claims], set()
    for word in words:
        matches = [word] if word in ids else [name for name in ids if word and name.startswith(word.rstrip("*"))]
        if not matches:
            raise unknown("claim", word, dict.fromkeys(ids + [name.partition(".")[0] for name in ids]))
        chosen.update(matches)
    return [claim for claim in claims if claim.id in chosen or not words]
