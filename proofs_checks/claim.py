"""A claim, its checks, and the rule that turns their evidence into an outcome."""

import zlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from ..core.layout import Layout
from ..core.verdicts import Evidence, Layer, Outcome, ProofStep, Strength
from ..numeric.accuracy.tolerance import COMPUTED
from .failures import Counterexample as Counterexample
from .failures import Inconclusive as Inconclusive
from .failures import attempt
from .failures import require as require
from .formal.theorems import FormalProof
from .glosses import Gloss
from .proof import Proof

ExactCheck: TypeAlias = Callable[[], str | None]
SampledCheck: TypeAlias = Callable[[np.random.Generator], str | None]


def listed(layouts: Iterable[Layout]) -> str:
    return "dims " + ", ".join(str(layout.dims).replace(" ", "") for layout in layouts)


@dataclass(frozen=True)
class Check:
    promise: Evidence
    """The evidence that it yields, outcome and detail aside."""
    function: Callable[..., str | None]

    def run(self, stream: str, seed: int) -> Evidence:
        evidence, call = self.promise, self.function
        if evidence.samples is not None:
            # Each claim has its own stream, so selecting claims does not change their samples.
            call = partial(call, np.random.default_rng([seed, zlib.crc32(stream.encode())]))
            evidence = replace(evidence, seed=seed)
        outcome, detail = attempt(call)
        return replace(evidence, outcome=outcome, detail=detail)


class Findings(NamedTuple):
    """All the work on one claim. It needs no other claim, so any process can do it, in any order."""

    evidence: tuple[Evidence, ...]
    steps: list[ProofStep]


@dataclass(frozen=True, eq=False)
class Claim:
    """A statement and the checks that bear on it. ``expected`` never enters the outcome."""

    id: str
    label: str
    """The paper's LaTeX label for it; where it has none, a label in its section, or else that section's title."""
    statement: str
    expected: Outcome = Outcome.HOLDS
    caveat: str = ""
    correction: str = ""
    formula: str = ""
    """LaTeX for reports. Only the project's own claims have one."""
    checks: list[Check] = field(default_factory=list, repr=False)
    steps: Callable[[], Sequence[Any]] | None = field(default=None, repr=False)
    """What its certificate holds, if it has one."""
    proof: Proof | None = field(default=None, repr=False)
    lemmas: Mapping[str, "Claim"] = field(default_factory=dict, repr=False)
    """The claims that the proof cites, by id."""
    gloss: Gloss = field(default_factory=Gloss, repr=False)

    def _adding(self, promise: Evidence) -> Callable[[Callable[..., str | None]], None]:
        return lambda function: self.checks.append(Check(promise, function))

    def general(self, scope: str, relies_on: str = "") -> Callable[[ExactCheck], None]:
        """Decorates an exact check whose parameters are symbolic. The scope says what stays fixed."""
        return self._adding(Evidence(Layer.EXACT, Strength.GENERAL, scope, Outcome.UNDECIDED, "", relies_on))

    def instances(self, scope: str, relies_on: str = "") -> Callable[[ExactCheck], None]:
        """Decorates an exact check of the cases that the scope names."""
        return self._adding(Evidence(Layer.EXACT, Strength.INSTANCES, scope, Outcome.UNDECIDED, "", relies_on))

    def sampled(
        self, scope: str, samples: int = 1, tolerance: float = COMPUTED, relies_on: str = ""
    ) -> Callable[[SampledCheck], None]:
        """Decorates a check in floating point, which is given a random generator."""
        promise = Evidence(Layer.NUMERIC, Strength.SAMPLED, scope, Outcome.UNDECIDED, "", relies_on, tolerance, samples)
        return self._adding(promise)

    def in_layer(self, layer: Layer | None) -> list[Check]:
        return [check for check in self.checks if layer in (None, check.promise.layer)]

    def _proof_in(self, layer: Layer | None) -> Proof | None:
        return None if layer is Layer.NUMERIC else self.proof

    def with_lemmas(self, layer: Layer | None) -> list["Claim"]:
        """This claim, after all on which it rests in that layer."""
        lemmas = self.lemmas.values() if self._proof_in(layer) else ()
        return [*(claim for lemma in lemmas for claim in lemma.with_lemmas(layer)), self]

    def examine(self, layer: Layer | None, seed: int) -> Findings:
        evidence, proof = tuple(check.run(self.id, seed) for check in self.in_layer(layer)), self._proof_in(layer)
        return Findings(evidence, proof.checked_steps() if proof else [])

    def run(
        self,
        layer: Layer | None = None,
        seed: int = 0,
        known: dict["Claim", "ClaimResult"] | None = None,
        examined: Mapping["Claim", Findings] | None = None,
    ) -> "ClaimResult":
        """``known`` holds this run's results so far, so that a lemma is checked once; ``examined``, work done ahead."""
        results = {} if known is None else known
        if self not in results:
            evidence, steps = (examined or {}).get(self) or self.examine(layer, seed)
            if proof := self._proof_in(layer):
                argued = proof.run(lambda name: _as_lemma(self.lemmas[name].run(layer, seed, results, examined)), steps)
                evidence = (argued, *evidence)
            texts = (self.statement, self.caveat, self.correction, self.formula)
            outcome = combine(evidence)
            results[self] = ClaimResult(self.id, self.label, outcome, self.expected, evidence, *texts, gloss=self.gloss)
        return results[self]


