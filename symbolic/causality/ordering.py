"""Whether a global unitary can give an operator a total order, and the ordered twin that shows it."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import accumulate

from ...core import limits
from ...core.errors import InputError, LimitError
from ...core.layout import Layout, OrderLike, inverse_permutation, wires_of
from ...core.sequences import UNSETTLED, without_trivial_wires
from ...core.verdicts import Answer, Finding
from ..linear_algebra import tensors
from ..linear_algebra.matrices import Matrix
from ..linear_algebra.spectra import Spectrum, spectrum
from ..operators.families import Family
from ..operators.representations import Dense, Operator
from .bridges import final_memory, is_chain_divisible, ordered_eigenbasis
from .memory import Chain
from .validity import has_ordered_support


def spectral_test(eigenvalues: Spectrum, layout: Layout, order: OrderLike = None) -> Finding:
    """Is some process with this order isospectral? Decided from the spectrum alone."""
    if eigenvalues.dimension != layout.dimension:
        raise InputError(f"dims {layout.dims} need {layout.dimension} eigenvalues; got {eigenvalues.dimension}.")
    if not eigenvalues.is_positive():
        return Finding(Answer.NO, "positivity", "A negative eigenvalue survives every unitary.")
    if eigenvalues.trace != layout.output_dimension:
        reason = f"The trace is {eigenvalues.trace}, not D_O = {layout.output_dimension}, after every unitary."
        return Finding(Answer.NO, "trace", reason)
    b, g, memory = layout.last_output(order), eigenvalues.multiplicity_gcd, final_memory(layout, order)
    if g % b:
        reason = f"The last output has dimension {b}, which does not divide g(W) = {g}."
        return Finding(Answer.NO, "multiplicity", reason)
    if eigenvalues.rank < b * memory:
        reason = f"A process with this order has rank at least {b * memory}, but the rank is {eigenvalues.rank}."
        return Finding(Answer.NO, "rank", reason)
    if memory == 1:
        condition = "are chain divisible" if is_chain_divisible(layout, order) else "meet the sharp chain condition"
        reason = f"The last output dimension {b} divides g(W) = {g}, and the dimensions {condition}."
        return Finding(Answer.YES, "multiplicity", reason)
    return _test_with_memory(eigenvalues, without_trivial_wires(layout, order))


def _test_with_memory(eigenvalues: Spectrum, layout: Layout) -> Finding:
    b, g = layout.last_output(), eigenvalues.multiplicity_gcd
    idle = f"The outputs that no input follows have dimension {b} together, which"
    if g % b:
        return Finding(Answer.NO, "multiplicity", f"{idle} does not divide g(W) = {g}.")
    if final_memory(layout) == 1:
        return Finding(Answer.YES, "exhibited", f"{idle} divides g(W) = {g}, and the others can be passed on.")
    if g % layout.output_dimension == 0:
        return Finding(Answer.YES, "exhibited", "A state on the inputs has this spectrum, and it has every order.")
    with suppress(LimitError):
        chain = Chain(eigenvalues, layout)
        if excess := chain.excess():
            count, allowed = excess
            reason = (
                f"The largest {count} of the eigenvalues of a process with this order add up to at most {allowed}, "
                "but these add up to more."
            )
            return Finding(Answer.NO, "majorization", reason)
        if chain.sequence is not None:
            reason = "Rotations of a classical process give an explicit one with this order and this spectrum."
            return Finding(Answer.YES, "exhibited", reason)
    return Finding(Answer.UNKNOWN, "memory", UNSETTLED)


def orderability(w: Operator, order: OrderLike = None, known: Spectrum | None = None) -> Finding:
    """Can a global unitary turn the operator into a process with this order?"""
    if not w.is_hermitian():
        return Finding(Answer.NO, "hermiticity", "The operator is not Hermitian, and no unitary changes that.")
    finding = spectral_test(known or spectrum(w), w.layout, order)
    if finding.answer is Answer.UNKNOWN and has_ordered_support(w, order):
        return Finding(Answer.YES, "exhibited", "The operator already has this order.")
    return finding


def twin_projectors(multiplicities: Sequence[int], layout: Layout, order: OrderLike = None) -> list[Dense]:
    """Orthogonal projectors of these ranks, each of which meets the constraints of the order."""
    b = layout.last_output(order)
    if sum(multiplicities) != layout.dimension or any(m % b or m < 1 for m in multiplicities):
        raise InputError(f"Multiplicities must be multiples of {b} that add up to {layout.dimension}.")
    columns, norm = ordered_eigenbasis(layout, order)
    ends = accumulate(multiplicities)
    spans = (columns.columns(range(end - m, end)) for m, end in zip(multiplicities, ends, strict=True))
    return [Dense(layout, span @ span.dagger() / norm) for span in spans]


def symbolic_twin(layout: Layout, order: OrderLike = None) -> Family[Dense]:
    """The twin of every spectrum at once: D/b free eigenvalues λ0, λ1, …, each b times."""
    b = layout.last_output(order)
    projectors = twin_projectors([b] * (layout.dimension // b), layout, order)
    return Family.linear({f"λ{k}": projector for k, projector in enumerate(projectors)})


def ordered_twin(eigenvalues: Spectrum, layout: Layout, order: OrderLike = None) -> Dense:
    """A process with this order and this spectrum.

    >>> from causalspec.symbolic import processes
    >>> w = processes.ocb()
    >>> ordered_twin(spectrum(w), w.layout).to_sum()
    WeylSum({'IIII': 1/4, 'ZIII': 1/4})
    """
    finding = spectral_test(eigenvalues, layout, order)
    if finding.answer is not Answer.YES:
        raise InputError(f"No ordered twin can be built. {finding.reason}")
    if len(eigenvalues.levels) == 1:
        return Dense(layout, Matrix.identity(layout.dimension) / layout.input_dimension)
    limits.EXACT_DIMENSION.check(layout.dimension)
    values = [level.value for level in eigenvalues.levels for _ in range(level.multiplicity)]
    if final_memory(layout, order) == 1:
        columns, norm = ordered_eigenbasis(layout, order)
        return Dense(layout, columns @ Matrix.diagonal(values) @ columns.dagger() / norm)
    return _twin_with_memory(eigenvalues, layout, order)


def _twin_with_memory(eigenvalues: Spectrum, layout: Layout, order: OrderLike) -> Dense:
    """K ⊗ 1 along the order, with its wires then put back in the layout's places."""
    merged = without_trivial_wires(layout, order)
    chain = Chain(eigenvalues, merged)
    if chain.sequence is None:
        raise LimitError("The exact twin is too large to write.")
    columns, norm = chain.eigenbasis(chain.sequence)
    reduced = columns @ Matrix.diagonal([eigenvalues.levels[k].value for k in chain.sequence]) @ columns.dagger()
    twin = (reduced / norm).kron(Matrix.identity(merged.last_output()))
    back = inverse_permutation(wires_of(layout.order(order)))
    return Dense(layout, tensors.permute(twin, layout.reordered(order).dims, back))
