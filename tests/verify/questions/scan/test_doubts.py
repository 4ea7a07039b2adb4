"""When an operator that is invalid as read is skipped, and with which doubt."""

import pytest
from scanned_texts import entries

PAIR = r"\kketbra{1}{1}"
TEETH = rf"{PAIR}_{{A_I A_O}} \otimes {PAIR}_{{B_I B_O}}"
"""A channel from each input to the same agent's output: a comb that acts like the agents themselves."""
WHOLE = r"The process is \[ W = IIII/4. \]"
AGENTS = "Alice, Bob and Charlie each have an input and an output. So $x$."


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        # Only the trace is off.
        (r"The process is half of \[ W = II \]", "speaks of another normalisation"),
        (r"The process is half of \[ W = II + ZZ \]", None),
        (r"Every process has unit trace. \[ W = II \]", None),
        (r"We use the unnormalised Bell state. \[ W = II \]", None),
        (r"Take a qutrit. \[ W = 1^{A_I A_O} \]", "speaks of larger systems"),
        (r"Take a qutrit. \[ W = II + ZI \]", None),
        (r"Take a qubit. \[ W = 1^{A_I A_O} \]", None),
        (rf"{AGENTS} \[ W = 1^{{A_I A_O}}/8 \]", "also acts on the other agents of line 1"),
        (rf"{AGENTS} \[ W = 1^{{A_I A_O}}/4 \]", None),
        (rf"{AGENTS} \[ W = II/8 \]", None),
        # Marginals. An agent's output leaves a factor of 2 or more.
        (r"Tracing out Bob gives \[ W = II \]", "partial trace"),
        (r"Tracing out Bob gives \[ W = 3 II/2 \]", "partial trace"),
        (r"Tracing out Bob gives \[ W = 3 II/4 \]", None),
        (r"Tracing out Bob gives \[ W = II + ZZ \]", None),
        (r"Tracing out Bob gives the process \[ W = II \]", None),
        (rf"{WHOLE} Take \[ W' = \tr_{{B_I B_O}} W/4 \]", "partial trace"),
        (rf"{WHOLE} The process is \[ W' = \tr_{{B_I B_O}} W \]", "partial trace"),
        (r"Put $R = IIII/4$. Take \[ W = \tr_{B_I B_O} R/4 \]", None),
        # Combs.
        (rf"The comb is \[ C = {TEETH} \]", "inputs and outputs are A_I → A_O, B_I → B_O."),
        (rf"Take \[ \Upsilon = {TEETH} \]", "inputs and outputs are A_I → A_O, B_I → B_O."),
        (rf"The comb is \[ W = {TEETH} \]", None),
        (rf"The process is \[ C = {TEETH} \]", None),
        (rf"The comb is \[ C = 2 {TEETH} \]", None),
        (rf"The comb is \[ C = {PAIR}_{{A_I B_I}} \otimes {PAIR}_{{A_O B_O}} \]", "are A_I → B_I, A_O → B_O."),
        (rf"The process is \[ W = {PAIR}_{{03}} \otimes {PAIR}_{{12}} \]", "numbered in the order of time"),
        (rf"The process is \[ W = -{PAIR}_{{03}} \otimes {PAIR}_{{12}} \]", None),
        # An unmarked wire. As an output, C signals to A, or else the term ends on two outputs.
        (r"\[ W = (1^{A_I A_O C} + Z^{C} Z^{A_I})/2 \]", "invalid if C are inputs"),
        (r"\[ W = (1^{A_I A_O C} + Z^{A_I} Z^{A_O} + X^{C} X^{A_I}/8)/8 \]", None),
        (r"\[ W = (1^{A_I A_O C} + Z^{C} Z^{A_O})/2 \]", None),
        (r"\[ W = (1^{A_I A_O C E} + Z^{C} Z^{A_O} Z^{E})/2 \]", "invalid if C, E are inputs"),
    ],
)
def test_a_doubt_and_its_near_misses(text, doubt):
    found = entries(text)[-1]
    assert (found.status, (doubt or "") in found.reason) == ("skipped" if doubt else "invalid", True), found
