from types import SimpleNamespace

import numpy as np
import pytest

from causalspec.core.budget import Budget
from causalspec.core.cones import Network, Roles
from causalspec.numeric.sdp.classes import ArrayFlows, Solution
from causalspec.verify import Answer, Layout, load
from causalspec.verify.questions.classes import membership
from causalspec.verify.questions.classes.bounds import Bounds
from causalspec.verify.questions.classes.membership import Membership
from causalspec.verify.questions.hints.digits import as_rounded

TWO = Layout.qubits(2)


def white_blocks(network):
    flows = ArrayFlows(network)
    return flows.with_noise([flows.identity(block.wires, 0) for block in network.blocks], 1)


@pytest.mark.parametrize(
    ("lower", "upper", "answer", "words", "enough"),
    [
        (-1, -0.5, "yes", "at most 0,", True),
        (-1, 0.004, "yes", "at most 0.004,", False),
        (0.004, 0.004, "yes", "at most 0.004,", True),
        (-5e-11, 1e-12, "yes", "at most 1e-12,", True),
        (0.006, 0.006, "unknown", "at most 0.006,", True),
        (0.04, 0.06, "unknown", "too far apart", False),
        (0.06, 0.5, "no", "tr(S W) = −0.06,", False),
    ],
)
def test_a_yes_rests_on_the_upper_bound_and_a_no_on_the_lower(monkeypatch, lower, upper, answer, words, enough):
    """The witness has the norm 1 and D_I is 4, so the tolerance counts five times."""
    network, asked = Network("qc-cc", Roles.of(TWO)), []
    solution = Solution(lower, upper, white_blocks(network), [])
    monkeypatch.setattr(membership.numeric, "witness", lambda *_: [np.eye(16) / 4])
    monkeypatch.setattr(membership.numeric, "robustness", lambda *given: asked.append(given[3](solution)) or solution)
    process = load(np.eye(16) / 4, tolerance=1e-3)
    found = membership.solve(process, network, "random", Budget())
    assert (found.answer, found.proved, asked) == (answer, False, [enough]) and words in found.reason
    assert (bool(found.decomposition), found.witness is not None) == (answer == "yes", answer == "no")
    assert (found.robustness.lower, found.robustness.upper) == (max(0, lower), max(0, upper))
    assert membership.robustness_range(found, process) == pytest.approx((max(0, lower - 0.005), max(0, upper) + 0.005))


@pytest.mark.parametrize(("upper", "answer"), [(-0.5, "yes"), (-0.01, "unknown"), (0, "unknown")])
def test_few_digits_leave_a_member_only_if_it_lies_deep_inside(monkeypatch, upper, answer):
    """Each of 16 diagonal entries may be off by 0.005, which this witness turns into 0.16."""
    network = Network("qc-cc", Roles.of(TWO))
    monkeypatch.setattr(membership.numeric, "witness", lambda *_: [2 * np.eye(16)])
    monkeypatch.setattr(membership.numeric, "robustness", lambda *_: Solution(-1, upper, white_blocks(network), []))
    rounded = as_rounded(load(np.eye(16) / 4), 2)
    assert membership.solve(rounded, network, "random", Budget()).answer == answer


def test_each_element_adds_to_the_allowance():
    stack = load(np.array([np.eye(16) / 8] * 2), sum=True, tolerance=1e-3)
    assert membership._allowance(stack, [np.eye(16), np.eye(16) / 2]).explained == pytest.approx((4 + 2 + 2 * 4) * 1e-3)


@pytest.mark.parametrize(
    ("exact", "answer", "proved", "reach"),
    [
        (True, "yes", True, (0, 0)),
        (True, "no", True, None),
        (True, "unknown", False, None),
        (False, "yes", False, (0, 0.004)),
    ],
)
def test_an_answer_without_the_solver(exact, answer, proved, reach):
    process = load("white-noise") if exact else load(np.eye(16) / 4, tolerance=1e-3)
    found = membership.without_solver(process, Answer(answer), "")
    assert (found.proved, membership.robustness_range(found, process)) == (proved, reach)
    assert str(found.robustness) == ("0" if reach else "None")
    assert membership.robustness_range(Membership(Answer.NO, False, "", Bounds(1.0)), process) is None


@pytest.mark.parametrize(
    ("name", "outcomes", "labels"),
    [
        ("qc-cc", 1, ["A ≺ B", "B ≺ A"]),
        ("qc-cc", 2, ["A ≺ B, outcome 1", "A ≺ B, outcome 2", "B ≺ A, outcome 1", "B ≺ A, outcome 2"]),
        ("separable-sum", 2, ["A ≺ B", "B ≺ A", "all, outcome 1", "all, outcome 2"]),
        ("qc-qc", 2, ["{A} ≺ B", "{B} ≺ A", "all, outcome 1", "all, outcome 2"]),
    ],
)
def test_the_names_of_blocks(name, outcomes, labels):
    network = Network(name, Roles.of(TWO), outcomes)
    named = membership._named_blocks(network, white_blocks(network))
    assert list(named) == labels
    assert named[labels[0]].layout.dims == ((2, 2, 2, 2) if "outcome" in labels[0] else (2, 2, 2, 1))


def test_the_set_of_agents_called_before_is_sorted_by_name():
    network = Network("qc-qc", Roles.of(Layout((2,) * 6, "CBA")))
    assert list(membership._named_blocks(network, white_blocks(network)))[-3:] == [
        "{B, C} ≺ A",
        "{A, C} ≺ B",
        "{A, B} ≺ C",
    ]


@pytest.mark.parametrize(("size", "entries", "printed"), [(16, 20, True), (15, 20, False), (16, 19, False)])
def test_what_is_too_long_to_print(monkeypatch, size, entries, printed):
    monkeypatch.setattr(membership, "LARGEST_PRINTED", size)
    monkeypatch.setattr(membership, "_MOST_PRINTED_ENTRIES", entries)
    assert membership.texts([load("ZZ"), load("XIIZ")]) == (["ZZ", "XIIZ"] if printed else None)


@pytest.mark.parametrize(
    ("noise", "answer", "exact", "figure", "calls", "reason"),
    [
        ("random", "no", True, True, [("random", True)], "random"),
        ("random", "no", True, False, [("random", False)], "random"),
        ("generalized", "yes", True, True, [("random", False)], "random"),
        ("generalized", "no", True, True, [("random", False), ("generalized",)], "generalized"),
        ("generalized", "no", False, True, [("random", False), ("generalized",)], "random"),
    ],
)
def test_white_noise_is_asked_first(monkeypatch, noise, answer, exact, figure, calls, reason):
    seen = []

    def solve(process, network, noise, budget, *figure):
        seen.append((noise, *figure))
        return Membership(Answer(answer), exact, noise, robustness=noise)

    monkeypatch.setattr(membership, "solve", solve)
    found = membership.decide(SimpleNamespace(exact=exact), None, noise, None, figure)
    assert (seen, found.reason, found.robustness) == (calls, reason, calls[-1][0])
