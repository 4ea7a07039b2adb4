"""Which meaning each macro has at each place of a manuscript."""

import re
from bisect import bisect_right
from dataclasses import replace

from ....core import limits
from ..expressions.tex.commands import BUILT_IN, IDENTITY
from ..expressions.tex.expansion import Macros
from ..expressions.tex.macros import NOT_FOLLOWED, UNCLEAR, Macro
from .macro_definitions import COMMAND, MacroDefinition

_TYPESETTING = re.compile(r"@|\\if|\\If|\\mathchoice|\\[sr][a-z]*box|\\setbox|\\delimsize|\\ooalign|\\begingroup")
"""TeX's own machinery. A body that uses it says how a symbol looks, and not what it means."""
_LONGEST_BODY = 10_000


def _draws_an_identity(body: str) -> bool:
    """A 1 with another 1, l or I pushed into it, as in 1\\kern-0.25em l."""
    glyphs = re.sub(r"\\[A-Za-z]+|-?[\d.]+ ?(?:pt|em|ex|mu|mm)", "", body)
    return bool(re.search(r"kern|\\!|hspace", body) and re.fullmatch(r"[^1]*1[^1]*[1lI]\W*", glyphs))


def _substituted(body: str, meanings: dict[str, Macro]) -> str:
    def replaced(match: re.Match[str]) -> str:
        own = meanings.get(match[1])
        if own is None:
            return match[0]
        ends_in_a_command = re.search(r"\\[A-Za-z]+$", own.body)
        return f"{own.body} " if ends_in_a_command else own.body

    return re.sub(rf"({COMMAND})\s*", replaced, body)


class MacroTable:
    """Groups and conditionals are not followed, so a redefinition inside one is unclear."""

    def __init__(self) -> None:
        self._history: dict[str, list[tuple[int, Macro | None]]] = {}
        self.version = 0
        """Counts the changes of meaning, and so marks a place in the manuscript."""
        self.overruled: dict[str, None] = {}
        """Commands that keep their usual meaning, though the text gives them one that is not followed."""

    def _record(self, name: str, macro: Macro | None) -> None:
        self.version += 1
        self._history.setdefault(name, []).append((self.version, macro))

    def _expanded(self, macro: Macro) -> Macro | None:
        """\\edef keeps what the macros in its body mean now. ``None`` if some of those take arguments."""
        meaning, body = self.at(self.version, ahead=False), macro.body
        for _ in range(limits.DEFINITION_DEPTH.most):
            inner = {name: own for name in re.findall(COMMAND, body) if (own := meaning(name))}
            if not inner:
                return replace(macro, body=body)
            if any(own.arguments or own.is_unclear for own in inner.values()) or len(body) > _LONGEST_BODY:
                break
            body = _substituted(body, inner)
        return None

    def define(self, definition: MacroDefinition, is_nested: bool) -> None:
        name, macro = definition.name, definition.macro
        earlier = self.at(self.version, ahead=False)
        current = earlier(name)
        if not name or (current and definition.is_provided):
            return
        if macro is not None and definition.is_copy:
            if macro.body in ("\\relax", "\\undefined"):
                self._forget(name)
                return
            macro = earlier(macro.body) or BUILT_IN.get(macro.body, macro)
        if macro is not None and definition.is_expanded:
            macro = self._expanded(macro)
        if name in BUILT_IN and (macro is None or _TYPESETTING.search(macro.body)):
            self.overruled[name] = None
            self._forget(name)
        elif macro is not None:
            macro = self._with_plain_identity(name, macro)
            self._record(name, UNCLEAR if is_nested and current not in (None, macro) else macro)
        elif name.startswith("\\"):
            self._record(name, NOT_FOLLOWED)

    def _forget(self, name: str) -> None:
        if self.at(self.version, ahead=False)(name):
            self._record(name, None)

    def _with_plain_identity(self, name: str, macro: Macro) -> Macro:
        """𝟙, if the name or the body is that of an identity."""
        if macro.arguments or not (name in IDENTITY or _draws_an_identity(macro.body)):
            return macro
        if not re.search(r"[1I𝟙]|(?i:id|one)", macro.body):
            self.overruled[name] = None
        return Macro(0, "𝟙")

    def at(self, version: int, ahead: bool = True) -> Macros:
        """A macro that is defined only later has its first meaning: a preamble is often appended to the text."""

        def meaning(name: str) -> Macro | None:
            history = self._history.get(name)
            if not history:
                return None
            known = bisect_right(history, version, key=lambda entry: entry[0])
            if known:
                return history[known - 1][1]
            return history[0][1] if ahead else None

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
