"""FLINT's working precision, which all threads of a process share."""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import RLock

from flint import ctx

_TURN = RLock()


@contextmanager
def working_precision(bits: int) -> Iterator[None]:
    """Threads take turns, or one would compute at another's precision and then restore the wrong one."""
    with _TURN, ctx.workprec(bits):
        yield
