import pytest
from planted_programs import assert_optimal, planted

from causalspec.numeric.sdp import solvers


@pytest.mark.parametrize("is_real", [True, False])
def test_scs_reads_the_same_coordinates_and_leaves_the_output_to_others(is_real, capsys):
    data, cone, value = planted(is_real)
    point, info = solvers.run_scs(data, cone, eps_abs=1e-9, eps_rel=1e-9)
    assert_optimal(point, data, cone, value, 1e-6)
    with solvers._NO_SOLVER_TEXT:
        print("kept")
    assert info["status"] == "solved" and capsys.readouterr().out == "kept\n"


def test_what_a_solver_prints_is_dropped_and_its_error_is_a_failure(monkeypatch, capsys):
    def solve(*_, verbose):
        print("noise")
        raise ValueError(f"verbose: {verbose}")

    monkeypatch.setattr("scs.solve", solve)
    with pytest.raises(solvers.SolverFailure, match="verbose: False"):
        solvers.run_scs({}, {})
    assert capsys.readouterr().out == ""
