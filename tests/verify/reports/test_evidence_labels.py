import pytest
from claim_results import formal, piece, result

from causalspec.core.verdicts import Outcome, ProofStep
from causalspec.verify.reports.evidence_labels import flagged_strengths, legend, sampling_note

STEPS = (ProofStep("machine", "", "", "", Outcome.HOLDS),)
ARGUMENT = piece("general", all_dimensions=True, steps=STEPS)


@pytest.mark.parametrize(
    ("fields", "shown"),
    [
        ({"formal": formal(replayed=True)}, "proved in Coq + instances"),
        ({"formal": formal(replayed=True), "outcome": "undecided"}, "instances"),
        ({"formal": formal(replayed=True), "outcome": "refuted"}, "instances"),
        ({"formal": formal(replayed=True, only="half")}, "instances  (in Coq in part)"),
        ({"formal": formal()}, "instances  (formal)"),
        ({"evidence": [piece("sampled"), piece("general"), ARGUMENT]}, "argued + sampled"),
        ({"evidence": [piece("general"), ARGUMENT], "outcome": "undecided"}, "general"),
        ({"evidence": [piece("general")], "is_concrete": True}, "general"),
        ({"outcome": "refuted", "correction": "so", "caveat": "but"}, "instances  (erratum)  (caveat)"),
        ({"outcome": "refuted", "correction": "so", "expected": "holds"}, "instances"),
        ({"correction": "so"}, "instances"),
        ({"outcome": "refuted", "is_concrete": True}, "disproved"),
        ({"outcome": "refuted", "is_concrete": True, "evidence": [piece()]}, "instances"),
        ({"outcome": "undecided", "is_concrete": True, "evidence": [piece(outcome="refuted")]}, "instances"),
    ],
)
def test_no_evidence_is_called_stronger_than_it_is(fields, shown):
    assert flagged_strengths(result(**fields)) == shown


def test_the_legend_counts_the_decided_claims_by_their_strongest_evidence():
    results = [
        result(),
        result(outcome="refuted", evidence=[piece("sampled"), piece()]),
        result(outcome="undecided", evidence=[piece("general")]),
        result(evidence=[ARGUMENT], formal=formal(replayed=True)),
        result(evidence=[piece("sampled")], formal=formal()),
    ]
    assert [(kind, text.partition(" (the strongest for ")[2]) for kind, text in legend(results)] == [
        ("proved in Coq", "1 claim)"),
        ("argued", ""),
        ("general", ""),
        ("instances", "2 claims)"),
        ("sampled", "1 claim)"),
        ("(formal)", ""),
    ]


def test_sampling():
    assert (
        sampling_note(piece("sampled", tolerance=1e-8, samples=2000, seed=0))
        == "tolerance 1e-08, samples 2,000, seed 0"
    )
    assert sampling_note(piece()) == ""
