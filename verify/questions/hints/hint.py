"""One piece of advice."""

from collections.abc import Mapping
from typing import Any

from ....core.verdicts import Answer
from ...process import Process, backend_of


class Hint(str):
    """A sentence for the user. A program reads its ``options``, and never its words."""

    options: Mapping[str, Any] = {}
    """Those that it advises, as ``load`` takes them."""

    @classmethod
    def of(cls, sentence: str, options: Mapping[str, Any]) -> "Hint":
        """``{flags}`` in the sentence stands for the options, as the command line spells them."""
        hint = cls(sentence.replace("{flags}", _flags(options)))
        hint.options = options
        return hint


def _flags(options: Mapping[str, Any]) -> str:
    shown = {key: f"{value:.0e}" if isinstance(value, float) else value for key, value in options.items()}
    return " ".join(f"--{key}" if value is True else f"--{key} {value}" for key, value in shown.items() if value)


def is_a_process(process: Process) -> bool:
    return backend_of(process).valid is Answer.YES
