import numpy as np
import pytest

from causalspec.core.errors import InputError
from causalspec.numeric.linear_algebra.spectra import cluster


@pytest.mark.parametrize(
    ("values", "multiplicities", "ambiguous", "g"),
    [
        ([1, 1 + 1e-9, 0, 1e-9], [2, 2], False, 2),
        ([1, 1 + 5e-6, 0, 0], [1, 1, 2], True, None),
        ([1, 1, 5e-6, 5e-6, 0, 0], [2, 2, 2], True, 2),
        ([0, 0.9e-6, 1.8e-6, 2.7e-6], [4], True, None),
        ([1, 1 + 1e-4, 0, 0], [1, 1, 2], False, 1),
        ([0, 0.9e-6, 1.8e-6, 2.7e-6, 1, 1], [2, 4], True, None),
    ],
)
def test_clustering_admits_ambiguity(values, multiplicities, ambiguous, g):
    levels = cluster(np.array(values), 1e-6)
    assert (levels.multiplicities, levels.ambiguous, levels.multiplicity_gcd) == (multiplicities, ambiguous, g)


@pytest.mark.parametrize(("count", "depths"), [(1, [0, 0, 0]), (12, [2, 1, 1]), (72, [3, 2, 1])])
def test_the_depth_is_the_power_that_divides_g(count, depths):
    levels = cluster(np.ones(count), 1e-9)
    assert [levels.depth(base) for base in (2, 3, 4)] == depths


@pytest.mark.parametrize(
    ("values", "means", "ambiguous", "g"),
    [
        ([0, 1], [0.5], False, 2),
        ([0, 1, 2], [1], False, 3),
        ([0, 1, 2, 2.5], [1.375], True, None),
        ([0, 1, 2, 3, 50], [50, 1.5], True, 1),
        ([0, 10], [10, 0], True, None),
        ([0, 10.5], [10.5, 0], False, 1),
    ],
)
def test_levels_at_the_ends_of_a_tolerance_of_one(values, means, ambiguous, g):
    levels = cluster(np.array(values), 1)
    assert (levels.values, levels.ambiguous, levels.multiplicity_gcd) == (means, ambiguous, g)
    assert (levels.depth(2) is None) == (g is None)
    with pytest.raises(InputError, match="d ≥ 2"):
        levels.depth(1)
