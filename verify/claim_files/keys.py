"""One table of a claim file. Each key is taken once, and what is left over is an error."""

from collections.abc import Mapping
from difflib import get_close_matches
from pathlib import Path
from typing import Any, NamedTuple

from ...core.errors import InputError, unknown
from ...core.options import one_of
from ...symbolic import Number
from ..process import Process
from ..reading.expressions.scalars import real_number
from .manuscripts import NamedManuscript

_REQUIRED: Any = object()


def _resembles(word: str, key: str) -> bool:
    return word.lower() == key or bool(get_close_matches(word, [key]))


class Subjects(NamedTuple):
    """What the claims of a file can be about, by name."""

    operators: Mapping[str, Process] = {}
    manuscripts: Mapping[str, NamedManuscript] = {}


class Table:
    def __init__(self, data: dict[str, Any], folder: Path, subjects: Subjects) -> None:
        self.data, self.folder = data, folder
        self._operators, self._manuscripts = subjects
        self.used: list[Process] = []
        self.names: list[str] = []
        self._known: list[str] = []

    def take(self, key: str, kind: Any, default: Any = _REQUIRED) -> Any:
        self._known.append(key)
        if key not in self.data:
            if default is _REQUIRED:
                typos = [other for other in self.data if other not in self._known and _resembles(other, key)]
                raise unknown("key", typos[0], [key]) if typos else InputError(f"The key {key!r} is missing.")
            return default
        if not isinstance(value := self.data[key], kind) or (isinstance(value, bool) and kind is not bool):
            raise InputError(f"The key {key!r} cannot be {str(value)[:60]!r}.")
        return value

    def _use(self, name: str, family: bool = False) -> Process:
        self.used.append(self._operators[one_of("operator", name, self._operators)])
        self.names.append(name)
        if self.used[-1].parameters and not family:
            raise InputError(f"This check needs values for {', '.join(self.used[-1].parameters)}: add values = {{…}}.")
        return self.used[-1]

    def operator(self, key: str = "operator", family: bool = False) -> Process:
        found = self._use(self.take(key, str), family)
        if found.layout.dimension != self.used[0].layout.dimension:
            raise InputError("The operators have different sizes.")
        return found

    def operators(self, key: str) -> list[Process]:
        names = self.take(key, list)
        if not names or not all(isinstance(name, str) for name in names):
            raise InputError(f'{key} is a list of operators, as in ["A", "B"].')
        return list(map(self._use, names))

    def on_the_same_wires(self, *keys: str) -> list[Process]:
        found = [self.operator(key) for key in keys]
        if len({process.layout for process in found}) > 1:
            raise InputError(f"Give {' and '.join(self.data[key] for key in keys)} the same dims and names.")
        return found

    def manuscript(self) -> NamedManuscript:
        return self._manuscripts[one_of("manuscript", self.take("manuscript", str), self._manuscripts)]

    def number(self, key: str, default: Any = _REQUIRED) -> Number:
        return real_number(key, self.take(key, str | int | float, default))

    def finish(self) -> None:
        if strange := [key for key in self.data if key not in self._known]:
            raise unknown("key", strange[0], self._known)
