from types import SimpleNamespace

import numpy as np
import pytest
from claim_checks import watch as watch

from causalspec.core.layout import Layout
from causalspec.proofs_checks import printed
from causalspec.proofs_checks.claims import optimizers
from causalspec.proofs_checks.failures import attempt
from causalspec.symbolic import Dense, Matrix, WeylSum


@pytest.mark.parametrize(("converged", "ordered"), [(True, True), (True, False), (False, True)])
def test_a_search_counts_if_it_converged_to_an_ordered_process(converged, ordered, watch):
    fit = SimpleNamespace(converged=converged, image=None, tolerance=0.25, forbidden_norm=1, unitary="U")
    watch("claims.optimizers:minimise", fit)
    tests = watch("numeric:is_ordered", ordered)
    found = attempt(lambda: optimizers._require_found(None, optimizers.TWO, "", "", np.random.default_rng(0)))
    assert found == ("holds", "U") if converged and ordered else found[0] == "undecided"
    assert all(options == {"tolerance": 0.5} for *_, options in tests)


@pytest.mark.parametrize("string", ["XIZI", "IYIZ", "XZII", "IIYX", "IXZI", "ZIIY"])
def test_a_rotation_is_same_time_if_it_keeps_to_one_side(string):
    """Otherwise its second Schmidt coefficient is 0.6 times the norm 4 of a string."""
    u = printed.floats({"IIII": 0.8, string: 0.6j})
    is_product = "II" in (string[::2], string[1::2])
    assert attempt(lambda: optimizers._require_same_time(u, is_product, "It"))[0] == "holds"
    outcome, detail = attempt(lambda: optimizers._require_same_time(u, not is_product, "It"))
    assert outcome == "refuted" and (is_product or detail.endswith("is 2.4."))


def test_eigenvectors_are_columns():
    diagonal = Dense(Layout((3, 1)), Matrix.diagonal([5, 7, 6]))
    assert optimizers.eigenvectors(diagonal, [7, 6, 5]).matrix == Matrix.of([[0, 0, 1], [1, 0, 0], [0, 1, 0]])
    assert attempt(lambda: optimizers.eigenvectors(diagonal, [7, 6, 4]))[0] == "undecided"


def test_a_sum_in_words():
    assert optimizers._as_sum(WeylSum.paulis({"IZ": -2, "XX": 3, "ZI": 1})) == "ZI + 3·XX − 2·IZ"
