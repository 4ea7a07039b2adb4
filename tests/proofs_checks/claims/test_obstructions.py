import numpy as np
import pytest
from claim_checks import watch as watch

from causalspec.core.layout import Layout
from causalspec.proofs_checks.claims import criterion, obstructions
from causalspec.proofs_checks.failures import attempt

RNG = np.random.default_rng(0)


def test_the_plain_matrix_is_symmetric_and_takes_every_value():
    matrix = obstructions.plain_hermitian(20).to_numpy()
    assert np.array_equal(matrix, matrix.T) and set(matrix.flat) == set(range(-9, 10))


@pytest.mark.parametrize(
    ("dims", "order", "rank"),
    [((5, 3), None, 3), ((1, 4, 2, 3), None, 6), ((1, 5, 2, 3, 2, 1), None, 5), ((2, 2, 4, 3), "B,A", 4)],
)
def test_the_least_rank(dims, order, rank):
    assert obstructions.least_rank(Layout(dims), order) == rank


@pytest.mark.parametrize(("spectrum", "gap"), [([1, 1, 1], 0), ([0, 1, 2], 2**0.5), ([0, 0, 6], 27**0.5)])
def test_the_gap_where_only_the_identity_is_ordered(spectrum, gap):
    assert obstructions._gap_to_order(RNG, Layout((1, 3)), lambda _: np.array(spectrum)) == pytest.approx(gap)


@pytest.mark.parametrize(
    ("below", "at", "outcome"), [(0.11, 0.1, "holds"), (0.1, 0, "refuted"), (0.11, 0.11, "undecided")]
)
def test_a_search_must_miss_the_lower_rank_and_find_the_least(below, at, outcome, watch):
    def gap(_, layout, allowed):
        assert list(allowed(np.array([-4, -3, -2, -1, -0.5, 5]))) == [0, 0, 0, 0, 0, 5]
        return {(0, 0, 0, 0, 5, 6): below, (0, 0, 0, 4, 5, 6): at}[tuple(allowed(np.arange(1, 7)))]

    watch("claims.obstructions:_gap_to_order", gap)
    assert attempt(lambda: obstructions.require_no_lower_rank(RNG, Layout((2, 3)), 3))[0] == outcome


def test_a_spectrum_is_searched_for_in_ascending_order(watch):
    for gap, outcome in ((0.11, "holds"), (0.1, "refuted")):
        calls = watch("claims.obstructions:_gap_to_order", gap)
        assert attempt(lambda: obstructions.require_unreachable(RNG, Layout((1, 3)), [1, 2, 0]))[0] == outcome
        assert list(calls[0][2](None)) == [0, 1, 2]


@pytest.mark.parametrize(
    ("dims", "words"),
    [
        ((1, 3, 1, 1), ""),
        ((1, 3, 2, 2), ""),
        ((1, 2, 1, 1), "allow rank 2"),
        ((1, 3, 1, 3), "fails the multiplicity test"),
        ((1, 3, 1, 4), "fails the multiplicity test"),
    ],
)
def test_rank_2_must_pass_the_test_and_be_too_low(dims, words):
    outcome, detail = attempt(lambda: criterion._require_rank_obstruction(Layout(dims), None))
    assert outcome == (not words) and words in detail
