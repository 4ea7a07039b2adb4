"""The many ways in which a text defines a macro, each read as a ``Macro``."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..expressions.tex.macros import Macro
from ..expressions.tex.source_positions import Source
from ..spelling import TEX_BRACES

COMMAND = r"\\[A-Za-z@]+|\\."
_NAME = rf"\*?\s*\{{?\s*(?P<name>{COMMAND})\s*\}}?\s*"
_SPELLED_NAME = r"\*?\s*(?:\\csname\s*(?P<name>[A-Za-z]+)\s*\\endcsname|\{(?P<plain>[A-Za-z]+)\})\s*"
_DEFINERS = {
    "command": r"(?:new|renew|provide)(?:command|robustcmd)|DeclareRobustCommand",
    "operator": r"DeclareMathOperator",
    "delimiters": r"DeclarePairedDelimiterX?",
    "xparse": r"(?:New|Renew|Provide|Declare)(?:Expandable)?DocumentCommand",
    "environment": r"(?:re)?newenvironment",
    "tex": r"(?:cs)?g?def|@namedef",
    "expanded": r"(?:cs|protected@)?[ex]def",
    "copy": r"let|(?:New|Renew|Declare)CommandCopy|LetLtxMacro",
    # These work the meaning out from the old one, or by arithmetic, and are not followed.
    "computed": r"pgfmath(?:set|truncate)macro|FP(?:eval|set)|cslet(?:cs)?|cs_g?(?:set|new)\w*:N\w*"
    r"|[gex]?(?:app|pre)to|g@addto@macro|(?:patch|appto|preto)cmd",
}
_DEFINER = re.compile(
    r"\\(?:" + "|".join(f"(?P<{kind}>{names})" for kind, names in _DEFINERS.items()) + ")(?![A-Za-z@])"
)


class MacroDefinition(NamedTuple):
    start: int
    end: int
    name: str
    """With its backslash, unless it is an environment. Empty if it cannot be made out."""
    macro: Macro | None
    """``None`` if it is defined in a way that is not followed."""
    is_copy: bool = False
    """As by \\let: the body is the command that is copied."""
    is_expanded: bool = False
    """As by \\edef: the macros in the body keep the meanings that they have now."""
    is_provided: bool = False
    """As by \\providecommand: an earlier meaning stays."""


class _Cursor:
    def __init__(self, source: Source, text: str, at: int) -> None:
        self.source, self.text, self.at = source, text, at

    def take(self, pattern: str) -> re.Match[str] | None:
        match = re.compile(pattern).match(self.text, self.at)
        if match:
            self.at = match.end()
        return match

    def argument(self) -> str:
        """What the next braces hold, or else the next token."""
        self.take(r"\s*")
        start = self.at
        if not self.text.startswith("{", start):
            token = self.take(rf"{COMMAND}|.")
            return token[0] if token else ""
        end = TEX_BRACES.end(self.text, start)
        if end is None:
            raise self.source.error(start, "This brace is never closed.")
        self.at = end
        return self.text[start + 1 : end - 1]


def argument_span(source: Source, text: str, at: int, number: int) -> tuple[int, int]:
    """Where this one of the arguments that follow starts and ends."""
    cursor, inside = _Cursor(source, text, at), ""
    for _ in range(number):
        inside = cursor.argument()
    return cursor.at - 1 - len(inside), cursor.at - 1


def _in_tex_style(cursor: _Cursor) -> Macro | None:
    """#1#2{…}. Arguments with delimiters of their own are not followed."""
    parameters = cursor.take(r"[^{}\n]{0,80}(?=\{)")
    if parameters is None:
        return None
    body = cursor.argument()
    return Macro(parameters[0].count("#"), body) if re.fullmatch(r"(?:#\d)*\s*", parameters[0]) else None


def _in_xparse_style(cursor: _Cursor) -> Macro | None:
    """{O{default} m m}{…}. Other kinds of argument are not followed."""
    signature = re.fullmatch(r"(?:O\{([^{}]*)\})?(m*)", re.sub(r"\s", "", cursor.argument()))
    body = cursor.argument()
    if signature is None:
        return None
    default, mandatory = signature.groups()
    return Macro(len(mandatory) + (default is not None), body, default)


def _in_latex_style(cursor: _Cursor, definer: re.Match[str]) -> Macro:
    """[2][default]{…}, and its kin for operators and pairs of delimiters."""
    options = cursor.take(r"(?:\[(\d)\]\s*)?(?:\[([^\]]{0,200})\]\s*)?")
    assert options is not None
    count, default = options.groups()
    if definer["delimiters"]:
        opening, closing = cursor.argument(), cursor.argument()
        inner = cursor.argument().replace("\\delimsize", " ") if definer[0].endswith("X") else "#1"
        return Macro(int(count or 1), f"{opening} {inner} {closing}")
    body = cursor.argument()
    return Macro(int(count or 0), f"\\mathrm{{{body}}}" if definer["operator"] else body, default)


def _meaning(cursor: _Cursor, definer: re.Match[str]) -> Macro | None:
    """What follows the macro's name."""
    if definer["copy"]:
        cursor.take("=?")
        return Macro(0, cursor.argument().strip())
    if definer["computed"]:
        cursor.argument()
        return None
    if definer["tex"] or definer["expanded"]:
        return _in_tex_style(cursor)
    return _in_xparse_style(cursor) if definer["xparse"] else _in_latex_style(cursor, definer)


def _name_and_meaning(cursor: _Cursor, definer: re.Match[str]) -> tuple[str, Macro | None]:
    if definer["environment"]:
        head = cursor.take(r"\*?\s*\{(?P<name>[^{}]*)\}\s*(?P<arguments>(?:\[[^\]]{0,200}\]\s*)*)")
        opening, _closing = cursor.argument(), cursor.argument()
        if head and not head["arguments"]:
            return head["name"].strip(), Macro(0, opening)
    elif spelled := cursor.take(_SPELLED_NAME):
        return "\\" + (spelled["name"] or spelled["plain"]), _meaning(cursor, definer)
    elif named := cursor.take(_NAME):
        return named["name"], _meaning(cursor, definer)
    return "", None


def definitions(source: Source, text: str) -> Iterator[MacroDefinition]:
    cursor = _Cursor(source, text, 0)
    while definer := _DEFINER.search(text, cursor.at):
        cursor.at = definer.end()
        name, macro = _name_and_meaning(cursor, definer)
        yield MacroDefinition(
            definer.start(),
            cursor.at,
            name,
            macro,
            is_copy=bool(definer["copy"]),
            is_expanded=bool(definer["expanded"]),
            is_provided=definer[0].lower().startswith("\\provide"),
        )


def indirect_definitions(defined: Sequence[MacroDefinition], text: str) -> Iterator[MacroDefinition]:
    """Each use of a macro whose body defines another, as \\setq{2} may define \\q. Those are not followed."""
    for setter in defined:
        if setter.macro is None or not setter.name.startswith("\\"):
            continue
        body = setter.macro.body
        inner = (re.compile(_NAME).match(body, definer.end()) for definer in _DEFINER.finditer(body))
        if names := [named["name"] for named in inner if named]:
            for use in re.finditer(re.escape(setter.name) + "(?![A-Za-z@])", text):
                yield from (MacroDefinition(use.start(), use.end(), name, None) for name in names)
