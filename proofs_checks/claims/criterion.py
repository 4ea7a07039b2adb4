"""The spectral criterion for a total order: Proposition 1 and Theorem 1."""

from itertools import permutations

import numpy as np
import sympy
from sympy.polys.matrices import DomainMatrix

from ... import numeric
from ...core.layout import Layout, OrderLike
from ...numeric.accuracy.tolerance import close, for_computed
from ...numeric.causality import bridges as numeric_bridges
from ...numeric.linear_algebra.spectra import cluster
from ...numeric.random import sampling
from ...symbolic import Dense, WeylSum, spectrum
from ...symbolic.causality import bridges, ordering, projectors
from .. import printed
from ..claim import Claim, listed, require
from .bridges import CHAINS
from .obstructions import (
    GAP,
    RANK_LEMMA,
    SEARCH,
    least_rank,
    plain_hermitian,
    require_no_lower_rank,
    require_open_marginals,
    require_unreachable,
)
from .replacement import ALL_DIMENSIONS, require_open_last_output
from .supports import LAYOUTS

multiplicities = Claim(
    "prop1.multiplicities",
    "prop:spectral_obstruction",
    "The last agent's output dimension b divides every multiplicity of an ordered process.",
    formula=r"W \text{ is ordered} \;\Rightarrow\; b \mid m_\alpha \ \text{ for all } \alpha",
)
multiplicities.general(f"the factorisation K ⊗ 1/b: {ALL_DIMENSIONS}")(require_open_last_output)
_SIZES = [(2, 2), (2, 3), (3, 2)]


@multiplicities.general(
    f"det(x − K ⊗ 1) = det(x − K)^b with every entry of K symbolic; (size of K, b) = {', '.join(map(str, _SIZES))}",
    relies_on="For other sizes, K ⊗ 1 is a direct sum of b copies of K.",
)
def _() -> None:
    x = sympy.Symbol("x")
    for size, b in _SIZES:
        k = sympy.Matrix(size, size, sympy.symbols(f"k:{size * size}"))
        matrices = (DomainMatrix.from_Matrix(m) for m in (k, sympy.Matrix(sympy.kronecker_product(k, sympy.eye(b)))))
        small, large = (sympy.Poly(m.charpoly(), x, domain=m.domain) for m in matrices)
        require(
            large == small ** printed.copies_of_each_eigenvalue(b),
            f"The characteristic polynomial is no power for size {size}, b = {b}.",
        )


@multiplicities.sampled(f"a random ordered process on each of {listed(LAYOUTS)}", samples=len(LAYOUTS))
def _(rng: np.random.Generator) -> None:
    for layout in LAYOUTS:
        w = sampling.random_process(rng, layout, numeric.OrderedSpan(layout))
        found = cluster(numeric.eigenvalues(w), for_computed(w)).multiplicities
        b = layout.dims[printed.open_wire(layout.order())]
        require(all(m % b == 0 for m in found), f"On dims {layout.dims} the multiplicities are {sorted(set(found))}.")


simple_spectrum = Claim(
    "prop1.simple-spectrum",
    "prop:spectral_obstruction",
    "If the last output of an order has a dimension b > 1, no unitary gives that order to an operator with a simple "
    "spectrum.",
    formula=r"b > 1,\ m_\alpha = 1 \ \text{ for all } \alpha \;\Rightarrow\; U W U^\dagger \text{ lacks the order}",
)
_SIMPLE = [Layout((2, 2, 2, 2)), Layout((1, 2, 2, 3))]


def _with_least_output() -> list[Layout]:
    return [*_SIMPLE, Layout((1, 2, 2, printed.LEAST_OBSTRUCTING_OUTPUT))]


@simple_spectrum.instances(
    f"the ordered part of a fixed operator has a repeated eigenvalue; {listed(_SIMPLE)}, and the least b"
)
def _() -> None:
    for layout in _with_least_output():
        w = projectors.ordered_part(Dense(layout, plain_hermitian(layout.dimension)), layout.order())
        require(max(spectrum(w).multiplicities) > 1, f"On dims {layout.dims} it has a simple spectrum.")


@simple_spectrum.sampled(f"the spectrum 1, 16, 81, … on the same dims: {SEARCH}", samples=3, tolerance=GAP)
def _(rng: np.random.Generator) -> None:
    for layout in _with_least_output():
        powers = np.arange(1.0, layout.dimension + 1) ** 4
        require_unreachable(rng, layout, powers * layout.output_dimension / powers.sum())


def require_twin_of_every_spectrum(layout: Layout, order: OrderLike = None) -> None:
    """Σ λ_j P_j, for orthogonal projectors of rank b, is ordered whatever the λ_j are."""
    twin, where = ordering.symbolic_twin(layout, order), f"On dims {layout.dims}"
    b = layout.dims[printed.open_wire(layout.order(order))]
    parts = list(twin.terms.values())
    # Hermitian idempotents that add up to the identity are mutually orthogonal.
    require(all(p.is_hermitian() and p @ p == p and p.trace() == b for p in parts), f"{where} a rank is not {b}.")
    require(sum(parts[1:], parts[0]) == WeylSum.identity(layout), f"{where} the projectors are incomplete.")
    require(not any(projectors.order_constraints(twin, layout.order(order))), f"{where} the twin is not ordered.")


