from itertools import product
from random import Random

import pytest
from exact_samples import random_gates

from causalspec import Layout
from causalspec.symbolic import WeylSum
from causalspec.symbolic.causality.validity import has_ordered_support
from causalspec.symbolic.unitaries.cliffords import Circuit
from causalspec.symbolic.unitaries.global_circuits import global_circuit


def scrambled(random, layout, pairs, central):
    """Generators of this algebra, after a random circuit."""
    qubits = len(layout.sites)
    places = [*product(range(pairs), "XZ"), *product(range(pairs, pairs + central), "Z")]
    w = WeylSum.paulis({"I" * k + letter + "I" * (qubits - k - 1): 1 for k, letter in places}, layout)
    return Circuit(random_gates(random, qubits, 60)).apply(w)


@pytest.mark.parametrize(
    ("dims", "order", "room"),
    [
        # The most central strings beside 0, 1, 2, … pairs: one for each free input qubit, and one for each link.
        ((2, 2, 2, 2), (1, 0), [3, 2, 0, -1]),
        ((2, 2, 2, 2, 2, 2), (2, 0, 1), [5, 4, 2, 0, -1]),
        ((1, 4, 4, 2), (0, 1), [4, 2, 0, -1]),
        ((4, 1, 2, 4), (0, 1), [3, 2, 1, 0, -1]),
    ],
)
def test_a_circuit_is_found_exactly_when_the_inputs_hold_the_algebra(dims, order, room):
    layout, random = Layout(dims), Random(0)
    for pairs, most in enumerate(room):
        for central in range(most + 2):
            w = scrambled(random, layout, pairs, central)
            circuit = global_circuit(w, order)
            assert circuit is None if central > most else has_ordered_support(circuit.apply(w), order)


@pytest.mark.parametrize(("string", "gates"), [("IIZI", 0), ("XIYI", 0), ("ZIIZ", 1)])
def test_gates_that_the_order_does_not_need_are_dropped(string, gates):
    assert len(global_circuit(WeylSum.paulis({string: 1}), (0, 1)).gates) == gates
    assert global_circuit(WeylSum.paulis({"XIII": 1, "IIYI": 1}), (0, 1)).gates == ()
