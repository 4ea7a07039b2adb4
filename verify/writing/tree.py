"""The formulas that are printed both ways, as a tree: sums of strings, and rules for digits.

``terms`` and ``rules`` build the trees. ``renderer.as_text`` and ``latex.renderer.as_latex`` spell them.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from ...core.layout import Layout
from ...symbolic import Number
from ...symbolic.operators.families import Monomial
from ...symbolic.operators.strings import String

Sign: TypeAlias = Literal["∧", "∨", "⊕", "+", "-", "mod", ""]


@dataclass(frozen=True)
class Not:
    bit: str


@dataclass(frozen=True)
class Delta:
    """1 if the variable has this value, and otherwise 0."""

    variable: str
    value: int


@dataclass(frozen=True)
class Multiple:
    """A whole multiple of a product of variables."""

    coefficient: int
    variables: Sequence[str]


@dataclass(frozen=True)
class Chain:
    """Two or more operands with one sign between them. With the empty sign, they stand side by side."""

    sign: Sign
    operands: Sequence["Node"]


@dataclass(frozen=True)
class Bracket:
    inner: "Node"
    size: Literal["plain", "big", "outer"] = "plain"


@dataclass(frozen=True)
class Letters:
    """A Pauli or Weyl string. Only LaTeX can label its letters with their wires."""

    string: String
    layout: Layout
    is_labelled: bool = True


@dataclass(frozen=True)
class Term:
    """coefficient × parameters × factor."""

    coefficient: Number
    factor: "Node"
    parameters: Monomial = ()


@dataclass(frozen=True)
class Sum:
    terms: Sequence[Term]
    in_decimals: bool = False


Node: TypeAlias = str | Not | Delta | Multiple | Chain | Bracket | Letters | Sum
"""A ``str`` is a variable or a whole number."""


def chain(sign: Sign, operands: Sequence[Node]) -> Node:
    return operands[0] if len(operands) == 1 else Chain(sign, operands)


def as_operand(node: Node) -> Node:
    """No precedence is assumed among the signs of a rule, so a chain within a chain gets brackets."""
    return Bracket(node) if isinstance(node, Chain) else node
