"""How many threads BLAS gets: one, until the work meets a large matrix.

BLAS threads spin while they wait for each other. Beside another busy process that makes a small ``eigh`` ten times
slower. So each command and public function starts with one thread, and ``expect`` gives the others back.

This module imports neither NumPy nor threadpoolctl at first, since a command with small matrices needs no more than
an environment variable that is set before NumPy loads.
"""

import os
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import lru_cache, wraps
from typing import Any, ParamSpec, TypeVar

from ...core.shared_setting import SharedSetting

P = ParamSpec("P")
R = TypeVar("R")

LARGE = 512
"""The size from which a second thread speeds up a complex ``eigh`` or product."""
THREAD_VARIABLES = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")
_USERS_VARIABLES = (*THREAD_VARIABLES, "GOTO_NUM_THREADS", "OPENBLAS_DEFAULT_NUM_THREADS", "BLIS_NUM_THREADS")
_READ_ON_LOADING = "OPENBLAS_NUM_THREADS"
"""The wheels of NumPy, SciPy and SCS each have their own OpenBLAS."""
_MOST_IN_WHEELS = 64


class _Call(threading.local):
    """The outermost call in this thread."""

    limit: ExitStack | None = None
    shares_cores = False


_CALL = _Call()
_DECIDING = threading.RLock()


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@lru_cache(maxsize=1)
def _controller(_modules: int) -> Any:
    """The search for libraries takes milliseconds, so it is repeated only when the number of modules has changed."""
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController().select(user_api="blas")


def _libraries() -> list[Any]:
    """Those that are loaded and have threads."""
    found = _controller(len(sys.modules)).lib_controllers if "numpy" in sys.modules else []
    return [library for library in found if getattr(library, "threading_layer", "") not in ("disabled", "sequential")]


def _is_set_by_thread(library: Any) -> bool:
    return library.internal_api == "mkl" or getattr(library, "threading_layer", "") == "openmp"


def _has_default_threads(library: Any) -> bool:
    cores = _cores()
    without_hyperthreads = cores // 2 if library.internal_api == "mkl" else cores
    return library.num_threads in (cores, min(cores, _MOST_IN_WHEELS), without_hyperthreads)


def _is_inside_threadpool_limits() -> bool:
    """Older versions do not tell. There, a limit is noticed only if it differs from the default."""
    ownership = getattr(sys.modules.get("threadpoolctl"), "CONTROLLING_THREAD_OWNERSHIP", None)
    return getattr(ownership, "count", 0) > 0


def _user_has_chosen() -> bool:
    if _FOR_THE_PROCESS.is_in_force:
        return False
    if any(map(os.environ.get, _USERS_VARIABLES)) or _is_inside_threadpool_limits():
        return True
    return not all(map(_has_default_threads, _libraries()))


def _set_threads(libraries: Sequence[Any], counts: Sequence[int]) -> None:
    """threadpoolctl obeys only the first thread that sets OpenBLAS, until that leaves a limit: here, an empty one."""
    if libraries:
        with _controller(len(sys.modules)).select(user_api=[]).limit():
            for library, count in zip(libraries, counts, strict=True):
                library.set_num_threads(count)


def _restore_loading(variable: str | None, known: set[str], count: int) -> None:
    """The libraries that loaded with one thread get this many."""
    os.environ.pop(_READ_ON_LOADING, None)
    if variable is not None:
        os.environ[_READ_ON_LOADING] = variable
    new = [each for each in _libraries() if each.filepath not in known and each.internal_api == "openblas"]
    _set_threads(new, [count] * len(new))


def _one_thread_for_the_process() -> ExitStack:
    """No generator: a command never lifts its limit, and Python would resume a generator as it shuts down."""
    libraries = [library for library in _libraries() if not _is_set_by_thread(library)]
    counts, undo = [library.num_threads for library in libraries], ExitStack()
    undo.callback(_set_threads, libraries, counts)
    _set_threads(libraries, [1] * len(libraries))
    # Otherwise another thread is inside threadpool_limits, and a library that loads now could not be set back.
    if all(library.num_threads == 1 for library in libraries):
        known = {library.filepath for library in _libraries()}
        undo.callback(_restore_loading, os.environ.get(_READ_ON_LOADING), known, max(counts, default=_cores()))
        os.environ[_READ_ON_LOADING] = "1"
    return undo


_FOR_THE_PROCESS = SharedSetting(_one_thread_for_the_process)


def _leave_the_shared_limit() -> None:
    with _DECIDING:
        _FOR_THE_PROCESS.__exit__()


def _limit(undo: ExitStack, overrule: bool) -> None:
    with _DECIDING:
        if not overrule and _user_has_chosen():
            return
        _FOR_THE_PROCESS.__enter__()
        undo.callback(_leave_the_shared_limit)
    for library in filter(_is_set_by_thread, _libraries()):
        undo.callback(library.set_num_threads, library.num_threads)
        library.set_num_threads(1)


@contextmanager
def threads_by_size(*, shares_cores: bool = False) -> Iterator[None]:
    """One thread until ``expect`` hears of a large matrix, unless the user chose a number. All is restored at the end.

    With ``shares_cores``, for one of many workers, it is one thread whatever the size and the user's number.
    """
    if _CALL.limit is not None and not shares_cores:
        yield
        return
    outer = _CALL.limit, _CALL.shares_cores
    with ExitStack() as limit:
        _CALL.limit, _CALL.shares_cores = limit, shares_cores
        try:
            _limit(limit, overrule=shares_cores)
            yield
        finally:
            _CALL.limit, _CALL.shares_cores = outer


def start_process(*, overrule: bool = False) -> None:
    """``threads_by_size`` for the rest of a process that is ours, in which nothing needs to be restored."""
    _CALL.limit = ExitStack()
    _limit(_CALL.limit, overrule)


def public(function: Callable[P, R], module: str) -> Callable[P, R]:
    """The function under ``threads_by_size``. Pickle looks for it in that module."""

    @wraps(function)
    def limited(*arguments: P.args, **options: P.kwargs) -> R:
        with threads_by_size():
            return function(*arguments, **options)

    limited.__module__ = module
    return limited


def release() -> None:
    """Give the threads back for the rest of this call."""
    if _CALL.limit is not None and not _CALL.shares_cores:
        _CALL.limit.close()


def expect(size: int) -> None:
    """Dense matrices of this size are about to be multiplied or decomposed."""
    if size >= LARGE:
        release()
