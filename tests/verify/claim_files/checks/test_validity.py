from types import SimpleNamespace

import pytest
from claim_tables import claim_of, ending, process

from causalspec.verify import InputError
from causalspec.verify.claim_files.checks import validity

AB, THREE = process("(IIII + IZZI)/4"), process("(IIIIII + IZZIZI)/8")
LINE, PLANE = process("(IIII + x IZZI)/4"), process("(IIII + x IZZI + y ZIII)/4")


@pytest.mark.parametrize(
    ("w", "conditions", "start"),
    [
        (LINE, ["x^4 <= 1"], "holds"),
        (LINE, ["-1 <= x"], "refuted: At x = 2 it is not a valid process."),
        (LINE, ["-1 <= x <= 1", "x <= 1/2"], "refuted: At x = 1 it is a valid process."),
        (LINE, ["-1 <= x <= 1.001"], "undecided: The conditions are not matched"),
        (PLANE, ["-1 <= x + y <= 1", "-1 <= x - y <= 1"], "holds"),
        (PLANE, ["-1 <= x + y <= 1", "-1 <= x - y"], "refuted: At x = 1, y = -1 it is not"),
        (PLANE, ["-1 <= x + y <= 1", "-1 <= x - y <= 1", "y >= 0"], "refuted: At x = 0, y = -1 it is a valid"),
    ],
)
def test_a_region_is_neither_larger_nor_smaller(w, conditions, start):
    assert ending("valid_when", w, conditions=conditions).startswith(start)


def test_intervals_that_are_not_found_are_not_equal(monkeypatch):
    monkeypatch.setattr(validity, "valid_intervals", lambda *_: None)
    assert ending("valid_when", LINE, conditions=["x <= 1"]).startswith("refuted")


def test_a_family_is_valid_only_if_it_always_is():
    assert ending("valid", LINE).startswith("refuted: At x = 2")
    assert claim_of("valid", LINE).statement == "W is a valid process for all real parameters."
    with pytest.raises(InputError, match="needs a family"):
        claim_of("valid_when", AB, conditions=[])


@pytest.mark.parametrize("numeric", [False, True])
def test_every_check_of_a_process_first_asks_whether_it_is_one(numeric):
    w = process("(IIII + 2 IZZI)/4", numeric=numeric)
    fault = ending("valid", w)
    assert fault.startswith("refuted: ") and "eigenvalue" in fault
    assert (
        ending("ordered", w) == ending("orders", w, orders=[]) == ending("signals", w, to="B", **{"from": "A"}) == fault
    )


def test_orders_may_be_listed_in_any_sequence():
    noise = process("IIII/4")
    assert ending("orders", noise, orders=["B,A", ["A", "B"], "B,A"]) == "holds: "
    assert claim_of("orders", noise, orders=["B,A", "A,B"]).statement.endswith("are: A ≺ B, B ≺ A.")
    assert claim_of("orders", AB, orders=[]).statement.endswith("are: none.")
    assert ending("orders", AB, orders=["B,A"]) == "refuted: Its orders are: A ≺ B."
    assert ending("ordered", AB, order="B,A") == "refuted: These terms do not fit the order: IZZI."


@pytest.mark.parametrize(
    ("found", "undecided", "stated", "outcome"),
    [
        (["B,A", "A,B"], [], ["A,B", "B,A"], "undecided"),
        (["B,A", "A,B"], [], ["A,B"], "refuted"),
        (["A,B"], [], ["A,B"], "holds"),
        (["A,B"], ["B,A"], ["A,B"], "undecided"),
    ],
)
def test_a_list_that_may_be_cut_short_proves_no_list(found, undecided, stated, outcome, monkeypatch):
    monkeypatch.setattr(validity.limits, "LISTED_ORDERS", 2)
    monkeypatch.setattr(validity, "analysis_of", lambda _: SimpleNamespace(orders=found, undecided_orders=undecided))
    assert ending("orders", AB, orders=stated).startswith(outcome)


def test_all_orders_are_certified_for_up_to_four_agents():
    assert [claim_of("orders", process("II" * n + f"/{2**n}"), orders=[]).steps is None for n in (4, 5)] == [
        False,
        True,
    ]


@pytest.mark.parametrize(
    ("sender", "to", "outcome", "words"),
    [
        ("A", ["B", "C"], "holds", "A can signal to B and C, taken together."),
        ("A", "B", "refuted", "A can signal to B."),
        ("B", ["C"], "refuted", "B can signal to C."),
    ],
)
def test_a_signal_that_only_two_can_read(sender, to, outcome, words):
    keys = {"from": sender, "to": to}
    assert ending("signals", THREE, **keys).startswith(outcome)
    assert claim_of("signals", THREE, **keys).statement == f"In W, {words}"


@pytest.mark.parametrize(("sure", "outcome"), [("B", "holds"), ("C", "undecided")])
def test_a_doubtful_signal_counts_only_if_no_sure_one_does(sure, outcome, monkeypatch):
    signals = [{"from": "C", "to": ["B"]}, {"from": "A", "to": [sure]}]
    found = SimpleNamespace(signalling=signals, undecided_signalling=[{"from": "A", "to": ["B"]}])
    monkeypatch.setattr(validity, "analysis_of", lambda _: found)
    assert ending("signals", THREE, to="B", **{"from": "A"}).startswith(outcome)


@pytest.mark.parametrize("to", [[], ["B", "B"], "A"])
def test_receivers_are_other_agents(to):
    with pytest.raises(InputError, match="other agents"):
        claim_of("signals", THREE, to=to, **{"from": "A"})
