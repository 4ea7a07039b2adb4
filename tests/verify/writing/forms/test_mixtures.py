"""Each way to split a matrix finds the parts that it was mixed from."""

import numpy as np
import pytest
import zoo
from short_forms import block, dyad, setting

from causalspec.verify.writing.forms import mixtures

A_FIRST, B_FIRST = zoo.channel(2, np.array([1, 1j]))[0], zoo.reordered(zoo.channel(), (1, 0))[0]
LUGANO, FLIPPED = zoo.lugano()[0], zoo.lugano(1)[0]
COHERENT, UP, DOWN = dyad([1, 2j]), np.diag([1, 0]), np.diag([0, 1])
LOOP = zoo.classical(lambda a, b: (b, a), (2, 2, 2, 2))[0]
OWN_OUTPUT = zoo.classical(lambda a, b: (0, b), (2, 2, 2, 2))[0]
ONE_WAY = zoo.classical(lambda a, b: (2, (a + 1) % 3), (3, 2, 3, 3))[0]


def assert_splits(found, expected):
    found = list(found)
    assert np.shape(found) == np.shape(expected) and np.allclose(found, expected)


@pytest.mark.parametrize(
    "columns",
    [
        [[1, 2j, 0]],
        [[0, 3, -1j]],
        [[1, 0, 1j, 0], [0, 5, 0, -5]],  # In the order of their first entries, whatever their sizes.
        [[1, 1, 1j, 0], [0, 0, 3, 1]],  # They overlap, and are told apart by a row that only one has.
        [[1, 0, 0, 0], [0, 0, 2, 0], [0, 0, 0, 3]],
    ],
)
def test_pure_components(columns):
    search, matrix = setting([2, 1])[0], sum(map(dyad, columns))
    assert_splits(mixtures.pure_components(search, matrix, len(columns)).T, columns)
    assert mixtures.pure_components(search, matrix, len(columns) - 1) is None


@pytest.mark.parametrize("matrix", [np.zeros((2, 2)), np.diag([1, -1]), np.array([[1, 2], [2, 1]])])
def test_only_a_positive_matrix_has_pure_components(matrix):
    assert mixtures.pure_components(setting([2, 1])[0], matrix, 2) is None


@pytest.mark.parametrize(
    ("part", "level", "is_split"),
    [
        (dyad([1, 1j, 0, 2]), 3, True),
        (-dyad([1, 1j, 0, 2]), -3, True),
        (np.diag([0, 5, 0, -1]), 2, True),
        (dyad([1, 1j, 0, 2]), 0, False),
        (np.diag([0, 1, 2, 3]), 2, False),
    ],
)
def test_white_noise_is_the_most_repeated_eigenvalue(part, level, is_split):
    noise = level * np.eye(4)
    assert_splits(mixtures._white_noise(block(part + noise, [2, 2])), [[part, noise]] * is_split)


def test_a_classical_control_is_any_wire_without_coherence():
    for dims, parts in [
        ([2, 3], [np.kron(COHERENT, np.diag([1, 0, 0])), np.kron(UP, np.diag([0, 0, 1]))]),
        ([2, 2], [np.kron(UP, COHERENT), np.kron(DOWN, COHERENT.T)]),
    ]:
        assert_splits(mixtures._classical_control(block(sum(parts), dims)), [parts])
    assert_splits(mixtures._classical_control(block(dyad([1, 0, 0, 1]), [2, 2])), [])
    last_wire_first = [[np.diag([1, 0, 3, 0]), np.diag([0, 2, 0, 4])], [np.diag([1, 2, 0, 0]), np.diag([0, 0, 3, 4])]]
    assert_splits(mixtures._classical_control(block(np.diag([1, 2, 3, 4]), [2, 2])), last_wire_first)


def test_two_orders_are_told_apart_by_their_last_agents():
    first, second = A_FIRST / 3, B_FIRST * 5
    assert_splits(mixtures._last_agent(block(first + second, [2] * 4)), [[first, second], [second, first]])
    assert_splits(mixtures._last_agent(block(first, [2] * 4)), [[first, 0 * first]])


@pytest.mark.parametrize(
    "matrix",
    [
        A_FIRST - B_FIRST,
        A_FIRST + np.eye(16),
        LOOP,
        dyad(np.arange(16)),
        np.kron(np.kron(COHERENT, COHERENT), np.diag([1, 2, 0, 0])),
    ],
    ids=["not positive", "high rank", "diagonal", "pure", "biased output"],
)
def test_no_part_has_a_last_agent(matrix):
    assert_splits(mixtures._last_agent(block(matrix, [2] * 4)), [])


@pytest.mark.parametrize(
    ("dims", "heaviest", "rest"),
    [
        ([2] * 6, 0.7 * FLIPPED, 0.3 * LUGANO),
        ([3, 2, 3, 3], 4 * ONE_WAY, np.diag(np.arange(54) % 5 == 0)),
        ([2] * 4, LOOP, 9 * np.diag(np.arange(16) == 3)),  # No function goes through the heaviest entry.
    ],
)
def test_the_heaviest_deterministic_part(dims, heaviest, rest):
    found = list(mixtures._deterministic_part(block(heaviest + rest, dims)))
    (part, remainder), *others = found
    assert not others and np.allclose(part + remainder, heaviest + rest)
    assert np.array_equal(part > 0, heaviest > 0) and part.max() == pytest.approx((heaviest + rest)[heaviest > 0].min())


@pytest.mark.parametrize(
    ("matrix", "dims"),
    [(OWN_OUTPUT, [2] * 4), (A_FIRST + np.eye(16), [2] * 4), (np.diag([1, 2]), [2, 1]), (-np.eye(4), [2, 2])],
    ids=["a loop within an agent", "coherent", "no output", "negative"],
)
def test_no_deterministic_part(matrix, dims):
    assert_splits(mixtures._deterministic_part(block(matrix, dims)), [])


def test_the_pure_parts_are_the_last_resort():
    parts = [dyad([1, 0, 0, 1j]), dyad([0, 2, 2, 0])]
    assert_splits(mixtures.splits(block(sum(parts), [2, 1, 2, 1])), [parts])
