import re

import pytest

from causalspec.verify.reading.arrays.text.programs import CHANGES, DRAWN, IN_BRACKETS, PARTS, respelled


@pytest.mark.parametrize(
    ("spelling", "table"), [(spelling, table) for table in (IN_BRACKETS, DRAWN) for spelling in table]
)
def test_each_spelling_does_what_its_example_says(spelling, table):
    assert respelled(spelling.example, [spelling]) == respelled(spelling.example, table) == spelling.plain


@pytest.mark.parametrize("text", ["2d+1", "0.5d", "(1,2,3)", "a//b", "2f0", "np.cos(1)", "2*p^2", "Fraction(p, 2)"])
def test_what_only_resembles_a_spelling_stays(text):
    assert respelled(text, IN_BRACKETS) == text


@pytest.mark.parametrize("example", PARTS)
def test_each_part_matches_its_example(example):
    assert re.match(PARTS[example], example)


@pytest.mark.parametrize("example", CHANGES)
def test_each_change_names_its_array(example):
    assert re.match(CHANGES[example], example).groups() == ("W",)
