import pytest

from causalspec.verify import InputError
from causalspec.verify.reading.expressions.evaluate.evaluation import Evaluator
from causalspec.verify.reading.expressions.names.scope import Scope
from causalspec.verify.reading.expressions.wires.dimension_inference import Wiring
from causalspec.verify.reading.options import Options


@pytest.fixture
def context():
    return Evaluator(Options(), Scope(), Wiring(), 0)


@pytest.mark.parametrize(
    ("script", "meant", "has_index"),
    [
        ("A_{k+1}", "A_{4}", True),
        ("A_{k - 2}", "A_{1}", True),
        ("A_k", "A_{3}", True),
        ("V_O", "B_{O}", True),
        ("V", "B", True),
        ("j_1", "7", True),
        ("j_n", "7", True),
        ("j_2", "j_2", False),
        ("A_{1+1}", "A_{1+1}", False),
        ("A_{in}", "A_{in}", False),
        ("F_t", "F_t", False),
        ("Ann_I", "Ann_I", False),
        ("o", "o", True),
    ],
)
def test_indices_in_a_script(context, script, meant, has_index):
    with context.inside(bound={"k": 3, "V": "B", "j_1": 7, "n": 1, "t": 5, "o": (0, 1)}):
        assert (context.substituted(script), context.mentions_index(script)) == (meant, has_index)
    assert (context.substituted(script), context.mentions_index(script)) == (script, False)


@pytest.mark.parametrize(("keep", "fails", "stays"), [(True, False, True), (False, False, False), (True, True, False)])
def test_a_tentative_reading_leaves_no_trace(context, keep, fails, stays):
    context.note("before")
    try:
        with context.tentatively(keep):
            context.note("during")
            context.label("A_I")
            context.wiring.report_misfit("It does not fit.")
            context.read("Q" if fails else "X")
    except InputError:
        assert fails
    assert list(context.notes) == ["before", "during"][: 1 + stays]
    assert bool(context.wiring.evidence.named) == bool(context.wiring.misfit) == stays
