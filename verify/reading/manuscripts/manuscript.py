"""A manuscript with the files that it includes: its formulas in order, and their scope."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from ....core import limits
from ....core.errors import InputError, LimitError
from ..decoding import decode, read_bytes, tidy
from ..expressions.names.scope import Definition, Scope, StatedOrder
from ..expressions.syntax.statements import statements
from ..expressions.tex.notation import plain
from ..expressions.tex.source_positions import Source
from ..options import STATED_LAYOUT, Options
from . import formulas, wire_orders
from .macros import MacroTable, blanked, definitions, indirect_definitions

_MARKDOWN = (".md", ".markdown", ".qmd", ".rmd", ".mdx")
_INCLUDE = re.compile(
    r"\\(?:input|include|subfile)\s*\{(?P<file>[^{}]{1,300})\}|\\input\s+(?P<bare>[\w./-]{1,300})"
    r"|\\(?:usepackage|RequirePackage)\s*(?:\[[^\]]{0,300}\]\s*)?\{(?P<packages>[^{}]{1,999})\}"
    r"|\\(?:sub)?import\*?\s*\{(?P<folder>[^{}]{0,300})\}\s*\{(?P<imported>[^{}]{1,300})\}"
)
_GROUPS = re.compile(
    r"\\newif\s*\\\w+|\\(?:begin|end)\{document\}|(\{|\\begin(?:group)?\b|\\if(?!f\b|thenelse)[a-z@A-Z]*)"
    r"|(\}|\\end(?:group)?\b|\\fi\b)|\\."
)
_CONDITIONAL = re.compile(
    r"(?i)\b(?:for|if|when|whenever|unless|at|or|either|case|cases|until|than|only)\b(?:\W+\w+)?\W*$"
)
_EXPLAINS = re.compile(r"(?i)[\s,.]*(?:\\noindent\s*)?(?:where|with|here|in which)\b")
_ANY = re.compile(r"(?i)\b(?:any|every|each|all|arbitrary|general|generic|(?:given|for)\s+an?)\s+(?:[\w-]+\s+){0,3}$")
_RUNAWAYS = 10
"""So many formulas may pass a limit, each at its full cost, before the manuscript is refused."""


@dataclass(eq=False)
class Formula:
    """An inline formula, or the rows of a display that make one equation."""

    source: Source
    start: int
    text: str
    is_inline: bool
    is_marked: bool
    """Between dollars or in an environment. Otherwise it is the whole of a bare text."""
    prose: str
    """The end of the text between the last formula and this one."""
    macro_version: int = 0
    display: int = 0
    """The number of the first formula of the same display."""
    labels: list[str] = field(default_factory=list)
    visible: str = ""
    """Its file without comments."""
    lead_span: tuple[int, int] = (0, 0)
    """From the last display to its own."""

    is_first: bool = True
    """Of the rows of its display."""

    @property
    def lead(self) -> str:
        """The text before its display, other formulas included."""
        return self.visible[max(self.lead_span[0], self.lead_span[1] - 400) : self.lead_span[1]]

    @property
    def sequel(self) -> str:
        """The first words after it."""
        end = self.start + len(self.text)
        return " ".join(_without_delimiters(self.visible[end : end + 240]).lstrip(" \n,.").split())

    @property
    def first(self) -> int:
        """The offset of its first character."""
        return self.start + len(self.text) - len(self.text.lstrip())


class Manuscript:
    def __init__(self, text: str, options: Options, path: Path | None = None) -> None:
        self.options, self.main = options, Source(text)
        self.folder = None if path is None else path.resolve().parent
        self.formulas: list[Formula] = []
        self.notes: list[str] = []
        self.macros = MacroTable()
        self._length = self._files = 0
        self._runaways: set[InputError] = set()
        self._loaded: set[Path] = set()
        self._statements: dict[int, list[Definition] | InputError] = {}
        self._speaks_of_links = self._speaks_of_combs = False
        looks_like_markdown = re.search(r"(?m)^(?:#+ \w|```)|\d%[^\n]*\$", text) and "$" in text
        is_markdown = path.suffix.lower() in _MARKDOWN if path else bool(looks_like_markdown and "\\usepa" not in text)
        pieces: list[tuple[Source, str, int, int, int]] = []
        if options.macros is not None:
            options.use("macros", "encoding")
            preamble = Source(tidy(decode(read_bytes(options.macros), options.encoding)), Path(options.macros).name)
            list(self._walk(preamble, False, ()))
        pieces += self._walk(self.main, is_markdown, () if path is None else (path.resolve(),))
        self._gather(pieces, is_markdown)
        used = {
            name
            for formula in self.formulas
            if self.macros.overruled
            for name in re.findall(r"\\[A-Za-z]+", formula.text)
        }
        if overruled := ", ".join(name for name in self.macros.overruled if name in used):
            self.notes.append(
                f"The text's own definition is not followed, and the usual meaning is taken: {overruled}."
            )

    def _walk(
        self, source: Source, is_markdown: bool, within: tuple[Path, ...]
    ) -> Iterator[tuple[Source, str, int, int, int]]:
        """Stretches of text in reading order, with their file's text and the macros in force."""
        self._length += len(source.text)
        limits.MANUSCRIPT_LENGTH.check(self._length)
        text = formulas.without_comments(source.text, is_markdown)
        self._speaks_of_links |= bool(re.search(r"(?i)link[-\s]+product", text))
        self._speaks_of_combs |= bool(re.search(r"(?i)\b(?:combs?|superchannels?)\b", text))
        defined = list(definitions(source, text))
        kept, done = [], 0
        for start, end, *_ in defined:
            kept += [text[done:start], blanked(text[start:end])]
            done = end
        text = "".join(kept) + text[done:]
        defined += list(indirect_definitions(defined, text))
        events = [(each[0], each[2:]) for each in defined] + [(m.start(), m) for m in _INCLUDE.finditer(text)]
        depth = done = 0
        for at, event in sorted(events, key=lambda each: each[0]):
            yield source, text, done, at, self.macros.version
            depth += sum(bool(mark[1]) - bool(mark[2]) for mark in _GROUPS.finditer(text, done, at))
            done = at
            if isinstance(event, tuple):
                self.macros.define(*event, is_nested=depth > 0)
            else:
                for path in self._included(source, event, within):
                    included = Source(tidy(decode(read_bytes(path), self.options.encoding)), self._shown(path))
                    stretches = list(self._walk(included, False, (*within, path)))
                    yield from stretches if path.suffix != ".sty" else ()
        yield source, text, done, len(text), self.macros.version

    def _shown(self, path: Path) -> str:
        assert self.folder is not None
        return path.relative_to(self.folder).as_posix()

    def _included(self, source: Source, command: re.Match[str], within: tuple[Path, ...]) -> Iterator[Path]:
        """Only files in the manuscript's own folder tree, wherever links lead."""
        if self.folder is None:
            return
        name = (command["file"] or command["bare"] or f"{command['folder']}/{command['imported']}".lstrip("/")).strip()
        packages = [each.strip() + ".sty" for each in (command["packages"] or "").split(",") if each.strip()]
        for choices in [[each] for each in packages] if command["packages"] else [[name + ".tex", name]]:
            folders = [self.folder, *(each.parent for each in within[-1:])]
            try:
                paths = [(folder / choice).resolve() for folder in folders for choice in choices]
                inside = [path for path in paths if path.is_relative_to(self.folder)]
                path = next(filter(Path.is_file, inside), None)
            except (OSError, ValueError, RuntimeError):
                continue
            if path is None and len(inside) < len(paths):
                self.notes.append(f"{choices[-1]!r} is outside the manuscript's folder, and is not read. See --macros.")
            if path is None and inside and not packages:
                self.notes.append(f"{choices[-1]!r} is not found, so any definitions in it are not read.")
            if path is None or (packages and path in self._loaded):
                continue
            if path in within:
                raise source.error(command.start(), f"{self._shown(path)} includes itself. Remove this line.")
            self._loaded.add(path)
            self._files += 1
            limits.INCLUDED_FILES.check(self._files)
            limits.INCLUDE_DEPTH.check(len(within))
            yield path

    def _gather(self, pieces: list[tuple[Source, str, int, int, int]], is_markdown: bool) -> None:
        waiting: dict[Source, list[tuple[int, int, bool]]] = {}
        ends: dict[Source, int] = {}
        display_ends: dict[Source, int] = {}
        for source, text, _, stop, version in pieces:
            if source not in waiting:
                waiting[source] = list(formulas.spans(source, text, self.macros))[::-1]
            # A definition inside a formula holds for that formula, so a formula belongs where it ends.
            while waiting[source] and waiting[source][-1][1] <= stop:
                start, end, is_inline = waiting[source].pop()
                prose, first = text[max(ends.get(source, 0), start - 600) : start], len(self.formulas)
                lead = (display_ends.get(source, 0), start)
                for a, b in [(start, end)] if is_inline else formulas.rows(text, start, end):
                    own = formulas.unescaped(text[a:b]) if is_markdown else text[a:b]
                    labels = _labels(own)
                    formula = Formula(
                        source, a, own, is_inline, True, prose, version, first, labels, text, lead, a == start
                    )
                    self.formulas.append(formula)
                ends[source] = end
                if not is_inline:
                    display_ends[source] = end
        if not self.formulas:
            text = _INCLUDE.sub(lambda match: blanked(match[0]), pieces[-1][1])
            for a, b in formulas.rows(text, 0, len(text), separator=r"\\\\|\n"):
                own = text[a:b]
                self.formulas.append(Formula(self.main, a, own, False, False, "", self.macros.version, 0, _labels(own)))

    def equations(self, number: int) -> list[Definition]:
        """Those of one formula."""
        if number not in self._statements:
            try:
                self._statements[number] = self._equations(number)
            except InputError as error:
                self._statements[number] = error
                self.count_runaway(error)
        found = self._statements[number]
        if isinstance(found, InputError):
            raise found
        return found

    def count_runaway(self, error: InputError) -> None:
        if isinstance(error, LimitError) and re.search("macros add|products in an", str(error)):
            self._runaways.add(error)
        if len(self._runaways) > _RUNAWAYS:
            raise error

    def _equations(self, number: int) -> list[Definition]:
        formula = self.formulas[number]
        notation = plain(formula.source, formula.start, formula.text, self.macros.at(formula.macro_version))
        found = statements(notation)
        explains = self._explained(number)
        return [Definition(each, (number, k), formula.is_inline, explains) for k, each in enumerate(found)]

    def _explained(self, number: int) -> range:
        """A formula explains the rest of its own display, and the one before it if "where" joins them."""
        first = self.formulas[number].display
        for _ in range(8):
            prose = _without_delimiters(self.formulas[first].prose)
            if not first or re.search(r"\n\s*\n.*\w|\w\.\s+(?!Here)", prose, re.S) or len(prose) > 200:
                break
            previous = self.formulas[first - 1].display
            if _EXPLAINS.match(prose):
                return range(previous, number + 1)
            if not self.formulas[previous].is_inline:
                break
            first = previous
        return range(self.formulas[number].display, number + 1)

    def _definitions(self) -> Iterator[Definition]:
        for number, formula in enumerate(self.formulas):
            is_case = formula.is_inline and _CONDITIONAL.search(_without_delimiters(formula.prose)[-40:])
            if _is_generic(formula):
                yield from (replace(each, is_generic=True) for each in self._spoiled(number, formula.text + "="))
            if not re.search(r"[=≔≡\\]", formula.text):
                continue
            try:
                found = self.equations(number)
            except InputError:
                if len(self._runaways) > _RUNAWAYS:
                    raise
                found = self._spoiled(number, formula.text)
            yield from (each for each in found if not (is_case and _is_number(each)))

    def _spoiled(self, number: int, text: str) -> list[Definition]:
        """A formula that cannot even be expanded still hides the earlier definitions of its name."""
        formula = self.formulas[number]
        left, equals, _ = text.partition("=")
        try:
            notation = plain(formula.source, formula.start, left + "=?", self.macros.at(formula.macro_version))
            return [Definition(each, (number, 0), formula.is_inline) for each in statements(notation)[:1] if equals]
        except InputError:
            return []

    def _wire_list(self, number: int) -> str:
        """The formula in plain notation, if it only lists wires."""
        formula = self.formulas[number]
        if len(formula.text) > 400 or "=" in formula.text:
            return ""
        try:
            text = plain(formula.source, formula.start, formula.text, self.macros.at(formula.macro_version)).text
            text = text.strip(" \n.,;")
            return text if wire_orders.listed_wires(text) else ""
        except InputError:
            return ""

    def _stated_orders(self) -> Iterator[StatedOrder]:
        for number, formula in enumerate(self.formulas):
            if not wire_orders.announces_an_order(_without_delimiters(formula.prose)):
                continue
            pieces = [self._wire_list(number)]
            for later in range(number + 1, min(number + 24, len(self.formulas))):
                if not (pieces[-1] and wire_orders.continues_a_list(self.formulas[later].prose)):
                    break
                pieces.append(self._wire_list(later))
            wires = ",".join(filter(None, pieces))
            if (count := wire_orders.listed_wires(wires)) > 2:
                yield StatedOrder(self._explained(number).start, wires, count, formula.source.place(formula.first))

    @cached_property
    def scope(self) -> Scope:
        return Scope(self._definitions, self._speaks_of_links, self._speaks_of_combs, self._stated_orders)

    def stated_layout(self, formula: Formula) -> re.Match[str] | None:
        """A comment with dims, just above the display."""
        text, start = formula.source.text, self.formulas[formula.display].start
        stated = list(STATED_LAYOUT.finditer(text, max(0, start - 9000), text.find("\n", start) % (len(text) + 1)))
        between = re.sub(r"(?m)^[%#].*\n", "", text[stated[-1].end() + 1 : start]) if stated else ""
        return stated[-1] if stated and "\n" not in between else None

    def options_at(self, formula: Formula) -> Options:
        stated = self.stated_layout(formula)
        return self.options.with_defaults(*stated.groups()) if stated else self.options


def _labels(text: str) -> list[str]:
    return [name.strip() for name in re.findall(r"\\label\s*\{([^{}]*)\}", text)]


def _without_delimiters(prose: str) -> str:
    return re.sub(r"\\(?:begin|end)\s*\{[^{}]*\}|\\[\[\]()]|\$|~", " ", prose)


def _is_generic(formula: Formula) -> bool:
    """A lone W after "for any process", or in "let W be a process", no longer means an earlier example."""
    if not (formula.is_inline and re.fullmatch(r"\s*(?:W|\\Upsilon)[^=]{0,40}", formula.text)):
        return False
    before = _without_delimiters(formula.prose)[-80:]
    is_let = re.search(r"(?i)\blet\s+$", before) and re.match(r"(?:be|denote) (?:an?|any)\b", formula.sequel)
    return bool(is_let or _ANY.search(before))


def _is_number(definition: Definition) -> bool:
    """Or a Pauli letter: "for q = 1/2" and "for X = A, B" name a case, and define nothing."""
    name = definition.statement.name
    return name is not None and not name.kind and (name.base in "XYZ" or name.base.islower()) and name.base != "ρ"
