"""Algorithm 2: fit a member of the span to the spectrum, then read off the unitary W V†."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...core.layout import Layout
from ..causality.spans import OrderedSpan, PauliSpan, Span
from ..linear_algebra import maps
from ..linear_algebra.arrays import squared_norm
from ..random import sampling
from ..workers import blas

_STALL = 1e-9
"""Stop when a full step could gain no more than about this share of the cost."""
_HISTORY_BYTES = 600 << 20


@dataclass(frozen=True)
class SpectralProblem:
    """Minimise Σ (E_n − λ_n(X ⊗ 1))² over X in the span."""

    values: np.ndarray
    """E, ascending, in rows as long as the identity factor."""
    span: Span

    @classmethod
    def of(cls, values: np.ndarray, target: Span, reduce: bool = True) -> "SpectralProblem":
        """For a total order, fit K and not K ⊗ 1, unless ``reduce`` is off."""
        if not (reduce and isinstance(target, OrderedSpan)):
            return cls(np.sort(values)[:, None], target)
        *dims, last = target.layout.reordered(target.order).dims
        return cls(np.sort(values).reshape(-1, last), OrderedSpan(Layout((*dims, 1))))

    def start(self, rng: np.random.Generator) -> np.ndarray:
        """A random rotation of the spectrum, projected onto the span."""
        size = len(self.values)
        blas.expect(size)
        is_real = isinstance(self.span, PauliSpan) and self.span.is_real
        vectors = np.linalg.qr(rng.standard_normal((size, size))).Q if is_real else sampling.haar_unitary(rng, size)
        return self._projected(vectors, self.values[:, self.values.shape[1] // 2])

    def _projected(self, vectors: np.ndarray, values: np.ndarray) -> np.ndarray:
        return self.span.project((vectors * values) @ vectors.conj().T)

    def evaluate(self, fitted: np.ndarray) -> tuple[float, np.ndarray, np.ndarray]:
        """The cost, its gradient 2·Π(V diag(λ − E) V†), and the eigenvectors V."""
        own, vectors = np.linalg.eigh(fitted)
        misses = own[:, None] - self.values
        return squared_norm(misses), self._projected(vectors, 2 * misses.sum(axis=1)), vectors


def descend(problem: SpectralProblem, fitted: np.ndarray) -> Iterator[tuple[np.ndarray, float]]:
    """L-BFGS, yielding the eigenvectors and the cost.

    The plain step is an alternating projection, which never raises the cost. That fixes the initial scale and
    replaces the line search, so each step costs one eigendecomposition.
    """
    scale = 1 / (2 * problem.values.shape[1])
    history: deque[tuple[np.ndarray, np.ndarray, float]] = deque(maxlen=min(12, _HISTORY_BYTES // (2 * fitted.nbytes)))
    cost, gradient, vectors = problem.evaluate(fitted)
    yield vectors, cost
    while scale * squared_norm(gradient) > _STALL * cost:
        step = _quasi_newton_step(gradient, history, scale)
        reached, new_gradient, vectors = problem.evaluate(fitted + step)
        if reached >= cost:
            if not history:
                return
            history.clear()
            continue
        change = np.subtract(new_gradient, gradient, out=gradient)  # In place, to spare a matrix.
        gradient = new_gradient
        if (curvature := float(np.vdot(step, change).real)) > 0:
            history.append((step, change, curvature))
        fitted, cost = fitted + step, reached
        yield vectors, cost


def _quasi_newton_step(
    gradient: np.ndarray, history: deque[tuple[np.ndarray, np.ndarray, float]], scale: float
) -> np.ndarray:
    direction, weights = -gradient, []
    for step, change, curvature in reversed(history):
        weights.append(np.vdot(step, direction).real / curvature)
        direction -= weights[-1] * change
    direction *= scale
    for (step, change, curvature), weight in zip(history, reversed(weights), strict=True):
        direction += (weight - np.vdot(change, direction).real / curvature) * step
    return direction


def full_eigenvectors(vectors: np.ndarray, target: OrderedSpan) -> np.ndarray:
    """The eigenvectors of K ⊗ 1 on the wires as written, from those of K."""
    last = target.layout.last_output(target.order)
    return maps.rows_as_written(np.kron(vectors, np.eye(last)), target.layout, target.order)
