"""The parts of a short form. Each knows its LaTeX and its exact value: a column for a ket, and else a square matrix."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, reduce
from operator import add

from ....symbolic import Family, Matrix, Number
from ....symbolic.linear_algebra import tensors
from ....symbolic.linear_algebra.matrices import kron
from ....symbolic.numbers.algebraic import ONE
from ..latex.displays import Equation
from ..latex.labels import IDENTITY, on
from ..latex.lines import TENSOR, Piece, bracketed, flat, joined, run, signed_sum
from ..latex.numbers import scaled
from ..latex.wires import Wire, Wires, dimension, labels, sizes

_UNSEEN = {r"\mathbb", r"\mathrm", r"\bigl", r"\bigr", r"\Bigl", r"\Bigr", r"\,", r"\!", r"\bar"}


@dataclass(frozen=True)
class Weight:
    value: Number
    is_decimal: bool = False
    """No closed form was recognised, so it is rounded."""


@dataclass
class Definitions:
    """The kets that a formula refers to by name."""

    letter: str = "w"
    is_numbered: bool = False
    factors: dict["Projector", Number] = field(default_factory=dict)
    """What a ket is multiplied by, so that it comes normalised."""
    equations: list[Equation] = field(default_factory=list)

    def define(self, projector: "Projector") -> str:
        """Adds the equation that defines the projector's ket."""
        name = f"{self.letter}_{{{len(self.equations) + 1}}}" if self.is_numbered else self.letter
        definition = _weighted(self.factors.get(projector, ONE), projector.ket, self)
        self.equations.append(Equation(rf"|{name}\rangle", definition))
        return name


