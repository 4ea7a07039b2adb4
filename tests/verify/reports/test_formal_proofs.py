import pytest
from claim_results import formal, result

from causalspec.proofs_checks.formal.replay import Replay
from causalspec.verify.reports.formal_proofs import coverage, faults, mark, marks_legend, status


@pytest.mark.parametrize(
    ("fields", "marked", "begins"),
    [
        ({}, "(formal)", "exists"),
        ({"only": "half"}, "(formal in part)", "exists"),
        ({"replayed": True}, "", "proved"),
        ({"replayed": True, "only": "half"}, "(in Coq in part)", "proved"),
        ({"fault": "why"}, "(replay failed)", "WITHDRAWN"),
        ({"fault": "why", "only": "half"}, "(replay failed)", "WITHDRAWN"),
    ],
)
def test_each_state_of_a_formal_proof(fields, marked, begins):
    proof = formal(**fields)
    assert (mark(result(formal=proof)), mark(result())) == (marked, "") and status(proof).startswith(begins)
    assert coverage(proof) == "Only part of the claim: half." * ("only" in fields)
    explained = [name for name, _ in marks_legend([result(), result(formal=proof)])]
    assert explained == [marked] * (marked not in ("", "(replay failed)"))


def test_each_fault_is_told_once():
    assert faults(Replay("8", {"a": "x", "b": "", "c": "y", "d": "x"}, "y")) == [
        ("a, d", "x"),
        ("c, the examples", "y"),
    ]
    assert faults(Replay("8", {"a": ""}, "")) == []
