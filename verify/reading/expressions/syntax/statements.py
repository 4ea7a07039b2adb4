"""A formula cut into its equations, each equation into its sides, and the name that it defines."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple

from .....core import limits
from .....core.errors import InputError
from ...spelling import Brackets
from ..errors import Fault
from ..tex.commands import DEFINES_THE_RIGHT, GAP, MARKS, MATRIX_CLOSE, MATRIX_OPEN, PROSE, SCRIPT_LETTERS
from ..tex.notation import Notation
from ..wires.labels import is_partial_transpose
from .lexer import BRA, BRACED, KET, closing, script_end, script_text, tokens

Span = tuple[int, int]

_DIRAC = rf"(?!.[^⟩|]{{0,99}}=)(?:{KET}|{BRA})"
"""A ket or bra, whose commas part nothing. A bar that is soon followed by = starts none, as in P(a|x = 0)."""
_BRACKETS = Brackets(rf"[(\[{{{MATRIX_OPEN}]", rf"[)\]}}{MATRIX_CLOSE}]", ignored=_DIRAC)
_MARK = f"=+|[,;{PROSE}{GAP}≤≥∈]"
RELATIONS = "=≤≥∈"
_LONGEST_LEFT_SIDE = 40
"""In characters, for an equation that follows another after only a wide space."""


@lru_cache(maxsize=4096)
def compact(text: str) -> str:
    return re.sub(r"[{}\s]", "", text)


class Name(NamedTuple):
    """As in W, R_1, W^{A_I A_O}, f(x, y) or |w_k⟩."""

    kind: str
    """Empty, or the ⟩ or ⟩⟩ that closes a ket."""
    base: str
    scripts: tuple[str, ...] = ()
    arguments: tuple[str, ...] = ()

    @property
    def is_of_a_number(self) -> bool:
        """By its letter: a small one other than ρ, outside a ket."""
        return not self.kind and self.base.islower() and self.base != "ρ"


def ket_name(inside: str, kind: str) -> Name:
    inside = inside.strip()
    while inside[:1] == "{" and closing(inside, 0) == len(inside):
        inside = inside[1:-1].strip()
    base = re.match(r"(?s).[^_^(+\-±']*|", inside)
    assert base is not None
    scripts, arguments, at = [], (), base.end()
    while at < len(inside):
        if inside[at] == "(":
            end = closing(inside, at)
            arguments = tuple(map(compact, inside[at + 1 : end - 1].split(",")))
        else:
            end = script_end(inside, at + 1) if inside[at] in "_^" else at + 1
            scripts += filter(None, [script_text(inside[at:end])])
        at = end
    return Name(kind, compact(base[0]), tuple(scripts), arguments)


def _operates(script: str) -> bool:
    """A dagger, a transpose or a power, with its ^ or _. These are never part of a name."""
    text = script_text(script)
    is_power = re.fullmatch(r"\^(?:-\d+|[2-9]|1/2)", compact(script))
    return bool(is_power) or text in ("†", "T", "*") or is_partial_transpose(text)


def name_in(text: str, is_latex: bool) -> Name | None:
    """``None`` if the text is more than a name."""
    try:
        head, *rest = [token for token in tokens(text, is_latex) if token.type not in ("_LC", "_RC")]
        scripts = [token for token in rest if token.type == "SCRIPT"]
        script_texts = tuple(map(script_text, scripts))
        others = "".join(token for token in rest if token.type != "SCRIPT")
        if head.type == "DIRAC" and re.fullmatch(KET, head) and not others:
            name = ket_name(head.strip("|⟩ "), "⟩" * head.count("⟩"))
            return name._replace(scripts=name.scripts + script_texts)
    except (Fault, InputError, ValueError):
        return None
    if head.type != "SYMBOL" or any(map(_operates, scripts)):
        return None
    if not others:
        return Name("", str(head), script_texts)
    is_list_of_arguments = re.fullmatch(r"\((?:[a-zα-ω],)*[a-zα-ω]\)", others)
    return _function_name(text, is_latex) if is_list_of_arguments else None


def _function_name(text: str, is_latex: bool) -> Name | None:
    """As W^{(1)}(p, q), whose arguments are in its last brackets."""
    before, _, after = text.rpartition("(")
    arguments, _, after = after.partition(")")
    name = name_in(before + after, is_latex)
    return name and name._replace(arguments=tuple(map(compact, arguments.split(","))))


@dataclass(frozen=True, eq=False)
class Statement:
    """One chain of equal sides."""

    notation: Notation
    sides: tuple[Span, ...]
    tail: Span
    """What follows the last side, such as ≥ 0 or ∈ L(H)."""
    remarks: tuple[str, ...] = ()
    """Later pieces of the formula that are no equations, such as the range of a parameter."""

    def text(self, span: Span) -> str:
        return self.notation.text[span[0] : span[1]]

    @property
    def whole(self) -> str:
        return self.text((self.sides[0][0], self.tail[1]))

    def _first_character(self, span: Span) -> int:
        return span[1] - len(self.text(span).lstrip())

    def error(self, span: Span, error: InputError | str) -> InputError:
        """Points at the first character of this side."""
        return self.notation.error(self._first_character(span), error)

    @property
    def start(self) -> int:
        """The offset in the source."""
        return self.notation.origin(self._first_character(self.sides[0]))

    @property
    def place(self) -> str:
        return self.notation.source.place(self.start)

    def _name_on(self, side: int) -> Name | None:
        name = name_in(self.text(self.sides[side]), self.notation.is_latex)
        is_pauli_string = name is not None and re.fullmatch("[IXYZ𝟙]{2,}", name.base)
        return None if is_pauli_string else name

    @cached_property
    def _named_side(self) -> tuple[Name | None, int]:
        """The name that is defined, and the index of its side: the first, or the last in |0⟩ + |1⟩ =: |v⟩."""
        if len(self.sides) == 1:
            return None, 0
        if name := self._name_on(0):
            return name, 0
        if self.notation.was_spelled(self.sides[-2][1], DEFINES_THE_RIGHT) and (name := self._name_on(-1)):
            return name, -1
        return None, 0

    @property
    def name(self) -> Name | None:
        return self._named_side[0]

    @property
    def left(self) -> str:
        """The side that names the value, if there is one."""
        return self.text(self.sides[self._named_side[1]]).strip() if len(self.sides) > 1 else ""

    @property
    def title(self) -> str:
        """The left-hand side for a person, without its wires."""
        label_of_wires = rf"[_^]\s*(?=[{{\s]*[A-Z]\s*[_^][{{\s]*[IOio12]){BRACED}"
        text = re.sub(label_of_wires, "", self.left)
        text = re.sub(r"([_^])\{+([^{}]*)\}+", _with_fewest_braces, text)
        return re.sub(r"\s+|\{\}", "", text).replace("^†", "†")[:60]

    @property
    def right_sides(self) -> tuple[Span, ...]:
        if len(self.sides) == 1:
            return self.sides
        return self.sides[:-1] if self._named_side[1] else self.sides[1:]

    @property
    def space(self) -> str:
        """The wires of ∈ L(H_{A_I} ⊗ H_{A_O}), if that follows the last side."""
        space = re.fullmatch(r"(?s)∈[^(]*\((.*)\)\s*", self.text(self.tail))
        return re.sub(rf"[H{SCRIPT_LETTERS['H']}]\s*[_^]", "", space[1]) if space else ""

    @cached_property
    def variables(self) -> str:
        """The text in which a name's own indices would recur."""
        return compact(" ".join(map(self.text, self.right_sides)))


