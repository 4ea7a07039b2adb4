from fractions import Fraction

import numpy as np
import pytest
from short_forms import dyad, equations

from causalspec import InputError, Layout, load
from causalspec.symbolic import Dense, Family, Matrix, WeylSum, sqrt
from causalspec.symbolic.numbers.algebraic import I
from causalspec.verify.writing.forms.choice import Printer, _in_doubles

PAIR, QUBITS = Layout([1, 2, 2, 1]), Layout([2, 2, 2, 2])
LINK, COPY = dyad([1.0, 0, 0, 1]), np.diag([1.0, 0, 0, 1])
LINKED = "|𝟙⟫⟪𝟙|^{A_O B_I}"


def exact(array, layout=PAIR):
    return Printer(layout, Dense(layout, Matrix.of_integers(np.asarray(array).astype(int))))


def test_many_distinct_entries_are_rounded_quickly_and_well_enough():
    a, b, c = np.random.default_rng(0).integers(-999, 999, (3, 9, 9))
    matrix = (Matrix.of_integers(a) + Matrix.of_integers(b) * I * sqrt(2) + Matrix.of_integers(c) * sqrt(2)) / 7
    assert np.allclose(_in_doubles(matrix), (a + (1j * b + c) * 2**0.5) / 7)


@pytest.mark.parametrize(
    ("style", "array", "lines"),
    [
        ("auto", 3 * LINK, [f"W = 3 {LINKED}"]),
        ("ket", 3 * LINK, [f"W = 3 {LINKED}"]),
        ("ket", COPY, ["W = |0,0⟩⟨0,0|^{A_O B_I} + |1,1⟩⟨1,1|^{A_O B_I}"]),
        ("ket", dyad([1, 0, 0, 2]), ["|v⟩ = |0,0⟩^{A_O B_I} + 2 |1,1⟩^{A_O B_I},", "W = |v⟩⟨v|"]),
        ("rule", COPY, ["W = Σ_{a=0}^{1} |a⟩⟨a|^{B_I} ⊗ |a⟩⟨a|^{A_O}"]),
        ("auto", 2 * COPY, ["W^{A_O B_I} = 𝟙 + Z^{A_O} Z^{B_I}"]),
        ("compact", 2 * COPY, ["W^{A_O B_I} = 𝟙𝟙 + ZZ"]),
        ("mixture", LINK + 2 * np.eye(4), [f"W = {LINKED} + 2 𝟙"]),
        ("product", np.diag([0, 1, 0, 1]), ["W = |1⟩⟨1|^{B_I} ⊗ 𝟙^{A_O}"]),
        ("product", np.ones((4, 4)), ["W = 4 |+⟩⟨+|^{A_O} ⊗ |+⟩⟨+|^{B_I}"]),
        ("auto", np.zeros((4, 4)), ["W^{A_O B_I} = 0 𝟙"]),
    ],
)
def test_styles(style, array, lines):
    assert equations(exact(array).display(style, "W", "v")) == lines


@pytest.mark.parametrize(("style", "words"), [("product", "tensor product"), ("rule", "rule"), ("mixture", "mixture")])
def test_a_style_that_does_not_fit_is_named(style, words):
    with pytest.raises(InputError, match=words):
        exact(LINK).display(style, "W")


def test_a_few_strings_stay_as_they_were_typed():
    few, more = (WeylSum.paulis(dict.fromkeys(names, 1), PAIR) for names in (["II", "ZI"], ["II", "ZI", "IZ", "ZZ"]))
    assert equations(Printer(PAIR, few).display("auto", "W")) == ["W^{A_O B_I} = 𝟙 + Z^{A_O}"]
    assert equations(Printer(PAIR, more).display("auto", "W")) == ["W = 4 |0,0⟩⟨0,0|^{A_O B_I}"]


def test_a_long_sum_of_strings_gives_its_wires_in_a_comment():
    rng = np.random.default_rng(0)
    terms = {"".join(rng.choice(list("XYZ"), 4)): k for k in range(1, 13)}
    display = Printer(QUBITS, WeylSum.paulis(terms, QUBITS)).display("auto", "W")
    assert (display.equations[0].left, display.comments) == ("W", ("dims 2,2,2,2; names A,B",))
    assert load(str(display)).operator == WeylSum.paulis(terms, QUBITS)


def test_a_variable_is_not_named_like_a_parameter():
    family = Family({("a",): exact(COPY).content})
    assert equations(Printer(PAIR, family).display("rule", "W")) == ["W = a Σ_{b=0}^{1} |b⟩⟨b|^{B_I} ⊗ |b⟩⟨b|^{A_O}"]


@pytest.mark.parametrize(
    ("weight", "miss", "error", "line", "note"),
    [
        (0.5, 0, 0, r"W = \frac{1}{2}", "Equal to the floats."),
        (0.5, 1e-15, 0, r"W = \frac{1}{2}", "Within 1.0e-15 of each float."),
        (0.5, 1e-7, 1e-6, r"W \approx \frac{1}{2}", "Within 1.0e-07 of each float."),
        (np.pi, 0, 0, r"W \approx 3.14159", "Within 2.7e-06 of each float."),
    ],
)
def test_floats_say_how_well_they_are_matched(weight, miss, error, line, note):
    printer = Printer(PAIR, weight * LINK + np.diag([0, miss, 0, 0]), error)
    display = printer.display("auto", "W")
    assert (equations(display), display.comments[-1], printer.match()) == ([f"{line} {LINKED}"], note, note)


def test_floats_are_recognised_with_closed_forms_or_with_decimals():
    link = exact(LINK).content
    closed, decimal = Printer(PAIR, LINK / 2**0.5), Printer(PAIR, LINK * np.pi)
    assert (closed.recognised(True), closed.recognised(False)) == (link / sqrt(2), None)
    assert (decimal.recognised(True), decimal.recognised(False)) == (None, link * Fraction("3.14159"))


@pytest.mark.parametrize("size", [1e-80, 1e80])
def test_no_form_is_sought_where_floats_may_overflow(size):
    printer = Printer(PAIR, LINK * size)
    assert (printer.recognised(True), printer.recognised(False)) == (None, None)


def test_a_wire_that_two_terms_would_name_differently_stays_whole():
    layout = Layout([1, 2, 4, 1])
    array = dyad([1, 0, 0, 0, 0, 0, 1, 0]) + np.diag([0, 0, 0, 2, 0, 0, 0, 0])
    display = exact(array, layout).display("mixture", "W")
    assert "B_I^{a}" not in str(display) and np.array_equal(load(str(display)).to_numpy(), array)
