"""Macros, fonts and the layout of rows, expanded as TeX would."""

import re
from collections.abc import Callable
from itertools import takewhile

from .....core import limits
from ..errors import check_work
from . import commands
from .commands import BUILT_IN, CASES, GAP, MATRIX_CLOSE, MATRIX_OPEN, NEXT_CELL, NEXT_ROW, PROSE
from .macros import Macro
from .source_positions import Source

Macros = Callable[[str], Macro | None]
"""The user's meaning of a command."""
Tokens = list[tuple[str, int]]
"""Each with its offset in the source."""

_BACKSPACE = r"\\!|\\hspace\{-[\d.]+[a-z]{2}\}|\\kern-[\d.]+[a-z]{2} ?"
_DRAWN_IDENTITY = rf"1(?:{_BACKSPACE})+(?:[1lI]|\\(?:mathrm|text)\{{[lI]\}})"
_END_OF_ROW = r"(?:\\\\){1,2}\*?(?:\[[-\d.]+[a-z]{2}\])?"
_TOKEN = re.compile(rf"(?s){_DRAWN_IDENTITY}|{_END_OF_ROW}|\\[A-Za-z]+|\\.|#\d|:=|=:|.")
_CONNECTIVE = re.compile(
    r"(?i)[\s,.;(]*(?:for|with|where|and|if|when|such|s\.t|so|i\.e|or|which|on|is|the|otherwise)\b"
)
_OPERATIONS = ("+", "-", "⊗", "·", "*", "⋆")


