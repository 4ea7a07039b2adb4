import numpy as np
import pytest
import scipy.sparse as sparse
from planted_programs import assert_optimal, least_eigenvalue, planted

from causalspec.core.cones import Network, Roles
from causalspec.numeric import processes
from causalspec.numeric.random.sampling import ginibre
from causalspec.numeric.sdp import interior_point, small_blocks, solvers
from causalspec.numeric.sdp.conic import ConeProgram
from causalspec.numeric.sdp.phases import whole_block
from causalspec.numeric.sdp.programs import Program
from causalspec.verify import Layout, optimize


@pytest.mark.parametrize("method", [interior_point, small_blocks])
@pytest.mark.parametrize("is_real", [True, False])
@pytest.mark.parametrize(("name", "noise", "value"), [("general", None, 2), ("qc-cc", "random", 1 - 2**0.5)])
def test_both_methods_give_scs_a_solution(method, is_real, name, noise, value):
    """The OCB process is its own best objective, with tr W² = 2. A local unitary makes it complex."""
    local = np.kron(np.eye(8), np.eye(2) if is_real else np.diag([1, 1j]) @ np.array([[3, 4], [-4, 3]]) / 5)
    w = local @ processes.ocb() @ local.conj().T
    program = Program(Network(name, Roles.of(Layout.qubits(2))), [w], noise).conic
    *_, point = method.points(program.data, program.cone)
    matrix, constant, cost = (program.data[key] for key in "Abc")
    assert ("s" in program.cone) == is_real and cost @ point["x"] == pytest.approx(value, abs=1e-7)
    assert np.allclose(matrix @ point["x"] + point["s"], constant, atol=1e-7)
    assert np.allclose(matrix.T @ point["y"], -cost, atol=1e-7) and abs(point["s"] @ point["y"]) < 1e-7


def test_it_takes_over_from_an_scs_that_makes_no_progress(monkeypatch):
    real = solvers.run_scs
    monkeypatch.setattr(solvers, "run_scs", lambda *given, **settings: real(*given, **settings | {"max_iters": 1}))
    monkeypatch.setattr(ConeProgram, "step_seconds", 1.0)
    monkeypatch.setattr(interior_point, "nominal_seconds", lambda *_: 0.0)
    seen = []
    found = optimize("(IZZI + ZIXY)/4", classes="general", progress=lambda *line: seen.append(line))["general"]
    assert 2**0.5 - 1e-6 < found.lower <= found.upper < 2**0.5 + 1e-6 and len(seen) < 20


@pytest.mark.parametrize("is_real", [True, False])
def test_the_frame_of_nesterov_and_todd(is_real):
    rng, block = np.random.default_rng(0), whole_block(3, is_real)
    roots = [rng.standard_normal((3, 3)) if is_real else ginibre(rng, 3, 3) for _ in range(2)]
    slack, dual = (root @ root.conj().T for root in roots)
    scaled = interior_point._Scaled.of(block, block.of(slack), block.of(dual))
    levels = np.diag(scaled.levels)
    assert sorted(scaled.levels**2) == pytest.approx(sorted(np.linalg.eigvals(slack @ dual).real))
    assert np.allclose(scaled.from_slack(block.of(slack)), levels) and np.allclose(
        scaled.to_dual(levels), block.of(dual)
    )
    assert np.allclose(scaled.curvature().T, [scaled.to_dual(scaled.from_slack(unit)) for unit in np.eye(block.count)])
    for change in (-0.01 * slack, dual - 2 * slack):
        assert np.linalg.eigvalsh(levels + scaled.reach(change) * change)[0] == pytest.approx(0, abs=1e-9)
    assert scaled.reach(0.01 * levels) == scaled.reach(0 * levels) == np.inf


def test_free_directions_keep_the_equations_and_move_the_slacks_orthonormally():
    """The groups are {0, 2, 5}, {1, 4} and {3}. Moving 1 and 4 oppositely, or moving 3, changes nothing."""
    equations = np.array([[1.0, 0, -2, 0, 0, 0]])
    slacks = np.array([[0, 0, 3.0, 0, 0, 1], [0, 2, 0, 0, 2, 0], [0, 0, 0, 0, 0, -5]])
    found = interior_point._free_directions(sparse.csr_array(equations), sparse.csr_array(slacks)).toarray()
    assert np.allclose(equations @ found, 0) and np.allclose((slacks @ found).T @ slacks @ found, np.eye(3))


@pytest.mark.parametrize(("is_real", "equations"), [(True, 2), (False, 2), (False, 0)])
def test_every_step_stays_inside_the_cone_and_soon_ends_at_the_optimum(is_real, equations):
    data, cone, value = planted(is_real, equations)
    points = list(interior_point.points(data, cone))
    assert_optimal(points[-1], data, cone, value, 1e-7)
    gaps = np.array([point["s"] @ point["y"] for point in points])
    assert all(least_eigenvalue(point[key], cone) > 0 for point in points[:8] for key in "sy")
    assert (gaps[1:] < gaps[:-1] / 3).all() and len(points) <= 14 and gaps[-1] < 1e-10
    misses = [data["A"] @ point["x"] + point["s"] - data["b"] for point in points]
    assert np.linalg.matrix_rank(misses, tol=1e-8) <= 1


def test_the_cost_grows_with_each_size_until_it_is_not_worth_trying():
    def seconds(unknowns=100, numbers=0, **blocks):
        return interior_point.nominal_seconds({"c": range(unknowns)}, {"l": numbers} | (blocks or {"s": [8]}))

    for larger in (seconds(200), seconds(numbers=1), seconds(s=[9]), seconds(s=[8, 2]), seconds(cs=[8])):
        assert 0 < seconds() < larger < 1
    assert seconds(interior_point._MOST_UNKNOWNS) < np.inf == seconds(interior_point._MOST_UNKNOWNS + 1)
    assert seconds(cs=[64]) < np.inf == seconds(cs=[256])
