from fractions import Fraction
from itertools import product

import pytest

from causalspec.core.errors import InputError
from causalspec.core.games import GAMES, Game

BITS = list(product((0, 1), repeat=2))
LUGANO = {"000": "000", "100": "010", "010": "001", "001": "100", "110": "010", "011": "001", "101": "100"}
WINS = {
    "gyni": [((x, y), (y, x)) for x, y in BITS],
    "lazy-gyni": [((x, y), (a, b)) for x, y in BITS for a, b in BITS if (not x or a == y) and (not y or b == x)],
    "ocb": [((x, y), (y, b)) for x, y in BITS for b in (0, 1)]
    + [((x, 2 + y), (a, x)) for x, y in BITS for a in (0, 1)],
    "lugano": [(tuple(map(int, x)), tuple(map(int, a))) for x, a in (LUGANO | {"111": "000"}).items()],
}


@pytest.mark.parametrize(
    ("name", "settings", "rounds"),
    [("gyni", (2, 2), 4), ("lazy-gyni", (2, 2), 4), ("ocb", (2, 4), 8), ("lugano", (2, 2, 2), 8)],
)
def test_the_winning_entries(name, settings, rounds):
    table = dict.fromkeys(WINS[name], Fraction(1, rounds))
    assert GAMES[name] == Game(name, settings, (2,) * len(settings), table)


@pytest.mark.parametrize(
    ("settings", "outcomes", "entry", "message"),
    [
        ((), (), None, "for each agent"),
        ((2, 2), (2,), None, "for each agent"),
        ((2, 0), (2, 2), None, "at least one"),
        ((2, 2), (0, 2), None, "at least one"),
        ((1, 3), (2, 1), ((1, 0), (0, 0)), "outside"),
        ((1, 3), (2, 1), ((0, -1), (0, 0)), "outside"),
        ((1, 3), (2, 1), ((0, 0), (0, 1)), "outside"),
        ((1, 3), (2, 1), ((0,), (0, 0)), "outside"),
    ],
)
def test_what_is_no_game(settings, outcomes, entry, message):
    with pytest.raises(InputError, match=message):
        Game("mine", settings, outcomes, {entry: 1} if entry else {})


def test_the_first_and_the_last_entry_are_inside():
    assert Game("mine", (1, 3), (2, 1), {((0, 0), (0, 0)): 1, ((0, 2), (1, 0)): 1}).agents == 2
