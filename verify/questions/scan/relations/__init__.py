"""Every relation of a manuscript, in formulas or in words, checked against the text's own definitions."""

import re
from collections.abc import Iterator

from .....core.errors import InputError
from ....reading.manuscripts.manuscript import Manuscript
from ..operators import Operators
from ..statement import Checked
from . import spellings
from .chains import chains
from .checker import ChainChecker, Text
from .evaluator import WORK_OF_A_FILE_ON_PROCESSES, Budget
from .in_words import stated_in_words
from .wording import Wording

_AFTER_ITS_EQUATIONS = 10**6


def _of_formula(text: Text, number: int) -> Iterator[Checked]:
    manuscript, formula = text.manuscript, text.manuscript.formulas[number]
    if not re.search(r"[=<>≈≃≠≤≥≡≔⪰⪯⩽⩾≻\\]", formula.text):
        return
    try:
        equations = manuscript.equations(number)
        found = list(chains(equations[0].statement.notation, formula.start + len(formula.text))) if equations else []
    except InputError:
        return
    text.maps.update(filter(None, (spellings.replacement_symbol(each.statement) for each in equations)))
    for (start, end), chain in found:
        earlier = [each for each in equations if each.statement.sides[0][1] <= end]
        own = earlier[-1] if earlier and earlier[-1].statement.sides[0][1] >= start else None
        position = own.position if own else (number, len(earlier))
        yield from ChainChecker(text, chain, Wording.of(manuscript, number), position, own).checked()


def relations(manuscript: Manuscript, operators: Operators) -> Iterator[Checked]:
    """In reading order, once the operators are judged. A first definition says nothing, and yields nothing."""
    budget = Budget(WORK_OF_A_FILE_ON_PROCESSES) if operators.is_on_processes else Budget()
    text, worded = Text(manuscript, operators.values, operators.wires, budget), stated_in_words(manuscript)
    for number in range(len(manuscript.formulas)):
        checked = list(_of_formula(text, number))
        for stated in worded.get(number, ()):
            if not isinstance(stated, Checked):
                checked += ChainChecker(text, *stated, (number, _AFTER_ITS_EQUATIONS)).checked()
            elif operators.is_on_processes:
                checked.append(stated)
        if not manuscript.declarations.is_ignored(number):
            yield from checked
