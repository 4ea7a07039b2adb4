import numpy as np
import pytest

from causalspec.core.errors import InputError, LimitError
from causalspec.core.layout import Layout
from causalspec.numeric.random.ensembles import SAMPLERS, dense_wishart, mean_purity, spiked, valid_process

SHAPES = [(2, 2), (4, 2), (3, 5)]


def test_the_spiked_spectrum():
    assert spiked(4, 0.2) == pytest.approx([0.4, 0.2, 0.2, 0.2])
    assert (list(spiked(2, 0)), list(spiked(2, 1))) == ([0.5, 0.5], [1, 0])
    for weight in (-0.01, 1.01):
        with pytest.raises(InputError, match="between 0 and 1"):
            spiked(2, weight)


@pytest.mark.parametrize("sampler", SAMPLERS.values())
@pytest.mark.parametrize(("d", "s"), SHAPES)
def test_wishart_spectra_have_the_moments_that_wicks_theorem_gives(sampler, d, s):
    rng, n = np.random.default_rng(1), d * s
    spectra = np.array([sampler(rng, d, s) for _ in range(600)])
    for power, moment in ((2, (d + s) / (n + 1)), (3, ((d + s) ** 2 + n + 1) / ((n + 1) * (n + 2)))):
        traces = (spectra**power).sum(axis=1)
        assert abs(traces.mean() - moment) < 4 * traces.std() / np.sqrt(len(traces))
    assert mean_purity(d, s) == (d + s) / (n + 1)


@pytest.mark.parametrize("sampler", SAMPLERS.values())
@pytest.mark.parametrize(("d", "s"), [*SHAPES, (1, 3), (3, 1)])
def test_a_wishart_spectrum_descends_has_its_rank_and_is_the_same_with_more_digits(sampler, d, s):
    plain, fine = (sampler(np.random.default_rng(2), d, s, digits) for digits in (None, 30))
    assert list(plain) == sorted(plain, reverse=True) and (len(plain), np.count_nonzero(plain)) == (d, min(d, s))
    assert plain.sum() == pytest.approx(1) and plain == pytest.approx(fine.astype(float), abs=1e-13)
    assert fine.dtype == object


def test_the_spectrum_of_a_valid_process_touches_zero():
    values = valid_process(np.random.default_rng(0), Layout.qubits(2))
    assert values.sum() == pytest.approx(1) and values[-1] < 1e-14 < (-np.diff(values)).min()


@pytest.mark.parametrize("shape", [(2, 2**17), (2**17, 2)])
def test_either_side_of_a_dense_matrix_can_be_too_long(shape):
    with pytest.raises(LimitError):
        dense_wishart(np.random.default_rng(0), *shape)
