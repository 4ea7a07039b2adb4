"""Hypothesis strategies that draw exact layouts, spectra and processes, for testing conjectures.

They reach degenerate spectra, the boundary of positivity, unequal dimensions and wires of dimension 1.
"""

from fractions import Fraction

from hypothesis import strategies as st

from ..core.layout import Layout, Order, OrderLike
from ..symbolic import Dense, Matrix, Operator, Spectrum, WeylSum, ordered_part, ordered_twin, spectrum, valid_part
from ..symbolic.causality.bridges import final_memory
from ..symbolic.linear_algebra.matrices import kron
from ..symbolic.numbers.algebraic import I
from ..symbolic.processes import white_noise

__all__ = [
    "hermitian_operators",
    "layouts",
    "local_unitaries",
    "ordered_processes",
    "orders",
    "spectra",
    "valid_processes",
]


@st.composite
def layouts(draw: st.DrawFn, min_agents: int = 1, max_agents: int = 3, max_dimension: int = 36) -> Layout:
    """Wires of dimension 1 to 4, with a total dimension up to ``max_dimension``."""
    wires = 2 * draw(st.integers(min_agents, max_agents))
    dims, room = [1] * wires, max_dimension
    for wire in draw(st.permutations(range(wires))):
        dims[wire] = draw(st.sampled_from([d for d in (2, 2, 2, 3, 1, 4) if d <= room]))
        room //= dims[wire]
    return Layout(dims)


def orders(layout: Layout) -> st.SearchStrategy[Order]:
    """Total orders, as tuples of agent indices."""
    return st.permutations(range(layout.agents)).map(tuple)


@st.composite
def spectra(draw: st.DrawFn, layout: Layout, block: int = 1) -> Spectrum:
    """Rational, non-negative, of trace D_O, with all multiplicities divisible by ``block``."""
    count = layout.dimension // block
    largest = draw(st.sampled_from([1, 3, 50]))
    weights = draw(st.lists(st.integers(0, largest), min_size=count, max_size=count))
    weights[0] += not any(weights)
    scale = Fraction(layout.output_dimension, block * sum(weights))
    return Spectrum.of_values([weight * scale for weight in weights] * block)


@st.composite
def hermitian_operators(draw: st.DrawFn, layout: Layout, max_terms: int = 5) -> WeylSum:
    """Short sums of Pauli or Weyl strings with small coefficients. Most are not processes."""
    letters = (st.one_of(st.just(0), st.integers(1, d * d - 1)) for d in layout.sites)
    coefficients = st.builds(lambda re, im: re + I * im, st.sampled_from([1, -1, 2, -3]), st.integers(-1, 1))
    half = WeylSum(layout, draw(st.dictionaries(st.tuples(*letters), coefficients, min_size=1, max_size=max_terms)))
    return half + half.dagger()


@st.composite
def local_unitaries(draw: st.DrawFn, layout: Layout) -> Dense:
    """A product of one Gaussian-rational unitary per wire. It changes no causal property."""
    factors = []
    for size in layout.dims:
        entries = st.lists(st.sampled_from([1, 0, I, -2, 1 + I]), min_size=size - 1, max_size=size - 1)
        normal = Matrix.column([1, *draw(entries)])
        reflection = Matrix.identity(size) - normal @ normal.dagger() * 2 / (normal.dagger() @ normal)[0, 0]
        factors.append(reflection @ Matrix.diagonal([I ** draw(st.integers(0, 3)) for _ in range(size)]))
    return Dense(layout, kron(factors))


def _towards(draw: st.DrawFn, direction: WeylSum) -> WeylSum:
    """White noise plus a multiple of the direction: up to the boundary, or just inside where that is irrational."""
    layout = direction.layout
    direction -= direction.replace(layout.wires)
    if not direction:
        return white_noise(layout)
    lowest = spectrum(direction).levels[-1]
    depth = -lowest.value if lowest.root.degree <= 2 else int(-float(lowest.root) * 64 + 2) / Fraction(64)
    share = draw(st.sampled_from([Fraction(1), Fraction(1, 2)]))
    return white_noise(layout) + direction * share / (depth * layout.input_dimension)


@st.composite
def ordered_processes(draw: st.DrawFn, layout: Layout, order: OrderLike = None) -> Operator:
    """Valid processes with this total order."""
    agents = layout.order(order)
    if final_memory(layout, agents) == 1 and draw(st.booleans()):
        return ordered_twin(draw(spectra(layout, layout.last_output(agents))), layout, agents)
    return _towards(draw, ordered_part(draw(hermitian_operators(layout, 8)), agents))


@st.composite
def valid_processes(draw: st.DrawFn, layout: Layout) -> Operator:
    """Valid processes: sparse ones with or without an order, and mixtures of two orders."""
    if draw(st.booleans()):
        return _towards(draw, valid_part(draw(hermitian_operators(layout, 8)), layout.agents))
    first, second = (draw(ordered_processes(layout, draw(orders(layout)))) for _ in range(2))
    return (first + second) / 2
