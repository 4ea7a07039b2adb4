"""The tokens of the plain notation. A script, or a run of kets and bras, is one token, and is read when it is used."""

import re
from collections.abc import Iterator

from lark import Token

from .....core import limits
from .....core.errors import nearest
from ....writing.characters import GREEK
from ...decoding import UNDECODED
from ...spelling import ANY_BRACKETS, DECIMAL, Brackets
from ..errors import Fault
from ..tex.commands import BUILT_IN, CASES, MARKS, MATRIX_CLOSE, MATRIX_OPEN, NEXT_CELL, NEXT_ROW, SCRIPT_LETTERS

FUNCTIONS = ("sqrt", "cos", "sin", "tan", "sgn", "sign", "abs", "exp", "root", "kron", "diag", "dim")
MEASURE = "⨍"
"""Marks the name of a function, such as the rank, that takes its argument as a trace does."""
GATES = ("CNOT", "SWAP", "CZ", "CX")
BRACED = r"\{(?:[^{}]|\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+\})*+\}"
_INSIDE = rf"(?:[^|⟨⟩{{}}]|{BRACED}){{1,1100}}+"
KET = rf"(?:\|\|(?={_INSIDE}⟩\s*⟩)|\|){_INSIDE}⟩(?:\s*⟩)?"
BRA = rf"⟨\s*⟨{_INSIDE}\|(?:\|(?!{_INSIDE}⟩))?|⟨{_INSIDE}\|"
LETTER = rf"[A-Za-zα-ωΑ-Ω𝟙ℓ{''.join(SCRIPT_LETTERS.values())}]"
MATRIX_BRACKETS = Brackets(MATRIX_OPEN, MATRIX_CLOSE)

_KET, _BRA = re.compile(rf"\s*({KET})"), re.compile(rf"\s*({BRA})")
_KET_ON_THE_SAME_BAR = re.compile(rf"(?!\s*[_^]){_INSIDE}⟩(?:\s*⟩)?")
_LEXEMES = {
    "SPACE": r"\s+",
    "EMPTY": r"\{\s*\}",
    "NUMBER": rf"{DECIMAL}(?:(?:im|j)\b)?",
    "SCRIPT": r"[_^]|\*\*",
    "SUFFIX": rf"[†'{MARKS}]|\[[A-Z]_[\w ,]*\]|\([A-Z]_[\w ,]*\)",
    "CONJUGATE": r"[hH]\.\s*[cC]\b\.?|c\.\s*c\b\.?",
    "TRACE": rf"[tT]r(?:ace)?(?![a-z])|{MEASURE}[a-z]+",
    "FUNCTION": rf"(?i:{'|'.join(FUNCTIONS)})(?![a-z])",
    "MODULO": r"mod(?![a-z])",
    "PAULI": r"(?:σ[\u0302]?|sigma\s*|s)[xyz](?![a-z])",
    "SYMBOL": rf"{'|'.join(GATES)}|(?:Pi|Id|Phi|Psi)\b|[IXYZ𝟙]+|[a-z]+|{LETTER}",
    "SIGN": r"[-+±∓]",
    "TIMES": r"//|[*/@·⋆]",
    "BIG": r"[∑∏⨂⨁]",
    "DIRAC": r"[|⟨]",
}
_SCANNER = re.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _LEXEMES.items()) + "|.", re.S)
_PUNCTUATION = dict(zip("()[]{},", ["_LP", "_RP", "_LB", "_RB", "_LC", "_RC", "_COMMA"], strict=True))
_PUNCTUATION |= {"⊗": "_TENSOR", "√": "_ROOT", "⊕": "_XOR", "∧": "_AND", "∨": "_OR", "¬": "_NOT"}
_PUNCTUATION |= {MATRIX_OPEN: "_MATRIX", MATRIX_CLOSE: "_END", NEXT_ROW: "_ROW", NEXT_CELL: "_CELL"}
_OPENING, _CLOSING = ("_LP", "_LB", "_LC", "_MATRIX", "_CHOI"), ("_RP", "_RB", "_RC", "_END", "_CHOI_END")
_ENDS_AN_OPERAND = ("NUMBER", "SYMBOL", "PAULI", "DIRAC", "SCRIPT", "PROBABILITY", "CASES", *_CLOSING)
_TAKES_SCRIPTS = (*_ENDS_AN_OPERAND, "FUNCTION", "TRACE", "BIG")

