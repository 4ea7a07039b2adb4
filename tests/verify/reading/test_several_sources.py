import re

import numpy as np
import pytest

from causalspec.verify import InputError, discriminate, optimize
from causalspec.verify.reading.options import Inapplicable
from causalspec.verify.reading.several_sources import is_for_each, read_each

TURNED = np.array([[0.6, -0.8], [0.8, 0.6]])
"""It is told from the identity with the chance (1 + 0.8)/2."""
NOISY = "(II + p (XX - YY + ZZ))/2"
"""Depolarising channels with the weights p and q are told apart with the chance 1/2 + 3|p − q|/8."""


def chance(cli, *words):
    run = cli("discriminate", *words, "--uses", 1, "--class", "parallel", "--json")
    return run.json.get("error") or run.json["bounds"]["parallel"]["approx"]


@pytest.fixture
def pair(tmp_path):
    np.savez(tmp_path / "pair.npz", still=np.eye(2), turned=TURNED)
    return tmp_path / "pair.npz"


def test_a_variable_for_each_source_or_for_one(cli, pair):
    each = ["--variable", "still", "--variable", "turned"]
    by_number = ["--variable", "2:turned", "--variable", "1:still"]
    for words in ([pair, pair, *each], [pair, *each], [pair, pair, *by_number], ["I", pair, "--variable", "turned"]):
        assert chance(cli, *words) == pytest.approx(0.9)
    for variable in (["still", "turned"], {1: "still", 2: "turned"}):
        assert discriminate(pair, pair, variable=variable, uses=1)["general"].approx == pytest.approx(0.9)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--variable still --variable turned", "once for each in turn"),
        ("--variable 4:still", "count from 1 to 3"),
        ("--variable 1:still --variable turned", "once for each in turn"),
        ("--variable 1:still --variable 2:turned --variable 3:still", "Channel 3: .*variable does not apply"),
    ],
)
def test_values_that_do_not_match_the_sources(cli, pair, words, cause):
    assert re.search(cause, chance(cli, pair, pair, "I", *words.split()))


def test_a_value_for_some_sources(cli):
    assert chance(cli, "I", NOISY, "--set", "p=1/5") == pytest.approx(0.8)
    assert chance(cli, NOISY, NOISY, "--set", "1:p=1/5", "--set", "2:p=3/5") == pytest.approx(0.65)
    assert "Unknown parameter 'q'" in chance(cli, "I", NOISY, "--set", "p=1/5", "--set", "q=1")


def test_equations_of_one_manuscript(cli, tmp_path):
    (tmp_path / "a.tex").write_text(r"\[ U = X \label{u} \] \[ V = (3X + 4Z)/5 \label{v} \]")
    assert chance(cli, tmp_path / "a.tex", "--label", "u", "--label", "v") == pytest.approx(0.9)
    assert chance(cli, tmp_path / "a.tex", "X", "--label", "v") == pytest.approx(0.9)


def test_objectives():
    """The best state gives the larger of the two weights, and the trace D_O = 2 doubles it."""
    assert optimize("ZI", "w XI", values={"w": 3}, classes="general")["general"].approx == pytest.approx(6)
    with pytest.raises(InputError, match="Objective 1"):
        optimize("ZI", "w XI", values={1: {"w": 3}})


def given(source, options):
    """A stand-in for a reader. The source names the options and parameters that it takes."""
    options.refuse(source, *{"label", "variable"} - set(source.split()))
    for key in options.values or {}:
        if key not in source.split():
            raise Inapplicable.of("values", f"No {key}", key)
    options.use(*source.split(), "values")
    return options.label or options.variable or options.values


@pytest.mark.parametrize(
    ("sources", "reading", "found", "notes"),
    [
        (["label", ""], {"label": "a"}, ["a", None], ()),
        (["label", "label"], {"label": {2: "b"}}, [None, "b"], ()),
        (["label"], {"label": ["a", "b", "c"]}, ["a", "b", "c"], ()),
        (["label"], {"label": "a"}, ["a"], ()),
        (["p", "q"], {"values": {"p": 1, "q": 2}}, [{"p": 1}, {"q": 2}], ()),
        (["p q", "p q"], {"values": {"p": 1, "q": 2, 2: {"p": 3}}}, [{"p": 1, "q": 2}, {"p": 3, "q": 2}], ()),
        (["sum", ""], {"sum": True}, [None, None], ()),
        (["", "sum"], {"sum": True}, [None, None], ()),
        (["", ""], {"sum": True, "form": "x"}, [None, None], ("--form and --sum have no effect on these sources.",)),
        (["form", ""], {"form": ["x", "y"]}, [None, None], ("--form has no effect on source 2.",)),
    ],
)
def test_each_source_gets_its_options(sources, reading, found, notes):
    assert read_each(sources, reading, given, "Source") == (found, notes)


@pytest.mark.parametrize(
    ("sources", "reading", "message"),
    [
        (["", ""], {"label": "a"}, "^The option label does not apply"),
        (["label", ""], {"label": ["a", "b"]}, "^Source 2: The option label"),
        (["p", "p"], {"values": {"p": 1, "q": 2}}, "^No q"),
        (["p", ""], {"values": {"p": 1, 2: {"p": 2}}}, "^Source 2: No p"),
        (["p", ""], {"values": {2: {"p": 2}}}, "^Source 2: No p"),
        (["label"] * 2, {"label": {0: "a"}}, "source 0, but they count from 1 to 2"),
        (["label"], {"label": {2: "a"}}, "source 2, but they count from 1 to 1"),
    ],
)
def test_an_option_that_no_source_takes(sources, reading, message):
    with pytest.raises(InputError, match=message):
        read_each(sources, reading, given, "Source")


def test_only_two_values_make_one_source_several():
    readings = [{"label": ["a"]}, {"wires": ["A_I", "A_O"]}, {"sum": True, "label": ["a", "b"]}]
    assert list(map(is_for_each, readings)) == [False, False, True]
