"""Plant one slip at a time in correct texts, keep those that NumPy shows to be false, and count what `scan` finds.

A slip is found if the scan has a finding that the text did not have before. As a control, slips that leave
the text true are scanned too: there a finding is a false alarm. For oracles, see slip_oracles.py.
"""

import argparse
import os
import random
import tempfile
from collections import Counter, defaultdict
from itertools import islice
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from corpus import findings
from slip_oracles import KINDS, Oracle, judge

from causalspec.verify import InputError, scan


def _places(file):
    try:
        return {(line, what) for line, what, _ in findings(scan(file))}
    except InputError:
        return set()


def measure(oracle, sample=None, seed=0, verdict="false"):
    """Each slip with this verdict of NumPy, or a sample of them, with whether it raised a new finding."""
    slips = list(oracle.slips())
    random.Random(seed).shuffle(slips)
    with tempfile.TemporaryDirectory() as folder:
        file, known = Path(folder) / oracle.file.name, _places(oracle.file)
        for slip in islice((slip for slip in slips if judge(slip.code) == verdict), sample):
            file.write_text(slip.text, encoding="utf-8")
            yield slip, bool(_places(file) - known)


def _share(outcomes):
    return f"{sum(outcomes)}/{len(outcomes)} ({sum(outcomes) / len(outcomes):.0%})" if outcomes else "none"


def main(arguments=None):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("oracles", nargs="+", type=Path, metavar="ORACLE")
    parser.add_argument("--sample", type=int, help="at most this many false slips of each text, and as many true")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--misses", action="store_true", help="print each slip that was not found")
    options, table = parser.parse_args(arguments), defaultdict(lambda: defaultdict(list))
    planted, controls = Counter(), []
    for oracle in map(Oracle, options.oracles):
        planted.update(judge(slip.code) for slip in oracle.slips())
        for slip, has_alarm in measure(oracle, options.sample, options.seed, "true"):
            controls.append(has_alarm)
            if has_alarm:
                print(f"{oracle.file}:{slip.line}: ALARM ON A TRUE TEXT: {slip.formula}", flush=True)
        for line, what, reason in findings(scan(oracle.file)):
            print(f"{oracle.file}:{line}: FALSE ALARM: {what}: {reason}")
        for slip, is_found in sorted(measure(oracle, options.sample, options.seed), key=lambda each: each[0].line):
            for row in (oracle.file.name, "all"):
                table[row][slip.kind].append(is_found)
                table[row]["all"].append(is_found)
            if options.misses and not is_found:
                print(f"{oracle.file}:{slip.line}: missed {slip.kind}: {slip.formula}", flush=True)
    print(" " * 24 + "".join(f"{kind:>17}" for kind in (*KINDS, "all")))
    for row in sorted(table, key=lambda row: row == "all"):
        print(f"{row:24}" + "".join(f"{_share(table[row][kind]):>17}" for kind in (*KINDS, "all")))
    print(f"Of {planted.total()} possible slips: {', '.join(f'{n} {kind}' for kind, n in sorted(planted.items()))}.")
    print(f"Alarms on slips that leave the text true: {_share(controls)}")


if __name__ == "__main__":
    main()
