"""Which equations get an entry, and what it says."""

import pytest
from scanned_texts import entries

from causalspec.verify.questions.scan.operators import Operators
from causalspec.verify.reading.manuscripts.manuscript import Manuscript
from causalspec.verify.reading.options import Options

MARK, IGNORE = "% causalspec: process\n", "% causalspec: ignore\n"
BROKEN = r"Z \text{ and so } + Z"


@pytest.mark.parametrize(
    ("text", "status", "reason", "poses"),
    [
        (rf"{IGNORE}\[ W = II \]", "skipped", "A comment says to ignore it.", True),
        (r"\end{document} \[ U = II \]", "skipped", "It stands after the end of the document.", False),
        (rf"\[ W = {BROKEN} \]", "skipped", "Words stand in the middle", False),
        (rf"{MARK}$W = {BROKEN}$", "skipped", "Words stand in the middle", True),
        (r"\[ W = Z \unknown \]", "skipped", "Unknown command", True),
        (r"\[ W = \unknown \]", "skipped", "Unknown command", False),
        (r"The process is \[ W = \unknown \]", "skipped", "Unknown command", True),
        (r"\[ U = Z \unknown \]", "skipped", "Unknown command", False),
        (r"\[ W = II/2 = II \]", "invalid", "differs", True),
        (r"\[ W = diag(1,1,1) \]", "skipped", "", True),
        (r"\[ U = diag(1,1,1) \]", "operator", "not on the wires of agents", False),
        (r"\[ W = Z^{C} Z^{E} \]", "skipped", "No wire is marked as an input or an output.", True),
        (r"\[ U = Z^{C} Z^{E} \]", "operator", "It is not presented as a process", False),
        (r"\[ V = IIII/4 \]", "process", "Valid", True),
        (r"\[ V = (IIII + IZIZ)/4 \]", "operator", "As a process it would be invalid. ", False),
        (r"The process is \[ i_A = 0, i_B = o_A \]", "process", "Valid", True),
        (rf"{MARK}\[ x = b, y = a \]", "invalid", "", True),
    ],
)
def test_one_entry(text, status, reason, poses):
    (found,) = entries(text)
    assert (found.status, reason in found.reason, found._poses) == (status, True, poses), found


@pytest.mark.parametrize(
    "text",
    [
        f"$W = {BROKEN}$",
        r"$U = Z \unknown$",
        "$W = 2 V$",
        r"\[ q = 1/2 \] \[ W \ge 0 \] \[ N = 2 \]",
        "In tomography, $U = Z$",
        rf"{IGNORE}The process is \[ x = b, y = a \]",
        r"In tomography the process is \[ x = b, y = a \]",
    ],
)
def test_no_entry(text):
    assert entries(text) == []


def test_a_denied_process_has_no_further_reason():
    assert entries(r"\[ W = II \] is not valid.")[0].reason == "The text says that it is no process."


def test_places_and_neighbours():
    rows = [r"\[ W_1 = II/2 \]", r"\[ W_2 = II/2, W_3 = II/2 \]", "$W_4 = II/2$", r"\[ W_5 = II/2 \] $x$"]
    rows += [r"\[ \label{a} \label{b} W_6 = II/2 \] $x$", r"The process is \[", r"i_A = 0, \\", r"i_B = o_A \]"]
    found = entries("\n".join(rows))
    assert [(each.line, each.label, each.name, each._has_neighbours) for each in found] == [
        (1, None, "W_1", False),
        (2, None, "W_2", True),
        (2, None, "W_3", True),
        (3, None, "W_4", True),
        (4, None, "W_5", True),
        (5, "a", "W_6", False),
        (7, None, None, False),
    ]


@pytest.mark.parametrize(("formula", "is_listed"), [("W = IIII", True), ("W = ZZ", False), ("U = IIII", False)])
def test_what_is_not_read_is_listed_if_it_may_be_on_agents(formula, is_listed):
    (found,) = entries(rf"In tomography, \[ {formula} \]")
    assert (found.status, found._on_agents) == ("skipped", is_listed)


@pytest.mark.parametrize(
    ("part", "whole", "statuses"),
    [
        (r"\[ W_1 = II + 2 ZI \]", "W_1/4 + II/4", ["operator", "process"]),
        (r"\[ W_1 = II + 2 ZI \]", "W_1", ["invalid", "invalid"]),
        (r"The process is \[ W_1 = II + 2 ZI \]", "W_1/4 + II/4", ["invalid", "process"]),
        (r"\[ W_1 = (II + 2 ZI)/2 \]", "W_1/2 + II/4", ["invalid", "process"]),
    ],
)
def test_a_part_of_a_valid_process_is_excused(part, whole, statuses):
    first, second = entries(f"{part}\n\\[ W = {whole} \\]")
    assert [first.status, second.status] == statuses
    assert (first.reason == "It is a part of W on line 2.") == (not first._claims) == (statuses[0] == "operator")


def test_a_row_that_does_not_fit_the_dims_of_its_display_is_a_part():
    rows = "\\[ W_1 = Z \\\\ W = (II + W_1 \\otimes I)/2 \\]"
    first, second = entries(f"% dims: 2,2\n{rows}")
    assert (first.status, first.reason, second.status) == ("operator", "It is a part of W on line 2.", "process")


def test_the_wires_of_labelled_processes_and_idle_comments():
    text = r"\[ W = II/2 \] \[ W_1 = (1 + Z^{A_O} Z^{B_I})/2 \] \[ W_2 = 1^{A_I A_O C}/4 \]" + "\n"
    text += f"{MARK}\\[ W_3 = II/2 \\]\n{IGNORE}\\[ q = 1 \\]\n{MARK}\\[ q = 1 \\]"
    operators = Operators(Manuscript(text, Options()))
    operators.entries()
    assert [list(map(str, wires)) for wires in operators.wires.values()] == [["A_O", "B_I"]]
    assert [note.partition(" has no effect")[0] for note in operators.notes()] == ["The comment on line 6"]
