"""The evaluator for the sides of a relation: it knows ranks and eigenvalues, and works within a budget."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from math import prod
from typing import Any

from lark import Token, Tree

from .....core.errors import InputError, LimitError
from .....symbolic import Matrix, Number
from .....symbolic.linear_algebra.spectra import Spectrum, spectrum
from .....symbolic.numbers.algebraic import ONE, total
from ....reading.expressions.errors import NeedsValue, Use
from ....reading.expressions.evaluate.evaluation import Evaluator
from ....reading.expressions.evaluate.operations import names_all_wires, replaced
from ....reading.expressions.names.scope import Scope
from ....reading.expressions.notes import Settled
from ....reading.expressions.scalars import parameter_values
from ....reading.expressions.syntax.lexer import MEASURE, script_text
from ....reading.expressions.values.algebra import Algebra
from ....reading.expressions.values.words import OPEN, OPERATOR, Letter, Value
from ....reading.expressions.wires.dimension_inference import QUBIT, Wiring
from ....reading.expressions.wires.unlabelled_factors import on_default_wires
from ....reading.options import Options
from .spellings import rewritten
from .tables import Table, tabulated

_WORK_OF_A_CHAIN, _WORK_OF_A_FILE = 15_000, 50_000
WORK_OF_A_FILE_ON_PROCESSES = 200_000
"""Its operators are larger, and are what a scan is for."""
_WORK_OF_A_NODE = 2
_COMPLEMENT = re.compile(r"[\[(]\s*1\s*-(?P<inner>[^-+\[\]()]+)[\])]|^1\s*-(?P<whole>[^-+\[\]()]+)$")
_LARGEST_SPECTRUM = 256


@dataclass
class Budget:
    """In the algebra's units of work, so that a verdict does not depend on the machine."""

    of_file: float = _WORK_OF_A_FILE
    of_chain: float = _WORK_OF_A_CHAIN

    def start_chain(self) -> None:
        self.of_chain = _WORK_OF_A_CHAIN

    def spend(self, work: float) -> None:
        if work > self.of_chain:
            raise LimitError("It takes more work than a scan spends on one relation.")
        if work > self.of_file:
            raise LimitError("The work that a scan spends on the relations of one file is used up.")
        self.of_chain -= work
        self.of_file -= work


def _in_qubits(value: Value) -> Value:
    """A matrix of size 4, 8, … as several factors."""

    def split(letter: Letter) -> list[Letter]:
        count = letter.size.bit_length() - 1
        if not letter.unit or count < 2 or letter.size != 1 << count:
            return [letter]
        bits = [[OPEN if index == OPEN else index >> k & 1 for index in letter[1:3]] for k in reversed(range(count))]
        return [Letter(True, row, column, 2) for row, column in bits]

    terms = {
        word._replace(bare=tuple(x for each in word.bare for x in split(each))): a for word, a in value.terms.items()
    }
    return replace(value, terms=terms)


class _Algebra(Algebra):
    """It also lets one large matrix meet a tensor product of qubits."""

    def __init__(self, budget: Budget) -> None:
        super().__init__(0)
        self._budget = budget
        self.has_ordered_qubits = False

    def spend(self, work: float) -> None:
        self._budget.spend(work)

    def _alike(self, values: Sequence[Value]) -> Sequence[Value]:
        if len({value.width for value in values if value.has_bare_factors}) < 2:
            return values
        self.has_ordered_qubits |= len({value.width for value in values if value.acts_without_a_label}) > 1
        return [_in_qubits(value) for value in values]

    def add(self, summands: Sequence[Value]) -> Value:
        return super().add(self._alike(summands))

    def multiply(self, left: Value, right: Value, tensor: bool = False) -> Value:
        if not tensor:
            left, right = self._alike([left, right])
        return super().multiply(left, right, tensor)


