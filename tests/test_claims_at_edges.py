"""The claims at their edges, in NumPy that shares nothing with the layers.

Each counterexample shows why a statement has a hypothesis, and requires the statement to keep it.
"""

from functools import reduce
from itertools import product
from math import prod

import numpy as np
import pytest

from causalspec.core.layout import Layout
from causalspec.numeric.optimize.orbit import aligned_rotation
from causalspec.proofs_checks.catalogue import CLAIMS
from causalspec.proofs_checks.claims.typicality import telling_apart

SMALL = [*product((1, 2, 3), repeat=2), *product((1, 2, 3), repeat=4), *product((1, 2), repeat=6)]
ONE, Z = np.eye(2), np.diag([1.0, -1])
ZI, IZ, ZZ = np.kron(Z, ONE), np.kron(ONE, Z), np.kron(Z, Z)


@pytest.fixture
def rng():
    return np.random.default_rng(0)


def replaced(matrix, dims, wires):
    for wire in wires:
        axes, size = (wire, len(dims) + wire), dims[wire]
        traced = np.trace(matrix.reshape(dims * 2), 0, *axes)
        matrix = np.moveaxis(np.multiply.outer(traced, np.eye(size) / size), (-2, -1), axes).reshape(matrix.shape)
    return matrix


def valid_part(matrix, dims):
    loops = matrix
    for wire in range(0, len(dims), 2):
        loops = loops - replaced(loops, dims, [wire + 1]) + replaced(loops, dims, [wire, wire + 1])
    return matrix - loops + replaced(matrix, dims, range(len(dims)))


def ordered_part(matrix, dims):
    marginals = {wire: replaced(matrix, dims, range(wire + 1, len(dims))) for wire in range(1, len(dims), 2)}
    return matrix - sum(marginal - replaced(marginal, dims, [wire]) for wire, marginal in marginals.items())


def gaussian(rng, *shape):
    return rng.normal(size=shape) + 1j * rng.normal(size=shape)


def hermitian(rng, size):
    return (half := gaussian(rng, size, size)) + half.conj().T


def wishart_spectra(factors):
    values = np.linalg.svd(factors, compute_uv=False) ** 2
    return values / values.sum(axis=-1, keepdims=True)


def block_variance(values, b):
    return b * values.reshape(-1, b).var(axis=1).sum()


def squared_distance(rng, values, dims):
    """From the orbit of a spectrum to the ordered operators, by alternating projections from a few starts."""
    found = []
    for _ in range(3):
        ordered = ordered_part(hermitian(rng, len(values)), dims)
        for _ in range(150):
            vectors = np.linalg.eigh(ordered).eigenvectors
            image = (vectors * np.sort(values)) @ vectors.conj().T
            ordered = ordered_part(image, dims)
        found.append(np.linalg.norm(image - ordered) ** 2)
    return min(found)


def receivers(dims):
    return sum(size > 1 for size in dims[::2])


def test_two_inputs_make_the_spectrum_simple_and_with_fewer_every_valid_process_is_ordered(rng):
    for dims in SMALL:
        if receivers(dims) >= 2:
            w = valid_part(hermitian(rng, prod(dims)), dims)
            assert np.diff(np.linalg.eigvalsh(w)).min() > 1e-8, dims
        else:
            receiver_last = sum(sorted(zip(dims[::2], dims[1::2], strict=True)), ())
            w = valid_part(hermitian(rng, prod(dims)), receiver_last)
            assert np.allclose(ordered_part(w, receiver_last), w), dims
    assert "two or more agents have an input" in CLAIMS["typical.measure-zero"].statement


@pytest.mark.parametrize("dims", [(2, 2, 2, 1), (2, 2, 2, 2, 2, 1)])
def test_with_a_global_future_a_simple_spectrum_can_be_ordered(dims, rng):
    values = np.linalg.eigvalsh(valid_part(hermitian(rng, prod(dims)), dims))
    assert squared_distance(rng, values, dims) < 1e-8
    # Another order of the same agents has b = 2, so a statement must say whose b it means.
    for name in ("typical.measure-zero", "prop1.simple-spectrum"):
        assert "the last output of an order has a dimension b > 1" in CLAIMS[name].statement


