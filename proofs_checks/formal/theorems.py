"""Which theorem proves which claim."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from . import sources
from .replay import Replay, replay

THEOREM_OF = {
    "replacement.projectors": "ordered_is_valid",
    "order.last-output": "last_output",
    "bridge.basis": "bridge_basis",
    "bridge.marginal": "bridge_marginal",
    "prop1.multiplicities": "prop1_multiplicities",
    "prop1.simple-spectrum": "prop1_simple_spectrum",
    "thm1.characterization": "thm1_characterization",
    "thm1.automatic": "thm1_automatic",
    "prop2.same-time": "prop2_same_time",
    "thm2.distance": "thm2_distance",
    "thm2.purity-bound": "thm2_purity_bound",
    "beyond.sharp-chain": "sharp_chain",
}
PART_PROVED = {"replacement.projectors": "that ordered implies valid"}
"""For the claims that say more than their theorem."""


@dataclass(frozen=True)
class FormalProof:
    """A theorem in Coq. ``replayed`` is true only if Coq accepted it in this run, with no assumption."""

    theorem: str
    file: str
    statement: str = field(repr=False)
    replayed: bool = False
    fault: str = ""
    """Why the replay failed; empty if it passed, or was not asked for."""
    only: str = ""
    """The part of the claim that it proves; empty if it proves the whole."""

    def to_json(self) -> dict[str, Any]:
        return dict(vars(self))


def _statements() -> dict[str, str]:
    """A theorem that a claim cites stays listed if its statement is lost, so that its replay fails."""
    stated = sources.INSTALLED.statements()
    return stated | {theorem: "" for theorem in THEOREM_OF.values() if theorem not in stated}


def replay_installed(progress: Callable[[int, int], None] | None = None) -> Replay:
    return replay(sources.INSTALLED, list(_statements()), progress)


def formal_proofs(found: Replay | None) -> dict[str, FormalProof]:
    """Every theorem by its name, with what this run's replay, if there was one, made of it."""
    proofs = {name: FormalProof(name, f"{sources.THEOREMS}.v", text) for name, text in _statements().items()}
    if found is None:
        return proofs
    return {name: replace(proofs[name], replayed=not fault, fault=fault) for name, fault in found.faults.items()}


def proof_of(claim_id: str, found: Replay | None) -> FormalProof | None:
    if claim_id not in THEOREM_OF:
        return None
    return replace(formal_proofs(found)[THEOREM_OF[claim_id]], only=PART_PROVED.get(claim_id, ""))
