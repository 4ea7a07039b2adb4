"""How a source is to be read.

Nothing that the user gave may be dropped. So a reader calls ``use`` for each option that it honours, and whatever no
reader has claimed is named beside the verdict. To forget an option is to get a note, and never a silent default.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypedDict

from ...core.errors import InputError, unknown
from ...core.files import PathLike
from ...core.layout import Layout
from ...core.options import positive, whole, without_effect
from .wires import Label, implied_layout, parse_labels, stored_order

STATED_LAYOUT = re.compile(
    r"(?mi)^[%#] *dims[ :=(\[]+([0-9]{1,60}(?:[, ]+[0-9]{1,60})*)[)\]]?(?:; names ([A-Za-z0-9,]+))? *$"
)
"""A comment in which a source gives its own dims."""


def notes_on_comments(text: str, used: re.Match[str] | None) -> tuple[str, ...]:
    """For the comments that speak of dims or wires, other than the one that was ``used``."""
    comments = re.compile(r"(?mi)^[%#] *(?:dims|wires|names)\b.*").finditer(text, 0, 9000)
    others = [each[0] for each in comments if not used or each[0].strip() != used[0].strip()]
    return tuple(f"The comment {each[:60]!r} is not used. See --dims, --names and --wires." for each in others[:3])


class Reading(TypedDict, total=False):
    """The keyword arguments of every function that takes a source. docs/input.md explains them."""

    dims: str | Sequence[int] | Layout | None
    names: str | Sequence[str] | None
    wires: str | Sequence[str] | None
    variable: str | None
    sum: bool
    axes: str | Sequence[str] | None
    form: str | None
    transpose: str | Sequence[str] | None
    normalize: bool
    label: str | None
    line: int | None
    macros: PathLike | None
    encoding: str | None
    values: Mapping[str, Any] | None
    numeric: bool
    tolerance: float | None
    rationalize: bool


FOR_CERTIFICATE = "_for_certificate"
"""A key beside the reading options: the command will write a certificate, so floats are refused before the work."""


class NeedsDims(InputError):
    """The size of a matrix does not show its wires."""


class Inapplicable(InputError):
    """This source has no use for an option, though another source of the same command may have."""

    option: str = ""
    parameter: Any = None
    """For ``values``: the key of the one value that is not wanted."""

    @classmethod
    def of(cls, option: str, message: object, parameter: Any = None) -> "Inapplicable":
        error = cls(str(message))
        error.option, error.parameter = option, parameter
        return error


def _dims(given: Any) -> tuple[int, ...]:
    if isinstance(given, str):
        parts = re.split(r"[,\s]+", given.strip("()[] "))
        if not all(re.fullmatch(r"[0-9]{1,60}", part) for part in parts):
            raise InputError(f"dims are whole numbers, as in 2,2,2,2; got {given[:80]!r}.")
        given = map(int, parts)
    return Layout(given).dims


def _words(what: str, given: Any) -> tuple[str, ...]:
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


def _checked(option: str, given: Any) -> Any:
    match option:
        case "dims":
            return _dims(given)
        case "names" | "wires" | "axes" | "transpose":
            return _words(option, given)
        case "variable" | "label" | "encoding" | "form":
            return _of_kind(option, given, str, "one name")
        case "sum" | "normalize" | "numeric" | "rationalize":
            return _switch(option, given)
        case "values":
            return _of_kind(option, given or {}, Mapping, "a dictionary of parameters and their values")
        case "line":
            return whole("The line", given)
        case "tolerance":
            return positive("The tolerance", given)
    return given


@dataclass(frozen=True)
class Options:
    dims: tuple[int, ...] | None = None
    names: tuple[str, ...] | None = None
    wires: tuple[str, ...] | None = None
    variable: str | None = None
    sum: bool = False
    label: str | None = None
    line: int | None = None
    macros: PathLike | None = None
    encoding: str | None = None
    values: Mapping[str, Any] | None = None
    numeric: bool = False
    tolerance: float | None = None
    rationalize: bool = False
    axes: tuple[str, ...] | None = None
    transpose: tuple[str, ...] | None = None
    normalize: bool = False
    form: str | None = None
    for_certificate: bool = False
    for_channel: bool = False
    """The source is a channel, so S and T are gates."""
    unclaimed: set[str] = field(default_factory=set, compare=False, repr=False)
    """The options that the user gave and no reader has used yet. Copies made by ``replace`` share this set."""

    @classmethod
    def of(cls, reading: Mapping[str, Any]) -> "Options":
        given = {key: value for key, value in reading.items() if value is not None and key != FOR_CERTIFICATE}
        known = list(Reading.__annotations__)
        if strange := [key for key in reading if key not in (*known, FOR_CERTIFICATE)]:
            raise unknown("option", strange[0], known)
        unclaimed = set(given)
        if isinstance(layout := given.get("dims"), Layout):
            given = {"names": layout.names} | given | {"dims": layout.dims}
        checked = {key: _checked(key, value) for key, value in given.items()}
        if checked.get("numeric") and checked.get("rationalize"):
            raise InputError("--numeric and --rationalize pull opposite ways. Give one of them.")
        unclaimed -= {key for key, value in checked.items() if not value}
        return cls(**checked, for_certificate=bool(reading.get(FOR_CERTIFICATE)), unclaimed=unclaimed)

    def use(self, *options: str) -> None:
        self.unclaimed.difference_update(options)

    def notes_on_unused(self, reason: str) -> tuple[str, ...]:
        return without_effect(reason, **dict.fromkeys(sorted(self.unclaimed), True))

    def with_defaults(self, dims: Any, names: Any = None) -> "Options":
        """What the source itself states counts where the user gave nothing."""
        if self.dims is not None or dims is None:
            return self
        return replace(self, dims=_dims(dims), names=self.names or (None if names is None else _words("names", names)))

    def notes_on_stated(self, dims: Any) -> tuple[str, ...]:
        """For dims that the source states itself."""
        if self.dims is None or dims is None or (stated := _dims(dims)) == self.dims:
            return ()
        return (f"The source states the dims {','.join(map(str, stated))}, which --dims replaces.",)

    def refuse(self, source: str, *names: str) -> None:
        """An option that chooses part of a source must not be passed over in silence."""
        if given := [name for name in names if getattr(self, name) is not None]:
            raise Inapplicable.of(given[0], f"The option {given[0]} does not apply to {source}.")

    @property
    def stored_labels(self) -> list[Label] | None:
        return None if self.wires is None else parse_labels(",".join(self.wires), self.names or ())

    def stored_order(self, layout: Layout) -> list[int]:
        """All wires, in the sequence in which the data holds them."""
        if self.wires is not None:
            self.use("wires")
        return stored_order(self.stored_labels, layout)

    def layout(self, size: int) -> Layout:
        """For a matrix of this size."""
        layout = implied_layout(self.stored_labels or [], self.dims, self.names)
        if layout is None:
            if size < 4 or size != 4 ** (size.bit_length() // 2):
                shown = f"{size.bit_length() - 1} qubits do" if size.bit_count() == 1 else f"Dimension {size} does"
                raise NeedsDims(f"{shown} not make agents with one qubit on each wire. Give --dims, as in 2,2,2,1.")
            layout = Layout.qubits(size.bit_length() // 2)
        if layout.dimension != size:
            raise InputError(f"dims {layout.dims} need a matrix of size {layout.dimension}; this one has {size}.")
        return layout
