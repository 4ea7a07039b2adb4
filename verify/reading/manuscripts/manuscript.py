"""A manuscript's equations, and the scope in which they are read."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from pathlib import Path

from ....core.errors import InputError
from ..expressions.errors import Runaway, root_cause
from ..expressions.names.fixed_points import looks_like_a_condition, recurrences
from ..expressions.names.scope import Definition, Intent, Scope
from ..expressions.syntax.statements import Name, Statement, statements
from ..expressions.tex.notation import Notation, plain
from ..expressions.tex.source_positions import Source
from ..options import STATED_LAYOUT, Options
from . import prose
from .conventions import Conventions
from .declarations import Declarations
from .directives import directives
from .files import Files
from .formulas import Formula, formulas_of, section_ends
from .ranges import ranges
from .sentences import Sentences

_RUNAWAYS = 10
"""So many formulas may pass a limit, each at its full cost, before the manuscript is refused."""
_LONGEST_EXPLANATION = 8
"""In inline formulas after one "where"."""
_LONE_NAME = re.compile(r"\s*(?P<letter>[A-HJ-Wa-z]|\\[A-Za-z]+)(?:'|[_^](?:\w|\{[^=]{0,40}\})|\s*\\in\b[^=]*)*\s*")
"""Not a Pauli letter, which keeps its meaning."""
_RESPELLED = {"≤": ("<", ("<", "\\lt")), "≥": (">", (">", "\\gt")), "(": ("{", ("\\{", "\\lbrace"))}
_COMMENT_REACH = 9000
"""In characters before a display, for a comment with its dims."""


class Manuscript:
    def __init__(self, text: str, options: Options, path: Path | None = None) -> None:
        self.options, self.main = options, Source(text)
        self._files = Files(self.main, options, path)
        self.formulas = formulas_of(self._files)
        self._section_ends = section_ends(self.formulas)
        self._directives, complaints = directives(self._files, self.formulas)
        self.notes = [*self._files.notes, *self._on_overruled_macros(), *complaints]
        self._runaways: set[InputError] = set()
        self._equations: dict[int, list[Definition] | InputError] = {}

    def _on_overruled_macros(self) -> Iterator[str]:
        overruled = self._files.macros.overruled
        if not overruled:
            return
        used = {name for formula in self.formulas for name in re.findall(r"\\[A-Za-z]+", formula.text)}
        if names := ", ".join(name for name in overruled if name in used):
            yield f"The text's own definition is not followed, and the usual meaning is taken: {names}."

    def _plain(self, formula: Formula, text: str) -> Notation:
        return plain(formula.source, formula.start, text, self._files.macros.at(formula.macro_version))

    def notation(self, number: int) -> Notation:
        return self._plain(self.formulas[number], self.formulas[number].text)

    def plain_text(self, number: int) -> str:
        """The formula in plain notation, or nothing if it cannot be put so."""
        try:
            notation = self.notation(number)
        except InputError as error:
            self.count_runaway(error)
            return ""
        return with_written_signs(notation).strip(" \n.,;")

    @cached_property
    def sentences(self) -> Sentences:
        return Sentences(self.formulas)

    @cached_property
    def declarations(self) -> Declarations:
        conventions = Conventions(self.formulas, self.plain_text, self._first_explained, self.rows_of)
        stated_ranges = ranges(self.formulas, self.plain_text, self._first_explained)
        return Declarations([*self._directives, *conventions.of(self.sentences), *stated_ranges])

    def rows_of(self, display: int) -> range:
        """The numbers of a display's formulas."""
        end = display + 1
        while end < len(self.formulas) and self.formulas[end].display == display:
            end += 1
        return range(display, end)

    def shares_a_line(self, number: int) -> bool:
        """With another formula, so that the line alone may not tell which is meant."""
        return any(
            first.source is second.source
            and "\n" not in first.source.text[first.start + len(first.text.rstrip()) : second.first]
            for first, second in pairwise(self.formulas[max(0, number - 1) : number + 2])
        )

    def equations(self, number: int) -> list[Definition]:
        """Those of one formula. An error is remembered too, so that its cost is paid once."""
        if number not in self._equations:
            try:
                self._equations[number] = self._read_equations(number)
            except InputError as error:
                self._equations[number] = error
                self.count_runaway(error)
        found = self._equations[number]
        if isinstance(found, InputError):
            raise found
        return found

    def explained(self, error: InputError) -> InputError:
        """A definition that goes on in words was cut after its name. The parser knows only that it ends there."""
        cause = root_cause(error)
        for formula in (each for each in self.formulas if each.goes_on):
            source, end = formula.source, formula.start + len(formula.text)
            if getattr(cause, "position", None) == (source.name, source.line(end)):
                return source.error(end, f"The definition on {source.place(end)} goes on in words, which are not read.")
        return error

    def count_runaway(self, error: InputError) -> None:
        """Raises the error once too many formulas have used up all the work that they may."""
        if isinstance(root_cause(error), Runaway):
            self._runaways.add(error)
        if len(self._runaways) > _RUNAWAYS:
            raise error

    def _read_equations(self, number: int) -> list[Definition]:
        formula = self.formulas[number]
        found = statements(self._plain(formula, formula.text))
        explains = range(self._first_explained(number), number + 1)
        ends = (self._section_ends[formula.section] if _is_passing(formula, each.name) else None for each in found)
        return [
            Definition(each, (number, k), formula.is_inline, explains, until=end, intent=_intent(formula, each))
            for k, (each, end) in enumerate(zip(found, ends, strict=True))
        ]

    def _first_explained(self, number: int) -> int:
        """A formula explains the rest of its own display, and the one before it if "where" joins them."""
        current = self.formulas[number].display
        for _ in range(_LONGEST_EXPLANATION):
            before = self.formulas[current].prose
            if current == 0 or prose.changes_the_subject(before):
                break
            previous = self.formulas[current - 1].display
            if prose.introduces_an_explanation(before):
                return previous
            if not self.formulas[previous].is_inline or prose.ends_a_sentence(self.formulas[previous].text, before):
                break
            current = previous
        return self.formulas[number].display

    @cached_property
    def scope(self) -> Scope:
        return Scope(
            definitions=self._definitions,
            speaks_of_links=any(map(prose.speaks_of_links, self._files.texts)),
            speaks_of_combs=any(map(prose.speaks_of_combs, self._files.texts)),
            setting_at=lambda number: self.declarations.setting_at(number),
        )

    def _definitions(self) -> Iterator[Definition]:
        for number, formula in enumerate(self.formulas):
            if self.frees_its_name(number):
                yield from (replace(each, is_generic=True) for each in self._placeholders(number, formula.text))
            may_hold_an_equation = re.search(r"[=≔≡\\]", formula.text)
            if not may_hold_an_equation:
                continue
            try:
                found = self.equations(number)
            except InputError as error:
                self.count_runaway(error)
                found = self._placeholders(number, formula.text) if "=" in formula.text else []
            is_case = formula.is_inline and prose.introduces_a_case(formula.prose)
            yield from (each for each in found if not (is_case and _may_name_a_case(each)))

    def frees_its_name(self, number: int) -> bool:
        """A lone V after "for any process" no longer means an earlier example, nor v before "denotes"."""
        formula = self.formulas[number]
        lone = _LONE_NAME.fullmatch(formula.text) if formula.is_inline else None
        if lone is None:
            return False
        is_number, after = lone["letter"].lstrip("\\").islower(), formula.sequel
        return prose.generalises(formula.prose, after) or (is_number and prose.gives_a_meaning(after))

    def _placeholders(self, number: int, text: str) -> list[Definition]:
        """A definition without a value, which hides the earlier ones of the name that the text starts with."""
        formula, left = self.formulas[number], text.partition("=")[0]
        try:
            found = statements(self._plain(formula, f"{left}=?"))
        except InputError:
            return []
        return [Definition(each, (number, 0), formula.is_inline) for each in found[:1]]

    def stated_layout(self, formula: Formula) -> re.Match[str] | None:
        """A comment with dims, with nothing but other comments between it and the display."""
        text, start = formula.source.text, self.formulas[formula.display].start
        line_end = text.find("\n", start)
        stated = list(
            STATED_LAYOUT.finditer(text, max(0, start - _COMMENT_REACH), len(text) if line_end < 0 else line_end)
        )
        if not stated:
            return None
        between = re.sub(r"(?m)^[%#].*\n", "", text[stated[-1].end() + 1 : start])
        return None if "\n" in between else stated[-1]

    def options_at(self, formula: Formula) -> Options:
        stated = self.stated_layout(formula)
        return self.options.with_defaults(*stated.groups()) if stated else self.options


def with_written_signs(notation: Notation) -> str:
    """The plain notation may spell a strict inequality as a weak one, and the brace of a set as a bracket."""

    def as_written(sign: re.Match[str]) -> str:
        written, spellings = _RESPELLED[sign[0]]
        return written if notation.was_spelled(sign.start(), spellings) else sign[0]

    return re.sub("[≤≥(]", as_written, notation.text)


def _is_passing(formula: Formula, name: Name | None) -> bool:
    """A number that the prose mentions, and does not lay down."""
    return formula.is_inline and name is not None and name.is_of_a_number and not prose.lays_down(formula.lead)


def _intent(formula: Formula, statement: Statement) -> Intent | None:
    if not recurrences(statement):
        return None
    intent = prose.intent(formula.lead, formula.sequel)
    return intent if intent is Intent.ASSIGNMENT or looks_like_a_condition(statement) else None


def _may_name_a_case(definition: Definition) -> bool:
    """It is about a number or a Pauli letter: "for q = 1/2" and "for X = A, B" define nothing."""
    name = definition.statement.name
    return name is not None and (name.is_of_a_number or (not name.kind and name.base in "XYZ"))
