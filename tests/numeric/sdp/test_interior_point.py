import numpy as np
import pytest

from causalspec.core.cones import Network, Roles
from causalspec.numeric import processes
from causalspec.numeric.sdp import interior_point, small_blocks, solvers
from causalspec.numeric.sdp.conic import ConeProgram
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
