from collections import Counter
from fractions import Fraction

import pytest

from causalspec.symbolic import number, sqrt
from causalspec.symbolic.numbers.polynomials import polynomial_gcd, roots_by_formula, roots_with_multiplicities

R = sqrt(2)


def with_roots(*roots, lead=1):
    found = [number(lead)]
    for root in roots:
        found = [lower - root * same for lower, same in zip([0, *found], [*found, 0], strict=True)]
    return found


@pytest.mark.parametrize(
    ("first", "second", "shared"),
    [([1, R, R], [R, R, 3, 4], [R, R]), ([1, 2, R, 0], [R, 0], [R, 0]), ([R, -R, 1, -1], [0], []), ([R], [-R], [])],
)
def test_the_greatest_common_divisor_has_the_shared_roots(first, second, shared):
    assert polynomial_gcd(with_roots(*first, lead=3), with_roots(*second, lead=-R)) == with_roots(*shared)


@pytest.mark.parametrize(
    ("roots", "is_solved"), [([R + 1], True), ([3 + R, 1 - R], True), ([1, 2, 3], False), ([], False)]
)
def test_roots_by_formula(roots, is_solved):
    assert roots_by_formula(with_roots(*roots)) == roots * is_solved


@pytest.mark.parametrize(
    "roots",
    [[R], [1, 1, -2], [R, R, -R], [R, R, R, 1], [1 + R, 0, 0], [R, -R + Fraction(1, 10**40)], [R, R, -R, -R, R + 1]],
    ids=str,
)
def test_conjugates_are_not_counted_among_the_roots(roots):
    assert dict(roots_with_multiplicities(with_roots(*roots))) == Counter(number(root).as_root() for root in roots)
