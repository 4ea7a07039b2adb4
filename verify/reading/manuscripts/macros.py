"""The macros that a manuscript defines, and which meaning is in force at each of its formulas."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ....core import limits
from ..expressions.tex.commands import BUILT_IN, IDENTITY
from ..expressions.tex.expansion import Macros
from ..expressions.tex.macros import NOT_FOLLOWED, UNCLEAR, Macro
from ..expressions.tex.source_positions import Source

_COMMAND = r"\\[A-Za-z@]+|\\."
_NAME = rf"\*?\s*\{{?\s*(?P<name>{_COMMAND})\s*\}}?\s*"
_DEFINER = re.compile(
    r"\\(?:(?:new|renew|provide)(?:command|robustcmd)|DeclareRobustCommand|DeclareMathOperator|DeclarePairedDelimiterX?"
    r"|(?:New|Renew|Provide|Declare)(?:Expandable)?DocumentCommand|(?:re)?newenvironment|[gex]?def|let"
    r"|(?:New|Renew|Declare)CommandCopy|LetLtxMacro|pgfmath(?:set|truncate)macro|[gex]?(?:app|pre)to|g@addto@macro"
    r"|(?:patch|appto|preto)cmd|cs[gex]?def|cslet(?:cs)?|@namedef|protected@[ex]def|FP(?:eval|set)|cs_g?(?:set|new)\w*:N\w*)(?![A-Za-z@])"
)
_COPIES = re.compile(r"\\(?:let|\w+CommandCopy|LetLtxMacro)")
_COMPUTES = re.compile(r"\\(?:pgf.*|FP.*|cs_.*|cslet.*|.*to|g@.*|.*[^t]cmd|(?:app|pre)tocmd)")
"""These work the meaning out from the old one, or by arithmetic."""
_SPELLED_NAME = r"\*?\s*(?:\\csname\s*(?P<name>[A-Za-z]+)\s*\\endcsname|\{(?P<plain>[A-Za-z]+)\})\s*"
_TOO_DEEP_FOR_US = re.compile(r"@|\\if|\\If|\\mathchoice|\\[sr][a-z]*box|\\setbox|\\delimsize|\\ooalign|\\begingroup")
_LONGEST_BODY = 10_000
Defined = tuple[int, int, str, str, Macro | None]


def blanked(text: str) -> str:
    return re.sub(r"[^\n]", " ", text)


class _Cursor:
    def __init__(self, source: Source, text: str, at: int) -> None:
        self.source, self.text, self.at = source, text, at

    def take(self, pattern: str) -> re.Match[str] | None:
        match = re.compile(pattern).match(self.text, self.at)
        self.at = match.end() if match else self.at
        return match

    def group(self) -> str:
        self.take(r"\s*")
        start, depth = self.at, 0
        if not self.text.startswith("{", start):
            return token[0] if (token := self.take(rf"{_COMMAND}|.")) else ""
        for brace in re.compile(r"\\.|[{}]").finditer(self.text, start):
            depth += (brace[0] == "{") - (brace[0] == "}")
            if not depth:
                self.at = brace.end()
                return self.text[start + 1 : self.at - 1]
        raise self.source.error(start, "This brace is never closed.")


def argument_span(source: Source, text: str, at: int, number: int) -> tuple[int, int]:
    """Where this one of the arguments that follow starts and ends."""
    cursor, inside = _Cursor(source, text, at), ""
    for _ in range(number):
        inside = cursor.group()
    return cursor.at - 1 - len(inside), cursor.at - 1


def _meaning(cursor: _Cursor, definer: str) -> Macro | None:
    """What follows the macro's name. ``None`` if it takes its arguments in a way that is not followed."""
    if _COPIES.fullmatch(definer):
        cursor.take("=?")
        return Macro(0, cursor.group().strip())
    if _COMPUTES.fullmatch(definer):
        cursor.group()
        return None
    if definer.endswith("def"):
        pattern = cursor.take(r"[^{}\n]{0,80}(?=\{)")
        body = cursor.group() if pattern else ""
        is_plain = pattern and re.fullmatch(r"(?:#\d)*\s*", pattern[0])
        return Macro(pattern[0].count("#"), body) if pattern and is_plain else None
    if "Document" in definer:
        pattern, body = re.sub(r"\s", "", cursor.group()), cursor.group()
        simple = re.fullmatch(r"(?:O\{([^{}]*)\})?(m*)", pattern)
        return simple and Macro(len(simple[2]) + (simple[1] is not None), body, simple[1])
    counts = cursor.take(r"(?:\[(\d)\]\s*)?(?:\[([^\]]{0,200})\]\s*)?")
    assert counts is not None
    if "Paired" in definer:
        opening, closing = cursor.group(), cursor.group()
        inner = cursor.group().replace("\\delimsize", " ") if definer.endswith("X") else "#1"
        return Macro(int(counts[1] or 1), f"{opening} {inner} {closing}")
    body = cursor.group()
    return Macro(int(counts[1] or 0), f"\\mathrm{{{body}}}" if "Operator" in definer else body, counts[2])


def definitions(source: Source, text: str) -> Iterator[Defined]:
    """Where each starts and ends, the defining command, and the macro's name and meaning."""
    done = 0
    while definer := _DEFINER.search(text, done):
        cursor, name, macro = _Cursor(source, text, definer.end()), "", None
        if "environment" in definer[0]:
            head = cursor.take(r"\*?\s*\{([^{}]*)\}\s*((?:\[[^\]]{0,200}\]\s*)*)")
            opening = cursor.group()
            if head and not head[2]:
                name, macro = head[1].strip(), Macro(0, opening)
            cursor.group()
        elif spelled := cursor.take(_SPELLED_NAME):
            name, macro = "\\" + (spelled["name"] or spelled["plain"]), _meaning(cursor, definer[0])
        elif named := cursor.take(_NAME):
            name, macro = named["name"], _meaning(cursor, definer[0])
        done = cursor.at
        yield definer.start(), done, definer[0], name, macro


