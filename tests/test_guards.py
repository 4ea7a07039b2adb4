"""Each guard has a case on either side of its edge: one that it refuses, by name, and one that it lets through."""

from fractions import Fraction

import numpy as np
import pytest

from causalspec import numeric, symbolic
from causalspec.core.games import Game
from causalspec.core.options import positive, whole
from causalspec.numeric.accuracy import tolerance
from causalspec.numeric.causality import output_space
from causalspec.numeric.games import instruments
from causalspec.numeric.linear_algebra import pauli
from causalspec.numeric.linear_algebra.spectra import cluster
from causalspec.numeric.optimize.search import minimise
from causalspec.numeric.random.typicality import Plan, balanced_layout
from causalspec.symbolic import Dense, Family, Matrix, Spectrum, WeylSum, number, processes
from causalspec.symbolic.numbers.algebraic import real_root
from causalspec.verify import InputError, Layout

ONE, TWO = Layout.qubits(1), Layout.qubits(2)
Z = np.diag([1.0, -1.0])
PASS = numeric.choi(np.eye(2))[None, None]


def ones(rows, columns):
    return Matrix.of([[1] * columns] * rows)


def game(settings=(2,), outcomes=(2,), entry=((1,), (1,))):
    return Game("g", settings, outcomes, {entry: Fraction(1)})


# A function of one argument; a value that it takes; values that it refuses; a word of the refusal.
GUARDS = {
    "whole": (lambda n: whole("n", n), 1, [0, 1.0, "1"], "whole number"),
    "positive": (lambda x: positive("x", x), 0.5, [0, np.inf, np.nan, "1"], "positive"),
    "tolerance": (lambda t: tolerance.resolve(t, Z), 0.5, [0, -1, np.inf], "positive"),
    "game agents": (lambda outcomes: game(outcomes=outcomes), (2,), [(), (2, 2)], "each agent"),
    "game sizes": (lambda n: game((n,), (1,), ((0,), (0,))), 1, [0], "at least one"),
    "game entry": (lambda entry: game(entry=entry), ((1,), (1,)), [((2,), (0,)), ((0,), (-1,))], "outside"),
    "array size": (lambda n: numeric.is_valid(np.eye(n), ONE), 4, [2, 8], "size"),
    "pauli letters": (pauli.masks, "IXYZ", ["", "IA"], "I, X, Y and Z"),
    "qubit count": (pauli.count_qubits, 8, [3, 6, 12], "power of 2"),
    "string lengths": (numeric.PauliSpan, ["ZI", "IZ"], [["Z", "IZ"]], "same length"),
    "generators": (lambda g: minimise(Z, numeric.PauliSpan("Z"), g), [Z], [[], [Z, np.eye(4)]], "generator"),
    "zero generators": (lambda g: minimise(Z, numeric.PauliSpan("Z"), g), [Z, 0 * Z], [[0 * Z]], "zero"),
    "group without agents": (lambda g: minimise(Z, numeric.PauliSpan("Z"), g), "global", ["tied"], "agents"),
    "float depth": (cluster(np.ones(4), 1e-9).depth, 2, [1, 0], "d ≥ 2"),
    "exact depth": (Spectrum.of_values([1, 1]).depth, 2, [1, 0], "d ≥ 2"),
    "float spectrum": (lambda v: numeric.distance_squared(v, ONE), [0.5] * 4, [[1, 1], [1, 1, 0, np.nan]], "."),
    "exact spectrum": (Spectrum.of_values, {1: 1}, [[], {1: 0}, [symbolic.sqrt(-1)]], "real eigenvalues"),
    "float sizes": (lambda n: numeric.unitary_between(np.eye(2), np.eye(n)), 2, [4], "sizes"),
    "float obstruction": (
        lambda layout: output_space.same_time_obstruction(np.eye(layout.dimension), layout),
        TWO,
        [ONE, Layout.qubits(3)],
        "two agents",
    ),
    "exact obstruction": (
        lambda layout: symbolic.same_time_obstruction(processes.white_noise(layout)),
        TWO,
        [ONE, Layout.qubits(3)],
        "two agents",
    ),
    "float probability": (lambda n: numeric.probability(np.eye(4), [np.eye(n)]), 4, [2], "size"),
    "exact probability": (
        lambda n: symbolic.probability(processes.white_noise(ONE), [ones(n, n)]),
        4,
        [2],
        "Choi operator",
    ),
    "strategy agents": (lambda n: instruments.correlations(np.eye(4), ONE, [PASS] * n), 1, [0, 2], "agents"),
    "instrument": (
        lambda choi: instruments.correlations(np.eye(4), ONE, [choi]),
        PASS,
        [2 * PASS, PASS[..., :2, :2], PASS + 1e-3 * np.eye(4, k=1), np.eye(4)[[0, 2, 1, 3]][None, None]],
        "not an instrument",
    ),
    "columns": (lambda e: Plan(((2, 2),), ensemble=e, columns=4), "wishart", ["spiked", "valid"], "Wishart"),
    "qubits for agents": (lambda qubits: balanced_layout(qubits, 3), 6, [5], "at least 6"),
    "sum of matrices": (lambda shape: ones(2, 3) + ones(*shape), (2, 3), [(3, 2), (2, 2)], "shapes"),
    "product of matrices": (lambda shape: ones(2, 3) @ ones(*shape), (3, 1), [(2, 3)], "shapes"),
    "dense operator": (lambda shape: Dense(ONE, ones(*shape)), (4, 4), [(4, 2), (2, 4)], "size 4"),
    "sum of operators": (lambda s: WeylSum.paulis({"ZZ": 1}) + WeylSum.paulis({s: 1}), "XX", ["XXXX"], "dims"),
    "exact letters": (lambda letters: WeylSum.paulis({letters: 1}), "YZ", ["YA"], "I, X, Y and Z"),
    "even root": (lambda x: number(x).root(4), 2, [-2], "negative"),
    "root index": (lambda k: real_root([Fraction(c) for c in (-2, 0, 1)], k), 1, [2, -1], "2 real roots"),
    "family values": (
        lambda values: Family.linear({"x": number(1)}).at(values, number(0)),
        {"x": 1},
        [{"y": 1}],
        "No value",
    ),
}


@pytest.mark.parametrize("name", GUARDS)
def test_a_guard_refuses_only_what_lies_beyond_it(name):
    function, taken, refused, word = GUARDS[name]
    function(taken)
    for value in refused:
        with pytest.raises(InputError, match=word):
            function(value)
