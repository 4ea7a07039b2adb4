"""One equation, read as an operator with its layout and with a note on each choice."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial

from .....core.errors import InputError, unknown
from .....core.layout import Layout
from .....symbolic import Family, Number, Operator
from .....symbolic.numbers.algebraic import ZERO
from ...options import Inapplicable, Options
from ..errors import NoProcess, SidesDiffer
from ..evaluate.evaluation import Evaluator
from ..names.scope import Definition, Scope
from ..notes import DimensionFromTheText, listed, one_line, other_reading, shortened
from ..scalars import parameter_names
from ..syntax.statements import compact
from ..tex.commands import ABOUT_EQUAL, PROSE
from ..values.as_operators import as_operator
from ..values.words import KET, PI, Value
from ..wires.dimension_inference import QUBIT, Wiring
from ..wires.labels import NO_SIDE, OUTPUT, StatedDimension, Wire
from ..wires.layouts import arranged
from .agreement import WrittenSide, common_operator, written_side
from .left_side import declaration
from .sides import Pass, SideReader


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
    may_be_rounded: bool = True
    """It has a decimal, a computed angle or a given value. Otherwise it is meant exactly."""
    side: WrittenSide | None = field(default=None, compare=False)
    """Kept only for an equation that may be rounded, since it holds on to all that was evaluated."""

    @property
    def is_numbered(self) -> bool:
        """Its unmarked wires are called 0, 1, 2, …."""
        return bool(self.unmarked) and all(map(str.isdecimal, self.unmarked))

    @property
    def is_numbered_comb(self) -> bool:
        return self.is_numbered and self.layout.agents > 2


def read_equation(
    definition: Definition, scope: Scope, options: Options, unused_values: bool = False
) -> WrittenOperator:
    """A value for a parameter that the equation lacks is an error, unless ``unused_values``."""
    reader = SideReader(definition, scope, options)
    found = reader.read()
    evaluator, wiring, wires = found.evaluator, reader.wiring, reader.wires(found)
    _refuse_open_wires(found, wires)

    last = list(found.values.values())[-1]
    # An equation that lists its wires itself is not given more.
    setting = replace(reader.setting, wires=()) if reader.declared or not found.is_labelled else reader.setting
    setting = replace(setting, has_no_other_wires=found.is_at_home)
    arrangement = arranged(wiring, wires, options, _trace(evaluator, last, wires), scope.speaks_of_combs, setting)
    operator = partial(as_operator, evaluator.algebra, arrangement=arrangement, wiring=wiring)
    try:
        span, family, has_approximation = common_operator(reader, found, operator)
    except SidesDiffer as error:
        if doubt := other_reading(evaluator.notes):
            raise InputError(f"{error}\n{doubt}") from None
        raise
    if not unused_values:
        _refuse_unused_values(evaluator)
    options.use("values")

    notes = ["Read |w⟩ as |w⟩⟨w|."] if last.shape == KET else []
    notes += [*_on_definitions(list(evaluator.used)), *evaluator.notes, *_on_dimensions(wiring, wires)]
    notes += _on_stated_dimensions(reader, arrangement.layout, wires)
    if _says_about_equal(reader) and not has_approximation:
        notes.append("The equation says ≈, yet its numbers are read as exact. See --numeric and --tolerance.")
    notes += [*_on_declared_wires(reader, found, wires), *_on_unchecked_text(reader), *arrangement.notes]

    unmarked = [wire for wire in wires if wire.side == NO_SIDE and options.dims is None]
    may_be_rounded = _may_be_rounded(reader, evaluator)
    return WrittenOperator(
        arrangement.layout,
        family,
        notes,
        list(evaluator.used),
        is_ket=last.shape == KET,
        is_labelled=found.is_labelled or found.is_at_home,
        has_agents=any(wire.side != NO_SIDE for wire in wires) or options.dims is not None,
        values=frozenset(evaluator.values) & evaluator.names,
        unmarked=tuple(map(str, unmarked)),
        has_idle_unmarked=not last.touched_wires.issuperset(unmarked),
        may_be_rounded=may_be_rounded,
        side=written_side(reader, found, operator, span) if may_be_rounded else None,
        has_assumed_dimensions=any(wire not in wiring.facts.dimensions for wire in wires),
    )


def _may_be_rounded(reader: SideReader, evaluator: Evaluator) -> bool:
    statements = [reader.statement, *(each.statement for each in evaluator.used)]
    has_decimal = any(re.search(r"\.\d|\de-\d", each.whole) for each in statements)
    return has_decimal or evaluator.is_approximate or bool(evaluator.values) or _says_about_equal(reader)


def _refuse_open_wires(found: Pass, wires: list[Wire]) -> None:
    for value in found.values.values():
        if len(set(value.wires.values())) > 1 or not (value.shape.has_ket or value.is_scalar):
            raise NoProcess("The expression has a bra without its ket, or a ket without its bra.")
    if sent := [wire for wire in wires if wire in found.evaluator.free_wires and wire.side == OUTPUT]:
        raise InputError(f"What stands on {sent[0]} is not defined. Only a state on an input may be left free.")


def _refuse_unused_values(evaluator: Evaluator) -> None:
    if unused := sorted(set(evaluator.values) - evaluator.names):
        error = unknown("parameter", unused[0], sorted(evaluator.names - {PI}))
        raise Inapplicable.of("values", error, parameter_names(evaluator.options)[unused[0]])


def _trace(evaluator: Evaluator, value: Value, wires: list[Wire]) -> Number:
    """Over these wires, with the parameters at 0."""
    if value.shape == KET:
        return sum((a * a.conjugate() for word, a in value.terms.items() if not word.monomial), ZERO)
    traced = evaluator.algebra.trace(value, {wire: evaluator.wiring.dimension(wire) for wire in wires})
    return traced.scalar("A trace").terms.get((), ZERO)


def _says_about_equal(reader: SideReader) -> bool:
    notation = reader.statement.notation
    start, end = notation.origin(reader.statement.sides[0][0]), notation.origin(reader.spans[-1][1])
    return any(spelling in notation.source.text[start:end] for spelling in ABOUT_EQUAL)


def _on_definitions(used: list[Definition]) -> Iterator[str]:
    if not used:
        return
    taken = listed(f"{each.statement.title} from {each.statement.place}" for each in used)
    names = filter(None, (each.statement.name for each in used))
    has_numbers = any(name.base.islower() and not name.kind for name in names)
    yield f"Taken: {taken}. --set overrides a number." if has_numbers else f"Taken: {taken}."


def _on_dimensions(wiring: Wiring, wires: list[Wire]) -> Iterator[str]:
    if wiring.facts.first_index:
        yield "No ket holds 0, so kets are counted from 1. Larger --dims would count them from 0."
    if assumed := [wire for wire in wiring.assumed if wire not in wiring.facts.dimensions]:
        yield f"Assumed to have dimension {wiring.facts.usual}: {listed(assumed)}. See --dims."
    given = wiring.stated | wiring.pinned
    if grown := [wire for wire in wires if given.get(wire) != wiring.dimension(wire) > QUBIT]:
        sizes = listed(f"{wire} {wiring.dimension(wire)}" for wire in grown)
        yield f"Dimensions, from the factors on each wire: {sizes}. See --dims."


def _sizes_for(wires: tuple[Wire, ...], layout: Layout) -> set[int]:
    """Those that a dimension with this subscript may stand for. Empty if the operator lacks one of the wires."""
    if not wires:
        return {*layout.dims, layout.input_dimension, layout.output_dimension, layout.dimension}
    sizes = {1}
    for wire in wires:
        if wire.agent not in layout.names or wire != wire.whole:
            return set()
        d_in, d_out = layout.dims[2 * layout.agent(wire.agent) :][:2]
        own = {d_in, d_out, d_in * d_out} if wire.side == NO_SIDE else {d_out if wire.side == OUTPUT else d_in}
        sizes = {size * factor for size in sizes for factor in own}
    return sizes


def _not_used(stated: StatedDimension, layout: Layout) -> str:
    return f"The {stated} is not used: the dims are {','.join(map(str, layout.dims))}. See --dims."


def on_unused_dimensions(dimensions: Iterable[StatedDimension], layout: Layout) -> Iterator[str]:
    for stated in dimensions:
        if (sizes := _sizes_for(stated.wires, layout)) and stated.size not in sizes:
            yield _not_used(stated, layout)


def _on_stated_dimensions(reader: SideReader, layout: Layout, wires: list[Wire]) -> Iterator[str]:
    wiring = reader.wiring
    for stated in reader.setting.dimensions:
        wire, size, sizes = stated.wire, stated.size, _sizes_for(stated.wires, layout)
        if wire and (wire in wiring.removed or (wire in wires and not sizes)):
            sizes = {wiring.dimension(wire)}  # An inner wire or a part, which the layout does not show.
        if sizes and size not in sizes:
            yield _not_used(stated, layout)
        elif sizes and size != QUBIT and wire in wiring.stated and wire not in wiring.evidence.exact:
            yield DimensionFromTheText(f"The {stated} is used. See --dims.")


def _on_declared_wires(reader: SideReader, found: Pass, wires: list[Wire]) -> Iterator[str]:
    options = reader.options
    own = declaration(reader.statement, options.names or ()).wires if options.wires else ""
    if own and not found.is_labelled:
        yield f"--wires replaces the wires {compact(own)[:60]} that the equation lists."
    if reader.setting.given_wires and not options.wires:
        yield f"A comment gives the wires {reader.setting.given_wires}."
    declared = {wire.whole for wire in reader.declared_wires(found.evaluator)}
    if declared and (unlisted := [wire for wire in wires if wire.whole not in declared]):
        yield f"The equation lists its wires, but also acts on {listed(unlisted)}."


def _on_unchecked_text(reader: SideReader) -> Iterator[str]:
    statement = reader.statement
    tail = statement.text(statement.tail)
    tail_gave_the_wires = reader.declared and tail.startswith("∈")
    unchecked = statement.remarks if tail_gave_the_wires else (tail, *statement.remarks)
    texts = (one_line(text.replace(PROSE, " ")) for text in unchecked)
    if shown := "; ".join(filter(None, texts)):
        yield f"What follows the last side is not checked: {shortened(shown, 80)}"
