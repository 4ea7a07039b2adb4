"""Orderability, ordered twins and the distance to an order, from floating-point spectra."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ...core import limits
from ...core.errors import InputError
from ...core.layout import Layout, OrderLike
from ...core.sequences import UNSETTLED, without_trivial_wires
from ...core.verdicts import Answer, Finding
from ..accuracy import tolerance as policy
from ..accuracy.tolerance import Allowance, Figure
from ..linear_algebra.arrays import as_hermitian
from ..linear_algebra.maps import as_written
from ..linear_algebra.spectra import Levels, cluster
from ..workers import blas
from .bridges import final_memory, ordered_eigenbasis
from .memory import Construction, extreme_spectrum

_TOO_CLOSE = "Distinct eigenvalues lie too close for the data's accuracy, so the multiplicities are unknown."


def _blocks(values: Any, size: int) -> np.ndarray:
    """Sorted, largest first, and cut into blocks along a new last axis."""
    array = np.asarray(values)
    if array.dtype.kind == "c" or not array.size or array.shape[-1] % size:
        raise InputError(f"The spectrum must be real, with a length that is a multiple of {size}.")
    if array.dtype.kind != "O":  # mpmath numbers keep their digits.
        array = array.astype(float, copy=False)
        if not np.isfinite(array).all():
            raise InputError("The spectrum holds NaN or an infinite value.")
    return np.sort(array)[..., ::-1].reshape(*array.shape[:-1], -1, size)


def block_deviations(values: Any, size: int) -> np.ndarray:
    # Differences come first: the purity form of the distance cancels catastrophically.
    blocks = _blocks(values, size)
    offsets = blocks - blocks[..., :1]
    return offsets - offsets.sum(axis=-1, keepdims=True) / size


def block_means(values: Any, size: int) -> np.ndarray:
    return np.repeat(_blocks(values, size).sum(axis=-1) / size, size, axis=-1)


def block_variance(values: Any, size: int) -> Any:
    """Σ (ν − block mean)², for one spectrum or a stack of them."""
    return (block_deviations(values, size) ** 2).sum(axis=(-2, -1))


def trace_norm_error(values: Any, size: int) -> Any:
    """Σ |ν − block mean|: the trace-norm distance to the nearest point in Hilbert–Schmidt norm."""
    return np.abs(block_deviations(values, size)).sum(axis=(-2, -1))


def _sized(values: Any, layout: Layout) -> np.ndarray:
    if np.shape(values) != (layout.dimension,):
        raise InputError(f"dims {layout.dims} need a list of {layout.dimension} eigenvalues; got {np.shape(values)}.")
    return np.asarray(values)


def distance_squared(values: Any, layout: Layout, order: OrderLike = None) -> Any:
    """δ² for ρ = W/D_O, from W's eigenvalues. A lower bound only, when the chain has memory."""
    return block_variance(_sized(values, layout), layout.last_output(order)) / layout.output_dimension**2