class RelationEvaluator(Evaluator):
    def __init__(self, options: Options, scope: Scope, wiring: Wiring, budget: Budget, maps: Collection[str]) -> None:
        super().__init__(options, scope, wiring, 0)
        self.algebra = self._own_algebra = _Algebra(budget)
        self.values, self._maps = parameter_values(options), maps

    @property
    def has_ordered_qubits(self) -> bool:
        return self._own_algebra.has_ordered_qubits

    @property
    def guesses(self) -> list[str]:
        return [note for note in self.notes if not isinstance(note, Settled)]

    def evaluate(self, node: Tree) -> Value:
        self.algebra.spend(_WORK_OF_A_NODE)
        return super().evaluate(node)

    def parsed(self, text: str) -> Tree:
        self.algebra.spend(len(text) / 16)
        return super().parsed(rewritten(text, self._maps))

    def spectrum_of(self, table: Table) -> Spectrum:
        if table.parameters:
            only = table.parameters[0] if len(table.parameters) == 1 else None
            raise NeedsValue(f"The eigenvalues depend on {', '.join(table.parameters)}. See --set.", only, Use.SPECTRUM)
        size = table.shape[0]
        if size > _LARGEST_SPECTRUM:
            raise LimitError(f"A scan finds no eigenvalues beyond dimension {_LARGEST_SPECTRUM}.")
        matrix = Matrix.sparse({(row, column): a for (_, row, column), a in table.entries.items()}, table.shape)
        self.algebra.spend(size**2 * matrix.field.degree / 16)
        if not matrix.is_hermitian():
            raise InputError("The operator is not Hermitian.")
        return spectrum(matrix)

    def operator_table(self, value: Value) -> Table:
        if value.shape != OPERATOR or not (value.wires or value.has_bare_factors):
            raise InputError("This is no operator, or does not show its size.")
        return tabulated(self, [value])[0]

    def note_missing_wires(self, value: Value) -> None:
        if value.wires and not names_all_wires(self, value):
            self.note("The operator is taken on the wires that it names, without an identity on any other.")

    def _replaced(self, script: Token, node: Tree) -> Value:
        """In the script of a replacement map, [1 − X] stands for W − _X W."""
        text = script_text(script)
        complements = [match["inner"] or match["whole"] for match in _COMPLEMENT.finditer(text)]
        if script[0] != "_" or not complements:
            return super()._replaced(script, node)
        value, rest = on_default_wires(self, self._all([node])[0]), _COMPLEMENT.sub(" ", text).strip()
        for label in complements:
            value = self.algebra.add([value, replaced(self, value, f"_{{{label}}}").scaled(-1)])
        return replaced(self, value, f"_{{{rest}}}") if rest else value

    def _norm(self, name: str, table: Table) -> Number:
        if name == "hsnorm" and not table.parameters:
            return total(a * a.conjugate() for a in table.entries.values()).sqrt()
        levels = self.spectrum_of(table).levels
        if name == "tracenorm":
            return total(abs(level.value) * level.multiplicity for level in levels)
        if name == "norm":
            self.note("A norm without a subscript is read as the operator norm.")
        return max(abs(levels[0].value), abs(levels[-1].value))

    def _function(self, given: Token, *rest: Any) -> Value:
        """On two factors without labels, tr_A and tr_1 take the first away, and tr_B and tr_2 the second."""
        party = script_text(rest[0]) if given == "tr" and len(rest) == 2 else ""
        value = _in_qubits(self._all([rest[-1]])[0]) if party in ("A", "B", "1", "2") else None
        if value is None or value.wires or value.width != 2 or value.shape != OPERATOR:
            return super()._function(given, *rest)
        if party.isdigit():
            self.note("The factors under a partial trace are counted from 1.")
        traced, pairs = int(party in "B2"), []
        for word, coefficient in value.terms.items():
            letter = word.bare[traced]
            weight = int(letter.a == letter.b) if letter.unit else (letter.size or QUBIT) * letter.is_identity
            kept = word.bare[1 - traced]
            pairs.append(
                (word._replace(bare=(kept._replace(size=kept.size or QUBIT * kept.is_identity),)), coefficient * weight)
            )
        return Value(Value.of(pairs).terms, is_named=True)

    def _partly_transposed(self, value: Value) -> Value:
        """Of two factors, either gives the same spectrum."""
        value = on_default_wires(self, value)
        if len(value.wires) != 2:
            raise InputError("The text does not say which wires are transposed.")
        return self.algebra.adjoint(value, conjugate=False, only=list(value.wires)[1:])

    def _named_function(self, given: str, arguments: list[Value]) -> Value:
        if not given.startswith(MEASURE):
            return super()._named_function(given, arguments)
        name, value = given.removeprefix(MEASURE), arguments[0]
        if name == "transposed":
            return self._partly_transposed(value)
        if name in ("rank", "det", "tracenorm", "hsnorm"):
            self.note_missing_wires(value)
        if name.endswith("norm"):
            return Value.number(self._norm(name, self.operator_table(value)))
        if name == "rank" and not self.operator_table(value).is_hermitian:
            value = self.algebra.multiply(self.algebra.adjoint(value), value)
        found = self.spectrum_of(self.operator_table(value))
        if name == "rank":
            return Value.number(found.rank)
        if name == "det":
            factors = ((p[0] * (-1) ** (len(p) - 1)) ** repeats for p, repeats in found.polynomials)
            return Value.number(prod(factors, start=ONE))
        return Value.number(found.levels[-1 if name == "least" else 0].value)
