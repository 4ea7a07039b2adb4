from fractions import Fraction
from itertools import permutations

import pytest

from causalspec.core.cones import CLASSES, Network, Roles, chosen_classes
from causalspec.core.errors import InputError
from causalspec.core.layout import Layout

ALL = (0, 1, 2, 3)


def network(name, dims, outcomes=1):
    return Network(name, Roles.of(Layout(dims)), outcomes)


def test_classes_are_chosen_smallest_first():
    assert chosen_classes(None) == list(CLASSES)
    assert chosen_classes("General, qc-cc qc-cc") == chosen_classes(["general", "QC-CC"]) == ["qc-cc", "general"]
    for given, message in [(" , ", "at least one"), ("qc-cc,qcqc", "Did you mean 'qc-qc'")]:
        with pytest.raises(InputError, match=message):
            chosen_classes(given)


@pytest.mark.parametrize(
    ("dims", "order", "past", "slots", "future"),
    [
        ((2, 2, 2, 2), None, "", "AB", ""),
        ((2, 1, 2, 3, 1, 2), None, "C", "B", "A"),
        ((2, 1, 1, 2, 2, 2, 3, 1, 1, 3), None, "BE", "C", "AD"),
        ((1, 1, 2, 2), None, "", "B", ""),
        ((1, 2, 2, 1), None, "A", "", "B"),
        ((1, 2, 2, 1), (1, 0), "", "BA", ""),
        ((2, 2, 1, 2, 2, 1, 2, 2), (0, 1, 2, 3), "", "ABCD", ""),
    ],
)
def test_roles(dims, order, past, slots, future):
    roles = Roles(Layout(dims), order) if order else Roles.of(Layout(dims))
    assert roles.named() == {"past": list(past), "slots": list(slots), "future": list(future)}
    ends = [("past", past), ("future", future)]
    assert roles.notes() == [f"The global {role} is {' with '.join(names)}." for role, names in ends if names]


@pytest.mark.parametrize(
    ("past", "slots", "future", "covered"),
    [(0, 3, 0, True), (0, 3, 1, True), (1, 2, 1, True), (0, 4, 0, False), (1, 3, 0, False), (0, 3, 2, False)],
)
def test_separability_is_qc_cc_for_three_agents_and_a_future(past, slots, future, covered):
    assert Roles.of(Layout((1, 2) * past + (2, 2) * slots + (2, 1) * future)).separable_is_qc_cc == covered


EITHER_ORDER = [(0, 1, (0,), (0,)), (0, 2, (2,), (1,)), (1, 3, (0, 1, 2), (1,)), (2, 3, (0, 2, 3), (0,))]


@pytest.mark.parametrize(
    ("name", "nodes", "blocks", "binding"),
    [
        ("parallel", [(), ALL], [(0, 1, (0, 2), (0, 1))], [0]),
        ("fixed-order", [(), (0, 1), ALL], [(0, 1, (0,), (0,)), (1, 2, (0, 1, 2), (1,))], [1]),
        *((name, [(), (0, 1), (2, 3), ALL], EITHER_ORDER, [2, 3]) for name in CLASSES[2:5]),
        ("general", [(), (0, 1), (2, 3), ALL, ALL], [*EITHER_ORDER, (3, 4, ALL, ())], [4]),
    ],
)
def test_the_networks_of_two_agents(name, nodes, blocks, binding):
    found = network(name, (2, 3, 5, 7))
    assert found.nodes == nodes and [(b.source, b.target, b.wires, b.agents) for b in found.blocks] == blocks
    assert [k for k, binds in enumerate(found.binding) if binds] == binding
    assert [b.positive for b in found.blocks] == [name != "general" or not b.agents for b in found.blocks]


@pytest.mark.parametrize(
    ("name", "sizes"),
    [
        # (nodes, blocks) for one outcome and for two; then the same with a global future.
        ("parallel", [(2, 1), (4, 3), (3, 2), (4, 3)]),
        ("fixed-order", [(4, 3), (6, 5), (5, 4), (6, 5)]),
        ("qc-cc", [(11, 15), (18, 27), (17, 21), (18, 27)]),
        ("separable-sum", [(11, 15), (13, 17), (17, 21), (19, 23)]),
        ("qc-qc", [(8, 12), (10, 14), (9, 13), (10, 14)]),
        ("general", [(9, 13), (10, 14), (9, 13), (10, 14)]),
    ],
)
def test_the_networks_of_three_agents(name, sizes):
    networks = [network(name, (2,) * 6 + future, outcomes) for future in ((), (3, 1)) for outcomes in (1, 2)]
    assert [(len(found.nodes), len(found.blocks)) for found in networks] == sizes
    for found in networks:
        orders = [sum((found.blocks[k].agents for k in path), ()) for path in found.paths]
        assert orders == ([(0, 1, 2)] if name in CLASSES[:2] else list(permutations(range(3))))
        assert {found.blocks[path[-1]].target for path in found.paths} == {len(found.nodes) - found.outcomes}
        assert all(
            [found.depths[found.blocks[k].target] - 1 for k in path] == [*range(len(path))] for path in found.paths
        )
        assert found.called_before(found.paths[0][-1]) == orders[0]


def test_a_block_that_meets_another_must_be_positive_itself():
    assert network("qc-qc", (2,) * 6).binding == [False] * 3 + [True] * 9


@pytest.mark.parametrize("name", CLASSES)
def test_with_no_slot_the_past_leads_to_the_future(name):
    found = network(name, (1, 2, 3, 1))
    assert found.nodes == [(1,), (1, 2)] and found.binding == [True] and found.paths == [(0,)]


def test_white_noise_calls_either_agent_first():
    found = network("qc-cc", (2, 3, 5, 7), 3)
    assert found.white == [Fraction(1, n) for n in (4, 10, 20, 20, *[60] * 6)]
    assert found.white_outcome == Fraction(1, 30)
    assert (found.inputs_beyond((0, 1)), found.outputs_beyond((0, 1)), found.size((1, 2))) == (5, 7, 15)


def test_classes_that_are_equal_have_one_shape():
    assert len({network(name, (2,) * 4).shape for name in CLASSES}) == 4
    assert len({network(name, (2,) * 6).shape for name in CLASSES}) == 5
