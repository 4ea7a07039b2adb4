"""The paper's objects in the index calculus. Each proof compares those that it uses with the matrices."""

from collections.abc import Iterable
from typing import Any

import sympy

from ...symbolic.index_calculus.index_operators import Array, Place, same
from ...symbolic.index_calculus.indices import Sum, delta, dimension, omega, total
from .. import printed

d, q = dimension("d"), dimension("q")
"""An output has dimension d, and the next input is q blocks of d: the factors (q, d)."""
b, N = dimension("b"), dimension("N")
"""The dimensions of the last output, and of all the wires before a given one together."""
CHAIN_DIVISIBLE = "any number of agents in any order, all dimensions that are chain divisible along it, and all spectra"


def weyl(clock: Any, shift: Any) -> Array:
    return Array((d,), (d,), lambda i, j: omega(d, clock * j[0]) * delta(d, i[0] - j[0] - shift))


def bridge_state(block: Any, clock: Any, shift: Any) -> Array:
    """The explicit form, as printed."""

    def summand(j: Any) -> Array:
        power, place = printed.bridge_summand(j, block, clock, shift)
        return Array.ket((d, q, d), place) * omega(d, power)

    return Array.total((d,), summand) / sympy.sqrt(d)


def bridge_basis() -> Array:
    """The bridge states as columns, labelled (block, shift, clock)."""
    return Array((d, q, d), (q, d, d), lambda i, label: bridge_state(label[0], label[2], label[1]).entry(i, ()))


def replaced(matrix: Array, factors: Iterable[int]) -> Array:
    """The replacement map of each factor in turn, by its printed kernel."""
    for factor in factors:
        matrix = _replaced(matrix, factor)
    return matrix


def _replaced(matrix: Array, factor: int) -> Array:
    size = matrix.rows[factor]
    weight, pairs = printed.replacement_kernel("kl", "ij", size)

    def entry(row: Place, column: Place) -> Sum:
        def summand(i: Any, j: Any) -> Sum:
            named = {"k": row[factor], "l": column[factor], "i": i, "j": j}
            kernel = same([size] * len(pairs), [named[x] for x, _ in pairs], [named[y] for _, y in pairs])
            sources = ((*place[:factor], index, *place[factor + 1 :]) for place, index in ((row, i), (column, j)))
            return kernel * matrix.entry(*sources) * weight

        return total((size, size), summand)

    return Array(matrix.rows, matrix.columns, entry)


def unitarity(matrix: Array) -> list[tuple[Array, Array]]:
    return [
        (matrix.dagger() @ matrix, Array.identity(*matrix.columns)),
        (matrix @ matrix.dagger(), Array.identity(*matrix.rows)),
    ]
