"""A formula in probabilities, against the table of its weights."""

from fractions import Fraction
from itertools import product

import pytest
from formula_examples import equations

from causalspec.verify import InputError
from causalspec.verify.reading.expressions.game_formulas import read_game_formula

P, Q = "P(a = y | x = 1, y = 1)", "P(b = 0 | x = 0, y = 1)"
HALF, QUARTER, BITS = Fraction(1, 2), Fraction(1, 4), (2, 2)


def stated(text, **options):
    manuscript, found = equations(text, **options)
    return read_game_formula(found[-1], manuscript.scope, manuscript.options)


@pytest.mark.parametrize(
    ("text", "settings", "outcomes", "weight"),
    [
        ("P(a = y, b ≠ x)", BITS, BITS, lambda x, y, a, b: QUARTER * (a == y and b != x)),
        ("P(a = b = x | x ≠ y)", BITS, BITS, lambda x, y, a, b: HALF * (a == b == x != y)),
        ("P(a = 1 | x = 0, y)", BITS, BITS, lambda x, y, a, b: HALF * (a == 1 and x == 0)),
        ("P(a = 1 | x, y)", BITS, BITS, lambda x, y, a, b: QUARTER * a),
        ("3 p(01|10)", BITS, BITS, lambda *digits: 3 * (digits == (1, 0, 0, 1))),
        ("P(0, 2 | 1, 0)", BITS, (2, 3), lambda *digits: digits == (1, 0, 0, 2)),
        ("P(100|001)", (2, 2, 2), (2, 2, 2), lambda *digits: digits == (0, 0, 1, 1, 0, 0)),
        ("P(c = x)", (2, 2, 2), (2, 2, 2), lambda x, y, z, a, b, c: Fraction(c == x, 8)),
        (r"\sum_{a,b,x,y} a y p(ab|xy)", BITS, BITS, lambda x, y, a, b: a * y),
        (r"\sum_{x=0}^2 x P(y = b | x = x)", (3, 2), BITS, lambda x, y, a, b: HALF * x * (y == b)),
        (
            "P(a = 0) + P(0, 0 | 2, 0)",
            (3, 2),
            BITS,
            lambda x, y, a, b: Fraction(a == 0, 6) + ((x, y, a, b) == (2, 0, 0, 0)),
        ),
        ("P(x = b | a = 0)", BITS, BITS, lambda a, b, x, y: HALF * (x == b and a == 0)),
        ("P(x = b | b' = 0)", (2, 4), BITS, lambda a, bb, x, y: QUARTER * (bb < 2 and x == bb)),
        ("P(a_2 = x_1, a_1 = 0)", BITS, BITS, lambda x, y, a, b: QUARTER * (b == x and a == 0)),
        ("P(a_1 = x_1)", (2,), (2,), lambda x, a: HALF * (a == x)),
        (
            "P(1, 0, 0, 0 | x_4 = 1, x_3 = 0, x_2 = 0, x_1 = 0)",
            (2,) * 4,
            (2,) * 4,
            lambda *digits: digits == (0, 0, 0, 1, 1, 0, 0, 0),
        ),
        ("2 - P(11|00)", BITS, BITS, lambda x, y, a, b: (x == y == 0) * (2 - a * b)),
        ("P(11|00) ≤ P(00|11)", BITS, BITS, lambda *digits: (digits == (0, 0, 1, 1)) - (digits == (1, 1, 0, 0))),
        ("P(win) = P(10|00) = P(11|00)", BITS, BITS, lambda *digits: digits == (0, 0, 1, 1)),
        ("0 ≤ P(11|00) ≤ 1 ≤ P(00|11)", BITS, BITS, lambda *digits: digits == (0, 0, 1, 1)),
    ],
)
def test_the_table(text, settings, outcomes, weight):
    game = stated(text).game
    assert (game.settings, game.outcomes) == (settings, outcomes)
    for given, found in product(product(*map(range, settings)), product(*map(range, outcomes))):
        assert game.coefficients.get((given, found), 0) == weight(*given, *found)


