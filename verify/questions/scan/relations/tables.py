"""Values as tables of entries in one basis, in which they can be compared however they were written."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from math import prod

from .....core.errors import InputError
from .....symbolic import Number
from .....symbolic.numbers.algebraic import ONE, ZERO, Scalar
from .....symbolic.operators.families import Monomial
from ....reading.expressions.errors import SizesDiffer
from ....reading.expressions.evaluate.context import Context
from ....reading.expressions.values.words import IDENTITY, NUMBER, OPEN, OPERATOR, Letter, Value, Word, entries
from ....reading.expressions.wires.dimension_inference import QUBIT
from ....reading.expressions.wires.unlabelled_factors import on_default_wires

Place = tuple[Monomial, int, int]


@dataclass(frozen=True)
class Table:
    entries: dict[Place, Number]
    """Those that are not zero, for each product of parameters."""
    shape: tuple[int, int]

    @property
    def parameters(self) -> list[str]:
        return sorted({name for monomial, _, _ in self.entries for name in monomial})

    @property
    def is_hermitian(self) -> bool:
        return all(self.entries.get((m, j, i), ZERO) == a.conjugate() for (m, i, j), a in self.entries.items())

    def minus(self, other: "Table", factor: Scalar = 1) -> "Table":
        places = self.entries | other.entries
        found = {k: self.entries.get(k, ZERO) - other.entries.get(k, ZERO) * factor for k in places}
        return Table({place: value for place, value in found.items() if value}, self.shape)

    def ratio_to(self, other: "Table") -> Number | None:
        """If it is a multiple of the other, and neither is zero."""
        if not self.entries or self.entries.keys() != other.entries.keys():
            return None
        first = next(iter(self.entries))
        ratio = self.entries[first] / other.entries[first]
        return None if self.minus(other, ratio).entries else ratio

    def with_qubits_reversed(self) -> "Table":
        def turned(index: int, size: int) -> int:
            return int(format(index, f"0{size.bit_length() - 1}b")[::-1], 2)

        rows, columns = self.shape
        return Table({(m, turned(i, rows), turned(j, columns)): a for (m, i, j), a in self.entries.items()}, self.shape)


def _on_wires(context: Context, value: Value, others: Sequence[Value]) -> Value:
    """Factors without a label stand on the wires that are left on the other side, or else on the usual ones."""
    wires = next(list(other.wires) for other in others if other.wires)
    if value.wires or value.home or not value.has_bare_factors:
        return on_default_wires(context, value)
    size = prod(_sizes(value))
    if size != prod(map(context.wiring.dimension, wires)) or (len(wires) >= 4 and not context.wiring.removed):
        if value.width < 4:
            context.note("Factors without a label are put on the first wires.")
        return on_default_wires(context, value)
    if wires != sorted(wires):
        context.note(f"Factors without a label are put on {' '.join(map(str, wires))}.")
    return context.wiring.place(value, wires)


def _sizes(value: Value) -> list[int]:
    """Of the factors without a label. A ket that shows no size is a qubit, if its index allows."""
    columns = zip(*(word.bare for word in value.terms if len(word.bare) == value.width), strict=True)
    return [max(x.size for x in column) or max(QUBIT, *(max(x.a, x.b) + 1 for x in column)) for column in columns]


def _table(context: Context, value: Value, rows: dict[Word, Sequence[Letter]], sizes: Sequence[int]) -> Table:
    found: dict[Place, Number] = {}
    for word, letters in rows.items():
        if any(max(x.a, x.b) >= size for x, size in zip(letters, sizes, strict=True)):
            raise InputError("A ket does not fit the factors beside it.")
        context.algebra.spend(prod(size for x, size in zip(letters, sizes, strict=True) if not x.unit) / 4)
        for choice in product(*map(entries, letters, sizes)):
            row, column, weight = 0, 0, value.terms[word]
            for (turn, i, j), size in zip(choice, sizes, strict=True):
                row, column = row if i == OPEN else row * size + i, column if j == OPEN else column * size + j
                weight = weight if turn is ONE else weight * turn
            place = word.monomial, row, column
            found[place] = found[place] + weight if place in found else weight
    size = prod(sizes)
    shape = OPERATOR if value.shape == NUMBER else value.shape
    return Table({k: a for k, a in found.items() if a}, (size if shape.has_ket else 1, size if shape.has_bra else 1))


def tabulated(context: Context, values: Sequence[Value]) -> list[Table]:
    """A number or a lone identity takes the size of the others."""
    present = [value for value in values if not value.is_zero]
    if len({OPERATOR if value.shape == NUMBER else value.shape for value in present}) > 1:
        raise InputError("The sides are not of one kind: a number, a ket, a bra or an operator.")
    if any(value.wires for value in values):
        return _labelled(context, [_on_wires(context, value, values) for value in values])
    shown = [_sizes(value) for value in values if value.has_bare_factors]
    widest = max(shown, key=prod, default=[])
    tables = []
    for value in values:
        sizes = _sizes(value) if value.has_bare_factors else widest
        if value.has_bare_factors and value.width == 1 and not any(x.size for x in value.letters):
            sizes = [prod(widest)]
        if prod(sizes) != prod(widest) and not value.is_zero:
            raise SizesDiffer(f"The sides have the sizes {prod(sizes)} and {prod(widest)}.")
        rows = {w: w.bare if w.has_bare_factors else [IDENTITY] * len(sizes) for w, a in value.terms.items() if a}
        tables.append(_table(context, value, dict(rows), sizes))
    return tables


def _labelled(context: Context, values: Sequence[Value]) -> list[Table]:
    open_wires = {frozenset(x for x in v.wires.items() if x[1] != OPERATOR) for v in values if not v.is_zero}
    if len(open_wires) > 1:
        raise SizesDiffer("The sides have their kets and bras on different wires.")
    sites = context.wiring.sites(sorted({wire for value in values for wire in value.wires}))
    tables = []
    for value in values:
        placed = {word: dict(word.placed) for word, a in value.terms.items() if a}
        rows = {word: [letters.get(site, IDENTITY) for site, _ in sites] for word, letters in placed.items()}
        tables.append(_table(context, value, dict(rows), [size for _, size in sites]))
    return tables
