"""Which equation of a manuscript was asked for."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from ....core.errors import InputError, LimitError, unknown
from ..expressions.equation import WrittenOperator, read_equation
from ..expressions.errors import JustANumber
from ..expressions.names.scope import Definition, Intent
from ..expressions.notes import listed, one_line
from ..expressions.process_functions import read_process_function
from ..expressions.syntax.statements import compact
from ..options import Inapplicable, notes_on_comments
from .directives import NotTypeset
from .formulas import Formula, Unended
from .manuscript import Manuscript
from .plain_notes import writes_an_operator

_MOST_CANDIDATES = 40
"""Among more equations than this, the operator is not looked for."""


def _on_line(manuscript: Manuscript, numbers: list[int], line: int) -> list[int]:
    """In the main file, or else in an included one. A formula with text on the line comes first."""

    def rank(number: int) -> tuple[bool, bool] | None:
        formula = manuscript.formulas[number]
        lines, own = formula.text.split("\n"), line - formula.source.line(formula.start)
        is_included = formula.source is not manuscript.main and manuscript.options.variable is None
        return (is_included, not lines[own].strip()) if 0 <= own < len(lines) else None

    ranks = {number: found for number in numbers if (found := rank(number))}
    if not ranks:
        error = InputError(f"Line {line} is not in an equation.")
        raise error if manuscript.formulas[0].is_marked else Inapplicable.of("line", error)
    return [number for number, found in ranks.items() if found == min(ranks.values())]


def _marked_first(formulas: list[Formula], numbers: list[int]) -> list[int]:
    """Those in plain text are chosen only if none between delimiters may be an operator."""
    marked = [number for number in numbers if not formulas[number].is_plain]
    if any(not formulas[number].is_inline or writes_an_operator(formulas[number].text) for number in marked):
        return marked
    plain = [number for number in numbers if formulas[number].is_plain and writes_an_operator(formulas[number].text)]
    return plain or marked or numbers


def chosen_formulas(manuscript: Manuscript) -> list[int]:
    options, formulas = manuscript.options, manuscript.formulas
    is_chosen = (options.label, options.line, options.variable) != (None, None, None)
    for note in manuscript.notes:
        if isinstance(note, Unended) and not (is_chosen and note.spares_the_others):
            raise note.error
    numbers = list(range(len(formulas)))
    if options.label is not None:
        numbers = [number for number in numbers if options.label in formulas[number].labels]
        if not numbers:
            labels = [name for each in formulas for name in each.labels]
            error = unknown("equation label", options.label, labels)
            raise error if labels else Inapplicable.of("label", error)
    if options.line is not None:
        numbers = _on_line(manuscript, numbers, options.line)
    options.use("label", "line")
    if options.variable is None:
        numbers = _marked_first(formulas, numbers)
    if options.variable is None and options.line is None:
        numbers = [number for number in numbers if not formulas[number].is_inline] or numbers
    return numbers


def _display_of(manuscript: Manuscript, number: int) -> list[Definition]:
    """All equations of the display that holds this formula."""
    rows = manuscript.rows_of(manuscript.formulas[number].display)
    return [equation for row in rows for equation in manuscript.equations(row)]


def read_rule(manuscript: Manuscript, number: int) -> WrittenOperator | None:
    """The process function that the display states, if it is one."""
    try:
        equations = _display_of(manuscript, number)
    except InputError:
        return None
    options = manuscript.options_at(manuscript.formulas[number])
    return read_process_function(equations, options, manuscript.scope.setting_at(number))


def read_one(manuscript: Manuscript, equation: Definition, unused_values: bool = False) -> WrittenOperator:
    formula = manuscript.formulas[equation.position[0]]
    return read_equation(equation, manuscript.scope, manuscript.options_at(formula), unused_values)


def read_at(
    manuscript: Manuscript, equation: Definition, values: dict[str, str], respell: Callable[[str], str] | None = None
) -> WrittenOperator:
    """With these values beside the user's. ``respell`` changes its plain notation, and must keep the length."""
    if respell is not None:
        notation = replace(equation.statement.notation, text=respell(equation.statement.notation.text))
        equation = replace(equation, statement=replace(equation.statement, notation=notation))
    options = manuscript.options_at(manuscript.formulas[equation.position[0]])
    options = replace(options, values={**(options.values or {}), **values})
    return read_equation(equation, manuscript.scope, options, unused_values=True)


def _share_a_formula(equations: list[Definition]) -> bool:
    return len({each.position[0] for each in equations}) == 1


def several(equations: list[Definition]) -> InputError:
    first, second = (each.statement for each in equations[:2])
    if len({each.statement.place for each in equations}) == 1 or _share_a_formula(equations):
        names = ", ".join(each.statement.title or "one without a name" for each in equations[:12])
        message = f"{len(equations)} equations fit: {names}. Choose one as in --variable {first.title or 'W'}."
        return second.notation.source.error(second.start, message)
    lines = listed(each.statement.notation.source.line(each.statement.start) for each in equations)
    return InputError(f"{len(equations)} equations fit, at lines {lines}. Choose one with --label NAME or --line N.")


def _candidates(manuscript: Manuscript, numbers: list[int]) -> list[Definition]:
    equations, wanted = [], manuscript.options.variable
    for number in numbers:
        try:
            own = manuscript.equations(number)
            equations += [each for each in own if len(each.statement.sides) > 1] or own
        except InputError:
            if wanted is None:
                raise
    if not equations:
        raise InputError("The input is empty.")
    if wanted is None:
        return equations
    titles = [each.statement.title for each in equations]
    if not any(titles):
        manuscript.options.refuse("an expression", "variable")
    if compact(wanted) not in map(compact, titles):
        raise unknown("left-hand side", wanted, filter(None, titles))
    manuscript.options.use("variable")
    return [each for each, title in zip(equations, titles, strict=True) if compact(title) == compact(wanted)]


