"""Each case has a process of its own, since BLAS reads its environment once."""

import os
import subprocess
import sys
from textwrap import dedent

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
