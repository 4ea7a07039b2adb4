from causalspec import symbolic
from causalspec.symbolic import Family, WeylSum, processes, sqrt
from causalspec.verify import Layout

TWO = Layout.qubits(2)


def test_symbolic_coefficients():
    signals = Family.linear({"x": WeylSum.paulis({"IZZI": 1}), "y": WeylSum.paulis({"ZIXZ": 1})})
    one = WeylSum.identity(TWO)
    assert signals @ signals == Family({("x", "x"): one, ("y", "y"): one})
    assert symbolic.valid_part(signals, 2) == signals != symbolic.ordered_part(signals, (0, 1))
    dense = signals.map(WeylSum.to_dense)
    assert symbolic.ordered_part(dense, (1, 0)).parameters == ["y"]
    assert signals.at({"x": 1 / sqrt(2), "y": 1 / sqrt(2)}, one * 0) + one == processes.ocb() * 4
