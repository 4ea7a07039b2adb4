"""Samples for the exact layer, and NumPy's own maps on tensor factors to compare with."""

from math import prod

import numpy as np

from causalspec.core.layout import Layout
from causalspec.symbolic import Matrix, Spectrum, sqrt
from causalspec.symbolic.causality.memory import Chain
from causalspec.symbolic.linear_algebra.matrices import projector


def generic(rows, columns, seed=0, radicand=0):
    """An exact matrix with no symmetry, and the same in doubles."""
    a, b, c, d = np.random.default_rng(seed).integers(-4, 5, (4, rows, columns))
    exact = Matrix.of_integers(a, b, 3) + Matrix.of_integers(c, d, 2) * sqrt(radicand)
    return exact, (a + 1j * b) / 3 + (c + 1j * d) / 2 * radicand**0.5


def hermitian(size, seed=0, radicand=0):
    exact, array = generic(size, size, seed, radicand)
    return exact + exact.dagger(), array + array.conj().T


def mirror(*normal):
    """The reflection that reverses this vector: a full unitary that is its own inverse."""
    return Matrix.identity(len(normal)) - projector(Matrix.column(normal)) * 2


def random_gates(random, qubits, count):
    gates = random.choices([("H", 1), ("S", 1), ("CX", 2)], k=count)
    return tuple((name, tuple(random.sample(range(qubits), width))) for name, width in gates)


def chain_of(values, dims):
    """The chain with these eigenvalues, and the place of each among the distinct ones, largest first."""
    distinct = sorted(set(values), reverse=True)
    return Chain(Spectrum.of_values(values), Layout(dims)), [distinct.index(value) for value in values]


def close(exact, array, within=1e-10):
    found = exact.to_numpy()
    return found.shape == np.shape(array) and np.abs(found - array).max() <= within


def permuted(array, dims, factors):
    axes = [*factors, *(len(dims) + factor for factor in factors)]
    return array.reshape(*dims, *dims).transpose(axes).reshape(array.shape)


def traced(array, dims, factors):
    kept = [factor for factor in range(len(dims)) if factor not in factors]
    size = prod(dims[factor] for factor in kept)
    return np.einsum("iaja->ij", permuted(array, dims, [*kept, *factors]).reshape((size, len(array) // size) * 2))


def replaced(array, dims, factors):
    order = [*(factor for factor in range(len(dims)) if factor not in factors), *factors]
    size = prod(dims[factor] for factor in factors)
    spread = np.kron(traced(array, dims, factors), np.eye(size) / size)
    return permuted(spread, [dims[factor] for factor in order], np.argsort(order))