@pytest.mark.parametrize("dims", [(5, 4, 2, 7), (2, 7, 7, 2), (1, 3, 4, 1, 2, 5), (2, 2, 1, 3, 1, 2, 3, 2)])
def test_the_process_with_a_simple_spectrum_is_built_alike_on_other_dims(dims):
    entries = telling_apart(Layout(dims))
    assert len(set(entries)) == prod(dims)
    # Deterministic classical agents must find the total probability of white noise, to which the entries add nothing.
    random, table = np.random.default_rng(1), np.array(entries, dtype=object).reshape(dims)
    for _ in range(10):
        pairs = zip(dims[::2], dims[1::2], strict=True)
        channels = [np.eye(sent, dtype=int)[random.integers(sent, size=received)] for received, sent in pairs]
        assert (table * reduce(np.multiply.outer, channels)).sum() == 0


@pytest.mark.parametrize(
    "dims", [(1, 1), (1, 3), (3, 1), (3, 2), (1, 2, 2, 1), (2, 1, 1, 2), (1, 1, 2, 2), (1, 2, 2, 2), (2, 2, 2, 1)]
)
def test_the_distance_formulas_on_trivial_wires(dims, rng):
    size, b = prod(dims), dims[-1]
    values, spiked = wishart_spectra(gaussian(rng, size, size)), 0.6 * np.eye(size)[0] + 0.4 / size
    found = squared_distance(rng, values, dims)
    assert found == pytest.approx(block_variance(values, b), abs=1e-8)
    assert found <= min(values @ values - 1 / size, b * np.ptp(values) ** 2 / 4) + 1e-8
    assert squared_distance(rng, spiked, dims) == pytest.approx(0.6**2 * (1 - 1 / b), abs=1e-8)


@pytest.mark.parametrize(
    ("dims", "memory"),
    [((1, 2, 3, 2), 1), ((1, 2, 1, 1, 2, 1), 1), ((1, 2, 1, 2), 2), ((1, 3, 2, 1), 2), ((1, 2, 2, 2, 1, 1), 2)],
)
def test_the_least_rank_that_passes_the_multiplicity_test_is_reached_only_without_memory(dims, memory, rng):
    flat = (np.arange(prod(dims)) < dims[-1]) / dims[-1]
    found = squared_distance(rng, flat, dims)
    assert found < 1e-8 if memory == 1 else found > 0.05


