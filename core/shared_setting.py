"""Changing a setting of the whole process, when several threads may want the same change."""

from collections.abc import Callable
from contextlib import AbstractContextManager, ExitStack
from threading import Lock
from typing import Any


class SharedSetting:
    """The first thread to enter makes the change, and the last to leave undoes it.

    If each saved and restored the setting itself, the second would save the changed value, and might restore it last.
    """

    def __init__(self, change: Callable[[], AbstractContextManager[Any]]) -> None:
        self._change = change
        self._lock = Lock()
        self._users = 0
        self._value: Any = None
        self._undo = ExitStack()

    @property
    def is_in_force(self) -> bool:
        return self._users > 0

    def __enter__(self) -> Any:
        with self._lock:
            if self._users == 0:
                self._value = self._undo.enter_context(self._change())
            self._users += 1
            return self._value

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._users -= 1
            if self._users == 0:
                self._undo.close()
