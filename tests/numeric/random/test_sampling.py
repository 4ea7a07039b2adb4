import numpy as np
import pytest

from causalspec import numeric
from causalspec.core.layout import Layout
from causalspec.numeric.games import instruments
from causalspec.numeric.random import sampling


@pytest.fixture
def rng():
    return np.random.default_rng(0)


@pytest.mark.parametrize("shape", [(2, 1, 1), (5, 1, 2), (3, 2, 1), (2, 3, 2)])
def test_random_instruments_preserve_the_trace(rng, shape):
    assert instruments.is_instrument(sampling.random_instrument(rng, *shape), *shape[:2])


def has_mean(samples, expected):
    """Within five standard errors, which are themselves small."""
    error = np.std(samples, axis=0) / np.sqrt(len(samples))
    return np.all(error < 0.05) and np.all(np.abs(np.mean(samples, axis=0) - expected) <= 5 * error + 1e-12)


def test_ginibre_entries_are_independent_circular_gaussians(rng):
    z = sampling.ginibre(rng, 20_000, 3)
    assert z.shape == (20_000, 3) and has_mean(z, 0) and has_mean(z**2, 0) and has_mean(abs(z) ** 4, 2)
    assert has_mean(z[:, :, None] * z[:, None].conj(), np.eye(3))


def test_every_entry_of_a_random_hermitian_matrix_has_variance_one_half(rng):
    drawn = np.array([sampling.random_hermitian(rng, 2) for _ in range(1000)])
    assert np.array_equal(drawn, drawn.conj().mT) and has_mean(abs(drawn) ** 2, 1 / 2)
    assert has_mean(drawn**2, np.eye(2) / 2)


def test_unitaries_have_the_moments_of_the_haar_measure(rng):
    """QR alone makes the first entry's real part negative."""
    u = np.array([sampling.haar_unitary(rng, 3) for _ in range(1000)])
    assert np.allclose(u @ u.conj().mT, np.eye(3)) and has_mean(u, 0) and has_mean(u**2, 0)
    assert has_mean(abs(u) ** 4, 2 / (3 * 4)) and has_mean(abs(np.trace(u, axis1=1, axis2=2)) ** 2, 1)


@pytest.mark.parametrize(
    ("arguments", "rank"), [((2, 2, 2), 1), ((5, 1, 2), 3), ((5, 2, 1), 3), ((7, 2, 3), 2), ((2, 3, 2, 4), 4)]
)
def test_the_kraus_rank_is_the_least_that_can_preserve_the_trace_or_the_one_asked_for(rng, arguments, rank):
    assert list(np.linalg.matrix_rank(sampling.random_instrument(rng, *arguments))) == [rank] * arguments[2]


def test_random_channels_have_full_rank_and_average_to_noise(rng):
    channels = np.array([sampling.random_channel(rng, 2, 3) for _ in range(300)])
    assert set(np.linalg.matrix_rank(channels)) == {6} and has_mean(channels, np.eye(6) / 3)


@pytest.mark.parametrize(
    ("dims", "order", "spare", "memory"),
    [
        ((2, 2, 2, 3), (0, 1), 1, 1),
        ((2, 2, 2, 3), (1, 0), 1, 2),
        ((3, 2, 2, 2), (0, 1), 2, 2),
        ((2, 1, 1, 3, 2, 3), (1, 2, 0), 1, 3),
    ],
)
def test_a_circuit_has_its_order_alone_and_the_rank_of_its_memory(rng, dims, order, spare, memory):
    layout = Layout(dims)
    w = sampling.random_circuit(rng, layout, order, spare)
    assert numeric.is_ordered(w, layout, order) and not numeric.is_ordered(w, layout, order[::-1])
    assert np.linalg.matrix_rank(w) == memory * dims[2 * order[-1] + 1] and abs(w.imag).max() > 0.01


def test_a_random_process_lies_in_its_span_on_the_boundary_of_positivity(rng):
    layout, deaf = Layout((2, 2, 3, 2)), Layout((1, 2, 1, 3))
    for span, is_ordered in ((numeric.ValidSpan(layout), False), (numeric.OrderedSpan(layout), True)):
        w = sampling.random_process(rng, layout, span)
        assert numeric.is_valid(w, layout) and numeric.is_ordered(w, layout) == is_ordered
        assert np.linalg.eigvalsh(w)[0] == pytest.approx(0, abs=1e-12)
    assert np.array_equal(sampling.random_process(rng, deaf, numeric.ValidSpan(deaf)), np.eye(6))


@pytest.mark.parametrize(("dims", "rank"), [((1, 2, 3, 1), 1), ((1, 7, 3, 1), 3), ((1, 3, 2, 3, 2, 1), 3)])
def test_a_circuit_keeps_the_least_memory(rng, dims, rank):
    assert np.linalg.matrix_rank(sampling.random_circuit(rng, Layout(dims))) == rank
