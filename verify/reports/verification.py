"""``verify_claims``: a run of claims that can write its own report."""

from ...core.files import PathLike
from ..claim_files.selection import select
from ..questions.verify import Run, parse_layer, replay_proofs, run
from ..writing.latex.notebooks import Typeset


class Verification(Run, Typeset):
    """The results of one run."""

    def write_report(self, path: PathLike) -> None:
        """As LaTeX, Markdown or HTML, by the name's ending."""
        from .contents import write_report

        write_report(self, path)


def verify_claims(
    *selection: PathLike, layer: str | None = None, seed: int = 0, formal: bool = False, workers: int | None = None
) -> Verification:
    """Check the paper's claims, or those of these claim files: all, or those with these ids or prefixes.

    With ``formal``, Coq replays the formal proofs too. Where it is not installed, that raises ``InputError``.
    ``workers`` is the number of processes for the paper's claims: by default idle cores, up to 4, if there are many.

    >>> verify_claims("lugano")
    6 hold, 1 refuted. Every outcome is the expected one.
    """
    chosen_layer = parse_layer(layer)
    chosen = select(selection, chosen_layer)
    replay = replay_proofs(chosen) if formal else None
    return Verification(**vars(run(chosen, chosen_layer, seed, replay=replay, workers=workers)))