def _as_lemma(result: "ClaimResult") -> Outcome:
    """A claim that holds only on instances or samples cannot carry a proof for all dimensions."""
    return Outcome.UNDECIDED if result.outcome is Outcome.HOLDS and not result.all_dimensions else result.outcome


def combine(evidence: tuple[Evidence, ...]) -> Outcome:
    """One witness refutes a layer's verdict. An error, or layers that disagree, leave the claim undecided."""
    if not evidence:
        return Outcome.NOT_CHECKABLE
    without_failed_proofs = tuple(piece for piece in evidence if not piece.steps or piece.all_dimensions)
    if without_failed_proofs != evidence and combine(without_failed_proofs) is Outcome.REFUTED:
        # A false claim has no proof, so a proof that fails casts no doubt on the witness.
        return Outcome.REFUTED
    if any(piece.outcome is Outcome.UNDECIDED for piece in evidence):
        return Outcome.UNDECIDED
    refuting = {piece.layer for piece in evidence if piece.outcome is Outcome.REFUTED}
    if not refuting:
        return Outcome.HOLDS
    return Outcome.REFUTED if refuting == {piece.layer for piece in evidence} else Outcome.UNDECIDED


@dataclass(frozen=True)
class ClaimResult:
    """What became of one claim."""

    id: str
    label: str
    outcome: Outcome
    expected: Outcome
    evidence: tuple[Evidence, ...]
    statement: str
    caveat: str
    correction: str
    formula: str = field(repr=False)
    formal: FormalProof | None = None
    gloss: Gloss = field(default_factory=Gloss, repr=False)

    def with_formal(self, proof: FormalProof | None) -> "ClaimResult":
        """Like a failed step of an argument, a failed replay withdraws the claim and does not refute it."""
        is_withdrawn = proof is not None and bool(proof.fault) and self.outcome is Outcome.HOLDS
        return replace(self, formal=proof, outcome=Outcome.UNDECIDED if is_withdrawn else self.outcome)

    def __bool__(self) -> bool:
        return bool(self.outcome)

    @property
    def as_expected(self) -> bool:
        return self.outcome is self.expected

    @property
    def all_dimensions(self) -> bool:
        """It holds, and is argued for all dimensions."""
        return self.outcome is Outcome.HOLDS and any(piece.all_dimensions for piece in self.evidence)

    @property
    def witness(self) -> str:
        """Why it is refuted or undecided; empty when it holds."""
        failed = [piece for piece in self.evidence if piece.outcome is not Outcome.HOLDS]
        if not failed:
            return self.formal.fault if self.formal else ""
        if self.outcome is Outcome.REFUTED:
            return next(piece.detail for piece in failed if piece.outcome is Outcome.REFUTED)
        if errors := [piece for piece in failed if piece.outcome is Outcome.UNDECIDED]:
            return errors[0].detail
        return f"The layers disagree. The {failed[0].layer} layer refutes it: {failed[0].detail}"
