import io
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from causalspec import symbolic
from causalspec.symbolic import Family
from causalspec.symbolic.causality.validity_region import validity_conditions
from causalspec.verify import Answer, Layout, UndecidedError, analyze, load, order, strategies

SIMPLE = "IIII/4 + (ZIII + 2 IIZI + 4 IZZI + 8 ZIZZ)/64"
"""Its eigenvalues are (1 + 2k)/64 for k = 0 … 15."""


def test_ocb(cli):
    found = cli("analyze", "ocb", "--json").json
    assert (found["exact"], found["dims"], found["valid"], found["orders"]) == (True, [2, 2, 2, 2], True, [])
    assert [(x["value"], x["approx"], x["multiplicity"]) for x in found["spectrum"]] == [("1/2", 0.5, 8), ("0", 0, 8)]
    assert (found["multiplicity_gcd"], found["depth"], found["orderable"]) == (8, {"2": 3}, "yes")
    assert found["signalling"] == [{"from": "A", "to": ["B"]}, {"from": "B", "to": ["A"]}]


def test_standard_input(cli, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"(IIII + ZIIZ)/4")))
    assert cli("analyze", "-", "--names", "Alice,Bob", "--json").json["orders"] == [["Bob", "Alice"]]


@pytest.mark.parametrize("layer", [[], ["--numeric"]])
@pytest.mark.parametrize(
    ("text", "kind", "words"),
    [
        ("(IIII + ZZII)/4", "forbidden_term", "ZZII"),
        ("(IIII + IZZI + ZIXZ)/4", "positivity", "-0.103553"),
        ("IIII/16", "trace", "multiplied by 4"),
        ("IIII/4 + i ZIII/8", "hermiticity", "W − W†"),
        ("(IIII + (IZZI + ZXIZ)/sqrt(2))/4", "forbidden_term", "--wires A_I,B_I,A_O,B_O"),
    ],
)
def test_violations_are_explained(cli, layer, text, kind, words):
    found = cli("analyze", text, "--json", *layer).json
    assert found["valid"] is False and found["orders"] == []
    assert {violation["kind"] for violation in found["violations"]} == {kind}
    assert words in cli("analyze", text, *layer).text


@pytest.mark.parametrize("numeric", [False, True])
def test_distances_for_each_order_and_grouping(numeric):
    found = {str(a): a for a in analyze(SIMPLE, numeric=numeric).arrangements}
    # Blocks of b equally spaced values have variance b(b² − 1)/12 times the squared spacing.
    for name, b in (("A ≺ B", 2), ("B ≺ A", 2), ("{A,B}", 4)):
        assert found[name].orderable is Answer.NO
        assert found[name].distance_squared.approx == pytest.approx(16 * (b * b - 1) / 12 / 128**2)
    switch = {str(a): a.orderable for a in analyze("switch", numeric=numeric).arrangements}
    assert len(switch) == 13 and switch["A ≺ B ≺ C"] and not switch["C ≺ {A,B}"]


def test_the_grey_zone_is_unknown():
    for size, valid, listed in ((1e-9, Answer.YES, 2), (2e-7, Answer.UNKNOWN, 0), (1e-5, Answer.NO, 0)):
        found = analyze({"IIII": 0.25, "IZII": size})
        assert (found.valid, len(found.orders)) == (valid, listed)
    with pytest.raises(UndecidedError):
        bool(analyze({"IIII": 0.25, "IZII": 2e-7}))
    assert analyze({"IIII": 0.25, "IZII": 1e-5}, tolerance=1e-3)
    split = np.diag(0.25 + 2e-7 * np.array([1, -1, *[0] * 14]))
    found = analyze(split)
    assert (found.orderable, found.multiplicity_gcd, found.spectrum_ambiguous) == (Answer.UNKNOWN, None, True)
    assert analyze("ocb", numeric=True, tolerance=1e-40)


def test_digits_separate_what_doubles_cannot():
    text = "IIII/4 + 1e-30 (ZIII + 2 IIZI + 4 IZZI + 8 ZIZZ)"
    coarse, fine = (analyze(text, numeric=True, digits=digits) for digits in (None, 50))
    assert (coarse.multiplicity_gcd, fine.multiplicity_gcd, fine.orderable) == (16, 1, Answer.NO)
    assert fine.distance_squared.approx * 1e60 == pytest.approx(1)
    assert analyze("ZI sqrt(2)", digits=30).spectrum[0].digits == "1.41421356237309504880168872421"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("(IIII + x IZZI + y ZIXZ)/4", "exactly when x^2 + y^2 <= 1"),
        ("(IIII + p (IZZI + ZIXZ))/4", "exactly when -sqrt(2)/2 <= p <= sqrt(2)/2"),
        ("(IIII + a IZII)/4", "exactly when a = 0"),
        ("(IIII + (x^2 + 2) ZIII)/4", "for no real x"),
        ("(IIII + x IZII + ZZII + y IIZI)/4", "for no real x, y"),
        ("(IIII + (x^2 + 1) ZIII)/4", "exactly when x = 0"),
    ],
)
def test_conditions_of_a_family(text, words):
    assert analyze(text).valid_when == words


