"""What all solvers return or raise, and one run of SCS that prints nothing and can be interrupted."""

import sys
import threading
from contextlib import redirect_stdout
from typing import Any, Self, TextIO, TypeAlias, cast

import numpy as np

from ...core.shared_setting import SharedSetting
from . import interrupts

Point: TypeAlias = dict[str, np.ndarray]
"""As SCS names them: the unknowns ``x``, the duals ``y`` and the slacks ``s``."""

_SCS_INTERRUPTED = -5


class SolverFailure(Exception):
    @classmethod
    def with_status(cls, status: object) -> Self:
        return cls(f"The solver ended with the status {status}.")


class _OutputWithoutSolvers:
    """Standard output, less what solving threads write: SCS reports failures there even when told to be quiet."""

    this_thread = threading.local()

    def __init__(self) -> None:
        self._stream = sys.stdout

    def write(self, text: str) -> int:
        if self._stream is None or getattr(self.this_thread, "is_solving", False):
            return len(text)
        return self._stream.write(text)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


_NO_SOLVER_TEXT = SharedSetting(lambda: redirect_stdout(cast(TextIO, _OutputWithoutSolvers())))


def run_scs(data: dict[str, Any], cone: dict[str, Any], **settings: Any) -> tuple[Point, dict[str, Any]]:
    """SCS's last point, and its report on the run. Ctrl-C raises ``KeyboardInterrupt``."""
    import scs

    def quietly() -> dict[str, Any]:
        _OutputWithoutSolvers.this_thread.is_solving = True
        try:
            return scs.solve(data, cone, verbose=False, **settings)
        except ValueError as error:
            raise SolverFailure(str(error)) from None
        finally:
            _OutputWithoutSolvers.this_thread.is_solving = False

    with _NO_SOLVER_TEXT:
        found = interrupts.run_listening(quietly)
    if found["info"]["status_val"] == _SCS_INTERRUPTED:
        interrupts.pass_on()
    return {key: found[key] for key in "xys"}, found["info"]
