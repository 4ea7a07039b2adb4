"""What every part of the evaluator shares: the bound indices, the wires, the scope and the notes."""

import re
from abc import ABC, abstractmethod
from collections.abc import Container, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

from lark import Tree

from .....core.errors import InputError
from ...options import Options
from ..errors import Fault
from ..names.scope import Definition, Scope, Setting
from ..syntax.grammar import parse
from ..syntax.statements import Span, Statement, compact
from ..values.algebra import Algebra
from ..values.words import Value
from ..wires.dimension_inference import Wiring
from ..wires.labels import Label, Wire, as_label, parse_label

Bound = int | str | tuple[int, ...] | Value
"""What an index stands for: a number, a letter such as the x of σ_x, a string of digits, or an argument."""

_WORD = r"(?<![a-z])(?:in|out|tr)(?![a-z])"
_CONTROL_OR_TARGET = r"[PF][_^][{\s]*[ct](?![a-z_])"
_NAME_OF_AN_AGENT = r"[A-Za-z][a-z]+\d*(?=[}\s]*_[{\s]*[IO])"
_LETTER = r"(?P<letter>[^\W\d_]|[±∓])(?:\s*_\s*(?P<index>\{\s*\w\s*\}|\w))?"
_VARIABLE = re.compile(f"{_WORD}|{_CONTROL_OR_TARGET}|{_NAME_OF_AN_AGENT}|{_LETTER}")
"""A letter in a script, with its subscript. The others are matched only so that their letters are passed over."""


@dataclass(frozen=True)
class Frame:
    """Where in the manuscript, and under which sums and labels, a part of a formula stands."""

    position: tuple[int, int] = (0, 0)
    is_latex: bool = False
    bound: Mapping[str, Bound] = field(default_factory=dict)
    renamed: Mapping[Wire, Wire] = field(default_factory=dict)
    target: tuple[Wire, ...] = ()
    """The wires that the unlabelled factors will be put on, if a label is waiting."""
    cut: int = 0
    """How many of them stand before that label's comma."""
    declared: tuple[Wire, ...] = ()
    """The wires that the equation lists for its whole value."""
    modulus: int = 2
    """⊕ adds modulo this number."""
    is_angle: bool = False
    """It stands inside cos, sin, tan or exp."""
    within: tuple[Definition, ...] = ()
    """The definitions that are being read, the outermost first."""


