"""Ctrl-C during a solver's native code: Python cannot act on it there, and SCS takes it for itself."""

import signal
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import NoReturn, TypeVar

R = TypeVar("R")
_POLL_SECONDS = 0.01


def pass_on() -> NoReturn:
    """Give the program the Ctrl-C that a solver took. If its handler lets it go on, there is still no result."""
    signal.raise_signal(signal.SIGINT)
    raise KeyboardInterrupt


def _is_main_thread() -> bool:
    return threading.current_thread() is threading.main_thread()


def run_aside(work: Callable[[], R]) -> R:
    """Run in another thread, so that this one is free to run signal handlers."""
    if not _is_main_thread():
        return work()
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(work).result()


def run_listening(work: Callable[[], R]) -> R:
    """Run a solver that replaces the handler of Ctrl-C, and hear the signal first where the system allows it.

    SCS forgets a Ctrl-C that comes while it factorises, so the signal is repeated to it until it stops.
    """
    previous = signal.getsignal(signal.SIGINT)
    if not (_is_main_thread() and hasattr(signal, "sigtimedwait")) or previous in (None, signal.SIG_IGN):
        return work()
    heard: list[int] = []
    signal.signal(signal.SIGINT, lambda number, _: heard.append(number))
    try:
        with ThreadPoolExecutor(1) as pool:
            solver_thread = pool.submit(threading.get_ident).result()
            future = pool.submit(work)
            mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
            try:
                while not future.done():
                    if signal.sigtimedwait([signal.SIGINT], _POLL_SECONDS):
                        heard.append(signal.SIGINT)
                    if heard:
                        signal.pthread_kill(solver_thread, signal.SIGINT)
            finally:
                signal.pthread_sigmask(signal.SIG_SETMASK, mask)
    finally:
        signal.signal(signal.SIGINT, previous)
    if heard:
        pass_on()
    return future.result()