def _with_fewest_braces(script: re.Match[str]) -> str:
    sign, text = script.groups()
    return sign + text if text.isalnum() or text in "+-" else f"{sign}{{{text}}}"


def relation_marks(text: str) -> list[re.Match[str]]:
    """Relations and punctuation outside all brackets."""
    return list(_BRACKETS.outside(text, _MARK))


def _is_relation(mark: re.Match[str]) -> bool:
    return mark[0][0] in RELATIONS


def _starts_new_equation(before: str, gap: re.Match[str], following: re.Match[str] | None) -> bool:
    """As in ``a = 1 \\quad b = 2``: a whole expression stands before the gap, and a name and a relation after it."""
    if following is None or not _is_relation(following):
        return False
    left_side = gap.string[gap.end() : following.start()]
    is_complete = re.fullmatch(r"[^-+*/·⊗=(\[]", before.rstrip()[-1:])
    starts_like_a_name = re.match(r"\s*(?:[^\W\d]|\||0)", left_side)
    has_several_terms = re.search("[-+⊗]", re.sub(BRACED, "", left_side))
    return bool(is_complete and starts_like_a_name) and not has_several_terms and len(left_side) < _LONGEST_LEFT_SIDE


def _precedes_a_last_condition(gap: re.Match[str]) -> bool:
    """As in ``W = … \\quad (0 ≤ q ≤ 1)``."""
    return bool(re.fullmatch(r"\s*\([^()⟩]*[=≤≥∈≺][^()]*\)[\s.,]*", gap.string[gap.end() :]))


