"""Local operations as Choi operators, and the probability rule p = tr W (M_A ⊗ M_B ⊗ …)."""

from collections.abc import Sequence
from typing import TypeAlias

from ...core.errors import InputError
from ...core.games import Choice, choices
from ..linear_algebra import tensors
from ..linear_algebra.matrices import Matrix, kron
from ..linear_algebra.spectra import spectrum
from ..numbers.algebraic import Number
from ..operators.representations import Operator

Instrument: TypeAlias = Sequence[Matrix]
"""One Choi operator per outcome."""

Strategy: TypeAlias = Sequence[Sequence[Instrument]]
"""For each agent, one instrument per setting."""


def choi(*kraus: Matrix) -> Matrix:
    """[Σ |j⟩⟨k| ⊗ Λ(|j⟩⟨k|)]ᵀ on input ⊗ output. With the transpose, W on an input is the state received."""
    vectors = Matrix.side_by_side([k.rearranged(lambda part: part.T.reshape(-1, 1)) for k in kraus])
    return (vectors @ vectors.dagger()).transpose()


def measure_and_prepare(effect: Matrix, state: Matrix) -> Matrix:
    """The Choi operator of ρ ↦ tr(effect · ρ) · state."""
    return effect.kron(state.transpose())


def is_instrument(instrument: Instrument, d_in: int, d_out: int) -> bool:
    """Each element is completely positive, and their sum preserves the trace."""
    size = d_in * d_out
    if not all(m.shape == (size, size) and m.is_hermitian() and spectrum(m).is_positive() for m in instrument):
        return False
    channel = sum(instrument, Matrix.zeros(size, size))
    return tensors.partial_trace(channel, (d_in, d_out), [1]) == Matrix.identity(d_in)


def probability(w: Operator, operations: Sequence[Matrix]) -> Number:
    dims = w.layout.dims
    if [m.shape[0] for m in operations] != [dims[wire] * dims[wire + 1] for wire in w.layout.inputs]:
        raise InputError(f"dims {dims} need one Choi operator per agent, on its input and output.")
    return w.to_dense().matrix.trace_with(kron(operations))


def correlations(w: Operator, strategy: Strategy) -> dict[tuple[Choice, Choice], Number]:
    """p(outcomes | settings), keyed by (settings, outcomes)."""
    layout, dense = w.layout, w.to_dense()
    if len(strategy) != layout.agents:
        raise InputError(f"The process has {layout.agents} agents, but the strategy has {len(strategy)}.")
    for agent, instruments in enumerate(strategy):
        dims = layout.dims[2 * agent : 2 * agent + 2]
        for setting, instrument in enumerate(instruments):
            if not is_instrument(instrument, *dims):
                raise InputError(
                    f"Setting {setting} of {layout.names[agent]} is not an instrument on dimensions "
                    f"{dims}: it must be positive and preserve the trace."
                )
    table = {}
    for settings in choices(tuple(map(len, strategy))):
        used = [instruments[x] for instruments, x in zip(strategy, settings, strict=True)]
        for outcomes in choices(tuple(map(len, used))):
            table[settings, outcomes] = probability(dense, [m[a] for m, a in zip(used, outcomes, strict=True)])
    return table
