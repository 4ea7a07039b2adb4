from fractions import Fraction

import numpy as np
import pytest
from short_forms import dyad, equations, seen, setting, written

from causalspec.symbolic import Matrix, number
from causalspec.symbolic.numbers.algebraic import I
from causalspec.verify.writing.forms.form import (
    Definitions,
    Identity,
    Leaf,
    Projector,
    Sum,
    Tensor,
    Weight,
    names_wires_alike,
)
from causalspec.verify.writing.forms.leaves import basis_ket
from causalspec.verify.writing.latex.wires import Wire

A, B, C = setting([2, 3, 4, 1])[1]
TRACED = Wire(4, 0, 2, "F")


def leaf(wires, rows=((1,),), latex="M", **options):
    return Leaf(wires, latex, lambda: Matrix.of_integers(np.array(rows)), **options)


def superposed(*weights):
    return Sum(tuple((Weight(number(each)), basis_ket((B,), [digit])) for digit, each in enumerate(weights)))


def test_factors_are_written_in_their_own_order_and_evaluated_in_that_of_the_wires():
    rng = np.random.default_rng(0)
    a, b, c = (rng.integers(-9, 9, (size, size)) for size in (2, 3, 4))
    form = Tensor((leaf((C,), c, "C"), leaf((A,), a, "A + A'", has_terms=True), leaf((B,), b, "B")))
    assert (form.wires, written(form)) == ((A, B, C), "C ⊗ (A + A') ⊗ B")
    assert np.array_equal(form.value.to_numpy(), np.kron(np.kron(a, b), c))
    kets = Tensor((basis_ket((B,), [2]), basis_ket((C,), [1]), basis_ket((A,), [1])), are_kets=True)
    assert written(kets) == "|2⟩^{A_O} |1⟩^{B_I} |1⟩^{A_I}" and kets.value == Matrix.ket(12 + 8 + 1, 24)


def test_the_identity_has_a_label_only_as_a_factor():
    form = Sum(((Weight(number(-2)), leaf((A,), [[0, 1], [2, 3]])), (Weight(number(Fraction(1, 2))), Identity((A,)))))
    assert written(Tensor((form, Identity((B, C))))) == r"(- 2 M + \frac{1}{2} 𝟙) ⊗ 𝟙^{A_O B_I}"
    assert np.array_equal(form.value.to_numpy(), [[0.5, -2], [-4, -5.5]])


@pytest.mark.parametrize(("weight", "term"), [(False, False), (True, False), (False, True)])
def test_one_rounded_number_makes_a_form_decimal(weight, term):
    half = number(Fraction(1, 2))
    form = Sum(((Weight(number(1)), leaf((A,))), (Weight(half, weight), leaf((A,), is_rounded=term))))
    assert Tensor((form, Identity((B,)))).is_decimal == (weight or term)
    assert written(form) == ("M + 0.5 M" if weight else r"M + \frac{1}{2} M")


def test_projectors():
    assert written(Projector((B,), basis_ket((B,), [2]))) == "|2⟩⟨2|^{A_O}"
    named = Projector((B,), superposed(1, I))
    assert written(named) == "|w⟩ = |0⟩^{A_O} + i |1⟩^{A_O}; |w⟩⟨w|"
    assert np.array_equal(named.value.to_numpy(), dyad([1, 1j, 0]))
    columns = np.arange(6).reshape(3, 2)
    traced = Projector((B,), leaf((B, TRACED), columns.reshape(6, 1), "v", projector="vv"), TRACED)
    assert written(traced) == "|w⟩ = v; Tr_{F}[|w⟩⟨w|]"
    assert np.array_equal(traced.value.to_numpy(), columns @ columns.T)


def test_a_kets_factor_goes_inside_only_if_its_terms_have_weights():
    even, uneven = Projector((B,), superposed(1, -I)), Projector((B,), superposed(1, 2))
    definitions = Definitions("v", is_numbered=True, factors=dict.fromkeys([even, uneven], number(3)))
    assert [seen(each.piece(definitions)) for each in (even, uneven)] == ["|v_{1}⟩⟨v_{1}|", "|v_{2}⟩⟨v_{2}|"]
    assert equations(definitions) == ["|v_{1}⟩ = 3 (|0⟩^{A_O} - i |1⟩^{A_O})", "|v_{2}⟩ = 3 |0⟩^{A_O} + 6 |1⟩^{A_O}"]


def test_the_length_counts_what_is_seen():
    assert Identity((A,)).length == len("𝟙AI")
    assert Projector((B,), leaf((B,), latex=r"\bigl(\alpha\,b\bigr)")).length == len("|w⟩⟨w|" + "|w⟩" + "(αb)")


def test_a_wire_is_split_in_one_way_everywhere():
    def alike(*terms):
        return names_wires_alike(Sum(tuple((Weight(number(1)), term) for term in terms)))

    whole, split = leaf((A, B, C)), leaf((A, B, *C.split(2)))
    assert alike(whole, whole) and alike(split, split) and not alike(whole, split)
    assert alike(split, Identity((A, B, C))) and not alike(split, Tensor((leaf((A, B)), Identity((C,)))))
    assert alike(whole, *(Projector((A, B, C), leaf((A, B, C, wire)), wire) for wire in (TRACED, Wire(4, 0, 3, "T"))))
