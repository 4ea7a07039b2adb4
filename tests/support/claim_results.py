"""Made-up results of claims, for tests of how they are shown."""

from causalspec.core.verdicts import Evidence, Layer, Outcome, Strength
from causalspec.proofs_checks.claim import Claim, ClaimResult
from causalspec.proofs_checks.formal.theorems import FormalProof
from causalspec.proofs_checks.glosses import Gloss
from causalspec.verify.questions.verify import Run, Selection


def piece(strength="instances", outcome="holds", **fields):
    layer = Layer.NUMERIC if strength == "sampled" else Layer.EXACT
    return Evidence(layer, Strength(strength), fields.pop("scope", "scope"), Outcome(outcome), **fields)


def result(name="one", outcome="holds", expected=None, evidence=None, formal=None, **texts):
    """By default the outcome is the expected one. Other keywords are those of the gloss."""
    own = [texts.pop(key, "") for key in ("caveat", "correction", "formula")]
    evidence = [piece(outcome=outcome, detail=f"{name} detail")] if evidence is None else evidence
    outcomes = Outcome(outcome), Outcome(expected or outcome)
    return ClaimResult(name, "", *outcomes, tuple(evidence), f"{name} says", *own, formal, Gloss(**texts))


def formal(**fields):
    return FormalProof("lemma1", "File.v", "line 1\n  line 2", **fields)


def run_of(*results, replay=None):
    claims = [Claim(each.id, "", each.statement, gloss=each.gloss) for each in results]
    return Run(list(results), 7, Selection("Title", {"Topic": claims}, []), replay)
