"""python benchmarks/run.py [CASE ...]  prints a Markdown table, and exits with 1 if two answers disagree.

A figure that is worse than its target is named on standard error.
"""

import resource
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from decimal import Decimal
from math import isnan
from multiprocessing import get_context
from pathlib import Path
from typing import Any

from cases import CASES, COMMANDS, Case, Target

MEGABYTES = (1 if sys.platform == "darwin" else 1024) / 1e6
LAUNCHER = """
import resource, subprocess, sys, time
start = time.perf_counter()
code = subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL).returncode
print(code, time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""
"""A child inherits its parent's peak memory, so commands start from a small process."""


@dataclass(frozen=True)
class Measured:
    answer: Any
    seconds: float
    megabytes: float
    added_megabytes: float


def peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * MEGABYTES


def has_run_enough(times: list[float]) -> bool:
    """As many runs as fit into two seconds, and at least three if one takes under five."""
    return sum(times) >= 2 and (len(times) >= 3 or min(times) >= 5)


def measure(name: str, side: str, size: int) -> Measured:
    """The best of several runs. An expected answer is not timed, so it gets one."""
    before = peak_megabytes()
    work = getattr(CASES[name], side)(size)
    times, answer = [], None
    while not times or (side != "expected" and not has_run_enough(times)):
        start = time.perf_counter()
        answer = work()
        times.append(time.perf_counter() - start)
    peak = peak_megabytes()
    return Measured(answer, min(times), peak, peak - before)


def in_a_fresh_process(name: str, side: str, size: int) -> Measured:
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
        return pool.submit(measure, name, side, size).result()


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 0.1 else f"{seconds * 1000:.3g} ms"


def comparison(ratio: float) -> str:
    """Always our time over the baseline's."""
    return format(Decimal(f"{ratio:.2g}"), "f") if ratio else ""


def warn_of_shortfalls(title: str, target: Target, ours: Measured, ratio: float) -> None:
    goals = [
        (target.faster, f"{target.faster:g}× faster", ratio * target.faster <= 1),
        (target.within, f"≤ {target.within:g}×", ratio <= target.within),
        (target.seconds, f"{target.seconds:g} s", ours.seconds <= target.seconds),
        (target.megabytes, f"{target.megabytes:g} MB", ours.megabytes <= target.megabytes),
        (
            target.added_megabytes,
            f"{target.added_megabytes:.0f} MB added",
            ours.added_megabytes <= target.added_megabytes,
        ),
    ]
    for wanted, words, is_met in goals:
        if wanted and not is_met:
            print(f"Short of its target, {words}: {title}", file=sys.stderr)


def report(name: str, case: Case) -> bool:
    """Prints the case's rows, and returns whether all answers agree."""
    agreed, previous = True, None
    for size, target in case.sizes.items():
        ours = in_a_fresh_process(name, "ours", size)
        other = in_a_fresh_process(name, "baseline", size) if case.baseline and size <= case.baseline_up_to else None
        reference = in_a_fresh_process(name, "expected", size) if case.expected else other
        same = reference is not None and case.agree(ours.answer, reference.answer)
        if other and reference and not case.is_yardstick:
            same = same and case.agree(other.answer, reference.answer)
        gave_up = other is not None and isinstance(other.answer, float) and isnan(other.answer)
        agreed = agreed and same
        ratio = ours.seconds / other.seconds if other and not gave_up else 0
        growth = "" if previous is None else f"×{ours.seconds / previous:.3g}"
        previous = ours.seconds
        cells = [
            f"{case.title}, {case.unit} = {size}",
            duration(ours.seconds),
            growth,
            f"{ours.megabytes:.0f} MB",
            f"{case.baseline_title}: {'no answer after ' if gave_up else ''}{duration(other.seconds)}" if other else "",
            comparison(ratio),
        ]
        print(f"| {' | '.join(cells)} |" + " THE ANSWERS DISAGREE" * (not same), flush=True)
        if target:
            warn_of_shortfalls(cells[0], target, ours, ratio)
    return agreed


def report_command(line: str, target: Target) -> bool:
    launch = [sys.executable, "-S", "-c", LAUNCHER, Path(sys.executable).with_name("causalspec"), *line.split()]
    runs: list[Measured] = []
    while len(runs) < 3 and sum(run.seconds for run in runs) < 20:
        code, seconds, peak = map(float, subprocess.check_output(launch).split())
        runs.append(Measured(code, seconds, peak * MEGABYTES, 0))
    best, failed = min(runs, key=lambda run: run.seconds), any(run.answer for run in runs)
    row = f"| `causalspec {line}` | {duration(best.seconds)} | | {best.megabytes:.0f} MB | | |"
    print(row + " IT FAILED" * failed, flush=True)
    warn_of_shortfalls(line, target, best, 0)
    return not failed


def main(names: list[str]) -> int:
    if set(names) - {*CASES, "commands"}:
        print(f"Choose from: {', '.join(CASES)}, commands.", file=sys.stderr)
        return 2
    print("| work | time | growth | peak memory | baseline | ratio |\n" + "|---" * 6 + "|")
    agreed = [report(name, CASES[name]) for name in names or CASES if name in CASES]
    if not names or "commands" in names:
        agreed += [report_command(*command) for command in COMMANDS.items()]
    return int(not all(agreed))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
