"""Clifford circuits that give a sum of Pauli strings a total order.

Stim turns a tableau into gates. The gates are then applied here, so the image does not rest on Stim.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice

import numpy as np

from ...core.layout import Layout, Order, inverse_permutation
from ..causality.allowed_terms import fits_order
from ..linear_algebra import tensors
from ..linear_algebra.block_reduction import BinarySpan, SymplecticBasis
from ..linear_algebra.matrices import Matrix
from ..numbers.algebraic import I, sqrt
from ..operators import strings
from ..operators.representations import Dense, Operator, WeylSum
from ..operators.strings import String, anticommute

Gate = tuple[str, tuple[int, ...]]
_CANDIDATES = 300_000
"""Images tried before the search gives up."""
_MOST_GENERATORS = 200
_MATRICES = {"H": [[1, 1], [1, -1]], "S": [[1, 0], [0, I]], "CX": np.eye(4, dtype=int)[[0, 1, 3, 2]].tolist()}
"""H lacks its factor 1/√2."""


@dataclass(frozen=True)
class Circuit:
    """H, S and CX gates on sites, first gate first."""

    gates: tuple[Gate, ...]

    def apply(self, w: Operator) -> WeylSum:
        """U W U†."""
        images = ((self.image(string), value) for string, value in w.to_sum().terms.items())
        return WeylSum(w.layout, {string: value * sign for (sign, string), value in images})

    def image(self, string: String) -> tuple[int, String]:
        """U P U†, as a sign and a string."""
        x, z, sign = [letter >> 1 for letter in string], [letter & 1 for letter in string], 0
        for name, (a, *other) in self.gates:
            if name == "CX":
                sign ^= x[a] & z[other[0]] & (x[other[0]] ^ z[a] ^ 1)
                x[other[0]] ^= x[a]
                z[a] ^= z[other[0]]
            else:
                sign ^= x[a] & z[a]
                x[a], z[a] = (z[a], x[a]) if name == "H" else (x[a], x[a] ^ z[a])
        return -1 if sign else 1, tuple(2 * p + q for p, q in zip(x, z, strict=True))

    def matrix(self, sites: Sequence[int]) -> Matrix:
        """The product of the gates on these sites, which no gate may link to another site."""
        dims, matrix, halvings = (2,) * len(sites), Matrix.identity(2 ** len(sites)), 0
        for name, targets in self.gates:
            if targets[0] in sites:
                held = [*map(sites.index, targets), *(k for k, site in enumerate(sites) if site not in targets)]
                gate = Matrix.of(_MATRICES[name]).kron(Matrix.identity(2 ** (len(sites) - len(targets))))
                matrix = tensors.permute(gate, dims, inverse_permutation(held)) @ matrix
                halvings += name == "H"
        return matrix / sqrt(2**halvings)

    def operator(self, layout: Layout) -> Dense:
        return Dense(layout, self.matrix(range(len(layout.sites))))

    def __str__(self) -> str:
        """In Stim's format."""
        return "\n".join(f"{name} {' '.join(map(str, sites))}" for name, sites in self.gates)


def _completed(basis: SymplecticBasis, qubits: int) -> list[tuple[int, int]]:
    """A full symplectic basis that begins with the pairs, then has each central string with a partner."""
    units = [1 << bit for bit in reversed(range(2 * qubits))]
    generators = basis.generators
    by_syndrome = {sum(anticommute(unit, g) << k for k, g in enumerate(generators)): unit for unit in units}
    span, pairs = BinarySpan(by_syndrome), list(basis.pairs)
    for k, central in enumerate(basis.central, 2 * len(pairs)):
        partner = 0
        for index in span.recipe(1 << k):
            partner ^= by_syndrome[span.vectors[index]]
        for earlier, its_partner in pairs[len(basis.pairs) :]:
            partner ^= earlier * anticommute(partner, its_partner)
        pairs.append((central, partner))
    return SymplecticBasis.of(strings.from_bits(v, qubits) for v in chain(*pairs, units)).pairs


