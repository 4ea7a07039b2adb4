import numpy as np
import pytest
from planted_programs import assert_optimal, planted

from causalspec.numeric.sdp import small_blocks
from causalspec.numeric.sdp.solvers import SolverFailure


@pytest.mark.parametrize("is_real", [True, False])
def test_clarabel_finds_a_planted_solution_in_silence(is_real, capfd):
    data, cone, value = planted(is_real)
    (point,) = small_blocks.points(data, cone)
    assert_optimal(point, data, cone, value, 1e-7)
    assert capfd.readouterr().out == ""


def test_contradictory_equations_have_no_point():
    data, cone = {"A": np.ones((3, 1)), "b": np.arange(3.0), "c": np.ones(1)}, {"z": 2, "l": 1, "s": []}
    assert list(small_blocks.points(data, cone)) == []
    with pytest.raises(SolverFailure, match="Infeasible"):
        small_blocks.solution(data, cone, 1e-9, 60)


def test_the_cost_is_cubic_in_the_entries_and_a_complex_block_counts_as_its_real_double():
    def seconds(rows=10, **cone):
        return small_blocks.nominal_seconds({"b": range(rows)}, cone)

    assert 0 < seconds() < seconds(s=[6]) == seconds(cs=[3]) < seconds(s=[20]) < np.inf == seconds(s=[64])
    assert (seconds(s=[6]) - seconds()) / (seconds(s=[3]) - seconds()) == pytest.approx((21 / 6) ** 3)
    assert seconds(small_blocks._MOST_ROWS) < np.inf == seconds(small_blocks._MOST_ROWS + 1)
