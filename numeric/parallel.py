"""Running independent tasks here, on all local cores, or on any ``concurrent.futures`` executor."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from contextlib import contextmanager
from itertools import islice
from typing import Any, TypeAlias, TypeVar

from ..core.options import whole

T = TypeVar("T")
R = TypeVar("R")
Progress: TypeAlias = Callable[[int, int], None] | None
"""Called with (done, total)."""

WORTH_STARTING_WORKERS = 1.5
"""Seconds of work below which starting processes costs more than it saves."""
_THREAD_VARIABLES = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")


def _leave_interrupts_to_the_parent() -> None:
    import signal

    signal.signal(signal.SIGINT, signal.SIG_IGN)


@contextmanager
def local_workers(workers: int | None, seconds: float) -> Iterator[Executor | None]:
    """A pool that shares the cores out, or ``None`` where this process should do the work itself."""
    if workers is None and seconds < WORTH_STARTING_WORKERS:
        yield None
        return
    import loky

    cores = loky.cpu_count()
    count = cores if workers is None else whole("The number of workers", workers)
    if count == 1:
        yield None
        return
    threads = dict.fromkeys(_THREAD_VARIABLES, str(max(1, cores // count)))
    # The idle timeout ends workers whose parent was killed.
    pool = loky.ProcessPoolExecutor(count, timeout=10, initializer=_leave_interrupts_to_the_parent, env=threads)
    try:
        yield pool
    finally:
        pool.shutdown(kill_workers=True)


def single_threaded(function: Callable[[T], R], task: T) -> R:
    """For executors that know nothing of BLAS: each of their workers would otherwise take every core."""
    from threadpoolctl import threadpool_limits

    with threadpool_limits(1):
        return function(task)


def run_tasks(function: Callable[[T], R], tasks: Iterable[T], executor: Executor | None) -> Iterator[tuple[T, R]]:
    """Each task with its result, as they finish."""
    if executor is None:
        yield from ((task, function(task)) for task in tasks)
        return
    waiting = iter(tasks)
    running: dict[Future[Any], T] = {}
    try:
        while True:
            running |= {executor.submit(function, task): task for task in islice(waiting, 1024 - len(running))}
            if not running:
                return
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                yield running.pop(future), future.result()
    finally:
        # Our own pool is killed as a whole, and trips over futures that were cancelled first.
        if not type(executor).__module__.startswith("loky"):
            for future in running:
                future.cancel()
