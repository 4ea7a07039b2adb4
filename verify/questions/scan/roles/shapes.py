"""What the mere look of a formula shows about whether it writes down an operator, or a rule between bits."""

import re

from ....reading.expressions.syntax.statements import Statement, compact
from . import wording


def writes_an_operator(statement: Statement) -> bool:
    """An equation or a proportion with more on its right than other names and numbers."""
    is_explicit = re.search(r"[⟩⊗𝟙σ⦃IXYZ]|diag|tr|[A-Z].*[-+*⋆]", statement.variables)
    return (len(statement.sides) > 1 or "∝" in statement.whole) and bool(is_explicit)


def is_large(statement: Statement) -> bool:
    """It has a tensor power of six factors or more."""
    return bool(re.search(r"\^\(?⊗(?:[6-9]|\d\d)", statement.variables))


def may_stand_on_agents(statement: Statement) -> bool:
    return bool(re.search(r"[IXYZ𝟙]{4}|[A-C][_^][IO]", statement.variables))


def is_about_spaces(statement: Statement) -> bool:
    """Such as ℋ = ℋ_A ⊗ ℋ_B, or a bare X ∈ S or W ≥ 0."""
    is_bare_relation = len(statement.sides) == 1 and statement.tail[0] < statement.tail[1]
    return is_bare_relation or statement.whole.lstrip(" \n{").startswith("ℋ")


def announces_a_rule(before: str, formula: str) -> bool:
    """Equations between bits are often the winning condition of a game, which is no process."""
    is_named = re.search(r"(?i)lugano|\bprocess\b", before)
    is_strategy = r"\bprocess\b(?!.*process).*\b(?:answer|strateg|operation|appl[yi]|instrument|intervention|choos)"
    is_game = re.search(rf"(?is)\bgame|\bwins?\b|\bguess|{is_strategy}", before)
    has_inputs = re.search(r"(?<![a-z\\])i_\w.*=", compact(formula))
    return (
        bool((is_named and not is_game) or has_inputs) and wording.introduced(before) is not wording.Called.NO_PROCESS
    )
