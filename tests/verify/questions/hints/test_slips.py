from itertools import permutations

import numpy as np
import pytest

from causalspec.numeric.linear_algebra import maps
from causalspec.numeric.random.sampling import random_circuit
from causalspec.verify import Layout, load
from causalspec.verify.questions.hints import slips
from causalspec.verify.questions.hints.slips import Repair


def circuit(dims):
    """Pure and generic, so that no wrong reading of it is a process."""
    return random_circuit(np.random.default_rng(0), Layout(dims))


@pytest.mark.parametrize(
    ("dims", "orders"),
    [
        ((3, 3, 3, 4), "0123 0213 1302 1032 3210"),
        ((1, 7, 13, 1), "0123 0213 1302 1032 3210"),
        ((1, 2, 2, 2, 2, 2), "012345 024135 135024 103254 543210"),
        ((2, 2, 2, 2, 2, 1), "012345 024135 135024 103254 543210"),
        ((1, 2, 2, 2, 2, 1), "012345 024135 135024 103254 543210 014523 230145 013245 014532 320145"),
        (
            (1, 2, 2, 2, 2, 2, 2, 1),
            "01234567 02461357 13570246 10325476 76543210 01672345 23450167 "
            "01243567 01672435 24350167 01325467 01673254 32540167",
        ),
        ((3, 3, 3, 3), " ".join(map("".join, permutations("0123")))),
    ],
)
def test_the_orders_in_which_people_store_wires(dims, orders):
    assert {"".join(map(str, order)) for order in slips._storage_orders(Layout(dims))} == set(orders.split())


@pytest.mark.parametrize(
    ("factors", "layouts"),
    [
        ((2, 1, 3), [(2, 3), (1, 2, 3, 1)]),
        ((4, 3), [(4, 3), (1, 4, 3, 1)]),
        ((4, 9), [(2, 2, 3, 3), (1, 2, 2, 3, 3, 1), (4, 9), (1, 4, 9, 1)]),
        ((2, 3, 5), [(1, 2, 3, 5), (2, 3, 5, 1)]),
        ((2, 3, 5, 7), [(2, 3, 5, 7), (1, 2, 3, 5, 7, 1), (2, 3, 35, 1), (1, 6, 5, 7), (1, 6, 35, 1)]),
        ((3, 3, 5, 7), [(3, 3, 5, 7), (1, 3, 3, 5, 7, 1)]),
        (
            (2, 2, 2, 3, 2, 2),
            [(2, 2, 2, 3, 2, 2), (1, 2, 2, 2, 3, 2, 2, 1), (2, 2, 2, 3, 4, 1), (1, 4, 2, 3, 2, 2), (1, 4, 2, 3, 4, 1)],
        ),
    ],
)
def test_other_layouts(factors, layouts):
    assert [layout.dims for layout in slips.other_layouts(factors, np.prod(factors))] == layouts


@pytest.mark.parametrize(
    ("dims", "wires"),
    [
        ((4, 4, 4, 4), [(1, 3), (0, 1), (2, 3), (0,), (1,), (2,), (3,)]),
        ((1, 2, 2, 1), [(1,), (2,)]),
        ((2, 3, 1, 1), [(1,), (0,)]),
        ((4, 4, 17, 1), [(1,)]),
    ],
)
def test_the_transposes_tried(dims, wires):
    assert slips._transposes(Layout(dims)) == wires


def test_a_transpose_is_known_by_the_digits_that_it_touches():
    assert slips._digits_of((0, 3), Layout((2, 3, 5, 7)), (2, 0, 1, 3)) == {(5, 2), (30, 7)}


@pytest.mark.parametrize("transposed", [(), (1, 3)])
@pytest.mark.parametrize("stored", [(0, 1, 2, 3), (1, 3, 0, 2), (3, 2, 1, 0)])
def test_each_slip_is_undone_on_unequal_wires(stored, transposed):
    layout = Layout((2, 3, 3, 2))
    data = maps.permute(maps.partial_transpose(circuit(layout.dims), layout.dims, transposed), layout.dims, stored)
    found = slips.repair(load(data / 3, dims=layout), layout, False, not transposed, set())
    assert found == Repair(layout, stored, transposed, "3")
    read = load(data, dims=layout, wires=",".join(map(layout.wire_name, stored)))
    assert np.allclose(slips.in_stored_order(read, stored).to_numpy(), data)


@pytest.mark.parametrize(("least", "may_be"), [(-0.009, True), (-0.011, False)])
def test_cholesky_rules_out_only_what_is_surely_negative(least, may_be):
    """The transpose of the maximally entangled state is the swap, with the eigenvalue −1."""
    wire = np.eye(2).ravel()
    process = load(np.outer(wire, wire) + (1 + least) * np.eye(4), tolerance=1e-3)
    assert slips._may_be_positive(process, (0,)) == may_be


@pytest.mark.parametrize(
    ("source", "dims", "found"),
    [
        (circuit((2, 2, 2, 2)), (2, 2, 2, 2), [((2, 2, 2, 2), None)]),
        (circuit((2, 2, 2, 2)) / 3, (2, 2, 2, 2), [((2, 2, 2, 2), "3")]),
        (circuit((1, 2, 2, 2, 2, 1)), (2, 2, 2, 2), [((1, 2, 2, 2, 2, 1), None)]),
        (circuit((1, 2, 2, 2, 2, 1)) / 3, (2, 2, 2, 2), [((1, 2, 2, 2, 2, 1), "3")]),
        (circuit((1, 2, 3, 1)), (2, 3), [((1, 2, 3, 1), None)]),
        (np.eye(6) / 3, (2, 3), [((1, 2, 3, 1), None), ((2, 3), "1.5")]),
        (np.eye(6), (2, 3), [((2, 3), "0.5")]),
        ("(IIII + IZZI)/3", (2, 2, 2, 2), [((2, 2, 2, 2), "3/4")]),
        ("(IIII + i IZZI)/2", (2, 2, 2, 2), []),
        ("IZZI", (2, 2, 2, 2), []),
    ],
    ids=range(10),
)
def test_repairs_that_need_no_factor_come_first(source, dims, found):
    process = load(source, dims=dims)
    assert [(each.layout.dims, each.factor) for each in slips.repairs(process, process.layout)] == found


@pytest.mark.parametrize("idle", [8, 10])
def test_a_short_sum_is_repaired_beyond_the_sizes_of_matrices(idle):
    rest = "I" * idle
    process = load(f"(IIII{rest} + IZZI{rest}/3 + IZII{rest}/3)/4", dims=(2, 2, 2, 2 ** (idle + 1)))
    assert slips.repairs(process, process.layout)[0] == Repair(process.layout, (0, 2, 1, 3))
