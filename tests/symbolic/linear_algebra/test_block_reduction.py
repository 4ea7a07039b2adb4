from random import Random

import numpy as np
import pytest

from causalspec import Layout
from causalspec.numeric.linear_algebra import pauli
from causalspec.symbolic import Matrix, WeylSum
from causalspec.symbolic.linear_algebra.block_reduction import blocks, connected_blocks


def eigenvalues(operator):
    pieces, repeats = blocks(operator)
    return np.sort(np.concatenate([np.linalg.eigvalsh(piece.to_numpy()) for piece in pieces] * repeats))


@pytest.mark.parametrize("count", [1, 2, 3, 4, 6, 9])
def test_the_blocks_of_pauli_sums_have_their_spectrum(count):
    random = Random(count)
    for letters in ("IXYZ", "IXYZ", "IY"):
        terms = {"".join(random.choices(letters, k=4)): random.randint(1, 9) for _ in range(count)}
        assert np.allclose(eigenvalues(WeylSum.paulis(terms)), np.linalg.eigvalsh(pauli.from_terms(terms)))


def test_a_product_of_strings_keeps_its_sign():
    """XX · ZZ = −YY: the singlet has the eigenvalue −7."""
    assert list(eigenvalues(WeylSum.paulis({"XX": 1, "ZZ": 2, "YY": 4}))) == [-7, -1, 3, 5]


@pytest.mark.parametrize(
    ("operator", "sizes", "repeats"),
    [
        (WeylSum.paulis({"XXXX": 1, "ZXXX": 1, "IZZI": 1}), [2, 2], 4),
        (WeylSum.paulis({"X" * 20: 1}), [1, 1], 2**19),
        (WeylSum(Layout((2, 3, 2, 1)), {(0, 0, 0): 1, (0, 3, 1): 1, (0, 6, 1): 1}), [3, 3], 2),
    ],
)
def test_the_blocks_are_as_small_as_the_algebra(operator, sizes, repeats):
    pieces, found = blocks(operator)
    assert ([piece.shape[0] for piece in pieces], found) == (sizes, repeats)


def test_states_are_linked_by_an_entry_on_either_side_and_through_others():
    matrix = Matrix.sparse({(0, 4): 1, (2, 4): 2, (1, 1): 3, (5, 3): 4}, (6, 6))
    wanted = [[[0, 0, 1], [0, 0, 2], [0, 0, 0]], [[3]], [[0, 0], [4, 0]]]
    assert [block.rows() for block in connected_blocks(matrix)] == wanted