def require_numeric_twin(rng: np.random.Generator, layout: Layout, order: OrderLike = None) -> None:
    b = layout.dims[printed.open_wire(layout.order(order))]
    values = np.repeat(rng.dirichlet(np.ones(layout.dimension // b)), b) * layout.output_dimension / b
    twin = numeric.ordered_twin(values, layout, order)
    require(numeric.is_ordered(twin, layout, order), f"On dims {layout.dims} the twin is not an ordered process.")
    require(close(numeric.eigenvalues(twin), np.sort(values)[::-1]), f"On dims {layout.dims} the spectrum differs.")


def _require_rank_obstruction(layout: Layout, order: OrderLike) -> None:
    """The flat spectrum of rank 2 passes the multiplicity test, and has too low a rank."""
    b, where = layout.dims[printed.open_wire(layout.order(order))], f"On dims {layout.dims}"
    require(2 % b == 0 and (layout.dimension - 2) % b == 0, f"{where} rank 2 fails the multiplicity test.")
    require_open_marginals(layout.order(order))
    require(least_rank(layout, order) > 2, f"{where} the marginals allow rank 2.")


characterization = Claim(
    "thm1.characterization",
    "thm:exact_characterization",
    "If each output dimension divides the next input dimension, a positive W of trace D_O can be given the "
    "total order exactly when b divides all its multiplicities.",
    caveat="For another order the hypothesis runs along that order. Dims (2,2,4,3) meet it for A ≺ B; for "
    "B ≺ A a spectrum of rank 2 with equal non-zero eigenvalues passes the multiplicity test and cannot be ordered.",
    formula=r"W \in \mathcal{O}_{1 \prec \cdots \prec n} \iff d_{n,O} \mid m_\alpha \ \text{ for all } \alpha",
)
_REVERSED = Layout((4, 3, 1, 2))
_CAVEAT = Layout((2, 2, 4, 3))


@characterization.general(
    f"sufficiency, with all eigenvalues symbolic; {listed(CHAINS)}, and {listed([_REVERSED])} as B ≺ A",
    relies_on="Hermitian operators with the same spectrum are unitarily equivalent. Necessity is prop1.multiplicities.",
)
def _() -> None:
    for layout, order in [*((layout, None) for layout in CHAINS), (_REVERSED, "B,A")]:
        require(bridges.is_chain_divisible(layout, order), f"dims {layout.dims} miss the hypothesis.")
        require_twin_of_every_spectrum(layout, order)


@characterization.instances(
    "the caveat, on dims (2,2,4,3): the marginals of an ordered process bound its rank", relies_on=RANK_LEMMA
)
def _() -> None:
    require(bridges.is_chain_divisible(_CAVEAT), "The example misses the hypothesis for A ≺ B.")
    _require_rank_obstruction(_CAVEAT, "B,A")


@characterization.sampled(f"a random spectrum on each of {listed([*CHAINS, _REVERSED])}", samples=len(CHAINS) + 1)
def _(rng: np.random.Generator) -> None:
    for layout in CHAINS:
        require_numeric_twin(rng, layout)
    require_numeric_twin(rng, _REVERSED, "B,A")


@characterization.sampled(f"the caveat: no rank below 4 for B ≺ A on dims (2,2,4,3); {SEARCH}", tolerance=GAP)
def _(rng: np.random.Generator) -> None:
    require_no_lower_rank(rng, _CAVEAT.reordered("B,A"), 4)


automatic = Claim(
    "thm1.automatic",
    "eq:chain_divisibility",
    "Chain divisibility is automatic when all wires share one dimension.",
    caveat="Input = output for each agent is not enough. On dims (3,3,2,2) a spectrum of rank 2 with equal non-zero "
    "eigenvalues passes the multiplicity test, yet every process with the order A ≺ B has rank at least 4.",
)
_UNIFORM = [(Layout((d,) * 2 * n), order) for d in range(1, 7) for n in range(1, 5) for order in permutations(range(n))]
UNEQUAL = Layout((3, 3, 2, 2))


@automatic.instances("d = 1 … 6, one to four agents, every order; the caveat on dims (3,3,2,2)", relies_on=RANK_LEMMA)
def _() -> None:
    require(all(bridges.is_chain_divisible(*case) for case in _UNIFORM), "A uniform chain is not divisible.")
    require(not bridges.is_chain_divisible(UNEQUAL), "The counterexample is chain divisible.")
    _require_rank_obstruction(UNEQUAL, None)
    require(least_rank(UNEQUAL) == printed.UNEQUAL_LEAST_RANK, f"The marginals allow the rank {least_rank(UNEQUAL)}.")


@automatic.sampled("the same chains; circuits on dims (3,3,2,2) attain rank 4", samples=20)
def _(rng: np.random.Generator) -> None:
    require(all(numeric_bridges.is_chain_divisible(*case) for case in _UNIFORM), "A uniform chain is not divisible.")
    ranks = {int((numeric.eigenvalues(sampling.random_circuit(rng, UNEQUAL)) > 1e-10).sum()) for _ in range(20)}
    require(ranks == {printed.UNEQUAL_LEAST_RANK}, f"Circuits of least memory have rank {sorted(ranks)}.")


@automatic.sampled(f"no rank below 4 on dims (3,3,2,2): {SEARCH}", tolerance=GAP)
def _(rng: np.random.Generator) -> None:
    require_no_lower_rank(rng, UNEQUAL, printed.UNEQUAL_LEAST_RANK)


CLAIMS = [multiplicities, simple_spectrum, characterization, automatic]
