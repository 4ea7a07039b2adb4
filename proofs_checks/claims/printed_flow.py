"""Algorithm 1 line by line as its box prints it, for two qubit agents, the order A ≺ B and same-party generators."""

from collections.abc import Sequence
from functools import cache
from itertools import product

import numpy as np

from ...numeric.linear_algebra import pauli
from .. import printed

LONGEST_STEP = 0.25
"""The box leaves open the range of its line search, the size of its noise and its ε."""
_NOISE, _EPSILON = 1e-3, 1e-9
_LENGTHS = LONGEST_STEP * 0.6 ** np.arange(28)
_ITERATIONS, _PATIENCE = 300, 10


@cache
def _strings() -> tuple[np.ndarray, np.ndarray]:
    """The targets P and the generators G."""
    pairs = ["".join(letters) for letters in product("IXYZ", repeat=2)]
    targets = [a + b + "I" for a in pairs for b in "XYZ"] + [a + "III" for a in "IXYZ"]
    generators = [pair + "II" for pair in pairs[1:]] + ["II" + pair for pair in pairs[1:]]
    return np.array(list(map(pauli.string_matrix, targets))), np.array(list(map(pauli.string_matrix, generators)))


def run_algorithm_1(h: np.ndarray, rng: np.random.Generator, signs: Sequence[int], goal: float) -> float:
    """The norm of the forbidden part at the end. The line search tries steps with these signs, and no step."""
    targets, generators = _strings()
    duals = targets.reshape(len(targets), -1).conj().T / len(h)
    steps = np.append(0, np.outer(signs, _LENGTHS))

    def overlaps(stack: np.ndarray) -> np.ndarray:
        """⟨P, M⟩ for each M and each P."""
        return stack.reshape(-1, h.size) @ duals

    idle, forbidden = 0, np.inf
    for _ in range(_ITERATIONS):
        commutators = generators @ h - h @ generators
        g = printed.flow_gradient(overlaps(commutators), overlaps(h), 1j).sum(axis=1)
        g = g / (np.linalg.norm(commutators, axis=(1, 2)) / np.sqrt(len(h)) + _EPSILON)
        direction = g / np.linalg.norm(g) + _NOISE * rng.standard_normal(len(g))
        angles, vectors = np.linalg.eigh(np.tensordot(direction, generators, 1))
        unitaries = (vectors * np.exp(-1j * steps[:, None, None] * angles)) @ vectors.conj().T
        images = unitaries @ h @ unitaries.conj().mT
        best = int(np.linalg.norm(overlaps(images), axis=1).argmax())
        h = images[best]
        idle = idle + 1 if steps[best] == 0 else 0
        forbidden = float(np.linalg.norm(h - np.tensordot(overlaps(h)[0], targets, 1)))
        if forbidden <= goal or idle == _PATIENCE:
            break
    return forbidden
