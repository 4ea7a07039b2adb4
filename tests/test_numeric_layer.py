import numpy as np
import pytest

from causalspec import numeric, symbolic
from causalspec.numeric import instruments, pauli, sampling, tolerance
from causalspec.numeric.ensembles import spiked
from causalspec.numeric.ordering import spectral_test
from causalspec.numeric.spectra import cluster
from causalspec.numeric.tolerance import vanishes
from causalspec.verify import Answer, InputError, Layout

TWO = Layout.qubits(2)


@pytest.mark.parametrize("name", symbolic.processes.BUILT_IN)
def test_built_in_processes_agree(name):
    exact = symbolic.processes.BUILT_IN[name]().to_dense().matrix.to_numpy()
    assert np.allclose(getattr(numeric.processes, name.replace("-", "_"))(), exact, atol=1e-15)


@pytest.mark.parametrize("qubits", [1, 2, 3, 6])
def test_pauli_transform_against_traces(qubits):
    rng = np.random.default_rng(qubits)
    matrix = sampling.random_hermitian(rng, 2**qubits)
    table = pauli.coefficients(matrix)
    assert np.allclose(pauli.hermitian_coefficients(matrix), table)
    chosen = {"".join(rng.choice(list("IXYZ"), qubits)) for _ in range(12)}
    terms = {s: np.trace(pauli.string_matrix(s) @ matrix) / 2**qubits for s in chosen}
    assert all(np.isclose(table[pauli.masks(s)], value) for s, value in terms.items())
    assert np.allclose(numeric.PauliSpan(chosen).project(matrix), pauli.from_terms(terms))


def test_local_strings_are_counted():
    assert len(set(pauli.local_strings(5, 2))) == 1 + 5 * 3 + 10 * 9


@pytest.mark.parametrize(
    "terms",
    [{"ZIII": 1e-6j}, {"IZZI": 1e-6}, {"IIII": 1e-6}, {"IIIZ": 1e-6}],
    ids=["hermiticity", "positivity", "trace", "term"],
)
def test_each_small_violation_is_seen_and_can_be_tolerated(terms):
    base = numeric.processes.ocb() if "IZZI" in terms else numeric.processes.white_noise()
    w = base + pauli.from_terms(terms)
    assert numeric.is_valid(base, TWO) and not numeric.is_valid(w, TWO) and numeric.is_valid(w, TWO, 1e-4)


@pytest.mark.parametrize(
    ("values", "multiplicities", "ambiguous", "g"),
    [
        ([1, 1 + 1e-9, 0, 1e-9], [2, 2], False, 2),
        ([1, 1 + 5e-6, 0, 0], [1, 1, 2], True, None),
        ([1, 1, 5e-6, 5e-6, 0, 0], [2, 2, 2], True, 2),
        ([0, 0.9e-6, 1.8e-6, 2.7e-6], [4], True, None),
        ([1, 1 + 1e-4, 0, 0], [1, 1, 2], False, 1),
    ],
)
def test_clustering_admits_ambiguity(values, multiplicities, ambiguous, g):
    levels = cluster(np.array(values), 1e-6)
    assert (levels.multiplicities, levels.ambiguous, levels.multiplicity_gcd) == (multiplicities, ambiguous, g)


@pytest.mark.parametrize(("split", "answer"), [(1e-7, Answer.YES), (5e-6, Answer.UNKNOWN), (1e-4, Answer.NO)])
def test_a_split_in_the_grey_zone_decides_nothing(split, answer):
    assert spectral_test([2 + split, 2 - split] + [0] * 14, TWO, tolerance=1e-6).answer is answer


def test_distance_survives_near_degeneracy():
    values = np.full(16, 0.25) + np.repeat([2.0**-40, 0, -(2.0**-40)], [1, 14, 1])
    assert numeric.distance_squared(values, TWO) == pytest.approx(2.0**-80 / 16, rel=1e-12, abs=0)


def test_choi_operators_agree_and_instruments_are_checked():
    kraus = [[1, 2 * symbolic.sqrt(-1), 0], [3, 0, 1 - symbolic.sqrt(-1)]]
    exact = symbolic.Matrix.of(kraus)
    assert np.allclose(numeric.choi(exact.to_numpy()), symbolic.choi(exact).to_numpy())
    elements = sampling.random_instrument(np.random.default_rng(0), 3, 2, outcomes=2)
    assert instruments.is_instrument(elements, 3, 2)
    assert not instruments.is_instrument(elements, 2, 3) and not instruments.is_instrument(elements[:1], 3, 2)
    assert not instruments.is_instrument(np.array([2 * elements[0] + elements[1], -elements[0]]), 3, 2)


def test_probabilities_agree():
    state = np.array([[1, -1j], [1j, 1]]) / 2
    assert numeric.probability(np.kron(state, np.diag([1, 0, 0])), [state, np.diag([0.25, 1, 1])]) == pytest.approx(
        0.25
    )


@pytest.mark.parametrize(
    ("matrix", "message"),
    [
        ([[1, 2], [0, 1]], "not Hermitian"),
        ([[1, 0], [0, np.nan]], "row 2, column 2"),
        ([[1, 2, 3]], "square"),
        ([[1], [1, 2]], "rectangular"),
        ([["a"]], "numbers"),
        ([[1e200]], "overflow"),
    ],
)
def test_bad_matrices_are_refused(matrix, message):
    with pytest.raises(InputError, match=message):
        numeric.eigenvalues(matrix)


def test_close_rejects_nan_and_other_shapes():
    assert not tolerance.close(np.nan, np.nan) and not tolerance.close(np.zeros(2), 0)


def test_the_ends_of_the_grey_zone():
    assert [str(vanishes(deviation, 1.0)) for deviation in (1.0, 1.01, 10.0, 10.01)] == [
        "yes",
        "unknown",
        "unknown",
        "no",
    ]


def test_the_spiked_spectrum():
    assert spiked(4, 0.2) == pytest.approx([0.4, 0.2, 0.2, 0.2])
