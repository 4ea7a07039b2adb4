"""Stated ranges of validity. LINE is valid for |t| ≤ 1, and DIAMOND, whose strings commute, for |x| + |y| ≤ 1."""

import pytest
from scanned_texts import asserted

LINE = r"\[ W = (II + t ZI)/2 \]"
DIAMOND = r"\[ W = (IIII + x ZIII + y IIZI)/4 \]"
CURVED = r"\[ W = (II + x y ZI)/2 \]"
ROOT = r"\[ W = (II + \sqrt{p} ZI)/2 \]"
FURTHER, ELSE = "The text puts a further condition.", "The range may be that of something else."
NOT_ALL, GRID = "The text may not mean that all of the range is valid.", "which proves nothing between them."


@pytest.mark.parametrize(
    ("text", "verdict", "reason"),
    [
        # What is sufficient, what is necessary, and open ends.
        (f"{LINE} is valid for $-1 < t < 1$.", "true", ""),
        (f"{LINE} is valid only if $-1 < t ≤ 2$.", "false", "At t = -1 it is valid, outside that range."),
        (f"{LINE} is valid iff $-1 ≤ t ≤ 2$.", "false", "At t = 2 it is not valid."),
        (f"{LINE} is valid for $1 < t ≤ 1$.", "unchecked", "No point of the range was found."),
        (f"{LINE} is valid for $0 ≤ s ≤ 1$.", "unchecked", "Its parameters are t."),
        (f"{LINE} is valid for $0 ≤ t ≤ i$.", "unchecked", "A range must be real."),
        (f"{LINE} is valid iff $|t| ≤ 1$ and $t ≠ 7$.", "unchecked", "A part of the condition is not understood."),
        (f"{LINE} is valid for $t ≥ 0$ and $t ≤ 1$ or $t ≤ 0$.", "unchecked", "is not understood."),
        (f"{LINE} is valid in Bob's lab for $|t| ≤ 1$.", "unchecked", "A part of the condition is not understood."),
        (r"\[ W = (II + t ZZ)/2 \] is positive for $|t| ≤ 1$.", "unchecked", "and validity needs more here."),
        (r"\[ W = (II + t ZZ)/2 \] is valid and is positive for $|t| ≤ 1$.", "unchecked", "needs more here."),
        # Domains and constants.
        (f"Let $0 ≤ t < 9$. Take {LINE}. It is valid for $t ≤ 1$.", "true", "Given that 0 ≤ t, t < 9."),
        (f"Let $0 ≤ t ≤ 1$. Take {LINE}. It is valid for $0 ≤ t ≤ 2$.", "false", "At t = 2 it is not valid."),
        (f"Let $t ≥ 0$. Take {LINE}. It is valid iff $0 ≤ t ≤ 1$.", "true", "Given that 0 ≤ t."),
        (f"Let $s ≥ 0$. Take {LINE}. It is valid iff $|t| ≤ 1$.", "true", ""),
        (f"Let $c = 1$. {LINE} is valid iff $|t| ≤ c$.", "true", ""),
        (f"Let $c = 1$. {LINE} is valid for $0 < t < c + c/100$.", "false", "it is not valid."),
        (r"\[ W = (II + 3 t ZI)/2 \] is valid iff $|t| ≤ 0.33$.", "true", "To the digits written."),
        # The end that may be taken for granted.
        (f"{LINE} is valid for $t ≤ 1/2$.", "doubtful", "the other end of the range for granted."),
        (f"{LINE} is valid for $t ≤ -1/2$.", "false", "it is not valid."),
        (f"{LINE} is valid for $t ≥ -2$.", "false", "it is not valid."),
        # Doubts.
        (f"{LINE} is valid for $0 ≤ t ≤ 2$ and $t ≠ 2$.", "doubtful", FURTHER),
        (f"{LINE} is valid in Bob's lab for $0 ≤ t ≤ 2$.", "doubtful", ELSE),
        (f"{LINE} with $V = Z$ is valid for $0 ≤ t ≤ 2$.", "doubtful", ELSE),
        (r"\[ W = (II + t ZI)/2, V = Z \] is valid for $0 ≤ t ≤ 2$.", "doubtful", ELSE),
        (f"The process is {LINE} with $0 ≤ t ≤ 2$. So. So. Positivity is a must.", "doubtful", NOT_ALL),
        (f"The process is {LINE} with $0 ≤ t ≤ 2$, but positivity is a must.", "doubtful", NOT_ALL),
        (f"The process is {LINE} with $t ≥ -2$.", "doubtful", NOT_ALL),
        (f"The process is {LINE} with $t^2 ≤ 4$.", "false", "it is not valid."),
        # Several parameters.
        (f"{DIAMOND} is valid for $x ≥ 0$ and $y ≥ 0$ and $x + 2 y ≤ 1$.", "true", ""),
        (f"{DIAMOND} is valid iff $|x| + |y| ≤ 1$.", "true", ""),
        (f"{DIAMOND} is valid only if $x + y ≤ 1$.", "true", ""),
        (f"{DIAMOND} is valid only if $x + y ≤ 1$ and $x ≤ 2$.", "unchecked", GRID),
        (f"{DIAMOND} is valid for $|x| ≤ 1/2$.", "doubtful", "The text gives no range for y."),
        (f"{DIAMOND} is valid for all real $x$ with $|y| ≤ 1/2$.", "false", "it is not valid."),
        (f"{CURVED} is valid for $|x| ≤ 1$ and $|y| ≤ 1$.", "unchecked", GRID),
        (f"{CURVED} is valid for $-1 ≤ x y ≤ 1$.", "true", ""),
        # No polynomial.
        (f"{ROOT} is valid for $0 ≤ p ≤ 1$.", "unchecked", "It is valid at p = 1; p = 0; p = 1/2"),
        (f"{ROOT} is valid for $0 ≤ p ≤ 4$.", "false", "At p = 4 it is not valid."),
        (f"{ROOT} is valid only if $0 ≤ p ≤ 4$.", "unchecked", "Only a polynomial family is decided"),
    ],
)
def test_the_verdict_and_its_reason(text, verdict, reason):
    (found,) = asserted(text)
    assert found.verdict == verdict and (reason in found.reason if reason else not found.reason), found


