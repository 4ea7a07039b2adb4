"""``scan``: a verdict on every operator that a manuscript writes down."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

from ....core.errors import InputError
from ....numeric.workers.parallel import Progress
from ...reading.decoding import decode, read_bytes, tidy
from ...reading.expressions.equation import WrittenOperator
from ...reading.expressions.errors import JustANumber, NoProcess, SidesDiffer
from ...reading.expressions.names.scope import Definition
from ...reading.manuscripts.manuscript import Manuscript
from ...reading.manuscripts.selection import is_remark, read_at, read_one, read_rule
from ...reading.options import Options
from . import roles
from .assertions import assertions
from .findings import Entry
from .relations import relations
from .result import Scan
from .trials import tried
from .verdicts import judged


def _entry(manuscript: Manuscript, number: int, equation: Definition | None) -> Entry:
    """Where it stands, and how ``load`` would choose it."""
    formula = manuscript.formulas[number]
    line = formula.source.line(equation.statement.start if equation else formula.first)
    name = equation.statement.title if equation else ""
    label = formula.labels[0] if formula.labels else None
    return Entry(line, label, name or None, "skipped", "", file=formula.source.name or None)


def _rule(manuscript: Manuscript, number: int) -> Entry | None:
    formula, entry = manuscript.formulas[number], _entry(manuscript, number, None)
    if formula.display != number:
        return None
    is_claimed = roles.announces_a_rule(formula)
    try:
        reading = read_rule(manuscript, number)
    except InputError as error:
        return replace(entry.unread(error), _poses=True) if is_claimed else None
    return judged(entry, reading, roles.Role.PROCESS, formula) if reading and is_claimed else None


def _equation(
    manuscript: Manuscript, equation: Definition, used: set[str]
) -> tuple[Entry, WrittenOperator | None] | None:
    number, statement = equation.position[0], equation.statement
    formula, entry = manuscript.formulas[number], _entry(manuscript, number, equation)
    if roles.is_about_spaces(statement) or is_remark(equation):
        return None
    if formula.is_inline and not roles.writes_an_operator(statement):
        return None
    role = roles.role_of(statement, formula)
    is_claimed = role in (roles.Role.PROCESS, roles.Role.CALLED)
    try:
        reading = read_one(manuscript, equation, unused_values=True)
    except JustANumber:
        return None
    except NoProcess as error:
        reason = str(error) if is_claimed else "It is read, but not on the wires of agents."
        return replace(entry, status="skipped" if is_claimed else "operator", reason=reason, _poses=is_claimed), None
    except InputError as error:
        manuscript.count_runaway(error)
        poses = is_claimed and roles.writes_an_operator(statement)
        if isinstance(error, SidesDiffer) and poses:
            return replace(entry, status="invalid", reason=str(error), _poses=True), None
        skipped = replace(entry.unread(error), _poses=poses)
        if not poses:
            return None if formula.is_inline else (skipped, None)
        read = partial(read_at, manuscript, equation)
        return tried(skipped, error, read, partial(judged, entry, role=role, formula=formula)), None
    used |= reading.values
    if any(each.statement.name == statement.name for each in reading.used):
        role = roles.Role.OTHER  # As in W = L(W), which is a condition on any W.
    return judged(entry, reading, role, formula), reading


def _entries(manuscript: Manuscript, used: set[str], progress: Progress) -> Iterator[Entry]:
    found: dict[object, Entry] = {}
    rule_at = -1
    for number, formula in enumerate(manuscript.formulas):
        if progress is not None:
            progress(number, len(manuscript.formulas))
        if rule := _rule(manuscript, number):
            found[number], rule_at = rule, number
        if formula.display == rule_at:
            continue
        try:
            equations = manuscript.equations(number)
        except InputError as error:
            manuscript.count_runaway(error)
            if not formula.is_inline:
                found[number] = _entry(manuscript, number, None).unread(error)
            continue
        for equation in equations:
            if result := _equation(manuscript, equation, used):
                found[equation] = replace(result[0], _has_neighbours=len(equations) > 1 or formula.is_inline)
                _excuse_parts(found, *result)
    yield from found.values()


def _excuse_parts(found: dict[object, Entry], whole: Entry, reading: WrittenOperator | None) -> None:
    """A branch or a term of a process need not be one itself."""
    for part in reading.used if reading and whole.status in ("process", "family") else ():
        if part in found and found[part].status == "invalid" and found[part]._may_be_a_part:
            reason = f"It is a part of {whole.name or 'the process'} on line {whole.line}."
            found[part] = replace(found[part], status="operator", reason=reason, hints=[], _claims=())


def scan_manuscript(path: Path, options: Options, progress: Progress = None) -> Scan:
    """One manuscript, with the files that it includes."""
    data, used = read_bytes(path), set[str]()
    try:
        manuscript = Manuscript(tidy(decode(data, options.encoding)), options, path)
        entries = list(_entries(manuscript, used, progress))
        statements = [*relations(manuscript), *assertions(manuscript, entries)]
    except InputError as error:
        raise type(error)(f"{path}: {error}") from None
    return Scan(path, entries, manuscript.notes, options, statements, _values=frozenset(used))
