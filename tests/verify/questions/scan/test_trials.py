"""Families that are no polynomials. (𝟙 + c ZI)/2 is valid just if |c| ≤ 1, and ZZ is forbidden."""

import pytest
from scanned_texts import entries

TRIED = " Only these values were tried. See --set."


@pytest.mark.parametrize(
    ("right", "status", "start", "end"),
    [
        (r"(II + \sqrt{p} ZI)/2", "family", "Valid at p = 0; p = 1/2; p = 1.", TRIED),
        (r"(II + (-1)^a ZI)/2", "family", "Valid at a = 0; a = 1.", TRIED),
        (r"(II + ZI/p)/2", "family", "Valid at p = 1. Invalid at p = 1/2: ", TRIED),
        (r"(II + q \sqrt{p} ZI)/2", "family", "Valid at p = 0. At p = 1/2: Valid ", TRIED),
        (r"(II + \sqrt{p} \cos\theta ZI)/2", "family", "Valid at p = 0, θ = 0; p = 1/2, θ = π/4; ", TRIED),
        (r"(II + (2 + \sqrt{p}) ZI)/2", "skipped", "Invalid at p = 0: ", TRIED),
        (r"(II + ZZ/(1 + p))/2", "invalid", "At p = 0: ", "The coefficient of the forbidden term ZZ is never zero."),
        (r"(II + \cos\theta ZZ/(1 + p))/2", "skipped", "Invalid at ", TRIED),
        (r"II + \sqrt{p} ZI", "invalid", "At p = 0: ", "The trace is the same at every value."),
        (r"(2 + \sqrt{p}) II", "skipped", "Invalid at p = 0: ", TRIED),
        (r"II + (2 + \sqrt{p}) ZI", "skipped", "Invalid at p = 0: ", TRIED),
    ],
)
def test_the_verdict_names_the_values(right, status, start, end):
    (found,) = entries(rf"The process is \[ W = {right} \]")
    assert (found.status, found.dims, found.agents, found._claims) == (status, [2, 2], ["A"], ())
    assert found.reason.startswith(start) and found.reason.endswith(end), found.reason


@pytest.mark.parametrize("right", [r"\sqrt{f} II", r"\sqrt{p} II \unknown", r"II/(p - p)"])
def test_what_no_value_makes_readable_keeps_its_error(right):
    (found,) = entries(rf"The process is \[ W = {right} \]")
    assert (found.status, found.dims, found._poses) == ("skipped", None, True) and found.reason.startswith("Line 1")


def test_a_stand_in_is_no_letter_of_the_text():
    """The forbidden term vanishes at ξ = −(1 + p)/7 in the first, and at ξ = 0 in the second."""
    for text in (r"\[ W = (II + \xi ZZ/(1 + p) + ZZ/7)/2 \]", r"Put $S = \xi ZZ$. \[ W = (II + S/(1 + p))/2 \]"):
        assert entries(text)[-1].status == "family"