@pytest.mark.parametrize(
    ("words", "claims"),
    [
        ("is valid for all real $t$", ["for all real values"]),
        ("is valid only if $t ≤ 1$", ["only if t ≤ 1"]),
        ("is valid for $t$ from 0 to 1/2", ["for 0 ≤ t ≤ 1/2"]),
        ("is valid for $t = 0$", []),
        (r"is valid for $\tr W ≤ 2$", []),
        ("is valid for $t ≤ 0$ and for $t ≥ 0$", ["for t ≤ 0", "for t ≥ 0"]),
        ("is valid for $t ≤ 0$ and for $s ≥ 0$", ["for t ≤ 0 and s ≥ 0"]),
        ("is valid for $t ≤ 0$ or for $s ≥ 0$", ["for t ≤ 0", "for s ≥ 0"]),
        ("is valid for $t ≥ 0$ and $t ≤ 1$ or $t ≤ 0$", ["for t ≥ 0 and t ≤ 1 or t ≤ 0"]),
        ("is valid for each $t$ with $t ≤ 0$ or $t ≥ 0$", ["for t ≤ 0", "for t ≥ 0"]),
        ("is it. It is clear that the bound for $t ≥ 0$ is valid iff $t ≤ 1/2$", []),
        ("with $0 ≤ t ≤ 2$ is valid iff $t ≤ 1$", ["exactly when t ≤ 1"]),
        ("is valid for $0 ≤ t ≤ 1$ and not beyond", ["exactly when 0 ≤ t ≤ 1"]),
        ("is valid for $t ≤ 0$ or $t = 1$", ["for t ≤ 0", "… or t = 1"]),
        ("is valid and pure for $t ≥ 1$", ["for t ≥ 1"]),
        ("is valid and pure iff $t ≥ 1$", []),
        ("is a valid process with an order for $t ≤ 1$", ["for t ≤ 1"]),
        ("is it. So. So. It is valid for $t ≤ 1$", ["for t ≤ 1"]),
    ],
)
def test_which_ranges_are_claimed(words, claims):
    assert [each.text for each in asserted(f"{LINE} {words}.")] == [f"W is valid {claim}" for claim in claims]


def test_words_beyond_the_range_are_listed_as_unchecked():
    found = asserted(f"{LINE} is valid for $|t| ≤ 1$ and not for $t > 2$.")
    assert [(each.verdict, each._is_listed) for each in found] == [("true", False), ("unchecked", True)]


def test_a_range_in_the_display_keeps_its_open_ends():
    (found,) = asserted(r"The process is \[ W = (II + t ZI)/2, \quad 0 < t < 2 \]")
    assert (found.text, found.verdict) == ("W is valid for 0 < t < 2", "false") and "t = 2 " not in found.reason
