from fractions import Fraction

import numpy as np
import pytest
from short_forms import equations, setting

from causalspec.symbolic import Family, Matrix, number, sqrt
from causalspec.symbolic.numbers.algebraic import I
from causalspec.verify.writing.forms.form import Identity, Leaf, Projector, Sum, Tensor, Weight
from causalspec.verify.writing.forms.formulas import Formula, Term, approximate_formula, exact_formula
from causalspec.verify.writing.forms.leaves import basis_ket, qubit_state

SEARCH, (A, B) = setting([2, 3])
LAYOUT = SEARCH.layout


def added(*forms):
    return Sum(tuple((Weight(number(1)), form) for form in forms))


def pure(first=0):
    return Projector((A, B), added(basis_ket((A, B), [0, first]), basis_ket((A, B), [1, 2])))


def term(weight, form, **options):
    return Term(Family.constant(number(weight)), form, **options)


def shown(*terms):
    return equations(Formula(LAYOUT, list(terms)).display("W", "v"))


KET = "|0,0⟩^{A_I A_O} + |1,2⟩^{A_I A_O}"
NOISE, STATE = Identity((A, B)), Projector((A,), qubit_state(A, "{+i}"))
ROUNDED = Leaf((A, B), "M", lambda: Matrix.identity(6), is_rounded=True)


def test_an_only_ket_takes_all_the_weight_if_its_root_is_short():
    assert shown(term(1, pure())) == [f"|v⟩ = {KET},", "W = |v⟩⟨v|"]
    assert shown(term(Fraction(1, 4), pure())) == [rf"|v⟩ = \frac{{1}}{{2}} ({KET}),", "W = |v⟩⟨v|"]
    assert shown(term(Fraction(1, 4), pure(), is_decimal=True)) == [f"|v⟩ = {KET},", "W = 0.25 |v⟩⟨v|"]


@pytest.mark.parametrize(
    ("terms", "right"),
    [
        ([term(-3, pure())], "- 2 |v⟩⟨v|"),
        ([term(3 * I, pure())], "2i |v⟩⟨v|"),
        ([term(3 * 10**6 + 3, pure())], "2000002 |v⟩⟨v|"),
        ([term(6, pure()), term(-1, NOISE)], "4 |v⟩⟨v| - 𝟙"),
        ([Term(Family({("p",): number(3)}), pure())], "2p |v⟩⟨v|"),
    ],
)
def test_otherwise_a_ket_is_scaled_to_the_trace_of_a_process(terms, right):
    """Its squared norm is 2 and D_O is 3, so it takes √(3/2)."""
    assert shown(*terms) == [rf"|v⟩ = \frac{{\sqrt{{6}}}}{{2}} ({KET}),", f"W = {right}"]


def test_kets_are_numbered_if_several_have_names():
    assert shown(term(3, pure()), term(-3, pure(1)))[-1] == "W = 2 |v_{1}⟩⟨v_{1}| - 2 |v_{2}⟩⟨v_{2}|"
    product = Tensor((STATE, Identity((B,))))
    assert shown(term(3, pure()), term(1, product))[-1] == "W = 2 |v⟩⟨v| + |{+i}⟩⟨{+i}|^{A_I} ⊗ 𝟙^{A_O}"


def test_what_a_formula_is():
    strings = Leaf((A, B), "X + Z", lambda: Matrix.identity(6), has_terms=True)
    lists = [[term(2, strings)], [term(2, strings)] * 2, [term(2, added(NOISE, NOISE))], [term(2, ROUNDED)]]
    assert [Formula(LAYOUT, terms).is_sum_of_strings for terms in lists] == [True, False, False, False]
    lists = [[term(1, NOISE), last] for last in (term(1, NOISE), term(1, ROUNDED), term(1, NOISE, is_decimal=True))]
    assert [Formula(LAYOUT, terms).is_decimal for terms in lists] == [False, True, True]
    assert (shown(term(1, strings)), shown(term(2, strings))) == (["W = X + Z"], ["W = 2 (X + Z)"])


def test_exact_weights_are_solved_for_and_checked():
    forms = [pure(), Tensor((STATE, Identity((B,)))), NOISE]
    family = Family({(): forms[0].value * sqrt(2), ("p",): forms[0].value * I - NOISE.value * 5})
    formula = exact_formula(added(*forms), family, LAYOUT)
    assert [(each.form, each.weight) for each in formula.terms] == [
        (forms[0], Family({(): sqrt(2), ("p",): I})),
        (NOISE, Family({("p",): number(-5)})),
    ]
    assert exact_formula(added(*forms[:2]), family, LAYOUT) is None
    assert exact_formula(added(pure(), ROUNDED), family, LAYOUT) is None


def test_a_sum_among_the_factors_is_multiplied_out_for_a_parameter():
    a, b, c, d = setting([2, 2, 2, 2])[1]
    on = {wire: Projector((wire,), qubit_state(wire, "+")) for wire in (a, b, c, d)}
    inner = [Tensor((on[b], on[c])), Identity((b, c))]
    first, second = (Tensor((on[a], each, on[d])).value for each in inner)
    family, layout = Family({(): first, ("p",): second}), setting([2, 2, 2, 2])[0].layout
    formula = exact_formula(Tensor((on[a], added(*inner), on[d])), family, layout)
    plus = [f"|+⟩⟨+|^{{{wire.label}}}" for wire in (a, b, c, d)]
    expected = f"W = {' ⊗ '.join(plus)} + p {plus[0]} ⊗ 𝟙^{{A_O B_I}} ⊗ {plus[3]}"
    assert equations(formula.display("W", "w")) == [expected]


@pytest.mark.parametrize(
    ("weight", "miss", "expected"),
    [
        (2**0.5, 0, [sqrt(2), 1]),
        (0, 1e-12, [1]),
        (2**0.5, 1e-9, None),
        (np.pi, 1e-6, [Fraction("3.14159"), 1]),
        (np.pi, 1e-3, None),
        (1000 * np.pi, 1e-3, [Fraction("3141.59"), 1]),
    ],
)
def test_floats_must_be_matched_to_the_noise_or_to_the_digits_printed(weight, miss, expected):
    search, _ = setting([2, 3])
    search.budget.radicals = 0
    form = Tensor((STATE, Identity((B,))))
    matrix = weight * form.value.to_numpy() + np.eye(6) + miss * np.eye(6, k=1)
    formula = approximate_formula(added(form, NOISE), matrix, search)
    assert (formula and [each.weight.terms[()] for each in formula.terms]) == expected
