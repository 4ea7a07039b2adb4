"""Each bound holds for every error within the intervals, and some error reaches it."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from causalspec.numeric.accuracy.rounding import RoundedEntries, RoundedTerms, added
from causalspec.numeric.linear_algebra import maps, pauli
from causalspec.numeric.linear_algebra.maps import partial_transpose

SEEDS = st.integers(0, 10**6).map(np.random.default_rng)


def terms(strings, radii):
    """With every corner of the box of errors."""
    rounding = RoundedTerms(np.array([radii, 3 * radii]), np.array([pauli.masks(s) for s in strings]).T, 8)
    signs = product([1, -1], repeat=len(strings))
    return rounding, [pauli.from_terms(dict(zip(strings, radii * sign, strict=True))) for sign in signs]


def entries(rng):
    radii = np.zeros(64)
    places = rng.choice(64, 5, replace=False)
    radii[places] = rng.random(5)
    corners = []
    for signs in product([1, -1], repeat=5):
        corners.append(radii.copy())
        corners[-1][places] *= signs
    return RoundedEntries(np.array([radii, 3 * radii]).reshape(2, 8, 8)), [c.reshape(8, 8) for c in corners]


@st.composite
def boxes(draw):
    rng = draw(SEEDS)
    strings = sorted(draw(st.sets(st.text("IXYZ", min_size=3, max_size=3) | st.just("III"), max_size=4)))
    return terms(strings, rng.random(len(strings))) if strings else entries(rng)


def both(value):
    return pytest.approx([value, 3 * value])


@given(boxes(), SEEDS)
def test_the_bounds_are_the_worst_corners(box, rng):
    rounding, corners = box
    direction, vectors = rng.standard_normal((8, 8)), np.linalg.qr(rng.standard_normal((8, 3))).Q
    direction += direction.T
    assert rounding.frobenius() == both(max(map(np.linalg.norm, corners)))
    assert rounding.trace() == both(max(abs(np.trace(error)) for error in corners))
    assert rounding.along(direction) == both(max(abs(np.vdot(direction, error)) for error in corners))
    largest = max(np.linalg.norm(error, 2) for error in corners)
    assert largest - 1e-12 <= rounding.spectral()[0] <= 2.3 * largest  # At most five parts, so √5 at worst.
    for error in corners:
        assert (abs(np.diag(vectors.T @ error @ vectors)) <= rounding.expectations(vectors)[0] + 1e-12).all()
        assert np.allclose(rounding.excess(error), 0)
        assert np.allclose(rounding.excess(3 * error), 2 * error)
    assert np.allclose(rounding.by_entries().radii[0] >= np.abs(corners).max(axis=0) - 1e-12, True)


@given(boxes(), st.permutations(range(3)))
def test_the_intervals_move_with_the_operator(box, factors):
    (rounding, corners), dims = box, (2, 2, 2)
    moves = [
        (rounding.permuted(dims, tuple(factors)), maps.permute(corners[0], dims, factors)),
        (rounding.transposed(dims, (factors[0],)), partial_transpose(corners[0], dims, factors[:1])),
        (rounding.scaled(5), 5 * corners[0]),
    ]
    for moved, error in moves:
        assert np.allclose(moved.excess(2 * error), error)
    assert np.allclose(added([rounding, rounding]).radii, 2 * rounding.by_entries().radii)
