"""Whichever form an operator is kept in, it is the same matrix."""

import numpy as np
import pytest
from formula_examples import Means, examples, kron, projector, read, state, unit, weyl

from causalspec.symbolic import Dense, WeylSum
from causalspec.symbolic.operators.pure import Pure


@examples(
    Means("|00⟩ + q|11⟩", {"": state(0, 4), "q": unit(0, 3, 4) + unit(3, 0, 4), "q q": state(3, 4)}),
    Means("(|0⟩ + 2i|1⟩)^{A_O}", kron(np.eye(3), projector(1, 2j)), dims="3,2"),
    Means("|1⟩^{A_I} (|0⟩ + i|2⟩)^{A_O}", projector(0, 0, 0, 1, 0, 1j), dims="2,3"),
    Means("-3 (2|01⟩ + i|10⟩)(2⟨01| - i⟨10|)", -3 * projector(0, 2, 1j, 0)),
    Means("i |01⟩⟨01|", 1j * state(1, 4)),
    Means("|01⟩⟨10|", unit(1, 2, 4)),
    Means("(|00⟩ + |01⟩)(⟨00| + 2⟨01|)", np.outer([1, 1, 0, 0], [1, 2, 0, 0])),
    Means("(|00⟩ + |01⟩)(⟨00| + ⟨01|) - |01⟩⟨00|", state(0, 4) + state(1, 4) + unit(0, 1, 4)),
    Means("|00⟩⟨00| + q |01⟩⟨01|", {"": state(0, 4), "q": state(1, 4)}),
    Means("U(1,2)^{A_I} Y^{A_O}", kron(weyl(1, 2, 3), "Y"), dims="3,2"),
    Means("U(1,1)^{A_I}", kron(weyl(1, 1, 3), np.eye(6)), dims="3,6"),
    Means("U(1,1)^{A_I^a} Y^{A_I^b}", kron(weyl(1, 1, 3), "Y"), "in this order", dims="6,1"),
    Means("diag(1,2,3)^{A_I^a} Y^{A_I^b} + 1", kron(np.diag([1, 2, 3]), "Y") + np.eye(6), "in this order", on=(6, 1)),
)
def test_the_matrix(example):
    example.check()


@pytest.mark.parametrize(
    ("text", "dims", "form"),
    [
        ("|01⟩", "2,2", Pure),
        ("2 (|00⟩ + i|11⟩)(⟨00| - i⟨11|)", "2,2", Pure),
        ("|00⟩⟨00| + |11⟩⟨11|", "2,2", Dense),
        ("|0⟩⟨0|^{A_I}", "2,2", Dense),
        ("XZ + II", "2,2", WeylSum),
    ],
)
def test_the_form_follows_the_formula(text, dims, form):
    assert type(read(text, dims=dims).family.terms[()]) is form


@pytest.mark.parametrize(("size", "row", "column"), [(2, 0, 1), (3, 2, 1), (3, 0, 2), (3, 1, 1)])
def test_a_matrix_unit_in_a_large_layout_becomes_strings(size, row, column):
    w = read(f"|{row}⟩⟨{column}|^{{A_I}}", dims=(size, 64, 64, 1)).family.terms[()]
    assert type(w) is WeylSum and not any(any(string[1:]) for string in w.terms)
    small = WeylSum(read("1", dims=(size, 1)).layout, {string[:1]: value for string, value in w.terms.items()})
    assert np.allclose(small.to_dense().matrix.to_numpy(), unit(row, column, size))
