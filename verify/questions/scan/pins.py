"""A scan as a claim file, which pins its verdicts and its true statements."""

import json
import os
import re
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

from ....core.errors import InputError
from ....core.files import PathLike, write_atomically
from ...reading.decoding import text_in_file
from ...reading.expressions.scalars import parameter_names
from ...reading.expressions.values.literals import typed
from .findings import Entry, Findings
from .statement import Checked

_HEADER = "# Written by causalspec scan. Keep your own claims in another file. Checksum: "
_EXPECTS, _ONCE_MENDED = 'expect = "refuted"', "# Remove the line above once the equation is mended."
_WITHOUT_A_HEADER = re.compile(
    r"title = .*\n(?:\n\[operators\.(?P<name>[\w-]+)\]\nfile = .*\n(?:label|line) = .*\n"
    r"(?:(?:variable|macros|encoding|values) = .*\n)*"
    r'(?:\n\[\[claims\]\]\nid = "(?P=name)-(?:valid|orders|valid-when)"\noperator = "(?P=name)"\n'
    r'check = "(?:valid|orders|valid_when)"\n(?:(?:orders|conditions) = .*\n)?)+)*'
)
"""All that the releases before the checksum wrote."""


def wording(text: str) -> str:
    """What identifies a pinned statement, wherever it moves and however it is spaced."""
    return "".join(text.split())


def lines_of(path: Path, encoding: str | None) -> list[str]:
    return text_in_file(path, encoding).split("\n")


def _toml(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{_toml(key)} = {_toml(each)}" for key, each in value.items()) + " }"
    if isinstance(value, str) and "\\" in value and "'" not in value and value.isprintable():
        return f"'{value}'"
    return json.dumps(value, ensure_ascii=False)


def _table(header: str, keys: dict[str, Any]) -> list[str]:
    return ["", header, *(f"{key} = {_toml(value)}" for key, value in keys.items())]


def _selector(scan: Findings, entry: Entry) -> dict[str, Any]:
    """The keys with which ``load`` finds the equation again."""
    is_unique = entry.label and all(other.line == entry.line for other in scan.equations if other.label == entry.label)
    keys: dict[str, Any] = {"label": entry.label} if is_unique else {"line": entry.line}
    if entry.name and (entry._has_neighbours or (entry.file and not is_unique)):
        keys["variable"] = entry.name
    return keys


def _has_a_twin(scan: Findings, entry: Entry) -> bool:
    """Another equation that the same line and name would choose."""
    beside = (
        each for each in scan.equations if each is not entry and (each.file, each.line) == (entry.file, entry.line)
    )
    return any(entry.name in (None, each.name) for each in beside)


class _ClaimFile:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._taken = Counter[str]()

    def _name(self, words: str) -> str:
        stem = re.sub(r"[^A-Za-z0-9]+", "-", words).strip("-") or "equation"
        self._taken[stem] += 1
        return f"{stem}_{self._taken[stem]}" if self._taken[stem] > 1 else stem

    def _relative(self, path: PathLike) -> str:
        return Path(os.path.relpath(Path(path).resolve(), self._folder)).as_posix()

    def _source(self, scan: Findings, selector: dict[str, Any], parameters: Iterable[str]) -> dict[str, Any]:
        options = scan._options
        keys, macros = parameter_names(options), options.macros and self._relative(options.macros)
        values = {name: typed((options.values or {})[keys[name]]) for name in sorted(parameters)}
        reading = {"macros": macros, "encoding": options.encoding, "values": values}
        return {"file": self._relative(scan.file), **selector} | {key: each for key, each in reading.items() if each}

    def _anchor(self, scan: Findings, entry: Entry) -> dict[str, Any]:
        """The text of its line, by which an equation without a label is found after it has moved."""
        path = scan.path_of(entry)
        text = " ".join(lines_of(path, scan._options.encoding)[entry.line - 1].split())
        return {"line_text": text} | ({"line_file": self._relative(path)} if entry.file else {})

    def operators(self, scan: Findings, prefix: str) -> Iterator[str]:
        for entry in filter(lambda entry: entry._claims, scan.equations):
            name = self._name(prefix + (entry.label or f"line-{entry.line}"))
            selector = _selector(scan, entry)
            if "line" in selector and _has_a_twin(scan, entry):
                yield from ["", f"# Line {entry.line} is not pinned. Give each of its equations a label or a line."]
                continue
            selector |= self._anchor(scan, entry) if "line" in selector else {}
            yield from _table(f"[operators.{name}]", self._source(scan, selector, entry._values))
            for claim in entry._claims:
                identity = {"id": f"{name}-{claim['check'].replace('_', '-')}", "operator": name}
                yield from _table("[[claims]]", identity | claim)
                if "expect" in claim:
                    yield _ONCE_MENDED

    def statements(self, scan: Findings, prefix: str) -> Iterator[str]:
        """Statements with the same wording make one claim, which none of them may refute."""
        refuted = {wording(each.text) for each in scan.statements if each.verdict == "false"}
        true: dict[str, list[Checked]] = {}
        for each in scan.statements:
            if each.verdict == "true":
                true.setdefault(wording(each.text), []).append(each)
        if not true:
            return
        manuscript = self._name(scan.file.stem)
        yield from _table(f"[manuscripts.{manuscript}]", self._source(scan, {}, parameter_names(scan._options)))
        for words, (first, *repeats) in true.items():
            text = " ".join(first.text.split())
            if words in refuted:
                yield from ["", f"# Not pinned, since it is also stated where it is false: {_toml(text)}"]
                continue
            name = self._name(f"{prefix}statement-{first.line}")
            claim = {"id": name, "manuscript": manuscript, "check": "statement", "text": text}
            yield from _table("[[claims]]", claim | ({"times": 1 + len(repeats)} if repeats else {}))


def _without_expectations(text: str) -> str:
    """The file itself asks for these lines to be removed."""
    return "".join(f"{line}\n" for line in text.splitlines() if line not in (_EXPECTS, _ONCE_MENDED))


def _header(body: str) -> str:
    return f"{_HEADER}{zlib.crc32(wording(_without_expectations(body)).encode()):08x}"


def _holds_only_pins(text: str) -> bool:
    first, _, body = text.partition("\n")
    return first == _header(body) or not text.strip() or bool(_WITHOUT_A_HEADER.fullmatch(_without_expectations(text)))


def save_claims(scans: Sequence[Findings], path: PathLike) -> int:
    """The number of claims. A file with anything that a scan did not write is never replaced."""
    if os.path.isfile(path) and not _holds_only_pins(text_in_file(Path(path))):
        raise InputError(
            f"{path} is left as it is, since it was edited or is not from a scan. "
            "Move your own claims to another file and delete this one, or choose another name."
        )
    file = _ClaimFile(Path(path).resolve().parent)
    lines = [f"title = {_toml(', '.join(scan.file.name for scan in scans))}"]
    for scan in scans:
        prefix = f"{scan.file.stem}-" if len(scans) > 1 else ""
        lines += [*file.operators(scan, prefix), *file.statements(scan, prefix)]
    body = "\n".join(lines) + "\n"
    write_atomically(path, f"{_header(body)}\n{body}")
    return lines.count("[[claims]]")
