"""What the reading options of a command line become."""

import io
import sys

import pytest

from causalspec import InputError
from causalspec.core import limits
from causalspec.verify.cli.solving import sources_and_outputs
from causalspec.verify.cli.source_options import _assignments_for_each, _for_each_source, _one_source, assignments


def test_assignments():
    assert (assignments([" x =1/2", "y=a=b"]), assignments([]), assignments(None)) == (
        {"x": "1/2", "y": "a=b"},
        None,
        None,
    )
    assert _assignments_for_each(["x=1", "2:x=3", "1:y=4", "2:y=5"]) == {
        "x": "1",
        1: {"y": "4"},
        2: {"x": "3", "y": "5"},
    }
    for given in (["x=1", "y"], ["x=1", "x =2"]):
        with pytest.raises(InputError, match="NAME=VALUE"):
            assignments(given)


@pytest.mark.parametrize(
    ("name", "given", "count", "expected"),
    [
        ("label", "a", 1, "a"),
        ("label", "a", 3, "a"),
        ("label", "a a", 2, "a"),
        ("label", "a b", 2, {1: "a", 2: "b"}),
        ("label", "a a", 1, {1: "a", 2: "a"}),  # Several operators of one file.
        ("label", "a b c", 1, {1: "a", 2: "b", 3: "c"}),
        ("label", "3:eq:a 1:b", 3, {3: "eq:a", 1: "b"}),
        ("label", "eq:1", 2, "eq:1"),
        ("line", "12", 2, 12),
        ("line", "2:12", 2, {2: 12}),
        ("label", "a b", 3, "once for all 3 sources.*--label 2:b"),
        ("label", "a 2:b", 2, "once for all 2 sources"),
        ("label", "2:a 2:b", 2, "once for all 2 sources"),
        ("line", "3 x 4", 3, "whole number; got 'x'"),
        ("line", "9" * 20, 2, "whole number"),
    ],
)
def test_an_option_is_for_all_sources_for_each_in_turn_or_for_some(name, given, count, expected):
    if str(expected).startswith(("once", "whole")):
        with pytest.raises(InputError, match=expected):
            _for_each_source(name, given.split(), count)
    else:
        assert _for_each_source(name, given.split(), count) == expected


def test_standard_input_is_read_just_past_the_limit_so_that_it_is_never_cut_silently(monkeypatch):
    class Endless(io.BytesIO):
        def read(self, size):
            return size

    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(Endless()))
    asked = limits.TEXT_BYTES.most + 1
    assert _one_source({"source": "-", "values": ["x=1"]}) == {"source": asked, "values": {"x": "1"}}
    assert sources_and_outputs(["ZI", "-"]) == ["ZI", asked]
    with pytest.raises(InputError, match="only one"):
        sources_and_outputs(["-", "ZI", "-"])
