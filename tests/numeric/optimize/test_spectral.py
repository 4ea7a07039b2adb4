from collections import deque
from itertools import islice

import numpy as np
import pytest

from causalspec.core.layout import Layout
from causalspec.numeric.causality.spans import OrderedSpan, PauliSpan
from causalspec.numeric.optimize import spectral
from causalspec.numeric.optimize.spectral import SpectralProblem


def test_two_loops_are_the_dense_bfgs_update():
    rng, inverse, history = np.random.default_rng(0), 0.3 * np.eye(5), deque()
    for step in rng.standard_normal((3, 5)):
        change = step * np.arange(1, 6)
        history.append((step, change, step @ change))
        left = np.eye(5) - np.outer(step, change) / (step @ change)
        inverse = left @ inverse @ left.T + np.outer(step, step) / (step @ change)
    gradient = rng.standard_normal(5)
    assert np.allclose(spectral._quasi_newton_step(gradient, history, 0.3), -inverse @ gradient)


def test_a_plain_step_is_an_alternating_projection():
    """One agent's K is free, so one step gives it the means 6 and 1 of the blocks, which leave 14 + 2."""
    problem = SpectralProblem.of(np.array([1.0, 9, 0, 5, 2, 4]), OrderedSpan(Layout((2, 3))))
    assert np.linalg.eigvalsh(problem.start(np.random.default_rng(0))) == pytest.approx([1, 5])
    assert [cost for _, cost in spectral.descend(problem, np.diag([0.0, 3]))] == pytest.approx([5 + 41, 16])


@pytest.mark.parametrize("real", [True, False])
def test_the_descent_gains_at_every_step_and_keeps_real_strings_real(real):
    rng = np.random.default_rng(0)
    problem = SpectralProblem.of(rng.standard_normal(8), PauliSpan.local(3, 2, real))
    vectors, costs = zip(*islice(spectral.descend(problem, problem.start(rng)), 25), strict=True)
    assert (np.diff(costs) < 0).all() and costs[-1] < 1e-12 and np.isrealobj(vectors[-1]) == real
