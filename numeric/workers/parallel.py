"""Running independent tasks here, on all local cores, or on any ``concurrent.futures`` executor."""

import gc
import multiprocessing
import os
import signal
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, ThreadPoolExecutor, wait
from contextlib import ExitStack, contextmanager, suppress
from importlib import import_module
from itertools import islice
from pathlib import Path
from threading import Thread
from typing import Any, TypeAlias, TypeVar

from ...core.options import whole
from . import blas
from .clusters import Cluster, WorkerError

T = TypeVar("T")
R = TypeVar("R")
Progress: TypeAlias = Callable[[int, int], None] | None
"""Called with (done, total)."""

WORTH_STARTING_WORKERS = 1.5
"""Seconds of work below which starting processes costs more than it saves."""
_MOST_SHARING = 4
"""Processes, by default. Each takes up to 200 MB, and more would save little."""
_CHECK_EVERY_SECONDS = 1.0
_MOST_SUBMITTED = 1024
_LOAD = Path("/proc/loadavg")


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is left to the parent.
    gc.set_threshold(50_000)  # As for a command.
    if os.environ.get("OPENBLAS_NUM_THREADS") != "1":
        import_module("numpy")  # It loads with this worker's share of the cores, which large matrices get back.
        blas.start_process(overrule=True)


def _running_threads() -> int:
    """On the whole machine, this one included. Only Linux tells."""
    try:
        return int(_LOAD.read_text("ascii").split()[3].partition("/")[0])
    except (OSError, ValueError, IndexError):
        return 1


def free_cores() -> int:
    """Those that this process may use and that are idle now, its own included."""
    import loky

    running = []
    for _ in range(5):  # One look could catch a thread that only woke for a moment.
        running.append(_running_threads())
        time.sleep(0.002)
    return max(1, min(loky.cpu_count(), (os.cpu_count() or 1) - min(running) + 1))


