"""The names that an oracle may use. NumPy alone: nothing here comes from causalspec.

A ValueError says that a formula has no meaning, as with a wire twice in one tensor product.
"""

from functools import reduce
from itertools import combinations, product

import numpy as np

TOLERANCE = 1e-9
PAULIS = {"I": np.eye(2), "X": np.eye(2)[::-1], "Y": np.array([[0, -1j], [1j, 0]]), "Z": np.diag([1.0, -1.0])}
KETS = {"0": np.eye(2)[0], "1": np.eye(2)[1], "+": np.array([1, 1]) / 2**0.5, "-": np.array([1, -1]) / 2**0.5}


def kron(*factors):
    return reduce(np.kron, factors)


def ket(digits):
    return kron(*(KETS[digit] for digit in digits))


def proj(vector):
    vector = ket(vector) if isinstance(vector, str) else vector
    return np.outer(vector, vector.conj())


def same(first, *others):
    return all(np.abs(np.subtract(first, other)).max() < TOLERANCE for other in others)


def near(value, written):
    """Rounded or cut off to the written digits: its size is from half a unit below them to under a unit above."""
    sign, unit = -1 if written.startswith("-") else 1, 10.0 ** -len(written.partition(".")[2])
    return -unit / 2 - TOLERANCE < sign * (value - float(written)) < unit - TOLERANCE


def spectrum(matrix):
    assert same(matrix, matrix.conj().T)
    return np.linalg.eigvalsh(matrix)


def has_spectrum(matrix, values):
    """These eigenvalues and no others, whatever their multiplicities."""
    close = np.abs(np.subtract.outer(spectrum(matrix), values)) < TOLERANCE
    return close.any(axis=0).all() and close.any(axis=1).all()


def multiplicity(matrix, value):
    return np.sum(np.abs(spectrum(matrix) - value) < TOLERANCE)


def positive(matrix):
    return spectrum(matrix)[0] > -TOLERANCE


class Space:
    """Wires in tensor order. A_I and A_1 are A's input, A_O and A_2 its output; P is the past and F… the future."""

    def __init__(self, wires, dims=None):
        self.wires = wires.split()
        self.dims = dict(zip(self.wires, dims or [2] * len(self.wires), strict=True))
        self.outputs = [wire for wire in self.wires if wire == "P" or wire[1:3] in ("_O", "_2")]
        self.agents = list(dict.fromkeys(wire[0] for wire in self.wires))

    def _size(self, wires):
        if len(set(wires)) < len(wires) or not set(wires) <= set(self.wires):
            raise ValueError(f"{wires} are not distinct wires of the space.")
        return int(np.prod([self.dims[wire] for wire in wires]))

    def _sorted(self, array, wires):
        axes = [side * len(wires) + wires.index(wire) for side in range(array.ndim) for wire in self.wires]
        return array.reshape([self.dims[wire] for wire in wires] * array.ndim).transpose(axes).reshape(array.shape)

    def on(self, *factors):
        """on(X, "A_I", M, "B_I B_O"): a tensor product, with the identity on the other wires. Kets cover them all."""
        wires = " ".join(factors[1::2]).split()
        rest, array = [wire for wire in self.wires if wire not in wires], kron(*factors[::2])
        if len(array) != self._size(wires):
            raise ValueError(f"The factors do not fit {wires}.")
        return self._sorted(np.kron(array, np.eye(self._size(rest))) if array.ndim == 2 else array, wires + rest)

    def _blocks(self, matrix, wires):
        rest = [wire for wire in self.wires if wire not in wires]
        shape = [self._size(wires), self._size(rest)] * 2
        moved = Space(" ".join(wires + rest), [self.dims[wire] for wire in wires + rest])
        return moved._sorted(matrix, self.wires).reshape(shape), " ".join(rest)

    def reduced(self, matrix, wires):
        """The partial trace, as a matrix on the remaining wires."""
        return np.einsum("aiaj->ij", self._blocks(matrix, wires.split())[0])

    def traced(self, matrix, wires):
        """The partial trace, with the identity put back, so that labelled operators can be compared."""
        return self.on(self.reduced(matrix, wires), self._blocks(matrix, wires.split())[1])

    def replaced(self, matrix, wires):
        return self.traced(matrix, wires) / self._size(wires.split())

    def transposed(self, matrix, wires):
        blocks, rest = self._blocks(matrix, wires.split())
        return self.on(blocks.transpose(2, 1, 0, 3).reshape(matrix.shape), f"{wires} {rest}")

    def _signal(self, matrix, senders, ignored):
        """The part that depends on each sender's output once the ignored agents are traced out."""
        matrix = self.replaced(matrix, " ".join(wire for wire in self.wires if wire[0] in ignored))
        for sender in senders:
            matrix = matrix - self.replaced(matrix, " ".join(wire for wire in self.outputs if wire[0] == sender))
        return matrix

    def valid(self, matrix):
        """Araújo et al., New J. Phys. 17, 102001 (2015), appendix B."""
        groups = (group for size in range(len(self.agents)) for group in combinations(self.agents, size + 1))
        signals = (self._signal(matrix, group, set(self.agents) - set(group)) for group in groups)
        return same(np.trace(matrix), self._size(self.outputs)) and positive(matrix) and same(0, *signals)

    def ordered(self, matrix, order):
        """ordered(W, "A<B"): nobody signals to an earlier agent."""
        agents = order.split("<")
        return same(0, *(self._signal(matrix, agent, ["F", *agents[k + 1 :]]) for k, agent in enumerate(agents)))


WORDS = {"".join(word): kron(*map(PAULIS.get, word)) for size in range(1, 5) for word in product(PAULIS, repeat=size)}
OWN = [kron, ket, proj, same, near, spectrum, has_spectrum, multiplicity, positive, Space]
NUMPY = [np.array, np.diag, np.eye, np.sqrt, np.trace, np.linalg.matrix_rank]
NAMES = {"np": np, "i": 1j, **WORDS, **{each.__name__: each for each in OWN + NUMPY}}
