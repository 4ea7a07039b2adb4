"""The sides of one equation, each evaluated and put on its wires."""

import re
from contextlib import suppress
from dataclasses import dataclass, field, replace

from .....core.errors import InputError, LimitError
from ...options import Options
from ..errors import JustANumber, NoProcess, SidesDiffer, SizesDiffer
from ..evaluate.evaluation import Evaluator
from ..names.scope import Definition, Scope
from ..notes import one_line, shortened
from ..rounded_sides import Nudges
from ..scalars import parameter_values
from ..syntax.statements import Span
from ..values.words import KET, OPERATOR, Value
from ..wires.dimension_inference import QUBIT, Wiring
from ..wires.given_dims import pin
from ..wires.labels import Wire
from ..wires.unlabelled_factors import on_default_wires, stated_home
from .left_side import Declaration, declaration, sides_with_values


@dataclass
class Pass:
    """What one evaluation of all sides found, under the dimensions that were believed then."""

    evaluator: Evaluator
    values: dict[Span, Value] = field(default_factory=dict)
    errors: dict[Span, InputError] = field(default_factory=dict)
    misfits: list[InputError] = field(default_factory=list)
    """Factors that do not fit their wires. They are errors only if this is the last pass."""
    widths: dict[Span, int] = field(default_factory=dict)
    """The number of factors of each side that is written in unlabelled strings."""
    unplaced: set[Span] = field(default_factory=set)
    """The sides whose unlabelled factors fit no wires."""
    is_labelled: bool = False
    """The last side that could be evaluated names wires."""
    is_at_home: bool = False
    """That side names none, and stands on the one or two that the text gives it."""


class SideReader:
    def __init__(self, definition: Definition, scope: Scope, options: Options) -> None:
        self.definition, self.statement = definition, definition.statement
        self.scope, self.options = scope, options
        self.spans = sides_with_values(self.statement)
        self.declared, self.unclear = (
            Declaration() if options.wires else declaration(self.statement, options.names or ())
        )
        self.setting = scope.setting_at(definition.position[0])
        self.wiring = Wiring(self.setting.dimensions if options.dims is None else ())
        if self.setting.given_wires and not options.wires:
            self.declared, self.unclear = Declaration(self.setting.given_wires)
        if self.setting.dimension > QUBIT and options.dims is None:
            self.wiring.evidence.d, self.wiring.evidence.d_is_dimension = self.setting.dimension, True
            self.wiring.revise()
        if options.dims is not None:
            with suppress(InputError):
                pin(self.wiring, [], options)
            self.wiring.revise()

    def read(self) -> Pass:
        last = self.wiring.until_settled(self._pass)
        if last.misfits:
            raise last.misfits[0]
        return last

    def nudged(self, span: Span, nudges: Nudges) -> Value:
        """One side again, with its decimals moved."""
        found = self._new_pass()
        found.evaluator.nudges = nudges
        return self._side(found, span)

    def wires(self, found: Pass) -> list[Wire]:
        """Those that some side acts on, in the order in which they were first named."""
        present = {wire for value in found.values.values() for wire in value.wires}
        return [wire for wire in self.wiring.evidence.named if wire in present]

    def declared_wires(self, evaluator: Evaluator) -> tuple[Wire, ...]:
        return evaluator.label(self.declared).wires if self.declared else ()

    def _new_pass(self) -> Pass:
        evaluator = Evaluator(self.options, self.scope, self.wiring, len(self.statement.notation.text))
        evaluator.values = parameter_values(self.options)
        return Pass(evaluator)

    def _pass(self) -> Pass:
        found = self._new_pass()
        if len(self.spans) == 1:
            found.values[self.spans[0]] = self._side(found, self.spans[0])
        else:
            self._readable_sides(found)
        if self.options.dims is not None:
            pin(self.wiring, self.wires(found), self.options)
        return found

    def _readable_sides(self, found: Pass) -> None:
        """A side that cannot be read is skipped with a note, if another remains."""
        for span in self.spans:
            try:
                with found.evaluator.tentatively():
                    found.values[span] = self._side(found, span)
            except LimitError:
                raise
            except InputError as error:
                found.errors[span] = error
        if not found.values:
            raise found.errors[self.spans[-1]]
        self._refuse_other_sizes(found)
        for span, error in found.errors.items():
            text = one_line(self.statement.text(span))
            if not re.search(r"\w", text):
                raise error
            found.evaluator.note(f"The side {shortened(text, 50)} cannot be read, and is not checked.")

    def _refuse_other_sizes(self, found: Pass) -> None:
        """A side that lacks a definition may yet be right. One of another size cannot be."""
        odd = [span for span, error in found.errors.items() if isinstance(error, SizesDiffer) or span in found.unplaced]
        in_strings = [span for span in found.values if span in found.widths]
        odd += [span for span in in_strings if found.widths[span] != found.widths[in_strings[0]]]
        if odd:
            error = SidesDiffer("This side of the equation differs from the others in size.")
            raise self.statement.error(odd[0], error)

    def _side(self, found: Pass, span: Span) -> Value:
        evaluator, position = found.evaluator, self.definition.position
        declared = self.declared_wires(evaluator)
        with evaluator.inside(position=position, within=(self.definition,), declared=declared):
            value = evaluator.side(self.statement, span)
            if home := stated_home(evaluator, self.statement, value):
                value = replace(value, home=home)
        found.is_labelled = bool(value.wires)
        is_overruled = bool(value.wires or declared or self.options.wires)
        found.is_at_home = value.home is not None and value.home.count <= 2 and not is_overruled
        self._refuse_unknown_wires(value, len(declared))
        if value.has_bare_factors and not any(letter.unit for letter in value.letters):
            found.widths[span] = value.width
        try:
            with evaluator.inside(position=position):
                value = on_default_wires(evaluator, value, declared)
        except NoProcess:
            found.unplaced.add(span)
            raise
        if value.shape != KET:
            value = Value(value.terms, dict.fromkeys(declared, OPERATOR) | dict(value.wires))
        if self.wiring.misfit is not None:
            found.misfits.append(self.statement.error(span, self.wiring.misfit))
            self.wiring.misfit = None
        return value

    def _refuse_unknown_wires(self, value: Value, declared_count: int) -> None:
        if self.options.dims is None:
            if value.is_scalar and not (declared_count or self.options.names):
                raise JustANumber("The expression does not show its size. Give --dims, as in --dims 2,2,2,2.")
            is_declared_as_a_space = self.declared and self.declared not in self.statement.left
            if is_declared_as_a_space and value.width > declared_count:
                self.unclear = self.declared
        if value.has_bare_factors and self.unclear:
            raise InputError(
                f"The wires {self.unclear[:60]} are not understood. Give them as in --wires A_I,B_I,A_O,B_O."
            )