def pieces(text: str) -> Iterator[tuple[int, int, list[re.Match[str]]]]:
    """The start and the end of each equation or remark, and the relations in it."""
    marks = relation_marks(text)
    limits.EQUALS_SIGNS.check(sum(mark[0][0] == "=" for mark in marks))
    last_relation_or_word = max((mark.start() for mark in marks if _is_relation(mark) or mark[0] == PROSE), default=-1)
    start, relations = 0, []
    for mark, following in pairwise([*marks, None]):
        assert mark is not None
        if _is_relation(mark):
            relations.append(mark)
            continue
        if mark[0] == GAP:
            before = text[start : mark.start()]
            is_end = relations and (_starts_new_equation(before, mark, following) or _precedes_a_last_condition(mark))
        else:
            # Words always end a piece. A comma or a semicolon does so only if more than an expression follows.
            is_end = mark[0] == PROSE or mark.start() < last_relation_or_word
        if is_end:
            yield start, mark.start(), relations
            start, relations = mark.end(), []
    yield start, len(text), relations


def _with_each_sign(statement: Statement) -> list[Statement]:
    """W_± = … defines both W_+ and W_−."""
    name = statement.name if "±" in statement.whole else None
    if not name or name.kind or "±" not in name.scripts:
        return [statement]
    notation = statement.notation
    texts = (notation.text.translate(str.maketrans("±∓", signs)) for signs in ("+-", "-+"))
    return [replace(statement, notation=replace(notation, text=text)) for text in texts]


def statements(notation: Notation) -> list[Statement]:
    """The first piece always counts. A later one without an equals sign is a remark, such as the range of an index."""
    found, text = [], notation.text
    for start, end, marks in pieces(text):
        end = start + len(text[start:end].rstrip(" \t\n.,;" + GAP))
        if not text[start:end].strip():
            continue
        tail = next((mark.start() for mark in marks if mark[0][0] != "="), end)
        equals = [mark for mark in marks if mark.start() < tail]
        if found and not equals:
            continues_the_formula = re.match(r"\s*[+⊗]|\s*-.*[|A-Z]", text[start:end])
            if continues_the_formula:
                raise notation.error(start, "Words stand in the middle of this formula. Move them to its end.")
            found[-1] = replace(found[-1], remarks=(*found[-1].remarks, text[start:end]))
            continue
        starts, ends = [start, *(mark.end() for mark in equals)], [*(mark.start() for mark in equals), tail]
        found.append(Statement(notation, tuple(zip(starts, ends, strict=True)), (tail, end)))
    return [each for statement in found for each in _with_each_sign(statement)]


def without_scripts(text: str) -> str:
    """Of the same length, so that offsets still hold."""
    return re.sub(rf"[_^]\s*{BRACED}|[{MARKS}]", lambda match: " " * len(match[0]), text)
