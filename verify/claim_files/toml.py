"""From a claim file to its operators and claims."""

import tomllib
from contextlib import suppress
from pathlib import Path
from typing import Any

from ...core.errors import InputError, unknown
from ...core.options import one_of
from ...proofs_checks.claim import Claim
from ...symbolic.processes import BUILT_IN
from ..process import Process
from ..questions.scan.pins import lines_of, wording
from ..reading.arrays.text import unfenced
from ..reading.decoding import UNDECODED, decode, line_of, located, read_bytes, text_in_file
from ..reading.expressions.values.literals import WrittenFloat
from ..reading.option_table import OPTIONS
from ..reading.options import Options
from ..reading.routes import Expression
from ..reading.sources import load
from .claims import read_claim
from .escapes import refuse_latex_escapes
from .keys import Subjects, Table
from .manuscripts import NamedManuscript


def _moved_line(table: Table, file: str | None, line: int | None, encoding: str | None) -> int | None:
    """The one line that reads as ``line_text``. An equation that was edited is still looked for at ``line``."""
    text, holder = table.take("line_text", str, None), table.take("line_file", str, None)
    if text is None and holder is None:
        return line
    if text is None or file is None or line is None:
        raise InputError("line_text goes with file and line, and line_file with all three.")
    lines = lines_of(table.folder / (holder or file), encoding)
    found = [number for number, each in enumerate(lines, 1) if wording(each) == wording(text)]
    return found[0] if len(found) == 1 else line


def _manuscript(table: Table) -> NamedManuscript:
    file = table.take("file", str)
    reading = {key: table.take(key, OPTIONS[key].kind.in_claim_file, None) for key in ("macros", "encoding", "values")}
    table.finish()
    reading["macros"] = reading["macros"] and table.folder / reading["macros"]
    return NamedManuscript(table.folder / file, Options.of(reading))


def _operator(table: Table) -> Process:
    sources = {key: table.take(key, str, None) for key in ("expression", "file", "builtin")}
    reading: Any = {key: table.take(key, option.kind.in_claim_file, None) for key, option in OPTIONS.items()}
    reading["line"] = _moved_line(table, sources["file"], reading["line"], reading["encoding"])
    table.finish()
    if sum(value is not None for value in sources.values()) != 1:
        raise InputError("Give exactly one of expression, file and builtin.")
    reading["macros"] = reading["macros"] and table.folder / reading["macros"]
    if isinstance(reading["tolerance"], WrittenFloat):
        reading["tolerance"] = float(reading["tolerance"])
    if sources["expression"] is not None:
        return load(Expression(sources["expression"]), **reading)
    if sources["builtin"] is not None:
        return load(one_of("built-in process", sources["builtin"], BUILT_IN), **reading)
    return load(table.folder / sources["file"], **reading)


def _within(place: str, read: Any, data: Any, folder: Path, subjects: Subjects) -> Any:
    with located(place):
        if not isinstance(data, dict):
            raise InputError("This must be a table.")
        return read(Table(data, folder, subjects))


def _decimal(text: str) -> WrittenFloat:
    if text.lstrip("+-") in ("inf", "nan"):
        raise InputError(f"{text} is not a number that a claim can use.")
    return WrittenFloat(text)


def _macro_texts(data: dict[str, Any], folder: Path) -> list[str]:
    """The files of definitions that the operators name. One that cannot be read is reported with its operator."""
    operators, texts = data.get("operators"), []
    for table in operators.values() if isinstance(operators, dict) else ():
        if isinstance(table, dict) and isinstance(table.get("macros"), str):
            with suppress(InputError):
                texts.append(decode(read_bytes(folder / table["macros"])))
    return texts


def _parsed(path: Path) -> dict[str, Any]:
    """The file's data, with every decimal and backslash as it was meant."""
    text = unfenced(text_in_file(path))
    if UNDECODED in text:
        raise InputError(f"{path}, line {line_of(text, text.index(UNDECODED))}: this is not UTF-8. Save it as UTF-8.")
    try:
        data = tomllib.loads(text, parse_float=_decimal)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is not valid TOML: {error}. Put LaTeX in 'single quotes'.") from None
    try:
        refuse_latex_escapes(text, _macro_texts(data, path.parent))
    except InputError as error:
        raise InputError(f"{path}, {error}") from None
    return data


def read_claims(path: Path) -> tuple[str, list[Claim]]:
    """The title and the claims. Every key and operator is checked before any claim runs."""
    data = _parsed(path)
    known = {"title": str, "format": int, "operators": dict, "manuscripts": dict, "claims": list}
    for key, value in data.items():
        if key not in known:
            raise InputError(f"{path}: {unknown('key', key, known)}")
        if not isinstance(value, known[key]) or (key == "format" and value != 1):
            raise InputError(f'{path}: {key} is wrong. Write title = "…", format = 1, [operators.W] and [[claims]].')

    def named(kind: str, read: Any) -> dict[str, Any]:
        given = data.get(f"{kind}s", {}).items()
        return {name: _within(f"{path}, {kind} {name!r}", read, each, path.parent, Subjects()) for name, each in given}

    subjects = Subjects(named("operator", _operator), named("manuscript", _manuscript))
    claims = [
        _within(f"{path}, claim {k}", read_claim, table, path.parent, subjects)
        for k, table in enumerate(data.get("claims", []), 1)
    ]
    if not claims:
        raise InputError(f"{path} has no [[claims]].")
    return data.get("title", path.name), claims
