"""A relation that fails, with the evidence on whether the text asserts it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from .....reading.expressions.names.scope import Definition, has_dyads
from .....reading.expressions.syntax.statements import without_scripts
from .....reading.manuscripts.manuscript import Manuscript
from ..comparison import Outcome, Side
from ..evaluator import RelationEvaluator
from ..wording import Wording


def is_of_a_number(definition: Definition) -> bool:
    name = definition.statement.name
    return bool(name and name.is_of_a_number) and not has_dyads(definition)


@dataclass(frozen=True)
class Failure:
    """A relation that fails for the objects last defined, with all the evidence on whether the text asserts it."""

    manuscript: Manuscript
    wording: Wording
    sides: Sequence[Side]
    sign: str
    outcome: Outcome
    evaluator: RelationEvaluator
    restated: Definition | None
    """The earlier definition of the name that is its left side."""
    is_about_itself: bool
    """That name recurs on the right."""
    may_run_on: bool
    is_disputed: bool
    """It needs a definition whose own sides differ, or that may have been a condition."""
    tried: frozenset[str] = frozenset()
    """Its one parameter, if that was given a value for a trial."""

    @property
    def free(self) -> set[str]:
        """The parameters to which neither the text nor the user has given a value."""
        return (self.evaluator.names - set(self.evaluator.values)) | self.tried

    @property
    def used(self) -> list[Definition]:
        return list(self.evaluator.used)

    @property
    def objects(self) -> list[Definition]:
        """The operators and kets among the definitions used."""
        return [each for each in self.used if not is_of_a_number(each)]

    @property
    def text(self) -> str:
        return " = ".join(side.text for side in self.sides)

    @property
    def formulas(self) -> str:
        """Its own sides, and the definitions that they need."""
        return " ".join([self.text, *(each.statement.variables for each in self.used)])

    @property
    def defined_letters(self) -> set[str]:
        return {each.statement.name.base for each in self.used if each.statement.name}

    @property
    def is_about_processes(self) -> bool:
        has_strings = re.search("(?=[XYZ]*I)[IXYZ]{4}", self.formulas)
        return bool(has_strings or re.search(r"[A-Z]_[{\s]*[IO]", self.formulas))

    @property
    def is_spelled_out(self) -> bool:
        """A side is a sum of Pauli terms on agents' wires and no more, as that of no general formula is."""
        has_terms = (len(side.value.terms) > 1 and not any(w.monomial for w in side.value.terms) for side in self.sides)
        has_no_names = (not self.defined_letters & set(without_scripts(side.text)) for side in self.sides)
        return self.is_about_processes and any(map(all, zip(has_terms, has_no_names, strict=True)))

    def since(self, definition: Definition) -> str:
        """The source between a definition and the relation."""
        formula, own = self.wording.formula, self.manuscript.formulas[definition.position[0]]
        return formula.visible[own.start + len(own.text) if own.source is formula.source else 0 : formula.start]