@dataclass(frozen=True)
class MeasuredSpectrum:
    """Eigenvalues, with the figures on which a verdict about them rests."""

    values: Any
    positivity: Figure
    trace: Figure
    gap: Allowance
    """Between eigenvalues that should be equal."""
    doubt: str = ""

    @cached_property
    def levels(self) -> Levels:
        found = cluster(np.asarray(self.values), self.gap)
        undecided = self.doubt and found.multiplicity_gcd != 1
        return replace(found, ambiguous=True, multiplicity_gcd=None) if undecided else found

    def _equal(self, spread: Any) -> Figure:
        return Figure(spread, self.gap, self.doubt)

    def _spread_in_blocks(self, size: int) -> Figure:
        blocks = _blocks(self.values, size)
        return self._equal((blocks[:, 0] - blocks[:, -1]).max())

    def _multiplicities_are_multiples_of(self, size: int) -> bool:
        g = self.levels.multiplicity_gcd
        return g is not None and g % size == 0

    def orderability(self, layout: Layout, order: OrderLike = None) -> Finding:
        """Is some process with this order isospectral?"""
        b, memory = layout.last_output(order), final_memory(layout, order)
        blocks = _blocks(_sized(self.values, layout), b)
        conditions = {
            "positivity": ("The smallest eigenvalue is below zero by", self.positivity),
            "trace": (f"The trace differs from D_O = {layout.output_dimension} by", self.trace),
        }
        if b > 1:
            spread = self._spread_in_blocks(b)
            conditions["multiplicity"] = (f"Eigenvalues that must agree in blocks of {b} differ by", spread)
        for answer in (Answer.NO, Answer.UNKNOWN):
            for ground, (text, figure) in conditions.items():
                if figure.answer is answer:
                    return Finding(answer, ground, f"{text} {figure}.")
        if b > 1 and not self._multiplicities_are_multiples_of(b):
            return Finding(Answer.UNKNOWN, "multiplicity", _TOO_CLOSE)
        if memory == 1:
            reason = f"The eigenvalues agree in blocks of {b} within the tolerance, and the chain needs no memory."
            return Finding(Answer.YES, "multiplicity", reason)
        finding = self._with_memory(without_trivial_wires(layout, order))
        # Tiny eigenvalues may not be zero, so a low rank refutes nothing. It only words a refutation more simply.
        if finding.answer is Answer.NO and self._equal(blocks[memory - 1, -1]).answer is Answer.YES:
            reason = f"A process with this order has rank at least {b * memory}; this one has less."
            return Finding(Answer.NO, "rank", reason)
        return finding

    def _with_memory(self, layout: Layout) -> Finding:
        b = layout.last_output()
        blocks, spread = _blocks(self.values, b), self._spread_in_blocks(b)
        if b > 1 and spread.answer is not Answer.YES:
            reason = f"No input follows outputs of dimension {b}. Eigenvalues in blocks of {b} differ by {spread}."
            return Finding(spread.answer, "multiplicity", reason)
        if b > 1 and not self._multiplicities_are_multiples_of(b):
            return Finding(Answer.UNKNOWN, "multiplicity", _TOO_CLOSE)
        counts = np.arange(1, layout.dimension + 1)
        excess = self._equal((np.cumsum(blocks.ravel() - extreme_spectrum(layout)) / counts).max())
        if excess.answer is Answer.NO:
            reason = f"The mean of the largest eigenvalues exceeds that of any process with this order by {excess}."
            return Finding(Answer.NO, "majorization", reason)
        # Such a spectrum is that of a state on the inputs, with every output discarded.
        outputs = layout.output_dimension
        agree = self._spread_in_blocks(outputs).answer is Answer.YES
        if final_memory(layout) == 1 or (agree and self._multiplicities_are_multiples_of(outputs)):
            reason = "The eigenvalues agree in blocks as large as the outputs that cannot be passed on."
            return Finding(Answer.YES, "exhibited", reason)
        built = Construction.find(blocks.sum(axis=1) / b, layout, float(self.gap.explained))
        if built is not None and self._equal(built.defect).answer is Answer.YES and excess.answer is Answer.YES:
            reason = "Rotations of a classical process give one with this order and spectrum, within the tolerance."
            return Finding(Answer.YES, "exhibited", reason)
        return Finding(Answer.UNKNOWN, "memory", UNSETTLED)


def spectral_test(values: Any, layout: Layout, order: OrderLike = None, tolerance: float | None = None) -> Finding:
    """Orderability of a computed spectrum, at one tolerance."""
    descending = _blocks(_sized(values, layout), 1).ravel()
    allowance = Allowance.of(policy.resolve(tolerance, descending))
    positivity = Figure(-descending[-1], allowance)
    trace = Figure(abs(descending.sum() - layout.output_dimension), allowance)
    return MeasuredSpectrum(descending, positivity, trace, allowance).orderability(layout, order)


def twin_with_memory(values: Any, layout: Layout, order: OrderLike, tolerance: float) -> np.ndarray | None:
    """An operator with this order and this spectrum, both within the tolerance, if the search finds one."""
    merged = without_trivial_wires(layout, order)
    blocks = _blocks(np.asarray(_sized(values, layout), dtype=float), merged.last_output())
    built = Construction.find(blocks.mean(axis=1), merged, tolerance) if blocks.sum() > 0 else None
    if built is None:
        return None
    if Figure(max(built.defect, np.ptp(blocks, axis=1).max()), Allowance.of(tolerance)).answer is not Answer.YES:
        return None
    return as_written(built.matrix(), layout, order)


def ordered_twin(values: Any, layout: Layout, order: OrderLike = None) -> np.ndarray:
    """The operator with this order whose spectrum is nearest to the given one.

    Where the chain ends with memory the nearest is not known, so the spectrum itself must be reached.
    """
    blas.expect(layout.dimension)
    if final_memory(layout, order) > 1:
        limits.NUMERIC_DIMENSION.check(layout.dimension)
        twin = twin_with_memory(values, layout, order, policy.for_computed(np.asarray(values, dtype=float)))
        if twin is not None:
            return twin
    means = block_means(_sized(values, layout), layout.last_output(order))
    basis = ordered_eigenbasis(layout, order)
    return (basis * means) @ basis.conj().T


def unitary_between(matrix: Any, image: Any) -> np.ndarray:
    """V′V†: the unitary that brings the first Hermitian matrix closest to the second."""
    source, target = (np.linalg.eigh(as_hermitian(m)).eigenvectors for m in (matrix, image))
    if source.shape != target.shape:
        raise InputError(f"The matrices have different sizes: {len(source)} and {len(target)}.")
    return target @ source.conj().T