def _the_operator(manuscript: Manuscript, equations: list[Definition]) -> tuple[Definition, WrittenOperator]:
    """Of several equations, the one operator that the others only define parts of or remark on."""
    equations = [each for each in equations if each.intent is not Intent.CONDITION] or equations
    if len(equations) == 1:
        return equations[0], read_one(manuscript, equations[0])
    if len(equations) > _MOST_CANDIDATES:
        raise several(equations)
    # Beside R = …, an equation such as R² = R/2 is a remark on R.
    naming = {each.position[0] for each in equations if each.statement.name and not is_remark(each)}
    candidates = [each for each in equations if each.statement.name or each.position[0] not in naming]
    readings: dict[Definition, WrittenOperator] = {}
    errors: dict[Definition, InputError] = {}
    parts: set[Definition] = set()
    for equation in reversed(candidates):
        try:
            if equation not in parts and not is_remark(equation):
                readings[equation] = read_one(manuscript, equation, unused_values=True)
                parts.update(readings[equation].used)
                earlier = (each for each in candidates if each.position < equation.position)
                parts.update(each for each in earlier if each.may_be_a_condition and _mentions(equation, each))
        except LimitError:
            raise
        except JustANumber:
            pass
        except InputError as error:
            errors[equation] = error
            parts.update(other for other in candidates if other is not equation and _mentions(equation, other))
    left = [each for each in candidates if (each in readings or each in errors) and each not in parts]
    if _share_a_formula(left):
        left = [each for each in left if each in readings or each.statement.name] or left
    if len(left) != 1:
        raise several(left or equations)
    if left[0] in errors:
        raise errors[left[0]]
    if manuscript.options.values:
        return left[0], read_one(manuscript, left[0])  # Again, now refusing a value that it does not use.
    return left[0], readings[left[0]]


def _mentions(equation: Definition, other: Definition) -> bool:
    title = compact(other.statement.title).rstrip("⟩")
    return other.statement.name is not None and title in equation.statement.variables


def is_remark(equation: Definition) -> bool:
    """Such as tr W = 4 or q = 1/2, which --dims would turn into a multiple of the identity."""
    statement = equation.statement
    is_number = not any(letter.isupper() or letter in "|𝟙σρ⦃" for letter in statement.variables)
    return is_number and len(statement.sides) > 1 and not (statement.name and statement.name.base.isupper())


def _unused_beside(manuscript: Manuscript, equation: Definition, reading: WrittenOperator) -> list[str]:
    """Such as the tr W = 4 that follows W = …."""
    others = [each for each in manuscript.equations(equation.position[0]) if each not in (equation, *reading.used)]
    texts = "; ".join(one_line(each.statement.whole)[:40] for each in others[:4])
    return [f"Not used, and not checked: {texts}."] if others else []


def _on_namesakes(equation: Definition, reading: WrittenOperator, candidates: list[Definition]) -> Iterator[str]:
    """Of W = … and W = _{B_O}W, either may be the one that is meant."""
    title = equation.statement.title
    if equation.may_be_a_condition:
        for each in (each for each in reading.used if each.statement.name == equation.statement.name):
            yield (
                f"This equation may be a condition on the {title} of {each.statement.place}. Its right side is read. "
                "Choose the other with --label or --line."
            )
    for each in candidates:
        is_later_namesake = each.statement.name == equation.statement.name and each.position > equation.position
        if is_later_namesake and each.intent is Intent.CONDITION:
            yield (
                f"The equation for {title} on {each.statement.place} is read as a condition, and is not checked. "
                "If it gives a new value, choose it with --label or --line."
            )


def _with_origin(manuscript: Manuscript, formula: Formula, reading: WrittenOperator, origin: str) -> WrittenOperator:
    """With notes on where the operator stands, and on what the comments round it say."""
    notes, layout = list(reading.notes), reading.layout
    stated = manuscript.stated_layout(formula)
    notes += manuscript.options.notes_on_stated(stated and stated[1])
    if formula.is_marked:
        wires = [layout.wire_name(wire) for wire in layout.wires if layout.dims[wire] > 1]
        shown = " ".join(wires if len(wires) <= 16 else [*wires[:3], "…", wires[-1]])
        notes.insert(0, f"Read {origin}, on the wires {shown}.")
    else:
        notes += notes_on_comments(formula.source.text, stated)
    return replace(reading, notes=[*notes, *(note for note in manuscript.notes if not isinstance(note, NotTypeset))])


def read_chosen(manuscript: Manuscript) -> WrittenOperator:
    numbers = chosen_formulas(manuscript)
    first = manuscript.formulas[numbers[0]]
    is_one_display = all(manuscript.formulas[number].display == first.display for number in numbers)
    if is_one_display and (rule := read_rule(manuscript, numbers[0])):
        return _with_origin(manuscript, first, rule, f"the process function from {first.source.place(first.first)}")
    candidates = _candidates(manuscript, numbers)
    equation, reading = _the_operator(manuscript, candidates)
    notes = [*_on_namesakes(equation, reading, candidates), *_unused_beside(manuscript, equation, reading)]
    reading = replace(reading, notes=[*reading.notes, *notes])
    origin = f"{equation.statement.title or 'the formula'} from {equation.statement.place}"
    return _with_origin(manuscript, manuscript.formulas[equation.position[0]], reading, origin)