_WIRE_SCRIPT = r"[A-Z](?:_?(?:in|out|[IO12])|_[A-Z]|_\{[^{}]*\})?"
_BARE_SCRIPT = rf"{_WIRE_SCRIPT}|[-+]?\s*(?:[0-9]+(?:\.[0-9]+)?|{LETTER})|[-+±†*'⊥∘⋆]"
_SIGN_ALONE = re.compile(r"(?<=_)\s*[-+](?![0-9])|\s*[-+](?=\s+[^\s0-9])")
"""In p_+ X and σ^+ Z the sign is the whole script. In 2^-k it is not."""
_POWER_OF_A_NUMBER = re.compile(r"(?:(?<![\w.])[0-9.]+|e|\([-0-9./\s(){}]+\))\s*\^$")
_PROBABILITY = re.compile(rf"(?:Pr|[pP])\s*(?:[_^](?:{BRACED}|\w)\s*)?(?=[(\[])")


def closing(text: str, start: int) -> int:
    """The index after the bracket that closes the one at ``start``."""
    end = ANY_BRACKETS.end(text, start)
    if end is None:
        raise Fault(start, "This bracket is never closed.")
    return end


def split_at_commas(text: str) -> list[str]:
    """At those outside all brackets."""
    return ANY_BRACKETS.split(text, ",")


def _has_a_star_beside(text: str, start: int, end: int) -> bool:
    """Whoever writes products with * would write 2*j for a multiple of j. A power's ** does not count."""
    before, after = text[max(0, start - 20) : start].rstrip(), text[end : end + 20].lstrip()
    return (before.endswith("*") and not before.endswith(("**", "^*"))) or (after.startswith("*") and after[:2] != "**")


def script_end(text: str, start: int, is_latex: bool = True, after_sigma: bool = False) -> int:
    """Where the script ends whose ^ or _ stands just before ``start``."""
    if (sign := _SIGN_ALONE.match(text, start)) and not _POWER_OF_A_NUMBER.search(text, max(0, start - 20), start):
        return sign.end()
    if opened := re.compile(rf"\s*[-+]?\s*(?:(?i:{'|'.join(FUNCTIONS)}))?[({{]").match(text, start):
        return closing(text, opened.end() - 1)
    word = "" if is_latex or after_sigma else r"[a-z][a-z0-9]*|"
    axis_follows = r"[A-Z](?=_[0-3xyz])|" if after_sigma else ""  # In σ^A_1 the 1 is the axis.
    if bare := re.compile(rf"\s*(?:{axis_follows}{word}{_BARE_SCRIPT})").match(text, start):
        return bare.end()
    raise Fault(start - 1, f"{text[start - 1]!r} is not understood here. Put its script in braces.")


def script_text(script: str) -> str:
    """Without its ^ or _ and its outer braces."""
    text = re.sub(r"^(?:[_^]|\*\*)", "", script).strip()
    while text[:1] in ("{", "[") and closing(text, 0) == len(text):
        text = text[1:-1].strip()
    return text


def _not_understood(text: str, at: int) -> Fault:
    if command := re.compile(r"\\(?:(?:begin|end)\{([^{}]*)\}|[A-Za-z]+|.)").match(text, at):
        if command[1]:
            return Fault(at, f"The environment {command[1]!r} cannot be read as part of an operator.")
        advice = f"{nearest(command[0][:40], BUILT_IN)} Define it in the text, or name its file with --macros."
        return Fault(at, f"Unknown command {command[0][:40]}. {advice.strip()}")
    if text[at] == UNDECODED:
        return Fault(at, "This byte is not UTF-8. Save the file as UTF-8, or give --encoding cp1252.")
    if text[at] in "|⟨⟩":
        return Fault(at, "A ket or bra is incomplete. Write |0⟩⟨0| or |0><0|.")
    if text[at] == "…":
        return Fault(at, "The terms that the dots stand for are not guessed. Write them out, or use \\sum.")
    return Fault(at, f"{text[at]!r} is not understood here.")


