"""Kets, bras and double kets."""

import re
from collections.abc import Sequence
from functools import lru_cache, reduce
from itertools import groupby, permutations, product
from math import factorial, prod
from typing import NamedTuple

from .....core import limits
from .....core.errors import InputError, LimitError
from .....core.layout import prime_factors
from .....symbolic.numbers.algebraic import ONE
from ..errors import Fault, Spoiled
from ..names import references
from ..notes import BellStateAssumed
from ..syntax.lexer import BRA, BRACED, KET, split_at_commas
from ..syntax.statements import Name, compact, ket_name
from ..tex.commands import MARKS
from ..values import gates
from ..values.words import KET as KET_SHAPE
from ..values.words import OPEN, OPERATOR, Letter, Value, Word, entries
from ..wires.labels import Wire
from .context import Context

_PIECES = re.compile(f"{KET}|{BRA}")
_ONE_SYMBOL = re.compile(rf"[-+]i(?![_\w])|¬?\s*(?:{BRACED}|[^\s{MARKS}])[{MARKS}]?(?:_\s*(?:{BRACED}|\w))?[{MARKS}]?")
_FREE_STATE = re.compile(r"([α-ορ-ωΦΨ]|psi|phi)(?:[0-9']*|in|[ct])")
"""Such as ψ, φ_1 or ψ_in."""
_IDENTITIES = ("1", "I", "𝟙", "id", "Id", "ℐ")
_INPUT_FIRST = "|M⟩⟩ is read as Σ_j |j⟩ ⊗ M|j⟩, with the input first. Define |M⟩⟩ in the text for the other convention."


class Piece(NamedTuple):
    """One ket or bra of a run."""

    is_ket: bool
    is_double: bool
    inside: str


@lru_cache(maxsize=4096)
def pieces(token: str) -> tuple[Piece, ...]:
    return tuple(
        Piece(is_ket=text[0] == "|", is_double=bool(re.search(r"⟩\s*⟩$|^⟨\s*⟨", text)), inside=text.strip("|⟨⟩ \n"))
        for text in _PIECES.findall(token)
    )


def run_of_kets(context: Context, token: str) -> Value:
    """Kets side by side are a tensor product, and so are bras. A label is for each such group."""
    groups = []
    for is_ket, members in groupby(pieces(str(token)), key=lambda piece: piece.is_ket):
        group = reduce(context.algebra.beside, _kets(context, list(members)))
        groups.append(group if is_ket else context.algebra.adjoint(group))
    return reduce(context.algebra.multiply, groups)


def _kets(context: Context, members: list[Piece]) -> list[Value]:
    """One ket alone knows the wires that it is for. Several know theirs only if there is one wire for each."""
    target = context.frame.target
    if len(members) == 1:
        return [_ket(context, members[0])]
    values = []
    for k, member in enumerate(members):
        with context.inside(target=(target[k],) if len(target) == len(members) else (), cut=0):
            values.append(_ket(context, member))
    # Where a named ket brings wires of its own, the label is for the others.
    if target and any(value.wires for value in values) and (bare := [value for value in values if value.width]):
        rest = context.wiring.place(reduce(context.algebra.beside, bare), target)
        return [*(value for value in values if not value.width), rest]
    return values


def _ket(context: Context, piece: Piece) -> Value:
    _, is_double, inside = piece
    text = compact(inside)
    is_index = text.isdecimal() or text in context.frame.bound
    if not is_double and text in _IDENTITIES and not is_index:
        context.note(f"|{text}⟩ is read as the vector of the identity, Σ_j |j⟩|j⟩. Define it in the text if it is not.")
    if (is_double or not is_index) and (own := _defined(context, inside, is_double)) is not None:
        return own
    if text in _IDENTITIES and (is_double or not is_index or _is_identity_vector(context)):
        return identity_vector(context)
    if is_double:
        return _double_ket(context, context.read(_as_product(context, inside)))
    return _built_in(context, inside)


