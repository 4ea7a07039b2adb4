from fractions import Fraction
from functools import reduce

import numpy as np
import pytest
from short_forms import block, checked, setting

from causalspec import Layout
from causalspec.symbolic import Matrix, number, sqrt
from causalspec.verify.writing.forms.form import Leaf, Weight
from causalspec.verify.writing.forms.leaves import basis_ket
from causalspec.verify.writing.forms.search import Budget, Fit, Search, product_scale, shortest


def leaf(latex, **options):
    return Leaf((), latex, lambda: Matrix.identity(1), **options)


def test_the_budget_may_be_overdrawn_once():
    budget = Budget(entries=5, branches=2)
    assert [budget.spend("branches") for _ in range(3)] == [True, True, False]
    assert [budget.spend("entries", 4) for _ in range(3)] == [True, True, False]


def test_a_matrix_costs_its_size_but_is_never_free_nor_out_of_reach():
    def cost(side):
        budget = Budget()
        assert budget.spend_on(np.broadcast_to(0, (side, side)))
        return Budget().entries - budget.entries

    assert 4 < cost(1) == cost(2) < cost(128) == 128**2 < cost(1024) == cost(2048) < Budget().entries


@pytest.mark.parametrize(("spent", "left"), [(0, 11), (2, 9), (6, 5), (20, 5)])
def test_half_of_the_branches_are_kept_for_later(spent, left):
    budget = Budget(branches=11)
    with budget.half_the_branches():
        assert budget.branches == 6
        budget.spend("branches", spent)
    assert budget.branches == left


def test_the_noise():
    search = Search(Layout([2, 1]), noise=0.01)
    assert search.support(np.array([0, 0.01, -0.011, 0.011j])).tolist() == [False, False, True, True]
    assert search.agree(np.array([1, 1.02]), 1) and not search.agree(np.array([1, 0.9]), 1)


@pytest.mark.parametrize(
    ("value", "unit", "expected"),
    [
        (2e-4 + 2.5e-12, 1e-4, Weight(number(2))),  # The errors of both add up to 3e-8 in the ratio.
        (2e-4 + 3.5e-12, 1e-4, Weight(number(2), is_decimal=True)),
        (2j, 2**0.5 * 1j, Weight(sqrt(2))),
        (np.pi, -10, Weight(number(Fraction("-0.314159")), is_decimal=True)),
    ],
)
def test_a_ratio_is_recognised_within_the_error_that_it_inherits(value, unit, expected):
    assert setting([2, 1])[0].weight(value, unit) == expected


def test_only_new_radicals_use_up_the_budget():
    search, _ = setting([2, 1], budget=Budget(radicals=2))
    weights = [search.weight(value) for value in (0.5, 2**0.5, 2**0.5, 3**0.5, 5**0.5, 0.75, 2**0.5)]
    assert [weight.is_decimal for weight in weights] == [False, False, False, False, True, False, False]
    assert weights[0].value == Fraction(1, 2)


def test_a_sum_is_scaled_by_its_first_term_and_comes_apart_again():
    search, wires = setting([3, 1])
    terms = [Fit(scale, basis_ket(wires, [digit])) for digit, scale in enumerate([2j, -6j, 4])]
    total = search.added(terms)
    assert checked(total, [2j, -6j, 4]) == "|0⟩^{A_I} - 3 |1⟩^{A_I} - 2i |2⟩^{A_I}"
    assert total.summands == terms and total.times(3).summands == [term.times(3) for term in terms]
    assert search.added(terms[1:2]) == terms[1] and terms[1].summands == [terms[1]]


@pytest.mark.parametrize(
    "groups", [[[0]], [[0, 1, 2]], [[0], [1], [2]], [[0, 2], [1]], [[0, 3], [1, 4], [2]], [[0], [1, 3, 4], [2]]]
)
def test_the_finest_factors_of_a_tensor(groups):
    rng, shape, axes = np.random.default_rng(0), np.array([2, 3, 4, 2, 3]), np.concatenate(groups)
    parts = [rng.normal(size=shape[group]) + 1j * rng.normal(size=shape[group]) for group in groups]
    tensor = reduce(np.multiply.outer, parts).transpose(np.argsort(axes))
    found, slices = zip(*setting([2, 1])[0].factors(tensor), strict=True)
    scale = product_scale(tensor, [Fit(2, leaf("x")) for _ in slices])
    assert list(found) == groups
    assert np.allclose(scale * reduce(np.multiply.outer, [each / 2 for each in slices]), tensor.transpose(axes))


@pytest.mark.parametrize("place", [(0, 0), (19, 7), (11, 19)])
def test_one_wrong_entry_spoils_a_product_even_if_the_sample_misses_it(place):
    tensor = np.outer(np.arange(1.0, 21), np.r_[30, np.arange(1.0, 20)])
    tensor[place] += 1e-6
    assert [axes for axes, _ in setting([2, 1])[0].factors(tensor)] == [[0, 1]]


def test_a_block_is_diagonal_up_to_the_noise():
    assert [block([[1, off], [0, 0]], [2, 1]).is_diagonal for off in (0, 1e-13, 1e-11)] == [True, True, False]
    assert block(np.eye(9), [3, 3]).gap / 1e-12 == pytest.approx(3)  # Errors of entries add as in a random walk.


def test_the_shortest_fit_is_closed_unless_that_is_far_longer():
    rounded, closed, long = Fit(1, leaf("a" * 9, is_rounded=True)), Fit(1, leaf("a" * 18)), Fit(1, leaf("a" * 99))
    assert shortest([None, long, rounded, closed]) is closed and shortest([long, rounded]) is rounded
    assert shortest([None]) is None