class Context(ABC):
    def __init__(self, options: Options, scope: Scope, wiring: Wiring, allowance: int) -> None:
        self.options, self.scope, self.wiring = options, scope, wiring
        self.algebra = Algebra(allowance)
        self.frame = Frame()
        self.in_cell = False
        """In a table's cell there are no operators, and I and j are the imaginary unit."""
        self.values: dict[str, Value | str] = {}
        """From --set: numbers, which enter at once, and the text of states."""
        self.names: set[str] = set()
        """The parameters that were met, with or without a value."""
        self.nudges: Mapping[str, Fraction] = {}
        """What is added to these written decimals, to see how far their rounding can move the value."""
        self.is_approximate = False
        """An angle had no closed form, and was computed."""
        self.notes: dict[str, None] = {}
        self.used: dict[Definition, None] = {}
        self.passed_over: Container[Definition] = ()
        """Equations for a name that say something about it, and do not define it."""
        self.decided: dict[Definition, tuple[bool, str]] = {}
        """For an equation that may be a condition: whether it gives a new value, and the note on that."""
        self.all_wires_of: Mapping[Definition, tuple[Wire, ...]] = {}
        """For processes that leave identities out, the wires on which they were judged."""
        self.free_wires: set[Wire] = set()
        """Those on which a state was chosen for a free one."""
        self.remembered: dict[Any, Value] = {}
        """The values of the definitions that were read."""

    @abstractmethod
    def evaluate(self, node: Tree) -> Value: ...

    @property
    def setting(self) -> Setting:
        return self.scope.setting_at(self.frame.position[0])

    def parsed(self, text: str) -> Tree:
        return parse(text, self.frame.is_latex)

    def note(self, text: str) -> None:
        self.notes[text] = None

    @contextmanager
    def inside(self, **changes: Any) -> Iterator[None]:
        outer = self.frame
        self.frame = replace(outer, **changes)
        try:
            yield
        finally:
            self.frame = outer

    @contextmanager
    def tentatively(self, keep: bool = True) -> Iterator[None]:
        """A reading that fails leaves no trace. Nor does one that succeeds, unless ``keep``."""
        wiring, records = self.wiring, (self.notes, self.used, self.remembered)
        before = wiring.evidence.copy(), wiring.misfit
        lengths = [len(record) for record in records]
        try:
            yield
        except InputError:
            keep = False
            raise
        finally:
            if not keep:
                wiring.evidence, wiring.misfit = before
                for record, length in zip(records, lengths, strict=True):
                    while len(record) > length:
                        record.popitem()

    def read(self, text: str) -> Value:
        """A script or the inside of a ket. An error points at the whole of it."""
        try:
            with self.inside(target=()):
                return self.evaluate(self.parsed(text))
        except Fault as fault:
            raise fault.error from None

    def side(self, statement: Statement, span: Span) -> Value:
        """An error points into the user's file."""
        try:
            with self.inside(is_latex=statement.notation.is_latex):
                return self.evaluate(self.parsed(statement.text(span)))
        except Fault as fault:
            raise statement.notation.error(span[0] + fault.offset, fault.error) from None

    def number(self, text: str) -> Value:
        """A value that cannot hold parameters. A free d in it is the dimension of a wire."""
        return self.fixed(self.read(text))

    def fixed(self, value: Value) -> Value:
        """For a value that must be a number. If it holds d, the next pass reads that as a dimension."""
        if any("d" in word.monomial for word in value.terms) and not self.in_cell:
            self.wiring.evidence.d_is_dimension = True
        return value

    def integer(self, text: str, role: str) -> int:
        text = text.strip()
        known = self.frame.bound.get(text)
        if isinstance(known, int):
            return known
        return int(text) if re.fullmatch("[0-9]{1,9}", text) else self.number(text).integer(role)

    def mentions_index(self, text: str) -> bool:
        bound = self.frame.bound
        letters = (match["letter"] for match in _VARIABLE.finditer(text)) if bound else ()
        return any(letter in bound for letter in letters) or self.substituted(text) != text

    def substituted(self, text: str) -> str:
        """A script with the values of its indices: A_{k+1} becomes A_{2}."""
        bound = self.frame.bound

        def known(name: str) -> str | None:
            value = bound.get(name)
            return str(value) if isinstance(value, int | str) else None

        def spelled(match: re.Match[str]) -> str:
            letter, index = match["letter"], compact(match["index"] or "")
            if letter is None:
                return match[0]
            new_letter, new_index = known(letter) or letter, known(index) or index
            if whole := known(f"{letter}_{new_index}"):
                return whole
            if (new_letter, new_index) == (letter, index):
                return match[0]
            return f"{new_letter}_{{{new_index}}}" if index else new_letter

        result = _VARIABLE.sub(spelled, text) if bound else text
        if result == text:
            return text
        arithmetic = r"(\d{1,9})\s*([-+])\s*(\d{1,9})"
        return re.sub(arithmetic, lambda match: str(int(match[1]) + int(match[2] + match[3])), result)

    def as_label(self, text: str) -> Label | None:
        """As it is written, with no effect on the evidence."""
        return as_label(text, self.options.names or ())

    def label(self, text: str) -> Label:
        """With the indices put in, and each agent as its wires."""
        label = parse_label(self.substituted(text), self.options.names or ())
        wires, aliases = (self.frame.renamed.get(wire, wire) for wire in label.wires), self.setting.aliases
        groups = [[part for each in aliases.get(wire, [wire]) for part in self.wiring.resolved(each)] for wire in wires]
        self.notes.update(dict.fromkeys(label.remarks))
        return Label(tuple(wire for group in groups for wire in group), cut=sum(map(len, groups[: label.cut])))
