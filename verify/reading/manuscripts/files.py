"""A manuscript's main file and those that it includes, in reading order, with the macros that they define."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ....core import limits
from ..decoding import text_in_file
from ..expressions.tex.source_positions import Source
from ..options import Options
from ..spelling import Brackets
from . import markup
from .macro_definitions import MacroDefinition, definitions, indirect_definitions
from .macros import MacroTable

INCLUDE = re.compile(
    r"\\(?:input|include|subfile)\s*\{(?P<file>[^{}]{1,300})\}|\\input\s+(?P<bare>[\w./-]{1,300})"
    r"|\\(?:usepackage|RequirePackage)\s*(?:\[[^\]]{0,300}\]\s*)?\{(?P<packages>[^{}]{1,999})\}"
    r"|\\(?:sub)?import\*?\s*\{(?P<folder>[^{}]{0,300})\}\s*\{(?P<imported>[^{}]{1,300})\}"
)
_LAST_COMMAND = re.compile(r"\\(?:end\s*\{document\}|endinput\b)(?!\s*(?:\\fi\b|\\else\b|\}))")
"""Unless it stands in a conditional."""
_GROUPS = Brackets(
    opening=r"\{|\\begin(?!\{document\})(?:group)?\b|\\if(?!f\b|thenelse)[a-z@A-Z]*",
    closing=r"\}|\\end(?!\{document\})(?:group)?\b|\\fi\b",
    ignored=r"\\newif\s*\\\w+|\\(?:begin|end)\{document\}|\\.",
)
"""Braces, environments and conditionals, each of which may limit the reach of a definition."""


class Passage(NamedTuple):
    """A file up to its next definition or inclusion, so that the same macros hold throughout."""

    source: Source
    visible: str
    """The whole file, with its comments and definitions blanked out."""
    end: int
    macro_version: int
    typeset_until: int
    """LaTeX stops at \\end{document}, so it is 0 for a file that is included after that."""


def _without(defined: list[MacroDefinition], text: str) -> str:
    kept, done = [], 0
    for each in defined:
        kept += [text[done : each.start], markup.blanked(text[each.start : each.end])]
        done = each.end
    return "".join(kept) + text[done:]


def _file_names(command: re.Match[str]) -> list[list[str]]:
    """For each file that the command includes, the names that it may have."""
    if command["packages"]:
        return [[f"{name.strip()}.sty"] for name in command["packages"].split(",") if name.strip()]
    name = (command["file"] or command["bare"] or f"{command['folder']}/{command['imported']}".lstrip("/")).strip()
    return [[f"{name}.tex", name]]


class Files:
    def __init__(self, main: Source, options: Options, path: Path | None) -> None:
        self.is_markdown = markup.is_markdown(main.text, path)
        self.is_a_file = path is not None
        self.macros = MacroTable()
        self.notes: list[str] = []
        self.texts: list[str] = []
        """Of all files that were read, without their comments."""
        self._encoding = options.encoding
        self._folder = None if path is None else path.resolve().parent
        self._length = 0
        self._included: list[Path] = []
        if options.macros is not None:
            options.use("macros", "encoding")
            self._read(self._source(Path(options.macros), Path(options.macros).name), ())
        self.passages = self._read(main, () if path is None else (path.resolve(),), self.is_markdown)

    @property
    def parts(self) -> set[Path]:
        """The included files whose formulas are read."""
        names = {each.source.name for each in self.passages} - {""}
        return {self._folder / name for name in names} if self._folder else set()

    def _source(self, path: Path, name: str) -> Source:
        return Source(text_in_file(path, self._encoding), name)

    def _read(self, source: Source, within: tuple[Path, ...], is_markdown: bool = False) -> list[Passage]:
        """``within`` is the chain of inclusions that ends in this file."""
        self._length += len(source.text)
        limits.MANUSCRIPT_LENGTH.check(self._length)
        text = markup.visible_markdown(source.text) if is_markdown else markup.visible_latex(source.text)
        self.texts.append(text)
        defined = list(definitions(source, text))
        text = _without(defined, text)
        defined += list(indirect_definitions(defined, text))
        events = [(each.start, each) for each in defined] + [(each.start(), each) for each in INCLUDE.finditer(text)]
        last = None if is_markdown else _LAST_COMMAND.search(text)
        until = last.start() if last else len(text)
        passages: list[Passage] = []
        depth = done = 0
        for at, event in sorted(events, key=lambda each: each[0]):
            passages.append(Passage(source, text, at, self.macros.version, until))
            depth += _GROUPS.balance(text[done:at])
            done = at
            if isinstance(event, MacroDefinition):
                self.macros.define(event, is_nested=depth > 0)
            else:
                included = self._include(source, event, within)
                passages += included if at < until else (each._replace(typeset_until=0) for each in included)
        return [*passages, Passage(source, text, len(text), self.macros.version, until)]

    def _include(self, source: Source, command: re.Match[str], within: tuple[Path, ...]) -> Iterator[Passage]:
        """A package is read once, and only for its macros."""
        if self._folder is None:
            return
        is_package = bool(command["packages"])
        for names in _file_names(command):
            path = self._find(names, [self._folder, *(each.parent for each in within[-1:])], is_package)
            if path is None or (is_package and path in self._included):
                continue
            name = path.relative_to(self._folder).as_posix()
            if path in within:
                raise source.error(command.start(), f"{name} includes itself. Remove this line.")
            self._included.append(path)
            limits.INCLUDED_FILES.check(len(self._included))
            limits.INCLUDE_DEPTH.check(len(within))
            passages = self._read(self._source(path, name), (*within, path))
            if path.suffix != ".sty":
                yield from passages

    def _find(self, names: list[str], folders: list[Path], is_package: bool) -> Path | None:
        """Only a file under the first folder, the manuscript's own, wherever links lead."""
        try:
            paths = [(folder / name).resolve() for folder in folders for name in names]
            inside = [path for path in paths if path.is_relative_to(folders[0])]
            if found := next(filter(Path.is_file, inside), None):
                return found
        except (OSError, ValueError, RuntimeError):
            return None
        if len(inside) < len(paths):
            self.notes.append(f"{names[-1]!r} is outside the manuscript's folder, and is not read. See --macros.")
        if inside and not is_package:
            self.notes.append(f"{names[-1]!r} is not found, so any definitions in it are not read.")
        return None
