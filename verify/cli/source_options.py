"""The argument SOURCE and the options that say how to read it, shared by every command that takes one."""

import functools
import inspect
import re
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

import typer

from ...core import limits
from ...core.errors import InputError

SOURCE_HELP = "ocb, gyni, lugano, switch, white-noise, a file, an expression, or - for standard input."
Source = Annotated[str, typer.Argument(metavar="SOURCE", help=SOURCE_HELP)]


def _option(kind: Any, name: str, help: str, metavar: str | None = None) -> Any:
    return Annotated[kind, typer.Option(f"--{name}", metavar=metavar, help=help)]


_READING = {
    "dims": _option(str | None, "dims", "Input and output dimension of each agent. [default: qubits]", "2,2,2,2"),
    "names": _option(str | None, "names", "The agents' names.", "A,B"),
    "wires": _option(str | None, "wires", "The order in which the data holds the wires.", "A_I,B_I,A_O,B_O"),
    "variable": _option(str | None, "variable", "Which array of a file, as in W, T{2}, W(:,:,1) or result.W.", "NAME"),
    "sum": _option(bool, "sum", "Read a stack of matrices as a superinstrument, and add it up."),
    "axes": _option(str | None, "axes", "What an array's axes are, where two readings fit.", "row,column,outcome"),
    "form": _option(
        str | None, "form", "The source is a channel in this form.", "choi|kraus|povm|transfer|superoperator|…"
    ),
    "transpose": _option(str | None, "transpose", "Transpose the operator on these wires.", "A_O,B_O"),
    "normalize": _option(bool, "normalize", "Rescale the operator to the trace D_O."),
    "label": _option(str | None, "label", "The equation of a .tex file with this label.", "eq:w"),
    "line": _option(int | None, "line", "The equation of a .tex file at this line.", "N"),
    "macros": _option(Path | None, "macros", "A file of LaTeX definitions.", "FILE"),
    "encoding": _option(str | None, "encoding", "The text's encoding. [default: UTF-8, or as marked]", "NAME"),
    "values": _option(list[str] | None, "set", "Give a parameter a value; may be repeated.", "x=1/2"),
    "numeric": _option(bool, "numeric", "Treat exact input as floating point."),
    "tolerance": _option(float | None, "tolerance", "For floating-point input. [default: from the data]", "T"),
    "rationalize": _option(bool, "rationalize", "Make floating-point input exact."),
}
_FOR_EACH = ("dims", "wires", "variable", "axes", "form", "transpose", "label", "line")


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
    if name == "line" and not all(text.isdecimal() and len(text) < 10 for text in texts):
        raise InputError(f"--line takes a whole number; got {given[0][:40]!r}.")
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
    own = {
        name: _for_each_source(name, given[name], len(given["source"])) if given[name] else None for name in _FOR_EACH
    }
    return own | {"values": _assignments_for_each(given["values"] or []) or None}


def _repeatable(kind: Any) -> Any:
    return Annotated[list[str] | None, *kind.__metadata__]


def _with_options(
    command: Callable[..., None], options: dict[str, Any], parsed: Callable[[dict[str, Any]], dict[str, Any]]
) -> Callable[..., None]:
    @functools.wraps(command)
    def run(**given: Any) -> None:
        from ..reading.options import FOR_CERTIFICATE

        certified = {FOR_CERTIFICATE: True} if given.get("certificate") else {}
        command(**given | parsed(given) | certified)

    own = [p for p in inspect.signature(command).parameters.values() if p.kind is not p.VAR_KEYWORD]
    defaults = {name: False if kind.__origin__ is bool else None for name, kind in options.items()}
    keyword = inspect.Parameter.KEYWORD_ONLY
    added = [
        inspect.Parameter(name, keyword, annotation=kind, default=defaults[name]) for name, kind in options.items()
    ]
    run.__annotations__ = {p.name: p.annotation for p in own + added}
    vars(run)["__signature__"] = inspect.Signature(own + added)
    return run


def reads_source(command: Callable[..., None]) -> Callable[..., None]:
    """Adds the reading options to a command, which receives them in ``**reading``."""
    return _with_options(command, _READING, _one_source)


def reads_sources(command: Callable[..., None]) -> Callable[..., None]:
    """The same for a command with several sources, where an option may be for one of them."""
    options = {name: _repeatable(kind) if name in _FOR_EACH else kind for name, kind in _READING.items()}
    return _with_options(command, options, _several_sources)
