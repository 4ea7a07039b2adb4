from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import Rational

from causalspec.core.cones import Network, Roles
from causalspec.numeric.sdp import classes, programs, solvers
from causalspec.numeric.sdp.solvers import SolverFailure
from causalspec.proofs_checks import printed
from causalspec.proofs_checks.claims.separability import CLAIMS
from causalspec.proofs_checks.classes.separability import decide
from causalspec.symbolic import WeylSum, is_ordered, processes, sqrt
from causalspec.symbolic.classes import candidates as exact_classes
from causalspec.verify import (
    Answer,
    InputError,
    Layout,
    LimitError,
    Outcome,
    check_certificate,
    game,
    load,
    separability,
)
from causalspec.verify.questions import separability as separating
from causalspec.verify.questions.classes.bounds import Bounds
from causalspec.verify.questions.classes.membership import Membership
from causalspec.verify.strategies import local_unitaries, ordered_processes

FAMILY = "(IIII + x IZZI + y ZIXZ)/4"


few = settings(max_examples=settings().max_examples // 6)


def test_ocb_in_closed_form(cli, tmp_path, pdflatex):
    found = cli(
        "separability", "ocb", "--json", "--latex", tmp_path / "s.tex", "--certificate", tmp_path / "c.json"
    ).json
    assert found["separable"] == "no" and found["exact"] is True
    for key, value in (("random_robustness", sqrt(2) - 1), ("generalized_robustness", 3 - 2 * sqrt(2))):
        assert load(f"({found[key]['value']}) II").operator.trace() == 4 * value
        assert Fraction(found[key]["lower"]) < value < Fraction(found[key]["upper"])
    assert (load(found["witness"]).operator @ processes.ocb()).trace() == 1 - sqrt(2)
    assert "not causally separable" in cli("check", tmp_path / "c.json").text
    pdflatex((tmp_path / "s.tex").read_text())


@few
@given(st.integers(-7, 7), st.integers(-7, 7))
def test_the_two_term_family(x, y):
    x, y = Fraction(x, 10), Fraction(y, 10)
    wanted, found = max(0, abs(x) + abs(y) - 1), separability(FAMILY, values={"x": x, "y": y})
    assert found.separable is Answer.of(not wanted)
    assert found.random_robustness.lower <= wanted <= found.random_robustness.upper < wanted + 1e-7
    assert check_certificate(found.certificate())


@few
@given(st.sampled_from([(2, 2, 2, 2), (2, 2, 3, 2), (2, 2, 2, 2, 2, 1), (1, 2, 2, 2, 2, 2)]).map(Layout), st.data())
def test_a_mixture_of_orders_is_never_called_non_separable(layout, data):
    roles = Roles.of(layout)
    parts = [data.draw(ordered_processes(layout, roles.past + roles.slots[::k] + roles.future)) for k in (1, -1)]
    w = (parts[0] + parts[1] + processes.white_noise(layout)) / 3
    assert decide(w, ["random"]).answer is Answer.YES


def test_a_boundary_mixture_is_decomposed(pdflatex):
    found = separability(FAMILY, values={"x": "3/7", "y": "4/7"})
    blocks = {order: block.operator for order, block in found.decomposition.items()}
    assert blocks["A", "B"] + blocks["B", "A"] == found.process.operator
    assert all(is_ordered(block * 4 / block.trace(), order) for order, block in blocks.items())
    assert "yes (proved)" in str(found)
    pdflatex(str(found.latex(standalone=True)))


@settings(max_examples=2)
@given(local_unitaries(Layout.qubits(2)))
def test_complex_entries_change_nothing(u):
    bounds = decide(processes.ocb().conjugated_by(u), ["random"]).robustness["random"]
    assert bounds.lower <= sqrt(2) - 1 <= bounds.upper < bounds.lower + Fraction(1, 10**7)


def test_bounds_without_closed_forms(monkeypatch):
    monkeypatch.setattr(exact_classes, "ERRORS", ())
    found = separability("ocb")
    for bounds, value in ((found.random_robustness, 2**0.5 - 1), (found.generalized_robustness, 3 - 8**0.5)):
        assert bounds.value is None and value - 1e-6 < bounds.lower < value < bounds.upper < value + 1e-6
    assert check_certificate(found.certificate())


def test_a_boundary_mixture_with_no_short_form():
    x = Fraction(123456789, 400000007)
    found = separability(FAMILY, values={"x": x, "y": 1 - x})
    assert found.separable is Answer.YES and check_certificate(found.certificate())


def test_dynamical_order_is_separable():
    """A's output decides which of B and C hears from the other, so no mixture of fixed orders will do."""
    w = processes.classical(lambda a, b, c: (0, a & c, ~a & b), Layout.qubits(3))
    found = separability(w)
    assert found.separable is Answer.YES and len(found.decomposition) == 6 and check_certificate(found.certificate())


@pytest.mark.parametrize(("x", "answer"), [(0.4, Answer.YES), (0.500002, Answer.UNKNOWN), (0.51, Answer.NO)])
def test_floats_get_labelled_verdicts(x, answer):
    found = separability(load(FAMILY, values={"x": x, "y": 0.5}).to_numpy())
    assert found.separable is answer and not found.exact and "(proved)" not in str(found)
    assert found.random_robustness.approx == pytest.approx(max(0, x - 0.5), abs=1e-7)


def test_a_published_process(shared):
    found = separability(shared / "data/channel_discrimination/TGen.mat", sum=True)
    assert found.separable is Answer.NO and "numerically" in str(found)
    assert found.random_robustness.approx == pytest.approx(0.179628, abs=5e-7)
    assert found.generalized_robustness.approx == pytest.approx(0.070058, abs=5e-7)


@pytest.mark.parametrize("numerically", [False, True])
def test_a_solver_failure_is_unknown(monkeypatch, numerically):
    def fail(*_, **__):
        raise SolverFailure("No progress.")

    monkeypatch.setattr(solvers, "run_scs", fail)
    found = separability("ocb", numeric=numerically)
    assert found.separable is Answer.UNKNOWN and "No progress" in found.reason


@pytest.mark.parametrize(("x", "true"), [("1/2", Answer.YES), ("3/5", Answer.NO)])
def test_a_lying_solver_proves_nothing_false(monkeypatch, x, true):
    """It answers with the solution for a process on the other side of the boundary."""
    other = load(FAMILY, values={"x": "1/2", "y": "4/5" if true else "1/10"}).to_numpy()
    honest = classes.robustness
    monkeypatch.setattr(classes, "robustness", lambda network, _, *rest: honest(network, [other], *rest))
    assert separability(FAMILY, values={"x": x, "y": "1/2"}).separable in (true, Answer.UNKNOWN)


def test_a_solver_that_loses_its_multipliers_decides_nothing(monkeypatch):
    honest = programs.Program._matrices

    def forgetful(self, point):
        blocks, multipliers = honest(self, point)
        return blocks, [0 * matrix for matrix in multipliers]

    monkeypatch.setattr(programs.Program, "_matrices", forgetful)
    assert separability("ocb", numeric=True).separable is separability("ocb").separable is Answer.UNKNOWN


def test_a_class_without_an_order_makes_no_mixture_non_separable(monkeypatch):
    """Both layers share the network, so the claim has its witness replayed by the checker."""
    (claim,) = (claim for claim in CLAIMS if claim.id == "ocb.non-separable")
    monkeypatch.setattr(Network, "_next_calls", lambda self, called: [(len(called),)])
    monkeypatch.setattr(printed, "OCB", {"IIII": Rational(1, 4), "IZZI": Rational(1, 8), "ZIXZ": Rational(1, 8)})
    assert [piece.outcome for piece in claim.run().evidence] == [Outcome.UNDECIDED] * 2


def test_a_no_for_many_agents_says_what_it_rests_on():
    terms = {"I" + string + "II": x / 2 for string, x in processes.ocb().spelled().items()}
    found = separability(WeylSum.paulis(terms, Layout((1, 2, *(2,) * 6))))
    assert found.separable is Answer.NO and "2609.20774" in found.reason and "2609" not in separability("ocb").reason
    assert found.random_robustness.approx == pytest.approx(2**0.5 - 1)
    assert "2609.20774" in str(check_certificate(found.certificate()))


def test_refusals():
    with pytest.raises(InputError, match=r"valid processes.*negative"):
        separability("(IIII + IZZI + ZIXZ)/4")
    with pytest.raises(InputError, match="positivity"):
        separability("(IIII + IZZI + ZIXZ)/4", numeric=True)
    with pytest.raises(LimitError, match="is 1,024"):
        game("gyni", "white-noise", dims=(4, 8, 4, 8))
    with pytest.raises(LimitError, match="4,096"):
        separability("(1 + Z^{A_O} Z^{B_I}/2 + Z^{B_O} X^{A_I}/2)/64", dims=[2] * 12)


def test_a_rounded_table_is_not_separable_beside_its_robustness():
    found = separability("IIIIII,0.1250\nIIIZZI,0.0650\nIIZIXZ,0.0620")
    assert found.separable is Answer.NO and found.random_robustness.approx == pytest.approx(0.016, abs=1e-6)


@pytest.mark.parametrize(
    ("robustness", "allowed"), [("6e-7", {"no"}), ("1e-13", {"unknown", "yes"}), ("-1e-3", {"yes"})]
)
def test_a_tight_tolerance_is_not_widened_to_the_solvers(robustness, allowed):
    found = separability(
        f"(IIII + (1 + {robustness})*(IZZI + ZIXZ)/2)/4".replace("+ -", "- "), numeric=True, tolerance=1e-12
    )
    assert found.separable in allowed
    assert found.separable is not Answer.YES or found.random_robustness.upper < 1e-11


@pytest.mark.parametrize(
    ("random", "generalized", "reason", "uppers"),
    [
        (("no", True, 1), ("no", True, 2), "random", (1, 2)),
        (("no", False, 1), ("unknown", False, 2), "random", (1, 2)),
        (("unknown", False, 1), ("no", True, 2), "generalized", (1, 2)),
        (("unknown", False, 1), ("yes", True, 0), "generalized", (0, 0)),
        (("yes", False, 1e-9), ("yes", False, 2e-9), "random", (1e-9, 2e-9)),
        (("yes", False, 0), None, "random", (0, 0)),
    ],
)
def test_the_verdict_is_that_of_white_noise_unless_only_the_other_is_proved(
    monkeypatch, random, generalized, reason, uppers
):
    def solve(process, network, noise, budget):
        answer, proved, upper = random if noise == "random" else generalized
        return Membership(Answer(answer), proved, noise, Bounds(0, upper))

    monkeypatch.setattr(separating.membership, "solve", solve)
    found = separability("ocb", numeric=True)
    assert (found.reason, found.random_robustness.upper, found.generalized_robustness.upper) == (reason, *uppers)


def test_an_ordered_process_is_its_own_block():
    found = separability("(IIII + ZIIY)/4")
    assert " ".join(str(found).split()).endswith(
        "Separable yes (proved) It has the order B ≺ A. Random robustness 0 "
        "Generalized robustness 0 Blocks B ≺ A: (IIII + ZIIY)/4"
    )
    assert found.to_json()["decomposition"] == [{"order": ["B", "A"], "block": "(IIII + ZIIY)/4"}]
    assert found.to_json()["witness"] is None and "document" not in str(found.latex())
