"""The whole verdict on an operator: its status, its reason, and what is pinned."""

import pytest
from scanned_texts import entries

VALID, REFUTED = {"check": "valid"}, {"check": "valid", "expect": "refuted"}


def last(right, words=""):
    return entries(rf"{words} The process is \[ W = {right} \]")[-1]


@pytest.mark.parametrize(
    ("right", "reason", "orders"),
    [
        ("(IIII + ZIIZ)/4", "Valid, and ordered as B≺A.", ["BA"]),
        ("IIII/4 + (IZZI + ZIXZ)/8", "Valid, with no fixed order.", []),
        ("(IIIIII + IZZIII)/8", "Valid, and ordered as A≺B≺C, A≺C≺B, C≺A≺B.", ["ABC", "ACB", "CAB"]),
        ("(IIIIII + IZZIZI)/8", "Valid, and ordered as A≺B≺C, A≺C≺B, B≺A≺C, ….", ["ABC", "ACB", "BAC", "CAB"]),
    ],
)
def test_a_valid_process(right, reason, orders):
    found = last(right)
    assert (found.status, found.reason.replace(" ≺ ", "≺"), found._poses) == ("process", reason, True)
    assert found._claims == (VALID, {"check": "orders", "orders": list(map(list, orders))})


def test_too_many_orders_are_not_pinned():
    assert last("IIIIIIIIII/32")._claims == (VALID,)


@pytest.mark.parametrize(
    ("right", "kinds", "may_be_a_part"),
    [
        ("II", {"trace"}, True),
        ("(II + 2 ZI)/2", {"positivity"}, False),
        ("II + 2 ZI", {"trace", "positivity"}, False),
        ("ZI", {"trace", "positivity"}, True),
        ("II + 2 ZZ", {"trace", "positivity", "forbidden_term"}, False),
    ],
)
def test_an_invalid_one_shows_two_faults_and_counts_the_others(right, kinds, may_be_a_part):
    found = last(right)
    assert (found.status, {each.kind for each in found.violations}, found._claims) == ("invalid", kinds, (REFUTED,))
    assert [each.message in found.reason for each in found.violations] == [True, True, False][: len(kinds)]
    assert ("1 more fault" in found.reason) == ("more fault" in found.reason) == (len(kinds) == 3)
    assert found._may_be_a_part == may_be_a_part


def test_a_hint_on_labelled_factors_is_about_the_labels():
    (hint, *_) = last("(1^{A_I A_O} + Z^{A_O})/2").hints
    assert hint == "It would be a process if its labels A_I,A_O were A_O,A_I."
    assert not any("--dims" in each for each in last("1^{A_I A_O}/4").hints)


@pytest.mark.parametrize(
    ("right", "status", "reason", "claim"),
    [
        ("(II + q ZI)/2", "family", "-1 <= q <= 1", "valid_when"),
        ("II + q ZI", "invalid", "(trace", "valid"),
    ],
)
def test_a_family(right, status, reason, claim):
    found = last(right)
    assert (found.status, [each["check"] for each in found._claims]) == (status, [claim]) and reason in found.reason
    assert ("expect" in found._claims[0]) == (status == "invalid")


@pytest.mark.parametrize(("right", "is_scaled"), [("II/4", True), ("II/2", False), ("q II", True)])
def test_a_text_with_unit_traces_may_quote_the_usual_one(right, is_scaled):
    found = last(right, "\nEvery process has unit trace.")
    assert found.status in ("process", "family") and bool(found._claims) != is_scaled
    assert ("Multiplied by D_O = 2, since line 2 normalises processes to unit trace." in found.notes) == is_scaled


def test_absent_wires_move_from_the_notes_to_the_reason():
    found = last("(1 + Z^{A_O} Z^{B_I})/2")
    assert "only without" in found.reason and not any("only without" in note for note in found.notes)