def _as_product(context: Context, inside: str) -> str:
    """|XZ⟩⟩ between two qubits holds a matrix product."""
    letters, target = compact(inside), context.frame.target
    if len(target) != 2 or not re.fullmatch("[XYZ]{2,}", letters) or context.wiring.dimension(target[0]) > 2:
        return inside
    context.note(f"|{letters}⟩⟩ is read as the matrix product {'·'.join(letters)}. Write ⊗ for a tensor product.")
    return "·".join(letters)


def _is_identity_vector(context: Context) -> bool:
    target = context.frame.target
    if len(target) != 2 or target in context.wiring.facts.counted:
        return False
    context.note("|1⟩ on two wires is read as the vector of the identity, Σ_j |j⟩|j⟩. For a basis state write |0,1⟩.")
    return True


def _defined(context: Context, inside: str, is_double: bool) -> Value | None:
    """The manuscript's own ket. Its wires are renamed to those of the label."""
    try:
        name = ket_name(inside, "⟩⟩" if is_double else "⟩")
    except Fault:
        return None
    if isinstance(given := context.values.get(name.base), str):
        context.names.add(name.base)
        return context.read(given)
    label = _waiting_label(context)
    own = range(len(name.scripts))
    bases = _IDENTITIES if is_double and name.base in _IDENTITIES else [name.base]
    with context.inside(renamed={}):
        names = (name._replace(base=base, scripts=(*name.scripts, *label)) for base in bases)
        reference = next(filter(None, (references.find(context, each, own) for each in names)), None)
    if reference is None:
        return None
    try:
        value = references.value_of(context, reference, [context.read(each) for each in name.arguments])
    except Spoiled as error:
        if isinstance(error, LimitError) or not (is_double or compact(inside) in gates.QUBIT_STATES):
            raise
        statement = reference.definition.statement
        context.note(f"The definition of {statement.title} on {statement.place} cannot be read. The usual one is used.")
        return None
    return _as_ket(value)


def _waiting_label(context: Context) -> tuple[str, ...]:
    """The wires that the ket is for, as a script of its name."""
    target = context.frame.target
    return (" ".join(f"{wire}," for wire in target),) if target else ()


def _as_ket(value: Value) -> Value:
    if value.shape != KET_SHAPE:
        raise InputError("This ket is defined as something that is not a ket.")
    return Value(value.terms, value.wires, is_string=True, home=value.home)


def _halves(context: Context) -> tuple[Sequence[Wire], Sequence[Wire]]:
    """The wires that a double ket joins. One name alone must be an agent, which the next pass knows."""
    target, cut = context.frame.target, context.frame.cut
    if len(target) == 1:
        context.wiring.evidence.agents.add(target[0].agent)
    if not cut and len(target) % 2:
        raise InputError("A double ket joins two sets of wires. Put a comma between them, as in |𝟙⟩⟩^{A_O, B_I F}.")
    cut = cut or len(target) // 2
    return target[:cut], target[cut:]


def identity_vector(context: Context) -> Value:
    """Σ_j |j⟩|j⟩, in the dimension of the wires that it is for."""
    wiring = context.wiring
    if not context.frame.target:
        size = wiring.facts.usual
        context.note(f"A double ket without a label is taken in dimension {size}. Label its wires to change that.")
        return _pairs(context, size)
    first, second = _halves(context)
    if len(first) == len(second):
        wiring.evidence.ties.update(zip(first, second, strict=True))
    sizes = [prod(map(wiring.needed, half)) for half in (first, second)]
    if sizes[0] != sizes[1]:
        wiring.report_misfit(
            f"A double ket joins {' '.join(map(str, first))}, of dimension {sizes[0]}, to "
            f"{' '.join(map(str, second))}, of dimension {sizes[1]}. Check --dims."
        )
    if len(first) == len(second) == 1:
        return _pairs(context, min(sizes))  # Without labels yet, since an operator may act on it first.
    limits.EXACT_DIMENSION.check(min(sizes))
    terms = []
    for j in range(min(sizes)):
        ket = Value.string([Letter(True, j, OPEN)])
        left, right = (wiring.place(ket, half, observe=False) for half in (first, second))
        terms.append(context.algebra.multiply(left, right))
    return context.algebra.add(terms)


