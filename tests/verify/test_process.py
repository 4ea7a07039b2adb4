import numpy as np
import pytest

from causalspec import load
from causalspec.verify.process import heading, input_json, noted
from causalspec.verify.superinstrument import changed, element_faults, elements_of, sum_of

MATRIX = np.array([[1, 2j], [-2j, 3.5]])


@pytest.mark.parametrize(("source", "is_exact"), [("2.25*I - 2*Y - 1.25*Z", True), (MATRIX + 0.0, False)])
def test_an_array_that_is_handed_out_is_a_copy(source, is_exact):
    process = load(source, dims="2,1", names="bob", numeric=not is_exact)
    process.to_numpy()[:] = 0
    np.asarray(process)[:] = 0
    assert np.array_equal(process, MATRIX) and np.asarray(process, dtype=np.complex64).dtype == np.complex64
    assert (process.exact, process.tolerance is None, str(process) != repr(process)) == (is_exact,) * 3
    assert input_json(noted(process, "a", "b")) == {
        "exact": is_exact,
        "dims": [2, 1],
        "agents": ["bob"],
        "tolerance": process.tolerance,
        "notes": [*process.notes, "a", "b"],
        "rationalized": None,
    }


@pytest.mark.parametrize(("agents", "names"), [(3, "A, B, C"), (20, "A, B, …, T")])
def test_many_agents_are_not_all_listed(agents, names):
    first, *notes = heading(process := noted(load("II" * agents), "a note"))
    assert first.endswith(f"; agents {names}; dims {'2,' * (2 * agents - 1)}2.") and notes == ["a note"]
    assert repr(process) == f"<Process: {first}>"


def test_a_notebook_shows_the_notes_and_no_large_array():
    plain = load("II/2")
    assert r"\text" not in plain._repr_latex_() and r"\text{a note}" in noted(plain, "a note")._repr_latex_()
    assert load("I" * 10)._repr_latex_() and load(MATRIX * np.pi, dims="2,1")._repr_latex_()
    assert load(np.eye(512) * np.pi, dims="512,1")._repr_latex_() is None


def test_a_stack_is_a_process_with_elements():
    stack = load([{"II": 1, "ZI": "1/2"}, {"II": 1, "ZI": "-1/2"}], sum=True)
    marked = changed(stack, lambda each: noted(each, "seen"))
    assert [each.notes[-1] for each in (marked, *elements_of(marked))] == ["seen"] * 3
    assert elements_of(total := sum_of(stack)) == [total] and str(total) == "2*II"
    assert repr(stack) == f"<Superinstrument of 2 elements: {heading(total)[0]}>" and element_faults(stack) == []


def test_the_faults_of_a_stack_are_numbered_and_the_sure_ones_come_first():
    def faults(*smallest):
        return element_faults(load([np.diag([np.pi, value]) for value in smallest], sum=True, dims="2,1"))

    assert faults(-3e-6, 1, -0.25) == [
        "Element 3 has the negative eigenvalue -0.25.",
        "Element 1 may not be positive: its smallest eigenvalue is -3e-06.",
    ]
    *listed, rest = faults(*[-1] * 9)
    assert rest == f"So it is for {9 - len(listed)} more." and faults(*[-1] * len(listed)) == listed
