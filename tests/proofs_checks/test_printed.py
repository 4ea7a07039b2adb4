"""The formulas under test, at small arguments. A bound that is too generous would refute nothing."""

from fractions import Fraction as F
from math import log, pi

import numpy as np
import pytest

from causalspec.proofs_checks import printed

VALUES = [F(7), F(5), F(3), F(2), F(2), F(-1)]
V_4, V_5 = ((log(2 * pi * k) + 1.5772156649) / pi**2 - 1 / 6 for k in (4, 5))
"""The GUE's spacing variances V_k, with 1 + γ = 1.577…. V_1 to V_3 are 0.180, 0.249 and 0.290."""
FIRST_THREE = 5 * 0.180 + 4 * 0.249 + 3 * 0.290


@pytest.mark.parametrize(
    ("name", "arguments", "value"),
    [
        ("recursive_constraints", [3], [(1, range(2, 6)), (3, range(4, 6)), (5, range(0))]),
        ("open_wire", [(0, 3, 2)], 5),
        ("divisibility_depth", [2, 24], 3),
        ("divisibility_depth", [6, 24], 1),
        ("divisibility_depth", [3, 1], 0),
        ("bridge_amplitudes", [3, 6, 1, 2, 1], {4: 0, 11: 2, 15: 1}),
        ("same_time_threshold", [5, 3], 4),
        ("same_time_threshold", [3, 5], 4),
        ("block_means", [VALUES, 3], [5, 1]),
        ("distance_as_variance", [VALUES, 3], 14),
        ("distance_from_purity", [VALUES, 2], 7),
        ("purity_bound", [VALUES], 92),
        ("noise_distance", [[F(1, 2), F(1, 4), F(1, 4)]], F(1, 24)),
        ("range_bounds", [F(1, 5), 3], (F(3, 100), F(3, 10))),
        ("orbit_distance", [np.array([3, 0, 1]), np.array([1, 7, -1])], 17),
        ("forbidden_weight_bound", [9], 3),
        ("flow_gradient", [1 + 2j, 3 + 5j, 1j], -2),
        ("wishart_constant", [2], pytest.approx(11.65, abs=0.005)),
        ("wishart_constant", [4], pytest.approx(52.6, abs=0.05)),
        ("wishart_constant", [6], pytest.approx(4 * pi**2 * (35 / 12 + (FIRST_THREE + 2 * V_4 + V_5) / 36))),
    ],
)
def test_values(name, arguments, value):
    assert getattr(printed, name)(*arguments) == value


def test_the_rule_in_words_forbids_a_later_output_with_an_earlier_input():
    pairs = [frozenset({early, late}) for late in range(6) for early in range(late)]
    assert [pair for pair in pairs if not printed.passes_rule_in_words(pair)] == [{0, 3}, {0, 5}, {2, 5}]
