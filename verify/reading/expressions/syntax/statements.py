"""A formula cut into its equations, each equation into its sides, and the name that it defines."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple

from .....core import limits
from .....core.errors import InputError
from ..tex.commands import GAP, MARKS, MATRIX_CLOSE, MATRIX_OPEN, PROSE
from ..tex.notation import Notation
from ..tex.source_positions import Fault
from ..wires.labels import is_partial_transpose
from .lexer import BRA, BRACED, KET, closing, script_end, script_text, tokens

Span = tuple[int, int]

_STRUCTURE = re.compile(
    rf"(?!.[^⟩|]{{0,99}}=)(?:{KET}|{BRA})|(?P<open>[(\[{{{MATRIX_OPEN}])|(?P<close>[)\]}}{MATRIX_CLOSE}])"
    rf"|(?P<mark>=+|[,;{PROSE}{GAP}≤≥∈])"
)
_RELATIONS = "=≤≥∈" + PROSE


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


def name_in(text: str, is_latex: bool) -> Name | None:
    """``None`` if the text is more than a name."""
    try:
        head, *rest = [token for token in tokens(text, is_latex) if token.type not in ("_LC", "_RC")]
        scripts = tuple(script_text(token) for token in rest if token.type == "SCRIPT")
        others = "".join(token for token in rest if token.type != "SCRIPT")
        if head.type == "DIRAC" and re.fullmatch(KET, head) and not others:
            name = ket_name(head.strip("|⟩ "), "⟩" * head.count("⟩"))
            return name._replace(scripts=name.scripts + scripts)
    except (Fault, InputError, ValueError):
        return None
    called = re.fullmatch(r"\(((?:[a-zα-ω],)*[a-zα-ω])\)", others)
    if (
        head.type != "SYMBOL"
        or (others and not called)
        or any(s in ("†", "T", "*") or is_partial_transpose(s) for s in scripts)
    ):
        return None
    if any(re.fullmatch(r"\^(?:-\d+|[2-9]|1/2)", compact(token)) for token in rest):
        return None
    if not called:
        return Name("", str(head), scripts)
    before, _, after = text.partition("(") if text.count("(") == 1 else text.rpartition("(")
    inside, _, after = after.partition(")")
    outer = name_in(before + after, is_latex)
    return outer and outer._replace(arguments=tuple(map(compact, inside.split(","))))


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

    @property
    def start(self) -> int:
        """The offset in the source."""
        first = self.text(self.sides[0])
        return self.notation.origin(self.sides[0][0] + len(first) - len(first.lstrip()))

    @property
    def place(self) -> str:
        return self.notation.source.place(self.start)

    @cached_property
    def _named_side(self) -> tuple[Name | None, int]:
        for k in (0, -1) if len(self.sides) > 1 else ():
            name = name_in(self.text(self.sides[k]), self.notation.is_latex)
            is_string = name is not None and re.fullmatch("[IXYZ𝟙]{2,}", name.base)
            # A name on the right is being defined only after a formula, as in |0⟩ + |1⟩ =: |v⟩.
            if name and not is_string and (k == 0 or self._is_reversed):
                return name, k
        return None, 0

    @property
    def _is_reversed(self) -> bool:
        at = self.notation.origin(self.sides[-2][1])
        return self.notation.source.text.startswith(("=:", "\\eqqcolon", "\\eqcolon"), at)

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
        text = re.sub(rf"[_^]\s*(?=[{{\s]*[A-Z]\s*[_^][{{\s]*[IOio12]){BRACED}", "", self.left)
        text = re.sub(
            r"([_^])\{+([^{}]*)\}+", lambda m: m[1] + (m[2] if m[2].isalnum() or m[2] in "+-" else f"{{{m[2]}}}"), text
        )
        return re.sub(r"\s+|\{\}", "", text).replace("^†", "†")[:60]

    @property
    def right_sides(self) -> tuple[Span, ...]:
        if len(self.sides) == 1:
            return self.sides
        return self.sides[:-1] if self._named_side[1] else self.sides[1:]

    @cached_property
    def variables(self) -> str:
        """The text in which a name's own indices would recur."""
        return compact(" ".join(map(self.text, self.right_sides)))


def relation_marks(text: str) -> list[re.Match[str]]:
    """Relations and punctuation outside all brackets."""
    found, depth = [], 0
    for match in _STRUCTURE.finditer(text):
        depth += bool(match["open"]) - bool(match["close"])
        if match["mark"] and depth <= 0:
            found.append(match)
    return found


def _pieces(text: str) -> Iterator[tuple[int, int, list[re.Match[str]]]]:
    """A comma or a wide space parts two equations only if a relation follows."""
    marks = relation_marks(text)
    limits.EQUALS_SIGNS.check(sum(mark[0][0] == "=" for mark in marks))
    last = max((mark.start() for mark in marks if mark[0][0] in _RELATIONS), default=-1)
    start, own = 0, []
    for mark, following in pairwise([*marks, None]):
        assert mark is not None
        if mark[0] == GAP:
            before, after = text[start : mark.start()].rstrip(), text[mark.end() : following and following.start()]
            stands_free = re.search(r"[^-+*/·⊗=(\[]$", before[-1:]) and re.match(r"\s*(?:[^\W\d]|\||0)", after)
            is_end = bool(own and stands_free and following and following[0][0] in "=≤≥∈" and len(after) < 40)
            is_end = is_end and not re.search("[-+⊗]", re.sub(BRACED, "", after))
            is_end = is_end or bool(own and re.fullmatch(r"\s*\([^()⟩]*[=≤≥∈≺][^()]*\)[\s.,]*", text[mark.end() :]))
        else:
            is_end = mark[0] == PROSE or (mark[0] in ",;" and mark.start() < last)
        if is_end:
            yield start, mark.start(), own
            start, own = mark.end(), []
        elif mark[0][0] in _RELATIONS:
            own.append(mark)
    yield start, len(text), own


def _with_each_sign(statement: Statement) -> list[Statement]:
    """W_± = … defines both W_+ and W_−."""
    name, notation = statement.name if "±" in statement.whole else None, statement.notation
    if not name or name.kind or "±" not in name.scripts or re.search(r"∑\W*±", statement.whole):
        return [statement]
    texts = (notation.text.translate(str.maketrans("±∓", signs)) for signs in ("+-", "-+"))
    return [replace(statement, notation=replace(notation, text=text)) for text in texts]


def statements(notation: Notation) -> list[Statement]:
    """The first piece always counts. A later one without an equals sign is a remark, such as the range of an index."""
    found, text = [], notation.text
    for start, end, marks in _pieces(text):
        end = start + len(text[start:end].rstrip(" \t\n.,;" + GAP))
        if not text[start:end].strip():
            continue
        tail = next((mark.start() for mark in marks if mark[0][0] != "="), end)
        equals = [mark for mark in marks if mark.start() < tail]
        if found and not equals:
            if re.match(r"\s*[+⊗]|\s*-.*[|A-Z]", text[start:end]):
                raise notation.error(start, "Words stand in the middle of this formula. Move them to its end.")
            found[-1] = replace(found[-1], remarks=(*found[-1].remarks, text[start:end]))
            continue
        starts, ends = [start, *(mark.end() for mark in equals)], [*(mark.start() for mark in equals), tail]
        found.append(Statement(notation, tuple(zip(starts, ends, strict=True)), (tail, end)))
    return [each for statement in found for each in _with_each_sign(statement)]


def without_scripts(text: str) -> str:
    """Of the same length, so that offsets still hold."""
    return re.sub(rf"[_^]\s*{BRACED}|[{MARKS}]", lambda match: " " * len(match[0]), text)