def indirect_definitions(defined: Sequence[Defined], text: str) -> Iterator[Defined]:
    """Each use of a macro whose body defines another, as \\setq{2} may define \\q. Those are not followed."""
    for _, _, _, setter, macro in defined:
        if macro is None or not setter.startswith("\\"):
            continue
        inner = (re.compile(_NAME).match(macro.body, definer.end()) for definer in _DEFINER.finditer(macro.body))
        names = [named["name"] for named in inner if named]
        for use in re.finditer(re.escape(setter) + "(?![A-Za-z@])", text) if names else ():
            yield from ((use.start(), use.end(), "\\def", name, None) for name in names)


def _substituted(body: str, meanings: dict[str, Macro]) -> str:
    def replaced(match: re.Match[str]) -> str:
        own = meanings.get(match[1])
        if own is None:
            return match[0]
        ends_in_a_command = re.search(r"\\[A-Za-z]+$", own.body)
        return own.body + " " * bool(ends_in_a_command)

    return re.sub(rf"({_COMMAND})\s*", replaced, body)


class MacroTable:
    """Groups and conditionals are not followed, so a redefinition inside one is unclear."""

    def __init__(self) -> None:
        self._history: dict[str, list[tuple[int, Macro | None]]] = {}
        self.version = 0
        self.overruled: dict[str, None] = {}
        """Commands that keep their usual meaning, though the text gives them one that is not followed."""

    def _record(self, name: str, macro: Macro | None) -> None:
        self.version += 1
        self._history.setdefault(name, []).append((self.version, macro))

    def _expanded(self, macro: Macro) -> Macro | None:
        """\\edef keeps what the macros in its body mean now. ``None`` if some of those take arguments."""
        meaning, body = self.at(self.version, ahead=False), macro.body
        for _ in range(limits.DEFINITION_DEPTH.most):
            inner = {name: own for name in re.findall(_COMMAND, body) if (own := meaning(name))}
            if not inner:
                return replace(macro, body=body)
            if any(own.arguments or own.is_unclear for own in inner.values()) or len(body) > _LONGEST_BODY:
                break
            body = _substituted(body, inner)
        return None

    def define(self, definer: str, name: str, macro: Macro | None, is_nested: bool) -> None:
        history = self._history.get(name, [])
        current = history[-1][1] if history else None
        if not name or (current and "rovide" in definer):
            return
        if macro is not None and _COPIES.fullmatch(definer):
            if macro.body in ("\\relax", "\\undefined"):
                return self._record(name, None) if current else None
            macro = self.at(self.version, ahead=False)(macro.body) or BUILT_IN.get(macro.body, macro)
        if macro is not None and definer.endswith(("edef", "xdef")):
            macro = self._expanded(macro)
        if name in BUILT_IN and (macro is None or _TOO_DEEP_FOR_US.search(macro.body)):
            self.overruled[name] = None
            return self._record(name, None) if current else None
        if macro is None:
            return self._record(name, NOT_FOLLOWED) if name.startswith("\\") else None
        is_drawn_identity = re.search(r"kern|\\!|hspace", macro.body) and re.fullmatch(
            r"[^1]*1[^1]*[1lI]\W*", re.sub(r"\\[A-Za-z]+|-?[\d.]+ ?(?:pt|em|ex|mu|mm)", "", macro.body)
        )
        if not macro.arguments and (is_drawn_identity or name in IDENTITY):
            if not re.search(r"[1I𝟙]|(?i:id|one)", macro.body):
                self.overruled[name] = None
            macro = Macro(0, "𝟙")
        is_unclear = is_nested and current not in (None, macro)
        return self._record(name, UNCLEAR if is_unclear else macro)

    def at(self, version: int, ahead: bool = True) -> Macros:
        """A macro that is defined only later has its first meaning: a preamble is often appended to the text."""

        def meaning(name: str) -> Macro | None:
            history = self._history.get(name)
            if not history:
                return None
            known = bisect_right(history, version, key=lambda entry: entry[0])
            return history[max(0, known - 1)][1] if known or ahead else None

        return meaning

    def _first_meanings(self) -> dict[str, Macro]:
        return {name: macro for name, history in self._history.items() if (macro := history[0][1])}

    def shorthands(self, pattern: str) -> list[str]:
        """The macros that stand for nothing but this, as \\be does for \\begin{equation}."""
        commands = ((name, m) for name, m in self._first_meanings().items() if name.startswith("\\"))
        return [name for name, m in commands if not m.arguments and re.fullmatch(pattern, m.body.strip())]

    def environments(self, pattern: str) -> list[str]:
        """The manuscript's own environments that begin with this."""
        meanings = self._first_meanings().items()
        return [name for name, m in meanings if not name.startswith("\\") and re.search(pattern, m.body)]

    def wrappers(self, pattern: str) -> dict[str, int]:
        """The macros that put one argument, and no more than a label, in such an environment; with its number."""
        found = {}
        for name, macro in self._first_meanings().items():
            inside = re.sub(r"\\(?:begin|end|label)\s*\{[^{}]*\}|\\[\[\]]|[{}\s.,]", "", macro.body)
            if re.search(pattern, macro.body) and re.fullmatch("#[1-9]", inside) and macro.default is None:
                found[name] = int(inside[1])
        return found
