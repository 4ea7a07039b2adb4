from itertools import permutations

import numpy as np
import pytest

from causalspec.core.layout import Layout
from causalspec.numeric.causality.sectors import Sectors
from causalspec.numeric.causality.spans import OrderedSpan, ValidSpan
from causalspec.numeric.linear_algebra.maps import replace
from causalspec.numeric.linear_algebra.pauli import from_terms
from causalspec.numeric.random.sampling import ginibre


@pytest.mark.parametrize("dims", [(3, 2, 1, 4), (2, 1, 2, 3, 1, 2)])
def test_each_sector_against_partial_traces(dims):
    layout, matrix = Layout(dims), ginibre(np.random.default_rng(0), 24, 24)
    sectors = Sectors(matrix, layout)
    for selected, touched in zip(np.eye(len(sectors.weights), dtype=bool), sectors.touches.T, strict=True):
        part = matrix
        for wire in layout.wires:
            part = part - replace(part, dims, [wire]) if touched[wire] else replace(part, dims, [wire])
        assert np.allclose(sectors.project(matrix, selected), part)
        assert sectors.norm(selected) == pytest.approx(np.linalg.norm(part))
    spans = [(sectors.outside(order), OrderedSpan(layout, order)) for order in permutations(range(layout.agents))]
    for selected, span in [*spans, (sectors.forbidden, ValidSpan(layout))]:
        assert np.allclose(sectors.project(matrix, selected) + span.project(matrix), matrix)


@pytest.mark.parametrize(
    ("strings", "orders", "signals"),
    [
        (["ZIIIII"], ["ABC", "ACB", "BAC", "BCA", "CAB", "CBA"], []),
        (["YIIIIZ"], ["BCA", "CAB", "CBA"], [(2, (0,))]),
        (["IIIZXI", "YIIIZZ"], ["BCA"], [(1, (2,)), (2, (0,))]),
        (["XIIZYI"], ["ABC", "BAC", "BCA", "CBA"], [(1, (0, 2))]),
        (["IZZIII", "ZIIZII"], [], [(0, (1,)), (1, (0,))]),
        (["IZIZII"], [], []),
    ],
)
def test_the_orders_and_signals_of_pauli_strings(strings, orders, signals):
    sectors = Sectors(from_terms(dict.fromkeys(strings, 1)), Layout.qubits(3))
    assert ["".join("ABC"[k] for k in order) for order in sectors.orders(1e-9, 9)] == orders
    assert len(sectors.orders(1e-9, 2)) == min(2, len(orders)) and len(sectors.orders(12, 9)) == 6
    assert [(sender, group) for sender, group, part in sectors.signals() if sectors.norm(part) > 1e-9] == signals
