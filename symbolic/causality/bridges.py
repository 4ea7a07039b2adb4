"""Bases of pure ordered processes: the paper's bridge states, and their extension with a memory."""

from itertools import pairwise, product
from math import prod

from ...core import limits
from ...core.errors import InputError
from ...core.layout import Layout, OrderLike, input_of, inverse_permutation, output_of, wires_of
from ..linear_algebra import tensors
from ..linear_algebra.matrices import Matrix, kron
from ..numbers.algebraic import ONE, root_of_unity
from ..operators.strings import weyl


def links(layout: Layout, order: OrderLike = None) -> list[tuple[int, int]]:
    """(d_out(k), d_in(k+1)) along the order."""
    return [(layout.dims[output_of(a)], layout.dims[input_of(b)]) for a, b in pairwise(layout.order(order))]


def is_chain_divisible(layout: Layout, order: OrderLike = None) -> bool:
    """The paper's condition: each output dimension divides the next input dimension."""
    return all(received % sent == 0 for sent, received in links(layout, order))


def final_memory(layout: Layout, order: OrderLike = None) -> int:
    """m_n, where m_1 = 1 and m_{k+1} = ⌈m_k · d_out(k) / d_in(k+1)⌉. The sharp condition is m_n = 1."""
    memory = 1
    for sent, received in links(layout, order):
        memory = (memory * sent + received - 1) // received
    return memory


def bridge_vector(sent: int, received: int, block: int, clock: int, shift: int) -> Matrix:
    """|E_r U_{a,b}⟩⟩ on O_k ⊗ I_{k+1}: the bridge state times √d, which keeps it free of that radical."""
    if received % sent or not 0 <= block < received // sent:
        raise InputError(f"An input of dimension {received} has no block {block} of dimension {sent}.")
    isometry = Matrix.sparse({(block * sent + j, j): 1 for j in range(sent)}, (received, sent))
    return (isometry @ weyl(sent, clock, shift)).rearranged(lambda part: part.T.reshape(-1, 1))


def bridge_labels(sent: int, received: int) -> list[tuple[int, int, int]]:
    """(r, a, b) of each bridge state. The clock runs fastest, so that neighbours sum to classical channels."""
    return [(r, a, b) for r in range(received // sent) for b in range(sent) for a in range(sent)]


def bridge_vectors(sent: int, received: int) -> Matrix:
    """All bridge vectors of one link, as columns."""
    if received % sent:
        raise InputError(f"Bridge states need the output dimension {sent} to divide the input dimension {received}.")
    return Matrix.side_by_side([bridge_vector(sent, received, *label) for label in bridge_labels(sent, received)])


def memory_vectors(chain: list[tuple[int, int]]) -> Matrix:
    """Columns Σ_o χ(o)|o⟩|f(o) + s⟩ on O_1 I_2 … I_n, where f passes on what fits and remembers the rest."""
    dims = [dimension for link in chain for dimension in link]
    entries = {}
    for outputs in product(*(range(sent) for sent, _ in chain)):
        memory, passed = 0, []
        for output, (sent, received) in zip(outputs, chain, strict=True):
            memory, digit = divmod(memory * sent + output, received)
            passed.append(digit)
        for column, label in enumerate(product(*map(range, dims))):
            row, phase = 0, ONE
            for k, (sent, received) in enumerate(chain):
                clock, shift = label[2 * k : 2 * k + 2]
                row = (row * sent + outputs[k]) * received + (passed[k] + shift) % received
                phase *= root_of_unity(clock * outputs[k] % sent, sent)
            entries[row, column] = phase
    return Matrix.sparse(entries, (prod(dims), prod(dims)))


def ordered_eigenbasis(layout: Layout, order: OrderLike = None) -> tuple[Matrix, int]:
    """Orthogonal columns and their common squared norm. Each run of b columns spans an ordered process."""
    limits.EXACT_DIMENSION.check(layout.dimension)
    if final_memory(layout, order) > 1:
        raise InputError(f"dims {layout.dims} admit no basis of pure processes with this order.")
    chain, dims = links(layout, order), layout.reordered(order).dims
    if is_chain_divisible(layout, order):
        middle = kron(bridge_vectors(*link) for link in chain)
    else:
        middle = memory_vectors(chain)
    columns = kron([Matrix.identity(dims[0]), middle, Matrix.identity(dims[-1])])
    back = inverse_permutation(wires_of(layout.order(order)))
    return tensors.permute_rows(columns, dims, back), prod(sent for sent, _ in chain)
