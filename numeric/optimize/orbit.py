"""Methods that move along the orbit: Algorithms 1 and 3, corrected, and damped Gauss–Newton.

Each yields the unitary and its cost ‖forbidden part of U W U†‖² after every step, and ends when stationary.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, TypeAlias

import numpy as np

from ..accuracy.tolerance import for_computed
from ..causality.spans import Span
from ..linear_algebra.arrays import conjugate_by, hermitian_part, squared_norm
from ..linear_algebra.spectra import cluster
from ..random import sampling
from .groups import Group, exponential

Steps: TypeAlias = Iterator[tuple[np.ndarray, float]]

_STALL = 1e-12
"""A relative gain below this is rounding."""
_MIXING = 1.0
"""α of Algorithm 3."""


def forbidden(image: np.ndarray, target: Span) -> np.ndarray:
    return image - target.project(image)


def _velocity(generator: np.ndarray, image: np.ndarray) -> np.ndarray:
    """−i[G, H] for Hermitian G and H."""
    half = -1j * (generator @ image)
    return half + half.conj().T


def cost_gradient(image: np.ndarray, target: Span, group: Group) -> np.ndarray:
    """The generator G for which H ↦ e^(−iεK) H e^(iεK) changes the cost by ε·tr(GK)."""
    return 2 * group.project(_velocity(image, forbidden(image, target)))


def _line_search(image: np.ndarray, direction: np.ndarray, target: Span, reach: float) -> float:
    from scipy.optimize import minimize_scalar

    angles, vectors = np.linalg.eigh(direction)
    rotated, gaps = vectors.conj().T @ image @ vectors, angles[:, None] - angles

    def cost(step: float) -> float:
        return squared_norm(forbidden(conjugate_by(vectors, rotated * np.exp(-1j * step * gaps)), target))

    found: Any = minimize_scalar(cost, bounds=(0, reach), options={"xatol": reach / 100})
    return float(found.x)


def flow(w: np.ndarray, target: Span, group: Group, unitary: np.ndarray, rng: np.random.Generator) -> Steps:
    """Algorithm 1, with the sign of g mended. Where g = 0 the noise alone gives the direction."""
    widest = np.sqrt(len(w))
    reach, failures = widest, 0
    image = conjugate_by(unitary, w)
    cost = squared_norm(forbidden(image, target))
    yield unitary, cost
    while failures < 60:
        direction = -cost_gradient(image, target, group)
        if (stack := group.generators) is not None:
            speeds = np.linalg.norm(stack @ image - image @ stack, axis=(1, 2))
            rescaled = np.real(np.tensordot(stack, direction.conj())) / (speeds + 1e-3 * speeds.max() + 1e-300)
            direction = np.tensordot(rescaled, stack, 1)
        noise = group.project(sampling.random_hermitian(rng, len(w)))
        length = np.linalg.norm(direction)
        direction = (direction / length if length else 0) + 0.02 * noise / np.linalg.norm(noise)
        direction /= np.linalg.norm(direction)
        step = _line_search(image, direction, target, reach)
        trial = exponential(step * direction) @ unitary
        moved = conjugate_by(trial, w)
        if (reached := squared_norm(forbidden(moved, target))) < cost * (1 - _STALL):
            unitary, image, cost = trial, moved, reached
            reach, failures = min(widest, 8 * step), 0
        else:
            # Alternate short steps, for a slope, with long ones, for a saddle.
            failures += 1
            reach = widest if failures % 2 else min(step, np.sqrt(cost / squared_norm(w))) / 4 ** (failures % 12)
        yield unitary, cost


def aligned_rotation(image: np.ndarray, mixed: np.ndarray) -> np.ndarray:
    """V₂V₁†, with V₂ turned within each eigenspace of the image to lie closest to V₁."""
    values, first = np.linalg.eigh(image)
    second, start = np.linalg.eigh(mixed).eigenvectors.astype(complex), 0
    for count in cluster(values, for_computed(image)).multiplicities[::-1]:
        level = slice(start, start + count)
        start += count
        left, _, right = np.linalg.svd(second[:, level].conj().T @ first[:, level])
        second[:, level] = second[:, level] @ left @ right
    return second @ first.conj().T


def restricted_step(rotation: np.ndarray, group: Group) -> np.ndarray:
    """exp of the projected logarithm."""
    from scipy.linalg import schur

    form, vectors = schur(rotation, output="complex")[:2]
    return exponential(group.project((vectors * -np.angle(form.diagonal())) @ vectors.conj().T))


def projected(w: np.ndarray, target: Span, group: Group, unitary: np.ndarray, rng: np.random.Generator) -> Steps:
    """Algorithm 3, with the eigenbases aligned. It is not monotone, so it stops after a long time without gain."""
    best, idle = np.inf, 0
    while idle < 30:
        image = hermitian_part(conjugate_by(unitary, w))
        outside = forbidden(image, target)
        cost = squared_norm(outside)
        yield unitary, cost
        best, idle = (cost, 0) if cost < best * (1 - _STALL) else (best, idle + 1)
        unitary = restricted_step(aligned_rotation(image, image - _MIXING * outside), group) @ unitary


def _conjugate_gradients(apply: Callable[[np.ndarray], np.ndarray], right: np.ndarray) -> np.ndarray:
    """On Hermitian matrices with their real inner product, which SciPy's solver would not keep to."""
    solution, residual, direction = np.zeros_like(right), right, right
    size = first = squared_norm(right)
    for _ in range(100):
        if size <= 1e-8 * first:
            break
        pushed = apply(direction)
        step = size / np.vdot(direction, pushed).real
        solution, residual = solution + step * direction, residual - step * pushed
        direction = residual + direction * (squared_norm(residual) / size)
        size = squared_norm(residual)
    return solution


def _damped_normal(image: np.ndarray, target: Span, group: Group, shift: float, generator: np.ndarray) -> np.ndarray:
    return group.project(_velocity(image, forbidden(_velocity(generator, image), target))) + shift * generator


def newton(w: np.ndarray, target: Span, group: Group, unitary: np.ndarray, rng: np.random.Generator) -> Steps:
    """Levenberg–Marquardt on the forbidden part. The Jacobian is never stored."""
    image, damping = hermitian_part(conjugate_by(unitary, w)), 0.3
    cost = squared_norm(forbidden(image, target))
    yield unitary, cost
    while damping < 1e6:
        normal = partial(_damped_normal, image, target, group, damping * np.sqrt(cost * squared_norm(w)) / len(w))
        step: np.ndarray = _conjugate_gradients(normal, -cost_gradient(image, target, group) / 2)
        trial = exponential(group.project(step)) @ unitary
        moved = hermitian_part(conjugate_by(trial, w))
        reached = squared_norm(forbidden(moved, target))
        if abs(cost - reached) <= _STALL * cost:
            return
        if reached < cost:
            unitary, image, cost = trial, moved, reached
            damping = max(damping / 3, 1e-4)
            yield unitary, cost
        else:
            damping *= 5
