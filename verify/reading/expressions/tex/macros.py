"""A LaTeX macro's meaning."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Macro:
    arguments: int
    body: str
    default: str | None = None
    """Of the first argument, which is then optional."""
    doubt: str = ""
    """Why it cannot be used. The sentence starts with the macro's name."""

    @property
    def is_unclear(self) -> bool:
        return bool(self.doubt)


UNCLEAR = Macro(0, "", doubt="is redefined inside a group or a conditional")
NOT_FOLLOWED = Macro(0, "", doubt="is defined in a way that is not followed")
