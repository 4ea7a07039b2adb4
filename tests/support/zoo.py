"""Processes of the kinds that papers print, built here from their definitions as plain arrays."""

from itertools import permutations, product
from math import factorial

import numpy as np

from causalspec.core.layout import Layout
from causalspec.symbolic import Dense
from causalspec.symbolic.numbers.recognition import closed_matrix

PLUS = np.array([1, 1]) / np.sqrt(2)


def classical(rule, dims):
    diagonal = np.zeros(dims)
    for outputs in product(*map(range, dims[1::2])):
        diagonal[tuple(int(digit) for pair in zip(rule(*outputs), outputs, strict=True) for digit in pair)] = 1
    return np.diag(diagonal.ravel()), Layout(dims)


def lugano(flip=0):
    def rule(*outputs):
        a, b, c = (bit ^ flip for bit in outputs)
        return ~b & c, ~c & a, ~a & b

    return classical(rule, (2,) * 6)


def four_party_function():
    """Araújo, Guérin and Baumeler's: an agent receives 1 if its predecessor alone of the others sends 1."""
    return classical(lambda *o: [o[k - 1] & ~o[k - 2] & ~o[k - 3] for k in range(4)], (2,) * 8)


def trit_function():
    return classical(lambda a, b, c: (b == 0 and c == 1, c == 0 and a == 1, a == 0 and b == 1), (2, 3) * 3)


def _paths(agents, size):
    """For each order: the index of the order, the past, each agent's two digits, and the future."""
    for control, order in enumerate(permutations(range(agents))):
        for line in product(range(size), repeat=agents + 1):
            digits = [line[order.index(agent) + side] for agent in range(agents) for side in (0, 1)]
            yield control, line[0], digits, line[-1]


def switch(size=2, agents=2, control=None, target=None, keep_target=False):
    orders = factorial(agents)
    control = np.ones(orders) / np.sqrt(orders) if control is None else control
    target = np.eye(size)[0] if target is None else target
    vector = np.zeros((*[size] * (2 * agents), orders, size), dtype=complex)
    for k, past, digits, future in _paths(agents, size):
        vector[(*digits, k, future)] += control[k] * target[past]
    columns = vector.reshape(-1, 1 if keep_target else size)
    return columns @ columns.conj().T, Layout([size] * (2 * agents) + [orders * (size if keep_target else 1), 1])


def open_switch():
    vector = np.zeros((2,) * 8)
    for k, past, digits, future in _paths(2, 2):
        vector[(k, past, *digits, k, future)] = 1
    return np.outer(vector, vector), Layout([1, 4, 2, 2, 2, 2, 4, 1], "PABF")


def reordered(process, order):
    array, layout = process
    wires = [2 * agent + side for agent in order for side in (0, 1)]
    moved = array.reshape(layout.dims * 2).transpose(wires + [len(wires) + wire for wire in wires])
    return moved.reshape(array.shape), Layout([layout.dims[wire] for wire in wires])


def channel(size=2, state=None):
    state = np.eye(size)[0] if state is None else state
    vector = np.kron(state, np.eye(size).ravel())
    return np.kron(np.outer(vector, vector.conj()), np.eye(size)), Layout([size] * 4)


def mixed(weight, first, second=None):
    """With white noise, unless there is a second process."""
    array, layout = first
    other = np.eye(len(array)) / layout.input_dimension if second is None else second[0]
    return weight * array + (1 - weight) * other, layout


def in_hadamard_basis(process):
    array, layout = process
    turn = np.kron(np.kron([[1, 1], [1, -1]], np.eye(4)), np.kron([[1, 1], [1, -1]], np.eye(len(array) // 16))) / 2
    return turn @ array @ turn, layout


def exact(process):
    array, layout = process
    return Dense(layout, closed_matrix(array, 1e-13))


KINDS = {
    "lugano permuted": lambda: reordered(lugano(), (1, 0, 2)),
    "four-party function": four_party_function,
    "function of trits": trit_function,
    "sum of trits": lambda: classical(lambda a, b, c: (0, a, (a + 2 * b + 1) % 3), (1, 3, 3, 3, 3, 1)),
    "noisy lugano": lambda: mixed(3 / 4, lugano()),
    "two functions": lambda: mixed(1 / 2, lugano(), lugano(1)),
    "switch permuted": lambda: reordered(switch(), (2, 1, 0)),
    "switch of plus": lambda: switch(target=PLUS),
    "uneven switch": lambda: switch(control=[3 / 5, 4j / 5]),
    "qutrit switch": lambda: switch(3),
    "switch with target": lambda: switch(keep_target=True),
    "open switch": open_switch,
    "noisy switch": lambda: mixed(2 / 3, switch()),
    "classical switch": lambda: mixed(1 / 2, switch(control=[1, 0]), switch(control=[0, 1])),
    "dephased switch": lambda: mixed(3 / 4, switch(), switch(control=PLUS * [1, -1])),
    "qutrit channel": lambda: channel(3),
    "two orders": lambda: mixed(1 / 3, channel(3), reordered(channel(3), (1, 0))),
    "two noisy orders": lambda: mixed(1 / 2, mixed(1 / 3, channel(2, PLUS), reordered(channel(), (1, 0)))),
}
