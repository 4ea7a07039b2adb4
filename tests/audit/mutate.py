"""Plant faults one at a time, in memory, and run the tests that reach each.

Exits with 1 unless the tests catch every named fault, or 90% of the drawn ones that change behaviour.
"""

import argparse
import gc
import importlib
import os
import resource
import signal
import sys
import tempfile
import tomllib
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from importlib.machinery import SourceFileLoader
from multiprocessing import get_context
from pathlib import Path
from types import CodeType, FunctionType

os.environ |= {"OPENBLAS_NUM_THREADS": "1", "HYPOTHESIS_PROFILE": "mutation"}

import pytest
from mutants import LAYERS, ROOT, drawn, named
from reach import ON_IMPORT, PYTEST, Reach, build_parsers, record

GOAL = 0.9
CAUGHT, SURVIVED = "caught  ", "SURVIVED"
HEAVY_IMPORTS = ["scs", "sympy", "flint", "lark", "scipy.io", "scipy.optimize", "scipy.stats", "matplotlib.figure"]


def code_objects(code):
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from code_objects(constant)


def plant(mutant, functions=()):
    """Changes the module if it is imported later, and these functions, which exist already."""
    path = ROOT / mutant.path
    module, plain = compile(mutant.source(), str(path), "exec"), SourceFileLoader.get_code
    SourceFileLoader.get_code = lambda loader, name: module if Path(loader.path) == path else plain(loader, name)
    faulty = {(code.co_qualname, code.co_firstlineno, code.co_freevars): code for code in code_objects(module)}
    for function in functions:
        code = function.__code__
        if code.co_filename == str(path) and code.co_name != "<lambda>":
            function.__code__ = faulty.get((code.co_qualname, code.co_firstlineno, code.co_freevars), code)


def chosen_tests(mutant, tests, seconds, budget):
    """The tests that mirror the mutant's folder, then the others, each the quickest first, within the budget."""
    mirror = f"tests/{Path(mutant.path).parent.as_posix()}/"

    def urgency(test):
        return seconds[test] * (1 if test.startswith(mirror) else 10), test

    chosen = []
    for test in sorted(tests & seconds.keys(), key=urgency):
        if budget <= 0:
            break
        chosen.append(test)
        budget -= seconds[test]
    return chosen


def run_until_failure(items, seconds):
    """Ends this process, with 1 if a test fails. One that takes five times as long as it did is taken to hang."""
    for item, following in zip(items, [*items[1:], None], strict=False):
        # By processor time, so that a busy machine catches nothing; the clock is for a test that only waits.
        signal.setitimer(signal.ITIMER_PROF, 30 + 5 * seconds[item.nodeid])
        signal.alarm(900)
        item.config.hook.pytest_runtest_protocol(item=item, nextitem=following)
        if item.session.testsfailed:
            os._exit(1)
    os._exit(0)


def survivors(mutants, try_one, jobs):
    """Tries each in a process of its own, which ends with 0 if no test notices."""
    waiting, running, alive = mutants[::-1], {}, []
    while waiting or running:
        while waiting and len(running) < jobs:
            mutant, folder = waiting.pop(), tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
            if not (child := os.fork()):
                try:
                    tempfile.tempdir = folder.name
                    resource.setrlimit(resource.RLIMIT_AS, (8 << 30, 8 << 30))
                    for stream in (0, 1, 2):
                        os.dup2(os.open(os.devnull, os.O_RDWR), stream)
                    try_one(mutant)
                finally:
                    os._exit(1)
            running[child] = mutant, folder
        child, status = os.wait()
        mutant, folder = running.pop(child)
        folder.cleanup()
        print(f"{CAUGHT if status else SURVIVED} {mutant.lines[-1]:4} {mutant.name}", flush=True)
        if not status:
            alive.append(mutant)
    return alive


def with_collected(tests, action):
    """Collects these tests, and returns what the action makes of them, by name, in place of running them."""
    results = []

    class Plugin:
        def pytest_runtestloop(self, session):
            if not session.testsfailed:
                results.append(action({item.nodeid: item for item in session.items}))
            return True

    files = sorted({str(ROOT / test.partition("::")[0]) for test in tests})
    pytest.main([*PYTEST, "-qq", *files], [Plugin()])
    return results[0]


