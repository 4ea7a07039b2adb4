import time
from concurrent.futures import ThreadPoolExecutor

from flint import ctx

from causalspec.symbolic.numbers.precision import working_precision


def test_each_thread_keeps_its_precision_and_the_callers_is_restored():
    def seen(bits):
        with working_precision(bits):
            time.sleep(0.01)
            return ctx.prec

    before = ctx.prec
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(seen, [100, 200, 300])) == [100, 200, 300]
    assert ctx.prec == before
