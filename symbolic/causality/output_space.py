"""The output operator space S_out(W), and the obstruction that it puts to same-time unitaries."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

from ...core.errors import InputError
from ..linear_algebra import tensors
from ..linear_algebra.matrices import Matrix
from ..linear_algebra.row_reduction import (
    Row,
    as_columns,
    combination,
    independent,
    null_space,
    real_coordinates,
    real_rank,
    row_reduce,
)
from ..numbers.algebraic import I
from ..operators.representations import Operator


def traceless_basis(size: int) -> list[Matrix]:
    """Orthogonal, traceless, Hermitian matrices with Gaussian-integer entries (Gell-Mann, not normalised)."""
    shape = (size, size)
    basis = [Matrix.diagonal([1] * k + [-k] + [0] * (size - k - 1)) for k in range(1, size)]
    for j, k in combinations(range(size), 2):
        basis += [Matrix.sparse({(j, k): 1, (k, j): 1}, shape), Matrix.sparse({(j, k): -I, (k, j): I}, shape)]
    return basis


def inputs_first(w: Operator) -> Matrix:
    """The matrix on (all inputs) ⊗ (all outputs)."""
    return tensors.permute(w.to_dense().matrix, w.layout.dims, [*w.layout.inputs, *w.layout.outputs])


def output_operators(w: Operator, probes: Sequence[Matrix]) -> list[Matrix]:
    """tr_I[(A ⊗ 1) W] for each operator A on the inputs."""
    d_in, d_out = w.layout.input_dimension, w.layout.output_dimension
    table = inputs_first(w).rearranged(lambda part: tensors.paired(part, (d_in, d_out)))
    rows = (probe.rearranged(lambda part: part.T.reshape(1, -1)) @ table for probe in probes)
    return [row.rearranged(lambda part: part.reshape(d_out, d_out)) for row in rows]


def _probed_basis(w: Operator) -> tuple[list[Matrix], list[Matrix]]:
    """Traceless operators on the inputs, and the basis of S_out(W) that they yield."""
    if not w.is_hermitian():
        raise InputError("The output space is defined for Hermitian operators.")
    probes = traceless_basis(w.layout.input_dimension)
    outputs = output_operators(w, probes)
    kept = independent(outputs)
    return [probes[k] for k in kept], [outputs[k] for k in kept]


def output_space(w: Operator) -> list[Matrix]:
    """A Hermitian basis of S_out(W)."""
    return _probed_basis(w)[1]


def same_span(first: Sequence[Matrix], second: Sequence[Matrix]) -> bool:
    return real_rank(first) == real_rank(second) == real_rank([*first, *second])


@dataclass(frozen=True)
class SameTimeObstruction:
    """Independent commuting traceless observables in S_out(W), each with the input operator that yields it."""

    probes: list[Matrix]
    observables: list[Matrix]


def same_time_obstruction(w: Operator) -> SameTimeObstruction | None:
    """Proposition 2's witness for two agents. The search is greedy: ``None`` proves nothing."""
    if w.layout.agents != 2:
        raise InputError(f"The same-time obstruction is for two agents; this operator has {w.layout.agents}.")
    needed = max(w.layout.dims[1::2])
    probes, outputs = _probed_basis(w)
    traceless = [{k: output.trace() for k, output in enumerate(outputs)}]
    for start in null_space(traceless, len(outputs)):
        if chosen := _commuting_set(start, outputs, traceless, needed):
            return SameTimeObstruction(
                probes=[combination(weights, probes) for weights in chosen],
                observables=[combination(weights, outputs) for weights in chosen],
            )
    return None


def _commuting_set(start: Row, basis: list[Matrix], conditions: list[Row], size: int) -> list[Row] | None:
    """Weights of so many independent, commuting combinations of the basis that meet the linear conditions."""
    chosen = [start]
    while len(chosen) < size:
        last = combination(chosen[-1], basis)
        conditions = conditions + as_columns([real_coordinates(last @ b - b @ last) for b in basis])
        commuting = null_space(conditions, len(basis))
        new = next((weights for weights in commuting if len(row_reduce([*chosen, weights])) > len(chosen)), None)
        if new is None:
            return None
        chosen.append(new)
    return chosen
