import pytest

from causalspec import numeric
from causalspec.numeric.linear_algebra import pauli
from causalspec.verify import Layout

TWO = Layout.qubits(2)


@pytest.mark.parametrize(
    "terms",
    [{"ZIII": 1e-6j}, {"IZZI": 1e-6}, {"IIII": 1e-6}, {"IIIZ": 1e-6}],
    ids=["hermiticity", "positivity", "trace", "term"],
)
def test_each_small_violation_is_seen_and_can_be_tolerated(terms):
    base = numeric.processes.ocb() if "IZZI" in terms else numeric.processes.white_noise()
    w = base + pauli.from_terms(terms)
    assert numeric.is_valid(base, TWO) and not numeric.is_valid(w, TWO) and numeric.is_valid(w, TWO, 1e-4)
