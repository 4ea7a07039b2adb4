from fractions import Fraction
from itertools import combinations_with_replacement, permutations
from random import Random

import pytest
from exact_samples import chain_of

from causalspec.core import sequences
from causalspec.core.sequences import _Search, _shortfall, find_sequence


def carries(values, dims):
    """By the exact layer's own test."""
    chain, sequence = chain_of(values, dims)
    return chain.carries(sequence)


@pytest.mark.parametrize(
    ("group", "link", "missed"),
    [
        # Values count times the output's dimension, so that each row takes the group's sum.
        # The carries are 3 + 0 − 3 = 0, and 0 + 3 − 3 = 0.
        ([1, 0, 0, 1, 0, 1], (3, 2), 0),
        # The carries are 6 and 3. The first comes from the 9 before it; no column is left for the second.
        ([3, 0, 0, 0, 0, 0], (3, 2), 3),
        # The carries are −3, which is 3 too low, and −6.
        ([0, 0, 0, 0, 0, 3], (3, 2), 9),
        # The carries are 3, 2 and 1: three columns allow two in a row.
        ([1] + [0] * 11, (4, 3), 1),
    ],
)
def test_how_far_the_carries_miss(group, link, missed):
    assert _shortfall(group, *link) == missed


@pytest.mark.parametrize("link", [(3, 2), (4, 3), (5, 3), (5, 4)])
def test_nothing_is_missed_exactly_when_the_chain_carries(link):
    random, seen = Random(0), set()
    for _ in range(40):
        group = [random.choice([1, 2, 2, 3, 6]) for _ in range(link[0] * link[1])]
        seen.add(is_carried := carries(group, (1, *link, 1)))
        assert (_shortfall(group, *link) == 0) == is_carried
    assert seen == {True, False}


def test_a_sequence_is_found_whenever_there_is_one():
    for values in combinations_with_replacement((5, 2, 0), 6):
        if any(values):
            exists = any(_shortfall(group, 3, 2) == 0 for group in set(permutations(values)))
            found = find_sequence(values, ((3, 2),))
            assert (found is not None) == exists
            assert not exists or (sorted(found) == [*range(6)] and _shortfall([values[k] for k in found], 3, 2) == 0)


@pytest.mark.parametrize(
    ("dims", "values"),
    [
        ((2, 3, 2, 1), [2, 2, 1, 1] + [0] * 8),
        ((2, 3, 2, 1), [6, 3, 2, 1] + [0] * 8),
        ((3, 4, 2, 1), [3, 3, 2, 2, 1, 1] + [0] * 18),
        ((1, 3, 2, 2, 2, 1), [2, 1] + [0] * 22),
    ],
)
def test_eigenvalues_are_dealt_to_the_groups_that_can_carry_them(dims, values):
    """Each is a mixture of extreme spectra, one for each state of the first input."""
    Random(0).shuffle(shuffled := list(values))
    found = find_sequence(tuple(shuffled), tuple(zip(dims[1:-1:2], dims[2::2], strict=True)))
    assert sorted(found) == [*range(len(values))] and carries([shuffled[k] for k in found], dims)


def test_every_deal_is_a_partition_and_neighbours_come_first():
    first, *others = _Search(0)._deals([0, 5, 0, 7, 0, 0, 6, 0, 0], 3)
    assert first == [[3, 6, 1], [0, 2, 4], [5, 7, 8]]
    assert others[:3] == [first, [[3, 1, 2], [6, 0, 4], [5, 7, 8]], [[3, 0, 5], [6, 2, 7], [1, 4, 8]]]
    assert all(sorted(k for group in deal for k in group) == [*range(9)] for deal in others)
    assert any(deal not in others[:3] for deal in others)
    assert len(list(_Search(0)._deals([1, 2, 3], 3))) == 1


@pytest.mark.parametrize(("tolerance", "is_found"), [(0, False), (1e-6, False), (1e-2, True)])
def test_a_spectrum_just_past_the_bound_needs_a_tolerance(tolerance, is_found):
    excess = Fraction(1, 1000)
    assert (find_sequence((2 + excess, 1 - excess, 0, 0, 0, -1e-17), ((3, 2),), tolerance) is not None) == is_found


def test_the_search_ends_when_its_work_is_spent(monkeypatch):
    monkeypatch.setattr(sequences, "_WORK", 5)
    assert find_sequence.__wrapped__((1,) * 6, ((3, 2),)) is None
    monkeypatch.setattr(sequences, "_WORK", 6)
    assert find_sequence.__wrapped__((1,) * 6, ((3, 2),)) is not None


@pytest.mark.parametrize("scale", [1e-12, 1e12])
def test_the_scale_of_the_eigenvalues_does_not_matter(scale):
    assert find_sequence((2 * scale, scale, 0, 0, 0, 0), ((3, 2),)) is not None
    assert find_sequence((3 * scale, scale, 0, 0, 0, 0), ((3, 2),)) is None
