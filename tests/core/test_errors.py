import pytest

from causalspec.core.errors import nearest, unknown


def test_a_lone_choice_is_offered():
    assert nearest("xyz", ["W"]) == "Choose from: W."


@pytest.mark.parametrize(
    ("word", "known", "sentence"),
    [
        ("OCB", ["ocb", "OCB2"], "Did you mean 'ocb'?"),
        ("swich", ["switch", "lugano"], "Did you mean 'switch'?"),
        ("abcd", ["abcx", "abcde"], "Did you mean 'abcde' or 'abcx'?"),
        (r"\otime", [r"\otimes"], r"Did you mean '\otimes'?"),
        ("?", "abcdefghijklmnop", f"Choose from: {', '.join('abcdefghijklmnop')}."),
        ("?", "abcdefghijklmnopq", ""),
        ("?", [], ""),
    ],
)
def test_suggestions(word, known, sentence):
    assert nearest(word, known) == sentence


def test_a_long_word_is_cut():
    assert str(unknown("agent", "x" * 500, [])) == f"Unknown agent '{'x' * 80}'."
