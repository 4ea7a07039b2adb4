"""Whether an operator poses as a process, from all the evidence. This is the second pass of ``scan``."""

from dataclasses import dataclass, replace
from functools import cached_property

from ....reading.expressions.equation import WrittenOperator
from ....reading.expressions.names.scope import Definition
from .evidence import Evidence, Mentions, Topic
from .rules import ENOUGH, MOST_FROM_THE_FORM, RULES, Rule
from .wording import Called

__all__ = ["Mentions", "Role"]


@dataclass(frozen=True)
class Role:
    evidence: Evidence

    @cached_property
    def rules(self) -> list[Rule]:
        return [rule for rule in RULES if rule.applies(self.evidence)]

    @property
    def weight(self) -> int:
        return sum(rule.weight for rule in self.rules)

    @property
    def is_denied(self) -> bool:
        """The text says that it is no process, or only supposes that it is one."""
        return self.evidence.says(Called.NO_PROCESS) and not self.evidence.is_marked

    @property
    def poses(self) -> bool:
        """If it is invalid, that is a finding."""
        return self.weight >= ENOUGH and not self.is_denied

    @property
    def is_called_a_process(self) -> bool:
        return self.evidence.is_marked or self.evidence.says(Called.PROCESS)

    def is_worth_reading(self, is_large: bool) -> bool:
        """If its form could still make it a process. In a text on processes, also if it is cheap to list."""
        return self.weight + MOST_FROM_THE_FORM >= ENOUGH or not (is_large or self.evidence.topic is Topic.OTHER)

    @property
    def is_worth_judging(self) -> bool:
        """It poses, or it has the form of a process and the words just fall short."""
        has_the_form = self.evidence.agents > 1 and self.evidence.is_normalised
        return self.weight >= ENOUGH or (has_the_form and self.weight == ENOUGH - 1)

    def once_read(self, equation: Definition, reading: WrittenOperator) -> "Role":
        recurs = any(each.statement.name == equation.statement.name for each in reading.used)
        return Role(replace(self.evidence, reading=reading, refers_to_itself=recurs))

    def _finding(self, rule: Rule) -> str:
        return rule.finding.format(noun=self.evidence.noun)

    @property
    def why_not(self) -> str:
        if self.is_denied:
            return "The text says that it is no process."
        against = [self._finding(rule) for rule in sorted(self.rules, key=lambda rule: rule.weight) if rule.weight < 0]
        return f"It is not presented as a process: {', and '.join(against[:2]) or 'no sentence calls it one'}."

    def __str__(self) -> str:
        rows = [f"{rule.weight:+} {self._finding(rule)}" for rule in self.rules]
        return "\n".join([*rows, "It poses as a process." if self.poses else self.why_not])
