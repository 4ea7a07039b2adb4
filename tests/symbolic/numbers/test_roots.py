from fractions import Fraction
from itertools import islice, permutations

import pytest
from flint import arb, fmpq_poly

from causalspec.symbolic.numbers.roots import RealRoot, endpoints, identify, precisions, real_roots

X = fmpq_poly([0, 1])


def test_roots_are_named_by_their_irreducible_factor():
    found = dict(real_roots(-((2 * X + 3) ** 2) * (X**2 - 2) ** 3 * (X**2 + 1) * (X**3 - 2) / 7))
    wanted = {((3, 2), 0): 2, ((-2, 0, 1), 0): 3, ((-2, 0, 1), 1): 3, ((-2, 0, 0, 1), 0): 1}
    assert found == {RealRoot(*name): count for name, count in wanted.items()}
    assert [float(root) for root in sorted(found)] == pytest.approx([-1.5, -(2**0.5), 2 ** (1 / 3), 2**0.5])


def test_the_order_is_strict_however_close_the_roots():
    rising = [RealRoot((-2, 0, 1), 0), RealRoot((-2, 0, 1), 1), RealRoot((-2 * 10**60 - 1, 0, 10**60), 1)]
    assert all(sorted(shuffled) == rising for shuffled in permutations(rising))
    assert not any(root < root for root in rising)


def test_what_a_polynomial_says_of_its_root():
    root = RealRoot((-17, 1, 5, 2), 0)
    assert (root.degree, root.bits, root.mean_of_conjugates) == (3, 5, Fraction(-5, 6))


def test_a_root_is_identified_once_its_enclosure_is_narrow_enough():
    def enclosure(bits):
        return arb("nan") if bits < 100 else arb(2).sqrt()

    near = 10**60 * X**2 - 2 * 10**60 - 1
    assert identify((X**2 - 2) * near, enclosure) == RealRoot((-2, 0, 1), 1)


def test_the_ends_of_a_ball_are_exact():
    assert endpoints(arb(-0.375)) == (Fraction(-3, 8),) * 2
    assert [float(end) for end in endpoints(arb(3, 0.5))] == pytest.approx([2.5, 3.5])


def test_precisions_rise_and_end():
    first, second = islice(precisions(100), 2)
    assert first == 100 < second
    with pytest.raises(ArithmeticError, match="4 million"):
        list(precisions())