def after_import(mutants, reach, options):
    """The quick way: the tests are collected once, and each fault is planted in a copy of that process."""

    def try_all(items):
        build_parsers()
        gc.unfreeze()  # The collector does not list the objects that conftest.py has frozen.
        functions = [value for value in gc.get_objects() if type(value) is FunctionType]
        seconds = {test: time for test, time in reach.seconds.items() if test in items}
        gc.freeze()

        def try_one(mutant):
            plant(mutant, functions)
            tests = chosen_tests(mutant, reach.tests_at(mutant.path, mutant.lines), seconds, options.budget)
            run_until_failure([items[test] for test in tests], seconds)

        return survivors(mutants, try_one, options.jobs)

    return with_collected(reach.seconds, try_all)


def before_import(mutants, reach, options):
    """For a fault in code that runs on import, which the quick way plants too late."""

    def try_one(mutant):
        plant(mutant)
        tests = chosen_tests(mutant, reach.tests_at(mutant.path), reach.seconds, options.budget)
        if not tests:
            os._exit(0)
        signal.setitimer(signal.ITIMER_PROF, 120)
        with_collected(tests, lambda items: run_until_failure([items[t] for t in tests if t in items], reach.seconds))

    return survivors(mutants, try_one, options.jobs)


def report(chosen, alive):
    """Prints the share caught by folder, and returns it for the whole."""
    harmless = tomllib.loads(Path(__file__).with_name("harmless.toml").read_text("utf-8"))
    caught, missed, excused = Counter(), Counter(), Counter()
    for mutant in chosen:
        outcome = caught if mutant not in alive else excused if mutant.name in harmless else missed
        parts = Path(mutant.path).parent.parts
        outcome.update(["all", "/".join(parts[: 2 if parts[0] == "verify" else 1])])
    for folder in sorted(caught | missed | excused):
        print(f"{folder}: {caught[folder]} caught, {missed[folder]} missed, {excused[folder]} excused")
    return caught["all"] / (caught["all"] + missed["all"]) if missed["all"] else 1


def arguments():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--only", type=Path, help="run only the mutants that an earlier output lists as survivors")
    parser.add_argument("--reach", type=Path, help="keep here which test runs which line; delete it after any edit")
    parser.add_argument("--under", nargs="+", default=LAYERS, help="draw from these folders or files only")
    parser.add_argument("--tests", nargs="+", default=[str(ROOT / "tests")], help="run these tests only")
    parser.add_argument("--named", action="store_true", help="plant the named faults instead of a draw")
    parser.add_argument("--budget", type=float, default=float("inf"), help="seconds of tests for each mutant")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    return parser.parse_args()


def selected(options):
    mutants = list(named()) if options.named else drawn(None, options.seed, options.under)
    if not options.only:
        return mutants if options.named else mutants[: options.count]
    # A mutant that is tried both ways has two rows, and the last one counts.
    outcomes = {row[14:]: row[:8] for row in options.only.read_text("utf-8").splitlines()}
    return [mutant for mutant in mutants if outcomes.get(mutant.name) == SURVIVED]


def main():
    options = arguments()
    for name in HEAVY_IMPORTS:
        importlib.import_module(name)  # Once, for all children.
    if options.reach and options.reach.exists():
        reach = Reach.load(options.reach)
    else:
        reach = record(options.tests, options.jobs)
        if options.reach:
            reach.save(options.reach)
    chosen = selected(options)
    with ProcessPoolExecutor(1, get_context("fork")) as pool:  # This process must not import the source.
        alive = set(pool.submit(after_import, chosen, reach, options).result())
    early = [mutant for mutant in chosen if mutant in alive and ON_IMPORT in reach.tests_at(mutant.path, mutant.lines)]
    alive = (alive - set(early)) | set(before_import(early, reach, options))
    return int(report(chosen, alive) < (1 if options.named else GOAL))


if __name__ == "__main__":
    sys.exit(main())
