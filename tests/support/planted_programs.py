"""Small cone programs in SCS's format, built around a known solution."""

import numpy as np
import pytest
import scipy.sparse as sparse

from causalspec.numeric.random.sampling import haar_unitary
from causalspec.numeric.sdp.phases import whole_block

SIZES = [2, 3]


def planted(is_real, equations=2, slack_size=1.0):
    """The data, the cone and the optimum. Any slack and dual that are positive and orthogonal are optimal."""
    rng = np.random.default_rng(0)
    slack, dual = [np.zeros(equations), [1.5, 0]], [rng.standard_normal(equations), [0, 0.7]]
    for size in SIZES:
        basis = np.linalg.qr(rng.standard_normal((size, size))).Q if is_real else haar_unitary(rng, size)
        for vector, columns in ((slack, basis[:, :1]), (dual, basis[:, 1:])):
            vector.append(whole_block(size, is_real).of(columns @ columns.conj().T))
    s, y, x = slack_size * np.concatenate(slack), np.concatenate(dual), slack_size * rng.standard_normal(6)
    matrix = rng.standard_normal((len(s), len(x)))
    data = {"A": sparse.csc_matrix(matrix), "b": matrix @ x + s, "c": -matrix.T @ y}
    return data, {"z": equations, "l": 2, "s" if is_real else "cs": SIZES}, data["c"] @ x


def least_eigenvalue(vector, cone):
    """Of its numbers and blocks."""
    blocks = [whole_block(size, "s" in cone) for size in [1, 1, *SIZES]]
    parts = np.split(vector[cone["z"] :], np.cumsum([block.count for block in blocks]))
    return min(np.linalg.eigvalsh(block.matrix(part))[0] for block, part in zip(blocks, parts, strict=False))


def assert_optimal(point, data, cone, value, within):
    x, y, s = (point[key] for key in "xys")
    assert (data["c"] @ x, -data["b"] @ y) == pytest.approx((value, value), abs=within)
    assert data["A"] @ x + s == pytest.approx(data["b"], abs=within)
    assert data["A"].T @ y == pytest.approx(-data["c"], abs=within)
    assert min(least_eigenvalue(s, cone), least_eigenvalue(y, cone), -abs(s[: cone["z"]]).sum()) > -within
