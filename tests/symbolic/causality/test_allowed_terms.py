from itertools import permutations, product
from math import prod
from random import Random

import pytest

from causalspec import Layout
from causalspec.symbolic.causality import allowed_terms
from causalspec.symbolic.causality.allowed_terms import first_orders, fits_order, is_allowed, signalling

PATTERNS = [frozenset(wire for wire in range(6) if bits[wire]) for bits in product((0, 1), repeat=6)]
ORDERS = list(permutations(range(3)))


def test_the_terms_of_two_agents_are_those_of_oreshkov_costa_and_brukner():
    both, forward, backward = [(), (0,), (2,), (0, 2)], [(1, 2), (0, 1, 2)], [(0, 3), (0, 2, 3)]
    two = [pattern for pattern in PATTERNS if pattern <= {0, 1, 2, 3}]
    assert set(filter(is_allowed, two)) == set(map(frozenset, both + forward + backward))
    assert {pattern for pattern in two if fits_order(pattern, (1, 0))} == set(map(frozenset, both + backward))
    assert all(is_allowed(pattern) == any(fits_order(pattern, order) for order in ORDERS) for pattern in PATTERNS)


@pytest.mark.parametrize("dims", [(2, 3, 4, 5, 6, 7), (1, 3, 2, 2, 4, 1)])
def test_the_dimensions_of_the_spans_count_the_terms(dims):
    counts = {pattern: prod(dims[wire] ** 2 - 1 for wire in pattern) for pattern in PATTERNS}
    assert allowed_terms.valid_span_dimension(Layout(dims)) == sum(n for p, n in counts.items() if is_allowed(p))
    for order in ORDERS:
        wanted = sum(n for p, n in counts.items() if fits_order(p, order))
        assert allowed_terms.ordered_span_dimension(Layout(dims), order) == wanted


def test_peeling_finds_the_orders_that_trying_all_does():
    random, allowed = Random(0), list(filter(is_allowed, PATTERNS))
    for count in [0, *[1, 2, 3, 4] * 20]:
        patterns = random.sample(allowed, count)
        wanted = [order for order in ORDERS if all(fits_order(pattern, order) for pattern in patterns)]
        assert first_orders(patterns, 3, 6) == wanted and len(first_orders(patterns, 3, 2)) == len(wanted[:2])


def test_a_loop_among_many_idle_agents_is_found_without_trying_their_orders():
    assert first_orders([frozenset({1, 2}), frozenset({0, 3})], 40, 1) == []


@pytest.mark.parametrize(
    ("patterns", "wanted"),
    [
        ([(0, 2), ()], []),
        ([(0, 1, 2, 4), (1, 4)], [(0, (2,))]),
        ([(1, 4), (1, 2), (0, 3, 4, 5)], [(0, (1,)), (0, (2,)), (1, (0,)), (2, (0,))]),
        ([(1,), (1, 2)], [(0, (1,))]),
        ([(1, 2, 16)], [(0, (1, 8))]),
    ],
)
def test_who_signals_to_which_smallest_group(patterns, wanted):
    assert signalling(map(frozenset, patterns)) == wanted
