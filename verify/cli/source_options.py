"""The argument SOURCE and the options that say how to read it, shared by every command that takes one."""

import functools
import inspect
import re
import sys
from collections.abc import Callable
from typing import Annotated, Any

import typer

from ...core import limits
from ...core.errors import InputError
from ...core.options import flag
from ..reading.option_table import OPTIONS, Option

SOURCE_HELP = "ocb, gyni, lugano, switch, white-noise, a file, an expression, or - for standard input."
Source = Annotated[str, typer.Argument(metavar="SOURCE", help=SOURCE_HELP)]


def _parameter(name: str, option: Option, is_repeatable: bool) -> inspect.Parameter:
    kind = list[str] | None if is_repeatable else option.kind.on_command_line
    annotation = Annotated[kind, typer.Option(flag(name), metavar=option.metavar, help=option.help)]
    default = False if kind is bool else None
    return inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, annotation=annotation, default=default)


def assignments(given: list[str] | None) -> dict[str, str] | None:
    pairs = [assignment.partition("=") for assignment in given or []]
    if not all(equals for _, equals, _ in pairs) or len({name.strip() for name, _, _ in pairs}) < len(pairs):
        raise InputError("--set takes NAME=VALUE, once for each parameter, as in --set x=1/2.")
    return {name.strip(): value for name, _, value in pairs} or None


def _numbered(text: str) -> tuple[int | None, str]:
    """``2:B`` is B, for the second source alone."""
    match = re.fullmatch(r"(?s)([0-9]{1,3}):(.+)", text)
    return (int(match[1]), match[2]) if match else (None, text)


def _for_each_source(name: str, given: list[str], count: int) -> Any:
    """One value for all, or a dictionary by the source's number."""
    numbers, texts = zip(*map(_numbered, given), strict=True)
    for written, text in zip(given, texts, strict=True):
        if name == "line" and not (text.isdecimal() and len(text) < 10):
            raise InputError(f"--line takes a whole number; got {written[:40]!r}.")
    values = list(map(int, texts)) if name == "line" else texts
    if not any(number is not None for number in numbers):
        if len(set(values)) == 1 and (count > 1 or len(values) == 1):
            return values[0]
        if count in (1, len(values)):
            return dict(enumerate(values, 1))
    elif None not in numbers and len(set(numbers)) == len(numbers):
        return dict(zip(numbers, values, strict=True))
    raise InputError(
        f"Give --{name} once for all {count} sources, once for each in turn, or for some by number, "
        f"as in --{name} 2:{texts[-1][:40]}."
    )


def _assignments_for_each(given: list[str]) -> dict[Any, Any]:
    numbered = list(map(_numbered, given))
    found: dict[Any, Any] = assignments([text for number, text in numbered if number is None]) or {}
    for source in {number for number, _ in numbered} - {None}:
        found[source] = assignments([text for number, text in numbered if number == source])
    return found


def _one_source(given: dict[str, Any]) -> dict[str, Any]:
    source = sys.stdin.buffer.read(limits.TEXT_BYTES.most + 1) if given["source"] == "-" else given["source"]
    return {"source": source, "values": assignments(given["values"])}


def _several_sources(given: dict[str, Any]) -> dict[str, Any]:
    count = len(given["source"])
    own = {
        name: _for_each_source(name, given[name], count) if given[name] else None
        for name, option in OPTIONS.items()
        if option.for_each
    }
    return own | {"values": _assignments_for_each(given["values"] or []) or None}


def _with_options(command: Callable[..., None], has_several_sources: bool) -> Callable[..., None]:
    parsed = _several_sources if has_several_sources else _one_source

    @functools.wraps(command)
    def run(**given: Any) -> None:
        from ..reading.options import FOR_CERTIFICATE

        certified = {FOR_CERTIFICATE: True} if given.get("certificate") else {}
        command(**given | parsed(given) | certified)

    own = [p for p in inspect.signature(command).parameters.values() if p.kind is not p.VAR_KEYWORD]
    added = [_parameter(name, option, has_several_sources and option.for_each) for name, option in OPTIONS.items()]
    # Typer finds the options of a command in its signature.
    run.__annotations__ = {p.name: p.annotation for p in own + added}
    vars(run)["__signature__"] = inspect.Signature(own + added)
    return run


def reads_source(command: Callable[..., None]) -> Callable[..., None]:
    """Adds the reading options to a command, which receives them in ``**reading``."""
    return _with_options(command, has_several_sources=False)


def reads_sources(command: Callable[..., None]) -> Callable[..., None]:
    """The same for a command with several sources, where an option may be for one of them."""
    return _with_options(command, has_several_sources=True)
