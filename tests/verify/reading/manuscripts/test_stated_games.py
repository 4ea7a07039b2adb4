"""Which formula of a manuscript is taken for the game."""

import pytest

from causalspec.verify import InputError
from causalspec.verify.reading.manuscripts.stated_games import game_from_text
from causalspec.verify.reading.options import Options

FIRST, SECOND = "p = P(a = y, b = x)", "s = P(a = y)"


def game(text, **options):
    found = game_from_text(text, Options(**options))
    return {key: value for key, value in vars(found).items() if key != "notes"}


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (rf"\[ n = 2 \] \[ {FIRST} \]", {}),
        (rf"\[ n = 2, \quad {FIRST} \]", {}),
        (rf"\[ {SECOND} \] \[ {FIRST} \]", {"variable": "p"}),
    ],
)
def test_the_game_among_other_equations(text, options):
    assert game(text, **options) == game(FIRST) != game(SECOND)


@pytest.mark.parametrize(
    ("text", "message"), [(rf"\[ {SECOND} \] \[ {FIRST} \]", "2 equations fit"), (r"\[ \]", "empty")]
)
def test_there_must_be_just_one(text, message):
    with pytest.raises(InputError, match=message):
        game(text)
