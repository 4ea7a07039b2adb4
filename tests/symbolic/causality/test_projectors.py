from itertools import product

import pytest

from causalspec.symbolic import WeylSum
from causalspec.symbolic.causality.allowed_terms import fits_order, is_allowed
from causalspec.symbolic.causality.projectors import AnyOperator, order_constraints, ordered_part, valid_part

EVERY_PATTERN = WeylSum.paulis({"".join(letters): k + 1 for k, letters in enumerate(product("IY", repeat=6))})


def test_the_valid_part_keeps_the_allowed_terms():
    assert valid_part(EVERY_PATTERN, 3) == EVERY_PATTERN.select(is_allowed)


@pytest.mark.parametrize("order", [(0, 1, 2), (1, 2, 0)])
def test_the_ordered_part_keeps_the_terms_that_fit(order):
    assert ordered_part(EVERY_PATTERN, order) == EVERY_PATTERN.select(lambda pattern: fits_order(pattern, order))


def test_each_constraint_holds_the_terms_that_end_on_its_agents_output():
    w = WeylSum.paulis({"IIIZ": 1, "IZIZ": 2, "ZIIZ": 3})
    assert order_constraints(w, (1, 0)) == [WeylSum.paulis({"IIIZ": 1}), WeylSum.paulis({"IZIZ": 2})]


def test_the_projectors_of_any_operator_are_the_published_ones():
    """Araújo et al.: L_V = A_O + B_O − A_O B_O − B_I B_O + A_O B_I B_O − A_I A_O + A_I A_O B_O."""
    w, signs = AnyOperator(), {(1,): 1, (3,): 1, (1, 3): -1, (2, 3): -1, (1, 2, 3): 1, (0, 1): -1, (0, 1, 3): 1}
    assert valid_part(w, 2).terms == {frozenset(wires): sign for wires, sign in signs.items()}
    assert ordered_part(w, (0, 1)) == w.replace([3]) - w.replace([2, 3]) + w.replace([1, 2, 3]) != w != 1
    assert w and not w - w and (w + w.replace([0])).replace([0]).terms == {frozenset([0]): 2}