@pytest.mark.parametrize(
    ("text", "bounds", "is_minimised", "unread"),
    [
        (P, [], False, ""),
        (f"{P} ≤ 1/2", ["≤ 1/2"], False, ""),
        (f"{P} ≤_{{causal}} 1/2 ≤ 1", ["≤ 1/2"], False, "1"),
        (f"{P} ≥ 1/4", ["≥ 1/4"], True, ""),
        (f"1/4 ≤ {P}", ["≥ 1/4"], True, ""),
        (f"1/2 ≥ {P}", ["≤ 1/2"], False, ""),
        (f"0 ≤ 1/4 ≤ {P} ≤ 1/2", ["≤ 1/2", "≥ 1/4"], False, "0"),
        (f"{P} > 1/2", ["> 1/2"], False, ""),
        (f"{P} < 1/2", ["< 1/2"], False, ""),
        (f"{P} ≥ {Q}", ["≥ 0"], True, ""),
        (f"1 ≥ {P} ≥ {Q}", ["≥ 0"], True, "1"),
        (f"{P} ≥ q", [], True, "q"),
        (f"{P} ≤ i", [], False, "i"),
        (f"{P} ∈ R", [], False, "R"),
        (f"I = {P} ≤ 1/2", ["≤ 1/2"], False, ""),
        (f"$q = 1$ and $q = {P} ≤ 1/2$", ["≤ 1/2"], False, ""),
        (f"i = {P} ≤ 1/2", ["≤ 1/2"], False, ""),
        (f"2 Q = {P} = Q ≤ 1/2", ["≤ 1/2"], False, "Q"),
        (f"1/4 ≤ Q = {P}", ["≥ 1/4"], True, "Q"),
        (f"{P} = Q = 0.6 ≥ 1/2", [], False, "Q; 0.6; 1/2"),
        (f"0.6 = {P} ≥ 1/2", [], False, "0.6; 1/2"),
        (f"1/2 ≤ 0.6 = Q = {P}", [], False, "1/2; 0.6; Q"),
        (f"{P} ≤ 1/2, 0 ≤ q", ["≤ 1/2"], False, "0 ≤ q"),
    ],
)
def test_the_bounds_that_are_written(text, bounds, is_minimised, unread):
    found = stated(text)
    assert ([f"{each.relation} {each.value}" for each in found.bounds], found.is_minimised) == (bounds, is_minimised)
    expected = [f"Not compared with the score: {unread}."] if unread else []
    assert [note for note in found.notes if note.startswith("Not compared")] == expected
    assert ("The score is the left side minus the right." in found.notes) == (Q in text)


def test_notes():
    first, random, idle = stated("q P(x = b | b' = 0)", values={"q": 1, "r": 2}).notes
    assert "2,4 settings and 2,2 outcomes; x, y, z are outcomes" in first and "uniformly random" in random
    assert "no parameter r," in idle
    (only,) = stated(P).notes
    assert "a, b, c are outcomes" in only


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("I = 1/2", "column 1: A game is a sum of probabilities"),
        (f"{P} {P}", "linear in its probabilities"),
        (f"{P} + q", "linear in its probabilities"),
        ("I = P(a = 0) ?", "column 14: '.' is not understood"),
        ("P(a, b | x, y)", "have no values"),
        ("P(00|0)", "one value for each agent"),
        ("P(00|00) + P(a = y' | y)", "one value for each agent"),
        ("P(0, -1 | 0, 0)", "counted from 0"),
        ("P(a = 0, b ≤ x)", "not understood as an event"),
        ("P(a ≠ b ≠ x)", "not understood as an event"),
        ("P(a = b ≠ x)", "not understood as an event"),
        ("P(a = b ≤ x)", "not understood as an event"),
    ],
)
def test_what_is_no_game(text, reason):
    with pytest.raises(InputError, match=reason):
        stated(text)
