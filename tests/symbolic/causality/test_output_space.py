import numpy as np
import pytest
from exact_samples import close, generic, permuted, traced

from causalspec import InputError, Layout
from causalspec.symbolic import Dense, Matrix, WeylSum, processes
from causalspec.symbolic.causality import output_space
from causalspec.symbolic.causality.output_space import output_operators, same_span, same_time_obstruction
from causalspec.symbolic.numbers.algebraic import I


def matrices(*names):
    return [WeylSum.paulis({name: 1}).to_dense().matrix for name in names]


@pytest.mark.parametrize("size", [1, 2, 4])
def test_the_traceless_basis_is_orthogonal_and_complete(size):
    basis = [Matrix.identity(size), *output_space.traceless_basis(size)]
    assert all(matrix.is_hermitian() for matrix in basis)
    assert np.array_equal([[bool(a.trace_with(b)) for a in basis] for b in basis], np.eye(size**2))


def test_a_probe_on_the_inputs_leaves_an_operator_on_the_outputs():
    dims, (matrix, array), (probe, rough) = (1, 3, 2, 2), generic(12, 12), generic(2, 2, 1)
    (found,) = output_operators(Dense(Layout(dims), matrix), [probe])
    assert close(found, traced(np.kron(rough, np.eye(6)) @ permuted(array, dims, (0, 2, 1, 3)), (2, 6), [0]))


def test_the_space_of_the_ocb_process():
    found = output_space.output_space(processes.ocb())
    assert len(found) == 2 and same_span(found, matrices("IZ", "ZI"))
    assert not any(same_span(found, matrices(*names)) for names in (["IZ"], ["IZ", "XI"], ["IZ", "ZI", "ZZ"]))


@pytest.mark.parametrize(
    ("terms", "is_found"),
    [
        ({"IZZI": 1, "ZIXZ": 1}, True),
        ({"IZZI": 1, "IXXI": 1, "IYYI": 1}, False),
        ({"IZZI": 1, "ZIII": 1}, False),
        ({"IXZI": 1, "IZXI": 1, "IZZZ": 2, "IIZI": 1, "YIII": 1, "ZXIY": 1}, True),
    ],
)
def test_an_obstruction_is_two_commuting_traceless_observables(terms, is_found):
    w = WeylSum.paulis(terms)
    found = same_time_obstruction(w)
    assert (found is not None) == is_found
    if found:
        first, second = found.observables
        assert output_operators(w, found.probes) == [first, second] and not same_span([first], [second])
        assert first @ second == second @ first and not any(m.trace() for m in found.observables + found.probes)


@pytest.mark.parametrize(
    ("strings", "count"), [(["IZIZI", "IIZXI", "ZIIIZ"], None), (["IZIZI", "IIZXI", "ZIIIZ", "XZZII"], 4)]
)
def test_it_needs_as_many_as_the_larger_output_has_states(strings, count):
    found = same_time_obstruction(WeylSum.paulis(dict.fromkeys(strings, 1), Layout((2, 4, 2, 2))))
    assert (found and len(found.observables)) == count


def test_refusals():
    for w, message in [(processes.lugano(), "two agents"), (processes.ocb() * I, "Hermitian")]:
        with pytest.raises(InputError, match=message):
            same_time_obstruction(w)
