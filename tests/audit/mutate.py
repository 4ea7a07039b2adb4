"""Plant faults one at a time, in memory, and run the tests that reach each.

Exits with 1 unless the tests catch every named fault, or 95% of the drawn ones that change behaviour.
"""

import argparse
import importlib
import json
import os
import resource
import signal
import sys
import tempfile
import time
import tomllib
from importlib.machinery import SourceFileLoader
from pathlib import Path

os.environ |= {"OPENBLAS_NUM_THREADS": "1", "HYPOTHESIS_PROFILE": "mutation"}

import coverage
import pytest
from mutants import LAYERS, ROOT, drawn, named

CORES = os.cpu_count()
PYTEST = ["-q", "-p", "no:cacheprovider", "-p", "no:causalspec", "--tb=no", str(ROOT / "tests")]


class Recorder:
    """Which test runs which line, and how long it takes, for one core's share of the test files."""

    def __init__(self, core):
        self.coverage = coverage.Coverage(data_file=None, include=[f"{ROOT / layer}/*" for layer in LAYERS])
        self.core, self.seconds = core, {}

    def pytest_collection_modifyitems(self, items):
        files = sorted({item.path for item in items})[self.core :: CORES]
        items[:] = [item for item in items if item.path in files]

    def pytest_runtest_setup(self, item):
        # A cached result would hide its lines from every test but the first.
        for name, module in list(sys.modules.items()):
            for value in list(vars(module).values()) if name.startswith("causalspec.") else []:
                getattr(value, "cache_clear", lambda: None)() if not isinstance(value, type) else None
        self.coverage.switch_context(item.nodeid)
        self.began = time.process_time()

    def pytest_runtest_logreport(self, report):
        # A test that takes a shared fixture's time, or waits for another process, goes late.
        spent = max(time.process_time() - self.began, report.duration / 4)
        self.seconds[report.nodeid] = max(spent, self.seconds.get(report.nodeid, 0))


def record_share(core, file):
    recorder = Recorder(core)
    with recorder.coverage.collect(), tempfile.TemporaryDirectory() as folder:
        code = pytest.main([*PYTEST, f"--basetemp={folder}"], [recorder])
    data = recorder.coverage.get_data()
    lines = {Path(path).relative_to(ROOT).as_posix(): data.contexts_by_lineno(path) for path in data.measured_files()}
    file.write_text(json.dumps({"lines": lines, "seconds": recorder.seconds}))
    return code


def record(folder):
    files = [folder / f"share-{core}.json" for core in range(CORES)]
    children = [forked(record_share, core, file) for core, file in enumerate(files)]
    if any([os.waitpid(child, 0)[1] for child in children]):  # noqa: C419
        sys.exit("The tests fail without any mutant.")
    reach = {"lines": {}, "seconds": {}}
    for share in (json.loads(file.read_text()) for file in files):
        reach["seconds"] |= share["seconds"]
        for path, by_line in share["lines"].items():
            for line, tests in by_line.items():
                reach["lines"].setdefault(path, {}).setdefault(line, []).extend(tests)
    return reach


class Selection:
    """These tests, the quickest first. One that takes five times as long as it did is taken to hang."""

    def __init__(self, seconds):
        self.seconds = seconds
        self.files = {ROOT / test.partition("::")[0] for test in seconds}

    def pytest_ignore_collect(self, collection_path):
        return (collection_path.suffix == ".py" and collection_path not in self.files) or None

    def pytest_collection_modifyitems(self, items):
        items[:] = sorted(
            (item for item in items if item.nodeid in self.seconds), key=lambda item: self.seconds[item.nodeid]
        )

    def pytest_runtest_setup(self, item):
        # By processor time, so that a busy machine catches nothing; the clock is for a test that only waits.
        signal.setitimer(signal.ITIMER_PROF, 40 + 5 * self.seconds[item.nodeid])
        signal.alarm(600)


def affordable(tests, seconds, budget):
    """The quickest of the tests, with their times, until the budget is spent."""
    chosen = {}
    for test in sorted(tests, key=seconds.get):
        if budget <= 0:
            break
        chosen[test] = seconds[test]
        budget -= seconds[test]
    return chosen


def run_with(mutant, reach, budget):
    by_line = reach["lines"].get(mutant.path, {})
    tests = {test for line in mutant.lines for test in by_line.get(str(line), [])}
    if "" in tests or not tests:  # The line runs on import, or is part of a longer statement.
        tests = {test for each in by_line.values() for test in each}
    source, plain = mutant.source(), SourceFileLoader.get_code

    def get_code(loader, name):
        return compile(source, loader.path, "exec") if Path(loader.path) == ROOT / mutant.path else plain(loader, name)

    SourceFileLoader.get_code = get_code
    resource.setrlimit(resource.RLIMIT_AS, (8 << 30, 8 << 30))
    for stream in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    signal.setitimer(signal.ITIMER_PROF, 120)
    with tempfile.TemporaryDirectory() as folder:
        code = pytest.main(
            [*PYTEST, "-x", f"--basetemp={folder}"], [Selection(affordable(tests - {""}, reach["seconds"], budget))]
        )
    return 0 if code == pytest.ExitCode.NO_TESTS_COLLECTED else code


def forked(function, *arguments):
    if not (child := os.fork()):
        try:
            os._exit(int(function(*arguments)))
        finally:
            os._exit(1)
    return child


def survivors(mutants, reach, budget):
    waiting, running = mutants[::-1], {}
    while waiting or running:
        while waiting and len(running) < CORES:
            mutant = waiting.pop()
            running[forked(run_with, mutant, reach, budget)] = mutant
        child, status = os.wait()
        mutant = running.pop(child)
        print(f"{'caught  ' if status else 'SURVIVED'} {mutant.lines[0]:4} {mutant.name}", flush=True)
        if not status:
            yield mutant


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--only", type=Path, help="run only the mutants that an earlier output lists as survivors")
    parser.add_argument("--reach", type=Path, help="keep here which test runs which line; delete it after any edit")
    parser.add_argument("--under", nargs="+", default=LAYERS, help="draw from these folders only")
    parser.add_argument("--named", action="store_true", help="plant the named faults instead of a draw")
    parser.add_argument("--budget", type=float, default=float("inf"), help="seconds of tests for each mutant")
    options = parser.parse_args()
    for name in ("scs", "sympy", "scipy.optimize", "scipy.stats", "matplotlib.figure"):
        importlib.import_module(name)  # Once, for all children.
    with tempfile.TemporaryDirectory() as folder:
        file = options.reach or Path(folder) / "reach.json"
        if not file.exists():
            file.write_text(json.dumps(record(Path(folder))))
        reach = json.loads(file.read_text())
    harmless = tomllib.loads(Path(__file__).with_name("harmless.toml").read_text("utf-8"))
    chosen = list(named()) if options.named else drawn(options.count, options.seed, options.under)
    if options.only:
        listed = {line[14:] for line in options.only.read_text("utf-8").splitlines() if line.startswith("SURVIVED")}
        chosen = [mutant for mutant in chosen if mutant.name in listed]
    alive = list(survivors(chosen, reach, options.budget))
    missed = [mutant for mutant in alive if mutant.name not in harmless]
    changing = len(chosen) - len(alive) + len(missed)
    print(f"Caught {changing - len(missed)} of {changing}; {len(alive) - len(missed)} more are harmless.")
    return int(len(missed) > (0 if options.named else 0.05 * changing))


if __name__ == "__main__":
    sys.exit(main())
