from fractions import Fraction

import numpy as np
import pytest
import tasks
from hypothesis import given, settings
from hypothesis import strategies as st

from causalspec.core.budget import Budget
from causalspec.core.cones import CLASSES
from causalspec.symbolic import processes
from causalspec.verify import (
    Answer,
    InputError,
    Layout,
    LimitError,
    check_certificate,
    classify,
    discriminate,
    load,
)
from causalspec.verify.questions import classify as classifying
from causalspec.verify.questions.classes.bounds import Bounds
from causalspec.verify.questions.classes.membership import Membership
from causalspec.verify.strategies import ordered_processes, valid_processes

few = settings(max_examples=settings().max_examples // 10)


def smallest(found):
    """The first class that holds it, once it is clear that all later ones do and no earlier one."""
    answers = [bool(each) for each in found.classes.values()]
    assert answers == sorted(answers)
    return next((name for name, each in found.classes.items() if each), None)


@pytest.mark.parametrize("numerically", [False, True])
@pytest.mark.parametrize(
    ("source", "name"),
    [
        ("white-noise", "parallel"),
        ("(IIII + ZIIZ)/4", "fixed-order"),
        ("(IIII + 3/7 IZZI + 4/7 ZIXZ)/4", "qc-cc"),
        ("switch", "qc-qc"),
        ("lugano", "general"),
        ("(IIII + IZIZ)/4", None),
    ],
)
def test_an_example_of_each_class(source, name, numerically):
    found = classify(source, numeric=numerically)
    assert smallest(found) == name and {each.proved for each in found.classes.values()} == {not numerically}
    assert numerically or check_certificate(found.certificate())


@pytest.mark.parametrize(
    ("w", "robustness"), [(processes.switch, 1.576027), (tasks.open_switch, 5.91037), (tasks.grenoble, 0.515076)]
)
def test_quantum_control_is_more_than_classical(w, robustness):
    found = classify(w(), classes="qc-cc,qc-qc")
    assert smallest(found) == "qc-qc" and found["qc-cc"].proved and found["qc-qc"].proved
    assert found["qc-cc"].robustness.approx == pytest.approx(robustness, abs=5e-6)
    witness = found["qc-cc"].witness.operator
    assert float((witness @ w().to_dense()).trace()) == pytest.approx(-robustness, abs=5e-6)


@pytest.mark.parametrize("is_causal", [True, False])
def test_four_agents_on_each_side_of_qc_cc(is_causal):
    found = classify(tasks.four_agents(is_causal), classes="qc-cc")["qc-cc"]
    assert found.answer is Answer.of(is_causal) and found.proved and len(found.decomposition) == 24 * is_causal


def test_a_tester_can_be_outside_qc_cc_with_its_sum_inside():
    """The best separable tester beats every one in qc-cc on this task (arXiv:2011.08300)."""
    channels = tasks.damping("3/4"), tasks.bit_flip("7/8")
    found = discriminate(*channels, uses=2, classes="qc-cc,separable-sum", numeric=True)
    assert found.gaps and smallest(classify(found["separable-sum"].strategy)) == "separable-sum"


def test_a_tester_is_split_by_order_and_outcome():
    found = classify([load("(IIII + IZZI/2 + ZIXZ/2)/4").operator * Fraction(k, 3) for k in (1, 2)])
    blocks = found["qc-cc"].decomposition
    assert smallest(found) == "qc-cc" and check_certificate(found.certificate())
    assert (
        blocks["A ≺ B, outcome 2"].operator + blocks["B ≺ A, outcome 2"].operator == found.process.elements[1].operator
    )


def test_a_negative_element_is_in_no_class():
    found = classify([load(f"(IIII {sign} 2 ZZZZ)/8").operator for sign in "+-"])
    assert smallest(found) is None and "negative" in found["general"].reason and check_certificate(found.certificate())


def test_the_order_and_the_roles():
    assert classify("(IIII + ZIIZ)/4", order="B,A")["fixed-order"]
    wrong = classify("(IIII + ZIIZ)/4", order="A,B")
    assert smallest(wrong) == "qc-cc" and check_certificate(wrong.certificate())
    assert (wrong["fixed-order"].witness.operator @ wrong.process.operator).trace() < 0
    # A channel from a slot to the global future is parallel; one to a second slot is not.
    to_future = classify("(III + IZZ)/4", dims=(2, 2, 2, 1))
    assert smallest(to_future) == "parallel" and "future is B" in str(to_future)


@few
@given(st.sampled_from([(2, 2, 2, 2), (1, 2, 2, 2, 2, 2), (2, 3, 2, 2)]).map(Layout).flatmap(valid_processes))
def test_answers_respect_the_inclusions_and_replay(w):
    found = classify(w)
    assert smallest(found) and check_certificate(found.certificate())


@few
@given(st.sampled_from([(2, 2, 2, 2), (2, 2, 2, 2, 2, 1)]).map(Layout), st.data())
def test_a_mixture_of_two_orders_is_decomposed_even_on_the_boundary(layout, data):
    first, second = (data.draw(ordered_processes(layout, [*pair, 2][: layout.agents])) for pair in ((0, 1), (1, 0)))
    assert classify((first + 2 * second) / 3, classes="qc-cc")["qc-cc"].answer is Answer.YES


def test_the_decomposition_of_the_switch_adds_up():
    blocks = classify("switch")["qc-qc"].decomposition
    total = np.kron(blocks["{A} ≺ B"].to_numpy(), np.eye(2))
    total += np.einsum("acdefh,bg->abcdegfh", blocks["{B} ≺ A"].to_numpy().reshape((2,) * 6), np.eye(2)).reshape(16, 16)
    assert np.allclose(total, load(processes.switch().partial_trace([4])).to_numpy())


def test_the_command(cli, tmp_path, pdflatex):
    run = cli(
        "classify", "ocb", "--class", "qc-qc,general", "--noise", "generalized", "--json", "--latex", tmp_path / "t.tex"
    )
    assert {name: each["answer"] for name, each in run.json["classes"].items()} == {"qc-qc": "no", "general": "yes"}
    assert run.json["classes"]["qc-qc"]["robustness"]["value"] == "3 - 2*sqrt(2)"
    pdflatex((tmp_path / "t.tex").read_text())
    assert "Did you mean 'qc-cc'" in cli("classify", "ocb", "--class", "qccc").err


@pytest.mark.parametrize("numerically", [False, True])
def test_a_member_is_found_whatever_noise_is_asked_for(numerically):
    found = classify("(IIII + IZZI/3 + ZIXZ/3)/4", classes="qc-cc", noise="generalized", numeric=numerically)["qc-cc"]
    assert found and found.robustness.upper == 0 and len(found.decomposition) == 2


def test_refusals():
    with pytest.raises(LimitError, match="4,096"):
        classify("(1 + Z^{A_O} Z^{B_I}/2 + Z^{B_O} X^{A_I}/2)/64", dims=[2] * 12)
    with pytest.raises(InputError, match="exact input"):
        classify("ocb", numeric=True).certificate()


ANSWERS = {"y": Answer.YES, "n": Answer.NO, "?": Answer.UNKNOWN}


@pytest.mark.parametrize(
    ("given", "filled"), [("n?y--y", "n?yyyy"), ("??-?ny", "nnnnny"), ("n-?n?y", "nnnn?y"), ("?y???y", "?yyyyy")]
)
def test_open_classes_are_filled_by_inclusion(given, filled):
    found = {
        name: Membership(ANSWERS[letter], True, "", Bounds())
        for name, letter in zip(CLASSES, given, strict=True)
        if letter != "-"
    }
    classifying._fill_by_inclusion(found)
    assert [found[name].answer for name in CLASSES] == [ANSWERS[letter] for letter in filled]
    for name, old, new in zip(CLASSES, given, filled, strict=True):
        assert found[name].reason.startswith("It is not in") == (found[name].robustness is None) == (old != new == "n")


@pytest.mark.parametrize(
    ("dims", "outcomes", "member_of", "solves"),
    [
        ((2, 2, 2, 2), 1, None, [(1, "qc-cc")]),
        ((2, 2, 2, 2), 2, None, [(2, "qc-cc"), (1, "separable-sum")]),
        ((2, 2, 2, 2, 2, 1), 2, None, [(3, "qc-cc"), (2, "separable-sum"), (1, "qc-qc")]),
        ((2, 2, 2, 2, 2, 1), 2, "separable-sum", [(3, "qc-cc"), (2, "separable-sum")]),
        ((4, 4, 4, 4), 1, None, [(1, "qc-cc")]),
        ((2, 2, 2, 2, 17, 1), 1, None, [(3, "qc-cc"), (1, "qc-qc")]),
    ],
)
def test_equal_classes_share_a_solve_and_the_others_share_the_time(monkeypatch, dims, outcomes, member_of, solves):
    def decide(name):
        names.append(name)
        return Membership(Answer.of(name == member_of), False, name, _enclosure=name)

    names, shares, budget, layout = [], [], Budget(), Layout(dims)
    budget.begin = shares.append
    monkeypatch.setattr(classifying.membership, "decide", lambda _, network, *rest: decide(network.name))
    monkeypatch.setattr(classifying.large_future, "decide", lambda _, roles, name, *rest: decide(name))
    stack = load(np.array([np.eye(layout.dimension)] * outcomes), dims=dims, sum=True)
    found = classifying._solved(stack, classifying.Roles.of(layout), list(CLASSES[2:5]), "random", budget, True)
    assert list(zip(shares, names, strict=True)) == solves and len(found) == (2 if member_of else 3)
    assert (found["separable-sum"]._enclosure is None) == (len(solves) == 1)


def test_the_text_table_and_json_of_a_classification():
    w, witness = load("white-noise"), load("IZZI")
    classes = {
        "parallel": Membership(Answer.NO, True, "First.", witness=witness),
        "qc-cc": Membership(Answer.NO, True, "Second.", Bounds(0.5, 2), witness, _enclosure=True),
        "qc-qc": Membership(Answer.UNKNOWN, False, "Third."),
        "general": Membership(Answer.YES, False, "Fourth.", decomposition={"all": witness}),
    }
    found = classifying.Classification(w, classes, "random", "time-limit")
    assert " ".join(str(found).split()).endswith(
        "Class Member Random robustness Reason parallel no (proved) First. qc-cc no (proved) from 0.5 to 2 Second. "
        "qc-qc unknown Third. general yes (numerically) Fourth. Witness against qc-cc IZZI Stopped time-limit"
    )
    table, data = str(found.latex()), found.to_json()["classes"]
    assert (
        "QC-CC & no & yes & $0.5$ & $2$" in table
        and "general & yes & no & -- & --" in table
        and "document" not in table
    )
    assert [(each["witness"], each["decomposition"]) for each in data.values()] == [
        *[(["IZZI"], None)] * 2,
        (None, None),
        (None, {"all": "IZZI"}),
    ]


@pytest.mark.parametrize(
    ("options", "is_idle"),
    [
        ({"order": "B,A"}, True),
        ({}, False),
        ({"order": "B,A", "classes": "fixed-order"}, False),
        ({"order": "B,A", "dims": (1, 4, 2, 2)}, False),
    ],
)
def test_an_order_that_changes_nothing_is_noted(options, is_idle):
    found = classify("white-noise", **{"classes": "general"} | options)
    assert ("--order has no effect" in str(found)) == is_idle and found.hints == []


@pytest.mark.parametrize(("source", "hints"), [("II", 1), ("II/2", 0)])
def test_only_an_operator_in_no_class_gets_hints(source, hints):
    assert any("--normalize" in hint for hint in classify(source).hints) == bool(hints)