class Form(ABC):
    wires: Wires

    @cached_property
    def value(self) -> Matrix:
        """With the wires in their sorted order."""
        return self._evaluate()

    @abstractmethod
    def _evaluate(self) -> Matrix: ...

    @abstractmethod
    def piece(self, definitions: Definitions) -> Piece: ...

    @property
    def children(self) -> tuple["Form", ...]:
        return ()

    @property
    def is_sum(self) -> bool:
        """It needs brackets to be a factor."""
        return False

    @property
    def is_decimal(self) -> bool:
        return any(child.is_decimal for child in self.children)

    def walk(self) -> Iterator["Form"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def factor(self, definitions: Definitions) -> Piece:
        return bracketed(self.piece(definitions)) if self.is_sum else self.piece(definitions)

    @cached_property
    def length(self) -> int:
        """The symbols that a reader sees, with those of the kets that it defines."""
        definitions = Definitions()
        own = flat(self.piece(definitions))
        text = own + "".join(each.left + flat(each.right) for each in definitions.equations)
        return sum(symbol not in _UNSEEN for symbol in re.findall(r"\\[a-zA-Z]+|\\.|[^\s{}^_&]", text))


@dataclass(eq=False)
class Leaf(Form):
    wires: Wires
    latex: Piece
    build: Callable[[], Matrix]
    projector: Piece = ""
    """|v⟩⟨v|, for a ket that is too short to need a name."""
    has_terms: bool = False
    is_rounded: bool = False

    def _evaluate(self) -> Matrix:
        return self.build()

    def piece(self, definitions: Definitions) -> Piece:
        return self.latex

    @property
    def is_sum(self) -> bool:
        return self.has_terms

    @property
    def is_decimal(self) -> bool:
        return self.is_rounded


class DoubleKet(Leaf):
    """It shows that its two wires have one size."""


class RuleSum(Leaf):
    """A sum over some digits, with a rule for the others."""


@dataclass(eq=False)
class Identity(Form):
    wires: Wires

    def _evaluate(self) -> Matrix:
        return Matrix.identity(dimension(self.wires))

    def piece(self, definitions: Definitions) -> Piece:
        return IDENTITY + on(labels(self.wires))


@dataclass(eq=False)
class Tensor(Form):
    factors: tuple[Form, ...]
    are_kets: bool = False

    def __post_init__(self) -> None:
        self.wires = tuple(sorted(wire for factor in self.factors for wire in factor.wires))

    @property
    def children(self) -> tuple[Form, ...]:
        return self.factors

    def _evaluate(self) -> Matrix:
        held = [wire for factor in self.factors for wire in factor.wires]
        sort = tensors.permute_rows if self.are_kets else tensors.permute
        return sort(kron(factor.value for factor in self.factors), sizes(held), [held.index(w) for w in self.wires])

    def piece(self, definitions: Definitions) -> Piece:
        pieces = [factor.factor(definitions) for factor in self.factors]
        return run(pieces, TENSOR) if self.are_kets else joined(TENSOR, pieces)


@dataclass(eq=False)
class Sum(Form):
    terms: tuple[tuple[Weight, Form], ...]

    def __post_init__(self) -> None:
        self.wires = self.terms[0][1].wires

    @property
    def children(self) -> tuple[Form, ...]:
        return tuple(term for _, term in self.terms)

    @property
    def is_sum(self) -> bool:
        return True

    @property
    def is_decimal(self) -> bool:
        return super().is_decimal or any(weight.is_decimal for weight, _ in self.terms)

    def _evaluate(self) -> Matrix:
        return reduce(add, (term.value * weight.value for weight, term in self.terms))

    def piece(self, definitions: Definitions) -> Piece:
        return signed_sum(summand(weight.value, term, definitions, weight.is_decimal) for weight, term in self.terms)


@dataclass(eq=False)
class Projector(Form):
    """|w⟩⟨w|, with one wire of the ket traced out if it has one more."""

    wires: Wires
    ket: Form
    traced: Wire | None = None

    @property
    def children(self) -> tuple[Form, ...]:
        return (self.ket,)

    @property
    def inline(self) -> Piece:
        return self.ket.projector if isinstance(self.ket, Leaf) and self.traced is None else ""

    def _evaluate(self) -> Matrix:
        columns = self.ket.value.rearranged(lambda part: part.reshape(dimension(self.wires), -1))
        return columns @ columns.dagger()

    def piece(self, definitions: Definitions) -> Piece:
        if self.inline:
            return self.inline
        name = definitions.define(self)
        dyad = rf"|{name}\rangle\langle {name}|"
        return dyad if self.traced is None else rf"\operatorname{{Tr}}_{{{self.traced.label}}}\bigl[{dyad}\bigr]"


def names_wires_alike(form: Form) -> bool:
    """Each wire is whole wherever it is labelled, or in the same two parts."""
    leaves = [node for node in form.walk() if isinstance(node, Leaf)]
    # An identity is labelled only as a factor.
    factors = [factor for node in form.walk() if isinstance(node, Tensor) for factor in node.factors]
    labelled = [*leaves, *(factor for factor in factors if isinstance(factor, Identity))]
    wires = {wire for node in labelled for wire in node.wires if wire.index <= form.wires[-1].index}
    return len(wires) == len({(wire.index, wire.part) for wire in wires})


def summand(weight: Number | Family[Number], form: Form, definitions: Definitions, decimal: bool) -> tuple[int, Piece]:
    """A term of a sum, in which the identity needs no label."""
    return scaled(weight, IDENTITY if isinstance(form, Identity) else form.factor(definitions), decimal)


def _weighted(weight: Number, ket: Form, definitions: Definitions) -> Piece:
    """A positive weight in front of a sum, or inside it if the terms have their own: 3/5 |0⟩ + 4/5 |1⟩."""
    if weight == 1:
        return ket.piece(definitions)
    if isinstance(ket, Sum) and any(own.value * own.value.conjugate() != 1 for own, _ in ket.terms):
        return Sum(tuple((Weight(own.value * weight), term) for own, term in ket.terms)).piece(definitions)
    return scaled(weight, ket.factor(definitions))[1]
