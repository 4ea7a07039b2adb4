"""The grammar of arrays in brackets, with the calls that programs print around them.

The entries of a row are one token, which is split later: a token for each entry would make large matrices slow.
"""

import re
from functools import cache
from typing import Any

from lark import Lark

_CALL = r"[A-Za-z][\w.]*\(\s*"
_ELEMENT_TYPE = r"[A-Z]\w*(?:\{[\w{}, ]*\})?(?=\[)"
_INNER_TYPE = rf"(?!Sqrt\[){_ELEMENT_TYPE}"
_INNER_LIST = rf"(?:{_CALL})*(?:{_INNER_TYPE})?\["

OPENING = re.compile(rf"(?m)^[ \t]*(?:{_CALL})*(?:{_ELEMENT_TYPE})?(?P<bracket>[\[{{])")
"""The start of a line, up to the first bracket of a literal."""

_RULES = r"""
// np.array([[1, 0], [0, 1]], dtype=int)    Float64[1 0; 0 1]    {{1, 0}, {0, 1}} // MatrixForm
literal: calls _ELEMENT_TYPE? outer keywords _CALL_END* _STATEMENT_END? [REST]
calls: CALL*
keywords: KEYWORD*

?outer: "[" in_square "]" | "{" in_braces "}"
?in_square: square_row | _BEFORE_SQUARE? (square_item _GAP?)+ -> lists
?in_braces: brace_row | _BEFORE_BRACE? ("{" in_braces "}" _GAP?)+ -> lists
square_item: INNER_CALL* _INNER_TYPE? "[" in_square "]"

// Brackets that follow other text belong to an entry, as in Sqrt[2].
!square_row: (SQUARE_TEXT ("[" square_row "]" SQUARE_TEXT?)*)? -> row
!brace_row: (BRACE_TEXT ("{" brace_row "}" BRACE_TEXT?)*)? -> row

// sparse([1, 2], [1, 2], [0.5, 0.5], 2, 2)
sparse: "sparse(" vector _COMMA vector _COMMA vector _COMMA SIZE _COMMA SIZE ")" ";"?
// SparsePauliOp(['II', 'ZZ'], coeffs=[0.5, 0.5])
pauli_sum: "SparsePauliOp(" vector _COMMA "coeffs=" vector ")"
vector: _VECTOR_TYPE? "[" [SQUARE_TEXT] "]"

// SparseArray[{{1, 1} -> 1, {2, 2} -> 1}, {2, 2}]    {{1, 1} -> 1, {_, _} -> 0}
rules: "SparseArray["? _RULES_START (PLACE BRACE_TEXT)+ _OTHERS_ARE_ZERO? "}" [size] "]"? ";"?
size: _COMMA "{" SIZE _COMMA SIZE "}"

SQUARE_TEXT.-1: /[^\[\]]+/
BRACE_TEXT.-1: /[^{}]+/
REST.-1: /.+/s
_GAP: /[\s,;)]+(dtype=[\w.]+[\s,)]*)?/
_BEFORE_BRACE: /[\s,;]+(?=\{)/
KEYWORD: /\s*,\s*/ (/dtype=[\w.]+/ | /requires_grad=\w+/ | /\w*(shape|dims)=/ INTEGERS)
INTEGERS: /\([\d, \[\]]*\)/ | /\[[\d, \[\]]*\]/
_CALL_END: /\s*\)/
_STATEMENT_END: /[ \t]*\/\/\s*MatrixForm([ \t]*;)?/ | /[ \t]*;/
_COMMA: /,\s*/
SIZE: /\d{1,9}/
_VECTOR_TYPE: /\w+(\{\w*\})?/
_RULES_START: /\{\s*/
PLACE: /\{\d{1,9},\s*\d{1,9}\}\s*->/
_OTHERS_ARE_ZERO: /\{_,\s+_\}\s+->\s+0\.?\s*/
"""
_SHARED_TERMINALS = f"""
CALL: /{_CALL}/
_ELEMENT_TYPE: /{_ELEMENT_TYPE}/
INNER_CALL: /{_CALL}(?={_INNER_LIST})/
_INNER_TYPE: /{_INNER_TYPE}/
_BEFORE_SQUARE: /[\\s,;]+(?={_INNER_LIST})/
"""


@cache
def _parser() -> Any:
    return Lark(_RULES + _SHARED_TERMINALS, start=["literal", "sparse", "pauli_sum", "rules"], parser="lalr")


def parse(text: str, rule: str) -> list[Any]:
    """The parts of the rule. Raises Lark's ``UnexpectedInput`` if the text does not follow the rule."""
    return _parser().parse(text, start=rule).children
