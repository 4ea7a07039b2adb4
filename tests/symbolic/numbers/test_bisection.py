import numpy as np
import pytest
from flint import fmpq, fmpq_poly, fmpz_mat, fmpz_poly
from hypothesis import given
from hypothesis import strategies as st

from causalspec.core import limits
from causalspec.core.errors import LimitError
from causalspec.symbolic.numbers import bisection
from causalspec.symbolic.numbers.roots import endpoints


@given(st.lists(st.integers(-9, 9) | st.integers(-(10**20), 10**20), min_size=3, max_size=8))
def test_bisection_finds_the_roots_that_flint_does(coefficients):
    for factor, _ in fmpz_poly(coefficients).factor()[1]:
        if factor.degree() > 1:
            wanted = sorted(root.real for root, _ in factor.complex_roots() if root.imag.is_zero())
            found = bisection.real_balls(tuple(map(int, factor.coeffs())), 64)
            assert len(found) == len(wanted) and all(
                a.overlaps(b) and a.rel_accuracy_bits() > 60 for a, b in zip(found, wanted, strict=True)
            )


def nearly_double(size, digits):
    """The characteristic polynomial of 10^digits · (A ⊕ A) + B, with the eigenvalues of A."""
    rng = np.random.default_rng(size)
    a, b = rng.integers(-9, 10, (size // 2, size // 2)), rng.integers(-9, 10, (size, size))
    matrix = fmpz_mat(np.kron(np.eye(2, dtype=int), a + a.T).tolist()) * 10**digits + fmpz_mat((b + b.T).tolist())
    return tuple(map(int, matrix.charpoly().coeffs())), np.linalg.eigvalsh(a + a.T)


@pytest.mark.parametrize(("bits", "all_real", "apart"), [(64, True, False), (512, True, True), (64, False, True)])
def test_a_cluster_is_split_only_when_that_is_needed(bits, all_real, apart):
    coefficients, values = nearly_double(20, 100)
    balls = bisection.real_balls(coefficients, bits, all_real)
    assert [float(ball / 10**100) for ball in balls] == pytest.approx(np.repeat(values, 2))
    assert all(ball.rel_accuracy_bits() >= bits - 4 for ball in balls)
    if all_real:
        assert {first < second for first, second in zip(balls[::2], balls[1::2], strict=True)} == {apart}


@pytest.mark.parametrize("bits", [64, 300, 2000])
def test_each_ball_holds_its_root(bits):
    """x² − 2 at two scales, and x⁵ − x − 1, which has one real root."""
    for coefficients in [(-2, 0, 10**80), (-2 * 10**80, 0, 1), (-1, -1, 0, 0, 0, 1)]:
        balls, polynomial = bisection.real_balls(coefficients, bits), fmpq_poly(list(coefficients))
        assert len(balls) == (2 if len(coefficients) == 3 else 1)
        for ball in balls:
            low, high = (polynomial(fmpq(end.numerator, end.denominator)) for end in endpoints(ball))
            assert low * high < 0 and ball.rel_accuracy_bits() >= bits - 4


def test_the_work_is_bounded(monkeypatch):
    monkeypatch.setattr(limits, "ROOT_WORK", limits.Limit("The work", 10**6))
    with pytest.raises(LimitError, match="The work"):
        bisection.real_balls(nearly_double(18, 100)[0], 64)


@pytest.mark.parametrize("scale", [fmpq(1), fmpq(1, 2**40), fmpq(2**40)])
def test_roots_at_the_edge_of_the_first_interval_are_not_lost(scale):
    """The roots of xⁿ − xⁿ⁻¹ − … − 1, and of its relatives, come closest to Fujiwara's bound."""
    for degree, base, lead in [(2, 1, 1), (5, 1, 1), (6, 2, 1), (4, 7, 1), (5, 15, 1), (3, 3, 2), (4, 31, 4)]:
        for sign in (1, -1):
            stretched = fmpq_poly([-(base ** (degree - k)) for k in range(degree)] + [lead])(
                fmpq_poly([0, sign * scale])
            )
            wanted = sorted(root.real for root, _ in stretched.complex_roots() if root.imag.is_zero())
            found = bisection.real_balls(tuple(map(int, stretched.numer().coeffs())), 64)
            assert len(found) == len(wanted) and all(a.overlaps(b) for a, b in zip(found, wanted, strict=True))


@pytest.mark.parametrize("sign", [1, -1])
def test_a_cluster_takes_far_fewer_steps_than_it_has_bits(monkeypatch, sign):
    """x = ±(1 ± √2 · 2⁻¹⁰⁰⁰)/3. Bisection alone takes a step for each bit, both to separate and to refine."""
    steps, split, value = [], bisection._Interval.split, bisection._value
    monkeypatch.setattr(bisection._Interval, "split", lambda self: steps.append(self) or split(self))
    monkeypatch.setattr(bisection, "_value", lambda *given: steps.append(given) or value(*given))
    bisection._intervals.cache_clear()
    first, second = bisection.real_balls((4**1000 - 2, -6 * sign * 4**1000, 9 * 4**1000), 4000)
    assert first < second and len(steps) < 200


@pytest.mark.parametrize("coefficients", [(1, -(10**6), 1), (1, -(10**6), 0, 1), (1, 0, 10**6, 1)])
def test_any_coefficient_can_decide_how_far_the_roots_lie(coefficients):
    wanted = sorted(root.real for root in np.roots(coefficients[::-1]) if not root.imag)
    assert [float(ball) for ball in bisection.real_balls(coefficients, 64)] == pytest.approx(wanted)
