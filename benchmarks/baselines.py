"""What a user would write without causalspec, each in its best fair form."""

from collections.abc import Callable
from itertools import product
from typing import Any

import numpy as np
import scipy.sparse as sparse
from scipy.optimize import minimize

from causalspec.numeric.linear_algebra import pauli
from causalspec.symbolic.causality.allowed_terms import fits_order
from causalspec.verify import Layout

Maps = tuple[Callable[[np.ndarray], np.ndarray], Callable[[np.ndarray], np.ndarray]]
"""From coefficients to a matrix, and back."""


def domain_matrix(parts: list[np.ndarray]) -> Any:
    """a + ib + √2 (c + id), over SymPy's cheapest domain for it."""
    import sympy
    from sympy.polys.matrices import DomainMatrix

    if len(parts) == 2:
        # Clearing the denominator changes no multiplicity and no sign, and spares SymPy the fractions.
        domain, units = sympy.ZZ_I, [sympy.Integer(1), sympy.I]
    else:
        domain = sympy.QQ.algebraic_field(sympy.I, sympy.sqrt(2))
        units = [sympy.Integer(1), sympy.I, sympy.sqrt(2), sympy.I * sympy.sqrt(2)]
    basis, size = [domain.from_sympy(unit) for unit in units], len(parts[0])
    rows = [
        [
            sum((unit * domain(int(part[j, k])) for unit, part in zip(basis, parts, strict=True)), domain.zero)
            for k in range(size)
        ]
        for j in range(size)
    ]
    return DomainMatrix(rows, (size, size), domain)


def multiplicities_and_positivity(matrix: Any) -> tuple[list[int], bool]:
    """The polynomial is real, so its square-free split runs over the smaller, real domain."""
    import sympy

    coefficients = [matrix.domain.to_sympy(c) for c in matrix.charpoly()]
    domain, listed = sympy.ZZ, coefficients
    if matrix.domain != sympy.ZZ_I:
        domain, root = sympy.QQ.algebraic_field(sympy.sqrt(2)), sympy.sqrt(2)
        listed = [domain([c.coeff(root), c.coeff(root, 0)]) for c in coefficients]
    factors = sympy.Poly(listed, sympy.Symbol("x"), domain=domain).sqf_list()[1]
    counts = sorted(power for factor, power in factors for _ in range(factor.degree()))
    return counts, all(c * (-1) ** k >= 0 for k, c in enumerate(coefficients))


def ordered_strings(layout: Layout) -> list[Any]:
    wires, strings = layout.site_wires, []
    for letters in map("".join, product("IXYZ", repeat=len(wires))):
        if fits_order(frozenset(w for w, letter in zip(wires, letters, strict=True) if letter != "I"), layout.order()):
            strings.append(sparse.coo_array(pauli.from_terms({letters: layout.dimension**-0.5})))
    return strings


def as_list(strings: list[Any]) -> Maps:
    def build(coefficients: np.ndarray) -> np.ndarray:
        matrix = np.zeros(strings[0].shape, complex)
        for coefficient, string in zip(coefficients, strings, strict=True):
            matrix[string.coords] += coefficient * string.data
        return matrix

    return build, lambda matrix: np.array([np.vdot(string.data, matrix[string.coords]).real for string in strings])


def stacked(strings: list[Any]) -> Maps:
    """One sparse matrix in place of the list, which leaves no loop in Python."""
    columns = sparse.csr_array(sparse.hstack([string.reshape(-1, 1) for string in strings]))
    adjoint = columns.conj().T.tocsr()
    return lambda c: (columns @ c).reshape(strings[0].shape), lambda matrix: (adjoint @ matrix.ravel()).real


def dense_bfgs(maps: Maps, values: np.ndarray, optimum: float, rng: np.random.Generator) -> float:
    """Algorithm 2 with an analytic gradient and a good scale, stopped as soon as it is within 1e-6."""
    (build, expand), size = maps, len(values)
    target = np.sort(values) * size

    def cost(coefficients: np.ndarray) -> tuple[float, np.ndarray]:
        own, vectors = np.linalg.eigh(build(coefficients))
        misses = own - target
        return misses @ misses, 2 * expand((vectors * misses) @ vectors.conj().T)

    def stop(intermediate_result: Any) -> None:
        if intermediate_result.fun <= optimum * size**2 * (1 + 1e-6):
            raise StopIteration

    u = np.linalg.qr(rng.standard_normal((size, 2 * size)).view(complex)).Q
    start = expand((u * target) @ u.conj().T)
    return minimize(cost, start, jac=True, method="BFGS", callback=stop, options={"gtol": 0}).fun / size**2
