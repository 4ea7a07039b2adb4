from fractions import Fraction

import numpy as np
import pytest
from exact_samples import generic, hermitian

from causalspec import InputError
from causalspec.symbolic import Matrix, number, sqrt
from causalspec.symbolic.linear_algebra import characteristic_polynomial as module
from causalspec.symbolic.linear_algebra.characteristic_polynomial import charpoly, is_surely_squarefree, plain_charpoly
from causalspec.symbolic.numbers.algebraic import I


@pytest.mark.parametrize(("size", "radicand"), [(1, 2), (2, 0), (3, 2), (5, 3)])
def test_both_routes_agree_with_numpy(size, radicand):
    exact, array = hermitian(size, size, radicand)
    assert charpoly(exact) == plain_charpoly(exact)
    assert [float(c) for c in charpoly(exact)] == pytest.approx(np.poly(array).real[::-1])


@pytest.mark.parametrize("unit", [number(1), I, sqrt(2), sqrt(1009), number(7).root(3) ** 2], ids=repr)
def test_enough_primes_are_taken_for_coefficients_of_any_length(unit):
    """Orthogonal rows attain Hadamard's bound. The lengths pass the multiples of a prime's 60 bits in small steps."""
    for bits in [*range(20, 34), 59, 60, 200]:
        entry = unit * (2**bits - 1)
        assert charpoly(Matrix.of([[0, entry], [entry.conjugate(), 0]])) == [-entry * entry.conjugate(), 0, 1]


def test_the_bounds_of_a_field():
    """a and b in a + b√2 are at most the larger of its two conjugates."""
    radius, spread = module._field_bounds(sqrt(2).field)
    assert radius >= 2**0.5 and spread >= 1 and module._field_bounds(sqrt(1009).field)[0] >= 1009**0.5


def test_without_a_split_prime_the_slow_route_is_taken(monkeypatch):
    monkeypatch.setattr(module, "_split_prime", lambda *_: None)
    assert charpoly(Matrix.of([[1, sqrt(2)], [sqrt(2), 3]])) == [1, -4, 1]
    assert not is_surely_squarefree([number(1), number(-2), number(1)])


def test_squarefree_only_with_a_proof():
    def with_roots(a, b):
        return [number(a * b), number(-a - b), number(1)]

    prime, root = next(module._split_primes(number(1).field)).prime, sqrt(2) / 3 + Fraction(1, 5)
    assert is_surely_squarefree(with_roots(root, -root)) and is_surely_squarefree(with_roots(1, 2))
    assert not any(is_surely_squarefree(with_roots(r, r)) for r in (root, 0, Fraction(2, 3), Fraction(1, prime)))


def test_only_hermitian_matrices_are_taken():
    with pytest.raises(InputError, match="not Hermitian"):
        charpoly(generic(2, 2)[0])
