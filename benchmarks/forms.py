"""Choosing the printed form of an operator: one with structure, and one that has none to find."""

from collections.abc import Callable

import numpy as np

from causalspec.symbolic import Dense, Matrix
from causalspec.verify import Layout, latex, load
from causalspec.verify.backends.exact import Exact


def noisy_switch(size: int) -> Dense:
    """The switch with an open past and future, three parts to one of white noise."""
    vector = np.zeros((2,) * 8, dtype=int)
    for past, middle, future in np.ndindex(2, 2, 2):
        vector[0, past, past, middle, middle, future, 0, future] = 1
        vector[1, past, middle, future, past, middle, 1, future] = 1
    entries = 48 * np.outer(vector, vector) + np.eye(size, dtype=int)
    return Dense(Layout([1, 4, 2, 2, 2, 2, 4, 1], "PABF"), Matrix.of_integers(entries, denominator=64))


def printed(style: str, size: int) -> Callable[[], str]:
    w = noisy_switch(size)
    return lambda: str(latex(w, style=style))


def operator(size: int) -> Callable[[], np.ndarray]:
    return lambda: noisy_switch(size).matrix.to_numpy()


def reads_back(text: str, expected: np.ndarray) -> bool:
    return np.allclose(load(text).to_numpy(), expected)


def fruitless_search(size: int) -> Callable[[], bool]:
    """Low rank and a sparse support pass the first tests for a ket and a mixture, and so cost the most."""
    rng = np.random.default_rng(size)
    columns = rng.integers(-9, 10, (size, 2)) * (rng.random((size, 2)) < 0.4)
    w = Dense(Layout.qubits(size.bit_length() // 2), Matrix.of_integers(columns @ columns.T))
    return lambda: Exact(w.layout, w).printer._shortest_formula is None
