"""When the solver may stop, and what its bounds mean. A stand-in gives the bounds."""

from types import SimpleNamespace

import pytest
from claim_tables import claim_of, ending, process, table_of

from causalspec.numeric.sdp.classes import Solution
from causalspec.proofs_checks.failures import attempt
from causalspec.verify import InputError
from causalspec.verify.claim_files.checks import classes
from causalspec.verify.claim_files.claims import read_claim
from causalspec.verify.claim_files.keys import Subjects, Table

AB = process("(IIII + IZZI)/4")


def asked(monkeypatch, within, slack=0.0, is_usual=False):
    """Claims the value 2, and finds the bounds 1.875 and 2.25. Returns the finding, and the rule for stopping."""
    rules = []

    def solve(task, names, rule, budget):
        rules.append(rule)
        return {"qc-cc": SimpleNamespace(_ends=(1.875, 2.25))}

    monkeypatch.setattr(classes, "solve", solve)
    monkeypatch.setattr(classes, "usual_gap", lambda _: lambda _: is_usual)
    task = SimpleNamespace(roles=AB, allowance=slack and SimpleNamespace(explained=slack))
    margin = {"within": within} if within else {}
    return attempt(classes._value(table_of(value=2, **margin), task, "qc-cc", "it").run), *rules


@pytest.mark.parametrize("slack", [0, 0.125])
@pytest.mark.parametrize(
    ("low", "high", "stops"),
    [
        (0, 1.5 - 2e-9, True),
        (0, 1.5 - 5e-10, False),
        (2.5 + 2e-9, 9, True),
        (2.5 + 5e-10, 9, False),
        (1.5 + 2e-9, 2.5 - 2e-9, True),
        (1.5 + 5e-10, 2, False),
        (2, 2.5 - 5e-10, False),
    ],
)
def test_the_solver_stops_once_its_widened_bounds_settle_the_claim(low, high, stops, slack, monkeypatch):
    found, rule = asked(monkeypatch, "1/2", slack)
    assert found == ("holds", f"It lies in [{1.875 - slack}, {2.25 + slack}].")
    assert rule(Solution(low + slack, high - slack, [], [])) == stops


@pytest.mark.parametrize(
    ("within", "gap", "is_usual", "stops"),
    [("1/2", 0.0049, True, True), ("1/2", 0.0051, True, False), ("1/2", 0.001, False, False), (0, 1, True, True)],
)
def test_on_the_edge_it_stops_at_the_usual_gap_if_that_is_fine_enough(within, gap, is_usual, stops, monkeypatch):
    _, rule = asked(monkeypatch, within, is_usual=is_usual)
    edge = 2.5 if within else 2
    assert rule(Solution(edge - gap / 2, edge + gap / 2, [], [])) == stops


class Optima(dict):
    def __init__(self, smaller, larger, exact=True):
        super().__init__({"qc-cc": SimpleNamespace(_ends=smaller), "qc-qc": SimpleNamespace(_ends=larger)})
        self.exact, self.gaps = exact, [("qc-cc", "qc-qc")] * (larger[0] > smaller[1])


APART, OVERLAPPING = Optima((1, 2), (3, 4)), Optima((1, 3), (1, 2))


@pytest.mark.parametrize(
    ("rounds", "stopped", "outcome"),
    [
        ([APART], None, "holds"),
        ([OVERLAPPING, APART], None, "holds"),
        ([OVERLAPPING], "time-limit", "undecided"),
        ([OVERLAPPING, Optima((2, 3), (1, 2))], None, "refuted"),
        ([OVERLAPPING, Optima((2, 3), (1, 2), exact=False)], None, "undecided"),
    ],
)
def test_one_class_beats_another_by_coarse_bounds_or_else_by_fine_ones(rounds, stopped, outcome, monkeypatch):
    left = list(rounds)

    def solve(task, names, gap, budget):
        assert (gap is None) == (len(left) < len(rounds))
        budget.stopped = stopped
        return left.pop(0)

    monkeypatch.setattr(classes, "solve", solve)
    monkeypatch.setattr(classes, "enough", lambda _, gap: gap)
    task = SimpleNamespace(network=lambda name: SimpleNamespace(shape=name))
    assert attempt(classes._beats(task, "qc-qc", "qc-cc", "it").run)[0] == outcome and not left


def statement(**keys):
    subjects = Subjects({"W": AB, "C": process("II/2"), "D": process("(II + ZZ)/2")})
    return read_claim(Table({"id": "c", "class": "qc-cc", **keys}, None, subjects)).statement


def test_statements_hold_every_key_that_was_given():
    optimum = {"check": "optimum", "objectives": ["W"]}
    assert statement(**optimum, value=1) == "Over qc-cc, the greatest score on W is 1."
    assert "on W, where the fixed order is B ≺ A, is greater" in statement(**optimum, order="B,A", beats="fixed-order")
    channels = {"check": "discrimination", "channels": ["C", "D"], "uses": 1, "value": 1}
    assert "telling C, D apart in 1 use with equal priors is 1." in statement(**channels)
    assert "with the priors 1/3, 2/3 is 1." in statement(**channels, priors=["1/3", "2/3"])
    assert statement(check="in_class", operator="W") == "W is in qc-cc."
    assert statement(check="in_class", operator="W", order=["B", "A"]) == "W is in qc-cc, with the order B ≺ A."
    for other in ("qc-cc", "general"):
        with pytest.raises(InputError, match=f"cannot beat {other}"):
            statement(**optimum, beats=other)
    with pytest.raises(InputError, match="A robustness is against"):
        claim_of("class_robustness", AB, value=0, **{"class": "general"})


def test_only_a_robustness_asks_for_the_figure(monkeypatch):
    calls = []
    monkeypatch.setattr(classes, "classified", lambda *arguments: calls.append(arguments[-1]))
    ending("in_class", AB, **{"class": "qc-cc"})
    ending("class_robustness", AB, value=0, **{"class": "qc-cc"})
    assert calls == [False, True]


def test_hints_come_only_with_a_refusal(monkeypatch):
    monkeypatch.setattr(classes, "hints_if_invalid", lambda *_: ["A hint."])
    assert "A hint." not in ending("in_class", AB, **{"class": "general"})
    assert ending("in_class", process("IIII"), **{"class": "general"}).endswith(" A hint.")
