"""The inputs, from the files ``tests/stored/record/cases/TOPIC.toml``.

Each table is a case, with the id ``TOPIC/NAME``:

``run``     a command line, without ``causalspec`` and ``--json``. By default ``analyze INPUT``
``input``   text that stands for the word ``INPUT``, fills a file named ``input.*``, and is the standard input
``before``  a command line to run first, for one that reads what another wrote
``needs``   optional packages, without which the case is skipped

The table ``files`` is no case. It has text files for all cases of its topic. Binary files are in ``files/``.
"""

import re
import shlex
import shutil
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from importlib.util import find_spec

from folders import ROOT

from .objects import Call, object_calls

RECORD = ROOT / "tests/stored/record"


@dataclass(frozen=True)
class Case:
    id: str
    run: str = "analyze INPUT"
    input: str = ""
    before: str | None = None
    needs: Sequence[str] = ()
    files: Mapping[str, str] = field(default_factory=dict)
    call: Call | None = None
    """For a source that only Python can give: it stands in place of ``run``."""

    @property
    def missing(self):
        return [package for package in self.needs if find_spec(package) is None]

    def words(self, line):
        return [self.input if word == "INPUT" else word for word in shlex.split(line)]

    def lay_out(self, folder):
        """Writes the files that the case can read."""
        lines = f"{self.before or ''} {self.run}"
        texts = {**self.files, **dict.fromkeys(re.findall(r"\binput\.\w+", lines), self.input)}
        for name, text in texts.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(text.encode())
        for name in set(re.findall(r"[\w-]+(?:\.\w+)+", f"{lines} {self.input}")) - set(texts):
            if (RECORD / "files" / name).is_file():
                shutil.copy(RECORD / "files" / name, folder)


def all_cases(with_objects=True):
    """By id."""
    cases = []
    for path in sorted((RECORD / "cases").glob("*.toml")):
        tables = tomllib.loads(path.read_text("utf-8"))
        files = tables.pop("files", {})
        cases += [Case(f"{path.stem}/{name}", files=files, **table) for name, table in tables.items()]
    if with_objects:
        cases += [Case(name, call=call) for name, call in object_calls().items()]
    return {case.id: case for case in cases}
