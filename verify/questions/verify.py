"""``verify``: running claims, and what a run found."""

from collections import Counter
from collections.abc import Callable
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import asdict, dataclass
from functools import partial
from typing import Any

from ...core.errors import InputError, unknown
from ...core.files import PathLike
from ...core.options import whole
from ...core.verdicts import Layer, Outcome
from ...numeric.workers import parallel
from ...proofs_checks import catalogue, certificates
from ...proofs_checks.checker import Rejected
from ...proofs_checks.claim import Claim, ClaimResult, Findings
from ...proofs_checks.formal import theorems
from ...proofs_checks.formal.replay import Replay
from .check import export

_WORTH_WORKERS = 20
"""Fewer claims take little longer than a worker's imports."""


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
class Run:
    """The results of one run."""

    claims: list[ClaimResult]
    seed: int
    _selection: Selection
    _replay: Replay | None = None

    def __getitem__(self, claim_id: str) -> ClaimResult:
        return {result.id: result for result in self.claims}[claim_id]

    @property
    def ok(self) -> bool:
        """Every outcome is the expected one, known errata included, and no replay of the formal proofs failed."""
        return all(result.as_expected for result in self.claims) and (self._replay is None or self._replay.ok)

    def __bool__(self) -> bool:
        return self.ok

    @property
    def exit_code(self) -> int:
        surprises = {result.outcome for result in self.claims if not result.as_expected}
        if surprises - {Outcome.UNDECIDED}:
            return 1
        return 0 if self.ok else 3

    def write_certificates(self, folder: PathLike) -> dict[str, dict[str, str]]:
        """Returns the files under ``written``, and under ``none`` why each other claim has no certificate."""
        texts, missing = {}, {}
        for claim, result in zip(self._selection.claims, self.claims, strict=True):
            if claim.steps is None or result.outcome is Outcome.UNDECIDED:
                missing[claim.id] = _why_uncertified(result)
                continue
            try:
                texts[claim.id] = certificates.certificate(claim.steps())
            except InputError as error:
                missing[claim.id] = str(error)
            except Rejected:
                if result.outcome is not Outcome.REFUTED:
                    raise
                missing[claim.id] = "the checker has no assertion for this refutation"
        return {"written": export(texts, folder), "none": missing}

    def to_json(self) -> dict[str, Any]:
        claims = [_claim_json(result) for result in self.claims]
        found = {"ok": self.ok, "seed": self.seed, "claims": claims, "omitted": self._selection.omitted}
        return found if self._replay is None else found | {"replay": _replay_json(self._replay)}

    def __str__(self) -> str:
        counts = Counter(result.outcome for result in self.claims)
        words = {
            Outcome.HOLDS: "holds" if counts[Outcome.HOLDS] == 1 else "hold",
            Outcome.NOT_CHECKABLE: "not checkable",
        }
        tally = ", ".join(f"{counts[o]} {words.get(o, o.value)}" for o in Outcome if counts[o])
        surprises = [result.id for result in self.claims if not result.as_expected]
        verdict = f"NOT AS EXPECTED: {', '.join(surprises)}." if surprises else "Every outcome is the expected one."
        summary = f"{tally}. {verdict}"
        return summary if self._replay is None else f"{summary} {_replay_summary(self._replay)}"

    __repr__ = __str__


def _why_uncertified(result: ClaimResult) -> str:
    has_exact_evidence = any(piece.layer is Layer.EXACT for piece in result.evidence)
    if has_exact_evidence and result.outcome is not Outcome.UNDECIDED:
        return "not about one concrete object that the checker knows"
    return "no exact verdict"


def _claim_json(result: ClaimResult) -> dict[str, Any]:
    found = {key: value for key, value in asdict(result).items() if key not in ("formula", "formal", "gloss")}
    found["witness"] = result.witness
    return found if result.formal is None else found | {"formal": result.formal.to_json()}


def _replay_json(replay: Replay) -> dict[str, Any]:
    proofs = [proof.to_json() for proof in theorems.formal_proofs(replay).values()]
    return {"ok": replay.ok, "coq": replay.version, "theorems": proofs, "examples_fault": replay.examples_fault}


def _replay_summary(replay: Replay) -> str:
    if replay.ok:
        return f"Coq {replay.version} accepted all {len(replay.faults)} theorems, with no assumption."
    accepted = sum(not fault for fault in replay.faults.values())
    examples = ", and not the examples" if replay.examples_fault else ""
    return f"THE REPLAY FAILED: Coq {replay.version} accepted {accepted} of {len(replay.faults)} theorems{examples}."


def parse_layer(layer: str | None) -> Layer | None:
    if layer is not None and layer not in list(Layer):
        raise unknown("layer", layer, map(str, Layer))
    return None if layer is None else Layer(layer)


def is_the_papers(claim: Claim) -> bool:
    """A claim file may use one of the paper's ids."""
    return catalogue.CLAIMS.get(claim.id) is claim


def replay_proofs(selection: Selection, progress: Callable[[int, int], None] | None = None) -> Replay:
    """All of them, whichever claims are selected: they share most of their lemmas."""
    if not any(is_the_papers(claim) and claim.id in theorems.THEOREM_OF for claim in selection.claims):
        raise InputError("None of the selected claims has a formal proof. Drop --formal.")
    return theorems.replay_installed(progress)


def _examine(layer: Layer | None, seed: int, claim_id: str) -> Findings:
    """By its id, since a claim's checks cannot be sent to another process."""
    return catalogue.CLAIMS[claim_id].examine(layer, seed)


def _helpers(claims: list[Claim], workers: int | None) -> int:
    """How many processes work beside this one. The claims of files exist only here."""
    if not all(map(is_the_papers, claims)):
        return 0
    if workers is None and len(claims) < _WORTH_WORKERS:
        return 0
    return max(0, min(parallel.spare_cores(workers), len(claims) - 1))


def run(
    selection: Selection,
    layer: Layer | None,
    seed: int,
    progress: Callable[[int, int], None] | None = None,
    replay: Replay | None = None,
    workers: int | None = None,
    started: Executor | None = None,
) -> Run:
    seed, results = whole("The seed", seed, 0), []
    needed = list(dict.fromkeys(each for claim in selection.claims for each in claim.with_lemmas(layer)))
    helpers = _helpers(needed, None if workers is None else whole("The number of workers", workers))
    examined: dict[Claim, Findings] = {}
    if helpers:
        ids = [claim.id for claim in needed]
        with closing(parallel.share_tasks(partial(_examine, layer, seed), ids, helpers, started)) as finished:
            for claim_id, findings in finished:
                examined[catalogue.CLAIMS[claim_id]] = findings
                if progress:
                    progress(len(examined), len(needed))
    known: dict[Claim, ClaimResult] = {}
    for claim in selection.claims:
        result = claim.run(layer, seed, known, examined)
        results.append(result.with_formal(theorems.proof_of(claim.id, replay)) if is_the_papers(claim) else result)
        if progress and not helpers:
            progress(len(results), len(selection.claims))
    return Run(results, seed, selection, replay)
