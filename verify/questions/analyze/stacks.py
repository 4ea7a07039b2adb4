"""The analysis of a superinstrument: that of its sum, but valid only if every element is positive."""

from dataclasses import dataclass, fields
from typing import Any

from ....core.verdicts import Answer, Violation
from ....numeric.accuracy.tolerance import all_of
from ...superinstrument import Superinstrument, element_faults
from ..hints import element_hints
from .result import Analysis


@dataclass(frozen=True, repr=False)
class StackAnalysis(Analysis):
    sum_valid: Answer = Answer.UNKNOWN

    @property
    def doubts(self) -> list[str]:
        assert isinstance(self.process, Superinstrument)
        return super().doubts + element_faults(self.process) * (self.process.positive is Answer.UNKNOWN)

    def to_json(self) -> dict[str, Any]:
        return super().to_json() | {"sum_valid": None if self.sum_valid is Answer.UNKNOWN else bool(self.sum_valid)}


def with_elements(of_sum: Analysis, stack: Superinstrument) -> StackAnalysis:
    found = {item.name: getattr(of_sum, item.name) for item in fields(Analysis)}
    found["valid"] = all_of([of_sum.valid, stack.positive])
    if stack.positive is Answer.NO:
        found["violations"] = [Violation("positivity", fault) for fault in element_faults(stack)] + of_sum.violations
    if of_sum.valid is Answer.YES and stack.positive is not Answer.YES:
        found["hints"] = ["The sum alone is a valid process, and the rest is about it.", *element_hints(stack)]
    return StackAnalysis(**found, sum_valid=of_sum.valid)
