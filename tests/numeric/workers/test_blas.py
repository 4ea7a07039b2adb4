"""A case with the real BLAS has a process of its own, since BLAS reads its environment once."""

import os
import subprocess
import sys
from contextlib import nullcontext
from textwrap import dedent
from types import SimpleNamespace

import pytest
import threadpoolctl

from causalspec.numeric.workers import blas

pytestmark = pytest.mark.skipif(blas._cores() < 2 or sys.platform != "linux", reason="Needs OpenBLAS and two cores.")

PRELUDE = """
import os, sys
from threadpoolctl import threadpool_info, threadpool_limits
from causalspec.numeric.workers import blas

ALL = {min(blas._cores(), 64)}

def threads(_=None):
    pools = [pool for pool in threadpool_info() if pool["user_api"] == "blas"]
    return {pool["num_threads"] for pool in pools if pool.get("threading_layer") != "disabled"}

def at_each_spectrum():
    import numpy as np
    seen, eigvalsh = set(), np.linalg.eigvalsh
    np.linalg.eigvalsh = lambda matrix: seen.update(threads()) or eigvalsh(matrix)
    return seen
"""


def passes(script, **variables):
    environment = {name: value for name, value in os.environ.items() if not name.endswith("_THREADS")} | variables
    done = subprocess.run([sys.executable, "-c", PRELUDE + dedent(script)], env=environment, capture_output=True)
    assert (done.returncode, done.stderr.decode()) == (0, "")


def test_public_functions_choose_by_size_and_restore():
    passes("""
        import numpy as np, pickle
        from causalspec import analyze, numeric
        seen, environment = at_each_spectrum(), dict(os.environ)
        for call in (lambda w: analyze(w, dims=[len(w) // 2, 2]), numeric.eigenvalues):
            assert pickle.loads(pickle.dumps(analyze)) is analyze
            for size, expected in ((blas.LARGE // 2, {1}), (blas.LARGE, ALL)):
                seen.clear()
                call(np.eye(size) * 2 / size)
                assert seen == expected and threads() == ALL and os.environ == environment
    """)


@pytest.mark.parametrize("first", ["pass", "import numpy"])
def test_libraries_that_load_later(first):
    passes(f"""
        {first}
        with blas.threads_by_size():
            import scipy.linalg, scs
            assert threads() == {{1}}
        assert threads() == ALL and "OPENBLAS_NUM_THREADS" not in os.environ
    """)


def test_a_command_starts_before_numpy_loads():
    passes("""
        from causalspec.verify.cli import run
        assert "numpy" not in sys.modules
        sys.argv[1:] = ["analyze", "ocb"]
        try:
            run()
        except SystemExit:
            assert threads() == {1}
        blas.expect(blas.LARGE)
        import scipy.linalg
        assert threads() == ALL
    """)


def test_a_process_ends_quietly_under_its_limit():
    passes("blas.start_process(); import numpy")


@pytest.mark.parametrize("variable", ["OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"])
@pytest.mark.parametrize("count", [1, 2])
def test_a_users_variable_is_obeyed(variable, count):
    script = f"""
        with blas.threads_by_size():
            import scipy.linalg
            assert threads() == {{{count}}}
            blas.expect(blas.LARGE)
            assert threads() == {{{count}}}
    """
    passes(script, **{variable: str(count)})


@pytest.mark.skipif(not hasattr(threadpoolctl, "CONTROLLING_THREAD_OWNERSHIP"), reason="It hides a limit of all cores.")
def test_a_users_limit_is_obeyed():
    passes("""
        import numpy
        for count in (1, 2):
            with threadpool_limits(count), blas.threads_by_size():
                assert threads() == {count}
                blas.expect(blas.LARGE)
                assert threads() == {count}
        assert threads() == ALL
    """)


