"""The two back ends give the same answers about the same operator."""

import numpy as np
import pytest

from causalspec.core.layout import Layout
from causalspec.symbolic import number
from causalspec.verify import Answer, Process, Superinstrument, load, optimize
from causalspec.verify.backends import Exact, Floating
from causalspec.verify.process import backend_of, noted

SOURCES = ["ocb", "(IIII + IZYI/2)/4", "(IIII + 3 IZZI)/4", "(IIII + IZIZ)/4", "IIII/4 + i XIII/8", "IIII/4"]
CHANGES = {
    "on": lambda w: w.on(Layout((4, 4))),
    "permuted": lambda w: w.permuted(w.layout, [2, 0, 3, 1], w.layout),
    "grouped": lambda w: w.grouped([["B", "A"]]),
    "transposed": lambda w: w.transposed([2]),
    "scaled": lambda w: w.scaled(number(3) if isinstance(w, Exact) else 3.0),
}


@pytest.fixture(params=SOURCES)
def both(request):
    return backend_of(load(request.param)), backend_of(load(request.param, numeric=True))


def test_questions(both):
    exact, floating = both
    assert isinstance(exact, Exact) and isinstance(floating, Floating)
    assert (exact.hermitian, exact.valid) == (floating.hermitian, floating.valid)
    assert exact.positivity.answer is floating.positivity.answer
    assert exact.positivity.smallest_eigenvalue == pytest.approx(floating.positivity.smallest_eigenvalue)
    assert bool(exact.faults()) == bool(floating.faults()) == (exact.valid is Answer.NO)


@pytest.mark.parametrize(
    "part", [lambda w: w.part_outside((0, 1)), lambda w: w.part_outside((1, 0)), lambda w: w.part_touching([1, 3], [0])]
)
def test_parts(both, part):
    exact, floating = map(part, both)
    assert exact.vanishes is floating.vanishes and np.allclose(exact.negated.array, floating.negated.array)


@pytest.mark.parametrize("change", CHANGES)
def test_changes(both, change):
    exact, floating = map(CHANGES[change], both)
    assert exact.layout == floating.layout and np.allclose(exact.array, floating.array)


def test_a_note_keeps_what_was_computed():
    process = load("ocb", numeric=True)
    assert backend_of(noted(process, "A note.")).measured is backend_of(process).measured


def test_a_process_has_only_the_promised_members():
    def public(kind):
        return {name for name in dir(kind) if not name.startswith("_")}

    about = {"layout", "exact", "parameters", "tolerance", "notes", "operator"}
    assert public(Process) == about | {"to_numpy", "to_sympy", "to_qutip"}
    assert public(Superinstrument) == public(Process) | {"elements", "positive"}


def test_the_note_on_a_sum_is_given_once_and_not_for_objectives():
    stack = load(np.array([np.eye(4) / 4] * 2), sum=True)
    assert len(load(stack).notes) == len(stack.notes) and stack.notes[-1] not in optimize(stack).notes


def test_the_part_that_touches_some_wires_and_not_others():
    for numeric in (False, True):
        w = backend_of(load("IIII + IYII + 2 IIZX + 3 ZYII + 4 IYXX + 5 IIXI", numeric=numeric))
        assert np.allclose(w.part_touching([1, 3], [0, 2]).negated.array, load("-IYII").to_numpy())
        assert np.allclose(w.part_touching([1, 3], [0]).negated.array, load("-IYII - 2 IIZX - 4 IYXX").to_numpy())
        assert w.scaled(3.0 if numeric else number(3)).positivity.smallest_eigenvalue == pytest.approx(
            3 * np.linalg.eigvalsh(w.array)[0]
        )


def test_only_the_faults_that_decide_are_named():
    w = backend_of(load({"IIII": 0.3, "IZII": 1e-3}, tolerance=1e-3))
    assert [fault[:30] for fault in w.faults()] == ["The trace check is off by 0.8,"]
