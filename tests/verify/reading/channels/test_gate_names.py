import numpy as np
import pytest

from causalspec.verify import load
from causalspec.verify.reading.channels.gate_names import as_expression, in_qiskit_basis


def test_a_text_that_defines_a_name_keeps_it():
    assert as_expression("U = P(1)") == "U = P(1)"
    assert as_expression("P(1)") != "P(1)"


@pytest.mark.parametrize(("name", "target"), [(" CX", [[0, 1], [1, 0]]), ("cy", [[0, -1j], [1j, 0]])])
def test_qiskits_control_is_the_last_factor(name, target):
    expected = np.kron(np.eye(2), np.diag([1, 0])) + np.kron(target, np.diag([0, 1]))
    assert np.array_equal(load(in_qiskit_basis(name)).to_numpy(), expected)
    assert in_qiskit_basis("CZ") is in_qiskit_basis(expected) is None
