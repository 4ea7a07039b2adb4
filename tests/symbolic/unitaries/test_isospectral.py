import pytest
from exact_samples import hermitian, mirror

from causalspec import Layout, symbolic
from causalspec.symbolic import Dense, Matrix, processes, sqrt
from causalspec.symbolic.linear_algebra.matrices import projector
from causalspec.symbolic.numbers.algebraic import I
from causalspec.symbolic.unitaries.isospectral import BasisChange, eigenprojectors, orthogonal_columns
from causalspec.verify import InputError


def test_a_basis_change_checks_itself():
    w, image = processes.ocb(), processes.gyni()
    change = symbolic.unitary_between(w, image)
    assert change.takes(w, image) and not change.takes(w, w)
    assert not BasisChange(change.source.columns([0] * 16), change.target.columns([0] * 16)).takes(w, image)
    with pytest.raises(InputError, match="different spectra"):
        symbolic.unitary_between(w, processes.white_noise())


FOUR = Layout((2, 2))


@pytest.mark.parametrize("values", [[3, 3, 1, 0], [2, 2, 2, 2], [sqrt(2), 1, 0, -1]], ids=str)
def test_the_unitary_takes_one_complex_matrix_to_the_other(values):
    w, image = (Dense(FOUR, u @ Matrix.diagonal(values) @ u) for u in (mirror(1, I, 1, -I), mirror(0, 1, I, 0)))
    change = symbolic.unitary_between(w, image)
    u = change.matrix()
    assert u.is_unitary() and u @ w.matrix @ u.dagger() == image.matrix and change.takes(w, image)


def test_projectors_come_largest_eigenvalue_first_and_give_orthogonal_columns():
    u = mirror(1, I, 1, -I)
    matrix = u @ Matrix.diagonal([0, 5, 2, 5]) @ u
    found = eigenprojectors(matrix, symbolic.spectrum(matrix))
    assert found == [u @ Matrix.diagonal(d) @ u for d in ([0, 1, 0, 1], [0, 0, 1, 0], [1, 0, 0, 0])]
    vectors = [Matrix.column([0, 1, I, 0]), Matrix.ket(3, 4)]
    assert orthogonal_columns(projector(vectors[0]) + projector(vectors[1])) == vectors


def test_each_condition_on_the_bases_alone():
    one, flat, full = Matrix.identity(4), Dense(FOUR, Matrix.identity(4)), Dense(FOUR, hermitian(4)[0])
    slanted = one + Matrix.sparse({(0, 1): 1}, (4, 4))
    for wrong in (one.columns([0, 1]), Matrix.diagonal([1, 1, 1, 0]), slanted):
        assert not any(BasisChange(*pair).takes(flat, flat) for pair in [(wrong, one), (one, wrong), (wrong, wrong)])
    assert BasisChange(one, one * 2).takes(flat, flat) and not BasisChange(one, one).takes(flat, flat * 2)
    assert not BasisChange(one, one).takes(full, full)