class _Lexer:
    """A lexeme of the kind ``KIND`` is one token, unless a method ``read_kind`` says otherwise."""

    def __init__(self, text: str, is_latex: bool, with_probabilities: bool) -> None:
        self.text, self.is_latex, self.with_probabilities = text, is_latex, with_probabilities
        self.found: list[Token] = []
        self.opened: list[Token] = []
        self.at = 0

    @property
    def previous(self) -> str:
        return self.found[-1].type if self.found else ""

    def emit(self, kind: str, end: int, value: str | None = None) -> None:
        token = Token(kind, self.text[self.at : end] if value is None else value, start_pos=self.at, end_pos=end)
        self.found.append(token)
        self.at = end
        if kind in _OPENING:
            self.opened.append(token)
            limits.NESTING.check(len(self.opened))
        elif kind in _CLOSING and self.opened:
            self.opened.pop()

    def run(self) -> list[Token]:
        while match := _SCANNER.match(self.text, self.at):
            kind = match.lastgroup or _PUNCTUATION.get(match[0])
            if self.with_probabilities and (head := _PROBABILITY.match(self.text, self.at)):
                end = closing(self.text, head.end())
                self.emit("PROBABILITY", end, self.text[head.end() + 1 : end - 1])
            elif kind is None:
                raise _not_understood(self.text, self.at)
            elif kind == "SPACE":
                self.at = match.end()
            elif reader := getattr(self, "read_" + kind.strip("_").lower(), None):
                reader(match)
            else:
                self.emit(kind, match.end())
        if self.opened:
            raise Fault(self.opened[-1].start_pos or 0, "This bracket is never closed.")
        return self.found

    def read_number(self, match: re.Match[str]) -> None:
        is_adjacent = bool(self.found) and self.found[-1].end_pos == self.at
        if self.previous == "NUMBER":
            raise Fault(self.at, "Two numbers stand side by side. Is a sign missing?")
        if is_adjacent and (self.previous == "PAULI" or re.fullmatch("[IXYZ𝟙]+", self.found[-1])):
            raise Fault(self.at, "A digit follows a Pauli letter. Write I for the identity, and labels as in Z^{A_O}.")
        if is_adjacent and self.previous == "SYMBOL" and (digits := re.match("[0-9]+", match[0])):
            self.emit("SCRIPT", self.at + digits.end(), "_" + digits[0])
        elif match[0].endswith("j") and _has_a_star_beside(self.text, self.at, match.end()):
            self.emit("NUMBER", match.end(), match[0][:-1] + "im")  # Python's 2j*pi, also under a sum over j.
        else:
            self.emit("NUMBER", match.end())

    def read_symbol(self, match: re.Match[str]) -> None:
        self.emit("SYMBOL", match.end(), GREEK.get(match[0], {"Pi": "π", "rho": "ρ"}.get(match[0], match[0])))

    def read_suffix(self, match: re.Match[str]) -> None:
        if self.previous in _ENDS_AN_OPERAND:
            self.emit("SCRIPT", match.end(), "^" + match[0])
        elif match[0][0] in "([":
            self.emit(_PUNCTUATION[match[0][0]], self.at + 1)
        else:
            raise _not_understood(self.text, self.at)

    def read_script(self, match: re.Match[str]) -> None:
        after_sigma = bool(self.found) and self.found[-1] == "σ"
        end = script_end(self.text, match.end(), self.is_latex, after_sigma)
        if self.previous in _TAKES_SCRIPTS:
            self.emit("SCRIPT", end)
        else:
            self.read_prescript(end)

    def read_empty(self, match: re.Match[str]) -> None:
        """{} starts a script that stands before its bra, unless it only follows the factor that it labels."""
        self.at = match.end()
        if script := re.compile(r"\s*[_^]").match(self.text, self.at):
            end = script_end(self.text, script.end())
            if self.previous != "DIRAC" and _BRA.match(self.text, end):
                self.at = script.end() - 1
                self.read_prescript(end)

    def read_prescript(self, end: int) -> None:
        """A script with nothing before it labels the bra that follows, or else is a replacement map, as in _{A_O}W."""
        script = self.text[self.at : end]
        bra = _BRA.match(self.text, end)
        if bra is None:
            self.emit("REPLACE", end)
            return
        self.emit("DIRAC", bra.end(), bra[1])
        self.emit("SCRIPT", bra.end(), script)
        if ket := _KET_ON_THE_SAME_BAR.match(self.text, self.at):
            self.emit("DIRAC", ket.end(), "|" + ket[0])

    def read_dirac(self, match: re.Match[str]) -> None:
        """Kets and then bras, which share a label. An inner product carries the run on."""
        pieces, end = [], self.at
        while True:
            after_bra = bool(pieces) and pieces[-1][0] == "⟨"
            if after_bra and (piece := _KET_ON_THE_SAME_BAR.match(self.text, end)):
                pieces.append("|" + piece[0])
            elif piece := _BRA.match(self.text, end) or (None if after_bra else _KET.match(self.text, end)):
                pieces.append(piece[1])
            else:
                break
            end = piece.end()
        if not pieces:
            raise _not_understood(self.text, self.at)
        self.emit("DIRAC", end, " ".join(pieces))

    def read_matrix(self, match: re.Match[str]) -> None:
        """A case distinction is one token, since only the case that applies is read."""
        if not self.text.startswith(CASES, match.end()):
            return self.emit("_MATRIX", match.end())
        end = MATRIX_BRACKETS.end(self.text, self.at)
        if end is None:
            raise Fault(self.at, "This case distinction never ends.")
        return self.emit("CASES", end, self.text[match.end() + len(CASES) : end - len(MATRIX_CLOSE)])

    def read_lp(self, match: re.Match[str]) -> None:
        """(x) is ⊗ between spaces, or between two operators."""
        spaced = re.compile(r"(?<=\s)\(x\)\s+[^-+*/)\]}\s]").match(self.text, self.at)
        follows_operator = self.previous in ("DIRAC", "PAULI") or (
            self.found and re.fullmatch(r"[IXYZ𝟙]+|[_^].*[A-Z]_?[IO].*", self.found[-1])
        )
        tight = follows_operator and re.compile(r"\(x\)\s*[IXYZ𝟙1|(sσ]").match(self.text, self.at)
        if (spaced or tight) and self.previous in _ENDS_AN_OPERAND:
            self.emit("SPELLED_TENSOR", self.at + 3)
        else:
            self.emit("_LP", match.end())

    def read_lb(self, match: re.Match[str]) -> None:
        is_double = self.text.startswith("[[", self.at) and self.text.startswith("]", closing(self.text, self.at + 1))
        if is_double:
            self.emit("_CHOI", self.at + 2)
        else:
            self.emit("_LB", match.end())

    def read_rb(self, match: re.Match[str]) -> None:
        if self.opened and self.opened[-1].type == "_CHOI":
            self.emit("_CHOI_END", self.at + 2)
        else:
            self.emit("_RB", match.end())


def _with_loose_traces(found: list[Token]) -> Iterator[Token]:
    """A trace with no bracket after it takes the whole product that follows."""
    for k, token in enumerate(found):
        if token.type == "TRACE":
            following = next((each.type for each in found[k + 1 : k + 4] if each.type != "SCRIPT"), "")
            name = str(token) if token.startswith(MEASURE) else "tr"
            token = Token.new_borrow_pos("FUNCTION" if following in ("_LP", "_LB") else "TRACE", name, token)
        yield token


def tokens(text: str, is_latex: bool, with_probabilities: bool = False) -> list[Token]:
    return list(_with_loose_traces(_Lexer(text, is_latex, with_probabilities).run()))
