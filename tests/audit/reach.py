"""Which tests run each line of the source, and how long each test takes."""

import importlib
import json
import os
import sys
import time
from collections import defaultdict
from concurrent.futures import ProcessPoolExecutor
from dataclasses import asdict, dataclass
from functools import reduce
from multiprocessing import get_context
from operator import or_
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
class Share:
    """What one process saw."""

    tests: list
    lines: dict
    """By path, then by line as a string: a hexadecimal number whose bit k says that test k runs the line."""

    def tests_at(self, path, lines=None):
        by_line = self.lines.get(path, {})
        masks = by_line.values() if lines is None else [by_line.get(str(line), "0") for line in lines]
        reached = reduce(or_, (int(mask, 16) for mask in masks), 0)
        return {test for k, test in enumerate(self.tests) if reached >> k & 1}


@dataclass
class Reach:
    shares: list
    seconds: dict
    """By test, for those that pass."""

    def tests_at(self, path, lines=None):
        """Without lines, those of the whole file."""
        return set().union(*(share.tests_at(path, lines) for share in self.shares))

    def save(self, file):
        file.write_text(json.dumps(asdict(self)))

    @classmethod
    def load(cls, file):
        saved = json.loads(file.read_text())
        return cls([Share(**share) for share in saved["shares"]], saved["seconds"])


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
        items[:] = [item for item in items if item.path in files]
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
        tests = [ON_IMPORT, *self.seconds]
        bits = {test: 1 << k for k, test in enumerate(tests)}
        bits |= {fixture: sum(bits.get(test, 0) for test in set(users)) for fixture, users in self.users.items()}
        data, lines = self.coverage.get_data(), {}
        for path in data.measured_files():
            lines[Path(path).relative_to(ROOT).as_posix()] = {
                str(line): f"{reduce(or_, map(bits.get, contexts)):x}"
                for line, contexts in data.contexts_by_lineno(path).items()
            }
        # A test that fails without any mutant would seem to catch them all.
        return Share(tests, lines), {test: spent for test, spent in self.seconds.items() if test not in self.failed}


def record_share(tests, share, shares):
    recorder = Recorder(share, shares)
    with recorder.coverage.collect(), TemporaryDirectory() as folder:
        code = pytest.main([*PYTEST, *tests, f"--basetemp={folder}"], [recorder])
    if code not in (pytest.ExitCode.OK, pytest.ExitCode.TESTS_FAILED, pytest.ExitCode.NO_TESTS_COLLECTED):
        sys.exit("The tests cannot be collected.")
    return recorder.reach()


def record(tests, jobs):
    with ProcessPoolExecutor(jobs, get_context("fork")) as pool:
        shares, seconds = zip(*pool.map(record_share, [tests] * jobs, range(jobs), [jobs] * jobs), strict=True)
    return Reach(list(shares), reduce(or_, seconds))