@contextmanager
def local_workers(workers: int | None, seconds: float, with_this_one: bool = False) -> Iterator[Executor | None]:
    """A pool that shares the cores out, or ``None`` where this process should do the work itself."""
    if workers is None and seconds < WORTH_STARTING_WORKERS:
        yield None
        return
    import loky

    cores = loky.cpu_count()
    count = cores if workers is None else whole("The number of workers", workers)
    # A daemon, such as a worker of a multiprocessing.Pool, may not start processes.
    if count == 1 or multiprocessing.current_process().daemon:
        yield None
        return
    threads = dict.fromkeys(blas.THREAD_VARIABLES, str(max(1, cores // count)))
    # The idle timeout ends workers whose parent was killed.
    others = count - 1 if with_this_one else count
    pool = loky.ProcessPoolExecutor(others, timeout=10, initializer=_start_worker, env=threads)
    try:
        yield pool
    finally:
        pool.shutdown(kill_workers=True)


def single_threaded(function: Callable[[T], R], task: T) -> R:
    """For executors that know nothing of BLAS: each of their workers would otherwise take every core."""
    with blas.threads_by_size(shares_cores=True):
        return function(task)


def _has_failed(future: Future[Any]) -> bool:
    return future.cancelled() or future.exception() is not None


def _abandon(running: Iterable[Future[Any]], executor: Executor) -> None:
    # Our own pool is killed as a whole, and trips over futures that were cancelled first.
    if type(executor).__module__.startswith("loky"):
        return
    started = [future for future in running if not future.cancel()]
    if isinstance(executor, ThreadPoolExecutor):
        wait(started)  # They hold this process's BLAS at one thread.


def run_tasks(
    function: Callable[[T], R], tasks: Iterable[T], executor: Executor | None, most_submitted: int = _MOST_SUBMITTED
) -> Generator[tuple[T, R], None, None]:
    """Each task with its result, as they finish. Raises ``WorkerError`` if the workers are lost."""
    if executor is None:
        yield from ((task, function(task)) for task in tasks)
        return
    blas.release()  # Processes that the executor starts now would inherit the limit, and keep it.
    cluster = Cluster.behind(executor)
    if cluster:
        cluster.check_installed()
    waiting = iter(tasks)
    running: dict[Future[Any], T] = {}
    try:
        while True:
            for task in islice(waiting, most_submitted - len(running)):
                running[executor.submit(function, task)] = task
            if not running:
                return
            finished = wait(running, _CHECK_EVERY_SECONDS, FIRST_COMPLETED).done
            if cluster and not finished:
                cluster.check_staffed()
            for future in finished:
                yield running.pop(future), future.result()
    except Exception as error:
        for future in [future for future in running if future.done() and not _has_failed(future)]:
            yield running.pop(future), future.result()
        if isinstance(error, BrokenExecutor):
            raise WorkerError(
                "A worker was killed or crashed, perhaps for lack of memory. Fewer workers need less."
            ) from error
        if cluster and (explained := cluster.explain(error)):
            raise explained from error
        raise
    finally:
        _abandon(running, executor)


def _taken(take: Callable[[], T]) -> Iterator[T]:
    """From one end of a deque, which is safe in many threads at once."""
    with suppress(IndexError):
        while True:
            yield take()


def _shield_new_workers() -> None:
    """They inherit this thread's blocked signals, so a Ctrl-C while they start gives no traceback."""
    if hasattr(signal, "pthread_sigmask"):
        from multiprocessing import resource_tracker

        resource_tracker.ensure_running()  # Its start would unblock the signal.
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])


def spare_cores(workers: int | None) -> int:
    """How many processes may work beside this one. On a core that is busy already, one would only add its imports."""
    return (min(free_cores(), _MOST_SHARING) if workers is None else whole("The number of workers", workers)) - 1


def _load(module: str) -> None:
    import_module(module)


@contextmanager
def helping_pool(helpers: int, module: str = "") -> Iterator[Executor | None]:
    """For ``share_tasks``. With a module, the helpers start at once and load it, while this process does the same."""

    def start(pool: Executor) -> None:
        _shield_new_workers()
        pool.submit(_load, module)

    with ExitStack() as stack:
        pool = None
        with suppress(OSError, NotImplementedError):  # Some systems have no semaphores.
            pool = stack.enter_context(local_workers(helpers + 1, 0, with_this_one=True)) if helpers else None
            if pool and module:
                with ThreadPoolExecutor(1) as aside:
                    aside.submit(start, pool)
        yield pool


def share_tasks(
    function: Callable[[T], R], tasks: Sequence[T], helpers: int, started: Executor | None = None
) -> Generator[tuple[T, R], None, None]:
    """Each of these distinct tasks with its result, from this process and so many more.

    For work of a few seconds: this process begins at once, and never waits. When no task is left it repeats those that
    others still hold, so a helper that starts slowly, is killed or cannot start at all costs only time. The helpers
    work from the other end, since neighbouring tasks share imports and caches.
    """
    waiting, left, finished = deque(tasks), dict.fromkeys(tasks), deque[tuple[T, R]]()

    def feed(pool: Executor) -> None:
        with suppress(Exception):  # An error of the task itself is raised when this process repeats it.
            _shield_new_workers()
            # Two each, since this thread is slow to hand out the next while the main one computes.
            for found in run_tasks(function, _taken(waiting.pop), pool, most_submitted=2 * helpers):
                finished.append(found)

    with ExitStack() as stack:
        if pool := started or stack.enter_context(helping_pool(helpers)):
            Thread(target=feed, args=(pool,), daemon=True).start()
        stack.callback(waiting.clear)
        while left:
            own = next(_taken(waiting.popleft), next(iter(left)))
            finished.append((own, function(own)))
            for task, result in _taken(finished.popleft):
                if task in left:
                    del left[task]
                    yield task, result
