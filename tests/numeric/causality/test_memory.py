import numpy as np
import pytest

from causalspec import numeric
from causalspec.core import sequences
from causalspec.core.layout import Layout
from causalspec.numeric.causality import memory
from causalspec.numeric.causality.memory import Construction
from causalspec.numeric.random.sampling import random_circuit


@pytest.mark.parametrize(
    ("dims", "extreme", "head", "chain"),
    [
        ((1, 3, 2, 1), [2, 1], (1, 1), ((3, 2),)),
        ((2, 5, 2, 2), [2, 2, 2, 2, 1, 1], (2, 1), ((5, 2),)),
        ((1, 3, 2, 3, 2, 1), [4, 3, 2], (1, 1), ((3, 2), (3, 2))),
        ((1, 2, 3, 4, 3, 1), [6, 2], (1, 2, 3, 1), ((4, 3),)),
        ((1, 3, 2, 2, 3, 1), [5, 1], (1, 1), ((3, 2), (2, 3))),
    ],
)
def test_the_extreme_spectrum_majorizes_that_of_a_circuit(dims, extreme, head, chain):
    layout = Layout(dims)
    values = np.array(extreme + [0] * (layout.dimension - len(extreme)), dtype=float)
    assert list(memory.extreme_spectrum(layout)) == list(values) and memory._split(layout) == (Layout(head), chain)
    drawn = numeric.eigenvalues(random_circuit(np.random.default_rng(0), layout))
    assert (np.cumsum(drawn) <= np.cumsum(values) + 1e-9).all()


@pytest.mark.parametrize("dims", [(1, 3, 2, 1), (2, 5, 2, 2), (1, 2, 3, 4, 3, 1)])
def test_with_one_link_of_memory_the_extreme_spectrum_and_a_noisy_one_are_built(dims):
    layout = Layout(dims)
    values = memory.extreme_spectrum(layout)
    for wanted in (values, 0.3 * values + 0.7 * values.mean()):
        built = Construction.find(wanted[:: dims[-1]], layout, 1e-12)
        assert built.defect < 1e-12 and numeric.is_ordered(built.matrix(), layout)
        assert numeric.eigenvalues(built.matrix()) == pytest.approx(wanted)


@pytest.mark.parametrize(("sent", "received"), [(3, 2), (5, 2), (4, 3), (7, 3), (6, 4)])
def test_the_rotations_flatten_the_marginal_exactly_when_the_search_says_so(sent, received):
    """Each row has values of its own size, so that carries often lie outside the range of the fresh ones."""
    rng, flat = np.random.default_rng(0), 0
    for _ in range(120):
        values = 100 * rng.integers(0, 3, sent * received) + rng.integers(0, 9, sent * received)
        values[1:] = values[1:] // rng.choice([1, 20]) + 100
        values[0] = rng.choice([0, 100, 200])
        basis, defect = memory._group_basis(values / 1e6, sent, received)
        marginal = np.einsum("aibi->ab", ((basis * values) @ basis.T).reshape(sent, received, sent, received))
        assert np.allclose(basis @ basis.T, np.eye(len(values)))
        assert 1e6 * defect == pytest.approx(abs(marginal - np.eye(sent) * values.sum() / sent).max(), abs=1e-6)
        assert (defect < 1e-12) == (sequences._shortfall(values.tolist(), sent, received) == 0)
        flat += defect < 1e-12
    assert 0 < flat < 120


def test_a_pure_state_misses_the_constraints_and_is_not_found(monkeypatch):
    """An input of 2 can keep two of the three outputs at most."""
    layout, pure = Layout((1, 3, 2, 1)), np.array([3.0, 0, 0, 0, 0, 0])
    assert Construction(pure, layout).defect >= 0.5 and Construction.find(pure, layout, 1e-9) is None
    for longest in (5, 6):
        monkeypatch.setattr(memory, "LONGEST", longest)
        assert (Construction.find(np.ones(6) / 2, layout, 1e-9) is None) == (longest == 5)


def test_two_links_with_memory_carry_the_product_of_their_sequences():
    links = [(Layout((1, 3, 2, 1)), [1.5, 1, 0.5, 0, 0, 0]), (Layout((1, 4, 2, 1)), [1.6, 1.2, 0.8, 0.4, 0, 0, 0, 0])]
    values = np.kron(*(Construction.find(np.array(spectrum), link, 1e-12)._values for link, spectrum in links))
    built = Construction(values, layout := Layout((1, 3, 2, 4, 2, 1)))
    assert built.defect < 1e-12 and numeric.is_ordered(built.matrix(), layout)
    assert np.linalg.eigvalsh(built.matrix()) == pytest.approx(np.sort(values))