def _gates(source: SymplecticBasis, target: SymplecticBasis, qubits: int) -> list[Gate]:
    """Gates that take each generator to its image, up to a sign."""
    import stim

    def tableau(basis: SymplecticBasis) -> stim.Tableau:
        spelled = (
            [stim.PauliString(strings.spell(strings.from_bits(v, qubits), (2,) * qubits)) for v in side]
            for side in zip(*_completed(basis, qubits), strict=True)
        )
        return stim.Tableau.from_conjugated_generators(zs=next(spelled), xs=next(spelled))

    gates: list[Gate] = []
    if source == target:
        return gates
    for step in tableau(source).inverse().then(tableau(target)).to_circuit("elimination").flattened():
        assert isinstance(step, stim.CircuitInstruction)
        for group in step.target_groups():
            gate = (step.name, tuple(target.value for target in group))
            # Signs do not matter to a support, so a gate cancels its own repetition.
            last = next((k for k in reversed(range(len(gates))) if set(gates[k][1]) & set(gate[1])), None)
            if last is not None and gates[last] == gate:
                del gates[last]
            elif step.name in ("H", "S", "CX"):
                gates.append(gate)
    return gates


class _LocalSearch:
    """Backtracking over the images of the strings' parts on each block, which keep their commutation relations."""

    def __init__(self, w: WeylSum, order: Order, group: str) -> None:
        self.w, self.order = w, order
        self.blocks = [w.layout.sites_of(wires) for wires in w.layout.blocks(group)]
        self.owners = [0 if group == "tied" else k for k in range(len(self.blocks))]
        self.spans = [BinarySpan() for _ in self.blocks]
        self.images: list[list[int]] = [[] for _ in self.blocks]
        self.unknowns: list[tuple[int, list[list[list[int]]]]] = []
        """For each generator, its block and the terms that it completes, as recipes on each block."""
        for string in sorted(filter(any, w.terms), key=lambda string: sum(map(bool, string))):
            parts = [strings.to_bits(tuple(string[site] for site in block)) for block in self.blocks]
            for owner, part in zip(self.owners, parts, strict=True):
                if part not in self.spans[owner]:
                    self.spans[owner].add(part)
                    self.unknowns.append((owner, []))
            self.unknowns[-1][1].append([self.spans[o].recipe(p) for o, p in zip(self.owners, parts, strict=True)])

    def image(self, owner: int, recipe: Sequence[int]) -> int:
        vector = 0
        for index in recipe:
            vector ^= self.images[owner][index]
        return vector

    def fits(self, recipes: list[list[int]]) -> bool:
        touched = set()
        for block, owner, recipe in zip(self.blocks, self.owners, recipes, strict=True):
            letters = strings.from_bits(self.image(owner, recipe), len(block))
            touched.update(self.w.layout.site_wires[site] for site, x in zip(block, letters, strict=True) if x)
        return fits_order(frozenset(touched), self.order)

    def attempts(self, depth: int = 0) -> Iterator[bool]:
        """``False`` for each image tried, and ``True`` when all are in place."""
        if depth == len(self.unknowns):
            yield True
            return
        owner, terms = self.unknowns[depth]
        known, sources = self.images[owner], self.spans[owner].vectors
        source, taken = sources[len(known)], BinarySpan(known)
        wanted = [anticommute(source, earlier) for earlier in sources[: len(known)]]
        for candidate in chain([source], (c for c in range(1, 4 ** len(self.blocks[owner])) if c != source)):
            yield False
            if candidate not in taken and [anticommute(candidate, image) for image in known] == wanted:
                known.append(candidate)
                if all(map(self.fits, terms)):
                    yield from self.attempts(depth + 1)
                known.pop()

    def circuit(self) -> Circuit:
        gates: list[Gate] = []
        for block, owner in zip(self.blocks, self.owners, strict=True):
            span = self.spans[owner]
            source = SymplecticBasis.of(strings.from_bits(vector, len(block)) for vector in span.vectors)
            images = {vector: self.image(owner, span.recipe(vector)) for vector in source.generators}
            target = SymplecticBasis(
                [(images[p], images[q]) for p, q in source.pairs], [images[c] for c in source.central]
            )
            gates += [(name, tuple(block[k] for k in sites)) for name, sites in _gates(source, target, len(block))]
        return Circuit(tuple(gates))


def local_circuit(w: WeylSum, order: Order, group: str) -> Circuit | None:
    """A Clifford member of the group that orders the support. ``None`` says nothing of other unitaries."""
    search = _LocalSearch(w, order, group)
    if len(search.unknowns) <= _MOST_GENERATORS and any(islice(search.attempts(), _CANDIDATES)):
        return search.circuit()
    return None
