"""The reading options, listed once for the Python API, the command line and claim files.

``--help`` loads this module, so it imports no mathematics.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Annotated, Any, NamedTuple, TypedDict, get_type_hints

from ...core.errors import InputError
from ...core.files import PathLike
from ...core.layout import Layout
from ...core.options import positive, whole


def checked_dims(given: Any) -> tuple[int, ...]:
    if isinstance(given, str):
        parts = re.split(r"[,\s]+", given.strip("()[] "))
        if not all(re.fullmatch(r"[0-9]{1,60}", part) for part in parts):
            raise InputError(f"dims are whole numbers, as in 2,2,2,2; got {given[:80]!r}.")
        given = map(int, parts)
    return Layout(given).dims


def checked_words(what: str, given: Any) -> tuple[str, ...]:
    words = re.split(r"[,\s]+", given.strip()) if isinstance(given, str) else given
    if not isinstance(words, Sequence) or not words or not all(isinstance(word, str) for word in words):
        raise InputError(f"{what} must be a list of names; got {given!r}.")
    return tuple(words)


def _of_kind(option: str, given: Any, kind: Any, wanted: str) -> Any:
    if not isinstance(given, kind):
        raise InputError(f"The option {option} takes {wanted}; got {str(given)[:60]!r}.")
    return given


def _switch(option: str, given: Any) -> bool:
    """The text "false" would count as true."""
    if isinstance(given, str):
        raise InputError(f"The option {option} takes True or False; got {given[:60]!r}.")
    return bool(given)


def _name(option: str, given: Any) -> str:
    return _of_kind(option, given, str, "one name")


def _values(option: str, given: Any) -> Mapping[str, Any]:
    return _of_kind(option, given or {}, Mapping, "a dictionary of parameters and their values")


class Kind(NamedTuple):
    check: Callable[[str, Any], Any]
    """From an option's name and what was given, to the value that the readers see."""
    on_command_line: Any
    in_claim_file: Any


_DIMS = Kind(lambda _, given: checked_dims(given), str | None, str | list)
_WORDS = Kind(checked_words, str | None, str | list)
_NAME = Kind(_name, str | None, str)
_SWITCH = Kind(_switch, bool, bool)
_LINE = Kind(lambda _, given: whole("The line", given), int | None, int)
_FILE = Kind(lambda _, given: given, Path | None, str)
_VALUES = Kind(_values, list[str] | None, dict)
_TOLERANCE = Kind(lambda _, given: positive("The tolerance", given), float | None, int | float)


class Option(NamedTuple):
    kind: Kind
    help: str
    metavar: str | None = None
    for_each: bool = False
    """A command with several sources takes it once for each."""


Words = str | Sequence[str] | None


class Reading(TypedDict, total=False):
    """The keyword arguments of every function that takes a source. docs/input.md explains them."""

    dims: Annotated[
        str | Sequence[int] | Layout | None,
        Option(_DIMS, "Input and output dimension of each agent. [default: qubits]", "2,2,2,2", for_each=True),
    ]
    names: Annotated[Words, Option(_WORDS, "The agents' names.", "A,B")]
    wires: Annotated[
        Words, Option(_WORDS, "The order in which the data holds the wires.", "A_I,B_I,A_O,B_O", for_each=True)
    ]
    variable: Annotated[
        str | None, Option(_NAME, "Which array of a file, as in W, T{2}, W(:,:,1) or result.W.", "NAME", for_each=True)
    ]
    sum: Annotated[bool, Option(_SWITCH, "Read a stack of matrices as a superinstrument, and add it up.")]
    axes: Annotated[
        Words, Option(_WORDS, "What an array's axes are, where two readings fit.", "row,column,outcome", for_each=True)
    ]
    form: Annotated[
        str | None,
        Option(
            _NAME, "The source is a channel in this form.", "choi|kraus|povm|transfer|superoperator|…", for_each=True
        ),
    ]
    transpose: Annotated[Words, Option(_WORDS, "Transpose the operator on these wires.", "A_O,B_O", for_each=True)]
    normalize: Annotated[bool, Option(_SWITCH, "Rescale the operator to the trace D_O.")]
    label: Annotated[str | None, Option(_NAME, "The equation of a .tex file with this label.", "eq:w", for_each=True)]
    line: Annotated[int | None, Option(_LINE, "The equation of a .tex file at this line.", "N", for_each=True)]
    macros: Annotated[PathLike | None, Option(_FILE, "A file of LaTeX definitions.", "FILE")]
    encoding: Annotated[str | None, Option(_NAME, "The text's encoding. [default: UTF-8, or as marked]", "NAME")]
    values: Annotated[Mapping[str, Any] | None, Option(_VALUES, "Give a parameter a value; may be repeated.", "x=1/2")]
    numeric: Annotated[bool, Option(_SWITCH, "Treat exact input as floating point.")]
    tolerance: Annotated[float | None, Option(_TOLERANCE, "For floating-point input. [default: from the data]", "T")]
    rationalize: Annotated[bool, Option(_SWITCH, "Make floating-point input exact.")]


OPTIONS: dict[str, Option] = {
    name: hint.__metadata__[0] for name, hint in get_type_hints(Reading, include_extras=True).items()
}
