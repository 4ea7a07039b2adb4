"""Clifford circuits, and how they act on Pauli strings."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...core.layout import Layout, inverse_permutation
from ..linear_algebra import tensors
from ..linear_algebra.matrices import Matrix
from ..numbers.algebraic import I, sqrt
from ..operators.representations import Dense, Operator, WeylSum
from ..operators.strings import String

Gate = tuple[str, tuple[int, ...]]
_MATRICES = {"H": [[1, 1], [1, -1]], "S": [[1, 0], [0, I]], "CX": np.eye(4, dtype=int)[[0, 1, 3, 2]].tolist()}
"""H lacks its factor 1/√2."""


@dataclass(frozen=True)
class Circuit:
    """H, S and CX gates on sites, first gate first."""

    gates: tuple[Gate, ...]

    def apply(self, w: Operator) -> WeylSum:
        """U W U†."""
        images = ((self.image(string), value) for string, value in w.to_sum().terms.items())
        return WeylSum(w.layout, {string: value * sign for (sign, string), value in images})

    def image(self, string: String) -> tuple[int, String]:
        """U P U†, as a sign and a string, by the tableau rules of Aaronson and Gottesman."""
        x, z = [letter >> 1 for letter in string], [letter & 1 for letter in string]
        is_negated = 0
        for name, sites in self.gates:
            if name == "CX":
                control, target = sites
                is_negated ^= x[control] & z[target] & (x[target] ^ z[control] ^ 1)
                x[target] ^= x[control]
                z[control] ^= z[target]
                continue
            (site,) = sites
            is_negated ^= x[site] & z[site]
            if name == "H":
                x[site], z[site] = z[site], x[site]
            else:
                z[site] ^= x[site]
        return -1 if is_negated else 1, tuple(2 * p + q for p, q in zip(x, z, strict=True))

    def matrix(self, sites: Sequence[int]) -> Matrix:
        """The product of the gates on these sites, which no gate may link to another site."""
        dims, matrix, hadamards = (2,) * len(sites), Matrix.identity(2 ** len(sites)), 0
        for name, targets in self.gates:
            if targets[0] in sites:
                others = [k for k, site in enumerate(sites) if site not in targets]
                places = [*map(sites.index, targets), *others]
                gate = Matrix.of(_MATRICES[name]).kron(Matrix.identity(2 ** len(others)))
                matrix = tensors.permute(gate, dims, inverse_permutation(places)) @ matrix
                hadamards += name == "H"
        return matrix / sqrt(2**hadamards)

    def operator(self, layout: Layout) -> Dense:
        return Dense(layout, self.matrix(range(len(layout.sites))))

    def __str__(self) -> str:
        """In Stim's format."""
        return "\n".join(f"{name} {' '.join(map(str, sites))}" for name, sites in self.gates)
