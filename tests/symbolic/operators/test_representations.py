from causalspec.symbolic import Matrix, WeylSum
from causalspec.symbolic.numbers.algebraic import I
from causalspec.verify import Layout


def test_pauli_conventions():
    x, y, z = (WeylSum.paulis({letter + "I": 1}) for letter in "XYZ")
    assert x @ y == z * I and y @ z == x * I and z @ x == y * I
    assert y.partial_trace([1]).to_dense().matrix == Matrix.of([[0, -2 * I], [2 * I, 0]])
    assert z.to_dense().matrix == Matrix.diagonal([1, 1, -1, -1])


def test_strings_on_mixed_sites_are_spelled_apart():
    assert list(WeylSum(Layout((2, 3)), {(1, 5): 1}).spelled()) == ["Z⊗U(2,1)"]
