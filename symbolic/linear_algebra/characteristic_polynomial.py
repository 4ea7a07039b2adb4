"""Characteristic polynomials of Hermitian matrices over number fields, by arithmetic modulo primes."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import count, islice
from math import isqrt

import numpy as np
from flint import acb, acb_mat, fmpq_poly, fmpz, fmpz_mat, nmod, nmod_mat, nmod_poly

from ...core import limits
from ...core.errors import InputError
from ..numbers.algebraic import ONE, Number, common_field, total
from ..numbers.fields import Field
from ..numbers.polynomials import Polynomial
from ..numbers.precision import working_precision
from ..numbers.roots import complex_roots, endpoints, precisions
from .matrices import Matrix, to_flint

_PRIMES_TRIED = 4000
"""In the search for each split prime. They are rare if the Galois group is large; ``plain_charpoly`` is used then."""


class _NoSplitPrime(Exception):
    pass


@dataclass(frozen=True)
class _SplitPrime:
    """A prime modulo which i exists and θ has a full set of distinct values."""

    prime: int
    i: int
    thetas: list[int]
    interpolation: nmod_mat
    """Takes an element's values at the ``thetas`` to its coordinates."""


@lru_cache(maxsize=65536)
def _split_prime(modulus: tuple[int, ...], below: int) -> _SplitPrime | None:
    """The next one down. ``below`` is 1 modulo 4, and so is each prime tried, so −1 has a square root."""
    primes = (p for p in count(below - 4, -4) if fmpz(p).is_prime())
    for prime in islice(primes, _PRIMES_TRIED):
        polynomial = nmod_poly(list(modulus), prime)
        x = nmod_poly([0, 1], prime) % polynomial
        if x.pow_mod(prime, polynomial) == x:  # It divides xᵖ − x, so it has distinct linear factors.
            thetas = [int(root) for root, _ in polynomial.roots()]
            powers = [[pow(theta, k, prime) for k in range(len(thetas))] for theta in thetas]
            return _SplitPrime(prime, int(nmod(-1, prime).sqrt()), thetas, nmod_mat(powers, prime).inv())
    return None


def _split_primes(field: Field) -> Iterator[_SplitPrime]:
    below = (1 << 60) + 1
    while (split := _split_prime(field.generator.coefficients, below)) is not None:
        yield split
        below = split.prime
    raise _NoSplitPrime


@lru_cache(maxsize=256)
def _field_bounds(field: Field) -> tuple[int, int]:
    """Bounds on |θ| in any embedding, and on a number's coordinates relative to its largest conjugate."""
    for bits in precisions():
        with working_precision(bits):
            roots = complex_roots(field.generator.coefficients)
            try:
                inverse = acb_mat([[root**k if k else acb(1) for k in range(field.degree)] for root in roots]).inv()
            except ZeroDivisionError:
                continue
            radius = max(endpoints(abs(root))[1] for root in roots)
            spread = max(sum(endpoints(abs(entry))[1] for entry in row) for row in inverse.tolist())
            return int(radius) + 1, int(spread) + 1
    raise AssertionError("unreachable")


def _coefficient_bound(matrix: Matrix) -> int:
    """By Hadamard's inequality, each sum of principal minors is at most Π(1 + row norm) in any embedding."""
    radius, bound = _field_bounds(matrix.field)
    magnitudes = np.zeros((2, *matrix.shape), dtype=object)  # Bounds on the real and on the imaginary parts.
    for (imaginary, power), part in matrix.parts.items():
        magnitudes[imaginary] += abs(part) * radius**power
    for squared_norm in (magnitudes**2).sum(axis=(0, 2)):
        bound *= isqrt(squared_norm) + 2
    return bound


def _residues(parts: dict[tuple[int, int], fmpz_mat], size: int, split: _SplitPrime) -> list[nmod]:
    """The integer matrix's polynomial modulo one prime: for each power of θ, all coefficients, constant first."""
    prime = split.prime
    reduced = {key: nmod_mat(part, prime) for key, part in parts.items()}
    polynomials = []
    # The polynomial of a Hermitian matrix is real, so one of the two values of i is enough.
    for theta in split.thetas:
        image = nmod_mat(size, size, prime)
        for (imaginary, power), part in reduced.items():
            image += part * (pow(theta, power, prime) * (split.i if imaginary else 1) % prime)
        polynomials.append(image.charpoly().coeffs())
    return (split.interpolation * nmod_mat(polynomials, prime)).entries()


def _modular(matrix: Matrix) -> Polynomial:
    """By the Chinese remainder theorem, with primes until their product covers the bound in both signs."""
    size, field = matrix.shape[0], matrix.field
    parts = {key: to_flint(part) for key, part in matrix.parts.items()}
    needed = 2 * _coefficient_bound(matrix)
    limits.CHARPOLY_WORK.check(needed.bit_length() // 60 * field.degree * max(size, 40) ** 3)
    known, modulus = [0] * (field.degree * (size + 1)), 1
    splits = _split_primes(field)
    while modulus <= needed:
        split = next(splits)
        prime, residues = split.prime, _residues(parts, size, split)
        inverse = pow(modulus, -1, prime)
        known = [old + modulus * ((int(new) - old) * inverse % prime) for old, new in zip(known, residues, strict=True)]
        modulus *= prime
    signed = [value - modulus if 2 * value > modulus else value for value in known]
    # The coefficient of xᵏ has degree size − k in the entries, and so in their denominator.
    return [Number(field, fmpq_poly(signed[k :: size + 1], matrix.denominator ** (size - k))) for k in range(size + 1)]


def plain_charpoly(matrix: Matrix) -> Polynomial:
    """By Newton's identities: the slow route that the modular one is tested against."""
    traces, power = [], matrix
    for _ in range(matrix.shape[0]):
        traces.append(power.trace())
        power = power @ matrix
    descending = [ONE]
    for k in range(1, len(traces) + 1):
        descending.append(-total(descending[k - j] * traces[j - 1] for j in range(1, k + 1)) / k)
    return descending[::-1]


def charpoly(matrix: Matrix) -> Polynomial:
    """det(x − M), for Hermitian M."""
    if not matrix.is_hermitian():
        raise InputError("The operator is not Hermitian, so it has no real spectrum.")
    limits.EXACT_BLOCK.check(matrix.shape[0])
    if matrix.shape[0] == 1:
        return [-matrix[0, 0], ONE]
    try:
        return _modular(matrix)
    except _NoSplitPrime:
        return plain_charpoly(matrix)


def is_surely_squarefree(polynomial: Polynomial) -> bool:
    """True only with a proof: a monic polynomial with a repeated root has one modulo every prime."""
    field = common_field(polynomial)
    try:
        split = next(_split_primes(field))
    except _NoSplitPrime:
        return False
    prime, residues = split.prime, []
    for coefficient in polynomial:
        element = coefficient.coordinates(field)[0]
        if element.denom() % prime == 0:
            return False
        residues.append(nmod_poly(element.numer(), prime)(split.thetas[0]) / nmod(element.denom(), prime))
    image = nmod_poly(residues, prime)
    return image.gcd(image.derivative()).degree() == 0
