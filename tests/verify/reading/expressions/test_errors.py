import copy

import pytest

from causalspec.verify import InputError, load
from causalspec.verify.reading.expressions.errors import NeedsValue, Runaway, Use, root_cause
from causalspec.verify.reading.expressions.notes import BellStateAssumed


def error_of(text):
    with pytest.raises(InputError) as caught:
        load(text)
    return caught.value


@pytest.mark.parametrize(
    ("text", "use"),
    [
        ("IIII/(1 + q)", Use.DIVISOR),
        ("sqrt(q) IIII", Use.BASE),
        ("(-1)^q IIII", Use.EXPONENT),
        ("cos(q) IIII", Use.ANGLE),
        (r"\[ R = IIII/q \] \[ W = R \]", Use.DIVISOR),
    ],
)
def test_a_located_error_keeps_its_data(text, use):
    error = copy.deepcopy(error_of(text))
    cause = root_cause(error)
    assert str(error).startswith("Line 1, column")
    assert isinstance(cause, NeedsValue) and (cause.parameter, cause.use) == ("q", use)


def test_a_recursive_macro_is_a_runaway():
    assert isinstance(root_cause(error_of(r"\def\a{\a\a} W = \a")), Runaway)


def test_a_note_keeps_its_type():
    assert any(isinstance(note, BellStateAssumed) for note in load("|Φ+><Φ+|^{A_I B_I}").notes)
