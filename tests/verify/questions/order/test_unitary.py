import numpy as np
import pytest

from causalspec.symbolic import Matrix, sqrt
from causalspec.symbolic.unitaries.cliffords import Circuit
from causalspec.symbolic.unitaries.gates import Product, Shift
from causalspec.symbolic.unitaries.isospectral import BasisChange
from causalspec.verify import InputError, Layout, load
from causalspec.verify.questions.order import unitary as unitaries
from causalspec.verify.questions.order.unitary import Unitary

I = sqrt(-1)  # noqa: E741
H, S = np.array([[1, 1], [1, -1]]) / 2**0.5, np.diag([1, 1j])
ONE, TWO = Layout((2, 2)), Layout((2, 1, 1, 2))
LOCAL = Circuit((("H", (0,)), ("S", (0,)), ("S", (1,))))
RULE = Product((Shift(np.array([[0, 1]])),))
BASES = BasisChange(Matrix.of([[1, I], [I, 1]]), Matrix.of([[3, 0], [0, I]]))
FORMS = {
    "circuit": (Unitary(ONE, Circuit((*LOCAL.gates, ("CX", (1, 0))))), np.eye(4)[[0, 3, 2, 1]] @ np.kron(S @ H, S)),
    "local": (Unitary(TWO, LOCAL, "same-party"), np.kron(S @ H, S)),
    "rule": (Unitary(ONE, RULE), np.eye(4)[[0, 3, 2, 1]]),
    "identity": (Unitary(ONE, Product(())), np.eye(4)),
    "bases": (Unitary(Layout((2, 1)), BASES), np.array([[1, -1j], [1, 1j]]) / 2**0.5),
}


@pytest.mark.parametrize("name", FORMS)
def test_each_form_gives_its_matrix_in_every_way(name):
    unitary, matrix = FORMS[name]
    assert unitary.exact and np.allclose(unitary, matrix) and np.allclose(np.array(unitary.to_sympy(), complex), matrix)
    data = unitary.to_json()
    assert data["form"] == {"local": "circuit", "rule": "bases", "identity": "expression"}.get(name, name)
    assert (unitary.circuit is not None) == (data["form"] == "circuit") and data["description"] == str(unitary)
    if data["form"] == "bases":
        assert np.allclose(load(str(data["matrix"]).replace("'", ""), dims=unitary._layout).to_numpy(), matrix)


@pytest.mark.parametrize(
    ("name", "style", "shown"),
    [
        ("local", "product", "local"),
        ("local", "labelled", "natural"),
        ("local", "matrix", "operator"),
        ("circuit", "compact", "natural"),
        ("rule", "rule", "natural"),
        ("rule", "matrix", "operator"),
        ("identity", "labelled", "operator"),
        ("bases", "labelled", "natural"),
        ("bases", "matrix", "operator"),
    ],
)
def test_which_display_a_style_chooses(name, style, shown):
    unitary = FORMS[name][0]
    displays = {
        "local": lambda: unitary._local_display(LOCAL),
        "natural": lambda: next(unitary._natural_displays()),
        "operator": lambda: unitaries.backend_of(unitary._as_process()).display(style, "U", "u"),
    }
    assert unitary._display(style).equations == displays[shown]().equations


@pytest.mark.parametrize(
    ("dims", "group", "count"),
    [((2, 1, 1, 2), "global", 1), ((2, 4, 1, 2), "same-party", 2), ((4, 4, 1, 2), "same-party", 1)],
)
def test_small_factors_are_offered_as_matrices_and_the_shortest_form_is_taken(dims, group, count):
    unitary = Unitary(Layout(dims), LOCAL, group)
    displays = list(unitary._natural_displays())
    assert (
        len(displays) == count
        and unitary._display("auto").equations == min(displays, key=lambda each: len(str(each))).equations
    )


def test_a_change_of_basis_with_many_radicals_has_no_matrix_of_its_own():
    scales = [Matrix.diagonal([2, 3, 5, 7, 11]), Matrix.diagonal([1, 2, 3, 4, 5 * I])]
    unitary = Unitary(
        Layout((5, 1)), BasisChange(scales[0], Matrix.of(np.roll(np.eye(5, dtype=int), 1, 0).tolist()) @ scales[1])
    )
    assert np.array_equal(np.array(unitary.to_sympy(), complex), np.roll(np.diag([1, 1, 1, 1, 1j]), 1, 0))
    assert unitary.to_json()["matrix"] is None and len(list(unitary._natural_displays())) == 1
    assert unitary._display("matrix").equations == unitary._display("auto").equations


@pytest.mark.parametrize("largest", [3, 4])
def test_large_matrices_are_not_listed(monkeypatch, largest):
    monkeypatch.setattr(unitaries, "_LARGEST_LISTED", largest)
    floats = Unitary(ONE, np.kron(S, H))
    data = floats.to_json()
    assert (data["exact"], data["form"], data["imag"]) == (
        False,
        "numeric",
        np.kron(S, H).imag.tolist() if largest == 4 else None,
    )
    assert (FORMS["rule"][0].to_json()["matrix"] is None) == (largest == 3) and floats._repr_latex_() is None
    with pytest.raises(InputError, match="floating point only"):
        floats._display("auto")