class Expander:
    def __init__(self, source: Source, start: int, text: str, macros: Macros) -> None:
        self.source, self.macros = source, macros
        self.added = -8 * len(text)
        """The tokens that macros have added, beyond the allowance for a text of this length."""
        self.waiting: Tokens = [(match[0], start + match.start()) for match in _TOKEN.finditer(text)][::-1]
        """A stack: the next token is the last."""
        self.environments: list[str] = []
        self.written: Tokens = []
        self.braces = 0
        self.row_has_equals = False
        self.row_start = 0
        """Where among the written pieces the row of the display begins."""

    def run(self) -> Tokens:
        while self.waiting:
            token, at = self.waiting.pop()
            if (piece := self.meaning(token, at)) and not self.repeats_across_rows(piece):
                self.written.append((piece, at))
                self.row_has_equals |= piece == "="
                self.braces += (piece == "{") - (piece == "}")
        return self.written

    def repeats_across_rows(self, piece: str) -> bool:
        """Some journals end a row with a sign and start the next with it again."""
        if piece not in _OPERATIONS or not self.row_start:
            return False
        solid = (k for k in reversed(range(len(self.written))) if not self.written[k][0].isspace())
        last = next(solid, self.row_start)
        return last < self.row_start and self.written[last][0] == piece

    def separator(self, token: str) -> str:
        """& or the end of a row. After an equation, & may start the next column's."""
        if self.environments and self.environments[-1] != "display":
            return NEXT_CELL if token == "&" else NEXT_ROW
        if token != "&":
            self.row_start, self.row_has_equals = len(self.written), False
        return GAP if self.row_has_equals and self.peek() not in commands.ALIGNED_EQUALS else " "

    @property
    def is_in_a_condition(self) -> bool:
        """After the & in a row of a case distinction."""
        if self.environments[-1:] != ["cases"]:
            return False
        marks = (
            piece
            for piece, _ in reversed(self.written)
            if piece in (NEXT_CELL, NEXT_ROW, MATRIX_CLOSE, MATRIX_OPEN + CASES)
        )
        return next(marks, "") == NEXT_CELL

    def over(self, at: int) -> None:
        """{a \\over b} divides all that stands in its group."""
        start, depth = len(self.written), 0
        for piece, _ in reversed(self.written):
            depth += (piece == "}") - (piece == "{")
            if depth < 0:
                break
            start -= 1
        else:
            raise self.source.error(at, "Put braces round this fraction, as in {a \\over b}.")
        self.waiting.append(("{", at))
        divisor = self.argument(at)
        self.written.insert(start, ("{", at))
        self.braces += 1
        self.push([("}", at), ("/", at), ("{", at), *divisor, ("}", at), ("}", at)])

    def peek(self) -> str:
        """The next token, after dropping any spaces before it."""
        while self.waiting and self.waiting[-1][0].isspace():
            self.waiting.pop()
        return self.waiting[-1][0] if self.waiting else ""

    def skip(self, token: str) -> None:
        if self.peek() == token:
            self.waiting.pop()

    def argument(self, at: int, brackets: str = "{}") -> Tokens:
        if self.peek() in ("", "}"):
            raise self.source.error(at, "This command lacks an argument.")
        taken = [self.waiting.pop()]
        depth = int(taken[0][0] == brackets[0])
        while depth:
            if not self.waiting:
                raise self.source.error(taken[0][1], "This bracket is never closed.")
            taken.append(self.waiting.pop())
            depth += (taken[-1][0] == brackets[0]) - (taken[-1][0] == brackets[1])
        return taken[1:-1] if len(taken) > 1 else taken

    def push(self, tokens: Tokens) -> None:
        self.added += len(tokens) + 4
        check_work(limits.MACRO_GROWTH, self.added)
        self.waiting += reversed(tokens)

    @property
    def opens_script(self) -> bool:
        return next((piece for piece, _ in reversed(self.written) if not piece.isspace()), "") in ("^", "_")

    def push_whole(self, tokens: Tokens, at: int) -> None:
        """As one script, if it follows ^ or _."""
        self.push([("{", at), *tokens, ("}", at)] if self.opens_script else tokens)

    def expand(self, name: str, macro: Macro, at: int) -> None:
        if macro.is_unclear:
            advice = "Define it again just before the equation, with \\def or \\renewcommand."
            raise self.source.error(at, f"{name} {macro.doubt}, so its meaning is unclear. {advice}")
        arguments: list[Tokens] = []
        if macro.arguments:
            self.skip("*")
        if macro.default is not None:
            given = self.peek() == "["
            arguments.append(self.argument(at, "[]") if given else [(t, at) for t in _TOKEN.findall(macro.default)])
        may_repeat = any(macro is each for each in commands.REPEATING)
        while len(arguments) < macro.arguments:
            has_both_halves = macro is commands.BRAKET and arguments and re.search(r"\||\\mid", joined(arguments[0]))
            if has_both_halves:
                self.push([("⟨", at), *arguments[0], ("⟩", at)])
                return
            repeats = may_repeat and arguments and self.peek() != "{" and not self.peek().isalnum()
            arguments.append(arguments[0] if repeats else self.argument(at))
        slots = {f"#{k}": argument for k, argument in enumerate(arguments, 1)}
        body = _TOKEN.findall(macro.body)
        check_work(limits.MACRO_GROWTH, self.added + sum(len(slots.get(token, "")) for token in body))
        self.push([piece for token in body for piece in slots.get(token, [(token, at)])])

    def environment(self, command: str, at: int) -> str:
        name = joined(self.argument(at)).strip().rstrip("*")
        if command == "\\begin" and name in commands.WITH_COLUMNS:
            self.argument(at)
        # Rows under one brace, with nothing before it, are a system of equations.
        is_cases = name in commands.CASE_DISTINCTIONS
        is_system = is_cases and not (self.environments if command == "\\end" else joined(self.written).strip())
        if name in commands.LAYOUTS or is_system:
            return " "
        if is_cases and command == "\\begin":
            self.environments.append("cases")
            return MATRIX_OPEN + CASES
        if not (is_cases or name in commands.MATRICES):
            return f"{command}{{{name[:40]}}}"
        if command == "\\end":
            return " " if self.environments and self.environments.pop() == "display" else MATRIX_CLOSE
        # An array with an equals sign in it only lays out the rows of an equation.
        ahead = takewhile(lambda piece: piece[0] not in ("\\begin", "\\end"), reversed(self.waiting))
        is_display = name == "array" and any(token in ("=", ":=") for token, _ in ahead)
        self.environments.append("display" if is_display else name)
        return " " if is_display else MATRIX_OPEN

    def words(self, at: int) -> str:
        """Text is a name, unless it joins two formulas or closes one."""
        inner = self.argument(at)
        text = joined(inner)
        if self.is_in_a_condition:
            self.push([(" ", at), *(piece for piece in inner if piece[0] != "$"), (" ", at)])
            return ""
        is_last = self.peek() in ("", ".", ",")
        is_remark = is_last and re.search(r"[a-z]{3}", text) and re.search(r"[ (]", text)
        if self.braces or self.opens_script or not (_CONNECTIVE.match(text) or is_remark):
            self.push_whole([piece for piece in inner if piece[0] != "$"], at)
            return ""
        dollars = [k for k, (token, _) in enumerate(inner) if token == "$"]
        formulas = zip(dollars[0::2], dollars[1::2], strict=False)
        self.push([piece for first, last in formulas for piece in [*inner[first + 1 : last], (PROSE, at)]])
        return PROSE

    def decorated(self, command: str, at: int) -> None:
        self.skip("*")
        inner = self.argument(at)
        solid = [piece for piece in inner if piece[0] != " "]
        if command in commands.ACCENTS:
            is_letter = len(solid) == 1 or re.fullmatch(r"\\[a-z]+\{?\\?\w+\}?", joined(solid))
            inner = [*(solid if is_letter else [("{", at), *inner, ("}", at)]), (commands.ACCENTS[command], at)]
        elif command in commands.SCRIPT_FONTS:
            inner = [(commands.SCRIPT_LETTERS.get(token, token), place) for token, place in inner]
        elif command in commands.BOLD and joined(solid) == "1":
            inner = [("𝟙", at)]
        elif len(solid) > 1 and joined(solid).isalpha() and not self.opens_script:
            inner = [(" ", at), *inner, (" ", at)]
        self.push_whole(inner, at)

    def kern(self) -> None:
        """Drop the length that follows, such as -2pt."""
        self.peek()
        ahead = joined(self.waiting[:-14:-1])
        if length := re.match(r"[-+\d. ]+[a-z]{2}", ahead):
            del self.waiting[-length.end() :]

    def brace_with_remark(self, at: int) -> None:
        """What is written under or over a brace is no part of the formula."""
        inner = self.argument(at)
        if self.peek() in ("_", "^"):
            self.waiting.pop()
            self.argument(at)
        self.push(inner)

    def _stands_alone(self) -> bool:
        """Between spaces, and not as the end of a ket such as |0 >."""
        before = joined(self.written[-40:])
        is_spaced = before[-1:].isspace() and bool(self.waiting) and self.waiting[-1][0].isspace()
        # With no bar ahead, the < of P(…)<1 cannot start a bra.
        if before.endswith(")") and all(token != "|" for token, _ in self.waiting):
            return bool(self.waiting) and self.waiting[-1][0].isdigit()
        is_in_a_ket = re.search(r"(?<![|\w])\|(?![^(|]*\))[^|⟩>]*$|^\|", before)  # Unlike the bar of P(a | x).
        starts_a_bra = "|" in joined(self.waiting[-6:])
        return is_spaced and not (is_in_a_ket or starts_a_bra)

    def meaning(self, token: str, at: int) -> str:
        """What the token stands for; nothing yet, if it is a macro."""
        if token == "&" or token.startswith("\\\\"):
            return self.separator(token)
        if token in commands.STRICT_RELATIONS and self.is_in_a_condition:
            return commands.STRICT_RELATIONS[token]
        if token in ("<", ">") and not self.braces and self._stands_alone():
            return "≤" if token == "<" else "≥"  # Both only ever begin a remark.
        if token in (":=", "=:"):
            return "="
        if token.startswith("1\\"):
            return "𝟙"
        return self.command(token, at) if token[0] == "\\" else token

    def command(self, token: str, at: int) -> str:
        own = self.macros(token)
        if own is not None and not own.arguments and token in commands.IDENTITY:
            own = None
        if macro := own or BUILT_IN.get(token):
            self.expand(token, macro, at)
        elif token in commands.TEXT:
            return self.words(at)
        elif token in commands.DECORATIONS:
            self.decorated(token, at)
        elif token in ("\\begin", "\\end"):
            return self.environment(token, at)
        elif token in commands.SIZES:
            self.skip(".")
        elif token == "\\over":
            self.over(at)
        elif token == "\\mathmode":
            self.push([piece for piece in self.argument(at) if piece[0] not in ("$", "\\(", "\\)")])
        elif token in commands.KERNS:
            self.kern()
        elif token in commands.BRACES_WITH_REMARKS:
            self.brace_with_remark(at)
        elif token in commands.MATRICES_IN_ANY_BRACKETS:
            cells = self.argument(at, {"(": "()", "[": "[]"}.get(self.peek(), "{}"))
            self.push([("\\pmqty", at), ("{", at), *cells, ("}", at)])
        else:
            return " " if token[1:].isspace() else token + " "
        return ""


def joined(tokens: Tokens) -> str:
    return "".join(token for token, _ in tokens)