def test_an_error_restores_and_a_worker_keeps_to_one_thread():
    passes("""
        import numpy
        try:
            with blas.threads_by_size(), blas.threads_by_size(shares_cores=True):
                blas.expect(blas.LARGE)
                assert threads() == {1}
                raise KeyboardInterrupt
        except KeyboardInterrupt:
            assert threads() == ALL
    """)


def test_a_users_pool_inherits_no_limit():
    passes("""
        from concurrent.futures import ProcessPoolExecutor
        from multiprocessing import get_context
        from causalspec import wishart
        with ProcessPoolExecutor(1, get_context("fork")) as pool:
            wishart([4], samples=2, executor=pool)
            assert pool.submit(threads).result() == ALL
    """)


class Library:
    def __init__(self, num_threads, internal_api="openblas", threading_layer="pthreads"):
        self.num_threads, self.internal_api, self.threading_layer = num_threads, internal_api, threading_layer
        self.filepath = str(id(self))

    def set_num_threads(self, count):
        self.num_threads = count


@pytest.fixture
def loaded(monkeypatch):
    """The list of stand-ins for BLAS libraries, on eight cores and with no variable set."""
    libraries = []
    controller = SimpleNamespace(lib_controllers=libraries, limit=nullcontext, select=lambda **_: controller)
    pytest.importorskip("numpy")  # Until it is loaded, no library is looked for.
    monkeypatch.setattr(blas, "_controller", lambda _: controller)
    monkeypatch.setattr(blas, "_cores", lambda: 8)
    monkeypatch.setattr(blas, "_CALL", blas._Call())
    monkeypatch.setattr(blas, "_FOR_THE_PROCESS", blas.SharedSetting(blas._one_thread_for_the_process))
    monkeypatch.setattr(blas, "os", SimpleNamespace(environ={}))
    return libraries


@pytest.mark.parametrize(
    ("library", "variables", "shares_cores", "small", "large"),
    [
        ((8,), {}, False, 1, 8),
        ((4,), {}, False, 4, 4),
        ((4, "mkl"), {}, False, 1, 4),
        ((8, "openblas", "openmp"), {}, False, 1, 8),
        ((3, "openblas", "disabled"), {}, False, 3, 3),
        ((8,), {"OMP_NUM_THREADS": "8"}, False, 8, 8),
        ((3,), {"OPENBLAS_NUM_THREADS": "3"}, True, 1, 1),
    ],
)
def test_the_threads_of_a_library_for_a_small_and_a_large_matrix(
    loaded, library, variables, shares_cores, small, large
):
    loaded += [Library(8), Library(*library)]
    blas.os.environ.update(variables)
    with blas.threads_by_size(shares_cores=shares_cores), blas.threads_by_size():
        for size, count in ((blas.LARGE - 1, small), (blas.LARGE, large)):
            blas.expect(size)
            assert loaded[1].num_threads == count
    assert [each.num_threads for each in loaded] == [8, library[0]] and blas.os.environ == variables


def test_only_an_openblas_that_loads_under_the_limit_is_given_threads_afterwards(loaded):
    loaded.append(Library(8, "mkl"))
    with blas.threads_by_size():
        assert blas.os.environ == {"OPENBLAS_NUM_THREADS": "1"}
        loaded += [Library(1), Library(1), Library(3, "blis")]
    assert [each.num_threads for each in loaded] == [8, 8, 8, 3]


@pytest.mark.parametrize(("options", "count"), [({}, 3), ({"overrule": True}, 1)])
def test_a_process_of_ours_may_overrule_the_user(loaded, options, count):
    loaded.append(Library(3))
    blas.start_process(**options)
    assert loaded[0].num_threads == count


@pytest.mark.parametrize(("depth", "count"), [(0, 1), (1, 8)])
def test_a_limit_of_threadpoolctl_is_left_alone(loaded, monkeypatch, depth, count):
    monkeypatch.setattr(threadpoolctl, "CONTROLLING_THREAD_OWNERSHIP", SimpleNamespace(count=depth), raising=False)
    loaded.append(Library(8))
    assert blas.public(lambda: loaded[0].num_threads, __name__)() == count
