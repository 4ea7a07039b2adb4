"""python benchmarks/release.py [COMMIT] [GROUP ...]  times this checkout and an earlier commit, in turns.

It prints a Markdown table. The groups are pair, commands and classes, and the commit is d01d56a unless one is given.
"""

import io
import json
import os
import subprocess
import sys
import tarfile
import tempfile
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

ROOT = Path(__file__).resolve().parents[1]
LAYERS = ("core", "symbolic", "numeric", "proofs_checks", "verify")
CLASSES = ("parallel", "fixed-order", "qc-cc", "separable-sum", "qc-qc", "general")
CLASS_SECONDS = 120
GAP = 1e-3
COMMAND = """
import atexit, resource, sys
peaks = (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)
atexit.register(lambda: print(max(resource.getrusage(each).ru_maxrss for each in peaks), file=sys.stderr))
from causalspec.verify.cli import run
run()
"""
MEGABYTES = (1 if sys.platform == "darwin" else 1024) / 1e6


class Run(NamedTuple):
    seconds: float
    megabytes: float
    output: str


def laid_out(commit: str, folder: Path) -> Path:
    """The commit as an installed package, with its bytecode."""
    archive = subprocess.check_output(["git", "-C", ROOT, "archive", commit, "package", *LAYERS])
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    package = (folder / "package").rename(folder / "causalspec")
    for layer in LAYERS:
        (folder / layer).rename(package / layer)
    subprocess.run([sys.executable, "-m", "compileall", "-q", package], check=True)
    return folder


def timed(installed: Path, words: Sequence[object], copies: int = 1) -> Run:
    """Until the last of so many copies ends. Threads are left as a user would have them."""
    variables = {name: value for name, value in os.environ.items() if not name.endswith("_THREADS")}
    command, start = [sys.executable, "-c", COMMAND, *map(str, words)], time.perf_counter()
    settings = {"cwd": installed, "env": variables | {"PYTHONPATH": str(installed)}, "text": True}
    running = [
        subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, **settings) for _ in range(copies)
    ]
    output, errors = [each.communicate() for each in running].pop()
    seconds = time.perf_counter() - start
    if any(each.returncode not in (0, 1) for each in running) or not output:
        raise SystemExit(errors)
    return Run(seconds, int(errors.split()[-1]) * MEGABYTES, output)


def in_turns(sides: Sequence[Path], words: Sequence[object], repeats: int, copies: int = 1) -> list[Run]:
    """The median run of each side."""
    rounds = [[timed(side, words, copies) for side in sides] for _ in range(repeats)]
    return [sorted(runs)[repeats // 2] for runs in zip(*rounds, strict=True)]


def row(title: str, ours: Run, theirs: Run, remark: str = "") -> str:
    ratio = ours.seconds / theirs.seconds
    return (
        f"| {title} | {ours.seconds:.3g} s | {ours.megabytes:.0f} MB | {theirs.seconds:.3g} s{remark} | {ratio:.2f} |"
    )


def pair(sides: Sequence[Path], folder: Path) -> Iterator[str]:
    """Allowed Pauli terms on 8 qubits that are too large for a positive operator, so that hints are searched for."""
    rng, table, terms = np.random.default_rng(0), folder / "table.csv", {"I" * 8: 0.0625}
    for last in rng.integers(4, size=40):
        letters = [*rng.choice(list("IXYZ"), 2 * last), rng.choice(list("XYZ"))]
        terms["".join(letters).ljust(8, "I")] = rng.uniform(-0.05, 0.05)
    table.write_text("".join(f"{string},{value:.6f}\n" for string, value in terms.items()))
    alone, together = (in_turns(sides, ["analyze", table], 5, copies) for copies in (1, 2))
    yield row("`analyze` of an invalid table on 8 qubits", *alone)
    slowing = [two.seconds / one.seconds for one, two in zip(alone, together, strict=True)]
    yield row(f"two of those at once: {slowing[0]:.2f} times one alone", *together, f": {slowing[1]:.2f} times")


def commands(sides: Sequence[Path], _: Path) -> Iterator[str]:
    yield row("`analyze ocb`", *in_turns(sides, ["analyze", "ocb"], 11))
    yield row("`verify`", *in_turns(sides, ["verify"], 7))


def random_channel(seed: int) -> np.ndarray:
    """The Choi matrix of a Haar-random isometry from a qubit into a qubit and four Kraus indices."""
    rng = np.random.default_rng(seed)
    isometry = np.linalg.qr(rng.standard_normal((8, 2)) + 1j * rng.standard_normal((8, 2)))[0]
    vectors = isometry.reshape(4, 2, 2).transpose(0, 2, 1).reshape(4, 4)
    return vectors.T @ vectors.conj()


def classes(sides: Sequence[Path], folder: Path) -> Iterator[str]:
    files = [folder / f"channel{seed}.npy" for seed in (10, 11)]
    for seed, file in zip((10, 11), files, strict=True):
        np.save(file, random_channel(seed))
    for name in CLASSES:
        options = ["--uses", 4, "--gap", GAP, "--class", name, "--time-limit", CLASS_SECONDS, "--json"]
        runs = in_turns(sides, ["discriminate", *files, *options], 1)
        ours, theirs = (json.loads(run.output)["bounds"][name] for run in runs)
        if ours["upper"] - ours["lower"] > GAP or ours["lower"] > theirs["upper"] or theirs["lower"] > ours["upper"]:
            raise SystemExit(f"The bounds for {name} are too wide, or disagree: {ours}, {theirs}")
        gap = theirs["upper"] - theirs["lower"]
        yield row(
            f"four uses of random qubit channels, `{name}`", *runs, f", stopped at {gap:.1e}" if gap > GAP else ""
        )


GROUPS = {"pair": pair, "commands": commands, "classes": classes}


def main(words: list[str]) -> None:
    commit = next((word for word in words if word not in GROUPS), "d01d56a")
    # This makes a commit of the files as they are, and changes nothing.
    current = subprocess.check_output(["git", "-C", ROOT, "stash", "create"], text=True).strip() or "HEAD"
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        sides = [laid_out(current, folder / "now"), laid_out(commit, folder / "then")]
        print(f"| work | time | peak memory | {commit} | ratio |\n" + "|---" * 5 + "|")
        for group in [word for word in words if word in GROUPS] or GROUPS:
            for line in GROUPS[group](sides, folder):
                print(line, flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
