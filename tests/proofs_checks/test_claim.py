"""From pieces of evidence to an outcome and its witness."""

import pytest

from causalspec.core.verdicts import Evidence, Layer, Outcome, Strength
from causalspec.proofs_checks.catalogue import select
from causalspec.proofs_checks.claim import Claim, ClaimResult, combine
from causalspec.proofs_checks.formal.theorems import FormalProof
from causalspec.proofs_checks.proof import Proof
from causalspec.verify import InputError

OUTCOMES = {"+": Outcome.HOLDS, "-": Outcome.REFUTED, "?": Outcome.UNDECIDED}


def result_of(words):
    """E and N are checks in the two layers, and P is a proof. The detail of a check is its place."""
    evidence = []
    for place, (kind, sign) in enumerate(words.split()):
        if kind == "P":
            proof = Proof("scope")
            proof.lemma("L", "")
            evidence.append(proof.run(lambda _, sign=sign: OUTCOMES[sign]))
        else:
            layer = Layer.EXACT if kind == "E" else Layer.NUMERIC
            strength = Strength.INSTANCES if kind == "E" else Strength.SAMPLED
            tolerance = None if kind == "E" else 1e-9
            evidence.append(Evidence(layer, strength, "scope", OUTCOMES[sign], str(place), "", tolerance))
    return ClaimResult("id", "", combine(tuple(evidence)), Outcome.HOLDS, tuple(evidence), "", "", "", "")


@pytest.mark.parametrize(
    ("words", "outcome", "witness"),
    [
        ("", "not-checkable", ""),
        ("E+ N+", "holds", ""),
        ("P+ E+", "holds", ""),
        ("E+ E- N-", "refuted", "1"),
        ("E+ N- N-", "undecided", "The layers disagree. The numeric layer refutes it: 1"),
        ("E- N+", "undecided", "The layers disagree. The exact layer refutes it: 0"),
        ("E- N? N?", "undecided", "1"),
        ("E+ N?", "undecided", "1"),
        ("P? E+ N+", "undecided", "Step 1 fails. The lemma L is undecided."),
        ("P? E- N-", "refuted", "1"),
        ("P? N-", "refuted", "1"),
        ("P+ N-", "undecided", "The layers disagree. The numeric layer refutes it: 1"),
    ],
)
def test_outcomes(words, outcome, witness):
    result = result_of(words)
    assert (result.outcome, result.witness) == (outcome, witness)
    assert (result.as_expected, result.all_dimensions) == (outcome == "holds", words == "P+ E+")


@pytest.mark.parametrize(
    ("words", "fault", "outcome", "witness"),
    [("E+", "", "holds", ""), ("E+", "No.", "undecided", "No."), ("E-", "No.", "refuted", "0")],
)
def test_a_failed_replay_withdraws_only_what_held(words, fault, outcome, witness):
    result = result_of(words).with_formal(FormalProof("theorem", "file", "", fault=fault))
    assert (result.outcome, result.witness) == (outcome, witness)


def test_each_claim_and_each_seed_has_its_own_samples():
    def drawn(name, seed):
        claim = Claim(name, "", "")
        claim.sampled("scope")(lambda rng: str(rng.random()))
        (evidence,) = claim.run(seed=seed).evidence
        assert (evidence.samples, evidence.seed) == (1, seed)
        return evidence.detail

    assert len({drawn("a", 0), drawn("a", 0), drawn("a", 1), drawn("b", 0)}) == 3


def test_a_whole_id_is_no_prefix():
    claims = [Claim(name, "", "") for name in ("a.b", "a.bc", "c")]
    for words, chosen in (([], [0, 1, 2]), (["a.b"], [0]), (["a.b*"], [0, 1]), (["c", "a."], [0, 1, 2])):
        assert select(words, claims) == [claims[k] for k in chosen]
    for word in ("", "b"):
        with pytest.raises(InputError, match="Unknown claim"):
            select([word], claims)
