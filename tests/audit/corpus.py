"""Scan many files, and print each finding, the slowest files and the peak memory. Exits with 1 if a scan crashed."""

import argparse
import os
import resource
import sys
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from causalspec.verify import InputError, scan


@dataclass
class Outcome:
    file: str
    messages: list[str]
    counts: Counter
    seconds: float
    megabytes: float
    """The peak of the process so far."""


def findings(result):
    """The line, the kind and the reason of each alarm."""
    invalid = [
        (each.line, "invalid", f"{each.name}: {each.reason}") for each in result.equations if each.status == "invalid"
    ]
    false = [
        (each.line, "false", f"{each.text}: {each.found}") for each in result.statements if each.verdict == "false"
    ]
    return sorted(invalid + false)


def scanned(file):
    start, messages, counts = time.process_time(), [], Counter()
    try:
        result = scan(file)
        messages = [f"{file}:{line}: {what}: {' '.join(reason.split())}" for line, what, reason in findings(result)]
        counts = Counter(result.counts) + Counter(each.verdict for each in result.statements)
        counts["read in part"] = int(result.exit_code == 2)
    except InputError:
        counts["refused"] = 1
    except Exception as error:
        messages, counts["crashed"] = [f"{file}: CRASH: {error!r}"], 1
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    return Outcome(file, messages, counts, time.process_time() - start, peak)


def main(arguments=None):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("list", type=Path, help="a file with one path a line")
    parser.add_argument("--jobs", type=int, default=1, help="the number of processes")
    options, outcomes = parser.parse_args(arguments), []
    files = filter(None, options.list.read_text(encoding="utf-8").splitlines())
    with ProcessPoolExecutor(options.jobs) as pool:
        for outcome in (pool.map if options.jobs > 1 else map)(scanned, files):
            outcomes.append(outcome)
            for message in outcome.messages:
                print(message, flush=True)
    counts = sum((each.counts for each in outcomes), Counter())
    print(f"{len(outcomes)} files in {sum(each.seconds for each in outcomes):.0f} s of CPU: {dict(counts)}")
    for each in sorted(outcomes, key=lambda each: -each.seconds)[:5]:
        print(f"{each.seconds:6.2f} s  {each.file}")
    if largest := max(outcomes, key=lambda each: each.megabytes, default=None):
        print(f"Peak memory: {largest.megabytes:.0f} MB, first reached at {largest.file}")
    return int(counts["crashed"] > 0)


if __name__ == "__main__":
    sys.exit(main())
