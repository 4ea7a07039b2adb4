"""Which tests run each line of the source, and how long each test takes."""

import importlib
import os
import sys
import time
from collections import defaultdict
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory

import coverage
import pytest
from mutants import LAYERS, ROOT

PYTEST = ["-q", "-s", "-p", "no:cacheprovider", "-p", "no:causalspec", "--tb=no", f"--rootdir={ROOT}"]
GRAMMARS = [f"causalspec.verify.reading.{folder}.grammar" for folder in ("expressions.syntax", "arrays.text")]
ON_IMPORT = ""
"""Stands for a test, where a line runs while modules are imported and tests are collected."""


@dataclass
class Reach:
    lines: dict = field(default_factory=dict)
    """By path, then by line as a string: the tests."""
    seconds: dict = field(default_factory=dict)
    """By test, for those that pass."""

    def tests_of(self, mutant):
        by_line = self.lines.get(mutant.path, {})
        return {test for line in mutant.lines for test in by_line.get(str(line), [])}

    def tests_of_file(self, path):
        return {test for tests in self.lines.get(path, {}).values() for test in tests}


def cached_functions():
    for module_name, module in list(sys.modules.items()):
        if module_name.startswith("causalspec."):
            for name, value in list(vars(module).items()):
                if not isinstance(value, type) and hasattr(value, "cache_clear"):
                    yield name, value


def build_parsers():
    """Each takes longer than most tests do, so they are built once, as if on import."""
    for module in GRAMMARS:
        importlib.import_module(module)._parser()


def clear_caches():
    """A cached result would hide its lines from every test but the first."""
    for name, function in cached_functions():
        if name not in ("_parser", "_controller"):
            function.cache_clear()


class Recorder:
    """A pytest plugin that records one process's share of the test files."""

    def __init__(self, share, shares):
        self.coverage = coverage.Coverage(data_file=None, include=[f"{ROOT / layer}/*" for layer in LAYERS])
        self.share, self.shares = share, shares
        self.seconds, self.users, self.failed = {}, defaultdict(list), set()

    def pytest_collection_modifyitems(self, items):
        build_parsers()
        files = sorted({item.path for item in items})[self.share :: self.shares]
        # Coq runs in another process, where no fault is planted, and takes minutes.
        items[:] = [item for item in items if item.path in files and "coq" not in item.fixturenames]
        for item in items:
            for name in item.fixturenames:
                self.users[name].append(item.nodeid)

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_protocol(self, item):
        clear_caches()
        self.test = item.nodeid
        self.coverage.switch_context(self.test)
        began = sum(os.times()[:4])
        precise = time.process_time()
        try:
            return (yield)
        finally:
            self.seconds[self.test] = max(time.process_time() - precise, sum(os.times()[:4]) - began)

    @pytest.hookimpl(wrapper=True)
    def pytest_fixture_setup(self, fixturedef):
        """What a shared fixture runs is reached by all its users, and not by the first alone."""
        if fixturedef.scope == "function":
            return (yield)
        self.coverage.switch_context(fixturedef.argname)
        try:
            return (yield)
        finally:
            self.coverage.switch_context(self.test)

    def pytest_runtest_logreport(self, report):
        if report.failed:
            self.failed.add(report.nodeid)
            print(f"\nLeft out, as it fails without any mutant: {report.nodeid}")

    def reach(self):
        data, lines = self.coverage.get_data(), {}
        for path in data.measured_files():
            lines[Path(path).relative_to(ROOT).as_posix()] = {
                str(line): [test for context in contexts for test in self.users.get(context, [context])]
                for line, contexts in data.contexts_by_lineno(path).items()
            }
        # A test that fails without any mutant would seem to catch them all.
        return Reach(lines, {test: seconds for test, seconds in self.seconds.items() if test not in self.failed})


def record_share(tests, share, shares):
    recorder = Recorder(share, shares)
    with recorder.coverage.collect(), TemporaryDirectory() as folder:
        code = pytest.main([*PYTEST, *tests, f"--basetemp={folder}"], [recorder])
    if code not in (pytest.ExitCode.OK, pytest.ExitCode.TESTS_FAILED, pytest.ExitCode.NO_TESTS_COLLECTED):
        sys.exit("The tests cannot be collected.")
    return recorder.reach()


def record(tests, jobs):
    whole = Reach()
    with ProcessPoolExecutor(jobs, get_context("fork")) as pool:
        for share in pool.map(record_share, [tests] * jobs, range(jobs), [jobs] * jobs):
            whole.seconds |= share.seconds
            for path, by_line in share.lines.items():
                for line, reaching in by_line.items():
                    whole.lines.setdefault(path, {}).setdefault(line, []).extend(reaching)
    return whole