def test_values_for_parameters(cli):
    family = r"(IIII + \alpha IZZI + y_1 ZIXZ)/4"
    assert cli("analyze", family, "--set", "alpha=3/5", "--set", "y1=0.8", "--json").json["valid"] is True
    assert cli("analyze", family, "--set", "α=3/5", "--json").json["valid_when"] == "exactly when -4/5 <= y_1 <= 4/5"
    assert "--set" in cli("order", family).err


@given(st.data())
def test_conditions_agree_with_each_member(data):
    layout = data.draw(strategies.layouts(max_dimension=4) | st.just(Layout((2, 2, 2, 1))))
    noise = symbolic.processes.white_noise(layout)
    x, y = (symbolic.valid_part(data.draw(strategies.hermitian_operators(layout, 2)), layout.agents) / 8 for _ in "xy")
    stray = data.draw(strategies.hermitian_operators(layout, 1))
    family = Family({(): noise, ("x",): x, ("y",): y, ("x", "y"): stray})
    conditions = validity_conditions(family, layout)
    for values in (dict(zip("xy", pair, strict=True)) for pair in product([0, 1, Fraction(-1, 3), 2], [0, 1])):
        assert all(c.holds(values) for c in conditions) == symbolic.is_valid(family.at(values, noise * 0))


DATA = {
    "channel_discrimination/TPar.mat": ({"sum": True}, ["AB", "BA"]),
    "channel_discrimination/TSeq.mat": ({"sum": True}, ["AB"]),
    "channel_discrimination/TGen.mat": ({"sum": True}, []),
    "unitary_transformation/Sd2k2type1protocol2.mat": ({"dims": "1,2,2,2,2,2,2,1"}, ["ABCD"]),
    "unitary_transformation/Sd2k2type1protocol3.mat": ({"dims": "1,2,2,2,2,2,2,1"}, []),
    "unitary_transformation/Sd3k1type1protocol1.mat": ({"dims": "1,3,3,3,3,1"}, ["ABC"]),
}


@pytest.mark.parametrize("name", DATA)
def test_published_processes(shared, name):
    options, orders = DATA[name]
    found = analyze(shared / "data" / name, **options)
    assert found.valid and ["".join(o) for o in found.orders][: len(orders) or None] == orders
    assert bool(found.orderable) == ("TGen" not in name)
    if "TGen" in name:
        assert found.distance_squared.approx == pytest.approx(7.53796e-4, rel=1e-5)
    assert analyze(shared / "data" / name, rationalize=True, **options).orders == found.orders


def test_a_published_dual_variable_is_no_process(shared):
    found = analyze(shared / "data/channel_discrimination/WbarGen.mat")
    assert not found.valid and round(found.margins["forbidden_term"], 1) == 2.0


def test_a_table_is_judged_by_its_own_few_numbers():
    found = analyze("IIIIII,0.1250\nXIIIII,0.1262")
    assert found.valid is Answer.NO and found.allowances["positivity"] == pytest.approx(1e-4)


def test_orderable_needs_the_multiplicities_that_it_cites():
    """The eigenvalues are 2e-4 apart, and rounding could move each by 3.5e-4."""
    table = "IIIIII,0.1250\n" + "".join(f"{'I' * k + 'Z':I<6},{2**k / 1e4:.4f}\n" for k in range(6))
    found = analyze(table)
    assert (found.multiplicity_gcd, found.orderable, order(table).orderable) == (None, Answer.UNKNOWN, Answer.UNKNOWN)


def test_unknown_never_becomes_no():
    matrix = load("(IIII + IZZI)/4").to_numpy()
    matrix[0, 2] += 4e-7
    found = analyze(matrix)
    assert (found.valid, found.orders, found.undecided_orders) == (Answer.UNKNOWN, [], [["A", "B"]])
    assert "Orders     none" not in str(found) and found.doubts[0].startswith("hermiticity")


def test_a_faint_signal_is_undecided_like_its_order():
    found = analyze({"IIII": 0.25, "IZZI": 0.1, "ZIIZ": 1e-7})
    assert found.signalling == [{"from": "A", "to": ["B"]}] and found.undecided_orders == [["A", "B"]]
    assert found.undecided_signalling == [{"from": "B", "to": ["A"]}]


def test_rounded_decimals_in_an_expression_get_a_hint_that_works():
    found = analyze("IIII/4 + 0.1767767 (IZZI + ZIXZ)")
    assert found.valid is Answer.NO and "valid to its printed digits" in found.hints[0]
    tolerance = float(found.hints[0].split()[-1].rstrip("."))
    assert tolerance < 1e-7 and analyze("IIII/4 + 0.1767767 (IZZI + ZIXZ)", numeric=True, tolerance=tolerance).valid
    assert analyze("IIII/4 + 0.1867767 (IZZI + ZIXZ)").hints == []
