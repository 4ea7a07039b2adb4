"""A traceless GOE matrix and its real 2-local strings, fitted to a relative residual of 0.003."""

from collections.abc import Callable
from typing import Any

import baselines
import numpy as np
import scipy.sparse as sparse
from scipy.optimize import minimize

from causalspec.numeric.linear_algebra import pauli
from causalspec.verify import fit

RESIDUAL = 0.003


def goe(qubits: int) -> np.ndarray:
    draw = np.random.default_rng(qubits).standard_normal((2**qubits, 2**qubits))
    matrix = draw + draw.T
    return matrix - np.eye(len(matrix)) * np.trace(matrix) / len(matrix)


def real_strings(qubits: int) -> list[str]:
    return [letters for letters in pauli.local_strings(qubits, 2) if letters.count("Y") % 2 == 0][1:]


def ours(qubits: int) -> Callable[[], bool]:
    matrix, strings = goe(qubits), real_strings(qubits)
    return lambda: fit(matrix, target=strings, tolerance=RESIDUAL * np.linalg.norm(matrix), restarts=1).converged


def one_eigh(qubits: int) -> Callable[[], float]:
    matrix = goe(qubits)
    return lambda: np.linalg.eigh(matrix).eigenvalues[0]


def real_bfgs(qubits: int) -> Callable[[], bool]:
    """One call gives the cost and the gradient, and the start is ours. It does not form the unitary."""
    matrix, size = goe(qubits), 2**qubits
    strings = [sparse.coo_array(pauli.from_terms({letters: size**-0.5})) for letters in real_strings(qubits)]
    build, expand = baselines.stacked(strings)

    def work() -> bool:
        target = np.linalg.eigvalsh(matrix)
        enough = RESIDUAL**2 * (target @ target)

        def cost(coefficients: np.ndarray) -> tuple[float, np.ndarray]:
            own, vectors = np.linalg.eigh(build(coefficients))
            misses = own - target
            return misses @ misses, 2 * expand((vectors * misses) @ vectors.T)

        def stop(intermediate_result: Any) -> None:
            if intermediate_result.fun <= enough:
                raise StopIteration

        start = np.random.default_rng([0, 0]).standard_normal(len(strings))
        start *= np.linalg.norm(target) / np.linalg.norm(start)
        return bool(minimize(cost, start, jac=True, method="BFGS", callback=stop, options={"gtol": 0}).fun <= enough)

    return work
