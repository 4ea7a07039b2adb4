"""The options of a command that has several sources: each is for all of them, or for one by its number."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar

from ...core.errors import InputError
from ...core.options import flag, without_effect
from .decoding import located
from .options import Inapplicable, Options

T = TypeVar("T")
_SINGLE_VALUED = ("variable", "label", "line", "form")
"""A list given for one of these can only mean a value for each source."""


def _by_number(option: str, given: Any) -> tuple[Any, dict[int, Any]]:
    """What is for all sources, and what is for one. ``{2: "B"}`` is for the second."""
    if option in _SINGLE_VALUED and isinstance(given, list | tuple):
        return None, dict(enumerate(given, 1))
    if not isinstance(given, Mapping):
        return given, {}
    own = {key: value for key, value in given.items() if type(key) is int}
    return {key: value for key, value in given.items() if key not in own} or None, own


def is_for_each(reading: Mapping[str, Any]) -> bool:
    """Whether some option has different values for several sources."""
    return any(len(_by_number(option, given)[1]) > 1 for option, given in reading.items())


def _split(count: int, reading: Mapping[str, Any]) -> tuple[dict[str, Any], list[dict[str, Any]]]:
    """The shared options, and each source's own. One source is read again for each value that it is given."""
    parts = {option: _by_number(option, given) for option, given in reading.items()}
    if count == 1:
        count = max([1, *(len(own) for _, own in parts.values())])
    for option, (_, own) in parts.items():
        if strange := [number for number in own if not 1 <= number <= count]:
            raise InputError(f"{flag(option)} is given for source {strange[0]}, but they count from 1 to {count}.")
    shared = {option: value for option, (value, _) in parts.items()}
    return shared, [{option: own[k] for option, (_, own) in parts.items() if k in own} for k in range(1, count + 1)]


def _without(shared: Mapping[str, Any], unwanted: Inapplicable) -> dict[str, Any]:
    if unwanted.option != "values":
        return {**shared, unwanted.option: None}
    return {**shared, "values": {key: value for key, value in shared["values"].items() if key != unwanted.parameter}}


def _is_shared(unwanted: Inapplicable, shared: Mapping[str, Any], own: Mapping[str, Any]) -> bool:
    if unwanted.option == "values":
        return unwanted.parameter in (shared.get("values") or {}) and unwanted.parameter not in own.get("values", {})
    return shared.get(unwanted.option) is not None and unwanted.option not in own


def _read_one(
    source: Any, shared: Mapping[str, Any], own: Mapping[str, Any], read: Callable[[Any, Options], T]
) -> tuple[T, Options, list[Inapplicable]]:
    """A shared option that this source refuses is set aside, since it may be meant for another."""
    set_aside: list[Inapplicable] = []
    while True:
        reading = {**shared, **own}
        if shared.get("values") and isinstance(own.get("values"), Mapping):
            reading["values"] = {**shared["values"], **own["values"]}
        options = Options.of(reading)
        try:
            return read(source, options), options, set_aside
        except Inapplicable as unwanted:
            if not _is_shared(unwanted, shared, own):
                raise
            shared = _without(shared, unwanted)
            set_aside.append(unwanted)


def read_each(
    sources: Sequence[Any], reading: Mapping[str, Any], read: Callable[[Any, Options], T], noun: str
) -> tuple[list[T], tuple[str, ...]]:
    """What each source gives, and notes on the options that had no effect. One that all refuse is an error."""
    shared, owns = _split(len(sources), reading)
    sources = [*sources] * len(owns) if len(sources) == 1 else sources
    found, notes, refusals, idle = [], [], [], Options.of(shared).unclaimed
    for number, (source, own) in enumerate(zip(sources, owns, strict=True), 1):
        with located(f"{noun} {number}"):
            result, options, set_aside = _read_one(source, shared, own, read)
        found.append(result)
        refusals.append({(each.option, each.parameter): each for each in set_aside})
        idle &= options.unclaimed | {each.option for each in set_aside} | (set(own) - {"values"})
        notes += without_effect(
            f"on {noun.lower()} {number}", **{option: option in options.unclaimed for option in own}
        )
    for key, error in refusals[0].items() if refusals else ():
        if all(key in others for others in refusals):
            raise error
    idle -= {"values"}  # Each of those is used, refused or named on its own.
    return found, (*notes, *without_effect("on these sources", **dict.fromkeys(sorted(idle), True)))
