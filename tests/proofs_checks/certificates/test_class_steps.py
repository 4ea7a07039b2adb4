"""Which of the solver's proofs go into a certificate. Words stand for the matrices."""

from types import SimpleNamespace

from causalspec.core.verdicts import Answer
from causalspec.proofs_checks.certificates import class_steps
from causalspec.proofs_checks.certificates.steps import Step
from causalspec.proofs_checks.classes.enclosures import Enclosure
from causalspec.proofs_checks.classes.separability import Decision

STRATEGY = SimpleNamespace(blocks="blocks")
BOUND = SimpleNamespace(multipliers=["Y0", "Y1", "objective"], network=SimpleNamespace(sinks=[2, 3]))
MEMBER, OUTSIDE, OPEN = Enclosure(0, 0, STRATEGY), Enclosure(1, 2, STRATEGY, BOUND), Enclosure(0, 1, STRATEGY)
BY_STRATEGY, BY_BOUND = {"strategy": "blocks", "bound": None}, {"strategy": None, "bound": BOUND.multipliers}
BY_BOTH = {"strategy": "blocks", "bound": BOUND.multipliers}


def test_separability():
    def steps(answer, *rest):
        return class_steps.separability("W", Decision(answer, "", *rest))

    def robustness(noise, found, proof):
        return Step("robustness", ["W"], {"noise": noise, "lower": found.lower, "upper": found.upper}, proof)

    assert steps(Answer.YES, {}, (1, 0)) == [Step("separable", ["W"], {"holds": True}, {"order": (1, 0)})]
    assert steps(Answer.YES, {}, None, STRATEGY) == [Step("separable", ["W"], {"holds": True}, BY_STRATEGY)]
    assert steps(Answer.UNKNOWN, {"random": OPEN}) == [robustness("random", OPEN, BY_STRATEGY)]
    assert steps(Answer.NO, {"random": OUTSIDE, "generalized": Enclosure(1, None, None, BOUND)}) == [
        Step("separable", ["W"], {"holds": False}, BY_BOUND),
        robustness("random", OUTSIDE, BY_BOTH),
    ]


def test_membership():
    solved, holds = {"qc-cc": OUTSIDE, "separable-sum": OPEN, "qc-qc": MEMBER}, {"qc-cc": False}
    about = {"noise": "random", "order": (1, 0)}
    assert class_steps.membership(["W"], (1, 0), holds, solved, "random") == [
        Step("classes", ["W"], {"order": (1, 0), "holds": holds}, {"qc-cc": BY_BOUND, "qc-qc": BY_STRATEGY}),
        Step("robustness", ["W"], about | {"lower": 1, "upper": 2, "against": "qc-cc"}, BY_BOTH),
        Step("robustness", ["W"], about | {"lower": 0, "upper": 1, "against": "separable-sum"}, BY_STRATEGY),
    ]
    assert class_steps.membership(["W"], None, {}, {"qc-qc": MEMBER}, "random") == []


def test_an_optimum_keeps_only_the_proofs_of_its_bounds():
    solved = {"parallel": Enclosure(1, 5, STRATEGY, BOUND), "general": Enclosure(0, 4, STRATEGY, BOUND)}
    step = class_steps.optimum("optimum", ["W"], {}, {"parallel": (1, 4), "qc-cc": (2, 3)}, solved)
    assert step.proof == {"parallel": BY_STRATEGY, "general": {"strategy": None, "bound": ["Y0", "Y1"]}}
