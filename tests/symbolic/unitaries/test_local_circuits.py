from random import Random

import pytest
from exact_samples import random_gates

from causalspec import Layout
from causalspec.symbolic import WeylSum, processes
from causalspec.symbolic.causality.validity import has_ordered_support
from causalspec.symbolic.unitaries import local_circuits
from causalspec.symbolic.unitaries.cliffords import Circuit
from causalspec.symbolic.unitaries.local_circuits import local_circuit

BLOCKS = {"same-party": [(0, 1), (2, 3)], "tied": [(0, 1), (2, 3)], "same-time": [(0, 2), (1, 3)]}


def placed(gates, block):
    return tuple((name, tuple(block[k] for k in sites)) for name, sites in gates)


@pytest.mark.parametrize("group", BLOCKS)
@pytest.mark.parametrize("count", [2, 3, 6])
def test_an_order_that_a_member_of_the_group_hid_is_found_again(group, count):
    random, (first, second) = Random(count), BLOCKS[group]
    for _ in range(3):
        names = [random.choice("XYZ") + "I" + "".join(random.choices("IXYZ", k=2)) for _ in range(count)]
        gates = random_gates(random, 2, 20)
        others = gates if group == "tied" else random_gates(random, 2, 20)
        hiding = Circuit(placed(gates, first) + placed(others, second))
        w = hiding.apply(WeylSum.paulis(dict.fromkeys(["IIII", "IIZI", *names], 1)))
        circuit = local_circuit(w, (1, 0), group)
        assert has_ordered_support(circuit.apply(w), (1, 0))
        assert all(set(sites) <= set(first) or set(sites) <= set(second) for _, sites in circuit.gates)
        assert group != "tied" or circuit.matrix(first) == circuit.matrix(second)


def test_three_commuting_strings_move_together_onto_a_large_input():
    random = Random(0)
    for _ in range(3):
        hiding = Circuit(random_gates(random, 4, 20))
        w = hiding.apply(WeylSum.paulis({"ZIII": 1, "IZII": 2, "IIZI": 3}, Layout((8, 2))))
        assert has_ordered_support(local_circuit(w, (0,), "same-party").apply(w))


def test_no_gate_is_used_where_none_is_needed_and_none_helps_where_the_order_is_obstructed():
    assert local_circuit(WeylSum.paulis({"IZZI": 1, "XIYI": 1}), (0, 1), "same-party") == Circuit(())
    assert local_circuit(processes.ocb(), (0, 1), "same-time") is None


@pytest.mark.parametrize(("most", "is_found"), [(2, True), (1, False)])
def test_the_number_of_generators_is_limited(monkeypatch, most, is_found):
    monkeypatch.setattr(local_circuits, "_MOST_GENERATORS", most)
    assert (local_circuit(WeylSum.paulis({"IZZI": 1}), (0, 1), "same-party") is not None) == is_found
