"""One equation, read as an operator with its layout and with a note on each choice."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

from ....core.errors import InputError, LimitError, unknown
from ....core.layout import Layout, default_names
from ....symbolic import Family, Number, Operator
from ....symbolic.numbers.algebraic import ZERO
from ..options import Inapplicable, Options
from . import rounded_sides
from .evaluate.evaluation import Evaluator
from .names.scope import Definition, Scope
from .names.symbols import STATE_LETTERS
from .scalars import parameter_names, parameter_values, refuse_pi
from .syntax.lexer import BRACED
from .syntax.statements import Span, Statement, compact, without_scripts
from .tex.commands import PROSE, SCRIPT_LETTERS
from .tex.source_positions import SizesDiffer
from .values.as_operators import as_operator
from .values.words import KET, OPERATOR, PI, Value
from .wires import layouts
from .wires.dimension_inference import Wiring
from .wires.labels import NO_SIDE, OUTPUT, Wire, as_label
from .wires.layouts import NoProcess

T = TypeVar("T")
_PASSES = 8
_ROUNDED = "A rounded side agrees to its digits. The verdict is about the side before it."
_EXPANDED = "The side after ≈ has parameters, and is not checked. The verdict is about the side before it."


class JustANumber(NoProcess):
    """The formula names no wire and has no factor."""


@dataclass(frozen=True)
class WrittenOperator:
    layout: Layout
    family: Family[Operator]
    notes: list[str]
    used: list[Definition]
    is_ket: bool = False
    is_labelled: bool = False
    has_agents: bool = True
    """Some wire is marked as an input or an output, or the factors fill the usual wires."""
    values: frozenset[str] = frozenset()
    """The parameters whose given values it used."""
    unmarked: tuple[str, ...] = ()
    """The wires that are marked neither as input nor as output."""
    has_idle_unmarked: bool = False
    """One of them carries only the identity, so it may be no wire at all."""
    has_assumed_dimensions: bool = False
    """No factor shows the dimension of some wire."""


def _refuse_other_relations(statement: Statement, span: Span) -> None:
    """A side that only names the operator is not parsed, but the ! of W != … must not pass for part of the name."""
    name = re.sub(r"\([^()]*\)", lambda match: " " * len(match[0]), without_scripts(statement.text(span)))
    ends_a_ket = "|" in name
    if sign := re.search(rf"[≠≢≉≮≯⩽⩾∝¬\u0338]|[!?⟨{'' if ends_a_ket else '⟩'}]\s*$|[/^]$", name):
        raise statement.notation.error(
            span[0] + sign.start(), "This is not an equation. Write = or give the operator alone."
        )


def _sides(statement: Statement) -> tuple[Span, ...]:
    """Those with a value. A left-hand side has one only if it is a formula that names no operator."""
    notation, (tail, end) = statement.notation, statement.tail
    if tail < end and (len(statement.sides) == 1 and not re.match(r"∈|≥\s*0", statement.text(statement.tail))):
        raise notation.error(tail, "This is not an equation. Write = or give the operator alone.")
    for span in statement.sides[:-1]:
        _refuse_other_relations(statement, span)
    left, start = statement.left, statement.sides[0][0]
    called = re.fullmatch(r"(?s)([^(\[]+)[(\[]\s*([α-ω])\s*[)\]]", left)
    is_map = called and (called[2] in STATE_LETTERS or called[1][0] in (*SCRIPT_LETTERS.values(), "Λ"))
    if called and is_map and called[2] in statement.variables and called[1][0] not in "W𝒲":
        raise NoProcess(
            str(notation.error(start, f"This defines a map by what it does to {called[2]}. Give its Choi matrix."))
        )
    if statement.name or len(statement.sides) == 1:
        return statement.right_sides
    bare = re.sub(rf"(?!\^[{{\s]*-?\d)[_^]\s*(?:{BRACED}|\([^()]*\)|.)|(?<=\w)\s*\([^()]*\)", "", left)
    if not re.search(r"[-+*·/⊗√∑]|(?<!\w)\d|[IXYZ]{2}|\\\w+ .*\w", bare):
        return statement.right_sides
    if re.search(r"[UVWρ]", bare):
        raise notation.error(start, "The left-hand side is more than a name. Solve the equation for the operator.")
    return statement.sides


def _declared(statement: Statement, options: Options) -> tuple[str, str]:
    """The label of W^{A_I B_I A_O B_O} or of ∈ L(A_I ⊗ A_O); or else one that looks like wires, and is not understood.

    Other scripts, as in W_{OCB} or W^{A≺B}, only name the operator.
    """
    name, unclear = statement.name, ""
    outer = re.sub(r"(?s)^\s*(?:tr|Tr)\s*_\s*" + f"(?:{BRACED}|.)", "", statement.left)
    scripts = list(name.scripts) if name else [each[1:-1] for each in re.findall(rf"[_^]\s*({BRACED})", outer)]
    space = re.fullmatch(r"(?s)∈[^(]*\((.*)\)\s*", statement.text(statement.tail))
    for script in scripts + ([re.sub(f"[H{SCRIPT_LETTERS['H']}]\\s*[_^]", "", space[1])] if space else []):
        label = None if re.search("[≺⟨→]", script) else as_label(script, options.names or ())
        is_own = name or script not in scripts or (outer == statement.left and len(scripts) == 1)
        if label and label.has_sides and len(label.wires) > 1 and is_own:
            return script, ""
        letters = tuple(compact(script).replace(",", ""))
        shuffled = tuple(sorted(letters)) == default_names(min(26, len(letters))) != letters
        if shuffled or (len(re.findall(r"[A-Za-z]\s*[_']", script)) > 1 and not re.search("[≺⟨→]", script)):
            unclear = unclear if label and label.has_sides else script
    return "", unclear


def until_settled(wiring: Wiring, attempt: Callable[[], T]) -> T:
    """Evaluate again until the evidence about the wires changes nothing."""
    for _ in range(_PASSES):
        wiring.begin()
        try:
            result = attempt()
        except LimitError:
            raise
        except InputError:
            if wiring.revise():
                continue
            raise
        except RecursionError:
            raise LimitError("The formula is nested too deeply. Give its parts names.") from None
        if not wiring.revise():
            return result
    raise InputError("The dimensions of the wires cannot be inferred. Give --dims.")


class _Reader:
    def __init__(self, definition: Definition, scope: Scope, options: Options) -> None:
        self.definition, self.statement, self.scope, self.options = definition, definition.statement, scope, options
        self.sides = _sides(self.statement)
        self.declared, self.unclear = ("", "") if options.wires else _declared(self.statement, options)
        self.wiring = Wiring()
        self.is_labelled = self.dropped_a_side = False
        if options.dims is not None:
            with suppress(InputError):
                layouts.pin(self.wiring, [], options)
            self.wiring.revise()

    def located(self, span: Span, error: InputError) -> InputError:
        text = self.statement.text(span)
        return self.statement.notation.error(span[0] + len(text) - len(text.lstrip()), str(error), type(error))

    def side(self, evaluator: Evaluator, span: Span) -> Value:
        declared = evaluator.label(self.declared).wires if self.declared else ()
        with evaluator.inside(position=self.definition.position, within=(self.definition,)):
            value = evaluator.side(self.statement, span)
        self.is_labelled = bool(value.wires)
        if value.is_scalar and self.options.dims is None and not (declared or self.options.names):
            raise JustANumber("The expression does not show its size. Give --dims, as in --dims 2,2,2,2.")
        is_space = self.declared and self.declared not in self.statement.left
        if is_space and value.width > len(declared) and self.options.dims is None:
            self.unclear = self.declared
        if value.has_bare_factors and self.unclear:
            raise InputError(
                f"The wires {self.unclear[:60]} are not understood. Give them as in --wires A_I,B_I,A_O,B_O."
            )
        with evaluator.inside(position=self.definition.position):
            value = self.settled(evaluator, span, value, declared)
        if value.shape != KET:
            value = Value(value.terms, dict.fromkeys(declared, OPERATOR) | dict(value.wires))
        if self.wiring.misfit is not None:
            self.misfits.append(self.located(span, self.wiring.misfit))
            self.wiring.misfit = None
        return value

    def settled(self, evaluator: Evaluator, span: Span, value: Value, declared: Sequence[Wire]) -> Value:
        """Remembers how many unlabelled factors the side has, and whether they fit any wires."""
        if value.has_bare_factors and not any(letter.unit for letter in value.letters):
            self.widths[span] = value.width
        try:
            return layouts.settled(evaluator, value, declared)
        except NoProcess:
            self.unplaced.add(span)
            raise

    def refuse_other_sizes(self, errors: list[tuple[Span, InputError]], values: dict[Span, Value]) -> None:
        """A side that lacks a definition may yet be right. One of another size cannot be."""
        misfits = [span for span, error in errors if isinstance(error, SizesDiffer) or span in self.unplaced]
        widths = [self.widths[span] for span in values if span in self.widths]
        misfits += [span for span in values if span in self.widths and self.widths[span] != widths[0]]
        if misfits:
            raise self.located(misfits[0], SidesDiffer("This side of the equation differs from the others in size."))

    def attempt(self) -> tuple[Evaluator, dict[Span, Value]]:
        """The sides that can be read. One that cannot is skipped with a note, if another remains."""
        evaluator, values, errors = self.evaluator(), {}, []
        self.misfits: list[InputError] = []
        self.widths: dict[Span, int] = {}
        self.unplaced: set[Span] = set()
        for span in self.sides:
            try:
                if len(self.sides) == 1:
                    values[span] = self.side(evaluator, span)
                else:
                    with evaluator.tentatively():
                        values[span] = self.side(evaluator, span)
            except LimitError:
                raise
            except InputError as error:
                errors.append((span, error))
        if not values:
            raise errors[-1][1]
        self.refuse_other_sizes(errors, values)
        for span, error in errors:
            text = " ".join(self.statement.text(span).split())
            if not re.search(r"\w", text):
                raise error
            evaluator.note(f"The side {text[:50]}{'…' * (len(text) > 50)} cannot be read, and is not checked.")
        if self.options.dims is not None:
            layouts.pin(self.wiring, self.wires(values), self.options)
        return evaluator, values

    def wires(self, values: dict[Span, Value]) -> list[Wire]:
        present = {wire for value in values.values() for wire in value.wires}
        return [wire for wire in self.wiring.evidence.named if wire in present]

    def trace(self, evaluator: Evaluator, value: Value, wires: list[Wire]) -> Number:
        """Over these wires, with the parameters at 0."""
        if value.shape == KET:
            return sum((a * a.conjugate() for word, a in value.terms.items() if not word.monomial), ZERO)
        traced = evaluator.algebra.trace(value, {wire: self.wiring.dimension(wire) for wire in wires})
        return traced.scalar("A trace").terms.get((), ZERO)

    def require_agreement(
        self, evaluator: Evaluator, sides: dict[Span, Value], operator: Callable[[Value], Family[Operator]]
    ) -> None:
        """For two sides that are not exactly equal."""
        (first, before), (span, value) = sides.items()
        if not (rounded_sides.is_rounded(self.statement, span) or evaluator.is_approximate):
            raise self.located(span, SidesDiffer("This side of the equation differs from the one before it."))
        self.dropped_a_side = True
        # The decimals of the later side are the rounded ones, if it has any.
        rounded = span if rounded_sides.nudges_for(self.statement.text(span)) else first
        nudges, miss = rounded_sides.nudges_for(self.statement.text(rounded)), operator(value) - operator(before)
        if miss.degree and rounded == first and not evaluator.is_approximate:
            return evaluator.note(_EXPANDED)
        written = operator(sides[rounded])
        moves = [operator(self.nudged_side(rounded, each)) - written for each in nudges]
        finest = float(min((unit for each in nudges for unit in each.values()), default=0))
        by_terms = not any(letter.unit for letter in sides[rounded].letters)
        if not rounded_sides.agree(miss * (1 if rounded == span else -1), moves, finest, by_terms):
            message = "This side of the equation differs from the one before it, by more than its digits explain."
            raise self.located(span, SidesDiffer(message))
        return evaluator.note(_ROUNDED)

    def nudged_side(self, span: Span, nudges: rounded_sides.Nudges) -> Value:
        evaluator = self.evaluator()
        evaluator.nudges = nudges
        return self.side(evaluator, span)

    def evaluator(self) -> Evaluator:
        evaluator = Evaluator(self.options, self.scope, self.wiring, len(self.statement.notation.text))
        evaluator.values = parameter_values(self.options)
        return evaluator

    def read(self, unused_values: bool) -> WrittenOperator:
        evaluator, values = until_settled(self.wiring, self.attempt)
        if self.misfits:
            raise self.misfits[0]
        wires, last = self.wires(values), list(values.values())[-1]
        for value in values.values():
            if len(set(value.wires.values())) > 1 or not (value.shape.has_ket or value.is_scalar):
                raise NoProcess("The expression has a bra without its ket, or a ket without its bra.")
        if sent := [wire for wire in wires if wire in evaluator.free_wires and wire.side == OUTPUT]:
            raise InputError(f"What stands on {sent[0]} is not defined. Only a state on an input may be left free.")
        trace = self.trace(evaluator, last, wires)
        arrangement = layouts.arranged(self.wiring, wires, self.options, trace, self.scope.speaks_of_combs)
        operator = partial(as_operator, evaluator.algebra, arrangement=arrangement, wiring=self.wiring)
        families, kept = [], {}
        for span, value in values.items():
            family = operator(value)
            refuse_pi(family)
            if families and families[-1] != family:
                self.require_agreement(evaluator, kept | {span: value}, operator)
            else:
                families.append(family)
                kept = {span: value}
        if not unused_values and (unused := sorted(set(evaluator.values) - evaluator.names)):
            error = unknown("parameter", unused[0], sorted(evaluator.names - {PI}))
            raise Inapplicable.of("values", error, parameter_names(self.options)[unused[0]])
        self.options.use("values")
        notes = ["Read |w⟩ as |w⟩⟨w|."] * (last.shape == KET) + self.notes(evaluator, wires) + arrangement.notes
        has_agents = any(wire.side != NO_SIDE for wire in wires) or self.options.dims is not None
        used, given = list(evaluator.used), frozenset(evaluator.values) & evaluator.names
        is_ket = last.shape == KET
        unmarked = [wire for wire in wires if wire.side == NO_SIDE and self.options.dims is None]
        touched = {wire for word in last.terms for (wire, _), _ in word.placed}
        return WrittenOperator(
            arrangement.layout,
            families[-1],
            notes,
            used,
            is_ket=is_ket,
            is_labelled=self.is_labelled,
            has_agents=has_agents,
            values=given,
            unmarked=tuple(map(str, unmarked)),
            has_assumed_dimensions=any(wire not in self.wiring.facts.dimensions for wire in wires),
            has_idle_unmarked=not touched.issuperset(unmarked),
        )

    def notes(self, evaluator: Evaluator, wires: list[Wire]) -> list[str]:
        wiring, notation, notes = self.wiring, self.statement.notation, []
        if taken := [f"{each.statement.title} from {each.statement.place}" for each in evaluator.used]:
            numbers = any(name.base.islower() and not name.kind for d in evaluator.used if (name := d.statement.name))
            more = ", …" * (len(taken) > 12)
            notes.append(f"Taken: {', '.join(taken[:12])}{more}." + " --set overrides a number." * numbers)
        notes += evaluator.notes
        if wiring.facts.first_index:
            notes.append("No ket holds 0, so kets are counted from 1. Larger --dims would count them from 0.")
        if assumed := [str(wire) for wire in wiring.assumed if wire not in wiring.facts.dimensions]:
            names = ", ".join(assumed[:12]) + ", …" * (len(assumed) > 12)
            notes.append(f"Assumed to have dimension {wiring.facts.usual}: {names}. See --dims.")
        grown = {wire: wiring.dimension(wire) for wire in wires if wire not in wiring.pinned}
        if shown := [f"{wire} {size}" for wire, size in grown.items() if size > 2]:
            notes.append(f"Dimensions, from the factors on each wire: {', '.join(shown[:12])}. See --dims.")
        written = notation.source.text[notation.origin(self.statement.sides[0][0]) : notation.origin(self.sides[-1][1])]
        if re.search(r"≈|\\approx", written) and not self.dropped_a_side:
            notes.append("The equation says ≈, yet its numbers are read as exact. See --numeric and --tolerance.")
        if self.options.wires and (own := _declared(self.statement, self.options)[0]) and not self.is_labelled:
            notes.append(f"--wires replaces the wires {compact(own)[:60]} that the equation lists.")
        declared = evaluator.label(self.declared).wires if self.declared else ()
        if declared and (unlisted := [wire for wire in wires if wire.whole not in [each.whole for each in declared]]):
            notes.append(f"The equation lists its wires, but also acts on {layouts.listed(unlisted)}.")
        tail = self.statement.text(self.statement.tail)
        remarks = [*[tail] * (not (self.declared and tail.startswith("∈"))), *self.statement.remarks]
        if shown := "; ".join(filter(None, (" ".join(each.replace(PROSE, " ").split()) for each in remarks))):
            notes.append(f"What follows the last side is not checked: {shown[:80]}{'…' * (len(shown) > 80)}")
        return notes


class SidesDiffer(InputError):
    """Two sides of an equation can both be read, and are not equal."""


def read_equation(
    definition: Definition, scope: Scope, options: Options, unused_values: bool = False
) -> WrittenOperator:
    """A value for a parameter that the equation lacks is an error, unless ``unused_values``."""
    return _Reader(definition, scope, options).read(unused_values)
