"""The search for a Clifford circuit within a restricted group that gives a sum of Pauli strings a total order.

Stim turns a tableau into gates. ``Circuit`` then applies them, so the image does not rest on Stim.
"""

from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import TypeAlias

from ...core.layout import Order
from ..causality.allowed_terms import fits_order
from ..operators import strings
from ..operators.representations import WeylSum
from ..operators.symplectic import BinarySpan, SymplecticBasis, anticommute, from_bits, to_bits
from .cliffords import Circuit, Gate

_Recipes: TypeAlias = list[list[int]]
"""A term: for each block, the generators whose product is its part there."""

_CANDIDATES = 300_000
"""Images tried before the search gives up."""
_MOST_GENERATORS = 200


def _completed(basis: SymplecticBasis, qubits: int) -> list[tuple[int, int]]:
    """A full symplectic basis that begins with the pairs, then has each central string with a partner."""
    units = [1 << bit for bit in reversed(range(2 * qubits))]
    generators = basis.generators
    # A string's syndrome has bit k set if it anticommutes with generator k. Syndromes add as strings multiply.
    by_syndrome = {sum(anticommute(unit, g) << k for k, g in enumerate(generators)): unit for unit in units}
    span, pairs = BinarySpan(by_syndrome), list(basis.pairs)
    for k, central in enumerate(basis.central, 2 * len(pairs)):
        # The partner anticommutes with this generator alone, and is then made to commute with the earlier partners.
        partner = 0
        for index in span.recipe(1 << k):
            partner ^= by_syndrome[span.vectors[index]]
        for earlier, its_partner in pairs[len(basis.pairs) :]:
            partner ^= earlier * anticommute(partner, its_partner)
        pairs.append((central, partner))
    return SymplecticBasis.of(from_bits(v, qubits) for v in chain(*pairs, units)).pairs


def _gates(source: SymplecticBasis, target: SymplecticBasis, qubits: int) -> list[Gate]:
    """Gates that take each generator to its image, up to a sign."""
    import stim

    def pauli(vector: int) -> stim.PauliString:
        return stim.PauliString(strings.spell(from_bits(vector, qubits), (2,) * qubits))

    def tableau(basis: SymplecticBasis) -> stim.Tableau:
        pairs = _completed(basis, qubits)
        zs, xs = [pauli(z) for z, _ in pairs], [pauli(x) for _, x in pairs]
        return stim.Tableau.from_conjugated_generators(zs=zs, xs=xs)

    gates: list[Gate] = []
    if source == target:
        return gates
    for step in tableau(source).inverse().then(tableau(target)).to_circuit("elimination").flattened():
        assert isinstance(step, stim.CircuitInstruction)
        for group in step.target_groups():
            gate = (step.name, tuple(target.value for target in group))
            # Signs do not matter to a support, so Pauli gates are dropped, and a gate cancels its own repetition.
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
        """For each block, the block whose unitary it gets. Tied blocks share the first one's."""
        self.spans = [BinarySpan() for _ in self.blocks]
        self.images: list[list[int]] = [[] for _ in self.blocks]
        self.unknowns: list[tuple[int, list[_Recipes]]] = []
        """For each generator, its owner, and the terms whose images are known once its own is chosen."""
        # Light strings go first, so that a bad choice fails early.
        for string in sorted(filter(any, w.terms), key=lambda string: sum(map(bool, string))):
            parts = [to_bits(tuple(string[site] for site in block)) for block in self.blocks]
            for owner, part in zip(self.owners, parts, strict=True):
                if part not in self.spans[owner]:
                    self.spans[owner].add(part)
                    self.unknowns.append((owner, []))
            _, completed = self.unknowns[-1]
            completed.append([self.spans[owner].recipe(part) for owner, part in zip(self.owners, parts, strict=True)])

    def image(self, owner: int, recipe: Sequence[int]) -> int:
        vector = 0
        for index in recipe:
            vector ^= self.images[owner][index]
        return vector

    def fits(self, recipes: _Recipes) -> bool:
        touched = set()
        for block, owner, recipe in zip(self.blocks, self.owners, recipes, strict=True):
            letters = from_bits(self.image(owner, recipe), len(block))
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
        others = (vector for vector in range(1, 4 ** len(self.blocks[owner])) if vector != source)
        for candidate in chain([source], others):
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
            source = SymplecticBasis.of(from_bits(vector, len(block)) for vector in span.vectors)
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
