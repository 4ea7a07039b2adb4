import re

import pytest

from causalspec.core.errors import LimitError
from causalspec.verify.reading.spelling import ANY_BRACKETS, DECIMAL, SHORT_DECIMAL, SQUARE, TEX_BRACES


def test_decimals():
    assert all(re.fullmatch(SHORT_DECIMAL, text) for text in ("12", "12.", "1.5", ".5", "1e-300", "2.E+1"))
    assert not any(re.fullmatch(DECIMAL, text) for text in (".", "-1", "1e", "e1", "1.2.3", "٣"))
    assert re.fullmatch(DECIMAL, "1e9999") and not re.fullmatch(SHORT_DECIMAL, "1e9999")


def test_the_end_of_a_group():
    assert SQUARE.end("x[[(]]y", 1) == 6
    assert TEX_BRACES.end(r"{\}}", 0) == 4
    assert ANY_BRACKETS.end("(()", 0) is None
    with pytest.raises(LimitError):
        ANY_BRACKETS.end("(" * 200, 0)


def test_what_stands_outside_brackets():
    assert ANY_BRACKETS.split("a,(b,c),,{d,", ",") == ["a", "(b,c)", "", "{d,"]
    assert ANY_BRACKETS.split("a),b", ",") == ["a)", "b"]
    assert [match.start() for match in ANY_BRACKETS.outside("a=(b<c)<d", "(=)|(<)")] == [1, 7]
    assert [ANY_BRACKETS.balance(text) for text in ("", "([a]", "a)")] == [0, 1, -1]