@pytest.mark.parametrize("size", [16, 64])
def test_without_chain_divisibility_the_mean_distance_can_fall_as_slowly_as_the_bound(size, rng):
    """With no inputs only white noise is ordered, so the mean δ² is 2D/(D² + 1) − 1/D, though b = 2."""
    dims, spectra = (1, size // 2, 1, 2), wishart_spectra(gaussian(rng, 200, size, size))
    w = hermitian(rng, size)
    assert np.allclose(ordered_part(w, dims), np.eye(size) * np.trace(w) / size)
    assert size * ((spectra - 1 / size) ** 2).sum(axis=1).mean() == pytest.approx(1, abs=0.05)
    texts = [CLAIMS[name].statement for name in ("beyond.wishart-rate", "beyond.wishart-law")]
    assert all("chain divisibility" in text for text in [*texts, CLAIMS["wishart.bounds"].caveat])


def test_real_wishart_matrices_have_another_mean_purity(rng):
    """It is (D + s + 1)/(Ds + 2), which for D = s = 2 is 5/6 and above the bound 4/5."""
    purities = (wishart_spectra(rng.normal(size=(20_000, 2, 2))) ** 2).sum(axis=1)
    assert purities.mean() == pytest.approx(5 / 6, abs=0.01)
    names = ("wishart.purity", "wishart.bounds", "wishart.haar", "beyond.wishart-rate", "beyond.wishart-law")
    assert all("complex" in CLAIMS[name].statement for name in names)


def test_a_random_valid_process_can_have_a_purity_above_2_over_d(rng):
    dims, scaled_purities = (1, 2, 2, 2), []
    for _ in range(300):
        direction = np.linalg.eigvalsh(valid_part(hermitian(rng, 8), dims))
        values = direction - direction[0]
        scaled_purities.append(8 * (values @ values) / values.sum() ** 2)
    assert max(scaled_purities) > 2
    assert "For two agents with the dimension d = 2, 3, 4" in CLAIMS["typical.valid-processes"].statement
    assert "mean purity" in CLAIMS["typical.valid-processes"].statement


@pytest.mark.parametrize("direction", [1, -1], ids=["ascending", "descending"])
def test_the_witness_of_algorithm_2_needs_no_sorting_or_phases(direction, rng):
    """Whichever exact fit is found, and whatever the phases, V†W leaves the term IZ, which is no target."""
    h = 2 * ZZ + IZ
    for (x, y), (first, second) in product(product((2, -2), (1, -1)), [(ZI, ZZ), (ZZ, ZI)]):
        fitted = x * first + y * second
        v, w = (np.linalg.eigh(m).eigenvectors[:, ::direction] * np.exp(7j * rng.random(4)) for m in (h, fitted))
        returned, corrected = v.conj().T @ w, w @ v.conj().T
        assert np.allclose(corrected @ h @ corrected.conj().T, fitted)
        image = returned @ h @ returned.conj().T
        assert abs(np.trace(IZ @ image)) / 4 > 0.99
        if np.array_equal(fitted, 2 * ZI + ZZ):
            assert np.allclose(image, ZI - 2 * direction * IZ)
    witness = CLAIMS["alg2.unitary"].run().witness
    assert "ZI + 2·IZ if the eigenvalues are descending" in witness
    assert "ZI − 2·IZ if the eigenvalues are ascending" in witness


def test_the_conventions_under_which_algorithm_2_is_right(rng):
    def right_for(h, fitted):
        found = set()
        for (sorting, direction), basis in product({"ascending": 1, "descending": -1}.items(), ["columns", "rows"]):
            v, w = (np.linalg.eigh(m).eigenvectors[:, ::direction] for m in (h, fitted))
            u = v.conj().T @ w if basis == "columns" else v @ w.conj().T
            images = {"U H U†": u @ h @ u.conj().T, "U† H U": u.conj().T @ h @ u}
            found |= {(basis, name, sorting) for name, image in images.items() if np.allclose(image, fitted)}
        return found

    both_reversed = {("rows", "U† H U", "ascending"), ("rows", "U† H U", "descending")}
    h, fitted = 2 * ZZ + IZ, 2 * ZI + ZZ
    assert right_for(h, fitted) == both_reversed | {("columns", "U† H U", "descending")}
    turns = np.linalg.qr(rng.normal(size=(2, 4, 4)) + 1j * rng.normal(size=(2, 4, 4))).Q
    assert right_for(*(turn @ h @ turn.conj().T for turn in turns)) == both_reversed
    assert "to rows and U† H U, V†W is right" in CLAIMS["alg2.unitary"].correction


def test_aligning_does_not_fix_the_step_of_algorithm_3_where_only_the_mixture_is_degenerate(rng):
    """For α = 1 the mixture is K ⊗ 1. In another basis the eigensolver splits its pairs otherwise."""
    h, basis = valid_part(hermitian(rng, 16), (2, 2, 2, 2)), np.linalg.qr(gaussian(rng, 16, 16)).Q

    def dependence(mixing):
        mixed = mixing * ordered_part(h, (2, 2, 2, 2)) + (1 - mixing) * h
        turned = aligned_rotation(*(basis @ m @ basis.conj().T for m in (h, mixed)))
        return np.linalg.norm(basis.conj().T @ turned @ basis - aligned_rotation(h, mixed))

    assert dependence(1) > 0.1 and dependence(0.5) < 1e-8
    assert "α = 1, b > 1 and an H with a simple spectrum" in CLAIMS["alg3.as-printed"].correction
