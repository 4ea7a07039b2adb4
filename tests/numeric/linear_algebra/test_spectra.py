import numpy as np
import pytest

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
