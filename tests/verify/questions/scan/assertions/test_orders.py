"""Stated orders. In a string, Z on an output and on an input is a channel between those agents."""

import pytest
from scanned_texts import asserted

from causalspec.verify.questions.scan.assertions.orders import chain_in

A_TO_B, B_TO_C = "(IIII + IZZI)/4", "(IIIIII + IIIZZI)/8"
TIMES = r"(1_{1^i} 1_{1^o} 1_{2^i} 1_{2^o} + Z_{2^o} Z_{1^i})/4"
"""From the second time to the first."""


@pytest.mark.parametrize(
    ("text", "chain"),
    [
        ("A ≺ B ≺ C", [["A"], ["B"], ["C"]]),
        ("C ≻ (A, B_1)", [["A", "B_1"], ["C"]]),
        ("B ⊀ A", [["A"], ["B"]]),
        ("A ≺ B ≻ C", None),
        ("A ≺ x", None),
        ("A", None),
    ],
)
def test_a_chain(text, chain):
    assert chain_in(text) == chain


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("Bob precedes Charlie", [("B ≺ C", "true")]),
        ("Bob acts after Charlie", [("C ≺ B", "false")]),
        ("$B$ cannot signal to $C$", [("C ≺ B", "false")]),
        ("no signalling from Charlie to Bob", [("B ≺ C", "true")]),
        ("Bob acts first", [("B ≺ A, C", "true")]),
        ("Bob acts last", [("A, C ≺ B", "false")]),
        ("Bob acts first, and Alice acts after Charlie", [("C ≺ A", "true"), ("B ≺ A, C", "true")]),
        ("Bob acts first, and Bob acts after Charlie", []),
        ("Bob acts first or last", []),
        ("Bob acts first, with $V = Z$", []),
    ],
)
def test_an_order_in_words(words, expected):
    found = asserted(rf"Take the process \[ W = {B_TO_C}, \] in which {words}.")
    assert [(each.text, each.verdict) for each in found] == [
        (f"W has the order {order}, by the text", verdict) for order, verdict in expected
    ]


@pytest.mark.parametrize(
    ("text", "verdict", "reason", "found"),
    [
        (rf"\[ W^{{B<A}} = {A_TO_B} \]", "false", "A can signal to B.", "A≺B"),
        (r"\[ W^{B<A} = IIII/4 + (IZZI + ZIXZ)/8 \]", "false", "A can signal to B.", "no fixed order"),
        (r"\[ W^{B<A} = (IIII + t IZZI)/4 \]", "false", "it is valid, and A can signal to B.", "A≺B"),
        (r"\[ W^{B<A} = (IIII + t IZIZ)/4 \]", "true", "", None),
        (rf"\[ W^{{C<A}} = {A_TO_B} \]", "unchecked", "It has no agent C.", None),
        (rf"\[ W^{{A<C}} = {B_TO_C} \]", "true", "", None),
        (rf"\[ W^{{C<A}} = {B_TO_C} \]", "true", "", None),
        # A signals only to B and C together, so the four orders in which it is not last fit.
        (r"\[ W^{B<A<C} = (IIIIII + IZZIZI)/8 \]", "true", "", None),
        (r"\[ W^{B<C<A} = (IIIIII + IZZIZI)/8 \]", "false", "A can signal to B and C.", "A≺B≺C, A≺C≺B, B≺A≺C, …"),
        (r"\[ W^{A<B} = (IIII + \sqrt{p} IZZI)/4 \]", "unchecked", "decided at all values.", None),
        (r"\[ W^{B<A} = (IIII + \sqrt{p} IZZI)/4 \]", "false", " it is valid, and A can signal to B.", "A≺B"),
        # Of the values that are tried, only p = 0 is valid.
        (r"\[ W^{B<A} = (IIII + 3 \sqrt{p} IZZI)/4 \]", "unchecked", "decided at all values.", None),
        (r"\[ W = (IIII + t IZZI)/4 \] has the order $B≺A$ for $t ≤ 0$.", "doubtful", "some values only.", "A≺B"),
        (rf"\[ W = {A_TO_B} \] has the order $B≺A$ for $t ≤ 0$.", "false", "A can signal to B.", "A≺B"),
        (rf"\[ W = {A_TO_B} \] has the order $B≺A$ for $t = 0$.", "false", "A can signal to B.", "A≺B"),
        (rf"\[ W^{{A<B}} = {A_TO_B} \] has the order $A≺B$.", "true", "", None),
        (rf"Fix the order $B≺A$. Take \[ W^{{A<B}} = {A_TO_B} \]", "true", "", None),
        (rf"Fix the order $B≺A$. Take \[ W = {A_TO_B} \] with order $A≺B$.", "true", "", None),
        (rf"The process tensor is \[ W = {TIMES} \]", "false", "B can signal to A.", "B≺A"),
        (rf"\[ \Upsilon = {TIMES} \] is not large.", "doubtful", "The text may deny it.", "B≺A"),
        (rf"Order is indefinite. Take \[ \Upsilon = {TIMES} \]", "doubtful", "The text may deny it.", "B≺A"),
        (rf"\[ \Upsilon^{{2<1}} = {TIMES} \]", "true", "", None),
        (rf"\[ \Upsilon = {TIMES} \] has the order $B≺A$.", "true", "", None),
    ],
)
def test_the_whole_verdict(text, verdict, reason, found):
    (checked,) = (each for each in asserted(text) if "order" in each.text)
    assert (checked.verdict, checked.found and checked.found.replace(" ≺ ", "≺")) == (verdict, found)
    assert checked.reason.endswith(reason)


@pytest.mark.parametrize(
    "text",
    [
        rf"\[ \Upsilon = {A_TO_B} \]",
        r"\[ \Upsilon = 1_{1^i} 1_{1^o}/2 \]",
        r"\[ \Upsilon = 1^{A_1^I A_1^O B_1^I B_1^O}/4 \]",
        rf"\[ W = {A_TO_B}, V = Z \] has the order $B≺A$.",
        rf"\[ W = {A_TO_B} \] is valid. So far so good. It has the order $B≺A$.",
        rf"\[ W = {A_TO_B} \] is valid. Others have the order $B≺A$.",
        rf"We have the order $B≺A$. Take \[ W = {A_TO_B} \]",
        rf"\[ W = {A_TO_B} \] has $B≺A$.",
    ],
)
def test_no_order_is_claimed(text):
    assert asserted(text) == []
