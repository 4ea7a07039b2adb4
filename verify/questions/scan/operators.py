"""The verdict on each operator of a manuscript. What the words say decides what is evaluated."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from ....core.errors import InputError
from ....numeric.workers.parallel import Progress
from ...reading.expressions.equation import WrittenOperator
from ...reading.expressions.errors import JustANumber, NoProcess, SidesDiffer
from ...reading.expressions.names.scope import Definition
from ...reading.expressions.wires.labels import Wire
from ...reading.manuscripts.declarations import Kind
from ...reading.manuscripts.manuscript import Manuscript
from ...reading.manuscripts.selection import is_remark, read_at, read_one, read_rule
from .doubts import Surroundings
from .findings import Entry
from .roles import Mentions, Role, shapes
from .roles.evidence import Topic
from .trials import tried
from .verdicts import described, judged

_IGNORED = "A comment says to ignore it."
_LARGEST_KEPT = 64


class Operators:
    def __init__(self, manuscript: Manuscript) -> None:
        self._manuscript, self._mentions = manuscript, Mentions(manuscript)
        self._found: dict[Definition | int, Entry] = {}
        self.values: set[str] = set()
        """The parameters whose given values were used."""
        self.wires: dict[Definition, tuple[Wire, ...]] = {}
        """Those of each valid process, with the ones that its formula leaves out."""
        self.readings: dict[Definition, WrittenOperator] = {}
        """Of the small valid processes, so that they are not read again."""

    @property
    def is_on_processes(self) -> bool:
        return self._mentions.topic is Topic.PROCESSES

    def entries(self, progress: Progress = None) -> list[Entry]:
        manuscript, rule_at = self._manuscript, -1
        for number, formula in enumerate(manuscript.formulas):
            if progress is not None:
                progress(number, len(manuscript.formulas))
            if formula.display == number and (rule := self._rule(number)):
                self._found[number], rule_at = rule, number
            if formula.display != rule_at:
                self._add_equations(number)
        return list(self._found.values())

    def notes(self) -> Iterator[str]:
        """On each comment that calls something a process where no operator was found."""
        numbers = {key if isinstance(key, int) else key.position[0] for key in self._found}
        for each in self._manuscript.declarations:
            if each.kind in (Kind.PROCESS, Kind.GIVEN_WIRES) and numbers.isdisjoint(each.reach):
                yield f"The comment on {each.place} has no effect, since its formula writes down no operator."

    def _place(self, number: int, equation: Definition | None = None) -> Entry:
        """Where it stands, and how ``load`` would choose it."""
        formula = self._manuscript.formulas[number]
        line = formula.source.line(equation.statement.start if equation else formula.first)
        name = equation.statement.title if equation else ""
        label = formula.labels[0] if formula.labels else None
        return Entry(line, label, name or None, "skipped", "", file=formula.source.name or None)

    def _surroundings(self, number: int) -> Surroundings:
        return Surroundings(self._manuscript, number, *self._mentions.around(number))

    def _is_marked(self, number: int) -> bool:
        return self._manuscript.declarations.latest(number, Kind.PROCESS) is not None

    def _rule(self, number: int) -> Entry | None:
        """A process function, if the display is one and poses as one."""
        before, text = self._mentions.around(number)[0], self._manuscript.formulas[number].text
        poses = self._mentions.topic is not Topic.OTHER and shapes.announces_a_rule(before, text)
        if not (poses or self._is_marked(number)) or self._manuscript.declarations.is_ignored(number):
            return None
        try:
            reading = read_rule(self._manuscript, number)
        except InputError as error:
            return replace(self._place(number).unread(error), _poses=True)
        return reading and judged(self._place(number), reading, self._surroundings(number))

    def _add_equations(self, number: int) -> None:
        is_inline = self._manuscript.formulas[number].is_inline
        try:
            equations = self._manuscript.equations(number)
        except InputError as error:
            if not is_inline or self._is_marked(number):
                self._found[number] = replace(self._place(number).unread(error), _poses=self._is_marked(number))
            return
        for equation in equations:
            statement = equation.statement
            if shapes.is_about_spaces(statement) or is_remark(equation):
                continue
            is_of_interest = not is_inline or shapes.writes_an_operator(statement) or self._is_marked(number)
            if is_of_interest and (entry := self._equation(equation)):
                shares_its_line = not entry.label and self._manuscript.shares_a_line(number)
                has_neighbours = len(equations) > 1 or is_inline or shares_its_line
                self._found[equation] = replace(entry, _has_neighbours=has_neighbours)

    def _equation(self, equation: Definition) -> Entry | None:
        number = equation.position[0]
        entry, role = self._place(number, equation), Role(self._mentions.evidence(equation))
        entry = replace(entry, _is_a_relation=not role.evidence.is_a_name)
        if self._manuscript.declarations.is_ignored(number):
            reason = (
                _IGNORED if self._manuscript.formulas[number].is_typeset else "It stands after the end of the document."
            )
            return replace(entry, reason=reason, _poses=role.poses)
        if not role.is_worth_reading(shapes.is_large(equation.statement)):
            is_listed = role.weight >= 0 and shapes.may_stand_on_agents(equation.statement)
            return None if equation.is_inline else replace(entry, reason=role.why_not, _on_agents=is_listed)
        try:
            reading = read_one(self._manuscript, equation, unused_values=True)
        except JustANumber:
            return None
        except NoProcess as error:
            if role.poses:
                return replace(entry, reason=str(error), _poses=True)
            return replace(entry, status="operator", reason="It is read, but not on the wires of agents.")
        except InputError as error:
            self._manuscript.count_runaway(error)
            return self._unread(entry, equation, role, self._manuscript.explained(error))
        self.values |= reading.values
        entry = self._verdict(entry, equation, role, reading)
        if entry.status in ("process", "family"):
            self._excuse_parts(entry, reading)
            if reading.layout.dimension <= _LARGEST_KEPT:
                self.readings[equation] = reading
            if reading.is_labelled and not reading.unmarked:
                layout = reading.layout
                self.wires[equation] = tuple(
                    Wire(layout.names[k // 2], k % 2) for k in layout.wires if layout.dims[k] > 1
                )
        return entry

    def _unread(self, entry: Entry, equation: Definition, role: Role, error: InputError) -> Entry | None:
        if not (role.poses and (role.is_called_a_process or shapes.writes_an_operator(equation.statement))):
            return None if equation.is_inline else entry.unread(error)
        if isinstance(error, SidesDiffer):
            return replace(entry, status="invalid", reason=str(error), _poses=True)
        read, judge = partial(read_at, self._manuscript, equation), partial(self._verdict, entry, equation, role)
        found = tried(replace(entry.unread(error), _poses=True), error, read, judge)
        # A comment with dims is about what its display arrives at, and need not fit the earlier rows.
        has_dims = self._manuscript.stated_layout(self._manuscript.formulas[equation.position[0]])
        return replace(found, _may_be_a_part=True) if has_dims and found.status == "skipped" else found

    def _verdict(self, entry: Entry, equation: Definition, by_words: Role, reading: WrittenOperator) -> Entry:
        role, entry = by_words.once_read(equation, reading), described(entry, reading)
        set_aside = replace(entry, status="operator", reason=role.why_not)
        if not role.evidence.agents:
            reason = "No wire is marked as an input or an output. Analyse it with --dims."
            return replace(entry, reason=reason, _poses=True) if role.poses else set_aside
        if not role.is_worth_judging:
            return set_aside
        found = judged(entry, reading, self._surroundings(equation.position[0]))
        if role.poses or found.status in ("process", "family"):
            lacks_weight = any(violation.kind == "trace" for violation in found.violations)
            return replace(
                found, _may_be_a_part=found._may_be_a_part or (lacks_weight and not role.is_called_a_process)
            )
        if found.status == "invalid" and not role.is_denied:
            return replace(set_aside, reason=f"{role.why_not} As a process it would be invalid. {found.reason}")
        return set_aside

    def _excuse_parts(self, whole: Entry, reading: WrittenOperator) -> None:
        """A branch or a term of a process need not be one itself."""
        for part in reading.used:
            entry = self._found.get(part)
            if entry and entry.status in ("invalid", "skipped") and entry._may_be_a_part:
                reason = f"It is a part of {whole.name or 'the process'} on line {whole.line}."
                self._found[part] = replace(entry, status="operator", reason=reason, hints=[], _cause=None, _claims=())
