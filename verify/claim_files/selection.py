"""Which claims a command line asks for: the paper's, or those of claim files."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from ...core.errors import InputError
from ...core.files import PathLike
from ...core.verdicts import Layer
from ...proofs_checks import catalogue
from ...proofs_checks.claim import Claim
from ..questions.verify import Selection


def _read_files(files: Sequence[Path]) -> tuple[str, dict[str, list[Claim]]]:
    """The joint title, and each file as a topic."""
    from .toml import read_claims

    titles, topics = {}, {}
    for path in files:
        titles[str(path)], topics[str(path)] = read_claims(path)
    uses = Counter(claim.id for claims in topics.values() for claim in claims)
    if repeated := [name for name, count in uses.items() if count > 1]:
        raise InputError(f"The id {repeated[0]!r} is used by two claims.")
    return "; ".join(titles.values()), topics


def select(given: Sequence[PathLike], layer: Layer | None) -> Selection:
    """Claim files, if any are named, take the paper's place. The other words are ids or prefixes."""
    files = [Path(word) for word in given if not isinstance(word, str) or word.lower().endswith(".toml")]
    words = [word for word in given if isinstance(word, str) and not word.lower().endswith(".toml")]
    if files:
        title, topics = _read_files(files)
    else:
        title, topics = "Causality from the spectrum", catalogue.TOPICS
    try:
        chosen = catalogue.select(words, [claim for claims in topics.values() for claim in claims])
    except InputError as error:
        if files:
            raise
        raise InputError(f"{error} For a claim of your own, name its file too: verify FILE.toml ID.") from None
    kept = {claim.id for claim in chosen if layer is None or claim.in_layer(layer)}
    if not kept:
        raise InputError(f"None of the selected claims has evidence in the {layer} layer. Drop --layer.")
    by_topic = {topic: [claim for claim in claims if claim.id in kept] for topic, claims in topics.items()}
    omitted = [claim.id for claim in chosen if claim.id not in kept]
    return Selection(title, {topic: claims for topic, claims in by_topic.items() if claims}, omitted)
