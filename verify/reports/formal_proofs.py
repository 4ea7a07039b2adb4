"""The formal proofs in words, for the terminal and the reports."""

from collections.abc import Sequence

from ...proofs_checks.claim import ClaimResult
from ...proofs_checks.formal.replay import Replay
from ...proofs_checks.formal.theorems import FormalProof


def status(proof: FormalProof) -> str:
    if proof.replayed:
        return "proved by Coq in this run, with no assumption"
    return "WITHDRAWN, for its replay failed" if proof.fault else "exists, and was not replayed in this run"


def coverage(proof: FormalProof) -> str:
    return proof.only and f"Only part of the claim: {proof.only}."


def mark(result: ClaimResult) -> str:
    """For a row of a table, where the list of evidence does not tell the whole story of the formal proof."""
    proof = result.formal
    if proof is None or (proof.replayed and not proof.only):
        return ""
    if proof.fault:
        return "(replay failed)"
    if proof.replayed:
        return "(in Coq in part)"
    return "(formal in part)" if proof.only else "(formal)"


def marks_legend(results: Sequence[ClaimResult]) -> list[tuple[str, str]]:
    meanings = {
        "(formal)": "a formal proof exists, and was not replayed in this run: --formal replays it with Coq",
        "(formal in part)": "a formal proof of part of the claim exists, and was not replayed in this run",
        "(in Coq in part)": "Coq proved part of the claim in this run",
    }
    used = {mark(result) for result in results}
    return [(name, meaning) for name, meaning in meanings.items() if name in used]


def faults(replay: Replay) -> list[tuple[str, str]]:
    """Each fault once, with all that it withdraws."""
    withdrawn: dict[str, list[str]] = {}
    for name, fault in [*replay.faults.items(), ("the examples", replay.examples_fault)]:
        if fault:
            withdrawn.setdefault(fault, []).append(name)
    return [(", ".join(names), fault) for fault, names in withdrawn.items()]