def _pairs(context: Context, size: int) -> Value:
    limits.EXACT_DIMENSION.check(size)
    context.algebra.spend(size)
    return Value({Word((), (Letter(True, j, OPEN),) * 2): ONE for j in range(size)}, is_string=True)


def _double_ket(context: Context, operator: Value) -> Value:
    """By the manuscript's own rule, such as |U⟩⟩ = (U ⊗ 𝟙)|𝟙⟩⟩, if it has one that can be read."""
    for base in context.scope.bases("⟩⟩")[:20]:
        is_generic = re.fullmatch("[A-HJ-W]", base) and not operator.wires
        reference = references.find(context, Name("⟩⟩", base, _waiting_label(context))) if is_generic else None
        if reference and base in reference.definition.statement.variables:
            reference.bound[base] = Value(operator.terms, is_named=True)
            try:
                return _as_ket(references.value_of(context, reference))
            except LimitError:
                raise
            except InputError:
                continue
    return vectorised(context, operator)


def vectorised(context: Context, operator: Value) -> Value:
    """|M⟩⟩ = Σ_j |j⟩ ⊗ M|j⟩."""
    algebra = context.algebra
    if operator.wires:
        if OPERATOR in operator.wires.values():
            raise InputError("A double ket needs two wires for each of its operator's. Label the ket, as in |X⟩⟩^{AB}.")
        bras = [wire for wire, shape in operator.wires.items() if shape.has_bra]
        return algebra.adjoint(operator, conjugate=False, only=bras)
    if operator.is_scalar or operator.shape != OPERATOR:
        raise InputError("A double ket holds an operator, as in |𝟙⟩⟩ or |X⟩⟩.")
    if not operator.has_bare_factors:
        weight = Value.of((Word(word.monomial), value) for word, value in operator.terms.items())
        return algebra.multiply(weight, identity_vector(context))
    target, pairs = context.frame.target, []
    usual = context.wiring.dimension(target[0]) if len(target) == 2 * operator.width else 2
    for word, coefficient in operator.terms.items():
        algebra.spend(prod(1 if letter.unit else letter.size or usual for letter in word.bare))
        for choice in product(*(entries(letter, letter.size or usual) for letter in word.bare)):
            indices = [column for _, _, column in choice] + [row for _, row, _ in choice]
            letters = (Letter(True, j, OPEN, x.size) for j, x in zip(indices, word.bare * 2, strict=True))
            pairs.append((Word(word.monomial, tuple(letters)), prod((a for a, _, _ in choice), start=coefficient)))
    vector, half = Value.of(pairs, is_string=True), operator.width
    other = Value.of((word._replace(bare=word.bare[half:] + word.bare[:half]), a) for word, a in pairs)
    if not any(algebra.add([vector, other.scaled(sign)]).is_zero for sign in (1, -1)):
        context.note(_INPUT_FIRST)  # For a symmetric or antisymmetric M, both conventions give one projector.
    return vector


def basis_ket(context: Context, index: int) -> Value:
    context.wiring.evidence.indices.add(index)
    if index < 0:
        raise InputError("A ket's index is negative. Write it modulo the dimension, with \\bmod.")
    return Value.string([Letter(True, max(0, index - context.wiring.facts.first_index), OPEN)])


def free_state(context: Context, name: str, shown: str) -> Value:
    context.note(f"{shown} is not defined, so the state |0⟩ is taken for it. Give another as in --set '{name}=|+>'.")
    context.free_wires.update(context.frame.target)
    return Value.string([Letter(True, 0, OPEN)] * max(1, len(context.frame.target)))


