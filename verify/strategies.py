"""Hypothesis strategies that draw exact layouts, spectra and processes, for testing conjectures.

They reach degenerate spectra, pure and unordered processes, the boundary of positivity, unequal dimensions and wires of
dimension 1.
"""

from collections.abc import Sequence
from fractions import Fraction

from hypothesis import strategies as st

from ..core.layout import Layout, Order, OrderLike, default_names, input_of, wires_of
from ..symbolic import Dense, Matrix, Operator, Spectrum, WeylSum, ordered_twin, spectrum
from ..symbolic.causality.bridges import final_memory
from ..symbolic.linear_algebra.matrices import kron
from ..symbolic.numbers.algebraic import I
from ..symbolic.processes import lugano, ocb, switch, white_noise
from .writing.operator_text import operator_text

__all__ = [
    "hermitian_operators",
    "layouts",
    "local_unitaries",
    "ordered_processes",
    "orders",
    "spectra",
    "valid_processes",
]

_WEIGHTS = st.sampled_from([1, -1, 2, -3])
_KNOWN = {(2, 2, 2, 2): ocb, (2, 2, 2, 2, 2, 1): switch, (2, 2, 2, 2, 2, 2): lugano}
"""Processes that are not causally separable, by their dims."""


def _as_call(operator: Operator) -> str:
    """How a drawn operator prints, so that a counterexample can be read and pasted back."""
    layout = operator.layout
    names = "" if layout.names == default_names(layout.agents) else f", names={layout.names}"
    return f"load({operator_text(operator)!r}, dims={layout.dims}{names}).operator"


class _DrawnSum(WeylSum):
    def __repr__(self) -> str:
        return _as_call(self)


class _DrawnDense(Dense):
    def __repr__(self) -> str:
        return _as_call(self)


def _shown(operator: Operator) -> Operator:
    if isinstance(operator, WeylSum):
        return _DrawnSum(operator.layout, operator.terms)
    return _DrawnDense(operator.layout, operator.to_dense().matrix)


def _scaled(layout: Layout, weights: list[int], block: int) -> Spectrum:
    scale = Fraction(layout.output_dimension, block * sum(weights))
    return Spectrum.of_values([weight * scale for weight in weights] * block)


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
    return _scaled(layout, weights, block)


@st.composite
def hermitian_operators(draw: st.DrawFn, layout: Layout, max_terms: int = 5) -> WeylSum:
    """Short sums of Pauli or Weyl strings with small coefficients. Most are not processes."""
    letters = (st.one_of(st.just(0), st.integers(1, d * d - 1)) for d in layout.sites)
    coefficients = st.builds(lambda re, im: re + I * im, _WEIGHTS, st.integers(-1, 1))
    half = WeylSum(layout, draw(st.dictionaries(st.tuples(*letters), coefficients, min_size=1, max_size=max_terms)))
    return _DrawnSum(layout, (half + half.dagger()).terms)


@st.composite
def local_unitaries(draw: st.DrawFn, layout: Layout) -> Dense:
    """A product of one Gaussian-rational unitary per wire. It changes no causal property."""
    factors = []
    for size in layout.dims:
        entries = st.lists(st.sampled_from([1, 0, I, -2, 1 + I]), min_size=size - 1, max_size=size - 1)
        normal = Matrix.column([1, *draw(entries)])
        reflection = Matrix.identity(size) - normal @ normal.dagger() * 2 / (normal.dagger() @ normal)[0, 0]
        factors.append(reflection @ Matrix.diagonal([I ** draw(st.integers(0, 3)) for _ in range(size)]))
    return _DrawnDense(layout, kron(factors))


@st.composite
def _term(draw: st.DrawFn, layout: Layout, order: Order) -> WeylSum:
    """A string and its adjoint that end, along the order, on an input. So an ordered process may hold them."""
    receivers = [k for k, agent in enumerate(order) if layout.dims[input_of(agent)] > 1]
    if not receivers:
        return WeylSum(layout, {})
    place = draw(st.sampled_from(receivers[::-1]))
    earlier, received = layout.sites_of(wires_of(order[:place])), layout.sites_of([input_of(order[place])])
    letters = [0] * len(layout.sites)
    for site in (*earlier, *received):
        letters[site] = draw(st.integers(0, layout.sites[site] ** 2 - 1))
    letters[received[0]] = letters[received[0]] or 1
    half = WeylSum(layout, {tuple(letters): draw(_WEIGHTS)})
    return half + half.dagger()


def _towards(draw: st.DrawFn, layout: Layout, chosen: Sequence[Order]) -> WeylSum:
    """White noise plus a term of each order: up to the boundary, just inside where that is irrational, or half way."""
    direction = sum((draw(_term(layout, order)) for order in chosen), WeylSum(layout, {}))
    if not direction:
        return white_noise(layout)
    lowest = spectrum(direction).levels[-1]
    depth = -lowest.value if lowest.root.degree <= 2 else int(-float(lowest.root) * 64 + 2) / Fraction(64)
    share = draw(st.sampled_from([Fraction(1), Fraction(1), Fraction(1, 2)]))
    return white_noise(layout) + direction * share / (depth * layout.input_dimension)


def _low_rank(draw: st.DrawFn, layout: Layout, block: int) -> Spectrum:
    """That of a pure ordered process, or of one with a little of a second."""
    count = layout.dimension // block
    weights = [4, draw(st.sampled_from([0, 0, 1, 2]))] + [0] * count
    return _scaled(layout, weights[:count], block)


@st.composite
def ordered_processes(draw: st.DrawFn, layout: Layout, order: OrderLike = None) -> Operator:
    """Valid processes with this total order: pure, of low rank, with any spectrum, or sums of a few strings."""
    agents = layout.order(order)
    kind = draw(st.sampled_from(["low rank", "strings", "low rank", "any spectrum"]))
    if kind == "strings" or final_memory(layout, agents) > 1:
        return _shown(_towards(draw, layout, [agents] * draw(st.integers(1, 3))))
    block = layout.last_output(agents)
    if kind == "any spectrum":
        return _shown(ordered_twin(draw(spectra(layout, block)), layout, agents))
    twin = ordered_twin(_low_rank(draw, layout, block), layout, agents)
    # A string is a local unitary that keeps the entries simple.
    string = tuple(draw(st.integers(0, d * d - 1)) for d in layout.sites)
    return _shown(twin.conjugated_by(WeylSum(layout, {string: 1}).to_dense()))


@st.composite
def valid_processes(draw: st.DrawFn, layout: Layout) -> Operator:
    """Valid processes: ordered ones, mixtures of two orders, sums of strings of several, and the known examples."""
    first = draw(orders(layout))
    kind = draw(st.sampled_from(["strings", "ordered", "strings", "mixture", "known"]))
    if kind == "known" and layout.dims in _KNOWN:
        return _shown(_KNOWN[layout.dims]().on(layout))
    if kind == "strings":
        return _shown(_towards(draw, layout, [first, first[::-1], *draw(st.lists(orders(layout), max_size=2))]))
    ordered = draw(ordered_processes(layout, first))
    if kind == "mixture":
        return _shown((ordered + draw(ordered_processes(layout, first[::-1]))) / 2)
    return ordered
