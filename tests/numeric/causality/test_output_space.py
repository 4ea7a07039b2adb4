import numpy as np
import pytest

from causalspec.core.errors import InputError
from causalspec.core.layout import Layout
from causalspec.numeric.causality.output_space import output_space, same_time_obstruction, span_projector
from causalspec.numeric.linear_algebra.pauli import string_matrix
from causalspec.numeric.random.sampling import haar_unitary, random_hermitian

LAYOUT = Layout((2, 3, 2, 2))
INPUTS = ["YI", "XZ", "IY", "ZZ"]
TRACELESS = [np.diag(np.eye(6)[k] - np.eye(6)[k + 1]) for k in range(3)]
FLIP = np.kron(np.eye(3), [[0, 1], [1, 0]])


def joined(inputs, outputs):
    """Σ input ⊗ output, on the wires A_I A_O B_I B_O."""
    total = sum(np.kron(string_matrix(a), b) for a, b in zip(inputs, outputs, strict=False))
    return total.reshape((2, 2, 3, 2) * 2).transpose(0, 2, 1, 3, 4, 6, 5, 7).reshape(24, 24)


@pytest.mark.parametrize("count", [1, 3])
def test_the_space_is_spanned_by_what_accompanies_traceless_inputs(count):
    rng = np.random.default_rng(0)
    ignored, *outputs = (random_hermitian(rng, 6) for _ in range(count + 1))
    space = output_space(joined(["II", *INPUTS], [ignored, *outputs]), LAYOUT)
    assert np.allclose(space, space.conj().mT) and np.allclose(np.einsum("aij,bji->ab", space, space), np.eye(count))
    assert np.allclose(np.einsum("kij,aji,amn->kmn", outputs, space, space), outputs)
    projector = span_projector(space)
    assert projector.shape == (36, 36) and np.allclose(projector @ projector, projector)


@pytest.mark.parametrize(("size", "count"), [(0.9, 0), (1.1, 1)])
def test_the_tolerance_is_on_the_norm_of_a_term(size, count):
    w = joined(["YI"], [TRACELESS[0]])
    assert len(output_space(size * w / np.linalg.norm(w), LAYOUT, 1.0)) == count


@pytest.mark.parametrize("scale", [1e-6, 1e12])
@pytest.mark.parametrize(
    ("outputs", "obstructed"),
    [
        (TRACELESS, True),
        ([np.eye(6), *TRACELESS], True),
        (TRACELESS[:2], False),
        ([np.eye(6), *TRACELESS[:2]], False),
        ([FLIP, *TRACELESS[:2]], False),
    ],
)
def test_an_obstruction_needs_as_many_commuting_traceless_observables_as_the_larger_output(outputs, obstructed, scale):
    turn = haar_unitary(np.random.default_rng(0), 6)
    found = same_time_obstruction(scale * joined(INPUTS, [turn @ each @ turn.conj().T for each in outputs]), LAYOUT)
    assert (found is not None) == obstructed
    if obstructed:
        products = found[:, None] @ found
        assert np.allclose(products, products.swapaxes(0, 1)) and np.allclose(np.einsum("kaa->k", found), 0)
        assert np.allclose(np.einsum("jkaa->jk", products), np.eye(3))


def test_noise_has_no_obstruction_and_one_agent_no_test():
    assert same_time_obstruction(np.eye(24), LAYOUT) is None
    with pytest.raises(InputError, match="has 1"):
        same_time_obstruction(np.eye(4), Layout((2, 2)))
