"""Running Coq in a scratch folder."""

import shutil
import subprocess
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from ...core.errors import InputError
from .sources import PREFIX, STATEMENTS, Development

WRITTEN_FOR = "Coq 8.16 and MathComp 1.15"
_HOW_TO_INSTALL = (
    f"The formal proofs are written for {WRITTEN_FOR}. On Debian 12, or in its container, run: "
    "sudo apt-get install coq libcoq-mathcomp-field. Everything else works without Coq."
)
_WORKERS = 2
"""Each takes about half a gigabyte, and few files are independent of each other."""
_SECONDS_FOR_A_FILE = 900
_LONGEST_MESSAGE = 600


class CoqError(Exception):
    """Coq did not accept a file."""


def compile_module(scratch: Path, module: str) -> None:
    command = ["coqc", "-noglob", "-w", "none", "-Q", ".", PREFIX, f"{module}.v"]
    try:
        done = subprocess.run(
            command, cwd=scratch, capture_output=True, encoding="utf-8", errors="replace", timeout=_SECONDS_FOR_A_FILE
        )
    except subprocess.TimeoutExpired:
        raise CoqError(f"Coq did not finish {module}.v in {_SECONDS_FOR_A_FILE} s.") from None
    except OSError as error:
        raise CoqError(f"coqc cannot be started: {error.strerror}.") from None
    if done.returncode != 0:
        raise CoqError(shortened(done.stderr) or f"Coq stopped on {module}.v with the code {done.returncode}.")
    if not (scratch / f"{module}.vo").exists():
        raise CoqError(f"coqc ended without compiling {module}.v.")


def shortened(message: str) -> str:
    """On one line. Coq gives the place first and the cause last, with the whole context between them."""
    line, half = " ".join(message.split()), _LONGEST_MESSAGE // 2
    return line if len(line) <= _LONGEST_MESSAGE else f"{line[:half]} … {line[-half:]}"


def require_coq(development: Development, scratch: Path) -> str:
    """Coq's version. A missing library must not pass for a failed proof, so it is looked for first."""
    if shutil.which("coqc") is None:
        raise InputError(f"Coq is not installed: there is no coqc on the PATH. {_HOW_TO_INSTALL}")
    needed = {name for module in development.modules for name in development.required(module, "mathcomp")}
    (scratch / "Libraries.v").write_text("".join(f"From mathcomp Require {name}.\n" for name in sorted(needed)))
    try:
        compile_module(scratch, "Libraries")
    except CoqError as error:
        raise InputError(f"Coq cannot load its libraries. {_HOW_TO_INSTALL} Coq said: {error}") from None
    answer = subprocess.run(["coqc", "-print-version"], capture_output=True, encoding="utf-8", errors="replace")
    return answer.stdout.strip().partition(" ")[0]


def compile_all(development: Development, scratch: Path, on_compiled: Callable[[], None]) -> None:
    """Only the sources are copied, so nothing that was compiled earlier is trusted."""
    modules = development.modules
    needs = {module: (development.required(module) | {STATEMENTS}) & set(modules) for module in modules}
    # The statements are compiled alone in the folder, so no other file can change what their words mean.
    order = TopologicalSorter(needs | {STATEMENTS: set[str]()})
    try:
        order.prepare()
    except CycleError as error:
        raise CoqError(f"These files require each other: {', '.join(error.args[1][1:])}.") from None
    ready: list[str] = []
    running: dict[Future[None], str] = {}
    with ThreadPoolExecutor(_WORKERS) as pool:
        while order.is_active():
            ready += order.get_ready()
            # Nothing waits in the pool, so a failure or an interrupt starts no further file.
            while ready and len(running) < _WORKERS:
                module = ready.pop(0)
                (scratch / f"{module}.v").write_text(development.text_to_compile(module), "utf-8")
                running[pool.submit(compile_module, scratch, module)] = module
            for finished in wait(running, return_when=FIRST_COMPLETED).done:
                finished.result()
                order.done(running.pop(finished))
                on_compiled()
