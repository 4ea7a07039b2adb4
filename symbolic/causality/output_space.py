"""The output operator space S_out(W), and the obstruction that it puts to same-time unitaries."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

from ...core.errors import InputError
from ..linear_algebra import row_reduction, tensors
from ..linear_algebra.matrices import Matrix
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
    if not w.is_hermitian():
        raise InputError("The output space is defined for Hermitian operators.")
    probes = traceless_basis(w.layout.input_dimension)
    outputs = output_operators(w, probes)
    kept = row_reduction.independent(outputs)
    return [probes[k] for k in kept], [outputs[k] for k in kept]


def output_space(w: Operator) -> list[Matrix]:
    """A Hermitian basis of S_out(W)."""
    return _probed_basis(w)[1]


def same_span(first: Sequence[Matrix], second: Sequence[Matrix]) -> bool:
    return (
        row_reduction.real_rank(first) == row_reduction.real_rank(second) == row_reduction.real_rank([*first, *second])
    )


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
    for start in row_reduction.null_space(traceless, len(outputs)):
        chosen, conditions = [start], list(traceless)
        while len(chosen) < needed:
            last = row_reduction.combination(chosen[-1], outputs)
            conditions += row_reduction.as_columns(
                [row_reduction.real_coordinates(last @ b - b @ last) for b in outputs]
            )
            commuting = row_reduction.null_space(conditions, len(outputs))
            new = next((v for v in commuting if len(row_reduction.row_reduce([*chosen, v])) > len(chosen)), None)
            if new is None:
                break
            chosen.append(new)
        else:
            return SameTimeObstruction(
                *([row_reduction.combination(v, basis) for v in chosen] for basis in (probes, outputs))
            )
    return None
