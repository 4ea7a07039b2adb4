from dataclasses import astuple, replace

import numpy as np
import pytest

from causalspec.numeric.accuracy import tolerance as policy
from causalspec.numeric.accuracy.error_bounds import Accuracy, doubt_of, vanishing
from causalspec.numeric.accuracy.rounding import RoundedEntries
from causalspec.numeric.accuracy.tolerance import Allowance

MATRIX = np.diag([3.0, 4, 0])
RADII = np.diag([0.003, 0.004, 0])
ROUNDED = Accuracy(Allowance(1e-4, 2e-4), RoundedEntries(np.array([RADII, 5 * RADII])), entry_error=0.004, printed=True)


def near(*values):
    return pytest.approx(values, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("allowance", "floor", "rounding"),
    [
        (lambda a: a.frobenius, 1, 0.005),
        (lambda a: a.eigenvalue, 1, 0.004),
        (lambda a: a.gap, 1, 0.008),
        (lambda a: a.trace, 1, 0.007),
        (lambda a: a.along(MATRIX), 5, 0.025),
        (lambda a: a.expectations(np.eye(3)[:, :2])[1], 1, 0.004),
        (lambda a: a.scaled(3).trace, 3, 0.021),
    ],
)
def test_an_allowance_is_the_floor_plus_the_rounding_and_its_ceiling_covers_cut_digits(allowance, floor, rounding):
    assert astuple(allowance(ROUNDED)) == near(floor * 1e-4 + rounding, floor * 2e-4 + 2 * 5 * rounding)
    assert astuple(allowance(replace(ROUNDED, rounding=None))) == near(floor * 1e-4, floor * 2e-4)


def test_the_floor_of_each_kind_of_data():
    solver, finest = 5 * policy.SUPPLIED, policy.finest(MATRIX)
    digits, doubles = Accuracy.of_digits(MATRIX, ROUNDED.rounding), Accuracy.of_doubles(MATRIX, 0.01)
    for accuracy, floor, entry_error, printed in [
        (Accuracy.of_doubles(MATRIX), Allowance.of(solver), 0, False),
        (doubles, Allowance.of(0.03), 0.01, False),
        (Accuracy.of_doubles(1j * MATRIX, 0.01), Allowance.of(0.03 * 2**0.5), 0.01, False),
        (Accuracy.of_exact(MATRIX), Allowance.of(finest), 0, False),
        (digits, Allowance(finest, 10 * solver), 0.004, True),
        (digits.overridden(0.5, MATRIX), Allowance.of(0.5), 0.004, False),
        (digits.overridden(1e-30, MATRIX), Allowance.of(finest), 0.004, False),
        (doubles.scaled(3), Allowance.of(0.09), 0.03, False),
        (Accuracy.of_sum(MATRIX, [doubles, doubles]), Allowance.of(0.06), 0.02, False),
        (Accuracy.of_sum(0 * MATRIX, [Accuracy.of_doubles(MATRIX)] * 2), Allowance.of(solver), 0, False),
        (
            Accuracy.of_sum(MATRIX, [doubles.overridden(t, MATRIX) for t in (1e-9, 1e-8)]),
            Allowance.of(1e-8),
            0.02,
            False,
        ),
        (Accuracy.of_sum(MATRIX, [doubles, doubles.overridden(1e-8, MATRIX)]), Allowance.of(0.06), 0.02, False),
        (Accuracy.of_sum(MATRIX, [doubles, doubles.overridden(0.5, MATRIX)]), Allowance.of(0.5), 0.02, False),
        (Accuracy.of_sum(MATRIX, [digits, doubles, digits]), digits.floor + doubles.floor, 0.008, True),
    ]:
        assert (*astuple(accuracy.floor), accuracy.entry_error) == near(*astuple(floor), entry_error)
        assert accuracy.printed == printed
    assert replace(digits, least_scale=2).scaled(3).least_scale == 6 and len(doubles.expectations(np.ones((3, 2)))) == 2


@pytest.mark.parametrize(
    ("changes", "hidden", "word"),
    [
        ({}, 2 * policy.SIZEABLE, ""),
        ({}, 2.01 * policy.SIZEABLE, "hide"),
        ({"least_scale": 3}, 2.01 * policy.SIZEABLE, ""),
        ({"given": 1.0}, 5, ""),
        ({"floor": Allowance.of(0.01)}, 0, ""),
        ({"floor": Allowance.of(0.02)}, 0, "doubles"),
        ({"floor": Allowance.of(0.02), "printed": False}, 0, ""),
        ({"floor": Allowance.of(0.02), "rounding": None}, 0, ""),
    ],
)
def test_doubts(changes, hidden, word):
    accuracy = replace(ROUNDED, **changes)
    doubt = accuracy.doubt(hidden, 2)
    assert word in doubt and bool(doubt) == bool(word)
    assert doubt_of([replace(ROUNDED, least_scale=99), accuracy], hidden, 2) == doubt
    assert doubt_of([accuracy, replace(ROUNDED, given=1.0)], hidden, 2) == ""


@pytest.mark.parametrize(
    ("diagonal", "answer", "explained"),
    [
        ([0, 0, 5e-5], "yes", 0.0051),
        ([0.003, 0.004, 0], "yes", 0.0051),
        ([0.003, 0, 0], "yes", 0.0031),
        ([0.004, 0, 0], "unknown", 0.0031),
        ([0.04, 0, 0], "no", 0.0031),
        ([0, 0, 0.001], "no", 1e-4),
        ([0, 0.0024, 0.001], "no", 2.6e-4),
        ([0, 0, 1], "no", 0.0051),
    ],
)
def test_a_residual_is_excused_only_by_the_entries_that_it_lives_on(diagonal, answer, explained):
    part = np.diag(diagonal)
    figure = vanishing(np.linalg.norm(part), lambda: part, lambda matrix: matrix, [ROUNDED], 1.0)
    assert (figure.answer, figure.allowance.explained) == (answer, pytest.approx(explained))
