from itertools import product

import numpy as np
import pytest
from formula_examples import paulis

from causalspec.verify.process import backend_of
from causalspec.verify.reading.channels.forms import NotThisForm, converted, form_named
from causalspec.verify.reading.channels.matrix_lists import read_matrices
from causalspec.verify.reading.options import Options

PAULIS = np.array([paulis(letter) for letter in "IXYZ"])
STRINGS = [np.kron(a, b) for a, b in product(PAULIS, PAULIS)]


def generic(*shape):
    return np.random.default_rng(0).integers(-4, 5, (*shape, 2)) @ [1, 1j]


def choi_of(form, array, **options):
    return converted(read_matrices(array, Options(**options))[0], form_named(form))


def sandwich(operators, rho):
    return sum(k @ rho @ k.conj().T for k in operators)


MAPS = [
    # The form, a shape, d_in and d_out, and the map by its definition.
    ("kraus", (4, 3, 2), (2, 3), sandwich),
    ("Isometry", (3, 2), (2, 3), lambda v, rho: sandwich([v], rho)),
    ("povm", (3, 2, 2), (2, 3), lambda effects, rho: np.diag([np.trace(e @ rho) for e in effects])),
    ("povm", (2, 3, 3), (3, 2), lambda effects, rho: np.diag([np.trace(e @ rho) for e in effects])),
    ("liouville", (9, 4), (2, 3), lambda s, rho: (s @ rho.ravel("F")).reshape(3, 3, order="F")),
    ("superoperator-rows", (4, 9), (3, 2), lambda s, rho: (s @ rho.ravel()).reshape(2, 2)),
    ("kraus-column", (6, 3), (3, 3), lambda m, rho: sandwich(np.vsplit(m, 2), rho)),
    ("kraus-row", (3, 6), (3, 3), lambda m, rho: sandwich(np.hsplit(m, 2), rho)),
    ("stinespring", (6, 3), (3, 3), lambda v, rho: np.einsum("aebe", sandwich([v], rho).reshape(3, 2, 3, 2))),
    ("PTM", (4, 4), (2, 2), lambda r, rho: np.einsum("ab,aij,bkl,lk", r, PAULIS, PAULIS, rho) / 2),
    ("transfer", (16, 16), (4, 4), lambda r, rho: np.tensordot(r @ np.tensordot(STRINGS, rho.T), STRINGS, 1) / 4),
    ("chi", (4, 4), (2, 2), lambda chi, rho: np.einsum("ab,aij,jk,bkl", chi, PAULIS, rho, PAULIS)),
]


@pytest.mark.parametrize(("form", "shape", "dims", "apply"), MAPS)
def test_a_form_against_its_definition(form, shape, dims, apply):
    array = generic(*shape)
    units = np.eye(dims[0] ** 2).reshape(-1, dims[0], dims[0])
    texts = np.vectorize(lambda z: f"{z.real:.0f}{z.imag:+.0f}i")(array).tolist()
    for source, values, is_exact in ((array, array, False), (array.real, array.real, False), (texts, array, True)):
        found = choi_of(form, source)
        assert (found.layout.dims, found.exact) == (dims, is_exact)
        assert np.allclose(found.to_numpy(), sum(np.kron(unit, apply(values, unit)) for unit in units))


@pytest.mark.parametrize(
    ("forms", "shapes"),
    [
        ("unitary", [(2, 2, 2)]),
        ("kraus-column stinespring", [(2, 4, 2), (5, 2), (2, 2)]),
        ("kraus-row", [(2, 2, 4), (2, 5), (2, 2)]),
        ("povm", [(2, 2), (2, 3, 2)]),
        ("superoperator superoperator-rows", [(2, 4, 4), (4, 3), (5, 4)]),
        ("transfer chi", [(2, 4, 4), (16, 4), (4, 16), (8, 8), (9, 9), (1, 1)]),
    ],
)
def test_each_condition_on_a_shape(forms, shapes):
    for form, shape in product(forms.split(), shapes):
        with pytest.raises(NotThisForm, match="would have to be"):
            choi_of(form, np.ones(shape))


@pytest.mark.parametrize(("form", "size"), [("unitary", 2), ("transfer", 4), ("superoperator", 4), ("chi", 4)])
@pytest.mark.parametrize("scale", [0.2, 30])
def test_the_allowance_covers_the_worst_error_and_little_more(form, size, scale):
    """An error along the matrix itself moves the Choi matrix the most. The allowance is not twice that."""
    array = generic(size, size)
    array *= scale / np.linalg.norm(array)
    found, moved = choi_of(form, array, tolerance=1e-4), choi_of(form, array * (1 + 1e-4 / scale))
    worst = np.linalg.norm(moved.to_numpy() - found.to_numpy())
    assert 0.999 * worst <= backend_of(found).accuracy.frobenius.explained < 2 * worst
