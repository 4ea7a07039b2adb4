import numpy as np
import pytest
from short_forms import checked, setting, vector

from causalspec.verify.writing.forms.form import Identity
from causalspec.verify.writing.forms.kets import in_causal_order, ket_form, linked_wires
from causalspec.verify.writing.forms.search import Budget

ONE, ZERO, LINK = np.array([0, 1]), np.array([1, 0]), np.eye(2)
PLUS, MINUS = np.array([1, 1]) / 2**0.5, np.array([1, -1]) / 2**0.5


def switch(first, second):
    """A_I A_O B_I B_O, and then the control and the target."""
    forwards = np.einsum("a,bc,df,e->abcdef", ZERO, LINK, LINK, first)
    return forwards + np.einsum("c,da,bf,e->abcdef", ZERO, LINK, LINK, second)


def form_of(dims, tensor, **options):
    search, wires = setting(dims, **options)
    return checked(ket_form(search, np.ravel(tensor) * (1 + 2j), wires), np.ravel(tensor) * (1 + 2j))


@pytest.mark.parametrize(
    ("given", "ordered"),
    [
        ([(3,), (1, 2), (0,)], [(0,), (1, 2), (3,)]),
        ([(1,), (0, 3), (2,)], [(2,), (0, 3), (1,)]),
        ([(1, 2), (0, 3)], [(0, 3), (1, 2)]),  # In a loop, the first wire decides.
        ([(2,), (0,)], [(0,), (2,)]),
    ],
)
def test_a_factor_comes_after_the_one_that_feeds_it(given, ordered):
    wires = setting([2, 2, 2, 2])[1]
    found = in_causal_order([Identity(tuple(wires[k] for k in each)) for each in given])
    assert [tuple(wire.index for wire in factor.wires) for factor in found] == ordered


@pytest.mark.parametrize(
    ("dims", "amplitudes", "text"),
    [
        ([3, 1], {"0": 1, "2": -2}, "|0⟩^{A_I} - 2 |2⟩^{A_I}"),
        ([2, 3], {"02": 1, "12": -1}, "|-⟩^{A_I} |2⟩^{A_O}"),
        ([2, 1, 2, 2], {"010": 1, "111": 1}, "|1⟩^{B_I} |𝟙⟫^{B_O A_I}"),
        ([3, 2], {"00": 1, "21": 1}, "Σ_{a=0}^{1} |a⟩^{A_O} |2 a \\bmod 3⟩^{A_I}"),
        ([2, 2], {"00": 1, "11": 2}, "|0,0⟩^{A_I A_O} + 2 |1,1⟩^{A_I A_O}"),
        ([2, 2, 2, 1], {"000": 1, "111": 1}, "Σ_{a=0}^{1} |a⟩^{A_O} |a⟩^{A_I} |a⟩^{B_I}"),
        (
            [1, 3, 3, 1, 2, 1],
            {"000": 1, "110": 1, "220": 1, "021": 2},
            "|𝟙⟫^{A_O B_I} |0⟩^{C_I} + 2 |0⟩^{A_O} |2⟩^{B_I} |1⟩^{C_I}",
        ),
    ],
)
def test_small_kets(dims, amplitudes, text):
    assert form_of(dims, vector(dims, amplitudes)) == text


@pytest.mark.parametrize(("first", "second", "names"), [(ZERO, ONE, "01"), (PLUS, MINUS, "+-")])
@pytest.mark.parametrize(
    ("last", "control", "target"),
    [([2, 1, 2, 1], "C_I", "D_I"), ([4, 1], "C_I^{a}", "C_I^{b}")],
    ids=["whole", "split"],
)
def test_a_switch_is_a_sum_over_its_control(first, second, names, last, control, target):
    def branch(early, late, state):
        end = sorted([(target, f"|𝟙⟫^{{{late}_O {target}}}"), (control, f"|{state}⟩^{{{control}}}")], reverse=True)
        return f"|0⟩^{{{early}_I}} |𝟙⟫^{{{early}_O {late}_I}} {end[0][1]} {end[1][1]}"

    expected = f"{branch('A', 'B', names[0])} + {branch('B', 'A', names[1])}"
    assert form_of([2, 2, 2, 2, *last], switch(first, second)) == expected


def test_a_wire_is_split_only_if_that_is_allowed_and_a_double_ket_shows_the_sizes():
    linked = np.einsum("ab,c->abc", LINK, [0, 0, 1])
    assert form_of([1, 2, 6, 1], linked) == "|𝟙⟫^{A_O B_I^{a}} |2⟩^{B_I^{b}}"
    assert form_of([1, 2, 6, 1], linked.transpose(0, 2, 1)) == "|𝟙⟫^{A_O B_I^{b}} |2⟩^{B_I^{a}}"
    beside = np.multiply.outer(np.multiply.outer(LINK, ONE), [0, 0, 1, 0])
    assert form_of([1, 2, 4, 1, 4, 1], beside) == "|𝟙⟫^{A_O B_I^{a}} |1⟩^{B_I^{b}} |2⟩^{C_I}"
    assert "^{a}" not in form_of([1, 2, 6, 1], linked, splits_wires=False)
    assert form_of([1, 2, 4, 1], np.kron(ONE, LINK.ravel())) == "|1⟩^{A_O} (|0⟩^{B_I} + |3⟩^{B_I})"
    assert "B_I^{a}" not in form_of([1, 2, 4, 1, 2, 1], np.einsum("ac,b->abc", LINK, [0, 0, 1, 0]))


def test_with_no_branches_left_a_ket_is_written_out():
    tensor = vector([2, 2, 2, 1], {"000": 1, "110": 1, "011": 2})
    expected = "|0,0,0⟩^{A_I A_O B_I} + 2 |0,1,1⟩^{A_I A_O B_I} + |1,1,0⟩^{A_I A_O B_I}"
    assert form_of([2, 2, 2, 1], tensor, budget=Budget(branches=0)) == expected
    assert form_of([2, 2, 2, 1], tensor) == "|0⟩^{B_I} |𝟙⟫^{A_O A_I} + 2 |0⟩^{A_I} |1⟩^{A_O} |1⟩^{B_I}"


def test_two_controls_may_be_nested():
    """Each value of the last two qubits picks another pairing of four qutrits, or a product state."""
    one = np.eye(3)
    tensor = np.zeros((3, 3, 3, 3, 2, 2))
    for (i, j), pairing in {(0, 0): "ab,cd", (0, 1): "ac,bd", (1, 0): "ad,bc", (1, 1): "ab,cd"}.items():
        tensor[..., i, j] = np.einsum(f"{pairing}->abcd", one, one) * (1 + i + j)
    assert form_of([3, 3, 3, 3, 2, 2], tensor).count("|𝟙⟫") == 8


def test_a_large_vector_without_structure_has_no_form():
    assert form_of([11, 11], np.random.default_rng(0).integers(1, 9, 121)) is None


def test_the_wires_that_double_kets_link():
    search, wires = setting([2, 2, 2, 2])
    fit = ket_form(search, np.einsum("a,bc,d->abcd", PLUS, LINK, ONE).ravel(), wires)
    assert linked_wires(fit.form) == [set(wires[1:3])]
