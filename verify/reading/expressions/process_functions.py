"""A classical process, written as the rule that gives each agent's input from the outputs."""

import re
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from ....core import limits
from ....core.errors import InputError
from ....core.layout import Layout, default_names
from ....symbolic import Family, processes
from ..options import Options
from .equation import WrittenOperator, on_unused_dimensions
from .evaluate.evaluation import Evaluator
from .names.scope import UNDECLARED, Definition, Scope, Setting
from .syntax.lexer import split_at_commas
from .syntax.statements import Span, Statement, compact
from .tex.commands import BAR
from .wires.dimension_inference import Wiring

_VARIABLE = r"(?:[A-Z]_[IO]|[a-z](?:_[A-Za-z0-9])?)"
_ALPHABETS = ("abcdefg", "xyz", "uvw")
_NOT_CLASSICAL = re.compile("[|⟨⊗𝟙σ∑/]|(?<!_)[A-Z](?!_O)")
_INPUT = re.compile(r"([A-Z]_I|[a-zα-ω](?:_[A-Za-z0-9])?)(?:\([^()]*\))?")
"""With or without the arguments that it depends on."""
Rule = tuple[Statement, Span]


class _Function(NamedTuple):
    """Each list has one item for each agent."""

    agents: list[str]
    """Empty names where the variables show none."""
    outputs: list[str]
    rules: list[Rule]
    """The formulas for the inputs."""


def _listed(statement: Statement, span: Span) -> list[Span]:
    """The members of a tuple (…, …)."""
    text = statement.text(span)
    if not re.fullmatch(r"(?s)\s*\(.*\)\s*", text):
        return []
    start, spans = span[0] + text.index("(") + 1, []
    for member in split_at_commas(text.strip()[1:-1]):
        spans.append((start, start + len(member)))
        start += len(member) + 1
    return spans


def _family(variable: str) -> tuple[str, str]:
    """Its kind and its agent: o_A is of the kind o, and b the second of a, b, c."""
    letter, _, agent = variable.partition("_")
    if agent in ("I", "O"):
        return agent, letter
    if agent:
        return letter, agent
    alphabet = next((each for each in _ALPHABETS if letter in each), letter)
    return alphabet, str(alphabet.index(letter))


def _variables(text: str) -> list[str]:
    return re.findall(_VARIABLE, re.sub(f"mod|{BAR}", "", compact(text)))


def _of_outputs(outputs: list[str], rules: list[Rule]) -> _Function:
    return _Function([_family(name)[1] if "_" in name else "" for name in outputs], outputs, rules)


def _as_one_function(statement: Statement) -> _Function | None:
    """w(a, b, c) = (…, …, …), or (i_A, i_B) = (…, …)."""
    rules = [(statement, span) for span in _listed(statement, statement.sides[-1])]
    left = re.fullmatch(rf"(.*?)\(((?:{_VARIABLE},)+{_VARIABLE})\)", compact(statement.left))
    if left is None or len(names := left[2].split(",")) != len(rules):
        return None
    return _of_outputs(names, rules) if left[1] else _as_equations(names, rules)


def _as_equations(inputs: list[str], rules: list[Rule]) -> _Function | None:
    """One rule for each input, if the inputs are of one kind and the outputs of another."""
    kinds, agents = zip(*map(_family, inputs), strict=True)
    used = {name for statement, span in rules for name in _variables(statement.text(span))}
    sent = {_family(name)[0] for name in used} or ({"o"} if kinds[0] == "i" else set())
    if len(set(kinds)) > 1 or len(set(agents)) < len(agents) or len(sent) != 1 or kinds[0] in sent:
        return None
    kind = sent.pop()
    if kind == "O":
        outputs = [f"{agent}_O" for agent in agents]
    elif "_" in inputs[0]:
        outputs = [f"{kind}_{agent}" for agent in agents]
    else:
        outputs = [kind[int(agent) : int(agent) + 1] for agent in agents]
    if not used <= set(outputs):
        return None
    order = sorted(range(len(agents)), key=agents.__getitem__)
    names = [agents[k] if "_" in inputs[0] else "" for k in order]
    return _Function(names, [outputs[k] for k in order], [rules[k] for k in order])


def _as_arrow(statement: Statement) -> _Function | None:
    """w: (a, b) ↦ (…, …)."""
    left, arrow, _ = statement.whole.partition("↦")
    outputs = re.fullmatch(rf"(?:[^:]*:)?\(((?:{_VARIABLE},)+{_VARIABLE})\)", compact(left))
    start, end = statement.sides[0]
    rules = [(statement, span) for span in _listed(statement, (start + len(left) + 1, end))]
    if not (arrow and outputs) or len(rules) != outputs[1].count(",") + 1:
        return None
    return _of_outputs(outputs[1].split(","), rules)


def _recognised(statements: Sequence[Statement]) -> _Function | None:
    if len(statements) == len(statements[0].sides) == 1:
        return _as_arrow(statements[0])
    if any(len(each.sides) < 2 or _NOT_CLASSICAL.search(compact(each.text(each.sides[-1]))) for each in statements):
        return None
    if len(statements) == 1:
        return _as_one_function(statements[0])
    lefts = [_INPUT.fullmatch(compact(each.left)) for each in statements]
    if not all(lefts):
        return None
    return _as_equations([left[1] for left in lefts if left], [(each, each.sides[-1]) for each in statements])


def read_process_function(
    equations: Sequence[Definition], options: Options, setting: Setting = UNDECLARED
) -> WrittenOperator | None:
    """Σ_o |o⟩⟨o| ⊗ |w(o)⟩⟨w(o)|; ``None`` if the equations are not such a rule."""
    found = _recognised([each.statement for each in equations]) if equations else None
    if found is None:
        return None
    agents, outputs, rules = found
    names = options.names or (agents if all(name.isupper() for name in agents) else default_names(len(agents)))
    if options.dims and (given := Layout(options.dims).agents) != len(agents):
        raise InputError(f"The rule has {len(agents)} agents, but --dims has {given}.")
    layout = Layout(options.dims or (2, 2) * len(agents), names)
    limits.EXACT_DIMENSION.check(layout.dimension)
    evaluator, table = Evaluator(options, Scope(), Wiring(), 0), {}
    for sent in product(*map(range, layout.dims[1::2])):
        with evaluator.inside(bound=dict(zip(outputs, sent, strict=True)), modulus=max(2, *layout.dims)):
            table[sent] = [evaluator.side(statement, span).integer("An input") for statement, span in rules]
        for (statement, span), value, size in zip(rules, table[sent], layout.dims[0::2], strict=True):
            if not 0 <= value < size:
                message = f"This input can be {value}, but its wire has dimension {size}. Write ⊕, or give --dims."
                raise statement.notation.error(span[0], message)
    operator = processes.classical(lambda *sent: table[sent], layout)
    operator = operator.to_sum() if layout.dimension <= 64 else operator
    owners = ", ".join(f"{output} of {name}" for output, name in zip(outputs, layout.names, strict=True))
    note = f"Read as a process function, which gives each input from the outputs {owners}."
    if options.dims is None:
        note += " They are taken as bits. See --dims."
        if setting.dimension > 2:
            note += f" The dimension {setting.dimension} that the text gives to all wires is not used."
    notes = [note, *on_unused_dimensions(setting.dimensions, layout), *evaluator.notes]
    return WrittenOperator(layout, Family.constant(operator), notes, [], is_labelled=True)