def _built_in(context: Context, inside: str) -> Value:
    text = re.sub(r"[\s{}^_]", "", context.substituted(inside) if re.search("[±∓]", inside) else inside)
    bell = text.lower().replace("phi", "φ").replace("psi", "ψ")
    if bell in gates.BELL_STATES:
        note = f"|{text}⟩ is the Bell state of norm 1. Define it in the text for another convention."
        context.note(BellStateAssumed(note))
        return gates.qubit_state(gates.BELL_STATES[bell])
    if text in gates.QUBIT_STATES and not context.mentions_index(text):
        return gates.qubit_state(gates.QUBIT_STATES[text])
    if text in gates.STATE_NAMES and not context.mentions_index(text):
        usual = gates.STATE_NAMES[text]
        context.note(f"|{text}⟩ is read as |{usual}⟩. Define it in the text for another convention.")
        return _of_index(context, usual)[0]
    free = _FREE_STATE.fullmatch(text)
    if free and not context.mentions_index(text):
        return free_state(context, free[1], f"|{compact(inside)}⟩")
    if (rank := _rank_of_an_order(context, inside)) is not None:
        return Value.string([Letter(True, rank, OPEN)])
    parts = split_at_commas(inside)
    if len(parts) == 1:
        parts = _juxtaposed(context, inside)
    kets = [ket for part in parts for ket in _of_index(context, part)]
    if len(kets) == 1 < len(context.frame.target) and text != "1":
        context.wiring.evidence.counted.add(context.frame.target)
    return reduce(context.algebra.tensor, kets)


def _rank_of_an_order(context: Context, inside: str) -> int | None:
    """|(2,1,3)⟩ or |B≺A⟩ on a control: one basis state for each order of the agents."""
    text = compact(context.substituted(inside))
    if len(context.frame.target) != 1 or not re.fullmatch(r"\(\d(?:,\d){1,4}\)|[A-Z](?:[≺→][A-Z]){1,4}", text):
        return None
    order = tuple(re.findall(r"\w", text))
    is_complete = text[0] != "(" or sorted(order) == list("12345"[: len(order)])
    if len(set(order)) < len(order) or not is_complete:
        return None
    context.note("Kets that name orders are the basis states 0, 1, …, with the orders sorted. Write digits otherwise.")
    context.wiring.evidence.exact.setdefault(context.frame.target[0], factorial(len(order)))
    return list(permutations(sorted(order))).index(order)


def _juxtaposed(context: Context, inside: str) -> list[str]:
    """|01⟩ and |jk⟩ have a factor for each symbol, but |j + k⟩ is one number."""
    while re.fullmatch(BRACED, inside := inside.strip()):
        inside = inside[1:-1]
    target, text = context.frame.target, compact(inside)
    symbols = _ONE_SYMBOL.findall(inside)
    has_index = context.mentions_index(inside)
    outside_braces = re.sub(BRACED, "", inside)
    # Signs alone, as in |+-⟩, are states.
    calculates = re.search("[⊕∧∨(·*/]|mod", outside_braces) or (has_index and re.search("[-+]", outside_braces))
    if len(symbols) < 2 or calculates:
        return [inside]
    if len(target) != 1:
        return symbols
    size = context.wiring.facts.dimensions.get(target[0])
    primes = prime_factors(size or 1)
    has_a_site_for_each = len(primes) == len(symbols) and len(set(primes)) == 1
    if has_a_site_for_each:
        return symbols
    if text.isdecimal():
        is_one_index = size and len(text) < 9 and text[0] != "0" and int(text) < size
        return [text] if is_one_index else symbols
    if not has_index:
        return symbols
    if not (size or re.search(f"[¬{MARKS}]", inside)):
        context.wiring.report_misfit(
            f"|{text}⟩ on one wire may be a product or {len(symbols)} factors. Put · or a comma between the indices."
        )
    return [inside]


def _of_index(context: Context, part: str) -> list[Value]:
    text = compact(part)
    known = context.frame.bound.get(text)
    if isinstance(known, tuple):
        return [basis_ket(context, digit) for digit in known]
    text = known if isinstance(known, str) else text
    if text in gates.QUBIT_STATES and not context.mentions_index(text):
        return [gates.qubit_state(gates.QUBIT_STATES[text])]
    try:
        return [basis_ket(context, context.integer(part, "A ket's index"))]
    except LimitError:
        raise
    except InputError:
        is_name_of_a_state = re.match("[φψχξηΦΨa-z]_", text)
        if context.mentions_index(part) and not is_name_of_a_state:
            raise
    raise InputError(
        f"The state {text[:40]!r} is not known. Define it in the text or with --set, or write digits, ±, ±i, Φ± or Ψ±."
    )
