from dataclasses import replace

import pytest

from causalspec.verify import Answer, Layout, analyze, load
from causalspec.verify.questions.analyze import result
from causalspec.verify.questions.analyze.arrangements import Arrangement
from causalspec.verify.questions.analyze.result import Analysis
from causalspec.verify.questions.quantities import Eigenvalue, Quantity


def analysis(valid=Answer.YES, **fields):
    return Analysis(load("white-noise"), valid, **fields)


def arrangement(name, answer="no", reason="Why.", distance=None, attained=True, ground=""):
    return Arrangement([[name]], Answer(answer), reason, distance, attained, ground)


@pytest.mark.parametrize(("items", "shown"), [("abc", ["a", "b", "c"]), ("abcd", ["a", "b", "and 2 more"])])
def test_a_list_is_cut_to_its_room(items, shown):
    assert result._some(list(items), 3) == shown


def test_depths_are_given_for_each_wire_and_prime_in_ascending_order():
    assert list(result.depths(Layout((1, 17, 8, 3)), lambda d: -d).items()) == [(str(d), -d) for d in (2, 3, 8, 17)]


@pytest.mark.parametrize(
    ("fields", "text"),
    [
        ({}, "Valid yes Signalling none Orders none"),
        ({"valid": Answer.NO, "hints": ["Try."]}, "Valid no Hint Try."),
        (
            {"valid": Answer.UNKNOWN, "undecided_orders": ["AB"]},
            "Valid unknown Orders undecided at this tolerance: A ≺ B",
        ),
        ({"orders": ["AB"] * 720}, "Orders " + "A ≺ B, " * 5 + "and 715 more (the list stops at 720)"),
        ({"conditions": [], "undecided_orders": ["AB"]}, "Orders A ≺ B, wherever it is valid"),
        ({"conditions": []}, "Orders none that all members share"),
        (
            {"signalling": [{"from": "A", "to": ["B", "C"]}], "undecided_signalling": [{"from": "B", "to": ["A"]}]},
            "Signalling A → B and C jointly undecided at this tolerance: B → A Orders none",
        ),
        (
            {"spectrum": [Eigenvalue("1", 1, multiplicity=6)], "multiplicity_gcd": 6, "depth": {"2": 1, "4": 0}},
            "Orders none Spectrum 1 ×6 g(W) = 6, ℓ_2 = 1, ℓ_4 = 0",
        ),
        (
            {"spectrum": [Eigenvalue("1", 1, multiplicity=6)], "spectrum_ambiguous": True, "depth": {"2": None}},
            "1 ×6 Some gaps are near the tolerance, so the grouping is uncertain. g(W) = unknown",
        ),
        ({"arrangements": [arrangement(name) for name in "ABCDE"]}, "Orderable A, B, C, and 2 more: no Why."),
        ({"arrangements": [arrangement(name) for name in ("A" * 30, "B", "C")]}, "A, and 2 more: no Why."),
        ({"arrangements": [arrangement("A", distance=Quantity("1/2", 0.5), attained=False)]}, "A: no, δ² ≥ 1/2 Why."),
        ({"arrangements": [arrangement("A", distance=Quantity("x" * 99, 0.5))]}, "A: no, δ² ≈ 0.5 Why."),
        (
            {
                "arrangements": [
                    arrangement(name, "unknown", f"{name}.", ground=ground) for name, ground in ("Ax", "Bx", "Cy")
                ]
            },
            "Orderable A, B, C: unknown A. C.",
        ),
        ({"arrangements": [arrangement("A", reason=f"{k}.") for k in range(12)]}, "A: no 11."),
        ({"arrangements": [arrangement("A", reason=f"{k}.") for k in range(13)]}, "A: no 11. More with --json."),
    ],
)
def test_how_the_text_ends(fields, text):
    assert " ".join(str(analysis(**fields)).split()).endswith(text)


def test_the_order_as_written_speaks_for_the_whole():
    found = analysis(arrangements=[arrangement("A", "no", "", Quantity("1", 1), False), arrangement("B", "yes")])
    data = found.to_json()
    assert (data["orderable"], data["distance_squared"]["value"], data["distance_attained"]) == ("no", "1", False)
    assert data["margins"] is data["allowances"] is analysis(Answer.UNKNOWN).to_json()["valid"] is None


@pytest.mark.parametrize(
    ("changes", "as_formulas"),
    [
        ({"orders": [["A", "B"]] * 6, "spectrum": [Eigenvalue("1", 1, multiplicity=1)] * 16}, True),
        ({"orders": [["A", "B"]] * 7}, False),
        ({"spectrum": [Eigenvalue("1", 1, multiplicity=1)] * 17}, False),
        ({"conditions": []}, False),
        ({"valid": Answer.UNKNOWN}, False),
        ({"process": replace(load("white-noise"), notes=("A note.",))}, False),
        ({"process": load("white-noise", numeric=True)}, False),
    ],
)
def test_a_notebook_gets_formulas_only_for_a_short_plain_result(changes, as_formulas):
    shown = replace(analysis(), **changes)._repr_latex_()
    assert ("Valid" not in shown) == as_formulas and (r"\prec" in shown or not as_formulas)


def test_margins_allowances_and_doubts():
    found = analyze({"IIII": 0.25, "IZII": 0.001}, tolerance=1e-3)
    assert found.margins == pytest.approx({"hermiticity": 0, "positivity": 0, "trace": 0, "forbidden_term": 0.004})
    assert set(found.allowances.values()) == {1e-3} and [doubt[:22] for doubt in found.doubts] == [
        "forbidden_term: 0.004,"
    ]
    assert found.doubts[0] in " ".join(str(found).split()) and "forbidden_term 0.004 (0.001)" in str(found)
