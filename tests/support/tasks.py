"""Tasks and processes with known values, each built from its definition."""

from fractions import Fraction
from itertools import permutations, product
from math import lcm

import numpy as np
import sympy

from causalspec.core.layout import Layout
from causalspec.symbolic import Dense, Matrix, processes
from causalspec.symbolic.linear_algebra import matrices, tensors


def damping(gamma):
    """The Choi matrix of amplitude damping, as text."""
    return f"[[1,0,0,sqrt(1-{gamma})],[0,0,0,0],[0,0,{gamma},0],[sqrt(1-{gamma}),0,0,1-{gamma}]]"


def bit_flip(eta):
    return f"[[{eta},0,0,{eta}],[0,1-{eta},1-{eta},0],[0,1-{eta},1-{eta},0],[{eta},0,0,{eta}]]"


def haar_moment(copies):
    """∫ Choi(U)^⊗copies dU for qubits, on (in, out) of each copy in turn, by Weingarten's formula."""
    size = 2**copies
    swaps = [
        np.eye(size, dtype=int).reshape((2,) * copies + (size,)).transpose(*order, copies).reshape(size, size)
        for order in permutations(range(copies))
    ]
    gram = sympy.Matrix([[int((a * b).sum()) for a in swaps] for b in swaps])
    basis = gram.rref()[1]
    weights = gram.extract(basis, basis).inv()
    common = lcm(*(int(weight.q) for weight in weights))
    pairs = product(enumerate(basis), repeat=2)
    whole = sum(int(weights[i, j] * common) * np.kron(swaps[a], swaps[b]) for (i, a), (j, b) in pairs)
    interleaved = [wire for copy in range(copies) for wire in (copy, copies + copy)]
    return tensors.permute(Matrix.of_integers(whole, None, common), (2,) * (2 * copies), interleaved)


def transposition(uses):
    """The mean fidelity of turning uses of a qubit U into Uᵀ, which for qubits is as hard as inverting it."""
    # conj Choi(U) on the slots is Choi(U) up to Y on each wire, which keeps every class. Uᵀ swaps one copy's wires.
    wires = [1, *range(2, 2 * uses + 2), 0]
    moment = tensors.permute(haar_moment(uses + 1), (2,) * (2 * uses + 2), wires)
    return Dense(Layout((1, 2, *(2,) * (2 * uses), 2, 1)), moment / 4)


def which_copy():
    """Three slots hold random unitaries and the fourth a copy of one of them."""
    three = haar_moment(2).kron(Matrix.identity(16)) / 12
    places = ([0, 2, 3, 1], [2, 0, 3, 1], [2, 3, 0, 1])
    wires = ([wire for slot in place for wire in (2 * slot, 2 * slot + 1)] for place in places)
    return [Dense(Layout.qubits(4), tensors.permute(three, (2,) * 8, order)) for order in wires]


def _pure(paths, dims):
    vector = Matrix.sparse(
        {(int(np.ravel_multi_index(digits, dims)), 0): 1 for digits in paths}, (int(np.prod(dims)), 1)
    )
    return vector @ vector.dagger()


def open_switch():
    """The past and the future each hold the control and the target."""
    paths = [
        digits
        for t, j, k in product((0, 1), repeat=3)
        for digits in ((0, t, t, j, j, k, 0, k), (1, t, j, k, t, j, 1, k))
    ]
    return Dense(Layout((1, 4, 2, 2, 2, 2, 4, 1)), _pure(paths, (2,) * 8))


def _grenoble_futures(targets):
    """For each basis state of the future, the agents' vector (arXiv:2101.08796)."""
    futures = [Matrix.zeros(64, 1)] * 12
    for (first, second, third), target, middle, last in product(permutations(range(3)), targets, (0, 1), (0, 1)):
        s = int(second != (first + 1) % 3)
        wires = {first: (target, s), second: (s, middle), third: (middle, last)}
        state = int(np.ravel_multi_index((*wires[0], *wires[1], *wires[2]), (2,) * 6))
        futures[6 * last + 3 * (middle ^ s) + third] += Matrix.ket(state, 64)
    return futures


def grenoble(targets=(0,)):
    """With the future discarded, and the target in an equal superposition of these states."""
    stacked = Matrix.side_by_side(_grenoble_futures(targets))
    return Dense(Layout.qubits(3), stacked @ stacked.dagger() * Fraction(1, 3 * len(targets)))


def grenoble_with_future():
    parts = [matrices.kron([own, Matrix.ket(k, 12)]) for k, own in enumerate(_grenoble_futures((0,)))]
    vector = sum(parts[1:], parts[0])
    return Dense(Layout((*(2,) * 6, 12, 1)), vector @ vector.dagger() / 3)


def four_agents(is_causal):
    """A's output picks one of two chains through the others; or each agent's input depends on all the others."""

    def chains(a, b, c, d):
        return (0, 0, b, c) if a else (0, c, d, 1)

    def ring(*outputs):
        return [int(outputs[k - 1] and not outputs[k - 2] and not outputs[k - 3]) for k in range(4)]

    return processes.classical(chains if is_causal else ring, Layout.qubits(4))
