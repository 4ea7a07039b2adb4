import numpy as np
import pytest

from causalspec import InputError, Layout, numeric
from causalspec.symbolic import Matrix
from causalspec.symbolic.causality import bridges
from causalspec.symbolic.numbers.algebraic import root_of_unity


@pytest.mark.parametrize(
    ("dims", "order", "links", "divisible", "memory"),
    [
        ((5, 7), None, [], True, 1),
        ((1, 2, 6, 5), None, [(2, 6)], True, 1),
        ((1, 2, 6, 5), "B,A", [(5, 1)], False, 5),
        ((1, 2, 3, 2, 4, 1), None, [(2, 3), (2, 4)], False, 1),
        ((1, 4, 2, 2, 4, 1), None, [(4, 2), (2, 4)], False, 1),
        ((2, 3, 4, 1, 1, 5), "C,A,B", [(5, 2), (3, 4)], False, 3),
    ],
)
def test_links_and_memory(dims, order, links, divisible, memory):
    found = (
        function(Layout(dims), order) for function in (bridges.links, bridges.is_chain_divisible, bridges.final_memory)
    )
    assert tuple(found) == (links, divisible, memory)


def test_a_bridge_vector_is_a_weyl_operator_into_one_block():
    """Σ_j ω^(aj) |j⟩|r·d + j + b⟩, with d = 3, r = 1, a = 2 and b = 1."""
    wanted = {(6 * j + 3 + (j + 1) % 3, 0): root_of_unity(2 * j, 3) for j in range(3)}
    assert bridges.bridge_vector(3, 6, 1, 2, 1) == Matrix.sparse(wanted, (18, 1))
    assert bridges.bridge_labels(2, 4)[:5] == [(0, 0, 0), (0, 1, 0), (0, 0, 1), (0, 1, 1), (1, 0, 0)]


def test_a_memory_vector_passes_on_the_output_with_a_shift():
    """Σ_o ω^(ao) |o⟩|o + s⟩, with a = 2 and s = 3."""
    wanted = {(4 * o + (o + 3) % 4, 0): root_of_unity(2 * o, 3) for o in range(3)}
    assert bridges.memory_vectors([(3, 4)]).columns([2 * 4 + 3]) == Matrix.sparse(wanted, (12, 1))


@pytest.mark.parametrize(
    ("dims", "order"),
    [
        ((2, 2, 2, 2), None),
        ((3, 2, 1, 2), "B,A"),
        ((4, 1, 1, 2, 2, 2), "B,C,A"),
        ((1, 2, 1, 2, 4, 1), None),
        ((1, 3, 2, 1, 2, 1), None),
    ],
)
def test_each_run_of_columns_spans_an_ordered_process(dims, order):
    layout = Layout(dims)
    exact, norm = bridges.ordered_eigenbasis(layout, order)
    columns, b = exact.to_numpy() / norm**0.5, layout.last_output(order)
    assert np.allclose(columns.conj().T @ columns, np.eye(layout.dimension))
    weights = np.repeat(np.random.default_rng(0).dirichlet(np.ones(layout.dimension // b)), b)
    assert numeric.is_ordered(columns * weights @ columns.conj().T * layout.output_dimension / b, layout, order)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: bridges.bridge_vector(2, 3, 0, 0, 0), "no block"),
        (lambda: bridges.bridge_vector(2, 4, 2, 0, 0), "no block"),
        (lambda: bridges.bridge_vector(2, 4, -1, 0, 0), "no block"),
        (lambda: bridges.bridge_vectors(2, 3), "to divide"),
        (lambda: bridges.ordered_eigenbasis(Layout((1, 3, 2, 1))), "no basis"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(InputError, match=message):
        call()
