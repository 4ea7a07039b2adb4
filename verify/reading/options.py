"""How a source is to be read.

Nothing that the user gave may be dropped. So a reader calls ``use`` for each option that it honours, and whatever no
reader has claimed is named beside the verdict. To forget an option is to get a note, and never a silent default.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from ...core.errors import InputError, unknown
from ...core.files import PathLike
from ...core.layout import Layout
from ...core.options import without_effect
from .option_table import OPTIONS, checked_dims, checked_words
from .option_table import Reading as Reading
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


@dataclass(frozen=True)
class Options:
    """The options of ``Reading`` once they are checked, and what the readers have made of them."""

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
        known = list(OPTIONS)
        if strange := [key for key in reading if key not in (*known, FOR_CERTIFICATE)]:
            raise unknown("option", strange[0], known)
        unclaimed = set(given)
        if isinstance(layout := given.get("dims"), Layout):
            given = {"names": layout.names} | given | {"dims": layout.dims}
        checked = {key: OPTIONS[key].kind.check(key, value) for key, value in given.items()}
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
        dims = checked_dims(dims)
        if self.names or names is None:
            return replace(self, dims=dims)
        return replace(self, dims=dims, names=checked_words("names", names))

    def notes_on_stated(self, dims: Any) -> tuple[str, ...]:
        """For dims that the source states itself."""
        if self.dims is None or dims is None or (stated := checked_dims(dims)) == self.dims:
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
