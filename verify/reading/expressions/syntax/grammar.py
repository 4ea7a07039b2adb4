"""The grammar of expressions, in the plain notation."""

from collections.abc import Iterator
from functools import cache, lru_cache
from typing import Any

from lark import Lark, Token, Tree, UnexpectedInput
from lark.lexer import Lexer

from ..errors import Fault
from .lexer import tokens

_GRAMMAR = """
?formula: either (MODULO atom)?
?either: parity (_OR parity)*
?parity: both (_XOR both)*
?both: sum (_AND sum)*
?sum: SIGN? tensor (SIGN SIGN? (tensor | CONJUGATE))*
?tensor: product ((_TENSOR | SPELLED_TENSOR) product)*
?product: factor ((TIMES SIGN?)? factor)*
?factor: atom SCRIPT* -> scripted
     | _NOT factor -> negation
     | BIG SCRIPT* tensor -> indexed
     | TRACE SCRIPT* product -> function
     | REPLACE product -> replaced
?atom: NUMBER -> number | SYMBOL -> symbol | PAULI -> pauli | DIRAC -> dirac | PROBABILITY -> probability
     | CASES -> cases
     | _ROOT atom -> radical
     | group
     | _CHOI formula _CHOI_END -> choi
     | FUNCTION SCRIPT* atom -> function
     | _MATRIX row (_ROW row)* _ROW? _END -> matrix
group: _LP formula (_COMMA formula)* _RP | _LB formula (_COMMA formula)* _RB | _LC formula _RC -> braced
row: formula (_CELL formula)*
%declare SIGN TIMES SCRIPT NUMBER SYMBOL PAULI DIRAC FUNCTION TRACE BIG REPLACE CONJUGATE MODULO PROBABILITY
%declare CASES SPELLED_TENSOR _TENSOR _ROOT _OR _XOR _AND _NOT _CHOI _CHOI_END
%declare _LP _RP _LB _RB _LC _RC _COMMA _MATRIX _END _ROW _CELL
"""
_CACHED_LENGTH = 2000


class _Given(Lexer):
    def __init__(self, configuration: Any) -> None:
        pass

    def lex(self, given: list[Token]) -> Iterator[Token]:  # pyright: ignore[reportIncompatibleMethodOverride]
        return iter(given)


@cache
def _parser() -> Any:
    return Lark(_GRAMMAR, start="formula", parser="lalr", lexer=_Given)


def _parse(text: str, is_latex: bool, with_probabilities: bool) -> Tree:
    try:
        return _parser().parse(tokens(text, is_latex, with_probabilities))
    except UnexpectedInput as error:
        token = getattr(error, "token", None)
        if token is None or token.type == "$END":
            raise Fault(len(text), "The expression ends too early.") from None
        advice = " Write decimals with a point, and one operator at a time." * (token.type == "_COMMA")
        raise Fault(token.start_pos, f"{token.value.strip()[:40]!r} cannot stand here.{advice}") from None


_parse_short = lru_cache(maxsize=4096)(_parse)


def parse(text: str, is_latex: bool, with_probabilities: bool = False) -> Tree:
    """Scripts and kets under a sum are parsed many times, so short texts are remembered."""
    return (_parse_short if len(text) < _CACHED_LENGTH else _parse)(text, is_latex, with_probabilities)


def offset(node: Tree | Token) -> int:
    while isinstance(node, Tree):
        node = node.children[0]
    return node.start_pos or 0
