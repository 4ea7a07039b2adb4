"""Corners, telling points, and the members at which a family is tried."""

from fractions import Fraction

import pytest

from causalspec.verify import InputError
from causalspec.verify.questions.scan.assertions.bounds import bounds_in
from causalspec.verify.questions.scan.assertions.regions import Region, members, spelled, telling_points, valid_points
from causalspec.verify.questions.scan.assertions.subject import Subject
from causalspec.verify.reading.expressions.scalars import read_number
from causalspec.verify.reading.manuscripts.manuscript import Manuscript
from causalspec.verify.reading.options import Options


def region(text):
    return Region(bounds_in(text))


@pytest.mark.parametrize(
    ("text", "corners"),
    [
        ("x ≥ 1; y ≥ 0; x + 2 y ≤ 5", {(1, 0), (5, 0), (1, 2)}),
        ("-3 ≤ x ≤ 20; 2 ≤ y ≤ 3; x + y ≤ 99", {(-3, 2), (-3, 3), (20, 2), (20, 3)}),
        ("x ≥ 0; 0 ≤ y ≤ 1", None),
        ("x ≤ 0; 0 ≤ y ≤ 1", None),
        ("1 ≤ x ≤ 0; 0 ≤ y ≤ 1", None),
        ("0 ≤ x ≤ 1; 0 ≤ y ≤ 1; x y ≤ 1/2", None),
    ],
)
def test_the_corners_of_a_polytope(text, corners):
    found = region(text).corners(["x", "y"])
    assert (found and {(each["x"].fraction(), each["y"].fraction()) for each in found}) == corners


def test_a_range_is_real():
    with pytest.raises(InputError, match="must be real"):
        region("0 ≤ x ≤ 1 + i")


def test_every_piece_of_a_line_has_a_point():
    conditions = region("7 ≤ x; x^2 ≤ 50").conditions
    points = [each["x"] for each in telling_points(conditions, ["x"])]
    signs = {((x - 7).sign(), (x * x - 50).sign()) for x in points}
    assert signs == {(-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1), (1, 0), (1, 1)}
    assert len(str(points[0])) == 1 and [len(str(x)) for x in points] == sorted(len(str(x)) for x in points)


def test_valid_points_of_two_parameters():
    """A thin strip round x y² = 7, which the grid itself misses."""
    found = list(valid_points(region("7 ≤ x y^2 ≤ 7.01; x ≥ 1").conditions, ["x", "y"]))
    assert found and all(7 <= complex(each["x"] * each["y"] ** 2).real <= 7.01 and each["x"] >= 1 for each in found)
    assert spelled({"y": "1", "x": "2"}) == "x = 2, y = 1"


def tried(right, bounds):
    manuscript = Manuscript(f"W = {right}", Options())
    return list(members(Subject(manuscript, manuscript.equations(0)[0]), bounds and bounds_in(bounds)))


@pytest.mark.parametrize(
    ("bounds", "low", "high", "ends"),
    [(None, 0, 1, {0, 1}), ("0 < p ≤ 3", 0, 3, {3}), ("2 ≤ p < 6", 2, 6, {2}), ("1/2 < p < 1", 0.5, 1, set())],
)
def test_a_family_is_tried_at_its_closed_ends_and_within(bounds, low, high, ends):
    found = tried("II/(1 + p)", bounds)
    values = [read_number(each["p"], in_cell=False).terms.get(()) for each, _ in found]
    values = [value.fraction() if value else Fraction(0) for value in values]
    assert set(values) == ends | {low + (high - low) * share for share in (0.25, 0.5, 0.75)}
    assert [each.family.terms[()].trace() for _, each in found] == [4 / (1 + p) for p in values]


def test_an_angle_runs_to_pi():
    assert {str(each.family.terms[()].trace()) for _, each in tried("(2 + cos(θ)) II/4", None)} >= {"1", "2", "3"}


@pytest.mark.parametrize(
    ("right", "bounds", "names"),
    [
        ("q II/(1 + p)", "0 < p < 1; 0 < q < 1", {"p", "q"}),
        ("q II/(1 + p)", "0 < p < 1", set()),
        ("q II/(1 + p)", "0 < p < 1; 0 < q < 1; r < 1", set()),
        ("q r II/(1 + p)", None, set()),
        ("II", None, set()),
    ],
)
def test_at_most_two_parameters_each_with_an_interval(right, bounds, names):
    assert {name for values, _ in tried(right, bounds) for name in values} == names
