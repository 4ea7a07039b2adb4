from itertools import islice, pairwise

import numpy as np
import pytest
from scipy.linalg import expm

from causalspec.numeric.causality.spans import PauliSpan, forbidden_norm
from causalspec.numeric.linear_algebra.arrays import conjugate_by
from causalspec.numeric.linear_algebra.pauli import LETTERS, from_terms
from causalspec.numeric.optimize import orbit
from causalspec.numeric.optimize.groups import GeneratedGroup, ProductGroup
from causalspec.numeric.random.sampling import haar_unitary, random_hermitian

X, Y, Z = (LETTERS[letter] for letter in "XYZ")
LOCAL, DIAGONAL = ProductGroup((2, 2), [[0], [1]]), PauliSpan(["ZI", "IZ", "ZZ"])


@pytest.mark.parametrize("scale", [1e-3, 1e3])
@pytest.mark.parametrize(("method", "steps"), [(orbit.flow, 16), (orbit.projected, 30), (orbit.newton, 8)])
def test_each_method_undoes_a_local_turn_at_any_scale_and_reports_true_costs(method, steps, scale):
    rng, w = np.random.default_rng(0), scale * from_terms({"ZI": 1, "IZ": 0.8, "ZZ": 0.2})
    start = np.kron(expm(0.5j * X), expm(0.3j * Y + 0.4j * X))
    run = list(islice(method(w, DIAGONAL, LOCAL, start, rng), steps))
    costs = [cost / scale**2 for _, cost in run]
    assert costs == pytest.approx(
        [forbidden_norm(conjugate_by(u, w / scale), DIAGONAL) ** 2 for u, _ in run], abs=1e-12
    )
    assert np.array_equal(run[0][0], start) and LOCAL.defect(run[-1][0]) < 1e-9
    assert costs[-1] < 1e-12 and all(later <= earlier + 1e-20 for earlier, later in pairwise(costs))


@pytest.mark.parametrize("method", [orbit.flow, orbit.newton])
def test_a_method_ends_at_the_least_cost_that_its_group_allows(method):
    """Turning about Y brings X to Z, and leaves the Y, whose squared norm is 2/4."""
    run = method(X + Z / 3 + Y / 2, PauliSpan("Z"), GeneratedGroup("Y"), np.eye(2), np.random.default_rng(0))
    costs = [cost for _, cost in islice(run, 200)]
    assert len(costs) < 200 and costs[-1] == pytest.approx(0.5, rel=1e-9)


def test_the_flow_leaves_a_maximum_where_newton_stays():
    arguments = X, PauliSpan("Z"), GeneratedGroup("Y"), np.eye(2), np.random.default_rng(0)
    assert [cost for _, cost in orbit.newton(*arguments)] == [2]
    assert min(cost for _, cost in islice(orbit.flow(*arguments), 6)) < 1e-3


@pytest.mark.parametrize(("reach", "step"), [(1, 0.3), (0.1, 0.1)])
def test_the_line_search_finds_the_angle(reach, step):
    image = conjugate_by(expm(0.3j * Y), Z)
    assert orbit._line_search(image, Y, PauliSpan("Z"), reach) == pytest.approx(step, abs=reach / 50)


def test_the_aligned_rotation_turns_no_more_than_it_must():
    """A generator with no part inside the eigenspaces is the shortest way between them."""
    rng = np.random.default_rng(0)
    basis, generator = haar_unitary(rng, 3), np.array([[0, 0, 0.2j], [0, 0, 0.1], [-0.2j, 0.1, 0]])
    image, turn = conjugate_by(basis, np.diag([1.0, 1, 2])), conjugate_by(basis, expm(-1j * generator))
    mixed = conjugate_by(turn @ basis, np.diag([0.9, 1.1, 3]))
    assert np.allclose(orbit.aligned_rotation(image, mixed), turn)


def test_a_restricted_step_and_the_normal_operator():
    assert np.allclose(orbit.restricted_step(expm(-0.3j * X - 0.4j * Y), GeneratedGroup("Y")), expm(-0.4j * Y))
    rng = np.random.default_rng(0)
    image, generator = random_hermitian(rng, 4), LOCAL.project(random_hermitian(rng, 4))
    moved = forbidden_norm(generator @ image - image @ generator, DIAGONAL)
    found = np.vdot(generator, orbit._damped_normal(image, DIAGONAL, LOCAL, 3, generator))
    assert abs(found - 3 * np.linalg.norm(generator) ** 2) == pytest.approx(moved**2)
