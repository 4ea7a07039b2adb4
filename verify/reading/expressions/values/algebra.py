"""Sums, products, traces and link products of values. The names of the wires say what meets what."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from math import prod

from .....core import limits
from .....core.errors import InputError
from .....symbolic import Number
from .....symbolic.numbers.algebraic import ONE, ZERO
from ..errors import SizesDiffer, check_work
from ..wires.labels import StatedOrder, Wire
from .words import BRA, IDENTITY, KET, NUMBER, OPERATOR, Letter, Shape, Site, Value, Word, letter_product, turned

Terms = list[tuple[Word, Number]]


def _word_product(left: Word, right: Word, tensor: bool, labelled: bool) -> tuple[Number, Word]:
    monomial, phase = tuple(sorted(left.monomial + right.monomial)), ONE
    limits.PARAMETER_DEGREE.check(len(monomial))
    bare = left.bare + right.bare
    if labelled:
        placed = dict(left.placed)
        for site, letter in right.placed:
            if site in placed:
                turn, letter = letter_product(placed.pop(site), letter)
                phase = phase if turn is ONE else phase * turn
            if letter is not None and not letter.is_identity:
                placed[site] = letter
        return phase, Word(monomial, (), tuple(sorted(placed.items())))
    limits.SITES.check(len(bare) // (1 if tensor else 2))
    if left.bare and right.bare and not tensor:
        if len(left.bare) != len(right.bare):
            raise InputError(
                f"A product of {len(left.bare)} and {len(right.bare)} factors does not fit. "
                "Write ⊗ for a tensor product, and i for the imaginary unit."
            )
        turns, letters = zip(*map(letter_product, left.bare, right.bare), strict=True)
        phase, bare = prod(turns, start=ONE), tuple(filter(None, letters))
    return phase, Word(monomial, bare, left.placed + right.placed)


def _product_wires(left: Value, right: Value, tensor: bool) -> dict[Wire, Shape]:
    wires = dict(left.wires)
    for wire, shape in right.wires.items():
        if wire in wires:
            if tensor and {wires[wire], shape} != {KET, BRA}:
                raise InputError(f"Both sides of ⊗ act on the same wire, {wire}.")
            if wires[wire].has_bra != shape.has_ket:
                raise InputError(f"A ket or bra meets a factor on the same wire, {wire}, that it cannot multiply.")
            shape = Shape(wires[wire].has_ket, shape.has_bra)
        wires[wire] = shape
    return {wire: shape for wire, shape in wires.items() if shape != NUMBER}


def _units(word: Word) -> dict[Site | int, Letter]:
    return {place: letter for place, letter in (*word.placed, *enumerate(word.bare)) if letter.unit}


def _meeting(left: Value, right: Value, tensor: bool) -> list[tuple[Terms, Terms]]:
    """The terms, in groups outside which every product vanishes because a bra meets another ket."""
    left_terms, right_terms = list(left.terms.items()), list(right.terms.items())
    if tensor or min(len(left_terms), len(right_terms)) < 4:
        return [(left_terms, right_terms)]
    units = {word: _units(word) for side in (left, right) for word in side.terms}
    shared = list(set.intersection(*map(set, units.values())))
    groups: dict[tuple[int, ...], tuple[Terms, Terms]] = {}
    for word, value in left.terms.items():
        groups.setdefault(tuple(units[word][place].b for place in shared), ([], []))[0].append((word, value))
    for word, value in right.terms.items():
        groups.setdefault(tuple(units[word][place].a for place in shared), ([], []))[1].append((word, value))
    meeting = [(first, second) for first, second in groups.values() if first and second]
    # If all products vanish, one is still formed, since its word shows the number of factors.
    return meeting or [(left_terms[:1], right_terms[:1])]


def _summed_wires(summands: Sequence[Value]) -> dict[Wire, Shape]:
    """A term is the identity on the wires that it leaves out, so kets and bras cannot be left out."""
    present = [value for value in summands if not value.is_zero] or summands[:1]
    shapes = {value.shape for value in present}
    if len(shapes) > 1 and not shapes <= {NUMBER, OPERATOR}:
        raise InputError("This sum mixes kets, bras and operators.")
    labelled = [value for value in present if not value.has_bare_factors]
    if len({frozenset(item for item in v.wires.items() if item[1] != OPERATOR) for v in labelled}) > 1:
        raise InputError("The terms have their kets and bras on different wires.")
    wires = {wire: shape for value in present for wire, shape in value.wires.items()}
    return wires | {w: s for value in summands for w, s in value.wires.items() if s == OPERATOR and w not in wires}


def _cost_of_a_product(left: Value, right: Value) -> int:
    """Of two of their terms. It grows with the size of the numbers and the length of the words."""

    def weight(value: Value) -> int:
        return max((number.field.degree * (1 + number.bits // 999) for number in value.terms.values()), default=1)

    longest = max((len(word.bare) + len(word.placed) for word in (*left.terms, *right.terms)), default=0)
    return 1 + weight(left) * weight(right) // 16 + longest // 8


def _shared_home(values: Sequence[Value], result: Value) -> StatedOrder | None:
    """The terms of a sum, and the factors of a matrix product, act on the same wires."""
    homes = {value.home.wires: value.home for value in values if value.home}
    return next(iter(homes.values())) if len(homes) == 1 and result.width else None


class Algebra:
    """The operations, within a budget of work."""

    def __init__(self, allowance: int) -> None:
        self._spent: float = -allowance

    def spend(self, work: float) -> None:
        self._spent += work
        check_work(limits.EXPRESSION_WORK, self._spent)

    def add(self, summands: Sequence[Value]) -> Value:
        """A lone identity or number takes the size of the other terms."""
        pairs = [pair for summand in summands for pair in summand.terms.items()]
        self.spend(len(pairs) / 8)
        widths = sorted({len(word.bare) for word, _ in pairs if word.has_bare_factors})
        if len(widths) > 1:
            raise SizesDiffer(f"This sum has terms with {widths[0]} factors and terms with {widths[-1]}.")
        wires = _summed_wires(summands)
        padding = () if wires else (IDENTITY,) * max((len(word.bare) for word, _ in pairs), default=0)
        kept = [(word, value) for word, value in pairs if value or word.has_bare_factors or not widths]
        result = Value.of(((w if w.has_bare_factors else w._replace(bare=padding), v) for w, v in kept), wires)
        return replace(result, home=_shared_home(summands, result))

    def multiply(self, left: Value, right: Value, tensor: bool = False) -> Value:
        labelled = bool(left.wires or right.wires) and not (left.is_scalar or right.is_scalar)
        if labelled and (left.acts_without_a_label or right.acts_without_a_label):
            raise InputError("A factor without a wire label is multiplied by a labelled one. Label both.")
        wires, groups = _product_wires(left, right, tensor), _meeting(left, right, tensor)
        self.spend(sum(len(a) * len(b) for a, b in groups) * _cost_of_a_product(left, right))

        def products() -> Iterator[tuple[Word, Number]]:
            for group in groups:
                for (one, a), (other, b) in product(*group):
                    phase, word = _word_product(one, other, tensor, labelled)
                    yield word, a * b if phase is ONE else a * b * phase

        result = Value.of(products(), wires)
        sides = [side for side in (left, right) if not side.is_scalar]
        is_string, is_named = all(side.is_string for side in sides), any(side.is_named for side in sides)
        return Value(result.terms, wires, is_string, is_named, None if tensor else _shared_home(sides, result))

    def tensor(self, left: Value, right: Value) -> Value:
        """Beside ⊗, a number is that multiple of one identity factor."""
        left, right = (self.multiply(s, Value.string([IDENTITY])) if s.is_scalar else s for s in (left, right))
        return self.multiply(left, right, True)

    def beside(self, left: Value, right: Value, implies_tensor: bool = False) -> Value:
        """Two factors with nothing between them."""
        if left.is_scalar or right.is_scalar or left.wires or right.wires or left.shape != right.shape:
            return self.multiply(left, right)
        if left.shape != OPERATOR or (left.is_string and right.is_string):
            return self.multiply(left, right, True)
        if left.is_named or right.is_named:
            return self.multiply(left, right)
        if implies_tensor:
            return self.multiply(left, right, True)
        raise InputError("Two factors without wire labels: write ⊗ between them, or * for a matrix product.")

    def adjoint(
        self, value: Value, conjugate: bool = True, transpose: bool = True, only: Collection[Wire] | None = None
    ) -> Value:
        """With ``only``, a partial transpose."""

        def is_turned(wire: Wire) -> bool:
            return transpose and (only is None or wire in only)

        self.spend(len(value.terms))
        pairs = []
        for word, coefficient in value.terms.items():
            bare = [turned(letter, conjugate, transpose) for letter in word.bare]
            placed = {site: turned(letter, conjugate, is_turned(site[0])) for site, letter in word.placed}
            phase = prod((turn for turn, _ in [*bare, *placed.values()] if turn is not ONE), start=ONE)
            image = Word(word.monomial, tuple(x for _, x in bare), tuple((s, x) for s, (_, x) in placed.items()))
            pairs.append((image, phase * (coefficient.conjugate() if conjugate else coefficient)))
        wires = {wire: Shape(*shape[::-1]) if is_turned(wire) else shape for wire, shape in value.wires.items()}
        return replace(value, terms=dict(pairs), wires=wires)

    def trace(self, value: Value, dimensions: Mapping[Wire, int]) -> Value:
        """Over these wires."""
        if any(value.wires.get(wire, OPERATOR) != OPERATOR for wire in dimensions):
            raise InputError("A ket or bra has no trace. Write the projector |w⟩⟨w|.")
        self.spend(len(value.terms) / 2)
        whole, pairs = prod(dimensions.values()), []
        for word, coefficient in value.terms.items():
            traced = [letter for (wire, _), letter in word.placed if wire in dimensions]
            if all(letter.unit and letter.a == letter.b for letter in traced):
                kept = tuple(item for item in word.placed if item[0][0] not in dimensions)
                pairs.append((Word(word.monomial, (), kept), coefficient * (whole // prod(x.size for x in traced))))
        wires = {wire: shape for wire, shape in value.wires.items() if wire not in dimensions}
        return Value.of(pairs or [(Word(), ZERO)], wires)

    def link(self, left: Value, right: Value, shared: Mapping[Wire, int]) -> Value:
        """tr_S[left^{T_S} right] over the shared wires S. For two kets it is the contraction."""
        if any(left.wires[wire] != right.wires[wire] for wire in shared):
            raise InputError("The link product joins two operators or two kets. Write the projector |w⟩⟨w|.")
        joined = self.multiply(self.adjoint(left, conjugate=False, only=shared), right)
        return self.trace(joined, {wire: size for wire, size in shared.items() if wire in joined.wires})
