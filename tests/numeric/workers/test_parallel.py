import multiprocessing
import os
import threading
import time
from concurrent.futures import BrokenExecutor, Future, ThreadPoolExecutor
from contextlib import nullcontext
from types import SimpleNamespace

import pytest
import scipy.linalg  # noqa: F401  (Its BLAS must be loaded before the threads are counted.)
from threadpoolctl import ThreadpoolController, threadpool_info

from causalspec.numeric.workers import parallel
from causalspec.verify import fit, wishart


def blas_threads(_=None):
    return {pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"}


@pytest.fixture(autouse=True)
def two_blas_threads():
    """As at start-up. The thread that sets them must end, or threadpoolctl lets no other change them."""
    libraries = ThreadpoolController().select(user_api="blas").lib_controllers

    def set_threads(counts):
        with ThreadPoolExecutor(1) as pool:
            list(pool.map(lambda library, count: library.set_num_threads(count), libraries, counts))

    before = [library.num_threads for library in libraries]
    set_threads([2] * len(libraries))
    yield
    set_threads(before)


def test_a_foreign_worker_gets_one_thread():
    assert parallel.single_threaded(blas_threads, None) <= {1}


def test_threads_that_leave_in_the_order_they_came_restore_blas():
    first_is_in, second_is_in = threading.Event(), threading.Event()
    with ThreadPoolExecutor(1) as pool:
        before = blas_threads()
        first = pool.submit(parallel.single_threaded, lambda _: (first_is_in.set(), second_is_in.wait()), None)
        first_is_in.wait()
        *_, inside = parallel.single_threaded(lambda _: (second_is_in.set(), first.result(), blas_threads()), None)
        assert inside <= {1} and blas_threads() == before


def answers(**options):
    found = fit("ocb", unitary="same-time", restarts=3, iterations=3, **options)
    return wishart([4, 5], samples=3, **options).rows, found.cost


def test_a_thread_pool_leaves_blas_as_it_was():
    alone = answers(workers=1)
    with ThreadPoolExecutor(3) as pool:
        before = blas_threads()
        assert answers(executor=pool) == (alone[0], pytest.approx(alone[1]))
        assert blas_threads() == before


@pytest.mark.skipif(os.name != "posix", reason="Forks.")
def test_inside_a_multiprocessing_pool():
    context = multiprocessing.get_context("fork")
    reader, writer = context.Pipe(duplex=False)
    # A daemon, as a pool's workers are.
    worker = context.Process(target=lambda: writer.send(answers(workers=2)), daemon=True)
    worker.start()
    writer.close()
    assert reader.recv() == answers(workers=1)
    worker.join()


def test_shared_tasks_are_done_here_and_by_a_helper():
    places = {}
    for task, place in parallel.share_tasks(lambda _: time.sleep(0.02) or os.getpid(), range(3000), helpers=1):
        assert task not in places
        places[task] = place
        if place != os.getpid():
            break
    assert os.getpid() in places.values() and len(set(places.values())) == 2


def test_the_tasks_of_a_helper_that_dies_are_done_here(tmp_path):
    parent, died = os.getpid(), tmp_path / "died"

    def square(number):
        if os.getpid() != parent:
            died.touch()
            os._exit(1)
        time.sleep(0 if died.exists() else 0.05)
        return number**2

    assert sorted(parallel.share_tasks(square, range(1000), helpers=1)) == [(n, n**2) for n in range(1000)]
    assert died.exists()


@pytest.mark.parametrize(("running", "free"), [("1", 4), ("5", 4), ("7", 2), ("30", 1), ("unreadable", 4)])
def test_free_cores_of_eight_of_which_four_may_be_used(running, free, tmp_path, monkeypatch):
    (load := tmp_path / "loadavg").write_text(f"0.50 0.40 0.30 {running}/200 999\n")
    monkeypatch.setattr(parallel, "_LOAD", load)
    monkeypatch.setattr(os, "cpu_count", lambda: 8)
    monkeypatch.setattr("loky.cpu_count", lambda: 4)
    assert parallel.free_cores() == free


def test_helpers_that_start_early_load_their_module_and_then_share_the_tasks(tmp_path, monkeypatch):
    (tmp_path / "leaves_a_mark.py").write_text("open(__file__ + '.loaded', 'w').close()")
    monkeypatch.syspath_prepend(tmp_path)
    with parallel.helping_pool(1, "leaves_a_mark") as pool:
        assert pool.submit(abs, -1).result() == 1 and (tmp_path / "leaves_a_mark.py.loaded").exists()
        assert dict(parallel.share_tasks(abs, [-1, -2, -3], 1, pool)) == {-1: 1, -2: 2, -3: 3}
    with parallel.helping_pool(0, "colorsys") as pool:
        assert pool is None


@pytest.mark.parametrize(
    ("workers", "seconds", "with_this_one", "started"),
    [
        (None, 0, False, None),
        (None, parallel.WORTH_STARTING_WORKERS, False, (8, "1")),
        (1, 99, False, None),
        (3, 0, False, (3, "2")),
        (3, 0, True, (2, "2")),
        (9, 0, False, (9, "1")),
    ],
)
def test_eight_cores_are_shared_out(monkeypatch, workers, seconds, with_this_one, started):
    ends = []

    def pool(count, env, **_):
        return SimpleNamespace(
            size=(count, env["OMP_NUM_THREADS"]), shutdown=lambda kill_workers: ends.append(kill_workers)
        )

    monkeypatch.setattr("loky.cpu_count", lambda: 8)
    monkeypatch.setattr("loky.ProcessPoolExecutor", pool)
    with parallel.local_workers(workers, seconds, *[True] * with_this_one) as found:
        assert (found and found.size) == started
    assert ends == [True] * bool(started)


@pytest.mark.parametrize(
    ("workers", "free", "spare"), [(None, 1, 0), (None, 99, parallel._MOST_SHARING - 1), (7, 1, 6)]
)
def test_spare_cores(monkeypatch, workers, free, spare):
    monkeypatch.setattr(parallel, "free_cores", lambda: free)
    assert parallel.spare_cores(workers) == spare


@pytest.mark.parametrize(("error", "raised"), [(BrokenExecutor, parallel.WorkerError), (KeyError, KeyError)])
def test_few_tasks_are_submitted_and_a_failure_loses_no_finished_one(monkeypatch, error, raised):
    class Impatient(Future):
        def result(self):
            return super().result(0)

        def exception(self):
            return super().exception(0)

    monkeypatch.setattr(parallel, "wait", lambda running, *_: SimpleNamespace(done={futures[0]}))
    futures, found = [Impatient() for _ in range(9)], []
    futures[0].set_exception(error())
    futures[2].set_result("two")
    with pytest.raises(raised):
        found.extend(parallel.run_tasks(abs, range(9), SimpleNamespace(submit=lambda _, k: futures[k]), 3))
    assert found == [(2, "two")] and [future.cancelled() for future in futures] == [False, True] + [False] * 7


@pytest.mark.parametrize(("share", "limits"), [("1", []), ("2", [True])])
def test_a_worker_with_several_cores_starts_with_one_thread(monkeypatch, share, limits):
    seen = []
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", share)
    monkeypatch.setattr(parallel, "signal", SimpleNamespace(signal=lambda *_: None, SIGINT=0, SIG_IGN=0))
    monkeypatch.setattr(parallel, "gc", SimpleNamespace(set_threshold=lambda _: None))
    monkeypatch.setattr(parallel.blas, "start_process", lambda overrule: seen.append(overrule))
    parallel._start_worker()
    assert seen == limits


def test_a_pool_of_helpers_leaves_one_core_to_this_process(monkeypatch):
    monkeypatch.setattr(parallel, "local_workers", lambda count, _, with_this_one: nullcontext((count, with_this_one)))
    with parallel.helping_pool(3) as pool:
        assert pool == (4, True)


def test_a_thread_that_wakes_for_a_moment_takes_no_core(monkeypatch):
    looks = iter([8, 1] + [8] * 99)
    monkeypatch.setattr(parallel, "_running_threads", lambda: next(looks))
    monkeypatch.setattr(os, "cpu_count", lambda: 8)
    monkeypatch.setattr("loky.cpu_count", lambda: 8)
    assert parallel.free_cores() == 8
