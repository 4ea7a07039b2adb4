"""Arrays and tables that are written as text."""

import json
import re
from typing import Any

from .....core.errors import InputError
from ..contents import Content
from ..objects import object_content
from .matrix_market import read_matrix_market
from .octave import read_octave_text
from .printouts import read_printout

_FENCED = re.compile(r"(?ms)^ {0,3}(```|~~~)[^\n`]*\n(.*?)^ {0,3}\1")
_LATEX = re.compile(r"(?m)^(?!#).*?(?:\\(?!\[[A-Z])[A-Za-z\[(]|\$)")
"""A command or a dollar outside comments. Mathematica's named characters also have a backslash, and do not count."""
_STRING_OR_TRAILING_COMMA = re.compile(r'(?P<string>"(?:[^"\\\n]|\\.)*+"?)|,(?=\s*[\]}])')
_STARTS_WITH_A_STRING = re.compile(r'\s*(?:\[\s*){0,3}(?:\{\s*)?"')
_TERMINAL_COLOUR = re.compile(r"\x1b\[[0-9;]*m")
_OCTAVE_VARIABLE = re.compile(r"(?m)^[#%] name: .*\n[#%] type: ")


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(found := dict(pairs)) < len(pairs):
        raise InputError("A key occurs twice in one JSON object.")
    return found


def _strict(text: str) -> str:
    """Without comment lines and trailing commas, which editors allow. No JSON string runs over a line's end."""
    if "//" in text or "#" in text:
        text = re.sub(r"(?m)^[ \t]*(?://|#).*", "", text)
    if re.search(r",\s*[\]}]", text):
        text = _STRING_OR_TRAILING_COMMA.sub(lambda match: match["string"] or "", text)
    return text


def load_json(text: str) -> Any:
    """Numbers stay text, so that none of their digits is lost."""
    try:
        return json.loads(_strict(unfenced(text)), parse_float=str, parse_constant=str, object_pairs_hook=_unique)
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        raise InputError(f"This is not valid JSON: {error}") from None


def unfenced(text: str) -> str:
    """The one fenced block of a Markdown text, on its own lines; else the text."""
    if text.count("```") + text.count("~~~") != 2 or not (block := _FENCED.search(text)):
        return text
    return "\n" * text.count("\n", 0, block.start(2)) + block[2]


def _json(text: str) -> Content | None:
    """``None`` if the text is not JSON, and does not look meant to be."""
    text = _strict(text) if re.match(r"\s*(?://|#)", text) else text
    has_strings = _STARTS_WITH_A_STRING.match(text)
    if not has_strings and not text.lstrip().startswith("["):
        return None
    try:
        data = load_json(text)
    except InputError:
        may_be_quoted_csv = text.lstrip().startswith('"')
        if has_strings and not may_be_quoted_csv:
            raise
        return None
    return object_content(data) if isinstance(data, list | dict) else None


def read_data(text: str) -> Content | None:
    """``None`` if the text holds no array and no table, and so may be an expression."""
    text = _TERMINAL_COLOUR.sub("", unfenced(text))
    if re.match(r"(?i)\s*%%MatrixMarket", text):
        return read_matrix_market(text)
    if _OCTAVE_VARIABLE.search(text[:9000]):
        return read_octave_text(text)
    is_latex = ("\\" in text or "$" in text) and _LATEX.search(text)
    if is_latex and not text.lstrip().startswith(("{", "[")):
        return None
    return _json(text) or read_printout(text)
