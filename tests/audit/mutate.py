"""Plant faults one at a time, in memory, and run the tests that reach each.

Exits with 1 unless the tests catch every named fault, or 90% of the drawn ones that change behaviour.
"""

import argparse
import gc
import importlib
import os
import re
import resource
import signal
import sys
import tempfile
import tomllib
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from importlib.machinery import SourceFileLoader
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory
from types import CodeType, FunctionType

os.environ |= {"OPENBLAS_NUM_THREADS": "1", "HYPOTHESIS_PROFILE": "mutation"}

import pytest
from mutants import LAYERS, ROOT, Mutant, drawn, named
from reach import ON_IMPORT, PYTEST, Reach, build_parsers, record

GOAL = 0.9
CAUGHT, SURVIVED = "caught  ", "SURVIVED"
COLLECTION = "the collection of the tests"
COMPARES_WITH_WORKERS = re.compile("depend_on_the_workers|any_number_of_workers|killed_local_worker|loses_a_worker")
"""No fault is planted in a worker, so these would notice any change, though with the fault on disk they could not."""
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
    if not mutant.path.startswith("numeric/workers/"):
        tests = {test for test in tests if not COMPARES_WITH_WORKERS.search(test)}

    def urgency(test):
        return seconds[test] * (1 if test.startswith(mirror) else 10), test

    chosen = []
    for test in sorted(tests & seconds.keys(), key=urgency):
        if budget <= 0:
            break
        chosen.append(test)
        budget -= seconds[test]
    return chosen


@dataclass
class Trial:
    """One run of a mutant's tests, in a process of its own."""

    mutant: Mutant
    failed: str = ""
    """If given, this run is the control: it has no fault, and ends with the test that failed."""
    folder: TemporaryDirectory = field(default_factory=lambda: TemporaryDirectory(ignore_cleanup_errors=True))

    @property
    def last_started(self):
        return Path(self.folder.name) / "last started"

    def start(self, attempt):
        self.last_started.write_text("")
        if child := os.fork():
            return child
        try:
            tempfile.tempdir = self.folder.name
            resource.setrlimit(resource.RLIMIT_AS, (8 << 30, 8 << 30))
            for stream in (0, 1, 2):
                os.dup2(os.open(os.devnull, os.O_RDWR), stream)
            attempt(self)
        finally:
            os._exit(1)

    def run(self, items, seconds):
        """Ends the process, with 1 if a test fails. One that takes five times as long as it did is taken to hang."""
        for item, following in zip(items, [*items[1:], None], strict=False):
            if self.failed == COLLECTION:
                break
            self.last_started.write_text(item.nodeid, "utf-8")
            # By processor time, so that a busy machine catches nothing; the clock is for a test that only waits.
            signal.setitimer(signal.ITIMER_PROF, 30 + 5 * seconds[item.nodeid])
            signal.alarm(900)
            item.config.hook.pytest_runtest_protocol(item=item, nextitem=following)
            if item.session.testsfailed:
                os._exit(1)
            if item.nodeid == self.failed:
                break
        os._exit(0)


def survivors(mutants, attempt, jobs):
    """A mutant is caught if a test fails, and the same tests in the same order pass without it."""
    waiting, running, alive = [(mutant, "") for mutant in reversed(mutants)], {}, []
    while waiting or running:
        while waiting and len(running) < jobs:
            trial = Trial(*waiting.pop())
            running[trial.start(attempt)] = trial
        child, status = os.wait()
        trial = running.pop(child)
        mutant, last = trial.mutant, trial.last_started.read_text("utf-8")
        trial.folder.cleanup()
        if status and last and not trial.failed:
            waiting.append((mutant, last))
            continue
        is_caught = bool(trial.failed) and not status
        print(f"{CAUGHT if is_caught else SURVIVED} {mutant.lines[-1]:4} {mutant.name}")
        if is_caught:
            print(f"    by {trial.failed}")
        else:
            alive.append(mutant)
            if status:
                print(f"    The trial itself failed, in {last or 'planting the fault'}.")
        sys.stdout.flush()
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

        def attempt(trial):
            mutant = trial.mutant
            if not trial.failed:
                plant(mutant, functions)
            tests = chosen_tests(mutant, reach.tests_at(mutant.path, mutant.lines), seconds, options.budget)
            trial.run([items[test] for test in tests], seconds)

        return survivors(mutants, attempt, options.jobs)

    return with_collected(reach.seconds, try_all)


def before_import(mutants, reach, options):
    """For a fault in code that runs on import. What it built there may be used by any test of its file."""

    def attempt(trial):
        mutant = trial.mutant
        if not trial.failed:
            plant(mutant)
        near = reach.tests_at(mutant.path, mutant.lines)
        groups = near, reach.tests_at(mutant.path) - near
        tests = [test for group in groups for test in chosen_tests(mutant, group, reach.seconds, options.budget / 2)]
        if not tests:
            os._exit(0)
        signal.setitimer(signal.ITIMER_PROF, 120)
        trial.last_started.write_text(COLLECTION)
        with_collected(tests, lambda items: trial.run([items[test] for test in tests if test in items], reach.seconds))

    return survivors(mutants, attempt, options.jobs)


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
    listed = {row[14:] for row in options.only.read_text("utf-8").splitlines() if row.startswith(SURVIVED)}
    return [mutant for mutant in mutants if mutant.name in listed]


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
    early = [mutant for mutant in chosen if ON_IMPORT in reach.tests_at(mutant.path, mutant.lines)]
    late = [mutant for mutant in chosen if mutant not in early]
    with ProcessPoolExecutor(1, get_context("fork")) as pool:  # This process must not import the source.
        alive = pool.submit(after_import, late, reach, options).result()
    alive += before_import(early, reach, options)
    return int(report(chosen, alive) < (1 if options.named else GOAL))


if __name__ == "__main__":
    sys.exit(main())
