"""All claims about the paper, and their selection by id or prefix."""

from collections.abc import Sequence
from dataclasses import replace

from ..core.errors import unknown
from .certified import RECIPES
from .claim import Claim
from .claims import (
    agents,
    beyond,
    bridges,
    criterion,
    distance,
    examples,
    optimizers,
    remarks,
    replacement,
    restricted,
    separability,
    supports,
    wishart,
)

_TOPICS: dict[str, list[Claim]] = {
    "Supports and constraints": supports.CLAIMS + replacement.CLAIMS,
    "Examples": examples.CLAIMS,
    "Separability and games": separability.CLAIMS,
    "The spectral criterion": bridges.CLAIMS + criterion.CLAIMS + agents.CLAIMS,
    "Restricted unitaries": restricted.CLAIMS,
    "Distance and typicality": distance.CLAIMS + wishart.CLAIMS,
    "Optimizers": optimizers.CLAIMS,
    "Beyond the paper": beyond.CLAIMS,
    "Not checkable": remarks.CLAIMS,
}
TOPICS = {topic: [replace(c, steps=RECIPES.get(c.id)) for c in claims] for topic, claims in _TOPICS.items()}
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
