"""Options that a question passes over, and how ``verify`` shares its work."""

import pytest

from causalspec.proofs_checks.catalogue import CLAIMS
from causalspec.proofs_checks.claim import Claim
from causalspec.verify import latex
from causalspec.verify.questions import verify as verifying


@pytest.mark.parametrize(
    ("options", "notes"),
    [
        ({"style": "compact"}, []),
        ({"order": "A", "unitary": "tied"}, ["--order and --unitary have no effect on the operator."]),
        ({"show": "spectrum"}, []),
        ({"show": "spectrum", "style": "compact"}, ["--style has no effect on the spectrum."]),
        ({"show": "twin", "order": "A", "unitary": "tied", "style": "compact"}, []),
    ],
)
def test_latex_names_the_options_that_it_did_not_need(options, notes):
    assert latex("(II + ZI)/2", **options).to_json()["notes"] == notes


@pytest.mark.parametrize(
    ("options", "in_closed_form"),
    [
        ({"show": "twin"}, True),
        ({"show": "twin", "style": "compact"}, False),
        ({"show": "unitary", "style": "matrix"}, True),
        ({"show": "twin", "numeric": False}, False),
    ],
)
def test_latex_says_when_floats_stand_for_a_closed_form(options, in_closed_form):
    assert ("For W in closed form" in str(latex("(II + IZ)/2", **{"numeric": True} | options))) == in_closed_form


@pytest.mark.parametrize(
    ("count", "own", "workers", "helpers"),
    [
        (verifying._WORTH_WORKERS, 0, None, 5),
        (verifying._WORTH_WORKERS - 1, 0, None, 0),
        (3, 0, 6, 2),
        (0, 0, 6, 0),
        (3, 1, 6, 0),
    ],
)
def test_helpers_are_started_only_for_enough_of_the_papers_claims(monkeypatch, count, own, workers, helpers):
    monkeypatch.setattr(verifying.parallel, "spare_cores", lambda _: 5)
    claims = list(CLAIMS.values())[:count] + [Claim("ocb.valid", "", "")] * own
    assert verifying._helpers(claims, workers) == helpers
