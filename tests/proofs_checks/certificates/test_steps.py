import json
from fractions import Fraction
from math import floor, log2

import numpy as np
import pytest

from causalspec.core.layout import Layout
from causalspec.proofs_checks import printed
from causalspec.proofs_checks.certificates import certificate, steps
from causalspec.proofs_checks.certificates.recipes import RECIPES
from causalspec.symbolic import Dense, Matrix, WeylSum, spectrum, sqrt
from causalspec.symbolic.numbers.algebraic import I

QUINTIC = [[9, 1, 0, 0, 0, 0], [1, 8, 1, 0, 0, 0], [0, 1, 8, 2, 0, 0], [0, 0, 2, 5, 1, 0], [0, 0, 0, 1, 6, 0], [0] * 6]


def diagonal(dims, *values):
    return Dense(Layout(dims), Matrix.diagonal([*map(Fraction, values), *[0] * (Layout(dims).dimension - len(values))]))


def test_operators_and_numbers_as_they_are_written():
    w, other = WeylSum.paulis({"XY": sqrt(2) + 3 * I, "ZI": 5}), diagonal((2, 2), 0, "1/2")
    empty = WeylSum.identity(Layout((1, 1)))
    data = json.loads(certificate([steps.trace(w, other, w), None, steps.trace(empty)]))["statement"]
    assert data["operators"] == {
        "W": {"dims": [2, 2], "matrix": {"XY": {"re": ["0", "1"], "im": "3"}, "ZI": "5"}},
        "W2": {"dims": [2, 2], "matrix": [[1, 1, "1/2"]]},
        "W3": {"dims": [1, 1], "matrix": [[0, 0, "1"]]},
    }
    assert [each["operators"] for each in data["assertions"]] == [["W", "W2", "W"], ["W3"]]


@pytest.mark.parametrize(
    ("w", "group", "kind", "keys"),
    [
        (diagonal((2, 2), 1, 1), "same-time", "orderable", ["factors"]),
        (diagonal((1, 2), 2), "tied", "not_orderable", ["eigenvalues"]),
        (diagonal((1, 2), 2, 2), "global", "not_orderable", []),
        (diagonal((1, 3, 2, 1), 3), "global", "not_orderable", ["eigenvalues"]),
        (diagonal((1, 3, 2, 1), "5/2", "1/2"), "global", "not_orderable", ["eigenvalues"]),
        (diagonal((3, 2), "1/2", 0, "1/2", "1/2", "1/2"), "global", "orderable", ["twin", "eigenvalues"]),
        (printed.exact(printed.OCB), "same-time", "not_orderable", ["probes"]),
    ],
)
def test_the_proof_that_is_chosen(w, group, kind, keys):
    step = steps.orderability(w, w.layout.order(), group)
    assert (step.kind, list(step.proof)) == (kind, keys) and certificate([step])


def test_a_distance_without_a_closed_form_is_enclosed_within_twice_its_slack():
    w = Dense(Layout((2, 3)), Matrix.of(QUINTIC) / 12)
    values = np.linalg.eigvalsh(np.array(QUINTIC) / 36)
    true, step = 3 * values.reshape(2, 3).var(axis=1).sum(), steps.distance(w, (0,))
    # Each interval is three steps of 2⁻³² wide, and that of the exact eigenvalue 0 only two.
    slack = 8 * 6 * (3 / 2**32) * (3 * values[-1]) / 3**2
    assert steps._distance_slack(w, spectrum(w)) == pytest.approx(slack, rel=1e-6, abs=0)
    unit = 2.0 ** floor(log2(slack))
    assert slack <= true - step.statement["lower"] <= slack + unit
    assert slack <= step.statement["upper"] - true <= slack + unit


@pytest.mark.parametrize(
    ("name", "assertions"),
    [
        ("ocb.same-time", [("not_orderable", (0, 1)), ("not_orderable", (1, 0))]),
        ("ocb.global", [("equivalent", None), ("ordered", (0, 1))]),
        ("agents.split-merge", [("spectrum", None), ("orderable", (0, 1, 2)), ("not_orderable", (0, 1))]),
    ],
)
def test_a_recipe_states_its_claim(name, assertions):
    assert [(step.kind, step.statement.get("order")) for step in RECIPES[name]()] == assertions
