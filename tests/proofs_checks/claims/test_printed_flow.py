from itertools import product

import numpy as np
import pytest
from claim_checks import watch as watch
from scipy.linalg import expm

from causalspec.numeric.linear_algebra.pauli import string_matrix, to_terms
from causalspec.proofs_checks.claims import printed_flow

STRINGS = ["".join(letters) for letters in product("IXYZ", repeat=4)]
TARGETS = [s for s in STRINGS if s[3] == "I" and (s[2] != "I" or s[1] == "I")]
GENERATORS = [s for s in STRINGS[1:] if s.endswith("II")] + [s for s in STRINGS[1:] if s.startswith("II")]
HALF = np.random.default_rng(0).normal(size=(16, 16, 2)) @ [1, 1j]
H = HALF + HALF.conj().T


def forbidden_norm(h):
    return 4 * np.linalg.norm([c for string, c in to_terms(h, above=0).items() if string not in TARGETS])


def test_the_targets_are_the_ordered_strings_and_the_generators_the_local_ones():
    for found, expected in zip(printed_flow._strings(), (TARGETS, GENERATORS), strict=True):
        assert sorted(string for matrix in found for string in to_terms(matrix, above=0.5)) == sorted(expected)


@pytest.mark.parametrize("signs", [(1,), (-1,)])
def test_one_step_is_that_of_the_box(signs, monkeypatch):
    """The printed g is minus the gradient of the squared overlaps, so only a backward step helps."""
    monkeypatch.setattr(printed_flow, "_ITERATIONS", 1)
    monkeypatch.setattr(printed_flow, "_LENGTHS", np.array([0.02, 0.01]))
    generators, g = list(map(string_matrix, GENERATORS)), []
    ordered = sum(string_matrix(s) * np.vdot(string_matrix(s), H) / 16 for s in TARGETS)
    for generator in generators:
        commutator = generator @ H - H @ generator
        g.append(2 * (1j * np.vdot(ordered, commutator) / 16).real / (np.linalg.norm(commutator) / 4))
    direction = g / np.linalg.norm(g) + printed_flow._NOISE * np.random.default_rng(1).standard_normal(30)
    u = expm(0.02j * np.tensordot(direction, generators, 1)) if signs == (-1,) else np.eye(16)
    found = printed_flow.run_algorithm_1(H, np.random.default_rng(1), signs, 0)
    assert found == pytest.approx(forbidden_norm(u @ H @ u.conj().T), abs=1e-8)


@pytest.mark.parametrize(("signs", "goal", "steps"), [((), 0, 3), ((-1,), 0, 5), ((-1,), 1e9, 1)])
def test_it_stops_when_idle_at_the_last_step_or_at_its_goal(signs, goal, steps, watch, monkeypatch):
    monkeypatch.setattr(printed_flow, "_ITERATIONS", 5)
    monkeypatch.setattr(printed_flow, "_PATIENCE", 3)
    calls = watch("printed:flow_gradient")
    printed_flow.run_algorithm_1(H, np.random.default_rng(1), signs, goal)
    assert len(calls) == steps
