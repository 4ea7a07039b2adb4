import numpy as np
import pytest

from causalspec.numeric.linear_algebra.maps import kron
from causalspec.verify import analyze


def messages(source, **options):
    return [violation.message.split(":")[0] for violation in analyze(source, tolerance=1e-3, **options).violations]


def test_forbidden_strings_are_listed_largest_first_with_their_coefficients():
    assert messages({"II": 0.5, "IZ": 0.1, "XY": -0.2, "ZZ": 0.05j, "XX": 1e-4, "ZI": 0.1}) == [
        "‖W − W†‖/2 is 0.1.",
        f"The forbidden part has norm {2 * (0.0525 + 1e-8) ** 0.5:.6g}.",
        "XY (coefficient -0.2)",
        "IZ (coefficient 0.1)",
        "ZZ (coefficient 0+0.05j)",
    ]


def test_beyond_qubits_forbidden_parts_are_listed_by_their_wires():
    z, one = np.diag([1.0, 0, -1]), np.eye(3)
    w = np.eye(9) / 3 + 0.01 * kron([one, z]) + 0.1 * kron([z, z]) + 0.1 * kron([z, one])
    assert messages(w, dims=(3, 3))[1:] == [
        "The part on A_I A_O has norm 0.2",
        f"The part on A_O has norm {0.01 * 6**0.5:.6g}",
    ]


@pytest.mark.parametrize(
    ("diagonal", "found", "distance"),
    [
        ([1.5, 1.5, -0.5, -0.5], ["The eigenvalue -0.5 is negative."], None),
        ([1.0] * 4, ["The trace is 4; it must be D_O = 2."], None),
        ([0.7, 0.7, 0.3, 0.3], [], 0),
    ],
)
def test_only_a_state_has_a_distance(diagonal, found, distance):
    assert messages(np.diag(diagonal)) == found
    quantity = analyze(np.diag(diagonal)).distance_squared
    assert (quantity and quantity.approx) == distance


@pytest.mark.parametrize("numeric", [False, True])
def test_the_distance_is_a_lower_bound_where_the_chain_has_memory(numeric):
    """In blocks of 2, the spectrum (2, 1, 1, 0, …) is off by 1/2 four times; in one block of 4 it is off by 1 twice."""
    found = analyze("[[2,0,0,0],[0,1,0,0],[0,0,1,0],[0,0,0,0]]", dims=(1, 2, 1, 2), numeric=numeric).arrangements
    assert [(each.distance_squared.approx, each.distance_attained) for each in found] == [(1 / 16, False)] * 2 + [
        (2 / 16, True)
    ]


@pytest.mark.parametrize(
    ("source", "options", "g"),
    [
        ("II/2 + 1e-25 (XI + 2 IY)", {"numeric": True}, 1),
        ("II/2 + 1e-35 (XI + 2 IY)", {"numeric": True}, 4),
        ("II/2 + 1e-12 (XI + 2 IY)", {"numeric": True, "tolerance": 1e-9}, 4),
        ("II,0.500000\nXI,0.000101\nIY,0.000203", {}, 1),
    ],
)
def test_thirty_digits_split_what_neither_the_arithmetic_nor_the_data_blurs(source, options, g):
    found = analyze(source, digits=30, **options)
    assert found.multiplicity_gcd == g and sum(
        each.approx * each.multiplicity for each in found.spectrum
    ) == pytest.approx(2)
