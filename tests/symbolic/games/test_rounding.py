import numpy as np
import pytest
from exact_samples import close, hermitian

from causalspec import Layout
from causalspec.symbolic import Matrix, WeylSum, is_ordered, is_valid, processes
from causalspec.symbolic.games.instruments import is_instrument
from causalspec.symbolic.games.rounding import nearby_instrument, nearby_process

TWO = Layout.qubits(2)


def test_a_process_on_the_boundary_moves_by_about_the_rounding():
    found = nearby_process(processes.ocb().to_numpy() + 1e-6, TWO, [], 4)
    assert is_valid(found) and close(found, processes.ocb().to_numpy(), 2e-4)


def test_an_interior_process_is_only_projected():
    hint = WeylSum.paulis({"IIII": 8, "IZZI": 1, "ZIIZ": 1, "IZII": 1, "YIII": 1}).to_numpy() / 100
    assert (
        nearby_process(hint, TWO, [(1, 0)], 2) == processes.white_noise() + WeylSum.paulis({"ZIIZ": 1, "YIII": 1}) / 100
    )


def test_the_share_of_noise_is_the_deficit_rounded_up_to_one_digit():
    """−0.0117 is 0.0234 of the level 1/2, so the share is 0.03."""
    found = nearby_process(np.diag([1.0117, -0.0117]), Layout((2, 1)), [], 4)
    assert close(found, np.diag([1.0117, -0.0117]) * 0.97 + np.eye(2) * 0.015)


def test_a_hint_far_outside_becomes_white_noise():
    layout = Layout((1, 2, 2, 2))
    found = nearby_process(hermitian(8)[1], layout, [(0, 1)], 2)
    assert is_ordered(found) and found == processes.white_noise(layout)


@pytest.mark.parametrize("error", [0, 1e-4])
def test_an_instrument_on_unequal_wires(error):
    """Measure Z and send the result in a qutrit. The third outcome never occurs."""
    exact = [Matrix.sparse({(k, k): 1}, (6, 6)) for k in (0, 4)] + [Matrix.zeros(6, 6)]
    hints = np.array([m.to_numpy() + error * hermitian(6, k)[1] for k, m in enumerate(exact)])
    found = nearby_instrument(hints, 2, 3, 5)
    assert is_instrument(found, 2, 3) and all(
        close(a, b.to_numpy(), 300 * error) for a, b in zip(found, exact, strict=True)
    )
